"""What can be asked about a problem of two variables, once it has been surveyed."""

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Doubt
from .._base.grid_map import Ruler
from .._base.values import finite_values
from ..regions import Region
from ..verdicts import INSIDE, Standing, Verdict
from .discretization import Ground
from .front import Front
from .merge_tree import find_bars
from .tracing import Traced, Tracer
from .verification import Audit

CLEAR, EQUAL, TIED, _, _ = Standing
_MOST_BLUR = 2e-4  # of the scale: beyond this, a gap in the front is too wide to pass for a tie


class PlaneSurvey:
    """The counterpart of `LineSurvey`."""

    def __init__(
        self, problem: Problem, rulers: Sequence[Ruler], resolution: int, tolerance: float, known: FloatArray
    ) -> None:
        self.problem, self.rulers, self.resolution = problem, tuple(rulers), resolution
        self._ground = Ground(problem, rulers, resolution, tolerance, known)
        self._tracer = Tracer(self._ground)
        self.X, self.F, self.scale = self._ground.X, self._ground.F, self._ground.scale
        self._weighted = self._ground.front
        self._last: dict[bool, tuple[object, Traced]] = {}

    def select(
        self, eps: FloatArray, standings: Container[int], draft: bool = False, effort: int = 1
    ) -> Region:
        """Give the points whose standing is one of those listed."""
        if eps.any() and CLEAR in standings:
            return self._recent(eps, standings, draft, effort).region
        if eps.any():
            return self._tracer.ties(eps, standings, effort)
        # With ε = 0 a point looks clear only because the front is a sample: it is a Pareto point.
        if EQUAL not in standings:
            return Region(shapely.MultiPolygon())
        if TIED not in standings:
            return self.pareto
        weak = self._tracer.level(eps, (TIED,), [])
        geometry = shapely.union(weak.geometry, self.pareto.geometry)
        return replace(weak, geometry=geometry, tolerance=self.pareto.tolerance)

    def doubts(self, eps: FloatArray, effort: int) -> list[Doubt]:
        """Say what speaks against this survey's P_{Q,ε}."""
        return self._audit.doubts(
            eps, self._recent(eps, INSIDE, False, effort) if eps.any() else self._pareto
        )

    @property
    def pareto(self) -> Region:
        """The Pareto set."""
        return self._pareto.region

    @property
    def good_points(self) -> FloatArray:
        """Points that a finer survey should not lose."""
        return self._ground.square.to_box(self._ground.optimum.seeds)

    def classical(self, eps: FloatArray, draft: bool = False, effort: int = 1) -> Region:
        """The set of equation (1)."""
        return self._tracer.classical(eps, draft, effort) if eps.any() else Region(shapely.MultiPolygon())

    def close_up(self, eps: FloatArray, box: FloatArray, classical: bool, draft: bool) -> Region:
        """The part of P_{Q,ε} or of the classical set that lies in a box."""
        return self._tracer.close_up(eps, box, classical, draft)

    def verdict(self, eps: FloatArray, x: FloatArray) -> Verdict:
        """Judge one feasible point."""
        F, front = finite_values(self.problem, x), self._ground.front
        (standing,), _, (row,) = front.judge(F, eps, self._ground.noise)
        # A target between two neighbours of the sampled front is on the front, as far as can be told.
        blur = min(self._ground.optimum.front_gap, _MOST_BLUR) * self.scale
        if standing == CLEAR and (np.abs(F - eps - front.F[row]) <= blur).all():
            standing = EQUAL
        witness = self._ground.square.to_box(front.U[row])
        return Verdict(x, Standing(standing), self.problem.evaluate(x)[0], witness, front.F[row].copy())

    def needed(self, F: FloatArray, direction: FloatArray) -> FloatArray:
        """Give the multiple of `direction` that each value needs."""
        return self._front_along(direction).best(F)[0]

    def bars(self, direction: FloatArray) -> list[tuple[float, float, FloatArray]]:
        """Give the birth, death and birthplace of each component of P_{Q,t·direction}."""
        ground, square = self._ground, self._ground.square
        pareto = [square.to_square(shapely.get_coordinates(piece)) for piece in self.pareto.components]
        noise = ((ground.optimum.front_gap * self.scale + ground.noise.size) / direction).max()
        found = find_bars(square, self._front_along(direction), pareto, self.resolution, noise)
        return [(birth, death, square.to_box(U)) for birth, death, U in found]

    @cached_property
    def _pareto(self) -> Traced:
        return self._tracer.pareto()

    @cached_property
    def _audit(self) -> Audit:
        return Audit(self._ground, self.rulers)

    def _front_along(self, direction: FloatArray) -> Front:
        if not np.array_equal(self._weighted.weights, direction):
            self._weighted = Front(self._ground.front.U, self._ground.front.F, direction)
        return self._weighted

    def _recent(self, eps: FloatArray, standings: Container[int], draft: bool, effort: int) -> Traced:
        """Remember the last draft and the last full set: while a point is dragged, ε stays as it is."""
        asked = eps.tobytes(), standings, effort
        if draft not in self._last or self._last[draft][0] != asked:
            self._last[draft] = asked, self._tracer.clear(eps, standings, draft, effort)
        return self._last[draft][1]
