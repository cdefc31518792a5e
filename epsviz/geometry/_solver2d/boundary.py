"""Make a Region in the problem's own coordinates, with its outline split into closed, open and Q's edge."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely

from ..._utils.aliases import BoolArray, FloatArray
from .._base.numerics import simplest
from .._base.values import LONG_ROUNDING
from ..regions import Region
from .assembly import TOUCH, Shape
from .candidate_curves import across_jumps
from .contour import Outline
from .fields import Field
from .unit_square import Square

_CLOSED, _OPEN, _EDGE = range(3)  # where two kinds meet, the segment between them takes the lower
_STEEPER = 8  # times the change of F just inside: a change this large across the outline may be a jump
_SNAP = 1e-13  # of a variable's size: how far a jump may move to a shorter decimal, a few hundred floats
_MOST_TOLERANCE = 1e-4  # of the span, for `Region.tolerance`: a tenth of a pixel on a projector


def as_region(
    square: Square, field: Field, outline: Outline, shape: Shape, belongs: Callable[[FloatArray], BoolArray]
) -> Region:
    """`belongs` tells for values F on the outline whether the set holds them."""
    if not shape.pieces:
        return Region(shapely.MultiPolygon())
    pieces = shapely.transform(shape.pieces, square.to_box)
    all_polygons = (shapely.get_type_id(pieces) == shapely.GeometryType.POLYGON).all()
    geometry = pieces[0] if len(pieces) == 1 else shapely.multipolygons(pieces) if all_polygons else None
    if geometry is None or not geometry.is_valid:
        geometry = shapely.union_all(shapely.make_valid(pieces))

    lines: list[list[FloatArray]] = [[], [], []]
    if shape.rings:
        kind, X = _kinds(square, outline, field, belongs), square.to_box(shape.vertices)
        for ring in shape.rings:
            loop = np.r_[ring, ring[0]]
            segment_kind = np.minimum(kind[loop[:-1]], kind[loop[1:]])
            cuts = np.r_[0, np.flatnonzero(np.diff(segment_kind)) + 1, len(ring)]
            for start, stop in pairwise(cuts):
                lines[segment_kind[start]].append(X[loop[start : stop + 1]])
    closed_part, open_part, edge = (shapely.line_merge(shapely.MultiLineString(part)) for part in lines)
    span = square.span(shapely.bounds(pieces).reshape(-1, 2, 2).mean(axis=1)).min()
    return Region(
        geometry, closed_part, open_part, edge, min(TOUCH * outline.spacing, _MOST_TOLERANCE) * span
    )


def _kinds(
    square: Square, outline: Outline, field: Field, belongs: Callable[[FloatArray], BoolArray]
) -> np.ndarray:
    """Tell for each vertex whether the outline there is closed, open, or on the edge of Q."""
    inner, outer = outline.inner, outline.outer
    F, beyond = square.values(inner), square.values(outer)
    kind = np.where(np.isnan(beyond[:, 0]), _EDGE, np.where(belongs(F), _CLOSED, _OPEN))

    # Where F jumps, the outline belongs to whichever side owns the line of the jump itself.
    usual = np.abs(F - square.values(2 * inner - outer)) + LONG_ROUNDING * np.abs(F)
    steep = np.flatnonzero((np.abs(beyond - F) > _STEEPER * usual).any(axis=1))
    near, far, is_jump = across_jumps(square, inner[steep], outer[steep])
    if is_jump.any():
        rows = steep[is_jump]
        slack = np.where(inner[rows] != outer[rows], _SNAP * np.abs(square.problem.bounds).max(axis=1), 0)
        on_jump = simplest(square.to_box((near + far)[is_jump] / 2), slack)
        kind[rows] = np.where(field(square.to_square(on_jump))[0], _CLOSED, _OPEN)
    return kind
