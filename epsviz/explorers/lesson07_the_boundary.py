"""Explorers of lesson 7: the boundary, Lemma 3.6 and Remark 3.7.

In the text that the reader sees, y *challenges* x if F(y) + ε ≤ F(x), which is weak −ε-dominance, and *beats*
x if F(y) + ε < F(x), which is strict −ε-dominance. A point is *clear* if nothing challenges it.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator

import numpy as np

from .. import _ui as ui
from .. import geometry
from .._utils.aliases import FloatArray, ToleranceLike
from ..descent import ascent_direction
from ..geometry import IntervalSet, Standing
from ..geometry.neighbourhoods import one_sided_radius
from ..geometry.sets import as_interval_set, as_region
from ..plots import marks, plot_set
from ..problem import Problem
from ._scenes import examples, membership
from ._scenes.examples import GRID, MAX_RADIUS, ROUNDING, ZERO_Q, ProofExample, example_plotter
from ._scenes.formula_rows import ROW_LEGEND, draw_rows, formula_readout, rows_background
from ._scenes.objective_graphs import GraphPlotter, converging_sequence, proof_on_graphs
from ._scenes.shared_controls import draggable_x_1d, draggable_x_2d, eps_sliders, read_eps
from ._user import is_user_problem, set_explorers


def line_formulas(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show the closure, interior and boundary of P_{Q,ε} beside what formula (5) gives, in one variable.

    The problem is Example 3.4(b) on [−5, 5]. The set B of assumption (A3) is drawn too.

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

        - `eps1`, `eps2`: the tolerances, from 0 to 10 in steps of 0.25.
        - `x`: the point to test, from −5 to 5.

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.

    Examples
    --------
    >>> explorer = line_formulas()
    >>> explorer.set(x=-4)
    >>> explorer.readout.facts["on the boundary"], explorer.readout.facts["in B"]
    (True, False)
    """
    if is_user_problem(problem, eps):
        return set_explorers.formulas(problem, eps)
    view = example_plotter("parabolas 5")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        rows_background(axes[0], -5, 5, 5)
        view.draw_objective_space(axes[1])
        return [
            *ROW_LEGEND,
            ("pareto", "line", "front"),
            ("witness", "dotted", "front + ε"),
            membership.CONE_ENTRY,
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps = read_eps(s)
        result = geometry.verdict(view.problem, eps, s.x)
        shape, _ = draw_rows(axes[0], view.problem, eps, 5)
        plot_set(geometry.set_b(view.problem, eps).shape, axes[0], role="witness", level=1)
        marks.line(axes[0], [(s.x, -0.5), (s.x, 4.5)], "probe", 1.5)
        view.draw_image(axes[1], eps, shape)
        membership.draw_comparison(axes[1], result, eps)
        return formula_readout(view, result, eps, shape)

    presets: ui.Presets = {
        "The open end": {"x": -4},
        "The closed end": {"x": 2.25},
        "Example 3.4(b)": {"eps2": 1, "x": 2},
    }
    questions = {
        "the set B": ui.Question(
            "B holds one point now. How many does it hold when ε₂ is lowered from 9 to 4?",
            lambda _: len(geometry.set_b(view.problem, (1, 4)).points),
            on_reveal={"eps2": 4, "x": 2},
        )
    }
    controls: ui.Controls = [*eps_sliders((1, 9), 10, 0.25), draggable_x_1d(2.25, -0.5, lambda _: view)]
    captions = {"Example 3.4(b)": "Two open ends: Example 3.4(b)"}
    title = "Formula (5) on a line"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2), questions, captions)


def plane_formulas(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show what formula (5) says of a point of the plane, and the boundary as the front moved by ε.

    The problem is `problems.two_centres`. As in Remark 3.7, only part of the boundary belongs to the set.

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

        - `eps1`, `eps2`: the tolerances, from 0 to 3 in steps of 0.125.
        - `x`: the point to test, a point of [−3, 3] × [−2, 2].

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    if is_user_problem(problem, eps):
        return set_explorers.formulas(problem, eps)
    view = example_plotter("centres")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0])
        view.draw_objective_space(axes[1])
        return [
            ("set", "area", marks.SET_LABEL),
            ("set", "dashed", "open edge"),
            ("witness", "line", "closed edge: the set B"),
            ("pareto", "line", "Pareto set, front"),
            ("witness", "dotted", "front + ε"),
            ("witness", "dot", "strongest rival y"),
            membership.CONE_ENTRY,
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps = read_eps(s)
        result = geometry.verdict(view.problem, eps, s.x)
        view.draw_set(axes[0], eps, s.draft)
        visible = as_region(view.set_in_view(axes[0], eps, s.draft))
        marks.outline(axes[0], visible.closed_boundary, "witness", 4)
        membership.draw_witness(axes[0], view, result, eps)
        view.draw_image(axes[1], eps)
        membership.draw_comparison(axes[1], result, eps)
        return formula_readout(view, result, eps)

    presets: ui.Presets = {
        "On a side": {"x": (0.25, 1)},
        "On a cap": {"x": (2, 0)},
        "Where they meet": {"x": (1, 1)},
        "Unequal ε": {"eps1": 0.25, "eps2": 2},
    }
    along_a_side = [(x1, 1) for x1 in (-1, -0.5, 0, 0.75)]
    on_unit_circle = (0.28, 0.96), (0.6, 0.8), (0.8, 0.6), (0.96, 0.28)
    round_a_cap = [(1 + a, side * b) for a, b in on_unit_circle for side in (1, -1)]
    hints = ui.ExportHints(ui.control_groups("x", "eps1 eps2"), {"x": along_a_side + round_a_cap})
    controls: ui.Controls = [*eps_sliders((1, 1), 3, 0.125), draggable_x_2d((0.5, 1))]
    title = "Formula (5) in the plane"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2), export_hints=hints)


_CONTINUOUS, _DISCONTINUOUS = "two parabolas", "F is not continuous: a jump"
_GHOST, _HILLTOP = "a ghost point: (A2) fails", "a hilltop: (A3) fails"
_EDGE, _FLOOR = "the edge of Q: (A3) fails", "a valley floor: (A3) fails"
_Y_ENTRY = ("witness", "dot", "a challenger y")
_INFEASIBLE_ENTRY = ("rest", "hollow", "not in Q")


def _format_comparison(case: ProofExample, y: float, x: float) -> str:
    return (
        f"F(y) + ε = {ui.fmt(case.values_plus_eps(y).round(3))} and F(x) = {ui.fmt(case.values(x).round(3))}"
    )


def _monotone_distance(case: ProofExample, x: float, side: float, sign: int) -> float:
    """Return how far to one side of x every objective is higher (sign +1) or lower (sign −1) than at x."""
    return one_sided_radius(
        lambda u: (sign * (case.values(u) - case.values(x)) > 0).all(axis=1), x, side, MAX_RADIUS
    )


def _step_along_q(graphs: GraphPlotter, x: float, sign: int) -> Generator[ui.ProofStep, None, FloatArray]:
    """Yield the two claims of (A3), which let a proof step from a point x of B along +q or −q, by `sign`.

    Return points of Q in that direction that converge to x.
    """
    case = graphs.case
    direction, change = ("+q", "rises") if sign > 0 else ("−q", "falls")
    q = ascent_direction(case.problem.gradients(x)).item()
    side = sign * np.sign(q)
    nonzero = abs(q) > ZERO_Q
    walk = converging_sequence(x, side * _monotone_distance(case, x, side, sign)) if nonzero else np.empty(0)
    feasible = case.problem.is_feasible(walk)
    graphs.points(walk[feasible], "other", 9)
    graphs.points(walk[~feasible], "rest", 8, hollow=True)
    yield ui.claim(
        f"q(x) ≠ 0, so every objective {change} along {direction}(x).",
        "that q is not 0 on B, one half of assumption (A3)",
        nonzero,
        f"q(x) = {q:.3g}. The marked points close in on x from that side.",
        "q(x) = 0. The graph is flat at x, and we have no direction to step in.",
    )

    graphs.edges_of_q()
    yield ui.claim(
        "For short enough steps these points are designs: they lie in Q.",
        "that B keeps off the edge of Q, the other half of (A3)",
        feasible.any(),
        "x is not on the edge of Q = [−3, 4].",
        f"x is on the edge of Q = [−3, 4], and {direction} leads out of it. What lies there does not count.",
    )
    return walk[feasible]


def _outside_closure_steps(graphs: GraphPlotter, x: float) -> Iterator[ui.ProofStep]:
    """Yield the proof that x is outside the closure if some y strictly −ε-dominates it."""
    case, y = graphs.case, graphs.case.witness(x)
    yield ui.claim(
        "First case: some y beats x, that is F(y) + ε < F(x).",
        "nothing yet",
        (case.values_plus_eps(y) < case.values(x)).all(),
        f"{_format_comparison(case, y, x)}. For the other case, drag x to an end of the set.",
        f"{_format_comparison(case, y, x)}.",
    )
    r = case.radius(lambda u: (case.values_plus_eps(y) < case.values(u)).all(axis=1), x)
    r /= 2  # the widest would reach up to the set, and seem to touch it
    graphs.neighbourhood(x, r, "probe", "U")
    yield ui.claim(
        "The same y beats every point of a neighbourhood U of x.",
        "F is continuous, so strict inequalities survive a small move",
        r,
        f"Within {r:.2g} of x, every graph stays above its dotted level.",
        "Right beside x the graph drops below the dotted level.",
    )

    graphs.subset(case.shape.closure(), "other", "closure")
    yield ui.claim(
        "U misses the set, so x is not in the closure.",
        "the meaning of “closure”",
        x not in case.shape.closure(),
        f"The closure is {case.shape.closure()}.",
        "x is in the closure.",
    )


def _in_closure_steps(graphs: GraphPlotter, x: float) -> Iterator[ui.ProofStep]:
    """Yield the proof that x is in the closure if it is −ε weak Pareto (Definition 3.2)."""
    case, inside = graphs.case, x in graphs.case.shape
    yield ui.ProofStep(
        "Second case: nothing beats x. We seek points of the set near it.",
        "nothing yet",
        ui.Outcome.HOLDS,
        f"The strongest rival has {_format_comparison(case, case.witness(x), x)}.",
    )
    offset = 0 if inside else max((side * _monotone_distance(case, x, side, -1) for side in (1, -1)), key=abs)
    lower = converging_sequence(x, offset)
    graphs.points(lower if offset else [], "other", 9)
    yield ui.claim(
        "Either x is in the set, or small steps from x lower every objective.",
        "a way downhill, for which the paper puts its assumption (A2)",
        inside or offset,
        "x is in the set." if inside else "x is out, and the green points are lower in every panel.",
        "x is out, and a step to either side raises an objective.",
    )

    graphs.subset(case.shape.closure(), "other", "closure")
    yield ui.claim(
        "Such lower points are clear, or x would be beaten. So x is in the closure.",
        "a challenger of a lower point would beat x",
        case.shape.contains(lower).all(),
        "x is in the set, and so in its closure." if inside else "All the green points are in the set.",
        "Some green point is not in the set.",
    )


def closure_proof() -> ui.Explorer:
    """Step through the proof of the formula for the closure, the first line of (5) in Lemma 3.6(a).

    A point x is in the closure of P_{Q,ε} exactly if no y has F(y) + ε < F(x).

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 3.
        - `case`: the problem, "two parabolas", "F is not continuous: a jump" or "a ghost point: (A2) fails".
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """

    def argument(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
        graphs.witness(graphs.case.witness(s.x))
        if graphs.case.verdict(s.x).standing == Standing.BEATEN:
            return _outside_closure_steps(graphs, s.x)
        return _in_closure_steps(graphs, s.x)

    cases = {
        _CONTINUOUS: (examples.OPEN_ENDS, 2.625),
        _DISCONTINUOUS: (examples.JUMP, -1),
        _GHOST: (examples.ISOLATED_WEAK_POINT, -1),
    }
    presets: ui.Presets = {
        "An open end": {"x": 2, "step": 3},
        "With a jump": {"case": _DISCONTINUOUS, "step": 2},
        "A ghost point": {"case": _GHOST, "step": 2},
    }
    legend = [("witness", "dot", "strongest rival y"), ("other", "dot", "lower than x")]
    return proof_on_graphs("Proof: the closure", 3, cases, argument, presets, legend)


def _in_b_premise(graphs: GraphPlotter, x: float, uses: str) -> ui.ProofStep:
    """Return the premise that x is in B, so that F(y) + ε = F(x) for some y, and draw that y."""
    case, standing = graphs.case, graphs.case.verdict(x).standing
    if standing == Standing.CLEAR:
        reason = "x is clear, and so interior by lesson 5"
    else:
        reason = "x is not in the set"
        graphs.witness(case.witness(x))
    return ui.premise(
        "Let x be in the set and have a challenger y. Then F(y) + ε = F(x).",
        uses,
        standing == Standing.EQUAL,
        f"{_format_comparison(case, case.witness(x), x)}.",
        f"{reason}, so there is nothing to prove. Try a filled end of the set inside Q.",
    )


def interior_proof() -> ui.Explorer:
    """Step through the proof of the formula for the interior, the second line of (5) in Lemma 3.6(a).

    A point x is not interior to P_{Q,ε} if some y has F(y) + ε ≤ F(x). `clear_point_proof` has the converse.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 5.
        - `case`: the problem, "two parabolas", "a hilltop: (A3) fails" or "the edge of Q: (A3) fails".
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """

    def argument(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
        case, x, y = graphs.case, s.x, graphs.case.witness(s.x)
        yield _in_b_premise(graphs, x, "any other challenger would be a witness")

        pareto = as_interval_set(geometry.pareto_set(case.problem))
        graphs.subset(pareto, "pareto", "Pareto set")
        yield ui.claim(
            "y is a Pareto point, so x is in B.",
            "a design that dominated y would be a witness against x",
            y in pareto,
            f"y = {y:g}, and the Pareto set is {pareto}.",
            f"y = {y:g} is dominated.",
        )

        higher = yield from _step_along_q(graphs, x, +1)

        graphs.clear()
        graphs.witness(y)
        graphs.points(higher, "alert", 11, zorder=5)
        yield ui.claim(
            "y beats all these points. So outsiders close in on x: it is not interior.",
            "F(y) + ε = F(x), and they are higher than x",
            not case.shape.contains(higher).any(),
            "Each cross is above the dotted level in every panel, and outside the set.",
            "Some of them are in the set.",
        )

    cases = {
        _CONTINUOUS: (examples.CLOSED_END, 2.25),
        _HILLTOP: (examples.LOCAL_MAXIMUM, 0),
        _EDGE: (examples.RAMP, 4),
    }
    presets: ui.Presets = {
        "To the end": {"step": 5},
        "A hilltop": {"case": _HILLTOP, "step": 3},
        "The edge of Q": {"case": _EDGE, "step": 4},
    }
    legend = [_Y_ENTRY, ("other", "dot", "along +q"), ("alert", "dot", "outsiders"), _INFEASIBLE_ENTRY]
    return proof_on_graphs("Proof: the interior", 5, cases, argument, presets, legend)


def _redraw(
    graphs: GraphPlotter, y: float, shape: IntervalSet, name: str, role: str = "other", label: str = "y"
) -> None:
    """Start a new picture, with the point y under this `label`, the levels F(y) + ε, and one named set."""
    graphs.clear()
    graphs.witness(y, label)
    graphs.subset(shape, role, name)


def _boundary_steps(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
    """Yield the proof that the boundary points are those that are weakly but not strictly −ε-dominated."""
    case, x = graphs.case, s.x
    strictly_dominated = case.verdict(x).standing == Standing.BEATEN
    weakly_dominated = case.verdict(x).standing != Standing.CLEAR

    _redraw(graphs, case.witness(x), case.shape.closure(), "closure")
    in_closure = x in case.shape.closure()
    status = "beaten" if strictly_dominated else "not beaten"
    evidence = f"x is {status}, and {'in' if in_closure else 'outside'} the closure."
    text = "x is in the closure exactly if nothing beats it."
    uses = "the closure formula, and with it (A2)"
    yield ui.claim(text, uses, strictly_dominated != in_closure, evidence, evidence)
    if strictly_dominated == in_closure:
        return

    _redraw(graphs, case.witness(x), case.shape.interior(), "interior")
    interior = x in case.shape.interior()
    status = "a challenger" if weakly_dominated else "no challenger"
    evidence = f"x has {status}, and is {'' if interior else 'not '}interior."
    text = "x is not interior exactly if it has a challenger."
    uses = "the interior formula, and with it (A3)"
    yield ui.claim(text, uses, weakly_dominated != interior, evidence, evidence)
    if weakly_dominated == interior:
        return

    # The proof has to work for any y that weakly −ε-dominates x, so take the one with the largest sum.
    on_grid = case.weakly_dominates(GRID, x)
    dominating = np.r_[case.witness(x), GRID[on_grid]]
    y = dominating[case.values(dominating).sum(axis=1).round(6).argmax()]
    on_boundary = weakly_dominated and not strictly_dominated
    _redraw(graphs, y if on_boundary else case.witness(x), case.shape.boundary(), "boundary")
    if on_boundary:
        graphs.highlight_graphs(np.repeat(on_grid[:, None], len(case.eps), axis=1), "witness")
    yield ui.premise(
        "So the boundary is the borderline points. Let y challenge such an x.",
        "the boundary is the closure without the interior",
        on_boundary,
        f"y = {y:g} has {_format_comparison(case, y, x)}.",
        "x is not on the boundary. Drag it to an end of the set inside Q.",
    )
    if on_boundary:
        yield from _pareto_point_steps(graphs, y)


def _pareto_point_steps(graphs: GraphPlotter, y: float) -> Iterator[ui.ProofStep]:
    """Yield the claims that y is a Pareto point, by (A1), and that without (A1) one can take its place."""
    case = graphs.case
    pareto = as_interval_set(geometry.pareto_set(case.problem))
    _redraw(graphs, y, pareto, "Pareto set", "pareto")
    yield ui.claim(
        "y is weakly Pareto, or x would be beaten. So y is a Pareto point.",
        "that every weakly Pareto point is a Pareto point: assumption (A1)",
        y in pareto,
        f"The Pareto set is {pareto}.",
        f"y = {y:g} is only weakly Pareto. The Pareto set is {pareto}. The next step repairs this.",
    )

    nowhere_worse = np.r_[y, GRID[(case.values(GRID) <= case.values(y) + ROUNDING).all(axis=1)]]
    p = nowhere_worse[case.values(nowhere_worse).sum(axis=1).round(6).argmin()]
    _redraw(graphs, p, pareto, "Pareto set", "pareto", label="p")
    yield ui.claim(
        "Even without (A1): a Pareto point p with F(p) ≤ F(y) challenges x too.",
        "Q is compact and F is continuous",
        p in pareto and (case.values_plus_eps(p) <= case.values_plus_eps(y) + ROUNDING).all(),
        f"p = {p:g} is a Pareto point, and F(p) + ε = {ui.fmt(case.values_plus_eps(p).round(3))}.",
        "No such p was found.",
    )


def boundary_proof() -> ui.Explorer:
    """Step through the proof of the formula for the boundary, the third line of (5) in Lemma 3.6(a).

    A point x is on the boundary of P_{Q,ε} exactly if some Pareto point p has F(p) + ε ≤ F(x), and none has
    F(p) + ε < F(x).

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 5.
        - `case`: the problem, "two parabolas", "a flat objective: (A1) fails", "a ghost point: (A2) fails" or
          "a hilltop: (A3) fails".
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """
    flat = "a flat objective: (A1) fails"
    cases = {
        _CONTINUOUS: (examples.OPEN_ENDS, 2),
        flat: (examples.FLAT, -2),
        _GHOST: (examples.ISOLATED_WEAK_POINT, -1),
        _HILLTOP: (examples.LOCAL_MAXIMUM, 0),
    }
    presets: ui.Presets = {
        "To the end": {"step": 5},
        "A flat objective": {"case": flat, "step": 4},
        "A ghost point": {"case": _GHOST},
        "A hilltop": {"case": _HILLTOP, "step": 2},
    }
    legend = [("witness", "dot", "a rival")]
    title = "Proof: the boundary"  # it goes on after (A1) has failed, to show that it can do without
    return proof_on_graphs(title, 5, cases, _boundary_steps, presets, legend, ends_at_failure=False)


def thickness_proof() -> ui.Explorer:
    """Step through the proof of Lemma 3.6(b): every point of P_{Q,ε} is a limit of interior points.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 4.
        - `case`: the problem, "two parabolas", "a valley floor: (A3) fails" or "an arch cut off by the edge
          of Q: (A3) fails".
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """

    def argument(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
        case, x = graphs.case, s.x
        yield _in_b_premise(graphs, x, "as for the interior: such an x is in B")

        lower = yield from _step_along_q(graphs, x, -1)

        graphs.points(lower, "set", 11, zorder=5)
        yield ui.claim(
            "These points are clear, hence interior, and they close in on x.",
            "a challenger of a lower point would be a witness against x",
            case.shape.interior().contains(lower).all(),
            f"The blue points lie in the interior, {case.shape.interior()}.",
            "Some of them are not interior.",
        )

    arch = "an arch cut off by the edge of Q: (A3) fails"
    cases = {
        _CONTINUOUS: (examples.CLOSED_END, 2.25),
        _FLOOR: (examples.LOCAL_MINIMUM, -1),
        arch: (examples.ARCH, 4),
    }
    presets: ui.Presets = {
        "To the end": {"step": 4},
        "A valley floor": {"case": _FLOOR, "step": 2},
        "An arch": {"case": arch, "step": 3},
    }
    legend = [_Y_ENTRY, ("other", "dot", "steps along −q"), _INFEASIBLE_ENTRY]
    return proof_on_graphs("Proof: no part of the set is thin", 4, cases, argument, presets, legend)
