"""Drawing primitives: markers, lines, areas, arrows, labels and the legend.

Each takes a `role`, a key of `style.ROLES`, which decides its colour and marker. Further keyword arguments
go to the matplotlib artist and override the defaults. Sizes, widths and offsets are in points.
"""

from collections.abc import Sequence
from functools import partial
from typing import TypeAlias

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Patch, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import offset_copy
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray
from ..geometry.regions import parts
from .style import FONT_FAMILY, LINE_STYLE, ROLES, TEXT_SIZE, Properties, text_style
from .styled_figure import draw_view_dependent

LegendEntry: TypeAlias = tuple[str, str, str]
"""A legend entry: role, kind and label. The kinds are dot, hollow, line, dashed, dotted and area."""

DECISION_LABELS = ("$x_1$", "$x_2$")
OBJECTIVE_LABELS = ("$f_1$", "$f_2$")
SET_LABEL = r"$P_{Q,\varepsilon}$"

_DECIMATE_ABOVE = 2000  # fewer points are quick enough to draw in full
_CELLS_PER_MARKER = 1.6  # along each axis: markers in neighbouring cells then overlap, and leave no gaps
_MARKER_SCALE = {"P": 1.3}  # the thin arms of a plus would vanish among dots of its size
_QUARTER_CIRCLE_SEGMENTS = 128  # enough to look round at any zoom
_MIN_ARROW_LENGTH = 0.004  # as a fraction of the Axes; a shorter arrow would be a head with no direction
_LEGEND_STYLE: Properties = {
    "frameon": False,
    "numpoints": 1,
    "markerscale": 1,
    "borderpad": 0.4,
    "handlelength": 2,
    "handleheight": 0.7,
    "borderaxespad": 0,
    "columnspacing": 1.3,
    "handletextpad": 0.5,
    "labelspacing": 0.25,
}


def setup_axes(
    ax: Axes,
    box: ArrayLike,
    labels: Sequence[str],
    title: str = "",
    *,
    equal: bool = False,
    plain: bool = False,
) -> None:
    """Set the limits `box = (xlim, ylim)`, the axis labels and the title.

    `equal` gives both axes one scale. `plain` turns mathtext off, for a user's names that may contain "$".
    """
    (left, right), (bottom, top) = np.asarray(box)
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal" if equal else "auto")
    ax.set_xlabel(labels[0], parse_math=not plain, labelpad=1)
    ax.set_ylabel(labels[1], parse_math=not plain)
    ax.set_title(title, parse_math=not plain, y=1)
    for axis in ax.xaxis, ax.yaxis:
        if axis.get_scale() == "linear":
            axis.get_major_locator().set_params(nbins=6, steps=[1, 2, 5, 10])  # type: ignore[call-arg]


def finite_range(values: FloatArray) -> FloatArray:
    """Return a row (lowest, highest) of the finite values in each column, or (0, 0) if it has none."""
    finite = np.atleast_2d(np.where(np.isfinite(values), values, np.nan).T)
    lowest, highest = np.fmin.reduce(finite, axis=1), np.fmax.reduce(finite, axis=1)  # these skip NaN
    return np.column_stack([np.nan_to_num(lowest), np.nan_to_num(highest)])


def padded_range(values: FloatArray, share: float = 0.05) -> FloatArray:
    """Return axis limits for each column: its range widened by `share` at each end, and never empty."""
    low, high = finite_range(values).T
    margin = np.where(low < high, share * (high - low), np.maximum(np.abs(low), 1) / 2)
    return np.column_stack([low - margin, high + margin])


def size_in_points(ax: Axes) -> FloatArray:
    """Return the width and the height of the Axes."""
    return np.array(ax.bbox.size, dtype=np.float64) * 72 / ax.figure.dpi


def dots(
    ax: Axes, points: ArrayLike, role: str, size: float = 7, hollow: bool = False, **options: object
) -> Line2D:
    """Draw a marker at each point. A hollow marker means that the point is not in the set."""
    colour, _, marker = ROLES[role]
    shape = {"marker": marker, "markersize": size, "markeredgewidth": 2 if hollow else 0, "linestyle": "none"}
    colours = {"markerfacecolor": "white" if hollow else colour, "markeredgecolor": colour}
    return _add_line(ax, points, {"zorder": 4, **shape, **colours, **options})


def scatter(ax: Axes, points: FloatArray, role: str, size: float | None = None, **options: object) -> None:
    """Draw many points, skipping those that others would cover. The axis limits must already be set.

    By default, the more points there are, the smaller the markers.
    """
    size_for_count = float(np.clip(9 - 1.5 * np.log10(len(points) + 1), 2.5, 7))
    diameter = size or size_for_count * _MARKER_SCALE.get(ROLES[role].marker, 1)
    properties: Properties = options
    draw_view_dependent(ax, lambda: dots(ax, _decimate(ax, points, diameter), role, diameter, **properties))


def _decimate(ax: Axes, points: FloatArray, diameter: float) -> FloatArray:
    """Return one point from each occupied cell of a grid over the view, with cells smaller than a marker."""
    if len(points) <= _DECIMATE_ABOVE:
        return points
    n_cells = (size_in_points(ax) * _CELLS_PER_MARKER / diameter).astype(int)
    low, high = ax.transScale.transform(ax.viewLim.get_points())
    scaled = points if ax.transScale.is_affine else ax.transScale.transform(points)
    density = n_cells / (high - low)
    # Points out of view fall into an extra border of cells, which is dropped.
    i, j = (((scaled[:, a] - low[a]) * density[a] + 1).clip(0, n_cells[a] + 1).astype(int) for a in (0, 1))
    row_in_cell = np.full(n_cells + 2, -1)
    row_in_cell[i, j] = np.arange(len(points))
    rows = row_in_cell[1:-1, 1:-1]
    return points[rows[rows >= 0]]


def line(
    ax: Axes, points: ArrayLike, role: str, width: float = 2, style: str = "-", **options: object
) -> Line2D:
    """Draw a polyline, broken at rows of NaN. Dashed means an open edge, and dotted a construction line."""
    defaults = {"color": ROLES[role].color, "linewidth": width, "linestyle": style, "zorder": 3}
    return _add_line(ax, points, defaults | options)


def _add_line(ax: Axes, points: ArrayLike, properties: Properties) -> Line2D:
    x, y = np.reshape(points, (-1, 2)).T
    artist = Line2D(x, y, **(LINE_STYLE | properties))
    if ax.get_autoscalex_on() or ax.get_autoscaley_on():
        return ax.add_line(artist)
    ax.add_artist(artist)  # quicker than add_line, which updates data limits that a fixed view never reads
    return artist


def outline(
    ax: Axes, geometry: shapely.Geometry, role: str, width: float = 2, style: str = "-", **options: object
) -> None:
    """Draw the lines and points of a geometry, and ignore its polygons."""
    pieces = parts(geometry)
    dimensions = shapely.get_dimensions(pieces)
    curves, points = pieces[dimensions == 1], pieces[dimensions == 0]
    if len(curves):
        broken = [np.vstack([shapely.get_coordinates(curve), [np.nan, np.nan]]) for curve in curves]
        line(ax, np.vstack(broken), role, width, style, **options)
    if len(points):
        dots(ax, shapely.get_coordinates(points), role, 2 * width + 3, hollow=False, marker="o", **options)


def area(ax: Axes, geometry: shapely.Geometry, role: str, **options: object) -> None:
    """Fill the polygons of a geometry, except for their holes, and ignore its lines and points."""
    rings = shapely.get_rings(shapely.orient_polygons(parts(geometry)))
    if len(rings):
        path = Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))
        properties: Properties = {"facecolor": ROLES[role].fill, "linewidth": 0, "zorder": 1, **options}
        ax.add_artist(PathPatch(path, **properties))  # add_patch would loop over the vertices in Python
        ax.update_datalim(path.vertices)


def disc(centre: ArrayLike, radius: float) -> shapely.Polygon:
    """Return a disc as a polygon."""
    return shapely.Point(centre).buffer(radius, quad_segs=_QUARTER_CIRCLE_SEGMENTS)


def cone(ax: Axes, apex: ArrayLike, role: str, sign: int = 1, width: float = 2, **options: object) -> None:
    """Shade the dominance cone of all points ≥ `apex`, or ≤ `apex` if `sign` is −1, and draw its edges."""
    x, y = np.asarray(apex)
    far_x = x + sign * 2 * np.ptp([x, *ax.get_xlim()])
    far_y = y + sign * 2 * np.ptp([y, *ax.get_ylim()])
    area(ax, shapely.box(x, y, far_x, far_y), role, **options)
    line(ax, [(x, far_y), (x, y), (far_x, y)], role, width)


def arrow(ax: Axes, start: ArrayLike, end: ArrayLike, role: str, width: float = 2, gap: float = 0) -> None:
    """Draw an arrow whose tip stops `gap` points before `end`, unless it is too short to see."""
    (x0, y0), (x1, y1) = np.asarray(start), np.asarray(end)
    tail, tip, low, high = ax.transScale.transform([(x0, y0), (x1, y1), *ax.viewLim.get_points()])
    if np.hypot(*((tip - tail) / (high - low))) > _MIN_ARROW_LENGTH:
        head: Properties = {"arrowstyle": "-|>", "mutation_scale": 8 + 3 * width, "shrinkB": gap}
        shaft: Properties = {"color": ROLES[role].color, "linewidth": width, "shrinkA": 0}
        ax.add_artist(FancyArrowPatch((x0, y0), (x1, y1), zorder=5, **head, **shaft))


class _PointLabel(Text):
    """Text that may overhang its Axes, but is hidden while the point that it names is out of view."""

    def get_visible(self) -> bool:
        in_limits = self.axes is not None and self.axes.viewLim.contains(*self.get_position())
        return super().get_visible() and bool(in_limits)


def label(
    ax: Axes, at: ArrayLike, text: str, offset: tuple[float, float] = (8, 6), **options: object
) -> None:
    """Write plain text at `offset` from a point, aligned so that it extends away from the point."""
    x, y = np.asarray(at)
    placement = {
        "transform": offset_copy(ax.transData, ax.get_figure(root=True), *offset, units="points"),
        "zorder": 7,
        "ha": {-1: "right", 0: "center", 1: "left"}[np.sign(offset[0])],
        "va": {-1: "top", 0: "center", 1: "bottom"}[np.sign(offset[1])],
    }
    properties = text_style(**(placement | options))
    ax.add_artist(_PointLabel(x, y, text, parse_math=False, clip_on=False, **properties))


def boxed_label(
    ax: Axes, at: ArrayLike, text: str, offset: tuple[float, float] = (8, 6), **options: object
) -> None:
    """Write a `label` in a translucent white box, to keep it legible over other artists."""
    box = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
    label(ax, at, text, offset, bbox=box, **options)


def legend(
    figure: Figure,
    keys: Sequence[LegendEntry],
    columns: int | None = None,
    loc: str = "lower center",
    size: float = TEXT_SIZE,
) -> Legend:
    """Add a figure legend, by default in one row below the Axes, where it covers no data."""
    font = {"family": FONT_FAMILY, "size": size, "weight": "normal", "math_fontfamily": "dejavusans"}
    properties: Properties = {"loc": loc, "prop": font, "ncols": columns or len(keys), **_LEGEND_STYLE}
    handles = [_legend_handle(role, kind) for role, kind, _ in keys]
    artist = figure.legend(handles, [text for _, _, text in keys], **properties)
    for text in artist.get_texts():
        text.update(text_style(size=size))
    return artist


def _legend_handle(role: str, kind: str) -> Artist:
    colour, fill, marker = ROLES[role]
    if kind == "area":
        return Patch(facecolor=fill, edgecolor=colour, linewidth=0.5)
    if kind == "dot":
        properties: Properties = {"marker": marker, "linestyle": "none"}
    elif kind == "hollow":
        properties = {"marker": "o", "markerfacecolor": "white", "markeredgewidth": 2, "linestyle": "none"}
    elif kind in ("line", "dashed", "dotted"):
        properties = {"linewidth": 2.5, "linestyle": "solid" if kind == "line" else kind}
    else:
        raise ValueError(f"the legend's symbol is {kind!r}; give area, dot, hollow, line, dashed or dotted")
    return Line2D([], [], color=colour, markersize=8, **(LINE_STYLE | properties))


outlined_dot = partial(dots, role="probe", markeredgecolor="black", markeredgewidth=1)
"""Mark the point that a readout is about. Its black edge sets it apart from any dots under it."""
