"""The difference between two values of an objective that counts as a tie."""

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from ..verdicts import Standing

_LOW_QUANTILE = 0.01  # of the nodes: those that show how small an objective's values get
_TAIL_LEVEL = 1e-5  # of the scale. A minimum as flat as x⁴ stays above it, and keeps the full tolerance.
_TAIL_FACTOR = 1e3  # times a value in a tail: what takes the place of the objective's scale there


class TieTolerance:
    """A tolerance that is the fraction `relative` of each objective's `scale`, except in a decaying tail.

    In a tail, such as that of exp(−x), values far below the scale still differ in earnest. There the
    tolerance shrinks in proportion to the values. Tails are recognised from F at the nodes of a grid.
    """

    def __init__(self, F: FloatArray, n_var: int, scale: FloatArray, relative: float) -> None:
        self.absolute, self.scale = relative * scale, scale
        self._floor = scale.copy()  # the least scale in each objective's tail
        for i, f in enumerate(F.T):
            # Values decay to 0 only from above. The floor is the scale of a parabola that gets as low.
            if f.min() >= 0 and f.any():
                low = np.quantile(f[f > 0], _LOW_QUANTILE) / _LOW_QUANTILE ** (2 / n_var)
                self._floor[i] = low if low < _TAIL_LEVEL * scale[i] else scale[i]
        self._has_tail = (self._floor != scale).any()

    def tail_factor(self, *values: FloatArray) -> FloatArray | float:
        """Return the fraction of `absolute` that applies where these values are compared."""
        if not self._has_tail:
            return 1.0
        return np.minimum(1, (_TAIL_FACTOR * sum(map(np.abs, values)) + self._floor) / self.scale)

    def tail_correction(self, F: FloatArray) -> FloatArray | float:
        """Return a logarithmic term that, added to F / scale, makes the tolerance about equal everywhere."""
        if not self._has_tail:
            return 0.0
        logarithm: FloatArray = np.log(_TAIL_FACTOR * np.abs(F) + self._floor)
        return np.where(self._floor < self.scale, logarithm / _TAIL_FACTOR, 0)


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
