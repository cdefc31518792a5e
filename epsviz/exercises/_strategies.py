"""Random cases for a learner's function, and smaller versions of a case on which it fails.

All numbers are small whole numbers times a power of two. So ties and apexes are common, and sums are
exact: u + ε ≤ v and u ≤ v − ε agree, as they do on paper.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._utils.aliases import FloatArray

Case = tuple[Any, ...]
"""The arguments of one call."""

Random = np.random.Generator

# Halves catch whole-number arithmetic, the tiny unit catches rounding, and the huge one a "large" 999.
_UNITS = [1, 1, 1, 1, 0.5, 0.25, 2.0**-12, 2.0**20]
_ROWS = [1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8, 12]
_MANY_ROWS, _SHARE_OF_MANY = 25, 0.02  # rare, since a plain answer compares each row with each
_FAR, _SHARE_OF_FAR = 10**6, 0.05  # out there, a test for “nearly equal” takes neighbours for equal
_OBJECTIVES = [1, 2, 2, 2, 3, 3, 4]


def scale(rng: Random) -> float:
    """Draw the size of one step of the grid."""
    return float(rng.choice(_UNITS))


def n_rows(rng: Random) -> int:
    """Draw a number of rows."""
    return _MANY_ROWS if rng.random() < _SHARE_OF_MANY else int(rng.choice(_ROWS))


def n_objectives(rng: Random) -> int:
    """Draw a number of objectives."""
    return int(rng.choice(_OBJECTIVES))


def integers(rng: Random, *shape: int) -> FloatArray:
    """Draw whole numbers from a range that may be narrow or wide, and may lie on either side of zero."""
    width = rng.choice([3, 5, 9, 21])
    lowest = rng.choice([0, 1, 10, -width // 2, -width - 3])
    return (lowest + rng.integers(width, size=shape)).astype(float)


def table_and_eps(rng: Random, n: int, k: int) -> tuple[FloatArray, FloatArray]:
    """Draw n rows of k values, and a tolerance. Many rows are on or beside the apex of another's cone."""
    F = integers(rng, n, k)
    eps = rng.choice([0, 1, 1, 2, 3, 5], size=k) * float(rng.random() > 0.1)
    for row in range(1, n):
        if rng.random() < 0.5:
            F[row] = (
                F[rng.integers(row)] + rng.choice([1, 1, 1, 0]) * eps + rng.choice([-1, 0, 0, 0, 1, 4], k)
            )
    step = scale(rng)
    F += _FAR * (rng.random() < _SHARE_OF_FAR)
    return rng.permutation(F) * step, eps * step


def long_table() -> list[list[int]]:
    """Give a table that is longer than the random ones, in which only the last row rules any out."""
    return [[i, 60 - i] for i in range(60)] + [[-9, -9]]


def size(case: Case) -> tuple[int, float]:
    """Measure how hard a case is to read: by how many numbers it has, and then by how plain they are."""
    numbers = np.concatenate([np.ravel(argument) for argument in case]).astype(float)
    lengths = sum(len(f"{number:.15g}") for number in numbers)
    return len(numbers), lengths + float(np.mean(np.abs(numbers) / (1 + np.abs(numbers))))


def smaller(case: Case, axes: Mapping[str, str]) -> Iterator[Case]:
    """Yield cases with a row or an objective less, and then cases with plainer numbers."""
    shapes = list(axes.values())
    lengths = {
        axis: n
        for a, shape in zip(case, shapes, strict=True)
        for axis, n in zip(shape, np.shape(a), strict=False)
    }
    for axis, length in lengths.items():
        for index in range(length):
            yield tuple(
                np.delete(a, index, shape.index(axis)) if axis in shape else a
                for a, shape in zip(case, shapes, strict=True)
            )
    for step in _UNITS[-4:]:
        yield tuple(a if isinstance(a, int) else a / step for a in case)
    for place, argument in enumerate(case):
        for plainer in _plainer(argument):
            yield (*case[:place], plainer, *case[place + 1 :])


def _plainer(argument: Any) -> Iterator[Any]:
    if isinstance(argument, np.ndarray) and argument.size:
        yield argument - argument.min(axis=0)
        yield argument - np.trunc(argument.min(axis=0))
    for index in np.ndindex(np.shape(argument)):
        number = np.asarray(argument)[index]
        for plain in 0, 1, np.trunc(number / 2), np.trunc(number), number - np.sign(number):
            changed = np.array(argument)
            changed[index] = plain + 0.0
            yield changed if isinstance(argument, np.ndarray) else type(argument)(changed)
