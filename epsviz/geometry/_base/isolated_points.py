"""Find round numbers at which F differs from its limits on both sides, as a cost `x != 0` does at 0.

Isolated points of Q are found with them, such as 0 in the constraint "off, or at least 5".

No grid comes upon such a number by chance, and no value beside it gives it away. So the round numbers of
each range are tested one by one, and the grid maps fix a node on those that are isolated.
"""

from itertools import product

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem
from .values import FORMULA_ROUNDING, values_in_q

# The parts that round numbers cut a range into: in (0, 2) the tenths are round, and 0, 1, 2 very round.
_ROUND_PARTS, _VERY_ROUND_PARTS = 20, 2
# The stencil's step, relative to the range: far less than a cell, and too much for rounding to spoil (1 − cos
# x)/x².
_STEP = 1e-5
_STENCIL = _STEP * np.arange(-2, 3)
_JUMP_RATIO = 100  # a step that changes F this much more than the next is a jump. For |x|^0.1 it is 14.
# The least jump that counts, relative to an objective's spread: more than the error of a limit that stands in
# for NaN.
_MIN_JUMP = 1e-4
_IRRATIONAL = np.arange(1, 9) * np.sqrt(2) % 1  # fractions of the other variable's range, in no pattern


def isolated_coordinates(problem: Problem) -> list[FloatArray]:
    """Return for each variable the round numbers at which F, or feasibility, differs from both sides."""
    coordinates = []
    for axis in range(problem.n_var):
        X = _candidates(problem.bounds, axis)
        coordinates.append(np.unique(X[_is_isolated(problem, X, axis), axis]))
    return coordinates


def round_numbers(ends: FloatArray, min_parts: int) -> FloatArray:
    """Return the multiples of the largest power of ten that cuts a range into at least `min_parts`."""
    low, high = ends
    decade = int(np.floor(np.log10((high - low) / min_parts)))
    unit = 10.0**decade
    multiples = range(int(np.floor(low / unit)), int(np.ceil(high / unit)) + 1)
    x = np.unique([float(f"{i}e{decade}") for i in multiples])  # as typed: 3 * 0.1 is not 0.3
    return x.compress((low <= x) & (x <= high))


def _candidates(bounds: FloatArray, axis: int) -> FloatArray:
    """Return points that are round in the variable `axis`, and points that are very round in both."""
    x = round_numbers(bounds[axis], _ROUND_PARTS)
    if len(bounds) == 1:
        return x[:, None]
    low, high = bounds[1 - axis]
    on_lines = product(x, low + _IRRATIONAL * (high - low))
    crossings = product(*(round_numbers(bounds[i], _VERY_ROUND_PARTS) for i in (axis, 1 - axis)))
    return np.array([*on_lines, *crossings]).reshape(-1, 2)[:, [axis, 1 - axis]]


def _is_isolated(problem: Problem, X: FloatArray, axis: int) -> BoolArray:
    """Mark the rows of X that differ from two points on either side of them, along one variable."""
    low, high = problem.bounds[axis]
    stencil = np.tile(X, (len(_STENCIL), 1, 1))
    stencil[..., axis] += _STENCIL[:, None] * (high - low)
    F = values_in_q(problem, stencil.reshape(-1, problem.n_var))
    _, infeasible_before, infeasible, infeasible_after, _ = np.isnan(F[:, 0]).reshape(stencil.shape[:2])
    isolated_in_q = infeasible_before & ~infeasible & infeasible_after

    F = np.where(np.isfinite(F), F, np.nan)
    spread = np.fmax.reduce(F, initial=-np.inf) - np.fmin.reduce(F, initial=np.inf)
    far_before, before, at, after, far_after = F.reshape(*stencil.shape[:2], F.shape[1])
    negligible = _MIN_JUMP * spread + FORMULA_ROUNDING * np.abs(at)
    jumps_before = np.abs(at - before) > _JUMP_RATIO * np.abs(before - far_before) + negligible
    jumps_after = np.abs(at - after) > _JUMP_RATIO * np.abs(after - far_after) + negligible
    isolated_value = (jumps_before & jumps_after).any(axis=1)
    return np.asarray((isolated_value | isolated_in_q) & (low < X[:, axis]) & (X[:, axis] < high))
