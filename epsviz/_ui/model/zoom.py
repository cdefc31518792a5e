"""Zoom into a panel.

The browser gives positions as *fractions* of the panel's full view: (0, 0) is its lower left corner, and
(1, 1) its upper right. In those terms a log axis is like any other, so the browser needs no scales.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from matplotlib import ticker
from matplotlib.axis import Axis
from numpy.typing import ArrayLike

from ..._utils.aliases import FloatArray
from ...plots.styled_figure import StyledAxes, tick_formatter

Window: TypeAlias = tuple[float, ...]
"""The part of a panel that is shown: left, bottom, right and top, in fractions."""

FULL_WINDOW: Window = (0.0, 0.0, 1.0, 1.0)
MAX_MAGNIFICATION = 128
"""Up to there, the outlines that explorers draw are true to about a pixel."""

_LOG_TICKS_ABOVE = 12  # the ratio of its ends above which a log axis is sure to hold two of 1, 3, 10, …
_OFFSET_BELOW = 1e-4  # a range this small beside its values is labelled with an offset, or would not fit


class Viewport(NamedTuple):
    """How the user looks at the picture, as opposed to what it shows."""

    stacked: bool = False
    """Whether the panels stand one under another, for a narrow screen."""
    windows: tuple[Window, ...] = ()
    """One for each panel, or none if no panel is zoomed."""


class _Ticks(NamedTuple):
    locator: ticker.Locator
    formatter: ticker.Formatter | str
    minor_locator: ticker.Locator


class PanelZoom:
    """The full view of a panel, as its background has set it, and the window on it that is shown."""

    def __init__(self, ax: StyledAxes) -> None:
        self._ax = ax
        self.full_limits = ax.get_xlim(), ax.get_ylim()
        self.window = FULL_WINDOW
        self._origin, far_corner = ax.transScale.transform(np.transpose(self.full_limits))
        self._extent = far_corner - self._origin
        self._full_ticks = {
            axis: _Ticks(axis.get_major_locator(), axis.get_major_formatter(), axis.get_minor_locator())
            for axis in (ax.xaxis, ax.yaxis)
        }
        self._zoomable = self._zoomable_axes()

    def to_fractions(self, points: ArrayLike) -> FloatArray:
        """Convert data coordinates to fractions of the full view."""
        return np.asarray((self._ax.transScale.transform(points) - self._origin) / self._extent)

    def to_data(self, fractions: ArrayLike) -> FloatArray:
        """Convert fractions of the full view to data coordinates."""
        return self._ax.transScale.inverted().transform(self._origin + np.asarray(fractions) * self._extent)

    def set_window(self, window: Window) -> None:
        """Set the panel's limits and ticks, and redraw whatever was drawn through `draw_view_dependent`."""
        self.window = window
        corners = np.reshape(window, (2, 2))
        sides = corners[1] - corners[0]
        xlim, ylim = self.full_limits if window == FULL_WINDOW else self.to_data(corners).T
        self._ax.set(xlim=xlim, ylim=ylim)
        self._ax.magnification = 1 / sides.min()
        for (axis, full), side in zip(self._full_ticks.items(), sides, strict=True):
            ticks = full if side == 1 or _is_categorical(axis, full) else _zoomed_ticks(axis, full)
            axis.set_major_locator(ticks.locator)
            axis.set_major_formatter(ticks.formatter)
            axis.set_minor_locator(ticks.minor_locator)
        self._ax.redraw_view_dependent()

    def describe(self) -> dict[str, object]:
        """Return what the browser must know of the panel: its box in pixels, and how it may be zoomed."""
        return {
            "box": np.round(self._ax.bbox.bounds, 2).tolist(),
            "window": self.window,
            "directions": self._zoomable,
            "intervals": self._ax.has_intervals,
            "max_zoom": MAX_MAGNIFICATION,
            "title": self._ax.get_title(),
        }

    def _zoomable_axes(self) -> tuple[bool, bool]:
        """Return whether x, and whether y, can be zoomed.

        With a categorical y, the panel has labelled rows, which must all stay in view. If x is categorical
        too, it is a parallel coordinates plot, whose columns must.
        """
        x_categorical, y_categorical = (_is_categorical(*item) for item in self._full_ticks.items())
        if self._ax.get_aspect() != "auto" or not y_categorical:
            return True, True
        return not x_categorical, x_categorical


def _is_categorical(axis: Axis, ticks: _Ticks) -> bool:
    """Return whether an axis has words for tick labels, or no ticks at all."""
    if axis.get_scale() != "linear" or not isinstance(ticks.locator, ticker.FixedLocator):
        return False
    return not len(ticks.locator()) or not isinstance(ticks.formatter, ticker.ScalarFormatter)


def _zoomed_ticks(axis: Axis, full: _Ticks) -> _Ticks:
    """Choose ticks for a zoomed axis. They are few, since their labels are long."""
    low, high = sorted(axis.get_view_interval())
    # Minor ticks that were put by hand are the lines of a grid, which belongs to the picture.
    is_grid = isinstance(full.minor_locator, ticker.FixedLocator)
    minor = full.minor_locator if is_grid else ticker.NullLocator()
    if axis.get_scale() == "log" and high > _LOG_TICKS_ABOVE * low:
        leading_digits = (1,) if high > _LOG_TICKS_ABOVE**2 * low else (1, 3)
        return _Ticks(ticker.LogLocator(subs=leading_digits), "{x:g}", minor)
    formatter = tick_formatter()
    formatter.set_useOffset(bool(high - low < _OFFSET_BELOW * abs(high)))
    return _Ticks(ticker.MaxNLocator(4, steps=[1, 2, 5, 10]), formatter, minor)
