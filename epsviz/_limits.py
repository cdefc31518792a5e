"""Give a function its limit at a lone point where it is undefined, as x·log x is at 0."""

from collections.abc import Callable

import numpy as np

from ._utils.aliases import BoolArray, FloatArray

_STEPS = 10.0 ** -np.arange(4, 15)  # shares of the box, from next door to the last digits
_RUN_UP = 10.0 ** -np.arange(1, 4)  # longer steps, which show convergence before rounding can spoil it
_SHRINKING = 1.5  # from one change to the next: it is 3 for √x, and 1 for log x, which has no limit


def limit(
    function: Callable[[FloatArray], FloatArray],
    x: FloatArray,
    box: FloatArray,
    allowed: Callable[[FloatArray], BoolArray],
) -> FloatArray | None:
    """Approach x along a line. Give None if the function is undefined around x too.

    `function` gives NaN where it is undefined, and matters only where `allowed`.
    """
    headings = _headings(len(x)) * np.ptp(box, axis=1)
    paths = [x + _STEPS[:, None] * heading for heading in headings]
    paths = [path[(path != x).all(axis=1)] for path in paths]  # far from 0, a small step is no step
    usable = [path[allowed(path)] for path in paths]
    found = None
    for heading, path in zip(headings, usable if any(map(len, usable)) else paths, strict=True):
        if not len(path):
            continue
        values = function(path)
        if np.isnan(values[0]).any():
            return None
        if found is None:
            run_up = x + _RUN_UP[:, None] * heading
            run_up = run_up[allowed(run_up)]
            values = np.vstack([function(run_up), values]) if len(run_up) else values
            found = np.array([_settled(column) for column in values.T])
    return found


def _headings(n: int) -> FloatArray:
    """Give directions to all sides, none along an axis or a diagonal, where a formula may fail throughout."""
    slanted = np.sqrt(np.arange(2, n + 2) / (n + 1))
    alternating = slanted * (-1) ** np.arange(n)
    return np.unique([slanted, -slanted, alternating, -alternating], axis=0)[::-1]


def _settled(values: FloatArray) -> float:
    """Take the end of the longest run of shrinking changes, or the last value if they never shrink.

    Closer in, rounding may spoil the formula: (1 − cos x)/x² ends at a steady 0, so a change of 0 is no sign.
    """
    values = values[~np.isnan(values)]
    change = np.abs(np.diff(values))
    found, run, longest = values[-1], 0, 0
    for before, after, value in zip(change, change[1:], values[2:], strict=False):
        run = run + 1 if 0 < after < before / _SHRINKING else 0
        if run > longest:
            found, longest = value, run
    return float(found)
