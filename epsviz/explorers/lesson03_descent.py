"""Explorers of lesson 3: descent, Theorem 2.3."""

import numpy as np

from .. import _ui as ui
from .. import geometry
from .._utils.aliases import FloatArray
from ..descent import ascent_direction, hull_weights
from ..geometry.sets import as_region
from ..plots import marks
from ..plots.problem_plotter import ProblemPlotter
from ..problem import Problem
from ._scenes.examples import example_plotter
from ._scenes.paths import draw_descent, gradients_panel, level_curves
from ._scenes.shared_controls import draggable_x_2d
from ._user import descent_explorer, is_user_problem

_CENTRES = np.array([(-1, 0), (1, 0), (0, 1.5)])
_THREE_CENTRES = Problem(
    lambda x: [(x[0] - a) ** 2 + (x[1] - b) ** 2 for a, b in _CENTRES], [(-3, 3), (-2, 2)], vectorized=True
)
_VIEWS = {
    "two centres": example_plotter("centres"),
    "three centres": ProblemPlotter(_THREE_CENTRES),
    "three valleys": example_plotter("valleys"),
}
_CONTOUR_NODES = 91, 61  # along each side of the grid for the level curves, which then look smooth
_STEP_SIZE = 0.15  # each step leaves 70 % of the distance to the centres' hull, so 30 steps arrive
_ZERO_NORM = 5e-4  # a vector shorter than this prints as 0 to three decimals


def _describe_gradients(gradients: FloatArray) -> str:
    """Return in words how two parallel gradients are directed."""
    if np.abs(gradients).max() < _ZERO_NORM:
        return "both vanish"
    return "they point the same way" if gradients[0] @ gradients[1] > 0 else "they point opposite ways"


def descent(problem: Problem | None = None) -> ui.Explorer:
    """Show the direction q of Theorem 2.3, and a descent along −q in all objectives at once.

    One panel has the path of the descent. The other has the gradients at its end, their convex hull, and q,
    which is the shortest vector in that hull.

    Parameters
    ----------
    problem
        A problem of one or two variables, to show in place of the lesson's example.

    Returns
    -------
    Explorer
        Its controls are:

        - `problem`: "two centres", "three centres" or "three valleys".
        - `steps`: the number of steps taken, from 0 to 30.
        - `x`: the start, a point of [−3, 3] × [−2, 2].

        For a `problem` they are `steps`, `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`.
    """
    if is_user_problem(problem):
        return descent_explorer.descent(problem)
    contours = {name: level_curves(view, _CONTOUR_NODES) for name, view in _VIEWS.items()}

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view = _VIEWS[s.problem]
        marks.setup_axes(axes[0], view.decision_limits, marks.DECISION_LABELS, "decision space", equal=True)
        gradients_panel(axes[1])
        pareto = as_region(view.pareto).geometry
        marks.area(axes[0], pareto, "pareto")
        marks.outline(axes[0], pareto, "pareto", 3)
        return [
            ("pareto", "area" if pareto.area else "line", "Pareto set"),
            ("guide", "dotted", "level curves, f₁ thick"),
            ("other", "area", "weighted averages"),
            ("probe", "line", "the walk; q"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        problem, path = _VIEWS[s.problem].problem, [s.x]
        for _ in range(s.steps):
            path.append(path[-1] - _STEP_SIZE * ascent_direction(problem.gradients(path[-1])))
        x = path[-1]
        value, gradients, q = draw_descent(axes, _VIEWS[s.problem], np.array(path), contours[s.problem])
        marks.label(axes[0], x, "x" if s.steps else "", (-7, 5), size=14, weight="bold")
        marks.arrow(axes[0], x, x - 2 * _STEP_SIZE * q, "probe", 2.5)

        facts = {
            "x": x.round(3),
            "F(x)": value.round(3),
            "α": hull_weights(gradients).round(3),
            "q": q.round(3),
            "slopes along −q": (-gradients @ q).round(9),
        }
        if np.linalg.norm(q) >= _ZERO_NORM:
            return ui.Readout("q ≠ 0: every objective falls along −q, so x is not a Pareto point.", facts)
        # q = 0 does not imply a Pareto point. The small ε allows for a walk that stops just short of one.
        result = geometry.verdict(problem, 0.01, x)
        if result.inside or result.witness is None:
            return ui.Readout(
                "q = 0 to three decimals: no direction lowers every objective. x is on the Pareto set.", facts
            )
        marks.dots(axes[0], result.witness, "witness", 9)
        marks.label(axes[0], result.witness, "y", (7, -5), size=14)
        return ui.Readout(
            "q = 0 to three decimals, and yet the distant point y dominates x.",
            facts | {"y": result.witness.round(2)},
        )

    presets: ui.Presets = {
        "Walk down": {"steps": 30},
        "Beyond an end": {"x": (2.25, 0.75)},
        "Three objectives": {"problem": "three centres", "x": (1.75, 1.5)},
        "The wrong valley": {"problem": "three valleys", "x": (2.5, 1), "steps": 30},
    }
    controls: ui.Controls = [
        ui.Choice("problem", "problem", list(_VIEWS)),
        ui.Slider("steps", "steps", 0, 0, 30, play=True),
        draggable_x_2d((0.5, 1.5), "start"),
    ]
    questions = {
        "on the Pareto set": ui.Question(
            "Move x straight down, onto the Pareto set. What do the two gradients do there?",
            lambda readout: _describe_gradients(_VIEWS["two centres"].problem.gradients(readout.facts["x"])),
            on_reveal={"x": (0.5, 0)},
            options=["both vanish", "they point the same way", "they point opposite ways"],
        ),
        "the end of a walk": ui.Question(
            "Walk along −q from this start until q vanishes. Mark where the walk ends.",
            lambda readout: readout.facts["x"].round(2),
            start={"problem": "three valleys", "x": (2.75, 1.875)},
            on_reveal={"steps": 30},
            mark=ui.guess_mark((-0.5, 1.25), [(-3, 3), (-2, 2)], 0.125),
        ),
    }
    inside_the_triangle = [(0, 0.5), (0.25, 0.25), (-0.5, 0.25), (0, 0.875)]
    hints = ui.ExportHints(
        [ui.ControlGroup(["x", "problem"], label="x, the start"), *ui.control_groups("steps problem")],
        {"x": inside_the_triangle},
    )
    title = "Descent for all objectives"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2), questions, export_hints=hints)
