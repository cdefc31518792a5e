"""Find the curves that can hold Pareto points, far more precisely than a lattice gives them.

A Pareto point is a local minimum of one objective, or lies on a curve along which two gradients are
parallel (Theorem 2.3), on the edge of Q, on a jump of F, or in an area where no direction lowers every
objective. Cells near the front are split as in a quadtree, and each such curve is located on their sides by
bisection.
"""

from itertools import combinations

import numpy as np
import scipy

from ..._fronts import is_dominated, nondominated
from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.numerics import bisect, grid_minimize
from .._base.values import FORMULA_ROUNDING
from . import lattice
from .domain import feasible_on_segments
from .front import SampledFront
from .unit_square import GRADIENT_STEP, PARALLEL_ANGLE, UnitSquare

_POINTS_PER_CELL = 5  # wanted on the curves, for each cell along a side of the first lattice
_MAX_DEPTH = 12  # halvings of the first cells, which take them down to the step of the gradients
# The share of the wanted points that should be nondominated even among copies of their curve.
_MIN_NONDOMINATED = 0.1
_BUDGET = 4  # times the wanted points, where they are not
# A seed's cell is kept if the seed is this close to the front, relative to the front's size.
_SEED_SLACK = 1e-6
# The share of a change of F that must remain for it to be a jump: a jump keeps all of it as its bracket
# shrinks, a slope none.
_JUMP_REMAINDER = 0.25
# The deviation from the chord that suggests a jump, relative to the change along a side: at a jump, F in the
# middle is off the chord by half.
_CHORD_DEVIATION = 0.25
# The relative change of F that is put down to rounding: bisection seeks out the worst rounding, so more is
# allowed.
_JUMP_ROUNDING = 10 * FORMULA_ROUNDING

# Halvings of a cell's side: while cells are still being chosen, and for the precise result.
_EDGE_ROUNDS = 12, 44  # the edge of Q is a sharp test, and can be located to the last digit
_PARALLEL_ROUNDS = 6, 20  # parallel gradients cannot, since they are finite differences
_JUMP_ROUNDS = 12, 40

_BAND_NEIGHBOURS = 6  # both edges of a band, on a side and on the sides before and after it
_KINK_STEPS = 4 * GRADIENT_STEP, 40 * GRADIENT_STEP
# A rise that grows by less than this from the near step to the far one marks a kink: 10 to 20 at a kink, 100
# in a smooth valley.
_KINK_GROWTH = 40
_KINK_ROUNDS = 12  # 36 bits of the first step
# How far a kink may move to a shorter decimal, relative to the local width: at the minimum of |x|^0.5, even
# the last digit of x shows.
_KINK_SNAP = 1e-14


def sample_candidate_curves(
    front: SampledFront, cells: lattice.Keys, n: int, seeds: FloatArray, thin_q: bool
) -> tuple[FloatArray, lattice.Keys, int]:
    """Split the `cells` of a lattice until the curves near the front cross enough of their sides.

    The cells of `seeds` near the front are kept too. If `thin_q`, Q may pass between the two ends of a side.
    Return the seeds and the points on the curves, the last cells, and the n of their lattice.
    """
    square, best_values, wanted = front.square, front.F, _POINTS_PER_CELL * n
    slack = _SEED_SLACK * (np.ptp(best_values, axis=0) + np.abs(best_values).min(axis=0))
    good_seeds = seeds[~is_dominated(square.values(seeds) - slack, by=best_values, strictly=True)]
    for depth in range(_MAX_DEPTH + 1):
        U = _crossings(square, cells, n, thin_q, precise=False)
        F = square.values(U)
        best_values = np.vstack([F, best_values])
        best = nondominated(best_values)
        best_values = best_values[best]
        # A point is promising if somewhere within a cell of it could be nondominated.
        forward, backward = np.abs(square.differences(U, F, 1 / n))
        gain = np.nansum(np.fmin(forward, backward), axis=1)
        if thin_q and len(U) > _BAND_NEIGHBOURS:  # a whole cell away is outside a band, so look along it
            distance, near = scipy.spatial.KDTree(U).query(U, _BAND_NEIGHBOURS)
            along_band = np.abs(F[near] - F[:, None]) * (distance < 2 / n)[..., None]
            gain = np.maximum(gain, along_band.max(axis=1))
        promising = U[~is_dominated(F - gain, by=best_values, strictly=True)]
        cells = lattice.dilate(lattice.cell_of(np.vstack([promising, good_seeds]), n))
        # Beside a kink or among many valleys, the promising points are far more than those that matter.
        few_matter = best[: len(F)].sum() < _MIN_NONDOMINATED * wanted
        if len(promising) >= wanted * (_BUDGET if few_matter else 1) or depth == _MAX_DEPTH:
            break
        cells, n = lattice.children(cells), 2 * n
    return np.vstack([seeds, _crossings(square, cells, n, thin_q, precise=True)]), cells, n


def bracket_jumps(
    square: UnitSquare, a: FloatArray, b: FloatArray, precise: bool = True
) -> tuple[FloatArray, FloatArray, BoolArray]:
    """Bisect each segment from a to b towards its larger change of F.

    Return the last ends, and a mask of the segments whose change has not shrunk: they hold a jump.
    """
    Fa, Fb = square.values(a), square.values(b)
    size = np.maximum(np.abs(Fb - Fa), _JUMP_ROUNDING * np.abs(Fa) + np.finfo(float).tiny)

    def change(start: FloatArray, stop: FloatArray) -> FloatArray:
        with np.errstate(over="ignore"):  # where F is 0 at both ends and not between them
            return np.asarray((np.abs(stop - start) / size).max(axis=1))

    for _ in range(_JUMP_ROUNDS[precise] if len(a) else 0):
        middle = (a + b) / 2
        Fm = square.values(middle)
        in_first_half = (change(Fa, Fm) > change(Fm, Fb))[:, None]
        a, Fa = np.where(in_first_half, a, middle), np.where(in_first_half, Fa, Fm)
        b, Fb = np.where(in_first_half, middle, b), np.where(in_first_half, Fm, Fb)
    return a, b, change(Fa, Fb) > _JUMP_REMAINDER


def _crossings(square: UnitSquare, cells: lattice.Keys, n: int, thin_q: bool, precise: bool) -> FloatArray:
    """Locate the edge of Q, parallel gradients and jumps on the sides of the cells."""
    nodes, a, b = lattice.sides(cells)
    U = lattice.position(nodes, n)
    F = square.values(U)
    feasible = ~np.isnan(F[:, 0])

    cut = feasible[a] != feasible[b]
    inner, outer = U[np.where(feasible[a], a, b)[cut]], U[np.where(feasible[a], b, a)[cut]]
    if thin_q:
        outside = ~feasible[a] & ~feasible[b]
        rows, between = feasible_on_segments(square, U[a[outside]], U[b[outside]])
        inner = np.vstack([inner, between, between])
        outer = np.vstack([outer, U[a[outside]][rows], U[b[outside]][rows]])
    on_edge = bisect(square.is_feasible, inner, outer, _EDGE_ROUNDS[precise])[0]
    # Where Q is narrower than a cell no side lies within it, and only its nodes can keep its cells.
    on_edge = on_edge if precise else np.vstack([on_edge, inner])

    within_q = feasible[a] & feasible[b]
    a, b = a[within_q], b[within_q]
    parallel = _parallel_gradients(square, U, a, b, precise)

    deviation = np.abs(square.values((U[a] + U[b]) / 2) - (F[a] + F[b]) / 2)
    bent = (deviation > _CHORD_DEVIATION * np.abs(F[b] - F[a]) + _JUMP_ROUNDING * np.abs(F[a])).any(axis=1)
    before, after, is_jump = bracket_jumps(square, U[a[bent]], U[b[bent]], precise)

    points = np.vstack([on_edge, parallel, before[is_jump], after[is_jump]])
    return points[square.is_feasible(points)]


def _parallel_gradients(
    square: UnitSquare, U: FloatArray, a: IntArray, b: IntArray, precise: bool
) -> FloatArray:
    """Locate the points where two gradients are parallel, on the sides from U[a] to U[b]."""
    signs = _orientations(square, U)
    side, pair = np.nonzero(signs[a] != signs[b])

    def as_at_start(points: FloatArray) -> BoolArray:
        return np.asarray(_orientations(square, points)[np.arange(len(pair)), pair] == signs[a[side], pair])

    found = bisect(as_at_start, U[a[side]], U[b[side]], _PARALLEL_ROUNDS[precise])[0]
    return _onto_kinks(square, found) if precise and len(found) else found


def _orientations(square: UnitSquare, U: FloatArray) -> BoolArray:
    """Return for each pair of gradients whether their determinant is positive.

    For a single objective, return instead whether each partial derivative is.
    """
    gradients = square.unit_gradients(U)
    if gradients.shape[2] == 1:
        return gradients[..., 0] > PARALLEL_ANGLE
    determinants = [u[0] * v[1] - u[1] * v[0] for u, v in combinations(gradients.T, 2)]
    return np.column_stack(determinants) > PARALLEL_ANGLE


def _onto_kinks(square: UnitSquare, U: FloatArray) -> FloatArray:
    """Move each point beside a kink onto it. Finite differences locate a kink only to within their step."""
    F = square.values(U)
    differences = (square.differences(U, F, step) for step in _KINK_STEPS)
    near, far = (np.fmin(forward, -backward) for forward, backward in differences)
    is_kink = (near > FORMULA_ROUNDING * np.abs(F[:, None])) & (far < _KINK_GROWTH * near)
    rows, axis, objective = np.nonzero(is_kink)
    rows, first = np.unique(rows, return_index=True)
    axis, objective = axis[first], objective[first]

    def moved(to: FloatArray) -> FloatArray:
        return np.where(np.eye(2, dtype=bool)[axis, None], to[..., None], U[rows, None])

    def cost(to: FloatArray) -> FloatArray:
        values = square.values(moved(to).reshape(-1, 2)).reshape(*to.shape, -1)
        return np.nan_to_num(values[np.arange(len(rows)), :, objective], nan=np.inf)

    best = grid_minimize(cost, U[rows, axis] - _KINK_STEPS[0], U[rows, axis] + _KINK_STEPS[0], _KINK_ROUNDS)
    result = U.copy()
    result[rows] = square.snap(moved(best[:, None])[:, 0], _KINK_SNAP)
    return result
