"""Trace the outline of a set on a lattice that is refined only where the outline may pass.

contourpy needs every node of a full grid, which would be millions for a set that fills 0.5 % of its box.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from ..._checks import Floats, Mask
from .._numerics import narrow
from . import square as lattice

Field = Callable[[Floats], tuple[Mask, Floats]]
"""For points of the unit square: whether each is in the set, and a margin that is 0 on the outline
and NaN outside Q."""

_DEPTH = 14
_HALVINGS = 8  # of a cell's side, to place a vertex on the outline
_DRAFT_HALVINGS = 5  # which leave it within a quarter of a pixel, even in the largest cells


@dataclass(frozen=True)
class Outline:
    """Closed rings of vertices. Each vertex is a pair of points, just inside and just outside the set."""

    inner: Floats
    outer: Floats
    rings: list[np.ndarray]
    polygons: list[shapely.Polygon]
    spacing: float
    """The side of the finest cells."""


def trace(
    field: Field, cells: np.ndarray, n: int, seeds: Floats, wanted: int, solid: float = 0, draft: bool = False
) -> Outline:
    """Refine the cells until about `wanted` of them cross the outline and the set is several cells thick.

    The set may lie only in `cells` and in an area `solid` that is known to be inside. Cells that hold
    `seeds` stay in play even if none of their corners is inside.
    """
    swing = np.full(len(cells), np.inf)
    for depth in range(_DEPTH + 1):
        inside, margin = _at_corners(field, cells, n)
        full, mixed = inside.all(axis=0), inside.any(axis=0) & ~inside.all(axis=0)
        hidden = ~inside.any(axis=0) & np.isin(cells, lattice.holding(seeds, n))
        count = mixed.sum() + hidden.sum()
        thin = solid * n**2 + full.sum() < 1.5 * count
        # A cell whose margin is small beside its own swing may hide a piece of the outline.
        own = np.fmax.reduce(margin) - np.fmin.reduce(margin)
        swing = np.where(np.isnan(margin).any(axis=0), np.fmax(own, swing / 2), own)
        doubtful = np.fmin.reduce(np.abs(margin)) < swing
        active = mixed | hidden | doubtful if doubtful.sum() < 8 * wanted else mixed | hidden
        if count >= wanted * (12 if thin else 1) or depth == _DEPTH or not active.any():
            break
        solid += (full & ~active).sum() / n**2
        cells, swing, n = lattice.children(cells[active]), swing[active].repeat(4), 2 * n
    cells, inside = _follow(field, cells[mixed], inside[:, mixed], n)
    return _march(field, cells, inside, n, _DRAFT_HALVINGS if draft else _HALVINGS)


def _at_corners(field: Field, cells: np.ndarray, n: int) -> tuple[Mask, Floats]:
    nodes, corners = lattice.corner_nodes(cells)
    inside, margin = field(lattice.position(nodes, n))
    return inside[corners], margin[corners]


def _follow(field: Field, cells: np.ndarray, inside: Mask, n: int) -> tuple[np.ndarray, Mask]:
    """Add the cells into which the outline runs on, until every ring is closed."""
    known, all_cells, all_inside = set(cells.tolist()), [cells], [inside]
    while True:
        side, cell = np.nonzero(inside != np.roll(inside, -1, axis=0))
        new = set((cells[cell] + lattice.ACROSS[side]).tolist()) - known
        if not new:
            return np.concatenate(all_cells), np.hstack(all_inside)
        known |= new
        cells = np.array(sorted(new))
        inside = _at_corners(field, cells, n)[0]
        all_cells.append(cells)
        all_inside.append(inside)


def _march(field: Field, cells: np.ndarray, inside: Mask, n: int, halvings: int) -> Outline:
    """Marching squares, with the set on the left: shells run anticlockwise and holes clockwise."""
    following = np.roll(inside, -1, axis=0)
    side, cell = np.nonzero(inside & ~following)
    enters = (~inside & following)[(side + np.arange(1, 4)[:, None]) % 4, cell]
    entry = (side + 1 + enters.argmax(axis=0)) % 4
    # A side is named by the sum of its two nodes, which both cells beside it agree on.
    sides = lattice.CORNERS + np.roll(lattice.CORNERS, -1)
    name, next_name = 2 * cells[cell] + sides[side], 2 * cells[cell] + sides[entry]
    order = np.argsort(name)
    successor = order[np.searchsorted(name, next_name, sorter=order)].tolist()

    good, bad = (lattice.position(cells[cell] + lattice.CORNERS[s], n) for s in (side, (side + 1) % 4))
    inner, outer = narrow(lambda T: field(T)[0], good, bad, rounds=halvings)

    rings, seen = [], [False] * len(successor)
    for vertex in range(len(successor)):
        ring = []
        while not seen[vertex]:
            seen[vertex] = True
            ring.append(vertex)
            vertex = successor[vertex]
        if len(ring) > 3:
            rings.append(np.array(ring))
    return _enclose(inner, outer, rings, 1 / n)


def _enclose(inner: Floats, outer: Floats, rings: list[np.ndarray], spacing: float) -> Outline:
    """Make polygons of the rings. Specks and slivers, which the lattice cannot vouch for, are left out."""
    shapes = [(ring, shapely.Polygon(inner[ring])) for ring in rings]
    shapes = [(ring, shape) for ring, shape in shapes if shape.area > 0.5 * spacing * shape.length]
    shells = sorted((s for s in shapes if s[1].exterior.is_ccw), key=lambda s: s[1].area)
    holes: list[list[Floats]] = [[] for _ in shells]
    kept = [ring for ring, _ in shells]
    for ring, shape in shapes:
        if not shape.exterior.is_ccw:
            point = shape.point_on_surface()
            hosts = (
                i
                for i, (_, shell) in enumerate(shells)
                if shell.area > shape.area and shell.intersects(point)
            )
            if (host := next(hosts, None)) is not None:
                holes[host].append(inner[ring])
                kept.append(ring)
    polygons = [shapely.Polygon(inner[ring], inside) for (ring, _), inside in zip(shells, holes, strict=True)]
    return Outline(inner, outer, kept, polygons, spacing)
