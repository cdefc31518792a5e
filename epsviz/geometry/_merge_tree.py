"""When the components of a sublevel set on a graph are born, and when they merge."""

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from .._checks import Floats


def births_and_deaths(height: Floats, edges: np.ndarray) -> np.ndarray:
    """Give a row (node of birth, node of death) for each component; one that never dies has death −1.

    Where two meet, the younger dies. Among equal heights, the lower index is the elder.
    """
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
    passes = passes[
        np.sort(np.unique(basin[low[passes]] * len(node) + basin[high[passes]], return_index=True)[1])
    ]

    elder = {pit: pit for pit in np.unique(basin).tolist()}
    joined, deaths = DisjointSet(elder), dict.fromkeys(elder, -1)
    for a, b, top in np.column_stack([basin[low[passes]], basin[high[passes]], high[passes]]).tolist():
        older, younger = sorted((elder[joined[a]], elder[joined[b]]))
        if joined.merge(a, b):
            elder[joined[a]], deaths[younger] = older, node[top]
    return np.array([(node[pit], death) for pit, death in deaths.items()])
