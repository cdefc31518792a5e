"""Explorers of P_{Q,ε} for a user's problem: membership, the formulas of (5), and the path of Lemma 3.5."""

import numpy as np

from ... import _ui as ui
from ... import geometry
from ...dominance import is_approximate
from ...geometry import IntervalSet
from ...geometry.assumptions import describe_assumptions
from ...plots import marks, plot_set
from ...plots.parallel_coordinates import draw_parallel_lines, parallel_axes
from ...plots.problem_plotter import variable_labels
from ...problem import Problem
from .._scenes import membership
from .._scenes.formula_rows import ROW_LEGEND, draw_rows, formula_readout, rows_background
from .._scenes.paths import PATH_LEGEND, path_panel, path_scene
from .._scenes.shared_controls import read_eps
from .problem_setup import InitialEps, ProblemSetup

_SAMPLE_SIZE = 600  # grid nodes for the parallel coordinates: few enough to filter in every frame
_MAX_VIOLATION_MARKERS = 40  # more would hide the outline of the set
_N_ROWS = 5  # for one variable: the set, B, and the three formulas
_MAX_PATH_PANELS = 3  # one for each objective, as far as the figure's width allows


def set_explorer(problem: Problem, eps: InitialEps) -> ui.Explorer:
    """P_{Q,ε} with a point to test, beside objective space or, for more objectives, parallel coordinates."""
    setup = ProblemSetup(problem, eps)
    k, limits = setup.k, setup.objective_limits
    near_front = np.flatnonzero(is_approximate(setup.F, 3 * setup.framing_eps))
    sample = setup.F[np.random.default_rng(0).permutation(near_front)[:_SAMPLE_SIZE]]

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        if k > 2:
            parallel_axes(axes[1], setup.names, limits, "values of a sample")
        legend = membership.background(axes, setup.view(s), k)
        axes[0].set_title(problem.name or "decision space", parse_math=False, y=1)
        return legend

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        readout = membership.scene(axes, setup.view(s), read_eps(s, k), s.x, s.draft)
        if k > 2:
            kept = sample[is_approximate(sample, read_eps(s, k))]
            draw_parallel_lines(axes[1], kept, limits, "set", alpha=0.3)
            if "F(x)" in readout.facts:
                draw_parallel_lines(axes[1], np.array([readout.facts["F(x)"]]), limits, "probe", width=3)
        return readout

    controls: ui.Controls = [*setup.sliders, setup.zoom, setup.draggable_x()]
    widths = [1] if k == 1 else (3, 2.3)
    return ui.Explorer("The nearly optimal set", controls, background, scene, setup.presets, widths)


def formulas(problem: Problem, eps: InitialEps) -> ui.Explorer:
    """Formula (5) at a point, with the set B and the points at which (A2) or (A3) fails."""
    setup = ProblemSetup(problem, eps)
    k, is_1d = setup.k, setup.is_1d

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view = setup.view(s)
        if is_1d:
            low, high = view.decision_limits[0].clip(*problem.bounds[0])
            rows_background(axes[0], low, high, _N_ROWS)
            axes[0].set_xlabel(variable_labels(problem)[0], parse_math=not problem.variable_names)
            legend = [*ROW_LEGEND, ("alert", "hollow", "here they differ")]
        else:
            view.draw_decision_space(axes[0])
            legend = [("set", "area", marks.SET_LABEL), ("set", "dashed", "open edge")]
            legend += [("witness", "line", "the set B"), ("alert", "hollow", "(A2) or (A3) fails")]
        if k == 2:
            view.draw_objective_space(axes[1])
            legend += [("witness", "dotted", "front + ε"), membership.CONE_ENTRY]
        return legend

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view, eps, ax = setup.view(s), read_eps(s, k), axes[0]
        solutions = draw_rows(ax, problem, eps, _N_ROWS)[0] if is_1d else view.draw_set(ax, eps, s.draft)
        verdict = geometry.verdict(problem, eps, s.x)
        readout = formula_readout(
            view, verdict, eps, solutions if isinstance(solutions, IntervalSet) else None
        )
        if is_1d or not s.draft:  # in the plane, B is too slow to find during a drag
            b = geometry.set_b(problem, eps).shape
            if isinstance(b, IntervalSet):
                plot_set(b, ax, role="witness", level=1)
            else:
                marks.outline(ax, b.geometry, "witness", 4)
        if not s.draft:
            report = geometry.assumptions(problem, eps)
            readout.facts.update(describe_assumptions(report))
            if not is_1d:
                violations = np.vstack([report.ghosts, report.on_edge, report.flat])
                stride = len(violations) // _MAX_VIOLATION_MARKERS + 1
                marks.scatter(ax, violations[::stride], "alert", 12, hollow=True, markerfacecolor="none")
        if is_1d:
            marks.line(ax, [(s.x, -0.5), (s.x, _N_ROWS - 0.5)], "probe", 1.5)
        else:
            membership.draw_witness(ax, view, verdict, eps)
        if k == 2:
            view.draw_image(axes[1], eps, solutions)
            membership.draw_comparison(axes[1], verdict, eps)
        return readout

    controls: ui.Controls = [*setup.sliders, setup.zoom, setup.draggable_x(level=-0.5)]
    return ui.Explorer("Formula (5)", controls, background, scene, setup.presets, (3, 2) if k == 2 else [1])


def convex_path(problem: Problem, eps: InitialEps) -> ui.Explorer:
    """The straight path from a Pareto point p to x, beside the objectives' inequality (4) along it."""
    setup = ProblemSetup(problem, eps)

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        setup.view(s).draw_decision_space(axes[0], setup.k)
        for ax, name, limits in zip(axes[1:], setup.names, setup.objective_limits, strict=False):
            path_panel(ax, marks.padded_range(limits)[0], name)
        return [*PATH_LEGEND, ("alert", "dashed", "outside the set")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view, eps = setup.view(s), read_eps(s, setup.k)
        if not problem.is_feasible(s.x)[0]:
            view.draw_set(axes[0], eps, s.draft)
            return ui.Readout("x is not in Q.", {"x": s.x})
        return path_scene(axes, view, eps, s)

    lam = ui.Slider("lam", "λ", 0.5, 0, 1, 0.05)
    controls: ui.Controls = [*setup.sliders, lam, setup.zoom, setup.draggable_x(inside=True)]
    n_panels = min(setup.k, _MAX_PATH_PANELS)
    widths = [3] + [2.6 / max(n_panels, 2)] * n_panels
    return ui.Explorer("The path of Lemma 3.5", controls, background, scene, setup.presets, widths)
