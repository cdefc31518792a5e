"""Notice a set that is too small for its grid, and choose rulers that magnify it."""

from collections.abc import Sequence

import numpy as np
import shapely

from ..._utils.aliases import FloatArray
from .._base.grid_map import Ruler, Spot
from ..intervals import IntervalSet
from ..regions import Region

_MOST_SPOTS = 8  # on one ruler, so that each has a fair number of cells
_PADDING = 0.25  # of a piece's length, on each side: room for what a closer look may add
_WORTHWHILE = 1 / 8  # the share of a ruler below which magnifying gains a factor of four or more
_LEAST_SPOT = 1e-9  # of x itself, which leaves some thousand floats for each cell
_ROUNDED_TO = 4  # a spot's ends are multiples of about this part of its length, so that near ε share a survey


def extents(shape: IntervalSet | Region) -> FloatArray:
    """Give the box around each component, as (components, variables, 2)."""
    if isinstance(shape, IntervalSet):
        return np.array([part[:2] for part in shape.components]).reshape(-1, 1, 2)
    return shapely.bounds(shape.components).reshape(-1, 2, 2).swapaxes(1, 2)


def cells_spanned(boxes: FloatArray, rulers: Sequence[Ruler], resolution: int) -> FloatArray:
    """Count the cells from the first box to the last, along each variable."""
    return np.array([resolution * np.ptp(ruler.share(boxes[:, i])) for i, ruler in enumerate(rulers)])


def focused(ruler: Ruler, resolution: int, intervals: FloatArray) -> Ruler:
    """Give a ruler that magnifies some intervals, or the same one if that would gain little."""
    if not len(intervals):
        return ruler
    lo, hi = intervals[np.argsort(intervals[:, 0])].T
    room = np.maximum(_PADDING * (hi - lo), ruler.span((lo + hi) / 2) / resolution)
    spots = _merged(lo - room, hi + room, ruler)
    share = sum(np.ptp(ruler.share(spot)) for spot in spots)
    too_fine = any(b - a < _LEAST_SPOT * max(abs(a), abs(b)) for a, b in spots)
    return ruler if share > _WORTHWHILE or too_fine else Ruler(ruler.low, ruler.high, spots)


def _merged(lo: FloatArray, hi: FloatArray, ruler: Ruler) -> list[Spot]:
    """Round intervals outwards, and join those that overlap and then the closest, until few are left."""
    unit = 2 ** np.floor(np.log2((hi - lo) / _ROUNDED_TO))
    lo = np.maximum(np.floor(lo / unit) * unit, ruler.low)
    hi = np.minimum(np.ceil(hi / unit) * unit, ruler.high)
    order = np.argsort(lo)
    lo, hi = lo[order], np.maximum.accumulate(hi[order])
    gaps = lo[1:] - hi[:-1]
    widest = np.argsort(-gaps, kind="stable")[: _MOST_SPOTS - 1]
    breaks = np.sort(widest[gaps[widest] > 0])
    return list(zip(lo[np.r_[0, breaks + 1]].tolist(), hi[np.r_[breaks, -1]].tolist(), strict=True))
