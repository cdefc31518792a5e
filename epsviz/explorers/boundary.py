"""Explorers for Lemma 3.6, its assumptions and Remark 3.7."""

from dataclasses import replace
from functools import cache

import numpy as np
from matplotlib.axes import Axes

from .. import geometry, problems
from .._checks import Floats
from ..descent import ascent_direction
from ..geometry import IntervalSet, Standing, Verdict
from ..plots import marks, plot_set
from ..plots.marks import SET
from ..plots.spaces import Spaces
from ..problem import Problem
from . import _probe
from ._frame import Choice, Controls, Explorer, Point, Presets, Readout, Slider, State
from ._shared import Keys, Panels, eps_of, eps_sliders, plane_probe, spaces

_ROWS = ("the set", "B", "closure", "interior", "boundary", "closure of\ninterior")
_ROW_KEYS: Keys = [
    ("set", "line", "the true set"),
    ("other", "line", "by Lemma 3.6"),
    ("witness", "line", "B"),
]


def _rows_backdrop(ax: Axes, low: float, high: float, count: int) -> None:
    room = 0.06 * (high - low)
    marks.frame(ax, [(low - room, high + room), (count - 0.5, -0.9)], ("$x$", ""))
    ax.set_yticks(range(count), _ROWS[:count], size=11)
    for row in range(count):
        marks.line(ax, [(low, row), (high, row)], "rest", 0.8, zorder=1)


def _rows(ax: Axes, problem: Problem, eps: Floats, count: int) -> tuple[IntervalSet, list[bool]]:
    """Draw the true sets above those of (5) and (6), and tell for each whether the two agree."""
    shape, agree = geometry.approximate_set(problem, eps), []
    plot_set(shape, ax, level=0)
    truths = shape.closure(), shape.interior(), shape.boundary(), shape.interior().closure()
    claims = *geometry.formula_sets(problem, eps), shape.closure()
    for row, truth, formula in zip(range(2, count), truths, claims, strict=False):
        plot_set(truth, ax, level=row - 0.17)
        plot_set(formula, ax, role="other", level=row + 0.17)
        ends = np.array([end for part in truth.components + formula.components for end in part[:2]])
        differ = ends[truth.contains(ends) != formula.contains(ends)]
        marks.dots(
            ax,
            np.c_[differ, np.full(len(differ), row)],
            "alert",
            27,
            True,
            marker="o",
            markerfacecolor="none",
            clip_on=False,
        )
        agree.append(truth == formula)
    return shape, agree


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
        _rows_backdrop(axes[0], -5, 5, 5)
        view.objective_space(axes[1])
        return [*_ROW_KEYS, ("pareto", "line", "front"), ("witness", "dotted", "front + ε"), _probe.CONE]

    def scene(axes: Panels, s: State) -> Readout:
        eps, found = eps_of(s), geometry.verdict(view.problem, eps_of(s), s.x)
        shape, _ = _rows(axes[0], view.problem, eps, 5)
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


@cache
def _cases() -> dict[str, tuple[Spaces, Floats]]:
    quartic, box = problems.quartic(), [(-3, 4)]
    low_view, deep_view = [(-3.1, 4.1), (-1.8, 10)], [(-3.1, 4.1), (-46, 30)]

    def case(objectives: object, view: list[tuple[float, float]], *eps: float) -> tuple[Spaces, Floats]:
        problem = Problem(objectives, box, vectorized=True) if callable(objectives) else quartic
        return Spaces(problem, view), np.array(eps, dtype=float)

    return {
        "all three hold": case(lambda x: ((x[0] - 1) ** 2, (x[0] + 1) ** 2), low_view, 1, 1),
        "(A1) fails: a flat objective": case(
            lambda x: (np.maximum(x[0], 0) ** 2, (x[0] - 1) ** 2), low_view, 1, 1
        ),
        "(A2) fails: a ghost point": case(
            lambda x: (quartic.evaluate(x[0])[:, 0], (x[0] - 2) ** 2), deep_view, 27, 1
        ),
        "(A3) fails: a hilltop": case(None, deep_view, 32),
        "(A3) fails: a valley floor": case(None, deep_view, 27),
        "(A3) fails: the edge of Q": case(lambda x: x[0] + 3, low_view, 7),
    }


def assumptions() -> Explorer:
    """One problem for each way to break an assumption of Lemma 3.6, and the conclusions that fail with it."""
    cases = _cases()

    def backdrop(axes: Panels, s: State) -> Keys:
        view, eps = cases[s.case]
        view.decision_space(axes[1], len(eps), "the objectives")
        axes[1].set_ylabel("")
        _rows_backdrop(axes[0], -3, 4, 6)
        return [
            *_ROW_KEYS,
            ("alert", "hollow", "here they differ"),
            ("witness", "dotted", "lowest value + ε"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        view, eps = cases[s.case]
        problem, eps = view.problem, eps * s.factor
        a1 = geometry.formula_sets(problem, 0).closure == view.pareto
        (shape, agree), b = _rows(axes[0], problem, eps, 6), geometry.set_b(problem, eps)
        plot_set(b.shape, axes[0], role="witness", level=1)
        view.draw_set(axes[1], shape, pareto=False)
        for level in problem.evaluate(np.linspace(-3, 4, 701)).min(axis=0) + eps:
            marks.line(axes[1], [(-3, level), (4, level)], "witness", 2, ":")
        held = {"(A1)": a1, "(A2)": agree[0], "(A3)": not b.touches_edge and bool((b.q_norm > 1e-4).all())}
        names = "the closure in (5)", "the interior in (5)", "the boundary in (5)", "equation (6)"
        failed = [name for name, ok in zip(names, agree, strict=True) if not ok]
        verdict = f"What fails: {', '.join(failed)}." if failed else "Every conclusion of Lemma 3.6 holds."
        return Readout(
            verdict,
            {"ε": eps, "the set": shape}
            | held
            | {"B": b.shape, "|q| on B": b.q_norm.round(2) if len(b.q_norm) else "none"},
        )

    names = list(cases)
    presets: Presets = {
        "No (A1)": {"case": names[1]},
        "No (A2)": {"case": names[2]},
        "Hilltop": {"case": names[3]},
        "Valley floor": {"case": names[4]},
        "Edge of Q": {"case": names[5]},
    }
    controls: Controls = [Choice("case", "case", names), Slider("factor", "ε times", 1, 0.8, 1.2, 0.01)]
    return Explorer("The assumptions of Lemma 3.6", controls, backdrop, scene, presets)
