"""The local minima and maxima of each objective."""

import numpy as np
from scipy.ndimage import maximum_filter, minimum_filter

from ..._fronts import nondominated
from ..._utils.aliases import FloatArray
from .._base.numerics import descend, simplest
from .._base.values import ROUNDING
from . import lattice
from .unit_square import Square

MINIMA, MAXIMA = 1, -1

_PITS_PER_ROW = 2.5  # the most that are polished, for each row of the lattice: a valley's floor and some more
_TETHER = 3  # cells: a minimum has a pit of the lattice about this near
_SHORT_WALK = 64  # steps: 40 halvings take a cell down to the last digits
_LONG_WALKS = 8  # for each objective
_FRONT_WALKS = 64
_SNAP = 1e-7  # of the span: values place a smooth minimum only to about 1e-8
_SAME = 1e-6  # of the square's side: two walks that end this close have found one extreme


def extremes(square: Square, F: FloatArray, sign: int, more_starts: FloatArray) -> FloatArray:
    """Polish the MINIMA or MAXIMA of each objective, given F on the whole lattice and other points of Q."""
    n = len(F) - 1
    starts = []
    for values in F.transpose(2, 0, 1):
        depth = np.nan_to_num(sign * values, nan=np.inf)
        pits = (depth == minimum_filter(depth, 3, mode="nearest")) & (depth < maximum_filter(depth, 3))
        pits.flat[depth.argmin()] = np.isfinite(depth.min())  # a constant has no pit, but has a minimum
        deepest = np.argsort(depth[pits], kind="stable")[: int(_PITS_PER_ROW * n)]
        starts.append(np.vstack([np.argwhere(pits)[deepest] / n, more_starts]))
    objective = np.repeat(np.arange(len(starts)), list(map(len, starts)))

    def cost(U: FloatArray, rows: np.ndarray) -> FloatArray:
        return np.nan_to_num(sign * square.values(U)[np.arange(len(U)), objective[rows]], nan=np.inf)

    # Along an edge of Q or a slanted valley, every step of the lattice is a pit. Only those walk far
    # that are among the best, or may be on the front.
    U, unfinished = descend(cost, np.vstack(starts), 1 / n, tether=_TETHER / n, steps=_SHORT_WALK)
    order = np.lexsort((cost(U, np.arange(len(U))), objective))
    best = order[np.arange(len(U)) - np.searchsorted(objective, objective) < _LONG_WALKS]
    best = np.union1d(
        best, lattice.at_most(_FRONT_WALKS, np.flatnonzero(nondominated(sign * square.values(U))))
    )
    best = best[unfinished[best]]
    U[best], _ = descend(lambda U, rows: cost(U, best[rows]), U[best], 1 / n)

    X = square.to_box(U)
    short = square.to_square(simplest(X, _SNAP * square.span(X)))
    reached = cost(U, np.arange(len(U)))
    as_good = cost(short, np.arange(len(U))) <= reached + ROUNDING * np.abs(reached)
    U[as_good] = short[as_good]
    return U[lattice.one_per_cell(U, _SAME)]
