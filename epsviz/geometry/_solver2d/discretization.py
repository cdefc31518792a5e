"""Everything about a problem of two variables that does not depend on ε."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.ndimage import maximum_filter

from ..._fronts import beaten, nondominated
from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem
from .._base.grid_map import Ruler
from .._base.tie_tolerance import noise_of
from .._base.values import LONG_ROUNDING, objective_scale
from . import lattice
from .domain import hidden_points
from .extrema import MAXIMA, MINIMA, extremes
from .front import Front
from .pareto_approximation import find_optimum
from .unit_square import Square

_TOLERANCE_FACTOR = 100  # searches in the plane are this much less exact than on a line
_MOST_STARTS = 50  # known points from which each objective is lowered, beside the lattice's own pits
_HAIR = 1e-9  # of the scale: more than the noise, so that a cell with a tie is neither skipped nor solid


class Ground:
    """F on a lattice, and the front and the Pareto set found far more finely.

    `known` holds feasible points that an earlier survey has found worth a look.
    """

    def __init__(
        self, problem: Problem, rulers: Sequence[Ruler], n: int, tolerance: float, known: FloatArray
    ) -> None:
        self.square, self.n = Square(problem, rulers), n
        # One ring of nodes lies outside the box, so that its edge is found like any other edge of Q.
        nodes = lattice.block([-1, -1], [n + 1, n + 1])
        self.cells = nodes[:-1, :-1].ravel()
        U = lattice.position(nodes.ravel(), n)
        F = self.square.values(U)
        feasible = ~np.isnan(F[:, 0])
        self.hidden = hidden_points(self.square, feasible.reshape(nodes.shape)[1:-1, 1:-1])
        extra = np.vstack([self.hidden, self.square.to_square(known)])
        extra = extra[self.square.feasible(extra)]
        if not feasible.any():
            F = np.full((len(U), self.square.values(extra).shape[1]), np.nan)
        self._grid = F.reshape(*nodes.shape, -1)

        extra_values = self.square.values(extra).reshape(len(extra), F.shape[1])
        U, self.F = np.vstack([U[feasible], extra]), np.vstack([F[feasible], extra_values])
        self.X, best = self.square.to_box(U), nondominated(self.F)
        self.scale = objective_scale(self.F, self.F[best])
        # Far from 0, x itself is coarse, and F inherits that.
        grain = LONG_ROUNDING * (np.abs(self.X[best]) / self.square.span(self.X[best])).max()
        self.noise = noise_of(self.F, 2, self.scale, _TOLERANCE_FACTOR * tolerance + grain)

        starts = lattice.at_most(_MOST_STARTS, extra[best[len(best) - len(extra) :]])
        self.minima = extremes(self.square, self._grid[1:-1, 1:-1], MINIMA, starts)
        self._beside_extra = np.isin(self.cells, lattice.around(lattice.holding(extra, n)))
        lowest = np.column_stack([_cell_range(f)[0] for f in self._grid.transpose(2, 0, 1)])
        hopeful = ~np.isnan(lowest[:, 0])
        hopeful[hopeful] = ~beaten(lowest[hopeful], by=self.F[best], strictly=True)
        cells = self.cells[hopeful | self._beside_extra]
        rivals = Front(U[best], self.F[best], self.scale)
        self.optimum = find_optimum(self.square, cells, n, rivals, self.minima, self.noise, self.hidden)
        self.front = self.optimum.front

        # The need at each node tells, for any ε, which cells are worth a look.
        need = np.full(len(F), np.nan)
        need[feasible] = self.front.best(F[feasible])[0]
        self.least_need, self._most_need = _cell_range(need.reshape(nodes.shape))

    @cached_property
    def extremes(self) -> FloatArray:
        """The local minima and maxima of every objective."""
        maxima = extremes(self.square, self._grid[1:-1, 1:-1], MAXIMA, self.minima[:1])
        return np.vstack([self.minima, maxima])

    def reachable(self, eps: FloatArray) -> BoolArray:
        """Mark the cells that may hold a point of P_{Q,ε}."""
        return (self.least_need <= (eps / self.scale).max() + _HAIR) | self._beside_extra

    def solid(self, eps: FloatArray) -> BoolArray:
        """Mark the cells that lie wholly in it."""
        return self._most_need < (eps / self.scale).min() - _HAIR

    def cell_rows(self, U: FloatArray) -> np.ndarray:
        """Give for points of the square the position of their cell in `cells`."""
        return np.searchsorted(self.cells, lattice.holding(U, self.n))


def _cell_range(f: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Guess generously how low and how high f gets in each cell, from its values at the nodes.

    A cell that Q cuts has no upper bound, and a cell outside Q has NaN as its lower bound.
    """
    corners = np.stack([f[:-1, :-1], f[1:, :-1], f[1:, 1:], f[:-1, 1:]])
    low, high = np.fmin.reduce(corners), np.fmax.reduce(corners)
    swing = maximum_filter(np.nan_to_num(high - low), 3)
    return (low - swing).ravel(), np.where(np.isnan(corners).any(axis=0), np.inf, high + swing).ravel()
