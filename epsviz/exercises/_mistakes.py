"""The usual ways to get −ε-dominance wrong, from which several exercises build their known mistakes."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import dominates, minus_eps_dominates

Relation = Callable[[FloatArray, FloatArray, FloatArray], Any]
Mistakes = list[tuple[Callable[..., Any], str]]

NEARLY = "np.isclose and np.allclose take large neighbours for equal. These exercises compare exactly."

_SIGNS: list[tuple[Relation, str]] = [
    (lambda u, v, eps: (u + eps <= v).all(axis=-1) & ~np.isclose(u + eps, v).all(axis=-1), NEARLY),
    (
        lambda u, v, eps: (u + eps < v).all(axis=-1),
        "A tie in some objectives is allowed, as long as one differs.",
    ),
    (lambda u, v, eps: (u + eps <= v).all(axis=-1), "Equal vectors do not dominate: ≤ needs ≠ beside it."),
    (lambda u, v, eps: (u + eps < v).any(axis=-1), "One objective is not enough. All of them have a say."),
    (lambda u, v, eps: (u + eps <= v).any(axis=-1), "One objective is not enough. All of them have a say."),
    (lambda u, v, eps: dominates(v + eps, u), "The two vectors have changed places. Smaller is better."),
]
IN_THE_PLANE: list[tuple[Relation, str]] = [
    *_SIGNS,
    (lambda u, v, eps: dominates(u, v), "The tolerance is missing."),
    (lambda u, v, eps: dominates(u - eps, v), "That gives a head start. In −ε-dominance, ε is added."),
    (lambda u, v, eps: dominates(u + 1, v), "The tolerance is not always 1."),
    *(
        (
            lambda u, v, eps, one=one: dominates(u + one(eps), v),
            "Each objective has its own tolerance.",
        )
        for one in (lambda eps: eps[0], np.max, np.min)
    ),
    (
        lambda u, v, eps: (u + eps <= v).all(axis=-1) & (u != v).any(axis=-1),
        "The tolerance belongs in the test for ≠ as well.",
    ),
]
"""The mistakes that two objectives are enough to show."""
_FIRST_TWO: tuple[Relation, str] = (
    lambda u, v, eps: dominates((u + eps)[..., :2], v[..., :2]),
    "There can be more than two objectives.",
)
PLAIN = [*_SIGNS, _FIRST_TWO]
"""The mistakes that need no tolerance."""
RELATIONS = [*IN_THE_PLANE, _FIRST_TWO]


def nondominated_mask(relation: Relation, F: FloatArray, eps: FloatArray, rivals: Any = True) -> BoolArray:
    """Mark the rows that no row rules out. `rivals[i, j]` says whether row i is tried against row j."""
    return ~(relation(F[:, None], F[None], eps) & rivals).any(axis=0)


def filters(relations: list[tuple[Relation, str]]) -> Mistakes:
    """List the ways to get the mask of a sample wrong, as functions of F and ε."""

    def against_others(relation: Relation, F: FloatArray, eps: FloatArray) -> BoolArray:
        return nondominated_mask(relation, F, eps, ~np.eye(len(F), dtype=bool))

    def among(rivals: Callable[[int], Any], F: FloatArray, eps: FloatArray) -> BoolArray:
        return nondominated_mask(minus_eps_dominates, F, eps, rivals(len(F)))

    anywhere = "A rival can stand in any row, before or after the one that it rules out."
    return [
        (lambda F, eps: np.ones(len(F), dtype=bool), "Your function dropped no row in any of the cases."),
        *(
            (partial(way, relation), hint)
            for relation, hint in relations
            for way in (nondominated_mask, against_others)
        ),
        (partial(among, lambda n: np.tri(n, dtype=bool).T), anywhere),
        (partial(among, lambda n: np.tri(n, dtype=bool)), anywhere),
        (partial(among, lambda n: np.arange(n)[:, None] == 0), anywhere),
        (
            partial(among, lambda n: np.arange(n)[:, None] == n - 1),
            "Only the last rival counts in your function.",
        ),
        (lambda F, eps: ~nondominated_mask(minus_eps_dominates, F, eps), "True is for the rows that stay."),
    ]
