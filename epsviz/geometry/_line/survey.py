"""Everything about a problem of one variable that does not depend on ε, and the sets that follow from it."""

from collections.abc import Container
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..._checks import Floats, Mask
from ..._fronts import nondominated
from ...problem import Problem
from .._merge_tree import births_and_deaths
from .._numerics import ULP, finite_values, narrow, nothing_feasible, objective_scale, simplest, zoom
from ..intervals import Interval, IntervalSet
from ..verdicts import Standing, Verdict
from .pieces import feasible_intervals, grid, inset, stretches
from .witnesses import Witnesses

Partition = list[tuple[Interval, int]]
"""Q, cut into points and open intervals, each with its standing."""

_SAME_POINT = 1e-8  # of the domain's width


class LineSurvey:
    """Q cut into monotone pieces, with a grid of nodes on each."""

    def __init__(self, problem: Problem, resolution: int, tolerance: float) -> None:
        self.problem, self._width = problem, float(np.ptp(problem.bounds))
        self.domain = feasible_intervals(problem, resolution)
        if not self.domain:
            raise nothing_feasible(resolution)
        self._stretches = [s for part in self.domain for s in stretches(problem, part, resolution)]
        self._pieces = [
            piece
            for s in self._stretches
            for piece in (list(pairwise(s.corners)) or [tuple(s.corners.repeat(2))])
        ]
        nodes = [
            np.unique(
                np.concatenate(
                    [s.corners, *(grid(*p, self._width / resolution) for p in pairwise(s.corners))]
                )
            )
            for s in self._stretches
        ]
        self._x, self._stretch = (
            np.concatenate(nodes),
            np.repeat(np.arange(len(nodes)), [len(x) for x in nodes]),
        )
        self._corner = np.isin(self._x, np.concatenate([s.corners for s in self._stretches]))
        self.X, self.F = self._x[:, None], self._values(self._x)
        self.scale = objective_scale(self.F, self.F[nondominated(self.F)])
        # Far from 0, x itself is coarse, and F inherits that.
        noise = self.scale * (tolerance + 64 * ULP * np.abs(problem.bounds).max() / self._width)
        self._rivals = Witnesses(self._values, self._pieces, self.scale, noise)
        self._last: tuple[bytes, Partition] | None = None

    def select(self, eps: Floats, standings: Container[int], draft: bool = False) -> IntervalSet:
        """Give the points whose standing is one of those listed. It is quick enough to need no draft."""
        return self._gather(self._standings(eps), standings)

    @cached_property
    def pareto(self) -> IntervalSet:
        """The Pareto set."""
        return self.select(0 * self.scale, (Standing.CLEAR, Standing.EQUAL))

    def classical(self, eps: Floats, draft: bool = False) -> IntervalSet:
        """Equation (1). With F and ε negated it asks what Definition 3.3 asks, of the Pareto points alone."""
        step, pieces = 1e3 * inset(self.problem), []
        for lo, hi, lo_closed, hi_closed in self.pareto.components:
            lo, hi = lo + step * (not lo_closed), hi - step * (not hi_closed)
            pieces += [(max(a, lo), min(b, hi)) for a, b in self._pieces if max(a, lo) <= min(b, hi)]
        if not pieces or not eps.any():
            return self._gather([], ())
        mirrored = Witnesses(lambda x: -self._values(x), pieces, self.scale, self._rivals.noise)
        return self._gather(self._partition(mirrored, -1, eps), (Standing.TIED, Standing.BEATEN))

    def verdict(self, eps: Floats, x: Floats) -> Verdict:
        """Judge one feasible point."""
        ends = {part.lo: standing for part, standing in self._standings(eps) if part.lo == part.hi}
        end = min(ends, key=lambda end: abs(end - x[0]), default=np.inf)
        at_end = abs(end - x[0]) <= _SAME_POINT * self._width
        found = self._rivals.judge(self._values(np.array([end]) if at_end else x), eps, at_end)
        standing = ends[end] if at_end else found.standing[0]
        return Verdict(x, Standing(standing), self.problem.evaluate(x)[0], found.y, found.value[0])

    def bars(self, direction: Floats) -> list[tuple[float, float, Floats]]:
        """Give the birth, death and birthplace of each component of P_{Q,t·direction}."""
        found = self._rivals.judge(self.F, 0 * direction, False, direction)
        noise = 64 * ((self._rivals.noise + ULP * np.abs(found.value)) / direction).max(axis=1)
        x, need = self._x.copy(), np.where(found.margin > noise, found.margin, 0)
        turns, sign = self._turns(need)
        keep = need[turns] > 0
        x[turns[keep]], need[turns[keep]] = self._sharpen(
            self._rivals, 1, 0 * direction, turns[keep], sign[keep], direction
        )
        need[need <= noise] = 0
        part = np.searchsorted([part.lo for part in self.domain], self._x, side="right")
        linked = np.flatnonzero(np.diff(part) == 0)
        pairs = births_and_deaths(need, np.column_stack([linked, linked + 1]))
        need = np.r_[need, np.inf]
        return [(need[a], need[b], x[a : a + 1]) for a, b in pairs if need[b] - need[a] > noise[a]]

    def _standings(self, eps: Floats) -> Partition:
        """Partition Q, and remember it: a picture asks several things about one ε."""
        if self._last is None or self._last[0] != eps.tobytes():
            self._last = eps.tobytes(), self._partition(self._rivals, 1, eps)
        return self._last[1]

    def _values(self, x: Floats) -> Floats:
        return finite_values(self.problem, x.ravel())

    def _gather(self, partition: Partition, standings: Container[int]) -> IntervalSet:
        chosen = [part for part, standing in partition if standing in standings]
        return IntervalSet(chosen, self.domain, _SAME_POINT * self._width)

    def _turns(self, margin: Floats) -> tuple[np.ndarray, Floats]:
        """Find the nodes where the margin has a valley (sign +1) or a peak (sign −1)."""
        before, after = margin[:-2] - margin[1:-1], margin[2:] - margin[1:-1]
        turn = (
            (np.sign(before) * np.sign(after) >= 0)
            & (before != 0)
            & (self._stretch[:-2] == self._stretch[2:])
        )
        return np.flatnonzero(turn) + 1, np.sign(before[turn])

    def _sharpen(
        self, rivals: Witnesses, flip: int, eps: Floats, turns: np.ndarray, sign: Floats, weights: Floats
    ) -> tuple[Floats, Floats]:
        """Find each valley or peak of the margin between the nodes on either side, and the margin there."""

        def margin(x: Floats) -> Floats:
            return rivals.judge(flip * self._values(x), flip * eps, False, weights).margin.reshape(x.shape)

        if not len(turns):
            return np.empty(0), np.empty(0)
        x = zoom(lambda x: sign[:, None] * margin(x), self._x[turns - 1], self._x[turns + 1], rounds=12)
        both = np.column_stack([self._x[turns], x])
        values = margin(both)
        better = (sign * (values[:, 0] - values[:, 1]) > (rivals.noise / weights).max()).astype(int)
        return both[np.arange(len(x)), better], values[np.arange(len(x)), better]

    def _partition(self, rivals: Witnesses, flip: int, eps: Floats) -> Partition:
        """Judge the nodes, then find where the standing changes between them."""

        def standing_at(x: Floats, delicate: Mask | bool = False) -> np.ndarray:
            return rivals.judge(flip * self._values(x), flip * eps, delicate).standing

        standing, margin, *_ = rivals.judge(flip * self.F, flip * eps, self._corner)
        tie = np.isin(standing, (Standing.EQUAL, Standing.TIED))

        # Between nodes, a valley of the margin can dip to zero and a peak can rise to it.
        turns, sign = self._turns(margin)
        reach = np.abs(margin[turns - 1] - margin[turns]) + np.abs(margin[turns + 1] - margin[turns])
        close = ~tie[turns] & (sign * margin[turns] > 0) & (np.abs(margin[turns]) <= reach)
        extra = self._sharpen(rivals, flip, eps, turns[close], sign[close], self.scale)[0]
        stretch = self._stretch[turns[close]][~np.isin(extra, self._x)]
        extra = extra[~np.isin(extra, self._x)]
        place = np.searchsorted(self._x, extra)
        x, stretch = np.insert(self._x, place, extra), np.insert(self._stretch, place, stretch)
        standing, corner = np.insert(standing, place, 0), np.insert(self._corner, place, True)

        # Rounding smears a lone tie over a stretch of x. It is one point, so nothing is sought beside it.
        tie = np.pad(np.insert(tie, place, False), 1)
        lone = tie[1:-1] & ~tie[:-2] & ~tie[2:]
        again = np.flatnonzero(lone & ~corner | np.isin(x, extra))
        if len(again):
            standing[again] = standing_at(x[again], True)
        pinned = np.isin(standing, (Standing.EQUAL, Standing.TIED)) & (corner | lone)
        start, stop = (
            np.where(pinned[:-1], standing[1:], standing[:-1]),
            np.where(pinned[1:], standing[:-1], standing[1:]),
        )
        cells = np.flatnonzero((start != stop) & ~(pinned[:-1] & pinned[1:]) & (np.diff(stretch) == 0))

        if len(cells):
            left = start[cells].repeat(31)
            good, _ = narrow(lambda x: standing_at(x) == left, x[cells, None], x[cells + 1, None], 7, ways=32)
            root = good[:, 0]
            # The margin is zero at a root. Shifting away what is left of it shows what kind of tie it is.
            F = flip * self._values(root)
            F -= rivals.judge(F, flip * eps, True).margin[:, None] * self.scale
            kind = rivals.judge(F, flip * eps, True).standing
            root = simplest(root, 1e-10 * self._width).clip(x[cells], x[cells + 1])
            x, stretch = np.insert(x, cells + 1, root), np.insert(stretch, cells + 1, stretch[cells])
            standing, start = np.insert(standing, cells + 1, kind), np.insert(start, cells + 1, stop[cells])
        return self._assemble(x, stretch, standing, np.r_[start, -1])

    def _assemble(self, x: Floats, stretch: np.ndarray, at: np.ndarray, after: np.ndarray) -> Partition:
        """Join runs of equal standing, given the standing at each node and just after it."""
        partition: Partition = []
        for i, (lo, hi, lo_closed, hi_closed) in enumerate(s.interval for s in self._stretches):
            first, last = np.searchsorted(stretch, [i, i + 1]) - [0, 1]
            inner = np.arange(first + 1, last)
            inner = inner[(at[inner] != after[inner]) | (at[inner] != after[inner - 1])]
            # An open end has no point of its own, and a root a hair away from it is that end.
            hair = _SAME_POINT * self._width
            skipped = inner[x[inner] < lo + hair * (not lo_closed)]
            inner = inner[len(skipped) :]
            inner = inner[x[inner] <= hi - hair * (not hi_closed)]
            cuts = [lo, *x[inner], hi]
            gaps = after[[skipped.max(initial=first), *inner]]
            partition += [
                (Interval(a, b, False, False), s)
                for (a, b), s in zip(pairwise(cuts), gaps, strict=True)
                if a < b
            ]
            points = zip(
                cuts, at[[first, *inner, last]], [lo_closed, *[True] * len(inner), hi_closed], strict=True
            )
            partition += [(Interval(c, c), s) for c, s, closed in points if closed]
        return partition
