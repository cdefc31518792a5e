"""Controls, example problems and small drawing helpers that several explorers use."""

from collections.abc import Sequence
from functools import cache, lru_cache, partial

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from ... import problems
from ..._ui import DraggablePoint, SelectionSlider, Slider, State
from ..._utils.aliases import FloatArray
from ...geometry import IntervalSet
from ...plots import marks
from ...plots.problem_plotter import ProblemPlotter, subscript
from ...problem import Problem
from ...search import sample

Panels = Sequence[Axes]
"""The axes of an explorer's figure, from left to right."""
Legend = list[marks.LegendEntry]
"""The entries of a legend."""

draw_outlined_point = partial(marks.dots, role="probe", markeredgecolor="black", markeredgewidth=1)
"""Mark the point that a readout is about. Its black edge sets it apart from any dots under it."""

_TWO_CENTRES, _TANAKA = problems.two_centres(), problems.tanaka()
# For each name: the problem, its axis limits in decision space (None for its bounds) and in objective space.
_EXAMPLES: dict[str, tuple[Problem, ArrayLike | None, ArrayLike]] = {
    "quartic": (problems.quartic(), [(-2.5, 3.5), (-48, 20)], ()),
    "parabolas 3": (problems.two_parabolas(3), [(-5.2, 5.2), (-4.6, 18)], [(-0.7, 17), (-0.7, 17)]),
    "parabolas 5": (problems.two_parabolas(5), [(-5.2, 5.2), (-4.6, 18)], [(-1, 27), (-1, 27)]),
    "centres": (_TWO_CENTRES, None, [(-0.4, 10), (-0.4, 10)]),
    "centres, all": (_TWO_CENTRES, None, [(-0.5, 20.5), (-0.5, 20.5)]),
    "valleys": (problems.valleys(), None, [(-0.1, 2.6), (-0.1, 2.6)]),
    "tanaka": (_TANAKA, [(0, 1.3), (0, 1.3)], [(0, 1.3), (0, 1.3)]),
    "tanaka, box": (_TANAKA, None, [(0, 1.3), (0, 1.3)]),
    "nine": (problems.sym_part(), [(-9, 9), (-7, 7)], [(-0.08, 2.5), (-0.08, 2.5)]),
}


@cache
def example_plotter(name: str) -> ProblemPlotter:
    """Return the view of a built-in problem. It is cached, so that the Pareto set is computed only once."""
    return ProblemPlotter(*_EXAMPLES[name])


@lru_cache(maxsize=1)
def cached_sample(problem: Problem, n: int, seed: int) -> tuple[FloatArray, FloatArray]:
    """Return X and F of the feasible ones among n uniform points, cached so that ε can move cheaply."""
    return sample(problem, n, seed)


SAMPLE_SIZES = [digit * 10**power for power in range(1, 6) for digit in (1, 2, 5)] + [10**6]
"""The sample sizes that a slider offers: 10, 20, 50, 100, … up to a million."""
TOO_MANY_POINTS = ": more could exhaust a Binder session's memory, so run epsviz.search for that"
"""The end of the error message for a sample size above an explorer's limit."""


def eps_sliders(values: Sequence[float], high: float, step: float) -> list[Slider]:
    """Make the sliders eps1, eps2, …, which start at `values` and run from 0 to `high`."""
    return [Slider(f"eps{i}", f"ε{subscript(i)}", value, 0, high, step) for i, value in enumerate(values, 1)]


def read_eps(state: State, k: int = 2) -> FloatArray:
    """Return the vector ε that the sliders eps1 to eps<k> are set to."""
    return np.array([getattr(state, f"eps{i + 1}") for i in range(k)], dtype=float)


def sample_size_slider(value: int, low: int = 100, high: int = 10**6, live: bool = False) -> SelectionSlider:
    """Make the slider for the sample size N. If `live`, the picture is redrawn during a drag."""
    return SelectionSlider(
        "n", "N", value, [n for n in SAMPLE_SIZES if low <= n <= high], live, advice=TOO_MANY_POINTS
    )


def seed_slider(live: bool = False, value: int = 0) -> Slider:
    """Make the slider for the random seed. If `live`, the picture is redrawn during a drag."""
    return Slider("seed", "seed", value, 0, 30, live=live)


def draggable_x_2d(at: tuple[float, float], label: str = "x", refines: bool = True) -> DraggablePoint:
    """Make the draggable point x for the examples whose Q is [−3, 3] × [−2, 2].

    It snaps to multiples of 1/8, which include the points that the lessons discuss. If `refines`, the
    step shrinks as the reader zooms in.
    """
    return DraggablePoint("x", label, at, [(-3, 3), (-2, 2)], 0.125, refines=refines)


def interval_ends(intervals: IntervalSet) -> list[float]:
    """List both ends of every interval, for a draggable point to snap to."""
    return [end for interval in intervals.components for end in (interval.lo, interval.hi)]


GRAPH_PAPER = [(0, 10), (0, 4)]
"""The ranges of the graph paper on which the first lessons compare a few points."""


def draw_graph_paper(
    ax: Axes,
    labels: Sequence[str] = marks.OBJECTIVE_LABELS,
    title: str = "objective space: lower left is better",
) -> None:
    """Set up a panel as graph paper, with a line at every whole number."""
    marks.setup_axes(ax, np.array(GRAPH_PAPER) + [-0.25, 0.25], labels, title, equal=True)
    ax.set(xticks=range(11), yticks=range(5), axisbelow=True)
    ax.grid(color="0.88")


def draggable_point(
    name: str, at: tuple[float, float], role: str | None = "probe", step: float = 0.5
) -> DraggablePoint:
    """Make a point that can be dragged over the graph paper. With no `role`, the scene must draw it."""
    return DraggablePoint(name, name, at, GRAPH_PAPER, step, role=role)


def label_points(ax: Axes, positions: FloatArray, names: NDArray[np.str_]) -> None:
    """Write each point's name beside it. Points that coincide share one label."""
    for position in np.unique(positions, axis=0):
        names_here = names[(positions == position).all(axis=1)]
        marks.label(ax, position, " ".join(names_here), (11, 9), size=14, weight="bold")


def plural(count: int, noun: str) -> str:
    """Write a count with its noun, as in "1 point" and "2 points"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def round_to_scale(values: FloatArray, magnitude: FloatArray | float) -> FloatArray:
    """Round to the fifth significant digit of `magnitude`, which hides a solver's error in a readout."""
    unit = 10.0 ** (np.floor(np.log10(magnitude)) - 4)
    return np.asarray(np.round(values / unit) * unit)
