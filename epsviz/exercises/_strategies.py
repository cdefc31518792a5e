"""Draw random arguments for a learner's function: the building blocks that Hypothesis calls strategies.

All numbers are small integers times a power of two. So ties are common and sums are exact: u + ε ≤ v and
u ≤ v − ε agree, as they do on paper.
"""

from typing import TypeAlias

import numpy as np
from numpy.random import Generator

from .._utils.aliases import FloatArray

Argument: TypeAlias = FloatArray | float
Case: TypeAlias = tuple[Argument, ...]
"""The arguments of one call of a learner's function."""

# A value that is listed twice is drawn twice as often.
# Halves expose integer arithmetic, the tiny scale exposes rounding, and the huge one a 999 used for infinity.
SCALES = [1, 1, 1, 1, 0.5, 0.25, 2.0**-12, 2.0**20]
_ROW_COUNTS = [1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8, 12]
_OBJECTIVE_COUNTS = [1, 2, 2, 2, 3, 3, 4]
_MANY_ROWS, _MANY_ROWS_PROBABILITY = 25, 0.02  # rare, since a typical answer compares all pairs of rows
_OFFSET, _OFFSET_PROBABILITY = 10**6, 0.05  # so far from zero, np.isclose takes neighbours for equal

LONG_TABLE = [[i, 60 - i] for i in range(60)] + [[-9, -9]]
"""A table that is longer than the random ones, in which only the last row dominates any other."""


def random_scale(rng: Generator) -> float:
    """Draw a power of two by which to multiply all numbers of a case."""
    return float(rng.choice(SCALES))


def random_n_rows(rng: Generator) -> int:
    """Draw a number of rows."""
    return _MANY_ROWS if rng.random() < _MANY_ROWS_PROBABILITY else int(rng.choice(_ROW_COUNTS))


def random_n_objectives(rng: Generator) -> int:
    """Draw a number of objectives."""
    return int(rng.choice(_OBJECTIVE_COUNTS))


def random_integers(rng: Generator, *shape: int) -> FloatArray:
    """Draw integers, as floats, from a range that may be narrow or wide, and on either side of zero."""
    width = rng.choice([3, 5, 9, 21])
    lowest = rng.choice([0, 1, 10, -width // 2, -width - 3])
    return np.asarray(lowest + rng.integers(width, size=shape), dtype=float)


def random_table(rng: Generator, n: int | None = None, k: int | None = None) -> tuple[FloatArray, FloatArray]:
    """Draw a table of n rows and k objectives, and a tolerance for each. A size that is not given is drawn.

    About half of the rows are at or next to another row plus ε, where a wrong inequality shows.
    """
    n = n or random_n_rows(rng)
    k = k or random_n_objectives(rng)
    F = random_integers(rng, n, k)
    eps = rng.choice([0, 1, 1, 2, 3, 5], size=k) * float(rng.random() > 0.1)  # at times, all zero
    for row in range(1, n):
        if rng.random() < 0.5:
            anchor = F[rng.integers(row)] + rng.choice([1, 1, 1, 0]) * eps
            F[row] = anchor + rng.choice([-1, 0, 0, 0, 1, 4], k)
    factor = random_scale(rng)
    F += _OFFSET * (rng.random() < _OFFSET_PROBABILITY)
    return rng.permutation(F) * factor, eps * factor


def random_values(rng: Generator, n: int | None = None) -> tuple[FloatArray, float]:
    """Draw n values of a single objective, and its tolerance."""
    F, eps = random_table(rng, n, k=1)
    return F.ravel(), float(eps[0])
