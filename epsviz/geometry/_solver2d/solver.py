"""The solver for two variables: a discretization that does not depend on ε, and the sets that follow."""

from collections.abc import Container
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ..._utils.aliases import FloatArray
from .._base.diagnostics import Diagnostic
from .._base.values import finite_values
from ..regions import Region
from ..verdicts import INSIDE, Standing, Verdict
from .discretization import Discretization
from .front import SampledFront
from .merge_tree import find_bars
from .tracing import TracedSet, trace_classical_set, trace_pareto_set, trace_set, trace_ties
from .unit_square import UnitSquare
from .verification import Verifier

_MAX_TIE_GAP = 2e-4  # the widest gap in the front that can pass for a tie, relative to the local scale


class Solver2D:
    """A `Discretization` of a problem, and what can be computed from it.

    It has the interface of `Solver1D`, so that the adaptive loop can drive either. `draft` asks for a coarse
    contour, and `density` multiplies the number of cells on a full one.

    Attributes
    ----------
    X, F
        The feasible nodes, one a row, and their values.
    scale
        A typical difference in each objective near the front.
    """

    def __init__(self, square: UnitSquare, resolution: int, tolerance: float, known: FloatArray) -> None:
        self.problem, self.grid_maps, self.resolution = square.problem, square.grid_maps, resolution
        self.grid = Discretization(square, resolution, tolerance, known)
        self.X, self.F, self.scale = self.grid.X, self.grid.F, self.grid.scale
        self._verifier = Verifier(self.grid)
        self._last_front = self.grid.front
        self._last_sets: dict[bool, tuple[object, TracedSet]] = {}

    def compute_set(
        self, eps: FloatArray, standings: Container[int] = INSIDE, draft: bool = False, density: int = 1
    ) -> Region:
        """Return the points whose standing is in `standings`. By default that is P_{Q,ε}."""
        if eps.any() and Standing.CLEAR in standings:
            return self._trace(eps, standings, draft, density).region
        if eps.any():
            return trace_ties(self.grid, eps, standings, density)
        # With ε = 0 a point looks CLEAR only because the front is a sample: it is a Pareto point.
        if Standing.EQUAL not in standings:
            return Region(shapely.MultiPolygon())
        if Standing.TIED not in standings:
            return self.pareto_set
        weak = trace_ties(self.grid, eps, (Standing.TIED,), density)
        geometry = shapely.union(weak.geometry, self.pareto_set.geometry)
        return replace(weak, geometry=geometry, tolerance=self.pareto_set.tolerance)

    def diagnose(self, eps: FloatArray, density: int) -> list[Diagnostic]:
        """Return the checks that this grid's P_{Q,ε} fails."""
        traced = self._trace(eps, INSIDE, False, density) if eps.any() else self._traced_pareto_set
        return self._verifier.diagnose(eps, traced)

    @property
    def pareto_set(self) -> Region:
        """The Pareto set."""
        return self._traced_pareto_set.region

    def classical_set(self, eps: FloatArray, draft: bool = False, density: int = 1) -> Region:
        """Return the set of equation (1)."""
        if not eps.any():
            return Region(shapely.MultiPolygon())
        return trace_classical_set(self.grid, eps, draft, density)

    def verdict(self, eps: FloatArray, x: FloatArray) -> Verdict:
        """Classify one feasible point."""
        F, front = finite_values(self.problem, x), self.grid.front
        (standing,), _, (row,) = front.classify(F, eps)
        # A target between two neighbours of the sampled front is on the front, as far as can be told.
        gap = min(self.grid.pareto.front_gap, _MAX_TIE_GAP) * front.ties.local_scale(F, eps)
        if standing == Standing.CLEAR and (np.abs(F - eps - front.F[row]) <= gap).all():
            standing = Standing.EQUAL
        witness = self.grid.square.to_box(front.U[row])
        return Verdict(x, Standing(standing), self.problem.evaluate(x)[0], witness, front.F[row].copy())

    def needed_tolerance(self, F: FloatArray, direction: FloatArray) -> FloatArray:
        """Return g for each row of F: a point with that value is in P_{Q,t·direction} for all t > g."""
        return self._front_along(direction).best_margin(F)[0]

    def bars(self, direction: FloatArray) -> list[tuple[float, float, FloatArray]]:
        """Return the birth, death and birthplace of each component of P_{Q,t·direction}, as t grows."""
        grid, square = self.grid, self.grid.square
        pareto = [square.to_unit(shapely.get_coordinates(piece)) for piece in self.pareto_set.components]
        shortest = ((grid.pareto.front_gap * self.scale + grid.front.ties.absolute) / direction).max()
        found = find_bars(self._front_along(direction), pareto, self.resolution, shortest)
        return [(birth, death, square.to_box(U)) for birth, death, U in found]

    @cached_property
    def _traced_pareto_set(self) -> TracedSet:
        return trace_pareto_set(self.grid)

    def _front_along(self, direction: FloatArray) -> SampledFront:
        """Return the front with `direction` as its weights. The last one is cached."""
        if not np.array_equal(self._last_front.weights, direction):
            front = self.grid.front
            self._last_front = SampledFront(front.square, front.U, front.F, direction, front.ties)
        return self._last_front

    def _trace(self, eps: FloatArray, standings: Container[int], draft: bool, density: int) -> TracedSet:
        """Trace a set. The last draft and the last full set are cached: ε stays while a point is dragged."""
        key = eps.tobytes(), standings, density
        if draft not in self._last_sets or self._last_sets[draft][0] != key:
            self._last_sets[draft] = key, trace_set(self.grid, eps, standings, draft, density)
        return self._last_sets[draft][1]
