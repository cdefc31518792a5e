"""Choose the windows in which a grid is refined, so that it resolves a set that is small in its box."""

import numpy as np
import shapely

from ..._utils.aliases import FloatArray
from .._base.grid_map import GridMap, Window
from .._shapes import Shape
from ..intervals import IntervalSet

_MAX_WINDOWS = 8  # along one variable, so that each has a fair number of cells
# The padding on each side of an interval, relative to its length: room for what a finer grid may add.
_PADDING = 0.25
# The largest share of the cells that new windows may hold, so that they gain a factor of four or more.
_MAX_COVERAGE = 1 / 8
# The least width of a window, relative to x itself, which leaves some thousand floats for each cell.
_MIN_WINDOW = 1e-9
_ROUNDING_PARTS = 4  # a window's ends are multiples of about this part of it, so that near ε share a grid


def bounding_boxes(shape: Shape) -> FloatArray:
    """Return the bounding box of each component, as (components, variables, 2)."""
    if isinstance(shape, IntervalSet):
        return np.array([part[:2] for part in shape.components]).reshape(-1, 1, 2)
    return np.reshape(shapely.bounds(shape.components), (-1, 2, 2)).swapaxes(1, 2)


def choose_windows(grid_map: GridMap, resolution: int, intervals: FloatArray) -> tuple[Window, ...]:
    """Return windows around some intervals, or the present windows if new ones would gain little."""
    if not len(intervals):
        return grid_map.windows
    lo, hi = intervals[np.argsort(intervals[:, 0])].T
    padding = np.maximum(_PADDING * (hi - lo), grid_map.local_width((lo + hi) / 2) / resolution)
    windows = _round_and_merge(lo - padding, hi + padding, grid_map)
    coverage = sum(np.ptp(grid_map.to_unit(window)) for window in windows)
    too_fine = any(b - a < _MIN_WINDOW * max(abs(a), abs(b)) for a, b in windows)
    return grid_map.windows if coverage > _MAX_COVERAGE or too_fine else windows


def _round_and_merge(lo: FloatArray, hi: FloatArray, grid_map: GridMap) -> tuple[Window, ...]:
    """Round intervals outwards, and join those that overlap and then the closest, until few are left."""
    unit = 2 ** np.floor(np.log2((hi - lo) / _ROUNDING_PARTS))
    lo = np.maximum(np.floor(lo / unit) * unit, grid_map.low)
    hi = np.minimum(np.ceil(hi / unit) * unit, grid_map.high)
    order = np.argsort(lo)
    lo, hi = lo[order], np.maximum.accumulate(hi[order])
    gaps = lo[1:] - hi[:-1]
    widest = np.argsort(-gaps, kind="stable")[: _MAX_WINDOWS - 1]
    breaks = np.sort(widest[gaps[widest] > 0])
    return tuple(zip(lo[np.r_[0, breaks + 1]].tolist(), hi[np.r_[breaks, -1]].tolist(), strict=True))
