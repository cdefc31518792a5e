"""For a target u, find the y that gets F(y) furthest below u.

The margin of y is minᵢ (uᵢ − fᵢ(y)) / wᵢ. On a monotone piece it is greatest at an end or, where
some objectives rise while others fall, at the one place where the two kinds are level. Such a piece is
an *arc*. A table brackets its level point, and the Illinois method finds it (Dowell and Jarratt, BIT 11,
1971).
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from ..._fronts import PAIRS_AT_ONCE, beaten, nondominated
from ..._utils.aliases import BoolArray, FloatArray
from .._base.grid_map import Ruler
from .._base.tie_tolerance import Noise
from .._base.values import ROUNDING, ULP
from ..verdicts import Standing
from .monotone_pieces import trend

_TABLE = 513  # points on an arc. From so short a cell the Illinois method needs about three steps.
_MOST_STEPS = 60  # of that method: as many as bisection would need
_SOLVED = 1 / 64  # of the noise: how level a level point must be, so that its error adds little


class Finding(NamedTuple):
    """For each target: how it stands, the greatest margin, and the witness with its value."""

    standing: np.ndarray
    margin: FloatArray
    y: FloatArray
    value: FloatArray


class _Arc(NamedTuple):
    x: FloatArray
    F: FloatArray
    slope: FloatArray
    """For each objective +1 if it rises, −1 if it falls, and 0 if it is constant."""


class Witnesses:
    """The points of some monotone pieces, as rivals to compare targets with.

    `noise` is the difference in each objective that counts as none where a root or a turn is involved.
    """

    def __init__(
        self,
        values_at: Callable[[FloatArray], FloatArray],
        pieces: Iterable[tuple[float, float]],
        ruler: Ruler,
        scale: FloatArray,
        noise: Noise,
    ) -> None:
        self.values, self.scale, self.noise = values_at, scale, noise
        ends = np.array(list(pieces))
        values = values_at(ends.ravel())
        y, first = np.unique(ends, return_index=True)
        best = nondominated(values[first])
        self.best_ends, self._end_values = y[best], values[first][best]

        start, stop = values[0::2], values[1::2]
        slope = trend(start, stop)
        conflict = (slope.max(axis=1) > 0) & (slope.min(axis=1) < 0)
        hopeless = beaten(np.minimum(start, stop), by=self._end_values)
        self._arcs = []
        for i in np.flatnonzero(conflict & ~hopeless):
            first_share, last_share = ruler.share(ends[i])
            inner = ruler.place(np.linspace(first_share, last_share, _TABLE)[1:-1])
            x = np.r_[ends[i, 0], inner.clip(*ends[i]), ends[i, 1]]
            self._arcs.append(_Arc(x, values_at(x), slope[i]))

    def judge(
        self, F: FloatArray, eps: FloatArray, delicate: BoolArray | bool, weights: FloatArray | None = None
    ) -> Finding:
        """Compare the targets F − ε with the pieces. Rows marked `delicate` are roots or turns."""
        weights = self.scale if weights is None else weights
        flags = np.broadcast_to(delicate, len(F))
        size = max(1, PAIRS_AT_ONCE // (len(self.best_ends) + len(self._arcs)))
        batches = [slice(start, start + size) for start in range(0, len(F), size)]
        parts = [self._judge(F[rows], eps, flags[rows], weights) for rows in batches]
        return Finding(*(np.concatenate(column) for column in zip(*parts, strict=True)))

    def _judge(self, F: FloatArray, eps: FloatArray, delicate: BoolArray, weights: FloatArray) -> Finding:
        """Arrays here run over targets, then candidates, then objectives."""
        y, values, solved = self._candidates(F - eps, weights)
        gap = (F - eps)[:, None] - values
        delicate = delicate[:, None, None]

        # A gap within `noise` is a tie. Levelling two objectives carries the noise of each into the other.
        share = self.noise.share(F[:, None], values)
        noise = ROUNDING * (np.abs(F[:, None]) + np.abs(eps) + np.abs(values))
        noise += share * self.noise.size * (delicate | solved)
        carried = share * weights * (noise / weights).max(axis=2, keepdims=True)
        noise = np.where(solved, np.maximum(noise, carried), noise)
        # A gap beyond `lead` is no tie. A turn is placed only to the square root of the noise, and the other
        # objectives feel all of that.
        lead = np.where(delicate, np.maximum(noise, share * np.sqrt(self.noise.size * self.scale)), 4 * noise)

        no_worse = (gap >= -noise).all(axis=2)
        outcome = np.where(no_worse, Standing.EQUAL, Standing.CLEAR)
        outcome[no_worse & (gap > lead).any(axis=2)] = Standing.TIED
        outcome[(gap > noise).all(axis=2)] = Standing.BEATEN

        standing = outcome.max(axis=1)
        margin = (gap / weights).min(axis=2)
        best = np.where(outcome == standing[:, None], margin, -np.inf).argmax(axis=1)
        rows = np.arange(len(F))
        return Finding(standing, margin.max(axis=1), y[rows, best], values[rows, best])

    def _candidates(
        self, targets: FloatArray, weights: FloatArray
    ) -> tuple[FloatArray, FloatArray, BoolArray]:
        """Give for each target the ends, then each arc's level point or, if it has none, the first end."""
        columns = np.r_[np.arange(len(self.best_ends)), np.zeros(len(self._arcs), dtype=int)]
        y = np.tile(self.best_ends[columns], (len(targets), 1))
        values = np.tile(self._end_values[columns], (len(targets), 1, 1))
        solved = np.zeros((*y.shape, 1), dtype=bool)
        brackets = []
        for column, arc in enumerate(self._arcs, start=len(self.best_ends)):
            after = _first_past_level(arc.F / weights, arc.slope, targets / weights)
            rows = np.flatnonzero((after > 0) & (after < _TABLE))
            after = after[rows]
            slopes = np.tile(arc.slope, (len(rows), 1))
            cell = arc.x[after - 1], arc.F[after - 1], arc.x[after], arc.F[after]
            brackets.append((rows, np.full(len(rows), column), slopes, *cell))
        if brackets:
            rows, columns, *bracket = (np.concatenate(part) for part in zip(*brackets, strict=True))
            y[rows, columns], values[rows, columns] = self._level_points(targets[rows], weights, *bracket)
            solved[rows, columns] = True
        return y, values, solved

    def _level_points(
        self,
        targets: FloatArray,
        weights: FloatArray,
        slope: FloatArray,
        a: FloatArray,
        Fa: FloatArray,
        b: FloatArray,
        Fb: FloatArray,
    ) -> tuple[FloatArray, FloatArray]:
        """Solve for the level point in each cell [a, b]. The newest estimate is always b."""

        def tilt(rows: np.ndarray, F: FloatArray) -> FloatArray:
            gap = (targets[rows] - F) / weights
            falling = gap.min(axis=1, initial=np.inf, where=slope[rows] < 0)
            rising = gap.min(axis=1, initial=np.inf, where=slope[rows] > 0)
            return falling - rising

        rows = np.arange(len(targets))
        at_a, at_b = tilt(rows, Fa), tilt(rows, Fb)
        enough = _SOLVED * (self.noise.size / weights).max()
        for _ in range(_MOST_STEPS):
            rows = rows[(np.abs(at_b[rows]) > enough) & (at_a[rows] != at_b[rows])]
            rows = rows[np.abs(a[rows] - b[rows]) > ULP * np.abs(b[rows])]
            if not len(rows):
                break
            share = (at_b[rows] / (at_b[rows] - at_a[rows])).clip(0, 1)
            x = b[rows] + share * (a[rows] - b[rows])
            Fb[rows] = self.values(x)
            at_x = tilt(rows, Fb[rows])
            crossed = np.sign(at_x) != np.sign(at_b[rows])
            a[rows] = np.where(crossed, b[rows], a[rows])
            at_a[rows] = np.where(crossed, at_b[rows], at_a[rows] / 2)  # the halving is the Illinois step
            b[rows], at_b[rows] = x, at_x
        return b, Fb


def _first_past_level(table: FloatArray, slope: FloatArray, targets: FloatArray) -> np.ndarray:
    """Give the first row of an arc's table at which some rising objective has the least gap to each target.

    A rising objective minus a falling one rises, so a binary search finds where their gaps are equal.
    """
    rising, falling = np.flatnonzero(slope > 0), np.flatnonzero(slope < 0)
    equal_at = [
        [np.searchsorted(table[:, j] - table[:, i], targets[:, j] - targets[:, i]) for j in rising]
        for i in falling
    ]
    return np.min(equal_at, axis=1).max(axis=0)
