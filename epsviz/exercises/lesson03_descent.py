"""The exercises of lesson 3."""

from ..descent import ascent_direction
from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
    "3a": Pick(
        "shorter",
        {
            "longer": "q is the point of the segment that is nearest to the origin.",
            "average": "The average is in the hull, but is it the shortest vector there?",
            "zero": "The segment from (1, 0) to (3, 0) does not reach the origin.",
        },
    ),
    "3b": Value(
        lambda: ascent_direction([(4, 0), (0, 2)]),
        "Minimise the squared length of α(4, 0) + (1 − α)(0, 2).",
        {
            (2, 1): "That is the midpoint. A point nearer to the shorter gradient is shorter still.",
            (0, 2): "That is the shorter gradient, but the segment passes closer to the origin.",
            (0.2, 0.8): "Those are the weights α. Now form the weighted average.",
            (-0.8, -1.6): "That is −q, the downhill direction.",
        },
    ),
    "3c": Code(
        lambda g, h: ascent_direction([g, h]),
        [
            (([4, 0], [0, 2]), "Find the point of the line through g and h that is nearest to the origin."),
            (([1, 0], [3, 1]), "The nearest point of the line is beyond g here. Keep t between 0 and 1."),
            (([3, 1], [1, 0]), "The nearest point of the line is beyond h here. Keep t between 0 and 1."),
        ],
    ),
}
