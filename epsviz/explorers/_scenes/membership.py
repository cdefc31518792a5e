"""The membership test of Definition 3.3 as a picture: the set P_{Q,ε}, a point x, and its witness y.

The witness is a point that −ε-dominates x or, if there is none, the one that comes closest to doing so.
"""

import numpy as np
from matplotlib.axes import Axes

from ... import _ui as ui
from ... import geometry
from ..._utils.aliases import FloatArray
from ...geometry import IntervalSet, Standing, Verdict
from ...geometry.sets import as_interval_set
from ...plots import marks
from ...plots.problem_plotter import ProblemPlotter
from ...plots.styled_figure import is_zoomed
from .formatting import round_to_scale

CONE_ENTRY: marks.LegendEntry = ("witness", "area", "y −ε-dominates these")
_SENTENCES = {
    Standing.CLEAR: "x is in the set: no y has F(y) + ε ≤ F(x).",
    Standing.EQUAL: "x is in the set, just: F(y) + ε equals F(x), and −ε-dominance needs “≠”.",
    Standing.TIED: "x is out, just: y −ε-dominates it. But no y has F(y) + ε < F(x) in every objective.",
    Standing.BEATEN: "x is out: F(y) + ε < F(x) in every objective.",
    Standing.INFEASIBLE: "x is not in Q.",
}
_TINY = 1e-290  # added to a magnitude that may be 0, whose logarithm is taken


def background(axes: ui.Panels, view: ProblemPlotter, k: int = 2) -> ui.Legend:
    """Draw decision space and, if there are k = 2 objectives, objective space. Return the legend."""
    view.draw_decision_space(axes[0], k)
    is_1d = view.problem.n_var == 1
    if is_1d:
        legend = [("set", "line", marks.SET_LABEL), ("set", "hollow", "open end")]
    else:
        legend = [("set", "area", marks.SET_LABEL), ("set", "dashed", "open edge")]
    if k == 2:
        view.draw_objective_space(axes[1])
        legend += [("pareto", "line", "Pareto set, front"), ("witness", "dotted", "front + ε")]
    elif is_1d and k == 1:
        legend += [("witness", "dotted", "lowest value + ε")]
    else:
        legend += [("pareto", "area" if k > 2 and not is_1d else "line", "Pareto set")]
    legend += [("probe", "dot", "x"), ("witness", "dot", "strongest rival y")]
    return [*legend, CONE_ENTRY] if k == 2 else legend


def scene(axes: ui.Panels, view: ProblemPlotter, eps: FloatArray, x: FloatArray, draft: bool) -> ui.Readout:
    """Draw P_{Q,ε}, the point x and its witness, and say whether x is in the set."""
    solutions = view.draw_set(axes[0], eps, draft)
    verdict = geometry.verdict(view.problem, eps, x)
    draw_witness(axes[0], view, verdict, eps)
    if len(eps) == 2:
        view.draw_image(axes[1], eps, solutions)
        draw_comparison(axes[1], verdict, eps)
    if isinstance(solutions, IntervalSet):
        return explain(view, verdict, eps, {"the set": solutions})
    area = float(f"{solutions.area:.3g}")
    return explain(view, verdict, eps, {"components": len(solutions.components), "area": area})


def explain(
    view: ProblemPlotter, verdict: Verdict, eps: FloatArray, facts: dict[str, object], shows_y: bool = True
) -> ui.Readout:
    """Put a verdict into words, and list the numbers that decide it after the given `facts`.

    `shows_y` tells whether the picture marks the witness, so that the sentence may refer to it.
    """
    problem, sentence = view.problem, _SENTENCES[verdict.standing]
    if shows_y and verdict.standing == Standing.CLEAR:
        sentence += " The y shown comes closest."
    facts = facts | {"x": verdict.x}
    if verdict.value is not None and verdict.witness is not None and verdict.witness_value is not None:
        # In a tie the two sides must print alike, whatever the solver's error.
        shifted = verdict.value if verdict.standing == Standing.EQUAL else verdict.witness_value + eps
        finite = np.nan_to_num([shifted, verdict.value], posinf=0, neginf=0)
        magnitude = np.abs(finite).max(axis=0) + eps + _TINY
        y = round_to_scale(verdict.witness, np.ptp(problem.bounds, axis=1))
        facts |= {"F(x)": verdict.value, "y": y, "F(y) + ε": round_to_scale(shifted, magnitude / 1000)}
    for names, values in (problem.variable_names, verdict.x), (problem.objective_names, verdict.value):
        if names and values is not None:
            for name, value in zip(names, values, strict=True):
                facts.setdefault(name, float(value))
    return ui.Readout(sentence, facts)


def draw_witness(ax: Axes, view: ProblemPlotter, verdict: Verdict, eps: FloatArray) -> None:
    """Mark y in decision space. For one variable, mark F(x) on the graphs, and arrows up to F(y) + ε."""
    if verdict.value is None or verdict.witness is None or verdict.witness_value is None:
        return
    if view.problem.n_var == 2:
        marks.dots(ax, verdict.witness, "witness", 9, zorder=5)
        marks.label(ax, verdict.witness, "y", (-7, -6), size=14)
        return
    (x,), (y,) = verdict.x, verdict.witness
    top = min(verdict.value.max(), view.decision_limits[1, 1])
    marks.line(ax, [(x, view.interval_height), (x, top)], "probe", 1.5, zorder=2)
    marks.dots(ax, [(x, f) for f in verdict.value], "probe", 8, zorder=5)
    marks.dots(ax, [(y, f) for f in verdict.witness_value], "witness", 6, zorder=5)
    for f, tolerance in zip(verdict.witness_value, eps, strict=True):
        marks.arrow(ax, (y, f), (y, f + tolerance), "witness")
    if len(eps) == 1:
        level = verdict.witness_value.repeat(2) + eps
        marks.line(ax, np.c_[view.decision_limits[0], level], "witness", 2, ":")


def draw_comparison(ax: Axes, verdict: Verdict, eps: FloatArray) -> None:
    """In objective space, draw F(x) and the cone of the values that y −ε-dominates."""
    if verdict.value is None or verdict.witness_value is None:
        return
    apex = verdict.witness_value + eps
    marks.cone(ax, apex, "witness", width=1.2, alpha=0.45)
    marks.arrow(ax, verdict.witness_value, apex, "witness")
    marks.dots(ax, verdict.witness_value, "witness", 8, zorder=5)
    draw_value(ax, verdict.value)


def draw_value(ax: Axes, value: FloatArray) -> None:
    """Mark F(x) in objective space. Unless the reader has zoomed in, keep it within the panel's edge."""
    position = value if is_zoomed(ax) else np.minimum(value, [ax.get_xlim()[1], ax.get_ylim()[1]])
    marks.outlined_dot(ax, position, size=9, zorder=6, clip_on=False)
    if (position == value).all():
        marks.boxed_label(ax, position, "F(x)")
    else:
        offset = -8 if position[0] > np.mean(ax.get_xlim()) else 8
        marks.boxed_label(ax, position, "F(x), further out", (offset, -6))


def set_endpoints(view: ProblemPlotter, eps: FloatArray) -> list[float]:
    """List the ends of the intervals of P_{Q,ε}, for x to snap to. The problem has one variable."""
    return interval_ends(as_interval_set(geometry.approximate_set(view.problem, eps)))


def interval_ends(intervals: IntervalSet) -> list[float]:
    """List both ends of every interval, for a draggable point to snap to."""
    return [end for interval in intervals.components for end in (interval.lo, interval.hi)]
