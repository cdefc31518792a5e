"""Test a set of one variable at points that had no part in it.

If the pieces are truly monotone, F at any point lies between its values at the two nearest nodes. That is
tested once. The *strays* that fail are then judged for each ε, beside a few ordinary probes.
"""

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Doubt, Weight, arisen, probes
from .._base.grid_map import Ruler
from .._base.values import HUGE, LONG_ROUNDING, values_in_q
from ..intervals import IntervalSet
from ..verdicts import Standing
from .margin import Witnesses
from .partition import Nodes

_FAINT = 1e-6  # of the scale, or of the span: ten times what merging two close turns can cost
_ORDINARY = 48  # probes. They only test the assembly of the intervals, so a few will do.
_MOST_STRAYS = 500
_REACH = 2  # times a stray's departure from its nodes: how much lower F may get nearby, unseen


class Audit:
    """The probes of one survey."""

    def __init__(
        self,
        problem: Problem,
        ruler: Ruler,
        domain: IntervalSet,
        nodes: Nodes,
        F: FloatArray,
        rivals: Witnesses,
    ) -> None:
        self._ruler, self._rivals = ruler, rivals
        x = probes([ruler], np.r_[rivals.best_ends, nodes.x[F.argmin(axis=0)]][:, None])[:, 0]
        values = values_in_q(problem, x[:, None]).clip(-HUGE, HUGE)
        feasible = ~np.isnan(values[:, 0])
        self._infeasible = x[~feasible & domain.contains(x)]
        x, values = x[feasible], values[feasible]

        right = np.searchsorted(nodes.x, x).clip(0, len(nodes.x) - 1)
        left = np.maximum(right - 1, 0)
        beyond = np.maximum(np.minimum(F[left], F[right]) - values, values - np.maximum(F[left], F[right]))
        departure = ((beyond - LONG_ROUNDING * np.abs(values)) / rivals.scale).max(axis=1, initial=0)
        departure[~domain.contains(x)] = np.inf
        rows = np.union1d(np.flatnonzero(departure > _FAINT)[:_MOST_STRAYS], np.arange(len(x))[:_ORDINARY])

        # A node is judged too, so that there is one even where no probe is feasible.
        self._x, self._F = np.r_[x[rows], nodes.x[0]], np.vstack([values[rows], F[:1]])
        self._departure = np.r_[departure[rows], 0]
        found = rivals.judge(self._F, 0 * rivals.scale, False)
        self._better = self._x[found.margin < -_FAINT]
        self._weak_pareto = found.y

    def doubts(self, eps: FloatArray, shape: IntervalSet) -> list[Doubt]:
        """Say what speaks against `shape` as P_{Q,ε}."""
        x, found = self._x, self._rivals.judge(self._F, eps, False)
        wrong = (found.standing <= Standing.EQUAL) != shape.contains(x)
        wrong &= np.abs(found.margin) > _FAINT
        hiding = (self._departure > _FAINT) & (np.abs(found.margin) < _REACH * self._departure)
        lost = self._weak_pareto[~shape.closure().contains(self._weak_pareto) & eps.all()]
        not_in_q = self._infeasible[shape.contains(self._infeasible)]
        return arisen(
            Doubt(Weight.WRONG_SURVEY, "a point does better than the computed front", self._better[:, None]),
            Doubt(Weight.WRONG_SURVEY, "it holds an infeasible point", self._clear_of_ends(not_in_q, shape)),
            Doubt(Weight.WRONG_SURVEY, "it lacks a Pareto point", self._clear_of_ends(lost, shape)),
            Doubt(Weight.WRONG_SURVEY, "it contradicts a verdict", self._clear_of_ends(x[wrong], shape)),
            Doubt(Weight.HINT, "F or Q varies within a cell of the grid", x[hiding, None]),
        )

    def _clear_of_ends(self, x: FloatArray, shape: IntervalSet) -> FloatArray:
        ends = np.array([part[:2] for part in shape.components]).ravel()
        distance = np.abs(x[:, None] - ends).min(axis=1, initial=np.inf)
        return x[distance > _FAINT * self._ruler.span(x), None]
