"""The exercises of lesson 7."""

from .. import geometry, problems
from .._checks import Floats
from ._kinds import Code, Exercise, Pick, Value


def _place(u: Floats, front: Floats, eps: float) -> int:
    return int((front + eps <= u).all(axis=1).any()) + int((front + eps < u).all(axis=1).any())


_FRONT = [[0, 4], [1, 1], [4, 0]]

EXERCISES: dict[str, Exercise] = {
    "7a": Pick(
        "no", {"yes": "B needs a tie in both objectives. F(x) = (1, 9): which F(y) + ε has first entry 1?"}
    ),
    "7b": Value(
        lambda: geometry.set_b(problems.two_parabolas(5), (1, 17)).points,
        "Subtracting the two equations gives x − y. Put that into the first.",
        {
            -0.875: "That is the Pareto point y. B holds x.",
            2.25: "That is x + y, or the answer for ε = (1, 9).",
        },
    ),
    "7c": Code(
        _place,
        [
            (([3, 3], _FRONT, 1), "(1, 1) + eps is smaller in both objectives."),
            (([1.5, 3], _FRONT, 1), "No row plus eps is ≤ u in both objectives."),
            (([2, 1.5], _FRONT, 1), "Equality in one objective is no tie unless the other has ≤ too."),
            (([2, 2], _FRONT, 1), "An apex is on the boundary."),
            (([1, 9], _FRONT, 1), "A tie in one objective, with a win in the other, is on the boundary."),
        ],
    ),
}
