"""The tolerance that each design needs, drawn as terrain."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from .._checks import Floats
from ..geometry.landscape import needed
from ..problem import Problem
from . import marks
from .picture import follow_view

_NODES = 121, 81  # along x₁ and x₂: enough for level curves without corners at a panel's size
_LEVELS = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4]
_GREYS = [f"{shade:.3f}" for shade in np.linspace(0.97, 0.55, len(_LEVELS))]  # the higher, the greyer

TERRAIN_KEY: marks.Key = ("rest", "area", "land: greyer is higher")


@lru_cache(maxsize=4)
def _heights(problem: Problem, across: tuple[float, float], up: tuple[float, float]) -> tuple[Floats, ...]:
    x1, x2 = np.meshgrid(np.linspace(*across, _NODES[0]), np.linspace(*up, _NODES[1]))
    X = np.c_[x1.ravel(), x2.ravel()].clip(*problem.bounds.T)
    return x1, x2, needed(problem, X).reshape(x1.shape)


def draw_terrain(ax: Axes, problem: Problem, title: str) -> None:
    """Draw g over the box of a problem of two variables, in shades of grey between level curves."""

    def draw_levels() -> None:
        heights = _heights(problem, ax.get_xlim(), ax.get_ylim())
        ax.contourf(*heights, _LEVELS, colors=_GREYS, extend="max", zorder=0.5)
        ax.contour(*heights, _LEVELS[1:], colors="0.45", linewidths=0.4, zorder=0.6)

    marks.frame(ax, problem.bounds, marks.DECISION, title, equal=True)
    follow_view(ax, draw_levels)
