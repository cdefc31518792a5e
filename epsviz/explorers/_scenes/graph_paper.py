"""A panel ruled as graph paper, on which the lessons compare a few draggable points."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ... import _ui as ui
from ..._utils.aliases import FloatArray
from ...plots import marks

GRAPH_PAPER = [(0, 10), (0, 4)]
"""The ranges of the graph paper on which the first lessons compare a few points."""


def draw_graph_paper(
    ax: Axes,
    labels: Sequence[str] = marks.OBJECTIVE_LABELS,
    title: str = "objective space: lower left is better",
) -> None:
    """Set up a panel as graph paper, with a line at every whole number."""
    marks.setup_axes(ax, np.array(GRAPH_PAPER) + [-0.25, 0.25], labels, title, equal=True)
    ax.set(xticks=range(11), yticks=range(5), axisbelow=True)
    ax.grid(color="0.88")


def draggable_point(
    name: str, at: tuple[float, float], role: str | None = "probe", step: float = 0.5
) -> ui.DraggablePoint:
    """Make a point that can be dragged over the graph paper. With no `role`, the scene must draw it."""
    return ui.DraggablePoint(name, name, at, GRAPH_PAPER, step, role=role)


def draggable_points(start: Mapping[str, tuple[float, float]], step: float = 0.5) -> list[ui.DraggablePoint]:
    """Return a control for each named point of a finite set in the plane. The scene must draw them."""
    return [draggable_point(name, position, None, step) for name, position in start.items()]


def positions(s: ui.State, names: Iterable[str]) -> FloatArray:
    """Return the present positions of the named points, one in each row."""
    return np.array([getattr(s, name) for name in names])


def label_points(ax: Axes, positions: FloatArray, names: NDArray[np.str_]) -> None:
    """Write each point's name beside it. Points that coincide share one label."""
    for position in np.unique(positions, axis=0):
        names_here = names[(positions == position).all(axis=1)]
        marks.label(ax, position, " ".join(names_here), (11, 9), size=14, weight="bold")
