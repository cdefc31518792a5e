"""Parallel coordinates: an upright axis for each quantity, and a line for each row."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .._checks import Floats
from . import marks
from .picture import follow_view

_HEIGHTS = -0.1, 1.1  # each axis runs from 0 to 1, with room for a number at either end


def parallel_axes(ax: Axes, names: Sequence[str], ranges: Floats, title: str) -> None:
    """Set up one upright axis for each name, with its own range written at its ends."""
    marks.frame(ax, [(-0.45, len(names) - 0.55), _HEIGHTS], ("", ""), title)
    crowded = sum(map(len, names)) > 34 * ax.get_position().width / 0.4
    every = -(-len(names) // 12)
    ax.set_xticks(
        range(0, len(names), every),
        names[::every],
        parse_math=False,
        rotation=22 * crowded,
        size=10 if crowded else 12,
    )
    ax.set_yticks([])
    ax.spines.left.set_visible(False)
    for i in range(len(ranges)):
        marks.line(ax, [(i, 0), (i, 1)], "guide", 1, zorder=1)
    if len(names) <= 20 * ax.get_position().width:
        follow_view(ax, lambda: _write_ranges(ax, ranges))


def _write_ranges(ax: Axes, ranges: Floats) -> None:
    """Write the values near the bottom and the top of the view. In the whole view, those are the ends."""
    heights = np.interp([0, 1], _HEIGHTS, ax.get_ylim()).round(9).clip(0, 1)
    digits = 3 + int(np.log10(np.ptp(_HEIGHTS) / np.ptp(ax.get_ylim())) + 0.7)  # one more at 2, 20, … times
    for i, ends in enumerate(ranges):
        for height, side in zip(heights, (-2, 2), strict=True):
            value = np.interp(height, [0, 1], ends)
            marks.label(ax, (i, height), f"{value:.{digits}g}", (0, side), size=10, zorder=1)


def draw_parallel(
    ax: Axes, rows: Floats, ranges: Floats, role: str, most: int = 150, width: float = 1, alpha: float = 1
) -> None:
    """Draw each row across axes with these ranges; of more than `most` rows, an even selection."""
    heights = (rows[:: -(-len(rows) // most) or 1] - ranges[:, 0]) / np.ptp(ranges, axis=1)
    x = np.tile(np.r_[np.arange(len(ranges)), np.nan], len(heights))
    marks.line(ax, np.c_[x, np.c_[heights, np.full(len(heights), np.nan)].ravel()], role, width, alpha=alpha)
