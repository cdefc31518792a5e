"""How one objective column of a table is displayed: its unit, its label, and its axis's scale and ticks."""

import datetime
import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from ..._tables.columns import DATES, DURATIONS, ColumnType
from ..._utils.aliases import FloatArray
from ...plots import marks
from ...plots.style import HEADING_SIZE
from ...plots.text_layout import elide_middle, format_compact, has_glyphs, replace_missing_glyphs, text_width
from .outliers import is_inlier

_SECONDS_IN = {"days": 86_400, "h": 3600, "min": 60, "s": 1}
_MIN_SPAN_IN_UNITS = 3  # times are shown in the largest unit of which the column spans so many

# A column gets a log axis if it spans a wide ratio, and would crowd at the low end of a linear axis.
_MIN_LOG_RATIO = 50  # of the largest value to the least positive one
_MAX_LOG_MEDIAN = 0.25  # as a fraction of the largest value
_MAX_LOG_ZEROS = 0.1  # as a fraction of the rows; they are drawn at the edge
_MIN_RATIO_FOR_DECADE_TICKS = 300  # below it, the powers of ten are too few, and 3, 30, … get ticks too

_AXIS_MARGIN = 0.04  # of the inliers' range, on either side of it
_OUTLIER_MARGIN = 0.03  # outliers are drawn so far beyond that range, which is just within the panel
_CATEGORY_WIDTH, _CATEGORY_FONT_SIZE = 58, 10  # in points: what fits left of the y axis
_MAX_CATEGORY_TICKS = 8  # more labels would overlap


class ObjectiveColumn:
    """One objective column of a table, converted for display.

    Parameters
    ----------
    name, number
        The column's name, and its number among the objectives, from 1.
    F, scale
        Its values as the table stores them, and what they stand for. Times are in seconds.
    sign
        −1 if it is maximised, and otherwise 1.
    is_zoned
        Whether it holds dates that had a time zone, and have been converted to UTC.

    Attributes
    ----------
    unit
        The unit of the slider and the axis, in the table's numbers: 3600 for hours, 1 for plain numbers.
    values, inliers
        The values in that unit. In `inliers`, each outlier is replaced by NaN.
    spans_decades
        Whether a log axis suits the column. The methods' argument `log` has an effect only if it does.
    plot_name
        The name, or "objective 2" if the figure's font cannot draw it. The slider then shows both.
    """

    def __init__(
        self, name: str, number: int, F: FloatArray, sign: float, scale: ColumnType, is_zoned: bool
    ) -> None:
        self.name, self.sign, self.scale = name, sign, scale
        self._zone = " UTC" if is_zoned else ""
        self.unit, self._unit_name, self._origin = 1, "", 0.0
        inlier = is_inlier(sign * F)
        if scale in (DURATIONS, DATES) and inlier.any():
            span = np.ptp(F[inlier])
            fitting = (unit for unit, seconds in _SECONDS_IN.items() if span >= _MIN_SPAN_IN_UNITS * seconds)
            self._unit_name = next(fitting, "s")
            self.unit = _SECONDS_IN[self._unit_name]
            self._origin = F[inlier].min() // self.unit * self.unit if scale == DATES else 0.0
        self.values = self.to_display(F)
        self.inliers = np.where(inlier, self.values, np.nan)

        self._low, self._high = marks.finite_range(self.inliers)[0]
        self._least_positive = np.min(self.inliers, where=self.inliers > 0, initial=np.inf)
        is_positive = scale != DATES and self._low >= 0 and (self.inliers == 0).mean() <= _MAX_LOG_ZEROS
        is_wide = is_positive and not scale.categories and _MIN_LOG_RATIO * self._least_positive <= self._high
        self.spans_decades = bool(is_wide and np.nanmedian(self.inliers) < _MAX_LOG_MEDIAN * self._high)

        one_line = " ".join(name.split())
        self.plot_name = one_line if has_glyphs(one_line) else f"objective {number}"
        self._slider_name = name if has_glyphs(one_line) else f"{name} (objective {number})"

    def to_display(self, F: FloatArray) -> FloatArray:
        """Convert the table's numbers to the display unit."""
        return (F - self._origin) / self.unit

    def slider_label(self, in_per_cent: bool) -> str:
        """Return the label of the column's ε slider, with its unit if it has one."""
        unit = "%" if in_per_cent else "steps" if self.scale.categories else self._unit_name
        return f"ε {self._slider_name}, {unit}" if unit else f"ε {self._slider_name}"

    def format_value(self, value: float, digits: int) -> str:
        """Format a value in the display unit for the readout: as a category, a date or a number."""
        if self.scale.categories:
            return _format_category(self.scale.categories, value)
        if self.scale == DATES:
            return _format_date(value * self.unit + self._origin) + self._zone
        return f"{format_compact(value, digits)} {self._unit_name}".strip().replace("inf", "∞")

    def limits(self, log: bool, margin: float = _AXIS_MARGIN) -> FloatArray:
        """Return (low, high): the range of the inliers, widened on each side by a fraction of itself."""
        if log and self.spans_decades:
            exponents = np.log10([self._least_positive, self._high])
            return np.power(10, marks.padded_range(exponents, margin).ravel())
        return marks.padded_range(np.array([self._low, self._high]), margin).ravel()

    def clip(self, values: FloatArray, log: bool) -> FloatArray:
        """Move outliers and infinite values to the edge of the panel."""
        return values.clip(*self.limits(log, _OUTLIER_MARGIN))

    def to_parallel(self, values: FloatArray, log: bool) -> FloatArray:
        """Clip values for a parallel axis. Such an axis is always linear, so `log` takes their logarithms."""
        clipped = self.clip(values, log)
        return np.log10(clipped) if log and self.spans_decades else clipped

    def format_parallel(self, log: bool, coordinate: float, digits: int) -> str:
        """Format the value that a coordinate of `to_parallel` stands for, to label an end of the axis."""
        if self.scale.categories and coordinate in range(len(self.scale.categories)):
            name = self.format_value(coordinate, digits)
            return replace_missing_glyphs(elide_middle(name, _CATEGORY_WIDTH, _CATEGORY_FONT_SIZE))
        return format_compact(10**coordinate if log and self.spans_decades else coordinate, digits)

    def axis_label(self, width: float) -> str:
        """Return the name with its unit and sense, abbreviated if it does not fit a width in points."""
        since = f" since {_format_date(self._origin)}{self._zone}" if self.scale == DATES else ""
        unit = f", {self._unit_name}{since}" if self._unit_name else ""
        sense = " (later is better)" if self.scale == DATES else " (more is better)"
        full = self.plot_name + unit + (sense if self.sign < 0 else "")
        if text_width(full, HEADING_SIZE) <= width:
            return full
        suffix = unit.removesuffix(since) + (" (max)" if self.sign < 0 else "")
        return elide_middle(self.plot_name, width - text_width(suffix, HEADING_SIZE), HEADING_SIZE) + suffix

    def set_scale(self, ax: Axes, which: str, log: bool) -> None:
        """Make the "x" or the "y" axis logarithmic, if it should be. Call this before setting its limits."""
        if log and self.spans_decades:
            ax.set(**{f"{which}scale": "log"})
            axis = ax.xaxis if which == "x" else ax.yaxis
            is_narrow = self._high < _MIN_RATIO_FOR_DECADE_TICKS * self._least_positive
            axis.set_major_locator(LogLocator(subs=(1, 3) if is_narrow else (1,), numticks=7))
            axis.set_major_formatter(FuncFormatter(lambda value, _: format_compact(value)))
            axis.set_minor_locator(NullLocator())

    def set_category_ticks(self, ax: Axes, which: str) -> None:
        """Label the "x" or the "y" axis with the column's categories, if it has any, and keep its limits."""
        categories = self.scale.categories
        ticks = range(0, len(categories), len(categories) // (_MAX_CATEGORY_TICKS + 1) + 1)
        names = [str(categories[tick]) for tick in ticks]
        if names and all(map(has_glyphs, names)):
            axis = ax.xaxis if which == "x" else ax.yaxis
            width = marks.size_in_points(ax)[0] / (len(names) + 1) if which == "x" else _CATEGORY_WIDTH
            low, high = axis.get_view_interval()
            labels = [elide_middle(name, width, _CATEGORY_FONT_SIZE) for name in names]
            axis.set_ticks(ticks, labels, parse_math=False, size=_CATEGORY_FONT_SIZE)
            axis.set_view_interval(low, high, ignore=True)


def _format_category(categories: Sequence[object], code: float) -> str:
    """Name the category with this index. With ε added, an index may lie between two, or beyond all."""
    if code < 0:
        return f"below {categories[0]}"
    if code > len(categories) - 1:
        return f"above {categories[-1]}"
    below, above = categories[math.floor(code)], categories[math.ceil(code)]
    return str(below) if code == int(code) else f"between {below} and {above}"


def _format_date(seconds: float) -> str:
    """Format seconds since 1970 as an ISO date, with the time of day unless it is midnight."""
    try:
        moment = datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=round(seconds, 3))
    except OverflowError:
        return "beyond the calendar"
    return moment.isoformat(" ").removesuffix(" 00:00:00")
