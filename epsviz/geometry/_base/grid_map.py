"""Where the cells of a grid go along one variable: evenly, or crowded around the set.

A ruler maps shares t in [0, 1] to values x, piecewise linearly. Every grid is even in t, so a ruler that
spends much of t on a small interval magnifies it, and still covers the whole box.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..._utils.aliases import FloatArray

Spot = tuple[float, float]
"""An interval to be magnified."""

_DECADES = 1e3  # ends of one sign and of this ratio suggest that the problem lives on a logarithmic scale


def spans_decades(low: float, high: float) -> bool:
    """Tell whether a range is better seen on a logarithmic scale."""
    return low * high > 0 and max(high / low, low / high) >= _DECADES


class Ruler:
    """The map for the range from `low` to `high`.

    With spots, a quarter of the cells stay even, half lie in the spots, and a quarter grow from there
    outwards in proportion to the distance.
    """

    def __init__(self, low: float, high: float, spots: Sequence[Spot] = ()) -> None:
        self.low, self.high, self.spots = low, high, tuple(spots)
        self.pins: FloatArray = np.empty(0)
        self._logarithmic = spans_decades(low, high)
        x = self._knots()
        self._pass_through(x, self._shares(x))

    def pin(self, pins: FloatArray, cells: int) -> None:
        """Move the nearest node of a grid onto each of these values. The other nodes stay where they are."""
        self.pins = pins
        if not len(pins):
            return
        t = np.arange(cells + 1) / cells
        x = self.place(t)
        nearest = np.round(self.share(pins) * cells).astype(int).clip(1, cells - 1)
        x[nearest] = pins
        self._pass_through(x, t)

    def place(self, t: ArrayLike) -> FloatArray:
        """Give x for each share. The shares 0 and 1 land exactly on the bounds."""
        return np.interp(np.asarray(t), self._t, self._x)

    def share(self, x: ArrayLike) -> FloatArray:
        """Undo `place`."""
        return np.interp(np.asarray(x), self._x, self._t)

    def span(self, x: ArrayLike) -> FloatArray:
        """Give dx/dt: the width of an even box whose cells are as large as those at x."""
        return self._spans[np.searchsorted(self._x[2:-2], x)]

    def _pass_through(self, x: FloatArray, t: FloatArray) -> None:
        # One more piece at each end takes in the ring of cells that lies outside the box.
        self._x = np.r_[2 * self.low - self.high, x, 2 * self.high - self.low]
        self._t = np.r_[-1, t, 2]
        self._spans = np.diff(x) / np.diff(t)

    def _knots(self) -> FloatArray:
        """Choose where the slope changes: at each doubling of the distance from a spot, or from 0."""
        centres = [((a + b) / 2, (b - a) / 2) for a, b in self.spots]
        if self._logarithmic:
            centres.append((0, min(abs(self.low), abs(self.high))))
        knots = [np.array([self.low, self.high])]
        for centre, radius in centres:
            count = int(np.log2((self.high - self.low + abs(centre)) / radius)) + 2
            reach = radius * 2.0 ** np.arange(count)
            knots += [centre - reach, centre + reach]
        x = np.unique(np.concatenate(knots).clip(self.low, self.high))
        return x[np.r_[True, np.diff(self._shares(x)) > 0]]

    def _shares(self, x: FloatArray) -> FloatArray:
        even = _from_0_to_1(x)
        if self._logarithmic:
            even = (even + _from_0_to_1(np.log(np.abs(x)))) / 2
        if not self.spots:
            return even
        inside = sum(_from_0_to_1(x.clip(a, b)) for a, b in self.spots)
        around = sum(_from_0_to_1(np.arcsinh((2 * x - a - b) / (b - a))) for a, b in self.spots)
        return _from_0_to_1(even + (2 * inside + around) / len(self.spots))


def _from_0_to_1(monotone: FloatArray) -> FloatArray:
    return (monotone - monotone[0]) / (monotone[-1] - monotone[0])
