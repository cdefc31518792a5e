"""Errors for a grid too large for memory, and for problems whose set no grid can give, such as noisy ones."""

import math
from collections.abc import Callable

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem, violation
from .values import FORMULA_ROUNDING, HUGE, ROUNDING, finite_values

DEFAULT_RESOLUTION = {1: 4096, 2: 256}
"""Cells a side of the first grid, by the number of variables."""
# The most cells in a grid: with its refinements and a barcode, that stays within Binder's 1 GB.
_MAX_CELLS = 2**20
_MAX_VALUES = 2 * _MAX_CELLS  # cells times objectives, for the same reason

_N_TRIALS = 256  # random points. The feasible ones test F, and the others the constraints.
# The short step of the test for noise, relative to the box: no feature that a grid could resolve is this
# narrow.
_SHORT_STEP = 1e-13
# The ratio of the long step to the short one. A smooth change grows by as much, and noise does not.
_STEP_RATIO = 1e3
_MIN_GROWTH = 10  # the least growth of a change that counts as smooth
# The noise that is harmless, relative to a function's spread: cancellation in an exact formula can cause this
# much.
_CANCELLATION = 1e-9
_NOISE_QUANTILE = 0.75  # so that a few jumps are no noise, and noise on a third of Q is


def max_resolution(n_var: int, n_objectives: int) -> int:
    """Return the most cells a side that a user may ask for. The default is always allowed."""
    cells = min(_MAX_CELLS, _MAX_VALUES // max(n_objectives, 1))
    return max(cells if n_var == 1 else math.isqrt(cells), DEFAULT_RESOLUTION[n_var])


def require_resolution_fits(resolution: int, n_var: int, n_objectives: int) -> None:
    """Raise a ValueError if a grid would take too much memory."""
    if resolution > (limit := max_resolution(n_var, n_objectives)):
        raise ValueError(
            f"resolution is above the limit of {limit} cells a side for this problem, which keeps the work "
            f"within about 1 GB of memory; give at most {limit}, and narrow the bounds to see finer detail"
        )


def require_no_noise(problem: Problem) -> None:
    """Raise a ValueError if F or a constraint changes erratically between points that are all but equal."""
    low, high = problem.bounds.T
    step = np.maximum(_SHORT_STEP * (high - low), ROUNDING * np.abs(problem.bounds).max(axis=1))
    X = np.random.default_rng(0).uniform(low, high, (_N_TRIALS, problem.n_var))
    triples = np.stack([X, X + step, X + _STEP_RATIO * step]).clip(low, high)
    feasible = problem.is_feasible(triples.reshape(-1, problem.n_var)).reshape(3, -1).all(axis=0)
    if _noise_level(lambda X: violation(problem, X)[:, None], triples[:, ~feasible]).any():
        raise _noise_error("a constraint")
    noise = _noise_level(lambda X: finite_values(problem, X), triples[:, feasible])
    if noise.any():
        raise _noise_error(f"objective {noise.argmax() + 1}", f", by about {noise.max():.1g}")


def infeasible_error(resolution: int) -> ValueError:
    """Return the error for a grid that has found no point of Q."""
    return ValueError(
        f"no feasible point on or near a grid of {resolution} cells a side; a point is feasible where every "
        "constraint is ≤ 0, so check their signs, narrow the bounds or raise resolution"
    )


def no_interior_error(x: FloatArray) -> ValueError:
    """Return the error for a Q that has no interior near x, so that a grid meets it only by luck."""
    return ValueError(
        f"the feasible set has no interior near x = {np.round(x, 6).tolist()}, as with an equality or whole "
        "numbers. For an equality h(x) = 0, solve it for one variable, or write |h(x)| − 0.001 ≤ 0. For "
        "whole numbers, evaluate them all and pass the values to epsviz.is_approximate"
    )


def _noise_level(function: Callable[[FloatArray], FloatArray], triples: FloatArray) -> FloatArray:
    """Return the size of the noise in each column of a function's values, or 0 where it has none.

    `triples` stacks some points, the same after a short step, and the same after a long step.
    """
    if not triples.shape[1]:
        return np.zeros(1)
    here, near, far = (function(X) for X in triples)
    short_change, long_change = np.quantile(np.abs([near - here, far - here]), _NOISE_QUANTILE, axis=1)
    size = np.where(np.abs(here) < HUGE, np.abs(here), 0)
    spread = np.median(size - size.min(axis=0), axis=0)
    harmless = _CANCELLATION * spread + FORMULA_ROUNDING * np.median(size, axis=0)
    return np.where((short_change > harmless) & (long_change < _MIN_GROWTH * short_change), short_change, 0)


def _noise_error(what: str, amount: str = "") -> ValueError:
    return ValueError(
        f"{what} is noisy: it differs between points that are all but equal{amount}, so there is no one set "
        "to compute. Remove the noise or fit a smooth model, or sample with epsviz.search(problem, eps)"
    )
