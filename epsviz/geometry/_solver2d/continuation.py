"""Follow Q where it is thinner than a cell: along bands, and into the cusps that any lattice cuts short.

This is predictor–corrector continuation (Allgower and Georg, Numerical Continuation Methods, 1990): repeat
the last step, and then move sideways back into Q. Each step is returned as a short path of feasible points,
so results have the shape (steps, points, 2).
"""

from collections.abc import Callable

import numpy as np
import scipy

from ..._utils.aliases import BoolArray, FloatArray
from .._base.arrays import one_per_cell, subsample
from . import lattice
from .connectivity import CURVE_HALVINGS, connect, midpoints_in_set, normals
from .front import SampledFront
from .unit_square import UnitSquare

_N_NEIGHBOURS = 8  # known points of Q, whose centroid shows which way a band runs
_GROW, _SHRINK = 2, 1 / 4  # factors for the step, after a success and after a failure
# The shortest step, in the unit square: a cusp this near its tip is about as narrow as floats can show.
_MIN_STEP = 1e-6
_MAX_STEPS = 64  # a quarter of the usual lattice. A longer band has other known points on the way.
_MAX_STARTS = 1000  # as many as `domain` polishes
# The width, in cells, at which Q is no longer thin: with this much room to one side, marching squares finds Q
# by itself.
_WIDE = 0.5

NO_STEPS = np.empty((0, 2**CURVE_HALVINGS + 1, 2))
_StepTest = Callable[[FloatArray, FloatArray], tuple[BoolArray, BoolArray]]
"""For steps from one point of Q to another: whether each is accepted, and whether it is the last."""


def follow_cusps(front: SampledFront, ends: FloatArray, known: FloatArray, n: int) -> FloatArray:
    """Step on from the `ends` of Pareto curves, away from the `known` points, while the margin falls."""
    square = front.square

    def test(here: FloatArray, ahead: FloatArray) -> tuple[BoolArray, BoolArray]:
        improves = front.best_margin(square.values(ahead))[0] < front.best_margin(square.values(here))[0]
        return improves, np.zeros(len(here), dtype=bool)

    return _continue(square, ends, _predictors(ends, known), 1 / n, test)


def follow_bands(square: UnitSquare, starts: FloatArray, known: FloatArray, n: int) -> FloatArray:
    """Step both ways from points in a thin part of Q, until it ends, widens or meets another start."""
    starts = subsample(starts[one_per_cell(starts, 1 / n)], _MAX_STARTS)
    start_cells = lattice.cell_of(starts, n)

    def test(here: FloatArray, ahead: FloatArray) -> tuple[BoolArray, BoolArray]:
        cell = lattice.cell_of(ahead, n)
        has_met = np.isin(cell, start_cells) & (cell != lattice.cell_of(here, n))
        across = normals(here, ahead)
        across *= _WIDE / n / np.linalg.norm(across, axis=1, keepdims=True)
        is_wide = square.is_feasible(ahead + across) | square.is_feasible(ahead - across)
        return np.ones(len(here), dtype=bool), has_met | is_wide

    # The neighbours may lie across the band. Of four directions, two are within 45° of it.
    onwards = _predictors(starts, known)
    sideways = normals(starts, starts + onwards)
    steps = np.vstack([onwards, -onwards, sideways, -sideways])
    return _continue(square, np.tile(starts, (4, 1)), steps, 1 / n, test)


def _predictors(U: FloatArray, known: FloatArray) -> FloatArray:
    """Return a first step for each point: the one that leads to it from the centroid of its neighbours."""
    nearest = scipy.spatial.KDTree(known).query(U, range(1, min(_N_NEIGHBOURS, len(known)) + 1))[1]
    return np.asarray(U - known[nearest].mean(axis=1))


def _continue(
    square: UnitSquare, here: FloatArray, steps: FloatArray, longest: float, test: _StepTest
) -> FloatArray:
    """Run the continuation from each point `here`, with its first step, and return all accepted steps."""

    def q(U: FloatArray) -> tuple[BoolArray, FloatArray]:
        feasible = square.is_feasible(U)
        return feasible, np.where(feasible, 0, np.nan)

    paths = [NO_STEPS]
    for _ in range(_MAX_STEPS):
        length = np.linalg.norm(steps, axis=1, keepdims=True)
        active = length[:, 0] > _MIN_STEP
        if not active.any():
            break
        here, steps = here[active], steps[active] * np.minimum(1, longest / length[active])
        ahead, accepted = midpoints_in_set(square, q, here, here + 2 * steps)
        accepted &= (ahead != here).any(axis=1)  # the box has stopped it
        is_last = np.zeros(len(here), dtype=bool)
        if len(rows := np.flatnonzero(accepted)):
            accepted[rows], is_last[rows] = test(here[rows], ahead[rows])
        if len(rows := np.flatnonzero(accepted)):
            between, accepted[rows] = connect(square, q, here[rows], ahead[rows], CURVE_HALVINGS)
            paths.append(between[accepted[rows]])
        steps = np.where(accepted[:, None], _GROW * (ahead - here), _SHRINK * steps)
        here = np.where(accepted[:, None], ahead, here)
        steps[is_last & accepted] = 0
    return np.vstack(paths)
