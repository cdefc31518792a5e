"""Find the closed intervals and the lone points that make up Q."""

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem, violation
from .._base.grid_map import Ruler
from .._base.numerics import narrow, simplest, subdivide, zoom
from .._base.preconditions import no_interior, nothing_feasible
from ..intervals import Interval

_WAYS, _ROUNDS = 16, 15  # of the search for an end: 60 bits, which is all that a float has
_ZOOMS = 18  # 54 bits
_SNAP = 1e-9  # of the span: how far an end may move to a shorter decimal
_TOUCH = 1e-9  # of the violation a cell away: a dip that gets this low is taken to reach 0


def feasible_intervals(problem: Problem, ruler: Ruler, resolution: int) -> list[Interval]:
    """Test the nodes of a grid and the dips of the violation between them, then bisect for the ends."""
    x = ruler.place(np.arange(resolution + 1) / resolution)  # unlike linspace, exactly on the ruler's pins
    x = np.union1d(x, _dips(problem, ruler, x))
    feasible = problem.is_feasible(x)
    if not feasible.any():
        raise nothing_feasible(resolution)
    change = np.diff(np.r_[0, feasible, 0])
    first = np.flatnonzero(change > 0)
    last = np.flatnonzero(change < 0) - 1
    starts = _ends(problem, ruler, x[first], x[np.maximum(first - 1, 0)])
    stops = _ends(problem, ruler, x[last], x[np.minimum(last + 1, len(x) - 1)])
    domain = [Interval(lo, max(lo, hi)) for lo, hi in zip(starts, stops, strict=True)]
    _refuse_crowded_points(problem, x, np.array([part.lo for part in domain if part.lo == part.hi]))
    return domain


def _dips(problem: Problem, ruler: Ruler, x: FloatArray) -> FloatArray:
    """Find feasible points that lie between infeasible nodes."""
    excess = violation(problem, x[:, None])
    before, after = np.r_[excess[1], excess[:-1]], np.r_[excess[1:], excess[-2]]
    rise = np.maximum(before, after) - excess
    pits = np.flatnonzero((excess > 0) & (excess < before) & (excess <= after) & (excess < 2 * rise))
    lo, hi = x[np.maximum(pits - 1, 0)], x[np.minimum(pits + 1, len(x) - 1)]
    best = zoom(lambda x: violation(problem, x.reshape(-1, 1)).reshape(x.shape), lo, hi, _ZOOMS)
    short = simplest(best, _SNAP * ruler.span(best))
    best = np.where(problem.is_feasible(short), short, best)
    least = violation(problem, best[:, None])
    missed = (least > 0) & (least < _TOUCH * rise[pits])  # as for x² = 2, which no float meets
    if missed.any():
        raise no_interior(best[missed][:1])
    return best[least == 0]


def _ends(problem: Problem, ruler: Ruler, inside: FloatArray, outside: FloatArray) -> FloatArray:
    """Find the last feasible point on each way out. At an end of the box, the way has no length."""
    end = narrow(problem.is_feasible, inside[:, None], outside[:, None], _ROUNDS, _WAYS)[0][:, 0]
    short = simplest(end, _SNAP * ruler.span(end))
    return np.where(problem.is_feasible(short) & (outside != inside), short, end)


def _refuse_crowded_points(problem: Problem, x: FloatArray, lone: FloatArray) -> None:
    """Make sure that the violation rises steadily for two cells beside each lone point of Q.

    If not, there may be more such points than the grid can count, as with the whole numbers up to a million.
    """
    for side in -2, 2:
        beside = x[(np.searchsorted(x, lone) + side).clip(0, len(x) - 1)]
        shares = np.sqrt(subdivide(0 * lone, 0 * lone + 1))  # uneven, so that they match no period
        points = lone[:, None] + shares * (beside - lone)[:, None]
        excess = violation(problem, points.reshape(-1, 1)).reshape(points.shape)
        unsteady = (np.diff(excess) <= 0).any(axis=1) & (beside != lone)
        if unsteady.any():
            raise no_interior(lone[unsteady][:1])
