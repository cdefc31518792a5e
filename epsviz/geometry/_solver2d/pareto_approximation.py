"""Approximate the Pareto set and the front of a problem of two variables.

The nondominated points on the candidate curves are linked to their neighbours. The links are then sampled
densely, by the lengths of their images, since every gap in the front shows as a tooth in the boundary of
P_{Q,ε}. Where the Pareto set has an area, it is sampled at random.
"""

from typing import NamedTuple

import numpy as np
import scipy
import shapely

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.arrays import one_per_cell, ragged_indices, subsample
from . import continuation, lattice
from .candidate_curves import sample_candidate_curves
from .connectivity import LINK_DISTANCE, POINT_SIZE, curve_ends, link_into_curves, normals, spanning_forest
from .front import SampledFront
from .unit_square import UnitSquare

MAX_SEEDS = 500
"""Of each kind. A seed keeps its cell in the quadtree, so more would slow every contour down."""

_MIN_SPACING = 1 / 8  # the least spacing along a curve, in cells: closer points count as one
_MAX_SAMPLE = 2**17  # points of the front, which is about n² on the usual lattice
_MAX_PER_LINK = 64  # points, on average. More would only sample the chord, which is not the curve.
# The share of the mean length that is added to each link's weight: where F is flat, gaps still show in x.
_UNIFORM_WEIGHT = 0.25
_DIAGONAL = 1.5  # cells: a longer link has skipped a side of a cell
_MAX_ENDS = 200  # the most ends of curves that are extended. More than that are fragments, not ends
_AREA_TRIALS, _AREA_HITS = 2000, 3  # random points, and how many may be optimal by luck beside a curve
# The quantile taken as the usual length of a link's image, since a few are long where F is steep.
_LINK_QUANTILE = 0.95
_GAP_FACTOR = 4  # a random sample's wider gaps, in units of its mean spacing
# The pushes that are tried to get a point back into Q, relative to the chord's length.
_PUSHES = np.outer(4.0 ** np.arange(-6, 0), [1, -1]).ravel()
# How far a curve may stand off a short chord, relative to the chord's length.
_SAGITTAS = np.array([0, 1, -1]) / 8


class ParetoApproximation(NamedTuple):
    """What is Pareto optimal, on the unit square."""

    front: SampledFront
    curves: list[shapely.Geometry]
    """The Pareto set where it has no width."""
    area_points: FloatArray
    """Points of the Pareto set where it has an area."""
    seeds: FloatArray
    """Points at which P_{Q,ε} may be too small for a lattice to see."""
    thin_paths: FloatArray
    """Short paths along the parts of Q that are thinner than a cell, as `continuation` returns them."""
    curve_gap: float
    """The usual distance, in scaled objectives, between neighbours on a curve."""
    front_gap: float
    """The usual distance between neighbours on the front, which is sampled more densely."""


def approximate_pareto_set(
    front: SampledFront, cells: lattice.Keys, n: int, minima: FloatArray, between_nodes: FloatArray
) -> ParetoApproximation:
    """Search the `cells` that can hold Pareto points, starting from the lattice's own `front`.

    `minima` are those of each objective, and `between_nodes` are points in parts of Q that hold no node.
    """
    square, k, thin_q = front.square, len(front.weights), len(between_nodes) > 0
    front = front.merged_with(minima)
    U, fine_cells, fine_n = sample_candidate_curves(front, cells, n, minima, thin_q)
    front = front.merged_with(U)
    sample_size = min(n**2, _MAX_SAMPLE)

    # Random points land in a Pareto set that has an area, and never on a curve. From three
    # objectives on an area is the rule, so one smaller than a cell is worth a second look.
    area_points = np.empty((0, 2))
    for where, level in [(cells, n), (fine_cells, fine_n)] if k > 2 else [(cells, n)]:
        trials = _random_critical_points(square, subsample(where, _AREA_TRIALS), level, per_cell=1)
        if front.is_optimal(square.values(trials)).sum() > _AREA_HITS:
            per_cell = sample_size // 2 // len(where) + 1
            area_points = np.vstack([area_points, _random_critical_points(square, where, level, per_cell)])

    thin_paths = continuation.NO_STEPS
    if thin_q:
        rows, links = _link_optimal(front, U, square.values(U), fine_n)
        ends = subsample(U[rows[np.bincount(links.ravel(), minlength=len(rows)) <= 1]], _MAX_ENDS)
        starts, known = np.vstack([ends, between_nodes]), np.vstack([U, between_nodes])
        cusps = continuation.follow_cusps(front, ends, U, n)
        thin_paths = np.vstack([cusps, continuation.follow_bands(square, starts, known, n)])
        U = np.vstack([thin_paths[:, -1], U])
        front = front.merged_with(U)

    F = square.values(U)
    rows, links = _link_optimal(front, U, F, fine_n)
    a, b = U[rows][links.T]
    lengths = _image_lengths(front, a, b)
    filled = _sample_links(square, a, b, lengths, sample_size)
    witnesses = _witnesses_on_links(front, a, b, F[rows]) if k == 2 and len(a) else a[:0]
    extensions = _extend_ends(square, U[rows], links)
    front = front.merged_with(np.vstack([area_points, filled, witnesses, extensions]))
    area_points = area_points[front.is_optimal(square.values(area_points))]

    curve_gap = front_gap = 0.0
    if k > 1 and len(a):
        curve_gap = np.quantile(lengths, _LINK_QUANTILE)
        front_gap = 2 * curve_gap * len(a) / max(len(filled), 1)  # twice the mean, as copies interleave
    if k > 1 and len(area_points):
        spacing = (np.ptp(front.F, axis=0) / front.weights).max() * len(front.F) ** (-1 / (k - 1))
        curve_gap = front_gap = max(curve_gap, _GAP_FACTOR * spacing)

    optimal = front.is_optimal(F)
    points = U[rows[optimal[rows]]] if optimal[rows].any() else front.U[:1]
    curves = _pareto_curves(front, points, U[~optimal], fine_n, n)
    seeds = np.vstack([minima, *(subsample(U, MAX_SEEDS) for U in (points, curve_ends(curves), area_points))])
    return ParetoApproximation(front, curves, area_points, seeds, thin_paths, curve_gap, front_gap)


def _pareto_curves(
    front: SampledFront, optimal: FloatArray, dominated: FloatArray, fine_n: int, n: int
) -> list[shapely.Geometry]:
    """Link the `optimal` points of the candidate curves, which were found with `fine_n` cells a side."""
    implicit, dominated_tree = front.implicit_pareto_set(), scipy.spatial.KDTree(dominated)

    def plainly_connected(a: FloatArray, b: FloatArray) -> BoolArray:
        """Ask for a point beside the chord's middle that is as near to the front as the ends are apart.

        A dominated point of the curve between the two ends speaks for a gap.
        """
        beside = ((a + b) / 2)[:, None] + _SAGITTAS[:, None] * normals(a, b)[:, None]
        g = np.fmin.reduce(implicit(beside.reshape(-1, 2))[1].reshape(len(a), -1), axis=1)
        length = np.linalg.norm(b - a, axis=1)
        unbroken = (dominated_tree.query((a + b) / 2)[0] > length / 2) & (length < _DIAGONAL / fine_n)
        return np.asarray(unbroken & (g <= _image_lengths(front, a, b) / 2))

    max_length = LINK_DISTANCE / fine_n
    return link_into_curves(front.square, implicit, optimal, max_length, POINT_SIZE / n, plainly_connected)


def _link_optimal(front: SampledFront, U: FloatArray, F: FloatArray, n: int) -> tuple[IntArray, IntArray]:
    """Return the rows of the optimal points, and the pairs among those that are neighbours on a curve."""
    rows = np.flatnonzero(front.is_optimal(F))
    rows = rows[one_per_cell(U[rows], _MIN_SPACING / n)]
    return rows, spanning_forest(U[rows], LINK_DISTANCE / n)


def _image_lengths(front: SampledFront, a: FloatArray, b: FloatArray) -> FloatArray:
    """Return the distance from each F(a) to its F(b), in the maximum norm of the scaled objectives."""
    return np.asarray((np.abs(front.square.values(a) - front.square.values(b)) / front.weights).max(axis=1))


def _sample_links(
    square: UnitSquare, a: FloatArray, b: FloatArray, lengths: FloatArray, total: int
) -> FloatArray:
    """Lay about `total` feasible points along the links from a to b, by the `lengths` of their images."""
    weights = lengths + _UNIFORM_WEIGHT * lengths.sum() / max(len(a), 1)
    total = min(total, _MAX_PER_LINK * len(a))
    counts = 1 + (total * weights / (weights.sum() or 1)).astype(int)
    link, index = ragged_indices(counts)
    # Each link has an offset of its own, so that copies of a curve interleave on the front.
    fractions = (np.random.default_rng(0).random(len(a))[link] + index) / counts[link]
    return _push_into_q(square, a[link] + fractions[:, None] * (b - a)[link], normals(a, b)[link])


def _extend_ends(square: UnitSquare, U: FloatArray, links: IntArray) -> FloatArray:
    """Return points on a straight extension of each curve, since it may end anywhere in its last cell."""
    both_ways = np.vstack([links, links[:, ::-1]])
    is_end = np.bincount(links.ravel(), minlength=len(U))[both_ways[:, 1]] == 1
    before, last = U[subsample(both_ways[is_end], _MAX_ENDS).T]
    multiples = np.linspace(0, LINK_DISTANCE, _MAX_PER_LINK)[:, None]
    further = (last[:, None] + multiples * (last - before)[:, None]).reshape(-1, 2)
    return _push_into_q(square, further, normals(before, last).repeat(len(multiples), axis=0))


def _witnesses_on_links(front: SampledFront, a: FloatArray, b: FloatArray, targets: FloatArray) -> FloatArray:
    """Return on each link the point with the greatest margin for each target, for two objectives.

    Where two curves have nearly the same image, these points tell which is the better far more finely than
    an even sample can. Such a point has the target's own difference of the scaled objectives.
    """
    square = front.square
    at_a, at_b, wanted = (F / front.weights @ [1, -1] for F in (square.values(a), square.values(b), targets))
    wanted.sort()
    first = np.searchsorted(wanted, np.minimum(at_a, at_b), side="right")
    counts = np.maximum(np.searchsorted(wanted, np.maximum(at_a, at_b)) - first, 0)
    if counts.sum() > _MAX_SAMPLE:
        return a[:0]
    link, index = ragged_indices(counts)
    fractions = (wanted[first[link] + index] - at_a[link]) / (at_b - at_a)[link]
    return _push_into_q(square, a[link] + fractions[:, None] * (b - a)[link], normals(a, b)[link])


def _push_into_q(square: UnitSquare, U: FloatArray, normal: FloatArray) -> FloatArray:
    """Push points sideways into Q, or drop them. A chord of a curved edge can run just outside it."""
    outside = np.flatnonzero(~square.is_feasible(U))
    for push in _PUSHES:
        moved = U[outside] + push * normal[outside]
        back = square.is_feasible(moved)
        U[outside[back]] = moved[back]
        outside = outside[~back]
    return np.delete(U, outside, axis=0)


def _random_critical_points(square: UnitSquare, cells: lattice.Keys, n: int, per_cell: int) -> FloatArray:
    """Draw points in the cells, and keep those from which no direction lowers every objective."""
    U = lattice.position(cells.repeat(per_cell), n)
    U += np.random.default_rng(0).random(U.shape) / n
    U = U[square.is_feasible(U)]
    return U[square.is_critical(U)]
