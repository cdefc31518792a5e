"""Join points of a set only along points that have been tested.

A thin part of a set follows a valley of the margin, or the edge of Q, and so a straight segment may leave
it. The segment's midpoint is therefore moved sideways until it is in the set, and then the same is done for
both halves. Across a true gap there is no such point.
"""

from collections.abc import Callable

import numpy as np
import shapely
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import KDTree

from ..._utils.aliases import BoolArray, FloatArray
from .._base.numerics import subdivide
from .._base.persistence import graph_components
from . import lattice
from .fields import Field
from .unit_square import Square

CURVE_HALVINGS = 2
"""For points that are neighbours on a curve already."""

_SIDEWAYS_ROUNDS = 11  # each gains a factor of 8, which takes a cell's side down to the last digits
# Of a segment's length. They crowd towards it, since the valley of a cusp narrows faster than it bends.
_FIRST_SHIFTS = np.union1d(np.linspace(-0.5, 0.5, 17), np.outer([-1, 1], 2.0 ** -np.arange(5, 13)))
_OUTSIDE_Q = 1e200  # times the violation: a cost above any margin, that still falls towards Q
_CROWDED = 1 / 16  # of the reach: closer points add nothing to a curve but cost


def connect(
    square: Square, field: Field, a: FloatArray, b: FloatArray, halvings: int
) -> tuple[FloatArray, BoolArray]:
    """Give a path from each a to its b, as (pairs, points, 2), and mark those that stay in the set."""
    paths = np.stack([a, b], axis=1)
    alive = np.ones(len(a), dtype=bool)
    for _ in range(halvings):
        finer = paths.repeat(2, axis=1)[:, :-1]
        if alive.any():
            starts, stops = paths[alive, :-1], paths[alive, 1:]
            between, found = middles(square, field, starts.reshape(-1, 2), stops.reshape(-1, 2))
            finer[alive, 1::2] = between.reshape(starts.shape)
            alive[alive] = found.reshape(len(starts), -1).all(axis=1)
        paths = finer
    return paths, alive


def neighbours(U: FloatArray, reach: float) -> np.ndarray:
    """Give the edges of the shortest forest on some points, among those whose edges are within `reach`."""
    tree = KDTree(U)
    forest = minimum_spanning_tree(tree.sparse_distance_matrix(tree, reach, output_type="coo_matrix"))
    return np.column_stack(forest.nonzero())


def curves(
    square: Square,
    field: Field,
    U: FloatArray,
    reach: float,
    speck: float,
    plainly_joined: Callable[[FloatArray, FloatArray], BoolArray] | None = None,
) -> list[shapely.Geometry]:
    """Join points of a set that are within `reach` into curves. One no larger than `speck` is a point.

    `plainly_joined` is a cheaper test, which marks the pairs that need no path.
    """
    if not len(U):
        return []
    U = U[lattice.one_per_cell(U, _CROWDED * reach)]
    edges = neighbours(U, reach)
    a, b = U[edges.T]
    joined = plainly_joined(a, b) if plainly_joined and len(a) else np.zeros(len(a), dtype=bool)
    joined[~joined] = connect(square, field, a[~joined], b[~joined], CURVE_HALVINGS)[1]
    edges = edges[joined]

    count, label = graph_components(len(U), edges)
    result = []
    for i in range(count):
        own = U[label == i]
        if np.ptp(own, axis=0).max() <= speck:
            result.append(shapely.Point(own[0]))
        else:
            result.append(shapely.line_merge(shapely.multilinestrings(U[edges[label[edges[:, 0]] == i]])))
    return result


def normals(a: FloatArray, b: FloatArray) -> FloatArray:
    """Turn each segment by a quarter of a turn."""
    return (b - a) @ np.array([[0, 1], [-1, 0]])


def middles(square: Square, field: Field, a: FloatArray, b: FloatArray) -> tuple[FloatArray, BoolArray]:
    """Seek a point of the set on each segment's perpendicular bisector, up to half its length away."""
    centre, normal = (a + b) / 2, normals(a, b)
    points = centre.copy()
    found = field(centre)[0]
    rows = np.flatnonzero(~found)
    shifts = np.tile(_FIRST_SHIFTS, (len(rows), 1))
    for _ in range(_SIDEWAYS_ROUNDS):
        if not len(rows):
            break
        trials = (centre[rows, None] + shifts[..., None] * normal[rows, None]).clip(0, 1).reshape(-1, 2)
        inside, cost = field(trials)
        cost[np.isnan(cost)] = _OUTSIDE_Q * square.violation(trials[np.isnan(cost)])
        cost = np.where(inside, -1 / (1 + np.abs(shifts.ravel())), np.abs(cost))  # inside, the nearest wins
        best = cost.reshape(shifts.shape).argmin(axis=1)
        chosen = np.arange(len(rows)) * shifts.shape[1] + best
        points[rows], found[rows] = trials[chosen], inside[chosen]
        beside = (best[:, None] + [-1, 1]).clip(0, shifts.shape[1] - 1)
        lo, hi = np.take_along_axis(shifts, beside, axis=1)[~found[rows]].T
        rows, shifts = rows[~found[rows]], subdivide(lo, hi)
    return points, found
