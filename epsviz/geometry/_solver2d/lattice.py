"""Sparse lattices of n × n cells on the unit square, which serve as the levels of a quadtree.

A node (i, j), and the cell that has it as its lower left corner, is stored as the one integer key
i·RIGHT + j + ORIGIN. So neighbours are found by adding, and duplicates by sorting.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..._utils.aliases import FloatArray, IntArray

Keys = NDArray[np.int64]
"""Nodes or cells of a lattice."""

_BITS = 30  # the bits for each coordinate. The sum of two nodes, which identifies a side, then fits 64 bits
_OFFSET = 2**27  # makes room for the negative coordinates outside the box
MAX_CELLS = 2**26
"""The largest n that fits."""

RIGHT, UP = 2**_BITS, 1
ORIGIN = _OFFSET * (RIGHT + UP)
CORNERS = np.array([0, RIGHT, RIGHT + UP, UP])
"""From a cell to its corners, anticlockwise. Side s runs from corner s to corner s + 1."""
ACROSS = np.array([-UP, RIGHT, UP, -RIGHT])
"""From a cell to its neighbour beyond each side."""
AROUND = np.array([i * RIGHT + j * UP for i in (-1, 0, 1) for j in (-1, 0, 1)])
"""From a cell to itself and its eight neighbours."""


def keys(ij: IntArray | FloatArray) -> Keys:
    """Pack whole-number coordinates (i, j), given along the last axis."""
    return np.asarray(ij[..., 0].astype(np.int64) * RIGHT + ij[..., 1].astype(np.int64) + ORIGIN)


def block(first: Iterable[int], last: Iterable[int]) -> Keys:
    """Return the nodes from one (i, j) to another, both included, as a two-dimensional array."""
    i, j = (np.arange(start, stop + 1) for start, stop in zip(first, last, strict=True))
    return np.asarray(i[:, None] * RIGHT + j + ORIGIN)


def position(nodes: Keys, n: int) -> FloatArray:
    """Return the coordinates of nodes on the unit square."""
    return np.asarray((np.stack([nodes >> _BITS, nodes & (RIGHT - 1)], axis=-1) - _OFFSET) / n)


def cell_of(points: FloatArray, n: int) -> Keys:
    """Return the cell in which each point lies."""
    return keys(np.floor(points * n))


def dilate(cells: Keys) -> Keys:
    """Return the cells with all their neighbours, each once."""
    return unique(cells[:, None] + AROUND)


def children(cells: Keys) -> Keys:
    """Return the four quarters of each cell, on the lattice that is twice as fine."""
    return np.ravel((2 * cells - ORIGIN)[:, None] + CORNERS)


def unique(values: Keys) -> Keys:
    """Sort and drop duplicates. For these integers that is several times quicker than `np.unique`."""
    ordered = np.sort(values, axis=None)
    return ordered[np.diff(ordered, prepend=-1) > 0]


def corner_nodes(cells: Keys) -> tuple[Keys, IntArray]:
    """Return the cells' nodes, each once, and a (4, cells) array of each corner's index among them."""
    corners = cells + CORNERS[:, None]
    nodes = unique(corners)
    return nodes, np.searchsorted(nodes, corners)


def sides(cells: Keys) -> tuple[Keys, IntArray, IntArray]:
    """Return the cells' nodes, and for each distinct side the indices among them of its two ends."""
    nodes, corners = corner_nodes(cells)
    pairs = unique(corners[[0, 1, 3, 0]] * len(nodes) + corners[[1, 2, 2, 3]])
    return nodes, *np.divmod(pairs, len(nodes))
