"""The picture that most theory lessons share: the set, a point x to test, and the witness y."""

import numpy as np
from matplotlib.axes import Axes

from ... import geometry
from ..._ui import Readout
from ..._utils.aliases import FloatArray
from ...geometry import IntervalSet, Standing, Verdict
from ...plots import marks
from ...plots.marks import SET
from ...plots.spaces import Spaces
from ...plots.styled import magnified
from .common import Keys, Panels, tidy

CONE: marks.Key = ("witness", "area", "y −ε-dominates these")
_SENTENCES = {
    Standing.CLEAR: "x is in the set: no y has F(y) + ε ≤ F(x).",
    Standing.EQUAL: "x is in the set, just: F(y) + ε equals F(x), and −ε-dominance needs “≠”.",
    Standing.TIED: "x is out, just: y −ε-dominates it. But no y has F(y) + ε < F(x) in every objective.",
    Standing.BEATEN: "x is out: F(y) + ε < F(x) in every objective.",
    Standing.INFEASIBLE: "x is not in Q.",
}


def background(axes: Panels, view: Spaces, k: int = 2) -> Keys:
    """Draw decision space and, for two objectives, objective space."""
    view.decision_space(axes[0], k)
    line = view.problem.n_var == 1
    keys: Keys = [("set", "line" if line else "area", SET)]
    keys += [("set", "hollow", "open end")] if line else [("set", "dashed", "open edge")]
    if k == 2:
        view.objective_space(axes[1])
        keys += [
            ("pareto", "line", "Pareto set, front"),
            ("witness", "dotted", "front + ε"),
        ]
    elif line and k == 1:
        keys += [("witness", "dotted", "lowest value + ε")]
    else:
        keys += [("pareto", "area" if k > 2 and not line else "line", "Pareto set")]
    return [*keys, ("probe", "dot", "x"), ("witness", "dot", "strongest rival y"), *[CONE] * (k == 2)]


def scene(axes: Panels, view: Spaces, eps: FloatArray, x: FloatArray, draft: bool) -> Readout:
    """Draw the set, the point and its witness, and give the verdict."""
    shape = view.draw_set(axes[0], eps, draft)
    found = geometry.verdict(view.problem, eps, x)
    draw_witness(axes[0], view, found, eps)
    if len(eps) == 2:
        view.draw_image(axes[1], eps, shape)
        draw_comparison(axes[1], found, eps)
    if isinstance(shape, IntervalSet):
        return explain(view, found, eps, {"the set": shape})
    return explain(
        view, found, eps, {"components": len(shape.components), "area": float(f"{shape.area:.3g}")}
    )


def explain(
    view: Spaces, found: Verdict, eps: FloatArray, facts: dict[str, object], shows_y: bool = True
) -> Readout:
    """Put a verdict into words, with the numbers that decide it."""
    closest = " The y shown comes closest." * (shows_y and found.standing == Standing.CLEAR)
    facts = facts | {"x": found.x}
    if found.value is not None and found.witness is not None and found.witness_value is not None:
        shifted = found.value if found.standing == Standing.EQUAL else found.witness_value + eps
        size = np.abs(np.nan_to_num([shifted, found.value], posinf=0, neginf=0)).max(axis=0) + eps + 1e-290
        witness = tidy(found.witness, np.ptp(view.problem.bounds, axis=1))
        facts |= {"F(x)": found.value, "y": witness, "F(y) + ε": tidy(shifted, size / 1000)}
    for names, values in (view.problem.variable_names, found.x), (view.problem.objective_names, found.value):
        if names and values is not None:
            facts = facts | {
                name: float(value) for name, value in zip(names, values, strict=True) if name not in facts
            }
    return Readout(_SENTENCES[found.standing] + closest, facts)


def draw_witness(ax: Axes, view: Spaces, found: Verdict, eps: FloatArray) -> None:
    """Mark y in decision space. On a graph, also raise each of its values by ε, beside those of x."""
    if found.value is None or found.witness is None or found.witness_value is None:
        return
    if view.problem.n_var == 2:
        marks.dots(ax, found.witness, "witness", 9, zorder=5)
        marks.label(ax, found.witness, "y", (-7, -6), size=14)
        return
    (x,), (y,) = found.x, found.witness
    marks.line(
        ax, [(x, view.strip), (x, min(found.value.max(), view.decision[1, 1]))], "probe", 1.5, zorder=2
    )
    marks.dots(ax, [(x, f) for f in found.value], "probe", 8, zorder=5)
    marks.dots(ax, [(y, f) for f in found.witness_value], "witness", 6, zorder=5)
    for f, tolerance in zip(found.witness_value, eps, strict=True):
        marks.arrow(ax, (y, f), (y, f + tolerance), "witness")
    if len(eps) == 1:
        marks.line(ax, np.c_[view.decision[0], found.witness_value.repeat(2) + eps], "witness", 2, ":")


def draw_comparison(ax: Axes, found: Verdict, eps: FloatArray) -> None:
    """In objective space, show F(x) against the cone that y −ε-dominates."""
    if found.value is None or found.witness_value is None:
        return
    apex = found.witness_value + eps
    marks.cone(ax, apex, "witness", width=1.2, alpha=0.45)
    marks.arrow(ax, found.witness_value, apex, "witness")
    marks.dots(ax, found.witness_value, "witness", 8, zorder=5)
    draw_value(ax, found.value)


def draw_value(ax: Axes, value: FloatArray) -> None:
    """Mark F(x) in objective space, at the edge of the view if it lies beyond the whole picture."""
    at = value if magnified(ax) else np.minimum(value, [ax.get_xlim()[1], ax.get_ylim()[1]])
    marks.dots(ax, at, "probe", 9, zorder=6, markeredgecolor="black", markeredgewidth=1, clip_on=False)
    if (at == value).all():
        marks.tag(ax, at, "F(x)")
    else:
        marks.tag(ax, at, "F(x), further out", (-8 if at[0] > np.mean(ax.get_xlim()) else 8, -6))


def ends(view: Spaces, eps: FloatArray) -> list[float]:
    """List the ends of the set's intervals, for x to snap to."""
    return [end for part in geometry.approximate_set(view.problem, eps).components for end in part[:2]]
