"""The exercises of lesson 0: nearly optimal choices with a single objective."""

import numpy as np

from ..dominance import is_approximate
from . import _kinds as kinds
from ._mistakes import ISCLOSE_HINT
from ._strategies import random_values

_MISTAKES_0C: kinds.Mistakes = [
    (lambda costs, eps: costs < costs.min() + eps, "A cost exactly eps above the lowest stays."),
    (lambda costs, eps: costs <= costs[0] + eps, "The first cost need not be the lowest."),
    (lambda costs, eps: np.isclose(costs.clip(costs.min() + eps), costs.min() + eps), ISCLOSE_HINT),
    (lambda costs, eps: costs <= eps, "The limit is measured from the lowest cost, not from 0."),
    (lambda costs, eps: costs >= costs.max() - eps, "Smaller is better."),
    (lambda costs, eps: costs > costs.min() + eps, "True is for the costs that stay."),
    (lambda costs, eps: costs <= costs.min() * (1 + eps), "eps is an amount, not a share."),
    (lambda costs, eps: costs[is_approximate(costs, eps)], "Return True or False for each cost."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "0a": kinds.MultipleChoice("no", ["yes"], "What would a rival have to do to push the site out?"),
    "0b": kinds.NumberEntry(
        right=3,
        hint="Work out the limit first, and then go through the offers.",
        common_errors={2: "What does “at most” say about a tie?", 1: "That counts only the optimal offer."},
    ),
    "0c": kinds.WriteFunction(
        reference=is_approximate,
        axes={"costs": "n", "eps": ""},
        strategy=random_values,
        mistakes=_MISTAKES_0C,
        examples=[([120, 100, 108, 111, 110], 10.0)],
        forbidden=kinds.NONDOMINATED_FILTERS,
        with_vector_eps=lambda costs, eps: (costs, np.array([eps])),
    ),
}
