"""The pictures of Theorem 2.3 and of Lemma 3.5, for our examples and for a user's problem."""

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ... import geometry
from ..._ui import Readout, State
from ..._utils.aliases import BoolArray, FloatArray
from ...geometry._base.values import values_in_q
from ...plots import marks
from ...plots.spaces import Spaces
from .common import Keys, Panels

LAMBDA = np.linspace(0, 1, 101)
ROUNDING = 1e-9  # in the value of an objective
PATH_KEYS: Keys = [
    ("set", "area", marks.SET),
    ("pareto", "line", "Pareto set"),
    ("probe", "line", "the path γ"),
    ("guide", "dotted", "the chord"),
]
_SHORT_NAME = 4  # letters, beside which a narrow panel's title has room for more words
_LEVEL = 1e-4  # of the panel: an arrow that points down by less has its label above


def gradients_panel(ax: Axes) -> None:
    marks.frame(ax, [(-1.45, 1.45)] * 2, ("", ""), "the gradients at x, scaled to fit", equal=True)
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)


def draw_gradients(ax: Axes, gradients: FloatArray, q: FloatArray, names: Sequence[str]) -> None:
    """Draw the gradients from the origin, with their hull and q, as large as the panel allows."""
    if not np.isfinite(gradients).all():
        return
    on_line = len(q) == 1
    gradients, q = np.pad(gradients, ((0, 0), (0, 2 - len(q)))), np.r_[q, 0][:2]
    low, high = marks.span(np.vstack([gradients, [0, 0]])).T
    scale = 2 / ((high - low).max() or 1)
    origin = -scale * (low + high) / 2
    tips = origin + scale * gradients
    hull = shapely.MultiPoint(tips).convex_hull
    marks.area(ax, hull, "other")
    marks.outline(ax, hull.boundary if hull.area else hull, "other", 3)
    for i, (name, tip) in enumerate(zip(names, tips, strict=True)):
        marks.arrow(ax, origin, tip, "guide", 1.5)
        height = 7 + 15 * i if on_line else 7 if tip[1] - origin[1] > -_LEVEL else -7
        marks.label(ax, tip, f"∇{name}", (0, height), size=13)
    marks.dots(ax, origin, "guide", 12)
    marks.label(ax, origin, "0", (-6, -4), size=13)
    marks.arrow(ax, origin, origin + scale * q, "probe", 3.5)
    marks.dots(ax, origin + scale * q, "probe", 6)
    marks.label(ax, origin + 0.7 * scale * q, "q", (7, -3), size=14, weight="bold")


def path_panel(ax: Axes, values: ArrayLike, name: str, titled: bool = True) -> None:
    """Lay out a panel for one objective along the path from p to x."""
    words = name if len(name) > _SHORT_NAME else f"{name} on the path"
    marks.frame(
        ax, np.array([(-0.05, 1.05), values]), ("λ", words * (not titled)), words * titled, plain=True
    )
    ax.set_xticks([0, 0.5, 1], ["0\np", "0.5", "1\nx"])
    ax.set_xlabel("λ", labelpad=-12)


def draw_curve(ax: Axes, points: FloatArray, faulty: BoolArray) -> None:
    marks.line(ax, np.where(faulty[:, None], np.nan, points), "probe", 3, zorder=4)
    marks.line(ax, np.where(faulty[:, None], points, np.nan), "alert", 3, "--", zorder=4)


def draw_pareto_point(ax: Axes, p: FloatArray) -> None:
    marks.dots(ax, p, "pareto", 10)
    marks.label(ax, p, "p", (-7, -6), size=14)


def path_scene(axes: Panels, view: Spaces, eps: ArrayLike, s: State) -> Readout:
    """Draw the path from a Pareto point that is no worse than x, and each objective along it."""
    problem = view.problem
    shape = view.draw_set(axes[0], eps, s.draft)
    p = np.asarray(geometry.verdict(problem, 0, s.x).witness)
    path, here = p + LAMBDA[:, None] * (s.x - p), round(100 * s.lam)
    path[-1] = s.x
    F, outside = values_in_q(problem, path), ~shape.contains(path)
    # The outline is drawn a hair inside the set, so each stretch that seems to be out gets a verdict.
    inner = np.flatnonzero(outside[1:-1]) + 1
    stretches = np.split(inner, np.flatnonzero(np.diff(inner) > 1) + 1) if len(inner) else []
    for rows in np.array([0]), *stretches, np.array([-1]):
        outside[rows] = not geometry.verdict(problem, eps, path[rows[len(rows) // 2]]).inside
    chord = F[0] + LAMBDA[:, None] * (F[-1] - F[0])

    drawn = view.placed(path)
    draw_pareto_point(axes[0], drawn[0])
    for ax, points in zip(axes, [drawn, *(np.c_[LAMBDA, f] for f in F.T)], strict=False):
        draw_curve(ax, points, outside)
        marks.dots(ax, points[here], "probe", 11, marker="o", markeredgecolor="black", markeredgewidth=1)
    for ax, f in zip(axes[1:], chord.T, strict=False):
        marks.line(ax, np.c_[LAMBDA, f], "guide", 2, ":")

    if outside[-1]:
        verdict = "x is not in the set, so the proof says nothing about it. Drag x inside."
    elif np.isnan(F).any():
        verdict = "x is in the set, yet the path leaves Q: the lemma needs a convex Q."
    elif outside.any():
        verdict = "x is in the set, yet the path leaves it: without convexity F can rise above the chord."
    else:
        verdict = "The whole path from p to x stays in the set."
    facts = {
        "F(γ(λ))": _short(F[here]),
        "λF(x) + (1 − λ)F(p)": _short(chord[here]),
        "F(x)": _short(F[-1]),
        "under the chords at this λ": bool((F[here] <= chord[here] + ROUNDING).all()),
    }
    return Readout(verdict, facts)


def _short(values: FloatArray) -> FloatArray:
    """Round to three decimals, unless that would leave little of a value."""
    return np.where((np.abs(values) > 0.1) | (np.abs(values) < ROUNDING), values.round(3), values)
