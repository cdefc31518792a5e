"""Assemble a set from its traced contour and from what is too thin to trace.

A *solid* piece is a polygon that is more than a cell wide. The others are slivers, lines and points: all
of them in the set, but perhaps only fragments of one thin part. So pieces that lie close are joined wherever
a tested path leads from one to the other.
"""

from itertools import compress
from typing import NamedTuple

import numpy as np
import scipy
import shapely
from shapely import Geometry

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.arrays import rank_in_group, subsample
from ..regions import GeometryArray, parts
from .connectivity import LINK_DISTANCE, POINT_SIZE, connect, curve_ends, link_into_curves
from .contour import Contour
from .discretization import Discretization
from .front import ImplicitSet
from .unit_square import UnitSquare

CONTOUR_ERROR = 3
"""In the finest cells: marching squares cuts off the tips of corners, up to about this far."""

_SOLID_BRIDGE = 8  # the longest path that is sought between two solid pieces, counted in the finest cells
# The longest path from a thin fragment, in the unit square: a fragment can be far from the next.
_THIN_BRIDGE = 1 / 10
_N_NEAREST = 4  # pieces to which a path is tried from each: those on a line, and two to spare
_BRIDGE_HALVINGS = 5  # so that a path is tested at 31 points
_CURVE_SAMPLE = 48  # vertices that stand for a curve, in the test of whether polygons cover it
_ZERO_DISTANCE = 1e-12  # pieces this close in the unit square share a point but for rounding


class Assembly(NamedTuple):
    """A set on the unit square."""

    pieces: list[Geometry]
    vertices: FloatArray
    """The inner vertices of the contour, some of them moved to the tips of corners."""
    rings: list[IntArray]
    """The rings of the contour that bound the pieces."""
    thin_components: FloatArray
    """A point of each component that has no solid piece."""
    narrow_gaps: FloatArray
    """Points in holes, or between pieces, that are too narrow for the lattice to vouch for."""


class BufferedPolygons:
    """Polygons, with all that lies within `buffer` of their vertices."""

    def __init__(self, polygons: list[Geometry], buffer: float) -> None:
        self._polygons, self._buffer = np.array(polygons, dtype=object), buffer
        self.union = shapely.MultiPolygon(polygons)
        shapely.prepare([self.union, *polygons])
        vertices = shapely.get_coordinates(self.union)
        self._tree = scipy.spatial.KDTree(vertices, balanced_tree=False, compact_nodes=False)

    def _far_from_vertices(self, U: FloatArray) -> FloatArray:
        """Return the points that are further than the buffer from every vertex."""
        return U.compress(np.isinf(self._tree.query(U, distance_upper_bound=self._buffer)[0]), axis=0)

    def uncovered(self, U: FloatArray) -> FloatArray:
        """Return the points that lie neither in a polygon nor in the buffer."""
        return self._far_from_vertices(U[~shapely.intersects_xy(self.union, U)])

    def covers(self, shape: Geometry) -> bool:
        """Return whether a shape is covered, going by some of its vertices and its outermost ones."""
        U = shapely.get_coordinates(shape)
        sample = np.vstack([subsample(U, _CURVE_SAMPLE), U[U.argmin(axis=0)], U[U.argmax(axis=0)]])
        return not len(self.uncovered(sample))

    def are_joined_by(self, shape: Geometry) -> bool:
        """Return whether a shape meets more than one polygon."""
        return len(self._polygons) > 1 and bool(shapely.intersects(self._polygons, shape).sum() > 1)


def assemble(
    grid: Discretization,
    implicit: ImplicitSet,
    contour: Contour,
    curves: list[Geometry],
    points: FloatArray,
    draft: bool,
) -> Assembly:
    """Make the polygons, add those `curves` and `points` of the set that they miss, and join the pieces."""
    contour = contour if draft else _restore_corners(contour, np.vstack([curve_ends(curves), points]))
    pieces, rings, narrow_holes = _rings_to_pieces(contour, with_slivers=not draft)
    solid = [is_solid(piece, contour.spacing) for piece in pieces]
    polygons = BufferedPolygons(list(compress(pieces, solid)), CONTOUR_ERROR * contour.spacing)
    thin = [curve for curve in curves if not polygons.covers(curve) or polygons.are_joined_by(curve)]
    points = polygons.uncovered(points)
    thin += link_into_curves(grid.square, implicit, points, LINK_DISTANCE / grid.n, POINT_SIZE / grid.n)
    pieces, rings, solid = pieces + thin, rings + [[]] * len(thin), solid + [False] * len(thin)

    groups, bridges, gaps = _join(grid.square, implicit, np.array(pieces), np.array(solid), contour.spacing)
    kept, thin_components = [], []
    for group in groups:
        solids = [i for i in group if solid[i]]
        # Fragments at the tips of one polygon add nothing that can be seen, and it should stay a polygon.
        if len(solids) == 1 and all(polygons.covers(pieces[i]) for i in group if not solid[i]):
            group = solids
        if not solids:
            thin_components.append(shapely.get_coordinates(pieces[group[0]])[0])
        kept += group
    is_kept = set(kept)
    found = [pieces[i] for i in kept] + [path for i, j, path in bridges if i in is_kept and j in is_kept]
    kept_rings = list({id(ring): ring for i in kept for ring in rings[i]}.values())
    narrow_gaps = np.vstack([gaps, narrow_holes])
    return Assembly(found, contour.inner, kept_rings, np.reshape(thin_components, (-1, 2)), narrow_gaps)


def is_solid(piece: Geometry, spacing: float) -> bool:
    """Return whether a piece is wider than `spacing`. Its mean width is twice its area over its perimeter."""
    return bool(2 * piece.area > spacing * piece.length)


def _restore_corners(contour: Contour, tips: FloatArray) -> Contour:
    """Move a vertex out to each of these points of the set that lies in a corner which has been cut off."""
    if not len(tips) or not contour.shells:
        return contour
    tree = scipy.spatial.KDTree(contour.inner, balanced_tree=False)
    distance, vertex = tree.query(tips, distance_upper_bound=CONTOUR_ERROR * contour.spacing)
    rows = np.flatnonzero(np.isfinite(distance))
    shells = [shapely.Polygon(contour.inner[ring]) for ring in contour.shells] if len(rows) else []
    covered = shapely.STRtree(shells).query(shapely.points(tips[rows]), "intersects")[0]
    rows = np.delete(rows, covered)
    rows = rows[np.argsort(distance[rows])]  # a vertex's furthest row is written last
    inner = contour.inner.copy()
    inner[vertex[rows]] = tips[rows]
    return contour._replace(inner=inner)


def _rings_to_pieces(
    contour: Contour, with_slivers: bool
) -> tuple[list[Geometry], list[list[IntArray]], FloatArray]:
    """Return the valid pieces, the rings of each, and a point in each hole that is too thin to draw."""
    shells = [(ring, shapely.Polygon(contour.inner[ring])) for ring in contour.shells]
    shells.sort(key=lambda shell: shell[1].area)  # so that a hole goes to the smallest shell around it
    rings, filled = [[ring] for ring, _ in shells], [polygon for _, polygon in shells]
    tree, error = shapely.STRtree(filled), CONTOUR_ERROR * contour.spacing
    narrow_holes = []
    for ring in contour.holes:
        hole = shapely.Polygon(contour.inner[ring])
        point = shapely.Point(contour.outer[ring[0]])
        hosts = [i for i in tree.query(point, "intersects") if filled[i].area > hole.area]
        if hosts and is_solid(hole, contour.spacing):
            rings[min(hosts)].append(ring)
        elif hosts and not shapely.dwithin(filled[min(hosts)].exterior, point, error):
            narrow_holes.append(contour.outer[ring[0]])

    pieces, rings_of_pieces = [], []
    for (shell, *holes), polygon in zip(rings, filled, strict=True):
        if holes:
            polygon = shapely.Polygon(contour.inner[shell], [contour.inner[hole] for hole in holes])
        for piece in _valid_parts(polygon):
            if with_slivers or is_solid(piece, contour.spacing):
                pieces.append(piece)
                rings_of_pieces.append([shell, *holes])
    return pieces, rings_of_pieces, np.reshape(narrow_holes, (-1, 2))


def _valid_parts(polygon: shapely.Polygon) -> list[Geometry]:
    """Repair a polygon. Where it is thinner than a vertex is precise, its sides coincide and give a line."""
    if polygon.is_valid:
        return [polygon]
    pieces = parts(shapely.make_valid(polygon))
    if polygon.interiors:  # that repair fills a hole which shares a line with the shell
        area = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
        pieces = np.r_[parts(area), parts(shapely.difference(polygon.boundary, area))]
    is_line = shapely.get_dimensions(pieces) == 1
    return [*pieces[~is_line], *parts(shapely.line_merge(shapely.multilinestrings(pieces[is_line])))]


def _join(
    square: UnitSquare, implicit: ImplicitSet, pieces: GeometryArray, solid: BoolArray, spacing: float
) -> tuple[list[list[int]], list[tuple[int, int, shapely.LineString]], FloatArray]:
    """Group the connected pieces by Kruskal's algorithm, with tested paths as the edges.

    Return the groups, the paths that it took with the two pieces of each, and a point in each narrow gap.
    """
    if len(pieces) < 2:
        return [[0]] * len(pieces), [], np.empty((0, 2))
    groups = scipy.cluster.hierarchy.DisjointSet(range(len(pieces)))
    i, j = close_pairs(pieces, np.maximum(_SOLID_BRIDGE * spacing, np.where(solid, 0, _THIN_BRIDGE)))
    shortest = shapely.shortest_line(pieces[i], pieces[j])
    a, b = shapely.get_coordinates(shortest).reshape(-1, 2, 2).swapaxes(0, 1)
    distance = np.linalg.norm(b - a, axis=1)
    apart = distance > _ZERO_DISTANCE
    for pair in zip(i[~apart], j[~apart], strict=True):
        groups.merge(*pair)

    rows = [row for row in np.argsort(distance) if not groups.connected(i[row], j[row])]
    paths, valid = connect(square, implicit, a[rows], b[rows], _BRIDGE_HALVINGS)
    valid[valid] = ~_meets_third_piece(pieces, paths[valid], i[rows][valid], j[rows][valid])
    bridges = []
    for row, path in compress(zip(rows, paths, strict=True), valid):
        if groups.merge(i[row], j[row]):
            bridges.append((i[row], j[row], shapely.LineString(path)))
    narrow = distance < CONTOUR_ERROR * spacing
    gaps = [row for row in rows if narrow[row] and not groups.connected(i[row], j[row])]
    return [sorted(group) for group in groups.subsets()], bridges, (a[gaps] + b[gaps]) / 2


def _meets_third_piece(pieces: GeometryArray, paths: FloatArray, i: IntArray, j: IntArray) -> BoolArray:
    """Mark the paths from piece i to piece j that run through another. Their steps could skip a gap by it."""
    if not len(paths):
        return np.zeros(0, dtype=bool)
    step = np.linalg.norm(np.diff(paths, axis=1), axis=2).max(axis=1)
    path, piece = shapely.STRtree(pieces).query(shapely.linestrings(paths[:, 2:-2]), "dwithin", step / 4)
    return np.isin(np.arange(len(paths)), path[(piece != i[path]) & (piece != j[path])])


def close_pairs(pieces: GeometryArray, max_distance: FloatArray) -> tuple[IntArray, IntArray]:
    """Pair each piece with the few nearest within its `max_distance`, going by their bounding boxes."""
    boxes = shapely.envelope(pieces)
    i, j = shapely.STRtree(boxes).query(boxes, "dwithin", max_distance)
    i, j = i[i != j], j[i != j]
    order = np.lexsort((shapely.distance(boxes[i], boxes[j]), i))
    i, j = i[order], j[order]
    near = (rank_in_group(i) < _N_NEAREST) | shapely.intersects(boxes[i], boxes[j])
    i, j = np.unique(np.sort([i[near], j[near]], axis=0), axis=1)
    shapely.prepare(pieces)
    close = shapely.dwithin(pieces[i], pieces[j], np.maximum(max_distance[i], max_distance[j]))
    return i[close], j[close]
