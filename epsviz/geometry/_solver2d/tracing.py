"""Trace the paper's sets on surveyed ground."""

from collections.abc import Callable, Container, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import minimum_filter

from ..._utils.aliases import BoolArray, FloatArray
from .._base.numerics import descend
from ..regions import Region, parts
from ..verdicts import INSIDE, Standing
from . import continuation as threads
from . import lattice
from .assembly import Shape, assemble
from .boundary import as_region
from .contour import Outline, trace
from .discretization import Ground
from .fields import Field, pareto_field, standing_field, yes_or_no
from .front import Front
from .pareto_approximation import MOST_SEEDS

CLEAR, EQUAL, TIED, BEATEN, _ = Standing

# Cells on an outline, for each cell along a side of the first lattice.
_CELLS = 6  # about one for each pixel of a set that fills a panel
_DRAFT_CELLS = 1
_YES_OR_NO_CELLS = 4  # such a test costs more, as it needs gradients
_DRAFT_MERGE = 4  # cells along each side that a draft takes as one, where three objectives make verdicts dear
_CLOSE_UP_CELLS = 48  # at least this many across the box of a close-up, before any refinement
_MOST_PITS = 400  # from which a piece smaller than a cell is sought
_PIT_REACH = 1e-3  # of the finest cell: the smallest such piece that is sought
_ON_FRONT = 1e-6  # of the scale, beside the front's own gaps: what the outline's vertices are off by
_TIE_STEP = 0.1  # of a first cell: an outline whose margin is more than F changes over this is on a jump
_NO_POINTS = np.empty((0, 2))


class Traced(NamedTuple):
    """A set, with the stages that it was made from."""

    region: Region
    field: Field
    outline: Outline
    shape: Shape


class Tracer:
    """Traces sets for any ε. `effort` multiplies the number of cells on an outline."""

    def __init__(self, ground: Ground) -> None:
        self._ground, self._square, self._n = ground, ground.square, ground.n
        self._optimum = ground.optimum

    def clear(self, eps: FloatArray, standings: Container[int], draft: bool, effort: int) -> Traced:
        """Trace the CLEAR points, with such ties as are listed in `standings`, for an ε that is not 0."""
        field, solid = self._field(eps, standings), self._ground.solid(eps)
        cells = self._ground.cells[self._ground.reachable(eps) & ~solid]
        n, wanted = self._n, self._wanted(draft, effort)
        if draft and len(eps) > 2 and n % _DRAFT_MERGE == 0:
            cells = lattice.distinct(lattice.holding(lattice.position(cells, n), n // _DRAFT_MERGE))
            n, wanted = n // _DRAFT_MERGE, wanted // _DRAFT_MERGE
        hidden = self._ground.hidden[field(self._ground.hidden)[0]]
        seeds = np.vstack([self._optimum.seeds, hidden])
        outline = trace(field, cells, n, seeds, wanted, solid.sum() / self._n**2, draft)

        def belongs(F: FloatArray) -> BoolArray:
            return np.where(
                self._on_front(self._ground.front, F - eps), EQUAL in standings, TIED in standings
            )

        points = np.vstack([self._ground.minima, hidden, _floors(field, outline)])
        curves = self._optimum.curves + threads.within(field, self._optimum.stitches)
        return self._finish(field, outline, curves, points[field(points)[0]], belongs, draft)

    def pareto(self) -> Traced:
        """Trace the Pareto set: curves and points, and polygons where it has an area."""
        undominated = pareto_field(self._square, self._ground.front, self._ground.noise)

        def test(U: FloatArray) -> BoolArray:
            inside = undominated(U)[0]
            inside[inside] = self._square.critical(U[inside])
            return inside

        thick = lattice.at_most(MOST_SEEDS, self._optimum.thick)
        cells = self._ground.cells[(self._ground.least_need <= 0) & (len(thick) > 0)]
        outline = trace(yes_or_no(test), cells, self._n, thick, _YES_OR_NO_CELLS * self._n)
        return self._finish(undominated, outline, self._optimum.curves, _NO_POINTS, _everything)

    def classical(self, eps: FloatArray, draft: bool, effort: int) -> Region:
        """Equation (1). With F and ε negated it asks what Definition 3.3 asks, of the Pareto points alone."""
        field, belongs = self._classical_tests(eps)
        cells = self._ground.cells[self._ground.reachable(eps)]
        outline = trace(field, cells, self._n, self._optimum.seeds, self._wanted(draft, effort))
        return self._finish(field, outline, self._optimum.curves, _NO_POINTS, belongs, draft).region

    def close_up(self, eps: FloatArray, box: FloatArray, classical: bool, draft: bool) -> Region:
        """Trace the part of a set that lies in a box as finely as the whole set is traced otherwise.

        Where the box cuts the set, the outline counts as open or closed at random.
        """
        low, high = self._square.to_square(box.T)
        if classical:
            whole, belongs = self._classical_tests(eps)
        else:
            whole, belongs = self._field(eps, INSIDE), lambda F: self._on_front(self._ground.front, F - eps)

        def in_box(U: FloatArray) -> BoolArray:
            return ((low <= U) & (U <= high)).all(axis=1)

        def field(U: FloatArray) -> tuple[BoolArray, FloatArray]:
            inside, margin = whole(U)
            return inside & in_box(U), margin

        doublings = np.ceil(np.log2(_CLOSE_UP_CELLS / self._n / (high - low).max()))
        n = self._n * 2 ** int(max(0, doublings))
        first, last = np.floor(np.clip([low, high], 0, 1) * n).astype(int)
        seeds = self._optimum.seeds[in_box(self._optimum.seeds)]
        outline = trace(field, lattice.block(first - 1, last).ravel(), n, seeds, self._wanted(draft, 1))
        curves = [
            piece for piece in shapely.clip_by_rect(self._optimum.curves, *low, *high) if not piece.is_empty
        ]
        minima = self._ground.minima
        return self._finish(field, outline, curves, minima[field(minima)[0]], belongs, draft).region

    def ties(self, eps: FloatArray, standings: Container[int], effort: int) -> Region:
        """Give the points with no margin either way. Most are on an outline, except where F jumps there."""
        with_clear = [standing for standing in Standing if standing == CLEAR or standing in standings]
        field, lines = self._field(eps, standings), []
        for line in parts(self.clear(eps, with_clear, False, effort).region.closed_boundary):
            U = self._square.to_square(shapely.get_coordinates(line))
            tied = np.abs(field(U)[1]) <= self._smooth_change(U) + self._optimum.curve_gap + _ON_FRONT
            runs = np.split(np.arange(len(U)), np.flatnonzero(np.diff(tied)) + 1)
            lines += [shapely.LineString(U[run]) for run in runs if tied[run[0]] and len(run) > 1]
        return self.level(eps, standings, lines)

    def level(self, eps: FloatArray, standings: Container[int], lines: list[shapely.Geometry]) -> Region:
        """Add to some lines the extremes and the plateaus of F that tie."""
        field = self._field(eps, standings)
        tied = field(lattice.position(self._ground.cells, self._n))[0].reshape(self._n + 2, -1)
        has_plateau = minimum_filter(tied, 2).any()
        cells = self._ground.cells[self._ground.reachable(eps) & has_plateau]
        test = yes_or_no(lambda U: field(U)[0])
        outline = trace(test, cells, self._n, _NO_POINTS, _YES_OR_NO_CELLS * self._n)
        extremes = self._ground.extremes
        return self._finish(field, outline, lines, extremes[field(extremes)[0]], _everything).region

    @cached_property
    def _mirrored(self) -> Front:
        return Front(self._ground.front.U, -self._ground.front.F, self._ground.scale)

    def _smooth_change(self, U: FloatArray) -> FloatArray:
        """Give the change of F over a short step, as a share of the scale, leaving out a jump.

        Of two steps in a row, only one crosses a jump. At the edge of Q, both are taken inwards.
        """
        F, step = self._square.values(U), _TIE_STEP / self._n
        first = np.array(self._square.differences(U, F, step))
        second = np.array(self._square.differences(U, F, 2 * step)) - first
        changes = np.abs(np.where(np.isnan(first), second[::-1], first))
        return (np.nansum(np.fmin(*changes), axis=1) / self._ground.scale).max(axis=1)

    def _field(self, eps: FloatArray, standings: Container[int]) -> Field:
        return standing_field(self._square, self._ground.front, eps, standings, self._ground.noise)

    def _classical_tests(self, eps: FloatArray) -> tuple[Field, Callable[[FloatArray], BoolArray]]:
        field = standing_field(self._square, self._mirrored, eps, (TIED, BEATEN), self._ground.noise, flip=-1)
        return field, lambda F: ~self._on_front(self._mirrored, eps - F)

    def _wanted(self, draft: bool, effort: int) -> int:
        return self._n * (_DRAFT_CELLS if draft else _CELLS * effort)

    def _on_front(self, front: Front, targets: FloatArray) -> BoolArray:
        """Mark the targets of an outline that lie on the front itself, not on a wall rising from it."""
        gap = (targets - front.F[front.best(targets)[1]]) / self._ground.scale
        return np.ptp(gap, axis=1) <= self._optimum.curve_gap + _ON_FRONT

    def _finish(
        self,
        field: Field,
        outline: Outline,
        curves: Sequence[shapely.Geometry],
        points: FloatArray,
        belongs: Callable[[FloatArray], BoolArray],
        draft: bool = False,
    ) -> Traced:
        shape = assemble(self._square, field, outline, curves, points, self._n, draft)
        return Traced(as_region(self._square, field, outline, shape, belongs), field, outline, shape)


def _everything(F: FloatArray) -> BoolArray:
    return np.ones(len(F), dtype=bool)


def _floors(field: Field, outline: Outline) -> FloatArray:
    """Walk down each pit of the margin, until it is in the set or at the pit's floor."""

    def cost(U: FloatArray, _: np.ndarray) -> FloatArray:
        inside, margin = field(U)
        return np.where(inside, -1, np.nan_to_num(np.abs(margin), nan=np.inf))

    starts = lattice.at_most(_MOST_PITS, outline.pits)
    return descend(cost, starts, outline.spacing, good_enough=-1, last_reach=_PIT_REACH * outline.spacing)[0]
