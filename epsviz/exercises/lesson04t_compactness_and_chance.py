"""The exercises of lesson 4T."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..plots import marks
from . import _answer_plots
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Match, Value
from ._kinds.give_example import exact, write
from ._parsing import ParseError
from ._parsing.numbers import parse_floats


def _cover(answer: Any, ax: Axes) -> tuple[bool, str]:
    centres = np.unique(exact(parse_floats(answer)))
    if not len(centres):
        raise ParseError
    lows, highs = 3 * centres / 4, 5 * centres / 4
    _answer_plots.frame_line(ax, [1, 4, *lows, *highs], ["K", "yours"])
    marks.line(ax, [(1, 0), (4, 0)], "set", 5, marker="o", markersize=9)
    for height, low, high in zip(np.linspace(0.6, 1.4, len(centres)), lows, highs, strict=True):
        ends = [(float(low), height), (float(high), height)]
        marks.line(ax, ends, "other", 2.5)
        marks.dots(ax, ends, "other", 6, hollow=True, marker="o")
    if strangers := [x for x in centres if not 1 <= x <= 4]:
        return False, f"{write(strangers[0])} is not a point of K."
    # The least point of K that is left over, if any is, is 1 or the right end of a neighbourhood.
    missed = [x for x in (1, *highs) if x <= 4 and not any((lows < x) & (x < highs))]
    if missed:
        marks.dots(ax, (float(missed[0]), 0), "alert", 14)
        return False, f"None of your neighbourhoods holds {write(missed[0])}."
    return True, f"Your {len(centres)} neighbourhoods cover K."


EXERCISES: dict[str, Exercise] = {
    "4Ta": Letters(
        "AD",
        "ABCDE",
        "Make both tests for each set: does it fit into a box, and does it hold its limits?",
        {"ABCD": "Those are the bounded sets.", "ADE": "Those are the closed sets."},
        predicates=["compact"],
    ),
    "4Tb": Value(
        (-1, 5),
        "Let j run through the even numbers, and then through the odd ones.",
        {(-3, 3): "Those are the limits of the second summand alone."},
        ascending=True,
    ),
    "4Tc": Value(
        math.ceil(math.log(0.01) / math.log(0.9)),
        "All N draws miss with probability 0.9 to the power N. Test your N, and the one below it.",
        {10: "Chances do not add up: ten draws all miss in a third of the runs."},
    ),
    "4Td": GiveExample(_cover, "Give a list of numbers."),
    "4Te": Match("DACB", "ABCDE", "For each step, look for a set or a function on which it fails."),
    "4Tf": IntervalEntry("[0, 1] U (2, 4]", "For each end, ask for which j it lies in the interval."),
}
