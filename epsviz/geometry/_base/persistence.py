"""Connected components of a graph, and the 0-dimensional persistence of a function on its nodes."""

import numpy as np
import scipy

from ..._utils.aliases import FloatArray, IntArray

_NO_DEATH = -1  # as an index, the last entry


def graph_components(count: int, edges: IntArray) -> tuple[int, IntArray]:
    """Return the number of components of a graph with `count` nodes, and the component of each node."""
    adjacency = scipy.sparse.coo_array((np.ones(len(edges)), edges.T), (count, count))
    n_components, labels = scipy.sparse.csgraph.connected_components(adjacency, directed=False)
    return n_components, labels


def persistence_pairs(height: FloatArray, edges: IntArray) -> tuple[IntArray, FloatArray]:
    """Find where each component of the sublevel set {height ≤ t} is born and dies, as t rises.

    Return a row (birth, death) of nodes for each component, and the heights of those nodes. A component that
    never dies has the node −1 and the height ∞. Where two meet, the younger dies: the elder rule of
    Edelsbrunner and Harer, Computational Topology, 2010, chapter VII. Among equal heights, the lower index is
    the elder.
    """
    # From here on a node goes by its rank in height.
    node = np.argsort(height, kind="stable")
    rank = np.empty_like(node)  # `np.minimum.at` is many times slower on mixed types
    rank[node] = np.arange(len(node))
    first, second = rank[edges.T]
    low, high = np.minimum(first, second), np.maximum(first, second)

    # Send every node downhill to a local minimum, so that only saddles between basins remain to sort.
    basin = np.arange(len(node))
    np.minimum.at(basin, high, low)
    while not np.array_equal(basin[basin], basin):
        basin = basin[basin]
    saddles = np.flatnonzero(basin[low] != basin[high])
    saddles = saddles[np.argsort(high[saddles], kind="stable")]
    pair_of_basins = basin[low[saddles]] * len(node) + basin[high[saddles]]
    lowest_of_each_pair = np.unique(pair_of_basins, return_index=True)[1]
    saddles = saddles[np.sort(lowest_of_each_pair)]

    elder = {minimum: minimum for minimum in np.unique(basin).tolist()}
    joined = scipy.cluster.hierarchy.DisjointSet(elder)
    deaths = dict.fromkeys(elder, _NO_DEATH)
    for a, b, top in np.column_stack([basin[low[saddles]], basin[high[saddles]], high[saddles]]).tolist():
        older, younger = sorted((elder[joined[a]], elder[joined[b]]))
        if joined.merge(a, b):
            elder[joined[a]] = older
            deaths[younger] = node[top]
    pairs = np.array([(node[minimum], death) for minimum, death in deaths.items()])
    return pairs, np.append(height, np.inf)[pairs]
