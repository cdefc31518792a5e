"""The local minima and maxima of each objective: those of the lattice, polished by pattern search."""

import numpy as np
import scipy

from ..._fronts import nondominated
from ..._utils.aliases import FloatArray, IntArray
from .._base.arrays import one_per_cell, rank_in_group, subsample
from .._base.numerics import pattern_search
from .._base.values import ROUNDING
from .unit_square import UnitSquare

_STARTS_PER_ROW = 2.5  # the most for each row of the lattice: a whole valley's floor, and some more
_MAX_DISTANCE = 3  # cells: a true minimum is about this near to one of the lattice
_SHORT_SEARCH = 64  # iterations: 40 halvings take a cell down to the last digits
_N_BEST, _N_NONDOMINATED = 8, 64  # searches that may go further: for each objective, and along the front
# How far an extremum may move to a shorter decimal, relative to the local width: values locate a smooth
# minimum only to about 1e-8.
_SNAP = 1e-7
_SAME_POINT = 1e-6  # two searches that end this close in the unit square have found one extremum


def local_extrema(square: UnitSquare, F: FloatArray, sign: int, more_starts: FloatArray) -> FloatArray:
    """Return the local minima (sign +1) or maxima (sign −1) of all objectives.

    F holds the values on the whole lattice, as (i, j, objective). `more_starts` are other points of Q.
    """
    n = len(F) - 1
    starts = []
    for values in F.transpose(2, 0, 1):
        f = np.nan_to_num(sign * values, nan=np.inf)
        is_minimum = f == scipy.ndimage.minimum_filter(f, 3, mode="nearest")
        is_minimum &= f < scipy.ndimage.maximum_filter(f, 3)
        is_minimum.flat[f.argmin()] = np.isfinite(f.min())  # so that a constant has one too
        lowest = np.argsort(f[is_minimum], kind="stable")[: int(_STARTS_PER_ROW * n)]
        starts.append(np.vstack([np.argwhere(is_minimum)[lowest] / n, more_starts]))
    objective = np.repeat(np.arange(len(starts)), list(map(len, starts)))
    every = np.arange(len(objective))

    def cost(U: FloatArray, rows: IntArray) -> FloatArray:
        return np.nan_to_num(sign * square.values(U)[np.arange(len(U)), objective[rows]], nan=np.inf)

    # Along an edge of Q or a slanted valley, every step of the lattice is a local minimum. So only those
    # searches go far that are among the best, or may be on the front.
    U, unfinished = pattern_search(cost, np.vstack(starts), 1 / n, -np.inf, _MAX_DISTANCE / n, _SHORT_SEARCH)
    best = np.lexsort((cost(U, every), objective))[rank_in_group(objective) < _N_BEST]
    best = np.union1d(best, subsample(np.flatnonzero(nondominated(sign * square.values(U))), _N_NONDOMINATED))
    best = best[unfinished[best]]
    U[best], _ = pattern_search(lambda U, rows: cost(U, best[rows]), U[best], 1 / n)

    short, reached = square.snap(U, _SNAP), cost(U, every)
    as_good = cost(short, every) <= reached + ROUNDING * np.abs(reached)
    U[as_good] = short[as_good]
    return U[one_per_cell(U, _SAME_POINT)]
