"""How one objective of a table is shown: its unit, its name in the picture, and its axis."""

import datetime
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from ..._tables.columns import DATES, DURATIONS, Scale
from ..._utils.aliases import BoolArray, FloatArray
from ...plots import marks
from ...plots.fitting import compact, drawable, is_drawable, shortened, width_of
from ...plots.style import HEADING_SIZE

_UNITS = {"days": 86_400, "h": 3600, "min": 60, "s": 1}
_LEAST_UNITS = 3  # that a column of times must span, to be counted in a unit
_DECADES = 50  # the ratio of the largest value to the least, from which an axis is logarithmic
_CROWDED = 0.25  # of the largest value: with half the rows below it, they would hug the end of an even axis
_FEW_DECADES = 300  # the ratio below which ticks at the powers of ten alone would be too few
_MARGIN, _RIM = 0.04, 0.03  # of the range: room around the values, and where those beyond it are drawn
_LARGEST = 1e300  # differences of larger values overflow
_CATEGORY_ROOM, _CATEGORY_SIZE, _MOST_CATEGORIES = 58, 10, 8  # two sizes in points, and a count of ticks

_FEW_ZEROS = 0.1  # of the rows: so many zeros may stand at the rim of a log axis

# An outlier lies beyond a gap that is so many times the range of the values before it. The more different
# values those are, the better their range can be trusted.
_COUNTS, _GAPS = [1, 8, 20], np.array([1000, 20, 5])
_LEAST_USUAL = 5  # different values, which penalties may outnumber


class Quantity:
    """One column. `values` are in the `unit` of its slider and its axis."""

    def __init__(
        self, name: str, number: int, F: FloatArray, sign: float, scale: Scale, is_zoned: bool
    ) -> None:
        self.name, self.sign, self.scale = name, sign, scale
        self._zone = " UTC" * is_zoned
        self.unit, self._unit_name, self._origin = 1, "", 0.0
        usual = F[_usual(sign * F)]
        if scale in (DURATIONS, DATES) and len(usual):
            fitting = (unit for unit in _UNITS if np.ptp(usual) >= _LEAST_UNITS * _UNITS[unit])
            self._unit_name = next(fitting, "s")
            self.unit = _UNITS[self._unit_name]
            self._origin = usual.min() // self.unit * self.unit if scale == DATES else 0.0
        self.values = self.shown(F)
        self.usual = np.where(np.isin(F, usual), self.values, np.nan)
        """The same, with NaN for the outliers."""
        self._low, self._high = marks.span(self.usual)[0]
        self._least_positive = np.min(self.usual, where=self.usual > 0, initial=np.inf)
        is_positive = scale != DATES and self._low >= 0 and (self.usual == 0).mean() <= _FEW_ZEROS
        is_wide = is_positive and not scale.categories and _DECADES * self._least_positive <= self._high
        self.spans_decades = bool(is_wide and np.nanmedian(self.usual) < _CROWDED * self._high)
        # A name that the picture cannot write gets a number there, which its slider explains.
        one_line = " ".join(name.split())
        self.drawn_name = one_line if is_drawable(one_line) else f"objective {number}"
        self._label = name if is_drawable(one_line) else f"{name} (objective {number})"

    def shown(self, F: FloatArray) -> FloatArray:
        """Convert from the table's numbers."""
        return (F - self._origin) / self.unit

    def slider_label(self, in_per_cent: bool) -> str:
        """Name the tolerance, with its unit if it has one."""
        unit = "%" if in_per_cent else "steps" if self.scale.categories else self._unit_name
        return f"ε {self._label}" + f", {unit}" * bool(unit)

    def written(self, value: float, digits: int) -> str:
        """Write one of `values` for the readout."""
        if self.scale.categories:
            return _category(self.scale.categories, value)
        if self.scale == DATES:
            return _date(value * self.unit + self._origin) + self._zone
        return f"{compact(value, digits)} {self._unit_name}".strip().replace("inf", "∞")

    def limits(self, log: bool, share: float = _MARGIN) -> FloatArray:
        """Give a range that holds all the usual values."""
        is_log = log and self.spans_decades
        ends = np.array([self._least_positive if is_log else self._low, self._high])
        return 10 ** marks.padded(np.log10(ends), share)[0] if is_log else marks.padded(ends, share)[0]

    def drawn(self, values: FloatArray, log: bool) -> FloatArray:
        """Put outliers and infinite values at the rim of the picture."""
        return values.clip(*self.limits(log, _RIM))

    def heights(self, values: FloatArray, log: bool) -> FloatArray:
        """Give the same for a parallel axis, which takes logarithms as plain numbers."""
        drawn = self.drawn(values, log)
        return np.log10(drawn) if log and self.spans_decades else drawn

    def end_of_axis(self, log: bool, height: float, digits: int) -> str:
        """Write a height on a parallel axis."""
        if self.scale.categories and height in range(len(self.scale.categories)):
            return drawable(shortened(self.written(height, digits), _CATEGORY_ROOM, _CATEGORY_SIZE))
        return compact(10**height if log and self.spans_decades else height, digits)

    def title(self, width: float) -> str:
        """Name the axis within a width in points."""
        since = f" since {_date(self._origin)}{self._zone}" * (self.scale == DATES)
        unit = f", {self._unit_name}{since}" * bool(self._unit_name)
        sense = " (later is better)" if self.scale == DATES else " (more is better)"
        full = self.drawn_name + unit + sense * bool(self.sign < 0)
        if width_of(full, HEADING_SIZE) <= width:
            return full
        end = unit.removesuffix(since) + " (max)" * bool(self.sign < 0)
        return shortened(self.drawn_name, width - width_of(end, HEADING_SIZE), HEADING_SIZE) + end

    def set_ticks(self, axis: Any, log: bool) -> None:
        """Set the scale and the ticks of an axis, before its limits."""
        if log and self.spans_decades:
            getattr(axis.axes, f"set_{axis.axis_name}scale")("log")
            few = self._high < _FEW_DECADES * self._least_positive
            axis.set_major_locator(LogLocator(subs=(1, 3) if few else (1,), numticks=7))
            axis.set_major_formatter(FuncFormatter(lambda value, _: compact(value)))
            axis.set_minor_locator(NullLocator())

    def name_ticks(self, axis: Any) -> None:
        """Write the categories along an axis, if the column has any."""
        places = range(
            0, len(self.scale.categories), len(self.scale.categories) // (_MOST_CATEGORIES + 1) + 1
        )
        names = [str(self.scale.categories[place]) for place in places]
        if names and all(map(is_drawable, names)):
            slot = marks.size_in_points(axis.axes)[0] / (len(names) + 1)
            room = slot if axis.axis_name == "x" else _CATEGORY_ROOM
            view = axis.get_view_interval().copy()
            fitted = [shortened(name, room, _CATEGORY_SIZE) for name in names]
            axis.set_ticks(places, fitted, parse_math=False, size=_CATEGORY_SIZE)
            axis.set_view_interval(*view, ignore=True)


def _usual(costs: FloatArray) -> BoolArray:
    """Mark the values that are neither infinite, nor penalties, nor far from all the others."""
    values = np.unique(costs[np.abs(costs) < _LARGEST])
    values = values[: _before_gap(values, penalties=True)]
    values = values[len(values) - _before_gap(-values[::-1], penalties=False) :]
    return (values[0] <= costs) & (costs <= values[-1]) if len(values) else np.zeros(len(costs), dtype=bool)


def _before_gap(rising: FloatArray, penalties: bool) -> int:
    """Count the values before the first wide gap. Only `penalties` may outnumber the usual values."""
    count = np.arange(1, len(rising))
    is_most = 2 * count >= len(rising)
    factor = np.where(is_most, _GAPS[np.searchsorted(_COUNTS, count, side="right") - 1], _GAPS[0])
    extent = rising[:-1] - rising[:1]
    # A lone value or two have no range to speak of, so their own size stands in.
    extent = np.where(count > 2, extent, np.maximum(extent, np.abs(rising[:-1])))
    is_gap = (
        (np.diff(rising) > factor * extent) & (extent > 0) & (is_most | (penalties & (count >= _LEAST_USUAL)))
    )
    return int(count[is_gap][0]) if is_gap.any() else len(rising)


def _category(categories: Sequence[Any], place: float) -> str:
    """Name a place among categories. A value that is made worse by ε may lie between two, or beyond all."""
    if place < 0:
        return f"below {categories[0]}"
    if place > len(categories) - 1:
        return f"above {categories[-1]}"
    below, above = categories[math.floor(place)], categories[math.ceil(place)]
    return str(below) if place == int(place) else f"between {below} and {above}"


def _date(seconds: float) -> str:
    try:
        moment = datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=round(seconds, 3))
    except OverflowError:
        return "beyond the calendar"
    return moment.isoformat(" ").removesuffix(" 00:00:00")
