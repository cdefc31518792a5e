"""The exercises of lesson 0."""

import numpy as np

from ..dominance import is_approximate
from . import _strategies
from ._kinds import Exercise, Pick, Value, WriteFunction
from ._kinds.write_function import NONDOMINATED_FILTERS
from ._mistakes import NEARLY
from ._strategies import Case, Random


def _offers(rng: Random) -> Case:
    costs, eps = _strategies.table_and_eps(rng, _strategies.n_rows(rng), 1)
    return costs.ravel(), float(eps[0])


EXERCISES: dict[str, Exercise] = {
    "0a": Pick("no", ["yes"], "What would a rival have to do to push the site out?"),
    "0b": Value(
        3,
        "Work out the limit first, and then go through the offers.",
        {2: "What does “at most” say about a tie?", 1: "That counts only the optimal offer."},
    ),
    "0c": WriteFunction(
        is_approximate,
        {"costs": "n", "eps": ""},
        _offers,
        [
            (lambda costs, eps: costs < costs.min() + eps, "A cost exactly eps above the lowest stays."),
            (lambda costs, eps: costs <= costs[0] + eps, "The first cost need not be the lowest."),
            (lambda costs, eps: np.isclose(costs.clip(costs.min() + eps), costs.min() + eps), NEARLY),
            (lambda costs, eps: costs <= eps, "The limit is measured from the lowest cost, not from 0."),
            (lambda costs, eps: costs >= costs.max() - eps, "Smaller is better."),
            (lambda costs, eps: costs > costs.min() + eps, "True is for the costs that stay."),
            (lambda costs, eps: costs <= costs.min() * (1 + eps), "eps is an amount, not a share."),
            (lambda costs, eps: costs[is_approximate(costs, eps)], "Return True or False for each cost."),
        ],
        chosen=[([120, 100, 108, 111, 110], 10.0)],
        forbidden=NONDOMINATED_FILTERS,
        as_vector=lambda costs, eps: (costs, np.array([eps])),
    ),
}
