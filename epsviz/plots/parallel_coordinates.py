"""Parallel coordinates: a vertical axis for each quantity, and a polyline for each row.

Axis i stands at x = i. Its range is mapped to the heights 0 to 1.
"""

from collections.abc import Callable, Sequence
from math import ceil
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from . import marks
from .style import TEXT_SIZE
from .styled_figure import draw_view_dependent
from .text_layout import distinguishing_digits, elide_distinctly, format_compact, text_width

_YLIM = -0.1, 1.1  # leaves space for a number at each end of an axis
_STAGGERED_YLIM = -0.18, 1.18  # leaves space for two rows of numbers
_SMALL_TEXT_SIZE = 10  # points
_TEXT_FRACTION = 0.92  # a text may fill this share of the gap between axes, so that neighbours do not touch
_MAX_NAMES = 12  # with more axes, only every second, third, … is named
_MIN_DIGITS = 3  # more are used if both ends of an axis would print alike

NumberFormat: TypeAlias = Callable[[float, int], str]
"""A function that formats a value on an axis to a given number of significant digits."""


def parallel_axes(
    ax: Axes, names: Sequence[str], ranges: FloatArray, title: str, formats: Sequence[NumberFormat] = ()
) -> None:
    """Draw a vertical axis for each name, and write its row (low, high) of `ranges` at its ends.

    Texts that would overlap are staggered over two rows. Numbers that would still overlap are left out.
    """
    text_space = _TEXT_FRACTION * marks.size_in_points(ax)[0] / len(names)
    min_digits = distinguishing_digits(ranges[:, 0], ranges[:, 1], _MIN_DIGITS)
    axes = list(zip(ranges, formats or [format_compact] * len(names), min_digits, strict=True))
    widest = max(text_width(fmt(end, digits), _SMALL_TEXT_SIZE) for ends, fmt, digits in axes for end in ends)
    staggered = widest > text_space
    ylim = _STAGGERED_YLIM if staggered else _YLIM

    def label_ends() -> None:
        """Label the ends of each axis or, after a zoom, heights near the bottom and top of the view."""
        heights = np.interp([0, 1], ylim, ax.get_ylim()).round(9).clip(0, 1)
        zoom = np.ptp(ylim) / np.ptp(ax.get_ylim())
        extra_digits = int(np.log10(zoom) + 0.7)  # one more at a zoom of 2, 20, …
        for i, (ends, fmt, digits) in enumerate(axes):
            distance = _SMALL_TEXT_SIZE + 3 if staggered and i % 2 else 2
            for height, offset in zip(heights, (-distance, distance), strict=True):
                text = fmt(float(np.interp(height, [0, 1], ends)), digits + extra_digits)
                marks.label(ax, (i, height), text, (0, offset), size=_SMALL_TEXT_SIZE, zorder=1)

    marks.setup_axes(ax, [(-0.5, len(names) - 0.5), ylim], ("", ""), title)
    _set_name_ticks(ax, names, text_space)
    ax.set_yticks([])
    ax.spines.left.set_visible(False)
    for i in range(len(ranges)):
        marks.line(ax, [(i, 0), (i, 1)], "guide", 1, zorder=1)
    if widest <= 2 * text_space:
        draw_view_dependent(ax, label_ends)


def _set_name_ticks(ax: Axes, names: Sequence[str], text_space: float) -> None:
    """Write the names under their axes: smaller if they do not fit, and then staggered and shortened."""
    step = ceil(len(names) / _MAX_NAMES)
    labels = list(names[::step])
    width = text_space * step
    size = TEXT_SIZE if max(text_width(name, TEXT_SIZE) for name in labels) <= width else _SMALL_TEXT_SIZE
    if max(text_width(name, size) for name in labels) > width:
        # The last name has only the figure's margin to its right.
        widths = [2 * width] * (len(labels) - 1) + [min(2 * width, text_space + 2 * TEXT_SIZE)]
        labels = ["\n" * (i % 2) + name for i, name in enumerate(elide_distinctly(labels, widths, size))]
    ax.set_xticks(range(0, len(names), step), labels, parse_math=False, size=size)


def draw_parallel_lines(
    ax: Axes,
    rows: FloatArray,
    ranges: FloatArray,
    role: str,
    most: int = 150,
    width: float = 1,
    alpha: float = 1,
) -> None:
    """Draw a polyline for each row across axes with these ranges, subsampling to at most `most` rows."""
    step = ceil(len(rows) / most) or 1
    heights = (rows[::step] - ranges[:, 0]) / np.ptp(ranges, axis=1)
    # A single artist is much quicker than one for each row. NaN separates the rows.
    x = np.tile(np.r_[np.arange(len(ranges)), np.nan], len(heights))
    y = np.c_[heights, np.full(len(heights), np.nan)].ravel()
    marks.line(ax, np.c_[x, y], role, width, alpha=alpha)
