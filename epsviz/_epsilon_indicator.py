"""How large ε must be for each row to get in.

Against a rival y, the row x is safe once t·dᵢ makes up its lag xᵢ − yᵢ in one objective. So x needs
max over y of minᵢ (xᵢ − yᵢ) / dᵢ. A better y only raises that, and so the front holds all the rivals.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from ._fronts import nondominated
from ._kdtree import Boxes, Lag, margin
from ._tables import Tolerance
from ._utils.aliases import FloatArray
from ._utils.decimals import add, rounded

_BATCH = 2**14  # rows whose temporaries stay in the cache


def needs(costs: FloatArray, direction: Tolerance) -> FloatArray:
    """Give the multiple of the direction that each row needs."""
    result, best = np.zeros(len(costs)), nondominated(costs)
    if best.all():
        return result
    front = costs[best]
    front = np.ascontiguousarray(front[np.argsort(front[:, 0])].T)
    lag = partial(_lag, direction)
    strongest: Callable[[FloatArray], np.ndarray] = partial(_on_staircase, front, lag)
    if len(front) > 2:
        strongest = Boxes(front, lag, spaced=front.argsort(axis=1).argsort(axis=1).astype(float)).best
    others = np.flatnonzero(~best)
    with np.errstate(all="ignore"):
        for rows in np.array_split(others, len(others) // _BATCH + 1):
            x = np.ascontiguousarray(costs[rows].T)
            y = front[:, strongest(x)]
            lags = [lag(i, x[i], y[i], exactly=True) for i in range(len(x))]
            result[rows] = rounded(np.min(lags, axis=0))
    return result


def need_of(x: FloatArray, front: FloatArray, direction: Tolerance) -> float:
    """The same for one row, given the front."""
    if (front == x).all(axis=1).any():
        return 0.0
    with np.errstate(all="ignore"):
        lags = [_lag(direction, i, np.full(len(y), x[i]), y) for i, y in enumerate(front.T)]
    return float(np.min(lags, axis=0).max()) + 0.0


def _lag(direction: Tolerance, i: int, x: FloatArray, y: FloatArray, exactly: bool = False) -> FloatArray:
    """Give the t up to which y, made worse by t·direction, is no worse than x in objective i."""
    gap = add(x, -y) if exactly else x - y
    unit = direction.amount[i] * (np.abs(y) / 100 if direction.in_per_cent[i] else 1)
    lag = gap / unit
    # 0/0 and ∞ − ∞ are ties that no t can break.
    undecided = np.isnan(lag)
    lag[undecided] = np.where(x[undecided] >= y[undecided], np.inf, -np.inf)
    return lag


def _on_staircase(front: FloatArray, lag: Lag, x: FloatArray) -> np.ndarray:
    """Find the strongest rivals by bisection: along the front, one lag falls and the other rises."""
    last = len(x) - 1
    left, right = np.zeros(x.shape[1], dtype=np.intp), np.full(x.shape[1], front.shape[1] - 1)
    for _ in range(int(front.shape[1]).bit_length()):
        middle = (left + right) // 2
        falling, rising = (lag(i, x[i], front[i].take(middle)) for i in (0, last))
        further = falling >= rising
        left, right = np.where(further, middle, left), np.where(further, right, middle)
    at_left, at_right = margin(x, front, left, lag), margin(x, front, right, lag)
    return np.where(at_left >= at_right, left, right)
