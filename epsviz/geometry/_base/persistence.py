"""The components of a graph, and when those of a sublevel set on it are born and merge."""

import numpy as np
from scipy.cluster.hierarchy import DisjointSet
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..._utils.aliases import FloatArray

NEVER = -1
"""The node of death of a component that never merges into an older one."""


def graph_components(count: int, edges: np.ndarray) -> tuple[int, np.ndarray]:
    """Give the number of components of a graph with `count` nodes, and the component of each node."""
    return connected_components(coo_array((np.ones(len(edges)), edges.T), (count, count)), directed=False)


def births_and_deaths(height: FloatArray, edges: np.ndarray) -> np.ndarray:
    """Give a row (node of birth, node of death) for each component, as the level rises.

    Where two meet, the younger dies: the elder rule of Edelsbrunner and Harer, Computational Topology,
    2010, chapter VII. Among equal heights, the lower index is the elder.
    """
    # From here on a node goes by its rank in height.
    node = np.argsort(height, kind="stable")
    rank = np.empty(len(node), dtype=np.int32)
    rank[node] = np.arange(len(node))
    low, high = np.sort(rank[edges], axis=1).T

    # Send every node downhill to a local minimum, so that only passes between basins remain to sort.
    basin = np.arange(len(node))
    np.minimum.at(basin, high, low)
    while not np.array_equal(basin[basin], basin):
        basin = basin[basin]
    passes = np.flatnonzero(basin[low] != basin[high])
    passes = passes[np.argsort(high[passes], kind="stable")]
    pair_of_basins = basin[low[passes]] * len(node) + basin[high[passes]]
    lowest_of_each_pair = np.unique(pair_of_basins, return_index=True)[1]
    passes = passes[np.sort(lowest_of_each_pair)]

    elder = {pit: pit for pit in np.unique(basin).tolist()}
    joined = DisjointSet(elder)
    deaths = dict.fromkeys(elder, NEVER)
    for a, b, top in np.column_stack([basin[low[passes]], basin[high[passes]], high[passes]]).tolist():
        older, younger = sorted((elder[joined[a]], elder[joined[b]]))
        if joined.merge(a, b):
            elder[joined[a]] = older
            deaths[younger] = node[top]
    return np.array([(node[pit], death) for pit, death in deaths.items()])
