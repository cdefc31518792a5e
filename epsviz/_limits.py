"""Estimate the limit of a function at an isolated point where it is undefined, as x·log x is at 0.

The function is evaluated along a line towards the point, at distances that shrink tenfold. The estimate is
the last value before rounding error stops the sequence from converging.
"""

from collections.abc import Callable

import numpy as np

from ._utils.aliases import BoolArray, FloatArray

_STEPS = 10.0 ** -np.arange(4, 15)  # distances from x, as fractions of each variable's range
_LONG_STEPS = 10.0 ** -np.arange(1, 4)  # these show convergence before rounding can spoil it
_MIN_CONTRACTION = 1.5  # the ratio of successive changes is 3 for √x, and 1 for log x, which has no limit


def limit(
    function: Callable[[FloatArray], FloatArray],
    x: FloatArray,
    bounds: FloatArray,
    allowed: Callable[[FloatArray], BoolArray],
) -> FloatArray | None:
    """Return the limit of `function` at x, or None if it is undefined around x too.

    `function` returns NaN where it is undefined. x is approached through `allowed` points, if there are any.
    """
    directions = _directions(len(x)) * np.ptp(bounds, axis=1)
    paths = [x + _STEPS[:, None] * direction for direction in directions]
    paths = [path[(path != x).all(axis=1)] for path in paths]  # far from 0, rounding absorbs a small step
    usable = [path[allowed(path)] for path in paths]
    paths = usable if any(map(len, usable)) else paths
    estimate = None
    for direction, path in zip(directions, paths, strict=True):
        if not len(path):
            continue
        values = function(path)
        if np.isnan(values[:2]).any(axis=1).all():  # one step alone may land on another undefined line
            return None
        if estimate is None:
            far_points = x + _LONG_STEPS[:, None] * direction
            far_points = far_points[allowed(far_points)]
            values = np.vstack([function(far_points), values]) if len(far_points) else values
            estimate = np.array([_estimate_limit(column) for column in values.T])
    return estimate


def _directions(n: int) -> FloatArray:
    """Return up to four directions that avoid the axes and diagonals, along which a formula may fail."""
    slanted = np.sqrt(np.arange(2, n + 2) / (n + 1))
    alternating = slanted * (-1) ** np.arange(n)
    return np.unique([slanted, -slanted, alternating, -alternating], axis=0)[::-1]


def _estimate_limit(values: FloatArray) -> float:
    """Return the value that ends the longest run of shrinking changes, or the last if they never shrink.

    A change of 0 does not count: close to 0, rounding makes (1 − cos x)/x² a constant 0.
    """
    values = values[~np.isnan(values)]
    change = np.abs(np.diff(values))
    estimate, run, longest = values[-1], 0, 0
    for before, after, value in zip(change, change[1:], values[2:], strict=False):
        run = run + 1 if 0 < after < before / _MIN_CONTRACTION else 0
        if run > longest:
            estimate, longest = value, run
    return float(estimate)
