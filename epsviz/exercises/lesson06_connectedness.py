"""The exercises of lesson 6."""

from scipy.ndimage import label

from ..dominance import is_approximate
from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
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
}
