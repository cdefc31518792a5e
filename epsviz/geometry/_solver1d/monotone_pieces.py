"""Cut Q into pieces on which F is continuous and every objective is monotone."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.ndimage import median_filter

from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem
from .._base.grid_map import Ruler
from .._base.numerics import narrow, simplest, subdivide, zoom
from .._base.values import LONG_ROUNDING, ROUNDING, ULP, finite_values
from ..intervals import Interval

# Shares of the span.
_INSET = 1e-11  # how far inside a point stands that speaks for an open end
_TOO_SHORT = 1e-9  # a stretch this short is not searched for turns
_SAME_TURN = 1e-7  # values place a smooth turn only to about the square root of their precision, 1e-8
_PARABOLA_STEP = 1e-5  # about the cube root of that precision, which balances rounding against asymmetry
_SNAP_KINK = 1e-13  # how far a kink may move to a shorter decimal: a few hundred floats
_SNAP_VERTEX = 1e-8  # the same for a smooth turn

_LEAST_INSET = 64 * ULP  # of x itself, so that the inset is some floats wide far from 0 too
_LEAST_CELLS = 16  # on any piece, so that a median of five and of nine rises means something
_END_STEP = 1 / 128  # of a cell: from an end to an extra node, which reveals a turn in the outermost cell
_TREND_CELLS, _ODDNESS_CELLS = 5, 9  # windows for medians: the least that one and two jumps cannot tilt
_ODD = 4  # times the usual departure from the trend makes a cell a suspect. Suspects cost only time.
_FAINT = 1e-9  # of the median rise: a smaller jump is left to the tolerance
_STAYS = 0.25  # of a suspect's departure: a jump keeps all of it as its bracket shrinks, a slope none
_STEEPER = 8  # times the next step's change: a first step that changes this much more has crossed a jump
_BEND_NOISE = 1e-7  # of the parabola's bend: the loss of value that `_SNAP_VERTEX` can cause, and some more
_WAYS, _ROUNDS = 16, 15  # of a search in a cell: 60 bits, which is all that a float has
_ZOOMS = 17  # 51 bits


@dataclass(frozen=True)
class Stretch:
    """An interval on which F is continuous. F is monotone from each of its corners to the next."""

    interval: Interval
    corners: FloatArray

    @property
    def pieces(self) -> list[tuple[float, float]]:
        """The ends of each monotone piece. A lone point is a piece too."""
        return list(pairwise(self.corners)) or [(self.corners[0], self.corners[0])]


def trend(before: FloatArray, after: FloatArray) -> FloatArray:
    """Give +1 for a rise, −1 for a fall, and 0 for a change that rounding could explain."""
    rounding = ROUNDING * (np.abs(after) + np.abs(before)) / 2
    return np.sign(after - before) * (np.abs(after - before) > rounding)


class Cutter:
    """Searches a problem for jumps and turns, on a grid with `resolution` cells along the ruler."""

    def __init__(self, problem: Problem, ruler: Ruler, resolution: int) -> None:
        self._problem, self._ruler, self._resolution = problem, ruler, resolution

    def stretches(self, within: Interval) -> list[Stretch]:
        """Split an interval of Q at the jumps of F, and find the corners of each part."""
        cuts = self._jumps(self.grid(within.lo, within.hi)) if self._is_long(within.lo, within.hi) else []
        cuts += [x for x in self._ruler.pins.tolist() if within.lo < x < within.hi]
        marks = np.unique([within.lo, *cuts, within.hi])
        parts = [self._stretch(lo, hi, cuts) for lo, hi in pairwise(marks)]
        owned = {part.interval.lo for part in parts if part.interval.lo_closed}
        owned |= {part.interval.hi for part in parts if part.interval.hi_closed}
        parts += [Stretch(Interval(x, x), np.array([x])) for x in marks if x not in owned]
        return sorted(parts, key=lambda part: part.interval[:2])

    def grid(self, lo: float, hi: float) -> FloatArray:
        """Lay nodes from lo to hi, at most a cell apart."""
        start, stop = self._ruler.share([lo, hi])
        cells = int(np.ceil((stop - start) * self._resolution))
        if cells <= _LEAST_CELLS:
            return np.linspace(lo, hi, _LEAST_CELLS + 1)
        return np.r_[lo, self._ruler.place(np.linspace(start, stop, cells + 1)[1:-1]), hi]

    def inset(self, x: float | FloatArray) -> FloatArray:
        """Give the distance from an open end to the point that speaks for it."""
        return np.maximum(_INSET * self._ruler.span(x), _LEAST_INSET * np.abs(x))

    def _is_long(self, lo: float, hi: float) -> bool:
        return bool(hi - lo > _TOO_SHORT * self._ruler.span(lo))

    def _stretch(self, lo: float, hi: float, cuts: list[float]) -> Stretch:
        step_up, step_down = np.minimum(self.inset(np.array([lo, hi])), (hi - lo) / 4)
        lo_closed = lo not in cuts or self._continuous(lo, step_up)
        hi_closed = hi not in cuts or self._continuous(hi, -step_down)
        first = lo if lo_closed else lo + step_up
        last = hi if hi_closed else hi - step_down
        corners = self._corners(self.grid(first, last)) if self._is_long(lo, hi) else np.unique([first, last])
        return Stretch(Interval(lo, hi, lo_closed, hi_closed), corners)

    def _values(self, x: FloatArray) -> FloatArray:
        """Evaluate F on an array of any shape. The objectives become a new last axis."""
        return finite_values(self._problem, x.ravel()).reshape(*x.shape, -1)

    def _jumps(self, x: FloatArray) -> list[float]:
        """Find the cells whose slope stands out from their neighbours', and keep those that stay steep."""
        F = self._values(x)
        rise, run = np.diff(F, axis=0), np.diff(x)[:, None]
        usual_slope = median_filter(rise / run, size=(_TREND_CELLS, 1), mode="mirror")
        odd = np.abs(rise - usual_slope * run)
        usual_odd = median_filter(odd, size=(_ODDNESS_CELLS, 1), mode="mirror")
        noise = LONG_ROUNDING * (np.abs(F[1:]) + np.abs(F[:-1])) + _FAINT * np.median(np.abs(rise), axis=0)
        cell, objective = np.nonzero(odd > _ODD * usual_odd + noise)
        if not len(cell):
            return []

        rows = np.arange(len(cell))
        slope = usual_slope[cell, objective, None]
        lo, hi = x[cell], x[cell + 1]
        for _ in range(_ROUNDS):
            points = subdivide(lo, hi)
            excess = np.abs(np.diff(self._values(points)[rows, :, objective]) - slope * np.diff(points))
            worst = excess.argmax(axis=1)
            lo, hi = points[rows, worst], points[rows, worst + 1]
        lo = lo[excess.max(axis=1) > _STAYS * odd[cell, objective]]

        # A jump moves far less than an inset, and one that is seen from two cells or objectives counts once.
        found = np.sort(simplest(lo, self.inset(lo) / 8).clip(x[0], x[-1]))
        return found[np.diff(found, prepend=-np.inf) > 8 * self.inset(found)].tolist()

    def _continuous(self, x: float, step: float) -> bool:
        """Tell whether F(x) continues the values on one side of x, where `step` points."""
        at, near, far = self._values(x + step * np.array([0, 1, 2]))
        return bool((np.abs(near - at) <= _STEEPER * np.abs(far - near) + LONG_ROUNDING * np.abs(at)).all())

    def _corners(self, x: FloatArray) -> FloatArray:
        """Find where an objective turns, or starts or stops being constant. The ends of x count too."""
        ends = x[[0, -1]]
        x = np.insert(x, [1, -1], ends + _END_STEP * (x[[1, -2]] - ends))
        found = [self._turns(x, f, objective) for objective, f in enumerate(self._values(x).T)]
        inner = np.sort(np.concatenate(found))
        apart = _SAME_TURN * self._ruler.span(inner)
        inner = inner[(np.diff(inner, prepend=x[0]) > apart) & (inner < x[-1] - apart)]
        return np.r_[x[0], inner, x[-1]]

    def _turns(self, x: FloatArray, f: FloatArray, objective: int) -> FloatArray:
        """Find the corners of one objective, whose values at the nodes x are f."""
        sign = trend(f[:-1], f[1:])
        # One level cell is a turn that lies midway between two nodes. Two or more are a plateau.
        level = np.pad(sign == 0, 1)
        cells = np.flatnonzero(~level[1:-1] | level[:-2] | level[2:])
        change = np.flatnonzero(np.diff(sign[cells]))
        left, right = cells[change], cells[change + 1]

        reverses = (sign[left] != 0) & (sign[right] != 0)
        tips = self._tips(objective, sign[right[reverses]], x[left[reverses]], x[right[reverses] + 1])

        left, right = left[~reverses], right[~reverses]
        plateau_ends = sign[left] == 0
        on = np.where(plateau_ends, left + 1, right)
        off = np.where(plateau_ends, right + 1, left)
        return np.r_[tips, self._plateau_edges(objective, f[on], x[on], x[off])]

    def _tips(self, objective: int, up: FloatArray, lo: FloatArray, hi: FloatArray) -> FloatArray:
        """Locate a valley (up = +1) or a peak (up = −1) in each bracket."""

        def depth(points: FloatArray) -> FloatArray:
            return up[:, None] * self._values(points)[..., objective]

        if not len(lo):
            return lo
        best = zoom(depth, lo, hi, _ZOOMS)
        span = self._ruler.span(best)

        # Values alone place a smooth turn to half the digits. A parabola through three of them does better.
        step = np.minimum(_PARABOLA_STEP * span, np.minimum(best - lo, hi - best))
        before, at, after = depth(best[:, None] + step[:, None] * [-1, 0, 1]).T
        bend = np.maximum(before - 2 * at + after, np.finfo(float).tiny)
        vertex = best + step * (before - after).clip(-2 * bend, 2 * bend) / (2 * bend)

        # At a kink the parabola is wrong, and shows it by a worse value.
        good_enough = at + 2 * ROUNDING * np.abs(at) + _BEND_NOISE * bend
        for guess in vertex, simplest(best, _SNAP_KINK * span), simplest(vertex, _SNAP_VERTEX * span):
            guess = guess.clip(lo, hi)
            best = np.where(depth(guess[:, None])[:, 0] <= good_enough, guess, best)
        return best

    def _plateau_edges(
        self, objective: int, height: FloatArray, on: FloatArray, off: FloatArray
    ) -> FloatArray:
        """Locate the last point of each plateau, on the way from a point on it to one off it."""

        def on_plateau(points: FloatArray) -> BoolArray:
            values = self._values(points)[..., objective].reshape(len(on), -1)
            return trend(values, height[:, None]).ravel() == 0

        if not len(on):
            return on
        edge = narrow(on_plateau, on[:, None], off[:, None], _ROUNDS, _WAYS)[0][:, 0]
        short = simplest(edge, _SAME_TURN * self._ruler.span(edge))
        short = short.clip(np.minimum(on, off), np.maximum(on, off))
        return np.where(on_plateau(short), short, edge)
