"""The exercises of the review of lessons 6 to 9."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..geometry import Interval, IntervalSet
from ..plots import marks, plot_set
from . import _answer_plots
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Match, Value
from ._kinds.give_example import exact, write
from ._parsing import ParseError
from ._parsing.numbers import parse_floats


def _near_from_outside(answer: Any, ax: Axes) -> tuple[bool, str]:
    A = np.unique(exact(parse_floats(answer)))
    if not len(A):
        raise ParseError
    _answer_plots.frame_line(ax, [-2, 2, *A], ["the set", "yours"])
    plot_set(IntervalSet([Interval(-2, 2, False, False)]), ax)
    marks.dots(ax, [(float(x), 1) for x in A], "other", 10)
    strays = max(max(abs(A)) - 2, 0)
    # A hole is deepest at an end of the set, or midway between two members.
    deepest = [-2, 2, *((a + b) / 2 for a, b in pairwise(A) if abs(a + b) < 4)]
    hole = max(deepest, key=lambda x: min(abs(A - x)))
    holes = min(abs(A - hole))
    marks.arrow(ax, (float(hole), 0), (float(A[abs(A - hole).argmin()]), 1), "set", gap=6)
    if strays:
        stray = float(max(A, key=abs))
        marks.arrow(ax, (stray, 1), (2 * np.sign(stray), 0), "alert", gap=6)
    _answer_plots.add_legend(
        ax, [("set", "line", "the deepest hole"), ("alert", "line", "the farthest stray")]
    )
    outsiders = sum(abs(A) >= 2)
    comment = f"Numbers: {len(A)}, outsiders: {outsiders}, strays: {write(strays)}, holes: {write(holes)}."
    return len(A) <= 5 and outsiders > 0 and max(strays, holes) <= Fraction(1, 2), comment


EXERCISES: dict[str, Exercise] = {
    "9Ra": Letters(
        "BCF",
        "ABCDEF",
        "Find the result that says each statement, or the example that refutes it.",
        predicates=["true"],
    ),
    "9Rb": IntervalEntry(
        "{-sqrt(2)} U {sqrt(2)}",
        "Find the set first. Then ask of each candidate whether outsiders come arbitrarily near.",
        {"{-sqrt(2), 0, sqrt(2)}": "Those are the borderline designs. Does the boundary formula apply here?"},
    ),
    "9Rc": Match(
        "CADB", "ABCD", "For each case find the set, then B, and then the designs that nothing beats."
    ),
    "9Rd": GiveExample(_near_from_outside, "Give a list of numbers."),
    "9Re": Value(
        (1, 1.5),
        "A hole can lie between two members, or at an end of the set.",
        {(1.5, 1): "Strays are measured from the archive, and holes from the set."},
        names=["strays", "holes"],
    ),
    "9Rf": Value(
        1 - (3 / 4) ** 5,
        "Find the set first. A draw that lands in it stays for ever.",
        {1.25: "Chances do not add up.", (3 / 4) ** 5: "That is the chance that all five miss."},
        digits=2,
    ),
}
