"""The usual ways to get −ε-dominance wrong, from which several exercises build their known mistakes.

Each list pairs a wrong function with its hint. The order matters, since the first one that fits is named.
"""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import dominates, minus_eps_dominates
from ._kinds import Mistakes

Relation: TypeAlias = Callable[[FloatArray, FloatArray, FloatArray], BoolArray | np.bool_]
"""A test of whether u −ε-dominates v, called as `relation(u, v, eps)`. The last axis holds the objectives."""

ISCLOSE_HINT = "np.isclose and np.allclose take large neighbours for equal. These exercises compare exactly."
TIE_HINT = "A tie in some objectives is allowed, as long as one differs."
EQUAL_HINT = "Equal vectors do not dominate: ≤ needs ≠ beside it."
OWN_EPS_HINT = "Each objective has its own tolerance."
MANY_OBJECTIVES_HINT = "There can be more than two objectives."
_ANY_OBJECTIVE_HINT = "One objective is not enough. All of them have a say."
_ANY_ROW_HINT = "A rival can stand in any row, before or after the one that it rules out."
_LAST_ROW_HINT = "Only the last rival counts in your function."

_WRONG_COMPARISONS: list[tuple[Relation, str]] = [
    (lambda u, v, eps: (u + eps <= v).all(axis=-1) & ~np.isclose(u + eps, v).all(axis=-1), ISCLOSE_HINT),
    (lambda u, v, eps: (u + eps < v).all(axis=-1), TIE_HINT),
    (lambda u, v, eps: (u + eps <= v).all(axis=-1), EQUAL_HINT),
    (lambda u, v, eps: (u + eps < v).any(axis=-1), _ANY_OBJECTIVE_HINT),
    (lambda u, v, eps: (u + eps <= v).any(axis=-1), _ANY_OBJECTIVE_HINT),
    (lambda u, v, eps: dominates(v + eps, u), "The two vectors have changed places. Smaller is better."),
]
_WRONG_TOLERANCES: list[tuple[Relation, str]] = [
    (lambda u, v, eps: dominates(u, v), "The tolerance is missing."),
    (lambda u, v, eps: dominates(u - eps, v), "That gives a head start. In −ε-dominance, ε is added."),
    (lambda u, v, eps: dominates(u + 1, v), "The tolerance is not always 1."),
    (lambda u, v, eps: dominates(u + eps[0], v), OWN_EPS_HINT),
    (lambda u, v, eps: dominates(u + np.max(eps), v), OWN_EPS_HINT),
    (lambda u, v, eps: dominates(u + np.min(eps), v), OWN_EPS_HINT),
    (
        lambda u, v, eps: (u + eps <= v).all(axis=-1) & (u != v).any(axis=-1),
        "The tolerance belongs in the test for ≠ as well.",
    ),
]
_ONLY_TWO_OBJECTIVES: list[tuple[Relation, str]] = [
    (lambda u, v, eps: dominates((u + eps)[..., :2], v[..., :2]), MANY_OBJECTIVES_HINT)
]

WRONG_RELATIONS = _WRONG_COMPARISONS + _WRONG_TOLERANCES + _ONLY_TWO_OBJECTIVES
WRONG_RELATIONS_2D = _WRONG_COMPARISONS + _WRONG_TOLERANCES
"""The mistakes that show with two objectives."""
WRONG_RELATIONS_WITHOUT_EPS = _WRONG_COMPARISONS + _ONLY_TWO_OBJECTIVES
"""The mistakes that show with ε = 0."""


def nondominated_mask(
    relation: Relation, F: FloatArray, eps: FloatArray, compared: BoolArray | bool = True
) -> BoolArray:
    """Mark the rows of F that no row dominates by `relation`. Row i is tried on row j if `compared[i, j]`."""
    dominance = relation(F[:, None], F[None], eps) & compared
    return np.asarray(~dominance.any(axis=0))


def wrong_filters(relations: list[tuple[Relation, str]]) -> Mistakes:
    """Return wrong versions of `is_approximate(F, eps)`: with these relations, or with pairs left out."""

    def skipping_self(relation: Relation, F: FloatArray, eps: FloatArray) -> BoolArray:
        return nondominated_mask(relation, F, eps, ~np.eye(len(F), dtype=bool))

    def only_pairs(compared: Callable[[int], BoolArray], F: FloatArray, eps: FloatArray) -> BoolArray:
        return nondominated_mask(minus_eps_dominates, F, eps, compared(len(F)))

    mistakes: Mistakes = [
        (lambda F, eps: np.ones(len(F), dtype=bool), "Your function dropped no row in any of the cases.")
    ]
    for relation, hint in relations:
        mistakes += [(partial(nondominated_mask, relation), hint), (partial(skipping_self, relation), hint)]
    return mistakes + [
        (partial(only_pairs, lambda n: np.tri(n, dtype=bool).T), _ANY_ROW_HINT),  # the earlier rows
        (partial(only_pairs, lambda n: np.tri(n, dtype=bool)), _ANY_ROW_HINT),  # the later rows
        (partial(only_pairs, lambda n: np.arange(n)[:, None] == 0), _ANY_ROW_HINT),  # the first row
        (partial(only_pairs, lambda n: np.arange(n)[:, None] == n - 1), _LAST_ROW_HINT),
        (lambda F, eps: ~nondominated_mask(minus_eps_dominates, F, eps), "True is for the rows that stay."),
    ]
