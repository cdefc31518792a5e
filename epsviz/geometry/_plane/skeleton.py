"""Find the Pareto points of a problem of two variables, far more precisely than a lattice gives them.

A Pareto point is a local minimum of one objective, or lies on a curve along which two gradients are
parallel, on the edge of Q, on a jump of F, or in an area where no direction lowers every objective.
Lattice cells near the front are split again and again, and each such curve is located on their sides.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.ndimage import maximum_filter, minimum_filter
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import KDTree

from ..._checks import Floats, Mask
from ..._fronts import beaten, nondominated
from .._numerics import ULP, descend, narrow, simplest
from . import square as lattice
from .square import Square

_MOST_EXTREMES = 600
_DEPTH = 12


@dataclass(frozen=True)
class Skeleton:
    """Points on the curves that can hold the Pareto set, and the cells of side 1/n that they lie on."""

    T: Floats
    cells: np.ndarray
    n: int


def extremes(square: Square, F: Floats, sign: int) -> Floats:
    """Polish the local minima (sign +1) or maxima (−1) of each objective, given F on the whole lattice."""
    n, starts, owner = len(F) - 1, [], []
    for i in range(F.shape[2]):
        f = np.nan_to_num(sign * F[..., i], nan=np.inf)
        pits = (f == minimum_filter(f, 3, mode="nearest")) & (f < maximum_filter(f, 3, mode="nearest"))
        pits.flat[f.argmin()] = True
        found = np.argwhere(pits)[np.argsort(f[pits], kind="stable")[:_MOST_EXTREMES]]
        starts.append(found / n)
        owner += [i] * len(found)
    objective = np.array(owner)

    def cost(T: Floats, rows: np.ndarray) -> Floats:
        return np.nan_to_num(sign * square.values(T)[np.arange(len(T)), objective[rows]], nan=np.inf)

    T, rows = descend(cost, np.vstack(starts), 1 / n), np.arange(len(objective))
    short = square.to_square(simplest(square.to_box(T), 1e-7 * (square.high - square.low)))
    reached = cost(T, rows)
    T = np.where((cost(short, rows) <= reached + 4 * ULP * np.abs(reached))[:, None], short, T)
    return T[one_per_cell(T, 1e-6)]


def find(square: Square, cells: np.ndarray, n: int, seeds: Floats, rivals: Floats, wanted: int) -> Skeleton:
    """Split cells until about `wanted` points lie on the curves. `seeds` keep their cells in play."""
    slack = 1e-6 * (np.ptp(rivals, axis=0) + np.abs(rivals).min(axis=0))
    good_seeds = seeds[~beaten(square.values(seeds) - slack, by=rivals, strictly=True)]
    for depth in range(_DEPTH + 1):
        T = _crossings(square, cells, n, precise=False)
        F = square.values(T)
        rivals = np.vstack([rivals, F])
        rivals = rivals[nondominated(rivals)]
        # A point stays in play if somewhere within a cell of it could be nondominated.
        ahead, behind = np.abs(square.differences(T, F, 1 / n))
        hopeful = T[~beaten(F - np.nansum(np.fmin(ahead, behind), axis=1), by=rivals, strictly=True)]
        alive = lattice.holding(np.vstack([hopeful, good_seeds]), n)
        cells = lattice.distinct(alive[:, None] + lattice.AROUND)
        if len(hopeful) >= wanted or depth == _DEPTH:
            break
        cells, n = lattice.children(cells), 2 * n
    T = np.vstack([seeds, _crossings(square, cells, n, precise=True)])
    return Skeleton(T, cells, n)


def one_per_cell(T: Floats, size: float) -> np.ndarray:
    """Give the rows of the first point in each cell of this size."""
    return np.sort(np.unique(np.round(T / size) @ np.array([1, 1j]), return_index=True)[1])


def link(T: Floats, reach: float) -> np.ndarray:
    """Join points into curves: give the edges of the shortest forest whose edges are within `reach`."""
    tree = KDTree(T)
    forest = minimum_spanning_tree(tree.sparse_distance_matrix(tree, reach, output_type="coo_matrix"))
    return np.column_stack(forest.nonzero())


def between(square: Square, a: Floats, b: Floats, total: int) -> Floats:
    """Lay about `total` feasible points along the segments from a to b."""
    count = int(np.clip(total // max(len(a), 1), 1, 64))
    steps = np.random.default_rng(0).random((len(a), 1)) + np.arange(
        count
    )  # copies of a curve then interleave
    T = (a[:, None] + steps[..., None] / count * (b - a)[:, None]).reshape(-1, 2)
    normal = ((b - a) @ [[0, 1], [-1, 0]]).repeat(count, axis=0)
    # A chord of a curved edge of Q can run just outside it.
    lost = np.flatnonzero(~square.feasible(T))
    for push in np.outer(4.0 ** np.arange(-6, 0), [1, -1]).ravel():
        moved = T[lost] + push * normal[lost]
        back = square.feasible(moved)
        T[lost[back]], lost = moved[back], lost[~back]
    return np.delete(T, lost, axis=0)


def scatter(square: Square, cells: np.ndarray, n: int, each: int) -> Floats:
    """Draw points in the cells, and keep those from which no direction lowers every objective."""
    T = lattice.position(cells.repeat(each), n)
    T += np.random.default_rng(0).random(T.shape) / n
    T = T[square.feasible(T)]
    return T[square.critical(T)]


def across_jumps(square: Square, a: Floats, b: Floats, rounds: int) -> tuple[Floats, Floats, Mask]:
    """Halve each segment towards its larger change of F. Mark those where it does not shrink."""
    Fa, Fb = square.values(a), square.values(b)
    size = np.maximum(np.abs(Fb - Fa), 1e4 * ULP * np.abs(Fa) + 1e-300)
    for _ in range(rounds if len(a) else 0):
        middle = (a + b) / 2
        Fm = square.values(middle)
        first = ((np.abs(Fm - Fa) / size).max(axis=1) > (np.abs(Fb - Fm) / size).max(axis=1))[:, None]
        a, Fa = np.where(first, a, middle), np.where(first, Fa, Fm)
        b, Fb = np.where(first, middle, b), np.where(first, Fm, Fb)
    return a, b, (np.abs(Fb - Fa) / size).max(axis=1) > 0.25


def _crossings(square: Square, cells: np.ndarray, n: int, precise: bool) -> Floats:
    """Locate the edge of Q, parallel gradients and jumps on the sides of the cells."""
    nodes, corners = lattice.corner_nodes(cells)
    pairs = lattice.distinct(corners[[0, 1, 3, 0]] * len(nodes) + corners[[1, 2, 2, 3]])
    a, b = np.divmod(pairs, len(nodes))
    T = lattice.position(nodes, n)
    F = square.values(T)
    feasible = ~np.isnan(F[:, 0])

    cut = feasible[a] != feasible[b]
    inner, outer = np.where(feasible[a], a, b)[cut], np.where(feasible[a], b, a)[cut]
    rim = narrow(square.feasible, T[inner], T[outer], 44 if precise else 12)[0]
    a, b = a[feasible[a] & feasible[b]], b[feasible[a] & feasible[b]]

    turn = _turning(square, T)
    side, test = np.nonzero(turn[a] != turn[b])

    def unturned(points: Floats) -> Mask:
        return _turning(square, points)[np.arange(len(test)), test] == turn[a[side], test]

    folds = narrow(unturned, T[a[side]], T[b[side]], 20 if precise else 6)[0]

    sag = np.abs(square.values((T[a] + T[b]) / 2) - (F[a] + F[b]) / 2)
    bent = (sag > 0.25 * np.abs(F[b] - F[a]) + 1e4 * ULP * np.abs(F[a])).any(axis=1)
    near, far, jump = across_jumps(square, T[a[bent]], T[b[bent]], 40 if precise else 12)
    points = np.vstack([rim, folds, near[jump], far[jump]])
    return points[square.feasible(points)]


def _turning(square: Square, T: Floats) -> Mask:
    """Give tests that change their answer where two gradients are parallel, or a lone objective turns."""
    heading = square.headings(T)
    if heading.shape[2] == 1:
        return heading[..., 0] > 1e-6
    pairs = combinations(heading.T, 2)
    return np.column_stack([u[0] * v[1] - u[1] * v[0] > 1e-6 for u, v in pairs])
