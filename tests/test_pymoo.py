import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.core.variable import Integer, Real
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import epsviz as ev
import oracles


def test_pymoos_tanaka_is_the_papers():
    theirs, ours = ev.Problem.from_pymoo(get_problem("tnk")), ev.problems.tanaka()
    X = np.random.default_rng(0).uniform(0.01, 1.3, (5000, 2))
    assert (theirs.is_feasible(X) == ours.is_feasible(X)).all()
    assert ev.approximate_set(theirs, 0.1).area == pytest.approx(0.18284, rel=0.005)


@pytest.mark.parametrize("name", ["zdt1", "dtlz2", "welded_beam", "sphere"])
def test_values_and_constraints_are_pymoos(name):
    source = get_problem(name)
    archive = ev.search(ev.Problem.from_pymoo(source), 0.1, 2000)
    F, G = source.evaluate(np.array(archive.X), return_values_of=["F", "G"])
    np.testing.assert_allclose(archive.F, F)
    assert (G <= 0).all()


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (Problem(n_var=1, n_eq_constr=1, xl=0, xu=1), "equality constraints"),
        (Problem(n_var=1, xl=0, xu=1, vtype=int), "integer or mixed"),
        (Problem(vars={"a": Real(bounds=(0, 1)), "b": Integer(bounds=(0, 3))}), "integer or mixed"),
        (Problem(n_var=1), "no bounds"),
        ("tnk", "give an instance"),
    ],
)
def test_what_cannot_be_wrapped(source, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ev.Problem.from_pymoo(source)


def test_real_variables_of_any_declaration_are_taken():
    class Named(ElementwiseProblem):
        def _evaluate(self, x, out, *args, **kwargs):
            out["F"] = [x["width"] * x["depth"], -x["depth"]]

    named = Named(vars={"width": Real(bounds=(0, 1)), "depth": Real(bounds=(2, 3))}, n_obj=2)
    problem = ev.Problem.from_pymoo(named)
    assert (problem.variable_names, problem.bounds.tolist()) == (("width", "depth"), [[0, 1], [2, 3]])
    assert problem.evaluate([(0.5, 3), (1, 2)]).tolist() == [[1.5, -3], [2, -2]]
    assert ev.Problem.from_pymoo(Problem(n_var=2, xl=0, xu=1, vtype=np.float64)).n_var == 2


def run_nsga2(objectives, archive, generations, seed, limit=np.inf):
    """The recipe of lesson 14. Returns the result, and the values of all feasible points evaluated."""
    seen = []

    class Wrapped(Problem):
        def _evaluate(self, X, out, *args, **kwargs):
            out["F"], out["G"] = objectives(X), X[:, 0] - min(limit, 99)
            seen.extend(out["F"][out["G"] <= 0].tolist())

    def feed(algorithm):
        X, F, violation = algorithm.off.get("X", "F", "CV")
        feasible = violation[:, 0] <= 0
        archive.update(X[feasible], F[feasible])

    problem = Wrapped(n_var=2, n_obj=2, n_ieq_constr=1, xl=-20, xu=20)
    return minimize(problem, NSGA2(pop_size=50), ("n_gen", generations), seed=seed, callback=feed), seen


def test_the_callback_sees_every_feasible_point():
    archive = ev.Archive(0.5)
    _, seen = run_nsga2(ev.problems.sym_part().evaluate, archive, 8, seed=0, limit=0)
    assert archive.F.tolist() == np.array(seen)[oracles.approximate(seen, (0.5, 0.5))].tolist()


def test_the_archive_keeps_components_that_the_population_loses():
    counts = []
    for seed in range(5):
        archive = ev.Archive(0.1)
        result, _ = run_nsga2(ev.problems.sym_part().evaluate, archive, 150, seed)
        counts.append(
            [len(np.unique(np.round(X / (6, 5)), axis=0)) for X in (archive.X, result.pop.get("X"))]
        )
    kept, last = np.sum(counts, axis=0)
    assert kept > last, counts
