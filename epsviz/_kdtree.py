"""For each of many targets x, find the point y that maximises minᵢ (xᵢ − yᵢ).

The method is branch and bound on a k-d tree, one level at a time for a whole batch of targets. scipy's tree
can be made to answer the same query, but takes some forty times as long.

Points and targets are columns, so that each objective is contiguous in memory.
"""

from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from ._utils.aliases import FloatArray, IntArray

Difference = Callable[[int, FloatArray, FloatArray], FloatArray]
"""A function (i, xᵢ, yᵢ) that measures xᵢ − yᵢ, perhaps in other units. It must not increase with yᵢ."""

_BATCH = 2048  # targets at a time, which keeps the search's arrays in the cache


def _subtract(_: int, target: FloatArray, point: FloatArray) -> FloatArray:
    return target - point


def min_difference(
    target: Iterable[FloatArray], points: FloatArray, row: IntArray, difference: Difference = _subtract
) -> FloatArray:
    """Return minᵢ (xᵢ − yᵢ) for each target x and the point y whose index is in `row`.

    A loop over the objectives is several times quicker than a reduction along an axis.
    """
    return reduce(np.minimum, (difference(i, u, points[i].take(row)) for i, u in enumerate(target)))


class MaximinTree:
    """A balanced k-d tree of points.

    Each box is halved where it is widest in `scaled`: the same points, in comparable units.
    """

    def __init__(
        self, points: FloatArray, difference: Difference = _subtract, scaled: FloatArray | None = None
    ) -> None:
        scaled = points if scaled is None else scaled
        depth = max(1, int(np.ceil(np.log2(points.shape[1]))))
        rows: IntArray = np.arange(2**depth)[None] % points.shape[1]  # repeats fill up to a power of two
        self._points, self._difference, self._levels = points, difference, []
        for _ in range(depth):
            widest: IntArray = np.ptp(scaled[:, rows], axis=2).argmax(axis=0)
            order = np.argpartition(scaled[widest[:, None], rows], rows.shape[1] // 2 - 1, axis=1)
            rows = np.take_along_axis(rows, order, axis=1).reshape(2 * len(rows), -1)
            lower_corner = np.ascontiguousarray(points[:, rows].min(axis=2))
            self._levels.append((lower_corner, rows[:, 0].copy()))

    def query(self, targets: FloatArray) -> IntArray:
        """Return for each target the index of the point that maximises minᵢ (xᵢ − yᵢ)."""
        starts = range(0, max(targets.shape[1], 1), _BATCH)
        return np.concatenate([self._search(targets[:, i : i + _BATCH]) for i in starts])

    def _search(self, target: FloatArray) -> IntArray:
        count = target.shape[1]
        # The pairs of a target and a box that are still to be searched.
        pair_target: IntArray = np.arange(count, dtype=np.intp)
        pair_box: IntArray = np.zeros(count, dtype=np.intp)
        best, row = np.full(count, -np.inf), np.zeros(count, dtype=np.intp)
        for lower_corner, representative in self._levels:
            pair_target = pair_target.repeat(2)
            pair_box = np.add.outer(2 * pair_box, [0, 1]).ravel()  # each box's two halves
            pair_values = [values.take(pair_target) for values in target]
            # A box's representative bounds the maximum from below, and its lower corner from above.
            found = min_difference(pair_values, self._points, representative[pair_box], self._difference)
            np.maximum.at(best, pair_target, found)
            is_best = found == best[pair_target]
            row[pair_target[is_best]] = representative[pair_box[is_best]]
            bound = min_difference(pair_values, lower_corner, pair_box, self._difference)
            can_improve = bound > best[pair_target]
            pair_target, pair_box = pair_target[can_improve], pair_box[can_improve]
        return row
