"""The exercises of lesson 8."""

from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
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
}
