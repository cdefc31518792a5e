"""How far one finite set is from another: Definition 2.4."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from ._utils.aliases import FloatArray
from ._utils.validation import as_table


class Gap(NamedTuple):
    """A semi-distance dist(B, A) with the two points that decide it."""

    distance: float
    start: FloatArray
    """The point of B that is farthest from A."""
    end: FloatArray
    """The point of A that is nearest to `start`."""


def semi_distance(B: ArrayLike, A: ArrayLike) -> float:
    """Definition 2.4(b): dist(B, A), the longest way from a point of B to its nearest point of A.

    Rows are points; a flat list holds points on a line. From the empty set the distance is 0, and
    from anything else to the empty set it is ∞.

    >>> semi_distance([0, 1], [0, 1, 5]), semi_distance([0, 1, 5], [0, 1])
    (0.0, 4.0)
    """
    B, A = as_table(B, "B", finite=True), as_table(A, "A", finite=True)
    if not len(B):
        return 0.0
    return widest_gap(B, A).distance if len(A) else np.inf


def hausdorff(A: ArrayLike, B: ArrayLike) -> float:
    """Definition 2.4(c): the larger of dist(A, B) and dist(B, A).

    >>> hausdorff([(0, 0)], [(0, 0), (3, 4)])
    5.0
    """
    A, B = as_table(A, "A", finite=True), as_table(B, "B", finite=True)
    return max(semi_distance(B, A), semi_distance(A, B))


def widest_gap(B: FloatArray, A: FloatArray) -> Gap:
    """Find dist(B, A) and its witnesses, for two tables that are not empty."""
    if A.shape[1] != B.shape[1]:
        raise ValueError(
            f"the points of the two sets have {B.shape[1]} and {A.shape[1]} coordinates; "
            "give both as rows of one length"
        )
    distances, nearest = KDTree(A).query(B)
    worst = np.argmax(distances)
    return Gap(float(distances[worst]), B[worst], A[nearest[worst]])
