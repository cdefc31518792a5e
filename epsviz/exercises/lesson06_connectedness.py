"""The exercises of lesson 6."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from scipy.ndimage import label

from .._utils.aliases import BoolArray
from ..dominance import is_approximate
from . import _learner_problem, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Match, Pick, Value, WriteFunction
from ._strategies import Case, Random


def _profile(rng: Random) -> Case:
    f, eps = _strategies.table_and_eps(rng, _strategies.n_rows(rng) + int(rng.integers(4)), 1)
    return f.ravel(), float(eps[0])


def _runs(wet: BoolArray) -> int:
    return int(label(wet)[1])


def _three_pieces(answer: Any, ax: Axes) -> tuple[bool, str]:
    shape, _ = _learner_problem.examine_function(answer, ax)
    return len(shape.components) == 3, _learner_problem.describe(shape)


EXERCISES: dict[str, Exercise] = {
    "6a": Pick(
        "no", ["yes"], "In which direction does Lemma 3.5 go? Sketch some graphs that are not convex."
    ),
    "6b": Value(
        (5, 6),
        "Sketch the graph and raise the water from its lowest point.",
        {
            (6, 7): "Those are heights. ε is measured from the lowest value.",
            (5, 8): "A bar ends at the first merger with an older component, whichever that is.",
        },
        names=["birth", "death"],
    ),
    "6c": WriteFunction(
        lambda f, eps: _runs(is_approximate(f, eps)),
        {"f": "n", "eps": ""},
        _profile,
        [
            (lambda f, eps: _runs(f < f.min() + eps), "A value exactly eps above the lowest is in the set."),
            (lambda f, eps: _runs(f <= eps), "The level is measured from the lowest value, not from 0."),
            (lambda f, eps: _runs(f <= f[0] + eps), "The first value need not be the lowest."),
            (lambda f, eps: _runs(f > f.min() + eps), "That counts the dry stretches."),
            (
                lambda f, eps: is_approximate(f, eps).sum(),
                "That counts points. A component is a run of them.",
            ),
            (
                lambda f, eps: (np.diff(1 * is_approximate(f, eps)) > 0).sum(),
                "A run can begin at the very first point.",
            ),
            (
                lambda f, eps: (np.diff(1 * is_approximate(f, eps)) < 0).sum(),
                "A run can last until the very last point.",
            ),
        ],
        chosen=[([0, 9, 9, 1], 2.0), ([5, 0, 2, 0, 5], 2.0)],
        as_vector=lambda f, eps: (f, np.array([eps])),
    ),
    "6d": GiveExample(_three_pieces, _learner_problem.FORM),
    "6e": Match(
        "CAED",
        "ABCDE",
        "For each step, find the problem of the proof explorer on which it breaks, or its rule.",
    ),
    "6f": IntervalEntry(
        "[0, 2) U (2 + sqrt(3), 5]",
        "A witness cannot lie to the right of x. Find its best place, and test each end.",
    ),
}
