"""A figure together with the numbers that it shows."""

import csv
import io
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._utils.aliases import FloatArray
from ..plots import marks
from ..plots.style import HEADING_SIZE, lettering
from ..plots.styled import StyledFigure


@dataclass
class Plate:
    """A figure and its data: named series of points X with their values F."""

    figure: StyledFigure
    series: dict[str, tuple[FloatArray, FloatArray]] = field(default_factory=dict)

    def finish(self, keys: list[marks.Key], columns: int | None = None) -> "Plate":
        """Add the legend, then fix the layout, which would otherwise creep with every save."""
        marks.legend(self.figure, keys, columns, loc="outside lower center")
        self.figure.draw_without_rendering()
        self.figure.set_layout_engine("none")
        return self

    def csv(self) -> str:
        """Write one row for each point, with every digit. Columns that a series lacks stay empty."""
        n, k = np.max([(X.shape[1], F.shape[1]) for X, F in self.series.values()], axis=0)
        stream = io.StringIO()
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(["series", *(f"x{i + 1}" for i in range(n)), *(f"f{i + 1}" for i in range(k))])
        for name, (X, F) in self.series.items():
            gap_x, gap_f = [""] * (n - X.shape[1]), [""] * (k - F.shape[1])
            writer.writerows(
                [name, *x, *gap_x, *f, *gap_f] for x, f in zip(X.tolist(), F.tolist(), strict=True)
            )
        return stream.getvalue()


def new_plate(title: str, rows: int, columns: int, height: float, **options: Any) -> tuple[Plate, Any]:
    """Start a figure 8.5 inches wide, whose type is still 9 points when printed at 6.5."""
    figure = StyledFigure((8.5, height), constrained=True)
    figure.suptitle(title).update(lettering(size=HEADING_SIZE))
    return Plate(figure), figure.subplots(rows, columns, **options)
