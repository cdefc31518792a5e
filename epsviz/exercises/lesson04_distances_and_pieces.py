"""The exercises of lesson 4."""

from ..distances import semi_distance
from ._kinds import Code, Exercise, Letters, Pick, Value

EXERCISES: dict[str, Exercise] = {
    "4a": Pick(
        "no",
        {"yes": "The walks start from B, and each may still end where it did. Did you mean dist(A, B)?"},
    ),
    "4b": Value(
        lambda: (semi_distance([0, 4], [1, 2, 7]), semi_distance([1, 2, 7], [0, 4])),
        "From each point take the nearest point of the other set, and then the longest of these walks.",
        {
            (3, 2): "These are swapped: dist(A, B) starts from the points of A.",
            (1, 1): "Those are the shortest walks. Take the longest.",
        },
    ),
    "4c": Code(
        semi_distance,
        [
            (([0, 10], [1, 2]), "Take the largest, over B, of the distance to the nearest point of A."),
            (([1], [0, 1, 9]), "B lies inside A here, and no distance is negative."),
        ],
    ),
    "4d": Letters(
        "CD",
        {
            "A": "Neighbourhoods hold only points of Q, and there are none to the left of 0.",
            "B": "A small neighbourhood of 1 lies wholly in S.",
            "C": "A boundary point need not belong to S.",
            "D": "Every neighbourhood of 3 holds a point of S, namely 3, and points outside S.",
            "E": "It is an end of Q, but is any point of S near it?",
        },
    ),
}
