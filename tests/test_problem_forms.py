"""Problems as people write them."""

import functools
import math

import numpy as np
import pytest
import sympy
from scipy.optimize import Bounds

import epsviz as ev

U, V = sympy.symbols("x y")
PAIR = [U**2 + V, sympy.sin(U) * V]


@pytest.mark.parametrize("bounds", [(-1, 2), [(-1, 2)] * 2, Bounds(-1, 2), Bounds([-1, -1], [2, 2])])
@pytest.mark.parametrize(
    "objectives",
    [
        lambda x, y: (x**2 + y, np.sin(x) * y),
        lambda x, y, power=2: (x**power + y, math.sin(x) * y),
        functools.partial(lambda power, x, y: (x**power + y, np.sin(x) * y), 2),
        [lambda x, y: x**2 + y, lambda x: math.sin(x[0]) * x[1]],
        sympy.lambdify((U, V), PAIR),
        sympy.lambdify((U, V), PAIR, "math"),
        sympy.lambdify((U, V), sympy.Matrix(PAIR)),
    ],
)
def test_two_variables(objectives, bounds):
    problem = ev.Problem(objectives, bounds, lambda x, y: x - y)
    x, y = np.random.default_rng(0).uniform(-1, 2, (2, 50))
    np.testing.assert_allclose(problem.evaluate(np.c_[x, y]), np.c_[x**2 + y, np.sin(x) * y])
    assert (problem.is_feasible(np.c_[x, y]) == (x <= y)).all()
    assert problem.variable_names is None


@pytest.mark.parametrize(
    "objectives",
    [
        lambda x: (math.sin(x), x**2),
        lambda x: np.array([np.sin(x), x**2]),
        lambda x: (math.sin(x[0]), x[0] ** 2),
        lambda x: (math.sin(x), x**2) if x > 0 else (np.sin(x[0]), x[0] ** 2),
        [math.sin, np.square],
        sympy.lambdify(U, [sympy.sin(U), U**2], "math"),
    ],
)
def test_one_variable(objectives):
    x = np.random.default_rng(0).uniform(-1, 1, 50)
    np.testing.assert_allclose(ev.Problem(objectives, (-1, 1)).evaluate(x), np.c_[np.sin(x), x**2])


def test_a_function_of_a_bare_x_is_called_on_whole_columns():
    calls = []
    ev.Problem(lambda x: calls.append(1) or (x**2, x + 1), (0, 1)).evaluate(np.linspace(0, 1, 1000))
    assert len(calls) < 20


def test_an_argument_with_a_default_is_no_variable():
    assert ev.Problem(lambda x, a=5: x[0] + a * x[1], [(0, 1)] * 2).evaluate([1, 1]).tolist() == [[6]]


def test_names():
    given = ev.Problem(lambda x: x, [(0, 1)] * 2, variable_names=["r", "h"], objective_names=("a", "b"))
    assert (given.variable_names, given.objective_names) == (("r", "h"), ("a", "b"))
    implied = ev.Problem({"cost": lambda width, depth: width * depth}, (0, 1))
    assert (implied.variable_names, implied.objective_names) == (("width", "depth"), ("cost",))
    assert ev.Problem(np.sin, {"angle": (0, 1)}).variable_names == ("angle",)
    assert ev.Problem(np.sin, (0, 1), variable_names="angle").variable_names == ("angle",)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: ev.Problem(lambda a, b, c: a, [(0, 1)] * 2), r"3 arguments, \(a, b, c\), and bounds has 2"),
        (lambda: ev.Problem(np.sin, [(0, None)]), "Q must be bounded"),
        (lambda: ev.Problem(np.sin, (None, 1)), "Q must be bounded"),
        (lambda: ev.Problem(np.sin, Bounds(0)), "infinite"),
        (lambda: ev.Problem([], (0, 1)), "objectives is empty"),
        (lambda: ev.Problem([np.sin, 3], (0, 1)), "objectives is a int"),
        (lambda: ev.Problem(np.sin, (0, 1), {"type": "ineq", "fun": np.sin}), "constraints is a dict"),
        (lambda: ev.Problem(np.sin, (0, 1), variable_names=["a", "b"]), "variable_names has 2 names"),
        (lambda: ev.Problem(np.sin, (0, 1), objective_names=["a", "b"]).evaluate(0), "objective_names has 2"),
        (lambda: ev.Problem(lambda x: x[0] + x[1], (0, 1)).evaluate(0), "pair for each variable"),
    ],
)
def test_what_does_not_fit(make, message):
    with pytest.raises((ValueError, TypeError), match=message):
        make()


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(
    ("f", "bounds", "limit"),
    [
        (lambda x: x * np.log(x), (0, 1), [0]),
        (lambda x: (x * math.log(x), 1 - x), (0, 1), [0, 1]),
        (lambda x: np.sin(x) / x, (-10, 10), [1]),
        (lambda x: math.sin(x) / float(x), (-10, 10), [1]),
        (lambda x: (1 - np.cos(x)) / x**2, (-10, 10), [0.5]),
        (lambda x: x * np.log(-x), (-1, 0), [0]),
        (lambda x, y: x * y / np.hypot(x, y) + 2, (0, 1), [2]),
        (lambda x, y: x * np.log(x) + y * np.log(y), (0, 1), [0]),
    ],
)
@pytest.mark.parametrize("others", [0, 30])
def test_an_isolated_undefined_point_gets_the_limit(f, bounds, limit, others):
    problem = ev.Problem(f, bounds)
    X = np.random.default_rng(0).uniform(*bounds, (1 + others, problem.n_var))
    X[0] = 0
    assert problem.evaluate(X)[0] == pytest.approx(limit, abs=1e-6)


@pytest.mark.parametrize("bounds", [(-1, 1), (0, 1), (-0.1, 0.1), (-1, 2), (-1000, 1000)])
def test_rounding_does_not_spoil_a_limit_in_any_box(bounds):
    def ratios(x):
        return (1 - np.cos(x)) / x**2, (x - np.sin(x)) / x**3, (np.exp(x) - 1 - x) / x**2, x * np.log(abs(x))

    assert ev.Problem(ratios, [bounds]).evaluate([0])[0] == pytest.approx([1 / 2, 1 / 6, 1 / 2, 0], abs=1e-4)


def test_a_limit_is_not_where_rounding_repeats_itself():
    problem = ev.Problem(lambda x: 900 * np.log(1 + x / 900) / x, [(-1, 2)])
    assert problem.evaluate([0])[0] == pytest.approx([1], abs=1e-6)


def test_a_limit_is_taken_from_inside_q():
    problem = ev.Problem(lambda x: x * math.log(x), (-1, 1), lambda x: -x)
    assert problem.evaluate(0)[0] == pytest.approx([0], abs=1e-9)


@pytest.mark.parametrize(
    ("f", "message"), [(np.sqrt, r"NaN as value 0 at x = \[-0.5\]"), (math.sqrt, "math domain|expected a")]
)
def test_a_real_part_that_is_undefined_stays_an_error(f, message):
    with pytest.raises(ValueError, match=message):
        ev.Problem(f, (-1, 1)).evaluate([1, -0.5])


def test_the_set_of_x_log_x():
    (part,) = ev.approximate_set(ev.Problem(lambda x: (x * np.log(x), x), (0, 1)), 0).components
    assert part == pytest.approx((0, 1 / math.e, True, True), abs=1e-6)


def test_arguments_that_are_named_like_the_variables_are_matched_by_name():
    problem = ev.Problem(
        lambda r, h: r - h, {"h": (1, 2), "r": (3, 5)}, [lambda r: r - 4, lambda h, r: 0 * h]
    )
    assert problem.evaluate([[1, 3], [2, 5]]).ravel().tolist() == [2, 3]
    assert problem.is_feasible([[1, 3], [1, 5]]).tolist() == [True, False]


def test_an_argument_that_is_named_like_another_variable_is_refused():
    with pytest.raises(ValueError, match="r is in another place"):
        ev.Problem(lambda r, t: r - t, {"h": (1, 2), "r": (3, 5)})


def test_a_lone_argument_names_its_variable():
    assert ev.Problem(lambda q: q**2, (1, 2)).variable_names == ("q",)
    assert ev.Problem(lambda q: q[0] * q[1], [(1, 2)] * 2).variable_names is None
