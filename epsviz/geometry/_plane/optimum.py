"""Assemble the front and the Pareto set of a problem of two variables from its skeleton."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..._checks import Floats, Mask
from ..._fronts import nondominated
from ..verdicts import Standing
from . import shapes, skeleton
from .front import Front
from .square import Square


@dataclass(frozen=True)
class Optimum:
    """What is Pareto optimal, on the unit square."""

    front: Front
    curves: list[shapely.Geometry]
    """The Pareto set where it has no width."""
    thick: Floats
    """Points of the Pareto set where it has an area."""
    seeds: Floats
    """Points at which P_{Q,ε} may be too small for a lattice to see."""
    link: float
    """The usual distance, in scaled objectives, between neighbours on a curve."""
    stair: float
    """The same between neighbours on the front, which is sampled more densely."""


def find(square: Square, cells: np.ndarray, n: int, rivals: Front, minima: Floats, noise: Floats) -> Optimum:
    """Search the `cells` that can hold Pareto points, starting from the lattice's own front `rivals`."""
    scale = rivals.weights

    def improved(front: Front, T: Floats) -> Front:
        T, F = np.vstack([T, front.T]), np.vstack([square.values(T), front.F])
        # Tilting the cone a hair removes points that survive only by rounding in an objective that ties.
        scaled = (F - front.F[0]) / scale
        keep = nondominated(scaled + 1e-9 * scaled.sum(axis=1, keepdims=True))
        T, F = T[keep], F[keep]
        keep = nondominated(F)
        return Front(T[keep], F[keep], scale)

    def optimal(T: Floats) -> Mask:
        return front.judge(square.values(T), 0 * scale, noise)[0] <= Standing.EQUAL

    front = improved(rivals, minima)
    bones = skeleton.find(square, cells, n, minima, front.F, wanted=5 * n)
    front = improved(front, bones.T)

    # Random points land in a Pareto set that has an area, and never on a curve. From three
    # objectives on an area is the rule, so one smaller than a cell is worth a second look.
    thick = np.empty((0, 2))
    for where, level in [(cells, n), (bones.cells, bones.n)][: 1 + (len(scale) > 2)]:
        if optimal(skeleton.scatter(square, where[:: len(where) // 2000 + 1], level, 1)).sum() > 3:
            thick = np.vstack([thick, skeleton.scatter(square, where, level, n**2 // 2 // len(where) + 1)])

    good = bones.T[optimal(bones.T)]
    good = good[skeleton.one_per_cell(good, 1 / (8 * bones.n))]
    a, b = good[skeleton.link(good, 2.5 / bones.n).T]
    filled = skeleton.between(square, a, b, n**2)
    front = improved(front, np.vstack([thick, filled]))
    thick, good = thick[optimal(thick)], good[optimal(good)]

    link = stair = 0.0
    if len(scale) > 1 and len(a):
        link = np.quantile((np.abs(square.values(a) - square.values(b)) / scale).max(axis=1), 0.95)
        stair = 2 * link * len(a) / max(len(filled), 1)
    if len(scale) > 1 and len(thick):
        extent = (np.ptp(front.F, axis=0) / scale).max()
        link = stair = max(link, 4 * extent * len(front.F) ** (-1 / (len(scale) - 1)))
    curves = shapes.curves(good if len(good) else front.T[:1], 2.5 / bones.n, speck=0.05 / n)
    seeds = np.vstack([good[:: len(good) // 500 + 1], minima, thick[:500]])
    return Optimum(front, curves, thick, seeds, link, stair)
