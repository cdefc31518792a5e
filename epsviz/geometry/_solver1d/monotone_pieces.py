"""Cut Q into pieces on which F is continuous and every objective is monotone.

Jumps come first. A cell is suspect if its slope departs from the running median of its neighbours' slopes,
and holds a jump if the departure survives bisection. Between jumps, each change of sign in an objective's
differences brackets a turning point or the end of a plateau, which is then located to rounding.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem
from .._base.grid_map import GridMap
from .._base.numerics import grid_minimize, multisect, shortest_decimal, subdivide
from .._base.values import FORMULA_ROUNDING, ROUNDING, ULP, finite_values
from ..intervals import Interval

# Fractions of the local width.
_INSET = 1e-11  # how far inside an open end F is evaluated, in place of its limit
_MIN_LENGTH = 1e-9  # a shorter interval is not searched for jumps or turning points
_SAME_BREAKPOINT = 1e-7  # values locate a smooth extremum only to the square root of their precision, 1e-8
_PARABOLA_STEP = 1e-5  # about the cube root of that precision, which balances rounding against asymmetry
_SNAP_KINK = 1e-13  # how far a kink may move to a shorter decimal: a few hundred floats
_SNAP_VERTEX = 1e-8  # how far a smooth extremum may move

_MIN_INSET = 64 * ULP  # the least inset, relative to x itself, so that it is some floats wide far from 0 too
_MIN_CELLS = 16  # on any piece, so that the running medians mean something
# The distance in cells from an end to an extra node, which reveals an extremum in the last cell.
_END_STEP = 1 / 128
_SLOPE_WINDOW, _DEPARTURE_WINDOW = 5, 9  # cells in the medians: the fewest that one and two jumps cannot tilt
_SUSPECT_RATIO = 4  # times the median departure makes a cell a suspect. False suspects cost only time.
# The least jump that is sought, relative to the median rise: a smaller jump is left to the tie tolerance.
_MIN_JUMP = 1e-9
# The share of a suspect's departure that must remain for it to be a jump: a jump keeps all of it as its
# bracket shrinks.
_JUMP_REMAINDER = 0.25
_JUMP_RATIO = 8  # a first step that changes F this much more than the next has crossed a jump
# How much worse a vertex may be, relative to the second difference: more than `_SNAP_VERTEX` can cost.
_VERTEX_SLACK = 1e-7
# The rounds that locate a jump, with 16 sections each: 60 bits, which is all that a float has.
_JUMP_ROUNDS = 15
_MINIMIZE_ROUNDS = 17  # 51 bits


@dataclass(frozen=True)
class Segment:
    """An interval on which F is continuous. F is monotone from each of its breakpoints to the next."""

    interval: Interval
    breakpoints: FloatArray

    @property
    def pieces(self) -> list[tuple[float, float]]:
        """The ends of each monotone piece. An isolated point is a piece too."""
        return list(pairwise(self.breakpoints)) or [(self.breakpoints[0], self.breakpoints[0])]


def sign_of_change(before: FloatArray, after: FloatArray) -> FloatArray:
    """Return +1 for a rise, −1 for a fall, and 0 for a change that rounding could explain."""
    rounding = ROUNDING * (np.abs(after) + np.abs(before)) / 2
    return np.asarray(np.sign(after - before) * (np.abs(after - before) > rounding))


@dataclass(frozen=True)
class Segmenter:
    """Searches a problem for jumps and turning points, on a grid with `resolution` cells across the box."""

    problem: Problem
    grid_map: GridMap
    resolution: int

    def segments(self, interval: Interval) -> list[Segment]:
        """Split an interval of Q at the jumps of F, and find the breakpoints of each part."""
        start, stop = interval[:2]
        cuts = self._find_jumps(self.nodes(start, stop)) if self._is_long(start, stop) else []
        cuts += [x for x in self.grid_map.fixed_nodes.tolist() if start < x < stop]
        ends = np.unique([start, *cuts, stop])
        found = [self._segment(lo, hi, cuts) for lo, hi in pairwise(ends)]
        closed_ends = {part.interval.lo for part in found if part.interval.lo_closed}
        closed_ends |= {part.interval.hi for part in found if part.interval.hi_closed}
        found += [Segment(Interval(x, x), np.array([x])) for x in ends if x not in closed_ends]
        return sorted(found, key=lambda part: part.interval[:2])

    def nodes(self, lo: float, hi: float) -> FloatArray:
        """Return nodes from lo to hi, at most a cell apart."""
        start, stop = self.grid_map.to_unit([lo, hi])
        cells = int(np.ceil((stop - start) * self.resolution))
        if cells <= _MIN_CELLS:
            return np.linspace(lo, hi, _MIN_CELLS + 1)
        return np.hstack([lo, self.grid_map.to_box(np.linspace(start, stop, cells + 1)[1:-1]), hi])

    def inset(self, x: float | FloatArray) -> FloatArray:
        """Return how far inside an open end at x the value of F stands in for its limit."""
        return np.asarray(np.maximum(_INSET * self.grid_map.local_width(x), _MIN_INSET * np.abs(x)))

    def _is_long(self, lo: float, hi: float) -> bool:
        return bool(hi - lo > _MIN_LENGTH * self.grid_map.local_width(lo))

    def _segment(self, lo: float, hi: float, cuts: list[float]) -> Segment:
        """Return the segment from lo to hi. An end in `cuts` is closed only if F is continuous up to it."""
        step_up, step_down = np.minimum(self.inset(np.array([lo, hi])), (hi - lo) / 4)
        lo_closed = lo not in cuts or self._is_continuous(lo, step_up)
        hi_closed = hi not in cuts or self._is_continuous(hi, -step_down)
        ends = (lo if lo_closed else lo + step_up), (hi if hi_closed else hi - step_down)
        breakpoints = self._breakpoints(self.nodes(*ends)) if self._is_long(lo, hi) else np.unique(ends)
        return Segment(Interval(lo, hi, lo_closed, hi_closed), breakpoints)

    def _values(self, x: FloatArray) -> FloatArray:
        """Evaluate F on an array of any shape. The objectives become a new last axis."""
        return finite_values(self.problem, x.ravel()).reshape(*x.shape, -1)

    def _find_jumps(self, x: FloatArray) -> list[float]:
        """Return the places between the nodes x at which F jumps."""
        F = self._values(x)
        rise, run = np.diff(F, axis=0), np.diff(x)[:, None]
        median_slope = _running_median(rise / run, _SLOPE_WINDOW)
        departure = np.abs(rise - median_slope * run)
        median_departure = _running_median(departure, _DEPARTURE_WINDOW)
        rounding = FORMULA_ROUNDING * (np.abs(F[1:]) + np.abs(F[:-1]))
        negligible = rounding + _MIN_JUMP * np.median(np.abs(rise), axis=0)
        cell, objective = np.nonzero(departure > _SUSPECT_RATIO * median_departure + negligible)
        if not len(cell):
            return []

        rows = np.arange(len(cell))
        slope = median_slope[cell, objective, None]
        lo, hi = x[cell], x[cell + 1]
        for _ in range(_JUMP_ROUNDS):
            points = subdivide(lo, hi)
            excess = np.abs(np.diff(self._values(points)[rows, :, objective]) - slope * np.diff(points))
            worst = excess.argmax(axis=1)
            lo, hi = points[rows, worst], points[rows, worst + 1]
        lo = lo[excess.max(axis=1) > _JUMP_REMAINDER * departure[cell, objective]]

        # A jump moves far less than an inset, and one that is seen from two cells or objectives counts once.
        found = np.sort(shortest_decimal(lo, self.inset(lo) / 8).clip(x[0], x[-1]))
        return [float(jump) for jump in found[np.diff(found, prepend=-np.inf) > 8 * self.inset(found)]]

    def _is_continuous(self, x: float, step: float) -> bool:
        """Return whether F is continuous at x from the side to which `step` points."""
        at, near, far = self._values(x + step * np.array([0, 1, 2]))
        allowed = _JUMP_RATIO * np.abs(far - near) + FORMULA_ROUNDING * np.abs(at)
        return bool((np.abs(near - at) <= allowed).all())

    def _breakpoints(self, x: FloatArray) -> FloatArray:
        """Return the ends of the nodes x and, between them, the turning points of all objectives."""
        ends = x[[0, -1]]
        x = np.insert(x, [1, -1], ends + _END_STEP * (x[[1, -2]] - ends))
        found = [self._turning_points(x, f, objective) for objective, f in enumerate(self._values(x).T)]
        inner = np.sort(np.concatenate(found))
        apart = _SAME_BREAKPOINT * self.grid_map.local_width(inner)
        inner = inner[(np.diff(inner, prepend=x[0]) > apart) & (inner < x[-1] - apart)]
        return np.hstack([x[0], inner, x[-1]])

    def _turning_points(self, x: FloatArray, f: FloatArray, objective: int) -> FloatArray:
        """Return the local extrema and the ends of the plateaus of an objective with the values f at x."""
        sign = sign_of_change(f[:-1], f[1:])
        # One level cell is an extremum that lies midway between two nodes. Two or more are a plateau.
        level = np.pad(sign == 0, 1)
        cells = np.flatnonzero(~level[1:-1] | level[:-2] | level[2:])
        change = np.flatnonzero(np.diff(sign[cells]))
        left, right = cells[change], cells[change + 1]

        reverses = (sign[left] != 0) & (sign[right] != 0)
        extrema = self._extrema(objective, sign[right[reverses]], x[left[reverses]], x[right[reverses] + 1])

        left, right = left[~reverses], right[~reverses]
        plateau_on_left = sign[left] == 0
        on = np.where(plateau_on_left, left + 1, right)
        off = np.where(plateau_on_left, right + 1, left)
        return np.hstack([extrema, self._plateau_ends(objective, f[on], x[on], x[off])])

    def _extrema(self, objective: int, sign: FloatArray, lo: FloatArray, hi: FloatArray) -> FloatArray:
        """Locate a minimum (sign +1) or a maximum (sign −1) of an objective in each bracket [lo, hi]."""

        def cost(points: FloatArray) -> FloatArray:
            return sign[:, None] * self._values(points)[..., objective]

        if not len(lo):
            return lo
        best = grid_minimize(cost, lo, hi, _MINIMIZE_ROUNDS)
        width = self.grid_map.local_width(best)

        # Values alone locate a smooth extremum to half the digits. Parabolic interpolation does better.
        step = np.minimum(_PARABOLA_STEP * width, np.minimum(best - lo, hi - best))
        before, at, after = cost(best[:, None] + step[:, None] * [-1, 0, 1]).T
        curvature = np.maximum(before - 2 * at + after, np.finfo(float).tiny)
        vertex = best + step * (before - after).clip(-2 * curvature, 2 * curvature) / (2 * curvature)

        # At a kink the parabola is wrong, and shows it by a worse value.
        acceptable = at + 2 * ROUNDING * np.abs(at) + _VERTEX_SLACK * curvature
        short_kink = shortest_decimal(best, _SNAP_KINK * width)
        for guess in vertex, short_kink, shortest_decimal(vertex, _SNAP_VERTEX * width):
            guess = guess.clip(lo, hi)
            best = np.where(cost(guess[:, None])[:, 0] <= acceptable, guess, best)
        return best

    def _plateau_ends(self, objective: int, level: FloatArray, on: FloatArray, off: FloatArray) -> FloatArray:
        """Locate the last point of each plateau, on the way from a point `on` it to one `off` it."""

        def on_plateau(points: FloatArray) -> BoolArray:
            values = self._values(points)[..., objective].reshape(len(on), -1)
            return np.asarray(sign_of_change(values, level[:, None]).ravel() == 0)

        if not len(on):
            return on
        end = multisect(on_plateau, on, off)
        short = shortest_decimal(end, _SAME_BREAKPOINT * self.grid_map.local_width(end))
        short = short.clip(np.minimum(on, off), np.maximum(on, off))
        return np.where(on_plateau(short), short, end)


def _running_median(values: FloatArray, window: int) -> FloatArray:
    """Return the median of an odd number of rows around each row, mirrored at the ends.

    scipy.ndimage has this filter, but importing it takes ten times as long as a set of one variable does.
    """
    half = window // 2
    padded = np.pad(values, [(half, half), (0, 0)], mode="reflect")
    return np.sort(sliding_window_view(padded, window, axis=0))[..., half]
