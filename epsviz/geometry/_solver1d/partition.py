"""Cut Q into points and open intervals, each of one standing."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from .._base.grid_map import Ruler
from .._base.numerics import narrow, simplest, zoom
from ..intervals import Interval
from ..verdicts import Standing
from .margin import Finding, Witnesses
from .monotone_pieces import Stretch

Partition = list[tuple[Interval, int]]

SAME_POINT = 1e-8
"""The share of the span within which two numbers are one point: the precision of a smooth turn."""

_TIES = Standing.EQUAL, Standing.TIED
_ZOOMS = 12  # 36 bits of two cells: to the last digits of the span
_WAYS, _ROUNDS = 32, 7  # of the search for a root: 35 bits of a cell
_SNAP = 1e-10  # of the span: how far a root may move to a shorter decimal


class Nodes(NamedTuple):
    """A grid on every piece."""

    x: FloatArray
    stretch: np.ndarray
    """The number of the stretch that each node is in."""
    corner: BoolArray


class Judge:
    """Compares points with rivals, for one ε. With `flip` = −1, F and ε are negated."""

    def __init__(
        self, rivals: Witnesses, eps: FloatArray, flip: int = 1, weights: FloatArray | None = None
    ) -> None:
        self.rivals, self._eps, self._flip = rivals, flip * eps, flip
        self.weights = rivals.scale if weights is None else weights

    def of_values(self, F: FloatArray, delicate: BoolArray | bool = False) -> Finding:
        """Judge values of the problem's own F."""
        return self.rivals.judge(self._flip * F, self._eps, delicate, self.weights)

    def at(self, x: FloatArray, delicate: bool = False) -> Finding:
        """Judge points."""
        return self.rivals.judge(self.rivals.values(x), self._eps, delicate, self.weights)

    def kind_of_tie(self, roots: FloatArray) -> np.ndarray:
        """Give the standing at roots of the margin. What rounding has left of it is shifted away first."""
        F = self.rivals.values(roots)
        margin = self.rivals.judge(F, self._eps, True).margin
        F -= margin[:, None] * self.rivals.scale * self.rivals.noise.share(F)
        return self.rivals.judge(F, self._eps, True).standing


def turns_of(margin: FloatArray, stretch: np.ndarray) -> tuple[np.ndarray, FloatArray]:
    """Find the nodes where the margin has a valley (sign +1) or a peak (sign −1)."""
    before, after = margin[:-2] - margin[1:-1], margin[2:] - margin[1:-1]
    turns = (np.sign(before) * np.sign(after) >= 0) & (before != 0) & (stretch[:-2] == stretch[2:])
    return np.flatnonzero(turns) + 1, np.sign(before[turns])


def sharpen(
    judge: Judge, x: FloatArray, turns: np.ndarray, sign: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Find each valley or peak of the margin between the nodes on either side, and the margin there."""

    def margin(points: FloatArray) -> FloatArray:
        return judge.at(points).margin.reshape(points.shape)

    if not len(turns):
        return np.empty(0), np.empty(0)
    found = zoom(lambda points: sign[:, None] * margin(points), x[turns - 1], x[turns + 1], _ZOOMS)
    at_node, at_found = margin(np.array([x[turns], found]))
    better = sign * (at_node - at_found) > (judge.rivals.noise.size / judge.weights).max()
    return np.where(better, found, x[turns]), np.where(better, at_found, at_node)


def partition(judge: Judge, nodes: Nodes, F: FloatArray, stretches: list[Stretch], ruler: Ruler) -> Partition:
    """Judge the nodes, whose values are F, and then find where the standing changes between them."""
    at, margin, *_ = judge.of_values(F, nodes.corner)
    (x, stretch, corner), at, added = _with_turns(judge, nodes, at, margin)

    # Rounding smears a lone tie over a stretch of x. It is one point, so nothing is sought beside it.
    tie = np.pad(np.isin(at, _TIES), 1)
    lone = tie[1:-1] & ~tie[:-2] & ~tie[2:]
    again = added | (lone & ~corner)
    if again.any():
        at[again] = judge.at(x[again], delicate=True).standing
    pinned = np.isin(at, _TIES) & (corner | lone)

    # The standing at the start and at the stop of each cell, just inside it.
    start = np.where(pinned[:-1], at[1:], at[:-1])
    stop = np.where(pinned[1:], at[:-1], at[1:])
    cells = np.flatnonzero((start != stop) & ~(pinned[:-1] & pinned[1:]) & (np.diff(stretch) == 0))
    if len(cells):
        wanted = start[cells].repeat(_WAYS - 1)
        lo, hi = x[cells, None], x[cells + 1, None]
        roots = narrow(lambda points: judge.at(points).standing == wanted, lo, hi, _ROUNDS, _WAYS)[0][:, 0]
        at = np.insert(at, cells + 1, judge.kind_of_tie(roots))
        start = np.insert(start, cells + 1, stop[cells])
        stretch = np.insert(stretch, cells + 1, stretch[cells])
        x = np.insert(x, cells + 1, simplest(roots, _SNAP * ruler.span(roots)).clip(lo[:, 0], hi[:, 0]))

    after = np.append(start, start[-1:] if len(start) else at)
    parts: Partition = []
    for i, own in enumerate(stretches):
        rows = slice(*np.searchsorted(stretch, [i, i + 1]))
        parts += _runs(own.interval, x[rows], at[rows], after[rows], ruler)
    return parts


def _with_turns(
    judge: Judge, nodes: Nodes, at: np.ndarray, margin: FloatArray
) -> tuple[Nodes, np.ndarray, BoolArray]:
    """Add a node wherever a valley of the margin might dip to zero, or a peak rise to it. Mark the new."""
    turns, sign = turns_of(margin, nodes.stretch)
    reach = np.abs(margin[turns - 1] - margin[turns]) + np.abs(margin[turns + 1] - margin[turns])
    close = ~np.isin(at[turns], _TIES) & (sign * margin[turns] > 0) & (np.abs(margin[turns]) <= reach)
    found, _ = sharpen(judge, nodes.x, turns[close], sign[close])
    new = ~np.isin(found, nodes.x)
    place = np.searchsorted(nodes.x, found[new])
    more = Nodes(
        np.insert(nodes.x, place, found[new]),
        np.insert(nodes.stretch, place, nodes.stretch[turns[close]][new]),
        np.insert(nodes.corner, place, True),
    )
    return more, np.insert(at, place, Standing.CLEAR), np.insert(np.zeros(len(at), dtype=bool), place, True)


def _runs(within: Interval, x: FloatArray, at: np.ndarray, after: np.ndarray, ruler: Ruler) -> Partition:
    """Join the runs of equal standing on one stretch, given the standing at each node and just after it."""
    lo, hi, lo_closed, hi_closed = within
    inner = np.arange(1, len(x) - 1)
    inner = inner[(at[inner] != after[inner]) | (at[inner] != after[inner - 1])]
    # An open end has no point of its own, and a root a hair away from it is that end.
    hair = SAME_POINT * ruler.span(x[inner])
    at_lo = x[inner] < lo + hair * (not lo_closed)
    at_hi = x[inner] > hi - hair * (not hi_closed)
    first, inner = inner[at_lo].max(initial=0), inner[~at_lo & ~at_hi]

    cuts = [lo, *x[inner], hi]
    gaps = zip(pairwise(cuts), after[[first, *inner]], strict=True)
    points = zip(cuts, at[[0, *inner, -1]], [lo_closed, *[True] * len(inner), hi_closed], strict=True)
    return [
        *((Interval(a, b, False, False), standing) for (a, b), standing in gaps if a < b),
        *((Interval(c, c), standing) for c, standing, closed in points if closed),
    ]
