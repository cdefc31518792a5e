"""The set of a user's problem, and the three formulas of (5) on it."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import geometry
from ..._ui import Controls, Explorer, Readout, State
from ...dominance import is_approximate
from ...geometry.assumptions import findings
from ...geometry.sets import in_plane
from ...plots import marks, plot_set
from ...plots.parallel import draw_parallel, parallel_axes
from ...plots.spaces import variable_labels
from ...problem import Problem
from .._scenes import membership as _probe
from .._scenes.common import Keys, Panels, eps_of
from .._scenes.formula_rows import ROW_KEYS, draw_rows, formula_facts, rows_background
from .ranges import tolerance_presets
from .setting import Setting

_MOST_LINES = 600  # on parallel axes
_MOST_MARKS = 40  # for faults, which would hide the outline otherwise
_ROWS = 5  # three formulas, the set B and the probe


def the_set(problem: Problem, eps: Any) -> Explorer:
    """P_{Q,ε} with a point to test, beside objective space or parallel axes."""
    own = Setting(problem, eps)
    k, F = own.k, own.F
    some = np.random.default_rng(0).permutation(np.flatnonzero(is_approximate(F, 3 * own.roomy)))[
        :_MOST_LINES
    ]

    def background(axes: Panels, s: State) -> Keys:
        if k > 2:
            parallel_axes(axes[1], own.names, own.ranges, "values of a sample")
        keys = _probe.background(axes, own.views[s.zoom], k)
        axes[0].set_title(problem.name or "decision space", parse_math=False, y=1)
        return keys

    def scene(axes: Panels, s: State) -> Readout:
        readout = _probe.scene(axes, own.views[s.zoom], eps_of(s, k), s.x, s.draft)
        if k > 2:
            inside = F[some[is_approximate(F[some], eps_of(s, k))]]
            draw_parallel(axes[1], inside, own.ranges, "set", alpha=0.3)
            if "F(x)" in readout.facts:
                draw_parallel(axes[1], readout.facts["F(x)"][None], own.ranges, "probe", width=3)
        return readout

    controls: Controls = [*own.ladders, own.zoom, own.probe()]
    panels = [1] if k == 1 else (3, 2.3)
    return Explorer(
        "The nearly optimal set", controls, background, scene, tolerance_presets(own.ladders), panels
    )


def formulas(problem: Problem, eps: Any) -> Explorer:
    """Formula (5) at a point, with the places at which (A2) or (A3) fails."""
    own = Setting(problem, eps)
    k = own.k

    def background(axes: Panels, s: State) -> Keys:
        view = own.views[s.zoom]
        if k == 2:
            view.objective_space(axes[1])
        if own.is_line:
            low, high = view.decision[0].clip(*problem.bounds[0])
            rows_background(axes[0], low, high, _ROWS)
            axes[0].set_xlabel(variable_labels(problem)[0], parse_math=not problem.variable_names)
            keys = [*ROW_KEYS, ("alert", "hollow", "here they differ")]
        else:
            view.decision_space(axes[0])
            keys = [
                ("set", "area", marks.SET),
                ("set", "dashed", "open edge"),
                ("witness", "line", "the set B"),
                ("alert", "hollow", "(A2) or (A3) fails"),
            ]
        return keys + [("witness", "dotted", "front + ε"), _probe.CONE] * (k == 2)

    def scene(axes: Panels, s: State) -> Readout:
        view, eps = own.views[s.zoom], eps_of(s, k)
        if own.is_line:
            shape: Any = draw_rows(axes[0], problem, eps, _ROWS)[0]
            plot_set(geometry.set_b(problem, eps).shape, axes[0], role="witness", level=1)
            marks.line(axes[0], [(s.x, -0.5), (s.x, _ROWS - 0.5)], "probe", 1.5)
        else:
            shape = view.draw_set(axes[0], eps, s.draft)
        found = geometry.verdict(problem, eps, s.x)
        facts = formula_facts(problem, found)
        if not s.draft:
            report = geometry.assumptions(problem, eps)
            facts |= findings(report)
        if not own.is_line and not s.draft:
            marks.outline(axes[0], in_plane(geometry.set_b(problem, eps).shape).geometry, "witness", 4)
            faults = np.vstack([report.ghosts, report.on_edge, report.flat])
            marks.cloud(
                axes[0],
                faults[:: len(faults) // _MOST_MARKS + 1],
                "alert",
                12,
                hollow=True,
                markerfacecolor="none",
            )
        if not own.is_line:
            _probe.draw_witness(axes[0], view, found, eps)
        if k == 2:
            view.draw_image(axes[1], eps, shape)
            _probe.draw_comparison(axes[1], found, eps)
        readout = _probe.explain(view, found, eps, {"the set": shape} if own.is_line else {})
        return replace(readout, facts=readout.facts | facts)

    controls: Controls = [*own.ladders, own.zoom, own.probe(level=-0.5)]
    panels = (3, 2) if k == 2 else [1]
    return Explorer("Formula (5)", controls, background, scene, tolerance_presets(own.ladders), panels)
