"""Partition Q into points and open intervals on each of which the `Standing` is constant.

The standing changes only at roots of the margin. Most show as a change between two nodes of the grid. A pair
of roots within a cell shows as a local extremum of the margin near 0, where a node is added. Each root is
then located by bisection.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.grid_map import GridMap
from .._base.numerics import grid_minimize, multisect, shortest_decimal
from ..intervals import Interval
from ..verdicts import Standing
from .margin import Comparison, WitnessSearch
from .monotone_pieces import Segment

Partition = list[tuple[Interval, int]]
"""Points and open intervals, each with its standing."""

SAME_POINT = 1e-8
"""The fraction of the local width within which two numbers are one: the precision of a smooth extremum."""

_TIES = Standing.EQUAL, Standing.TIED
_MINIMIZE_ROUNDS = 12  # 36 bits of two cells: to the last digits of the local width
_ROOT_SECTIONS, _ROOT_ROUNDS = 32, 7  # 35 bits of a cell
_SNAP = 1e-10  # how far a root may move to a shorter decimal, relative to the local width


class Nodes(NamedTuple):
    """The nodes of a grid on Q, with the number of each node's `Segment` and a mask of the breakpoints."""

    x: FloatArray
    segment: IntArray
    is_breakpoint: BoolArray


class MarginFunction(NamedTuple):
    """The margin as a function of x, for one ε. Without `weights`, it is relative to the local scale."""

    search: WitnessSearch
    eps: FloatArray
    weights: FloatArray | None = None

    def of_values(self, F: FloatArray, inexact: BoolArray | bool = False) -> Comparison:
        """Compare the points with the values F with their witnesses. See `WitnessSearch.compare`."""
        return self.search.compare(F, self.eps, self.weights, inexact)

    def at(self, x: FloatArray, inexact: bool = False) -> Comparison:
        """Compare the points x with their witnesses."""
        return self.of_values(self.search.values(x), inexact)

    def standing_at_roots(self, roots: FloatArray) -> IntArray:
        """Return the standing at roots of the margin, after shifting F by the margin that rounding leaves."""
        F = self.search.values(roots)
        F -= self.of_values(F, True).margin[:, None] * self.search.ties.local_scale(F, self.eps)
        return self.of_values(F, True).standing


def local_extrema(margin: FloatArray, segment: IntArray) -> tuple[IntArray, FloatArray]:
    """Return the nodes where the margin has a local extremum, with +1 for a minimum and −1 for a maximum."""
    before, after = margin[:-2] - margin[1:-1], margin[2:] - margin[1:-1]
    is_extremum = (np.sign(before) * np.sign(after) >= 0) & (before != 0) & (segment[:-2] == segment[2:])
    return np.flatnonzero(is_extremum) + 1, np.sign(before[is_extremum])


def refine_extrema(
    function: MarginFunction, x: FloatArray, rows: IntArray, sign: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the extremum of the margin between the neighbours of each node x[rows], and the margin there."""

    def margin(points: FloatArray) -> FloatArray:
        return function.at(points).margin.reshape(points.shape)

    if not len(rows):
        return np.empty(0), np.empty(0)
    found = grid_minimize(lambda y: sign[:, None] * margin(y), x[rows - 1], x[rows + 1], _MINIMIZE_ROUNDS)
    at_node, at_found = margin(np.array([x[rows], found]))
    ties = function.search.ties
    scale = ties.local_scale(function.search.values(found), function.eps)
    tie = ties.relative * (1 if function.weights is None else (scale / function.weights).max(axis=-1))
    better = sign * (at_node - at_found) > tie
    return np.where(better, found, x[rows]), np.where(better, at_found, at_node)


def partition(function: MarginFunction, nodes: Nodes, F: FloatArray, segments: list[Segment]) -> Partition:
    """Classify the nodes, whose values are F, and then find where the standing changes between them."""
    grid_map = function.search.grid_map
    standing, margin, *_ = function.of_values(F, nodes.is_breakpoint)
    (x, segment, is_breakpoint), standing, is_new = _add_extrema(function, nodes, standing, margin)

    # Rounding smears an isolated tie over a short interval. It is one point, so no root is sought beside it.
    is_tie = np.pad(np.isin(standing, _TIES), 1)
    is_isolated = is_tie[1:-1] & ~is_tie[:-2] & ~is_tie[2:]
    again = is_new | (is_isolated & ~is_breakpoint)
    if again.any():
        standing[again] = function.at(x[again], inexact=True).standing
    is_root = np.isin(standing, _TIES) & (is_breakpoint | is_isolated)

    # The standing just inside the left end and the right end of each cell.
    left = np.where(is_root[:-1], standing[1:], standing[:-1])
    right = np.where(is_root[1:], standing[:-1], standing[1:])
    cells = np.flatnonzero((left != right) & ~(is_root[:-1] & is_root[1:]) & (np.diff(segment) == 0))
    if len(cells):
        on_left = left[cells].repeat(_ROOT_SECTIONS - 1)
        lo, hi = x[cells], x[cells + 1]
        roots = multisect(lambda y: function.at(y).standing == on_left, lo, hi, _ROOT_ROUNDS, _ROOT_SECTIONS)
        standing = np.insert(standing, cells + 1, function.standing_at_roots(roots))
        left = np.insert(left, cells + 1, right[cells])
        segment = np.insert(segment, cells + 1, segment[cells])
        x = np.insert(x, cells + 1, shortest_decimal(roots, _SNAP * grid_map.local_width(roots)).clip(lo, hi))

    after = np.append(left, left[-1:] if len(left) else standing)
    result: Partition = []
    for i, part in enumerate(segments):
        rows = slice(*np.searchsorted(segment, [i, i + 1]))
        result += _merge_runs(part.interval, x[rows], standing[rows], after[rows], grid_map)
    return result


def _add_extrema(
    function: MarginFunction, nodes: Nodes, standing: IntArray, margin: FloatArray
) -> tuple[Nodes, IntArray, BoolArray]:
    """Add a node at each local extremum of the margin that might reach 0 between two nodes.

    Return all nodes, their standings, and a mask of the new nodes, whose standings are yet to be computed.
    """
    rows, sign = local_extrema(margin, nodes.segment)
    variation = np.abs(margin[rows - 1] - margin[rows]) + np.abs(margin[rows + 1] - margin[rows])
    close = ~np.isin(standing[rows], _TIES) & (sign * margin[rows] > 0) & (np.abs(margin[rows]) <= variation)
    found, _ = refine_extrema(function, nodes.x, rows[close], sign[close])
    new = ~np.isin(found, nodes.x)
    index = np.searchsorted(nodes.x, found[new])
    x = np.insert(nodes.x, index, found[new])
    segment = np.insert(nodes.segment, index, nodes.segment[rows[close]][new])
    is_breakpoint = np.insert(nodes.is_breakpoint, index, True)
    is_new = np.insert(np.zeros(len(standing), dtype=bool), index, True)
    return Nodes(x, segment, is_breakpoint), np.insert(standing, index, Standing.CLEAR), is_new


def _merge_runs(within: Interval, x: FloatArray, at: IntArray, after: IntArray, grid: GridMap) -> Partition:
    """Join the runs of equal standing in a segment, given the standing `at` each node and just `after` it."""
    lo, hi, lo_closed, hi_closed = within
    inner = np.arange(1, len(x) - 1)
    inner = inner[(at[inner] != after[inner]) | (at[inner] != after[inner - 1])]
    # An open end has no point of its own, and a root that all but coincides with it is that end.
    slack = SAME_POINT * grid.local_width(x[inner])
    at_lo = x[inner] < lo + slack * (not lo_closed)
    at_hi = x[inner] > hi - slack * (not hi_closed)
    first, inner = inner[at_lo].max(initial=0), inner[~at_lo & ~at_hi]

    cuts = [lo, *x[inner], hi]
    gaps = zip(pairwise(cuts), after[[first, *inner]], strict=True)
    points = zip(cuts, at[[0, *inner, -1]], [lo_closed, *[True] * len(inner), hi_closed], strict=True)
    intervals = [(Interval(a, b, False, False), standing) for (a, b), standing in gaps if a < b]
    return intervals + [(Interval(c, c), standing) for c, standing, closed in points if closed]
