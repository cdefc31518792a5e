"""The tolerance that each design needs, drawn as terrain."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray
from ..geometry.landscape import needed
from ..problem import Problem
from . import marks
from .spaces import variable_labels
from .styled import follow_view

_NODES = 121, 81  # along x₁ and x₂: enough for level curves without corners at a panel's size
_LEVELS = np.array([0, 1, 2, 3, 4, 6, 8, 12, 16]) / 16  # shares of the top: closer where the water is
_GREYS = [f"{shade:.3f}" for shade in np.linspace(0.97, 0.55, len(_LEVELS))]  # the higher, the greyer

TERRAIN_KEY: marks.Key = ("rest", "area", "land: greyer is higher")


@lru_cache(maxsize=4)
def _heights(
    problem: Problem, across: tuple[float, float], up: tuple[float, float], direction: tuple[float, ...]
) -> tuple[FloatArray, ...]:
    x1, x2 = np.meshgrid(np.linspace(*across, _NODES[0]), np.linspace(*up, _NODES[1]))
    X = np.c_[x1.ravel(), x2.ravel()].clip(*problem.bounds.T)
    return x1, x2, needed(problem, X, direction if len(direction) > 1 else direction[0]).reshape(x1.shape)


def draw_terrain(
    ax: Axes,
    problem: Problem,
    title: str,
    box: FloatArray | None = None,
    direction: ArrayLike = 1,
    top: float = 4,
) -> None:
    """Draw g over a box, in shades of grey between level curves up to `top`."""
    box, levels = problem.bounds if box is None else box, top * _LEVELS

    def draw_levels() -> None:
        heights = _heights(problem, ax.get_xlim(), ax.get_ylim(), tuple(np.ravel(direction).tolist()))
        ax.contourf(*heights, levels, colors=_GREYS, extend="max", zorder=0.5)
        ax.contour(*heights, levels[1:], colors="0.45", linewidths=0.4, zorder=0.6)

    width, height = np.ptp(box, axis=1)
    labels, named = variable_labels(problem), bool(problem.variable_names)
    marks.frame(ax, box, labels, title, equal=0.5 < width / height < 2.5, plain=named)
    follow_view(ax, draw_levels)
