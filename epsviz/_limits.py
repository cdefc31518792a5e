"""Give a function its limit at a lone point where it is undefined, as x·log x is at 0."""

from collections.abc import Callable

import numpy as np

from ._checks import Floats, Mask

_STEPS = 10.0 ** -np.arange(4, 15)  # shares of the box, from where rounding is harmless to the last digits


def limit(
    function: Callable[[Floats], Floats], x: Floats, box: Floats, allowed: Callable[[Floats], Mask]
) -> Floats | None:
    """Approach x along a line. Give None if the function is undefined around x too.

    `function` gives NaN where it is undefined, and matters only where `allowed`.
    """
    paths = [x + _STEPS[:, None] * heading * np.ptp(box, axis=1) for heading in _headings(len(x))]
    paths = [path[(path != x).all(axis=1)] for path in paths]  # far from 0, a small step is no step
    usable = [path[allowed(path)] for path in paths]
    found = None
    for path in usable if any(map(len, usable)) else paths:
        if not len(path):
            continue
        values = function(path)
        if np.isnan(values[0]).any():
            return None
        found = _settled(values[~np.isnan(values).any(axis=1)]) if found is None else found
    return found


def _headings(n: int) -> Floats:
    """Give directions to all sides, none along an axis or a diagonal, where a formula may fail throughout."""
    slanted = np.sqrt(np.arange(2, n + 2) / (n + 1))
    alternating = slanted * (-1) ** np.arange(n)
    return np.unique([slanted, -slanted, alternating, -alternating], axis=0)[::-1]


def _settled(values: Floats) -> Floats:
    """Take the last row before the changes grow again, as they do once rounding spoils (1 − cos x)/x²."""
    change = np.abs(np.diff(values, axis=0)).max(axis=1)
    growing = np.flatnonzero(np.diff(change) > 0)
    if not len(growing) or growing[0] == 0:  # it converges all the way, or it runs off to infinity
        return values[-1]
    return values[growing[0] + 1]
