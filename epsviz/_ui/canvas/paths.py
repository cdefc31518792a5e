"""Cut a path down to what can be seen of it, and write it as small whole numbers."""

from typing import Any

import numpy as np
import shapely
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform

from ..._utils.aliases import FloatArray

STEPS = 16
"""Coordinates are whole numbers of this many steps to a pixel, which a 4K projector cannot tell apart."""

_TOLERANCE = 0.06  # pixels by which dropping vertices may move a line
_CROWD_STEPS = 2  # to a pixel, for a crowd of marks, in which no single place can be read more finely
_FEW = 24  # vertices, too few to be worth thinning
_BLEED = 20  # pixels beyond the picture at which an area is cut, so that its new edge stays out of sight
_LETTERS = bytes.maketrans(
    bytes([Path.MOVETO, Path.LINETO, Path.CURVE3, Path.CURVE4, Path.CLOSEPOLY]), b"MLQCZ"
)


def visible(path: Path, transform: Transform, canvas: Bbox, filled: bool) -> tuple[FloatArray, np.ndarray]:
    """Give the vertices, in pixels, and the codes of the part of a path that lies on the canvas."""
    # A line is cut just where matplotlib's own renderer cuts it, since its dashes start anew there.
    cut: Any = None if filled else tuple(canvas.padded(1).extents)
    cleaned: Any = path.cleaned(transform, remove_nans=True, clip=cut, curves=True)
    vertices, codes = cleaned.vertices[:-1], cleaned.codes[:-1]  # the last one only says that the path ends
    if not len(codes) or ((codes == Path.CURVE3) | (codes == Path.CURVE4)).any():
        return vertices, codes

    # A closing vertex may hold any numbers. Put it where its ring starts.
    ring_starts = np.maximum.accumulate(np.arange(len(codes)) * (codes == Path.MOVETO))
    vertices = np.where((codes == Path.CLOSEPOLY)[:, None], vertices[ring_starts], vertices)
    if filled:
        vertices, codes = _pressed_into(canvas.padded(_BLEED), vertices, codes)
    return _thinned(vertices, codes) if len(codes) > _FEW else (vertices, codes)


def written(vertices: FloatArray, codes: np.ndarray, steps: float = STEPS) -> list[Any]:
    """Write a path as one letter for each vertex, and the vertices. A closing Z has none."""
    letters = codes.astype(np.uint8).tobytes().translate(_LETTERS).decode()
    return [letters, differences(vertices[codes != Path.CLOSEPOLY], steps)]


def differences(points: FloatArray, steps: float = STEPS) -> list[int]:
    """Write each point as its difference from the one before. Those repeat, and so compress well."""
    whole = np.rint(points * steps).astype(int)
    whole[1:] -= whole[:-1].copy()
    return whole.ravel().tolist()


def in_rows(points: FloatArray) -> FloatArray:
    """Round the places of many marks and sort them, so that their differences are small and alike."""
    rounded = np.rint(points * _CROWD_STEPS) / _CROWD_STEPS
    return rounded[np.lexsort(rounded.T)]


def _pressed_into(room: Bbox, vertices: FloatArray, codes: np.ndarray) -> tuple[FloatArray, np.ndarray]:
    """Cut areas to a rectangle, one side at a time, as Sutherland and Hodgman do.

    Each edge that crosses the side gets a vertex there. Then all that lies beyond is pressed onto the side,
    which changes no point's winding number within the room, so holes stay holes.
    """
    for axis in 0, 1:
        for side, outward in (room.min[axis], -1), (room.max[axis], 1):
            beyond = outward * (vertices[:, axis] - side) > 0
            if not beyond.any():
                continue
            crossing = 1 + np.flatnonzero((beyond[1:] != beyond[:-1]) & (codes[1:] != Path.MOVETO))
            start, step = vertices[crossing - 1], vertices[crossing] - vertices[crossing - 1]
            share = (side - start[:, axis]) / step[:, axis]
            vertices[beyond, axis] = side
            vertices = np.insert(vertices, crossing, start + share[:, None] * step, axis=0)
            codes = np.insert(codes, crossing, Path.LINETO)
    return vertices, codes


def _thinned(vertices: FloatArray, codes: np.ndarray) -> tuple[FloatArray, np.ndarray]:
    """Drop the vertices that make no visible difference, by Douglas and Peucker's method."""
    starts = np.flatnonzero(codes == Path.MOVETO)
    lengths = np.diff(starts, append=len(codes))
    ends = starts + lengths - 1
    closed = codes[ends] == Path.CLOSEPOLY

    drawn = lengths > 1
    if not drawn.any():
        return vertices[:0], codes[:0]
    owner = np.arange(drawn.sum()).repeat(lengths[drawn])
    lines = shapely.linestrings(vertices[drawn.repeat(lengths)], indices=owner)
    lines = shapely.simplify(lines, _TOLERANCE, preserve_topology=False)

    lengths = shapely.get_num_coordinates(lines)
    kept = lengths > 0
    ends = np.cumsum(lengths) - 1
    codes = np.full(lengths.sum(), Path.LINETO)
    codes[(ends - lengths + 1)[kept]] = Path.MOVETO
    codes[ends[closed[drawn] & kept]] = Path.CLOSEPOLY
    return shapely.get_coordinates(lines), codes
