"""Root finders and minimisers that use no derivatives, and work on many brackets at once.

They suit what scipy's routines do not: yes-or-no tests, jumps, and hundreds of searches that must
share each call of a user's function.
"""

import itertools
from collections.abc import Callable

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray

_ZOOM_CELLS = 16  # each round keeps two of them, and so gains a factor of 8
_MOST_STEPS = 140  # of a pattern search: 40 halvings, and room to walk between them
_LAST_REACH = 1e-14  # of the unit square's side: some fifty times the spacing of floats there
_TWIST = 2.4  # radians. This is near the golden angle, whose multiples never line up.
_INNER_STEP = 0.75  # of the reach: between the stencil's inner ring and its outer one
_DIGITS = 17  # enough to write any float


def narrow(
    holds: Callable[[FloatArray], BoolArray], good: FloatArray, bad: FloatArray, rounds: int, ways: int = 2
) -> tuple[FloatArray, FloatArray]:
    """Shrink each segment from a `good` point to a `bad` one around the first place where a test fails.

    The points are rows. `holds` receives ways − 1 points for each segment, segment after segment.
    """
    if ways == 2:  # plain bisection, without the tables
        for _ in range(rounds if len(good) else 0):
            middle = (good + bad) / 2
            passes = holds(middle)[:, None]
            good, bad = np.where(passes, middle, good), np.where(passes, bad, middle)
        return good, bad
    rows = np.arange(len(good))
    steps = np.arange(ways + 1)[:, None] / ways
    for _ in range(rounds if len(good) else 0):
        points = good[:, None] + steps * (bad - good)[:, None]
        points[:, -1] = bad  # rounding must not move it
        passed = np.zeros((len(good), ways), dtype=bool)
        passed[:, :-1] = holds(points[:, 1:-1].reshape(-1, good.shape[1])).reshape(len(good), -1)
        last = passed.argmin(axis=1)
        good, bad = points[rows, last], points[rows, last + 1]
    return good, bad


def subdivide(lo: FloatArray, hi: FloatArray) -> FloatArray:
    """Give a row of evenly spaced points for each interval, its ends included."""
    steps = np.linspace(0, 1, _ZOOM_CELLS + 1)
    return np.minimum(lo[:, None] + steps * (hi - lo)[:, None], hi[:, None])


def zoom(cost: Callable[[FloatArray], FloatArray], lo: FloatArray, hi: FloatArray, rounds: int) -> FloatArray:
    """Find the least cost in each interval [lo, hi], eight times more precisely with each round.

    `cost` maps an array with one row of candidates for each interval to their costs.
    """
    rows = np.arange(len(lo))
    found = (lo + hi) / 2
    for _ in range(rounds if len(lo) else 0):
        x = subdivide(lo, hi)
        costs = cost(x)
        best = costs == costs.min(axis=1, keepdims=True)
        first = best.argmax(axis=1)
        last = _ZOOM_CELLS - best[:, ::-1].argmax(axis=1)
        middle = (first + last) // 2  # where rounding flattens a valley, its centre is the best guess
        middle = np.where(best[rows, middle], middle, first)
        found = x[rows, middle]
        lo = x[rows, np.maximum(middle - 1, 0)]
        hi = x[rows, np.minimum(middle + 1, _ZOOM_CELLS)]
    return found


def descend(
    cost: Callable[[FloatArray, np.ndarray], FloatArray],
    start: FloatArray,
    radius: float,
    good_enough: float = -np.inf,
    last_reach: float = _LAST_REACH,
    tether: float = np.inf,
    steps: int = _MOST_STEPS,
) -> tuple[FloatArray, BoolArray]:
    """Walk from each start in the unit square to a local minimum, by Hooke and Jeeves's pattern search.

    `cost(points, owners)` is told which start each point belongs to. A walk ends early at a cost
    that is `good_enough`, or once it is further than `tether` from its start.
    Give the ends of the walks, and mark those that were cut short by that or by `steps`.
    """
    # The centre comes first, so that a tie is no reason to move.
    stencil = np.array(sorted(itertools.product((0, -0.5, 0.5, -1, 1), repeat=2), key=np.linalg.norm))
    x = start.copy()
    step = np.zeros_like(start)
    reach = np.full(len(start), radius)
    strayed = np.zeros(len(start), dtype=bool)
    for turn in range(steps):
        rows = np.flatnonzero(reach > last_reach)
        if not len(rows):
            break
        # Twisting every other stencil finds ways along creases; repeating the last step gathers speed.
        angle = _TWIST * turn * (turn % 2)
        twisted = stencil @ [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
        around = x[rows, None] + reach[rows, None, None] * twisted
        trials = np.concatenate([around, around + step[rows, None]], axis=1).clip(0, 1)
        costs = cost(trials.reshape(-1, 2), rows.repeat(trials.shape[1])).reshape(len(rows), -1)
        best = trials[np.arange(len(rows)), costs.argmin(axis=1)]
        step[rows] = best - x[rows]
        x[rows] = best
        reach[rows] *= np.where(np.hypot(*step[rows].T) < _INNER_STEP * reach[rows], 0.5, 1)
        strayed[rows] = np.hypot(*(best - start[rows]).T) > tether
        reach[rows[strayed[rows] | (costs.min(axis=1) <= good_enough)]] = 0
    return x, strayed | (reach > last_reach)


def simplest(x: FloatArray, slack: float | FloatArray) -> FloatArray:
    """Replace each number by the one with the fewest decimals within `slack` of it.

    Jumps, kinks and ends tend to sit at such numbers, and what happens exactly there decides
    whether an end is open.
    """
    slack = np.broadcast_to(slack, np.shape(x))
    result = np.array(x, dtype=float)
    for index, value in np.ndenumerate(x):
        tries = itertools.chain([0.0], (float(f"{value:.{digits}e}") for digits in range(_DIGITS)))
        result[index] = next(short for short in tries if abs(short - value) <= slack[index])
    return result
