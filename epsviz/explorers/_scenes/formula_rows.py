"""Rows of intervals that lay the true closure, interior and boundary beside those of formula (5)."""

import numpy as np
from matplotlib.axes import Axes

from ... import geometry
from ..._utils.aliases import FloatArray
from ...descent import ascent_direction
from ...geometry import IntervalSet, Standing, Verdict
from ...geometry.sets import on_line
from ...plots import marks, plot_set
from ...problem import Problem
from .common import Keys

_ROWS = ("the set", "B", "closure", "interior", "boundary", "closure of\ninterior")


ROW_KEYS: Keys = [
    ("set", "line", "the true set"),
    ("other", "line", "by the formula"),
    ("witness", "line", "B"),
]


def rows_background(ax: Axes, low: float, high: float, count: int) -> None:
    room = 0.06 * (high - low)
    marks.frame(ax, [(low - room, high + room), (count - 0.5, -0.9)], ("$x$", ""))
    ax.set_yticks(range(count), _ROWS[:count], size=11)
    for row in range(count):
        marks.line(ax, [(low, row), (high, row)], "rest", 0.8, zorder=1)


def draw_rows(ax: Axes, problem: Problem, eps: FloatArray, count: int) -> tuple[IntervalSet, list[bool]]:
    """Draw the true sets above those of (5) and (6), and tell for each whether the two agree."""
    shape, agree = on_line(geometry.approximate_set(problem, eps)), []
    plot_set(shape, ax, level=0)
    truths = shape.closure(), shape.interior(), shape.boundary(), shape.interior().closure()
    claims = *map(on_line, geometry.formula_sets(problem, eps)), shape.closure()
    for row, truth, formula in zip(range(2, count), truths, claims, strict=False):
        plot_set(truth, ax, level=row - 0.17)
        plot_set(formula, ax, role="other", level=row + 0.17)
        ends = np.array([end for part in truth.components + formula.components for end in part[:2]])
        differ = ends[truth.contains(ends) != formula.contains(ends)]
        marks.dots(
            ax,
            np.c_[differ, np.full(len(differ), row)],
            "alert",
            27,
            True,
            marker="o",
            markerfacecolor="none",
            clip_on=False,
        )
        agree.append(truth == formula)
    return shape, agree


def formula_facts(problem: Problem, found: Verdict) -> dict[str, object]:
    """Say what the formulas make of one point."""
    if found.standing == Standing.INFEASIBLE:
        return {}
    return {
        "by the formulas, x is in the closure": found.standing <= Standing.TIED,
        "in the interior": found.standing == Standing.CLEAR,
        "on the boundary": found.standing in (Standing.EQUAL, Standing.TIED),
        "in B": found.standing == Standing.EQUAL,
        "|q(x)|": round(float(np.linalg.norm(ascent_direction(problem.gradients(found.x)))), 3),
    }
