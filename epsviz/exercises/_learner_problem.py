"""Turn a learner's function of one variable into a problem, and compute and draw its set."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import geometry
from .._utils.aliases import FloatArray
from ..geometry import IntervalSet
from ..geometry._base.values import values_in_q
from ..geometry.sets import on_line
from ..plots import marks, plot_set
from ..plots.sets import draw_graphs
from ..plots.spaces import subscript
from ..problem import Problem
from ._answer_plots import add_legend
from ._kinds import Unanswered
from ._kinds.execution import ExecutionStopped, limited_execution
from ._parsing import ParseError

FORM = "Pass the name of a function of one number x, without brackets after it."
EPS = 1
_MOST_LISTED = 6  # components: more would not fit a line
_Q = (-3, 3)
_CELLS = 6 * 1024  # this grid holds every multiple of 1/1024 in Q, where a learner would put a spike
_SECONDS = 20  # a function that must be called point by point takes a second or two


def examine_function(answer: Any, ax: Axes, tie: float = 1e-12) -> tuple[IntervalSet, IntervalSet]:
    """Draw the graph and the set for ε = 1. Give the set, and its designs that have no challenger.

    Values that differ by less than the share `tie` of their spread count as equal.
    """
    if not callable(answer) and not (isinstance(answer, Problem) and answer.n_var == 1):
        raise ParseError
    with limited_execution(_SECONDS):
        try:
            problem = answer if isinstance(answer, Problem) else Problem(_on_arrays(answer), [_Q])
            shape = on_line(geometry.approximate_set(problem, EPS, resolution=_CELLS, tolerance=tie))
            clear = on_line(geometry.formula_sets(problem, EPS, resolution=_CELLS, tolerance=tie).interior)
            _draw(ax, problem, shape)
        except Unanswered:
            raise
        except (Exception, SystemExit) as error:  # the learner's code may raise anything
            raise ExecutionStopped(f"could not be used. {type(error).__name__}: {error}") from None
    return shape, clear


def describe(shape: IntervalSet) -> str:
    """Say what the set is, in full if that is short."""
    count = len(shape.components)
    pieces = "1 component" if count == 1 else f"{count} components"
    return f"Your set has {pieces}" + (f": {shape}." if count <= _MOST_LISTED else ".")


def _on_arrays(function: Callable[[Any], Any]) -> Callable[[FloatArray], Any]:
    """Accept a function of a number, and also one that reads x[0] as a `Problem`'s does."""
    try:
        value = function(float(_Q[0]))
    except (TypeError, IndexError):
        return function
    if value is ...:
        raise Unanswered
    return lambda x: function(x[0])


def _draw(ax: Axes, problem: Problem, shape: IntervalSet) -> None:
    X = np.linspace(problem.bounds[0, 0], problem.bounds[0, 1], 601)
    F = values_in_q(problem, X)
    finite = F[np.isfinite(F)]
    lowest = finite.min()
    # High walls would flatten the part near the level, where the set is decided.
    highest = max(F[shape.contains(X)].max(initial=lowest), lowest + EPS) + 1.5 * EPS
    height = highest - lowest
    marks.frame(ax, [marks.padded(problem.bounds.T)[0], (lowest - 0.25 * height, highest)], ("$x$", "value"))
    k = F.shape[1]
    draw_graphs(ax, problem, ["f"] if k == 1 else [f"f{subscript(i + 1)}" for i in range(k)])
    plot_set(shape, ax, level=lowest - 0.13 * height)
    keys = [("set", "line", "your set")]
    if k == 1:
        marks.line(ax, np.c_[ax.get_xlim(), [lowest + EPS] * 2], "witness", 1.5, ":")
        keys.append(("witness", "dotted", "lowest value + ε"))
    add_legend(ax, keys)
