"""An objective that is huge in one corner of Q does not blur ε in another, and witnesses are true."""

import warnings

import numpy as np
import pytest
from numpy import cos, exp, sin
from scipy import ndimage

import dense
import epsviz as ev
from epsviz.geometry import UnsureWarning
from published import CASES, Case

UNEVEN = {
    "exponential": Case(lambda x: (x[0], exp(-x[0]) + sin(x[0])), [(-30, 8)]),
    "pole": Case(lambda x: (x[0], 1 / x[0] ** 2 + sin(x[0])), [(1e-6, 20)]),
    "both ends": Case(lambda x: (exp(x[0]), exp(-x[0]) + 0.5 * sin(3 * x[0])), [(-50, 50)]),
    "shifted": Case(lambda x: (x[0], exp(-x[0]) + sin(x[0]) - 1e6), [(-40, 8)]),
    "hugely negative": Case(lambda x: (x[0], sin(x[0]) - exp(x[0] - 10)), [(-8, 50)]),
    "mostly huge": Case(lambda x: (x[0], x[0] ** 8 / 1e4 + sin(3 * x[0])), [(-1000, 8)]),
    "penalty": Case(lambda x: (x[0], sin(x[0]) + 1e9 * (x[0] < 0)), [(-15, 15)]),
    "three": Case(lambda x: (x[0], exp(-x[0]) + sin(x[0]), exp(-2 * x[0]) + cos(x[0])), [(-30, 12)]),
    "steps": Case(lambda x: (np.ceil(x[0]), 10 ** -np.floor(x[0]) + np.floor(x[0]) % 2), [(-14, 6)]),
    "plane": Case(lambda x: (x[0] + x[1] ** 2, exp(-x[0]) + sin(x[0]) + x[1] ** 2), [(-30, 8), (-1, 1)]),
}
BUILT_IN = [name for name in ev.problems.__all__ if getattr(ev.problems, name)().n_var <= 2]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("exponential", "[-30, 0.5513) ∪ (1.8912, 5.1708)"),
        ("pole", "[0.000001, 5.1805) ∪ (10.4685, 11.4481) ∪ (16.817, 17.7302)"),
    ],
)
def test_known_ends(name, expected):
    assert repr(ev.approximate_set(UNEVEN[name].problem(), 0.1)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", UNEVEN)
def test_the_set_is_that_of_a_dense_grid(name):
    problem = UNEVEN[name].problem()
    X = dense.grid(problem.bounds)
    expected = ev.is_approximate(problem.evaluate(X), 0.1)
    table = expected.reshape([dense.NODES[problem.n_var]] * problem.n_var)
    shape = ev.approximate_set(problem, 0.1)
    assert len(shape.components) == ndimage.label(table)[1]
    assert (shape.contains(X).ravel() != expected).sum() < 0.002 * expected.sum()


def test_a_pole_does_not_cut_the_pareto_set():
    problem = ev.Problem(lambda x: (x, 1 / x**4 + sin(x)), (0, 20))
    assert ev.geometry.pareto_set(problem).components[0][:2] == pytest.approx((0, 4.7141), abs=1e-4)


def test_rounding_that_blurs_eps_gives_a_warning():
    with pytest.warns(UnsureWarning, match="rounding blurs ε"):
        ev.approximate_set(ev.Problem(lambda x: (x, sin(x) + 1e12 * (x < 0)), (-5, 15)), 0.1)


def test_an_open_end_of_the_pareto_set_has_the_witness_of_the_points_outside():
    problem = ev.Problem(lambda x: (np.tan(x), cos(7 * x) - x / 5), (-np.pi / 2, np.pi / 2))
    end = ev.geometry.pareto_set(problem).components[1].lo
    assert ev.geometry.verdict(problem, 0, end).witness == pytest.approx([-1.3423], abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("name", [*UNEVEN, *BUILT_IN, *CASES])
def test_the_witness_of_a_point_that_is_out_dominates_it(name):
    cases = CASES | UNEVEN
    problem = cases[name].problem() if name in cases else getattr(ev.problems, name)()
    rng = np.random.default_rng(0)
    X = rng.uniform(*problem.bounds.T, (20_000, problem.n_var))
    with warnings.catch_warnings(action="ignore", category=UnsureWarning):
        pareto = ev.geometry.pareto_set(problem)
        if problem.n_var == 1:
            ends = np.reshape([part[:2] for part in pareto.components], (-1, 1))
        else:
            ends = np.reshape([part.bounds for part in pareto.components], (-1, 2))
        ends = ends[:6]
        near = ends + np.ptp(problem.bounds, axis=1) * rng.normal(0, 1e-3, ends.shape)
        X = np.vstack([X[problem.is_feasible(X)][:20], near])
        assert dense.false_witnesses(problem, 0, X) == []
        assert dense.false_witnesses(problem, 0.1, np.vstack([X, ends]), slack=1e-9) == []
