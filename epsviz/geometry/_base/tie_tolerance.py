"""The difference between two values of an objective that counts as a tie.

It is a fraction of the objective's *local scale*. For most problems that is the one scale of the whole front.
But exp(−x) + sin x can be 10¹³ at one end of its front and near 1 at the other, where far smaller differences
count. So where the values at the nodes of a grid crowd together, the local scale follows their spacing.
"""

import copy
from typing import Self

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from ..verdicts import Standing
from .values import FORMULA_ROUNDING, HUGE, ROUNDING

_MAX_KNOTS = 256  # so a part of Q has its own scale if it holds this fraction of the nodes
_MIN_STRIDE = 16  # distinct values from knot to knot: more than rounding makes of one value
_SPACING_FACTOR = 1e4  # times the spacing of the knots: about the scale, even at a parabola's minimum
# The fraction of the scale at which values count as crowded: an objective whose local scale never gets this
# low keeps the one scale.
_CROWDED = 1e-3
_LEAST_SPACING = 1e-200  # so that `HUGE` divided by a spacing is still a float
_EPS_FACTOR = 1e5  # times ε: the largest local scale, so that a tie stays far below ε


class _Spacing:
    """How closely an objective's values at the nodes lie, tabulated at some of them: the knots.

    The spacing is at least the fraction `least` of a knot's value.
    """

    def __init__(self, knots: FloatArray, least: float) -> None:
        gaps = np.diff(knots)
        nearest_gap = np.minimum(np.r_[gaps, np.inf], np.r_[np.inf, gaps])
        self._knots, self._midpoints = knots, knots[:-1] + gaps / 2
        self.at_knots = np.maximum(nearest_gap, least * np.abs(knots) + _LEAST_SPACING)
        steps = np.log1p(gaps / 2 / self.at_knots[:-1]) + np.log1p(gaps / 2 / self.at_knots[1:])
        self._integrals = np.r_[0, np.cumsum(steps)]

    def at(self, values: FloatArray) -> FloatArray:
        """Return the spacing at the nearest knot, plus the distance from that knot."""
        knot = np.searchsorted(self._midpoints, values)
        return np.asarray(self.at_knots[knot] + np.abs(values - self._knots[knot]))

    def integral(self, values: FloatArray) -> FloatArray:
        """Return the integral of 1 / spacing, from the first knot to each value."""
        knot = np.searchsorted(self._midpoints, values)
        offset = values - self._knots[knot]
        beyond_knot = np.sign(offset) * np.log1p(np.abs(offset) / self.at_knots[knot])
        return np.asarray(self._integrals[knot] + beyond_knot)


def _choose_knots(values: FloatArray) -> FloatArray:
    """Return some of the values, evenly spaced in rank. A step function has so few that all are kept."""
    distinct = np.unique(values)
    if len(distinct) > _MAX_KNOTS or not len(distinct):
        return distinct[:: max(_MIN_STRIDE, len(distinct) // _MAX_KNOTS)]
    rounding = FORMULA_ROUNDING * (np.abs(distinct) + np.median(np.abs(distinct)))
    return distinct.compress(np.diff(distinct, prepend=-np.inf) > rounding)


class TieTolerance:
    """A tolerance that is the fraction `relative` of the local scale, given F at the nodes of a grid.

    `scale` is that of the whole front, and `absolute` the greatest tolerance, rounding apart.
    """

    def __init__(self, F: FloatArray, scale: FloatArray, relative: float) -> None:
        self.relative, self.scale, self.absolute = relative, scale, relative * scale
        # The least scale, relative to a value: below it, a tie would be less than the value's rounding.
        self._least = ROUNDING / max(relative, FORMULA_ROUNDING)
        self._sign = 1
        self._crowded: dict[int, _Spacing] = {}
        for i, f in enumerate(F.T):
            knots = _choose_knots(f[np.abs(f) < HUGE])
            if len(knots) > 1:
                spacing = _Spacing(knots, self._least / _SPACING_FACTOR)
                if _SPACING_FACTOR * spacing.at_knots.min() < _CROWDED * scale[i]:
                    self._crowded[i] = spacing

    def negated(self) -> Self:
        """Return the tolerance whose `local_scale` takes −F and −ε."""
        negated = copy.copy(self)
        negated._sign = -self._sign
        return negated

    def local_scale(self, F: FloatArray, eps: FloatArray) -> FloatArray:
        """Return the scale on which each row of F − ε is compared, or `scale` if that serves all rows."""
        largest = np.where(eps == 0, np.inf, _EPS_FACTOR * np.abs(eps))
        if not self._crowded and (self.scale <= largest).all():
            return self.scale
        local = np.full(F.shape, np.minimum(largest, self.scale))
        for i, spacing in self._crowded.items():
            values = self._sign * F[..., i]
            wider = np.maximum(spacing.at(values), spacing.at(values - self._sign * eps[i]))
            local[..., i] = np.minimum(local[..., i], _SPACING_FACTOR * wider)
        return np.asarray(np.maximum(local, self._least * np.abs(F)))

    def correction(self, F: FloatArray) -> FloatArray:
        """Return a rising term that, added to F / scale, makes the tolerance about equal everywhere."""
        term = np.zeros(F.shape)
        for i, spacing in self._crowded.items():
            term[:, i] = spacing.integral(F[:, i]) / _SPACING_FACTOR
        return term


def allowed_shortfall(tie: FloatArray, eps: FloatArray) -> FloatArray:
    """Limit a tolerance to half of ε, so that a value never passes for ε better than itself."""
    return np.minimum(tie, np.where(eps == 0, np.inf, np.abs(eps) / 2))


def standings_from(no_worse: BoolArray, no_tie: BoolArray, better: BoolArray) -> IntArray:
    """Return the `Standing` of x against y, from comparisons of F(y) + ε with F(x) along the last axis.

    The masks say in which objectives y is no worse, in which it is too far ahead for the two values to be
    equal, and in which it is better.
    """
    weakly_dominated = no_worse.all(axis=-1)
    standing = np.where(weakly_dominated, Standing.EQUAL, Standing.CLEAR)
    standing[weakly_dominated & no_tie.any(axis=-1)] = Standing.TIED
    standing[better.all(axis=-1)] = Standing.BEATEN
    return standing
