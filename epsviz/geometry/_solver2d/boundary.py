"""Make a `Region` in the problem's own coordinates, with its contour split into closed, open and Q's edge."""

from itertools import pairwise

import numpy as np
import shapely

from ..._utils.aliases import FloatArray, IntArray
from .._base.numerics import Predicate, shortest_decimal
from .._base.values import FORMULA_ROUNDING
from ..regions import Region
from .assembly import CONTOUR_ERROR, Assembly
from .candidate_curves import bracket_jumps
from .contour import Contour
from .front import ImplicitSet
from .unit_square import UnitSquare

_CLOSED, _OPEN, _EDGE = range(3)  # where two kinds of vertex meet, the segment between them takes the lower
_JUMP_RATIO = 8  # times the change of F just inside: a change this large across the contour may be a jump
# How far a jump may move to a shorter decimal, relative to the variable's size: a few hundred floats.
_SNAP = 1e-13
# The largest `Region.tolerance`, relative to the local width: a tenth of a pixel on a projector.
_MAX_TOLERANCE = 1e-4


def to_region(
    square: UnitSquare, implicit: ImplicitSet, contour: Contour, assembly: Assembly, is_closed: Predicate
) -> Region:
    """Return the assembled set. `is_closed` marks the values of F on the contour that the set includes."""
    if not assembly.pieces:
        return Region(shapely.MultiPolygon())
    pieces = shapely.transform(assembly.pieces, square.to_box)
    all_polygons = (shapely.get_type_id(pieces) == shapely.GeometryType.POLYGON).all()
    geometry = pieces[0] if len(pieces) == 1 else shapely.multipolygons(pieces) if all_polygons else None
    if geometry is None or not geometry.is_valid:
        geometry = shapely.union_all(shapely.make_valid(pieces))

    lines: list[list[FloatArray]] = [[], [], []]  # the coordinates of the lines of each kind
    if assembly.rings:
        kind, X = _vertex_kinds(square, implicit, contour, is_closed), square.to_box(assembly.vertices)
        for ring in assembly.rings:
            loop = np.r_[ring, ring[0]]
            segment_kind = np.minimum(kind[loop[:-1]], kind[loop[1:]])
            cuts = np.r_[0, np.flatnonzero(np.diff(segment_kind)) + 1, len(ring)]
            for start, stop in pairwise(cuts):
                lines[segment_kind[start]].append(X[loop[start : stop + 1]])
    closed_part, open_part, edge = (shapely.line_merge(shapely.MultiLineString(part)) for part in lines)
    width = square.local_width(shapely.bounds(pieces).reshape(-1, 2, 2).mean(axis=1)).min()
    tolerance = min(CONTOUR_ERROR * contour.spacing, _MAX_TOLERANCE) * width
    return Region(geometry, closed_part, open_part, edge, tolerance)


def _vertex_kinds(
    square: UnitSquare, implicit: ImplicitSet, contour: Contour, is_closed: Predicate
) -> IntArray:
    """Return for each vertex whether the contour there is `_CLOSED`, `_OPEN`, or on the `_EDGE` of Q."""
    inner, outer = contour.inner, contour.outer
    F, beyond = square.values(inner), square.values(outer)
    kind = np.where(np.isnan(beyond[:, 0]), _EDGE, np.where(is_closed(F), _CLOSED, _OPEN))

    # Where F jumps, the contour belongs to the side whose values F takes on the line of the jump itself.
    usual = np.abs(F - square.values(2 * inner - outer)) + FORMULA_ROUNDING * np.abs(F)
    steep = np.flatnonzero((np.abs(beyond - F) > _JUMP_RATIO * usual).any(axis=1))
    before, after, is_jump = bracket_jumps(square, inner[steep], outer[steep])
    if is_jump.any():
        rows = steep[is_jump]
        slack = np.where(inner[rows] != outer[rows], _SNAP * np.abs(square.problem.bounds).max(axis=1), 0)
        on_jump = shortest_decimal(square.to_box((before + after)[is_jump] / 2), slack)
        kind[rows] = np.where(implicit(square.to_unit(on_jump))[0], _CLOSED, _OPEN)
    return kind
