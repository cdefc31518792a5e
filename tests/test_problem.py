import math
import pickle

import numpy as np
import pytest

import epsviz as ev

BOX = [(-1, 1), (-1, 1)]


def changes_its_argument(x):
    x -= 1
    return x[0], x[1]


@pytest.mark.parametrize("n_points", [1, 2, 3, 200])
@pytest.mark.parametrize(
    "f",
    [
        lambda x: (x[0] ** 2, x[0] + x[1]),
        lambda x: (math.sin(x[0]), x[1]),
        lambda x: x[0] if x[1] > 0 else -x[0],
        lambda x: (sum(x**2), x[0]),
        lambda x: (np.sum(x**2), x[0]),
        lambda x: (np.linalg.norm(x), np.max(x)),
        lambda x: (x[0] - np.mean(x), 7),
        lambda x: np.sort(x),
        lambda x: x - np.array([1, 2]),
        lambda x: x @ x,
        lambda x: (9, 9) if np.any(x > 0.98) else (x[0], x[1]),
        changes_its_argument,
    ],
)
def test_many_points_give_what_one_point_at_a_time_gives(f, n_points):
    problem = ev.Problem(f, BOX)
    for seed in range(3):
        X = np.random.default_rng(seed).uniform(-1, 1, (n_points, 2))
        before = X.copy()
        expected = [np.atleast_1d(f(x.copy())) for x in X]
        np.testing.assert_allclose(problem.evaluate(X), expected, rtol=1e-12)
        assert (X == before).all()


@pytest.mark.parametrize(("vectorized", "least", "most"), [(None, 2, 20), (False, 1000, 1000), (True, 1, 1)])
def test_how_often_the_function_is_called(vectorized, least, most):
    calls = []
    problem = ev.Problem(lambda x: calls.append(1) or x[0] ** 2, [(0, 1)], vectorized=vectorized)
    problem.evaluate(np.linspace(0, 1, 1000))
    assert least <= len(calls) <= most


def test_one_variable_may_be_written_without_an_index():
    problem = ev.Problem(lambda x: ((x - 1) ** 2, x[0]), [(-3, 3)])
    assert problem.evaluate([0, 3]).tolist() == [[1, 0], [4, 3]]


def test_feasible_means_in_the_box_and_every_constraint_at_most_zero():
    problem = ev.Problem(lambda x: x[0], BOX, [lambda x: -x[0], lambda x: math.sqrt(x[0]) - 0.5])
    assert problem.is_feasible([(0.25, 0), (0.3, 0), (-0.1, 0), (0, 2)]).tolist() == [
        True,
        False,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("f", "message"),
    [
        (lambda x: (x[0], np.where(x[0] > 0, np.nan, 1)), r"NaN as value 1 at x = \[1.0, 0.0\] \(row 1\)"),
        (lambda x: None, "returned None"),
        (lambda x: "1", "returned '1'"),
        (lambda x: x[0] >= 0, "return a number"),
        (lambda x: np.eye(2), "return a number"),
        (lambda x: (x, 1), "return a number"),
        (lambda x: (1, 2) if x[0] > 0 else (1, 2, 3), "return 3 numbers"),
        (lambda x: x[2], "counts from 0"),
    ],
)
def test_bad_objectives(f, message):
    with pytest.raises(ValueError, match=message):
        ev.Problem(f, BOX).evaluate([(0, 0), (1, 0)])


@pytest.mark.parametrize("bounds", [[(1, 0)], [(0, 0)], [(0, np.inf)], (1, 0), (0, 1, 2), [], [(0, 1, 2)]])
def test_bad_bounds(bounds):
    with pytest.raises(ValueError, match="bounds"):
        ev.Problem(lambda x: x[0], bounds)


def test_points_of_the_wrong_length():
    with pytest.raises(ValueError, match="each of length 2"):
        ev.problems.tanaka().evaluate([(1, 2, 3)])


def test_gradients_inside_and_on_the_edge():
    problem = ev.Problem(lambda x: (x[0] ** 2 * x[1], math.sqrt(1 - x[0]) ** 4), BOX)
    np.testing.assert_allclose(problem.gradients([0.5, -0.25]), [[-0.25, 0.25], [-1, 0]], atol=1e-8)
    np.testing.assert_allclose(problem.gradients([1, 1]), [[2, 1], [0, 0]], atol=1e-5)


def test_example_1_has_the_area_found_by_quadrature_and_is_defined_on_the_axis():
    X = np.random.default_rng(0).uniform(0, 1.25, (400_000, 2))
    assert ev.problems.tanaka().is_feasible(X).mean() * 1.25**2 == pytest.approx(0.502133, abs=0.004)
    assert not ev.problems.tanaka().is_feasible([(0, 0), (1, 0)]).any()


def test_example_2_has_nine_copies():
    centres = [(a, b) for a in (-6, 0, 6) for b in (-5, 0, 5)]
    assert ev.problems.sym_part().evaluate(np.add(centres, (0.5, 1))).tolist() == [[2, 1]] * 9


def test_example_3_against_the_formula():
    x = [3, 10, 0, 25, 40]
    w = [0.01 * math.exp(-((z / 20) ** 2.5) if j < 2 else -z / 15) for j, z in enumerate(x)]
    assert ev.problems.production().evaluate(x)[0] == pytest.approx([78, 1 - math.prod(1 - v for v in w)])


def test_rounding_near_a_constraints_zero_does_not_end_calls_on_whole_columns():
    calls = []

    def litre(x):
        calls.append(np.ndim(x))
        volume = np.pi * x[0] ** 2 * x[1]
        return 1000 - (np.nextafter(volume, 0) if np.ndim(x) == 2 else volume)

    can = ev.Problem(lambda x: x[0], [(2.5, 8), (4, 35)], constraints=litre)
    radius = np.linspace(4, 6, 500)
    can.is_feasible(np.c_[radius, radius + 5])
    can.is_feasible(np.c_[radius, 1000 / np.pi / radius**2])
    assert calls.count(2) == 2
    assert len(calls) < 50


@pytest.mark.parametrize("name", ev.problems.__all__)
def test_built_in_problems_pickle_without_their_cached_sets(name):
    problem = getattr(ev.problems, name)()
    if problem.n_var == 1:
        ev.approximate_set(problem, 1)
    saved = pickle.dumps(problem)
    copied, X = pickle.loads(saved), np.linspace(*problem.bounds.T, 9)
    assert len(saved) < 5000
    assert (copied.evaluate(X) == problem.evaluate(X)).all()
    assert (copied.is_feasible(X) == problem.is_feasible(X)).all()
    assert not copied.bounds.flags.writeable


def test_a_limit_on_one_undefined_line_is_found_close_to_another():
    problem = ev.Problem(lambda x, y: x * np.log(x) + y * np.log(y), (0, 1))
    y = 10.0 ** -np.arange(1, 9)
    assert problem.evaluate(np.c_[0 * y, y])[:, 0] == pytest.approx(y * np.log(y), abs=1e-9)


def test_a_limit_is_taken_in_the_acute_corners_of_a_triangle():
    def entropy(x, y):
        return x * np.log(x) + y * np.log(y) + (1 - x - y) * np.log(1 - x - y)

    problem = ev.Problem(entropy, [(0, 1), (0, 1)], lambda x, y: x + y - 1)
    assert problem.evaluate([(0, 0), (1, 0), (0, 1)]) == pytest.approx(0, abs=1e-9)
