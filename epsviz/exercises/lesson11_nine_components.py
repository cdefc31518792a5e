"""The exercises of lesson 11."""

from typing import Any

import numpy as np

from .._utils.aliases import FloatArray
from . import _strategies
from ._kinds import Exercise, Pick, Value, WriteFunction
from ._strategies import Case, Random

_PITCH = np.array([6, 5])  # from one centre to the next
_REACH = np.array([0.85, 0.35])  # of a component from its centre, for ε = 0.1 and a little more


def _members(rng: Random) -> Case:
    n = _strategies.n_rows(rng)
    centres = rng.choice(rng.integers(-1, 2, (rng.choice([1, 2, 4, 30]), 2)), n) * _PITCH
    return ((centres + rng.uniform(-1, 1, (n, 2)) * _REACH).round(2) + 0.0,)


def _near_centres(X: FloatArray) -> bool:
    offsets = X - np.round(X / _PITCH).clip(-1, 1) * _PITCH if X.shape[1] == 2 else np.inf
    return bool(X.size and (np.abs(offsets) <= _REACH).all())


def _distinct(rows: Any) -> int:
    return len(np.unique(rows + 0.0, axis=0))


EXERCISES: dict[str, Exercise] = {
    "11a": Pick("later", ["earlier", "same"], "Which of the two curves depends on ε, and how?"),
    "11b": Value(
        1 + np.pi / 4,
        "Add a rectangle and two half discs.",
        {
            0.5 + np.pi / 16: "The objectives are squared distances, so the radius is √ε, not ε.",
            0.5 + np.pi / 4: "The segment has length 2a, and the rectangle lies on both sides of it.",
            1: "That is the rectangle alone.",
        },
        slack=(np.pi - 3.1399) / 4,
    ),
    "11c": WriteFunction(
        lambda X: _distinct(np.round(X / _PITCH)),
        {"X": "nk"},
        _members,
        [
            (
                lambda X: _distinct(np.floor(X / _PITCH)),
                "Members lie on all sides of a centre. Round to the nearest.",
            ),
            (
                lambda X: _distinct(np.trunc(X / _PITCH)),
                "Members lie on all sides of a centre. Round to the nearest.",
            ),
            (lambda X: _distinct(np.round(X)), "A component is wider than one unit."),
            (
                lambda X: _distinct(np.round(X / _PITCH).ravel()),
                "Count different pairs, not different numbers.",
            ),
            (len, "Several members can share a component."),
        ],
        chosen=[([[6 * a + 0.8, 5 * b - 0.3] for a in (-1, 0, 1) for b in (-1, 0, 1)],)],
        valid=_near_centres,
    ),
}
