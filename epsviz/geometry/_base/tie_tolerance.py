"""The difference between two values of an objective that counts as a tie."""

from typing import NamedTuple

import numpy as np

from ..._utils.aliases import FloatArray

_LOW_QUANTILE = 0.01  # of the nodes: those that show how small an objective's values get
_TAIL = 1e-5  # of the scale. A valley as flat as x⁴ stays above it, and needs its full noise for rounding.
_HEADROOM = 1e3  # times a value in a tail: the scale that it is measured by


class Noise(NamedTuple):
    """A fixed share of each objective's scale, except in a *tail*.

    In a tail, such as that of exp(−x), values far below the scale still differ in earnest. There the noise
    shrinks with the values, until they are as small as `floor`.
    """

    size: FloatArray
    scale: FloatArray
    floor: FloatArray

    def share(self, *values: FloatArray) -> FloatArray | float:
        """Give the part of `size` that applies where these values are compared."""
        if (self.floor == self.scale).all():
            return 1.0
        return np.minimum(1, (_HEADROOM * sum(map(np.abs, values)) + self.floor) / self.scale)

    def spread_out(self, F: FloatArray) -> FloatArray | float:
        """Give what must be added to F / scale so that the noise is about the same everywhere."""
        if (self.floor == self.scale).all():
            return 0.0
        return (np.log(_HEADROOM * np.abs(F) + self.floor) * (self.floor < self.scale)) / _HEADROOM


def noise_of(F: FloatArray, n_var: int, scale: FloatArray, share: float) -> Noise:
    """Take a share of the scale, and look for tails among the values F at a grid's nodes."""
    floor = scale.copy()
    for i, f in enumerate(F.T):
        # A least value fades away only from above. The floor is the scale of a parabola that is as low.
        if f.min() >= 0 and f.any():
            low = np.quantile(f[f > 0], _LOW_QUANTILE) / _LOW_QUANTILE ** (2 / n_var)
            floor[i] = low if low < _TAIL * scale[i] else scale[i]
    return Noise(share * scale, scale, floor)
