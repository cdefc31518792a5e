"""For a target u = F(x) − ε, find the witness: the y that maximises the margin minᵢ (uᵢ − fᵢ(y)) / wᵢ.

On a monotone piece the margin is greatest at an end or, where some objectives rise while others fall, at the
one *crossing* where the least term among the rising objectives equals that among the falling ones. Such a
piece is an *arc*. A table of F brackets its crossing, and the Illinois method finds it (Dowell and Jarratt,
BIT 11, 1971).
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from ..._fronts import PAIRS_AT_ONCE, is_dominated, nondominated
from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.grid_map import GridMap
from .._base.tie_tolerance import TieTolerance, allowed_shortfall, standings_from
from .._base.values import ROUNDING, ULP
from .monotone_pieces import sign_of_change

_TABLE_SIZE = 513  # points on an arc. From so short a bracket the Illinois method needs about three steps.
_SECANT_STEPS = 8  # after these, every other step bisects: beside a pole, secants hardly move
_MAX_ITERATIONS = 120  # twice as many as bisection would need
# The residual allowed at a crossing, relative to the tie tolerance, so that its error adds little.
_RESIDUAL = 1 / 64


class Comparison(NamedTuple):
    """For each target: its `Standing`, the greatest margin, and the witness with its value."""

    standing: IntArray
    margin: FloatArray
    witness: FloatArray
    witness_value: FloatArray


class _Arc(NamedTuple):
    x: FloatArray
    F: FloatArray
    slope: FloatArray
    """For each objective +1 if it rises, −1 if it falls, and 0 if it is constant."""


class WitnessSearch:
    """Monotone pieces of the function `values`, tabulated so that witnesses can be found on them."""

    def __init__(
        self,
        values: Callable[[FloatArray], FloatArray],
        pieces: Iterable[tuple[float, float]],
        grid_map: GridMap,
        ties: TieTolerance,
    ) -> None:
        self.values, self.grid_map, self.ties = values, grid_map, ties
        ends = np.array(list(pieces))
        F = values(ends.ravel())
        y, first = np.unique(ends, return_index=True)
        best = nondominated(F[first])
        self.nondominated_ends, self._end_values = y[best], F[first][best]

        start, stop = F[0::2], F[1::2]
        slope = sign_of_change(start, stop)
        has_trade_off = (slope.max(axis=1) > 0) & (slope.min(axis=1) < 0)
        dominated = is_dominated(np.minimum(start, stop), by=self._end_values)
        self._arcs = []
        for i in np.flatnonzero(has_trade_off & ~dominated):
            t_start, t_stop = grid_map.to_unit(ends[i])
            inner = grid_map.to_box(np.linspace(t_start, t_stop, _TABLE_SIZE)[1:-1])
            x = np.r_[ends[i, 0], inner.clip(*ends[i]), ends[i, 1]]
            self._arcs.append(_Arc(x, values(x), slope[i]))

    def compare(
        self,
        F: FloatArray,
        eps: FloatArray,
        weights: FloatArray | None = None,
        inexact: BoolArray | bool = False,
    ) -> Comparison:
        """Compare the targets F − ε with the pieces. By default the `weights` are each target's local scale.

        Rows marked `inexact` belong to roots or extrema that were found numerically, so the tie tolerance
        applies to them. The others tie only within rounding, unless their witness is such a root.
        """
        flags = np.broadcast_to(inexact, len(F))
        size = max(1, PAIRS_AT_ONCE // (len(self.nondominated_ends) + len(self._arcs)))
        batches = [slice(start, start + size) for start in range(0, len(F), size)]
        results = [self._compare_batch(F[rows], eps, weights, flags[rows]) for rows in batches]
        return Comparison(*(np.concatenate(column) for column in zip(*results, strict=True)))

    def _compare_batch(
        self, F: FloatArray, eps: FloatArray, weights: FloatArray | None, inexact: BoolArray
    ) -> Comparison:
        scale = self.ties.local_scale(F, eps)
        weights = scale if weights is None else weights
        y, values, is_crossing = self._candidates(F - eps, weights, scale)

        # Arrays from here on run over targets, then candidates, then objectives.
        scale, weights = scale[..., None, :], weights[..., None, :]
        gap = F[:, None] - values - eps  # subtracting ε last keeps large values from absorbing it
        inexact = inexact[:, None, None]

        # A gap within `tie` is a tie. Equating two objectives carries the error of each into the other.
        tie = ROUNDING * (np.abs(F[:, None]) + np.abs(eps) + np.abs(values))
        tie += self.ties.relative * scale * (inexact | is_crossing)
        carried = weights * (tie / weights).max(axis=2, keepdims=True)
        tie = np.where(is_crossing, np.maximum(tie, carried), tie)
        # A gap larger than `no_tie` is never a tie. An extremum is located only to the square root of the
        # tolerance, and the other objectives feel all of that error.
        extremum_error = np.sqrt(self.ties.relative) * scale
        no_tie = np.where(inexact, np.maximum(tie, extremum_error), 4 * tie)
        against_each = standings_from(gap >= -allowed_shortfall(tie, eps), gap > no_tie, gap > tie)

        standing = against_each.max(axis=1)
        margin = (gap / weights).min(axis=2)
        best = np.where(against_each == standing[:, None], margin, -np.inf).argmax(axis=1)
        rows = np.arange(len(F))
        return Comparison(standing, margin.max(axis=1), y[rows, best], values[rows, best])

    def _candidates(
        self, targets: FloatArray, weights: FloatArray, scale: FloatArray
    ) -> tuple[FloatArray, FloatArray, BoolArray]:
        """Return the candidates y for each target's witness, their values, and a mask of the crossings.

        The nondominated ends come first, then each arc's crossing or, if it has none, the first end again.
        """
        n_ends = len(self.nondominated_ends)
        columns = np.r_[np.arange(n_ends), np.zeros(len(self._arcs), dtype=int)]
        y = np.tile(self.nondominated_ends[columns], (len(targets), 1))
        values = np.tile(self._end_values[columns], (len(targets), 1, 1))
        is_crossing = np.zeros((*y.shape, 1), dtype=bool)
        brackets = []
        for column, arc in enumerate(self._arcs, start=n_ends):
            after = _row_after_crossing(arc, targets, weights)
            rows = np.flatnonzero((after > 0) & (after < _TABLE_SIZE))
            after = after[rows]
            slopes = np.tile(arc.slope, (len(rows), 1))
            cell = arc.x[after - 1], arc.F[after - 1], arc.x[after], arc.F[after]
            brackets.append((rows, np.full(len(rows), column), slopes, *cell))
        if brackets:
            rows, columns, *bracket = (np.concatenate(part) for part in zip(*brackets, strict=True))
            weights, scale = (own[rows] if own.ndim > 1 else own for own in (weights, scale))
            y[rows, columns], values[rows, columns] = self._illinois(targets[rows], weights, scale, bracket)
            is_crossing[rows, columns] = True
        return y, values, is_crossing

    def _illinois(
        self, targets: FloatArray, weights: FloatArray, scale: FloatArray, bracket: list[FloatArray]
    ) -> tuple[FloatArray, FloatArray]:
        """Return the crossing in each target's bracket [a, b], and F there."""
        slope, a, Fa, b, Fb = bracket  # b is always the newest estimate

        def residual(rows: IntArray, F: FloatArray) -> FloatArray:
            gap = (targets[rows] - F) / (weights[rows] if weights.ndim > 1 else weights)
            falling = gap.min(axis=1, initial=np.inf, where=slope[rows] < 0)
            rising = gap.min(axis=1, initial=np.inf, where=slope[rows] > 0)
            return np.asarray(falling - rising)

        rows = np.arange(len(targets))
        at_a, at_b = residual(rows, Fa), residual(rows, Fb)
        small_enough = np.full(len(rows), _RESIDUAL * self.ties.relative * (scale / weights).min(axis=-1))
        for iteration in range(_MAX_ITERATIONS):
            rows = rows[(np.abs(at_b[rows]) > small_enough[rows]) & (at_a[rows] != at_b[rows])]
            rows = rows[np.abs(a[rows] - b[rows]) > ULP * np.abs(b[rows])]
            if not len(rows):
                break
            fraction = (at_b[rows] / (at_b[rows] - at_a[rows])).clip(0, 1)
            if iteration >= _SECANT_STEPS and iteration % 2:
                fraction[:] = 0.5
            x = b[rows] + fraction * (a[rows] - b[rows])
            Fb[rows] = self.values(x)
            at_x = residual(rows, Fb[rows])
            crossed = np.sign(at_x) != np.sign(at_b[rows])
            a[rows] = np.where(crossed, b[rows], a[rows])
            at_a[rows] = np.where(crossed, at_b[rows], at_a[rows] / 2)  # the halving is the Illinois step
            b[rows], at_b[rows] = x, at_x
        return b, Fb


def _row_after_crossing(arc: _Arc, targets: FloatArray, weights: FloatArray) -> IntArray:
    """Return the first row of an arc's table at which a rising objective has the least gap to each target.

    A rising objective minus a falling one rises, so a binary search finds where their gaps are equal.
    numpy has that search only for `weights` that all targets share.
    """
    rising, falling = np.flatnonzero(arc.slope > 0), np.flatnonzero(arc.slope < 0)
    if weights.ndim > 1:
        low, high = np.zeros(len(targets), dtype=int), np.full(len(targets), _TABLE_SIZE)
        for _ in range(_TABLE_SIZE.bit_length()):
            middle = np.minimum((low + high) // 2, _TABLE_SIZE - 1)
            gap = (targets - arc.F[middle]) / weights
            is_after = gap[:, rising].min(axis=1) <= gap[:, falling].min(axis=1)
            low, high = np.where(is_after, low, middle + 1), np.where(is_after, middle, high)
        return high
    table, targets = arc.F / weights, targets / weights
    equal_at = [
        [np.searchsorted(table[:, j] - table[:, i], targets[:, j] - targets[:, i]) for j in rising]
        for i in falling
    ]
    return np.asarray(np.min(equal_at, axis=1).max(axis=0))
