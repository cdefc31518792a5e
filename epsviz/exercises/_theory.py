"""The exercises of lessons 5 to 9."""

import numpy as np
from scipy.ndimage import label

from .. import geometry, problems
from .._checks import Floats
from ..dominance import is_approximate
from ._kinds import Code, Exercise, Letters, Pick, Value


def _place(u: Floats, front: Floats, eps: float) -> int:
    return int((front + eps <= u).all(axis=1).any()) + int((front + eps < u).all(axis=1).any())


def _update(A: Floats, new: Floats, eps: float) -> Floats:
    both = np.vstack([A, new])
    return both[is_approximate(both, eps)]


_FRONT = [[0, 4], [1, 1], [4, 0]]
EXERCISES: dict[str, Exercise] = {
    "5a": Pick(
        "left",
        {
            "right": "That was so for ε = (1, 9). Swapping the tolerances mirrors the picture.",
            "both": "At x = 4 the witness y = 1 ties in f₁ and wins in f₂. Is 4 in the set?",
            "neither": "Compare F(−9/4) with F(−1/4) + ε.",
        },
    ),
    "5b": Value(
        lambda: geometry.approximate_set(problems.two_parabolas(5), 4).components[0].hi,
        "Find where f₁(x) reaches f₁(1) + 4.",
        {
            5: "ε is a tolerance on the values, not on x. Solve (x − 1)² = 4.",
            8**0.5 - 1: "There f₂ reaches 8, but a witness must win by ε in f₁ too.",
        },
    ),
    "5c": Code(
        is_approximate,
        [
            (([[0, 0], [0.5, 0.5], [3, 3]], 1), "A row goes only if another row plus eps dominates it."),
            (([[0, 0], [1, 1], [1, 2]], 1), "The apex (1, 1) stays, and the edge point (1, 2) goes."),
            (([[5, 5], [0, 9], [1, 1]], 1), "The witness can be any row."),
            (([[0, 0], [0.5, 9]], 1), "One objective within the tolerance saves a row."),
        ],
    ),
    "6a": Pick(
        "no",
        {"yes": "Lemma 3.5 goes one way only. Can a function that is not convex have just one valley?"},
    ),
    "6b": Value(
        lambda: (6 - 1, 7 - 1),
        "The bar begins when the level 1 + ε reaches the floor, and ends at the hill beside it.",
        {
            (6, 7): "Those are heights. ε is measured from the lowest value, 1.",
            (5, 8): "It merges earlier, over the lower hill beside it.",
        },
    ),
    "6c": Code(
        lambda f, eps: label(is_approximate(f, eps))[1],
        [
            (
                ([9, 1, 2, 9, 3, 9], 4),
                "Count the runs of points within eps of the lowest value, not the points.",
            ),
            (([19, 11, 19, 12], 2), "The level is the lowest value plus eps."),
            (([0, 9, 9, 1], 2), "A run can begin at the first point or end at the last."),
            (([5, 0, 2, 0, 5], 2), "A value exactly eps above the lowest is in the set."),
        ],
    ),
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
    "8a": Pick(
        "yes", {"no": "That holds for exactly 27. Just above it the piece is an interval, however short."}
    ),
    "8b": Value(
        lambda: (2 + 3, 6 + 3),
        "The level −3 + ε must meet a point where the graph is flat.",
        {
            (2, 6): "Those are heights. ε is measured from the lowest value, −3.",
            (9, 5): "Give the smaller one first.",
        },
    ),
    "8c": Code(
        lambda width, total, n: 1 - (1 - width / total) ** n,
        [
            ((1, 4, 1), "One point hits with probability width / total."),
            (
                (1, 4, 3),
                "Chances do not add up. All n points miss with probability (1 − width / total) ** n.",
            ),
            ((0, 7, 1000), "A single point has no width."),
        ],
    ),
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
