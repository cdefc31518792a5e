"""The exercises of lesson 5H."""

import math

from ..geometry import approximate_set
from ..problem import Problem
from ._kinds import Exercise, Pick, Value

_FOUR_APART = Problem(lambda x: (x[0] ** 2, (x[0] - 4) ** 2), [(-5, 12)], vectorized=True)

EXERCISES: dict[str, Exercise] = {
    "5Ha": Value(
        lambda: approximate_set(_FOUR_APART, (1, 25)).components[0][:2],
        "Find where both radii exist, and there where their sum passes 4.",
        {(-1, 9): "At −1 both radii exist, but they are 0. The intervals must also meet."},
    ),
    "5Hb": Pick(
        "left",
        {
            "right": "Work out r₁ + r₂ at 7. Is it at most 4?",
            "both": "Work out r₁ + r₂ at each end. It must be at most 4.",
            "neither": "An end at which r₁ + r₂ is exactly 4 is an apex point.",
        },
    ),
    "5Hc": Value(
        lambda: 6 * 4 + math.pi * 4,
        "Add a rectangle and two half discs, of radius √ε.",
        {
            48 + 16 * math.pi: "The radius is √ε, not ε.",
            12 + 4 * math.pi: "The rectangle lies on both sides.",
        },
        within=0.05,
    ),
}
