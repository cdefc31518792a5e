"""Fit the controls and the views of an explorer to a user's problem of one or two variables.

All is derived from the values on the solver's grid. The aim is a first picture in which P_{Q,ε} is neither
too small to see nor nearly all of Q.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ... import _ui as ui
from ... import geometry
from ..._utils.aliases import FloatArray, ToleranceLike
from ..._utils.decimals import rounded
from ..._utils.validation import as_eps
from ...dominance import is_approximate, is_pareto
from ...geometry._adaptive.refinement_windows import bounding_boxes
from ...geometry._base.diagnostics import collect_warnings
from ...geometry.sets import grid_values
from ...plots import marks
from ...plots.problem_plotter import ProblemPlotter, objective_names, subscript
from ...problem import Problem
from .._scenes import membership
from .._scenes.shared_controls import read_eps
from . import ranges

InitialEps: TypeAlias = ToleranceLike | ArrayLike | None
"""The ε that a user asks an explorer to start from, or None to have one chosen."""

# Choosing the initial ε.
_MAX_COVERAGE = 0.75  # of Q: a larger set has no shape to look at, so ε is lowered
_TARGET_COVERAGE = 0.5  # of Q, to which it is lowered
_MIN_FILL = 0.004  # of the set's bounding box: a thinner set is invisible even when zoomed, so ε is raised
_SHRINK_FACTORS, _GROWTH_FACTORS = (0.5, 0.2, 0.1, 0.02), (2, 5, 10)  # tried in this order

# Choosing the views.
_ZOOM_THRESHOLD = 0.15  # the explorer opens zoomed if the set's box has shorter sides, relative to Q's
_MAX_ZOOM_RATIO = 3  # of the zoomed view's sides to those of the set's box, so that the set stays visible
_GRAPH_QUANTILE = 0.6  # of the values in view: for one variable, the y axis reaches at least so high
_SPACE_UNDER_GRAPHS = 0.22  # of the graphs' height, for the intervals and the draggable x

# Placing the draggable x.
_MIN_STEPS = 40  # that it takes to cross the zoomed view
_N_EXPORT_POINTS = 16  # positions inside the set that a saved page offers, however thin the set is
_EXPORT_EPS_FACTOR = 0.9  # applied to ε to find those, since the set on a grid is a little too large


class ProblemSetup:
    """The ε sliders, the views and the draggable x that the explorers of a user's problem share.

    Attributes
    ----------
    is_1d, k, names
        Whether there is one variable, the number of objectives, and their names.
    X, F
        The feasible nodes of the solver's grid, and their values.
    eps, sliders, presets
        The initial ε, its sliders, and presets that scale it.
    direction
        The initial ε, with the default tolerance in place of any 0.
    framing_eps, objective_limits
        A larger tolerance whose set the views should contain, and the (low, high) shown of each objective.
    whole_view, zoomed_view, zoom
        The view of all of Q, that of the set's surroundings, and the control that switches between them.
    """

    def __init__(self, problem: Problem, eps: InitialEps) -> None:
        self.problem, self.is_1d = problem, problem.n_var == 1
        self.X, self.F = grid_values(problem)
        self.k = self.F.shape[1]
        self.names = objective_names(problem, self.k)
        self._on_front = is_pareto(self.F)
        front_size = ranges.front_extent(self.F, self._on_front)
        default = ranges.default_eps(front_size)

        with collect_warnings():  # silence the solver's warnings: these sets only serve to choose the views
            names = problem.objective_names
            self.eps = self._choose_eps(default) if eps is None else as_eps(eps, self.k, columns=names)
            self.framing_eps = ranges.framing_eps(front_size, self.eps)
            set_box = self._bounding_box(self.eps if self.eps.any() else default)
            framing_box = self._bounding_box(self.framing_eps, draft=True)
        self.direction = np.where(self.eps > 0, self.eps, default)
        symbols = [f"ε{subscript(i + 1)}" for i in range(self.k)] if self.k > 1 else ["ε"]
        labels = [f"ε {name}" for name in names] if names else symbols
        self.sliders = ranges.scaled_eps_sliders(labels, front_size, self.eps)
        self.presets = ranges.tolerance_presets(self.sliders)

        self._near_front = is_approximate(self.F, self.framing_eps)
        if self.k > 2:
            self.objective_limits = marks.padded_range(self.F[self._near_front], 0)
        else:
            self.objective_limits = ranges.limits_around_front(self.F[self._on_front], self.framing_eps)
        margin = (_MAX_ZOOM_RATIO - 1) / 2 * np.ptp(set_box, axis=1, keepdims=True)
        zoom_box = framing_box.clip(set_box[:, :1] - margin, set_box[:, 1:] + margin)
        self._zoom_size = np.ptp(zoom_box, axis=1)
        self.whole_view, self.zoomed_view = self._make_view(problem.bounds), self._make_view(zoom_box)
        relative_sides = np.ptp(set_box, axis=1) / np.ptp(problem.bounds, axis=1)
        self.zoom = ui.Toggle("zoom", "zoom in", bool(relative_sides.prod() < _ZOOM_THRESHOLD**problem.n_var))

    def view(self, s: ui.State) -> ProblemPlotter:
        """Return the view that the control `zoom` selects."""
        return self.zoomed_view if s.zoom else self.whole_view

    def draggable_x(
        self, label: str = "x", level: float | None = None, snap_to_ends: bool = True, inside: bool = False
    ) -> ui.DraggablePoint:
        """Make the control x. It starts a little way off the Pareto set, and in P_{Q,ε} if `inside`.

        For one variable it is drawn at the height `level`, by default under the graphs, and it may snap
        to the ends of the set's intervals.
        """
        bounds = self.problem.bounds
        step = 10 ** np.floor(np.log10(self._zoom_size / _MIN_STEPS))
        start = self._starting_node(inside)
        snapped = np.clip([float(f"{x:.12g}") for x in np.round(start / step) * step], *bounds.T)
        start = snapped if self.problem.is_feasible(snapped)[0] else start
        if not self.is_1d:
            return ui.DraggablePoint(
                "x", label, start, bounds, step, export_values=self._export_points, finer_when_zoomed=True
            )

        def endpoints(s: ui.State) -> list[float]:
            return membership.set_endpoints(self.whole_view, read_eps(s, self.k))

        height = (lambda s: self.view(s).point_height) if level is None else level
        snap_points = endpoints if snap_to_ends else None
        return ui.DraggablePoint(
            "x", label, start, bounds, step[0], height, snap_points, finer_when_zoomed=True
        )

    def _starting_node(self, inside: bool) -> FloatArray:
        """Pick a nearly optimal grid node at a moderate distance from the middle of the Pareto set."""
        eligible = is_approximate(self.F, self.eps / 2) if inside else self._near_front
        if inside and (eligible & ~self._on_front).any():
            eligible = eligible & ~self._on_front  # from a Pareto point, the path of Lemma 3.5 has no length
        X, pareto = self.X[eligible], self.X[self._on_front]
        by_distance = np.abs(X - pareto[len(pareto) // 2]).sum(axis=1).argsort()
        return np.asarray(X[by_distance[len(X) // (2 if inside else 8)]])

    def _export_points(self) -> list[FloatArray]:
        """Spread positions of x over the set for a saved page, by farthest-point sampling."""
        X = self.X[is_approximate(self.F, _EXPORT_EPS_FACTOR * self.eps)]
        scaled = X / self._zoom_size
        chosen = [np.linalg.norm(scaled - scaled.mean(axis=0), axis=1).argmax()]
        distance = np.full(len(X), np.inf)
        while len(chosen) < _N_EXPORT_POINTS:
            distance = np.minimum(distance, np.linalg.norm(scaled - scaled[chosen[-1]], axis=1))
            chosen.append(distance.argmax())
        return list(X[chosen])

    def _choose_eps(self, default: FloatArray) -> FloatArray:
        """Return the default ε, lowered if its set is nearly all of Q, or raised if it is too thin to see."""
        if self._coverage(default) > _MAX_COVERAGE:
            small_enough = (eps for eps in _lowered(default) if self._coverage(eps) <= _TARGET_COVERAGE)
            return next(small_enough, default)
        raised = (rounded(factor * default, 2) for factor in (1, *_GROWTH_FACTORS))
        eps = next((eps for eps in raised if not self._is_too_thin(eps)), default)
        return eps if self._coverage(eps) <= _MAX_COVERAGE else default

    def _coverage(self, eps: FloatArray) -> float:
        """Estimate the fraction of Q that P_{Q,ε} covers."""
        return float(is_approximate(self.F, eps).mean())

    def _is_too_thin(self, eps: FloatArray) -> bool:
        solutions = geometry.approximate_set(self.problem, eps)
        size = solutions.length if isinstance(solutions, geometry.IntervalSet) else solutions.area
        return bool(size < _MIN_FILL * np.ptp(self._bounding_box(eps), axis=1).prod())

    def _bounding_box(self, eps: FloatArray, draft: bool = False) -> FloatArray:
        """Return (low, high) for each variable: the box around P_{Q,ε}, padded within the bounds."""
        boxes = bounding_boxes(geometry.approximate_set(self.problem, eps, draft=draft))
        corners = np.vstack([boxes[..., 0], boxes[..., 1]]) if len(boxes) else self.X[self._on_front]
        return marks.padded_range(corners, 0.1).clip(self.problem.bounds[:, :1], self.problem.bounds[:, 1:])

    def _make_view(self, box: FloatArray) -> ProblemPlotter:
        """Make the view of a box of decision space. For one variable, fit the y axis to the graphs too."""
        if not self.is_1d:
            return ProblemPlotter(self.problem, box, self.objective_limits)
        x = np.linspace(box[0, 0], box[0, 1], 1001)
        F = self.problem.evaluate(x[self.problem.is_feasible(x)])
        to_show = self.objective_limits.ravel()
        if len(F):
            to_show = np.append(to_show, np.quantile(F, _GRAPH_QUANTILE, method="lower"))
        y_limits = marks.padded_range(to_show, 0.02)[0]
        y_limits[0] -= _SPACE_UNDER_GRAPHS * np.ptp(y_limits)
        x_limits = marks.padded_range(box[0], 0.02)[0]
        return ProblemPlotter(self.problem, [x_limits, y_limits], self.objective_limits)


def _lowered(eps: FloatArray) -> Iterator[FloatArray]:
    """Yield smaller tolerances to try: first multiples of ε, and then those with one component set to 0."""
    yield from (rounded(factor * eps, 2) for factor in _SHRINK_FACTORS)
    # Where an objective has a plateau of best values, any tolerance for it keeps the whole plateau.
    for factor in 1, *_SHRINK_FACTORS:
        yield from (rounded(factor * eps * mask, 2) for mask in 1 - np.eye(len(eps)) if mask.any())
