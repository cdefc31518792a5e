"""Draw a problem of one or two variables, and its sets, in decision space and in objective space.

The initial view is drawn from simplified geometry, which is cached because it does not depend on ε. After
a zoom, the unsimplified geometry is used, and sets are recomputed for the visible part.
"""

from functools import cached_property

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import geometry
from .._utils.aliases import FloatArray
from ..geometry import IntervalSet, Region
from ..geometry.images import dominated_region
from ..geometry.regions import parts
from ..geometry.sets import as_region, unchecked_set, zoomed_set
from ..problem import Problem
from . import marks
from .sets import draw_graphs, plot_set
from .styled_figure import draw_view_dependent, is_zoomed

# Lengths as fractions of the side of an Axes:
_PIXEL = 0.002
_SIMPLIFY_TOLERANCE = _PIXEL / 8  # too little to see

_HUGE_EPS = 1e200  # so large that P_{Q,ε} is all of Q


class ProblemPlotter:
    """Draws one problem within fixed axis limits, and caches what does not depend on ε.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    decision
        The limits (xlim, ylim) of decision space; by default the problem's bounds. For one variable they
        must be given, and ylim is the range in which the objectives' graphs are shown.
    objective
        The limits (xlim, ylim) of objective space, which can be drawn for two objectives.
    resolution
        The solver's grid size for `pareto` and `draw_set`, as in `geometry.approximate_set`.
    """

    def __init__(
        self,
        problem: Problem,
        decision: ArrayLike | None = None,
        objective: ArrayLike = (),
        resolution: int | None = None,
    ) -> None:
        self.problem = problem
        self.decision_limits = np.array(problem.bounds if decision is None else decision, dtype=float)
        self.objective_limits = np.array(objective, dtype=float)
        self._resolution = resolution

    @property
    def interval_height(self) -> float:
        """For one variable, the y at which intervals are drawn, below the graphs."""
        return float(self.decision_limits[1, 0] + 0.06 * np.ptp(self.decision_limits[1]))

    @property
    def point_height(self) -> float:
        """For one variable, the y at which points are drawn: above the intervals, so as to hide no end."""
        return float(self.decision_limits[1, 0] + 0.135 * np.ptp(self.decision_limits[1]))

    @cached_property
    def pareto(self) -> IntervalSet | Region:
        """The Pareto set."""
        return geometry.pareto_set(self.problem, resolution=self._resolution)

    @cached_property
    def exact_front(self) -> shapely.Geometry:
        """The Pareto front, with every vertex that the solver found."""
        return geometry.image(self.problem, self.pareto)

    @cached_property
    def front(self) -> shapely.Geometry:
        """The Pareto front, simplified for the initial view."""
        return _simplify_for_view(self.exact_front, self.objective_limits)

    def plot_coordinates(self, X: FloatArray) -> FloatArray:
        """Return the (x, y) at which to draw each row of X. One variable gets the y of `point_height`."""
        return X if X.shape[1] == 2 else np.c_[X, np.full(len(X), self.point_height)]

    def draw_decision_space(self, ax: Axes, k: int = 2, title: str = "decision space") -> None:
        """Set up the Axes, and draw Q or, for one variable, the graphs of the k objectives."""
        problem = self.problem
        if problem.n_var == 1:
            labels = (*variable_labels(problem), "value")
            marks.setup_axes(ax, self.decision_limits, labels, title, plain=bool(problem.variable_names))
            draw_graphs(ax, problem, objective_names(problem, k))
            marks.line(ax, np.c_[problem.bounds[0], [self.interval_height] * 2], "rest", 1.5, zorder=1)
        else:
            setup_decision_plane(ax, problem, self.decision_limits, title)
            draw_view_dependent(ax, lambda: marks.area(ax, self._feasible_region(ax), "rest", zorder=0.5))

    def draw_objective_space(self, ax: Axes, title: str = "objective space") -> None:
        """Set up the Axes, and draw the attainable set F(Q)."""

        def draw_attainable() -> None:
            attainable = self._attainable_in_view(ax)
            marks.area(ax, attainable, "rest", zorder=0.5)
            marks.outline(ax, attainable, "rest", 2, zorder=0.5)

        names, equal = self.problem.objective_names, np.array_equal(*self.objective_limits)
        labels = names or marks.OBJECTIVE_LABELS
        marks.setup_axes(ax, self.objective_limits, labels, title, equal=equal, plain=bool(names))
        draw_view_dependent(ax, draw_attainable)

    def set_in_view(
        self, ax: Axes, eps: ArrayLike, draft: bool = False, classical: bool = False
    ) -> IntervalSet | Region:
        """Return P_{Q,ε}, or the classical set, in enough detail for the current view of decision space.

        After a zoom, the result is valid only within the view.
        """
        if is_zoomed(ax):
            return zoomed_set(self.problem, eps, _padded_view(ax), classical=classical, draft=draft)
        compute_set = geometry.classical_set if classical else geometry.approximate_set
        return compute_set(self.problem, eps, draft=draft)

    def draw_set(
        self, ax: Axes, eps: ArrayLike, draft: bool = False, pareto: bool = True, width: float = 2
    ) -> IntervalSet | Region:
        """Draw P_{Q,ε} in decision space, under the Pareto set if `pareto`, and return the whole set."""
        shape = geometry.approximate_set(self.problem, eps, resolution=self._resolution, draft=draft)
        if isinstance(shape, IntervalSet):
            self._draw_intervals(ax, shape, pareto)
            return shape
        plot_set(self.set_in_view(ax, eps, draft) if is_zoomed(ax) else shape, ax, width=width)
        if pareto and isinstance(self.pareto, Region):
            curves = self.pareto.geometry if is_zoomed(ax) else self._simplified_pareto
            marks.area(ax, self.pareto.geometry, "pareto", zorder=2, alpha=0.7)
            marks.outline(ax, curves, "pareto", 1.25 * width, zorder=3.5)
        return shape

    def _draw_intervals(self, ax: Axes, shape: IntervalSet, pareto: bool) -> None:
        """Draw the intervals below the graphs, and shade a vertical band above each."""
        y, top = self.interval_height, self.decision_limits[1, 1]
        plot_set(shape, ax, level=y)
        if pareto and isinstance(self.pareto, IntervalSet) and self.pareto.length:
            for lo, hi, *_ in self.pareto.components:
                marks.line(ax, [(lo, y), (hi, y)], "pareto", 2.5, marker="|", markersize=11)
        bands = [shapely.box(lo, y, hi, top) for lo, hi, *_ in shape.components]
        marks.area(ax, shapely.MultiPolygon(bands), "set", alpha=0.45)

    def draw_image(
        self, ax: Axes, eps: FloatArray, shape: IntervalSet | Region | None = None, front: bool = True
    ) -> None:
        """Draw F(P_{Q,ε}) in objective space, with the front shifted by ε and, if `front`, the front itself.

        For one variable, pass the set as `shape`. Otherwise the image is found without the set, as the
        part of F(Q) that the shifted front does not dominate.
        """
        if isinstance(shape, IntervalSet):
            marks.outline(ax, geometry.image(self.problem, shape), "set", 6)
        elif len(front_points := self._front_points_in_view(ax, eps)):
            dominated = dominated_region(front_points, eps, self.objective_limits[:, 1])
            image = self._attainable_in_view(ax).difference(dominated)
            marks.area(ax, image, "set")
            marks.outline(ax, image, "set", 4)
        curve = self.exact_front if is_zoomed(ax) else self.front
        if front:
            marks.outline(ax, curve, "pareto", 2.5)
        marks.outline(ax, shapely.transform(curve, lambda F: F + eps), "witness", 2, ":")

    def _feasible_region(self, ax: Axes) -> shapely.Geometry:
        return as_region(self.set_in_view(ax, _HUGE_EPS)).geometry

    def _front_points_in_view(self, ax: Axes, eps: FloatArray) -> FloatArray:
        """Return points on the front, so dense that their staircase, shifted by ε, looks like a curve."""
        if not is_zoomed(ax):
            return self._front_points
        visible = _sample_curve(self.exact_front, _padded_view(ax) - eps[:, None], margin=0)
        return np.vstack([shapely.get_coordinates(self.exact_front), visible])

    def _attainable_in_view(self, ax: Axes) -> shapely.Geometry:
        if not is_zoomed(ax):
            return self._simplified_attainable
        return self._attainable.intersection(shapely.box(*_padded_view(ax).T.ravel()))

    @cached_property
    def _simplified_pareto(self) -> shapely.Geometry:
        return _simplify_for_view(as_region(self.pareto).geometry, self.decision_limits)

    @cached_property
    def _front_points(self) -> FloatArray:
        # The shift by ε can bring into view parts of the front that lie far outside it.
        return _sample_curve(self.front, self.objective_limits, margin=9)

    @cached_property
    def _attainable(self) -> shapely.Geometry:
        """The visible part of F(Q), computed as the image of P_{Q,ε} for an ε as large as the view."""
        view_size = np.ptp(self.objective_limits, axis=1)
        image = geometry.image(self.problem, unchecked_set(self.problem, view_size))
        return shapely.union_all(parts(image))

    @cached_property
    def _simplified_attainable(self) -> shapely.Geometry:
        return _simplify_for_view(self._attainable, self.objective_limits, coarseness=2)  # its edge is faint


def _simplify_for_view(shape: shapely.Geometry, limits: FloatArray, coarseness: int = 1) -> shapely.Geometry:
    """Drop the vertices that make no visible difference in an Axes with these limits."""
    return shape.simplify(coarseness * _SIMPLIFY_TOLERANCE * np.ptp(limits, axis=1).min())


def _padded_view(ax: Axes) -> FloatArray:
    """Return limits a little wider than the view, so that an edge made by clipping to them is not seen."""
    return marks.padded_range(np.transpose([ax.get_xlim(), ax.get_ylim()]))


def _sample_curve(curve: shapely.Geometry, limits: FloatArray, margin: float) -> FloatArray:
    """Return points of a curve a pixel apart in a view with these limits, and `margin` views beyond it."""
    low, size = limits[:, 0], np.ptp(limits, axis=1)
    normalised = shapely.transform(curve, lambda F: (F - low) / size)
    clipped = shapely.clip_by_rect(normalised, -margin, -margin, 1 + margin, 1 + margin)
    return np.asarray(low + size * shapely.get_coordinates(clipped.segmentize(_PIXEL)))


def setup_decision_plane(ax: Axes, problem: Problem, limits: FloatArray, title: str) -> None:
    """Set up an Axes for two variables, with equal scales unless that would make it very tall or wide."""
    width, height = np.ptp(limits, axis=1)
    equal = 0.5 < width / height < 2.5
    plain = bool(problem.variable_names)
    marks.setup_axes(ax, limits, variable_labels(problem), title, equal=equal, plain=plain)


def variable_labels(problem: Problem) -> tuple[str, ...]:
    """Return the axis labels of decision space: the user's names as plain text, or else x in mathtext."""
    return problem.variable_names or (("$x$",) if problem.n_var == 1 else marks.DECISION_LABELS)


def objective_names(problem: Problem, k: int) -> list[str]:
    """Return the user's names for the k objectives, or else f₁, f₂, …, or f if there is only one."""
    defaults = ["f"] if k == 1 else [f"f{subscript(i + 1)}" for i in range(k)]
    return list(problem.objective_names or defaults)


def subscript(i: int) -> str:
    """Return a number in Unicode subscript digits."""
    return str(i).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
