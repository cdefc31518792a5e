"""Everything about a problem of two variables that does not depend on ε, and the sets that follow from it."""

from collections.abc import Container
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from scipy.ndimage import maximum_filter, minimum_filter

from ..._checks import Floats, Mask
from ..._fronts import beaten, nondominated
from ...problem import Problem
from .._numerics import ULP, finite_values, nothing_feasible, objective_scale
from ..regions import Region, parts
from ..verdicts import Standing, Verdict
from . import bars, optimum, shapes, skeleton
from . import square as lattice
from .front import Front
from .outline import Field, trace
from .square import Square

CLEAR, EQUAL, TIED, BEATEN, _ = Standing
_DRAFT_MERGE = 4  # cells along each side that a draft takes as one, where three objectives make verdicts dear
_CLOSE_UP_CELLS = 48  # at least this many across the box of a close-up, before any refinement


class PlaneSurvey:
    """F on a lattice, and the front and the Pareto set found far more finely."""

    def __init__(self, problem: Problem, resolution: int, tolerance: float) -> None:
        self.problem, self._square, self._n = problem, Square(problem), resolution
        # One ring of nodes lies outside the box, so that its edge is found like any other edge of Q.
        nodes = lattice.keys(np.mgrid[-1 : resolution + 2, -1 : resolution + 2].transpose(1, 2, 0))
        T = lattice.position(nodes.ravel(), resolution)
        F = self._square.values(T)
        feasible = ~np.isnan(F[:, 0])
        if not feasible.any():
            raise nothing_feasible(resolution)
        self._grid, self._cells = F.reshape(*nodes.shape, -1), nodes[:-1, :-1].ravel()
        T, self.F = T[feasible], F[feasible]
        self.X, best = self._square.to_box(T), nondominated(self.F)
        self.scale = objective_scale(self.F, self.F[best])
        # Far from 0, x itself is coarse, and F inherits that.
        offset = (np.abs(problem.bounds).max(axis=1) / np.ptp(problem.bounds, axis=1)).max()
        self._noise = self.scale * (100 * tolerance + 1e3 * ULP * offset)

        self._minima = skeleton.extremes(self._square, self._grid[1:-1, 1:-1], +1)
        lowest = np.column_stack([_cell_range(f)[0] for f in self._grid.transpose(2, 0, 1)])
        cells = np.flatnonzero(~np.isnan(lowest[:, 0]))
        cells = self._cells[cells[~beaten(lowest[cells], by=self.F[best], strictly=True)]]
        rivals = Front(T[best], self.F[best], self.scale)
        self._best = optimum.find(self._square, cells, resolution, rivals, self._minima, self._noise)
        self._front = self._best.front

        # The tolerance that each node needs tells, for any ε, which cells are worth a look.
        need = np.full(len(F), np.nan)
        need[feasible] = self._front.best(self.F)[0]
        self._least_need, self._most_need = _cell_range(need.reshape(nodes.shape))
        self._last: dict[bool, tuple[object, Region]] = {}

    def select(self, eps: Floats, standings: Container[int], draft: bool = False) -> Region:
        """Give the points whose standing is one of those listed."""
        if eps.any():
            return self._recent(eps, standings, draft) if CLEAR in standings else self._ties(eps, standings)
        # With ε = 0 a point looks clear only because the front is a sample: it is a Pareto point.
        if EQUAL not in standings:
            return Region(shapely.MultiPolygon())
        if TIED not in standings:
            return self.pareto
        weak = self._level(eps, (TIED,), [])
        return replace(weak, geometry=shapely.union(weak.geometry, self.pareto.geometry))

    @cached_property
    def pareto(self) -> Region:
        """The Pareto set: curves and points, and polygons where it has an area."""
        undominated = self._field(self._front, 1, 0 * self.scale, (CLEAR, EQUAL))

        def test(T: Floats) -> Mask:
            inside = undominated(T)[0]
            inside[inside] = self._square.critical(T[inside])
            return inside

        cells = self._cells[(self._least_need <= 0) & (len(self._best.thick) > 0)]
        return shapes.closed_region(
            self._square, test, cells, self._n, self._best.thick[:500], self._best.curves
        )

    def classical(self, eps: Floats, draft: bool = False) -> Region:
        """Equation (1). With F and ε negated it asks what Definition 3.3 asks, of the Pareto points alone."""
        if not eps.any():
            return Region(shapely.MultiPolygon())
        field = self._field(self._mirrored, -1, eps, (TIED, BEATEN))
        outline = trace(
            field, self._cells[self._reachable(eps)], self._n, self._best.seeds, self._wanted(draft)
        )
        return shapes.region(
            self._square,
            outline,
            field,
            lambda F: ~self._on_front(self._mirrored, eps - F),
            self._best.curves,
        )

    def close_up(self, eps: Floats, box: Floats, classical: bool, draft: bool) -> Region:
        """Trace the part of a set that lies in a box as finely as the whole set is traced otherwise.

        Where the box cuts the set, the outline counts as open or closed at random.
        """
        low, high = self._square.to_square(box.T)
        front, flip = (self._mirrored, -1) if classical else (self._front, 1)
        whole = self._field(front, flip, eps, (TIED, BEATEN) if classical else (CLEAR, EQUAL))

        def in_box(T: Floats) -> Mask:
            return ((low <= T) & (T <= high)).all(axis=1)

        def field(T: Floats) -> tuple[Mask, Floats]:
            inside, margin = whole(T)
            return inside & in_box(T), margin

        def belongs(F: Floats) -> Mask:
            return self._on_front(front, flip * (F - eps)) != classical

        n = self._n * 2 ** int(max(0, np.ceil(np.log2(_CLOSE_UP_CELLS / self._n / (high - low).max()))))
        first, last = np.floor(np.clip([low, high], 0, 1) * n).astype(int)
        ij = np.mgrid[first[0] - 1 : last[0] + 1, first[1] - 1 : last[1] + 1].reshape(2, -1).T
        seeds = self._best.seeds[in_box(self._best.seeds)]
        outline = trace(field, lattice.keys(ij), n, seeds, self._wanted(draft))
        thin = [*self._best.curves, *([] if classical else self._lone(self._minima, whole))]
        thin = [piece for piece in shapely.clip_by_rect(thin, *low, *high) if not piece.is_empty]
        return shapes.region(self._square, outline, field, belongs, thin)

    def verdict(self, eps: Floats, x: Floats) -> Verdict:
        """Judge one feasible point."""
        F, front = finite_values(self.problem, x), self._front
        (standing,), _, (row,) = front.judge(F, eps, self._noise)
        # A target between two neighbours of the sampled front is on the front, as far as can be told.
        blur = min(self._best.stair, 2e-4) * self.scale
        if standing == CLEAR and (np.abs(F - eps - front.F[row]) <= blur).all():
            standing = EQUAL
        witness = self._square.to_box(front.T[row])
        return Verdict(x, Standing(standing), self.problem.evaluate(x)[0], witness, front.F[row].copy())

    def needed(self, F: Floats) -> Floats:
        """Give the tolerance g that each value needs, when all objectives have the same."""
        return np.maximum(self._unweighted.best(F)[0], 0)

    def bars(self, direction: Floats) -> list[tuple[float, float, Floats]]:
        """Give the birth, death and birthplace of each component of P_{Q,t·direction}."""
        pareto = [self._square.to_square(shapely.get_coordinates(c)) for c in self.pareto.components]
        noise = ((self._best.stair * self.scale + self._noise) / direction).max()
        found = bars.find(
            self._square, Front(self._front.T, self._front.F, direction), pareto, self._n, noise
        )
        return [(birth, death, self._square.to_box(T)) for birth, death, T in found]

    @cached_property
    def _unweighted(self) -> Front:
        return Front(self._front.T, self._front.F, np.ones_like(self.scale))

    @cached_property
    def _mirrored(self) -> Front:
        return Front(self._front.T, -self._front.F, self.scale)

    @cached_property
    def _extremes(self) -> Floats:
        return np.vstack([self._minima, skeleton.extremes(self._square, self._grid[1:-1, 1:-1], -1)])

    def _wanted(self, draft: bool) -> int:
        return self._n * (1 if draft else 6)

    def _reachable(self, eps: Floats) -> Mask:
        return self._least_need <= (eps / self.scale).max() + 1e-9

    def _field(self, front: Front, flip: int, eps: Floats, standings: Container[int]) -> Field:
        chosen = np.array([standing in standings for standing in Standing])

        def field(T: Floats) -> tuple[Mask, Floats]:
            F = self._square.values(T)
            rows = np.flatnonzero(~np.isnan(F[:, 0]))
            inside, margin = np.zeros(len(T), dtype=bool), np.full(len(T), np.nan)
            standing, margin[rows], _ = front.judge(flip * F.take(rows, axis=0), flip * eps, self._noise)
            inside[rows] = chosen[standing]
            return inside, margin

        return field

    def _on_front(self, front: Front, U: Floats) -> Mask:
        """Mark the targets of an outline that lie on the front itself, not on a wall rising from it."""
        return np.ptp((U - front.F[front.best(U)[1]]) / self.scale, axis=1) <= self._best.link + 1e-6

    def _recent(self, eps: Floats, standings: Container[int], draft: bool) -> Region:
        """Remember the last draft and the last full set: while a point is dragged, ε stays as it is."""
        asked = eps.tobytes(), standings
        if draft not in self._last or self._last[draft][0] != asked:
            self._last[draft] = asked, self._region(eps, standings, draft)
        return self._last[draft][1]

    def _region(self, eps: Floats, standings: Container[int], draft: bool) -> Region:
        field = self._field(self._front, 1, eps, standings)
        solid = self._most_need < (eps / self.scale).min() - 1e-9
        cells, wanted = self._cells[self._reachable(eps) & ~solid], self._wanted(draft)
        n, area = self._n, solid.sum() / self._n**2
        if draft and len(eps) > 2 and n % _DRAFT_MERGE == 0:
            cells = lattice.distinct(lattice.holding(lattice.position(cells, n), n // _DRAFT_MERGE))
            n, wanted = n // _DRAFT_MERGE, wanted // _DRAFT_MERGE
        outline = trace(field, cells, n, self._best.seeds, wanted, area, draft)

        def belongs(F: Floats) -> Mask:
            return np.where(self._on_front(self._front, F - eps), EQUAL in standings, TIED in standings)

        thin = [*self._best.curves, *self._lone(self._minima, field)]
        return shapes.region(self._square, outline, field, belongs, thin)

    def _lone(self, extremes: Floats, field: Field) -> list[shapely.Geometry]:
        """Give the extremes that pass a test, as points or, along the floor of a valley, as curves."""
        return shapes.curves(extremes[field(extremes)[0]], 2.5 / self._n, speck=0.05 / self._n)

    def _ties(self, eps: Floats, standings: Container[int]) -> Region:
        """Give the points with no margin either way. Most are on an outline, except where F jumps there."""
        around = self._region(eps, [s for s in Standing if s == CLEAR or s in standings], draft=False)
        field, lines = self._field(self._front, 1, eps, standings), []
        for line in parts(around.closed_boundary):
            T = self._square.to_square(shapely.get_coordinates(line))
            change = np.fmin(*np.abs(self._square.differences(T, self._square.values(T), 0.1 / self._n)))
            near = (np.nansum(change, axis=1) / self.scale).max(axis=1) + self._best.link + 1e-9
            tied = np.abs(field(T)[1]) <= near
            runs = np.split(np.arange(len(T)), np.flatnonzero(np.diff(tied)) + 1)
            lines += [shapely.LineString(T[run]) for run in runs if tied[run[0]] and len(run) > 1]
        return self._level(eps, standings, lines)

    def _level(self, eps: Floats, standings: Container[int], lines: list[shapely.Geometry]) -> Region:
        """Add to some lines the extremes and plateaus of F that tie."""
        field = self._field(self._front, 1, eps, standings)
        tied = field(lattice.position(self._cells, self._n))[0].reshape(self._n + 2, -1)
        cells = self._cells[self._reachable(eps) & minimum_filter(tied, 2).any()]
        thin = [*lines, *self._lone(self._extremes, field)]
        return shapes.closed_region(
            self._square, lambda T: field(T)[0], cells, self._n, np.empty((0, 2)), thin
        )


def _cell_range(f: Floats) -> tuple[Floats, Floats]:
    """Guess generously how low and how high f gets in each cell, from its values at the nodes.

    A cell that Q cuts has no upper bound, and a cell outside Q has NaN as its lower bound.
    """
    corners = np.stack([f[:-1, :-1], f[1:, :-1], f[1:, 1:], f[:-1, 1:]])
    low, high = np.fmin.reduce(corners), np.fmax.reduce(corners)
    swing = maximum_filter(np.nan_to_num(high - low), 3)
    return (low - swing).ravel(), np.where(np.isnan(corners).any(axis=0), np.inf, high + swing).ravel()
