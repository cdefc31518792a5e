"""Decision space and objective space of one problem, in fixed views that a set can be drawn into."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import geometry
from .._utils.aliases import FloatArray
from ..geometry import IntervalSet, Region
from ..geometry.images import beaten_zone
from ..geometry.regions import parts
from ..geometry.sets import close_up, scenery
from ..problem import Problem
from . import marks
from .sets import draw_graphs, plot_set
from .styled import follow_view, magnified

# As shares of a panel's side:
_PIXEL = 0.002
_INVISIBLE = 0.00025

_BOUNDLESS = 1e200  # a tolerance whose set is all of Q


class Spaces:
    """The pictures of a problem of one or two variables. What does not depend on ε is worked out once.

    `decision` is the view of decision space: for one variable, the ranges of x and of the graphs.
    `objective` is the view of objective space, for two objectives.
    `resolution` is that of the survey behind `pareto` and `draw_set`.
    """

    def __init__(
        self,
        problem: Problem,
        decision: ArrayLike | None = None,
        objective: ArrayLike = (),
        resolution: int | None = None,
    ) -> None:
        self.problem, self.objective = problem, np.array(objective, dtype=float)
        self._resolution = resolution
        self.decision = np.array(problem.bounds if decision is None else decision, dtype=float)

    @property
    def strip(self) -> float:
        """The height at which intervals are drawn under the graphs."""
        return float(self.decision[1, 0] + 0.06 * np.ptp(self.decision[1]))

    @property
    def rail(self) -> float:
        """The height just above, on which a point can move without hiding an end."""
        return float(self.decision[1, 0] + 0.135 * np.ptp(self.decision[1]))

    @cached_property
    def pareto(self) -> IntervalSet | Region:
        """The Pareto set."""
        return geometry.pareto_set(self.problem, resolution=self._resolution)

    @cached_property
    def exact_front(self) -> shapely.Geometry:
        """Its image."""
        return geometry.image(self.problem, self.pareto)

    @cached_property
    def front(self) -> shapely.Geometry:
        """The same, with no more vertices than the whole view needs."""
        return self.exact_front.simplify(_INVISIBLE * np.ptp(self.objective, axis=1).min())

    def placed(self, X: FloatArray) -> FloatArray:
        """Give the places of designs in decision space. Those of one variable sit on the rail."""
        return X if X.shape[1] == 2 else np.c_[X, np.full(len(X), self.rail)]

    def decision_space(self, ax: Axes, k: int = 2, title: str = "decision space") -> None:
        """Draw Q or, for one variable, the graphs of the k objectives."""
        labels, named = variable_labels(self.problem), bool(self.problem.variable_names)
        if self.problem.n_var == 1:
            marks.frame(ax, self.decision, (*labels, "value"), title, plain=named)
            draw_graphs(ax, self.problem, objective_names(self.problem, k))
            marks.line(ax, np.c_[self.problem.bounds[0], [self.strip] * 2], "rest", 1.5, zorder=1)
            return
        width, height = np.ptp(self.decision, axis=1)
        marks.frame(ax, self.decision, labels, title, equal=0.5 < width / height < 2.5, plain=named)
        follow_view(ax, lambda: marks.area(ax, self.in_view(ax, _BOUNDLESS).geometry, "rest", zorder=0.5))

    def objective_space(self, ax: Axes, title: str = "objective space") -> None:
        """Draw F(Q)."""

        def draw_reach() -> None:
            reach = self._reach_in_view(ax)
            marks.area(ax, reach, "rest", zorder=0.5)
            marks.outline(ax, reach, "rest", 2, zorder=0.5)

        names, equal = self.problem.objective_names, np.array_equal(*self.objective)
        marks.frame(ax, self.objective, names or marks.OBJECTIVE, title, equal=equal, plain=bool(names))
        follow_view(ax, draw_reach)

    def in_view(self, ax: Axes, eps: ArrayLike, draft: bool = False, classical: bool = False) -> Any:
        """Give P_{Q,ε}, or the classical set, as finely as a panel of decision space shows it."""
        if magnified(ax):
            return close_up(self.problem, eps, _around_view(ax), classical=classical, draft=draft)
        whole = geometry.classical_set if classical else geometry.approximate_set
        return whole(self.problem, eps, draft=draft)

    def draw_set(
        self, ax: Axes, eps: ArrayLike, draft: bool = False, pareto: bool = True, width: float = 2
    ) -> Any:
        """Draw P_{Q,ε} into decision space, with the Pareto set on top, and return all of it."""
        shape = geometry.approximate_set(self.problem, eps, resolution=self._resolution, draft=draft)
        if isinstance(shape, IntervalSet):
            self._draw_intervals(ax, shape, pareto)
            return shape
        plot_set(self.in_view(ax, eps, draft) if magnified(ax) else shape, ax, width=width)
        if pareto and isinstance(self.pareto, Region):
            lines = self.pareto.geometry if magnified(ax) else self._pareto_lines
            marks.area(ax, self.pareto.geometry, "pareto", zorder=2, alpha=0.7)
            marks.outline(ax, lines, "pareto", 1.25 * width, zorder=3.5)
        return shape

    def _draw_intervals(self, ax: Axes, shape: IntervalSet, pareto: bool) -> None:
        plot_set(shape, ax, level=self.strip)
        if pareto and isinstance(self.pareto, IntervalSet) and self.pareto.length:
            for lo, hi, *_ in self.pareto.components:
                marks.line(ax, [(lo, self.strip), (hi, self.strip)], "pareto", 2.5, marker="|", markersize=11)
        spans = [shapely.box(lo, self.strip, hi, self.decision[1, 1]) for lo, hi, *_ in shape.components]
        marks.area(ax, shapely.MultiPolygon(spans), "set", alpha=0.45)

    def draw_image(
        self, ax: Axes, eps: FloatArray, shape: IntervalSet | Region | None = None, front: bool = True
    ) -> None:
        """Draw F(P_{Q,ε}) into objective space, with the front and the front moved by ε."""
        if isinstance(shape, IntervalSet):
            marks.outline(ax, geometry.image(self.problem, shape), "set", 6)
        elif len(corners := self._corners_in_view(ax, eps)):
            kept = self._reach_in_view(ax).difference(beaten_zone(corners, eps, self.objective[:, 1]))
            marks.area(ax, kept, "set")
            marks.outline(ax, kept, "set", 4)
        curve = self.exact_front if magnified(ax) else self.front
        if front:
            marks.outline(ax, curve, "pareto", 2.5)
        marks.outline(ax, shapely.transform(curve, lambda F: F + eps), "witness", 2, ":")

    def _corners_in_view(self, ax: Axes, eps: FloatArray) -> FloatArray:
        """Give points along the front, so close that the staircase through them, moved by ε, looks smooth."""
        if not magnified(ax):
            return self._corners
        near = _along(self.exact_front, _around_view(ax) - eps[:, None], margin=0)
        return np.vstack([shapely.get_coordinates(self.exact_front), near])

    def _reach_in_view(self, ax: Axes) -> shapely.Geometry:
        if not magnified(ax):
            return self._reach
        return self._exact_reach.intersection(shapely.box(*_around_view(ax).T.ravel()))

    @cached_property
    def _pareto_lines(self) -> shapely.Geometry:
        assert isinstance(self.pareto, Region)
        return self.pareto.geometry.simplify(_INVISIBLE * np.ptp(self.decision, axis=1).min())

    @cached_property
    def _corners(self) -> FloatArray:
        # ε can bring into view parts of the front that lie far outside it.
        return _along(self.front, self.objective, margin=9)

    @cached_property
    def _exact_reach(self) -> shapely.Geometry:
        """F(Q) as far as the view shows it: no point in view is beaten by the whole size of the view."""
        size = np.ptp(self.objective, axis=1)
        reach = geometry.image(self.problem, scenery(self.problem, size))
        return shapely.union_all(parts(reach))

    @cached_property
    def _reach(self) -> shapely.Geometry:
        return self._exact_reach.simplify(2 * _INVISIBLE * np.ptp(self.objective, axis=1).min())


def _around_view(ax: Axes) -> FloatArray:
    """Give a box a little larger than the view, so that what is cut off at its edge stays out of sight."""
    return marks.padded(np.transpose([ax.get_xlim(), ax.get_ylim()]), 0.05)


def _along(curve: shapely.Geometry, box: FloatArray, margin: float) -> FloatArray:
    """Give points a pixel apart on a curve, if a box fills the panel, up to `margin` boxes beyond it."""
    low, size = box[:, 0], np.ptp(box, axis=1)
    unit = shapely.transform(curve, lambda F: (F - low) / size)
    seen = shapely.clip_by_rect(unit, -margin, -margin, 1 + margin, 1 + margin)
    return low + size * shapely.get_coordinates(seen.segmentize(_PIXEL))


def variable_labels(problem: Problem) -> tuple[str, ...]:
    """Give the user's names for the axes of decision space, which are plain text, or else formulas."""
    return problem.variable_names or (("$x$",) if problem.n_var == 1 else marks.DECISION)


def objective_names(problem: Problem, k: int) -> list[str]:
    """Give the user's names for the objectives, or else f₁, f₂, …"""
    return list(problem.objective_names or (f"f{subscript(i + 1) * (k > 1)}" for i in range(k)))


def subscript(i: int) -> str:
    """Write a number as a subscript."""
    return str(i).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
