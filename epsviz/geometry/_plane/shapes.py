"""Turn outlines and loose points on the unit square into Regions in the problem's own coordinates."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from ..._checks import Floats, Mask
from .._numerics import ULP, graph_components, simplest
from ..regions import Region, parts
from .outline import Field, Outline, trace
from .skeleton import across_jumps, link, one_per_cell
from .square import Square

_CLOSED, _OPEN, _EDGE = range(3)


def curves(T: Floats, reach: float, speck: float) -> list[shapely.Geometry]:
    """Join points that are within `reach` into curves. A curve no larger than `speck` is its first point."""
    if not len(T):
        return []
    T = T[one_per_cell(T, reach / 16)]
    edges = link(T, reach)
    count, label = graph_components(len(T), edges)
    result = []
    for i in range(count):
        own = T[label == i]
        if np.ptp(own, axis=0).max() <= speck:
            result.append(shapely.Point(own[0]))
        else:
            result.append(shapely.line_merge(shapely.multilinestrings(T[edges[label[edges[:, 0]] == i]])))
    return result


def region(
    square: Square,
    outline: Outline,
    field: Field,
    belongs: Callable[[Floats], Mask],
    thin: Sequence[shapely.Geometry] = (),
) -> Region:
    """Build a Region. `belongs` tells for values F on the outline whether the set holds them.

    Of the lines and points `thin`, those are added that the polygons have missed or have cut in two.
    """
    polygons = [_valid(shapely.transform(polygon, square.to_box)) for polygon in outline.polygons]
    cover, touch = shapely.MultiPolygon(outline.polygons), 3 * outline.spacing
    shapely.prepare(cover)
    missed = [shape for shape in thin if _adds_something(shape, cover, touch, field)]
    geometry = shapely.MultiPolygon([piece for polygon in polygons for piece in parts(polygon)])
    if missed or not geometry.is_valid:
        geometry = shapely.union_all([*polygons, *shapely.transform(missed, square.to_box)])
    elif len(geometry.geoms) == 1:
        geometry = geometry.geoms[0]

    lines: list[list[Floats]] = [[], [], []]
    if outline.rings:
        kind, X = _kinds(square, outline, field, belongs), square.to_box(outline.inner)
        for ring in outline.rings:
            closed = np.r_[ring, ring[0]]
            segment = np.minimum(kind[closed[:-1]], kind[closed[1:]])
            cuts = np.r_[0, np.flatnonzero(np.diff(segment)) + 1, len(ring)]
            for start, stop in pairwise(cuts):
                lines[segment[start]].append(X[closed[start : stop + 1]])
    closed_part, open_part, edge = (shapely.line_merge(shapely.MultiLineString(part)) for part in lines)
    return Region(geometry, closed_part, open_part, edge, min(touch, 1e-4) * (square.high - square.low).min())


def closed_region(
    square: Square,
    test: Callable[[Floats], Mask],
    cells: np.ndarray,
    n: int,
    seeds: Floats,
    thin: Sequence[shapely.Geometry],
) -> Region:
    """Trace a closed set of which only a yes-or-no test is known, and add the lines and points `thin`."""

    def field(T: Floats) -> tuple[Mask, Floats]:
        return test(T), np.ones(len(T))

    return region(square, trace(field, cells, n, seeds, 4 * n), field, lambda F: ~np.isnan(F[:, 0]), thin)


def _valid(polygon: shapely.Polygon) -> shapely.Geometry:
    return (
        polygon if polygon.is_valid else shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    )


def _adds_something(shape: shapely.Geometry, cover: shapely.MultiPolygon, touch: float, field: Field) -> bool:
    """Tell whether a curve or point of the set lies away from the polygons, or joins two of them."""
    T = shapely.get_coordinates(shape)
    if shapely.dwithin(cover, shapely.points(T[:: len(T) // 24 + 1]), touch).all():
        return shapely.intersects(shape, parts(cover)).sum() > 1
    if len(T) > 1 or cover.is_empty:
        return True
    # A point at the tip of a spike that is too thin for the lattice is no component of its own.
    start, end = shapely.get_coordinates(shapely.shortest_line(shape, cover))
    return not field(np.linspace(start, end, 33)[:-1])[0].all()


def _kinds(square: Square, outline: Outline, field: Field, belongs: Callable[[Floats], Mask]) -> np.ndarray:
    """Tell for each vertex whether the outline there is closed, open, or on the edge of Q."""
    inner, outer = outline.inner, outline.outer
    F, beyond = square.values(inner), square.values(outer)
    kind = np.where(np.isnan(beyond[:, 0]), _EDGE, np.where(belongs(F), _CLOSED, _OPEN))

    # Where F jumps, the outline belongs to whichever side owns the line of the jump itself.
    usual = np.abs(F - square.values(2 * inner - outer))
    steep = np.flatnonzero((np.abs(beyond - F) > 8 * usual + 1e4 * ULP * np.abs(F)).any(axis=1))
    near, far, jump = across_jumps(square, inner[steep], outer[steep], rounds=40)
    if jump.any():
        slack = np.where(inner[steep] != outer[steep], 1e-13 * np.abs(square.problem.bounds).max(axis=1), 0)
        on_line = square.to_square(simplest(square.to_box((near + far) / 2)[jump], slack[jump]))
        kind[steep[jump]] = np.where(field(on_line)[0], _CLOSED, _OPEN)
    return kind
