"""Find for many targets the point that leads each by the most, in the objective in which it leads least.

This is branch and bound on a k-d tree. scipy's tree can be made to answer the same question, but takes some
forty times as long.
"""

from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from ._utils.aliases import FloatArray

Lag = Callable[[int, FloatArray, FloatArray], FloatArray]
"""For an objective, values of targets and values of points: the lead. It must not rise with the point's."""

_BATCH = 2048  # targets at a time, which keeps the search's arrays in the cache


def difference(_: int, target: FloatArray, point: FloatArray) -> FloatArray:
    """The plain lead."""
    return target - point


def margin(
    target: Iterable[FloatArray], points: FloatArray, row: np.ndarray, lag: Lag = difference
) -> FloatArray:
    """Give the least lead. Going objective by objective is several times quicker than along a second axis."""
    return reduce(np.minimum, (lag(i, u, points[i].take(row)) for i, u in enumerate(target)))


class Boxes:
    """Nested boxes of points, given as columns. No point has a greater margin than its box's low corner."""

    def __init__(self, points: FloatArray, lag: Lag = difference, spaced: FloatArray | None = None) -> None:
        """Boxes are split where they are widest in `spaced`: the same points, in comparable units."""
        spaced = points if spaced is None else spaced
        depth = max(1, int(np.ceil(np.log2(points.shape[1]))))
        rows: np.ndarray = np.arange(2**depth)[None] % points.shape[1]  # repeats fill up to a power of two
        self._points, self._lag, self._levels = points, lag, []
        for _ in range(depth):
            widest: np.ndarray = np.ptp(spaced[:, rows], axis=2).argmax(axis=0)
            order = np.argpartition(spaced[widest[:, None], rows], rows.shape[1] // 2 - 1, axis=1)
            rows = np.take_along_axis(rows, order, axis=1).reshape(2 * len(rows), -1)
            lower_corner = np.ascontiguousarray(points[:, rows].min(axis=2))
            self._levels.append((lower_corner, rows[:, 0].copy()))

    def best(self, targets: FloatArray) -> np.ndarray:
        """Give for each column of `targets` the point with the greatest margin."""
        starts = range(0, max(targets.shape[1], 1), _BATCH)
        return np.concatenate([self._best(targets[:, i : i + _BATCH]) for i in starts])

    def _best(self, target: FloatArray) -> np.ndarray:
        count = target.shape[1]
        # The open questions, as pairs of a target and a box.
        asker: np.ndarray = np.arange(count)
        box: np.ndarray = np.zeros(count, dtype=np.intp)
        best, row = np.full(count, -np.inf), np.zeros(count, dtype=np.intp)
        for lower_corner, member in self._levels:
            asker, box = asker.repeat(2), (2 * box[:, None] + [0, 1]).ravel()
            asked = [values.take(asker) for values in target]
            found = margin(asked, self._points, member[box], self._lag)
            np.maximum.at(best, asker, found)
            record = found == best[asker]
            row[asker[record]] = member[box[record]]
            hopeful = margin(asked, lower_corner, box, self._lag) > best[asker]
            asker, box = asker[hopeful], box[hopeful]
        return row
