"""Find the values of a column that should not set its axis limits or its slider's scale.

Tables of results often mark a failed run with a penalty, such as 1e10 or ∞. The test looks for a gap in
the sorted distinct values that is many times the range of all values before it, as Dixon's Q test does.
It runs from the best value upwards, and then from the worst remaining value downwards. Unlike a test on
quantiles, it leaves alone a column that spans decades, and works when most rows are penalties.
"""

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray

_MAX_MAGNITUDE = 1e300  # differences of larger values overflow

# A gap must be _GAP_RATIOS[i] times the range of the values before it, if there are at least
# _GAP_COUNTS[i] of them: the more there are, the better their range can be trusted.
_GAP_COUNTS, _GAP_RATIOS = [1, 8, 20], np.array([1000, 20, 5])
_MIN_INLIERS = 5  # distinct values that must come before a gap, if more than that come after it


def is_inlier(costs: FloatArray) -> BoolArray:
    """Return a mask of the values that are finite and not far from the others. Lower costs are better."""
    values = np.unique(costs[np.abs(costs) < _MAX_MAGNITUDE])
    values = values[: _count_before_gap(values, allow_minority=True)]
    values = values[len(values) - _count_before_gap(-values[::-1], allow_minority=False) :]
    return (values[0] <= costs) & (costs <= values[-1]) if len(values) else np.zeros(len(costs), dtype=bool)


def _count_before_gap(ascending: FloatArray, allow_minority: bool) -> int:
    """Count the values before the first wide gap. Unless `allow_minority`, they must be at least half."""
    count = np.arange(1, len(ascending))
    is_majority = 2 * count >= len(ascending)
    ratio = np.where(is_majority, _GAP_RATIOS[np.digitize(count, _GAP_COUNTS) - 1], _GAP_RATIOS[0])
    spread = ascending[:-1] - ascending[:1]
    # The range of one or two values says little, so their magnitude stands in if it is larger.
    spread = np.where(count > 2, spread, np.maximum(spread, np.abs(ascending[:-1])))
    has_enough_before = is_majority | (allow_minority & (count >= _MIN_INLIERS))
    is_gap = has_enough_before & (spread > 0) & (np.diff(ascending) > ratio * spread)
    return int(count[is_gap][0]) if is_gap.any() else len(ascending)
