"""Compare a set with a finite sample of it."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import KDTree, QhullError, Voronoi

from .._utils.aliases import FloatArray
from .._utils.validation import as_table
from ..archive import Archive
from ..distances import semi_distance
from .intervals import IntervalSet
from .regions import Region

_RIM_POINTS = 20_000  # on an outline, which leaves the distance to it off by a ten-thousandth of its length


class Distances(NamedTuple):
    """Definition 2.4 between a finite set A and a set S."""

    to_set: float
    """dist(A, S): how far the worst point of A lies outside S."""
    from_set: float
    """dist(S, A): how far a point of S can be from all of A."""

    @property
    def hausdorff(self) -> float:
        """d_H(A, S), the larger of the two."""
        return max(self)


def distances(archive: Archive | ArrayLike, shape: IntervalSet | Region) -> Distances:
    """Measure both semi-distances, in decision space, between an archive or array of points and a set.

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

    # The point of S farthest from A is on the rim of S or equally far from several points of A.
    closure = shape.closure()
    outside = A[~closure.contains(A)]
    if isinstance(shape, IntervalSet):
        rim, x = np.array([part[:2] for part in shape.components]).reshape(-1, 1), np.unique(A)
        between, to_set = (x[1:, None] + x[:-1, None]) / 2, semi_distance(outside, rim)
    else:
        step = shape.geometry.length / _RIM_POINTS or 1
        rim, between = shapely.get_coordinates(shapely.segmentize(shape.geometry, step)), _voronoi_vertices(A)
        to_set = float(shapely.distance(shape.geometry, shapely.points(outside)).max(initial=0))
    return Distances(to_set, semi_distance(np.vstack([rim, between[closure.contains(between)]]), A))


def nearest_components(X: FloatArray, region: Region) -> np.ndarray:
    """List by number the components that are the nearest one to some point of X."""
    vertices, owner = shapely.get_coordinates(region.components, return_index=True)
    return np.unique(owner[KDTree(vertices).query(X)[1]])


def components_reached(X: FloatArray, region: Region) -> int:
    """Count those components."""
    return len(nearest_components(X, region))


def _voronoi_vertices(A: FloatArray) -> FloatArray:
    try:
        return Voronoi(A - A[0]).vertices + A[0]
    except QhullError:  # too few points, or all on one line
        return np.empty((0, 2))
