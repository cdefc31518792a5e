"""Draw the example that a learner has given. A role is the name of a colour and a marker in `plots.style`."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..plots import marks

_MAX_LABELS = 12  # more would hide the points


def frame_points(
    ax: Axes, points: ArrayLike, labels: Sequence[str] = marks.OBJECTIVE_LABELS, equal: bool = False
) -> None:
    """Set the limits of the axes so that they hold these points, and label the axes."""
    marks.setup_axes(ax, marks.padded_range(np.array(points, dtype=float), 0.25), labels, equal=equal)


def frame_number_lines(ax: Axes, numbers: ArrayLike, names: Sequence[str]) -> None:
    """Set up one number line for each name, at the heights 0, 1, … from the top, to hold these numbers."""
    x_limits = marks.padded_range(np.array(numbers, dtype=float)[:, None], 0.08)[0]
    marks.setup_axes(ax, [x_limits, (len(names) - 0.4, -0.6)], ("", ""))
    ax.set_yticks(range(len(names)), names)


def draw_points(ax: Axes, points: ArrayLike, roles: Sequence[str], names: Sequence[str] = ()) -> None:
    """Mark each point in its role, and write its name beside it. Points that coincide share a label."""
    positions = np.array(points, dtype=float)
    for position, role in zip(positions, roles, strict=True):
        marks.dots(ax, position, role, 10)
    names_at: dict[tuple[float, ...], list[str]] = {}
    for position, name in zip(positions[:_MAX_LABELS], names, strict=False):
        names_at.setdefault(tuple(position), []).append(name)
    for point, shared in names_at.items():
        marks.label(ax, point, ", ".join(shared), (7, 5))


def draw_cone(ax: Axes, apex: ArrayLike, role: str) -> None:
    """Shade the points that `apex` dominates. The apex is hollow, since it does not dominate itself."""
    position = np.array(apex, dtype=float)
    marks.dots(ax, position, role, 15, hollow=True, marker="o", zorder=3.5)
    marks.cone(ax, position, role, width=1.2, alpha=0.5)


def add_legend(ax: Axes, entries: Sequence[marks.LegendEntry]) -> None:
    """Put a legend under the picture. An entry is a role, a kind of mark and a label."""
    figure = ax.get_figure(root=True)
    assert figure is not None
    marks.legend(figure, entries, columns=min(len(entries), 3), loc="outside lower center", size=11)


def add_point_legend(ax: Axes, labels: Mapping[str, str]) -> None:
    """Put a legend under the picture that has a dot and a label for each role."""
    add_legend(ax, [(role, "dot", label) for role, label in labels.items()])
