"""Where the panels and the legend go: side by side, or stacked for a narrow window.

Margins are fixed, since a layout engine costs more than a whole frame.
"""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...plots import marks
from ...plots.fitting import width_of

DPI = 100
WIDE = 9.6, 4.1  # inches
NARROW = 4.8
"""The width of a stack, in inches. On a phone its type is then 12 pixels high."""
HEADING = "the heading"
"""The gid of a text above the panels, which stays where it is when they are zoomed."""

_WIDE_ROW, _NARROW_ROW = 105, 56  # the letters that a row of the legend holds
_SAMPLE = 7  # the letters' worth of room that a legend's sample takes

# A stack, in inches.
_LEFT, _RIGHT = 0.91, 0.2
_TITLE, _PANEL, _AXIS = 0.34, 2.5, 0.56  # the heights above a panel, of it at the most, and under it
_LEGEND_ROW = 0.245
_HEADING_ROOM = 1.15  # five lines
_POINTS = 72  # to an inch


def new_panels(figure: Figure, widths: Sequence[float], headed: bool) -> list[Axes]:
    """Make panels side by side. If `headed`, leave room for two lines of text above them."""
    figure.set_size_inches(WIDE)
    figure.subplots_adjust(0.095, 0.11, 0.975, 0.845 if headed else 0.92, wspace=0.12 * len(widths))
    return list(figure.subplots(1, len(widths), squeeze=False, width_ratios=widths)[0])


def finish_wide(figure: Figure, keys: Sequence[marks.Key]) -> None:
    """Put the legend under the panels, in one row or two."""
    rows = 1 if sum(_letters(keys)) < _WIDE_ROW else 2
    legend = marks.legend(figure, keys, -(-len(keys) // rows))
    legend.set_bbox_to_anchor((0, 0, 1, 1), figure.transFigure)  # or it would sink into a file's caption
    figure.subplots_adjust(bottom=0.15 + 0.06 * rows)


def finish_stacked(figure: Figure, keys: Sequence[marks.Key], headed: bool) -> None:
    """Move the panels one under another, with the legend last, and make the figure as tall as that needs."""
    letters, half = _letters(keys), -(-len(keys) // 2)
    columns = 2 if max(letters[:half]) + max(letters[half:], default=0) < _NARROW_ROW else 1
    marks.legend(figure, keys, columns)

    width, bottom, boxes = NARROW - _LEFT - _RIGHT, _LEGEND_ROW * (-(-len(keys) // columns) + 0.5), {}
    for ax in reversed([ax for ax in figure.axes if ax.get_visible()]):
        height = _PANEL if ax.get_aspect() == "auto" else min(_PANEL, width * ax.get_data_ratio())
        boxes[ax] = _LEFT, bottom + _AXIS, width, height
        bottom += _AXIS + height + _TITLE
    size = NARROW, round(bottom + _HEADING_ROOM * headed, 1)  # whole pixels at any usual density
    figure.set_size_inches(size)
    for ax, box in boxes.items():
        ax.set_position(tuple(np.divide(box, size * 2)))
        _fit_title(ax)


def _fit_title(ax: Axes) -> None:
    """Keep a title within the stack: first use the room above the left margin, and then smaller type."""
    size = ax.title.get_fontproperties().get_size_in_points()
    length = width_of(ax.get_title(), size) / _POINTS
    if length > NARROW - _LEFT and "$" not in ax.get_title():
        panel = ax.get_position()
        ax.title.set_x((0.5 - panel.x0) / panel.width)
        ax.title.set_fontsize(size * min(1, (NARROW - _RIGHT) / length))


def _letters(keys: Sequence[marks.Key]) -> list[int]:
    return [len(label.replace(marks.SET, "PQe")) + _SAMPLE for _, _, label in keys]
