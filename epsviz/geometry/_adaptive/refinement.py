"""Adaptive refinement: compute a set, check it, and refine until it passes or the budget is spent.

A set is accepted at once if it fails no check. One that raises only hints is accepted when the next round
gives the same set; one that contradicts a check never is. Each round takes the cheapest step that can help:

1. refine the grid in windows around the set and the failed checks, if they fill little of the box;
2. in two variables, trace the contour with more cells;
3. discretize again at a higher resolution.
"""

from collections import OrderedDict
from typing import NamedTuple

import numpy as np
import shapely

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Diagnostic, Severity
from .._base.grid_map import GridMap, Window
from .._base.isolated_points import isolated_coordinates
from .._base.preconditions import max_resolution
from .._base.values import FORMULA_ROUNDING
from .._shapes import Shape, measure
from .._solver1d.solver import Solver1D
from .._solver2d.solver import Solver2D
from .._solver2d.unit_square import UnitSquare
from ..regions import Region
from .refinement_windows import bounding_boxes, choose_windows
from .resolution_checks import Solver, check_too_large, check_too_small, value_range

_MAX_ROUNDS = 7  # a set that is still changing by then seldom converges
_MAX_COMPONENTS = 1000  # a finer grid on more would take minutes, and find more still
_MAX_VERTICES = 100_000  # a contour with more has taken several seconds already
_CACHED_SOLVERS = 4  # beside the initial one: as many as one hard ε takes, so that the next can reuse them
_MAX_RESOLUTION = {1: 2**16, 2: 512}  # cells a side, by the number of variables: a few seconds and 100 MB
_RESOLUTION_FACTOR = {1: 4, 2: 2}  # by the number of variables: four times the nodes
_HIGH_DENSITY = 4  # times the cells on a contour. Four times that again can take a minute.
_SIZE_TOLERANCE = 0.01  # the relative change of area or length that still counts as converged
# The ε, relative to the scale, that counts as tiny: a smaller ε is below the gaps of a sampled front.
_DWARFED = 1e-5
_MAX_KNOWN_POINTS = 200  # the most points that each failed check passes on to the next solver


class _GridSpec(NamedTuple):
    """What determines a grid: the refinement windows of each variable, and the cells a side."""

    windows: tuple[tuple[Window, ...], ...]
    resolution: int


class Solution(NamedTuple):
    """The solver and the contour density at which refinement has stopped, and the checks that still fail."""

    solver: Solver
    density: int
    diagnostics: list[Diagnostic]

    @property
    def finer_resolution(self) -> int | None:
        """The `resolution` to recommend next, or None if that would be above the limit."""
        finer = 2 * self.solver.resolution
        return finer if finer <= max_resolution(self.solver.problem.n_var, len(self.solver.scale)) else None


class AdaptiveSolver:
    """The solvers of one problem on ever finer grids, of which `initial` is the first.

    If the grids are larger than refinement itself would make them, `is_large` asks caches to keep only one.
    """

    def __init__(self, problem: Problem, resolution: int, tolerance: float) -> None:
        self._problem, self._tolerance = problem, tolerance
        self.is_large = resolution > _MAX_RESOLUTION[problem.n_var]
        self._fixed_nodes = isolated_coordinates(problem)
        self._initial_spec = _GridSpec(((),) * problem.n_var, resolution)
        self.initial = self._new_solver(self._initial_spec, np.empty((0, problem.n_var)))
        self._solvers: OrderedDict[_GridSpec, Solver] = OrderedDict()

    def solve(self, eps: FloatArray) -> Solution:
        """Return a solution whose P_{Q,ε} passes every check, or else the last with its diagnostics."""
        spec, solver, density = self._initial_spec, self.initial, 1
        previous: tuple[Solution, Shape] | None = None
        for rounds_left in reversed(range(_MAX_ROUNDS)):
            shape = solver.compute_set(eps, density=density)
            diagnostics = solver.diagnose(eps, density) + check_too_small(solver, eps, shape)
            if too_large := check_too_large(solver, eps, shape):
                return Solution(solver, density, too_large)
            only_hints = all(diagnostic.severity == Severity.HINT for diagnostic in diagnostics)
            if previous and only_hints and _is_same_point(self._problem, eps, previous[1], shape):
                return previous[0]._replace(diagnostics=[])
            solution = Solution(solver, density, diagnostics)
            if not diagnostics:
                return solution

            finer, density = _next_step(spec, solution, eps, shape)
            # On a scale that dwarfs ε, a set can have the right size while its outline is still rough.
            is_dwarfed = ((eps > 0) & (eps < _DWARFED * solver.scale)).any()
            zooms_further = is_dwarfed and rounds_left and finer.windows != spec.windows
            if previous and only_hints and not zooms_further and _has_converged(previous[1], shape):
                return solution._replace(diagnostics=[])
            previous = solution, shape
            if (finer, density) == (spec, solution.density):
                break
            if finer != spec:
                spec, solver = finer, self._cached_solver(finer, solution)
        return solution

    def _cached_solver(self, spec: _GridSpec, coarser: Solution) -> Solver:
        """Return the solver for a grid. A new one starts from the points that `coarser` has found."""
        if spec not in self._solvers:
            known = [d.points[:_MAX_KNOWN_POINTS] for d in coarser.diagnostics if d.severity > Severity.HINT]
            if isinstance(coarser.solver, Solver2D):
                known.append(coarser.solver.grid.square.to_box(coarser.solver.grid.pareto.seeds))
            self._solvers[spec] = self._new_solver(spec, np.vstack([coarser.solver.X[:0], *known]))
        self._solvers.move_to_end(spec)
        if len(self._solvers) > (1 if self.is_large else _CACHED_SOLVERS):
            self._solvers.popitem(last=False)
        return self._solvers[spec]

    def _new_solver(self, spec: _GridSpec, known: FloatArray) -> Solver:
        bounds = self._problem.bounds.tolist()
        grid_maps = [GridMap(low, high, own) for (low, high), own in zip(bounds, spec.windows, strict=True)]
        for grid_map, values in zip(grid_maps, self._fixed_nodes, strict=True):
            grid_map.fix_nodes(values, spec.resolution)
        if len(grid_maps) == 1:
            return Solver1D(self._problem, grid_maps[0], spec.resolution, self._tolerance)
        return Solver2D(UnitSquare(self._problem, grid_maps), spec.resolution, self._tolerance, known)


def _next_step(spec: _GridSpec, solution: Solution, eps: FloatArray, shape: Shape) -> tuple[_GridSpec, int]:
    """Return the grid and the contour density for the next round, or the present ones if nothing can help."""
    solver, density, diagnostics = solution
    points = np.vstack([diagnostic.points for diagnostic in diagnostics])
    boxes = np.vstack([bounding_boxes(shape), points[..., None].repeat(2, axis=2)])
    windows = tuple(choose_windows(m, spec.resolution, boxes[:, i]) for i, m in enumerate(solver.grid_maps))
    if windows != spec.windows:
        return spec._replace(windows=windows), density
    n_vertices = shapely.get_num_coordinates(shape.geometry) if isinstance(shape, Region) else 0
    if len(shape.components) > _MAX_COMPONENTS or n_vertices > _MAX_VERTICES:
        return spec, density
    n_var = solver.problem.n_var
    grid_suffices = all(diagnostic.severity < Severity.WRONG_DISCRETIZATION for diagnostic in diagnostics)
    if n_var == 2 and eps.any() and grid_suffices and density == 1:
        return spec, _HIGH_DENSITY
    resolution = spec.resolution * _RESOLUTION_FACTOR[n_var]
    return spec._replace(resolution=resolution) if resolution <= _MAX_RESOLUTION[n_var] else spec, density


def _has_converged(coarse: Shape, fine: Shape) -> bool:
    """Return whether two rounds agree in the number of components and in size."""
    same_size = abs(measure(coarse) - measure(fine)) <= _SIZE_TOLERANCE * measure(fine)
    return same_size and len(coarse.components) == len(fine.components)


def _is_same_point(problem: Problem, eps: FloatArray, coarse: Shape, fine: Shape) -> bool:
    """Return whether refining a Pareto set of one point shows only that point, or a plateau of rounding."""
    if eps.any() or measure(coarse) or len(coarse.components) != 1 or not fine:
        return False
    if _has_converged(coarse, fine):
        return True
    spread, size = value_range(problem, fine)
    return bool((spread <= FORMULA_ROUNDING * size).all() and (size > 0).any())
