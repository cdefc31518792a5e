"""The explorer of Theorem 2.3 for a user's problem: multi-objective steepest descent.

Each step goes along −q, where q is the shortest vector in the convex hull of the gradients. Its length
comes from a backtracking line search, which halves it until the new point is in Q and lower in every
objective. Lengths are relative to the view, so that the steps can be seen.
"""

import numpy as np

from ... import _ui as ui
from ... import geometry
from ..._utils.aliases import FloatArray
from ...descent import ascent_direction, hull_weights
from ...plots import marks, plot_set
from ...plots.problem_plotter import ProblemPlotter
from ...problem import Problem
from .._scenes.paths import draw_descent, gradients_panel, level_curves
from .problem_setup import ProblemSetup

_MAX_STEPS = 30  # enough to cross the view at the longest step length
_STEP_LENGTHS = 0.06 * 0.5 ** np.arange(24)  # that the line search tries, as fractions of the view
_Q_RTOL = 1e-3  # of the least mean slope of an objective across the zoomed view: a shorter q counts as 0
_PARETO_RTOL = 0.005  # of the zoomed view: x counts as a Pareto point if one that dominates it is so near
_CONTOUR_NODES = 91, 91  # along each side of the grid for the level curves, which then look smooth


def descent(problem: Problem) -> ui.Explorer:
    """The gradients and q at a point that moves, step by step, in the direction −q."""
    setup = ProblemSetup(problem, None)
    zoom_size = np.ptp(setup.zoomed_view.decision_limits[: problem.n_var], axis=1)
    q_atol = _Q_RTOL * np.ptp(setup.objective_limits, axis=1).min() / np.linalg.norm(zoom_size)
    contours = {view: level_curves(view, _CONTOUR_NODES) for view in (setup.whole_view, setup.zoomed_view)}

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view = setup.view(s)
        view.draw_decision_space(axes[0], setup.k)
        level = view.interval_height if setup.is_1d else 0
        plot_set(view.pareto, axes[0], role="pareto", level=level, width=1.5)
        gradients_panel(axes[1])
        legend = [("pareto", "line", "Pareto set")]
        if not setup.is_1d:
            legend += [("guide", "dotted", "level curves, the first thick")]
        return [*legend, ("other", "area", "weighted averages"), ("probe", "line", "the walk; q")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view, path = setup.view(s), [np.atleast_1d(s.x)]
        if not problem.is_feasible(path[0])[0]:
            return ui.Readout("The start is not in Q.", {"x": s.x})
        next_x = _descent_step(view, path[0])
        while len(path) <= s.steps and next_x is not None:
            path.append(next_x)
            next_x = _descent_step(view, next_x)
        x = path[-1]
        value, gradients, q = draw_descent(axes, view, np.array(path), contours[view])
        if setup.is_1d:
            marks.dots(axes[0], [(x[0], f) for f in value], "probe", 8, zorder=5)

        verdict = geometry.verdict(problem, 0, x)
        is_optimal = verdict.inside or bool((np.abs(verdict.witness - x) <= _PARETO_RTOL * zoom_size).all())
        sentence = _describe_point(bool(np.linalg.norm(q) < q_atol), next_x is None, is_optimal)
        return ui.Readout(sentence, {"x": x, "F(x)": value, "α": hull_weights(gradients).round(3), "q": q})

    steps = ui.Slider("steps", "steps", 0, 0, _MAX_STEPS, play=True)
    controls: ui.Controls = [steps, setup.zoom, setup.draggable_x("start", snap_to_ends=False)]
    presets = {"Walk down": {"steps": _MAX_STEPS}}
    return ui.Explorer("Descent for all objectives", controls, background, scene, presets, (3, 2))


def _describe_point(is_stationary: bool, is_blocked: bool, is_optimal: bool) -> str:
    """Say what holds at x, given whether q ≈ 0, whether the line search fails, and whether x is near P_Q."""
    optimal = "x is on the Pareto set, or very near it."
    if is_stationary:
        why = "q is all but 0: no direction lowers every objective."
        return f"{why} {optimal if is_optimal else 'Yet another point dominates x.'}"
    if is_blocked:
        why = "q ≠ 0, but a step along −q leaves Q or meets a kink, and Theorem 2.3 covers neither."
        return f"{why} {optimal if is_optimal else 'Another point dominates x.'}"
    if is_optimal:
        return "q ≠ 0, so the walk can go on, but x is all but a Pareto point."
    return "q ≠ 0: every objective falls along −q, so x is not a Pareto point."


def _descent_step(view: ProblemPlotter, x: FloatArray) -> FloatArray | None:
    """Return the point after the longest step along −q that stays in Q and lowers every objective, if any."""
    problem = view.problem
    q = ascent_direction(problem.gradients(x))
    relative_length = np.abs(q / np.ptp(view.decision_limits[: len(x)], axis=1)).max()
    if not 0 < relative_length < np.inf:
        return None
    trials = x - np.outer(_STEP_LENGTHS / relative_length, q)
    trials = trials[problem.is_feasible(trials)]
    lower = trials[(problem.evaluate(trials) < problem.evaluate(x)).all(axis=1)]
    return lower[0] if len(lower) else None
