"""The exercises of lesson 12: the production model, which trades cost against failure rate."""

import numpy as np

from .._utils.aliases import BoolArray, FloatArray
from . import _kinds as kinds
from ._strategies import Case, random_n_rows


def _random_offers(rng: np.random.Generator) -> Case:
    """Draw rows of a cost and a failure rate, and a limit on the rate that often equals one of them."""
    n = random_n_rows(rng)
    costs = rng.integers(0, 400, n) * rng.choice([0.5, 1, 1, 10_000])
    rates = rng.integers(1, rng.choice([5, 50, 500]), n) / 10_000
    limit = rng.choice(rates) + rng.choice([0, 0, 0.00005, 0.01])
    return np.c_[costs, rates], round(float(limit), 5)


def _lowest_cost(F: FloatArray, allowed: BoolArray) -> float:
    return float(F[allowed, 0].min(initial=np.inf))


_MISTAKES_12C: kinds.Mistakes = [
    (lambda F, limit: _lowest_cost(F, F[:, 1] < limit), "A rate equal to the limit qualifies."),
    (lambda F, limit: F[:, 0].min(), "The limit plays no part in your function."),
    (lambda F, limit: F[F[:, 1] <= limit, 0].max(), "That is the highest cost."),
    (lambda F, limit: F[F[:, 1] <= limit, 0][0], "The rows are in no particular order."),
    (lambda F, limit: F[F[:, 1] <= limit, 0][-1], "The rows are in no particular order."),
    (lambda F, limit: F[F[:, 1] <= limit].min(), "Take the lowest of the costs, not of both columns."),
    (lambda F, limit: F[F[:, 1].argmin(), 0], "That is the cost of the most reliable row."),
    (
        lambda F, limit: F[np.abs(F[:, 1] - limit).argmin(), 0],
        "The row nearest to the limit need not qualify, nor be the cheapest.",
    ),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "12a": kinds.MultipleChoice(
        "eps2", ["eps1"], "The two tolerances have different units. What can each be compared with?"
    ),
    "12b": kinds.NumberEntry(
        right=0.001 / 0.00017,
        hint="How much must you spend to lower the failure rate by ε₂?",
        common_errors={0.17: "That is the slope over the tolerance."},
        min_digits=1,
    ),
    "12c": kinds.WriteFunction(
        reference=lambda F, limit: _lowest_cost(F, F[:, 1] <= limit),
        axes={"F": "nk", "limit": ""},
        strategy=_random_offers,
        mistakes=_MISTAKES_12C,
        examples=[([[50, 0.03], [120, 0.01]], 0.03)],
        precondition=lambda F, limit: F.shape[1] == 2 and (F[:, 1] <= limit).any(),
    ),
}
