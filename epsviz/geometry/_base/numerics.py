"""Derivative-free root finders and minimisers that work on many brackets or starting points at once.

They suit what scipy's routines do not: Boolean tests, jumps, and hundreds of searches that must share each
call of a user's function.
"""

import itertools
from collections.abc import Callable

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray, IntArray

Predicate = Callable[[FloatArray], BoolArray]
"""Marks the points or values, one a row, that pass a test."""

_SUBDIVISIONS = 16  # each round of `grid_minimize` keeps two of them, and so gains a factor of 8
_MAX_ITERATIONS = 140  # the most iterations of a pattern search: 40 halvings, and room to move between them
# The finest mesh of a search on the unit square: some fifty times the spacing of floats there.
_MIN_MESH_SIZE = 1e-14
_ROTATION = 2.4  # radians. This is near the golden angle, whose multiples never line up.
# The step, relative to the mesh size, below which the mesh is halved: between the stencil's inner ring and
# its outer one.
_INNER_STEP = 0.75
_MAX_DIGITS = 17  # enough to write any float


def bisect(test: Predicate, good: FloatArray, bad: FloatArray, rounds: int) -> tuple[FloatArray, FloatArray]:
    """Halve each segment from a row of `good`, which passes a test, to that row of `bad`, which fails it.

    Return the ends of the last segments, those that pass first.
    """
    for _ in range(rounds if len(good) else 0):
        middle = (good + bad) / 2
        passes = test(middle)[:, None]
        good, bad = np.where(passes, middle, good), np.where(passes, bad, middle)
    return good, bad


def multisect(
    test: Predicate, good: FloatArray, bad: FloatArray, rounds: int = 15, sections: int = 16
) -> FloatArray:
    """Return the last number that passes a test, on the way from each `good` number to its `bad` one.

    This is bisection with more `sections` than two, which saves calls. `test` receives sections − 1 numbers
    for each bracket, bracket after bracket. The defaults gain 60 bits, which is all that a float has.
    """
    rows = np.arange(len(good))
    fractions = np.arange(sections + 1) / sections
    for _ in range(rounds if len(good) else 0):
        points = good[:, None] + fractions * (bad - good)[:, None]
        points[:, -1] = bad  # rounding must not move it
        passed = np.zeros((len(good), sections), dtype=bool)
        passed[:, :-1] = test(points[:, 1:-1].ravel()).reshape(len(good), -1)
        last = passed.argmin(axis=1)
        good, bad = points[rows, last], points[rows, last + 1]
    return good


def subdivide(lo: FloatArray, hi: FloatArray) -> FloatArray:
    """Return a row of evenly spaced points for each interval [lo, hi], its ends included."""
    fractions = np.linspace(0, 1, _SUBDIVISIONS + 1)
    return np.asarray(np.minimum(lo[:, None] + fractions * (hi - lo)[:, None], hi[:, None]))


def grid_minimize(
    cost: Callable[[FloatArray], FloatArray], lo: FloatArray, hi: FloatArray, rounds: int
) -> FloatArray:
    """Return a minimiser in each interval [lo, hi], by a grid search that narrows eightfold in each round.

    `cost` maps an array with one row of candidates for each interval to their costs.
    """
    rows = np.arange(len(lo))
    found = (lo + hi) / 2
    for _ in range(rounds if len(lo) else 0):
        x = subdivide(lo, hi)
        costs = cost(x)
        best = costs == costs.min(axis=1, keepdims=True)
        first = best.argmax(axis=1)
        last = _SUBDIVISIONS - best[:, ::-1].argmax(axis=1)
        middle = (first + last) // 2  # where rounding flattens a minimum, its centre is the best guess
        middle = np.where(best[rows, middle], middle, first)
        found = x[rows, middle]
        lo = x[rows, np.maximum(middle - 1, 0)]
        hi = x[rows, np.minimum(middle + 1, _SUBDIVISIONS)]
    return found


def pattern_search(
    cost: Callable[[FloatArray, IntArray], FloatArray],
    starts: FloatArray,
    mesh_size: float,
    target: float = -np.inf,
    max_distance: float = np.inf,
    max_iterations: int = _MAX_ITERATIONS,
    min_mesh_size: float = _MIN_MESH_SIZE,
) -> tuple[FloatArray, BoolArray]:
    """Minimise locally from each start in the unit square, by Hooke and Jeeves's pattern search.

    `cost(points, rows)` is told which row of `starts` each point belongs to. A search succeeds when its cost
    reaches `target` or its mesh has shrunk to `min_mesh_size`. Return the last point of each search, and a
    mask of those that `max_distance` from the start or `max_iterations` has cut short.
    """
    # The centre comes first, so that a tie is no reason to move.
    stencil = np.array(sorted(itertools.product((0, -0.5, 0.5, -1, 1), repeat=2), key=np.linalg.norm))
    x = starts.copy()
    step = np.zeros_like(starts)
    mesh = np.full(len(starts), mesh_size)
    too_far = np.zeros(len(starts), dtype=bool)
    for iteration in range(max_iterations):
        rows = np.flatnonzero(mesh > min_mesh_size)
        if not len(rows):
            break
        # Rotating every other stencil finds directions of descent along kinks.
        angle = _ROTATION * iteration * (iteration % 2)
        rotated = stencil @ [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
        exploratory = x[rows, None] + mesh[rows, None, None] * rotated
        # The pattern move repeats the last step, and so gathers speed.
        trials = np.concatenate([exploratory, exploratory + step[rows, None]], axis=1).clip(0, 1)
        costs = cost(trials.reshape(-1, 2), rows.repeat(trials.shape[1])).reshape(len(rows), -1)
        best = trials[np.arange(len(rows)), costs.argmin(axis=1)]
        step[rows] = best - x[rows]
        x[rows] = best
        mesh[rows] *= np.where(np.hypot(*step[rows].T) < _INNER_STEP * mesh[rows], 0.5, 1)
        too_far[rows] = np.hypot(*(best - starts[rows]).T) > max_distance
        mesh[rows[too_far[rows] | (costs.min(axis=1) <= target)]] = 0
    return x, too_far | (mesh > min_mesh_size)


def shortest_decimal(x: FloatArray, slack: float | FloatArray) -> FloatArray:
    """Replace each number by the one with the fewest digits within `slack` of it.

    Jumps, kinks and ends tend to sit at such numbers, and F exactly there decides whether an end is open.
    """
    slack = np.broadcast_to(slack, np.shape(x))
    result = np.array(x, dtype=float)
    for index, value in np.ndenumerate(x):
        rounded = itertools.chain([0.0], (float(f"{value:.{digits}e}") for digits in range(_MAX_DIGITS)))
        result[index] = next(short for short in rounded if abs(short - value) <= slack[index])
    return result
