"""A dense sample of the front, arranged to find for any target the point that gets furthest below it."""

import numpy as np

from ..._kdtree import Boxes, margin
from ..._utils.aliases import FloatArray
from .._base.tie_tolerance import Noise
from .._base.values import ROUNDING
from ..verdicts import Standing

_SHORTFALL = 0.01  # of the noise: by how much a rival may miss and still tie. Less than it may lead by, since
# the front holds evaluated points and an "out" should be certain.


class Front:
    """Nondominated points U of the unit square with their values F.

    The margin of a point p is minᵢ (uᵢ − pᵢ) / wᵢ. Every point is feasible and has been evaluated, so a
    positive margin is proof that the target u is beaten.
    """

    def __init__(self, U: FloatArray, F: FloatArray, weights: FloatArray) -> None:
        order = np.argsort(F[:, 0])
        is_new = np.r_[True, np.diff(F[order], axis=0).any(axis=1)]
        self.U, self.F, self.weights = U[order[is_new]], F[order[is_new]], weights
        self._scaled = np.ascontiguousarray((self.F / weights).T)
        self._size = np.abs(self.F).max(axis=0)
        self._slant = self._scaled[0] - self._scaled[-1]  # for two objectives it rises along the front
        self._boxes = Boxes(self._scaled) if len(weights) > 2 else None

    def best(self, targets: FloatArray) -> tuple[FloatArray, np.ndarray]:
        """Give the greatest margin for each target, and the row of the point that has it."""
        target = np.ascontiguousarray((targets / self.weights).T)
        if self._boxes is not None:
            row = self._boxes.best(target)
            return margin(target, self._scaled, row), row
        # The best point is one of the two between which the diagonal through the target meets the front.
        right = np.minimum(np.searchsorted(self._slant, target[0] - target[-1]), len(self.F) - 1)
        left = np.maximum(right - 1, 0)
        on_left, on_right = margin(target, self._scaled, left), margin(target, self._scaled, right)
        return np.maximum(on_left, on_right), np.where(on_left > on_right, left, right)

    def judge(
        self, F: FloatArray, eps: FloatArray, noise: Noise
    ) -> tuple[np.ndarray, FloatArray, np.ndarray]:
        """Give the standing of each target F − ε, its margin, and the row of its witness."""
        lead, row = self.best(F - eps)
        standing = np.where(lead > 0, Standing.BEATEN, Standing.CLEAR)
        widest_tie = ((noise.size + 4 * ROUNDING * (self._size + np.abs(eps))) / self.weights).max()
        close = np.flatnonzero(np.abs(lead) <= widest_tie)
        if len(close):
            value = self.F[row[close]]
            gap = F[close] - eps - value
            rounding = ROUNDING * (np.abs(F[close]) + np.abs(eps) + np.abs(value))
            blur = noise.size * noise.share(F[close], value)
            no_worse = (gap >= -rounding - _SHORTFALL * blur).all(axis=1)
            leads = gap > rounding + blur
            outcome = np.where(no_worse, Standing.EQUAL, Standing.CLEAR)
            outcome[no_worse & leads.any(axis=1)] = Standing.TIED
            outcome[leads.all(axis=1)] = Standing.BEATEN
            standing[close] = outcome
        return standing, lead, row
