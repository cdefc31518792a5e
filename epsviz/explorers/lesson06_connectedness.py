"""Explorers of lesson 6: the landscape, the barcode and Lemma 3.5."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import _ui as ui
from .. import generators, geometry
from .._utils.aliases import FloatArray, ToleranceLike
from ..geometry import Barcode
from ..geometry.landscape import needed_tolerance_at
from ..geometry.measures import components_reached
from ..geometry.sets import as_region
from ..plots import marks, plot_set
from ..plots.contours import CONTOUR_LEGEND_ENTRY, draw_tolerance_contours
from ..plots.problem_plotter import ProblemPlotter, subscript
from ..plots.sets import draw_graphs
from ..plots.styled_figure import draw_view_dependent
from ..problem import Problem
from ..search import search
from ._scenes.barcode import barcode_panel, draw_barcode_at
from ._scenes.examples import ROUNDING, example_plotter
from ._scenes.formatting import plural
from ._scenes.objective_graphs import until_failure
from ._scenes.paths import LAMBDA, PATH_LEGEND, draw_curve, draw_pareto_point, path_panel, path_scene
from ._scenes.shared_controls import draggable_x_2d, sample_size_slider
from ._user import is_user_problem, set_explorers
from ._user.barcode_explorers import barcode_explorer


def _draw_path_panels(axes: ui.Panels, view: ProblemPlotter, titles: bool) -> None:
    """Lay out decision space, and one panel for each objective along the path from p to x."""
    view.draw_decision_space(axes[0], title="decision space" * titles)
    for i, ax in enumerate(axes[1:], start=1):
        path_panel(ax, (-0.2, 7), f"f{subscript(i)}", titles)


def convex_path(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show the path in the proof of Lemma 3.5, from a Pareto point p to x, as in Figure 2.

    Beside it each objective is plotted along the path with its chord, which is inequality (4).

    Parameters
    ----------
    problem
        A problem of one or two variables, to show in place of the lesson's example.
    eps
        The first tolerance for `problem`: one number, or one for each objective. By default it is chosen to
        suit the problem.

    Returns
    -------
    Explorer
        Its controls are:

        - `problem`: "two centres (convex)" or "three valleys (not convex)".
        - `eps`: the tolerance in both objectives, from 0.1 to 2 in steps of 0.1.
        - `lam`: the position λ on the path, from 0 to 1 in steps of 0.05.
        - `x`: the end of the path, a point of [−3, 3] × [−2, 2].

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `lam`, `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    if is_user_problem(problem, eps):
        return set_explorers.convex_path(problem, eps)
    views = {
        "two centres (convex)": example_plotter("centres"),
        "three valleys (not convex)": example_plotter("valleys"),
    }

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        _draw_path_panels(axes, views[s.problem], titles=True)
        return [*PATH_LEGEND, ("alert", "dashed", "outside the set")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        return path_scene(axes, views[s.problem], s.eps, s)

    presets: ui.Presets = {
        "Beyond an end": {"x": (1.625, 0.5)},
        "Not convex": {"problem": "three valleys (not convex)", "eps": 0.6, "x": (1.625, 0.75)},
    }
    controls: ui.Controls = [
        ui.Choice("problem", "problem", list(views)),
        ui.Slider("eps", "ε", 2, 0.1, 2, 0.1),
        ui.Slider("lam", "λ", 0.5, 0, 1, 0.05),
        draggable_x_2d((0.375, 1.375)),
    ]
    return ui.Explorer("The path of Lemma 3.5", controls, background, scene, presets, (3, 1.15, 1.15))


_CONVEX, _CANAL = "all is convex: two centres", "Q is not convex: a canal"
_THREE_VALLEYS, _TWIN_VALLEYS = "F is not convex: three valleys", "F is not convex: twin valleys"


@cache
def _connectedness_cases() -> dict[str, tuple[ProblemPlotter, float, tuple[float, float]]]:
    """Return for each case of the proof its problem's view, its tolerance, and the x to start from."""
    centres = example_plotter("centres").problem

    def objectives(x: ArrayLike) -> FloatArray:
        return centres.evaluate(np.transpose(x)).T

    def canal_constraint(x: FloatArray) -> FloatArray:
        """Positive, and so violated, in a thin horizontal strip that stops short of the sides of the box."""
        return np.asarray(np.minimum(0.15 - abs(x[1] - 0.55), 2.7 - abs(x[0])))

    canal = Problem(objectives, centres.bounds, canal_constraint, vectorized=True)
    twins = Problem(lambda x: objectives([x[0], abs(x[1]) - 1.125]), centres.bounds, vectorized=True)
    return {
        _CONVEX: (example_plotter("centres"), 2, (1.125, 1.25)),
        _CANAL: (ProblemPlotter(canal), 2, (0.375, 1.25)),
        _THREE_VALLEYS: (example_plotter("valleys"), 0.7, (1.625, 0.75)),
        _TWIN_VALLEYS: (ProblemPlotter(twins), 0.5, (0.75, 1.625)),
    }


def _nearest_dominating(view: ProblemPlotter, pareto: FloatArray, x: FloatArray) -> FloatArray:
    """Return the nearest of the Pareto points p with F(p) ≤ F(x). `pareto` samples the Pareto set."""
    candidates = np.vstack([np.asarray(geometry.verdict(view.problem, 0, x).witness), pareto])
    worse = (view.problem.evaluate(candidates) > view.problem.evaluate(x) + ROUNDING).any(axis=1)
    distance = np.where(worse, np.inf, np.hypot(*(candidates - x).T))
    return np.asarray(candidates[distance.argmin()])


_SUM_TOLERANCE = 1e-3  # the traced Pareto set need not have a vertex exactly at a minimiser of f₁ + f₂


def _scalarisation(F: FloatArray, at_p: FloatArray, s: float | FloatArray) -> FloatArray:
    """Return φ = s Σᵢ fᵢ + (1 − s) Σᵢ max(fᵢ − fᵢ(p), 0) for each row of F, where `at_p` is F(p).

    For s = 0 the Pareto point p minimises φ, and for s = 1 a point that does not depend on p does. For a
    convex problem, the minimisers in between join the two within the Pareto set.
    """
    penalty = np.maximum(F - at_p, 0).sum(axis=1)
    return np.asarray(s * F.sum(axis=1) + (1 - s) * penalty)


def _minimiser_path(problem: Problem, pareto: FloatArray, p: FloatArray) -> FloatArray:
    """Return, for each s from 0 to 1, a point of `pareto` that minimises `_scalarisation`."""
    score = _scalarisation(problem.evaluate(pareto), problem.evaluate(p), LAMBDA[:, None])
    # Where several points tie, take the one nearest to p.
    best = score <= score.min(axis=1, keepdims=True) + ROUNDING
    distance = np.where(best, np.hypot(*(pareto - p).T), np.inf)
    return np.asarray(pareto[distance.argmin(axis=1)])


def _below_chords_step(axes: ui.Panels, F: FloatArray, convex: bool) -> ui.ProofStep:
    """Claim inequality (4) for the values F along the path, and draw each objective with its chord."""
    chord = F[0] + LAMBDA[:, None] * (F[-1] - F[0])
    above = F > chord + ROUNDING
    for i, ax in enumerate(axes):
        marks.line(ax, np.c_[LAMBDA, chord[:, i]], "guide", 2, ":")
        draw_curve(ax, np.c_[LAMBDA, F[:, i]], above[:, i])
    caveat = "" if convex else " These objectives are not convex, so that is this path's luck."
    return ui.claim(
        "On the path each objective stays under its chord, so F(γ(λ)) ≤ F(x).",
        "the objectives are convex",
        not above.any(),
        f"Neither curve on the right rises above its dotted chord.{caveat}",
        f"An objective rises {(F - chord).max():.2f} above its chord.",
    )


def _pareto_set_connected_step(ax: Axes, problem: Problem, pareto: FloatArray, p: FloatArray) -> ui.ProofStep:
    """Claim that the Pareto set is connected, and draw a path in it from p to a minimiser of f₁ + f₂."""
    minimisers = _minimiser_path(problem, pareto, p)
    count = len(geometry.pareto_set(problem).components)
    marks.dots(ax, minimisers, "other", 8, marker="o", zorder=4.5)
    marks.label(ax, minimisers[-1], "m", (0, 7), size=14)
    if count > 1:
        sums = problem.evaluate(pareto).sum(axis=1)
        least = pareto[sums <= sums.min() + _SUM_TOLERANCE]
        farthest = least[np.hypot(*(least - minimisers[-1]).T).argmax()]
        marks.line(ax, [minimisers[-1], farthest], "alert", 2.5, "--", marker="o", zorder=4.6)
        marks.label(ax, farthest, "also least", (0, -7))
    return ui.claim(
        "The Pareto set is connected: in it, p slides to the least point m of f₁ + f₂.",
        "Q and the objectives are convex, once more",
        count == 1,
        "It slides along the green line. The lesson's next explorer shows how.",
        f"The Pareto set has {count} components. The segment between two least points leaves it.",
    )


def _set_connected_step(ax: Axes, view: ProblemPlotter, eps: float, pareto: FloatArray) -> ui.ProofStep:
    """Claim that P_{Q,ε} is connected, and join the points of a coarse grid in it to the Pareto set."""
    shape = geometry.approximate_set(view.problem, eps)
    count = len(shape.components)
    grid = np.mgrid[-3:3:0.6, -2:2:0.8].reshape(2, -1).T
    for x in grid[shape.contains(grid)]:
        marks.line(ax, [_nearest_dominating(view, pareto[::20], x), x], "probe", 1, marker=".", zorder=2.5)
    return ui.claim(
        "Every x is joined to the connected Pareto set, so the set is connected.",
        "steps 1 to 4, for every x of the set",
        count == 1,
        "The set has one component.",
        f"They worked for this x, but the set has {count} components. Drag x into another.",
    )


def _connectedness_steps(axes: ui.Panels, s: ui.State) -> Iterator[ui.ProofStep]:
    view, eps, _ = _connectedness_cases()[s.case]
    problem, x = view.problem, s.x
    inside = geometry.verdict(problem, eps, x).inside
    pareto = shapely.get_coordinates(as_region(geometry.pareto_set(problem)).geometry)
    p = _nearest_dominating(view, pareto, x) if inside else x
    path = p + LAMBDA[:, None] * (x - p)
    F = problem.evaluate(path)
    if inside:
        draw_pareto_point(axes[0], p)
        for ax, f in zip(axes[1:], F.T, strict=True):
            marks.dots(ax, (0, f[0]), "pareto", 10)
            marks.dots(ax, (1, f[-1]), "probe", 9)
    yield ui.premise(
        "Let x be in the set. Some Pareto point p is nowhere worse than x.",
        "Q is compact and F is continuous",
        inside,
        f"F(p) = {ui.fmt(F[0].round(2))} and F(x) = {ui.fmt(F[-1].round(2))}.",
        "x is not in the set. Drag it into the blue.",
    )

    outside_q = ~problem.is_feasible(path)
    draw_curve(axes[0], path, outside_q)
    yield ui.claim(
        "The straight path γ from p to x stays in Q.",
        "Q is convex",
        not outside_q.any(),
        "Each of its points is an allowed design.",
        "The dashed part is not in Q.",
    )

    yield _below_chords_step(axes[1:], F, convex=s.case in (_CONVEX, _CANAL))

    tested = path[::25]
    marks.dots(axes[0], tested, "set", 7, zorder=5)
    yield ui.claim(
        "So the path is in the set: a witness against γ(λ) would be one against x.",
        "x has no witness",
        all(geometry.verdict(problem, eps, point).inside for point in tested),
        "The blue dots on the path were tested, and none has a witness.",
        "A point of the path has a witness.",
    )

    yield _pareto_set_connected_step(axes[0], problem, pareto, p)
    yield _set_connected_step(axes[0], view, eps, pareto)


def connectedness_proof() -> ui.Explorer:
    """Step through the proof of Lemma 3.5: P_{Q,ε} is connected if Q and the objectives are convex.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 6.
        - `case`: the problem, "all is convex: two centres", "Q is not convex: a canal", "F is not convex:
          three valleys" or "F is not convex: twin valleys".
        - `x`: the point that the proof is about, a point of [−3, 3] × [−2, 2].
    """
    cases = _connectedness_cases()

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view, eps, _ = cases[s.case]
        _draw_path_panels(axes, view, titles=False)
        draw_view_dependent(axes[0], lambda: view.draw_set(axes[0], eps))
        set_entry = "set", "area", f"{marks.SET_LABEL} for ε = {ui.fmt((eps, eps))}"
        return [set_entry, *PATH_LEGEND[1:], ("other", "line", "p slides"), ("alert", "dashed", "fails")]

    def argument(axes: ui.Panels, s: ui.State) -> Iterator[ui.ProofStep]:
        return until_failure(_connectedness_steps(axes, s))

    presets: ui.Presets = {
        "To the end": {"step": 6},
        "A canal": {"case": _CANAL, "step": 2},
        "Three valleys": {"case": _THREE_VALLEYS, "step": 3},
        "Twin valleys": {"case": _TWIN_VALLEYS, "step": 5},
    }
    starts = {name: x for name, (_, _, x) in cases.items()}
    controls = [draggable_x_2d(starts[_CONVEX], finer_when_zoomed=False)]
    steps = ui.ControlGroup(["step", "case", "x"], label="the steps")
    hints = ui.ExportHints([steps, ui.ControlGroup(["x"], {"step": 6}, "x, at the last step")])
    title = "Proof: a convex problem has a connected set"
    return ui.Proof(title, 6, starts, controls, background, argument, presets, (3, 1.15, 1.15), hints)


def sliding_minimum() -> ui.Explorer:
    """Show why the Pareto set of a convex problem is connected, as Lemma 3.5 needs.

    As s goes from 0 to 1, the minimiser of s Σᵢ fᵢ + (1 − s) Σᵢ max(fᵢ − fᵢ(p), 0) moves within the Pareto
    set from p to the minimiser of f₁ + f₂. Without convexity it can jump.

    Returns
    -------
    Explorer
        Its controls are:

        - `problem`: "convex: two parabolas" or "not convex: a bump on a slope".
        - `s`: the weight of the sum, from 0 to 1 in steps of 0.02.
        - `p`: the Pareto point to start from, from −1 to 1.
    """
    y = np.linspace(-2, 2, 1601)
    problems = {
        "convex: two parabolas": _bump_problem(0),
        "not convex: a bump on a slope": _bump_problem(3, slope=0.4),
    }

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        marks.setup_axes(axes[0], [(-2, 2), (-1.6, 9)], ("$y$", "score"), "the score, for this s")
        marks.setup_axes(axes[1], [(-2, 2), (-0.05, 1.05)], ("$y$", "$s$"), "where it is least, for every s")
        plot_set(geometry.pareto_set(problems[s.problem]), axes[0], role="pareto", level=-1, width=1.2)
        return [
            ("pareto", "line", "Pareto set"),
            ("guide", "line", "the score"),
            ("other", "dot", "$M_s$, where it is least"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        problem = problems[s.problem]
        F, at_p = problem.evaluate(y), problem.evaluate(s.p)
        score = _scalarisation(F, at_p, s.s)
        minimisers = y[_scalarisation(F, at_p, LAMBDA[:, None]).argmin(axis=1)]
        least = y[score.argmin()]
        marks.line(axes[0], np.c_[y, score], "guide", 2.5)
        marks.dots(axes[0], [(least, score.min()), (least, -1)], "other", 13, zorder=5)
        marks.dots(axes[1], np.c_[minimisers, LAMBDA], "other", 4, marker="o")
        marks.line(axes[1], [(-2, s.s), (2, s.s)], "probe", 1.5)
        if s.p not in geometry.pareto_set(problem):
            verdict = "p is not a Pareto point. Drag it onto the Pareto set."
        elif (minimisers * s.p < 0).any():
            verdict = "The least point jumps across the gap, at an s where the score has two least points."
        else:
            verdict = "As s grows, the least point moves without a jump, and never leaves the Pareto set."
        return ui.Readout(verdict, {"p": s.p, "the score is least at": round(least, 3) + 0.0})

    presets: ui.Presets = {"s = 0": {"s": 0}, "s = 1": {"s": 1}, "Not convex": {"problem": list(problems)[1]}}
    controls: ui.Controls = [
        ui.Choice("problem", "problem", list(problems)),
        ui.Slider("s", "s", 0.8, 0, 1, 0.02),
        ui.DraggablePoint("p", "p", 0.875, [(-1, 1)], 0.125, level=-0.45),
    ]
    hints = ui.ExportHints(
        [
            ui.ControlGroup(["s", "problem"], label="s and the problem"),
            ui.ControlGroup(["s", "p"], label="s and p"),
        ]
    )
    return ui.Explorer(
        "The sliding minimum", controls, background, scene, presets, (3, 2), export_hints=hints
    )


@cache
def _barcode_of(name: str) -> Barcode:
    return geometry.barcode(example_plotter(name).problem)


_SADDLES = (1.625, -0.625), (-0.125, -0.875)  # the positions of x nearest to where components merge


def landscape(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show the tolerance g(x) that each design needs as a relief map, beside its barcode.

    For ε = (t, t), P_{Q,ε} lies between {g < t} and {g ≤ t}. Each bar of the barcode is the range of t in
    which one component exists. The problem is `problems.valleys`.

    Parameters
    ----------
    problem
        A problem of one or two variables, to show in place of the lesson's example.
    eps
        The direction of the tolerances for `problem`, so that the set is shown for t times `eps`: one number,
        or one for each objective. By default it is chosen to suit the problem.

    Returns
    -------
    Explorer
        Its controls are:

        - `t`: the tolerance in both objectives, from 0 to 1.5 in steps of 0.02.
        - `x`: the point to test, a point of [−3, 3] × [−2, 2].

        For a `problem` they are `t`, `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    if is_user_problem(problem, eps):
        return barcode_explorer(problem, eps, show_g=True)
    view, diagram = example_plotter("valleys"), _barcode_of("valleys")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_tolerance_contours(axes[0], view.problem, "the landscape g, flooded to the level t")
        for name, bar in zip("ABC", diagram.bars, strict=True):
            marks.label(axes[0], bar.place, name, (-7, 3), size=14, weight="bold")
        return [CONTOUR_LEGEND_ENTRY, ("set", "area", marks.SET_LABEL), *barcode_panel(axes[1], 1.5, "ABC")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view.draw_set(axes[0], s.t, s.draft)
        result = geometry.verdict(view.problem, s.t, s.x)
        crossed = plural(diagram.count(s.t), "bar")
        where = "in" if result.inside else "not in"
        g = needed_tolerance_at(view.problem, s.x[None]).item()
        facts = {"g(x)": round(g, 3), "bars": draw_barcode_at(axes[1], diagram, s.t)}
        return ui.Readout(f"At t = {s.t:g} the line crosses {crossed}. x is {where} the set.", facts)

    presets: ui.Presets = {
        "B is born": {"t": 0.24},
        "C joins B": {"t": 0.82},
        "One lake": {"t": 1.14},
    }
    controls: ui.Controls = [ui.Slider("t", "t", 0.7, 0, 1.5, 0.02), draggable_x_2d((-0.25, -0.75))]
    hints = ui.ExportHints([*ui.control_groups("t"), ui.ControlGroup(["x"], {"t": 0.82})], {"x": _SADDLES})
    return ui.Explorer("The landscape", controls, background, scene, presets, (3, 2), export_hints=hints)


_BUMP_LIMITS = [(-3, 3), (-1.2, 8)]


def _bump_problem(height: float, slope: float = 0) -> Problem:
    """Return Example 3.4(b) with a Gaussian bump at 0, and a linear term, added to both objectives."""

    def objectives(x: FloatArray) -> list[FloatArray]:
        return [(x[0] - c) ** 2 + height * np.exp(-4 * x[0] ** 2) + slope * x[0] for c in (1, -1)]

    return Problem(objectives, [(-3, 3)], vectorized=True)


@cache
def _bump_view_and_barcode(height: float) -> tuple[ProblemPlotter, Barcode]:
    problem = _bump_problem(height)
    cells = 512  # a coarse grid: each height is solved as the slider passes it, and F has no narrow feature
    view = ProblemPlotter(problem, _BUMP_LIMITS, resolution=cells)
    return view, geometry.barcode(problem, resolution=cells)


def bend() -> ui.Explorer:
    """Show how P_{Q,ε} splits when the convexity that Lemma 3.5 assumes is taken away.

    A bump grows between the two parabolas of Example 3.4(b). It spoils convexity well before the set splits.

    Returns
    -------
    Explorer
        Its controls are:

        - `height`: the height of the bump, from 0 to 4 in steps of 0.125.
        - `t`: the tolerance in both objectives, from 0 to 2.9 in steps of 0.05.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        marks.setup_axes(axes[0], _BUMP_LIMITS, ("$x$", "value"), "decision space")
        return [
            ("set", "line", marks.SET_LABEL),
            ("set", "hollow", "open end"),
            ("pareto", "line", "Pareto set"),
            *barcode_panel(axes[1], 3, "123"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view, diagram = _bump_view_and_barcode(s.height)
        draw_graphs(axes[0], view.problem, ["f₁", "f₂"])
        shape = view.draw_set(axes[0], s.t)
        second_differences = np.diff(view.problem.evaluate(np.linspace(-3, 3, 601)), 2, axis=0)
        convex = bool((second_differences >= 0).all())
        count = len(shape.components)
        if convex:
            verdict = "Both objectives are convex, so Lemma 3.5 promises one component for every ε."
        elif count == 1:
            verdict = "The objectives are not convex, but at this ε the set is still connected."
        else:
            verdict = f"The set has split into {count} components."
        bars = draw_barcode_at(axes[1], diagram, s.t)
        return ui.Readout(verdict, {"the set": shape, "convex": convex, "bars": bars})

    presets: ui.Presets = {
        "Just convex": {"height": 0.25},
        "Split": {"height": 3},
        "An island": {"height": 3, "t": 0.8},
        "Joined again": {"height": 3, "t": 2.5},
    }
    controls: ui.Controls = [
        ui.Slider("height", "bump h", 3.5, 0, 4, 0.125),
        ui.Slider("t", "t", 0.5, 0, 2.9, 0.05),
    ]
    questions = {
        "the first split": ui.Question(
            "Convexity is lost once h passes 0.25. At about which h does the set for t = 0.5 first split?",
            lambda _: _first_split(0.5),
            on_reveal={"height": 2.625},
        )
    }
    captions = {"An island": "A pond on the bump"}
    # These heights lie on either side of each change in the barcode.
    hints = ui.ExportHints(required_values={"height": [1.5, 1.625, 2, 2.25, 2.5]})
    title = "Bending a convex problem"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2), questions, captions, hints)


def _first_split(t: float) -> float:
    """Return the least height of the bump that disconnects the set, by bisection to two decimals."""
    connected, split = 0.0, 4.0
    while split - connected > 0.002:
        middle = (connected + split) / 2
        if len(geometry.approximate_set(_bump_problem(middle), t).components) > 1:
            split = middle
        else:
            connected = middle
    return round(split, 2)


def barcode(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show the components of P_{Q,ε} beside their barcode, for the multiples of one tolerance.

    Each bar is the range of t in which one component exists. Without a problem, this is `tanaka_barcode`.

    Parameters
    ----------
    problem
        A problem of one or two variables, to show in place of the lesson's example.
    eps
        The direction of the tolerances for `problem`, so that the set is shown for t times `eps`: one number,
        or one for each objective. By default it is chosen to suit the problem.

    Returns
    -------
    Explorer
        Its controls are:

        - `t`: the tolerance in both objectives, from 0 to 0.1 in steps of 0.001.

        For a `problem` they are `t` and `zoom`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    return barcode_explorer(problem, eps) if is_user_problem(problem, eps) else tanaka_barcode()


def tanaka_barcode() -> ui.Explorer:
    """Show the components of P_{Q,ε} for Example 1, Tanaka's problem, beside their barcode.

    Each bar is the range of t in which one component exists, for ε = (t, t).

    Returns
    -------
    Explorer
        Its controls are:

        - `t`: the tolerance in both objectives, from 0 to 0.1 in steps of 0.001.
    """
    view, names = example_plotter("tanaka"), "ABCDE"
    # Every bar is born at 0, on its own piece of the Pareto set. List them from left to right.
    left_to_right = sorted(_barcode_of("tanaka").bars, key=lambda bar: bar.place[0])
    diagram = replace(_barcode_of("tanaka"), bars=tuple(left_to_right))

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0])
        axes[0].set(xlim=(-0.05, 1.2), ylim=(-0.05, 1.2))
        for name, bar in zip(names, diagram.bars, strict=True):
            marks.label(axes[0], bar.place, name, (-3, -4), size=14, weight="bold")
        return [
            ("rest", "area", "Q"),
            ("set", "area", marks.SET_LABEL),
            ("pareto", "line", "Pareto set"),
            *barcode_panel(axes[1], 0.1, names),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        near_merge = abs(s.t - 0.0465) <= 0.002  # where a draft could miscount the components
        shape = view.draw_set(axes[0], s.t, s.draft and not near_merge)
        facts = {"components drawn": len(shape.components), "bars": draw_barcode_at(axes[1], diagram, s.t)}
        return ui.Readout(f"The line at t = {s.t:g} crosses {plural(diagram.count(s.t), 'bar')}.", facts)

    presets: ui.Presets = {"Pareto set": {"t": 0}, "Just apart": {"t": 0.046}, "Just joined": {"t": 0.047}}
    return ui.Explorer("A barcode", [ui.Slider("t", "t", 0.03, 0, 0.1, 0.001)], background, scene, presets)


def local_search() -> ui.Explorer:
    """Show that a search in short steps stays in one of the nine components of Example 2.

    Such a search breaks condition (14).

    Returns
    -------
    Explorer
        Its controls are:

        - `reach`: the longest step in each variable, from 0.1 to 8.
        - `n`: the number of points drawn, from 100 to 2,000.
        - `start`: the first point, in [−9, 9] × [−7, 7].
    """
    view, eps = example_plotter("nine"), 0.5
    shape = as_region(geometry.approximate_set(view.problem, eps))

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0])
        draw_view_dependent(axes[0], lambda: view.draw_set(axes[0], eps, pareto=False, width=1))
        marks.setup_axes(axes[1], [(0, 2000), (0, 9.5)], ("points drawn", "components reached"))
        return [
            ("set", "area", f"{marks.SET_LABEL} for ε = (0.5, 0.5)"),
            ("set", "dot", "the archive"),
            ("probe", "dot", "the start"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        relative_step = s.reach / 40  # each side of the box has the length 40
        generate = generators.mutation(s.start, relative_step, size=100)
        checkpoints = [1, *range(s.n // 4, s.n + 1, s.n // 4)]
        archive = search(view.problem, eps, s.n, generate=generate, record=checkpoints, progress=False)
        counts = [components_reached(step.X[shape.contains(step.X)], shape) for step in archive.history]
        marks.scatter(axes[0], archive.X, "set", 3.5)
        drawn = [step.n for step in archive.history]
        marks.line(axes[1], np.c_[drawn, counts], "set", 2.5, marker="o", clip_on=False)
        return ui.Readout(
            f"The archive has members in {counts[-1]} of the 9 components.",
            {"members": len(archive), "longest step in each variable": s.reach, "reached": counts[-1]},
        )

    presets: ui.Presets = {"Another start": {"start": (-2, -1.5)}, "Long steps": {"reach": 8}}
    controls: ui.Controls = [
        ui.SelectionSlider("reach", "step", 0.5, [0.1, 0.25, 0.5, 1, 2, 3, 4, 5, 6, 8.0]),
        sample_size_slider(2000, 100, 2000, live=True),
        ui.DraggablePoint("start", "", (7.5, 3.5), view.decision_limits, 0.5),
    ]
    questions = {
        "on a ridge": ui.Question(
            "Keep the short steps, but start at (3, 0), midway between two components. How many are reached?",
            lambda readout: readout.facts["reached"],
            on_reveal={"start": (3, 0)},
        )
    }
    return ui.Explorer("A local search", controls, background, scene, presets, (3, 2), questions)
