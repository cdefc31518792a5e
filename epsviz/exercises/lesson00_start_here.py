"""The exercises of lesson 0."""

from ..dominance import is_approximate
from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
    "0a": Pick(
        "no",
        {"yes": "To drop out, a site needs a rival that wins after paying more than before. Is that easier?"},
    ),
    "0b": Value(
        lambda: is_approximate([120, 100, 108, 111, 110], 10).sum(),
        "The limit is the lowest price plus ε.",
        {
            2: "Did you leave out 110? It is exactly ε above the lowest, and that is allowed.",
            1: "That counts only the optimal offer.",
        },
    ),
    "0c": Code(
        is_approximate,
        [
            (([13, 11, 19], 4), "Compare each cost with the lowest plus eps."),
            (([100, 110, 111], 10), "A cost exactly eps above the lowest stays."),
        ],
    ),
}
