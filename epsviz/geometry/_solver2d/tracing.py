"""Compute the paper's sets for one ε on a `Discretization`.

Each function describes its set implicitly, chooses the cells that its contour may cross, and lists the curves
and points that belong to it and may be too thin for those cells. `_finish` makes a `Region` of these.
The argument `density` multiplies the number of cells on a contour.
"""

from collections.abc import Container
from typing import NamedTuple

import numpy as np
import scipy
import shapely

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.arrays import subsample
from .._base.numerics import Predicate, pattern_search
from ..regions import Region, parts
from ..verdicts import INSIDE, Standing
from . import lattice
from .assembly import Assembly, assemble
from .boundary import to_region
from .contour import Contour, trace_contour
from .discretization import Discretization
from .front import ImplicitSet, SampledFront
from .pareto_approximation import MAX_SEEDS

# Cells on a contour, for each cell along a side of the first lattice.
_CELLS = 6  # about one for each pixel of a set that fills a panel
_DRAFT_CELLS = 1
# The refinement of the first grid for a set without a margin, whose test may need costly gradients.
_PREDICATE_CELLS = 4

_DRAFT_COARSENING = 4  # cells a side that a draft takes as one, where three objectives make each test slow
_ZOOM_CELLS = 48  # at least this many across the box of a zoomed view, before any refinement
_MAX_STARTS = 400  # local minima of the margin, from which a piece smaller than a cell is sought
_MIN_PIECE = 1e-3  # the smallest such piece that is sought, relative to the finest cell
# The error of F at a contour's vertices, relative to the scale, beside the front's own gaps.
_VERTEX_ERROR = 1e-6
# A step, in cells of the first grid: a contour whose margin is more than F changes over this is on a jump.
_TIE_STEP = 0.1
_NO_POINTS = np.empty((0, 2))


class TracedSet(NamedTuple):
    """A set, with the intermediate results that `verification` checks."""

    region: Region
    implicit: ImplicitSet
    contour: Contour
    assembly: Assembly


def trace_set(
    grid: Discretization, eps: FloatArray, standings: Container[int], draft: bool, density: int
) -> TracedSet:
    """Trace the points of some `standings`, which include CLEAR, for an ε that is not 0."""
    implicit, within = grid.front.implicit_set(eps, standings), grid.lies_within(eps)
    cells = grid.cells[grid.may_meet(eps) & ~within]
    n, wanted = grid.n, _wanted_cells(grid, draft, density)
    if draft and len(eps) > 2 and n % _DRAFT_COARSENING == 0:
        cells = lattice.unique(lattice.cell_of(lattice.position(cells, n), n // _DRAFT_COARSENING))
        n, wanted = n // _DRAFT_COARSENING, wanted // _DRAFT_COARSENING
    between_nodes = _members(implicit, grid.between_nodes)
    seeds = np.vstack([grid.pareto.seeds, between_nodes])
    contour = trace_contour(implicit, cells, n, seeds, wanted, within.sum() / grid.n**2, draft)

    points = _members(implicit, np.vstack([grid.minima, between_nodes, _polish_minima(implicit, contour)]))
    curves = grid.pareto.curves + _paths_within(implicit, grid.pareto.thin_paths)
    return _finish(grid, implicit, contour, curves, points, _closed_test(grid, eps, standings), draft)


def trace_pareto_set(grid: Discretization) -> TracedSet:
    """Trace the Pareto set: curves and points, and polygons where it has an area."""
    implicit = grid.front.implicit_pareto_set()

    def is_optimal(U: FloatArray) -> BoolArray:
        inside = implicit(U)[0]
        inside[inside] = grid.square.is_critical(U[inside])
        return inside

    seeds = subsample(grid.pareto.area_points, MAX_SEEDS)
    contour = _trace_predicate(grid, is_optimal, (grid.min_g <= 0) & (len(seeds) > 0), seeds)
    return _finish(grid, implicit, contour, grid.pareto.curves, _NO_POINTS, _always_closed)


def trace_classical_set(grid: Discretization, eps: FloatArray, draft: bool, density: int) -> Region:
    """Trace the set of equation (1), for an ε that is not 0."""
    implicit, is_closed = _classical_tests(grid, eps)
    cells, wanted = grid.cells[grid.may_meet(eps)], _wanted_cells(grid, draft, density)
    contour = trace_contour(implicit, cells, grid.n, grid.pareto.seeds, wanted)
    return _finish(grid, implicit, contour, grid.pareto.curves, _NO_POINTS, is_closed, draft).region


def trace_in_box(
    grid: Discretization, eps: FloatArray, box: FloatArray, classical: bool, draft: bool
) -> Region:
    """Trace the part in a box of P_{Q,ε}, or of the classical set, as finely as a whole set is otherwise.

    Where the box cuts the set, the contour is no true boundary, so its being open or closed means nothing.
    """
    low, high = grid.square.to_unit(box.T)
    if classical:
        whole, is_closed = _classical_tests(grid, eps)
    else:
        whole, is_closed = grid.front.implicit_set(eps, INSIDE), _closed_test(grid, eps, INSIDE)

    def in_box(U: FloatArray) -> BoolArray:
        return np.asarray(((low <= U) & (U <= high)).all(axis=1))

    def implicit(U: FloatArray) -> tuple[BoolArray, FloatArray]:
        inside, margin = whole(U)
        return inside & in_box(U), margin

    doublings = np.ceil(np.log2(_ZOOM_CELLS / grid.n / (high - low).max()))
    n = grid.n * 2 ** int(max(0, doublings))
    first, last = np.floor(np.clip([low, high], 0, 1) * n).astype(int)
    cells, seeds = lattice.block(first - 1, last).ravel(), grid.pareto.seeds[in_box(grid.pareto.seeds)]
    contour = trace_contour(implicit, cells, n, seeds, _wanted_cells(grid, draft, 1))
    curves = [piece for piece in shapely.clip_by_rect(grid.pareto.curves, *low, *high) if not piece.is_empty]
    return _finish(grid, implicit, contour, curves, _members(implicit, grid.minima), is_closed, draft).region


def trace_ties(grid: Discretization, eps: FloatArray, standings: Container[int], density: int) -> Region:
    """Trace the points of some `standings` that are EQUAL or TIED, and so have the margin 0.

    They are extrema and plateaus of F and, unless ε is 0, the closed boundary of the set that also has the
    CLEAR points, except where that boundary lies on a jump.
    """
    implicit, lines = grid.front.implicit_set(eps, standings), []
    if eps.any():
        with_clear = [s for s in Standing if s == Standing.CLEAR or s in standings]
        for line in parts(trace_set(grid, eps, with_clear, False, density).region.closed_boundary):
            U = grid.square.to_unit(shapely.get_coordinates(line))
            tied = np.abs(implicit(U)[1]) <= _smooth_change(grid, U) + grid.pareto.curve_gap + _VERTEX_ERROR
            runs = np.split(np.arange(len(U)), np.flatnonzero(np.diff(tied)) + 1)
            lines += [shapely.LineString(U[run]) for run in runs if tied[run[0]] and len(run) > 1]

    tied_nodes = implicit(lattice.position(grid.cells, grid.n))[0].reshape(grid.n + 2, -1)
    has_plateau = scipy.ndimage.minimum_filter(tied_nodes, 2).any()
    contour = _trace_predicate(grid, lambda U: implicit(U)[0], grid.may_meet(eps) & has_plateau, _NO_POINTS)
    return _finish(grid, implicit, contour, lines, _members(implicit, grid.extrema), _always_closed).region


def _finish(
    grid: Discretization,
    implicit: ImplicitSet,
    contour: Contour,
    curves: list[shapely.Geometry],
    points: FloatArray,
    is_closed: Predicate,
    draft: bool = False,
) -> TracedSet:
    """Assemble a set from its contour and its thin parts, and map it to the problem's own coordinates."""
    assembly = assemble(grid, implicit, contour, curves, points, draft)
    region = to_region(grid.square, implicit, contour, assembly, is_closed)
    return TracedSet(region, implicit, contour, assembly)


def _wanted_cells(grid: Discretization, draft: bool, density: int) -> int:
    return grid.n * (_DRAFT_CELLS if draft else _CELLS * density)


def _trace_predicate(grid: Discretization, test: Predicate, where: BoolArray, seeds: FloatArray) -> Contour:
    """Trace a set that has a test and no margin, in the cells that `where` marks."""
    wanted = _PREDICATE_CELLS * grid.n
    return trace_contour(lambda U: (test(U), np.ones(len(U))), grid.cells[where], grid.n, seeds, wanted)


def _members(implicit: ImplicitSet, U: FloatArray) -> FloatArray:
    """Return the points of U that are in a set."""
    return U[implicit(U)[0]]


def _paths_within(implicit: ImplicitSet, paths: FloatArray) -> list[shapely.Geometry]:
    """Merge into lines those short paths, given as (paths, points, 2), that lie in a set."""
    if not len(paths):
        return []
    inside = implicit(paths.reshape(-1, 2))[0].reshape(len(paths), -1).all(axis=1)
    return list(parts(shapely.line_merge(shapely.multilinestrings(paths[inside])))) if inside.any() else []


def _polish_minima(implicit: ImplicitSet, contour: Contour) -> FloatArray:
    """Descend from each local minimum of the margin off the contour, and stop on entering the set."""

    def cost(U: FloatArray, _: IntArray) -> FloatArray:
        inside, margin = implicit(U)
        return np.where(inside, -1, np.nan_to_num(np.abs(margin), nan=np.inf))

    starts = subsample(contour.local_minima, _MAX_STARTS)
    smallest = _MIN_PIECE * contour.spacing
    return pattern_search(cost, starts, contour.spacing, target=-1, min_mesh_size=smallest)[0]


def _smooth_change(grid: Discretization, U: FloatArray) -> FloatArray:
    """Return the change of F over a short step, relative to the scale, leaving out a jump.

    Of two steps in a row, only one crosses a jump. At the edge of Q, both are taken inwards.
    """
    F, step = grid.square.values(U), _TIE_STEP / grid.n
    first = np.array(grid.square.differences(U, F, step))
    second = np.array(grid.square.differences(U, F, 2 * step)) - first
    changes = np.abs(np.where(np.isnan(first), second[::-1], first))
    return np.asarray((np.nansum(np.fmin(*changes), axis=1) / grid.scale).max(axis=1))


def _classical_tests(grid: Discretization, eps: FloatArray) -> tuple[ImplicitSet, Predicate]:
    """Return the set of equation (1), and the test for the closed parts of its contour.

    x ε-dominates the Pareto point p exactly when p −ε-dominates x with F and ε negated.
    """
    implicit = grid.negated_front.implicit_set(eps, (Standing.TIED, Standing.BEATEN), sign=-1)
    return implicit, lambda F: ~_on_front(grid, grid.negated_front, eps - F)


def _closed_test(grid: Discretization, eps: FloatArray, standings: Container[int]) -> Predicate:
    """Return the test for the closed parts of a contour, whose points are all either EQUAL or TIED."""
    has_equal, has_tied = Standing.EQUAL in standings, Standing.TIED in standings
    return lambda F: np.where(_on_front(grid, grid.front, F - eps), has_equal, has_tied)


def _always_closed(F: FloatArray) -> BoolArray:
    return np.ones(len(F), dtype=bool)


def _on_front(grid: Discretization, front: SampledFront, targets: FloatArray) -> BoolArray:
    """Mark the targets of margin 0 that lie on the front itself, and not on a ray that rises from it."""
    gap = (targets - front.F[front.best_margin(targets)[1]]) / front.ties.local_scale(targets, 0 * grid.scale)
    return np.asarray(np.ptp(gap, axis=1) <= grid.pareto.curve_gap + _VERTEX_ERROR)
