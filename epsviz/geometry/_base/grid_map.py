"""The coordinate map of a graded grid along one variable.

A grid map takes the unit coordinate t in [0, 1] to the variable x, piecewise linearly. Every grid is uniform
in t, so a map that spends much of t on a small interval, a *refinement window*, resolves that interval
finely and still covers the whole box.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..._utils.aliases import FloatArray

Window = tuple[float, float]
"""An interval in which the grid is refined."""

_LOG_SCALE_RATIO = 1e3  # bounds of one sign and of this ratio suggest a problem on a logarithmic scale


def spans_decades(low: float, high: float) -> bool:
    """Return whether a range is better sampled on a logarithmic scale."""
    return low * high > 0 and max(high / low, low / high) >= _LOG_SCALE_RATIO


class GridMap:
    """The map from [0, 1] to the range from `low` to `high`.

    With windows, a quarter of the cells stay uniform, half lie in the windows, and a quarter grow from there
    outwards in proportion to the distance.
    """

    def __init__(self, low: float, high: float, windows: Sequence[Window] = ()) -> None:
        self.low, self.high, self.windows = low, high, tuple(windows)
        self.fixed_nodes: FloatArray = np.empty(0)
        self._logarithmic = spans_decades(low, high)
        x = self._knots()
        self._interpolate(x, self._grading(x))

    def fix_nodes(self, values: FloatArray, cells: int) -> None:
        """Move the nearest node of a grid with so many `cells` onto each value. The other nodes stay."""
        self.fixed_nodes = values
        if len(values):
            t = np.arange(cells + 1) / cells
            x = self.to_box(t)
            nearest = np.round(self.to_unit(values) * cells).astype(int).clip(1, cells - 1)
            x[nearest] = values
            self._interpolate(x, t)

    def to_box(self, t: ArrayLike) -> FloatArray:
        """Return x for each unit coordinate. 0 and 1 land exactly on the bounds."""
        return np.asarray(np.interp(np.asarray(t), self._t, self._x))

    def to_unit(self, x: ArrayLike) -> FloatArray:
        """Return the unit coordinate of each x."""
        return np.asarray(np.interp(np.asarray(x), self._x, self._t))

    def local_width(self, x: ArrayLike) -> FloatArray:
        """Return dx/dt, the width of the box that a uniform grid would cover with cells like those at x.

        Tolerances in x are relative to this width, so that they shrink where the grid is refined.
        """
        return self._slopes[np.searchsorted(self._x[2:-2], x)]

    def _interpolate(self, x: FloatArray, t: FloatArray) -> None:
        """Make the map pass through the knots (t, x)."""
        # One more piece at each end takes in the ring of cells that lies outside the box.
        self._x = np.r_[2 * self.low - self.high, x, 2 * self.high - self.low]
        self._t = np.r_[-1, t, 2]
        self._slopes = np.diff(x) / np.diff(t)

    def _knots(self) -> FloatArray:
        """Return where the slope changes: at each doubling of the distance from a window, or from 0."""
        centres = [((a + b) / 2, (b - a) / 2) for a, b in self.windows]
        if self._logarithmic:
            centres.append((0, min(abs(self.low), abs(self.high))))
        knots = [np.array([self.low, self.high])]
        for centre, half_width in centres:
            count = int(np.log2((self.high - self.low + abs(centre)) / half_width)) + 2
            distances = half_width * 2.0 ** np.arange(count)
            knots += [centre - distances, centre + distances]
        x: FloatArray = np.unique(np.concatenate(knots).clip(self.low, self.high))
        return x.compress(np.append(True, np.diff(self._grading(x)) > 0))

    def _grading(self, x: FloatArray) -> FloatArray:
        """Return the unit coordinates of sorted knots x, which run from `low` to `high`."""
        background = _normalized(x)
        if self._logarithmic:
            background = (background + _normalized(np.log(np.abs(x)))) / 2
        if not self.windows:
            return background
        inside = sum(_normalized(x.clip(a, b)) for a, b in self.windows)
        around = sum(_normalized(np.arcsinh((2 * x - a - b) / (b - a))) for a, b in self.windows)
        return _normalized(background + (2 * inside + around) / len(self.windows))


def _normalized(monotone: FloatArray) -> FloatArray:
    """Rescale a monotone sequence so that it runs from 0 to 1."""
    return np.asarray((monotone - monotone[0]) / (monotone[-1] - monotone[0]))
