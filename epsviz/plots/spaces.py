"""Decision space and objective space of one problem, in fixed views that a set can be drawn into."""

from functools import cached_property

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import geometry
from .._checks import Floats
from ..geometry import IntervalSet, Region
from ..geometry.measures import beaten_zone
from ..geometry.regions import parts
from ..problem import Problem
from . import marks
from .sets import draw_graphs, plot_set


class Spaces:
    """The pictures of a problem of one or two variables. What does not depend on ε is worked out once.

    `decision` is the view of decision space: for one variable, the ranges of x and of the graphs.
    `objective` is the view of objective space, for two objectives.
    """

    def __init__(
        self, problem: Problem, decision: ArrayLike | None = None, objective: ArrayLike = ()
    ) -> None:
        self.problem, self.objective = problem, np.array(objective, dtype=float)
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
        return geometry.pareto_set(self.problem)

    @cached_property
    def front(self) -> shapely.Geometry:
        """Its image, with no more vertices than a picture needs."""
        return geometry.image(self.problem, self.pareto).simplify(np.ptp(self.objective, axis=1).min() / 4000)

    def decision_space(self, ax: Axes, k: int = 2, title: str = "decision space") -> None:
        """Draw Q or, for one variable, the graphs of the k objectives."""
        if self.problem.n_var == 1:
            marks.frame(ax, self.decision, ("$x$", "value"), title)
            draw_graphs(ax, self.problem, ["f"] if k == 1 else [f"f{subscript(i + 1)}" for i in range(k)])
            marks.line(ax, np.c_[self.problem.bounds[0], [self.strip] * 2], "rest", 1.5, zorder=1)
            return
        width, height = np.ptp(self.decision, axis=1)
        marks.frame(ax, self.decision, marks.DECISION, title, equal=0.5 < width / height < 2.5)
        domain = geometry.approximate_set(self.problem, 1e200)
        marks.area(ax, domain.geometry, "rest", zorder=0.5)

    def objective_space(self, ax: Axes, title: str = "objective space") -> None:
        """Draw F(Q) and the front."""
        marks.frame(ax, self.objective, marks.OBJECTIVE, title, equal=np.array_equal(*self.objective))
        marks.area(ax, self._reach, "rest", zorder=0.5)
        marks.outline(ax, self._reach, "rest", 2, zorder=0.5)

    def draw_set(self, ax: Axes, shape: IntervalSet | Region, pareto: bool = True, width: float = 2) -> None:
        """Draw a set into decision space, with the Pareto set on top."""
        if isinstance(shape, Region):
            plot_set(shape, ax, width=width)
            if pareto and isinstance(self.pareto, Region):
                marks.area(ax, self.pareto.geometry, "pareto", zorder=2, alpha=0.7)
                marks.outline(ax, self._pareto_lines, "pareto", 1.25 * width, zorder=3.5)
            return
        plot_set(shape, ax, level=self.strip)
        if pareto and isinstance(self.pareto, IntervalSet) and self.pareto.length:
            for lo, hi, *_ in self.pareto.components:
                marks.line(ax, [(lo, self.strip), (hi, self.strip)], "pareto", 2.5, marker="|", markersize=11)
        spans = [shapely.box(lo, self.strip, hi, self.decision[1, 1]) for lo, hi, *_ in shape.components]
        marks.area(ax, shapely.MultiPolygon(spans), "set", alpha=0.45)

    def draw_image(
        self, ax: Axes, eps: Floats, shape: IntervalSet | Region | None = None, front: bool = True
    ) -> None:
        """Draw F(P_{Q,ε}) into objective space, with the front and the front moved by ε."""
        if isinstance(shape, IntervalSet):
            marks.outline(ax, geometry.image(self.problem, shape), "set", 6)
        elif len(self._corners):
            kept = self._reach.difference(beaten_zone(self._corners, eps, self.objective[:, 1]))
            marks.area(ax, kept, "set")
            marks.outline(ax, kept, "set", 4)
        if front:
            marks.outline(ax, self.front, "pareto", 2.5)
        marks.outline(ax, shapely.transform(self.front, lambda F: F + eps), "witness", 2, ":")

    @cached_property
    def _pareto_lines(self) -> shapely.Geometry:
        assert isinstance(self.pareto, Region)
        return self.pareto.geometry.simplify(np.ptp(self.decision, axis=1).min() / 4000)

    @cached_property
    def _corners(self) -> Floats:
        """Points along the front, so close that the staircase through them looks smooth."""
        low, size = self.objective[:, 0], np.ptp(self.objective, axis=1)
        unit = shapely.clip_by_rect(shapely.transform(self.front, lambda F: (F - low) / size), -9, -9, 9, 9)
        return low + size * shapely.get_coordinates(unit.segmentize(0.002))

    @cached_property
    def _reach(self) -> shapely.Geometry:
        """F(Q) as far as the view shows it: no point in view is beaten by the whole size of the view."""
        size = np.ptp(self.objective, axis=1)
        reach = geometry.image(self.problem, geometry.approximate_set(self.problem, size))
        return shapely.union_all(parts(reach.simplify(size.min() / 2000)))


def subscript(i: int) -> str:
    """Write a number as a subscript."""
    return str(i).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
