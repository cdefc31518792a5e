"""The exercises of lesson 2."""

from ..dominance import minus_eps_dominates
from ._kinds import Code, Exercise, Letters, Pick

EXERCISES: dict[str, Exercise] = {
    "2a": Pick(
        "yes",
        {"no": "That is so for plain dominance. But here u − ε is compared with u, and those two differ."},
    ),
    "2b": Letters(
        "BC",
        {
            "A": "It is exactly u + ε, the apex.",
            "B": "u + ε = (2, 3) ties with it in f₁ and wins in f₂.",
            "C": "u + ε = (2, 3) is smaller in both objectives.",
            "D": "The margin is needed in every objective. Compare 3 with 2.5.",
        },
    ),
    "2c": Code(
        minus_eps_dominates,
        [
            (([0, 0], [3, 3], [1, 1]), "u + eps is smaller in both objectives."),
            (([0, 0], [0.5, 9], [1, 1]), "Add eps to u, and ask for ≤ in every objective."),
            (([0, 0], [1, 2], [1, 1]), "An edge counts: use ≤ for all objectives, and ≠ for any one."),
            (([0, 0], [1, 1], [1, 1]), "The apex does not count: u + eps must differ from v."),
        ],
    ),
}
