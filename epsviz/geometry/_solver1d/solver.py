"""The solver for one variable: a discretization that does not depend on ε, and the sets that follow."""

from collections.abc import Container
from functools import cached_property

import numpy as np

from ..._fronts import nondominated
from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Diagnostic
from .._base.grid_map import GridMap
from .._base.persistence import persistence_pairs
from .._base.tie_tolerance import TieTolerance
from .._base.values import ULP, finite_values, objective_scale
from ..intervals import IntervalSet
from ..verdicts import INSIDE, Standing, Verdict
from .domain import feasible_intervals
from .margin import WitnessSearch
from .monotone_pieces import Segmenter
from .partition import SAME_POINT, MarginFunction, Nodes, Partition, local_extrema, partition, refine_extrema
from .verification import Verifier

# The relative rounding error of x: far from 0 the floats are coarse, and F inherits that through its slope.
_X_ROUNDING = 64 * ULP
_OPEN_END_INSETS = 1e3  # a Pareto point this many insets inside an open end differs from it by over a tie
_MIN_BAR = 64  # times the tie tolerance: a shorter bar is an artefact of rounding


class Solver1D:
    """Q cut into monotone pieces, with a grid of nodes on each.

    It has the interface of `Solver2D`, so that the adaptive loop can drive either. The arguments `draft` and
    `density` concern contours, and have no effect here.

    Attributes
    ----------
    X, F
        The nodes, one a row, and their values.
    scale
        A typical difference in each objective near the front.
    """

    def __init__(self, problem: Problem, grid_map: GridMap, resolution: int, tolerance: float) -> None:
        self.problem, self.grid_maps, self.resolution = problem, (grid_map,), resolution
        self._segmenter = segmenter = Segmenter(problem, grid_map, resolution)
        self._domain = feasible_intervals(problem, grid_map, resolution)
        self._segments = [segment for part in self._domain for segment in segmenter.segments(part)]
        self._pieces = [piece for segment in self._segments for piece in segment.pieces]

        grids = [np.unique(np.hstack([segmenter.nodes(*p) for p in s.pieces])) for s in self._segments]
        x = np.concatenate(grids)
        is_breakpoint = np.isin(x, np.concatenate([segment.breakpoints for segment in self._segments]))
        self._nodes = Nodes(x, np.repeat(np.arange(len(grids)), list(map(len, grids))), is_breakpoint)
        self.X, self.F = x[:, None], self._values(x)

        best = nondominated(self.F)
        self.scale = objective_scale(self.F, self.F[best])
        rounding = _X_ROUNDING * (np.abs(x[best]) / grid_map.local_width(x[best])).max()
        self._ties = TieTolerance(self.F, self.scale, tolerance + rounding)
        self._search = WitnessSearch(self._values, self._pieces, grid_map, self._ties)
        domain = self._select([(part, Standing.CLEAR) for part in self._domain], INSIDE)
        self._verifier = Verifier(problem, domain, x, self.F, self._search)
        self._last_partition: tuple[bytes, Partition] | None = None

    def compute_set(
        self, eps: FloatArray, standings: Container[int] = INSIDE, draft: bool = False, density: int = 1
    ) -> IntervalSet:
        """Return the points whose standing is in `standings`. By default that is P_{Q,ε}."""
        return self._select(self._partition(eps), standings)

    def diagnose(self, eps: FloatArray, density: int) -> list[Diagnostic]:
        """Return the checks that this grid's P_{Q,ε} fails."""
        return self._verifier.diagnose(eps, self.compute_set(eps))

    @cached_property
    def pareto_set(self) -> IntervalSet:
        """The Pareto set."""
        return self.compute_set(0 * self.scale)

    def classical_set(self, eps: FloatArray, draft: bool = False, density: int = 1) -> IntervalSet:
        """Return the set of equation (1).

        x ε-dominates the Pareto point p exactly when p −ε-dominates x with F and ε negated. So this is a
        partition as for Definition 3.3, with witnesses from the Pareto set alone.
        """
        pieces = []
        for lo, hi, lo_closed, hi_closed in self.pareto_set.components:
            lo += _OPEN_END_INSETS * float(self._segmenter.inset(lo)) * (not lo_closed)
            hi -= _OPEN_END_INSETS * float(self._segmenter.inset(hi)) * (not hi_closed)
            pieces += [(max(a, lo), min(b, hi)) for a, b in self._pieces if max(a, lo) <= min(b, hi)]
        if not pieces or not eps.any():
            return self._select([], ())
        negated = WitnessSearch(lambda x: -self._values(x), pieces, self.grid_maps[0], self._ties.negated())
        found = partition(MarginFunction(negated, -eps), self._nodes, -self.F, self._segments)
        return self._select(found, (Standing.TIED, Standing.BEATEN))

    def verdict(self, eps: FloatArray, x: FloatArray) -> Verdict:
        """Classify one feasible point.

        Within `SAME_POINT` of an interval's end it counts as that end, but is never out without a witness.
        """
        ends = {part.lo: standing for part, standing in self._partition(eps) if part.lo == part.hi}
        end = min(ends, key=lambda end: abs(end - x[0]), default=np.inf)
        slack = SAME_POINT * self.grid_maps[0].local_width(x[0])
        at_end = bool(abs(end - x[0]) <= slack)
        function = MarginFunction(self._search, eps)
        if at_end and end != x[0] and ends[end] not in INSIDE:
            at_end = function.at(x, inexact=True).standing[0] != Standing.CLEAR
        found = function.at(np.array([end]) if at_end else x, at_end)
        standing = Standing(ends[end] if at_end else found.standing[0])
        if standing not in INSIDE and found.standing[0] in INSIDE:
            # The end has been rounded into the set. Its witness is that of the points just outside.
            around = end + slack * np.array([0, -1, 1])
            found = function.at(around[self.problem.is_feasible(around)])
        row = found.standing.argmax()
        witness = found.witness[row : row + 1]
        return Verdict(x, standing, self.problem.evaluate(x)[0], witness, found.witness_value[row])

    def needed_tolerance(self, F: FloatArray, direction: FloatArray) -> FloatArray:
        """Return g for each row of F: a point with that value is in P_{Q,t·direction} for all t > g."""
        return self._search.compare(F, 0 * direction, direction).margin

    def bars(self, direction: FloatArray) -> list[tuple[float, float, FloatArray]]:
        """Return the birth, death and birthplace of each component of P_{Q,t·direction}, as t grows."""
        function = MarginFunction(self._search, 0 * direction, direction)
        _, margin, _, values = function.of_values(self.F)
        tie = self._ties.relative * self._ties.local_scale(values, 0 * direction) + ULP * np.abs(values)
        shortest = _MIN_BAR * (tie / direction).max(axis=1)
        x, g = self._nodes.x.copy(), np.where(margin > shortest, margin, 0)
        rows, sign = local_extrema(g, self._nodes.segment)
        rows, sign = rows[g[rows] > 0], sign[g[rows] > 0]
        x[rows], g[rows] = refine_extrema(function, self._nodes.x, rows, sign)
        g[g <= shortest] = 0

        part_of_q = np.searchsorted([part.lo for part in self._domain], self._nodes.x, side="right")
        linked = np.flatnonzero(np.diff(part_of_q) == 0)
        pairs, heights = persistence_pairs(g, np.column_stack([linked, linked + 1]))
        candidates = zip(pairs[:, 0], *heights.T, strict=True)
        return [(birth, death, x[i : i + 1]) for i, birth, death in candidates if death - birth > shortest[i]]

    def _partition(self, eps: FloatArray) -> Partition:
        """Partition Q by standing. The last result is cached, as a picture asks much about one ε."""
        if self._last_partition is None or self._last_partition[0] != eps.tobytes():
            function = MarginFunction(self._search, eps)
            self._last_partition = eps.tobytes(), partition(function, self._nodes, self.F, self._segments)
        return self._last_partition[1]

    def _values(self, x: FloatArray) -> FloatArray:
        return finite_values(self.problem, x.ravel())

    def _select(self, pieces: Partition, standings: Container[int]) -> IntervalSet:
        """Return the union of the pieces whose standing is in `standings`."""
        chosen = [part for part, standing in pieces if standing in standings]
        ends = [end for part in chosen or self._domain for end in part[:2]]
        tolerance = SAME_POINT * float(self.grid_maps[0].local_width(ends).min())
        return IntervalSet(chosen, self._domain, tolerance)
