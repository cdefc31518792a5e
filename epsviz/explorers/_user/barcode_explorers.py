"""Explorers of how the components of P_{Q,ε} appear and merge as ε grows, for a user's problem.

The tolerance is ε = t·d, where d is the initial ε. If g(x) is the least t at which x enters the set, then
the sets are the sublevel sets of g, and the barcode shows the range of t over which each component lives.
"""

from dataclasses import replace
from string import ascii_uppercase

import numpy as np
from matplotlib.axes import Axes

from ... import _ui as ui
from ... import geometry
from ...geometry._base.diagnostics import collect_warnings
from ...geometry.landscape import needed_tolerance_at
from ...plots import marks, plot_set
from ...plots.contours import CONTOUR_LEGEND_ENTRY, draw_tolerance_contours
from ...plots.problem_plotter import variable_labels
from ...plots.styled_figure import draw_view_dependent
from ...problem import Problem
from .._scenes.barcode import barcode_panel, draw_barcode_at
from .._scenes.formatting import plural
from .problem_setup import InitialEps, ProblemSetup

_T_MAX_BOUNDS = 3, 30  # the slider of t ends just after the last birth or death, but within these bounds
_MAX_SLIDER_STEPS = 150  # a finer slider would be hard to set with the pointer
_MAX_BARS = 12  # that the panel has space to label
_GRAPH_POINTS = 801  # for the graph of g: more than the panel has pixels


def barcode_explorer(problem: Problem, eps: InitialEps, show_g: bool = False) -> ui.Explorer:
    """P_{Q,ε} for ε = t·d beside its barcode. `show_g` draws it on a plot of g, with a point x to test."""
    setup = ProblemSetup(problem, eps)
    direction = setup.direction
    with collect_warnings() as diagnostics:
        full = geometry.barcode(problem, direction)
    n_bars = len(full.bars)
    drawn = replace(full, bars=full.bars[:_MAX_BARS])
    names = ascii_uppercase[: len(drawn.bars)]
    last_event = max((t for bar in drawn.bars for t in (bar.birth, bar.death) if t < np.inf), default=0)
    t_max = int(np.clip(np.ceil(1.1 * last_event), *_T_MAX_BOUNDS))

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        ax, view = axes[0], setup.view(s)
        legend = [("set", "line" if setup.is_1d else "area", marks.SET_LABEL)]
        if show_g and setup.is_1d:
            limits = view.decision_limits[0], (-0.2 * t_max, t_max)
            labels = variable_labels(problem)[0], "g"
            marks.setup_axes(ax, limits, labels, "the landscape g", plain=bool(problem.variable_names))
            draw_view_dependent(ax, lambda: _draw_graph_of_g(ax, setup))
        elif show_g:
            title = "the landscape g, flooded to the level t"
            draw_tolerance_contours(ax, problem, title, view.decision_limits, direction, t_max)
            legend.insert(0, CONTOUR_LEGEND_ENTRY)
        else:
            view.draw_decision_space(ax, setup.k)
        # Write each bar's letter where its component is born, on the side towards the panel's middle.
        for name, bar in zip(names, drawn.bars, strict=True):
            height = bar.birth if show_g else view.point_height
            position = (bar.place[0], height) if setup.is_1d else bar.place
            offset = 7 if bar.place[0] < view.decision_limits[0].mean() else -7
            marks.label(ax, position, name, (offset, 3), size=14, weight="bold")
        title = "barcode" if n_bars <= _MAX_BARS else f"the first {_MAX_BARS} of {n_bars} bars"
        label = "t, for ε = t" if direction.tolist() == [1] else f"t, for ε = t·{ui.fmt(direction)}"
        return legend + barcode_panel(axes[1], t_max, list(names), label, title)

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps = s.t * direction
        if show_g and setup.is_1d:
            solutions = geometry.approximate_set(problem, eps)
            plot_set(solutions, axes[0], level=-0.14 * t_max)
            marks.line(axes[0], np.c_[problem.bounds[0], [s.t] * 2], "probe", 2)
        else:
            solutions = setup.view(s).draw_set(axes[0], eps, s.draft)
        sentence = f"At t = {s.t:g} the line crosses {plural(full.count(s.t), 'bar')}."
        if not setup.eps.all():
            sentence += f" A tolerance of 0 cannot grow with t, so {ui.fmt(direction)} stands in for ε."
        bars = draw_barcode_at(axes[1], drawn, s.t)
        facts = {"ε": eps, "components drawn": len(solutions.components), "bars": bars}
        if show_g and problem.is_feasible(s.x)[0]:
            sentence += f" x is {'in' if geometry.verdict(problem, eps, s.x).inside else 'not in'} the set."
            facts["g(x)"] = round(needed_tolerance_at(problem, np.reshape(s.x, (1, -1)), direction).item(), 3)
        return ui.Readout(sentence, facts | ({"unsure": diagnostics[-1]} if diagnostics else {}))

    # Open zoomed in only if that hides no component's place of birth.
    low, high = setup.zoomed_view.decision_limits[: problem.n_var].T
    all_in_view = all(((low <= bar.place) & (bar.place <= high)).all() for bar in drawn.bars)
    zoom = replace(setup.zoom, value=setup.zoom.value and all_in_view)
    step = min(size for size in (0.02, 0.05, 0.1, 0.2) if size * _MAX_SLIDER_STEPS >= t_max)
    controls: list[ui.Control] = [ui.Slider("t", "t", 1, 0, t_max, step), zoom]
    if show_g:
        controls.append(setup.draggable_x(level=-0.06 * t_max, snap_to_ends=False))
    title = "The landscape" if show_g else "A barcode"
    return ui.Explorer(title, controls, background, scene, {"Pareto set": {"t": 0}}, (3, 2))


def _draw_graph_of_g(ax: Axes, setup: ProblemSetup) -> None:
    """Draw g, for one variable, over the part of Q that is in view."""
    start, stop = np.clip(ax.get_xlim(), *setup.problem.bounds[0])
    x = np.linspace(start, stop, _GRAPH_POINTS)[:, None]
    marks.line(ax, np.c_[x, needed_tolerance_at(setup.problem, x, setup.direction)], "guide", 2.5)
