"""Trace the outline of a set on a lattice that is refined only where the outline may pass.

The method is marching squares, the plane's case of Lorensen and Cline, SIGGRAPH 1987. contourpy needs every
node of a full grid, which would be millions for a set that fills 0.5 % of its box.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from .._base.numerics import narrow
from . import lattice
from .fields import Field

_DEPTH = 14  # halvings of the first cells, to some ten millionths of the square
_THICK = 1.5  # full cells for each crossed one: a band that is five cells wide
_THIN_BUDGET = 12  # times the wanted number of cells, for a set that is thinner than that
_DOUBT_BUDGET = 8  # times that number, for cells that only might be crossed
_MOST_CELLS = 100_000  # on an outline, which take about a second
_MOST_FOLLOWED = 150_000  # cells that an outline may run on through, unforeseen: a few seconds
_RETREAT = 3  # halvings fewer, if it runs further
_HALVINGS = 8  # of a cell's side, to place a vertex on the outline
_DRAFT_HALVINGS = 5  # which leave it within a quarter of a pixel, even in the largest cells

# An outline that has run on for this many steps, at this few places, is followed through a block at a time.
_PATIENCE, _FEW = 8, 64
_AHEAD = lattice.block([-8, -8], [8, 8]).ravel() - lattice.ORIGIN


@dataclass(frozen=True)
class Outline:
    """Closed rings of vertices. Each vertex is a pair of points, just inside and just outside the set."""

    inner: FloatArray
    outer: FloatArray
    shells: list[np.ndarray]
    holes: list[np.ndarray]
    spacing: float
    """The side of the finest cells."""
    pits: FloatArray
    """Cells away from the outline in which the margin may yet dip below 0."""
    given_up: FloatArray
    """Cells that might have held a part of the outline, and were too many to split."""


def trace(
    field: Field,
    cells: np.ndarray,
    n: int,
    seeds: FloatArray,
    wanted: int,
    solid: float = 0,
    draft: bool = False,
    most_depth: int = _DEPTH,
) -> Outline:
    """Refine the cells until about `wanted` of them cross the outline and the set is several cells thick.

    The set may lie only in `cells` and in an area `solid` that is known to be inside. Cells that hold
    `seeds` stay in play even if none of their corners is inside.
    """
    again = partial(trace, field, cells, n, seeds, wanted, solid, draft)
    swing = np.full(len(cells), np.inf)
    given_up = np.empty((0, 2))
    for depth in range(most_depth + 1):
        inside, margin = _at_corners(field, cells, n)
        full, empty = inside.all(axis=0), ~inside.any(axis=0)
        crossed = ~full & ~empty
        seeded = empty & np.isin(cells, lattice.holding(seeds, n))
        # A cell whose margin is small beside its own swing may hide a piece of the outline. One that Q cuts
        # shows only a part of its swing, and goes by its parent's.
        own_swing = np.fmax.reduce(margin) - np.fmin.reduce(margin)
        swing = np.where(np.isnan(margin).any(axis=0), np.fmax(own_swing, swing / 2), own_swing)
        doubtful = np.fmin.reduce(np.abs(margin)) < swing

        count = crossed.sum() + seeded.sum()
        is_thin = solid * n**2 + full.sum() < _THICK * count
        enough = count >= min(wanted * (_THIN_BUDGET if is_thin else 1), _MOST_CELLS)
        active = crossed | seeded | doubtful
        if enough or depth == most_depth or 2 * n > lattice.FINEST or not active.any():
            break
        if doubtful.sum() > _DOUBT_BUDGET * wanted:
            active = crossed | seeded
            given_up = lattice.position(cells[doubtful & ~active], n)
        solid += (full & ~active).sum() / n**2
        cells, swing, n = lattice.children(cells[active]), swing[active].repeat(4), 2 * n

    pits = cells[:0] if draft else _pits(cells, np.fmin.reduce(margin), doubtful & empty)
    followed = _follow(field, cells[crossed], inside[:, crossed], n, _MOST_FOLLOWED if depth else np.inf)
    if followed is None:  # the cells were refined around a glimpse of a long, thin set
        return again(most_depth=max(depth - _RETREAT, 0))
    cells, inside = followed
    inner, outer, shells, holes = _march(field, cells, inside, n, _DRAFT_HALVINGS if draft else _HALVINGS)
    return Outline(inner, outer, shells, holes, 1 / n, lattice.position(pits, n) + 0.5 / n, given_up)


def _at_corners(field: Field, cells: np.ndarray, n: int) -> tuple[BoolArray, FloatArray]:
    nodes, corners = lattice.corner_nodes(cells)
    inside, margin = field(lattice.position(nodes, n))
    return inside[corners], margin[corners]


def _pits(cells: np.ndarray, least: FloatArray, candidates: BoolArray) -> np.ndarray:
    """Give those of the `candidates` that have no neighbour with a lower `least` margin."""
    order = np.argsort(cells)
    rows = np.flatnonzero(candidates & (least > 0))
    for step in lattice.AROUND:
        other = order[np.searchsorted(cells, cells[rows] + step, sorter=order) % len(cells)]
        rows = rows[(cells[other] != cells[rows] + step) | ~(least[other] < least[rows])]
    return cells[rows]


def _follow(
    field: Field, cells: np.ndarray, inside: BoolArray, n: int, most: float
) -> tuple[np.ndarray, BoolArray] | None:
    """Add the cells into which the outline runs on, until every ring is closed, unless that takes `most`."""
    known, all_cells, all_inside = set(cells.tolist()), [cells], [inside]
    most += len(cells)
    while len(known) <= most:
        side, cell = np.nonzero(inside != np.roll(inside, -1, axis=0))
        new = set((cells[cell] + lattice.ACROSS[side]).tolist()) - known
        if not new:
            return np.concatenate(all_cells), np.hstack(all_inside)
        cells = np.array(sorted(new))
        if len(all_cells) > _PATIENCE and len(cells) < _FEW:  # a long way, one call of F for each cell
            cells = lattice.distinct(cells[:, None] + _AHEAD)
        inside = _at_corners(field, cells, n)[0]
        crossed = np.flatnonzero(inside.any(axis=0) & ~inside.all(axis=0))
        crossed = crossed[[key not in known for key in cells[crossed].tolist()]]
        cells, inside = cells[crossed], inside[:, crossed]
        known.update(cells.tolist())
        all_cells.append(cells)
        all_inside.append(inside)
    return None


def _march(
    field: Field, cells: np.ndarray, inside: BoolArray, n: int, halvings: int
) -> tuple[FloatArray, FloatArray, list[np.ndarray], list[np.ndarray]]:
    """Put a vertex on each side that leaves the set, going anticlockwise, and chain them into rings.

    With the set on the left, shells run anticlockwise and holes clockwise.
    """
    following = np.roll(inside, -1, axis=0)
    side, cell = np.nonzero(inside & ~following)
    enters = (~inside & following)[(side + np.arange(1, 4)[:, None]) % 4, cell]
    onwards = 1 + enters.argmax(axis=0)
    # With only opposite corners inside, the first way back in joins them. The centre says whether it may.
    saddles = np.flatnonzero(enters.sum(axis=0) == 2)
    if len(saddles):
        joined = field(lattice.position(cells[cell[saddles]], n) + 0.5 / n)[0]
        onwards[saddles[~joined]] = 3

    # A side is named by the sum of its two nodes, which both cells beside it agree on.
    sides = lattice.CORNERS + np.roll(lattice.CORNERS, -1)
    name = 2 * cells[cell] + sides[side]
    next_name = 2 * cells[cell] + sides[(side + onwards) % 4]
    order = np.argsort(name)
    rings = _cycles(order[np.searchsorted(name, next_name, sorter=order)].tolist())

    good, bad = (lattice.position(cells[cell] + lattice.CORNERS[s], n) for s in (side, (side + 1) % 4))
    inner, outer = narrow(lambda U: field(U)[0], good, bad, rounds=halvings)
    middle = (good + bad) / 2  # unlike the vertices, these never collapse onto a line
    is_shell = [_turns_left(middle[ring]) for ring in rings]
    shells = [ring for ring, shell in zip(rings, is_shell, strict=True) if shell]
    holes = [ring for ring, shell in zip(rings, is_shell, strict=True) if not shell]
    return inner, outer, shells, holes


def _cycles(successor: list[int]) -> list[np.ndarray]:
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


def _turns_left(ring: FloatArray) -> bool:
    """Take the sign of the shoelace formula."""
    x, y = (ring - ring[0]).T
    return bool(x[:-1] @ y[1:] > x[1:] @ y[:-1])
