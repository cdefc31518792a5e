"""The merge tree of the tolerance that each point needs, on a lattice refined where bars begin and end."""

import numpy as np
from scipy.spatial import KDTree

from ..._checks import Floats
from .._merge_tree import births_and_deaths
from .._numerics import graph_components
from . import square as lattice
from .front import Front
from .square import Square

_DEPTH = 10
_MOST_REFINED = 60


def find(
    square: Square, front: Front, pareto: list[Floats], n: int, noise: float
) -> list[tuple[float, float, Floats]]:
    """Give the birth, death and birthplace of each component.

    `pareto` holds points of each Pareto component. Any other bar must be longer than `noise`.
    """
    fine = n << _DEPTH
    cells = lattice.keys(np.mgrid[:n, :n].reshape(2, -1).T << _DEPTH)
    size = np.full(len(cells), 1 << _DEPTH)
    known, needs = np.empty(0, dtype=np.int64), np.empty(0)
    for _ in range(_DEPTH + 1):
        corners = cells + lattice.CORNERS[:, None] * size
        nodes = lattice.distinct(corners)
        new = ~np.isin(nodes, known, assume_unique=True)
        need = np.empty(len(nodes))
        need[~new], need[new] = (
            needs[np.searchsorted(known, nodes[~new])],
            _need(square, front, nodes[new], fine),
        )
        known, needs, corners = nodes, need, np.searchsorted(nodes, corners)

        T, height, edges = _graph(nodes, need, corners, size, pareto, fine, n)
        pairs = births_and_deaths(height, edges)
        birth, death = height[pairs[:, 0]], np.r_[height, np.inf][pairs[:, 1]]
        # A valley that runs between nodes makes false pits, no deeper than one step up its side.
        climb = np.zeros(len(height))
        ends = edges[np.isin(edges, pairs[:, 1]).any(axis=1) & (edges >= len(pareto)).all(axis=1)]
        for a, b in ends.T, ends.T[::-1]:
            np.maximum.at(climb, a, height[b] - height[a])
        real = (pairs[:, 0] < len(pareto)) | (death - birth > 1.5 * climb[pairs[:, 1]] + noise)
        real &= (pairs[:, 0] < len(pareto)) | (pairs[:, 1] >= 0) | _roomy(pairs[:, 0], edges)

        lasting = np.argsort(np.where(real, -np.inf, birth - death), kind="stable")[:_MOST_REFINED]
        spots = pairs[lasting[(death > birth + noise)[lasting]]].ravel()
        spots = spots[spots >= len(pareto)]
        if not len(spots):
            break
        centres = lattice.position(cells, fine) + size[:, None] / (2 * fine)
        distance = KDTree(T[spots]).query(centres, p=np.inf, distance_upper_bound=3 / n)[0]
        split = (distance * fine <= 3 * size) & (size > 1)
        half = size[split] // 2
        keep = ~split & np.isfinite(need[corners]).any(axis=0)
        cells = np.r_[cells[keep], (cells[split] + lattice.CORNERS[:, None] * half).ravel()]
        size = np.r_[size[keep], np.tile(half, 4)]
    return [(birth[i], death[i], T[pairs[i, 0]]) for i in np.flatnonzero(real & (death > birth))]


def _need(square: Square, front: Front, nodes: np.ndarray, fine: int) -> Floats:
    F = square.values(lattice.position(nodes, fine))
    feasible, need = ~np.isnan(F[:, 0]), np.full(len(nodes), np.inf)
    need[feasible] = np.maximum(front.best(F[feasible])[0], 0)
    return need


def _graph(
    nodes: np.ndarray,
    need: Floats,
    corners: np.ndarray,
    size: np.ndarray,
    pareto: list[Floats],
    fine: int,
    n: int,
) -> tuple[Floats, Floats, np.ndarray]:
    """Link the feasible nodes. The Pareto components come first, as one more node each."""
    corners = corners.astype(np.int32)
    a, b = corners[[0, 1, 3, 0, 0, 1]].ravel(), corners[[1, 2, 2, 3, 2, 3]].ravel()
    feasible = np.isfinite(need)
    usable = feasible[a] & feasible[b]
    # A side with a node in its middle belongs to finer cells, and must not leap over what they show.
    middle = (nodes[a] + nodes[b]) // 2
    usable &= (nodes[np.searchsorted(nodes, middle)] != middle) | (np.tile(size, 6) == 1)
    number = np.cumsum(feasible, dtype=np.int32) - 1 + len(pareto)
    edges, T = (
        [np.column_stack([number[a[usable]], number[b[usable]]])],
        lattice.position(nodes[feasible], fine),
    )
    tree = KDTree(T, balanced_tree=False, compact_nodes=False)
    for i, points in enumerate(pareto):
        distance, near = tree.query(points, distance_upper_bound=3 / n)
        near = np.unique(near[np.isfinite(distance)]) + len(pareto)
        edges.append(np.column_stack([np.full(len(near), i), near]).astype(np.int32))
    places = np.array([points[len(points) // 2] for points in pareto])
    return np.vstack([places, T]), np.r_[np.zeros(len(pareto)), need[feasible]], np.vstack(edges)


def _roomy(pits: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Mark the pits whose part of the graph is more than a few stray nodes in a cusp of Q."""
    count = max(edges.max(initial=0), pits.max()) + 1
    label = graph_components(count, edges)[1]
    return np.bincount(label)[label[pits]] > 30
