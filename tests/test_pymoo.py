import pickle

import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2, RankAndCrowdingSurvival
from pymoo.core.evaluator import Evaluator
from pymoo.core.mixed import MixedVariableGA
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.core.variable import Choice, Integer, Real
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.problems.static import StaticProblem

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

    problem = Wrapped(n_var=2, n_obj=2, n_ieq_constr=1, xl=-20, xu=20)
    return minimize(
        problem, NSGA2(pop_size=50), ("n_gen", generations), seed=seed, callback=ev.pymoo_callback(archive)
    ), seen


def test_the_callback_sees_every_feasible_point():
    archive = ev.Archive(0.5)
    _, seen = run_nsga2(ev.problems.sym_part().evaluate, archive, 8, seed=0, limit=0)
    assert archive.F.tolist() == np.array(seen)[oracles.approximate(seen, (0.5, 0.5))].tolist()


@pytest.mark.slow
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


@pytest.mark.parametrize("history", [False, True])
@pytest.mark.parametrize("mixed", [False, True])
def test_the_callback_under_moead_and_with_mixed_variables(mixed, history):
    seen = []

    class Counted(ElementwiseProblem):
        def _evaluate(self, x, out, *args, **kwargs):
            a, b = (x["a"], x["n"] * len(x["kind"]) / 9) if mixed else x
            out["F"] = [a + b, (1 - a) ** 2 + b]
            seen.append(out["F"])

    variables = {"a": Real(bounds=(0, 1)), "n": Integer(bounds=(0, 3)), "kind": Choice(options=["x", "yy"])}
    problem = Counted(vars=variables, n_obj=2) if mixed else Counted(n_var=2, n_obj=2, xl=0, xu=1)
    genetic = MixedVariableGA(pop_size=12, survival=RankAndCrowdingSurvival())
    algorithm = genetic if mixed else MOEAD(np.linspace([0, 1], [1, 0], 12), n_neighbors=4)
    archive = ev.Archive(0.2)
    minimize(
        problem, algorithm, ("n_gen", 6), seed=0, callback=ev.pymoo_callback(archive), save_history=history
    )
    expected = np.array(seen)[oracles.approximate(seen, (0.2, 0.2))]
    assert set(map(tuple, archive.F)) == set(map(tuple, expected))
    assert set(archive.X[0]) == set(variables) if mixed else archive.X.shape[1] == 2


def test_a_run_with_the_callback_pickles():
    callback = ev.pymoo_callback(ev.Archive(0))
    result = minimize(get_problem("tnk"), NSGA2(pop_size=10), ("n_gen", 9), seed=0, callback=callback)
    assert (pickle.loads(pickle.dumps(result)).F == result.F).all()


def test_a_wrapped_problem_pickles():
    problem = ev.Problem.from_pymoo(get_problem("tnk"))
    assert pickle.loads(pickle.dumps(problem)).is_feasible([(1, 1), (0.1, 0.1)]).tolist() == [True, False]


strict = pytest.mark.filterwarnings("error::UserWarning", "error::pytest.PytestUnraisableExceptionWarning")
KEEPS_ALL = 1e6


def ask_and_tell(algorithm, problem, steps):
    """Evaluate outside the algorithm. Returns the feasible points."""
    feasible = set()
    for _ in range(steps):
        asked = algorithm.ask()
        X = np.atleast_2d(asked.get("X"))
        values = problem.evaluate(X, return_as_dictionary=True)
        Evaluator().eval(StaticProblem(problem, **values), asked)
        algorithm.tell(infills=asked)
        feasible |= set(map(tuple, X[(values.get("G", 0 * X) <= 0).all(axis=1)]))
    return feasible


@strict
@pytest.mark.parametrize(
    ("name", "algorithm", "steps"),
    [
        ("zdt1", NSGA2(pop_size=10), 5),
        ("tnk", NSGA2(pop_size=20), 8),
        ("zdt1", MOEAD(np.linspace([0, 1], [1, 0], 8), n_neighbors=4), 6),
    ],
)
def test_points_evaluated_outside_arrive(name, algorithm, steps):
    problem, archive = get_problem(name), ev.Archive(KEEPS_ALL)
    algorithm.setup(problem, seed=0, callback=ev.pymoo_callback(archive))
    feasible = ask_and_tell(algorithm, problem, steps)
    assert sorted(map(tuple, archive.X)) == sorted(feasible)


@strict
def test_ask_and_tell_goes_on_from_a_checkpoint():
    problem, archive = get_problem("zdt1"), ev.Archive(KEEPS_ALL)
    algorithm = NSGA2(pop_size=10).setup(problem, seed=0, callback=ev.pymoo_callback(archive))
    feasible = ask_and_tell(algorithm, problem, 3)
    archive, algorithm = pickle.loads(pickle.dumps((archive, algorithm)))
    feasible |= ask_and_tell(algorithm, problem, 3)
    assert sorted(map(tuple, archive.X)) == sorted(feasible)


def resumed(callback):
    """Return an algorithm that was pickled after three of its six generations of ten points."""
    algorithm = NSGA2(pop_size=10).setup(get_problem("zdt1"), termination=("n_gen", 6), seed=0)
    algorithm.callback = callback or algorithm.callback
    for _ in range(3):
        algorithm.next()
    return pickle.loads(pickle.dumps(algorithm))


@strict
@pytest.mark.parametrize("way", ["the same callback", "a new callback", "the attribute"])
def test_a_resumed_run_fills_the_archive_that_is_given_again(way):
    archive = ev.Archive(KEEPS_ALL)
    first = ev.pymoo_callback(archive)
    algorithm = resumed(first)
    callback = first if way == "the same callback" else ev.pymoo_callback(archive)
    if way == "the attribute":
        algorithm.callback = callback
        algorithm.run()
    else:
        minimize(algorithm.problem, algorithm, callback=callback)
    assert len(archive) == 60


def test_a_new_archive_is_told_how_many_points_it_lacks():
    algorithm, archive = resumed(ev.pymoo_callback(ev.Archive(0))), ev.Archive(KEEPS_ALL)
    with pytest.warns(UserWarning, match="lacks") as caught:
        minimize(algorithm.problem, algorithm, callback=ev.pymoo_callback(archive))
    assert f"lacks {60 - len(archive)} points" in str(caught[0].message)


def test_a_resumed_run_that_fills_no_archive_of_the_users_warns():
    algorithm = resumed(ev.pymoo_callback(ev.Archive(0)))
    with pytest.warns(UserWarning, match="from generation 4 on"):
        algorithm.run()
    algorithm = resumed(None)
    with pytest.warns(UserWarning, match="never called"):
        minimize(algorithm.problem, algorithm, callback=ev.pymoo_callback(ev.Archive(0)))


def test_a_result_is_no_table():
    with pytest.raises(TypeError, match="result of pymoo; give its F"):
        ev.explore(minimize(get_problem("zdt1"), NSGA2(pop_size=10), ("n_gen", 1), seed=0))
