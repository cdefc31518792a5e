"""Dots, lines, areas and labels in the colours of their roles."""

from collections.abc import Sequence
from typing import Any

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
from .style import FONT_FAMILY, LINE_STYLE, ROLES, TEXT_SIZE, lettering
from .styled import follow_view

Key = tuple[str, str, str]
"""A legend entry: role, kind and label. The kinds are dot, hollow, line, dashed, dotted and area."""

DECISION = ("$x_1$", "$x_2$")
OBJECTIVE = ("$f_1$", "$f_2$")
SET = r"$P_{Q,\varepsilon}$"

_FEW = 2000  # points that are quick to draw one and all
_CELLS_PER_MARK = 1.6  # along each axis: marks in neighbouring cells then overlap, and leave no gaps
_LARGER = {"P": 1.3}  # factors for marks whose thin arms would vanish among dots of their size
_ARCS = 128  # to a quarter circle, which then looks round at any zoom


def frame(
    ax: Axes,
    box: ArrayLike,
    labels: Sequence[str],
    title: str = "",
    *,
    equal: bool = False,
    plain: bool = False,
) -> None:
    """Fix the view and name the axes. A user's labels must be `plain`, so that no $…$ is read in them."""
    (left, right), (bottom, top) = np.asarray(box)
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal" if equal else "auto")
    ax.set_xlabel(labels[0], parse_math=not plain, labelpad=1)
    ax.set_ylabel(labels[1], parse_math=not plain)
    ax.set_title(title, parse_math=not plain, y=1)
    for axis in ax.xaxis, ax.yaxis:
        if axis.get_scale() == "linear":
            axis.get_major_locator().set_params(nbins=6, steps=[1, 2, 5, 10])  # type: ignore[call-arg]


def span(values: FloatArray) -> FloatArray:
    """Give, for each column, the lowest and the highest finite value, or zeros if it has none."""
    finite = np.atleast_2d(np.where(np.isfinite(values), values, np.nan).T)
    return np.nan_to_num(np.column_stack([np.fmin.reduce(finite, axis=1), np.fmax.reduce(finite, axis=1)]))


def padded(values: FloatArray, share: float = 0.05) -> FloatArray:
    """Give, for each column, a (low, high) range that is a little wider than its span and never empty."""
    low, high = span(values).T
    room = np.where(low < high, share * (high - low), np.maximum(np.abs(low), 1) / 2)
    return np.column_stack([low - room, high + room])


def size_in_points(ax: Axes) -> FloatArray:
    """Give the width and the height of a panel."""
    return np.array(ax.bbox.size) * 72 / ax.figure.dpi


def dots(
    ax: Axes, points: ArrayLike, role: str, size: float = 7, hollow: bool = False, **options: Any
) -> Line2D:
    """Mark points. A hollow mark is a point that does not belong."""
    ink, _, marker = ROLES[role]
    style = {"marker": marker, "markersize": size, "markeredgewidth": 2 if hollow else 0, "zorder": 4}
    colours = {"markerfacecolor": "white" if hollow else ink, "markeredgecolor": ink}
    return _add(ax, points, linestyle="none", **(style | colours | options))


def cloud(ax: Axes, points: FloatArray, role: str, size: float | None = None, **options: Any) -> None:
    """Mark many points in a fixed view, leaving out those that others would cover anyway."""
    across = size or float(np.clip(9 - 1.5 * np.log10(len(points) + 1), 2.5, 7)) * _LARGER.get(
        ROLES[role].marker, 1
    )
    follow_view(ax, lambda: dots(ax, _uncovered(ax, points, across), role, across, **options))


def _uncovered(ax: Axes, points: FloatArray, size: float) -> FloatArray:
    """Keep one point in each cell of a grid over the view, whose cells are smaller than a mark."""
    if len(points) <= _FEW:
        return points
    counts = (size_in_points(ax) * _CELLS_PER_MARK / size).astype(int)
    low, high = ax.transScale.transform(ax.viewLim.get_points())
    places = points if ax.transScale.is_affine else ax.transScale.transform(points)
    scale = counts / (high - low)
    # Points out of view fall into one more ring of cells, which is dropped.
    i, j = (((places[:, a] - low[a]) * scale[a] + 1).clip(0, counts[a] + 1).astype(int) for a in (0, 1))
    owner = np.full(counts + 2, -1)
    owner[i, j] = np.arange(len(points))
    shown = owner[1:-1, 1:-1]
    return points[shown[shown >= 0]]


def line(
    ax: Axes, points: ArrayLike, role: str, width: float = 2, style: str = "-", **options: Any
) -> Line2D:
    """Join points. Dashed is an open edge, dotted a line of construction. A row of NaN is a break."""
    return _add(
        ax,
        points,
        **({"color": ROLES[role].ink, "linewidth": width, "linestyle": style, "zorder": 3} | options),
    )


def outline(
    ax: Axes, geometry: shapely.Geometry, role: str, width: float = 2, style: str = "-", **options: Any
) -> None:
    """Draw the lines and points of a geometry."""
    pieces = parts(geometry)
    dimension = shapely.get_dimensions(pieces)
    if (dimension == 1).any():
        rows = [np.vstack([shapely.get_coordinates(piece), [np.nan] * 2]) for piece in pieces[dimension == 1]]
        line(ax, np.vstack(rows), role, width, style, **options)
    if (dimension == 0).any():
        dots(ax, shapely.get_coordinates(pieces[dimension == 0]), role, 2 * width + 3, marker="o", **options)


def area(ax: Axes, geometry: shapely.Geometry, role: str, **options: Any) -> None:
    """Fill the polygons of a geometry, leaving their holes."""
    rings = shapely.get_rings(shapely.orient_polygons(parts(geometry)))
    if len(rings):
        path = Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))
        style: dict[str, Any] = {"facecolor": ROLES[role].wash, "linewidth": 0, "zorder": 1}
        ax.add_artist(PathPatch(path, **(style | options)))  # add_patch would walk every vertex in Python
        ax.update_datalim(path.vertices)


def disc(centre: ArrayLike, radius: float) -> shapely.Polygon:
    """Make a disc, for `area` or `outline`."""
    return shapely.Point(centre).buffer(radius, quad_segs=_ARCS)


def cone(ax: Axes, apex: ArrayLike, role: str, sign: int = 1, width: float = 2, **options: Any) -> None:
    """Shade the points that are ≥ the apex (≤ it, for sign −1), with solid edges."""
    x, y = np.asarray(apex)
    far_x, far_y = x + sign * 2 * np.ptp([x, *ax.get_xlim()]), y + sign * 2 * np.ptp([y, *ax.get_ylim()])
    area(ax, shapely.box(x, y, far_x, far_y), role, **options)
    line(ax, [(x, far_y), (x, y), (far_x, y)], role, width)


def arrow(ax: Axes, start: ArrayLike, end: ArrayLike, role: str, width: float = 2, gap: float = 0) -> None:
    """Draw an arrow whose tip stops `gap` points short of `end`."""
    (x0, y0), (x1, y1) = np.asarray(start), np.asarray(end)
    tail, tip, low, high = ax.transScale.transform([(x0, y0), (x1, y1), *ax.viewLim.get_points()])
    if np.hypot(*((tip - tail) / (high - low))) > 0.004:
        style: dict[str, Any] = {
            "arrowstyle": "-|>",
            "mutation_scale": 8 + 3 * width,
            "shrinkA": 0,
            "shrinkB": gap,
            "zorder": 5,
        }
        ax.add_artist(FancyArrowPatch((x0, y0), (x1, y1), color=ROLES[role].ink, linewidth=width, **style))


def label(ax: Axes, at: ArrayLike, text: str, offset: tuple[float, float] = (8, 6), **options: Any) -> None:
    """Write plain text beside a point, if the point is in view. The offset is in points."""
    x, y = np.asarray(at)
    style = {
        "transform": offset_copy(ax.transData, ax.get_figure(root=True), *offset, units="points"),
        "zorder": 7,
        "ha": ("center", "left", "right")[int(np.sign(offset[0]))],
        "va": ("center", "bottom", "top")[int(np.sign(offset[1]))],
    }
    ax.add_artist(_Label(x, y, text, parse_math=False, clip_on=False, **lettering(**(style | options))))


class _Label(Text):
    def get_visible(self) -> bool:
        return super().get_visible() and in_view(self.axes, self.get_position())


def in_view(ax: Any, point: ArrayLike) -> bool:
    """Tell whether a panel shows a point."""
    x, y = np.asarray(point)
    return bool(ax.viewLim.contains(x, y))


def tag(ax: Axes, at: ArrayLike, text: str, offset: tuple[float, float] = (8, 6), **options: Any) -> None:
    """Write a label on a white backing, where the picture behind it is busy."""
    backing = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
    label(ax, at, text, offset, bbox=backing, **options)


def legend(
    figure: Figure,
    keys: Sequence[Key],
    columns: int | None = None,
    loc: str = "lower center",
    size: float = TEXT_SIZE,
) -> Legend:
    """Put the legend under the panels, where it can cover no data."""
    settings: dict[str, Any] = {
        "loc": loc,
        "prop": {"family": FONT_FAMILY, "size": size, "weight": "normal", "math_fontfamily": "dejavusans"},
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
    samples = [_sample(role, kind) for role, kind, _ in keys]
    drawn = figure.legend(samples, [key[2] for key in keys], ncols=columns or len(keys), **settings)
    for text in drawn.texts:
        text.update(lettering(size=size))
    return drawn


def _sample(role: str, kind: str) -> Artist:
    ink, wash, marker = ROLES[role]
    if kind == "area":
        return Patch(facecolor=wash, edgecolor=ink, linewidth=0.5)
    if kind == "dot":
        style: dict[str, Any] = {"marker": marker, "linestyle": "none"}
    elif kind == "hollow":
        style = {"marker": "o", "markerfacecolor": "white", "markeredgewidth": 2, "linestyle": "none"}
    else:
        style = {"linewidth": 2.5, "linestyle": "solid" if kind == "line" else kind}
    return Line2D([], [], color=ink, markersize=8, **(LINE_STYLE | style))


def _add(ax: Axes, points: ArrayLike, **options: Any) -> Line2D:
    x, y = np.reshape(points, (-1, 2)).T
    drawn = Line2D(x, y, **(LINE_STYLE | options))
    if ax.get_autoscalex_on() or ax.get_autoscaley_on():
        return ax.add_line(drawn)
    ax.add_artist(drawn)  # a fixed view needs no data limits
    return drawn
