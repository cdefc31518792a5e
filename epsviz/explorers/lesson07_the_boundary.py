"""Explorers of lesson 7: the boundary, Lemma 3.6 and Remark 3.7."""

from dataclasses import replace

import numpy as np

from .. import geometry
from ..descent import ascent_direction
from ..geometry import Standing, Verdict
from ..plots import marks, plot_set
from ..plots.marks import SET
from ..problem import Problem
from . import _probe
from ._formula_rows import ROW_KEYS, draw_rows, rows_backdrop
from ._frame import Explorer, Point, Presets, Readout, State
from ._shared import Keys, Panels, eps_of, eps_sliders, plane_probe, spaces


def _formula_facts(problem: Problem, found: Verdict) -> dict[str, object]:
    if found.standing == Standing.INFEASIBLE:
        return {}
    return {
        "by (5), x is in the closure": found.standing <= Standing.TIED,
        "in the interior": found.standing == Standing.CLEAR,
        "on the boundary": found.standing in (Standing.EQUAL, Standing.TIED),
        "in B": found.standing == Standing.EQUAL,
        "|q(x)|": round(float(np.linalg.norm(ascent_direction(problem.gradients(found.x)))), 3),
    }


def line_formulas() -> Explorer:
    """The three formulas of (5) beside the true closure, interior and boundary, in one variable."""
    view = spaces("parabolas 5")

    def backdrop(axes: Panels, s: State) -> Keys:
        rows_backdrop(axes[0], -5, 5, 5)
        view.objective_space(axes[1])
        return [*ROW_KEYS, ("pareto", "line", "front"), ("witness", "dotted", "front + ε"), _probe.CONE]

    def scene(axes: Panels, s: State) -> Readout:
        eps, found = eps_of(s), geometry.verdict(view.problem, eps_of(s), s.x)
        shape, _ = draw_rows(axes[0], view.problem, eps, 5)
        plot_set(geometry.set_b(view.problem, eps).shape, axes[0], role="witness", level=1)
        marks.line(axes[0], [(s.x, -0.5), (s.x, 4.5)], "probe", 1.5)
        view.draw_image(axes[1], eps, shape)
        _probe.draw_comparison(axes[1], found, eps)
        readout = _probe.explain(view, found, eps, {"the set": shape})
        return replace(readout, facts=readout.facts | _formula_facts(view.problem, found))

    presets: Presets = {
        "The open end": {"x": -4},
        "The closed end": {"x": 2.25},
        "Example 3.4(b)": {"eps2": 1, "x": 2},
    }
    probe = Point("x", "x", 1, [(-5, 5)], 0.125, -0.5, lambda s: _probe.ends(view, eps_of(s)))
    return Explorer(
        "Formula (5) on a line", [*eps_sliders((1, 9), 10, 0.25), probe], backdrop, scene, presets, (3, 2)
    )


def plane_formulas() -> Explorer:
    """The three formulas of (5) at a point of the plane, and the boundary as the front moved by ε."""
    view = spaces("centres")

    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        view.objective_space(axes[1])
        return [
            ("set", "area", SET),
            ("set", "dashed", "open edge"),
            ("witness", "line", "closed edge: the set B"),
            ("pareto", "line", "Pareto set, front"),
            ("witness", "dotted", "front + ε"),
            ("witness", "dot", "strongest rival y"),
            _probe.CONE,
        ]

    def scene(axes: Panels, s: State) -> Readout:
        eps, found = eps_of(s), geometry.verdict(view.problem, eps_of(s), s.x)
        shape = geometry.approximate_set(view.problem, eps, draft=s.draft)
        view.draw_set(axes[0], shape)
        marks.outline(axes[0], shape.closed_boundary, "witness", 4)
        _probe.draw_witness(axes[0], view, found, eps)
        view.draw_image(axes[1], eps)
        _probe.draw_comparison(axes[1], found, eps)
        readout = _probe.explain(view, found, eps, {})
        return replace(readout, facts=readout.facts | _formula_facts(view.problem, found))

    presets: Presets = {
        "On a side": {"x": (0.25, 1)},
        "On a cap": {"x": (2, 0)},
        "Where they meet": {"x": (1, 1)},
        "Unequal ε": {"eps1": 0.25, "eps2": 2},
    }
    return Explorer(
        "Formula (5) in the plane",
        [*eps_sliders((1, 1), 3, 0.125), plane_probe((0.25, 0.5))],
        backdrop,
        scene,
        presets,
        (3, 2),
    )
