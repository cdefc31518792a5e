"""Test a set of two variables at points that had no part in it."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from ..._utils.aliases import BoolArray, FloatArray
from .._base.diagnostics import Doubt, Weight, arisen, probes
from .._base.grid_map import Ruler
from ..verdicts import Standing
from . import lattice
from .assembly import TOUCH, Cover, is_solid
from .discretization import Ground
from .front import Front
from .tracing import Traced

# Shares of ε by which the front may be off: anywhere, and in the teeth between the points of its sample.
_SLIGHT, _GROSS = 0.02, 0.1
_PARETO_FRONT_ERROR = 2e-3  # of the scale: the same where ε is 0. It is about a pixel.
_GAPS = 2  # times the front's usual gap: the widest that a random sample leaves
_FAINT = 1e-8  # of the scale: a hundred times the usual noise
_FEW_SPECKS = 4  # thin components, as the arms of a thin Q may be. More are taken for shreds of one.
_PARETO_SAMPLE = 64  # points of the front that a set must hold: enough to notice a lost fiftieth
_STRAY_SHARE = 0.05  # of them, that may be off the Pareto set where F is all but flat


class Audit:
    """The probes of one survey, on the unit square."""

    def __init__(self, ground: Ground, rulers: Sequence[Ruler]) -> None:
        self._ground, square = ground, ground.square
        U = square.to_square(probes(rulers, square.to_box(np.vstack([ground.optimum.seeds, ground.hidden]))))
        F = square.values(U)
        feasible = ~np.isnan(F[:, 0])
        self._U, self._F = U, F[feasible]
        self._need = np.full(len(U), np.nan)
        self._need[feasible] = ground.front.best(self._F)[0]
        self._rows = np.flatnonzero(feasible)
        # By how much each probe lies below the lowest that the lattice has allowed for.
        self._surprise = ground.least_need[ground.cell_rows(U)] - self._need
        self._pareto = lattice.at_most(_PARETO_SAMPLE, ground.front.U[np.argsort(ground.front.U[:, 0])])

    def doubts(self, eps: FloatArray, traced: Traced) -> list[Doubt]:
        """Say what speaks against a traced set as P_{Q,ε}."""
        ground, U = self._ground, self._U
        shares = eps / ground.scale
        better, coarse = self._below_front(eps, traced)
        allowed = _SLIGHT * shares[shares > 0].min() if eps.any() else _PARETO_FRONT_ERROR
        ripple = max(allowed, _GAPS * ground.optimum.front_gap, _FAINT)  # gaps make the need uneven
        rough = (self._surprise > ripple) & (self._need - self._surprise < shares.max())

        doubts = [
            Doubt(Weight.WRONG_SURVEY, "a point does better than the computed front", better),
            Doubt(Weight.HINT, "the front is coarse beside ε", coarse),
            Doubt(Weight.HINT, "F varies within a cell of the grid", U[rough]),
            *(self._of_outline(eps, traced) if eps.any() else self._of_pareto_set(traced)),
        ]
        return [doubt._replace(places=ground.square.to_box(doubt.places)) for doubt in arisen(*doubts)]

    def _of_outline(self, eps: FloatArray, traced: Traced) -> list[Doubt]:
        shape, (cover, missed) = traced.shape, _cover(traced)
        inside, drawn = self._inside(eps), cover.contains(self._U)
        specks = shape.specks[traced.field(shape.specks)[1] < -_FAINT] if len(shape.specks) else shape.specks
        areas = shapely.area(shape.pieces)
        solid = [is_solid(piece, traced.outline.spacing) for piece in shape.pieces]
        shreds = specks if len(specks) > _FEW_SPECKS and areas[solid].sum() < areas.sum() / 2 else specks[:0]
        return [
            Doubt(Weight.WRONG_OUTLINE, "it lacks a Pareto point", missed(self._pareto)),
            Doubt(Weight.WRONG_OUTLINE, "it lacks a point that is in it", missed(self._U[inside & ~drawn])),
            Doubt(
                Weight.WRONG_OUTLINE,
                "it holds a point that is out",
                cover.off_outline(self._U[drawn & ~inside]),
            ),
            Doubt(Weight.WRONG_OUTLINE, "it is too thin to outline, and falls into shreds", shreds),
            Doubt(Weight.HINT, "a piece is too small to outline", specks),
            Doubt(Weight.HINT, "a gap is too narrow to outline", shape.narrows),
            Doubt(Weight.HINT, "too many cells may hold a piece", traced.outline.given_up),
        ]

    def _of_pareto_set(self, traced: Traced) -> list[Doubt]:
        """A few points of the front's sample may be no Pareto points, where F is all but flat."""
        lost = _cover(traced)[1](self._pareto)
        lost = lost if len(lost) > _STRAY_SHARE * len(self._pareto) else lost[:0]
        return [
            Doubt(Weight.WRONG_SURVEY, "it lacks a Pareto point", lost),
            Doubt(Weight.HINT, "a curve falls into crumbs", _crumbs(traced)),
        ]

    def _below_front(self, eps: FloatArray, traced: Traced) -> tuple[FloatArray, FloatArray]:
        """Give the probes that lie far below the front, and those that lie a little below it.

        From three objectives on, the front is a surface and its sample has wide gaps. Outlines mostly depend
        on its edges, though, so a probe in such a gap counts only if it would move the outline.
        """
        ground, need = self._ground, self._need[self._rows]
        U, F, need = self._U[self._rows[need < 0]], self._F[need < 0], need[need < 0]
        in_gap = need > -_GAPS * ground.optimum.front_gap
        if not eps.any():
            return U[(need < -_PARETO_FRONT_ERROR) & ~(in_gap & (len(eps) > 2))], U[:0]
        slight, gross = (ground.front.best(F + share * eps)[0] < -_FAINT for share in (_SLIGHT, _GROSS))
        if len(eps) <= 2:
            return U[gross | (slight & ~in_gap)], U[slight]
        better = U[slight & ~in_gap]
        if (gross & in_gap).any():
            rivals = Front(U[gross & in_gap], F[gross & in_gap], ground.scale)
            margin, row = rivals.best(ground.square.values(traced.outline.inner) - (1 + _GROSS) * eps)
            better = np.vstack([better, rivals.U[row[margin > _FAINT]]])
        return better, U[:0]

    def _inside(self, eps: FloatArray) -> BoolArray:
        """Judge the probes. The need settles most of them at once."""
        shares, inside = eps / self._ground.scale, np.zeros(len(self._U), dtype=bool)
        need = self._need[self._rows]
        inside[self._rows] = need < shares.min()
        open_ = (need >= shares.min()) & (need <= shares.max())
        standing = self._ground.front.judge(self._F[open_], eps, self._ground.noise)[0]
        inside[self._rows[open_]] = standing <= Standing.EQUAL
        return inside


def _crumbs(traced: Traced) -> FloatArray:
    """Give the components of a Pareto set that are shorter than a cell, and lie beside a narrow gap."""
    touch = TOUCH * traced.outline.spacing
    tiny = [piece for piece in traced.shape.pieces if piece.length < traced.outline.spacing]
    near = shapely.STRtree(tiny).query(shapely.points(traced.shape.narrows), "dwithin", touch)[0]
    return traced.shape.narrows[np.unique(near)]


def _cover(traced: Traced) -> tuple[Cover, Callable[[FloatArray], FloatArray]]:
    """Give a set's polygons, and a filter for the points that neither they nor its thin parts come near."""
    touch, pieces = TOUCH * traced.outline.spacing, traced.shape.pieces
    cover = Cover([piece for piece in pieces if piece.area], touch)
    thin = shapely.STRtree([piece for piece in pieces if not piece.area])

    def missed(U: FloatArray) -> FloatArray:
        U = cover.misses(U)
        return np.delete(U, thin.query(shapely.points(U), "dwithin", touch)[0], axis=0)

    return cover, missed
