"""Explorers of lesson 5H: finding P_{Q,ε} by hand.

When each objective fᵢ is the squared distance to a centre, the y with fᵢ(y) + εᵢ ≤ fᵢ(x) form a ball of
radius rᵢ = √(fᵢ(x) − εᵢ). The y that weakly −ε-dominate x, which the lesson calls its challengers, are the
intersection of these balls.
"""

from dataclasses import replace

import numpy as np
import shapely

from .. import _ui as ui
from .. import geometry
from .._utils.aliases import FloatArray
from ..geometry import Interval, IntervalSet
from ..geometry.sets import as_region
from ..plots import marks, plot_set
from ..plots.problem_plotter import subscript
from ._scenes import membership
from ._scenes.examples import example_plotter
from ._scenes.shared_controls import draggable_x_1d, draggable_x_2d, eps_sliders, read_eps

_END_TOLERANCE = 1e-7  # x snaps to an end of the set, which is known to nine decimals only


def _radii(value: FloatArray, eps: FloatArray) -> FloatArray:
    """Return rᵢ = √(fᵢ(x) − εᵢ) for the value F(x), with NaN where no y has fᵢ(y) + εᵢ ≤ fᵢ(x)."""
    slack = np.where(np.abs(value - eps) < _END_TOLERANCE, 0, value - eps)
    return np.sqrt(np.where(slack >= 0, slack, np.nan))


def _with_radii(readout: ui.Readout, radii: FloatArray) -> ui.Readout:
    named = {f"r{subscript(i)}": "none" if np.isnan(r) else r for i, r in enumerate(radii, start=1)}
    return replace(readout, facts=named | readout.facts)


def challenger_intervals() -> ui.Explorer:
    """Show the points y with F(y) + ε ≤ F(x) for Example 3.4(b), as an intersection of two intervals.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`, `eps2`: the tolerances, from 0 to 10 in steps of 0.25.
        - `x`: the point to test, from −5 to 5.
    """
    view, centres = example_plotter("parabolas 5"), (1, -1)
    rows = "the set", "f₁(y) + ε₁\n≤ f₁(x)", "f₂(y) + ε₂\n≤ f₂(x)", "both"

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        marks.setup_axes(axes[0], [(-5.3, 5.3), (3.7, -1)], ("$x$ and $y$", ""))
        axes[0].set_yticks(range(len(rows)), rows, size=11)
        axes[0].set_xticks(range(-5, 6))
        for row in range(len(rows)):
            marks.line(axes[0], [(-5, row), (5, row)], "rest", 0.8, zorder=1)
        for row, centre in enumerate(centres, start=1):
            marks.dots(axes[0], (centre, row), "pareto", 8, zorder=5)
        return [
            ("set", "line", marks.SET_LABEL),
            ("pareto", "dot", "the lowest point of a parabola"),
            ("guide", "line", "good enough in one"),
            ("witness", "line", "challengers"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps = read_eps(s)
        result = geometry.verdict(view.problem, eps, s.x)
        radii = _radii(view.problem.evaluate(s.x)[0], eps)
        shape = geometry.approximate_set(view.problem, eps)
        plot_set(shape, axes[0], level=0)
        marks.line(axes[0], [(s.x, -0.55), (s.x, 3.4)], "probe", 1.5)
        lows, highs = np.clip([centres - radii, centres + radii], -5, 5).round(7)
        for row, (low, high) in enumerate(zip(lows, highs, strict=True), start=1):
            if low <= high:
                plot_set(IntervalSet([Interval(low, high)]), axes[0], role="guide", level=row)
        if lows.max() <= highs.min():
            plot_set(IntervalSet([Interval(lows.max(), highs.min())]), axes[0], role="witness", level=3)
        verdict = membership.explain(view, result, eps, {}, shows_y=False).verdict
        return _with_radii(ui.Readout(verdict, {"x": s.x, "the set": shape}), radii)

    presets: ui.Presets = {
        "The right end": {"x": 2.25},
        "Just inside it": {"x": 2.125},
        "The left end": {"x": -4},
        "One interval is missing": {"x": -3},
    }
    controls: ui.Controls = [*eps_sliders((1, 9), 10, 0.25), draggable_x_1d(2.75, -0.55, lambda _: view)]
    questions = {
        "the last challenger": ui.Question(
            "Move x to the left end of the set, −4. The challengers shrink to one point. Mark it.",
            lambda _: np.asarray(geometry.verdict(view.problem, (1, 9), -4).witness).round(3),
            start={"x": 3},
            on_reveal=presets["The left end"],
            mark=ui.guess_mark(4.25, [(-5, 5)], 0.125, level=3),
        )
    }
    return ui.Explorer("Challengers on a line", controls, background, scene, presets, [1], questions)


def challenger_discs() -> ui.Explorer:
    """Show the points y with F(y) + ε ≤ F(x) in the plane, as an intersection of two discs.

    The problem is `problems.two_centres`.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`, `eps2`: the tolerances, from 0 to 3 in steps of 0.125.
        - `x`: the point to test, a point of [−3, 3] × [−2, 2].
    """
    view, centres = example_plotter("centres"), [(-1, 0), (1, 0)]

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0], title="")
        for centre, name in zip(centres, "ab", strict=True):
            marks.label(axes[0], centre, name, (8 * centre[0], 0), size=14)
        return [
            ("set", "area", marks.SET_LABEL),
            ("pareto", "line", "Pareto set"),
            ("guide", "dotted", "good enough for a, or for b"),
            ("witness", "area", "challengers"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps = read_eps(s)
        result = geometry.verdict(view.problem, eps, s.x)
        view.draw_set(axes[0], eps, s.draft)
        radii = _radii(view.problem.evaluate(s.x)[0], eps)
        discs = [marks.disc(centre, r) for centre, r in zip(centres, radii, strict=True) if r > 0]
        for disc in discs:
            marks.outline(axes[0], disc.boundary, "guide", 2, ":")
        if len(discs) == 2:
            marks.area(axes[0], shapely.intersection(*discs), "witness", zorder=2)
        if result.standing != geometry.Standing.CLEAR:
            membership.draw_witness(axes[0], view, result, eps)
        return _with_radii(membership.explain(view, result, eps, {}, shows_y=False), radii)

    presets: ui.Presets = {
        "The discs touch": {"x": (0.25, 1)},
        "They are apart": {"x": (0.25, 0.75)},
        "One is a point": {"x": (2, 0)},
        "One is missing": {"x": (1.75, 0.25)},
    }
    controls: ui.Controls = [*eps_sliders((1, 1), 3, 0.125), draggable_x_2d((0.25, 1.375))]
    questions = {
        "a quarter": ui.Question(
            "For ε = (1, 1) the set reaches 1 above the segment. How far does it reach for ε = (¼, ¼)?",
            lambda _: round(as_region(geometry.approximate_set(view.problem, 0.25)).geometry.bounds[3], 2),
            on_reveal={"eps1": 0.25, "eps2": 0.25},
        )
    }
    return ui.Explorer("Challengers in the plane", controls, background, scene, presets, [1], questions)
