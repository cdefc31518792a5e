"""Find the closed intervals and the isolated points that make up Q."""

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem, violation
from .._base.grid_map import GridMap
from .._base.numerics import grid_minimize, multisect, shortest_decimal, subdivide
from .._base.preconditions import infeasible_error, no_interior_error
from ..intervals import Interval

_MINIMIZE_ROUNDS = 18  # 54 bits
_SNAP = 1e-9  # how far an end may move to a shorter decimal, relative to the local width
# A minimum of the violation below this fraction of the violation a cell away is taken to be 0.
_ZERO_VIOLATION = 1e-9


def feasible_intervals(problem: Problem, grid_map: GridMap, resolution: int) -> list[Interval]:
    """Test the nodes of a grid and the minima of the violation between them, then bisect for the ends."""
    x = grid_map.to_box(np.arange(resolution + 1) / resolution)  # unlike linspace, exact on the fixed nodes
    x = np.union1d(x, _feasible_between_nodes(problem, grid_map, x))
    feasible = problem.is_feasible(x)
    if not feasible.any():
        raise infeasible_error(resolution)
    change = np.diff(np.r_[0, feasible, 0])
    first = np.flatnonzero(change > 0)
    last = np.flatnonzero(change < 0) - 1
    starts = _last_feasible(problem, grid_map, x[first], x[np.maximum(first - 1, 0)])
    stops = _last_feasible(problem, grid_map, x[last], x[np.minimum(last + 1, len(x) - 1)])
    domain = [Interval(lo, max(lo, hi)) for lo, hi in zip(starts, stops, strict=True)]
    _require_resolved(problem, x, np.array([part.lo for part in domain if part.lo == part.hi]))
    return domain


def _violation_at(problem: Problem, x: FloatArray) -> FloatArray:
    """Return the constraint violation at an array of numbers of any shape."""
    return violation(problem, x.reshape(-1, 1)).reshape(x.shape)


def _feasible_between_nodes(problem: Problem, grid_map: GridMap, x: FloatArray) -> FloatArray:
    """Return feasible points between infeasible nodes x, found by minimising the violation."""
    excess = _violation_at(problem, x)
    before, after = np.r_[excess[1], excess[:-1]], np.r_[excess[1:], excess[-2]]
    rise = np.maximum(before, after) - excess
    minima = np.flatnonzero((excess > 0) & (excess < before) & (excess <= after) & (excess < 2 * rise))
    lo, hi = x[np.maximum(minima - 1, 0)], x[np.minimum(minima + 1, len(x) - 1)]
    best = grid_minimize(lambda x: _violation_at(problem, x), lo, hi, _MINIMIZE_ROUNDS)
    short = shortest_decimal(best, _SNAP * grid_map.local_width(best))
    best = np.where(problem.is_feasible(short), short, best)
    least = _violation_at(problem, best)
    missed = (least > 0) & (least < _ZERO_VIOLATION * rise[minima])  # as for x² = 2, which no float meets
    if missed.any():
        raise no_interior_error(best[missed][:1])
    return best.compress(least == 0)


def _last_feasible(
    problem: Problem, grid_map: GridMap, inside: FloatArray, outside: FloatArray
) -> FloatArray:
    """Return the end of Q between each feasible node and its neighbour. At a bound, the two are equal."""
    end = multisect(problem.is_feasible, inside, outside)
    short = shortest_decimal(end, _SNAP * grid_map.local_width(end))
    return np.where(problem.is_feasible(short) & (outside != inside), short, end)


def _require_resolved(problem: Problem, x: FloatArray, isolated: FloatArray) -> None:
    """Raise a ValueError unless the violation rises steadily for two cells beside each isolated point of Q.

    Otherwise there may be more such points than the nodes x can count, as with the integers up to a million.
    """
    for side in -2, 2:
        beside = x[(np.searchsorted(x, isolated) + side).clip(0, len(x) - 1)]
        fractions = np.sqrt(subdivide(np.zeros(1), np.ones(1)))  # uneven, so that they match no period
        excess = _violation_at(problem, isolated[:, None] + fractions * (beside - isolated)[:, None])
        unsteady = (np.diff(excess) <= 0).any(axis=1) & (beside != isolated)
        if unsteady.any():
            raise no_interior_error(isolated[unsteady][:1])
