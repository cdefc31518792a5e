"""Where the panels and the legend go: side by side ("wide"), or one under another ("stacked") on a phone.

Margins are fixed, and text is measured in characters, since a layout engine costs more than a whole frame.
"""

from collections.abc import Sequence
from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...plots import marks
from ...plots.text_layout import text_width

DPI = 100
"""Of the drawing commands. The browser scales them to its own pixels."""
WIDE_SIZE = 9.6, 4.1
"""In inches."""
STACKED_WIDTH = 4.8
"""In inches. On a phone the text is then 12 pixels high."""
HEADING_GID = "the heading"
"""Marks a text above the panels, which stays where it is when they are zoomed."""

# The legend, in characters: what a row holds in each layout, and the room of an entry's symbol.
_WIDE_ROW_LENGTH, _STACKED_ROW_LENGTH, _SYMBOL_LENGTH = 105, 56, 7

# The stacked layout, in inches.
_LEFT_MARGIN, _RIGHT_MARGIN = 0.91, 0.2
_TITLE_HEIGHT, _MAX_PANEL_HEIGHT, _XAXIS_HEIGHT = 0.34, 2.5, 0.56
_LEGEND_ROW_HEIGHT = 0.245
_HEADING_HEIGHT = 1.15  # five lines
_POINTS_PER_INCH = 72


def add_panels(figure: Figure, width_ratios: Sequence[float], has_heading: bool) -> list[Axes]:
    """Add panels side by side. With `has_heading`, leave room for two lines of text above them."""
    figure.set_size_inches(WIDE_SIZE)
    top = 0.845 if has_heading else 0.92
    figure.subplots_adjust(left=0.095, bottom=0.11, right=0.975, top=top, wspace=0.12 * len(width_ratios))
    return list(figure.subplots(1, len(width_ratios), squeeze=False, width_ratios=width_ratios)[0])


def arrange_wide(figure: Figure, entries: Sequence[marks.LegendEntry]) -> None:
    """Put a legend of these entries under the panels, in one row or two."""
    n_rows = 1 if sum(_entry_lengths(entries)) < _WIDE_ROW_LENGTH else 2
    legend = marks.legend(figure, entries, ceil(len(entries) / n_rows))
    legend.set_bbox_to_anchor((0, 0, 1, 1), figure.transFigure)  # or it would sink into a file's caption
    figure.subplots_adjust(bottom=0.15 + 0.06 * n_rows)


def arrange_stacked(figure: Figure, entries: Sequence[marks.LegendEntry], has_heading: bool) -> None:
    """Move the panels one under another, with the legend last, and make the figure as tall as that needs."""
    lengths, half = _entry_lengths(entries), ceil(len(entries) / 2)
    n_columns = 2 if max(lengths[:half]) + max(lengths[half:], default=0) < _STACKED_ROW_LENGTH else 1
    marks.legend(figure, entries, n_columns)

    width = STACKED_WIDTH - _LEFT_MARGIN - _RIGHT_MARGIN
    bottom = _LEGEND_ROW_HEIGHT * (ceil(len(entries) / n_columns) + 0.5)
    boxes = {}
    for ax in reversed([ax for ax in figure.axes if ax.get_visible()]):
        height = _MAX_PANEL_HEIGHT
        if ax.get_aspect() != "auto":
            height = min(height, width * ax.get_data_ratio())
        boxes[ax] = _LEFT_MARGIN, bottom + _XAXIS_HEIGHT, width, height
        bottom += _XAXIS_HEIGHT + height + _TITLE_HEIGHT
    size = STACKED_WIDTH, round(bottom + _HEADING_HEIGHT * has_heading, 1)  # whole pixels at usual densities
    figure.set_size_inches(size)
    for ax, box in boxes.items():
        ax.set_position(tuple(np.divide(box, [*size, *size])))
        _fit_title(ax)


def _fit_title(ax: Axes) -> None:
    """Keep a title within a stacked figure: first centre it on the figure, and then shrink its font."""
    font_size = ax.title.get_fontproperties().get_size_in_points()
    length = text_width(ax.get_title(), font_size) / _POINTS_PER_INCH
    if length > STACKED_WIDTH - _LEFT_MARGIN and "$" not in ax.get_title():
        panel = ax.get_position()
        ax.title.set_x((0.5 - panel.x0) / panel.width)
        ax.title.set_fontsize(font_size * min(1, (STACKED_WIDTH - _RIGHT_MARGIN) / length))


def _entry_lengths(entries: Sequence[marks.LegendEntry]) -> list[int]:
    """Return the width of each legend entry in characters. The set's formula is about three wide."""
    return [len(label.replace(marks.SET_LABEL, "PQe")) + _SYMBOL_LENGTH for _, _, label in entries]
