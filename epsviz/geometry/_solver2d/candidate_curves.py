"""Find the curves that can hold Pareto points, far more precisely than a lattice gives them.

A Pareto point is a local minimum of one objective, or lies on a curve along which two gradients are
parallel (Theorem 2.3), on the edge of Q, on a jump of F, or in an area where no direction lowers every
objective. Cells near the front are split again and again, and each such curve is located on their sides.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from ..._fronts import beaten, nondominated
from ..._utils.aliases import BoolArray, FloatArray
from .._base.numerics import narrow, simplest, zoom
from .._base.values import LONG_ROUNDING
from . import lattice
from .domain import dips_between
from .unit_square import GRADIENT_STEP, PARALLEL, Square

_DEPTH = 12  # halvings of the first cells, which take them down to the step of the gradients
_SHARE_BEST = 0.1  # of the wanted points, that should be nondominated even among copies of their curve
_BUDGET = 4  # times the wanted points, where they are not
_SEED_SLACK = 1e-6  # of the front's size: a seed this close to it is worth keeping in play
_STAYS = 0.25  # of a change of F: a jump keeps all of it as its bracket shrinks, a slope none
_SAG = 0.25  # of the change along a side: at a jump, F in the middle is off the chord by half of it
_JUMP_ROUNDING = 10 * LONG_ROUNDING  # of F: bisection seeks out the worst rounding, so more is allowed

# Halvings of a cell's side, while cells are still being chosen and at the end.
_RIM_ROUNDS = 12, 44  # the edge of Q is a sharp test, and can be placed to the last digit
_FOLD_ROUNDS = 6, 20  # parallel gradients cannot, since they are differences
_JUMP_ROUNDS = 12, 40
_BAND_NEIGHBOURS = 6  # both rims of a band, on a side and on the sides before and after it
_CREASE_STEPS = 4 * GRADIENT_STEP, 40 * GRADIENT_STEP
_CREASE_GROWTH = (
    40  # of the rise, from the one step to the other: 10 to 20 at a kink, and 100 in a smooth valley
)
_CREASE_ZOOMS = 12  # 36 bits of the first step
_CREASE_SNAP = 1e-14  # of the span: at the floor of |x|^0.5, even the last digit of x shows


@dataclass(frozen=True)
class Skeleton:
    """Points on the curves that can hold the Pareto set, and the cells of side 1/n that they lie on."""

    U: FloatArray
    cells: np.ndarray
    n: int


def find_skeleton(
    square: Square,
    cells: np.ndarray,
    n: int,
    seeds: FloatArray,
    rivals: FloatArray,
    wanted: int,
    thin_q: bool,
) -> Skeleton:
    """Split cells until about `wanted` points lie on the curves. `seeds` keep their cells in play.

    `rivals` are values to beat. If `thin_q`, Q may pass between the two ends of a side.
    """
    slack = _SEED_SLACK * (np.ptp(rivals, axis=0) + np.abs(rivals).min(axis=0))
    good_seeds = seeds[~beaten(square.values(seeds) - slack, by=rivals, strictly=True)]
    for depth in range(_DEPTH + 1):
        U = _crossings(square, cells, n, thin_q, precise=False)
        F = square.values(U)
        rivals = np.vstack([F, rivals])
        best = nondominated(rivals)
        rivals = rivals[best]
        # A point stays in play if somewhere within a cell of it could be nondominated.
        ahead, behind = np.abs(square.differences(U, F, 1 / n))
        gain = np.nansum(np.fmin(ahead, behind), axis=1)
        if thin_q and len(U) > _BAND_NEIGHBOURS:  # a whole cell away is outside a band, so ask along it
            distance, near = KDTree(U).query(U, _BAND_NEIGHBOURS)
            gain = np.maximum(
                gain, (np.abs(F[near] - F[:, None]) * (distance < 2 / n)[..., None]).max(axis=1)
            )
        hopeful = U[~beaten(F - gain, by=rivals, strictly=True)]
        cells = lattice.around(lattice.holding(np.vstack([hopeful, good_seeds]), n))
        # Beside a crease or among many valleys, the hopeful points are far more than those that matter.
        enough = len(hopeful) >= wanted * (1 if best[: len(F)].sum() >= _SHARE_BEST * wanted else _BUDGET)
        if enough or depth == _DEPTH:
            break
        cells, n = lattice.children(cells), 2 * n
    return Skeleton(np.vstack([seeds, _crossings(square, cells, n, thin_q, precise=True)]), cells, n)


def across_jumps(
    square: Square, a: FloatArray, b: FloatArray, precise: bool = True
) -> tuple[FloatArray, FloatArray, BoolArray]:
    """Halve each segment towards its larger change of F. Mark those where the change does not shrink."""
    Fa, Fb = square.values(a), square.values(b)
    size = np.maximum(np.abs(Fb - Fa), _JUMP_ROUNDING * np.abs(Fa) + np.finfo(float).tiny)

    def change(start: FloatArray, stop: FloatArray) -> FloatArray:
        with np.errstate(over="ignore"):  # where F is 0 at both ends and not between them
            return (np.abs(stop - start) / size).max(axis=1)

    for _ in range(_JUMP_ROUNDS[precise] if len(a) else 0):
        middle = (a + b) / 2
        Fm = square.values(middle)
        in_first_half = (change(Fa, Fm) > change(Fm, Fb))[:, None]
        a, Fa = np.where(in_first_half, a, middle), np.where(in_first_half, Fa, Fm)
        b, Fb = np.where(in_first_half, middle, b), np.where(in_first_half, Fm, Fb)
    return a, b, change(Fa, Fb) > _STAYS


def _crossings(square: Square, cells: np.ndarray, n: int, thin_q: bool, precise: bool) -> FloatArray:
    """Locate the edge of Q, parallel gradients and jumps on the sides of the cells."""
    nodes, a, b = lattice.sides(cells)
    U = lattice.position(nodes, n)
    F = square.values(U)
    feasible = ~np.isnan(F[:, 0])

    cut = feasible[a] != feasible[b]
    inner, outer = U[np.where(feasible[a], a, b)[cut]], U[np.where(feasible[a], b, a)[cut]]
    if thin_q:
        outside = ~feasible[a] & ~feasible[b]
        rows, within = dips_between(square, U[a[outside]], U[b[outside]])
        inner = np.vstack([inner, within, within])
        outer = np.vstack([outer, U[a[outside]][rows], U[b[outside]][rows]])
    rim = narrow(square.feasible, inner, outer, _RIM_ROUNDS[precise])[0]

    whole = feasible[a] & feasible[b]
    a, b = a[whole], b[whole]
    # Where Q is narrower than a cell no side lies within it, and only its nodes can keep it in play.
    rim = rim if precise else np.vstack([rim, inner])
    points = np.vstack([rim, _folds(square, U, a, b, precise), _jumps(square, U, F, a, b, precise)])
    return points[square.feasible(points)]


def _folds(square: Square, U: FloatArray, a: np.ndarray, b: np.ndarray, precise: bool) -> FloatArray:
    """Find where two gradients are parallel, on the sides from the rows a of U to the rows b."""
    turn = _turning(square, U)
    side, test = np.nonzero(turn[a] != turn[b])

    def unturned(points: FloatArray) -> BoolArray:
        return _turning(square, points)[np.arange(len(test)), test] == turn[a[side], test]

    found = narrow(unturned, U[a[side]], U[b[side]], _FOLD_ROUNDS[precise])[0]
    return _onto_creases(square, found) if precise and len(found) else found


def _onto_creases(square: Square, U: FloatArray) -> FloatArray:
    """Move to its floor each point beside a crease, which differences place only to within their step."""
    F = square.values(U)
    near, far = (
        np.fmin(ahead, -behind) for ahead, behind in (square.differences(U, F, s) for s in _CREASE_STEPS)
    )
    is_crease = (near > LONG_ROUNDING * np.abs(F[:, None])) & (far < _CREASE_GROWTH * near)
    rows, axis, objective = np.nonzero(is_crease)
    rows, first = np.unique(rows, return_index=True)
    axis, objective = axis[first], objective[first]

    def moved(to: FloatArray) -> FloatArray:
        return np.where(np.eye(2, dtype=bool)[axis, None], to[..., None], U[rows, None])

    def depth(to: FloatArray) -> FloatArray:
        values = square.values(moved(to).reshape(-1, 2)).reshape(*to.shape, -1)
        return np.nan_to_num(values[np.arange(len(rows)), :, objective], nan=np.inf)

    reach, U = _CREASE_STEPS[0], U.copy()
    U[rows] = moved(zoom(depth, U[rows, axis] - reach, U[rows, axis] + reach, _CREASE_ZOOMS)[:, None])[:, 0]
    X = square.to_box(U[rows])
    U[rows] = square.to_square(simplest(X, _CREASE_SNAP * square.span(X)))
    return U


def _jumps(
    square: Square, U: FloatArray, F: FloatArray, a: np.ndarray, b: np.ndarray, precise: bool
) -> FloatArray:
    """Find the points on either side of each jump, on the same sides."""
    sag = np.abs(square.values((U[a] + U[b]) / 2) - (F[a] + F[b]) / 2)
    bent = (sag > _SAG * np.abs(F[b] - F[a]) + _JUMP_ROUNDING * np.abs(F[a])).any(axis=1)
    near, far, is_jump = across_jumps(square, U[a[bent]], U[b[bent]], precise)
    return np.vstack([near[is_jump], far[is_jump]])


def _turning(square: Square, U: FloatArray) -> BoolArray:
    """Give tests that change their answer where two gradients are parallel, or a lone objective turns."""
    heading = square.headings(U)
    if heading.shape[2] == 1:
        return heading[..., 0] > PARALLEL
    pairs = combinations(heading.T, 2)
    return np.column_stack([u[0] * v[1] - u[1] * v[0] > PARALLEL for u, v in pairs])
