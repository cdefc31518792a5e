"""The exercises of lesson 4T: compactness and probability."""

import math
from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes

from ..plots import marks
from . import _kinds as kinds
from ._answer_plots import frame_number_lines
from ._rational import parse_finite_set, to_text


def _check_finite_subcover(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for points x of K = [1, 4] whose neighbourhoods (3x/4, 5x/4) cover K."""
    centres = parse_finite_set(answer)
    lows, highs = 3 * centres / 4, 5 * centres / 4
    frame_number_lines(ax, [1, 4, *lows, *highs], ["K", "yours"])
    marks.line(ax, [(1, 0), (4, 0)], "set", 5, marker="o", markersize=9)
    heights = np.linspace(0.6, 1.4, len(centres))
    breaks = np.full(len(centres), np.nan)  # between one neighbourhood and the next
    ends = np.c_[lows, heights, highs, heights, breaks, breaks].astype(float).reshape(-1, 2)
    marks.line(ax, ends, "other", 2.5)
    marks.dots(ax, ends, "other", 6, hollow=True, marker="o")
    if outside := [x for x in centres if not 1 <= x <= 4]:
        return False, f"{to_text(outside[0])} is not a point of K."
    uncovered = Fraction(1)  # the least point from 1 up that the neighbourhoods so far leave out
    for low, high in zip(lows, highs, strict=True):
        if low < uncovered < high:
            uncovered = high
    if uncovered <= 4:
        marks.dots(ax, (float(uncovered), 0), "alert", 14)
        return False, f"None of your neighbourhoods holds {to_text(uncovered)}."
    return True, f"Your {len(centres)} neighbourhoods cover K."


EXERCISES: dict[str, kinds.Exercise] = {
    "4Ta": kinds.MultipleResponse(
        right="AD",
        options="ABCDE",
        hint="Make both tests for each set: does it fit into a box, and does it hold its limits?",
        common_errors={"ABCD": "Those are the bounded sets.", "ADE": "Those are the closed sets."},
        predicates=["compact"],
    ),
    "4Tb": kinds.NumberEntry(
        right=(-1, 5),
        hint="Let j run through the even numbers, and then through the odd ones.",
        common_errors={(-3, 3): "Those are the limits of the second summand alone."},
        ascending=True,
    ),
    "4Tc": kinds.NumberEntry(
        right=math.ceil(math.log(0.01) / math.log(0.9)),
        hint="All N draws miss with probability 0.9 to the power N. Test your N, and the one below it.",
        common_errors={10: "Chances do not add up: ten draws all miss in a third of the runs."},
    ),
    "4Td": kinds.GiveExample(_check_finite_subcover, "Give a list of numbers."),
    "4Te": kinds.Matching("DACB", "ABCDE", "For each step, look for a set or a function on which it fails."),
    "4Tf": kinds.IntervalEntry("[0, 1] U (2, 4]", "For each end, ask for which j it lies in the interval."),
}
