"""Numerical tools that the sets of one and of two variables share.

The root finders and minimisers use no derivatives, and work on many brackets at once.
They suit what scipy's routines do not: yes-or-no tests, jumps, and hundreds of searches that must
share each call of a user's function.
"""

import itertools
from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from .._checks import Floats, Mask
from ..problem import Problem

ULP = float(np.finfo(float).eps)
HUGE = 1e100  # stands for ∞, so that differences stay numbers


def finite_values(problem: Problem, X: Floats) -> Floats:
    """Evaluate F, with ±∞ replaced by ±HUGE."""
    return problem.evaluate(X).clip(-HUGE, HUGE)


def values_in_q(problem: Problem, X: Floats) -> Floats:
    """Evaluate F at the feasible rows only, and give NaN for the others."""
    feasible = problem.is_feasible(X)
    if len(X) and feasible.all():
        return problem.evaluate(X)
    found = problem.evaluate(X[feasible])  # has no columns until F has been seen once
    F = np.full((len(X), found.shape[1] or 1), np.nan)
    F[feasible, : found.shape[1]] = found
    return F


def jumps(F: Floats, least: float | Floats) -> np.ndarray:
    """Find the rows of a sampled curve that follow a step far larger than its neighbours and than `least`."""
    step = np.pad(np.abs(np.diff(F, axis=0)), ((1, 1), (0, 0)))
    return np.flatnonzero((step[1:-1] > 10 * (step[:-2] + step[2:]) + least).any(axis=1)) + 1


def graph_components(count: int, edges: np.ndarray) -> tuple[int, np.ndarray]:
    """Give the number of components of a graph with `count` nodes, and the component of each node."""
    return connected_components(coo_array((np.ones(len(edges)), edges.T), (count, count)), directed=False)


def objective_scale(F: Floats, front: Floats) -> Floats:
    """Give a typical difference in each objective near the front. Far-off values would swamp it."""
    sizes = []
    for values, best in zip(F.T, front.T, strict=True):
        values, best = values[np.abs(values) < HUGE], best[np.abs(best) < HUGE]
        above = values - values.min(initial=HUGE)
        above = above[above > 8 * ULP * np.abs(values)]
        # Quantiles, since a pole at one end of the front would dwarf the rest of it.
        extent = np.ptp(np.quantile(best, [0.02, 0.98])) if len(best) else 0
        sizes.append(max(extent, np.quantile(above, 0.05)) if len(above) else 1.0)
    return np.array(sizes)


def narrow(
    holds: Callable[[Floats], Mask], good: Floats, bad: Floats, rounds: int, ways: int = 2
) -> tuple[Floats, Floats]:
    """Shrink each segment from a `good` point to a `bad` one around the first place where a test fails.

    The points are rows. `holds` receives ways − 1 points for each segment, segment after segment.
    """
    rows, steps = np.arange(len(good)), np.arange(ways + 1)[:, None] / ways
    for _ in range(rounds if len(good) else 0):
        points = good[:, None] + steps * (bad - good)[:, None]
        points[:, -1] = bad
        passed = np.zeros((len(good), ways), dtype=bool)
        passed[:, :-1] = holds(points[:, 1:-1].reshape(-1, good.shape[1])).reshape(len(good), -1)
        last = passed.argmin(axis=1)
        good, bad = points[rows, last], points[rows, last + 1]
    return good, bad


def zoom(cost: Callable[[Floats], Floats], lo: Floats, hi: Floats, rounds: int) -> Floats:
    """Find the least cost in each interval [lo, hi], eight times more precisely with each round.

    `cost` maps an array with one row of candidates for each interval to their costs.
    """
    rows, steps = np.arange(len(lo)), np.linspace(0, 1, 17)
    for _ in range(rounds if len(lo) else 0):
        x = np.minimum(lo[:, None] + steps * (hi - lo)[:, None], hi[:, None])
        costs = cost(x)
        best = costs == costs.min(axis=1, keepdims=True)
        first, last = best.argmax(axis=1), 16 - best[:, ::-1].argmax(axis=1)
        middle = (first + last) // 2  # where rounding flattens a valley, its centre is the best guess
        middle = np.where(best[rows, middle], middle, first)
        lo, hi = x[rows, np.maximum(middle - 1, 0)], x[rows, np.minimum(middle + 1, 16)]
    return (lo + hi) / 2


def descend(cost: Callable[[Floats, np.ndarray], Floats], start: Floats, radius: float) -> Floats:
    """Walk from each start in the unit square to a local minimum, by pattern search.

    `cost(points, owners)` is told which start each point belongs to.
    """
    stencil = np.array(sorted(itertools.product((0, -0.5, 0.5, -1, 1), repeat=2), key=np.linalg.norm))
    x, step, reach = start.copy(), np.zeros_like(start), np.full(len(start), radius)
    for turn in range(200):
        rows = np.flatnonzero(reach > 1e-14)
        if not len(rows):
            break
        # Turning the stencil finds ways along ridges; repeating the last step gathers speed in valleys.
        cos, sin = np.cos(2.4 * turn * (turn % 2)), np.sin(2.4 * turn * (turn % 2))
        around = x[rows, None] + reach[rows, None, None] * (stencil @ [[cos, sin], [-sin, cos]])
        trials = np.concatenate([around, around + step[rows, None]], axis=1).clip(0, 1)
        costs = cost(trials.reshape(-1, 2), rows.repeat(trials.shape[1])).reshape(len(rows), -1)
        best = trials[np.arange(len(rows)), costs.argmin(axis=1)]
        step[rows], x[rows] = best - x[rows], best
        reach[rows] *= np.where(np.hypot(*step[rows].T) < 0.75 * reach[rows], 0.5, 1)
    return x


def simplest(x: Floats, slack: float | Floats) -> Floats:
    """Replace each number by the one with the fewest decimals within `slack` of it.

    Jumps, kinks and ends tend to sit at such numbers, and what happens exactly there decides
    whether an end is open.
    """
    slack = np.broadcast_to(slack, np.shape(x))
    result = np.array(x, dtype=float)
    for index, value in np.ndenumerate(x):
        tries = itertools.chain([0.0], (float(f"{value:.{digits}e}") for digits in range(17)))
        result[index] = next(short for short in tries if abs(short - value) <= slack[index])
    return result


def nothing_feasible(resolution: int) -> ValueError:
    """Make the error for a grid that has missed Q."""
    return ValueError(
        f"no feasible point on a grid of {resolution} cells a side; a point is feasible where every "
        "constraint is ≤ 0, so check their signs, narrow the bounds or raise resolution"
    )
