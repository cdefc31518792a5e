"""The exercises of lesson 13: a bounded archive, which keeps one point in each cell of a grid."""

from collections.abc import Callable
from functools import partial

import numpy as np
import shapely
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..plots import marks
from . import _kinds as kinds
from ._answer_plots import add_legend, draw_cone, draw_points, frame_points
from ._mistakes import MANY_OBJECTIVES_HINT
from ._rational import dominates, parse_points, to_text
from ._strategies import Case, random_integers, random_n_objectives, random_n_rows


def _random_table_and_spacing(rng: np.random.Generator) -> Case:
    F = random_integers(rng, random_n_rows(rng), random_n_objectives(rng))
    scale = float(rng.choice([0.125, 0.25, 0.5, 1, 4]))
    return F * scale, scale * float(rng.choice([1, 2, 2, 3, 4, 5]))


def _n_cells(rounding: Callable[[FloatArray], FloatArray], F: FloatArray, spacing: float) -> int:
    """Count the grid cells that hold a row of F. The right `rounding` is `np.floor`."""
    return len(np.unique(rounding(F / spacing) + 0.0, axis=0))  # adding zero turns −0 into 0


def _check_dominated_but_kept(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check that z −ε-dominates x and yet the cell of x is kept, for ε = (1, 1) and cells of size 1."""
    z, x = points = parse_points(answer, 2, labels="zx")
    lower_z, lower_x = corners = points // 1
    threshold = lower_z + 2  # the upper corner of z's cell, plus ε
    frame_points(ax, [*corners, *(corners + 1), threshold], equal=True)
    draw_cone(ax, threshold, "witness")
    for left, bottom in corners.astype(float):
        cell = shapely.box(left, bottom, left + 1, bottom + 1)
        marks.area(ax, cell, "other", alpha=0.7, linewidth=0.7, edgecolor="black")
    draw_points(ax, points, ["witness", "probe"], "zx")
    add_legend(ax, [("other", "area", "their cells"), ("witness", "area", "lower corners that z rules out")])
    if not dominates(z + 1, x):
        return False, f"z + ε = {to_text(z + 1)} does not dominate x."
    discarded = dominates(threshold, lower_x)
    comment = f"Upper corner of z plus ε: {to_text(threshold)}. Lower corner of x: {to_text(lower_x)}."
    return not discarded, f"{comment} So the cell of x {'is given up' if discarded else 'stays'}."


_MISTAKES_13C: kinds.Mistakes = [
    (partial(_n_cells, np.ceil), "A value on a grid line belongs to the cell above it."),
    (partial(_n_cells, np.round), "The multiples of the spacing are the cells' edges, not their centres."),
    (partial(_n_cells, np.trunc), "Negative values round down too, away from 0."),
    (lambda F, spacing: _n_cells(np.floor, F, 1), "The spacing plays no part in your function."),
    (
        lambda F, spacing: _n_cells(np.floor, F.ravel(), spacing),
        "Count different rows, not different numbers.",
    ),
    (lambda F, spacing: _n_cells(np.floor, F[:, :2], spacing), MANY_OBJECTIVES_HINT),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "13a": kinds.MultipleChoice(
        "no", ["yes"], "Go through both rules of cells, and the choice within a cell."
    ),
    "13b": kinds.NumberEntry(
        right=(0.8 - 0.5) / 2,
        hint="Which guarantee speaks of the tolerance that a kept point needs?",
        common_errors={0.3: "There are two cells to allow for: the rival's and the kept point's."},
    ),
    "13c": kinds.WriteFunction(
        reference=partial(_n_cells, np.floor),
        axes={"F": "nk", "spacing": ""},
        strategy=_random_table_and_spacing,
        mistakes=_MISTAKES_13C,
        # The second example catches an answer that packs a cell's two indices into one number.
        examples=[([[-0.5, 0], [0.5, 0]], 1.0), ([[1, 11], [11, 1], [1, 0], [0, 100], [0, 1000]], 1.0)],
        precondition=lambda F, spacing: F.size and spacing > 0,
        with_vector_eps=lambda F, spacing: (F, np.full(F.shape[1], spacing)),
    ),
    "13d": kinds.GiveExample(_check_dominated_but_kept, "Give two pairs of numbers: z and then x."),
    "13e": kinds.Ordering(
        prerequisites={"D": "", "A": "D", "F": "A", "C": "F", "E": "C"},
        distractors="B",
        tip="Test each on the picture of the proof, too.",
    ),
    "13f": kinds.IntervalEntry(
        right="[0.7, 2.5)",
        hint="Work with the corners of the cells. Which cell is the first that rule 2 gives up?",
        common_errors={"[0.7, 1.7]": "That is the rule of the full ε-archive. Here the cells decide."},
    ),
}
