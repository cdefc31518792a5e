"""The tolerance that each design needs, as a field over Q."""

import numpy as np
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray
from .._utils.validation import as_eps
from ..problem import Problem
from ._adaptive.cache import TOLERANCE, records
from ._base.values import HUGE, values_in_q


def needed(problem: Problem, X: FloatArray, direction: ArrayLike = 1) -> FloatArray:
    """Give g(x) = max over y in Q of minᵢ (fᵢ(x) − fᵢ(y)) / directionᵢ for each row of X, and NaN outside Q.

    For ε = t·direction, a design is in P_{Q,ε} if g(x) < t, and out of it if g(x) > t.
    """
    known, zero = records(problem, 0, None, TOLERANCE)
    feasible, g = problem.is_feasible(X), np.full(len(X), np.nan)
    if feasible.any():
        F = problem.evaluate(X[feasible]).clip(-HUGE, HUGE)
        g[feasible] = np.maximum(known.answer(zero).survey.needed(F, as_eps(direction, len(zero))), 0)
    return g


def values_on(problem: Problem, x: FloatArray, y: FloatArray) -> FloatArray:
    """Give F on a grid, as (y, x, objective), with NaN outside Q."""
    X = np.stack(np.meshgrid(x, y), axis=-1)
    return values_in_q(problem, X.reshape(-1, 2)).reshape(len(y), len(x), -1)
