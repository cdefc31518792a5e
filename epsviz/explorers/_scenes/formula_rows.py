"""Compare the true closure, interior and boundary of P_{Q,ε} with the sets that formula (5) gives.

For one variable every set is a union of intervals. Each gets a row of a panel, in which the true set is
drawn just above that of the formula.
"""

import numpy as np
from matplotlib.axes import Axes

from ... import _ui as ui
from ... import geometry
from ..._utils.aliases import FloatArray
from ...descent import ascent_direction
from ...geometry import IntervalSet, Standing, Verdict
from ...geometry.sets import as_interval_set
from ...plots import marks, plot_set
from ...plots.problem_plotter import ProblemPlotter
from ...problem import Problem
from .membership import explain, interval_ends

_ROW_LABELS = ("the set", "B", "closure", "interior", "boundary", "closure of\ninterior")
_OFFSET = 0.17  # each of a row's two sets is this share of its height from the middle, so both show

ROW_LEGEND: ui.Legend = [
    ("set", "line", "the true set"),
    ("other", "line", "by the formula"),
    ("witness", "line", "B"),
]


def rows_background(ax: Axes, low: float, high: float, n_rows: int) -> None:
    """Set up the first `n_rows` rows, from the top down, for x from `low` to `high`."""
    margin = 0.06 * (high - low)
    marks.setup_axes(ax, [(low - margin, high + margin), (n_rows - 0.5, -0.9)], ("$x$", ""))
    ax.set_yticks(range(n_rows), _ROW_LABELS[:n_rows], size=11)
    for row in range(n_rows):
        marks.line(ax, [(low, row), (high, row)], "rest", 0.8, zorder=1)


def draw_rows(ax: Axes, problem: Problem, eps: FloatArray, n_rows: int) -> tuple[IntervalSet, list[bool]]:
    """Draw P_{Q,ε} and the comparisons of (5) and (6), with a ring round each end at which they differ.

    Row 1, the set B, is left to the caller. Return P_{Q,ε}, and for each comparison whether it holds.
    """
    solutions = as_interval_set(geometry.approximate_set(problem, eps))
    plot_set(solutions, ax, level=0)
    closure, interior = solutions.closure(), solutions.interior()
    true_sets = closure, interior, solutions.boundary(), interior.closure()
    by_formula = *map(as_interval_set, geometry.formula_sets(problem, eps)), closure
    agreements = []
    for row, actual, claimed in zip(range(2, n_rows), true_sets, by_formula, strict=False):
        plot_set(actual, ax, level=row - _OFFSET)
        plot_set(claimed, ax, role="other", level=row + _OFFSET)
        endpoints = np.array(interval_ends(actual) + interval_ends(claimed))
        differing = endpoints[actual.contains(endpoints) != claimed.contains(endpoints)]
        rings = np.c_[differing, np.full(len(differing), row)]
        marks.dots(ax, rings, "alert", 27, hollow=True, marker="o", markerfacecolor="none", clip_on=False)
        agreements.append(actual == claimed)
    return solutions, agreements


def formula_readout(
    view: ProblemPlotter, verdict: Verdict, eps: FloatArray, shape: IntervalSet | None = None
) -> ui.Readout:
    """Explain a verdict, and say which sets of formula (5) contain its point x. Quote `shape`, if given."""
    readout = explain(view, verdict, eps, {} if shape is None else {"the set": shape})
    if verdict.standing == Standing.INFEASIBLE:
        return readout
    in_sets = {
        "by the formulas, x is in the closure": verdict.standing <= Standing.TIED,
        "in the interior": verdict.standing == Standing.CLEAR,
        "on the boundary": verdict.standing in (Standing.EQUAL, Standing.TIED),
        "in B": verdict.standing == Standing.EQUAL,
        "|q(x)|": round(float(np.linalg.norm(ascent_direction(view.problem.gradients(verdict.x)))), 3),
    }
    return ui.Readout(readout.verdict, readout.facts | in_sets)
