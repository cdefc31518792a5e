"""Compare a set with a finite sample of it, and carry it to objective space."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import Delaunay, KDTree, QhullError, Voronoi

from .._checks import Floats, as_table
from ..archive import Archive
from ..distances import semi_distance
from ..dominance import is_pareto
from ..problem import Problem
from ._numerics import jumps, values_in_q
from .intervals import IntervalSet
from .regions import Region, parts
from .sets import pareto_set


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
        step = shape.geometry.length / 20_000 or 1
        rim, between = shapely.get_coordinates(shapely.segmentize(shape.geometry, step)), _voronoi_vertices(A)
        to_set = float(shapely.distance(shape.geometry, shapely.points(outside)).max(initial=0))
    return Distances(to_set, semi_distance(np.vstack([rim, between[closure.contains(between)]]), A))


def image(problem: Problem, shape: IntervalSet | Region) -> shapely.Geometry:
    """Give F(shape) for two objectives, up to its closure, as shapely geometry in objective space.

    Intervals and curves become lines. Polygons are cut into some thousands of triangles, whose images
    are joined.
    """
    pieces: list[shapely.Geometry] = []
    if isinstance(shape, IntervalSet):
        for lo, hi, lo_closed, hi_closed in shape.components:
            hair = 1e-9 * (hi - lo)  # F may have jumped at an open end
            x = np.unique(np.linspace(lo + hair * (not lo_closed), hi - hair * (not hi_closed), 2001))
            pieces += _curve_image(problem, x[:, None])
    else:
        for part in parts(shape.geometry):
            if part.area:
                pieces.append(_polygon_image(problem, part, int(4000 * part.area / shape.area) + 200))
            else:
                pieces += _curve_image(problem, shapely.get_coordinates(part))
    areas = [piece for piece in pieces if piece.area]
    thin = [part for piece in pieces if not piece.area for part in parts(piece)]
    if areas and not thin:
        return shapely.union_all(areas)
    return shapely.GeometryCollection([*parts(shapely.union_all(areas)), *thin])


def nearest_components(X: Floats, region: Region) -> np.ndarray:
    """List by number the components that are the nearest one to some point of X."""
    vertices, owner = shapely.get_coordinates(region.components, return_index=True)
    return np.unique(owner[KDTree(vertices).query(X)[1]])


def components_reached(X: Floats, region: Region) -> int:
    """Count those components."""
    return len(nearest_components(X, region))


def beaten_zone(front: Floats, eps: Floats, top: Floats) -> shapely.Geometry:
    """Give the part of the objective plane, up to the corner `top`, that front + ε dominates."""
    corners = front[is_pareto(front)] + eps
    corners = corners[np.argsort(corners[:, 0])]
    right, up = np.maximum(top, corners.max(axis=0)) + np.ptp(np.vstack([corners, top]), axis=0)
    x, y = np.r_[corners[:, 0].repeat(2), right, right], np.r_[up, corners[:, 1].repeat(2), up]
    return shapely.Polygon(np.column_stack([x, y]))


def _voronoi_vertices(A: Floats) -> Floats:
    try:
        return Voronoi(A - A[0]).vertices + A[0]
    except QhullError:  # too few points, or all on one line
        return np.empty((0, 2))


def _pairs(problem: Problem, X: Floats) -> Floats:
    """Evaluate two objectives, with NaN where the point is infeasible or a value is infinite."""
    F = values_in_q(problem, X.clip(*problem.bounds.T))
    if F.shape[1] != 2:
        raise ValueError(f"the image is computed for two objectives, and problem has {F.shape[1]}")
    return np.where(np.isinf(F), np.nan, F)


def _curve_image(problem: Problem, X: Floats) -> list[shapely.Geometry]:
    F = _pairs(problem, X)
    F = F[~np.isnan(F).any(axis=1)]
    if not len(F):
        return []
    runs = np.split(F, jumps(F, 1e-3 * np.ptp(F, axis=0)))
    return [shapely.LineString(run) if np.ptp(run, axis=0).any() else shapely.Point(run[0]) for run in runs]


def _polygon_image(problem: Problem, polygon: shapely.Polygon, count: int) -> shapely.Geometry:
    low, size = np.array(polygon.bounds[:2]), np.ptp(np.reshape(polygon.bounds, (2, 2)), axis=0)
    unit = shapely.transform(polygon, lambda X: (X - low) / size)
    step = max(np.sqrt(unit.area / count), 1 / 500)
    # F folds over along the Pareto set, so vertices there keep the front sharp.
    fold = (shapely.get_coordinates(pareto_set(problem).geometry) - low) / size
    inner = np.vstack([np.mgrid[0:1:step, 0:1:step].reshape(2, -1).T, fold[:: len(fold) // 1000 + 1]])
    rim = shapely.get_coordinates(unit)
    T = np.vstack([rim, inner[shapely.contains_xy(unit, inner)]])
    corners = Delaunay(T).simplices
    corners = corners[shapely.contains_xy(unit, T[corners].mean(axis=1))]
    F, middle = _pairs(problem, low + T * size), _pairs(problem, low + T[corners].mean(axis=1) * size)
    triangles = F[corners]
    # A triangle across a jump has the image of its centre far from the centre of its image.
    spread = np.ptp(triangles, axis=1)
    torn = (np.abs(middle - triangles.mean(axis=1)) > 0.25 * spread) & (
        spread > 5 * np.nanmedian(spread, axis=0)
    )
    triangles = triangles[~torn.any(axis=1) & ~np.isnan(triangles).any(axis=(1, 2))]
    shapes = shapely.convex_hull(shapely.multipoints(triangles))
    solid = shapely.area(shapes) > 1e-14 * np.prod(np.ptp(triangles, axis=(0, 1)))
    if not solid.any():
        return shapely.union_all(shapes)
    # Where the fold makes neighbouring images disagree, pinholes stay between them.
    union = parts(shapely.union_all(shapes[solid]))
    least = 1e-5 * shapely.area(union).sum()
    return shapely.union_all(
        [
            shapely.Polygon(p.exterior, [hole for hole in p.interiors if shapely.Polygon(hole).area > least])
            for p in union
        ]
    )
