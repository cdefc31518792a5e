"""Put a set together from its traced outline and from what is too thin to trace.

A *solid* piece is a polygon that is more than a cell wide. The others are slivers, lines and points: all
of them in the set, but perhaps only glimpses of one thin part. So pieces that lie close are joined wherever
a tested path leads from one to the other.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import KDTree

from ..._utils.aliases import BoolArray, FloatArray
from ..regions import parts
from . import connectivity as paths
from . import lattice
from .contour import Outline
from .fields import Field
from .pareto_approximation import REACH, SPECK
from .unit_square import Square

TOUCH = 3
"""In the finest cells: marching squares cuts off the tips of corners, up to about this far."""

_SOLID_REACH = 8  # in the finest cells: the longest neck that is sought between two solid pieces
_THIN_REACH = 1 / 10  # of the square: the same from a glimpse of a thin part, which can be far from the next
_NEAREST = 4  # pieces to which a path is tried from each: those on a line, and two to spare
_PATH_HALVINGS = 5
_CURVE_SAMPLE = 48  # vertices that speak for a curve, in the test of whether polygons cover it
_NO_DISTANCE = 1e-12  # of the square: pieces this close share a point but for rounding


class Shape(NamedTuple):
    """A set on the unit square."""

    vertices: FloatArray
    """Those of the outline, some of them moved to the tips of corners."""
    pieces: list[shapely.Geometry]
    rings: list[np.ndarray]
    """Those rings of the outline that bound the pieces."""
    specks: FloatArray
    """A point of each component that has no solid piece."""
    narrows: FloatArray
    """Places where the set, or a gap in it, is too narrow for the lattice to vouch for."""


class Cover:
    """Polygons, with all that lies within `touch` of their vertices."""

    def __init__(self, polygons: list[shapely.Geometry], touch: float) -> None:
        self._polygons, self._touch = np.array(polygons, dtype=object), touch
        self._all = shapely.MultiPolygon(polygons)
        shapely.prepare([self._all, *polygons])
        self._vertices = KDTree(shapely.get_coordinates(self._all), balanced_tree=False, compact_nodes=False)

    def contains(self, U: FloatArray) -> BoolArray:
        """Mark the points that are in a polygon itself."""
        return shapely.intersects_xy(self._all, U)

    def off_outline(self, U: FloatArray) -> FloatArray:
        """Keep the points that are far from every vertex."""
        return U[np.isinf(self._vertices.query(U, distance_upper_bound=self._touch)[0])]

    def misses(self, U: FloatArray) -> FloatArray:
        """Keep the points that are not covered."""
        return self.off_outline(U[~self.contains(U)])

    def holds(self, shape: shapely.Geometry) -> bool:
        """Tell whether a shape is covered, going by some of its vertices and its outermost ones."""
        U = shapely.get_coordinates(shape)
        sample = np.vstack([lattice.at_most(_CURVE_SAMPLE, U), U[U.argmin(axis=0)], U[U.argmax(axis=0)]])
        return not len(self.misses(sample))

    def meetings(self, shape: shapely.Geometry) -> int:
        """Count the polygons that a shape meets, unless there is only one to meet."""
        return int(shapely.intersects(self._polygons, shape).sum()) if len(self._polygons) > 1 else 1


def assemble(
    square: Square,
    field: Field,
    outline: Outline,
    curves: Sequence[shapely.Geometry],
    points: FloatArray,
    n: int,
    draft: bool = False,
) -> Shape:
    """Make the polygons, add such `curves` and `points` of the set as those miss, and join what is joined.

    The points may be neighbours on a lattice with n cells a side.
    """
    outline = outline if draft else _with_tips(outline, curves, points)
    pieces, rings, cracks = _polygons(outline, with_slivers=not draft)
    solid = [is_solid(piece, outline.spacing) for piece in pieces]
    cover = Cover(list(compress(pieces, solid)), TOUCH * outline.spacing)
    thin = [curve for curve in curves if not cover.holds(curve) or cover.meetings(curve) > 1]
    thin += paths.curves(square, field, cover.misses(points), REACH / n, SPECK / n)
    pieces, rings, solid = pieces + thin, rings + [[]] * len(thin), solid + [False] * len(thin)

    groups, bridges, gaps = _join(square, field, np.array(pieces), np.array(solid), outline.spacing)
    kept, specks = [], []
    for group in groups:
        solids = [i for i in group if solid[i]]
        # Crumbs at the tips of one polygon add nothing that can be seen, and it should stay a plain polygon.
        if len(solids) == 1 and all(cover.holds(pieces[i]) for i in group if not solid[i]):
            group = solids
        if not solids:
            specks.append(shapely.get_coordinates(pieces[group[0]])[0])
        kept += group
    wanted = set(kept)
    found = [pieces[i] for i in kept] + [path for i, j, path in bridges if i in wanted and j in wanted]
    own_rings = {id(ring): ring for i in kept for ring in rings[i]}
    return Shape(
        outline.inner, found, list(own_rings.values()), np.reshape(specks, (-1, 2)), np.vstack([gaps, cracks])
    )


def _with_tips(outline: Outline, curves: Sequence[shapely.Geometry], points: FloatArray) -> Outline:
    """Move a vertex out to each point, or end of a curve, in a corner that marching has cut off."""
    ends = [shape if shape.length == 0 else shape.boundary for shape in curves]
    tips = np.vstack([shapely.get_coordinates(ends), points])
    if not len(tips) or not outline.shells:
        return outline
    distance, vertex = KDTree(outline.inner, balanced_tree=False).query(
        tips, distance_upper_bound=TOUCH * outline.spacing
    )
    rows = np.flatnonzero(np.isfinite(distance))
    shells = [shapely.Polygon(outline.inner[ring]) for ring in outline.shells] if len(rows) else []
    covered = shapely.STRtree(shells).query(shapely.points(tips[rows]), "intersects")[0]
    rows = np.delete(rows, covered)
    rows = rows[np.argsort(distance[rows])]  # of several for one vertex, the furthest is written last
    inner = outline.inner.copy()
    inner[vertex[rows]] = tips[rows]
    return replace(outline, inner=inner)


def is_solid(piece: shapely.Geometry, spacing: float) -> bool:
    """The mean width of a long shape is twice its area over the length of its rim."""
    return bool(2 * piece.area > spacing * piece.length)


def _polygons(outline: Outline, with_slivers: bool) -> tuple[list[shapely.Geometry], list[list], FloatArray]:
    """Give the valid pieces, the rings of each, and a place in each hole that is too thin to draw."""
    shells = sorted(((ring, shapely.Polygon(outline.inner[ring])) for ring in outline.shells), key=_area)
    tree = shapely.STRtree([polygon for _, polygon in shells])
    rings, cracks = [[ring] for ring, _ in shells], []
    for ring in outline.holes:
        hole = shapely.Polygon(outline.inner[ring])
        point = shapely.Point(outline.outer[ring[0]])
        hosts = [i for i in tree.query(point, "intersects") if shells[i][1].area > hole.area]
        if hosts and is_solid(hole, outline.spacing):
            rings[min(hosts)].append(ring)
        elif hosts and not shapely.dwithin(shells[min(hosts)][1].exterior, point, TOUCH * outline.spacing):
            cracks.append(outline.outer[ring[0]])

    pieces, owners = [], []
    for (shell, *holes), (_, filled) in zip(rings, shells, strict=True):
        polygon = (
            shapely.Polygon(outline.inner[shell], [outline.inner[h] for h in holes]) if holes else filled
        )
        # Where the set is thinner than a vertex is precise, its two sides coincide and are kept as a line.
        for piece in _valid_parts(polygon):
            if with_slivers or is_solid(piece, outline.spacing):
                pieces.append(piece)
                owners.append([shell, *holes])
    return pieces, owners, np.reshape(cracks, (-1, 2))


def _area(shell: tuple[np.ndarray, shapely.Polygon]) -> float:
    return shell[1].area


def _valid_parts(polygon: shapely.Polygon) -> list[shapely.Geometry]:
    if polygon.is_valid:
        return [polygon]
    pieces = parts(shapely.make_valid(polygon))
    is_line = shapely.get_dimensions(pieces) == 1
    return [*pieces[~is_line], *parts(shapely.line_merge(shapely.multilinestrings(pieces[is_line])))]


def _join(
    square: Square, field: Field, pieces: np.ndarray, solid: BoolArray, spacing: float
) -> tuple[list[list[int]], list[tuple[int, int, shapely.LineString]], FloatArray]:
    """Group the connected pieces. Give the groups, the paths that it took, and the narrowest gaps."""
    groups = DisjointSet(range(len(pieces)))
    if len(pieces) < 2:
        return [list(group) for group in groups.subsets()], [], np.empty((0, 2))
    reach = np.maximum(_SOLID_REACH * spacing, np.where(solid, 0, _THIN_REACH))
    i, j = _close_pairs(pieces, reach)
    a, b = (
        shapely.get_coordinates(shapely.shortest_line(pieces[i], pieces[j])).reshape(-1, 2, 2).swapaxes(0, 1)
    )
    distance = np.linalg.norm(b - a, axis=1)
    apart = distance > _NO_DISTANCE
    for pair in zip(i[~apart], j[~apart], strict=True):
        groups.merge(*pair)

    rows = [row for row in np.argsort(distance) if not groups.connected(i[row], j[row])]
    found, passable = paths.connect(square, field, a[rows], b[rows], _PATH_HALVINGS)
    passable[passable] = ~_leans_on_a_third(pieces, found[passable], i[rows][passable], j[rows][passable])
    bridges = [
        (i[row], j[row], shapely.LineString(path))
        for row, path, passes in zip(rows, found, passable, strict=True)
        if passes and groups.merge(i[row], j[row])
    ]
    gaps = [row for row in rows if distance[row] < TOUCH * spacing and not groups.connected(i[row], j[row])]
    return [sorted(group) for group in groups.subsets()], bridges, (a[gaps] + b[gaps]) / 2


def _leans_on_a_third(pieces: np.ndarray, found: FloatArray, i: np.ndarray, j: np.ndarray) -> BoolArray:
    """Mark the paths that run through another piece. Their long steps could cross a short gap beside it."""
    if not len(found):
        return np.zeros(0, dtype=bool)
    step = np.linalg.norm(np.diff(found, axis=1), axis=2).max(axis=1)
    path, piece = shapely.STRtree(pieces).query(shapely.linestrings(found[:, 2:-2]), "dwithin", step / 4)
    return np.isin(np.arange(len(found)), path[(piece != i[path]) & (piece != j[path])])


def _close_pairs(pieces: np.ndarray, reach: FloatArray) -> np.ndarray:
    """Pair each piece with the few nearest within its reach. Boxes give a cheap order of nearness."""
    boxes = shapely.envelope(pieces)
    i, j = shapely.STRtree(boxes).query(boxes, "dwithin", reach)
    i, j = i[i != j], j[i != j]
    order = np.lexsort((shapely.distance(boxes[i], boxes[j]), i))
    i, j = i[order], j[order]
    rank = np.arange(len(i)) - np.searchsorted(i, i)
    near = (rank < _NEAREST) | shapely.intersects(boxes[i], boxes[j])
    i, j = np.unique(np.sort([i[near], j[near]], axis=0), axis=1)
    shapely.prepare(pieces)
    within_reach = shapely.dwithin(pieces[i], pieces[j], np.maximum(reach[i], reach[j]))
    return np.array([i[within_reach], j[within_reach]])
