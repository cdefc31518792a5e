"""Find the round numbers at which F takes a value of its own, as a count of `x != 0` does.

No grid comes upon such a number by chance, and nothing beside it gives it away. So the round numbers of
each range are tried one by one, and the rulers put a node on those that stand out.
"""

import numpy as np

from .._checks import Floats
from ..problem import Problem
from ._values import LONG_ROUNDING, values_in_q

_STEP = 1e-5  # of a range: far less than a cell, and too much for rounding to spoil (1 − cos x)/x²
_STEPS = _STEP * np.arange(-2, 3)
_STEEPER = 100  # times the next step's change. At the cusp of |x|^0.1 it is 14.
_FAINT = 1e-4  # of an objective's spread: more than the error of a limit that stands in for NaN
_ELSEWHERE = np.arange(1, 9) * np.sqrt(2) % 1  # shares of the other variable's range, in no pattern


def lone_places(problem: Problem) -> list[Floats]:
    """Give for each variable the round numbers at which F differs from its values on both sides."""
    return [_along(problem, axis) for axis in range(problem.n_var)]


def _round_numbers(low: float, high: float) -> Floats:
    """Give the multiples of the power of ten that cuts a range into 20 to 200 parts."""
    decade = int(np.floor(np.log10((high - low) / 2))) - 1
    unit = 10.0**decade
    multiples = range(int(np.floor(low / unit)), int(np.ceil(high / unit)) + 1)
    x = np.unique([float(f"{i}e{decade}") for i in multiples])  # as typed: 3 * 0.1 is not 0.3
    return x[(low < x) & (x < high)]


def _along(problem: Problem, axis: int) -> Floats:
    low, high = problem.bounds.T
    x = _round_numbers(low[axis], high[axis])
    lines = np.clip(0, low, high)[None]
    if problem.n_var > 1:
        lines = np.vstack([lines, low + _ELSEWHERE[:, None] * (high - low)])
    X = np.tile(lines, (len(_STEPS), len(x), 1, 1))
    X[..., axis] = (x + _STEPS[:, None] * (high - low)[axis])[..., None]
    F = values_in_q(problem, X.reshape(-1, problem.n_var))
    F = np.where(np.isfinite(F), F, np.nan)
    spread = np.fmax.reduce(F, initial=-np.inf) - np.fmin.reduce(F, initial=np.inf)

    far_before, before, at, after, far_after = F.reshape(*X.shape[:-1], F.shape[1])
    noise = _FAINT * spread + LONG_ROUNDING * np.abs(at)
    from_before = np.abs(at - before) > _STEEPER * np.abs(before - far_before) + noise
    from_after = np.abs(at - after) > _STEEPER * np.abs(after - far_after) + noise
    return x[(from_before & from_after).any(axis=(1, 2))]
