"""The exercises of lesson 9."""

import numpy as np

from .._checks import Floats
from ..dominance import is_approximate
from ._kinds import Code, Exercise, Letters, Pick


def _update(A: Floats, new: Floats, eps: float) -> Floats:
    both = np.vstack([A, new])
    return both[is_approximate(both, eps)]


EXERCISES: dict[str, Exercise] = {
    "9a": Pick(
        "no",
        {"yes": "Its evictor may be gone, but only for a still better point. Recall transitivity."},
    ),
    "9b": Letters(
        "ACDE",
        {
            "A": "D + ε = (3, 3) equals it. Does an apex get evicted?",
            "B": "It is accepted when it arrives, but compare it with D + ε = (3, 3).",
            "C": "It has the lowest f₁ of all.",
            "D": "Does any point dominate it at all?",
            "E": "D + ε = (3, 3) is not below it in f₂.",
        },
    ),
    "9c": Code(
        _update,
        [
            (([[0, 0]], [5, 5], 1), "A member −ε-dominates the newcomer, so nothing changes."),
            (([[0, 0]], [0.5, 0.5], 1), "The newcomer is dominated, but not by the full margin."),
            (([[1, 1]], [0.5, 0.5], 1), "The member is dominated, but not by the full margin."),
            (([[0, 0]], [1, 1], 1), "A newcomer on the apex is accepted."),
            (([[1, 1]], [0, 0], 1), "A member on the apex stays."),
            (([[5, 5], [0, 9]], [1, 1], 1), "The newcomer evicts (5, 5) and nobody else."),
        ],
    ),
}
