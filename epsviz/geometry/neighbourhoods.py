"""Neighbourhoods on the line, found by sampling, for the proofs that the lessons step through."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .._utils.aliases import BoolArray, FloatArray

PointTest = Callable[[FloatArray], ArrayLike]
"""Marks the numbers that pass."""

# Fractions of the greatest distance at which a test is tried: finely near 0, to tell a small neighbourhood
# from none, and evenly further out. The least is well above the tolerance of an `IntervalSet`'s ends.
_FRACTIONS = np.r_[np.geomspace(1e-5, 1e-2, 40, endpoint=False), np.linspace(1e-2, 1, 400)]


def one_sided_radius(test: PointTest, start: float, side: float, most: float) -> float:
    """Return how far from `start`, towards the sign of `side` and up to `most`, every point passes a test.

    `start` itself is not tested. The result is 0 if even the nearest points fail.
    """
    offsets = most * _FRACTIONS
    passed = np.logical_and.accumulate(test(start + np.sign(side) * offsets))
    return float(offsets[passed].max(initial=0))


def radius(test: PointTest, centre: float, domain: FloatArray, most: float) -> float:
    """Return the radius, up to `most`, of a neighbourhood in the interval `domain` that passes a test."""

    def passes(x: FloatArray) -> BoolArray:
        return np.asarray(np.logical_or((x < domain[0]) | (x > domain[1]), test(x)))

    return min(one_sided_radius(passes, centre, side, most) for side in (-1, 1))


def finite_cover(points: FloatArray, radius_at: Callable[[float], float]) -> FloatArray:
    """Cover points greedily with their own neighbourhoods, always taking that of the first point left.

    Return the centre and the radius of each neighbourhood taken, one a row.
    """
    taken = []
    while len(points):
        centre, rest = points[0], points[1:]
        taken.append((centre, radius_at(centre)))
        points = rest[np.abs(rest - centre) >= taken[-1][1]]
    return np.reshape(taken, (-1, 2))
