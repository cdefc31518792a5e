"""Parallel coordinates: an upright axis for each quantity, and a line for each row."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from . import marks
from .fitting import compact, telling_digits, told_apart, width_of
from .styled import follow_view

_HEIGHTS = -0.1, 1.1  # each axis runs from 0 to 1, with room for a number at either end
_TALL_HEIGHTS = -0.18, 1.18  # and for two rows of numbers
_SIZE, _SMALL = 12, 10  # points, for type
_FILL = 0.92  # of the way to the next text, so that the two do not touch
_MOST_NAMES = 12
_DIGITS = 3  # at an end, unless both ends would read alike

Writer = Callable[[float, int], str]
"""Writes a height on an axis, with so many digits."""


def parallel_axes(
    ax: Axes, names: Sequence[str], ranges: FloatArray, title: str, writers: Sequence[Writer] = ()
) -> None:
    """Set up one upright axis for each name, with its own range written at its ends.

    Names and numbers that would touch go on two rows by turns.
    """
    slot = _FILL * marks.size_in_points(ax)[0] / len(names)
    writers = writers or [compact] * len(names)
    axes = list(zip(ranges, writers, telling_digits(ranges[:, 0], ranges[:, 1], _DIGITS), strict=True))
    widest = max(width_of(write(end, digits), _SMALL) for ends, write, digits in axes for end in ends)
    heights = _HEIGHTS if widest <= slot else _TALL_HEIGHTS
    marks.frame(ax, [(-0.5, len(names) - 0.5), heights], ("", ""), title)
    _name_axes(ax, names, slot)
    ax.set_yticks([])
    ax.spines.left.set_visible(False)
    for i in range(len(ranges)):
        marks.line(ax, [(i, 0), (i, 1)], "guide", 1, zorder=1)
    if widest <= 2 * slot:
        follow_view(ax, lambda: _write_ranges(ax, axes, heights))


def _name_axes(ax: Axes, names: Sequence[str], slot: float) -> None:
    every = -(-len(names) // _MOST_NAMES)
    places, shown, room = range(0, len(names), every), list(names[::every]), slot * every
    size = _SIZE if max(width_of(name, _SIZE) for name in shown) <= room else _SMALL
    if max(width_of(name, size) for name in shown) > room:
        # The last name has only the picture's margin to its right.
        rooms = [2 * room] * (len(shown) - 1) + [min(2 * room, slot + 2 * _SIZE)]
        shown = ["\n" * (i % 2) + name for i, name in enumerate(told_apart(shown, rooms, size))]
    ax.set_xticks(places, shown, parse_math=False, size=size)


def _write_ranges(ax: Axes, axes: list[tuple[FloatArray, Writer, int]], whole: tuple[float, float]) -> None:
    """Write the values near the bottom and the top of the view. In the whole view, those are the ends."""
    heights = np.interp([0, 1], whole, ax.get_ylim()).round(9).clip(0, 1)
    more = int(np.log10(np.ptp(whole) / np.ptp(ax.get_ylim())) + 0.7)  # one more digit at 2, 20, … times
    for i, (ends, write, digits) in enumerate(axes):
        away = 2 + (_SMALL + 1) * (i % 2) * (whole == _TALL_HEIGHTS)
        for height, side in zip(heights, (-away, away), strict=True):
            text = write(float(np.interp(height, [0, 1], ends)), digits + more)
            marks.label(ax, (i, height), text, (0, side), size=_SMALL, zorder=1)


def draw_parallel(
    ax: Axes,
    rows: FloatArray,
    ranges: FloatArray,
    role: str,
    most: int = 150,
    width: float = 1,
    alpha: float = 1,
) -> None:
    """Draw each row across axes with these ranges; of more than `most` rows, an even selection."""
    heights = (rows[:: -(-len(rows) // most) or 1] - ranges[:, 0]) / np.ptp(ranges, axis=1)
    x = np.tile(np.r_[np.arange(len(ranges)), np.nan], len(heights))
    marks.line(ax, np.c_[x, np.c_[heights, np.full(len(heights), np.nan)].ravel()], role, width, alpha=alpha)
