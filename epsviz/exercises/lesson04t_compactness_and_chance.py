"""The exercises of lesson 4T."""

import math

from ._kinds import Exercise, Letters, Value

EXERCISES: dict[str, Exercise] = {
    "4Ta": Letters(
        "AD",
        {
            "A": "A compact set need not be in one piece.",
            "B": "Where does the sequence 1 − 1/j lead?",
            "C": "These numbers converge. Is their limit one of them?",
            "D": "Can a sequence of these numbers converge to anything outside the set?",
            "E": "Does it fit into a box?",
        },
    ),
    "4Tb": Value(
        lambda: (2 - 3, 2 + 3),
        "Let j run through the even numbers, and then through the odd ones.",
        {(5, -1): "Give the smaller one first.", (-3, 3): "Add the 2."},
    ),
    "4Tc": Value(
        lambda: math.ceil(math.log(0.01) / math.log(0.9)),
        "All N draws miss with probability 0.9 to the power N.",
        {10: "Chances do not add up: ten draws all miss in a third of the runs.", 43: "Round up, not down."},
    ),
}
