"""Walks on a user's problem: downhill along −q, and straight from a Pareto point as in Lemma 3.5."""

from typing import Any

import contourpy
import numpy as np
import shapely

from ... import geometry
from ..._ui import Controls, Explorer, Readout, Slider, State
from ..._utils.aliases import FloatArray
from ...descent import ascent_direction, hull_weights
from ...geometry.landscape import values_on
from ...plots import marks, plot_set
from ...plots.spaces import Spaces
from ...problem import Problem
from .._scenes import paths as _walking
from .._scenes.common import Keys, Panels, eps_of
from .ranges import tolerance_presets
from .setting import Setting

_MOST_STEPS = 30
_STRIDES = 0.06 * 0.5 ** np.arange(24)  # shares of the view: the lengths tried for a step, longest first
_FLAT = 1e-3  # of the shortest mean slope across the close view: a shorter q counts as 0
_NEARLY = 0.005  # of the view: a point whose strongest rival is this near is all but a Pareto point
_LEVEL_NODES = 91
_MOST_PANELS = 3  # for objectives along the path


def descent(problem: Problem) -> Explorer:
    """The gradients at a point and q, along a walk in the direction −q."""
    own = Setting(problem, None)
    close = own.views[1].decision[: problem.n_var]
    zero = _FLAT * np.ptp(own.ranges, axis=1).min() / np.linalg.norm(np.ptp(close, axis=1))
    levels = [[] if own.is_line else _level_curves(problem, view.decision) for view in own.views]

    def background(axes: Panels, s: State) -> Keys:
        view = own.views[s.zoom]
        view.decision_space(axes[0], own.k)
        plot_set(view.pareto, axes[0], role="pareto", level=view.strip if own.is_line else 0, width=1.5)
        _walking.gradients_panel(axes[1])
        curves = [("guide", "dotted", "level curves, the first thick")] * (not own.is_line)
        return [
            ("pareto", "line", "Pareto set"),
            *curves,
            ("other", "area", "weighted averages"),
            ("probe", "line", "the walk; q"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        view, path = own.views[s.zoom], [np.atleast_1d(s.x)]
        if not problem.is_feasible(path[0])[0]:
            return Readout("The start is not in Q.", {"x": s.x})
        while len(path) <= s.steps and (ahead := _step(problem, path[-1], view)) is not None:
            path.append(ahead)
        x = path[-1]
        gradients, (value,) = problem.gradients(x), problem.evaluate(x)
        q = ascent_direction(gradients)
        for i, (source, level) in enumerate(zip(levels[s.zoom], value, strict=False)):
            marks.outline(
                axes[0], shapely.MultiLineString(source.lines(level)), "guide", 1.2 if i else 2.4, ":"
            )
        marks.line(axes[0], view.placed(np.array(path)), "probe", 2, marker="o", markersize=5, zorder=4)
        if own.is_line:
            marks.dots(axes[0], [(x[0], f) for f in value], "probe", 8, zorder=5)
        _walking.draw_gradients(axes[1], gradients, q, own.names)

        facts = {"x": x, "F(x)": value, "α": hull_weights(gradients).round(3), "q": q}
        found = geometry.verdict(problem, 0, x)
        is_pareto = found.inside or (np.abs(found.witness - x) <= _NEARLY * np.ptp(close, axis=1)).all()
        standing = (
            "x is on the Pareto set, or very near it." if is_pareto else "Yet another point dominates x."
        )
        if np.linalg.norm(q) < zero:
            return Readout(f"q is all but 0: no direction lowers every objective. {standing}", facts)
        if _step(problem, x, view) is None:
            why = "q ≠ 0, but a step along −q leaves Q or meets a kink, and Theorem 2.3 covers neither."
            return Readout(f"{why} {standing if is_pareto else 'Another point dominates x.'}", facts)
        if is_pareto:
            return Readout("q ≠ 0, so the walk can go on, but x is all but a Pareto point.", facts)
        return Readout("q ≠ 0: every objective falls along −q, so x is not a Pareto point.", facts)

    steps = Slider("steps", "steps", 0, 0, _MOST_STEPS, play=True)
    controls: Controls = [steps, own.zoom, own.probe("start", magnetic=False)]
    presets = {"Walk down": {"steps": _MOST_STEPS}}
    return Explorer("Descent for all objectives", controls, background, scene, presets, (3, 2))


def convex_path(problem: Problem, eps: Any) -> Explorer:
    """The straight path from a Pareto point p to x, with inequality (4) beside it."""
    own = Setting(problem, eps)
    shown = min(own.k, _MOST_PANELS)

    def background(axes: Panels, s: State) -> Keys:
        own.views[s.zoom].decision_space(axes[0], own.k)
        for ax, name, values in zip(axes[1:], own.names, own.ranges, strict=False):
            _walking.path_panel(ax, marks.padded(values)[0], name)
        return [*_walking.PATH_KEYS, ("alert", "dashed", "outside the set")]

    def scene(axes: Panels, s: State) -> Readout:
        if not problem.is_feasible(s.x)[0]:
            own.views[s.zoom].draw_set(axes[0], eps_of(s, own.k), s.draft)
            return Readout("x is not in Q.", {"x": s.x})
        return _walking.path_scene(axes, own.views[s.zoom], eps_of(s, own.k), s)

    controls: Controls = [*own.ladders, Slider("lam", "λ", 0.5, 0, 1, 0.05), own.zoom, own.probe(inside=True)]
    panels = (3, *[2.6 / max(shown, 2)] * shown)
    return Explorer(
        "The path of Lemma 3.5", controls, background, scene, tolerance_presets(own.ladders), panels
    )


def _level_curves(problem: Problem, box: FloatArray) -> list[Any]:
    x, y = (np.linspace(low, high, _LEVEL_NODES) for low, high in box)
    F = np.ma.masked_invalid(values_on(problem, x, y))
    return [contourpy.contour_generator(x, y, f, line_type="Separate") for f in F.transpose(2, 0, 1)]


def _step(problem: Problem, x: FloatArray, view: Spaces) -> FloatArray | None:
    """Take the longest step along −q that stays in Q and lowers every objective, if there is one."""
    q = ascent_direction(problem.gradients(x))
    shares = np.abs(q / np.ptp(view.decision[: len(x)], axis=1)).max()
    if not 0 < shares < np.inf:
        return None
    trials = x - np.outer(_STRIDES / shares, q)
    trials = trials[problem.is_feasible(trials)]
    lower = trials[(problem.evaluate(trials) < problem.evaluate(x)).all(axis=1)]
    return lower[0] if len(lower) else None
