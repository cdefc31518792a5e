"""The tolerance that each design needs, as a field over the plane."""

import numpy as np

from .._checks import Floats
from ..problem import Problem
from ._plane.survey import PlaneSurvey
from ._surveys import TOLERANCE, records


def needed(problem: Problem, X: Floats) -> Floats:
    """Give g(x) = max over y in Q of minᵢ (fᵢ(x) − fᵢ(y)) for each row of X, and NaN outside Q.

    For ε = (t, …, t), a design is in P_{Q,ε} if g(x) < t, and out of it if g(x) > t.
    """
    known, zero = records(problem, 0, None, TOLERANCE)
    surveyed = known.answer(zero).survey
    if not isinstance(surveyed, PlaneSurvey):
        raise ValueError("problem has one variable, and the landscape is computed for two")
    feasible, g = problem.is_feasible(X), np.full(len(X), np.nan)
    g[feasible] = surveyed.needed(problem.evaluate(X[feasible]))
    return g
