"""A dense sample of the front, arranged to find for any target the point that gets furthest below it."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from ..._checks import Floats
from .._noise import Noise
from .._values import ROUNDING
from ..verdicts import Standing

_BATCH = 2048  # targets at a time in a search through boxes, which keeps its arrays in the cache
_SHORTFALL = 0.01  # of the noise: by how much a rival may miss and still tie. Less than it may lead by, since
# the front holds evaluated points and an "out" should be certain.


class Front:
    """Nondominated points U of the unit square with their values F.

    The margin of a point p is minᵢ (uᵢ − pᵢ) / wᵢ. Every point is feasible and has been evaluated, so a
    positive margin is proof that the target u is beaten.
    """

    def __init__(self, U: Floats, F: Floats, weights: Floats) -> None:
        order = np.argsort(F[:, 0])
        is_new = np.r_[True, np.diff(F[order], axis=0).any(axis=1)]
        self.U, self.F, self.weights = U[order[is_new]], F[order[is_new]], weights
        self._scaled = np.ascontiguousarray((self.F / weights).T)
        self._size = np.abs(self.F).max(axis=0)
        self._slant = self._scaled[0] - self._scaled[-1]  # for two objectives it rises along the front
        self._boxes = _Boxes(self._scaled) if len(weights) > 2 else None

    def best(self, targets: Floats) -> tuple[Floats, np.ndarray]:
        """Give the greatest margin for each target, and the row of the point that has it."""
        target = np.ascontiguousarray((targets / self.weights).T)
        if self._boxes is not None:
            starts = range(0, max(len(targets), 1), _BATCH)
            row = np.concatenate([self._boxes.best(target[:, i : i + _BATCH]) for i in starts])
            return _margin(target, self._scaled, row), row
        # The best point is one of the two between which the diagonal through the target meets the front.
        right = np.minimum(np.searchsorted(self._slant, target[0] - target[-1]), len(self.F) - 1)
        left = np.maximum(right - 1, 0)
        on_left, on_right = _margin(target, self._scaled, left), _margin(target, self._scaled, right)
        return np.maximum(on_left, on_right), np.where(on_left > on_right, left, right)

    def judge(self, F: Floats, eps: Floats, noise: Noise) -> tuple[np.ndarray, Floats, np.ndarray]:
        """Give the standing of each target F − ε, its margin, and the row of its witness."""
        margin, row = self.best(F - eps)
        standing = np.where(margin > 0, Standing.BEATEN, Standing.CLEAR)
        widest_tie = ((noise.size + 4 * ROUNDING * (self._size + np.abs(eps))) / self.weights).max()
        close = np.flatnonzero(np.abs(margin) <= widest_tie)
        if len(close):
            value = self.F[row[close]]
            gap = F[close] - eps - value
            rounding = ROUNDING * (np.abs(F[close]) + np.abs(eps) + np.abs(value))
            blur = noise.size * noise.share(F[close], value)
            no_worse = (gap >= -rounding - _SHORTFALL * blur).all(axis=1)
            leads = gap > rounding + blur
            outcome = np.where(no_worse, Standing.EQUAL, Standing.CLEAR)
            outcome[no_worse & leads.any(axis=1)] = Standing.TIED
            outcome[leads.all(axis=1)] = Standing.BEATEN
            standing[close] = outcome
        return standing, margin, row


class _Boxes:
    """Nested boxes of points. No point in a box has a greater margin than the box's lower corner.

    This is branch and bound on a k-d tree. scipy's tree can be made to answer the same question, but takes
    some forty times as long.
    """

    def __init__(self, points: Floats) -> None:
        depth = max(1, int(np.ceil(np.log2(points.shape[1]))))
        rows: np.ndarray = np.arange(2**depth)[None] % points.shape[1]  # repeats fill up to a power of two
        self._points, self._levels = points, []
        for _ in range(depth):
            widest: np.ndarray = np.ptp(points[:, rows], axis=2).argmax(axis=0)
            order = np.argpartition(points[widest[:, None], rows], rows.shape[1] // 2 - 1, axis=1)
            rows = np.take_along_axis(rows, order, axis=1).reshape(2 * len(rows), -1)
            lower_corner = np.ascontiguousarray(points[:, rows].min(axis=2))
            self._levels.append((lower_corner, rows[:, 0].copy()))

    def best(self, target: Floats) -> np.ndarray:
        """Give for each column of `target` the point with the greatest margin."""
        count = target.shape[1]
        # The open questions, as pairs of a target and a box.
        asker: np.ndarray = np.arange(count)
        box: np.ndarray = np.zeros(count, dtype=np.intp)
        best, row = np.full(count, -np.inf), np.zeros(count, dtype=np.intp)
        for lower_corner, member in self._levels:
            asker, box = asker.repeat(2), (2 * box[:, None] + [0, 1]).ravel()
            asked = [values.take(asker) for values in target]
            margin = _margin(asked, self._points, member[box])
            np.maximum.at(best, asker, margin)
            record = margin == best[asker]
            row[asker[record]] = member[box[record]]
            hopeful = _margin(asked, lower_corner, box) > best[asker]
            asker, box = asker[hopeful], box[hopeful]
        return row


def _margin(target: Iterable[Floats], points: Floats, row: np.ndarray) -> Floats:
    """Go objective by objective, which is several times quicker than `take` along a second axis."""
    return reduce(np.minimum, (u - p.take(row) for u, p in zip(target, points, strict=True)))
