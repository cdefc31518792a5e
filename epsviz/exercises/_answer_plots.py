"""Draw what a learner has constructed."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..plots import marks

_MOST_LABELS = 12  # beyond that they would hide the points


def frame_points(ax: Axes, points: Any, labels: Sequence[str] = marks.OBJECTIVE, equal: bool = False) -> None:
    """Fix a view that holds these points."""
    marks.frame(ax, marks.padded(np.array(points, dtype=float), 0.25), labels, equal=equal)


def frame_line(ax: Axes, numbers: Any, rows: Sequence[str]) -> None:
    """Fix a view of number lines that hold these numbers, at the heights 0, 1, … from the top."""
    span = marks.padded(np.array(numbers, dtype=float)[:, None], 0.08)[0]
    marks.frame(ax, [span, (len(rows) - 0.4, -0.6)], ("", ""))
    ax.set_yticks(range(len(rows)), rows)


def draw_points(ax: Axes, points: Any, roles: Sequence[str], names: Sequence[str] = ()) -> None:
    """Mark each point in its role. Points that coincide share a label."""
    places = np.array(points, dtype=float)
    labels: dict[tuple[float, ...], list[str]] = {}
    for place, role in zip(places, roles, strict=True):
        marks.dots(ax, place, role, 10)
    for place, name in zip(places[:_MOST_LABELS], names, strict=False):
        labels.setdefault(tuple(place), []).append(name)
    for at, shared in labels.items():
        marks.label(ax, at, ", ".join(shared), (7, 5))


def draw_cone(ax: Axes, apex: Any, role: str) -> None:
    """Shade the cone above a point. Its apex is hollow, since it does not belong."""
    marks.dots(ax, np.array(apex, dtype=float), role, 15, hollow=True, marker="o", zorder=3.5)
    marks.cone(ax, np.array(apex, dtype=float), role, width=1.2, alpha=0.5)


def add_legend(ax: Axes, keys: Sequence[marks.Key]) -> None:
    """Put a legend under the picture."""
    figure = ax.get_figure(root=True)
    assert figure is not None
    marks.legend(figure, keys, columns=min(len(keys), 3), loc="outside lower center", size=11)
