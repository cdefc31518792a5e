"""Explorers of lesson 8: Example 3.8, and what each assumption of Lemma 3.6 keeps out."""

from functools import cache

import numpy as np

from .. import geometry
from .._ui import (
    Choice,
    Controls,
    Explorer,
    Presets,
    Question,
    Questions,
    Readout,
    Slider,
    State,
    Toggle,
    show,
    yes_or_no,
)
from .._utils.aliases import FloatArray
from ..dominance import is_approximate
from ..plots import marks, plot_set
from ..plots.marks import SET
from ..plots.spaces import Spaces
from ..problem import Problem
from ..search import search
from ._scenes.common import Keys, Panels, count_slider, plural, points, seed_slider, spaces
from ._scenes.formula_rows import ROW_KEYS, draw_rows, rows_background
from ._scenes.objective_graphs import FLAT, GHOST, HILLTOP, OPEN_ENDS, RAMP, VALLEY_FLOOR


def isolated_point() -> Explorer:
    """Example 3.8: random search against a set with an isolated point."""
    view = spaces("quartic")

    def background(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0], k=1)
        return [
            ("set", "line", SET),
            ("set", "dot", "the archive, on the graph"),
            ("alert", "dot", "a member outside the set"),
            ("witness", "dotted", "lowest value seen + ε"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        X = points(view.problem, s.n, s.seed)[0]
        X = np.vstack([[2.0], X]) if s.known else X
        F = view.problem.evaluate(X)
        shape, kept = view.draw_set(axes[0], s.eps), is_approximate(F, s.eps)
        members, stray = np.hstack([X, F])[kept], F[kept, 0] > view.problem.evaluate(2.0).item() + s.eps
        marks.line(axes[0], np.c_[view.decision[0], [F.min() + s.eps] * 2], "witness", 2, ":")
        marks.cloud(axes[0], members[~stray], "set", 7)
        marks.dots(axes[0], members[stray], "alert", 11)
        left = int((members[:, 0] < 0).sum())
        lone = shape.components[0]
        marks.label(axes[0], (lone.lo, view.strip), "x*, a point of the set" * (lone.hi == lone.lo), (0, 8))
        if lone.hi > lone.lo:
            verdict = (
                f"The set has no isolated point. The archive has {plural(left, 'member')} in the left valley."
            )
        elif left:
            verdict = "The left valley has a member, but outside the set: it stays until a witness is seen."
        else:
            verdict = "−1 is in the set, and the archive has no member anywhere near it."
        return Readout(
            verdict,
            {
                "the set": shape,
                "members": len(members),
                "dist(set, archive)": geometry.distances(X[kept], shape).from_set,
            },
        )

    presets: Presets = {
        "Example 3.8": {"eps": 27},
        "Many more points": {"eps": 27, "n": 100_000},
        "A little more ε": {"eps": 27.25},
    }
    controls: Controls = [
        Slider("eps", "ε", 27, 24, 34, 0.25),
        count_slider(200, 10, 100_000, live=True),
        seed_slider(live=True),
        Toggle("known", "the minimiser x = 2 comes first", True),
    ]
    questions: Questions = {
        "many more points": Question(
            "Draw 500 times as many points. How large is dist(set, archive) then?",
            lambda readout: round(readout.facts["dist(set, archive)"], 2),
            then=presets["Many more points"],
        ),
        "an unknown minimiser": Question(
            "Draw 5,000 points, without the minimiser. In what per cent of runs is a member near −1?",
            lambda _: round(100 * _share_with_a_stray(view.problem, 27, n=5000, runs=1000)),
            start={"known": False, "n": 10},
            then={"n": 5000},
        ),
    }
    captions = {"Example 3.8": "A lone point: Example 3.8"}
    return Explorer("The isolated point", controls, background, scene, presets, [1], questions, captions)


def _share_with_a_stray(problem: Problem, eps: float, n: int, runs: int) -> float:
    """Give the share of seeds whose archive has a member in the left valley."""
    return float(
        np.mean([(search(problem, eps, n, seed, progress=False).X < 0).any() for seed in range(runs)])
    )


@cache
def _cases() -> dict[str, tuple[Spaces, FloatArray]]:
    low_view, deep_view = [(-3.1, 4.1), (-1.8, 10)], [(-3.1, 4.1), (-46, 30)]
    cases = {
        "all three hold": (OPEN_ENDS, low_view),
        "(A1) fails: a flat objective": (FLAT, low_view),
        "(A2) fails: a ghost point": (GHOST, deep_view),
        "(A3) fails: a hilltop": (HILLTOP, deep_view),
        "(A3) fails: a valley floor": (VALLEY_FLOOR, deep_view),
        "(A3) fails: the edge of Q": (RAMP, low_view),
    }
    return {
        name: (Spaces(case.problem, view), np.array(case.eps, float)) for name, (case, view) in cases.items()
    }


def assumptions() -> Explorer:
    """One problem for each way to break an assumption of Lemma 3.6, and the conclusions that fail with it."""
    cases = _cases()

    def background(axes: Panels, s: State) -> Keys:
        view, eps = cases[s.case]
        view.decision_space(axes[1], len(eps), f"the objectives; ε is a multiple of {show(eps)}")
        axes[1].set_ylabel("")
        rows_background(axes[0], -3, 4, 6)
        return [
            *ROW_KEYS,
            ("alert", "hollow", "here they differ"),
            ("witness", "dotted", "lowest value + ε"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        view, eps = cases[s.case]
        problem, eps = view.problem, eps * s.factor
        a1 = geometry.formula_sets(problem, 0).closure == view.pareto
        (shape, agree), b = draw_rows(axes[0], problem, eps, 6), geometry.set_b(problem, eps)
        plot_set(b.shape, axes[0], role="witness", level=1)
        view.draw_set(axes[1], eps, pareto=False)
        for level in problem.evaluate(np.linspace(-3, 4, 701)).min(axis=0) + eps:
            marks.line(axes[1], [(-3, level), (4, level)], "witness", 2, ":")
        held = {"(A1)": a1, "(A2)": agree[0], "(A3)": not b.touches_edge and bool((b.q_norm > 1e-4).all())}
        names = "the closure formula", "the interior formula", "the boundary formula", "part (b)"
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
        "All three hold": {"case": names[0]},
    }
    controls: Controls = [
        Choice("case", "case", names, names[2]),
        Slider("factor", "ε times", 1, 0.8, 1.2, 0.01),
    ]
    questions: Questions = {
        "a nudge": Question(
            "Lower both tolerances by one per cent. Does the closure formula still fail?",
            lambda readout: yes_or_no(not readout.facts["(A2)"]),
            then={"factor": 0.99},
            options=["yes", "no"],
        )
    }
    captions = {"No (A1)": "A flat objective: no (A1)", "No (A2)": "A ghost: no (A2)"}
    return Explorer(
        "The assumptions of Lemma 3.6", controls, background, scene, presets, (1, 1), questions, captions
    )
