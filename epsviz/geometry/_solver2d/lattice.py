"""Lattices of n × n cells on the unit square, of which only some cells need be kept.

A node (i, j), and the cell that has it as its lower left corner, is the one integer i·RIGHT + j + ORIGIN.
So neighbours are found by adding, and repeats by sorting.
"""

import numpy as np

from ..._utils.aliases import FloatArray

_BITS = 30  # for each coordinate. The sum of two nodes, which names a side, then fits 64 bits.
_OFFSET = 2**27  # makes room for the negative coordinates outside the box
FINEST = 2**26
"""The most cells a side that fit."""

RIGHT, UP = 2**_BITS, 1
ORIGIN = _OFFSET * (RIGHT + UP)
CORNERS = np.array([0, RIGHT, RIGHT + UP, UP])
"""Anticlockwise. Side s runs from corner s to corner s + 1."""
ACROSS = np.array([-UP, RIGHT, UP, -RIGHT])
"""The neighbour beyond each side."""
AROUND = np.array([i * RIGHT + j * UP for i in (-1, 0, 1) for j in (-1, 0, 1)])


def keys(ij: np.ndarray) -> np.ndarray:
    """Pack whole-number coordinates."""
    return ij[..., 0].astype(np.int64) * RIGHT + ij[..., 1].astype(np.int64) + ORIGIN


def block(first: np.ndarray | list[int], last: np.ndarray | list[int]) -> np.ndarray:
    """Give the nodes from one (i, j) to another, both included, as a table."""
    i, j = (np.arange(start, stop + 1) for start, stop in zip(first, last, strict=True))
    return i[:, None] * RIGHT + j + ORIGIN


def position(nodes: np.ndarray, n: int) -> FloatArray:
    """Give the places of nodes on the unit square."""
    return (np.stack([nodes >> _BITS, nodes & (RIGHT - 1)], axis=-1) - _OFFSET) / n


def holding(points: FloatArray, n: int) -> np.ndarray:
    """Give the cell in which each point lies."""
    return keys(np.floor(points * n))


def around(cells: np.ndarray) -> np.ndarray:
    """Give the cells with all their neighbours, each once."""
    return distinct(cells[:, None] + AROUND)


def children(cells: np.ndarray) -> np.ndarray:
    """Give the four quarters of each cell, on the lattice that is twice as fine."""
    return ((2 * cells - ORIGIN)[:, None] + CORNERS).ravel()


def distinct(values: np.ndarray) -> np.ndarray:
    """Sort and drop repeats. For these integers that is several times quicker than `np.unique`."""
    ordered = np.sort(values, axis=None)
    return ordered[np.diff(ordered, prepend=-1) > 0]


def corner_nodes(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Give the cells' nodes, each once, and a (4, cells) array of each corner's place among them."""
    corners = cells + CORNERS[:, None]
    nodes = distinct(corners)
    return nodes, np.searchsorted(nodes, corners)


def sides(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Give the cells' nodes, and for each side the places among them of its two ends."""
    nodes, corners = corner_nodes(cells)
    pairs = distinct(corners[[0, 1, 3, 0]] * len(nodes) + corners[[1, 2, 2, 3]])
    return nodes, *np.divmod(pairs, len(nodes))


def one_per_cell(points: FloatArray, size: float) -> np.ndarray:
    """Give the rows of the first point in each cell of this size."""
    return np.sort(np.unique(np.round(points / size) @ np.array([1, 1j]), return_index=True)[1])


def at_most(count: int, rows: np.ndarray) -> np.ndarray:
    """Take every so many rows, so that no more than `count` are left."""
    return rows[:: len(rows) // count + 1]


def each_of(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """List the pairs (i, j) with j < counts[i]."""
    i = np.repeat(np.arange(len(counts)), counts)
    return i, np.arange(len(i)) - np.searchsorted(i, i)
