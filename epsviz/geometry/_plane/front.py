"""A dense sample of the front, arranged to find for any target the point that gets furthest below it."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from ..._checks import Floats
from .._numerics import ULP
from ..verdicts import Standing


class Front:
    """Nondominated points T of the unit square with their values F.

    The margin of a point p is minᵢ (uᵢ − pᵢ) / wᵢ. Every point is feasible and has been evaluated, so a
    positive margin is proof that the target u is beaten.
    """

    def __init__(self, T: Floats, F: Floats, weights: Floats) -> None:
        order = np.argsort(F[:, 0])
        order = order[np.r_[True, np.diff(F[order], axis=0).any(axis=1)]]
        self.T, self.F, self.weights = T[order], F[order], weights
        self._scaled = np.ascontiguousarray((self.F / weights).T)
        self._slant = self._scaled[0] - self._scaled[-1]  # for two objectives it rises along the front
        self._boxes = _Boxes(self._scaled) if len(weights) > 2 else None

    def best(self, U: Floats) -> tuple[Floats, np.ndarray]:
        """Give the greatest margin for each target, and the row of the point that has it."""
        target = np.ascontiguousarray((U / self.weights).T)
        if self._boxes is not None:
            starts = range(0, max(len(U), 1), 2048)
            row = np.concatenate([self._boxes.best(target[:, i : i + 2048]) for i in starts])
            return _margin(target, self._scaled, row), row
        right = np.minimum(np.searchsorted(self._slant, target[0] - target[-1]), len(self.F) - 1)
        left = np.maximum(right - 1, 0)
        on_left, on_right = _margin(target, self._scaled, left), _margin(target, self._scaled, right)
        return np.maximum(on_left, on_right), np.where(on_left > on_right, left, right)

    def judge(self, F: Floats, eps: Floats, noise: Floats) -> tuple[np.ndarray, Floats, np.ndarray]:
        """Give the standing of each target F − ε, its margin, and the row of its witness."""
        margin, row = self.best(F - eps)
        standing = np.where(margin > 0, Standing.BEATEN, Standing.CLEAR)
        close = np.flatnonzero(np.abs(margin) < 1e-4)
        if len(close):
            value = self.F[row[close]]
            gap = F[close] - eps - value
            rounding = 4 * ULP * (np.abs(F[close]) + np.abs(eps) + np.abs(value))
            below, ahead = (gap >= -rounding - noise / 100).all(axis=1), gap > rounding + noise
            level = below.astype(int) + (below & ahead.any(axis=1))
            standing[close] = np.where(ahead.all(axis=1), Standing.BEATEN, level)
        return standing, margin, row


class _Boxes:
    """Nested boxes of points. No point in a box has a greater margin than the box's lower corner.

    scipy's k-d tree can be made to answer the same question, but takes some forty times as long.
    """

    def __init__(self, points: Floats) -> None:
        depth = max(1, int(np.ceil(np.log2(points.shape[1]))))
        rows: np.ndarray = np.arange(2**depth)[None] % points.shape[1]
        self._points, self._levels = points, []
        for _ in range(depth):
            widest: np.ndarray = np.ptp(points[:, rows], axis=2).argmax(axis=0)
            order = np.argpartition(points[widest[:, None], rows], rows.shape[1] // 2 - 1, axis=1)
            rows = np.take_along_axis(rows, order, axis=1).reshape(2 * len(rows), -1)
            self._levels.append((np.ascontiguousarray(points[:, rows].min(axis=2)), rows[:, 0].copy()))

    def best(self, target: Floats) -> np.ndarray:
        """Give for each column of `target` the point with the greatest margin."""
        count = target.shape[1]
        asker: np.ndarray = np.arange(count)
        box: np.ndarray = np.zeros(count, dtype=np.intp)
        best, row = np.full(count, -np.inf), np.zeros(count, dtype=np.intp)
        for corner, member in self._levels:
            asker, box = asker.repeat(2), (2 * box[:, None] + [0, 1]).ravel()
            asked = [values.take(asker) for values in target]
            margin = _margin(asked, self._points, member[box])
            np.maximum.at(best, asker, margin)
            record = margin == best[asker]
            row[asker[record]] = member[box[record]]
            hopeful = _margin(asked, corner, box) > best[asker]
            asker, box = asker[hopeful], box[hopeful]
        return row


def _margin(target: Iterable[Floats], points: Floats, row: np.ndarray) -> Floats:
    """Go objective by objective, which is several times quicker than `take` along a second axis."""
    return reduce(np.minimum, (u - p.take(row) for u, p in zip(target, points, strict=True)))
