"""The paper's problems, and ours for the pictures that it gives without a formula.

Their functions stand at the top level, where pickle can find them.
"""

from typing import Any

import numpy as np

from ._utils.validation import as_count
from .problem import Problem

__all__ = ["production", "quartic", "sym_part", "tanaka", "two_centres", "two_parabolas", "valleys"]


def two_parabolas(radius: float = 3) -> Problem:
    """Example 3.4(b): F(x) = ((x − 1)², (x + 1)²) on Q = [−radius, radius]."""
    return Problem(_parabolas, [(-radius, radius)], name="two parabolas", vectorized=True)


def _parabolas(x: Any) -> Any:
    return (x[0] - 1) ** 2, (x[0] + 1) ** 2


def quartic() -> Problem:
    """f(x) = 3x⁴ − 4x³ − 12x² on [−3, 4]: our formula for the shapes of Examples 3.4(a) and 3.8.

    It has valleys f(−1) = −5 and f(2) = −32, and between them a hilltop f(0) = 0.
    """
    return Problem(_quartic, [(-3, 4)], name="quartic", vectorized=True)


def _quartic(x: Any) -> Any:
    return ((3 * x[0] - 4) * x[0] - 12) * x[0] ** 2


def two_centres() -> Problem:
    """The squared distances to (−1, 0) and to (1, 0), on [−3, 3] × [−2, 2]: Example 3.4(b) in the plane."""
    return Problem(_centres, [(-3, 3), (-2, 2)], name="two centres", vectorized=True)


def _centres(x: Any) -> Any:
    return (x[0] + 1) ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2


def valleys() -> Problem:
    """Three valleys of one shape on [−3, 3] × [−2, 2], raised by 0, 0.23 and 0.57 in both objectives."""
    return Problem(_valleys, [(-3, 3), (-2, 2)], name="three valleys", vectorized=True)


def _valleys(x: Any) -> Any:
    sites = [((-1.6, -0.6), (0.4, 0.3), 0), ((1.6, 0.8), (0, 0.5), 0.23), ((1.1, -1.3), (0.5, 0), 0.57)]

    def objective(side: int) -> Any:
        costs = [
            (x[0] - a - side * u) ** 2 + (x[1] - b - side * v) ** 2 + floor for (a, b), (u, v), floor in sites
        ]
        return np.min(costs, axis=0)

    return objective(-1), objective(1)


def tanaka() -> Problem:
    """Example 1, equation (18): F(x) = x, outside a wavy circle and inside a disc, in the box [0, π]²."""
    return Problem(_identity, [(0, np.pi)] * 2, _tanaka_constraints, name="Tanaka", vectorized=True)


def _identity(x: Any) -> Any:
    return x[0], x[1]


def _tanaka_constraints(x: Any) -> Any:
    angle = np.arctan2(x[0], x[1])  # arctan(x₁/x₂), and defined at x₂ = 0 too
    c1 = x[0] ** 2 + x[1] ** 2 - 1 - 0.1 * np.cos(16 * angle)
    c2 = (x[0] - 0.5) ** 2 + (x[1] - 0.5) ** 2
    return -c1, c2 - 0.5


def sym_part() -> Problem:
    """Example 2, equation (19), with a = 0.5 and b = c = 5 on [−20, 20]²: nine copies of one Pareto set."""
    return Problem(_tiles, [(-20, 20)] * 2, name="nine components", vectorized=True)


def _tiles(x: Any) -> Any:
    a, b, c = 0.5, 5, 5
    t1 = np.sign(x[0]) * np.minimum(np.ceil((abs(x[0]) - a - c / 2) / (2 * a + c)), 1)
    t2 = np.sign(x[1]) * np.minimum(np.ceil((abs(x[1]) - b / 2) / b), 1)
    u, v = x[0] - t1 * (c + 2 * a), x[1] - t2 * b
    return (u + a) ** 2 + v**2, (u - a) ** 2 + v**2


def production(n: int = 5) -> Problem:
    """Example 3, equation (20): the cost and the failure rate of a product of n items, on [0, 40]ⁿ."""
    return Problem(_cost_and_failures, [(0, 40)] * as_count(n, "n"), name="production", vectorized=True)


def _cost_and_failures(x: Any) -> Any:
    w = 0.01 * np.exp(np.concatenate([-((x[:2] / 20) ** 2.5), -x[2:] / 15]))
    return x.sum(axis=0), 1 - (1 - w).prod(axis=0)
