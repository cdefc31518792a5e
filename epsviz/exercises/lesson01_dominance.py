"""The exercises of lesson 1."""

from ..dominance import is_pareto
from ._kinds import Code, Exercise, Letters, Pick

EXERCISES: dict[str, Exercise] = {
    "1a": Pick(
        "no",
        {"yes": "Some point dominated the deleted one. Does it dominate that one's victims too?"},
    ),
    "1b": Letters(
        "BD",
        {
            "A": "It equals u. What does “≠” say about that?",
            "B": "A tie in one objective is allowed if the other is better.",
            "C": "Compare the second objectives: 3 against 2.",
            "D": "u is smaller in both objectives.",
            "E": "Smaller is better, so who dominates whom here?",
        },
    ),
    "1c": Code(
        is_pareto,
        [
            (
                ([[1, 3], [2, 2], [3, 4]],),
                "A row stays if no row dominates it, and a row does not dominate itself.",
            ),
            (([[1, 2], [1, 3]],), "A tie in one objective and a win in the other is dominance."),
            (([[1, 2], [1, 2]],), "Equal rows do not dominate each other."),
            (([[1, 1, 5], [2, 2, 4]],), "There can be more than two objectives."),
        ],
    ),
}
