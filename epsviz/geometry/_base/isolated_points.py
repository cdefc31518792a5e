"""Find the round numbers at which F takes a value of its own, as a count of `x != 0` does.

The same goes for a number that is feasible alone, as 0 is in "off, or at least 5".

No grid comes upon such a number by chance, and nothing beside it gives it away. So the round numbers of
each range are tried one by one, and the rulers put a node on those that stand out.
"""

from itertools import product

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem
from .values import LONG_ROUNDING, values_in_q

_PARTS, _FEW_PARTS = 20, 2  # of a range: the tenths of (0, 2) are round, and 0, 1 and 2 very round
_STEP = 1e-5  # of a range: far less than a cell, and too much for rounding to spoil (1 − cos x)/x²
_STEPS = _STEP * np.arange(-2, 3)
_STEEPER = 100  # times the next step's change. At the cusp of |x|^0.1 it is 14.
_FAINT = 1e-4  # of an objective's spread: more than the error of a limit that stands in for NaN
_ELSEWHERE = np.arange(1, 9) * np.sqrt(2) % 1  # shares of the other variable's range, in no pattern


def lone_places(problem: Problem) -> list[FloatArray]:
    """Give for each variable the round numbers at which F, or being feasible, differs from both sides."""
    places = []
    for axis in range(problem.n_var):
        X = _candidates(problem.bounds, axis)
        places.append(np.unique(X[_stands_out(problem, X, axis), axis]))
    return places


def _round_numbers(ends: FloatArray, least: int) -> FloatArray:
    """Give the multiples of the largest power of ten that cuts a range into at least so many parts."""
    low, high = ends
    decade = int(np.floor(np.log10((high - low) / least)))
    unit = 10.0**decade
    multiples = range(int(np.floor(low / unit)), int(np.ceil(high / unit)) + 1)
    x = np.unique([float(f"{i}e{decade}") for i in multiples])  # as typed: 3 * 0.1 is not 0.3
    return x[(low <= x) & (x <= high)]


def _candidates(bounds: FloatArray, axis: int) -> FloatArray:
    """Give points that are round in one variable, and points that are very round in both."""
    x = _round_numbers(bounds[axis], _PARTS)
    if len(bounds) == 1:
        return x[:, None]
    low, high = bounds[1 - axis]
    on_lines = product(x, low + _ELSEWHERE * (high - low))
    crossings = product(*(_round_numbers(bounds[i], _FEW_PARTS) for i in (axis, 1 - axis)))
    return np.array([*on_lines, *crossings]).reshape(-1, 2)[:, [axis, 1 - axis]]


def _stands_out(problem: Problem, X: FloatArray, axis: int) -> BoolArray:
    """Compare each point with two on either side of it, along one variable."""
    low, high = problem.bounds[axis]
    around = np.tile(X, (len(_STEPS), 1, 1))
    around[..., axis] += _STEPS[:, None] * (high - low)
    F = values_in_q(problem, around.reshape(-1, problem.n_var))
    _, none_before, none_at, none_after, _ = np.isnan(F[:, 0]).reshape(around.shape[:2])
    alone_in_q = none_before & ~none_at & none_after

    F = np.where(np.isfinite(F), F, np.nan)
    spread = np.fmax.reduce(F, initial=-np.inf) - np.fmin.reduce(F, initial=np.inf)
    far_before, before, at, after, far_after = F.reshape(*around.shape[:2], F.shape[1])
    noise = _FAINT * spread + LONG_ROUNDING * np.abs(at)
    from_before = np.abs(at - before) > _STEEPER * np.abs(before - far_before) + noise
    from_after = np.abs(at - after) > _STEEPER * np.abs(after - far_after) + noise
    own_value = (from_before & from_after).any(axis=1)
    return (own_value | alone_in_q) & (low < X[:, axis]) & (X[:, axis] < high)
