"""Look closer at a panel.

Places are shares of the panel's whole view: (0, 0) is its lower left corner, and (1, 1) its upper right.
In those terms a log axis is like any other, and the browser needs to know nothing of scales.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import FixedLocator, LogLocator, MaxNLocator, NullLocator, ScalarFormatter
from numpy.typing import ArrayLike

from ..._utils.aliases import FloatArray
from ...plots.styled import StyledAxes, plain_numbers

WHOLE = (0.0, 0.0, 1.0, 1.0)
"""The window that shows everything: left, bottom, right and top."""
MOST = 128
"""The greatest magnification. Up to there, the outlines of the lessons' sets are true to about a pixel."""

_DECADES = 12  # the ratio of its ends above which a log axis is sure to hold two of the ticks 1, 3, 10, …
_NARROW = 1e-4  # a range this small beside its values is written as an offset, as its ticks would not fit


class Zoom:
    """The whole view of a panel, as its background has set it, and the window on it that is shown."""

    def __init__(self, ax: StyledAxes) -> None:
        self._ax, self._axes = ax, (ax.xaxis, ax.yaxis)
        self.limits = ax.get_xlim(), ax.get_ylim()
        self.window: tuple[float, ...] = WHOLE
        self._corners = ax.transScale.transform(np.transpose(self.limits))
        self._ticks = [_ticks_of(axis) for axis in self._axes]
        self.directions = self._directions()
        """Whether x, and whether y, can be magnified."""

    def shares(self, places: ArrayLike) -> FloatArray:
        """Turn the panel's coordinates into shares."""
        low, high = self._corners
        return (self._ax.transScale.transform(places) - low) / (high - low)

    def places(self, shares: ArrayLike) -> FloatArray:
        """Turn shares into the panel's coordinates."""
        low, high = self._corners
        return self._ax.transScale.inverted().transform(low + np.asarray(shares) * (high - low))

    def show(self, window: Sequence[float]) -> None:
        """Show a window, and draw again whatever depends on the view."""
        ax, self.window = self._ax, tuple(window)
        corners = np.reshape(window, (2, 2))
        sides = corners[1] - corners[0]
        across, up = self.limits if self.window == WHOLE else self.places(corners).T
        ax.set(xlim=across, ylim=up)
        ax.magnification = 1 / sides.min()
        for axis, ticks, side in zip(self._axes, self._ticks, sides, strict=True):
            _set_ticks(axis, *(ticks if side == 1 or _is_named(axis, ticks) else _close_ticks(axis, ticks)))
        ax.redraw_details()

    def describe(self) -> dict[str, Any]:
        """Tell the browser where the panel is, in pixels, and what it shows."""
        return {
            "box": np.round(self._ax.bbox.bounds, 2).tolist(),
            "window": self.window,
            "directions": self.directions,
            "intervals": self._ax.has_intervals,
            "most": MOST,
            "title": self._ax.get_title(),
        }

    def _directions(self) -> tuple[bool, bool]:
        """Rows stay side by side when x is magnified, and parallel axes when y is."""
        named = [_is_named(axis, ticks) for axis, ticks in zip(self._axes, self._ticks, strict=True)]
        if self._ax.get_aspect() != "auto" or not named[1]:
            return True, True
        return (False, True) if named[0] else (True, False)


def _is_named(axis: Axis, ticks: tuple[Any, ...]) -> bool:
    """Tell whether an axis has names in place of numbers, or nothing."""
    locator, formatter, _ = ticks
    if axis.get_scale() != "linear" or not isinstance(locator, FixedLocator):
        return False
    return not len(locator()) or not isinstance(formatter, ScalarFormatter)


def _close_ticks(axis: Axis, whole: tuple[Any, ...]) -> tuple[Any, ...]:
    """Choose ticks for a magnified axis. They are few, since their numbers are long."""
    low, high = sorted(axis.get_view_interval())
    # Minor ticks that were put by hand are the lines of a grid, which belongs to the picture.
    minor = whole[2] if isinstance(whole[2], FixedLocator) else NullLocator()
    if axis.get_scale() == "log" and high > _DECADES * low:
        return LogLocator(subs=(1,) if high > _DECADES**2 * low else (1, 3)), "{x:g}", minor
    numbers = plain_numbers()
    numbers.set_useOffset(bool(high - low < _NARROW * abs(high)))
    return MaxNLocator(4, steps=[1, 2, 5, 10]), numbers, minor


def _ticks_of(axis: Axis) -> tuple[Any, ...]:
    return axis.get_major_locator(), axis.get_major_formatter(), axis.get_minor_locator()


def _set_ticks(axis: Axis, locator: Any, formatter: Any, minor: Any) -> None:
    axis.set_major_locator(locator)
    axis.set_major_formatter(formatter)
    axis.set_minor_locator(minor)
