"""Controls, problems and phrases that several explorers use."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ... import problems
from ..._ui import Point, SelectionSlider, Slider, State
from ..._utils.aliases import FloatArray
from ...plots import marks
from ...plots.spaces import Spaces, subscript
from ...problem import Problem
from ...search import sample

Panels = Sequence[Axes]
Keys = list[marks.Key]

BOARD = [(0, 10), (0, 4)]
COUNTS = [digit * 10**power for power in range(1, 6) for digit in (1, 2, 5)] + [10**6]
TOO_MANY = ": more could exhaust a Binder session's memory, so run epsviz.search for that"

_CENTRES, _TANAKA = problems.two_centres(), problems.tanaka()
_VIEWS: dict[str, tuple[Problem, Any, Any]] = {
    "quartic": (problems.quartic(), [(-2.5, 3.5), (-48, 20)], ()),
    "parabolas 3": (problems.two_parabolas(3), [(-5.2, 5.2), (-4.6, 18)], [(-0.7, 17), (-0.7, 17)]),
    "parabolas 5": (problems.two_parabolas(5), [(-5.2, 5.2), (-4.6, 18)], [(-1, 27), (-1, 27)]),
    "centres": (_CENTRES, None, [(-0.4, 10), (-0.4, 10)]),
    "centres, all": (_CENTRES, None, [(-0.5, 20.5), (-0.5, 20.5)]),
    "valleys": (problems.valleys(), None, [(-0.1, 2.6), (-0.1, 2.6)]),
    "tanaka": (_TANAKA, [(0, 1.3), (0, 1.3)], [(0, 1.3), (0, 1.3)]),
    "tanaka, box": (_TANAKA, None, [(0, 1.3), (0, 1.3)]),
    "nine": (problems.sym_part(), [(-9, 9), (-7, 7)], [(-0.08, 2.5), (-0.08, 2.5)]),
}


@cache
def spaces(name: str) -> Spaces:
    """Give the views of a built-in problem. Explorers share them, so each is surveyed once."""
    return Spaces(*_VIEWS[name])


@lru_cache(maxsize=1)
def points(problem: Problem, n: int, seed: int) -> tuple[FloatArray, FloatArray]:
    """Give the feasible points of a search. Kept, they let ε move without a new search."""
    return sample(problem, n, seed)


def eps_sliders(values: Sequence[float], high: float, step: float) -> list[Slider]:
    """Make one slider for each objective's tolerance."""
    return [Slider(f"eps{i}", f"ε{subscript(i)}", value, 0, high, step) for i, value in enumerate(values, 1)]


def eps_of(s: State, k: int = 2) -> FloatArray:
    """Read the sliders eps1, eps2, …"""
    return np.array([getattr(s, f"eps{i + 1}") for i in range(k)], dtype=float)


def count_slider(value: int, low: int = 100, high: int = 10**6, live: bool = False) -> SelectionSlider:
    """Make the slider for the number of points drawn."""
    return SelectionSlider("n", "N", value, [n for n in COUNTS if low <= n <= high], live, advice=TOO_MANY)


def seed_slider(live: bool = False, value: int = 0) -> Slider:
    """Make the slider for the seed."""
    return Slider("seed", "seed", value, 0, 30, live=live)


def board(
    ax: Axes, labels: Sequence[str] = marks.OBJECTIVE, title: str = "objective space: lower left is better"
) -> None:
    """Lay out squared paper on which points snap to halves."""
    marks.frame(ax, np.array(BOARD) + [-0.25, 0.25], labels, title, equal=True)
    ax.set(xticks=range(11), yticks=range(5), axisbelow=True)
    ax.grid(color="0.88")


def piece(name: str, at: tuple[float, float], role: str | None = "probe", step: float = 0.5) -> Point:
    """Make a point that moves on the board."""
    return Point(name, name, at, BOARD, step, role=role)


def name_points(ax: Axes, places: FloatArray, names: np.ndarray) -> None:
    """Write the names beside points on the board. Points in one place share a label."""
    for place in np.unique(places, axis=0):
        marks.label(
            ax, place, " ".join(names[(places == place).all(axis=1)]), (11, 9), size=14, weight="bold"
        )


def plane_probe(at: tuple[float, float], label: str = "x", refines: bool = True) -> Point:
    """Make a point that moves in [−3, 3] × [−2, 2], on a grid that holds the special places."""
    return Point("x", label, at, [(-3, 3), (-2, 2)], 0.125, refines=refines)


def plural(count: int, noun: str) -> str:
    """Write "1 point" or "2 points"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def tidy(values: FloatArray, size: FloatArray | float) -> FloatArray:
    """Round away the digits that are only noise, in numbers of this size."""
    unit = 10.0 ** (np.floor(np.log10(size)) - 4)
    return np.round(values / unit) * unit
