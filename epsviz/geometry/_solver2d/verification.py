"""Check a set of two variables at points which had no part in computing it: random ones, and the `probes`.

The points test the discretization, since none may lie far below the sampled front, and the contour, since
the polygons must hold just those that the front does not −ε-dominate.
"""

from functools import cached_property

import numpy as np
import scipy
import shapely

from ..._utils.aliases import FloatArray, IntArray
from .._base.arrays import subsample
from .._base.diagnostics import Diagnostic, Severity, draw_test_points, failed_checks
from .._base.values import finite_values
from ..verdicts import Standing
from . import lattice
from .assembly import CONTOUR_ERROR, BufferedPolygons, close_pairs, is_solid
from .connectivity import midpoints_in_set
from .discretization import Discretization
from .front import SampledFront
from .probes import probe_points
from .tracing import TracedSet

# Fractions of ε by which the front may be off: anywhere, and in the gaps between the points of its sample.
_SLIGHT, _GROSS = 0.02, 0.1
_PARETO_FRONT_ERROR = 2e-3  # how far the front may be off for ε = 0, relative to the scale: about a pixel
_GAP_FACTOR = 2  # times the front's usual gap: the widest that a random sample leaves
# The margin that is ignored, relative to the scale: a hundred times the usual tie tolerance.
_NEGLIGIBLE = 1e-8
_MAX_THIN = 4  # thin components, as the arms of a thin Q may be. More are taken for fragments of one.
_PARETO_SAMPLE = 64  # points of the front that a set must hold: enough to notice a lost fiftieth
_NEAR = 8  # cells of the lattice: a thread across a wider gap between two pieces is found by the probes
# The share of the sampled Pareto points that may be missing, as happens where F is all but flat.
_MAX_LOST = 0.05


class Verifier:
    """The test points for one discretization, on the unit square."""

    def __init__(self, grid: Discretization) -> None:
        self._grid, square = grid, grid.square
        anchors = square.to_box(np.vstack([grid.pareto.seeds, grid.between_nodes]))
        self._U = square.to_unit(draw_test_points(square.grid_maps, anchors))
        self._F = square.values(self._U)
        feasible = ~np.isnan(self._F[:, 0])
        self._g = np.full(len(self._U), np.nan)  # NaN fails every comparison below
        self._g[feasible] = grid.front.best_margin(self._F[feasible])[0]
        # By how much g at each point lies below the lattice's estimate for its cell.
        self._undershoot = grid.min_g[np.searchsorted(grid.cells, lattice.cell_of(self._U, grid.n))] - self._g
        self._pareto_sample = subsample(grid.front.U[np.argsort(grid.front.U[:, 0])], _PARETO_SAMPLE)

    @cached_property
    def _probes(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The feasible probes on the unit square, with F and g there."""
        square = self._grid.square
        X = probe_points(self._grid)
        X = X[square.problem.is_feasible(X)]
        F = finite_values(square.problem, X)  # not by way of the square, which could move a point off a jump
        return square.to_unit(X), F, self._grid.front.best_margin(F)[0]

    def diagnose(self, eps: FloatArray, traced: TracedSet) -> list[Diagnostic]:
        """Return the checks that a traced set fails as P_{Q,ε}, in the problem's own coordinates."""
        grid, scaled_eps = self._grid, eps / self._grid.scale
        far_below, just_below = self._below_front(eps, traced)
        allowed = _SLIGHT * scaled_eps[scaled_eps > 0].min() if eps.any() else _PARETO_FRONT_ERROR
        ripple = max(allowed, _GAP_FACTOR * grid.pareto.front_gap, _NEGLIGIBLE)  # gaps make g uneven
        rough = (self._undershoot > ripple) & (self._g - self._undershoot < scaled_eps.max())

        errors = {"a point does better than the computed front": far_below}
        hints = {
            "the front is coarse beside ε": just_below,
            "F varies within a cell of the grid": self._U[rough],
        }
        found = failed_checks(Severity.WRONG_DISCRETIZATION, errors) + failed_checks(Severity.HINT, hints)
        found += self._check_contour(eps, traced) if eps.any() else self._check_pareto_set(traced)
        return [diagnostic._replace(points=grid.square.to_box(diagnostic.points)) for diagnostic in found]

    def _check_contour(self, eps: FloatArray, traced: TracedSet) -> list[Diagnostic]:
        """Compare the pieces of a set with the verdicts on the test points, for an ε that is not 0."""
        pieces, polygons = traced.assembly.pieces, _buffered_area(traced)
        U, F, g = map(np.concatenate, zip((self._U, self._F, self._g), self._probes, strict=True))
        standing, drawn = self._standings(F, g, eps), shapely.intersects_xy(polygons.union, U)
        inside = standing <= Standing.EQUAL
        # A probe can hit a lone point of the open boundary, which the polygons rightly hold.
        outside = np.where(np.arange(len(U)) < len(self._U), ~inside, standing == Standing.BEATEN)
        members = np.vstack([U[inside & ~drawn], self._between_pieces(traced)])
        thin = traced.assembly.thin_components
        thin = thin[traced.implicit(thin)[1] < -_NEGLIGIBLE] if len(thin) else thin  # a mere tie has no width
        areas = shapely.area(pieces)
        solid = [is_solid(piece, traced.contour.spacing) for piece in pieces]
        is_fragmented = len(thin) > _MAX_THIN and areas[solid].sum() < areas.sum() / 2
        errors = {
            "it is too thin to outline, and falls into shreds": thin if is_fragmented else thin[:0],
            "it lacks a Pareto point": _missed(traced, polygons, self._pareto_sample),
            "it lacks a point that is in it": _missed(traced, polygons, members),
            "it holds a point that is out": _far_from_contour(traced, polygons, U[drawn & outside]),
        }
        hints = {
            "a piece is too small to outline": thin,
            "a gap is too narrow to outline": traced.assembly.narrow_gaps,
            "too many cells may hold a piece": traced.contour.unresolved,
        }
        return failed_checks(Severity.WRONG_CONTOUR, errors) + failed_checks(Severity.HINT, hints)

    def _check_pareto_set(self, traced: TracedSet) -> list[Diagnostic]:
        """Check that the Pareto set holds the front's points, and has no tiny piece beside a narrow gap."""
        lost = _missed(traced, _buffered_area(traced), self._pareto_sample)
        errors = {"it lacks a Pareto point": lost} if len(lost) > _MAX_LOST * len(self._pareto_sample) else {}
        spacing, gaps = traced.contour.spacing, traced.assembly.narrow_gaps
        tiny = shapely.STRtree([piece for piece in traced.assembly.pieces if piece.length < spacing])
        near = tiny.query(shapely.points(gaps), "dwithin", CONTOUR_ERROR * spacing)[0]
        hints = {"a curve falls into crumbs": gaps[np.unique(near)]}
        return failed_checks(Severity.WRONG_DISCRETIZATION, errors) + failed_checks(Severity.HINT, hints)

    def _below_front(self, eps: FloatArray, traced: TracedSet) -> tuple[FloatArray, FloatArray]:
        """Return the test points that lie far below the front, and those that lie a little below it.

        From three objectives on, the front is a surface and its sample has wide gaps. Contours mostly depend
        on its edges, though, so a point in such a gap counts only if it would move the contour.
        """
        grid, below = self._grid, self._g < 0
        U, F, g = self._U[below], self._F[below], self._g[below]
        in_gap = g > -_GAP_FACTOR * grid.pareto.front_gap
        if not eps.any():
            return U[(g < -_PARETO_FRONT_ERROR) & ~(in_gap & (len(eps) > 2))], U[:0]
        raised = F + _NEGLIGIBLE * grid.front.ties.local_scale(F, eps)
        slight = grid.front.best_margin(raised + _SLIGHT * eps)[0] < 0
        gross = grid.front.best_margin(raised + _GROSS * eps)[0] < 0
        if len(eps) <= 2:
            return U[gross | (slight & ~in_gap)], U[slight]
        far_below = U[slight & ~in_gap]
        if (rows := gross & in_gap).any():
            in_gaps = SampledFront(grid.square, U[rows], F[rows], grid.scale, grid.front.ties)
            margin, row = in_gaps.best_margin(grid.square.values(traced.contour.inner) - (1 + _GROSS) * eps)
            far_below = np.vstack([far_below, in_gaps.U[row[margin > _NEGLIGIBLE]]])
        return far_below, U[:0]

    def _between_pieces(self, traced: TracedSet) -> FloatArray:
        """Return points of a set that lie midway between two of its polygons which nearly touch."""
        polygons = np.array([piece for piece in traced.assembly.pieces if piece.area])
        if len(polygons) < 2:
            return self._U[:0]
        i, j = close_pairs(polygons, np.full(len(polygons), _NEAR / self._grid.n))
        if not len(i):
            return self._U[:0]
        ends = shapely.get_coordinates(shapely.shortest_line(polygons[i], polygons[j]))
        midpoints, found = midpoints_in_set(self._grid.square, traced.implicit, ends[0::2], ends[1::2])
        return midpoints.compress(found, axis=0)

    def _standings(self, F: FloatArray, g: FloatArray, eps: FloatArray) -> IntArray:
        """Return the `Standing` of each value F. For most, g decides that without a new search."""
        scaled_eps = eps / self._grid.scale
        low, high = scaled_eps.min() - _NEGLIGIBLE, scaled_eps.max() + _NEGLIGIBLE
        standing = np.where(g < low, Standing.CLEAR, Standing.BEATEN)
        undecided = (low <= g) & (g <= high)
        standing[undecided] = self._grid.front.classify(F[undecided], eps)[0]
        return standing


def _buffered_area(traced: TracedSet) -> BufferedPolygons:
    """Return the pieces of a set that have an area, buffered by the error of its contour."""
    polygons = [piece for piece in traced.assembly.pieces if piece.area]
    return BufferedPolygons(polygons, CONTOUR_ERROR * traced.contour.spacing)


def _far_from_contour(traced: TracedSet, polygons: BufferedPolygons, U: FloatArray) -> FloatArray:
    """Return the points of U that the error of a contour cannot explain. The edge of the box has no error."""
    if not len(U):
        return U
    outer = traced.contour.outer[np.concatenate([np.empty(0, dtype=int), *traced.assembly.rings])]
    corners = shapely.get_coordinates(polygons.union)
    in_box = outer[((0 <= outer) & (outer <= 1)).all(axis=1)]
    vertices = np.vstack([in_box, corners[((0 < corners) & (corners < 1)).all(axis=1)]])
    distance = scipy.spatial.KDTree(vertices, balanced_tree=False).query(U)[0]
    return U.compress(distance > CONTOUR_ERROR * traced.contour.spacing, axis=0)


def _missed(traced: TracedSet, polygons: BufferedPolygons, U: FloatArray) -> FloatArray:
    """Return the points of U that neither a set's `polygons` nor its lines and points come near."""
    U = polygons.uncovered(U)
    thin = shapely.STRtree([piece for piece in traced.assembly.pieces if not piece.area])
    near = thin.query(shapely.points(U), "dwithin", CONTOUR_ERROR * traced.contour.spacing)[0]
    return np.delete(U, near, axis=0)
