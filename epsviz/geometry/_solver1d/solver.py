"""Everything about a problem of one variable that does not depend on ε, and the sets that follow from it."""

from collections.abc import Container, Sequence
from functools import cached_property

import numpy as np

from ..._fronts import nondominated
from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Doubt
from .._base.grid_map import Ruler
from .._base.persistence import births_and_deaths
from .._base.tie_tolerance import noise_of
from .._base.values import ULP, finite_values, objective_scale
from ..intervals import IntervalSet
from ..verdicts import INSIDE, Standing, Verdict
from .domain import feasible_intervals
from .margin import Witnesses
from .monotone_pieces import Cutter
from .partition import SAME_POINT, Judge, Nodes, Partition, partition, sharpen, turns_of
from .verification import Audit

_GRAIN = 64 * ULP  # of x: far from 0 the floats are coarse, and F inherits that through its slope
_OPEN_END_INSETS = 1e3  # a Pareto point this far inside an open end differs from it by more than the noise
_SHORTEST_BAR = 64  # times the noise


class LineSurvey:
    """Q cut into monotone pieces, with a grid of nodes on each."""

    def __init__(self, problem: Problem, rulers: Sequence[Ruler], resolution: int, tolerance: float) -> None:
        self.problem, self.rulers, self.resolution = problem, tuple(rulers), resolution
        (self._ruler,) = rulers
        self._cutter = Cutter(problem, self._ruler, resolution)
        self._domain = feasible_intervals(problem, self._ruler, resolution)
        self._stretches = [stretch for part in self._domain for stretch in self._cutter.stretches(part)]
        self._pieces = [piece for stretch in self._stretches for piece in stretch.pieces]

        grids = [np.unique(np.hstack([self._cutter.grid(*p) for p in s.pieces])) for s in self._stretches]
        x = np.concatenate(grids)
        corners = np.concatenate([stretch.corners for stretch in self._stretches])
        self._nodes = Nodes(x, np.repeat(np.arange(len(grids)), list(map(len, grids))), np.isin(x, corners))
        self.X, self.F = x[:, None], self._values(x)

        best = nondominated(self.F)
        self.scale = objective_scale(self.F, self.F[best])
        grain = _GRAIN * (np.abs(x[best]) / self._ruler.span(x[best])).max()
        noise = noise_of(self.F, 1, self.scale, tolerance + grain)
        self._rivals = Witnesses(self._values, self._pieces, self._ruler, self.scale, noise)
        self._last: tuple[bytes, Partition] | None = None

    def select(
        self, eps: FloatArray, standings: Container[int], draft: bool = False, effort: int = 1
    ) -> IntervalSet:
        """Give the points whose standing is one of those listed. Intervals need no draft and no effort."""
        return self._gather(self._standings(eps), standings)

    def doubts(self, eps: FloatArray, effort: int) -> list[Doubt]:
        """Say what speaks against this survey's P_{Q,ε}."""
        return self._audit.doubts(eps, self.select(eps, INSIDE))

    @cached_property
    def pareto(self) -> IntervalSet:
        """The Pareto set."""
        return self.select(0 * self.scale, INSIDE)

    def classical(self, eps: FloatArray, draft: bool = False, effort: int = 1) -> IntervalSet:
        """Equation (1). With F and ε negated it asks what Definition 3.3 asks, of the Pareto points alone."""
        pieces = []
        for lo, hi, lo_closed, hi_closed in self.pareto.components:
            lo += _OPEN_END_INSETS * float(self._cutter.inset(lo)) * (not lo_closed)
            hi -= _OPEN_END_INSETS * float(self._cutter.inset(hi)) * (not hi_closed)
            pieces += [(max(a, lo), min(b, hi)) for a, b in self._pieces if max(a, lo) <= min(b, hi)]
        if not pieces or not eps.any():
            return self._gather([], ())
        mirrored = Witnesses(lambda x: -self._values(x), pieces, self._ruler, self.scale, self._rivals.noise)
        return self._gather(self._partition(Judge(mirrored, eps, -1)), (Standing.TIED, Standing.BEATEN))

    def verdict(self, eps: FloatArray, x: FloatArray) -> Verdict:
        """Judge one feasible point. One that is all but an end of an interval stands as that end does."""
        ends = {part.lo: standing for part, standing in self._standings(eps) if part.lo == part.hi}
        end = min(ends, key=lambda end: abs(end - x[0]), default=np.inf)
        at_end = bool(abs(end - x[0]) <= SAME_POINT * self._ruler.span(x[0]))
        found = Judge(self._rivals, eps).at(np.array([end]) if at_end else x, at_end)
        standing = ends[end] if at_end else found.standing[0]
        return Verdict(x, Standing(standing), self.problem.evaluate(x)[0], found.y, found.value[0])

    def needed(self, F: FloatArray, direction: FloatArray) -> FloatArray:
        """Give the multiple of `direction` that each value needs."""
        return Judge(self._rivals, 0 * direction, weights=direction).of_values(F).margin

    def bars(self, direction: FloatArray) -> list[tuple[float, float, FloatArray]]:
        """Give the birth, death and birthplace of each component of P_{Q,t·direction}."""
        judge = Judge(self._rivals, 0 * direction, weights=direction)
        found = judge.of_values(self.F)
        blur = self._rivals.noise.size * self._rivals.noise.share(found.value) + ULP * np.abs(found.value)
        noise = _SHORTEST_BAR * (blur / direction).max(axis=1)
        x, need = self._nodes.x.copy(), np.where(found.margin > noise, found.margin, 0)
        turns, sign = turns_of(need, self._nodes.stretch)
        turns, sign = turns[need[turns] > 0], sign[need[turns] > 0]
        x[turns], need[turns] = sharpen(judge, self._nodes.x, turns, sign)
        need[need <= noise] = 0

        part_of_q = np.searchsorted([part.lo for part in self._domain], self._nodes.x, side="right")
        linked = np.flatnonzero(np.diff(part_of_q) == 0)
        pairs = births_and_deaths(need, np.column_stack([linked, linked + 1]))
        need = np.r_[need, np.inf]  # the death NEVER is the last index
        return [(need[a], need[b], x[a : a + 1]) for a, b in pairs if need[b] - need[a] > noise[a]]

    @cached_property
    def _audit(self) -> Audit:
        domain = self._gather([(part, Standing.CLEAR) for part in self._domain], INSIDE)
        return Audit(self.problem, self._ruler, domain, self._nodes, self.F, self._rivals)

    def _standings(self, eps: FloatArray) -> Partition:
        """Partition Q, and remember it: a picture asks several things about one ε."""
        if self._last is None or self._last[0] != eps.tobytes():
            self._last = eps.tobytes(), self._partition(Judge(self._rivals, eps))
        return self._last[1]

    def _partition(self, judge: Judge) -> Partition:
        return partition(judge, self._nodes, self.F, self._stretches, self._ruler)

    def _values(self, x: FloatArray) -> FloatArray:
        return finite_values(self.problem, x.ravel())

    def _gather(self, parts: Partition, standings: Container[int]) -> IntervalSet:
        chosen = [part for part, standing in parts if standing in standings]
        ends = [end for part in chosen or self._domain for end in part[:2]]
        return IntervalSet(chosen, self._domain, SAME_POINT * float(self._ruler.span(ends).min()))
