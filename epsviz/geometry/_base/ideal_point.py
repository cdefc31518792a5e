"""Test a set that has come out as one point, which must then be the best in every objective.

In a vast box the whole front can be smaller than the tolerance for ties. The values around the point
still tell, if they are compared with each other and not with the scale of the box.
"""

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .diagnostics import Doubt, Weight, arisen
from .values import ROUNDING, values_in_q

_DISTANCES = np.geomspace(1e-18, 1e-2, 33)  # shares of the box, two for each decade
_ANGLES = np.linspace(0, 2 * np.pi, 32, endpoint=False)
_APART = 1e-3  # of x itself: rounding roughens the floor of a fourth power over a tenth of this
_BEYOND = 1e3  # times the error of x: further than the narrowest valley around a common minimum reaches
_BETTER = 1e-6  # of a value: far more than its rounding


def trade_offs(problem: Problem, x: FloatArray) -> list[Doubt]:
    """Look around x for a gain in one objective. One that has its price shows a front."""
    headings = np.c_[np.cos(_ANGLES), np.sin(_ANGLES)] if len(x) == 2 else np.array([[-1.0], [1.0]])
    steps = (_DISTANCES[:, None, None] * headings).reshape(-1, len(x)) * np.ptp(problem.bounds, axis=1)
    F = values_in_q(problem, np.vstack([x, x + steps]))
    gains = (F[1:] < F[0] - _BETTER * np.abs(F[0])).any(axis=1)
    no_loss = (F[1:] <= F[0] + ROUNDING * np.abs(F[0])).all(axis=1)
    distance = _DISTANCES.repeat(len(headings))
    error = distance[gains & no_loss].max(initial=0)  # x is only near a Pareto point
    apart = (np.abs(steps) > _APART * np.abs(x)).any(axis=1) & (distance > _BEYOND * error)
    return arisen(Doubt(Weight.WRONG_SURVEY, "it lacks a Pareto point", x + steps[gains & apart]))
