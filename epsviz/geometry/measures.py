"""Compare a set with a finite sample of it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy
import shapely

from .._utils.aliases import FloatArray, IntArray, TableLike
from .._utils.validation import as_table
from ..archive import Archive
from ..distances import semi_distance
from .intervals import IntervalSet
from .regions import Region

_BOUNDARY_POINTS = 20_000  # which leave a distance off by less than a ten-thousandth of the boundary's length


class Distances(NamedTuple):
    """Definition 2.4 between a finite set A and a set S.

    Parameters
    ----------
    to_set
        dist(A, S): how far the worst point of A lies outside S.
    from_set
        dist(S, A): how far a point of S can be from all of A.
    """

    to_set: float
    from_set: float

    @property
    def hausdorff(self) -> float:
        """d_H(A, S), the larger of the two."""
        return max(self)


def distances(archive: Archive | TableLike, shape: IntervalSet | Region) -> Distances:
    """Measure both semi-distances, in decision space, between a finite set of points and a computed set.

    Parameters
    ----------
    archive
        An `Archive`, or its points, one a row.
    shape
        A set, such as `approximate_set` returns.

    Returns
    -------
    Distances
        Both semi-distances of Definition 2.4, and the Hausdorff distance. The distance to an empty set is ∞.

    Raises
    ------
    TypeError
        If `shape` is neither an `IntervalSet` nor a `Region`.
    ValueError
        If the points have another number of variables than the set.

    Examples
    --------
    >>> from epsviz.geometry import Interval
    >>> distances([0, 3], IntervalSet([Interval(0, 2)]))
    Distances(to_set=1.0, from_set=1.5)
    """
    A = as_table(archive.X if isinstance(archive, Archive) else archive, "archive", finite=True)
    if not isinstance(shape, IntervalSet | Region):
        raise TypeError(f"shape is a {type(shape).__name__}; give an IntervalSet or a Region")
    if not len(A) or not shape:
        return Distances(np.inf if len(A) else 0.0, np.inf if shape else 0.0)
    if A.shape[1] != (1 if isinstance(shape, IntervalSet) else 2):
        raise ValueError(f"archive has {A.shape[1]} columns, which does not fit a {type(shape).__name__}")

    # The point of S farthest from A is on the boundary of S, or is a vertex of the Voronoi diagram of A.
    closure = shape.closure()
    outside = A[~closure.contains(A)]
    if isinstance(shape, IntervalSet):
        boundary, x = np.array([part[:2] for part in shape.components]).reshape(-1, 1), np.unique(A)
        vertices = (x[1:, None] + x[:-1, None]) / 2
        to_set = semi_distance(outside, boundary)
    else:
        step = shape.geometry.length / _BOUNDARY_POINTS or 1
        boundary = shapely.get_coordinates(shapely.segmentize(shape.geometry, step))
        vertices = _voronoi_vertices(A)
        to_set = float(shapely.distance(shape.geometry, shapely.points(outside)).max(initial=0))
    return Distances(to_set, semi_distance(np.vstack([boundary, vertices[closure.contains(vertices)]]), A))


def nearest_components(X: FloatArray, region: Region) -> IntArray:
    """Return the indices of the components that are the nearest one to some point of X."""
    vertices, owner = shapely.get_coordinates(region.components, return_index=True)
    return np.asarray(np.unique(owner[scipy.spatial.KDTree(vertices).query(X)[1]]))


def components_reached(X: FloatArray, region: Region) -> int:
    """Count the components that are the nearest one to some point of X."""
    return len(nearest_components(X, region))


def _voronoi_vertices(A: FloatArray) -> FloatArray:
    try:
        return np.asarray(scipy.spatial.Voronoi(A - A[0]).vertices + A[0])
    except scipy.spatial.QhullError:  # too few points, or all on one line
        return np.empty((0, 2))
