"""A figure together with the data that it plots, which can be written as CSV."""

import csv
import io

import numpy as np

from .._utils.aliases import FloatArray
from ..plots import marks
from ..plots.style import HEADING_SIZE, text_style
from ..plots.styled_figure import StyledFigure

_WIDTH = 8.5  # inches: text is still 9 points high when the figure is printed 6.5 inches wide


class FigureWithData:
    """A titled figure, `height` inches high, and its data.

    Attributes
    ----------
    figure
        The figure, at first without Axes.
    series
        For the name of each series, its points X and their objective values F.
    """

    def __init__(self, title: str, height: float) -> None:
        self.figure = StyledFigure((_WIDTH, height), constrained=True)
        self.figure.suptitle(title).update(text_style(size=HEADING_SIZE))
        self.series: dict[str, tuple[FloatArray, FloatArray]] = {}

    def finish(self, *legend_entries: marks.LegendEntry) -> "FigureWithData":
        """Add the legend, freeze the layout, which would otherwise shift with every save, and return self."""
        marks.legend(self.figure, legend_entries, loc="outside lower center")
        self.figure.draw_without_rendering()
        self.figure.set_layout_engine("none")
        return self

    def to_csv(self) -> str:
        """Return a CSV table with a row for each point, in full precision. Missing columns stay empty."""
        n, k = np.max([(X.shape[1], F.shape[1]) for X, F in self.series.values()], axis=0)
        stream = io.StringIO()
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(["series", *(f"x{i + 1}" for i in range(n)), *(f"f{i + 1}" for i in range(k))])
        for name, (X, F) in self.series.items():
            x_padding, f_padding = [""] * (n - X.shape[1]), [""] * (k - F.shape[1])
            for x, f in zip(X.tolist(), F.tolist(), strict=True):
                writer.writerow([name, *x, *x_padding, *f, *f_padding])
        return stream.getvalue()
