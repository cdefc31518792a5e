"""Make a matplotlib path small enough to send: clip it, simplify it and delta-encode it.

Filled areas are clipped by the Sutherland–Hodgman algorithm, and long polylines are simplified by the
Douglas–Peucker algorithm. Coordinates are then rounded to integers, and each point is written as its
difference from the one before. Those differences repeat, and so compress well.
"""

from typing import TypeAlias

import numpy as np
import shapely
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform
from numpy.typing import NDArray

from ..._utils.aliases import FloatArray

Codes: TypeAlias = NDArray[np.uint8]
"""matplotlib's code for each vertex of a path, such as `Path.MOVETO`."""
EncodedPath: TypeAlias = tuple[str, list[int]]
"""An SVG command letter for each vertex, and the delta-encoded vertices. A closing Z has no vertex."""

_UNITS_PER_PIXEL = 16  # finer than a 4K projector can show
_MARKER_UNITS_PER_PIXEL = 2  # in a dense scatter plot, no single position can be read more finely
_SIMPLIFY_TOLERANCE = 0.06  # pixels by which dropping vertices may move a line
_SIMPLIFY_ABOVE = 24  # vertices; a shorter path is not worth the time
_CLIP_MARGIN = 20  # pixels beyond the canvas at which an area is cut, so that its new edge stays out of sight
_CODE_LETTERS = bytes.maketrans(
    bytes([Path.MOVETO, Path.LINETO, Path.CURVE3, Path.CURVE4, Path.CLOSEPOLY]), b"MLQCZ"
)


def vertices_and_codes(cleaned: Path) -> tuple[FloatArray, Codes]:
    """Return the arrays of a result of `Path.cleaned`, without the STOP vertex that ends it."""
    return np.asarray(cleaned.vertices)[:-1], np.asarray(cleaned.codes)[:-1]


def visible_part(path: Path, transform: Transform, canvas: Bbox, filled: bool) -> tuple[FloatArray, Codes]:
    """Return the vertices, in pixels, and the codes of the part of a path that lies on the canvas."""
    # A line is clipped just where matplotlib's own renderer clips it, since its dashes start anew there.
    box = canvas.padded(1)
    clip = None if filled else (box.x0, box.y0, box.x1, box.y1)
    vertices, codes = vertices_and_codes(path.cleaned(transform, remove_nans=True, clip=clip, curves=True))
    if not len(codes) or ((codes == Path.CURVE3) | (codes == Path.CURVE4)).any():
        return vertices, codes

    # A closing vertex may hold any numbers. Put it where its ring starts.
    ring_starts = np.maximum.accumulate(np.arange(len(codes)) * (codes == Path.MOVETO))
    vertices = np.where((codes == Path.CLOSEPOLY)[:, None], vertices[ring_starts], vertices)
    if filled:
        vertices, codes = _clip_polygons(vertices, codes, canvas.padded(_CLIP_MARGIN))
    return _simplify_subpaths(vertices, codes) if len(codes) > _SIMPLIFY_ABOVE else (vertices, codes)


def encode_path(vertices: FloatArray, codes: Codes, scale: float = _UNITS_PER_PIXEL) -> EncodedPath:
    """Return a path in the form in which it is sent. Coordinates are multiplied by `scale` and rounded."""
    letters = codes.astype(np.uint8).tobytes().translate(_CODE_LETTERS).decode()
    return letters, delta_encode(vertices[codes != Path.CLOSEPOLY], scale)


def delta_encode(points: FloatArray, scale: float = _UNITS_PER_PIXEL) -> list[int]:
    """Return x₀, y₀, x₁ − x₀, y₁ − y₀, … of the points, multiplied by `scale` and rounded."""
    units = np.rint(points * scale).astype(int)
    units[1:] -= units[:-1].copy()
    flat: list[int] = units.ravel().tolist()
    return flat


def quantize(points: FloatArray) -> FloatArray:
    """Round the positions of many markers and sort them by row, so that their differences are small."""
    rounded: FloatArray = np.rint(points * _MARKER_UNITS_PER_PIXEL) / _MARKER_UNITS_PER_PIXEL
    return rounded.take(np.lexsort(rounded.T), axis=0)


def _clip_polygons(vertices: FloatArray, codes: Codes, box: Bbox) -> tuple[FloatArray, Codes]:
    """Clip filled rings to a rectangle, one side at a time (Sutherland–Hodgman).

    Each edge that crosses the side gets a vertex there. Then all that lies beyond is projected onto the
    side, which changes no point's winding number within the rectangle, so holes stay holes.
    """
    for axis in 0, 1:
        for side, outward in (box.min[axis], -1), (box.max[axis], 1):
            beyond = outward * (vertices[:, axis] - side) > 0
            if not beyond.any():
                continue
            crossing = 1 + np.flatnonzero((beyond[1:] != beyond[:-1]) & (codes[1:] != Path.MOVETO))
            start = vertices[crossing - 1]
            edge = vertices[crossing] - start
            fraction = (side - start[:, axis]) / edge[:, axis]
            vertices[beyond, axis] = side
            vertices = np.insert(vertices, crossing, start + fraction[:, None] * edge, axis=0)
            codes = np.insert(codes, crossing, Path.LINETO)
    return vertices, codes


def _simplify_subpaths(vertices: FloatArray, codes: Codes) -> tuple[FloatArray, Codes]:
    """Drop the vertices that make no visible difference (Douglas–Peucker), in each subpath."""
    starts = np.flatnonzero(codes == Path.MOVETO)
    lengths = np.diff(starts, append=len(codes))
    is_closed = codes[starts + lengths - 1] == Path.CLOSEPOLY

    is_line = lengths > 1
    if not is_line.any():
        return vertices[:0], codes[:0]
    line_of_vertex = np.arange(is_line.sum()).repeat(lengths[is_line])
    lines = shapely.linestrings(vertices[is_line.repeat(lengths)], indices=line_of_vertex)
    lines = shapely.simplify(lines, _SIMPLIFY_TOLERANCE, preserve_topology=False)

    lengths = shapely.get_num_coordinates(lines)
    survives = lengths > 0
    ends = np.cumsum(lengths) - 1
    codes = np.full(lengths.sum(), Path.LINETO)
    codes[(ends - lengths + 1)[survives]] = Path.MOVETO
    codes[ends[is_closed[is_line] & survives]] = Path.CLOSEPOLY
    return shapely.get_coordinates(lines), codes
