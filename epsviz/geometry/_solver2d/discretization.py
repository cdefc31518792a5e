"""Everything about a problem of two variables that does not depend on ε."""

from functools import cached_property

import numpy as np
import scipy

from ..._fronts import is_dominated, nondominated
from ..._utils.aliases import BoolArray, FloatArray
from .._base.arrays import subsample
from .._base.tie_tolerance import TieTolerance
from .._base.values import FORMULA_ROUNDING, objective_scale
from . import lattice
from .domain import feasible_between_nodes
from .extrema import local_extrema
from .front import SampledFront
from .pareto_approximation import approximate_pareto_set
from .unit_square import UnitSquare

_TOLERANCE_FACTOR = 100  # searches in the plane are this much less exact than on a line
_MAX_STARTS = 50  # known points from which each objective is minimised, beside the lattice's own minima
# The slack in comparing a cell with ε, relative to the scale: above the tie tolerance, so that a cell with a
# tie is always traced.
_CELL_SLACK = 1e-9


class Discretization:
    """F on a lattice of n × n cells, and the front and the Pareto set found far more finely.

    `known` holds points of the box that a coarser discretization, or its checks, found worth a look.

    Attributes
    ----------
    cells
        All cells of the lattice, sorted, with one ring of them outside the box.
    table
        F at their nodes, as (i, j, objective), with NaN outside Q.
    X, F
        The feasible nodes and extra points, in the problem's own coordinates, and their values.
    scale
        A typical difference in each objective near the front.
    between_nodes, minima
        Points in parts of Q that hold no node, and the local minima of each objective.
    min_g
        For each cell, an estimate from below of the tolerance g that its points need.
    """

    def __init__(self, square: UnitSquare, n: int, tolerance: float, known: FloatArray) -> None:
        self.square, self.n = square, n
        # One ring of nodes lies outside the box, so that its edge is found like any other edge of Q.
        nodes = lattice.block([-1, -1], [n + 1, n + 1])
        self.cells = nodes[:-1, :-1].ravel()
        U = lattice.position(nodes.ravel(), n)
        F = square.values(U)
        feasible = ~np.isnan(F[:, 0])
        self.between_nodes = feasible_between_nodes(square, feasible.reshape(nodes.shape)[1:-1, 1:-1])
        extra = np.vstack([self.between_nodes, square.to_unit(known)])
        extra = extra[square.is_feasible(extra)]
        extra_values = square.values(extra)
        if not feasible.any():  # the number of objectives was not known until now
            F = np.full((len(U), extra_values.shape[1]), np.nan)
        self.table = F.reshape(*nodes.shape, -1)

        U = np.vstack([U[feasible], extra])
        self.X, self.F = square.to_box(U), np.vstack([F[feasible], extra_values.reshape(-1, F.shape[1])])
        best = nondominated(self.F)
        self.scale = objective_scale(self.F, self.F[best])
        # Far from 0, x itself is coarse, and F inherits that.
        rounding = FORMULA_ROUNDING * (np.abs(self.X[best]) / square.local_width(self.X[best])).max()
        ties = TieTolerance(self.F, self.scale, _TOLERANCE_FACTOR * tolerance + rounding)

        starts = subsample(extra[best[len(best) - len(extra) :]], _MAX_STARTS)
        self.minima = local_extrema(square, self.table[1:-1, 1:-1], 1, starts)
        self._beside_extra = np.isin(self.cells, lattice.dilate(lattice.cell_of(extra, n)))
        lowest = np.column_stack([_cell_bounds(f)[0] for f in self.table.transpose(2, 0, 1)])
        promising = ~np.isnan(lowest[:, 0])
        promising[promising] = ~is_dominated(lowest[promising], by=self.F[best], strictly=True)
        cells = self.cells[promising | self._beside_extra]
        coarse_front = SampledFront(square, U[best], self.F[best], self.scale, ties)
        self.pareto = approximate_pareto_set(coarse_front, cells, n, self.minima, self.between_nodes)
        self.front = self.pareto.front

        # g at the nodes tells, for any ε, which cells the boundary of the set may cross.
        g = np.full(len(F), np.nan)
        g[feasible] = self.front.best_margin(F[feasible])[0]
        self.min_g, self._max_g = _cell_bounds(g.reshape(nodes.shape))

    @cached_property
    def extrema(self) -> FloatArray:
        """The local minima and maxima of every objective."""
        maxima = local_extrema(self.square, self.table[1:-1, 1:-1], -1, self.minima[:1])
        return np.vstack([self.minima, maxima])

    @cached_property
    def negated_front(self) -> SampledFront:
        """The front with the values −F, against which the classical set is tested."""
        return SampledFront(self.square, self.front.U, -self.front.F, self.scale, self.front.ties.negated())

    def may_meet(self, eps: FloatArray) -> BoolArray:
        """Mark the cells that may hold a point of P_{Q,ε}."""
        return np.asarray((self.min_g <= (eps / self.scale).max() + _CELL_SLACK) | self._beside_extra)

    def lies_within(self, eps: FloatArray) -> BoolArray:
        """Mark the cells that lie wholly in P_{Q,ε}."""
        return np.asarray(self._max_g < (eps / self.scale).min() - _CELL_SLACK)


def _cell_bounds(f: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Estimate generously how low and how high f gets in each cell, from a table of its values at the nodes.

    A cell that the edge of Q cuts has no upper bound, and a cell outside Q has NaN as its lower bound.
    """
    corners = np.stack([f[:-1, :-1], f[1:, :-1], f[1:, 1:], f[:-1, 1:]])
    low, high = np.fmin.reduce(corners), np.fmax.reduce(corners)
    variation = scipy.ndimage.maximum_filter(np.nan_to_num(high - low), 3)
    high[np.isnan(corners).any(axis=0)] = np.inf
    return (low - variation).ravel(), (high + variation).ravel()
