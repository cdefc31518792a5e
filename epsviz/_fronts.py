"""Fast paths behind `dominance`. The tests hold them to the definitions, ties and ±∞ included.

All rest on one fact: whatever some point −ε-dominates, a point of the front −ε-dominates too.
"""

from collections.abc import Callable

import moocore
import numpy as np

from ._utils.aliases import BoolArray, FloatArray

Worse = Callable[[FloatArray], FloatArray]
"""Adds ε to each row."""

SIEVE_FROM = 4096  # below this many rows a sieve costs more than it saves
PAIRS_AT_ONCE = 2**17  # the most pairs of points that are ever compared in one array
_BINS = 4096  # of the first objective: a table of that many floats stays in the fastest cache
_LARGE = 1e150  # the product of two such numbers is still finite
_CHUNK = 2**14  # rows whose temporaries stay in the cache
_PIVOTS = 32  # corners that are tried one by one. More stop hardly any further rows.
_MOOCORE_COLUMNS = 31  # the most objectives that moocore takes


def nondominated(F: FloatArray) -> BoolArray:
    """Mark the rows that no row dominates."""
    rows = _candidates(F, lambda values: values)
    if rows is None:
        return _filter(F)
    return _mask(len(F), rows[_filter(F.take(rows, axis=0))])


def unbeaten(F: FloatArray, worse: Worse, *, strictly: bool = False) -> BoolArray:
    """Mark the rows x for which no row y, made worse, dominates x (or is below it `strictly`)."""
    rows = _candidates(F, worse)
    rest = F if rows is None else F.take(rows, axis=0)
    keep = _filter(rest) if rows is None else nondominated(rest)
    if not keep.all():
        keep |= ~beaten(rest, by=worse(rest[keep]), strictly=strictly)
    return keep if rows is None else _mask(len(F), rows[keep])


def within_reach(F: FloatArray, worse: Worse) -> BoolArray:
    """Mark the rows that dominate some row of the front once that is made worse."""
    return beaten(-F, by=-worse(F[nondominated(F)]))  # x dominates z exactly when −z dominates −x


def beaten(F: FloatArray, by: FloatArray, *, strictly: bool = False) -> BoolArray:
    """Mark the rows of F that a row of `by` dominates (or is below in every objective, `strictly`)."""
    if strictly:  # s < x exactly when the next float above s is ≤ x
        by = np.nextafter(by[(by < np.inf).all(axis=1)], np.inf)
    if not len(F) or not len(by):
        return np.zeros(len(F), dtype=bool)
    if F.shape[1] > 2 and (len(F) * len(by) <= PAIRS_AT_ONCE or F.shape[1] >= _MOOCORE_COLUMNS):
        return _beaten_pairwise(F, by, or_equal=strictly)
    by = by[_filter(by)]  # rounding in "+ eps" can make one point of a front dominate another
    if F.shape[1] > 2:
        return _beaten_lifted(F, by, or_equal=strictly)
    if F.shape[1] == 2 and len(F) >= SIEVE_FROM and _PIVOTS < len(by) < _BINS and np.abs(by).max() < _LARGE:
        result, doubtful = Sieve(by).sort_out(F)
        result[doubtful] = _above_staircase(F.take(doubtful, axis=0), by, or_on=strictly)
        return result
    return _above_staircase(F, by, or_on=strictly)


def _above_staircase(F: FloatArray, by: FloatArray, *, or_on: bool) -> BoolArray:
    """Of the steps to the left of x, the last is the lowest. With one objective there is one step."""
    by = by[np.argsort(by[:, 0])]
    step = np.searchsorted(by[:, 0].copy(), F[:, 0], side="right") - 1
    left, low = by[:, 0].take(step), by[:, -1].take(step)
    return (step >= 0) & (low <= F[:, -1]) & (or_on | (left < F[:, 0]) | (low < F[:, -1]))


class Sieve:
    """A quick, one-sided test: a row that does not pass is strictly worse than one of the given corners."""

    def __init__(self, corners: FloatArray) -> None:
        corners = corners[(np.abs(corners) < _LARGE).all(axis=1)]
        self._floor: FloatArray | None = None
        if corners.shape[1] == 2 and len(corners) > _PIVOTS:
            # For each bin of f₁, the lowest f₂ among the corners in bins further left.
            self._start = corners[:, 0].min()
            self._scale = (_BINS - 1) / max(np.ptp(corners[:, 0]), 1 / _LARGE)
            lowest = np.full(_BINS + 2, np.inf)
            np.minimum.at(lowest, self._bin(corners[:, 0]) + 1, corners[:, 1])
            self._floor = np.minimum.accumulate(lowest)
        elif len(corners):
            # The corners with the largest boxes above them promise to stop the most rows.
            room = corners.max(axis=0) - corners + 0.1 * np.ptp(corners, axis=0) + 1 / _LARGE
            corners = corners[np.argsort(-np.log(room).sum(axis=1))[:_PIVOTS]]
        self._pivots = corners

    def passing(self, F: FloatArray) -> np.ndarray:
        """Give the indices of the rows that pass."""
        starts = range(0, max(len(F), 1), _CHUNK)
        return np.concatenate([i + self._passing(F[i : i + _CHUNK]) for i in starts])

    def sort_out(self, F: FloatArray) -> tuple[BoolArray, np.ndarray]:
        """For two objectives, mark the rows that are surely beaten, and list those that are in doubt."""
        assert self._floor is not None
        bins = self._bin(F[:, 0], within=True)
        is_beaten = F[:, 1] > self._floor.take(bins)
        return is_beaten, np.flatnonzero(~is_beaten & (F[:, 1] >= self._floor.take(bins + 1)))

    def _passing(self, F: FloatArray) -> np.ndarray:
        if self._floor is not None:
            return np.flatnonzero(F[:, 1] <= self._floor.take(self._bin(F[:, 0]), mode="clip"))
        rows, columns = np.arange(len(F)), np.ascontiguousarray(F.T)
        for pivot in self._pivots:
            keep = (columns <= pivot[:, None]).any(axis=0)
            rows, columns = rows[keep], columns.compress(keep, axis=1)
        return rows

    def _bin(self, values: FloatArray, within: bool = False) -> np.ndarray:
        """Rounding never reverses an order, so a lower bin means a strictly lower value.

        Unless kept `within` the table, a bin may overflow to the least integer. Its row then merely passes.
        """
        with np.errstate(over="ignore", invalid="ignore"):
            position = values - self._start
            position *= self._scale
            return (position.clip(0, _BINS, out=position) if within else position).astype(np.intp)


def _candidates(F: FloatArray, worse: Worse) -> np.ndarray | None:
    """Give the rows that the front of a subsample cannot rule out, or None where that would save little."""
    if len(F) < SIEVE_FROM:
        return None
    sample = F[:: max(8, len(F) // 8192)]
    front = _filter(sample)
    if front.mean() > 0.5:
        return None
    return Sieve(worse(sample[front])).passing(F)


def _filter(F: FloatArray) -> BoolArray:
    if len(F) < 2:
        return np.ones(len(F), dtype=bool)
    if F.shape[1] == 1:
        return F[:, 0] == F.min()
    if F.shape[1] > _MOOCORE_COLUMNS:
        return ~_beaten_pairwise(F, F, or_equal=False)
    if np.isinf(F.min()) or np.isinf(F.max()):  # moocore 0.3.2 errs or crashes on ±∞; ranks keep the order
        F = np.column_stack([np.unique(column, return_inverse=True)[1] for column in F.T])
    return moocore.is_nondominated(F, keep_weakly=True)


def _beaten_pairwise(F: FloatArray, by: FloatArray, *, or_equal: bool) -> BoolArray:
    result = np.empty(len(F), dtype=bool)
    size = max(1, PAIRS_AT_ONCE // len(by))
    for i in range(0, len(F), size):
        block = F[i : i + size, None]
        wins = np.asarray((by <= block).all(axis=2))
        result[i : i + size] = (wins if or_equal else wins & (by != block).any(axis=2)).any(axis=1)
    return result


def _beaten_lifted(F: FloatArray, by: FloatArray, *, or_equal: bool) -> BoolArray:
    """Ask a nondominated filter, after adding an objective that stops rows of F beating each other.

    A row that dominates another comes before it in dictionary order, so the reverse of that order serves.
    """
    rows = Sieve(by).passing(F)
    both = np.vstack([by, F[rows]])
    order = np.lexsort(both.T[::-1])
    ordered = both[order]
    place = np.empty(len(both), dtype=np.intp)
    place[order] = np.cumsum(np.r_[True, (ordered[1:] != ordered[:-1]).any(axis=1)])
    extra = np.r_[np.full(len(by), -len(both) - 1), -place[len(by) :]]
    safe = _filter(np.column_stack([both, extra]))[len(by) :]
    if not or_equal:
        safe |= np.isin(place[len(by) :], place[: len(by)])
    return ~_mask(len(F), rows[safe])


def _mask(n: int, rows: np.ndarray) -> BoolArray:
    mask = np.zeros(n, dtype=bool)
    mask[rows] = True
    return mask
