"""The exercises of lesson 6: connectedness, and the components of a sublevel set."""

from functools import partial
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import is_approximate
from . import _kinds as kinds
from ._learner_problem import FORMAT_HINT, describe_components, solve_and_draw
from ._strategies import random_n_rows, random_values


def _n_runs(mask: BoolArray) -> int:
    """Count the runs of consecutive True entries."""
    return sum(1 for inside, _ in groupby(mask) if inside)


def _n_steps(sign: int, f: FloatArray, eps: float) -> int:
    """Count the steps from one value to the next that enter the set, or leave it if `sign` is −1."""
    return int((np.diff(is_approximate(f, eps).astype(int)) == sign).sum())


def _check_three_components(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a function whose set has exactly three components."""
    approximate, _ = solve_and_draw(answer, ax)
    return len(approximate.components) == 3, describe_components(approximate)


_MISTAKES_6C: kinds.Mistakes = [
    (lambda f, eps: _n_runs(f < f.min() + eps), "A value exactly eps above the lowest is in the set."),
    (lambda f, eps: _n_runs(f <= eps), "The level is measured from the lowest value, not from 0."),
    (lambda f, eps: _n_runs(f <= f[0] + eps), "The first value need not be the lowest."),
    (lambda f, eps: _n_runs(f > f.min() + eps), "That counts the dry stretches."),
    (lambda f, eps: is_approximate(f, eps).sum(), "That counts points. A component is a run of them."),
    (partial(_n_steps, 1), "A run can begin at the very first point."),
    (partial(_n_steps, -1), "A run can last until the very last point."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "6a": kinds.MultipleChoice(
        "no", ["yes"], "In which direction does Lemma 3.5 go? Sketch some graphs that are not convex."
    ),
    "6b": kinds.NumberEntry(
        right=(5, 6),
        hint="Sketch the graph and raise the water from its lowest point.",
        common_errors={
            (6, 7): "Those are heights. ε is measured from the lowest value.",
            (5, 8): "A bar ends at the first merger with an older component, whichever that is.",
        },
        labels=["birth", "death"],
    ),
    "6c": kinds.WriteFunction(
        reference=lambda f, eps: _n_runs(is_approximate(f, eps)),
        axes={"f": "n", "eps": ""},
        strategy=lambda rng: random_values(rng, random_n_rows(rng) + int(rng.integers(4))),
        mistakes=_MISTAKES_6C,
        examples=[([0, 9, 9, 1], 2.0), ([5, 0, 2, 0, 5], 2.0)],
        with_vector_eps=lambda f, eps: (f, np.array([eps])),
    ),
    "6d": kinds.GiveExample(_check_three_components, FORMAT_HINT),
    "6e": kinds.Matching(
        "CAED",
        "ABCDE",
        "For each step, find the problem of the proof explorer on which it breaks, or its rule.",
    ),
    "6f": kinds.IntervalEntry(
        right="[0, 2) U (2 + sqrt(3), 5]",
        hint="A witness cannot lie to the right of x. Find its best place, and test each end.",
    ),
}
