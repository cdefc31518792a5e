"""Draggable points that the explorers of several lessons have in common."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np

from ..._ui import DraggablePoint, State
from ..._utils.aliases import FloatArray
from ...plots.problem_plotter import ProblemPlotter
from . import membership
from .common import draggable_point, read_eps


def draggable_points(start: Mapping[str, tuple[float, float]], step: float = 0.5) -> list[DraggablePoint]:
    """Return a control for each named point of a finite set in the plane. The scene must draw them."""
    return [draggable_point(name, position, None, step) for name, position in start.items()]


def positions(s: State, names: Iterable[str]) -> FloatArray:
    """Return the present positions of the named points, one in each row."""
    return np.array([getattr(s, name) for name in names])


def draggable_x_1d(x: float, level: float, view_of: Callable[[State], ProblemPlotter]) -> DraggablePoint:
    """Return the control for a point x of [−5, 5], which snaps to eighths and to the ends of P_{Q,ε}.

    It is drawn at the height `level`. `view_of` returns the problem's view in a given state.
    """

    def ends(s: State) -> list[float]:
        return membership.set_endpoints(view_of(s), read_eps(s))

    return DraggablePoint("x", "x", x, [(-5, 5)], 0.125, level, ends, refines=True)
