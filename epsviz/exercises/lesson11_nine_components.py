"""The exercises of lesson 11: the SYM-PART problem, whose set has nine components on a 3 × 3 grid."""

import numpy as np
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray
from . import _kinds as kinds
from ._strategies import Case, random_n_rows

_SPACING = np.array([6, 5])  # from the centre of one component to the next
_HALF_EXTENT = np.array([0.85, 0.35])  # of a component, for ε = 0.1 and a little more
_ROUNDING_HINT = "Members lie on all sides of a centre. Round to the nearest."


def _random_members(rng: np.random.Generator) -> Case:
    """Draw points in some of the nine components."""
    n = random_n_rows(rng)
    occupied = rng.integers(-1, 2, (rng.choice([1, 2, 4, 30]), 2))
    centres = rng.choice(occupied, n) * _SPACING
    X = centres + rng.uniform(-1, 1, (n, 2)) * _HALF_EXTENT
    return (X.round(2) + 0.0,)  # adding zero turns −0 into 0


def _near_centres(X: FloatArray) -> bool:
    if not X.size or X.shape[1] != 2:
        return False
    centres = np.round(X / _SPACING).clip(-1, 1) * _SPACING
    return bool((np.abs(X - centres) <= _HALF_EXTENT).all())


def _n_distinct(rows: ArrayLike) -> int:
    return len(np.unique(np.add(rows, 0.0), axis=0))  # adding zero turns −0 into 0


_MISTAKES_11C: kinds.Mistakes = [
    (lambda X: _n_distinct(np.floor(X / _SPACING)), _ROUNDING_HINT),
    (lambda X: _n_distinct(np.trunc(X / _SPACING)), _ROUNDING_HINT),
    (lambda X: _n_distinct(np.round(X)), "A component is wider than one unit."),
    (lambda X: _n_distinct(np.round(X / _SPACING).ravel()), "Count different pairs, not different numbers."),
    (len, "Several members can share a component."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "11a": kinds.MultipleChoice(
        "later", ["earlier", "same"], "Which of the two curves depends on ε, and how?"
    ),
    "11b": kinds.NumberEntry(
        right=1 + np.pi / 4,
        hint="Add a rectangle and two half discs.",
        common_errors={
            0.5 + np.pi / 16: "The objectives are squared distances, so the radius is √ε, not ε.",
            0.5 + np.pi / 4: "The segment has length 2a, and the rectangle lies on both sides of it.",
            1: "That is the rectangle alone.",
        },
        atol=(np.pi - 3.1399) / 4,  # accepts 3.14 for π
    ),
    "11c": kinds.WriteFunction(
        reference=lambda X: _n_distinct(np.round(X / _SPACING)),
        axes={"X": "nk"},
        strategy=_random_members,
        mistakes=_MISTAKES_11C,
        examples=[([[6 * a + 0.8, 5 * b - 0.3] for a in (-1, 0, 1) for b in (-1, 0, 1)],)],
        precondition=_near_centres,
    ),
}
