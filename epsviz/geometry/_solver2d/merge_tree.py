"""The merge tree of the needed tolerance g, on a quadtree that is refined at its minima and saddles.

The components of the sublevel sets of g are those of P_{Q,t·direction}, so its persistence pairs are the
barcode. Cells of all sizes are kept on one finest lattice, each as its lower left node and its size there.
"""

from typing import NamedTuple

import numpy as np
import scipy

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.persistence import persistence_pairs
from . import lattice
from .front import SampledFront
from .lattice import Keys

_DEPTH = 10  # halvings. g at a smooth minimum or saddle is then off by a millionth of what it was.
_MAX_REFINED = 60  # bars, the possible artefacts first and then the longest
_RADIUS = 3  # cells around a minimum or a saddle that are split, and from a Pareto point to its nearest node
_ARTEFACT_DEPTH = 1.5  # times the rise from a saddle to its highest neighbour: the deepest false minimum
_LINKS = [0, 1, 3, 0, 0, 1], [1, 2, 2, 3, 2, 3]  # the corners at each end of a cell's sides and diagonals


class _Graph(NamedTuple):
    """The feasible nodes. Before them comes one more node for each component of the Pareto set."""

    U: FloatArray
    g: FloatArray
    edges: IntArray


def find_bars(
    front: SampledFront, pareto: list[FloatArray], n: int, shortest: float
) -> list[tuple[float, float, FloatArray]]:
    """Return the birth, death and birthplace of each component, along the direction `front.weights`.

    `pareto` holds points of each component of the Pareto set. Any other bar must be longer than `shortest`.
    """
    finest = n << _DEPTH
    cells = lattice.keys(np.mgrid[:n, :n].reshape(2, -1).T << _DEPTH)
    size = np.full(len(cells), 1 << _DEPTH)
    nodes, g = np.empty(0, dtype=np.int64), np.empty(0)
    for _ in range(_DEPTH + 1):
        corners = cells + lattice.CORNERS[:, None] * size
        new_nodes = lattice.unique(corners)
        nodes, g = new_nodes, _g_at_nodes(front, new_nodes, finest, nodes, g)
        corners = np.searchsorted(nodes, corners)
        graph = _graph(nodes, g, corners, size, pareto, n)
        pairs, heights = persistence_pairs(graph.g, graph.edges)
        birth, death = heights.T
        genuine = _is_genuine(graph, pairs, death - birth - shortest, len(pareto))

        urgent = np.argsort(np.where(genuine, -np.inf, birth - death), kind="stable")[:_MAX_REFINED]
        critical = pairs[urgent[(death > birth + shortest)[urgent]]].ravel()
        critical = critical[critical >= len(pareto)]
        if not len(critical):
            break
        centres = lattice.position(cells, finest) + size[:, None] / (2 * finest)
        tree = scipy.spatial.KDTree(graph.U[critical])
        distance = tree.query(centres, p=np.inf, distance_upper_bound=_RADIUS / n)[0]
        split = (distance * finest <= _RADIUS * size) & (size > 1)
        stays = ~split & np.isfinite(g[corners]).any(axis=0)
        half = size[split] // 2
        cells = np.r_[cells[stays], (cells[split] + lattice.CORNERS[:, None] * half).ravel()]
        size = np.r_[size[stays], np.tile(half, 4)]
    return [(birth[i], death[i], graph.U[pairs[i, 0]]) for i in np.flatnonzero(genuine & (death > birth))]


def _g_at_nodes(front: SampledFront, nodes: Keys, n: int, known: Keys, known_g: FloatArray) -> FloatArray:
    """Return g at the nodes, with ∞ outside Q. Only those that are not `known` are evaluated."""
    g = np.full(len(nodes), np.inf)
    old = np.isin(nodes, known, assume_unique=True)
    g[old] = known_g[np.searchsorted(known, nodes[old])]
    F = front.square.values(lattice.position(nodes[~old], n))
    feasible = ~np.isnan(F[:, 0])
    g[np.flatnonzero(~old)[feasible]] = np.maximum(front.best_margin(F[feasible])[0], 0)
    return g


def _graph(
    nodes: Keys, g: FloatArray, corners: IntArray, size: IntArray, pareto: list[FloatArray], n: int
) -> _Graph:
    """Link the feasible nodes along the sides and diagonals of the cells, and to nearby Pareto components."""
    a, b = (corners.astype(np.int32)[end].ravel() for end in _LINKS)
    feasible = np.isfinite(g)
    usable = feasible[a] & feasible[b]
    # A side with a node in its middle belongs to finer cells, and must not leap over what they show.
    middle = (nodes[a] + nodes[b]) // 2
    usable &= (nodes[np.searchsorted(nodes, middle)] != middle) | (np.tile(size, len(_LINKS[0])) == 1)
    number = np.cumsum(feasible, dtype=np.int32) - 1 + len(pareto)
    edges = [np.column_stack([number[a[usable]], number[b[usable]]])]

    U = lattice.position(nodes[feasible], n << _DEPTH)
    tree = scipy.spatial.KDTree(U, balanced_tree=False, compact_nodes=False)
    for i, points in enumerate(pareto):
        distance, near = tree.query(points, distance_upper_bound=_RADIUS / n)
        near = np.unique(near[np.isfinite(distance)]) + len(pareto)
        edges.append(np.column_stack([np.full(len(near), i), near]).astype(np.int32))
    birthplaces = np.array([points[len(points) // 2] for points in pareto])
    return _Graph(np.vstack([birthplaces, U]), np.r_[np.zeros(len(pareto)), g[feasible]], np.vstack(edges))


def _is_genuine(graph: _Graph, pairs: IntArray, length: FloatArray, n_pareto: int) -> BoolArray:
    """Mark the bars that are no artefacts of the lattice."""
    minimum, saddle = pairs.T
    # A valley that runs between nodes makes false minima, no deeper than one step up its side.
    rise = np.zeros(len(graph.g))
    is_saddle = np.isin(np.arange(len(graph.g)), saddle)
    for a, b in graph.edges.T, graph.edges.T[::-1]:
        rows = np.flatnonzero(is_saddle[a] & (a >= n_pareto) & (b >= n_pareto))
        np.maximum.at(rise, a[rows], graph.g[b[rows]] - graph.g[a[rows]])
    return np.asarray((minimum < n_pareto) | (length > _ARTEFACT_DEPTH * rise[saddle]))
