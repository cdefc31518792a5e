"""The exercises of lesson 5."""

from .. import geometry, problems
from ..dominance import is_approximate
from ._kinds import Code, Exercise, Pick, Value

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
}
