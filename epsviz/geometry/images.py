"""The image F(S) of a set in objective space, for two objectives.

Intervals and curves are sampled, and become lines. A polygon is cut into some thousands of Delaunay
triangles, and its image is the union of the triangles between their vertices' values.
"""

import numpy as np
import scipy
import shapely

from .._utils.aliases import FloatArray
from ..dominance import is_pareto
from ..problem import Problem
from ._base.arrays import one_per_cell, ragged_indices, subsample
from ._base.grid_map import GridMap, spans_decades
from ._base.isolated_points import isolated_coordinates
from ._base.values import jump_rows, values_in_q
from ._solver2d.unit_square import UnitSquare
from .intervals import Interval, IntervalSet
from .regions import Region, parts
from .sets import as_region, pareto_set

_CURVE_POINTS = 2001  # on an interval: two for each pixel of a wide panel
# How far inside an open end F is taken, relative to the interval's length: F may jump at the end itself.
_INSIDE_OPEN_END = 1e-9
_VERTICES, _MIN_VERTICES = 4000, 200  # inner vertices for a whole set, and for its smallest polygon
# The finest step, relative to a polygon's box, which limits the lattice under a thin polygon.
_FINEST_STEP = 1 / 500
_FOLD_POINTS = 1000  # extra vertices on the Pareto set: about one for each pixel of the front
# The least jump that breaks a curve's image, relative to the image's extent: about a pixel.
_VISIBLE_JUMP = 1e-3
# The deviation that marks a jump, relative to a triangle's image: across a jump, F at the centroid is further
# off than this.
_JUMP_DEVIATION = 0.25
_JUMP_SIZE = 5  # times the median size of those images: across a jump, the image is larger than this
# The least area of a triangle, relative to the box around the image: a triangle with less area is a line, but
# for rounding.
_COLLAPSED = 1e-14
# The smallest hole that is kept, relative to the image's area: a smaller hole is an artefact of the
# triangles.
_PINHOLE = 1e-5
_COVERED = 1e-3  # a line this close to an image's area, relative to the box around the image, adds nothing


def image(problem: Problem, shape: IntervalSet | Region) -> shapely.Geometry:
    """Compute the image of a set under F, up to its closure.

    Parameters
    ----------
    problem
        A problem of one or two variables, with two objectives.
    shape
        A subset of its Q, such as `approximate_set` returns.

    Returns
    -------
    shapely.Geometry
        Polygons, lines and points in objective space. Intervals and curves give lines, and so does an area
        that F collapses. The image is broken where F jumps.

    Raises
    ------
    ValueError
        If the problem does not have two objectives.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> problem = two_parabolas()
    >>> [round(bound, 6) for bound in image(problem, pareto_set(problem)).bounds]
    [0.0, 0.0, 4.0, 4.0]
    """
    pieces: list[shapely.Geometry] = []
    if isinstance(shape, IntervalSet):
        (isolated,) = isolated_coordinates(problem)
        for lo, hi in (ends for part in shape.components for ends in _closed_pieces(part, isolated)):
            spacing = np.geomspace if spans_decades(lo, hi) else np.linspace
            pieces += _curve_image(problem, np.unique(spacing(lo, hi, _CURVE_POINTS))[:, None])
    else:
        all_parts = parts(shape.geometry)
        least = min(_MIN_VERTICES, _VERTICES // max(len(all_parts), 1) + 1)
        # F folds over along the Pareto set, so vertices there keep the front sharp.
        pareto = as_region(pareto_set(problem)).geometry if shape.area else None
        fold = subsample(shapely.get_coordinates(pareto), _FOLD_POINTS)
        for part in all_parts:
            if part.area:
                count = int(_VERTICES * part.area / shape.area) + least
                pieces += _polygon_image(problem, part, _triangulate(problem, part, count, fold))
            else:
                pieces += _curve_image(problem, shapely.get_coordinates(part))
    areas = [piece for piece in pieces if piece.area]
    thin = [part for piece in pieces if not piece.area for part in parts(piece)]
    if areas and not thin:
        return shapely.union_all(areas)
    return shapely.GeometryCollection([*parts(shapely.union_all(areas)), *thin])


def dominated_region(front: FloatArray, eps: FloatArray, top: FloatArray) -> shapely.Geometry:
    """Return the part of the objective plane, to beyond the corner `top`, that front + ε dominates."""
    corners = front[is_pareto(front)] + eps
    corners = corners[np.argsort(corners[:, 0])]
    right, up = np.maximum(top, corners.max(axis=0)) + np.ptp(np.vstack([corners, top]), axis=0)
    x = np.r_[corners[:, 0].repeat(2), right, right]
    y = np.r_[up, corners[:, 1].repeat(2), up]
    return shapely.Polygon(np.column_stack([x, y]))


def _two_objectives(problem: Problem, X: FloatArray) -> FloatArray:
    """Evaluate two objectives, with NaN where the point is infeasible or a value is infinite."""
    F = values_in_q(problem, X.clip(*problem.bounds.T))
    if F.shape[1] != 2:
        raise ValueError(f"the image is computed for two objectives, and problem has {F.shape[1]}")
    return np.where(np.isinf(F), np.nan, F)


def _closed_pieces(part: Interval, isolated: FloatArray) -> list[tuple[float, float]]:
    """Stop just short of an interval's open ends, and cut out the numbers where F has an isolated value."""
    inset = _INSIDE_OPEN_END * (part.hi - part.lo)
    lo, hi = part.lo + inset * (not part.lo_closed), part.hi - inset * (not part.hi_closed)
    isolated = isolated[(lo < isolated) & (isolated < hi)]
    starts, stops = np.r_[lo, isolated + inset, isolated], np.r_[isolated - inset, hi, isolated]
    return list(zip(starts, stops, strict=True))


def _curve_image(problem: Problem, X: FloatArray) -> list[shapely.Geometry]:
    """Return the image of the polyline through the rows of X, broken at the jumps of F."""
    F = _two_objectives(problem, X)
    F = F[~np.isnan(F).any(axis=1)]
    if not len(F):
        return []
    runs = np.split(F, jump_rows(F, _VISIBLE_JUMP * np.ptp(F, axis=0)))
    return [shapely.LineString(run) if np.ptp(run, axis=0).any() else shapely.Point(run[0]) for run in runs]


def _polygon_image(problem: Problem, polygon: shapely.Polygon, X: FloatArray) -> list[shapely.Geometry]:
    """Return the image of a polygon, given its triangles X as (triangles, 3, 2)."""
    triangles = _two_objectives(problem, X.reshape(-1, 2)).reshape(X.shape)
    # A triangle across a jump has the image of its centre far from the centre of its image.
    deviation = np.abs(_two_objectives(problem, X.mean(axis=1)) - triangles.mean(axis=1))
    usable = ~np.isnan(triangles).any(axis=(1, 2))
    if not usable.any():
        return _curve_image(problem, shapely.get_coordinates(polygon.exterior))
    spread = np.ptp(triangles, axis=1)
    is_large = spread > _JUMP_SIZE * np.median(spread[usable], axis=0)
    across_jump = is_large & (deviation > _JUMP_DEVIATION * spread)
    triangles = triangles[usable & ~across_jump.any(axis=1)]

    shapes = shapely.convex_hull(shapely.multipoints(triangles))
    size = np.ptp(triangles, axis=(0, 1))
    solid = shapely.area(shapes) > _COLLAPSED * size.prod()
    area = _without_pinholes(shapely.union_all(shapes[solid]))
    return [area, *_flat_triangles(triangles[~solid], area, np.where(size > 0, size, 1))]


def _triangulate(problem: Problem, polygon: shapely.Polygon, count: int, fold: FloatArray) -> FloatArray:
    """Cut a polygon into triangles with about `count` inner vertices, as (triangles, 3, 2)."""
    low, high = np.reshape(polygon.bounds, (2, 2))
    # The grid maps space the vertices logarithmically where a variable spans decades.
    square = UnitSquare(problem, [GridMap(*ends) for ends in zip(low, high, strict=True)])
    unit = shapely.transform(polygon, square.to_unit)
    step = max(np.sqrt(unit.area / count), _FINEST_STEP)
    inner = np.vstack([square.to_box(np.mgrid[0:1:step, 0:1:step].reshape(2, -1).T), fold])
    # The vertices keep their own coordinates: a trip to the square and back can round them out of Q.
    X = np.vstack([shapely.get_coordinates(polygon), inner[shapely.contains_xy(polygon, inner)]])
    U = square.to_unit(X)
    try:
        corners = scipy.spatial.Delaunay(U).simplices
    except scipy.spatial.QhullError:  # a sliver whose vertices lie on one line
        return np.empty((0, 3, 2))
    return np.asarray(X[corners[shapely.contains_xy(unit, U[corners].mean(axis=1))]])


def _without_pinholes(union: shapely.Geometry) -> shapely.Geometry:
    """Close the holes that stay where a fold makes neighbouring images disagree."""
    least = _PINHOLE * union.area
    polygons = []
    for polygon in parts(union):
        holes = [hole for hole in polygon.interiors if shapely.Polygon(hole).area > least]
        polygons.append(shapely.Polygon(polygon.exterior, holes))
    return shapely.union_all(polygons)


def _flat_triangles(
    triangles: FloatArray, area: shapely.Geometry, size: FloatArray
) -> list[shapely.Geometry]:
    """Return as lines and points the flat triangles that reach beyond an area."""
    unit_area = shapely.transform(area, lambda F: F / size)
    shapely.prepare(unit_area)
    covered = shapely.dwithin(unit_area, shapely.points(triangles / size), _COVERED).all(axis=1)
    triangles = triangles[~covered]
    if not len(triangles):
        return []
    # The longest side of a flat triangle is all of it.
    sides = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2)
    length = np.abs(np.diff(sides, axis=2)[:, :, 0] / size).sum(axis=2)
    longest = sides[np.arange(len(sides)), length.argmax(axis=1)]
    longest = longest[np.argsort(-length.max(axis=1), kind="stable")]
    # Thousands lie on top of each other. Keep those that are the longest to pass through some cell of a grid.
    steps = np.ceil(np.abs(longest[:, 1] - longest[:, 0]).dot(1 / size) / _COVERED).astype(int) + 1
    owner, step = ragged_indices(steps)
    fraction = step / np.maximum(steps - 1, 1)[owner]
    points = longest[owner, 0] + fraction[:, None] * (longest[owner, 1] - longest[owner, 0])
    kept = np.unique(owner[one_per_cell(points / size, _COVERED)])
    return list(shapely.convex_hull(shapely.multipoints(longest[kept])))
