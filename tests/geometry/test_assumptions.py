import numpy as np
import pytest

import epsviz as ev
from epsviz import problems
from epsviz.geometry import assumptions, set_b

pytestmark = pytest.mark.slow


def quartic(x):
    return 3 * x**4 - 4 * x**3 - 12 * x**2


GHOST = ev.Problem(lambda x: (quartic(x), (x - 2) ** 2), (-3, 4))
PLANE_GHOST = ev.Problem(lambda x, y: (quartic(x) + 9 * y**2, (x - 2) ** 2 + y**2), [(-3, 4), (-2, 2)])
PLANE_QUARTIC = ev.Problem(lambda x, y: quartic(x) + 9 * y**2, [(-3, 4), (-2, 2)])


@pytest.mark.parametrize(
    ("problem", "eps", "ghosts", "on_edge", "flat"),
    [
        (problems.two_parabolas(5), (1, 9), [], [], []),
        (problems.two_parabolas(2.25), (1, 9), [], [2.25], []),
        (problems.quartic(), 30, [], [], []),
        (problems.quartic(), 27, [], [], [-1]),
        (problems.quartic(), 32, [], [], [0]),
        (ev.Problem(lambda x: 1e-9 * quartic(x), (-3, 4)), 3e-8, [], [], []),
        (GHOST, (27, 1), [-1], [], []),
        (problems.two_centres(), 1, [], [], []),
        (problems.sym_part(), 0.1, [], [], []),
        (PLANE_GHOST, (27, 1), [-1, 0], [], []),
        (PLANE_QUARTIC, 27, [], [], [-1, 0]),
        (PLANE_QUARTIC, 32, [], [], [0, 0]),
    ],
)
def test_where_the_assumptions_fail(problem, eps, ghosts, on_edge, flat):
    report = assumptions(problem, eps)
    for found, expected in (report.ghosts, ghosts), (report.on_edge, on_edge), (report.flat, flat):
        assert bool(len(found)) == bool(expected)
        assert np.allclose(found, expected or found, atol=0.01)
    assert (report.a2, report.a3) == (not ghosts, not on_edge and not flat)


def test_in_example_1_b_reaches_the_edge_of_q():
    report = assumptions(problems.tanaka(), 0.1)
    assert "(A3) fails: B reaches the edge of Q at x = (" in repr(report)
    x, y = report.on_edge.T
    wavy, disc = x**2 + y**2 - 1 - 0.1 * np.cos(16 * np.arctan2(x, y)), (x - 0.5) ** 2 + (y - 0.5) ** 2 - 0.5
    assert np.minimum(abs(wavy), abs(disc)).max() < 0.01


def test_a_jump_on_the_edge_of_q_is_no_point_of_b():
    problem = ev.Problem(lambda x, y: (x + 5 * (y > 0), 1 - x + 5 * (y > 0)), [(0, 1)] * 2)
    assert not set_b(problem, 0.1).shape  # f₁ + f₂ is 1 or 11, and B needs 1.2
    assert assumptions(problem, 0.1).a3
