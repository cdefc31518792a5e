"""A dense sample of the Pareto front, and the sets that comparison with it defines.

For a target u = F(x) − ε, the witness is the point p of the sample that maximises the margin
minᵢ (uᵢ − pᵢ) / wᵢ. With one or two objectives a binary search finds it, and with more a k-d tree.
"""

from collections.abc import Callable, Container

import numpy as np

from ..._fronts import nondominated
from ..._kdtree import MaximinTree, min_difference
from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.tie_tolerance import TieTolerance, allowed_shortfall, standings_from
from .._base.values import ROUNDING
from ..verdicts import INSIDE, Standing
from .unit_square import UnitSquare

ImplicitSet = Callable[[FloatArray], tuple[BoolArray, FloatArray]]
"""A set given by a function of points of the unit square. That returns whether each is in the set, and a
margin that is 0 on the set's boundary and NaN outside Q."""

# The share of the tie tolerance by which a witness may be worse and still tie. It may be better by more,
# since the front holds evaluated points and an "out" should be certain.
_SHORTFALL = 0.01
# How much the cone of dominance is widened: above rounding, and far below the gaps in the front.
_CONE_WIDENING = 1e-9
# The weight given to the largest gap to the witness: enough to guide a search, too little to mislead it.
_AUGMENTATION = 0.01


class SampledFront:
    """Nondominated points U of the unit square, with their values F.

    Every point is feasible and has been evaluated, so a positive margin proves strict −ε-dominance.
    """

    def __init__(
        self, square: UnitSquare, U: FloatArray, F: FloatArray, weights: FloatArray, ties: TieTolerance
    ) -> None:
        self.square, self.weights, self.ties = square, weights, ties
        order = np.argsort(F[:, 0])
        distinct = order[np.r_[True, np.diff(F[order], axis=0).any(axis=1)]]
        self.U, self.F = U[distinct], F[distinct]
        self._scaled = np.ascontiguousarray((self.F / weights).T)
        self._magnitude = np.abs(self.F).max(axis=0)
        self._sort_key = self._scaled[0] - self._scaled[-1]  # rises along a front of two objectives
        self._tree = MaximinTree(self._scaled) if len(weights) > 2 else None

    def merged_with(self, U: FloatArray) -> "SampledFront":
        """Return the front of this sample and some more feasible points."""
        U, F = np.vstack([U, self.U]), np.vstack([self.square.values(U), self.F])
        # A slightly wider cone removes points that survive only by rounding in an objective that ties.
        scaled = (F - self.F[0]) / self.weights + self.ties.correction(F)
        rows = np.flatnonzero(nondominated(scaled + _CONE_WIDENING * scaled.sum(axis=1, keepdims=True)))
        return SampledFront(self.square, U[rows], F[rows], self.weights, self.ties)

    def best_margin(self, targets: FloatArray) -> tuple[FloatArray, IntArray]:
        """Return the greatest margin for each target, and the row of the witness that has it."""
        target = np.ascontiguousarray((targets / self.weights).T)
        if self._tree is not None:
            row = self._tree.query(target)
            return min_difference(target, self._scaled, row), row
        # The witness is one of the two points between which the diagonal through the target meets the front.
        right = np.minimum(np.searchsorted(self._sort_key, target[0] - target[-1]), len(self.F) - 1)
        left = np.maximum(right - 1, 0)
        on_left = min_difference(target, self._scaled, left)
        on_right = min_difference(target, self._scaled, right)
        return np.maximum(on_left, on_right), np.where(on_left > on_right, left, right)

    def classify(self, F: FloatArray, eps: FloatArray) -> tuple[IntArray, FloatArray, IntArray]:
        """Return the `Standing` of each target F − ε, its margin, and the row of its witness."""
        margins, row = self.best_margin(F - eps)
        standing = np.where(margins > 0, Standing.BEATEN, Standing.CLEAR)
        widest_tie = (self.ties.absolute + 4 * ROUNDING * (self._magnitude + np.abs(eps))) / self.weights
        close = np.flatnonzero(np.abs(margins) <= widest_tie.max())
        if len(close):
            value = self.F[row[close]]
            gap = F[close] - value - eps  # subtracting ε last keeps large values from absorbing it
            rounding = ROUNDING * (np.abs(F[close]) + np.abs(eps) + np.abs(value))
            tie = self.ties.relative * self.ties.local_scale(F[close], eps)
            better = gap > rounding + tie
            no_worse = gap >= -allowed_shortfall(rounding + _SHORTFALL * tie, eps)
            standing[close] = standings_from(no_worse, better, better)
        return standing, margins, row

    def is_optimal(self, F: FloatArray) -> BoolArray:
        """Mark the values that no point of the sample dominates, ties apart."""
        return self.classify(F, 0 * self.weights)[0] <= Standing.EQUAL

    def implicit_set(
        self, eps: FloatArray, standings: Container[int], sign: int = 1, augmentation: float = 0
    ) -> ImplicitSet:
        """Return the set of the points whose standing is in `standings`. A `sign` of −1 negates F and ε.

        The margin gains the fraction `augmentation` of the largest gap to the witness.
        """
        is_chosen = np.array([standing in standings for standing in Standing])

        def evaluate(U: FloatArray) -> tuple[BoolArray, FloatArray]:
            F = self.square.values(U)
            rows = np.flatnonzero(~np.isnan(F[:, 0]))
            inside, margins = np.zeros(len(U), dtype=bool), np.full(len(U), np.nan)
            standing, margins[rows], witness = self.classify(sign * F.take(rows, axis=0), sign * eps)
            inside[rows] = is_chosen[standing]
            if augmentation:
                margins[rows] += augmentation * ((F[rows] - self.F[witness]) / self.weights).max(axis=1)
            return inside, margins

        return evaluate

    def implicit_pareto_set(self) -> ImplicitSet:
        """Return the Pareto set, with an augmented margin: a search would else stop at weak Pareto points."""
        return self.implicit_set(0 * self.weights, INSIDE, augmentation=_AUGMENTATION)
