"""The exercises of lesson 11."""

import numpy as np

from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
    "11a": Pick(
        "later",
        {
            "earlier": "The lead ends when the black curve passes √ε. Is that level now higher or lower?",
            "same": "The blue curve levels off at √ε, so the crossing moves with ε.",
        },
    ),
    "11b": Value(
        lambda: 1 + np.pi / 4,
        "Add a rectangle of length 1 and height 2√ε to a disc of radius √ε.",
        {
            0.5 + np.pi / 16: "The objectives are squared distances, so the radius is √ε, not ε.",
            0.5 + np.pi / 4: "The rectangle has length 2a = 1 and height 2√ε = 1.",
            1: "Add the two round caps.",
        },
    ),
    "11c": Code(
        lambda X: len(np.unique(np.round(X / (6, 5)), axis=0)),
        [
            (([[6.7, 5.1], [5.3, 4.9], [-0.3, 0.2]],), "The first two points are near the same centre."),
            (([[6, 0], [0, 5], [6, 5], [-6, 5]],), "Count different pairs, not different numbers."),
        ],
    ),
}
