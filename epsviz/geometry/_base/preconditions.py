"""Problems whose set no grid can give, and what their authors can do about it."""

from collections.abc import Callable

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem, violation
from .values import HUGE, LONG_ROUNDING, ROUNDING, finite_values

_TRIALS = 256  # random points, of which the feasible ones test F
_TINY_STEP = 1e-13  # of the box: no feature that a grid could resolve is this narrow
_LONGER = 1e3  # times that step. A smooth function's change grows by as much, and noise does not grow.
_GROWTH = 10  # the least growth of a change that counts as smooth
_HARMLESS = 1e-9  # of a function's spread: cancellation in an exact formula can cause this much
_SHARE_OF_TRIALS = 0.75  # a quantile, so that a few jumps are no noise, and noise on a third of Q is


def refuse_noise(problem: Problem) -> None:
    """Raise an error if F or a constraint changes erratically between points that are all but equal."""
    low, high = problem.bounds.T
    step = np.maximum(_TINY_STEP * (high - low), ROUNDING * np.abs(problem.bounds).max(axis=1))
    X = np.random.default_rng(0).uniform(low, high, (_TRIALS, problem.n_var))
    triples = np.stack([X, X + step, X + _LONGER * step]).clip(low, high)
    feasible = problem.is_feasible(triples.reshape(-1, problem.n_var)).reshape(3, -1).all(axis=0)
    if _noise(lambda X: violation(problem, X)[:, None], triples[:, ~feasible]).any():
        raise _noisy("a constraint")
    noise = _noise(lambda X: finite_values(problem, X), triples[:, feasible])
    if noise.any():
        raise _noisy(f"objective {noise.argmax() + 1}", f", by about {noise.max():.1g}")


def nothing_feasible(resolution: int) -> ValueError:
    """Make the error for a search that has missed Q."""
    return ValueError(
        f"no feasible point on or near a grid of {resolution} cells a side; a point is feasible where every "
        "constraint is ≤ 0, so check their signs, narrow the bounds or raise resolution"
    )


def no_interior(x: FloatArray) -> ValueError:
    """Make the error for a Q that a grid meets only by luck."""
    return ValueError(
        f"the feasible set has no interior near x = {np.round(x, 6).tolist()}, as with an equality or whole "
        "numbers. For an equality h(x) = 0, solve it for one variable, or write |h(x)| − 0.001 ≤ 0. For "
        "whole numbers, evaluate them all and pass the values to epsviz.is_approximate"
    )


def _noise(function: Callable[[FloatArray], FloatArray], triples: FloatArray) -> FloatArray:
    """Give the size of the noise in each of a function's values, or 0 where it has none."""
    if not triples.shape[1]:
        return np.zeros(1)
    here, near, further = (function(X) for X in triples)
    change = np.quantile(np.abs(near - here), _SHARE_OF_TRIALS, axis=0)
    longer_change = np.quantile(np.abs(further - here), _SHARE_OF_TRIALS, axis=0)
    size = np.where(np.abs(here) < HUGE, np.abs(here), 0)
    harmless = _HARMLESS * np.median(size - size.min(axis=0), axis=0) + LONG_ROUNDING * np.median(
        size, axis=0
    )
    return np.where((change > harmless) & (longer_change < _GROWTH * change), change, 0)


def _noisy(what: str, amount: str = "") -> ValueError:
    return ValueError(
        f"{what} is noisy: it differs between points that are all but equal{amount}, so there is no one set "
        "to compute. Remove the noise or fit a smooth model, or sample with epsviz.search(problem, eps)"
    )
