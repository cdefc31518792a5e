"""Parallel coordinates: an upright axis for each quantity, and a line for each row."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .._checks import Floats
from . import marks


def parallel_axes(ax: Axes, names: Sequence[str], ranges: Floats, title: str) -> None:
    """Set up one upright axis for each name, with its own range written at its ends."""
    marks.frame(ax, [(-0.45, len(names) - 0.55), (-0.1, 1.1)], ("", ""), title)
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
    for i, (low, high) in enumerate(ranges):
        marks.line(ax, [(i, 0), (i, 1)], "guide", 1, zorder=1)
        if len(names) <= 20 * ax.get_position().width:
            marks.label(ax, (i, 0), f"{low:.3g}", (0, -2), size=10, zorder=1)
            marks.label(ax, (i, 1), f"{high:.3g}", (0, 2), size=10, zorder=1)


def draw_parallel(
    ax: Axes, rows: Floats, ranges: Floats, role: str, most: int = 150, width: float = 1, alpha: float = 1
) -> None:
    """Draw each row across axes with these ranges; of more than `most` rows, an even selection."""
    heights = (rows[:: -(-len(rows) // most) or 1] - ranges[:, 0]) / np.ptp(ranges, axis=1)
    x = np.tile(np.r_[np.arange(len(ranges)), np.nan], len(heights))
    marks.line(ax, np.c_[x, np.c_[heights, np.full(len(heights), np.nan)].ravel()], role, width, alpha=alpha)
