"""How far one finite set is from another: Definition 2.4."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy  # which loads its submodules on first use
from numpy.typing import ArrayLike

from ._utils.aliases import FloatArray
from ._utils.validation import as_table


class SemiDistance(NamedTuple):
    """A semi-distance dist(B, A) with the two points that decide it."""

    distance: float
    start: FloatArray
    """The point of B that is farthest from A."""
    end: FloatArray
    """The point of A that is nearest to `start`."""


def semi_distance(B: ArrayLike, A: ArrayLike) -> float:
    """Definition 2.4(b): dist(B, A), the greatest distance from a point of B to its nearest point of A.

    Parameters
    ----------
    B, A
        Finite sets, with a point in each row. A flat list holds points on a line.

    Returns
    -------
    float
        The Euclidean semi-distance. It is 0 if B is empty, and otherwise ∞ if A is.

    Examples
    --------
    >>> semi_distance([0, 1], [0, 1, 5]), semi_distance([0, 1, 5], [0, 1])
    (0.0, 4.0)
    """
    B, A = as_table(B, "B", finite=True), as_table(A, "A", finite=True)
    if not len(B):
        return 0.0
    return farthest_pair(B, A).distance if len(A) else np.inf


def hausdorff(A: ArrayLike, B: ArrayLike) -> float:
    """Definition 2.4(c): the Hausdorff distance, the larger of dist(A, B) and dist(B, A).

    Parameters
    ----------
    A, B
        Finite sets, with a point in each row. A flat list holds points on a line.

    Returns
    -------
    float
        The distance. It is 0 if both sets are empty, and ∞ if only one is.

    Examples
    --------
    >>> hausdorff([(0, 0)], [(0, 0), (3, 4)])
    5.0
    """
    A, B = as_table(A, "A", finite=True), as_table(B, "B", finite=True)
    return max(semi_distance(B, A), semi_distance(A, B))


def farthest_pair(B: FloatArray, A: FloatArray) -> SemiDistance:
    """Return dist(B, A) and the two points that attain it. Neither set may be empty."""
    if A.shape[1] != B.shape[1]:
        raise ValueError(
            f"the points of the two sets have {B.shape[1]} and {A.shape[1]} coordinates; "
            "give both as rows of one length"
        )
    distances, nearest = scipy.spatial.KDTree(A).query(B)
    farthest = np.argmax(distances)
    return SemiDistance(float(distances[farthest]), B[farthest], A[nearest[farthest]])
