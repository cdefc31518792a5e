"""The exercises of lesson 8."""

import math
from typing import Any

from matplotlib.axes import Axes

from . import _learner_problem
from ._kinds import Exercise, GiveExample, IntervalEntry, Pick, Value, WriteFunction, find_the_error
from ._strategies import Case, Random

_TIE = 1e-10  # wide, since the floor of a steep valley is found only to some digits


def _target(rng: Random) -> Case:
    total = rng.choice([0.5, 1, 2, 4, 7, 10, 100])
    share = rng.choice([0, 0.001, 0.01, 0.125, 0.25, 0.5, 0.75])
    return float(share * total), float(total), int(rng.choice([1, 2, 3, 5, 10, 50, 100]))


def _lone_point(answer: Any, ax: Axes) -> tuple[bool, str]:
    shape, _ = _learner_problem.examine_function(answer, ax, _TIE)
    lone = any(part.lo == part.hi for part in shape.components)
    return lone, _learner_problem.describe(shape) + " None is a single point." * (not lone)


EXERCISES: dict[str, Exercise] = {
    "8a": Pick("yes", ["no"], "What does the left piece look like for this ε?"),
    "8b": Value(
        (5, 9),
        "Where is the graph flat, and at which ε does the water stand there?",
        {(2, 6): "Those are heights. ε is measured from the lowest value."},
        ascending=True,
    ),
    "8c": WriteFunction(
        lambda width, total, n: 1 - (1 - width / total) ** n,
        {"width": "", "total": "", "n": ""},
        _target,
        [
            (lambda width, total, n: n * width / total, "Chances do not add up."),
            (lambda width, total, n: min(n * width / total, 1), "Chances do not add up."),
            (lambda width, total, n: (width / total) ** n, "That is the chance that all n points hit."),
            (lambda width, total, n: (1 - width / total) ** n, "That is the chance that all n points miss."),
            (lambda width, total, n: 1 - (width / total) ** n, "That is the chance that some point misses."),
            (lambda width, total, n: width / total, "That is the chance for a single point."),
            (lambda width, total, n: 1 - math.exp(-n * width / total), "That is only an approximation."),
        ],
        chosen=[(1.0, 4.0, 3)],
        valid=lambda width, total, n: 0 <= width < total and n > 0,
    ),
    "8d": GiveExample(_lone_point, _learner_problem.FORM),
    "8e": find_the_error(
        "D", "ABCDE", "Take the lines before each step as given. Which signs survive a small move?"
    ),
    "8f": IntervalEntry(
        "{0} U [4, 5]", "Find the lowest value on all of Q, add ε, and solve the inequality."
    ),
}
