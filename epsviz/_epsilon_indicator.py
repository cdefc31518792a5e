"""The infimum of the multiples t of a direction d for which a row is nearly optimal with ε = t·d.

A row y stops −ε-dominating x once t·dᵢ exceeds xᵢ − yᵢ in some objective i. So the threshold for x is

    max over y of minᵢ (xᵢ − yᵢ) / dᵢ,

which resembles the additive ε-indicator, with weights d. A better y only raises the value, so the maximum is
taken over the Pareto front: by bisection for two objectives, and with a k-d tree for more.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from ._fronts import nondominated
from ._kdtree import Difference, MaximinTree, min_difference
from ._tables import Tolerance
from ._utils.aliases import FloatArray, IntArray
from ._utils.decimals import add, rounded

_BATCH = 2**14  # rows whose temporaries stay in the cache


def eps_thresholds(costs: FloatArray, direction: Tolerance) -> FloatArray:
    """Return the threshold t of every row. That of a Pareto row is 0."""
    result, on_front = np.zeros(len(costs)), nondominated(costs)
    if on_front.all():
        return result
    front = costs[on_front]
    front = np.ascontiguousarray(front[np.argsort(front[:, 0])].T)
    difference = partial(_scaled_difference, direction)
    find_maximiser: Callable[[FloatArray], IntArray] = partial(_bisect_staircase, front, difference)
    if len(front) > 2:
        ranks = front.argsort(axis=1).argsort(axis=1).astype(float)
        find_maximiser = MaximinTree(front, difference, scaled=ranks).query
    others = np.flatnonzero(~on_front)
    with np.errstate(all="ignore"):
        for rows in np.array_split(others, len(others) // _BATCH + 1):
            x = np.ascontiguousarray(costs[rows].T)
            y = front[:, find_maximiser(x)]
            differences = [difference(i, x[i], y[i], decimal=True) for i in range(len(x))]
            result[rows] = rounded(np.min(differences, axis=0))
    return result


def eps_threshold(x: FloatArray, front: FloatArray, direction: Tolerance) -> float:
    """Return the threshold t of one row x, given the Pareto front."""
    if (front == x).all(axis=1).any():
        return 0.0
    with np.errstate(all="ignore"):
        columns = enumerate(front.T)
        differences = [_scaled_difference(direction, i, np.full(len(y), x[i]), y) for i, y in columns]
    return float(np.min(differences, axis=0).max()) + 0.0  # which turns −0.0 into 0.0


def _scaled_difference(
    direction: Tolerance, i: int, x: FloatArray, y: FloatArray, decimal: bool = False
) -> FloatArray:
    """Return (x − y) / dᵢ for values of objective i. With `decimal`, subtract in decimal arithmetic."""
    gap = add(x, -y) if decimal else x - y
    unit = direction.amount[i] * (np.abs(y) / 100 if direction.in_per_cent[i] else 1)
    difference: FloatArray = gap / unit
    # 0/0 and ∞ − ∞ are ties that no t can break.
    undecided = np.isnan(difference)
    difference[undecided] = np.where(x[undecided] >= y[undecided], np.inf, -np.inf)
    return difference


def _bisect_staircase(front: FloatArray, difference: Difference, x: FloatArray) -> IntArray:
    """Return for each column of x the index of the maximising y, for one or two objectives.

    Along the sorted front one difference falls and the other rises, so their minimum peaks where they cross.
    """
    last = len(x) - 1
    left, right = np.zeros(x.shape[1], dtype=np.intp), np.full(x.shape[1], front.shape[1] - 1)
    for _ in range(int(front.shape[1]).bit_length()):
        middle = (left + right) // 2
        falling, rising = (difference(i, x[i], front[i].take(middle)) for i in (0, last))
        further = falling >= rising
        left, right = np.where(further, middle, left), np.where(further, right, middle)
    at_left = min_difference(x, front, left, difference)
    at_right = min_difference(x, front, right, difference)
    return np.where(at_left >= at_right, left, right)
