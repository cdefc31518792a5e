"""Objectives that take a value of their own at one number, which no even grid has as a node."""

import math

import numpy as np
import pytest
import shapely

import epsviz as ev
from epsviz import geometry
from epsviz.geometry._base.isolated_points import isolated_coordinates


@pytest.mark.parametrize("place", [0, 0.3, -0.5])
def test_a_cost_that_one_number_is_spared(place):
    problem = ev.Problem(lambda x: ((x - 1) ** 2, 1.0 * (x != place)), [(-1, 2)])
    (part,) = ev.approximate_set(problem, (0.1, 0.5)).components
    reach = math.sqrt((place - 1) ** 2 + 0.1)  # from here on, the spared number is better by ε in both
    assert (part.lo, part.hi) == pytest.approx((1 - reach, min(1 + reach, 2)))
    assert [part.lo for part in geometry.pareto_set(problem).components] == pytest.approx([place, 1])


@pytest.mark.parametrize("resolution", [None, 100])
def test_a_count_of_the_variables_in_use(resolution):
    problem = ev.Problem(
        lambda x, y: ((x - 1) ** 2 + (y - 0.5) ** 2, 1.0 * (x != 0) + 1.0 * (y != 0)), [(-1, 2)] * 2
    )
    region = ev.approximate_set(problem, (0.1, 0.5), resolution=resolution)
    assert region.area == pytest.approx(math.pi * 0.35, rel=0.01)  # (1, 0) −ε-dominates all outside this disc
    points = sorted(part.centroid.coords[0] for part in geometry.pareto_set(problem).components)
    assert np.array(sorted(points, key=sum)) == pytest.approx(np.array([(0, 0), (1, 0), (1, 0.5)]), abs=1e-3)


@pytest.mark.parametrize(
    "f",
    [lambda x: abs(x) ** 0.1, lambda x: (1 - np.cos(x)) / x**2, lambda x: 1.0 * (x > 0), lambda x: 1 / x**2],
    ids=["cusp", "limit", "step", "pole"],
)
def test_other_trouble_at_zero_leaves_the_grid_as_it_is(f):
    assert not len(isolated_coordinates(ev.Problem(f, [(-1, 2)]))[0])


def test_a_bonus_at_one_point_of_the_plane():
    def costs(x, y):
        bonus = 9 * ((x == 1) & (y == 1))
        return (x - 2) ** 2 + y**2 - bonus, (x - 3) ** 2 + y**2 - bonus

    assert geometry.pareto_set(ev.Problem(costs, [(0, 5)] * 2)).geometry.bounds == (1, 1, 1, 1)


def test_a_variable_that_is_off_or_else_large():
    problem = ev.Problem(
        lambda x, y: ((x - 1) ** 2 + y**2, (x - 2) ** 2 + y**2),
        [(-1, 3), (-1.3, 3)],
        lambda x, y: (y != 0) * (2.5 - y),
    )
    assert geometry.pareto_set(problem).geometry.bounds == pytest.approx((1, 0, 2, 0), abs=1e-4)


def test_the_image_of_an_interval_holds_an_isolated_value():
    problem = ev.Problem(lambda x: (x**2 + 2 * (x != 0), (x - 1) ** 2), [(-2, 2)])
    image = geometry.image(problem, ev.approximate_set(problem, 0.25))
    assert image.distance(shapely.Point(0, 1)) == 0
    assert image.distance(shapely.Point(1, 1)) == pytest.approx(1)
