"""Cases that go wrong without one particular step of the two-variable method."""

import numpy as np
import pytest

import epsviz as ev
from epsviz import geometry
from epsviz.geometry._solver2d import contour, lattice, merge_tree
from published import CASES

pytestmark = pytest.mark.slow


def test_copies_of_a_curve_are_compared_point_against_point():
    assert len(ev.approximate_set(CASES["srn"].problem(), 4).components) == 1


def test_a_curve_is_extended_to_its_end():
    area = 0.806  # by twelve million random points, against the dense oracle's front
    assert ev.approximate_set(CASES["kursawe"].problem(), (0.05, 0.2)).area == pytest.approx(area, rel=0.004)


def test_rounding_beside_a_pole_makes_no_pareto_points():
    problem = ev.Problem(lambda x, y: (x, (1 + y) / x), (0, 1))
    X = np.linspace([0.05, 0], [1, 0], 20)
    assert geometry.pareto_set(problem).contains(X).all()
    assert not geometry.pareto_set(problem).contains(X + np.array([0, 0.01])).any()


def test_both_arms_of_a_thin_band_are_found():
    assert len(ev.approximate_set(CASES["band"].problem(), 1.6e-5).components) == 2


def test_a_sharp_corner_keeps_its_tip():
    wedge = ev.Problem(lambda x, y: x, (-1, 1), lambda x, y: abs(y - 0.37 * x - 0.013) - 0.2 * (x + 0.777))
    assert ev.approximate_set(wedge, 0.5).geometry.bounds[0] == pytest.approx(-0.777)


@pytest.mark.parametrize("f", [lambda x: 1e3 + (x - 0.3) ** 2, lambda x, y: 1e3 + (x - 0.3) ** 2 + y**2])
def test_refinement_does_not_smear_an_isolated_minimum(f):
    pareto = geometry.pareto_set(ev.Problem(f, (-1, 2)))
    assert getattr(pareto, "geometry", pareto).length == 0


@pytest.mark.parametrize(("level", "shells"), [(0.01, 2), (-0.01, 1)])
def test_the_centre_of_a_cell_decides_a_saddle(level, shells):
    def implicit(U):
        height = (U - 0.5).prod(axis=1) - level
        return (height > 0) & (np.abs(U - 0.5) <= 0.5).all(axis=1), height

    cells = lattice.block([-1, -1], [1, 1]).ravel()
    traced = contour.trace_contour(implicit, cells, 1, np.empty((0, 2)), wanted=1, max_depth=0)
    assert len(traced.shells) == shells


def test_a_coarse_side_does_not_leap_over_a_ridge_that_finer_cells_show():
    cells, size = lattice.keys(np.array([(0, 0), (2, 0), (2, 1)])), np.array([2, 1, 1])
    corners = cells + lattice.CORNERS[:, None] * size
    nodes = lattice.unique(corners)
    graph = merge_tree._graph(
        nodes, np.zeros(len(nodes)), np.searchsorted(nodes, corners), size, [np.ones((1, 2))], 8
    )
    ends = np.searchsorted(nodes, lattice.keys(np.array([(2, 0), (2, 2)]))) + 1
    assert ends.tolist() not in np.sort(graph.edges).tolist()
