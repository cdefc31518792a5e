import numpy as np
import pytest

import epsviz as ev
from epsviz.exercises import check
from solutions import assert_accepts_exactly

pytestmark = pytest.mark.slow


def test_the_boundary_by_hand():
    assert check(
        "9Rb", ev.approximate_set(ev.Problem(lambda x: x[0] ** 4 - 2 * x[0] ** 2, [(-2, 2)]), 1).boundary()
    )


def test_what_is_wrong_with_each_problem():
    def fault(function, bounds, eps):
        problem = ev.Problem(lambda x: function(x[0]), [bounds])
        B, shape = ev.geometry.set_b(problem, eps), ev.approximate_set(problem, eps)
        closure_formula_fails = str(ev.geometry.formula_sets(problem, eps).closure) != str(shape.closure())
        return "A" * closure_formula_fails + "C" * bool((B.q_norm < 1e-4).any()) + "D" * B.touches_edge or "B"

    cases = [
        (lambda x: x**4 - 2 * x**2, (-2, 2), 1),
        (lambda x: (x**3 - 3 * x, x), (-3, 3), (16, 0.5)),
        (lambda x: x**2, (-1, 2), 1),
        (lambda x: x**2, (-2, 2), 1),
    ]
    assert check("9Rc", [fault(*case) for case in cases])


def test_any_close_approximation_with_a_point_outside_the_set_passes():
    def is_near(A):
        return ev.hausdorff(A, np.arange(-2, 2.01, 1 / 16)) <= 0.5 and max(np.abs(A)) >= 2

    assert_accepts_exactly(
        "9Rd", is_near, lambda rng: ([-1.75, -0.875, 0, 0.875, 1.875] + rng.integers(-1, 2, 5) / 8).tolist()
    )
