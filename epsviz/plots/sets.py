"""Plot sets, their images, archives and barcodes."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ..archive import Archive
from ..geometry import Barcode, IntervalSet, Region, image
from ..geometry._base.values import HUGE, jump_rows, values_in_q
from ..problem import Problem
from . import marks
from .style import ROLES
from .styled_figure import StyledAxes, StyledFigure, draw_view_dependent

_MANY_POINTS = 1000  # more get small markers, and are rasterised to keep vector files small
_GRAPH_POINTS = 801  # about one for each pixel across an Axes
_MIN_JUMP = 0.005  # as a fraction of the height of the Axes; a graph is not broken at a smaller step


def plot_set(
    shape: IntervalSet | Region,
    ax: Axes | None = None,
    *,
    role: str = "set",
    level: float = 0,
    width: float = 2,
) -> Axes:
    """Draw a set in decision space.

    End points that belong to the set are filled, and the others hollow. Edges that belong to it are
    solid, and the others dashed.

    Parameters
    ----------
    shape : IntervalSet or Region
        The set, such as a result of `epsviz.approximate_set`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default a new figure is made, which pyplot does not manage.
    role : str, default "set"
        What the set stands for, which decides its colour: "set" is blue, "pareto" black and "other" green.
    level : float, default 0
        The height of the horizontal line on which an `IntervalSet` is drawn.
    width : float, default 2
        The width of a region's edges, in points. Intervals are 2.5 times as thick.

    Returns
    -------
    matplotlib.axes.Axes
        The Axes drawn on. In a notebook, end the cell with its `.figure` to show it.

    Raises
    ------
    TypeError
        If `shape` is neither an `IntervalSet` nor a `Region`.
    ValueError
        If `role` is unknown.

    Examples
    --------
    >>> import epsviz as ev
    >>> problem = ev.problems.two_parabolas()
    >>> ax = plot_set(ev.approximate_set(problem, 1))
    >>> plot_set(ev.approximate_set(problem, 0), ax, role="pareto", level=1).figure
    <Figure>
    """
    if not isinstance(shape, IntervalSet | Region):
        raise TypeError(f"shape is a {type(shape).__name__}; give an IntervalSet or a Region")
    _check_role(role)
    if isinstance(shape, IntervalSet):
        if ax is None:
            ax = _new_axes(("$x$", ""), height=1.2)
            ax.set_yticks([])
            ax.spines.left.set_visible(False)
        _draw_interval_set(ax, shape, role, level, width)
    else:
        ax = ax or _new_axes(marks.DECISION_LABELS)
        marks.area(ax, shape.geometry, role)
        marks.outline(ax, shape.geometry, role, 3)  # components that are curves or points
        marks.outline(ax, shape.domain_edge, role, 0.8)
        marks.outline(ax, shape.closed_boundary, role, width)
        marks.outline(ax, shape.open_boundary, role, width, "--")
    ax.autoscale_view()
    return ax


def _draw_interval_set(ax: Axes, shape: IntervalSet, role: str, level: float, width: float) -> None:
    if isinstance(ax, StyledAxes):
        ax.has_intervals = True
    intervals = np.array(shape.components).reshape(-1, 4)  # rows (lo, hi, lo_closed, hi_closed)
    ends, closed = intervals[:, :2], intervals[:, 2:].astype(bool)
    x = np.c_[ends, np.full(len(ends), np.nan)].ravel()  # NaN breaks the line between intervals
    marks.line(ax, np.c_[x, np.full(len(x), level)], role, 2.5 * width, solid_capstyle="butt")
    for x, hollow in (ends[closed], False), (ends[~closed], True):
        if len(x):
            marks.dots(ax, np.c_[x, np.full(len(x), level)], role, 10, hollow, marker="o")


def plot_image(
    problem: Problem, shape: IntervalSet | Region, ax: Axes | None = None, *, role: str = "set"
) -> Axes:
    """Draw the image F(shape) of a set in objective space.

    Parameters
    ----------
    problem : Problem
        A problem with two objectives, which gives F.
    shape : IntervalSet or Region
        A set in the problem's decision space.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default a new figure is made.
    role : str, default "set"
        Decides the colour, as in `plot_set`.

    Returns
    -------
    matplotlib.axes.Axes
        The Axes drawn on.

    Examples
    --------
    >>> import epsviz as ev
    >>> problem = ev.problems.two_parabolas()
    >>> plot_image(problem, ev.approximate_set(problem, 1)).figure
    <Figure>
    """
    _check_role(role)
    geometry = image(problem, shape)
    ax = ax or _new_axes(marks.OBJECTIVE_LABELS)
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
    """Draw the members of an archive as a scatter plot.

    Parameters
    ----------
    archive : Archive
        The archive, such as a result of `epsviz.search`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default a new figure is made.
    space : {"objective", "decision"}, default "objective"
        Whether to draw `archive.F` or `archive.X`. It must have two columns.
    role : str, default "set"
        Decides the colour and the marker, as in `plot_set`.
    size : float, optional
        The size of the markers, in points. By default it is 5, or 2 for 1,000 members or more.

    Returns
    -------
    matplotlib.axes.Axes
        The Axes drawn on.

    Raises
    ------
    ValueError
        If the space does not have two dimensions, or if `space` or `role` is unknown.

    Examples
    --------
    >>> import epsviz as ev
    >>> archive = ev.search(ev.problems.tanaka(), 0.1, n=1000)
    >>> plot_archive(archive, space="decision").figure
    <Figure>
    """
    if space not in ("objective", "decision"):
        raise ValueError(f"space is {space!r}; give 'objective' or 'decision'")
    _check_role(role)
    points = archive.F if space == "objective" else archive.X
    if len(points) and points.shape[1] != 2:
        raise ValueError(
            f"{space} space has {points.shape[1]} dimensions; for other than two, use epsviz.explore"
        )
    ax = ax or _new_axes(marks.OBJECTIVE_LABELS if space == "objective" else marks.DECISION_LABELS)
    size = size or (5 if len(points) < _MANY_POINTS else 2)
    marks.dots(ax, points, role, size, rasterized=len(points) > _MANY_POINTS)
    ax.autoscale_view()
    return ax


def plot_barcode(code: Barcode, ax: Axes | None = None, *, until: float | None = None) -> Axes:
    """Draw a persistence barcode: a bar for each component, over the values of t for which it exists.

    Parameters
    ----------
    code : Barcode
        A result of `epsviz.geometry.barcode`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default a new figure is made.
    until : float, optional
        The largest t shown. By default it is 1.25 times the last finite birth or death.

    Returns
    -------
    matplotlib.axes.Axes
        The Axes drawn on.

    Examples
    --------
    >>> import epsviz as ev
    >>> plot_barcode(ev.geometry.barcode(ev.problems.quartic()), until=40).figure
    <Figure>
    """
    ax = ax or _new_axes(("$t$", "component"), height=2.5)
    finite_ends = [t for bar in code.bars for t in (bar.birth, bar.death) if t < np.inf]
    until = until or 1.25 * max(finite_ends) or 1
    rows = np.arange(1, len(code.bars) + 1)
    ax.set(xlim=(-0.03 * until, until), ylim=(len(rows) + 0.7, 0.3), yticks=rows[:: len(rows) // 10 + 1])
    draw_bars(ax, code)
    return ax


def draw_bars(ax: Axes, code: Barcode) -> None:
    """Draw the bars of a barcode at heights 1, 2, …, on an Axes whose limits are already set."""
    out_of_view = 2 * ax.get_xlim()[1]  # where infinite bars are cut off
    for row, bar in enumerate(code.bars, start=1):
        end = min(bar.death, out_of_view)
        marks.line(ax, [(bar.birth, row), (end, row)], "set", 6, solid_capstyle="butt")
        marks.dots(ax, (bar.birth, row), "set", 9)


def draw_graphs(ax: Axes, problem: Problem, names: Sequence[str]) -> None:
    """Draw and label the graph of each objective of a problem of one variable, resampling on a zoom.

    The graphs alternate: thick with the label at the left, then thin with the label at the right.
    """

    def draw() -> None:
        low, high = ax.get_ylim()
        start, stop = np.clip(ax.get_xlim(), *problem.bounds[0])
        x = np.linspace(start, stop, _GRAPH_POINTS)
        for i, (f, name) in enumerate(zip(values_in_q(problem, x).T, names, strict=True)):
            width, end, offset = (1.3, -1, (-6, 3)) if i % 2 else (2.6, 0, (6, 3))
            breaks = jump_rows(f.clip(-HUGE, HUGE)[:, None], _MIN_JUMP * (high - low))
            graph = np.c_[x, f]
            marks.line(ax, np.insert(graph, breaks, np.nan, axis=0), "guide", width)
            headroom = (0.1 + 0.08 * (i // 2)) * (high - low)  # each further label on a side sits lower
            anchors = graph[(low <= f) & (f < high - headroom)]
            if len(anchors):
                marks.label(ax, anchors[end], name, offset, size=14)

    draw_view_dependent(ax, draw)


def _check_role(role: str) -> None:
    if role not in ROLES:
        raise ValueError(f"role is {role!r}; give one of {list(ROLES)}")


def _new_axes(labels: Sequence[str], height: float = 4) -> Axes:
    figure = StyledFigure((6, height), constrained=True)
    ax: Axes = figure.add_subplot(xlabel=labels[0], ylabel=labels[1])
    return ax
