"""The tolerance that each design needs, as a function on Q."""

import numpy as np

from .._utils.aliases import FloatArray, ToleranceLike
from .._utils.validation import as_eps
from ..problem import Problem
from ._adaptive.cache import get_cache
from ._base.values import finite_values, values_in_q


def needed_tolerance_at(problem: Problem, X: FloatArray, direction: ToleranceLike = 1) -> FloatArray:
    """Return g(x) = max over y in Q of minᵢ (fᵢ(x) − fᵢ(y)) / directionᵢ for each row of X; NaN outside Q.

    For ε = t·direction, a design is in P_{Q,ε} if g(x) < t, and out of it if g(x) > t.
    """
    cache, zero = get_cache(problem, 0)
    feasible, g = problem.is_feasible(X), np.full(len(X), np.nan)
    if feasible.any():
        F, solver = finite_values(problem, X[feasible]), cache.solve(zero).solver
        g[feasible] = np.maximum(solver.needed_tolerance(F, as_eps(direction, len(zero))), 0)
    return g


def values_on_grid(problem: Problem, x: FloatArray, y: FloatArray) -> FloatArray:
    """Return F on a grid, as (y, x, objective), with NaN outside Q."""
    X = np.stack(np.meshgrid(x, y), axis=-1)
    return values_in_q(problem, X.reshape(-1, 2)).reshape(len(y), len(x), -1)
