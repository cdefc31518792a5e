"""Explorers of lesson 8: Example 3.8, and what each assumption of Lemma 3.6 keeps out."""

import numpy as np

from .. import _ui as ui
from .. import geometry
from ..dominance import is_approximate
from ..plots import marks, plot_set
from ..plots.problem_plotter import ProblemPlotter
from ..problem import Problem
from ..search import search
from ._scenes import examples
from ._scenes.examples import ZERO_Q, cached_sample, example_plotter
from ._scenes.formatting import plural
from ._scenes.formula_rows import ROW_LEGEND, draw_rows, rows_background
from ._scenes.shared_controls import sample_size_slider, seed_slider

_MINIMISER = 2.0  # where the quartic of Example 3.8 is least


def isolated_point() -> ui.Explorer:
    """Show Example 3.8 and Figure 3: random search misses an isolated point of P_{Q,ε}.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps`: the tolerance, from 24 to 34 in steps of 0.25. The point is isolated at 27.
        - `n`: the number of points drawn, from 10 to 100,000.
        - `seed`: the seed of the random points, from 0 to 30.
        - `known`: whether the minimiser x = 2 is given to the archive first.
    """
    view = example_plotter("quartic")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0], k=1)
        return [
            ("set", "line", marks.SET_LABEL),
            ("set", "dot", "the archive, on the graph"),
            ("alert", "dot", "a member outside the set"),
            ("witness", "dotted", "lowest value seen + ε"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X = cached_sample(view.problem, s.n, s.seed)[0]
        X = np.vstack([[_MINIMISER], X]) if s.known else X
        F = view.problem.evaluate(X)
        shape = view.draw_set(axes[0], s.eps)
        kept = is_approximate(F, s.eps)
        members = np.hstack([X, F])[kept]
        outside = F[kept, 0] > view.problem.evaluate(_MINIMISER).item() + s.eps
        marks.line(axes[0], np.c_[view.decision_limits[0], [F.min() + s.eps] * 2], "witness", 2, ":")
        marks.scatter(axes[0], members[~outside], "set", 7)
        marks.dots(axes[0], members[outside], "alert", 11)
        in_left_valley = int((members[:, 0] < 0).sum())
        first = shape.components[0]
        label = "x*, a point of the set" if first.hi == first.lo else ""
        marks.label(axes[0], (first.lo, view.interval_height), label, (0, 8))
        if first.hi > first.lo:
            count = plural(in_left_valley, "member")
            verdict = f"The set has no isolated point. The archive has {count} in the left valley."
        elif in_left_valley:
            verdict = "The left valley has a member, but outside the set: it stays until a witness is seen."
        else:
            verdict = "−1 is in the set, and the archive has no member anywhere near it."
        distance = geometry.distances(X[kept], shape).from_set
        facts = {"the set": shape, "members": len(members), "dist(set, archive)": distance}
        return ui.Readout(verdict, facts)

    presets: ui.Presets = {
        "Example 3.8": {"eps": 27},
        "Many more points": {"eps": 27, "n": 100_000},
        "A little more ε": {"eps": 27.25},
    }
    controls: ui.Controls = [
        ui.Slider("eps", "ε", 27, 24, 34, 0.25),
        sample_size_slider(200, 10, 100_000, live=True),
        seed_slider(live=True),
        ui.Toggle("known", "the minimiser x = 2 comes first", True),
    ]
    questions = {
        "many more points": ui.Question(
            "Draw 500 times as many points. How large is dist(set, archive) then?",
            lambda readout: round(readout.facts["dist(set, archive)"], 2),
            on_reveal=presets["Many more points"],
        ),
        "an unknown minimiser": ui.Question(
            "Draw 5,000 points, without the minimiser. In what per cent of runs is a member near −1?",
            lambda _: round(100 * _share_of_runs_in_left_valley(view.problem, 27, n=5000, runs=1000)),
            start={"known": False, "n": 10},
            on_reveal={"n": 5000},
        ),
    }
    captions = {"Example 3.8": "A lone point: Example 3.8"}
    return ui.Explorer("The isolated point", controls, background, scene, presets, [1], questions, captions)


def _share_of_runs_in_left_valley(problem: Problem, eps: float, n: int, runs: int) -> float:
    """Return the share of seeds whose archive has a member with x < 0."""
    archives = (search(problem, eps, n, seed, progress=False) for seed in range(runs))
    return float(np.mean([(archive.X < 0).any() for archive in archives]))


_LOW_LIMITS, _DEEP_LIMITS = [(-3.1, 4.1), (-1.8, 10)], [(-3.1, 4.1), (-46, 30)]
# For each case: its problem with the tolerance at which the assumption fails, and its axis limits.
_CASES = {
    "all three hold": (examples.OPEN_ENDS, _LOW_LIMITS),
    "(A1) fails: a flat objective": (examples.FLAT, _LOW_LIMITS),
    "(A2) fails: a ghost point": (examples.ISOLATED_WEAK_POINT, _DEEP_LIMITS),
    "(A3) fails: a hilltop": (examples.LOCAL_MAXIMUM, _DEEP_LIMITS),
    "(A3) fails: a valley floor": (examples.LOCAL_MINIMUM, _DEEP_LIMITS),
    "(A3) fails: the edge of Q": (examples.RAMP, _LOW_LIMITS),
}


def assumptions() -> ui.Explorer:
    """Show which conclusions of Lemma 3.6 fail without each of its assumptions (A1), (A2) and (A3).

    Returns
    -------
    Explorer
        Its controls are:

        - `case`: the problem, "all three hold", "(A1) fails: a flat objective", "(A2) fails: a ghost point",
          "(A3) fails: a hilltop", "(A3) fails: a valley floor" or "(A3) fails: the edge of Q".
        - `factor`: what the case's tolerance is multiplied by, from 0.8 to 1.2 in steps of 0.01.

    Examples
    --------
    >>> explorer = assumptions()
    >>> explorer.set(case="(A3) fails: a valley floor")
    >>> explorer.readout.verdict
    'What fails: part (b).'
    """
    cases = {
        name: (ProblemPlotter(case.problem, limits), np.array(case.eps, float))
        for name, (case, limits) in _CASES.items()
    }

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view, eps = cases[s.case]
        view.draw_decision_space(axes[1], len(eps), f"the objectives; ε is a multiple of {ui.fmt(eps)}")
        axes[1].set_ylabel("")
        rows_background(axes[0], -3, 4, 6)
        return [
            *ROW_LEGEND,
            ("alert", "hollow", "here they differ"),
            ("witness", "dotted", "lowest value + ε"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view, eps = cases[s.case]
        problem, eps = view.problem, eps * s.factor
        shape, agree = draw_rows(axes[0], problem, eps, 6)
        b = geometry.set_b(problem, eps)
        plot_set(b.shape, axes[0], role="witness", level=1)
        view.draw_set(axes[1], eps, pareto=False)
        for level in problem.evaluate(np.linspace(-3, 4, 701)).min(axis=0) + eps:
            marks.line(axes[1], [(-3, level), (4, level)], "witness", 2, ":")
        conclusions = "the closure formula", "the interior formula", "the boundary formula", "part (b)"
        failed = [name for name, holds in zip(conclusions, agree, strict=True) if not holds]
        verdict = f"What fails: {', '.join(failed)}." if failed else "Every conclusion of Lemma 3.6 holds."
        facts = {
            "ε": eps,
            "the set": shape,
            # For ε = 0, the closure formula describes the weakly Pareto points.
            "(A1)": geometry.formula_sets(problem, 0).closure == view.pareto,
            "(A2)": agree[0],
            "(A3)": not b.touches_edge and bool((b.q_norm > ZERO_Q).all()),
            "B": b.shape,
            "|q| on B": b.q_norm.round(2) if len(b.q_norm) else "none",
        }
        return ui.Readout(verdict, facts)

    all_hold, flat, ghost, hilltop, valley_floor, edge = cases
    presets: ui.Presets = {
        "No (A1)": {"case": flat},
        "No (A2)": {"case": ghost},
        "Hilltop": {"case": hilltop},
        "Valley floor": {"case": valley_floor},
        "Edge of Q": {"case": edge},
        "All three hold": {"case": all_hold},
    }
    controls: ui.Controls = [
        ui.Choice("case", "case", list(cases), ghost),
        ui.Slider("factor", "ε times", 1, 0.8, 1.2, 0.01),
    ]
    questions = {
        "a nudge": ui.Question(
            "Lower both tolerances by one per cent. Does the closure formula still fail?",
            lambda readout: ui.yes_or_no(not readout.facts["(A2)"]),
            on_reveal={"factor": 0.99},
            options=["yes", "no"],
        )
    }
    captions = {"No (A1)": "A flat objective: no (A1)", "No (A2)": "A ghost: no (A2)"}
    title = "The assumptions of Lemma 3.6"
    return ui.Explorer(title, controls, background, scene, presets, (1, 1), questions, captions)
