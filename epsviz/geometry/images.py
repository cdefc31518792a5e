"""Carry a set to objective space."""

import numpy as np
import shapely
from scipy.spatial import Delaunay, QhullError

from .._utils.aliases import FloatArray
from ..dominance import is_pareto
from ..problem import Problem
from ._base.grid_map import Ruler, spans_decades
from ._base.isolated_points import lone_places
from ._base.values import jumps, values_in_q
from ._solver2d.lattice import each_of, one_per_cell
from ._solver2d.unit_square import Square
from .intervals import Interval, IntervalSet
from .regions import Region, parts
from .sets import in_plane, pareto_set

_CURVE_POINTS = 2001  # on an interval: two for each pixel of a wide panel
_INSIDE_OPEN_END = 1e-9  # of an interval's length, since F may have jumped at the end itself
_TRIANGLES, _LEAST_TRIANGLES = 4000, 200  # inner vertices for a whole set, and for its smallest polygon
_FINEST_STEP = 1 / 500  # of a polygon's box, which limits the lattice under a thin polygon
_FOLD_POINTS = 1000
_VISIBLE_JUMP = 1e-3  # of a curve's image
_SAG, _LONG = 0.25, 5  # of a triangle's image, and times the usual size: the marks of a jump
_COLLAPSED = 1e-14  # of the box around an image: a triangle with less area is a line, but for rounding
_PINHOLE = 1e-5  # of an image's area
_COVERED = 1e-3  # of the box around an image: a line this close to its area adds nothing


def image(problem: Problem, shape: IntervalSet | Region) -> shapely.Geometry:
    """Give F(shape) for two objectives, up to its closure, as shapely geometry in objective space.

    Intervals and curves become lines. Polygons are cut into some thousands of triangles, whose images
    are joined. Where F collapses those, their images are lines too.
    """
    pieces: list[shapely.Geometry] = []
    if isinstance(shape, IntervalSet):
        (lone,) = lone_places(problem)
        for lo, hi in (ends for part in shape.components for ends in _closed_pieces(part, lone)):
            pieces += _interval_image(problem, lo, hi)
    else:
        all_parts = parts(shape.geometry)
        least = min(_LEAST_TRIANGLES, _TRIANGLES // max(len(all_parts), 1) + 1)
        # F folds over along the Pareto set, so vertices there keep the front sharp.
        fold = (
            shapely.get_coordinates(in_plane(pareto_set(problem)).geometry)
            if shape.area
            else np.empty((0, 2))
        )
        fold = fold[:: len(fold) // _FOLD_POINTS + 1]
        for part in all_parts:
            if part.area:
                count = int(_TRIANGLES * part.area / shape.area) + least
                pieces += _polygon_image(problem, part, _triangles(problem, part, count, fold))
            else:
                pieces += _curve_image(problem, shapely.get_coordinates(part))
    areas = [piece for piece in pieces if piece.area]
    thin = [part for piece in pieces if not piece.area for part in parts(piece)]
    if areas and not thin:
        return shapely.union_all(areas)
    return shapely.GeometryCollection([*parts(shapely.union_all(areas)), *thin])


def beaten_zone(front: FloatArray, eps: FloatArray, top: FloatArray) -> shapely.Geometry:
    """Give the part of the objective plane, up to the corner `top`, that front + ε dominates."""
    corners = front[is_pareto(front)] + eps
    corners = corners[np.argsort(corners[:, 0])]
    right, up = np.maximum(top, corners.max(axis=0)) + np.ptp(np.vstack([corners, top]), axis=0)
    x = np.r_[corners[:, 0].repeat(2), right, right]
    y = np.r_[up, corners[:, 1].repeat(2), up]
    return shapely.Polygon(np.column_stack([x, y]))


def _pairs(problem: Problem, X: FloatArray) -> FloatArray:
    """Evaluate two objectives, with NaN where the point is infeasible or a value is infinite."""
    F = values_in_q(problem, X.clip(*problem.bounds.T))
    if F.shape[1] != 2:
        raise ValueError(f"the image is computed for two objectives, and problem has {F.shape[1]}")
    return np.where(np.isinf(F), np.nan, F)


def _closed_pieces(part: Interval, lone: FloatArray) -> list[tuple[float, float]]:
    """Stop just short of an interval's open ends, and cut out the numbers where F has a value of its own."""
    hair = _INSIDE_OPEN_END * (part.hi - part.lo)
    lo, hi = part.lo + hair * (not part.lo_closed), part.hi - hair * (not part.hi_closed)
    lone = lone[(lo < lone) & (lone < hi)]
    return list(zip(np.r_[lo, lone + hair, lone], np.r_[lone - hair, hi, lone], strict=True))


def _interval_image(problem: Problem, lo: float, hi: float) -> list[shapely.Geometry]:
    spacing = np.geomspace if spans_decades(lo, hi) else np.linspace
    return _curve_image(problem, np.unique(spacing(lo, hi, _CURVE_POINTS))[:, None])


def _curve_image(problem: Problem, X: FloatArray) -> list[shapely.Geometry]:
    F = _pairs(problem, X)
    F = F[~np.isnan(F).any(axis=1)]
    if not len(F):
        return []
    runs = np.split(F, jumps(F, _VISIBLE_JUMP * np.ptp(F, axis=0)))
    return [shapely.LineString(run) if np.ptp(run, axis=0).any() else shapely.Point(run[0]) for run in runs]


def _polygon_image(problem: Problem, polygon: shapely.Polygon, X: FloatArray) -> list[shapely.Geometry]:
    triangles = _pairs(problem, X.reshape(-1, 2)).reshape(X.shape)
    # A triangle across a jump has the image of its centre far from the centre of its image.
    sag = np.abs(_pairs(problem, X.mean(axis=1)) - triangles.mean(axis=1))
    usable = ~np.isnan(triangles).any(axis=(1, 2))
    if not usable.any():
        return _curve_image(problem, shapely.get_coordinates(polygon.exterior))
    spread = np.ptp(triangles, axis=1)
    torn = (sag > _SAG * spread) & (spread > _LONG * np.median(spread[usable], axis=0))
    triangles = triangles[usable & ~torn.any(axis=1)]

    shapes = shapely.convex_hull(shapely.multipoints(triangles))
    size = np.ptp(triangles, axis=(0, 1))
    solid = shapely.area(shapes) > _COLLAPSED * size.prod()
    area = _without_pinholes(shapely.union_all(shapes[solid]))
    return [area, *_collapsed(triangles[~solid], area, np.where(size > 0, size, 1))]


def _triangles(problem: Problem, polygon: shapely.Polygon, count: int, fold: FloatArray) -> FloatArray:
    """Cut a polygon into triangles with about `count` inner vertices, as (triangles, 3, 2)."""
    low, high = np.reshape(polygon.bounds, (2, 2))
    square = Square(problem, [Ruler(*ends) for ends in zip(low, high, strict=True)])  # it spreads out decades
    unit = shapely.transform(polygon, square.to_square)
    step = max(np.sqrt(unit.area / count), _FINEST_STEP)
    inner = np.vstack([square.to_box(np.mgrid[0:1:step, 0:1:step].reshape(2, -1).T), fold])
    # The vertices keep their own coordinates: a trip to the square and back can round them out of Q.
    X = np.vstack([shapely.get_coordinates(polygon), inner[shapely.contains_xy(polygon, inner)]])
    U = square.to_square(X)
    try:
        corners = Delaunay(U).simplices
    except QhullError:  # a sliver whose vertices lie on one line
        return np.empty((0, 3, 2))
    return X[corners[shapely.contains_xy(unit, U[corners].mean(axis=1))]]


def _without_pinholes(union: shapely.Geometry) -> shapely.Geometry:
    """Close the holes that stay where a fold makes neighbouring images disagree."""
    least = _PINHOLE * union.area
    return shapely.union_all(
        [
            shapely.Polygon(p.exterior, [hole for hole in p.interiors if shapely.Polygon(hole).area > least])
            for p in parts(union)
        ]
    )


def _collapsed(triangles: FloatArray, area: shapely.Geometry, size: FloatArray) -> list[shapely.Geometry]:
    """Give as lines and points the flat triangles that reach beyond an area."""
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
    owner, step = each_of(steps)
    share = step / np.maximum(steps - 1, 1)[owner]
    points = longest[owner, 0] + share[:, None] * (longest[owner, 1] - longest[owner, 0])
    kept = np.unique(owner[one_per_cell(points / size, _COVERED)])
    return list(shapely.convex_hull(shapely.multipoints(longest[kept])))
