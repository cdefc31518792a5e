"""The merge tree of the need, on a lattice that is refined where bars begin and end.

Cells of all sizes are kept on one finest lattice, each as its lower left node and its size there.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..._utils.aliases import BoolArray, FloatArray
from .._base.persistence import births_and_deaths
from . import lattice
from .front import Front
from .unit_square import Square

_DEPTH = 10  # halvings. The need at a smooth pit or pass is then off by a millionth of what it was.
_MOST_REFINED = 60  # bars, the doubtful ones first and then the longest
_REACH = 3  # cells around a pit or a pass that are split, and from a Pareto point to its nearest node
_FALSE_DEPTH = 1.5  # times the climb from a pass to its highest neighbour
_LINKS = [0, 1, 3, 0, 0, 1], [1, 2, 2, 3, 2, 3]  # the corners at each end of a cell's sides and diagonals


class _Graph(NamedTuple):
    """The feasible nodes. Before them comes one more node for each component of the Pareto set."""

    U: FloatArray
    height: FloatArray
    edges: np.ndarray


def find_bars(
    square: Square, front: Front, pareto: list[FloatArray], n: int, noise: float
) -> list[tuple[float, float, FloatArray]]:
    """Give the birth, death and birthplace of each component.

    `pareto` holds points of each Pareto component. Any other bar must be longer than `noise`.
    """
    fine = n << _DEPTH
    cells = lattice.keys(np.mgrid[:n, :n].reshape(2, -1).T << _DEPTH)
    size = np.full(len(cells), 1 << _DEPTH)
    nodes, need = np.empty(0, dtype=np.int64), np.empty(0)
    for _ in range(_DEPTH + 1):
        corners = cells + lattice.CORNERS[:, None] * size
        nodes, need = _with_needs(square, front, lattice.distinct(corners), fine, nodes, need)
        corners = np.searchsorted(nodes, corners)
        graph = _graph(nodes, need, corners, size, pareto, n)
        pairs = births_and_deaths(graph.height, graph.edges)
        birth, death = np.r_[graph.height, np.inf][pairs.T]  # the death NEVER is the last index
        real = _real(graph, pairs, death - birth - noise, len(pareto))

        urgency = np.argsort(np.where(real, -np.inf, birth - death), kind="stable")[:_MOST_REFINED]
        spots = pairs[urgency[(death > birth + noise)[urgency]]].ravel()
        spots = spots[spots >= len(pareto)]
        if not len(spots):
            break
        centres = lattice.position(cells, fine) + size[:, None] / (2 * fine)
        distance = KDTree(graph.U[spots]).query(centres, p=np.inf, distance_upper_bound=_REACH / n)[0]
        split = (distance * fine <= _REACH * size) & (size > 1)
        stays = ~split & np.isfinite(need[corners]).any(axis=0)
        half = size[split] // 2
        cells = np.r_[cells[stays], (cells[split] + lattice.CORNERS[:, None] * half).ravel()]
        size = np.r_[size[stays], np.tile(half, 4)]
    return [(birth[i], death[i], graph.U[pairs[i, 0]]) for i in np.flatnonzero(real & (death > birth))]


def _with_needs(
    square: Square, front: Front, nodes: np.ndarray, fine: int, known: np.ndarray, known_need: FloatArray
) -> tuple[np.ndarray, FloatArray]:
    """Give the nodes with their needs, which are ∞ outside Q. Only the new ones are evaluated."""
    need = np.full(len(nodes), np.inf)
    old = np.isin(nodes, known, assume_unique=True)
    need[old] = known_need[np.searchsorted(known, nodes[old])]
    F = square.values(lattice.position(nodes[~old], fine))
    feasible = ~np.isnan(F[:, 0])
    need[np.flatnonzero(~old)[feasible]] = np.maximum(front.best(F[feasible])[0], 0)
    return nodes, need


def _graph(
    nodes: np.ndarray,
    need: FloatArray,
    corners: np.ndarray,
    size: np.ndarray,
    pareto: list[FloatArray],
    n: int,
) -> _Graph:
    a, b = (corners.astype(np.int32)[end].ravel() for end in _LINKS)
    feasible = np.isfinite(need)
    usable = feasible[a] & feasible[b]
    # A side with a node in its middle belongs to finer cells, and must not leap over what they show.
    middle = (nodes[a] + nodes[b]) // 2
    usable &= (nodes[np.searchsorted(nodes, middle)] != middle) | (np.tile(size, len(_LINKS[0])) == 1)
    number = np.cumsum(feasible, dtype=np.int32) - 1 + len(pareto)
    edges = [np.column_stack([number[a[usable]], number[b[usable]]])]

    U = lattice.position(nodes[feasible], n << _DEPTH)
    tree = KDTree(U, balanced_tree=False, compact_nodes=False)
    for i, points in enumerate(pareto):
        distance, near = tree.query(points, distance_upper_bound=_REACH / n)
        near = np.unique(near[np.isfinite(distance)]) + len(pareto)
        edges.append(np.column_stack([np.full(len(near), i), near]).astype(np.int32))
    places = np.array([points[len(points) // 2] for points in pareto])
    return _Graph(np.vstack([places, U]), np.r_[np.zeros(len(pareto)), need[feasible]], np.vstack(edges))


def _real(graph: _Graph, pairs: np.ndarray, length: FloatArray, n_pareto: int) -> BoolArray:
    """Mark the bars that are no artefacts of the lattice."""
    pit, top = pairs.T
    # A valley that runs between nodes makes false pits, no deeper than one step up its side.
    climb = np.zeros(len(graph.height))
    beside = graph.edges[np.isin(graph.edges, top).any(axis=1) & (graph.edges >= n_pareto).all(axis=1)]
    for a, b in beside.T, beside.T[::-1]:
        np.maximum.at(climb, a, graph.height[b] - graph.height[a])
    return (pit < n_pareto) | (length > _FALSE_DEPTH * climb[top])
