"""The lessons' explorers, and `explore`, on a user's own problem of one or two variables."""

import math

import numpy as np
import pytest

import epsviz as ev
from driving import drive
from epsviz import explorers
from published import CASES

pytestmark = pytest.mark.slow

LESSON_EXPLORERS = (
    "plane_set",
    "convex_path",
    "barcode",
    "landscape",
    "line_formulas",
    "archiver",
    "convergence",
)
PROBLEMS = {
    "one objective": ev.Problem(lambda x: math.sin(x) + x / 9, (0, 12)),
    "three objectives": ev.Problem(
        lambda x: (x**2, (x - 2) ** 2, np.sin(3 * x)), (-3, 4), lambda x: 0.1 - x**2
    ),
    "named": ev.Problem(
        {"$ <b>cost": lambda r, h: r * (r + h), "seam $": lambda r, h: 4 * r + h},
        {"$r_": (2.5, 8), "h$": (4, 35)},
        lambda r, h: 300 - r * r * h,
    ),
}


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("name", [*LESSON_EXPLORERS, "descent"])
def test_every_preset_and_both_views_draw(name, problem):
    explorer = getattr(explorers, name)(PROBLEMS[problem])
    for preset in explorer.presets[:2]:
        explorer.preset(preset)
        assert "unsure" not in explorer.readout.facts
    if "zoom" in explorer.state:
        explorer.set(zoom=not explorer.state["zoom"])
        for corner in PROBLEMS[problem].bounds.T if "x" in explorer.state else ():
            explorer.set(x=corner)
    assert explorer.figure.render("png", dpi=30)


def double_well():
    """Minima 0 and 0 at ±1, and a local maximum 1 between them."""
    return ev.Problem(lambda x: (x**2 - 1) ** 2, (-2, 2))


def test_the_barcode_and_the_landscape_count_in_multiples_of_eps():
    assert explorers.barcode(double_well(), 0.5).readout.facts["bars"] == "[0, ∞) [0, 2)"
    landscape = explorers.landscape(double_well(), 0.5)
    landscape.set(x=0.5)
    assert landscape.readout.facts["g(x)"] == 0.75**2 / 0.5
    assert "not in the set" in landscape.readout.verdict


def test_a_barcode_opens_on_a_view_of_every_component():
    assert not explorers.barcode(PROBLEMS["one objective"], 0.01).state["zoom"]


def test_descent_ends_at_the_nearest_local_minimum():
    explorer = explorers.descent(double_well())
    explorer.set(x=-0.2, steps=30)
    assert explorer.readout.facts["x"] == pytest.approx([-1], abs=1e-3)


def test_descent_stops_at_the_boundary_of_q_and_says_so():
    explorer = explorers.descent(ev.Problem(lambda x, y: (x + y, x + 2 * y), (0, 1)))
    explorer.set(x=(0, 0.5))
    assert "leaves Q" in explorer.readout.verdict


def test_a_path_that_leaves_q_is_explained_by_a_nonconvex_q():
    explorer = explorers.convex_path(ev.Problem(lambda x: x, (0, 3), lambda x: 0.2 - abs(x - 1)), 2)
    explorer.set(x=1.5)
    assert "needs a convex Q" in explorer.readout.verdict


def test_the_formulas_report_a_local_maximum_in_b():
    assert "q = 0 on B at x = 0" in explorers.plane_formulas(double_well(), 1).readout.facts["(A3)"]


def test_names_reach_the_axes_and_the_readout():
    explorer = ev.explore(PROBLEMS["named"])
    explorer.set(x=(5, 20))
    labels = [(ax.get_xlabel(), ax.get_ylabel()) for ax in explorer.figure.axes]
    assert labels == [("$r_", "h$"), ("$ <b>cost", "seam $")]
    assert (explorer.readout.facts["h$"], explorer.readout.facts["seam $"]) == (20, 40)
    assert "<b>cost" not in explorer.readout.html()


def test_a_solver_diagnostic_shows_in_the_readout_and_not_as_a_warning(monkeypatch):
    monkeypatch.setattr("epsviz.geometry._adaptive.refinement._MAX_ROUNDS", 1)
    explorer = ev.explore(CASES["schaffer"].problem(), 1)
    assert "may be wrong: it is too small for the grid" in explorer.readout.facts["unsure"]


@pytest.mark.parametrize("name", ["schaffer", "g6", "easom", "hatch cover", "two-bar truss"])
def test_the_first_picture_shows_a_set_that_is_neither_tiny_nor_all_of_the_view(name):
    problem = CASES[name].problem()
    explorer = ev.explore(problem)
    eps = [value for control, value in explorer.state.items() if control.startswith("eps")]
    ax = explorer.figure.axes[0]
    low, high = np.transpose([ax.get_xlim(), ax.get_ylim()][: problem.n_var])
    X = np.random.default_rng(0).uniform(low, high, (20_000, problem.n_var))
    assert 0.002 < ev.approximate_set(problem, eps).contains(X).mean() < 0.75


def test_the_default_eps_is_a_tenth_of_the_extent_of_the_front():
    assert ev.explore(ev.problems.tanaka()).state["eps1"] == 0.1
    assert ev.explore(CASES["schaffer"].problem()).state["eps1"] == 0.4


def test_unsuitable_arguments_are_refused():
    with pytest.raises(TypeError, match=r"give an epsviz\.Problem"):
        explorers.archiver(np.eye(2))
    with pytest.raises(TypeError, match="without a problem"):
        explorers.archiver(eps=1)
    with pytest.raises(ValueError, match="one or two"):
        explorers.descent(ev.problems.production())


def test_descent_calls_no_distant_point_a_pareto_point():
    explorer = explorers.descent(ev.Problem(lambda x: x**4, (-1000, 1000)))
    explorer.set(x=-50)
    assert "all but a Pareto" not in explorer.readout.verdict
    assert "on the Pareto set" not in explorer.readout.verdict


def test_a_barcode_says_what_stands_in_for_a_tolerance_of_0():
    problem = ev.Problem(lambda x: (x**2, (x - 2) ** 2), (-3, 5))
    assert "stands in for ε" in explorers.barcode(problem, (0, 1)).readout.verdict


def test_the_default_eps_ignores_huge_values_far_from_the_front():
    state = ev.explore(ev.Problem(lambda q: (5e4 / q + 0.2 * q, (q - 100) ** 2), (1, 1e7))).state
    assert (state["eps1"], state["eps2"]) == (30, 15_000)  # the front spans 320 and 160,000


def test_the_default_eps_for_a_single_minimum_is_a_tenth_of_the_median_value():
    state = ev.explore(ev.Problem(lambda x: x**2, (-1, 1))).state
    assert state["eps1"] in (0.02, 0.03)  # x² has the median 0.25


@pytest.mark.parametrize(
    ("f", "n"),
    [
        (lambda x: math.sin(3 * x[0]) + x[0] / 9, 1),
        (lambda x: (x[0] ** 2, abs(x[0] - 1)), 1),
        (lambda x: (x[0] ** 2, abs(x[0] - 1), math.cos(x[0])), 1),
        (lambda x: (x[0] ** 2 - 1) ** 2 + x[1] ** 2, 2),
        (lambda x: (1000 * (x[0] ** 2 + x[1] ** 2), ((x[0] - 1) ** 2 + x[1] ** 2) / 1000), 2),
    ],
)
def test_the_true_set_of_any_small_problem(f, n):
    problem = ev.Problem(f, [(-2, 2)] * n, lambda x: x[0] - 1.9)
    grid = np.mgrid[(slice(-2, 1.9, 20_001j if n == 1 else 301j),) * n].reshape(n, -1).T
    F = problem.evaluate(grid)
    for state, readout in drive(ev.explore(problem)):
        eps = np.array([value for name, value in state.items() if name.startswith("eps")])
        if "F(x)" in readout.facts:
            slack = 1e-3 * np.ptp(F, axis=0)
            if readout.verdict.startswith("x is in"):
                assert not (F + eps + 1e-6 * slack < readout.facts["F(x)"]).all(axis=1).any()
            else:
                assert (F + eps - slack <= readout.facts["F(x)"]).all(axis=1).any()
