"""Fast nondominated filters behind `dominance`. The tests compare them with the definitions, ±∞ included.

Whatever some point −ε-dominates, a point of the Pareto front −ε-dominates too. So a filter finds the front
with moocore, adds ε to it, and marks the rows that the shifted front dominates. That last step is a binary
search for two objectives, and one more nondominated filter for three or more. In a large table, the front
of a subsample first discards most rows without any sorting.

All objectives are minimised.
"""

from collections.abc import Callable

import moocore
import numpy as np

from ._old_pickles import resolve_old_names
from ._utils.aliases import BoolArray, FloatArray, IntArray

__getattr__ = resolve_old_names(__name__)

AddEps = Callable[[FloatArray], FloatArray]
"""A function that adds ε to each row."""

_MIN_ROWS_TO_PREFILTER = 4096  # below this many rows a prefilter costs more than it saves
PAIRS_AT_ONCE = 2**17  # the most pairs of points that are ever compared in one array
_BINS = 4096  # of the first objective: a table of that many floats stays in the fastest cache
_LARGE = 1e150  # the product of two such numbers is still finite
_CHUNK = 2**14  # rows whose temporaries stay in the cache
_MAX_PIVOTS = 32  # points that a prefilter compares with: more would discard hardly any further rows
_MOOCORE_MAX_OBJECTIVES = 31  # moocore refuses more
_SUBSAMPLE = 8192  # about as many rows give a front that discards most others, yet is quick to find
_MIN_STRIDE = 8  # a denser subsample would cost nearly as much as the whole table


def nondominated(F: FloatArray) -> BoolArray:
    """Mark the rows that no row dominates."""
    rows = _prefilter_by_subsample(F, lambda values: values)
    if rows is None:
        return _exact_filter(F)
    return _mask(len(F), rows[_exact_filter(F.take(rows, axis=0))])


def approximate_mask(F: FloatArray, add_eps: AddEps, *, strictly: bool = False) -> BoolArray:
    """Mark the rows that no row −ε-dominates: Definition 3.3, or with `strictly` Definition 3.2."""
    rows = _prefilter_by_subsample(F, add_eps)
    rest = F if rows is None else F.take(rows, axis=0)
    keep = _exact_filter(rest) if rows is None else nondominated(rest)
    if not keep.all():
        keep |= ~is_dominated(rest, by=add_eps(rest[keep]), strictly=strictly)
    return keep if rows is None else _mask(len(F), rows[keep])


def classical_mask(F: FloatArray, add_eps: AddEps) -> BoolArray:
    """Mark the rows that ε-dominate some Pareto row: the classical set of equation (1)."""
    return is_dominated(-F, by=-add_eps(F[nondominated(F)]))  # x dominates z exactly when −z dominates −x


def is_dominated(F: FloatArray, by: FloatArray, *, strictly: bool = False) -> BoolArray:
    """Mark the rows of F that a row of `by` dominates: in every objective, if `strictly`."""
    if strictly:  # s < x exactly when the next float above s is ≤ x
        by = np.nextafter(by[(by < np.inf).all(axis=1)], np.inf)
    if not len(F) or not len(by):
        return np.zeros(len(F), dtype=bool)
    if F.shape[1] > 2 and (len(F) * len(by) <= PAIRS_AT_ONCE or F.shape[1] >= _MOOCORE_MAX_OBJECTIVES):
        return _dominated_pairwise(F, by, or_equal=strictly)
    by = by[_exact_filter(by)]  # rounding in "+ eps" can make one point of a front dominate another
    if F.shape[1] > 2:
        return _dominated_by_lifting(F, by, or_equal=strictly)
    worth_binning = F.shape[1] == 2 and len(F) >= _MIN_ROWS_TO_PREFILTER and _MAX_PIVOTS < len(by) < _BINS
    if worth_binning and np.abs(by).max() < _LARGE:
        result, undecided = Prefilter(by).classify(F)
        result[undecided] = _dominated_by_staircase(F.take(undecided, axis=0), by, or_equal=strictly)
        return result
    return _dominated_by_staircase(F, by, or_equal=strictly)


def _dominated_by_staircase(F: FloatArray, by: FloatArray, *, or_equal: bool) -> BoolArray:
    """Mark the rows of F that the front `by` dominates, for one or two objectives.

    Sorted by f₁, the front is a falling staircase, so x need only be compared with the last step to its left.
    """
    by = by[np.argsort(by[:, 0])]
    step = np.searchsorted(by[:, 0].copy(), F[:, 0], side="right") - 1
    left, low = by[:, 0].take(step), by[:, -1].take(step)
    return (step >= 0) & (low <= F[:, -1]) & (or_equal | (left < F[:, 0]) | (low < F[:, -1]))


class Prefilter:
    """A quick, conservative test that discards rows which one of the given points strictly dominates.

    It may let such rows through, but never discards any other. For two objectives it looks each row up in a
    table of bins of f₁. Otherwise it compares the rows with a few of the points, the pivots.
    """

    def __init__(self, points: FloatArray) -> None:
        points = points[(np.abs(points) < _LARGE).all(axis=1)]
        self._lowest_f2: FloatArray | None = None
        if points.shape[1] == 2 and len(points) > _MAX_PIVOTS:
            # For each bin of f₁, the lowest f₂ among the points in bins further left.
            self._start = points[:, 0].min()
            self._scale = (_BINS - 1) / max(np.ptp(points[:, 0]), 1 / _LARGE)
            lowest = np.full(_BINS + 2, np.inf)
            np.minimum.at(lowest, self._bin(points[:, 0]) + 1, points[:, 1])
            self._lowest_f2 = np.minimum.accumulate(lowest)
        elif len(points):
            # The points that dominate the largest boxes are likely to discard the most rows. The
            # padding keeps a point that is worst in one objective from getting a box of no volume.
            sides = points.max(axis=0) - points + 0.1 * np.ptp(points, axis=0) + 1 / _LARGE
            points = points[np.argsort(-np.log(sides).sum(axis=1))[:_MAX_PIVOTS]]
        self._pivots = points

    def candidates(self, F: FloatArray) -> IntArray:
        """Return the indices of the rows that are not discarded."""
        starts = range(0, max(len(F), 1), _CHUNK)
        return np.concatenate([i + self._candidates_in_chunk(F[i : i + _CHUNK]) for i in starts])

    def classify(self, F: FloatArray) -> tuple[BoolArray, IntArray]:
        """Return a mask of the rows that are surely dominated, and the indices of the undecided ones.

        This needs the table of bins, and so two objectives.
        """
        assert self._lowest_f2 is not None
        bins = self._bin(F[:, 0], clip=True)
        dominated = F[:, 1] > self._lowest_f2.take(bins)
        return dominated, np.flatnonzero(~dominated & (F[:, 1] >= self._lowest_f2.take(bins + 1)))

    def _candidates_in_chunk(self, F: FloatArray) -> IntArray:
        if self._lowest_f2 is not None:
            return np.flatnonzero(F[:, 1] <= self._lowest_f2.take(self._bin(F[:, 0]), mode="clip"))
        rows, columns = np.arange(len(F)), np.ascontiguousarray(F.T)
        for pivot in self._pivots:
            keep = (columns <= pivot[:, None]).any(axis=0)
            rows, columns = rows[keep], columns.compress(keep, axis=1)
        return rows

    def _bin(self, values: FloatArray, clip: bool = False) -> IntArray:
        """Return the bin of each value of f₁. Rounding is monotonic, so a lower bin means a lower value.

        Without `clip`, a huge value may overflow to the least integer. Its row then just stays a candidate.
        """
        with np.errstate(over="ignore", invalid="ignore"):
            position: FloatArray = values - self._start
            position *= self._scale
            return (position.clip(0, _BINS, out=position) if clip else position).astype(np.intp)


def _prefilter_by_subsample(F: FloatArray, add_eps: AddEps) -> IntArray | None:
    """Return the rows that the front of a subsample cannot rule out, or None if that would save little."""
    if len(F) < _MIN_ROWS_TO_PREFILTER:
        return None
    sample = F[:: max(_MIN_STRIDE, len(F) // _SUBSAMPLE)]
    front = _exact_filter(sample)
    if front.mean() > 0.5:  # most rows are nondominated, so few would be discarded
        return None
    return Prefilter(add_eps(sample[front])).candidates(F)


def _exact_filter(F: FloatArray) -> BoolArray:
    """Mark the nondominated rows, without prefiltering. Equal rows do not dominate each other."""
    if len(F) < 2:
        return np.ones(len(F), dtype=bool)
    if F.shape[1] == 1:
        return np.asarray(F[:, 0] == F.min())
    if F.shape[1] > _MOOCORE_MAX_OBJECTIVES:
        return ~_dominated_pairwise(F, F, or_equal=False)
    if np.isinf(F.min()) or np.isinf(F.max()):  # moocore 0.3.2 errs or crashes on ±∞; ranks keep the order
        F = np.column_stack([np.unique(column, return_inverse=True)[1] for column in F.T])
    return np.asarray(moocore.is_nondominated(F, keep_weakly=True))


def _dominated_pairwise(F: FloatArray, by: FloatArray, *, or_equal: bool) -> BoolArray:
    """Mark the rows of F that a row of `by` dominates, or equals if `or_equal`, by comparing all pairs."""
    result = np.empty(len(F), dtype=bool)
    size = max(1, PAIRS_AT_ONCE // len(by))
    for i in range(0, len(F), size):
        block = F[i : i + size, None]
        no_greater = np.asarray((by <= block).all(axis=2))
        dominates = no_greater if or_equal else no_greater & (by != block).any(axis=2)
        result[i : i + size] = dominates.any(axis=1)
    return result


def _dominated_by_lifting(F: FloatArray, by: FloatArray, *, or_equal: bool) -> BoolArray:
    """Mark the rows of F that the front `by` dominates, with one nondominated filter on both together.

    An extra objective keeps the rows of F from dominating each other: their rank in reverse lexicographic
    order, since a row that dominates another precedes it lexicographically. The rows of `by` get a lower
    value than any of those.
    """
    rows = Prefilter(by).candidates(F)
    both = np.vstack([by, F[rows]])
    order = np.lexsort(both.T[::-1])
    ordered = both[order]
    rank = np.empty(len(both), dtype=np.intp)
    rank[order] = np.cumsum(np.r_[True, (ordered[1:] != ordered[:-1]).any(axis=1)])  # equal rows tie
    extra = np.r_[np.full(len(by), -len(both) - 1), -rank[len(by) :]]
    undominated = _exact_filter(np.column_stack([both, extra]))[len(by) :]
    if not or_equal:  # the extra objective lets a row of `by` dominate its equal
        undominated |= np.isin(rank[len(by) :], rank[: len(by)])
    return ~_mask(len(F), rows[undominated])


def _mask(n: int, rows: IntArray) -> BoolArray:
    """Return a mask of length n that is True at the given rows."""
    mask = np.zeros(n, dtype=bool)
    mask[rows] = True
    return mask
