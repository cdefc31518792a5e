"""The exercises of lesson 14."""

from ..dominance import is_approximate
from ._kinds import Code, Exercise, Letters, Pick

EXERCISES: dict[str, Exercise] = {
    "14a": Pick(
        "fewer",
        {
            "more": "30 now means 30 cents. Is that a wider margin than 30 euros?",
            "same": "Only the Pareto rows ignore units. ε is an amount in the column's own unit.",
        },
    ),
    "14b": Letters(
        "ACD",
        {
            "A": "It is both the cheapest and the longest-lived.",
            "B": "A, made worse by ε, is (330, 7.5): still cheaper and still longer-lived.",
            "C": "Its life is short, but is any pump 30 € cheaper?",
            "D": "It is dear, but does any pump last half a year longer?",
        },
    ),
    "14c": Code(
        lambda T: is_approximate(T, (30, 0.5, 2), [False, True, False]),
        [
            (([[300, 8, 40], [400, 5, 50]],), "A long life is good, so maximise the second column only."),
            (
                ([[300, 8, 40], [320, 5, 50], [400, 7.75, 50], [400, 5, 41]],),
                "Each of the last three rows is saved by one tolerance.",
            ),
        ],
    ),
}
