"""How the set of a user's problem grows with ε: its barcode, and the landscape g."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import geometry
from ..._ui import Controls, Explorer, Readout, Slider, State, show
from ...geometry._base.diagnostics import collected
from ...geometry.landscape import needed
from ...plots import marks, plot_set
from ...plots.spaces import variable_labels
from ...plots.styled import follow_view
from ...plots.terrain import TERRAIN_KEY, draw_terrain
from ...problem import Problem
from .._scenes.barcode import barcode_panel, read_barcode
from .._scenes.common import Keys, Panels, plural
from .setting import Setting

_LEAST_TOP, _MOST_TOP = 3, 30  # for t, which is 1 at the first ε
_STEPS = 150
_MOST_BARS = 12  # that a panel can name
_GRAPH_POINTS = 801


def barcode(problem: Problem, eps: Any) -> Explorer:
    """The set for ε = t·d beside its barcode, where d is the first ε."""
    return _levels(Setting(problem, eps), as_landscape=False)


def landscape(problem: Problem, eps: Any) -> Explorer:
    """The same, on the landscape of the multiple g(x) of d that each design needs."""
    return _levels(Setting(problem, eps), as_landscape=True)


def _levels(own: Setting, as_landscape: bool) -> Explorer:
    problem, direction = own.problem, own.direction
    with collected() as doubts:
        code = geometry.barcode(problem, direction)
    last = max((t for bar in code.bars[:_MOST_BARS] for t in bar[:2] if t < np.inf), default=0)
    top = int(np.clip(np.ceil(1.1 * last), _LEAST_TOP, _MOST_TOP))
    shown = geometry.Barcode(direction, code.bars[:_MOST_BARS])
    names = [chr(ord("A") + i) for i in range(len(shown.bars))]

    def background(axes: Panels, s: State) -> Keys:
        view, keys = own.views[s.zoom], [("set", "line" if own.is_line else "area", marks.SET)]
        if as_landscape and own.is_line:
            labels = variable_labels(problem)[0], "g"
            box = view.decision[0], (-0.2 * top, top)
            marks.frame(axes[0], box, labels, "the landscape g", plain=bool(problem.variable_names))
            follow_view(axes[0], lambda: _draw_graph_of_g(axes[0], own))
        elif as_landscape:
            draw_terrain(
                axes[0], problem, "the landscape g, flooded to the level t", view.decision, direction, top
            )
            keys.insert(0, TERRAIN_KEY)
        else:
            view.decision_space(axes[0], own.k)
        for name, bar in zip(names, shown.bars, strict=True):
            height = bar.birth if as_landscape else view.rail if own.is_line else 0
            inwards = 7 if bar.place[0] < view.decision[0].mean() else -7
            marks.label(axes[0], np.r_[bar.place, height][:2], name, (inwards, 3), size=14, weight="bold")
        title = (
            "barcode" if len(names) == len(code.bars) else f"the first {len(names)} of {len(code.bars)} bars"
        )
        label = "t, for ε = t" if direction.tolist() == [1] else f"t, for ε = t·{show(direction)}"
        return keys + barcode_panel(axes[1], top, names, label, title)

    def scene(axes: Panels, s: State) -> Readout:
        eps = s.t * direction
        if as_landscape and own.is_line:
            shape: Any = geometry.approximate_set(problem, eps)
            plot_set(shape, axes[0], level=-0.14 * top)
            marks.line(axes[0], np.c_[problem.bounds[0], [s.t] * 2], "probe", 2)
        else:
            shape = own.views[s.zoom].draw_set(axes[0], eps, s.draft)
        verdict = f"At t = {s.t:g} the line crosses {plural(code.count(s.t), 'bar')}."
        if not own.eps.all():
            verdict += f" A tolerance of 0 cannot grow with t, so {show(direction)} stands in for ε."
        facts = {
            "ε": eps,
            "components drawn": len(shape.components),
            "bars": read_barcode(axes[1], shown, s.t),
        }
        if as_landscape and problem.is_feasible(s.x)[0]:
            verdict += f" x is {'in' if geometry.verdict(problem, eps, s.x).inside else 'not in'} the set."
            facts["g(x)"] = round(needed(problem, np.reshape(s.x, (1, -1)), direction).item(), 3)
        return Readout(verdict, facts | ({"unsure": doubts[-1]} if doubts else {}))

    low, high = own.views[1].decision[: problem.n_var].T
    all_in_view = all(((low <= bar.place) & (bar.place <= high)).all() for bar in shown.bars)
    zoom = replace(own.zoom, value=own.zoom.value and all_in_view)
    step = min(size for size in (0.02, 0.05, 0.1, 0.2) if size * _STEPS >= top)
    probe = [own.probe(level=-0.06 * top, magnetic=False)] if as_landscape else []
    controls: Controls = [Slider("t", "t", 1, 0, top, step), zoom, *probe]
    title = "The landscape" if as_landscape else "A barcode"
    return Explorer(title, controls, background, scene, {"Pareto set": {"t": 0}}, (3, 2))


def _draw_graph_of_g(ax: Any, own: Setting) -> None:
    start, stop = np.clip(ax.get_xlim(), *own.problem.bounds[0])
    x = np.linspace(start, stop, _GRAPH_POINTS)[:, None]
    marks.line(ax, np.c_[x, needed(own.problem, x, own.direction)], "guide", 2.5)
