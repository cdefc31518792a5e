"""For a target u, find the y that gets F(y) furthest below u.

The margin of y is minᵢ (uᵢ − fᵢ(y)) / wᵢ. On a monotone piece it is greatest at an end or, where
some objectives rise while others fall, at the one place where the two kinds are level.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from ..._checks import Floats
from ..._fronts import beaten, nondominated
from .._numerics import ULP
from ..verdicts import Standing
from .pieces import trend

_TABLE = 513
_PAIRS = 2**17


class Finding(NamedTuple):
    """For each target: how it stands, the greatest margin, and the witness with its value."""

    standing: np.ndarray
    margin: Floats
    y: Floats
    value: Floats


class _Arc(NamedTuple):
    x: Floats
    F: Floats
    slope: Floats


class Witnesses:
    """The points of some monotone pieces, as rivals to compare targets with.

    `noise` is the difference in each objective that counts as none where a root or a turn is involved.
    """

    def __init__(
        self,
        F: Callable[[Floats], Floats],
        pieces: Iterable[tuple[float, float]],
        scale: Floats,
        noise: Floats,
    ) -> None:
        self._F, self.scale, self.noise = F, scale, noise
        ends = np.array(list(pieces))
        values = F(ends.ravel())
        y, first = np.unique(ends, return_index=True)
        best = nondominated(values[first])
        self._y, self._values = y[best], values[first][best]

        start, stop = values[0::2], values[1::2]
        slope = trend(start, stop)
        conflict = (slope.max(axis=1) > 0) & (slope.min(axis=1) < 0)
        self._arcs = []
        for i in np.flatnonzero(conflict & ~beaten(np.minimum(start, stop), by=self._values)):
            x = np.linspace(ends[i, 0], ends[i, 1], _TABLE)
            self._arcs.append(_Arc(x, F(x), slope[i]))

    def judge(
        self, F: Floats, eps: Floats, delicate: np.ndarray | bool, weights: Floats | None = None
    ) -> Finding:
        """Compare the targets F − ε with the pieces. Rows marked `delicate` are roots or turns."""
        size = max(1, _PAIRS // (len(self._y) + len(self._arcs)))
        flags, weights = np.broadcast_to(delicate, len(F)), self.scale if weights is None else weights
        parts = [
            self._judge(F[i : i + size], eps, flags[i : i + size], weights) for i in range(0, len(F), size)
        ]
        return Finding(*(np.concatenate(column) for column in zip(*parts, strict=True)))

    def _judge(self, F: Floats, eps: Floats, delicate: np.ndarray, weights: Floats) -> Finding:
        y, values, solved = self._candidates(F - eps, weights)
        gap, delicate = (F - eps)[:, None] - values, delicate[:, None, None]
        noise = 4 * ULP * (np.abs(F[:, None]) + np.abs(eps) + np.abs(values)) + self.noise * (
            delicate | solved
        )
        # Levelling two objectives carries the noise of each into the other.
        noise = np.where(solved, weights * (noise / weights).max(axis=2, keepdims=True), noise)
        # A turn is placed only to the square root of the noise, and the other objectives feel all of that.
        room = np.where(delicate, np.maximum(noise, np.sqrt(self.noise * self.scale)), 4 * noise)
        below = (gap >= -noise).all(axis=2)
        level = below.astype(int) + (below & (gap > room).any(axis=2))
        level[(gap > noise).all(axis=2)] = Standing.BEATEN
        margin, standing = (gap / weights).min(axis=2), level.max(axis=1)
        rows, best = np.arange(len(F)), np.where(level == standing[:, None], margin, -np.inf).argmax(axis=1)
        return Finding(standing, margin.max(axis=1), y[rows, best], values[rows, best])

    def _candidates(self, U: Floats, weights: Floats) -> tuple[Floats, Floats, np.ndarray]:
        """Give, for each target, the ends and then the level point of each arc, where it has one."""
        columns = np.r_[np.arange(len(self._y)), np.zeros(len(self._arcs), dtype=int)]
        y, values = np.tile(self._y[columns], (len(U), 1)), np.tile(self._values[columns], (len(U), 1, 1))
        solved, brackets = np.zeros((*y.shape, 1), dtype=bool), []
        for column, arc in enumerate(self._arcs, start=len(self._y)):
            table, target = arc.F / weights, U / weights
            rising, falling = np.flatnonzero(arc.slope > 0), np.flatnonzero(arc.slope < 0)
            level = [
                [np.searchsorted(table[:, j] - table[:, i], target[:, j] - target[:, i]) for j in rising]
                for i in falling
            ]
            cell = np.min(level, axis=1).max(axis=0)
            rows = np.flatnonzero((cell > 0) & (cell < _TABLE))
            cell = cell[rows]
            slopes = np.tile(arc.slope, (len(rows), 1))
            lo, hi = (arc.x[cell - 1], arc.F[cell - 1]), (arc.x[cell], arc.F[cell])
            brackets.append((rows, np.full(len(rows), column), slopes, *lo, *hi))
        if brackets:
            rows, columns, *bracket = (np.concatenate(part) for part in zip(*brackets, strict=True))
            y[rows, columns], values[rows, columns] = self._level(U[rows], weights, *bracket)
            solved[rows, columns] = True
        return y, values, solved

    def _level(
        self, U: Floats, weights: Floats, slope: Floats, a: Floats, Fa: Floats, b: Floats, Fb: Floats
    ) -> tuple[Floats, Floats]:
        """Solve for the level point in each cell [a, b], by the Illinois form of regula falsi."""

        def tilt(rows: np.ndarray, F: Floats) -> Floats:
            gap = (U[rows] - F) / weights
            return gap.min(axis=1, initial=np.inf, where=slope[rows] < 0) - gap.min(
                axis=1, initial=np.inf, where=slope[rows] > 0
            )

        rows = np.arange(len(U))
        at_a, at_b, enough = tilt(rows, Fa), tilt(rows, Fb), (self.noise / weights).max() / 64
        for _ in range(60):
            rows = rows[(np.abs(at_b[rows]) > enough) & (at_a[rows] != at_b[rows])]
            rows = rows[np.abs(a[rows] - b[rows]) > ULP * np.abs(b[rows])]
            if not len(rows):
                break
            x = b[rows] + (a[rows] - b[rows]) * (at_b[rows] / (at_b[rows] - at_a[rows])).clip(0, 1)
            Fb[rows] = self._F(x)
            at_x = tilt(rows, Fb[rows])
            crossed = np.sign(at_x) != np.sign(at_b[rows])
            a[rows], at_a[rows] = (
                np.where(crossed, b[rows], a[rows]),
                np.where(crossed, at_b[rows], at_a[rows] / 2),
            )
            b[rows], at_b[rows] = x, at_x
        return b, Fb
