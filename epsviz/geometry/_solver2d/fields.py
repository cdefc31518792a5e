"""Sets as tests of points, from which outlines are traced."""

from collections.abc import Callable, Container

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from .._base.tie_tolerance import Noise
from ..verdicts import INSIDE, Standing
from .front import Front
from .unit_square import Square

Field = Callable[[FloatArray], tuple[BoolArray, FloatArray]]
"""For points of the unit square: whether each is in the set, and a margin that is 0 on the outline
and NaN outside Q."""

_TILT = 0.01  # of the largest gap to the witness: enough to lead, and too little to mislead


def standing_field(
    square: Square,
    front: Front,
    eps: FloatArray,
    standings: Container[int],
    noise: Noise,
    flip: int = 1,
    tilt: float = 0,
) -> Field:
    """Test for some standings against a front. With `flip` = −1, F and ε are negated.

    The margin gains the share `tilt` of the largest gap to the witness.
    """
    chosen = np.array([standing in standings for standing in Standing])

    def field(U: FloatArray) -> tuple[BoolArray, FloatArray]:
        F = square.values(U)
        rows = np.flatnonzero(~np.isnan(F[:, 0]))
        inside, margin = np.zeros(len(U), dtype=bool), np.full(len(U), np.nan)
        standing, margin[rows], witness = front.judge(flip * F.take(rows, axis=0), flip * eps, noise)
        inside[rows] = chosen[standing]
        if tilt:
            margin[rows] += tilt * ((F[rows] - front.F[witness]) / front.weights).max(axis=1)
        return inside, margin

    return field


def pareto_field(square: Square, front: Front, noise: Noise) -> Field:
    """Test for Pareto points. The margin is tilted, or a search for them would settle for weak ones."""
    return standing_field(square, front, 0 * noise.size, INSIDE, noise, tilt=_TILT)


def yes_or_no(test: Callable[[FloatArray], BoolArray]) -> Field:
    """Make a field of a test that has no margin."""
    return lambda U: (test(U), np.ones(len(U)))
