"""Assemble the front and the Pareto set of a problem of two variables from its skeleton."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from ..._fronts import nondominated
from ..._utils.aliases import BoolArray, FloatArray
from .._base.tie_tolerance import Noise
from ..verdicts import Standing
from . import connectivity as paths
from . import continuation as threads
from . import lattice
from .candidate_curves import find_skeleton
from .fields import pareto_field
from .front import Front
from .unit_square import Square

REACH = 2.5
"""In cells: points of one curve on the sides of cells are at most √2 apart, or 2 if one is lost."""
SPECK = 0.05
"""In cells of the first lattice: a curve no larger is taken for a point, which rounding has smeared."""
MOST_SEEDS = 500

_CURVE_POINTS = 5  # for each cell along a side of the first lattice
_CROWDED = 1 / 8  # of a cell: closer points of the skeleton are one
_MOST_FILLING = 2**17  # points of the front, which is about n² on the usual lattice
_MOST_PER_LINK = 64  # on average. More would only sample the chord, which is not the curve
_EVEN_SHARE = 0.25  # of a mean link's, for every link: where F is flat, gaps still show as teeth in x
_DIAGONAL = 1.5  # cells: a longer link has skipped a side of a cell
_MOST_TIPS = 200  # ends of curves that are carried on. More than that are crumbs, not ends.
_TILT = 1e-9  # of the cone of dominance: above rounding, and far below the gaps in the front
_AREA_TRIALS, _AREA_HITS = 2000, 3  # random points, and how many may be optimal by luck beside a curve
_USUAL_LINK = 0.95  # a quantile, since a few links are long where F is steep
_GAP_FACTOR = 4  # a random sample's wider gaps, in units of its mean spacing
_PUSHES = np.outer(4.0 ** np.arange(-6, 0), [1, -1]).ravel()  # of a chord's length, to get back into Q
_BULGE = np.array([0, 1, -1]) / 8  # of a chord's length: how far a curve with so short a chord may stand off


@dataclass(frozen=True)
class Optimum:
    """What is Pareto optimal, on the unit square."""

    front: Front
    curves: list[shapely.Geometry]
    """The Pareto set where it has no width."""
    thick: FloatArray
    """Points of the Pareto set where it has an area."""
    seeds: FloatArray
    """Points at which P_{Q,ε} may be too small for a lattice to see."""
    stitches: FloatArray
    """Those of the threads of Q."""
    curve_gap: float
    """The usual distance, in scaled objectives, between neighbours on a curve."""
    front_gap: float
    """The same between neighbours on the front, which is sampled more densely."""


def find_optimum(
    square: Square,
    cells: np.ndarray,
    n: int,
    rivals: Front,
    minima: FloatArray,
    noise: Noise,
    hidden: FloatArray,
) -> Optimum:
    """Search the `cells` that can hold Pareto points, starting from the lattice's own front `rivals`.

    `hidden` holds the points of Q that lie between its nodes.
    """
    thin_q = len(hidden) > 0
    scale, k = rivals.weights, len(rivals.weights)
    front = _improved(square, rivals, minima, noise)
    bones = find_skeleton(square, cells, n, minima, front.F, _CURVE_POINTS * n, thin_q)
    front = _improved(square, front, bones.U, noise)
    filling = min(n**2, _MOST_FILLING)

    # Random points land in a Pareto set that has an area, and never on a curve. From three
    # objectives on an area is the rule, so one smaller than a cell is worth a second look.
    thick = np.empty((0, 2))
    for where, level in [(cells, n), (bones.cells, bones.n)] if k > 2 else [(cells, n)]:
        trials = _scatter(square, lattice.at_most(_AREA_TRIALS, where), level, each=1)
        if _optimal(front, square.values(trials), noise).sum() > _AREA_HITS:
            thick = np.vstack([thick, _scatter(square, where, level, each=filling // 2 // len(where) + 1)])

    U, stitches = bones.U, threads.NO_STITCHES
    if thin_q:
        rows, links = _linked(square, front, U, bones.n, noise)
        ends = lattice.at_most(_MOST_TIPS, U[rows[np.bincount(links.ravel(), minlength=len(rows)) <= 1]])
        stitches = threads.to_tips(square, front, ends, U, n)
        glimpses, known = np.vstack([ends, hidden]), np.vstack([U, hidden])
        stitches = np.vstack([stitches, threads.along(square, glimpses, known, n)])
        U = np.vstack([stitches[:, -1], U])
        front = _improved(square, front, U, noise)

    F = square.values(U)
    rows, links = _linked(square, front, U, bones.n, noise)
    a, b = U[rows][links.T]
    lengths = _image_lengths(square, a, b, scale)
    filled = _between(square, a, b, lengths, filling)
    facing = _facing(square, a, b, F[rows], scale) if k == 2 and len(a) else a[:0]
    beyond = _beyond_ends(square, U[rows], links)
    front = _improved(square, front, np.vstack([thick, filled, facing, beyond]), noise)
    thick = thick[_optimal(front, square.values(thick), noise)]
    good = U[rows[_optimal(front, F[rows], noise)]]

    curve_gap = front_gap = 0.0
    if k > 1 and len(a):
        curve_gap = np.quantile(lengths, _USUAL_LINK)
        front_gap = 2 * curve_gap * len(a) / max(len(filled), 1)  # twice the mean, as copies interleave
    if k > 1 and len(thick):
        spacing = (np.ptp(front.F, axis=0) / scale).max() * len(front.F) ** (-1 / (k - 1))
        curve_gap = front_gap = max(curve_gap, _GAP_FACTOR * spacing)

    rejected = KDTree(U[~_optimal(front, F, noise)])
    field = pareto_field(square, front, noise)

    def plainly_joined(a: FloatArray, b: FloatArray) -> BoolArray:
        """Ask for a point beside the chord's middle that is as near to the front as the ends are apart.

        A point of the skeleton that has been rejected between the two ends speaks for a gap.
        """
        beside = ((a + b) / 2)[:, None] + _BULGE[:, None] * paths.normals(a, b)[:, None]
        need = np.fmin.reduce(field(beside.reshape(-1, 2))[1].reshape(len(a), -1), axis=1)
        length = np.linalg.norm(b - a, axis=1)
        unbroken = (rejected.query((a + b) / 2)[0] > length / 2) & (length < _DIAGONAL / bones.n)
        return unbroken & (need <= _image_lengths(square, a, b, scale) / 2)

    points = good if len(good) else front.U[:1]
    curves = paths.curves(square, field, points, REACH / bones.n, SPECK / n, plainly_joined)
    ends = shapely.get_coordinates([curve.boundary if curve.length else curve for curve in curves])
    seeds = np.vstack([minima, *(lattice.at_most(MOST_SEEDS, U) for U in (points, ends, thick))])
    return Optimum(front, curves, thick, seeds, stitches, curve_gap, front_gap)


def _improved(square: Square, front: Front, U: FloatArray, noise: Noise) -> Front:
    """Add points to a front."""
    U, F = np.vstack([U, front.U]), np.vstack([square.values(U), front.F])
    # Tilting the cone a hair removes points that survive only by rounding in an objective that ties.
    scaled = (F - front.F[0]) / front.weights + noise.spread_out(F)
    rows = np.flatnonzero(nondominated(scaled + _TILT * scaled.sum(axis=1, keepdims=True)))
    return Front(U[rows], F[rows], front.weights)


def _optimal(front: Front, F: FloatArray, noise: Noise) -> BoolArray:
    return front.judge(F, 0 * noise.size, noise)[0] <= Standing.EQUAL


def _linked(
    square: Square, front: Front, U: FloatArray, n: int, noise: Noise
) -> tuple[np.ndarray, np.ndarray]:
    """Give the rows of the optimal points, and the pairs among those that are neighbours on a curve."""
    rows = np.flatnonzero(_optimal(front, square.values(U), noise))
    rows = rows[lattice.one_per_cell(U[rows], _CROWDED / n)]
    return rows, paths.neighbours(U[rows], REACH / n)


def _image_lengths(square: Square, a: FloatArray, b: FloatArray, scale: FloatArray) -> FloatArray:
    return (np.abs(square.values(a) - square.values(b)) / scale).max(axis=1)


def _between(square: Square, a: FloatArray, b: FloatArray, lengths: FloatArray, total: int) -> FloatArray:
    """Lay about `total` feasible points along the segments from a to b, by the `lengths` of their images."""
    lengths = lengths + _EVEN_SHARE * lengths.sum() / max(len(a), 1)
    total = min(total, _MOST_PER_LINK * len(a))
    counts = 1 + (total * lengths / (lengths.sum() or 1)).astype(int)
    link, place = lattice.each_of(counts)
    # Each segment starts at a place of its own, so that copies of a curve interleave on the front.
    shares = (np.random.default_rng(0).random(len(a))[link] + place) / counts[link]
    U = a[link] + shares[:, None] * (b - a)[link]
    return _into_q(square, U, paths.normals(a, b)[link])


def _beyond_ends(square: Square, U: FloatArray, links: np.ndarray) -> FloatArray:
    """Carry each curve on in a straight line, since it may end anywhere in its last cell."""
    both_ways = np.vstack([links, links[:, ::-1]])
    is_end = np.bincount(links.ravel(), minlength=len(U))[both_ways[:, 1]] == 1
    before, last = U[lattice.at_most(_MOST_TIPS, both_ways[is_end]).T]
    shares = np.linspace(0, REACH, _MOST_PER_LINK)[:, None]
    further = (last[:, None] + shares * (last - before)[:, None]).reshape(-1, 2)
    return _into_q(square, further, paths.normals(before, last).repeat(len(shares), axis=0))


def _facing(
    square: Square, a: FloatArray, b: FloatArray, targets: FloatArray, scale: FloatArray
) -> FloatArray:
    """Give on each segment the point that does best against each target, for two objectives.

    Where two curves have nearly the same image, these rivals tell which is the better far more finely than
    an even sample can. Such a point has the target's own difference of the scaled objectives.
    """
    at_a, at_b, wanted = (F / scale @ [1, -1] for F in (square.values(a), square.values(b), targets))
    wanted.sort()
    first = np.searchsorted(wanted, np.minimum(at_a, at_b), side="right")
    counts = np.maximum(np.searchsorted(wanted, np.maximum(at_a, at_b)) - first, 0)
    if counts.sum() > _MOST_FILLING:
        return a[:0]
    link, place = lattice.each_of(counts)
    shares = (wanted[first[link] + place] - at_a[link]) / (at_b - at_a)[link]
    return _into_q(square, a[link] + shares[:, None] * (b - a)[link], paths.normals(a, b)[link])


def _into_q(square: Square, U: FloatArray, normal: FloatArray) -> FloatArray:
    """Push points sideways into Q, or drop them. A chord of a curved edge can run just outside it."""
    lost = np.flatnonzero(~square.feasible(U))
    for push in _PUSHES:
        moved = U[lost] + push * normal[lost]
        back = square.feasible(moved)
        U[lost[back]] = moved[back]
        lost = lost[~back]
    return np.delete(U, lost, axis=0)


def _scatter(square: Square, cells: np.ndarray, n: int, each: int) -> FloatArray:
    """Draw points in the cells, and keep those from which no direction lowers every objective."""
    U = lattice.position(cells.repeat(each), n)
    U += np.random.default_rng(0).random(U.shape) / n
    U = U[square.feasible(U)]
    return U[square.critical(U)]
