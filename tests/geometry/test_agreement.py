"""A region agrees with `verdict` at jumps, along cusps and edges, and in holes, or there is a warning."""

import warnings

import numpy as np
import pytest

import epsviz as ev
from epsviz.geometry import UnsureWarning, verdict

pytestmark = pytest.mark.slow


def fixed_charges():
    return ev.Problem(lambda x, y: (x + 2 * y + 3 * (x > 0) + (y > 0), (5 - x - y) ** 2), (0, 5))


def test_a_hole_that_a_line_closes_along_the_edge_stays_a_hole():
    problem = fixed_charges()
    region = ev.approximate_set(problem, (3, 2.9))
    assert region.contains([(0, 3), (0.01, 3), (0.2, 3)]).tolist() == [True, False, True]
    area = 12.45  # by two million random points, against dense samples of both axes
    assert ev.approximate_set(problem, (2, 1)).area == pytest.approx(area, rel=0.002)


@pytest.mark.parametrize(
    ("f", "bounds", "eps", "x"),
    [
        (
            lambda x, y: (
                abs(x - 0.3) ** 0.5 + abs(y - 0.7) ** 0.5,
                abs(x + 0.4) ** 0.5 + abs(y + 0.1) ** 0.5,
            ),
            (-1, 1),
            0.05,
            (0.3, -0.06),
        ),
        (lambda x, y: (np.ceil(x) + np.ceil(y), -x * y), (0, 5), 1, (1, 5)),
        (lambda x, y: x + y + 9 * ((0 < x) & (x < 1e-4)), (0, 1), 0.5, (5e-5, 0.2)),
        (lambda x, y: 0.05 * y - abs(x - 0.2137) ** 0.5, (0, 1), 0.892, (0.2137, 0.2)),
    ],
    ids=["thread", "point where steps cross", "strip along the edge", "slit"],
)
def test_a_thin_part_is_drawn_or_there_is_a_warning(f, bounds, eps, x):
    problem = ev.Problem(f, bounds)
    with warnings.catch_warnings(record=True, action="always", category=UnsureWarning) as caught:
        region = ev.approximate_set(problem, eps)
    assert caught or (x in region) == verdict(problem, eps, x).inside


def test_a_function_that_is_undefined_along_two_edges():
    problem = ev.Problem(lambda x, y: (x * np.log(x) + y * np.log(y), -x - 2 * y), (0, 1))
    region = ev.approximate_set(problem, 0.1)
    assert (len(region.components), region.area) == (1, pytest.approx(0.587, rel=0.005))
