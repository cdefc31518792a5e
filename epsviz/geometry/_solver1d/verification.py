"""Check a set of one variable at random points, which had no part in computing it.

If the pieces are truly monotone, F at any point lies between its values at the two nearest nodes. That is
tested once. The points that fail, the *outliers*, are then classified for each ε, with a few ordinary ones.
"""

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Diagnostic, Severity, draw_test_points, failed_checks
from .._base.values import FORMULA_ROUNDING, HUGE, values_in_q
from ..intervals import IntervalSet
from ..verdicts import Standing
from .margin import WitnessSearch

# The error that is ignored, relative to the local scale or width: ten times what merging two close extrema
# can cost.
_NEGLIGIBLE = 1e-6
_N_ORDINARY = 48  # points. They only test the assembly of the intervals, so a few will do.
_MAX_OUTLIERS = 500  # more would only slow each check down
_UNSEEN_FACTOR = 2  # times an outlier's departure from its nodes: how much lower F may get nearby, unseen


class Verifier:
    """The test points for one grid, whose `nodes` have the values F."""

    def __init__(
        self, problem: Problem, domain: IntervalSet, nodes: FloatArray, F: FloatArray, search: WitnessSearch
    ) -> None:
        self._search, zero = search, 0 * search.ties.scale
        anchors = np.r_[search.nondominated_ends, nodes[F.argmin(axis=0)]]
        x = draw_test_points([search.grid_map], anchors[:, None])[:, 0]
        values = values_in_q(problem, x[:, None]).clip(-HUGE, HUGE)
        feasible = ~np.isnan(values[:, 0])
        self._infeasible = x[~feasible & domain.contains(x)]
        x, values = x[feasible], values[feasible]

        right = np.searchsorted(nodes, x).clip(0, len(nodes) - 1)
        left = np.maximum(right - 1, 0)
        beyond = np.maximum(np.minimum(F[left], F[right]) - values, values - np.maximum(F[left], F[right]))
        scale = search.ties.local_scale(values, zero)
        departure = ((beyond - FORMULA_ROUNDING * np.abs(values)) / scale).max(axis=1, initial=0)
        departure[~domain.contains(x)] = np.inf
        outliers = np.flatnonzero(departure > _NEGLIGIBLE)[:_MAX_OUTLIERS]
        rows = np.union1d(outliers, np.arange(len(x))[:_N_ORDINARY])

        # A node is added, so that there is a point to classify even where no random one is feasible.
        self._x, self._F = np.r_[x[rows], nodes[0]], np.vstack([values[rows], F[:1]])
        self._departure = np.r_[departure[rows], 0]
        found = search.compare(self._F, zero)
        self._below_front = self._x[found.margin < -_NEGLIGIBLE]
        self._weak_pareto = found.witness

    def diagnose(self, eps: FloatArray, shape: IntervalSet) -> list[Diagnostic]:
        """Return the checks that `shape` fails as P_{Q,ε}."""
        ends = np.array([part[:2] for part in shape.components]).ravel()

        def away_from_ends(x: FloatArray) -> FloatArray:
            distance = np.abs(x[:, None] - ends).min(axis=1, initial=np.inf)
            return x[distance > _NEGLIGIBLE * self._search.grid_map.local_width(x), None]

        standing, margin, *_ = self._search.compare(self._F, eps)
        wrong = ((standing <= Standing.EQUAL) != shape.contains(self._x)) & (np.abs(margin) > _NEGLIGIBLE)
        may_hide_root = (self._departure > _NEGLIGIBLE) & (np.abs(margin) < _UNSEEN_FACTOR * self._departure)
        lost = self._weak_pareto[~shape.closure().contains(self._weak_pareto) & eps.all()]
        infeasible = self._infeasible[shape.contains(self._infeasible)]
        errors = {
            "a point does better than the computed front": self._below_front[:, None],
            "it holds an infeasible point": away_from_ends(infeasible),
            "it lacks a Pareto point": away_from_ends(lost),
            "it contradicts a verdict": away_from_ends(self._x[wrong]),
        }
        hints = {"F or Q varies within a cell of the grid": self._x[may_hide_root, None]}
        return failed_checks(Severity.WRONG_DISCRETIZATION, errors) + failed_checks(Severity.HINT, hints)
