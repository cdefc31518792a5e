"""The exercises of lesson 8: isolated points, plateaus and other counterexamples."""

import math

import numpy as np
from matplotlib.axes import Axes

from . import _kinds as kinds
from ._learner_problem import FORMAT_HINT, describe_components, solve_and_draw
from ._strategies import Case

_TIE_TOLERANCE = 1e-10  # large, since the minimum of a steep valley is found only to some digits


def _random_hit_case(rng: np.random.Generator) -> Case:
    """Draw the width of a target, the length of the interval that holds it, and a number of samples."""
    total = rng.choice([0.5, 1, 2, 4, 7, 10, 100])
    share = rng.choice([0, 0.001, 0.01, 0.125, 0.25, 0.5, 0.75])
    return float(share * total), float(total), int(rng.choice([1, 2, 3, 5, 10, 50, 100]))


def _check_isolated_point(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a function whose set has a component that is a single point."""
    approximate, _ = solve_and_draw(answer, ax, _TIE_TOLERANCE)
    if any(part.lo == part.hi for part in approximate.components):
        return True, describe_components(approximate)
    return False, f"{describe_components(approximate)} None is a single point."


_MISTAKES_8C: kinds.Mistakes = [
    (lambda width, total, n: n * width / total, "Chances do not add up."),
    (lambda width, total, n: min(n * width / total, 1), "Chances do not add up."),
    (lambda width, total, n: (width / total) ** n, "That is the chance that all n points hit."),
    (lambda width, total, n: (1 - width / total) ** n, "That is the chance that all n points miss."),
    (lambda width, total, n: 1 - (width / total) ** n, "That is the chance that some point misses."),
    (lambda width, total, n: width / total, "That is the chance for a single point."),
    (lambda width, total, n: 1 - math.exp(-n * width / total), "That is only an approximation."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "8a": kinds.MultipleChoice("yes", ["no"], "What does the left piece look like for this ε?"),
    "8b": kinds.NumberEntry(
        right=(5, 9),
        hint="Where is the graph flat, and at which ε does the water stand there?",
        common_errors={(2, 6): "Those are heights. ε is measured from the lowest value."},
        ascending=True,
    ),
    "8c": kinds.WriteFunction(
        reference=lambda width, total, n: 1 - (1 - width / total) ** n,
        axes={"width": "", "total": "", "n": ""},
        strategy=_random_hit_case,
        mistakes=_MISTAKES_8C,
        examples=[(1.0, 4.0, 3)],
        precondition=lambda width, total, n: 0 <= width < total and n > 0,
    ),
    "8d": kinds.GiveExample(_check_isolated_point, FORMAT_HINT),
    "8e": kinds.find_the_error(
        "D", "ABCDE", "Take the lines before each step as given. Which signs survive a small move?"
    ),
    "8f": kinds.IntervalEntry(
        "{0} U [4, 5]", "Find the lowest value on all of Q, add ε, and solve the inequality."
    ),
}
