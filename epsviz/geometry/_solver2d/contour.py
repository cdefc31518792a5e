"""Trace the contour of a set on a quadtree that is refined only where the contour may pass.

The method is marching squares, the plane's case of Lorensen and Cline, SIGGRAPH 1987. contourpy needs every
node of a full grid, which would be millions for a set that fills 0.5 % of its box.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.numerics import bisect
from . import lattice
from .front import ImplicitSet
from .lattice import Keys

_MAX_DEPTH = 14  # halvings of the first cells, to some ten millionths of the square
_THICK = 1.5  # full cells for each crossed one: a band that is five cells wide
_THIN_BUDGET = 12  # times the wanted number of cells, for a set that is thinner than that
_UNCERTAIN_BUDGET = 8  # times the wanted number, for cells that only might be crossed
_MAX_CELLS = 100_000  # on a contour, which take about a second
_MAX_FOLLOWED = 150_000  # unforeseen cells that a contour may run on through: a few seconds
_BACKTRACK = 3  # halvings fewer, if it runs further
_HALVINGS = 8  # how often a cell's side is halved to place a vertex on the contour
_DRAFT_HALVINGS = 5  # which leave it within a quarter of a pixel, even in the largest cells

# A contour that has run on for this many steps, at this few places, is followed through a block at a time.
_SINGLE_STEPS, _FEW_CELLS = 8, 64
_BLOCK = lattice.block([-8, -8], [8, 8]).ravel() - lattice.ORIGIN


class Contour(NamedTuple):
    """Closed rings of vertices. Each vertex is a pair of points, just inside and just outside the set."""

    inner: FloatArray
    outer: FloatArray
    shells: list[IntArray]
    """The rows of the vertices of each outer ring."""
    holes: list[IntArray]
    spacing: float
    """The side of the finest cells."""
    local_minima: FloatArray
    """The centres of cells away from the contour in which the margin may yet fall below 0."""
    unresolved: FloatArray
    """Corners of cells that might have held a part of the contour, and were too many to split."""


def trace_contour(
    implicit: ImplicitSet,
    cells: Keys,
    n: int,
    seeds: FloatArray,
    wanted: int,
    inner_area: float = 0,
    draft: bool = False,
    max_depth: int = _MAX_DEPTH,
) -> Contour:
    """Refine the cells until the contour crosses about `wanted` of them and the set is several cells thick.

    The set may lie only in `cells` and in a part of area `inner_area` that is known to be inside. Cells that
    hold `seeds` are refined even if none of their corners is inside.
    """
    start_again = partial(trace_contour, implicit, cells, n, seeds, wanted, inner_area, draft)
    variation = np.full(len(cells), np.inf)
    unresolved = np.empty((0, 2))
    for depth in range(max_depth + 1):
        inside, margin = _at_corners(implicit, cells, n)
        full, empty = inside.all(axis=0), ~inside.any(axis=0)
        crossed = ~full & ~empty
        seeded = empty & np.isin(cells, lattice.cell_of(seeds, n))
        # A cell whose margin is small beside its own variation may hide a piece of the contour. One that the
        # edge of Q cuts shows only a part of its variation, and goes by its parent's.
        own_variation = np.fmax.reduce(margin) - np.fmin.reduce(margin)
        is_cut = np.isnan(margin).any(axis=0)
        variation = np.where(is_cut, np.fmax(own_variation, variation / 2), own_variation)
        uncertain = np.fmin.reduce(np.abs(margin)) < variation

        count = crossed.sum() + seeded.sum()
        is_thin = inner_area * n**2 + full.sum() < _THICK * count
        enough = count >= min(wanted * (_THIN_BUDGET if is_thin else 1), _MAX_CELLS)
        active = crossed | seeded | uncertain
        if enough or depth == max_depth or 2 * n > lattice.MAX_CELLS or not active.any():
            break
        if uncertain.sum() > _UNCERTAIN_BUDGET * wanted:
            active = crossed | seeded
            unresolved = lattice.position(cells[uncertain & ~active], n)
        inner_area += (full & ~active).sum() / n**2
        cells, variation, n = lattice.children(cells[active]), variation[active].repeat(4), 2 * n

    minima = cells[:0] if draft else _local_minima(cells, np.fmin.reduce(margin), uncertain & empty)
    closed = _close_rings(implicit, cells[crossed], inside[:, crossed], n, _MAX_FOLLOWED if depth else np.inf)
    if closed is None:  # the cells were refined around a small part of a long, thin set
        return start_again(max_depth=max(depth - _BACKTRACK, 0))
    rings = _marching_squares(implicit, *closed, n, _DRAFT_HALVINGS if draft else _HALVINGS)
    return Contour(*rings, 1 / n, lattice.position(minima, n) + 0.5 / n, unresolved)


def _at_corners(implicit: ImplicitSet, cells: Keys, n: int) -> tuple[BoolArray, FloatArray]:
    """Return membership and the margin at the corners of the cells, each as (4, cells)."""
    nodes, corners = lattice.corner_nodes(cells)
    inside, margin = implicit(lattice.position(nodes, n))
    return inside[corners], margin[corners]


def _local_minima(cells: Keys, least: FloatArray, candidates: BoolArray) -> Keys:
    """Return those of the `candidates` among the cells that have no neighbour with a lower `least` margin."""
    order = np.argsort(cells)
    rows = np.flatnonzero(candidates & (least > 0))
    for step in lattice.AROUND:
        other = order[np.searchsorted(cells, cells[rows] + step, sorter=order) % len(cells)]
        rows = rows[(cells[other] != cells[rows] + step) | ~(least[other] < least[rows])]
    return cells[rows]


def _close_rings(
    implicit: ImplicitSet, cells: Keys, inside: BoolArray, n: int, limit: float
) -> tuple[Keys, BoolArray] | None:
    """Add the cells into which the contour runs on, until every ring is closed.

    Return all cells and which of their corners are inside, or None if more than `limit` must be added.
    """
    known, all_cells, all_inside = set(cells.tolist()), [cells], [inside]
    limit += len(cells)
    while len(known) <= limit:
        side, cell = np.nonzero(inside != np.roll(inside, -1, axis=0))
        new = set((cells[cell] + lattice.ACROSS[side]).tolist()) - known
        if not new:
            return np.concatenate(all_cells), np.hstack(all_inside)
        cells = np.array(sorted(new))
        if len(all_cells) > _SINGLE_STEPS and len(cells) < _FEW_CELLS:  # saves a call of F for each cell
            cells = lattice.unique(cells[:, None] + _BLOCK)
        inside = _at_corners(implicit, cells, n)[0]
        crossed = np.flatnonzero(inside.any(axis=0) & ~inside.all(axis=0))
        crossed = crossed[[key not in known for key in cells[crossed].tolist()]]
        cells, inside = cells[crossed], inside[:, crossed]
        known.update(cells.tolist())
        all_cells.append(cells)
        all_inside.append(inside)
    return None


def _marching_squares(
    implicit: ImplicitSet, cells: Keys, inside: BoolArray, n: int, halvings: int
) -> tuple[FloatArray, FloatArray, list[IntArray], list[IntArray]]:
    """Put a vertex on each side that leaves the set, going anticlockwise, and chain them into rings.

    Return the first four fields of a `Contour`. With the set on the left, shells run anticlockwise and holes
    clockwise.
    """
    following = np.roll(inside, -1, axis=0)
    side, cell = np.nonzero(inside & ~following)
    enters = (~inside & following)[(side + np.arange(1, 4)[:, None]) % 4, cell]
    sides_onwards = 1 + enters.argmax(axis=0)
    # With only opposite corners inside, the first way back in joins them. The centre says whether it may.
    saddles = np.flatnonzero(enters.sum(axis=0) == 2)
    if len(saddles):
        joined = implicit(lattice.position(cells[cell[saddles]], n) + 0.5 / n)[0]
        sides_onwards[saddles[~joined]] = 3

    # The key of a side is the sum of its two nodes, which both cells beside it agree on.
    side_offsets = lattice.CORNERS + np.roll(lattice.CORNERS, -1)
    key = 2 * cells[cell] + side_offsets[side]
    next_key = 2 * cells[cell] + side_offsets[(side + sides_onwards) % 4]
    order = np.argsort(key)
    rings = _cycles(order[np.searchsorted(key, next_key, sorter=order)].tolist())

    start, stop = (lattice.position(cells[cell] + lattice.CORNERS[s], n) for s in (side, (side + 1) % 4))
    inner, outer = bisect(lambda U: implicit(U)[0], start, stop, halvings)
    middle = (start + stop) / 2  # unlike the vertices, these never collapse onto a line
    shells: list[IntArray] = []
    holes: list[IntArray] = []
    for ring in rings:
        x, y = (middle[ring] - middle[ring[0]]).T
        is_anticlockwise = x[:-1] @ y[1:] > x[1:] @ y[:-1]  # the sign of the shoelace formula
        (shells if is_anticlockwise else holes).append(ring)
    return inner, outer, shells, holes


def _cycles(successor: list[int]) -> list[IntArray]:
    """Return the cycles of a permutation."""
    cycles, seen = [], [False] * len(successor)
    for vertex in range(len(successor)):
        cycle = []
        while not seen[vertex]:
            seen[vertex] = True
            cycle.append(vertex)
            vertex = successor[vertex]
        if cycle:
            cycles.append(np.array(cycle))
    return cycles
