"""Estimate the limit of a function at an isolated point where it is undefined, as x·log x is at 0.

The function is evaluated along a line towards the point, at distances that shrink tenfold. The estimate is
the last value before rounding error stops the sequence from converging.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ._utils.aliases import BoolArray, FloatArray

_STEPS = 10.0 ** -np.arange(4, 15)  # distances from x, as fractions of each variable's range
_LONG_STEPS = 10.0 ** -np.arange(1, 4)  # these show convergence before rounding can spoil it
_BATCH_GROWTH = 8  # so that a line of a grid takes four batches
_MAX_BATCH = 2**12  # rows times variables, whose paths take a few megabytes
_MIN_CONTRACTION = 1.5  # the ratio of successive changes is 3 for √x, and 1 for log x, which has no limit


def limits(
    function: Callable[[FloatArray], FloatArray],
    X: FloatArray,
    bounds: FloatArray,
    allowed: Callable[[FloatArray], BoolArray],
) -> Iterator[FloatArray | None]:
    """Yield the limit of `function` at each row of X, or None if it is undefined around that row too.

    `function` returns NaN where it is undefined. A row is approached through `allowed` points, if it can be.
    The rows go in growing batches: a line of them takes few calls, and an undefined area shows at once.
    """
    start, size = 0, 1
    while start < len(X):
        yield from _batch_limits(function, X[start : start + size], bounds, allowed)
        start += size
        size = min(_BATCH_GROWTH * size, _MAX_BATCH // len(bounds) + 1)


def _batch_limits(
    function: Callable[[FloatArray], FloatArray],
    X: FloatArray,
    bounds: FloatArray,
    allowed: Callable[[FloatArray], BoolArray],
) -> Iterator[FloatArray | None]:
    # Arrays here run over the rows, then the directions, then the steps.
    directions = _directions(len(bounds)) * np.ptp(bounds, axis=1)
    origins = X[:, None, None]
    paths = origins + np.r_[_LONG_STEPS, _STEPS][:, None] * directions[:, None]
    is_allowed = allowed(paths.reshape(-1, len(bounds))).reshape(paths.shape[:-1])
    is_short = np.arange(paths.shape[2]) >= len(_LONG_STEPS)
    short = is_short & (paths != origins).all(axis=-1)  # far from 0, rounding absorbs a small step
    short &= is_allowed | ~(short & is_allowed).any(axis=(1, 2), keepdims=True)
    first = short.any(axis=2).argmax(axis=1)  # the direction that gives the estimate
    is_first = np.arange(len(directions)) == first[:, None]
    used = short | (~is_short & is_allowed & is_first[..., None])
    found = function(paths[used]) if used.any() else np.empty((0, 1))
    values = np.full((*used.shape, found.shape[1]), np.nan)
    values[used] = found

    # Two steps must fail, since one alone may land on another line where the function is undefined.
    leading = short & (short.cumsum(axis=2) <= 2)
    is_defined = ~np.isnan(values).any(axis=-1)
    fails = leading.any(axis=2) & ~(leading & is_defined).any(axis=2)
    has_limit = short.any(axis=(1, 2)) & ~fails.any(axis=1)
    estimates = _estimate_limits(values[is_first].swapaxes(0, 1))
    return (estimate if exists else None for estimate, exists in zip(estimates, has_limit, strict=True))


def _directions(n: int) -> FloatArray:
    """Return up to eight directions that avoid the axes and diagonals, along which a formula may fail.

    In the plane there is one in each octant, so that some lead into an acute corner of Q, as of a triangle.
    """
    slanted = np.sqrt(np.arange(2, n + 2) / (n + 1))
    alternating = slanted * (-1) ** np.arange(n)
    steep = np.unique([slanted, -slanted, alternating, -alternating], axis=0)[::-1]
    return np.vstack([steep, steep[:, ::-1]]) if n > 1 else steep


def _estimate_limits(values: FloatArray) -> FloatArray:
    """Return the value that ends the longest run of shrinking changes, or the last if they never shrink.

    The sequences run along the first axis, and NaN is skipped. A change of 0 does not count: close to 0,
    rounding makes (1 − cos x)/x² a constant 0.
    """
    values = np.take_along_axis(values, np.argsort(np.isnan(values), axis=0, kind="stable"), axis=0)
    last = (~np.isnan(values)).sum(axis=0, keepdims=True) - 1
    estimate = np.take_along_axis(values, last, axis=0)[0]
    change = np.abs(np.diff(values, axis=0))
    run = longest = np.zeros(estimate.shape)
    for before, after, value in zip(change, change[1:], values[2:], strict=False):
        run = np.where((0 < after) & (after < before / _MIN_CONTRACTION), run + 1, 0)
        estimate = np.where(run > longest, value, estimate)
        longest = np.maximum(run, longest)
    return np.asarray(estimate)
