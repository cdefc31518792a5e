"""The tolerance that each design needs, drawn as terrain."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes

from .._checks import Floats
from ..geometry.landscape import needed
from ..problem import Problem
from . import marks

_NODES = 121, 81  # along x₁ and x₂: enough for level curves without corners at a panel's size
_LEVELS = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4]
_GREYS = [f"{shade:.3f}" for shade in np.linspace(0.97, 0.55, len(_LEVELS))]  # the higher, the darker

TERRAIN_KEY: marks.Key = ("rest", "area", "land: darker is higher")


@cache
def _heights(problem: Problem) -> tuple[Floats, Floats, Floats]:
    (left, right), (bottom, top) = problem.bounds
    x1, x2 = np.meshgrid(np.linspace(left, right, _NODES[0]), np.linspace(bottom, top, _NODES[1]))
    return x1, x2, needed(problem, np.c_[x1.ravel(), x2.ravel()]).reshape(x1.shape)


def draw_terrain(ax: Axes, problem: Problem, title: str) -> None:
    """Draw g over the box of a problem of two variables, in shades of grey between level curves."""
    marks.frame(ax, problem.bounds, marks.DECISION, title, equal=True)
    ax.contourf(*_heights(problem), _LEVELS, colors=_GREYS, extend="max", zorder=0.5)
    ax.contour(*_heights(problem), _LEVELS[1:], colors="0.45", linewidths=0.4, zorder=0.6)
