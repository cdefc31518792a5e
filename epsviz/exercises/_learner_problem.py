"""Turn a learner's function of one variable into a problem, and compute and draw its set."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import geometry
from ..geometry import IntervalSet
from ..geometry._base.values import values_in_q
from ..geometry.sets import as_interval_set
from ..plots import marks, plot_set
from ..plots.problem_plotter import subscript
from ..plots.sets import draw_graphs
from ..problem import Problem
from ._answer_plots import add_legend
from ._kinds import Unanswered
from ._kinds.execution import ExecutionStopped, describe_error, run_limited
from ._parsing import ParseError
from ._parsing.size import require_small

FORMAT_HINT = "Pass the name of a function of one number x, without brackets after it."
_EPS, _BOUNDS = 1, (-3, 3)  # as the questions state them
_RESOLUTION = 6 * 1024  # this grid holds every multiple of 1/1024 in Q, where a learner would put a spike
_MAX_OBJECTIVES = 20  # one or two are enough, and the solver's memory grows with their number
_MAX_LISTED_COMPONENTS = 6  # more would not fit a line


def solve_and_draw(answer: object, ax: Axes, tie_tolerance: float = 1e-12) -> tuple[IntervalSet, IntervalSet]:
    """Draw the graph and the set P_{Q,ε} of a function, or of a `Problem` with one variable.

    Return that set, and its subset of the points that no point weakly −ε-dominates. Values count as equal
    if they differ by less than `tie_tolerance` times their range.
    """

    def solve() -> tuple[IntervalSet, IntervalSet]:
        try:
            problem = _answer_as_problem(answer)
            shape = geometry.approximate_set(problem, _EPS, resolution=_RESOLUTION, tolerance=tie_tolerance)
            formulas = geometry.formula_sets(problem, _EPS, resolution=_RESOLUTION, tolerance=tie_tolerance)
            _draw_graphs_and_set(ax, problem, as_interval_set(shape))
        except (Unanswered, ParseError):
            raise
        except BaseException as error:  # the learner's code may raise anything
            raise ExecutionStopped(f"could not be used. {describe_error(error)}") from None
        return as_interval_set(shape), as_interval_set(formulas.interior)

    sets, _ = run_limited(solve)
    return sets


def describe_components(approximate: IntervalSet) -> str:
    """Return a sentence that counts the components of the set, and lists them if they are few."""
    count = len(approximate.components)
    summary = "Your set has 1 component" if count == 1 else f"Your set has {count} components"
    return f"{summary}: {approximate}." if count <= _MAX_LISTED_COMPONENTS else f"{summary}."


def _answer_as_problem(answer: object) -> Problem:
    if isinstance(answer, Problem) and answer.n_var == 1:
        return answer
    if not callable(answer):
        raise ParseError
    return Problem(_taking_vector(answer), [_BOUNDS])


def _taking_vector(function: Callable[..., ArrayLike]) -> Callable[..., ArrayLike]:
    """Wrap a function of a number to take a vector x, as `Problem` expects, unless it reads x[0] already."""
    try:
        value: object = function(float(_BOUNDS[0]))
    except (TypeError, IndexError):
        return function
    if value is ...:
        raise Unanswered
    try:
        require_small(value, _MAX_OBJECTIVES)
    except ParseError:
        raise ExecutionStopped(f"must return a number, or at most {_MAX_OBJECTIVES} of them.") from None
    return lambda x: function(x[0])


def _draw_graphs_and_set(ax: Axes, problem: Problem, approximate: IntervalSet) -> None:
    """Draw the objectives' graphs, the set beneath them and, for a single objective, the level min f + ε."""
    X = np.linspace(problem.bounds[0, 0], problem.bounds[0, 1], 601)
    F = values_in_q(problem, X)
    lowest = F[np.isfinite(F)].min()
    # Cut off large values, which would flatten the part of the graph where the set is decided.
    highest = max(F[approximate.contains(X)].max(initial=lowest), lowest + _EPS) + 1.5 * _EPS
    height = highest - lowest
    x_limits = marks.padded_range(problem.bounds.T)[0]
    marks.setup_axes(ax, [x_limits, (lowest - 0.25 * height, highest)], ("$x$", "value"))
    k = F.shape[1]
    draw_graphs(ax, problem, ["f"] if k == 1 else [f"f{subscript(i + 1)}" for i in range(k)])
    plot_set(approximate, ax, level=lowest - 0.13 * height)
    legend = [("set", "line", "your set")]
    if k == 1:
        marks.line(ax, np.c_[ax.get_xlim(), [lowest + _EPS] * 2], "witness", 1.5, ":")
        legend.append(("witness", "dotted", "lowest value + ε"))
    add_legend(ax, legend)
