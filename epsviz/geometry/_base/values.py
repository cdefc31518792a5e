"""Values of F as the solvers need them: finite, NaN outside Q, and with a scale for each objective."""

import numpy as np

from ..._utils.aliases import FloatArray, IntArray
from ...problem import Problem

ULP = float(np.finfo(float).eps)
"""The relative spacing of floats."""
ROUNDING = 4 * ULP
"""The relative error of a sum or difference of a few values."""
FORMULA_ROUNDING = 1e3 * ULP
"""The relative error of a long formula. A larger change is taken for a real one."""
HUGE = 1e100
"""Stands for ∞, so that differences stay numbers."""

_JUMP_RATIO = 10  # a smooth curve's step is about half the sum of its neighbours, however coarse the sample
_FRONT_QUANTILES = 0.02, 0.98  # a pole at one end of the front would dwarf the rest of it
# The quantile of the values above the least that counts as near the front where it has no extent.
_LOW_QUANTILE = 0.05


def finite_values(problem: Problem, X: FloatArray) -> FloatArray:
    """Evaluate F, with ±∞ replaced by ±HUGE."""
    return problem.evaluate(X).clip(-HUGE, HUGE)


def values_in_q(problem: Problem, X: FloatArray) -> FloatArray:
    """Evaluate F at the feasible rows of X only, and return NaN for the others."""
    feasible = problem.is_feasible(X)
    if len(X) and feasible.all():
        return problem.evaluate(X)
    found = problem.evaluate(X.compress(feasible, axis=0))  # has no columns until F has been evaluated once
    F = np.full((len(X), found.shape[1] or 1), np.nan)
    for column, values in zip(F.T, found.T, strict=False):  # several times quicker than by rows
        column[feasible] = values
    return F


def jump_rows(F: FloatArray, least: float | FloatArray) -> IntArray:
    """Return the rows of a sampled curve that follow a step far larger than its neighbours and `least`."""
    step = np.pad(np.abs(np.diff(F, axis=0)), ((1, 1), (0, 0)))
    neighbours = step[:-2] + step[2:]
    return np.flatnonzero((step[1:-1] > _JUMP_RATIO * neighbours + least).any(axis=1)) + 1


def objective_scale(F: FloatArray, front: FloatArray) -> FloatArray:
    """Return a typical difference in each objective near the front of F. Far-off values would swamp it."""
    sizes = []
    for values, best in zip(F.T, front.T, strict=True):
        values = values[np.abs(values) < HUGE]
        best = best[np.abs(best) < HUGE]
        above = values - values.min(initial=HUGE)
        above = above[above > 2 * ROUNDING * np.abs(values)]
        extent = np.ptp(np.quantile(best, _FRONT_QUANTILES)) if len(best) else 0
        sizes.append(max(extent, np.quantile(above, _LOW_QUANTILE)) if len(above) else 1.0)
    return np.array(sizes)
