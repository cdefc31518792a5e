"""The sliders and draggable points that several explorers have in common."""

from collections.abc import Callable, Sequence

import numpy as np

from ... import _ui as ui
from ..._utils.aliases import FloatArray
from ...plots.problem_plotter import ProblemPlotter, subscript
from . import membership

SAMPLE_SIZES = [digit * 10**power for power in range(1, 6) for digit in (1, 2, 5)] + [10**6]
"""The sample sizes that a slider offers: 10, 20, 50, 100, … up to a million."""

TOO_MANY_POINTS = ": more could exhaust a Binder session's memory, so run epsviz.search for that"
"""The end of the error message for a sample size above an explorer's limit."""


def eps_sliders(values: Sequence[float], high: float, step: float) -> list[ui.Slider]:
    """Make the sliders eps1, eps2, …, which start at `values` and run from 0 to `high`."""
    return [
        ui.Slider(f"eps{i}", f"ε{subscript(i)}", value, 0, high, step) for i, value in enumerate(values, 1)
    ]


def read_eps(state: ui.State, k: int = 2) -> FloatArray:
    """Return the vector ε that the sliders eps1 to eps<k> are set to."""
    return np.array([getattr(state, f"eps{i + 1}") for i in range(k)], dtype=float)


def sample_size_slider(
    value: int, low: int = 100, high: int = 10**6, live: bool = False
) -> ui.SelectionSlider:
    """Make the slider for the sample size N. If `live`, the picture is redrawn during a drag."""
    return ui.SelectionSlider(
        "n", "N", value, [n for n in SAMPLE_SIZES if low <= n <= high], live, advice=TOO_MANY_POINTS
    )


def seed_slider(live: bool = False, value: int = 0) -> ui.Slider:
    """Make the slider for the random seed. If `live`, the picture is redrawn during a drag."""
    return ui.Slider("seed", "seed", value, 0, 30, live=live)


def draggable_x_1d(
    x: float, level: float, view_of: Callable[[ui.State], ProblemPlotter]
) -> ui.DraggablePoint:
    """Return the control for a point x of [−5, 5], which snaps to eighths and to the ends of P_{Q,ε}.

    It is drawn at the height `level`. `view_of` returns the problem's view in a given state.
    """

    def ends(s: ui.State) -> list[float]:
        return membership.set_endpoints(view_of(s), read_eps(s))

    return ui.DraggablePoint("x", "x", x, [(-5, 5)], 0.125, level, ends, finer_when_zoomed=True)


def draggable_x_2d(
    at: tuple[float, float], label: str = "x", finer_when_zoomed: bool = True
) -> ui.DraggablePoint:
    """Make the draggable point x for the examples whose Q is [−3, 3] × [−2, 2].

    It snaps to multiples of 1/8, which include the points that the lessons discuss. If
    `finer_when_zoomed`, the step shrinks as the reader zooms in.
    """
    return ui.DraggablePoint("x", label, at, [(-3, 3), (-2, 2)], 0.125, finer_when_zoomed=finer_when_zoomed)
