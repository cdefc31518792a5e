"""Scenes of Theorem 2.3 (the gradients and their ascent direction q) and of Lemma 3.5 (a straight path).

The lemma joins a point x of P_{Q,ε} to a Pareto point p that is no worse, by γ(λ) = λx + (1 − λ)p.
Convex objectives stay under their chords along γ, so the whole path is in the set.
"""

from collections.abc import Sequence

import contourpy
import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ... import _ui as ui
from ... import geometry
from ..._utils.aliases import BoolArray, FloatArray
from ...descent import ascent_direction
from ...geometry._base.values import values_in_q
from ...geometry.landscape import values_on_grid
from ...plots import marks
from ...plots.problem_plotter import ProblemPlotter, objective_names
from .examples import ROUNDING

LAMBDA = np.linspace(0, 1, 101)
"""The values of λ at which a path is evaluated. They include every value of the λ slider."""
PATH_LEGEND: ui.Legend = [
    ("set", "area", marks.SET_LABEL),
    ("pareto", "line", "Pareto set"),
    ("probe", "line", "the path γ"),
    ("guide", "dotted", "the chord"),
]
_MAX_SHORT_NAME = 4  # characters: after a longer name, a narrow panel's title has no space for more words
_HORIZONTAL_ATOL = 1e-4  # an arrow that falls by less counts as horizontal, and has its label above


def gradients_panel(ax: Axes) -> None:
    """Set up the square panel, without axes, that `draw_descent` draws the gradients into."""
    marks.setup_axes(ax, [(-1.45, 1.45)] * 2, ("", ""), "the gradients at x, scaled to fit", equal=True)
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)


def _draw_gradients(ax: Axes, gradients: FloatArray, q: FloatArray, names: Sequence[str]) -> None:
    """Draw the gradients as arrows, with their convex hull and q, scaled to fill [−1, 1]²."""
    if not np.isfinite(gradients).all():
        return
    is_1d = len(q) == 1
    if is_1d:
        gradients, q = np.pad(gradients, ((0, 0), (0, 1))), np.r_[q, 0]
    low, high = marks.finite_range(np.vstack([gradients, [0, 0]])).T
    scale = 2 / ((high - low).max() or 1)
    origin = -scale * (low + high) / 2
    tips = origin + scale * gradients
    hull = shapely.MultiPoint(tips).convex_hull
    marks.area(ax, hull, "other")
    marks.outline(ax, hull.boundary if hull.area else hull, "other", 3)
    for i, (name, tip) in enumerate(zip(names, tips, strict=True)):
        marks.arrow(ax, origin, tip, "guide", 1.5)
        side = 1 if tip[1] - origin[1] > -_HORIZONTAL_ATOL else -1
        offset = 7 + 15 * i if is_1d else 7 * side  # arrows on a line overlap, so their labels are stacked
        marks.label(ax, tip, f"∇{name}", (0, offset), size=13)
    marks.dots(ax, origin, "guide", 12)
    marks.label(ax, origin, "0", (-6, -4), size=13)
    marks.arrow(ax, origin, origin + scale * q, "probe", 3.5)
    marks.dots(ax, origin + scale * q, "probe", 6)
    marks.label(ax, origin + 0.7 * scale * q, "q", (7, -3), size=14, weight="bold")


def path_panel(ax: Axes, y_limits: ArrayLike, name: str, titled: bool = True) -> None:
    """Set up a panel for one objective against λ. Its name is the title or, if not `titled`, the y label."""
    text = name if len(name) > _MAX_SHORT_NAME else f"{name} on the path"
    title, y_label = (text, "") if titled else ("", text)
    marks.setup_axes(ax, np.array([(-0.05, 1.05), y_limits]), ("λ", y_label), title, plain=True)
    ax.set_xticks([0, 0.5, 1], ["0\np", "0.5", "1\nx"])
    ax.set_xlabel("λ", labelpad=-12)


def draw_curve(ax: Axes, vertices: FloatArray, is_violated: BoolArray) -> None:
    """Draw a curve, dashed and in the warning colour at the vertices where a claim `is_violated`."""
    marks.line(ax, np.where(is_violated[:, None], np.nan, vertices), "probe", 3, zorder=4)
    marks.line(ax, np.where(is_violated[:, None], vertices, np.nan), "alert", 3, "--", zorder=4)


def draw_pareto_point(ax: Axes, p: FloatArray) -> None:
    """Mark and label the Pareto point p at which a path starts."""
    marks.dots(ax, p, "pareto", 10)
    marks.label(ax, p, "p", (-7, -6), size=14)


def path_scene(axes: ui.Panels, view: ProblemPlotter, eps: ArrayLike, state: ui.State) -> ui.Readout:
    """Draw the path γ to the control `x`, and each objective along it. The control `lam` picks a point."""
    problem = view.problem
    solutions = view.draw_set(axes[0], eps, state.draft)
    p = np.asarray(geometry.verdict(problem, 0, state.x).witness)
    path = p + LAMBDA[:, None] * (state.x - p)
    path[-1] = state.x  # exactly, since x may lie on the boundary of the set
    current = round((len(LAMBDA) - 1) * state.lam)
    F = values_in_q(problem, path)
    chord = F[0] + LAMBDA[:, None] * (F[-1] - F[0])

    # The set's polygon lies slightly inside the true set. So Definition 3.3 itself decides both ends of
    # the path, and the midpoint of each run of points that the polygon does not contain.
    outside = ~solutions.contains(path)
    suspects = np.flatnonzero(outside[1:-1]) + 1
    runs = np.split(suspects, np.flatnonzero(np.diff(suspects) > 1) + 1) if len(suspects) else []
    for run in np.array([0]), *runs, np.array([-1]):
        outside[run] = not geometry.verdict(problem, eps, path[run[len(run) // 2]]).inside

    curves = [view.plot_coordinates(path), *(np.c_[LAMBDA, f] for f in F.T)]
    draw_pareto_point(axes[0], curves[0][0])
    for ax, curve in zip(axes, curves, strict=False):
        draw_curve(ax, curve, outside)
        marks.outlined_dot(ax, curve[current], size=11, marker="o")
    for ax, f in zip(axes[1:], chord.T, strict=False):
        marks.line(ax, np.c_[LAMBDA, f], "guide", 2, ":")

    if outside[-1]:
        sentence = "x is not in the set, so the proof says nothing about it. Drag x inside."
    elif np.isnan(F).any():
        sentence = "x is in the set, yet the path leaves Q: the lemma needs a convex Q."
    elif outside.any():
        sentence = "x is in the set, yet the path leaves it: without convexity F can rise above the chord."
    else:
        sentence = "The whole path from p to x stays in the set."
    facts = {
        "F(γ(λ))": _round_for_readout(F[current]),
        "λF(x) + (1 − λ)F(p)": _round_for_readout(chord[current]),
        "F(x)": _round_for_readout(F[-1]),
        "under the chords at this λ": bool((F[current] <= chord[current] + ROUNDING).all()),
    }
    return ui.Readout(sentence, facts)


def _round_for_readout(values: FloatArray) -> FloatArray:
    """Round to three decimals, except small nonzero values, which would lose most of their digits."""
    return np.where((np.abs(values) > 0.1) | (np.abs(values) < ROUNDING), values.round(3), values)


def level_curves(view: ProblemPlotter, nodes: tuple[int, int]) -> list[contourpy.ContourGenerator]:
    """Return a generator of level curves over the view for each objective, or none for one variable."""
    if view.problem.n_var == 1:
        return []
    x, y = (np.linspace(low, high, n) for (low, high), n in zip(view.decision_limits, nodes, strict=True))
    F = np.ma.masked_invalid(values_on_grid(view.problem, x, y))
    return [contourpy.contour_generator(x, y, f, line_type="Separate") for f in F.transpose(2, 0, 1)]


def draw_descent(
    axes: ui.Panels, view: ProblemPlotter, path: FloatArray, contours: Sequence[contourpy.ContourGenerator]
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Draw a descent's path, and the level curves and gradients at its end x. Return F(x), ∇F(x), q."""
    gradients, (value,) = view.problem.gradients(path[-1]), view.problem.evaluate(path[-1])
    q = ascent_direction(gradients)
    for i, contour in enumerate(contours):
        curves = shapely.MultiLineString(contour.lines(value[i]))
        marks.outline(axes[0], curves, "guide", 1.2 if i else 2.4, ":")
    marks.line(axes[0], view.plot_coordinates(path), "probe", 2, marker="o", markersize=5, zorder=4)
    _draw_gradients(axes[1], gradients, q, objective_names(view.problem, len(value)))
    return value, gradients, q
