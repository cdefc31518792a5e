"""Connect points of a set by paths whose vertices have all been tested to lie in it.

A thin part of a set follows a valley of the margin, or the edge of Q, and so a straight segment may leave
it. The segment's midpoint is therefore moved sideways until it is in the set, and then the same is done for
both halves. Across a true gap there is no such point.
"""

from collections.abc import Callable, Sequence

import numpy as np
import scipy
import shapely

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.arrays import one_per_cell
from .._base.numerics import subdivide
from .._base.persistence import graph_components
from .front import ImplicitSet
from .unit_square import UnitSquare

CURVE_HALVINGS = 2
"""How often the path is halved between points that are neighbours on a curve already."""
LINK_DISTANCE = 2.5
"""In cells: points of one curve on the sides of cells are at most √2 apart, or 2 if one is lost."""
POINT_SIZE = 0.05
"""In cells of the first lattice: a curve no larger is taken for a point, which rounding has smeared."""

_SIDEWAYS_ROUNDS = 11  # each gains a factor of 8, which takes a cell's side down to the last digits
# The sideways shifts tried first, relative to a segment's length. They crowd towards the segment, since the
# valley of a cusp narrows faster than it bends.
_FIRST_SHIFTS = np.union1d(np.linspace(-0.5, 0.5, 17), np.outer([-1, 1], 2.0 ** -np.arange(5, 13)))
_PENALTY = 1e200  # times the violation: a cost above any margin, that still falls towards Q
# The least spacing of points, relative to the longest link: closer points add nothing to a curve but cost.
_MIN_SPACING = 1 / 16


def connect(
    square: UnitSquare, implicit: ImplicitSet, a: FloatArray, b: FloatArray, halvings: int
) -> tuple[FloatArray, BoolArray]:
    """Return a path from each a to its b, as (pairs, points, 2), and a mask of those that stay in the set."""
    paths = np.stack([a, b], axis=1)
    inside = np.ones(len(a), dtype=bool)
    for _ in range(halvings):
        finer = paths.repeat(2, axis=1)[:, :-1]
        if inside.any():
            starts, stops = paths[inside, :-1], paths[inside, 1:]
            between, found = midpoints_in_set(square, implicit, starts.reshape(-1, 2), stops.reshape(-1, 2))
            finer[inside, 1::2] = between.reshape(starts.shape)
            inside[inside] = found.reshape(len(starts), -1).all(axis=1)
        paths = finer
    return paths, inside


def spanning_forest(U: FloatArray, max_length: float) -> IntArray:
    """Return the edges of the minimum spanning forest of some points, with none longer than `max_length`."""
    tree = scipy.spatial.KDTree(U)
    lengths = tree.sparse_distance_matrix(tree, max_length, output_type="coo_matrix")
    return np.column_stack(scipy.sparse.csgraph.minimum_spanning_tree(lengths).nonzero())


def link_into_curves(
    square: UnitSquare,
    implicit: ImplicitSet,
    U: FloatArray,
    max_length: float,
    point_size: float,
    shortcut: Callable[[FloatArray, FloatArray], BoolArray] | None = None,
) -> list[shapely.Geometry]:
    """Link points of a set that are within `max_length` into curves. One within `point_size` is a point.

    `shortcut` is a cheaper test than `connect`, which marks the pairs that are plainly connected.
    """
    if not len(U):
        return []
    U = U[one_per_cell(U, _MIN_SPACING * max_length)]
    edges = spanning_forest(U, max_length)
    a, b = U[edges.T]
    joined = shortcut(a, b) if shortcut and len(a) else np.zeros(len(a), dtype=bool)
    joined[~joined] = connect(square, implicit, a[~joined], b[~joined], CURVE_HALVINGS)[1]
    edges = edges[joined]

    count, label = graph_components(len(U), edges)
    curves = []
    for i in range(count):
        points = U[label == i]
        if np.ptp(points, axis=0).max() <= point_size:
            curves.append(shapely.Point(points[0]))
        else:
            curves.append(shapely.line_merge(shapely.multilinestrings(U[edges[label[edges[:, 0]] == i]])))
    return curves


def curve_ends(curves: Sequence[shapely.Geometry]) -> FloatArray:
    """Return the ends of some curves, one a row. A curve without length is its own end."""
    return np.asarray(shapely.get_coordinates([c.boundary if c.length else c for c in curves]))


def normals(a: FloatArray, b: FloatArray) -> FloatArray:
    """Return each vector b − a, rotated anticlockwise by a right angle."""
    return np.asarray((b - a) @ np.array([[0, 1], [-1, 0]]))


def midpoints_in_set(
    square: UnitSquare, implicit: ImplicitSet, a: FloatArray, b: FloatArray
) -> tuple[FloatArray, BoolArray]:
    """Search each segment's perpendicular bisector for a point of the set, up to half its length away.

    Return the best point for each segment, and a mask of those that are in the set.
    """
    centre, normal = (a + b) / 2, normals(a, b)
    points = centre.copy()
    found = implicit(centre)[0]
    rows = np.flatnonzero(~found)
    shifts = np.tile(_FIRST_SHIFTS, (len(rows), 1))
    for _ in range(_SIDEWAYS_ROUNDS):
        if not len(rows):
            break
        trials = (centre[rows, None] + shifts[..., None] * normal[rows, None]).clip(0, 1).reshape(-1, 2)
        inside, cost = implicit(trials)
        cost[np.isnan(cost)] = _PENALTY * square.violation(trials[np.isnan(cost)])
        cost = np.where(inside, -1 / (1 + np.abs(shifts.ravel())), np.abs(cost))  # inside, the nearest wins
        best = cost.reshape(shifts.shape).argmin(axis=1)
        chosen = np.arange(len(rows)) * shifts.shape[1] + best
        points[rows], found[rows] = trials[chosen], inside[chosen]
        beside = (best[:, None] + [-1, 1]).clip(0, shifts.shape[1] - 1)
        lo, hi = np.take_along_axis(shifts, beside, axis=1)[~found[rows]].T
        rows, shifts = rows[~found[rows]], subdivide(lo, hi)
    return points, found
