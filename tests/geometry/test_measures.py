import numpy as np
import pytest
import shapely

import epsviz as ev
from epsviz import geometry, problems

pytestmark = pytest.mark.slow


def test_distances_on_a_line():
    s = ev.approximate_set(problems.quartic(), 27)
    found = geometry.distances([1, 2, 3], s)
    assert found == pytest.approx((3 - (5 + 10**0.5) / 3, 2))
    assert found.hausdorff == pytest.approx(2)
    assert geometry.distances([], s) == (0, np.inf)


@pytest.mark.parametrize("n", [1, 2, 60])
def test_distances_in_the_plane_against_a_fine_grid(n):
    A = np.random.default_rng(n).uniform(-1.5, 1.5, (n, 2))
    X = np.mgrid[-2:2:801j, -1:1:401j].reshape(2, -1).T
    X = X[np.hypot(np.maximum(abs(X[:, 0]) - 1, 0), X[:, 1]) <= 1]
    found = geometry.distances(A, ev.approximate_set(problems.two_centres(), 1))
    assert found == pytest.approx((ev.semi_distance(A, X), ev.semi_distance(X, A)), abs=0.006)


def test_the_image_of_intervals_is_a_curve_with_a_break_at_a_jump():
    p = problems.two_parabolas()
    assert geometry.image(p, ev.approximate_set(p, 1)).bounds == pytest.approx((0, 0, 9, 9), abs=1e-6)
    p = ev.Problem(lambda x: (x[0], -x[0] - (x[0] > 0.5)), [(0, 1)])
    assert geometry.image(p, geometry.pareto_set(p)).length == pytest.approx(2**0.5, rel=0.002)


def test_the_image_of_a_region():
    p = problems.tanaka()
    assert geometry.image(p, ev.approximate_set(p, 0.1)).area == pytest.approx(0.18284, rel=0.002)
    # |det F′| = 8 |x₂|, integrated over the upper half of the thickened segment, is 8 + 16/3.
    p = problems.two_centres()
    assert geometry.image(p, ev.approximate_set(p, 1)).area == pytest.approx(40 / 3, rel=0.002)
    assert geometry.image(p, geometry.pareto_set(p)).distance(shapely.Point(1, 1)) < 1e-5


def test_bad_input():
    p = problems.quartic()
    with pytest.raises(ValueError, match="two objectives"):
        geometry.image(p, ev.approximate_set(p, 1))
    with pytest.raises(ValueError, match="2 columns"):
        geometry.distances([(0, 0)], ev.approximate_set(p, 1))


def test_the_image_of_a_set_that_spans_decades():
    problem = ev.Problem(lambda a, b: (np.log10(a * b), np.log10(a / b) ** 2), [(1e-6, 1)] * 2)
    whole = geometry.image(problem, ev.approximate_set(problem, 100))
    assert whole.area == pytest.approx(144, rel=0.01)  # twice the area under f₂ = f₁² from −6 to 0


def test_an_image_has_no_notch_along_a_curved_edge_of_q():
    can = ev.Problem(
        lambda r, h: (2 * np.pi * r * (r + h), 4 * np.pi * r + h),
        [(2.5, 8), (4, 35)],
        lambda r, h: 1000 - np.pi * r**2 * h,
    )
    r = np.linspace(3.3, 6.5, 2000)
    values = shapely.points(can.evaluate(np.c_[r, 1005 / (np.pi * r**2)]))  # cans that hold a little more
    for eps in (150, 17), (200, 20), (300, 30), (1000, 100):
        assert shapely.dwithin(geometry.image(can, ev.approximate_set(can, eps)), values, 0.01).all()
