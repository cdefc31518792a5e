"""Index arithmetic that numpy has no single call for."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..._utils.aliases import FloatArray, IntArray

_Scalar = TypeVar("_Scalar", bound=np.generic)


def subsample(rows: NDArray[_Scalar], limit: int) -> NDArray[_Scalar]:
    """Return evenly spaced rows, at most `limit` of them."""
    return rows[:: len(rows) // limit + 1]


def one_per_cell(points: FloatArray, size: float) -> IntArray:
    """Return the index of the first point in each cell of a plane grid with cells of this size."""
    cells = np.round(points / size) @ np.array([1, 1j])  # as complex numbers, which sort faster than rows
    return np.sort(np.unique(cells, return_index=True)[1])


def rank_in_group(groups: IntArray) -> IntArray:
    """Number the entries of a sorted array 0, 1, 2, … within each run of equal values."""
    return np.arange(len(groups)) - np.searchsorted(groups, groups)


def ragged_indices(counts: IntArray) -> tuple[IntArray, IntArray]:
    """Return all pairs (i, j) with j < counts[i], as an array of i and an array of j."""
    i = np.repeat(np.arange(len(counts)), counts)
    return i, rank_in_group(i)
