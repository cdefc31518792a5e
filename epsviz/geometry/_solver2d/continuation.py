"""Follow Q where it is thinner than a cell: along bands, and into the cusps that any lattice cuts short.

This is continuation by predictor and corrector (Allgower and Georg, Numerical Continuation Methods, 1990):
repeat the last step, and then move sideways back into Q. Each step is kept as a *stitch*: a short path
of feasible points. Arrays of them have the shape (stitches, points, 2).
"""

from collections.abc import Callable

import numpy as np
import shapely
from scipy.spatial import KDTree

from ..._utils.aliases import BoolArray, FloatArray
from ..regions import parts
from . import connectivity as paths
from . import lattice
from .fields import Field
from .front import Front
from .unit_square import Square

_NEIGHBOURS = 8  # known points of Q, whose centre shows which way a thread runs
_GROW, _SHRINK = 2, 1 / 4  # of a step, after a success and after a failure
_LAST_STEP = 1e-6  # of the square's side: a cusp this near its tip is about as narrow as floats can show
_MOST_STEPS = 64  # a quarter of the usual lattice. A longer thread has been glimpsed on the way.
_MOST_THREADS = 1000  # as many as there can be dips
_WIDE = 0.5  # of a cell: with this much room to one side, an outline finds Q by itself

NO_STITCHES = np.empty((0, 2**paths.CURVE_HALVINGS + 1, 2))
Judge = Callable[[FloatArray, FloatArray], tuple[BoolArray, BoolArray]]
"""For steps from one point of Q to another: whether each is taken, and whether it is the last."""


def to_tips(square: Square, front: Front, ends: FloatArray, known: FloatArray, n: int) -> FloatArray:
    """Walk on from the `ends` of Pareto curves while that gains on the front."""

    def judge(here: FloatArray, ahead: FloatArray) -> tuple[BoolArray, BoolArray]:
        gains = front.best(square.values(ahead))[0] < front.best(square.values(here))[0]
        return gains, np.zeros(len(here), dtype=bool)

    return _walk(square, ends, _onwards(ends, known), 1 / n, judge)


def along(square: Square, glimpses: FloatArray, known: FloatArray, n: int) -> FloatArray:
    """Walk both ways from glimpses of a thin part, until it ends, widens or meets another glimpse."""
    starts = lattice.at_most(_MOST_THREADS, glimpses[lattice.one_per_cell(glimpses, 1 / n)])
    seen = lattice.holding(starts, n)

    def judge(here: FloatArray, ahead: FloatArray) -> tuple[BoolArray, BoolArray]:
        cell = lattice.holding(ahead, n)
        has_met = np.isin(cell, seen) & (cell != lattice.holding(here, n))
        across = paths.normals(here, ahead)
        across *= _WIDE / n / np.linalg.norm(across, axis=1, keepdims=True)
        is_wide = square.feasible(ahead + across) | square.feasible(ahead - across)
        return np.ones(len(here), dtype=bool), has_met | is_wide

    # The neighbours may lie across the thread. Of four ways, two are within 45° of it.
    onwards = _onwards(starts, known)
    sideways = paths.normals(starts, starts + onwards)
    steps = np.vstack([onwards, -onwards, sideways, -sideways])
    return _walk(square, np.tile(starts, (4, 1)), steps, 1 / n, judge)


def within(field: Field, stitches: FloatArray) -> list[shapely.Geometry]:
    """Give the stretches of the threads that lie in a set."""
    if not len(stitches):
        return []
    inside = field(stitches.reshape(-1, 2))[0].reshape(len(stitches), -1).all(axis=1)
    return list(parts(shapely.line_merge(shapely.multilinestrings(stitches[inside])))) if inside.any() else []


def _onwards(U: FloatArray, known: FloatArray) -> FloatArray:
    """Give the step to each point from the centre of its neighbours."""
    nearest = KDTree(known).query(U, range(1, min(_NEIGHBOURS, len(known)) + 1))[1]
    return U - known[nearest].mean(axis=1)


def _walk(square: Square, here: FloatArray, steps: FloatArray, longest: float, judge: Judge) -> FloatArray:
    def in_q(U: FloatArray) -> tuple[BoolArray, FloatArray]:
        feasible = square.feasible(U)
        return feasible, np.where(feasible, 0, np.nan)

    stitches = [NO_STITCHES]
    for _ in range(_MOST_STEPS):
        length = np.linalg.norm(steps, axis=1, keepdims=True)
        walking = length[:, 0] > _LAST_STEP
        if not walking.any():
            break
        here, steps = here[walking], steps[walking] * np.minimum(1, longest / length[walking])
        ahead, taken = paths.middles(square, in_q, here, here + 2 * steps)
        taken &= (ahead != here).any(axis=1)  # the box has stopped it
        is_last = np.zeros(len(here), dtype=bool)
        if taken.any():
            rows = np.flatnonzero(taken)
            taken[rows], is_last[rows] = judge(here[rows], ahead[rows])
        rows = np.flatnonzero(taken)
        if len(rows):
            between, taken[rows] = paths.connect(square, in_q, here[rows], ahead[rows], paths.CURVE_HALVINGS)
            stitches.append(between[taken[rows]])
        steps = np.where(taken[:, None], _GROW * (ahead - here), _SHRINK * steps)
        here = np.where(taken[:, None], ahead, here)
        steps[is_last & taken] = 0
    return np.vstack(stitches)
