"""Pictures of sets, archives and barcodes. Each draws on the given Axes, or on a new one, and returns it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ..archive import Archive
from ..geometry import Barcode, IntervalSet, Region, image
from ..geometry._base.values import HUGE, jumps, values_in_q
from ..problem import Problem
from . import marks
from .style import ROLES
from .styled import StyledAxes, StyledFigure, follow_view


def plot_set(
    shape: IntervalSet | Region,
    ax: Axes | None = None,
    *,
    role: str = "set",
    level: float = 0,
    width: float = 2,
) -> Axes:
    """Draw a set. Closed ends and edges are filled or solid, and open ones hollow or dashed.

    Intervals lie along the horizontal line at height `level`. `role` picks the colour: "set", "pareto"
    or "other", and `width` the weight of lines. In a notebook, show the result with `plot_set(s).figure`.
    """
    if not isinstance(shape, IntervalSet | Region):
        raise TypeError(f"shape is a {type(shape).__name__}; give an IntervalSet or a Region")
    _check_role(role)
    if isinstance(shape, IntervalSet):
        if ax is None:
            ax = _new_axes(("$x$", ""), height=1.2)
            ax.set_yticks([])
            ax.spines.left.set_visible(False)
        if isinstance(ax, StyledAxes):
            ax.has_intervals = True
        ends = np.array(shape.components).reshape(-1, 4)
        x, closed = ends[:, :2], ends[:, 2:].astype(bool)
        breaks = np.c_[x, np.full(len(x), np.nan)].ravel()
        marks.line(ax, np.c_[breaks, np.full(len(breaks), level)], role, 2.5 * width, solid_capstyle="butt")
        for chosen, hollow in (x[closed], False), (x[~closed], True):
            if len(chosen):
                marks.dots(ax, np.c_[chosen, np.full(len(chosen), level)], role, 10, hollow, marker="o")
    else:
        ax = ax or _new_axes(marks.DECISION)
        marks.area(ax, shape.geometry, role)
        marks.outline(ax, shape.geometry, role, 3)
        marks.outline(ax, shape.domain_edge, role, 0.8)
        marks.outline(ax, shape.closed_boundary, role, width)
        marks.outline(ax, shape.open_boundary, role, width, "--")
    ax.autoscale_view()
    return ax


def plot_image(
    problem: Problem, shape: IntervalSet | Region, ax: Axes | None = None, *, role: str = "set"
) -> Axes:
    """Draw F(shape) in objective space, for two objectives."""
    _check_role(role)
    geometry, ax = image(problem, shape), ax or _new_axes(marks.OBJECTIVE)
    marks.area(ax, geometry, role)
    marks.outline(ax, geometry, role, 3)
    ax.autoscale_view()
    return ax


def plot_archive(
    archive: Archive,
    ax: Axes | None = None,
    *,
    space: str = "objective",
    role: str = "set",
    size: float | None = None,
) -> Axes:
    """Draw the members of an archive in "objective" or in "decision" space, which must be a plane."""
    if space not in ("objective", "decision"):
        raise ValueError(f"space is {space!r}; give 'objective' or 'decision'")
    _check_role(role)
    points, names = (archive.F, marks.OBJECTIVE) if space == "objective" else (archive.X, marks.DECISION)
    if len(points) and points.shape[1] != 2:
        raise ValueError(
            f"{space} space has {points.shape[1]} dimensions; for other than two, use epsviz.explore"
        )
    ax = ax or _new_axes(names)
    marks.dots(ax, points, role, size or (5 if len(points) < 1000 else 2), rasterized=len(points) > 1000)
    ax.autoscale_view()
    return ax


def plot_barcode(code: Barcode, ax: Axes | None = None, *, until: float | None = None) -> Axes:
    """Draw one bar for each component, from its birth to its death, for t up to `until`."""
    ax = ax or _new_axes(("$t$", "component"), height=2.5)
    ends = [t for bar in code.bars for t in bar[:2] if t < np.inf]
    until = until or 1.25 * max(ends) or 1
    rows = np.arange(1, len(code.bars) + 1)
    ax.set(xlim=(-0.03 * until, until), ylim=(len(rows) + 0.7, 0.3), yticks=rows[:: len(rows) // 10 + 1])
    draw_bars(ax, code)
    return ax


def draw_bars(ax: Axes, code: Barcode) -> None:
    """Draw bars into a view that is already set, the first at height 1."""
    beyond = 2 * ax.get_xlim()[1]
    for row, bar in enumerate(code.bars, start=1):
        marks.line(ax, [(bar.birth, row), (min(bar.death, beyond), row)], "set", 6, solid_capstyle="butt")
        marks.dots(ax, (bar.birth, row), "set", 9)


def draw_graphs(ax: Axes, problem: Problem, names: Sequence[str]) -> None:
    """Draw each objective of a problem of one variable, and name it where it is last in view."""
    follow_view(ax, lambda: _draw_graphs_in_view(ax, problem, names))


def _draw_graphs_in_view(ax: Axes, problem: Problem, names: Sequence[str]) -> None:
    (left, right), (low, high) = ax.get_xlim(), ax.get_ylim()
    start, stop = np.clip([left, right], *problem.bounds[0])
    x = np.linspace(start, stop, 801)
    F = values_in_q(problem, x)
    for i, (f, name) in enumerate(zip(F.T, names, strict=True)):
        breaks = jumps(f.clip(-HUGE, HUGE)[:, None], 0.005 * (high - low))
        marks.line(ax, np.insert(np.c_[x, f], breaks, np.nan, axis=0), "guide", 2.6 - 1.3 * (i % 2))
        seen = np.flatnonzero((low <= f) & (f < high - (0.1 + 0.08 * (i // 2)) * (high - low)))
        if len(seen):
            spot = seen[0 if i % 2 == 0 else -1]
            marks.label(ax, (x[spot], f[spot]), name, (6 if i % 2 == 0 else -6, 3), size=14)


def _check_role(role: str) -> None:
    if role not in ROLES:
        raise ValueError(f"role is {role!r}; give one of {list(ROLES)}")


def _new_axes(labels: Sequence[str], height: float = 4) -> Axes:
    return StyledFigure((6, height), constrained=True).add_subplot(xlabel=labels[0], ylabel=labels[1])
