"""Cut Q into pieces on which F is continuous and every objective is monotone."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.ndimage import median_filter

from ..._checks import Floats, Mask
from ...problem import Problem
from .._numerics import ULP, finite_values, narrow, simplest, zoom
from ..intervals import Interval

INSET = 1e-11  # of the domain's width: how far inside a point stands that speaks for an open end


@dataclass(frozen=True)
class Stretch:
    """An interval on which F is continuous. F is monotone from each of its corners to the next."""

    interval: Interval
    corners: Floats


def feasible_intervals(problem: Problem, resolution: int) -> list[Interval]:
    """Find the closed intervals that make up Q."""
    x = np.linspace(problem.bounds[0, 0], problem.bounds[0, 1], resolution + 1)
    feasible = problem.is_feasible(x)
    ends = []
    for side in -1, 1:
        last = np.flatnonzero(feasible & ~np.roll(np.pad(feasible, 1), -side)[1:-1])
        beyond = x[(last + side).clip(0, resolution)]
        end = narrow(problem.is_feasible, x[last, None], beyond[:, None], rounds=15, ways=16)[0][:, 0]
        short = simplest(end, 1e-9 * (x[-1] - x[0]))
        ends.append(np.where(problem.is_feasible(short) & (beyond != x[last]), short, end))
    return [Interval(lo, max(lo, hi)) for lo, hi in zip(*ends, strict=True)]


def stretches(problem: Problem, within: Interval, resolution: int) -> list[Stretch]:
    """Split an interval of Q at the jumps of F, and find the corners of each part."""
    width = np.ptp(problem.bounds)
    cuts = _jumps(problem, grid(within.lo, within.hi, width / resolution)) if within.lo < within.hi else []
    marks, parts, owned = np.unique([within.lo, *cuts, within.hi]), [], set()
    for lo, hi in pairwise(marks):
        step = min(inset(problem), (hi - lo) / 4)
        lo_closed = lo not in cuts or _continuous(problem, lo, step)
        hi_closed = hi not in cuts or _continuous(problem, hi, -step)
        x = grid(lo + step * (not lo_closed), hi - step * (not hi_closed), width / resolution)
        corners = _corners(problem, x) if hi - lo > 1e-9 * width else np.unique(x[[0, -1]])
        parts.append(Stretch(Interval(lo, hi, lo_closed, hi_closed), corners))
        owned |= {end for end, closed in ((lo, lo_closed), (hi, hi_closed)) if closed}
    parts += [Stretch(Interval(x, x), np.array([x])) for x in marks if x not in owned]
    return sorted(parts, key=lambda part: part.interval[:2])


def grid(lo: float, hi: float, step: float) -> Floats:
    """Lay points from lo to hi, at most `step` apart and at least 17 of them."""
    return np.linspace(lo, hi, max(16, int(np.ceil((hi - lo) / step))) + 1)


def inset(problem: Problem) -> float:
    """Give the distance from an open end to the point that speaks for it."""
    return max(INSET * np.ptp(problem.bounds), 64 * ULP * np.abs(problem.bounds).max())


def trend(before: Floats, after: Floats) -> Floats:
    """Give +1 for a rise, −1 for a fall, and 0 for a change that rounding could explain."""
    return np.sign(after - before) * (np.abs(after - before) > 2 * ULP * (np.abs(after) + np.abs(before)))


def _values(problem: Problem, x: Floats) -> Floats:
    """Evaluate F on an array of any shape. The objectives become a new last axis."""
    return finite_values(problem, x.ravel()).reshape(*x.shape, -1)


def _jumps(problem: Problem, x: Floats) -> list[float]:
    """Find the grid cells whose rise stands out from its neighbours', and keep those that stay steep."""
    F = finite_values(problem, x)
    rise = np.diff(F, axis=0)
    usual = median_filter(rise, size=(5, 1), mode="mirror")
    odd = np.abs(rise - usual)
    noise = 1e3 * ULP * (np.abs(F[1:]) + np.abs(F[:-1])) + 1e-9 * np.median(np.abs(rise), axis=0)
    cell, objective = np.nonzero(odd > 4 * median_filter(odd, size=(9, 1), mode="mirror") + noise)
    if not len(cell):
        return []
    rows, slope = np.arange(len(cell)), usual[cell, objective] / (x[1] - x[0])
    lo, hi, steps = x[cell], x[cell + 1], np.linspace(0, 1, 17)
    for _ in range(15):
        points = np.minimum(lo[:, None] + steps * (hi - lo)[:, None], hi[:, None])
        excess = np.abs(
            np.diff(_values(problem, points)[rows, :, objective]) - slope[:, None] * np.diff(points)
        )
        worst = excess.argmax(axis=1)
        lo, hi = points[rows, worst], points[rows, worst + 1]
    real = excess.max(axis=1) > 0.25 * odd[cell, objective]
    found = np.sort(simplest(lo[real], inset(problem) / 8).clip(x[0], x[-1]))
    return found[np.diff(found, prepend=-np.inf) > 8 * inset(problem)].tolist()


def _continuous(problem: Problem, x: float, step: float) -> bool:
    """Tell whether F(x) continues the values on one side of x, where `step` points."""
    at, near, far = finite_values(problem, x + step * np.array([0, 1, 2]))
    return bool((np.abs(near - at) <= 8 * np.abs(far - near) + 1e3 * ULP * np.abs(at)).all())


def _corners(problem: Problem, x: Floats) -> Floats:
    """Find where an objective turns, or starts or stops being constant. The ends of x count too."""
    width = np.ptp(problem.bounds)
    # Two more points reveal a turn inside the first or the last cell.
    x = np.insert(x, [1, -1], x[[0, -1]] + (x[1] - x[0]) * np.array([1, -1]) / 128)
    found = [_turns(problem, x, f, i) for i, f in enumerate(finite_values(problem, x).T)]
    inner = np.sort(np.concatenate(found))
    inner = inner[(np.diff(inner, prepend=x[0]) > 1e-7 * width) & (inner < x[-1] - 1e-7 * width)]
    return np.r_[x[0], inner, x[-1]]


def _turns(problem: Problem, x: Floats, f: Floats, objective: int) -> Floats:
    def value(points: Floats) -> Floats:
        return _values(problem, points)[..., objective]

    width, sign = np.ptp(problem.bounds), trend(f[:-1], f[1:])
    # One level cell is a turn that lies midway between two grid points. Two or more are a plateau.
    level = np.pad(sign == 0, 1)
    cells = np.flatnonzero(~level[1:-1] | level[:-2] | level[2:])
    change = np.flatnonzero(np.diff(sign[cells]))
    left, right = cells[change], cells[change + 1]
    smooth = (sign[left] != 0) & (sign[right] != 0)

    found = [np.empty(0)]
    if smooth.any():
        up, lo, hi = sign[right[smooth]], x[left[smooth]], x[right[smooth] + 1]
        best = zoom(lambda points: up[:, None] * value(points), lo, hi, rounds=17)
        # Values alone place a smooth turn to half the digits. A parabola through three of them does better.
        step = np.minimum(1e-5 * width, np.minimum(best - lo, hi - best))
        before, at, after = up * value(best + np.outer([-1, 0, 1], step))
        bend = np.maximum(before - 2 * at + after, 1e-300)
        vertex = best + step * ((before - after) / (2 * bend)).clip(-1, 1)
        # At a kink the parabola is wrong, and shows it by a worse value.
        noise = 8 * ULP * np.abs(at) + 1e-7 * bend
        for guess in vertex, simplest(best, 1e-13 * width), simplest(vertex, 1e-8 * width):
            guess = guess.clip(lo, hi)
            best = np.where(up * value(guess) <= at + noise, guess, best)
        found.append(best)
    if not smooth.all():
        ending = sign[left[~smooth]] == 0
        on = np.where(ending, left[~smooth] + 1, right[~smooth])
        off = np.where(ending, right[~smooth] + 1, left[~smooth])

        def on_plateau(points: Floats) -> Mask:
            return trend(value(points).reshape(len(on), -1), f[on, None]).ravel() == 0

        edge = narrow(on_plateau, x[on, None], x[off, None], rounds=14, ways=16)[0][:, 0]
        short = simplest(edge, 1e-7 * width).clip(x[0], x[-1])
        found.append(np.where(on_plateau(short), short, edge))
    return np.concatenate(found)
