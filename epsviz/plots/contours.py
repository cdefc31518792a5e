"""A contour plot of g(x), the smallest t at which x enters P_{Q,ε} for ε = t·direction."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray
from ..geometry.landscape import needed_tolerance_at
from ..problem import Problem
from . import marks
from .problem_plotter import setup_decision_plane
from .styled_figure import draw_view_dependent

_GRID_NODES = 121, 81  # along x₁ and x₂: enough for contours that look smooth at the size of a subplot
_LEVELS = np.array([0, 1, 2, 3, 4, 6, 8, 12, 16]) / 16  # fractions of the top level; denser where g is small
_GREYS = [f"{shade:.3f}" for shade in np.linspace(0.97, 0.55, len(_LEVELS))]  # darker for larger g

CONTOUR_LEGEND_ENTRY: marks.LegendEntry = ("rest", "area", "land: greyer is higher")


@lru_cache(maxsize=4)
def _evaluate_on_grid(
    problem: Problem, xlim: tuple[float, float], ylim: tuple[float, float], direction: tuple[float, ...]
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return x₁, x₂ and g on a grid over the axis limits. The arguments are tuples so as to be hashable."""
    x1, x2 = np.meshgrid(np.linspace(*xlim, _GRID_NODES[0]), np.linspace(*ylim, _GRID_NODES[1]))
    X = np.c_[x1.ravel(), x2.ravel()].clip(*problem.bounds.T)
    g = needed_tolerance_at(problem, X, direction if len(direction) > 1 else direction[0])
    return x1, x2, g.reshape(x1.shape)


def draw_tolerance_contours(
    ax: Axes,
    problem: Problem,
    title: str,
    box: FloatArray | None = None,
    direction: ArrayLike = 1,
    top: float = 4,
) -> None:
    """Draw grey filled contours of g from 0 to `top`, over `box` or else the problem's bounds."""
    levels = top * _LEVELS

    def draw_contours() -> None:
        grid = _evaluate_on_grid(problem, ax.get_xlim(), ax.get_ylim(), tuple(np.ravel(direction).tolist()))
        ax.contourf(*grid, levels, colors=_GREYS, extend="max", zorder=0.5)
        ax.contour(*grid, levels[1:], colors="0.45", linewidths=0.4, zorder=0.6)

    setup_decision_plane(ax, problem, problem.bounds if box is None else box, title)
    draw_view_dependent(ax, draw_contours)
