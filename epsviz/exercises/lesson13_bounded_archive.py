"""The exercises of lesson 13."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..plots import marks
from . import _answer_plots, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Order, Pick, Value, WriteFunction
from ._kinds.give_example import dominates, read_pairs, write
from ._strategies import Case, Random


def _values(rng: Random) -> Case:
    F = _strategies.integers(rng, _strategies.n_rows(rng), _strategies.n_objectives(rng))
    step = float(rng.choice([0.125, 0.25, 0.5, 1, 4]))
    return F * step, step * float(rng.choice([1, 2, 2, 3, 4, 5]))


def _cells(rounding: Callable[[FloatArray], FloatArray], F: FloatArray, spacing: float) -> int:
    return len(np.unique(rounding(F / spacing) + 0.0, axis=0))


def _kept_outsider(answer: Any, ax: Axes) -> tuple[bool, str]:
    z, x = points = read_pairs(answer, 2, names="zx")
    lower_z, lower_x = corners = points // 1
    _answer_plots.frame_points(ax, [*corners, *(corners + 1), lower_z + 2], equal=True)
    _answer_plots.draw_cone(ax, lower_z + 2, "witness")
    for corner in corners.astype(float):
        marks.area(
            ax, shapely.box(*corner, *(corner + 1)), "other", alpha=0.7, linewidth=0.7, edgecolor="black"
        )
    _answer_plots.draw_points(ax, points, ["witness", "probe"], "zx")
    _answer_plots.add_legend(
        ax, [("other", "area", "their cells"), ("witness", "area", "lower corners that z rules out")]
    )
    if not dominates(z + 1, x):
        return False, f"z + ε = {write(z + 1)} does not dominate x."
    given_up = dominates(lower_z + 2, lower_x)
    comment = f"Upper corner of z plus ε: {write(lower_z + 2)}. Lower corner of x: {write(lower_x)}."
    return not given_up, f"{comment} So the cell of x {'is given up' if given_up else 'stays'}."


EXERCISES: dict[str, Exercise] = {
    "13a": Pick("no", ["yes"], "Go through both rules of cells, and the choice within a cell."),
    "13b": Value(
        (0.8 - 0.5) / 2,
        "Which guarantee speaks of the tolerance that a kept point needs?",
        {0.3: "There are two cells to allow for: the rival's and the kept point's."},
    ),
    "13c": WriteFunction(
        partial(_cells, np.floor),
        {"F": "nk", "spacing": ""},
        _values,
        [
            (partial(_cells, np.ceil), "A value on a grid line belongs to the cell above it."),
            (
                partial(_cells, np.round),
                "The multiples of the spacing are the cells' edges, not their centres.",
            ),
            (partial(_cells, np.trunc), "Negative values round down too, away from 0."),
            (lambda F, spacing: _cells(np.floor, F, 1), "The spacing plays no part in your function."),
            (
                lambda F, spacing: _cells(np.floor, F.ravel(), spacing),
                "Count different rows, not different numbers.",
            ),
            (
                lambda F, spacing: _cells(np.floor, F[:, :2], spacing),
                "There can be more than two objectives.",
            ),
        ],
        # In the second, cells are mixed up if their two numbers are packed into one.
        chosen=[([[-0.5, 0], [0.5, 0]], 1.0), ([[1, 11], [11, 1], [1, 0], [0, 100], [0, 1000]], 1.0)],
        valid=lambda F, spacing: F.size and spacing > 0,
        as_vector=lambda F, spacing: (F, np.full(F.shape[1], spacing)),
    ),
    "13d": GiveExample(_kept_outsider, "Give two pairs of numbers: z and then x."),
    "13e": Order(
        {"D": "", "A": "D", "F": "A", "C": "F", "E": "C"},
        "B",
        "Each step must be true, and use only those before it. Test each on the picture of the proof, too.",
    ),
    "13f": IntervalEntry(
        "[0.7, 2.5)",
        "Work with the corners of the cells. Which cell is the first that rule 2 gives up?",
        {"[0.7, 1.7]": "That is the rule of the full ε-archive. Here the cells decide."},
    ),
}
