"""The exercises of lesson 5H."""

import math
from typing import Any

from matplotlib.axes import Axes

from ..geometry import approximate_set
from ..plots import marks, plot_set
from ..plots.sets import draw_graphs
from ..problem import Problem
from ._kinds import Exercise, GiveExample, IntervalEntry, Pick, Value, find_the_error
from ._kinds.give_example import read_pair
from ._parsing import ParseError

_FOUR_APART = Problem(lambda x: (x[0] ** 2, (x[0] - 4) ** 2), [(-5, 12)], vectorized=True)
_TYPED_ROOT = 1e-12  # how far a root in an answer can be from its true value


def _tolerances(answer: Any, ax: Axes) -> tuple[bool, str]:
    first, second = eps = read_pair(answer, names=["eps1", "eps2"])
    if min(eps) <= 0:
        raise ParseError("Give two tolerances above 0.")
    shape = approximate_set(_FOUR_APART, eps.astype(float))
    marks.frame(ax, [(-5.5, 12.5), (-8, 40)], ("$x$", "value"))
    draw_graphs(ax, _FOUR_APART, ["f₁", "f₂"])
    plot_set(shape, ax, level=-4)
    # The left end is open only where r₁ appears, at −√ε₁. The right end is closed if r₁ ≤ 4 where r₂
    # appears, at 4 + √ε₂. That is 8√ε₂ ≤ ε₁ − ε₂, which is decided here without a root.
    closed_right = first > second and 64 * second <= (first - second) ** 2 + _TYPED_ROOT
    return first == 4 and closed_right, f"Your tolerances give the set {shape}."


EXERCISES: dict[str, Exercise] = {
    "5Ha": Value(
        (-5 / 3, 9),
        "Find where both radii exist, and there where their sum passes 4.",
        {(-1, 9): "It is not enough that both radii exist. The intervals must also meet."},
        ascending=True,
    ),
    "5Hb": Pick("left", ["right", "both", "neither"], "Work out r₁ + r₂ at each end, and compare it with d."),
    "5Hc": Value(
        6 * 4 + math.pi * 4,
        "Add a rectangle and two half discs.",
        {
            48 + 16 * math.pi: "The radius is √ε, not ε.",
            12 + 4 * math.pi: "The rectangle lies on both sides of the segment.",
        },
        slack=4 * (math.pi - 3.1399),
    ),
    "5Hd": GiveExample(_tolerances, "Give a pair of numbers, ε₁ and ε₂."),
    "5He": find_the_error(
        "E", "ABCDEF", "For each step, write down the two sets of the y that are good enough."
    ),
    "5Hf": IntervalEntry(
        "(-4, 89/20]",
        "Find where both radii exist, and there compare their sum with d. Test each end.",
        {"(-4, 4)": "It is not enough that both radii exist. The intervals must also meet."},
    ),
}
