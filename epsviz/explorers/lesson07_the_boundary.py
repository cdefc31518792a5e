"""Explorers of lesson 7: the boundary, Lemma 3.6 and Remark 3.7."""

from collections.abc import Generator, Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .. import geometry
from .._ui import (
    Controls,
    Explorer,
    ExportHints,
    Outcome,
    Point,
    Presets,
    Question,
    Questions,
    Readout,
    State,
    Step,
    claim,
    control_groups,
    premise,
    show,
)
from .._utils.aliases import FloatArray
from ..descent import ascent_direction
from ..geometry import Standing
from ..geometry.neighbourhoods import reach
from ..geometry.sets import on_line
from ..plots import marks, plot_set
from ..plots.marks import SET
from ..problem import Problem
from . import _user
from ._scenes import membership
from ._scenes.common import Keys, Panels, eps_of, eps_sliders, plane_probe, spaces
from ._scenes.formula_rows import ROW_KEYS, draw_rows, formula_facts, rows_background
from ._scenes.objective_graphs import (
    ARCH,
    CLOSED_END,
    FLAT,
    GHOST,
    GRID,
    HILLTOP,
    JUMP,
    OPEN_ENDS,
    RAMP,
    ROUNDING,
    VALLEY_FLOOR,
    WIDEST,
    Case,
    Graphs,
    closing_in,
    proof_on_graphs,
)


def line_formulas(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """The three formulas of (5) beside the true closure, interior and boundary, in one variable.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.formulas(problem, eps)
    view = spaces("parabolas 5")

    def background(axes: Panels, s: State) -> Keys:
        rows_background(axes[0], -5, 5, 5)
        view.objective_space(axes[1])
        return [*ROW_KEYS, ("pareto", "line", "front"), ("witness", "dotted", "front + ε"), membership.CONE]

    def scene(axes: Panels, s: State) -> Readout:
        eps, found = eps_of(s), geometry.verdict(view.problem, eps_of(s), s.x)
        shape, _ = draw_rows(axes[0], view.problem, eps, 5)
        plot_set(geometry.set_b(view.problem, eps).shape, axes[0], role="witness", level=1)
        marks.line(axes[0], [(s.x, -0.5), (s.x, 4.5)], "probe", 1.5)
        view.draw_image(axes[1], eps, shape)
        membership.draw_comparison(axes[1], found, eps)
        readout = membership.explain(view, found, eps, {"the set": shape})
        return replace(readout, facts=readout.facts | formula_facts(view.problem, found))

    presets: Presets = {
        "The open end": {"x": -4},
        "The closed end": {"x": 2.25},
        "Example 3.4(b)": {"eps2": 1, "x": 2},
    }
    probe = Point(
        "x", "x", 2.25, [(-5, 5)], 0.125, -0.5, lambda s: membership.ends(view, eps_of(s)), refines=True
    )
    questions: Questions = {
        "the set B": Question(
            "B holds one point now. How many does it hold when ε₂ is lowered from 9 to 4?",
            lambda _: len(geometry.set_b(view.problem, (1, 4)).points),
            then={"eps2": 4, "x": 2},
        )
    }
    controls: Controls = [*eps_sliders((1, 9), 10, 0.25), probe]
    captions = {"Example 3.4(b)": "Two open ends: Example 3.4(b)"}
    return Explorer(
        "Formula (5) on a line", controls, background, scene, presets, (3, 2), questions, captions
    )


def plane_formulas(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """The three formulas of (5) at a point of the plane, and the boundary as the front moved by ε.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.formulas(problem, eps)
    view = spaces("centres")

    def background(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        view.objective_space(axes[1])
        return [
            ("set", "area", SET),
            ("set", "dashed", "open edge"),
            ("witness", "line", "closed edge: the set B"),
            ("pareto", "line", "Pareto set, front"),
            ("witness", "dotted", "front + ε"),
            ("witness", "dot", "strongest rival y"),
            membership.CONE,
        ]

    def scene(axes: Panels, s: State) -> Readout:
        eps, found = eps_of(s), geometry.verdict(view.problem, eps_of(s), s.x)
        view.draw_set(axes[0], eps, s.draft)
        marks.outline(axes[0], view.in_view(axes[0], eps, s.draft).closed_boundary, "witness", 4)
        membership.draw_witness(axes[0], view, found, eps)
        view.draw_image(axes[1], eps)
        membership.draw_comparison(axes[1], found, eps)
        readout = membership.explain(view, found, eps, {})
        return replace(readout, facts=readout.facts | formula_facts(view.problem, found))

    presets: Presets = {
        "On a side": {"x": (0.25, 1)},
        "On a cap": {"x": (2, 0)},
        "Where they meet": {"x": (1, 1)},
        "Unequal ε": {"eps1": 0.25, "eps2": 2},
    }
    along_a_side = [(x1, 1) for x1 in (-1, -0.5, 0, 0.75)]
    round_a_cap = [
        (1 + a, side * b) for a, b in ((0.28, 0.96), (0.6, 0.8), (0.8, 0.6), (0.96, 0.28)) for side in (1, -1)
    ]
    export_hints = ExportHints(control_groups("x", "eps1 eps2"), {"x": along_a_side + round_a_cap})
    return Explorer(
        "Formula (5) in the plane",
        [*eps_sliders((1, 1), 3, 0.125), plane_probe((0.5, 1))],
        background,
        scene,
        presets,
        (3, 2),
        export_hints=export_hints,
    )


_FLAT_Q = 1e-4  # a q that is shorter than this is zero, but for the error of finite differences
_SMOOTH, _JUMPING = "two parabolas", "F is not continuous: a jump"
_GHOST, _HILLTOP = "a ghost point: (A2) fails", "a hilltop: (A3) fails"
_EDGE, _FLOOR = "the edge of Q: (A3) fails", "a valley floor: (A3) fails"
_RIVAL_KEY = ("witness", "dot", "a challenger y")
_BEYOND_KEY = ("rest", "hollow", "not in Q")


def _sides(case: Case, y: float, x: float) -> str:
    return f"F(y) + ε = {show(case.lifted(y).round(3))} and F(x) = {show(case.values(x).round(3))}"


def _slope_reach(case: Case, x: float, side: float, sign: int) -> float:
    """Find how far to one side of x every objective is higher (sign +1) or lower (sign −1) than at x."""
    return reach(lambda u: (sign * (case.values(u) - case.values(x)) > 0).all(axis=1), x, side, WIDEST)


def _step_along_q(pen: Graphs, x: float, sign: int) -> Generator[Step, None, FloatArray]:
    """Make the two claims that let a proof walk from a point of B along +q or −q.

    Return points of the walk that close in on x, or none if a claim fails.
    """
    case, way, change = pen.case, "+q" if sign > 0 else "−q", "rises" if sign > 0 else "falls"
    q = ascent_direction(case.problem.gradients(x)).item()
    side = sign * np.sign(q)
    moves = abs(q) > _FLAT_Q
    walk = closing_in(x, side * _slope_reach(case, x, side, sign)) if moves else np.empty(0)
    allowed = case.problem.is_feasible(walk)
    pen.points(walk[allowed], "other", 9)
    pen.points(walk[~allowed], "rest", 8, hollow=True)
    yield claim(
        f"q(x) ≠ 0, so every objective {change} along {way}(x).",
        "that q is not 0 on B, one half of assumption (A3)",
        moves,
        f"q(x) = {q:.3g}. The marked points close in on x from that side.",
        "q(x) = 0. The graph is flat at x, and we have no direction to step in.",
    )
    if not moves:
        return walk

    pen.edges_of_q()
    yield claim(
        "For short enough steps these points are designs: they lie in Q.",
        "that B keeps off the edge of Q, the other half of (A3)",
        allowed.any(),
        "x is not on the edge of Q = [−3, 4].",
        f"x is on the edge of Q = [−3, 4], and {way} leads out of it. What lies there does not count.",
    )
    return walk[allowed]


def closure_proof() -> Explorer:
    """The proof of the first line of formula (5): the closure holds the points that nothing beats."""

    def beaten(pen: Graphs, x: float) -> Iterator[Step]:
        case, y = pen.case, pen.case.rival(x)
        yield claim(
            "First case: some y beats x, that is F(y) + ε < F(x).",
            "nothing yet",
            (case.lifted(y) < case.values(x)).all(),
            f"{_sides(case, y, x)}. For the other case, drag x to an end of the set.",
            f"{_sides(case, y, x)}.",
        )
        r = case.radius(lambda u: (case.lifted(y) < case.values(u)).all(axis=1), x)
        r /= 2  # the widest would reach up to the set, and seem to touch it
        pen.neighbourhood(x, r, "probe", "U" * bool(r))
        yield claim(
            "The same y beats every point of a neighbourhood U of x.",
            "F is continuous, so strict inequalities survive a small move",
            r,
            f"Within {r:.2g} of x, every graph stays above its dotted level.",
            "Right beside x the graph drops below the dotted level.",
        )
        if r:
            pen.subset(case.shape.closure(), "other", "closure")
            yield claim(
                "U misses the set, so x is not in the closure.",
                "the meaning of “closure”",
                x not in case.shape.closure(),
                f"The closure is {case.shape.closure()}.",
                "x is in the closure.",
            )

    def unbeaten(pen: Graphs, x: float) -> Iterator[Step]:
        case, inside = pen.case, x in pen.case.shape
        yield Step(
            "Second case: nothing beats x. We seek points of the set near it.",
            "nothing yet",
            Outcome.HOLDS,
            f"The strongest rival has {_sides(case, case.rival(x), x)}.",
        )
        offset = 0 if inside else max((side * _slope_reach(case, x, side, -1) for side in (1, -1)), key=abs)
        lower = closing_in(x, offset)
        pen.points(lower if offset else [], "other", 9)
        yield claim(
            "Either x is in the set, or small steps from x lower every objective.",
            "a way downhill, for which the paper puts its assumption (A2)",
            inside or offset,
            "x is in the set." if inside else "x is out, and the green points are lower in every panel.",
            "x is out, and a step to either side raises an objective.",
        )
        if inside or offset:
            pen.subset(case.shape.closure(), "other", "closure")
            yield claim(
                "Such lower points are clear, or x would be beaten. So x is in the closure.",
                "a challenger of a lower point would beat x",
                case.shape.contains(lower).all(),
                "x is in the set, and so in its closure."
                if inside
                else "All the green points are in the set.",
                "Some green point is not in the set.",
            )

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        pen.rival(pen.case.rival(s.x))
        return (beaten if pen.case.verdict(s.x).standing == Standing.BEATEN else unbeaten)(pen, s.x)

    cases = {_SMOOTH: (OPEN_ENDS, 2.625), _JUMPING: (JUMP, -1), _GHOST: (GHOST, -1)}
    presets: Presets = {
        "An open end": {"x": 2, "step": 3},
        "With a jump": {"case": _JUMPING, "step": 2},
        "A ghost point": {"case": _GHOST, "step": 2},
    }
    keys = [("witness", "dot", "strongest rival y"), ("other", "dot", "lower than x")]
    return proof_on_graphs("Proof: the closure", 3, cases, argument, presets, keys)


def _is_apex(pen: Graphs, x: float, uses: str) -> Step:
    """Make the premise that x is in the set and has a challenger, and draw that challenger."""
    case, standing = pen.case, pen.case.verdict(x).standing
    if standing != Standing.CLEAR:
        pen.rival(case.rival(x))
    settled = (
        "x is clear, and so interior by lesson 5" if standing == Standing.CLEAR else "x is not in the set"
    )
    return premise(
        "Let x be in the set and have a challenger y. Then F(y) + ε = F(x).",
        uses,
        standing == Standing.EQUAL,
        f"{_sides(case, case.rival(x), x)}.",
        f"{settled}, so there is nothing to prove. Try a filled end of the set inside Q.",
    )


def interior_proof() -> Explorer:
    """The proof of the second line of formula (5): a point with a challenger is not interior."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x, y = pen.case, s.x, pen.case.rival(s.x)
        yield (first := _is_apex(pen, x, "any other challenger would be a witness"))
        if not first.holds:
            return

        pen.subset(on_line(geometry.pareto_set(case.problem)), "pareto", "Pareto set")
        yield claim(
            "y is a Pareto point, so x is in B.",
            "a design that dominated y would be a witness against x",
            y in geometry.pareto_set(case.problem),
            f"y = {y:g}, and the Pareto set is {geometry.pareto_set(case.problem)}.",
            f"y = {y:g} is dominated.",
        )

        higher = yield from _step_along_q(pen, x, +1)
        if len(higher):
            pen.wipe()
            pen.rival(y)
            pen.points(higher, "alert", 11, zorder=5)
            yield claim(
                "y beats all these points. So outsiders close in on x: it is not interior.",
                "F(y) + ε = F(x), and they are higher than x",
                not case.shape.contains(higher).any(),
                "Each cross is above the dotted level in every panel, and outside the set.",
                "Some of them are in the set.",
            )

    cases = {_SMOOTH: (CLOSED_END, 2.25), _HILLTOP: (HILLTOP, 0), _EDGE: (RAMP, 4)}
    presets: Presets = {
        "To the end": {"step": 5},
        "A hilltop": {"case": _HILLTOP, "step": 3},
        "The edge of Q": {"case": _EDGE, "step": 4},
    }
    keys = [_RIVAL_KEY, ("other", "dot", "along +q"), ("alert", "dot", "outsiders"), _BEYOND_KEY]
    return proof_on_graphs("Proof: the interior", 5, cases, argument, presets, keys)


def boundary_proof() -> Explorer:
    """The proof of the third line of formula (5): the boundary holds the borderline points."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x, standing = pen.case, s.x, pen.case.verdict(s.x).standing
        pareto = on_line(geometry.pareto_set(case.problem))
        # The proof has to work for any challenger, so take the one that is worst in sum.
        challengers = np.r_[case.rival(x), GRID[case.challenges(GRID, x)]]
        y = challengers[case.values(challengers).sum(axis=1).round(6).argmax()]

        pen.rival(case.rival(x))
        pen.subset(case.shape.closure(), "other", "closure")
        beaten, in_closure = standing == Standing.BEATEN, x in case.shape.closure()
        found = f"x is {'' if beaten else 'not '}beaten, and {'in' if in_closure else 'outside'} the closure."
        text = "x is in the closure exactly if nothing beats it."
        yield (
            step := claim(text, "the closure formula, and with it (A2)", beaten != in_closure, found, found)
        )
        if not step.holds:
            return

        pen.wipe()
        pen.rival(case.rival(x))
        pen.subset(case.shape.interior(), "other", "interior")
        clear, interior = standing == Standing.CLEAR, x in case.shape.interior()
        found = f"x has {'no' if clear else 'a'} challenger, and is {'' if interior else 'not '}interior."
        text = "x is not interior exactly if it has a challenger."
        yield (step := claim(text, "the interior formula, and with it (A3)", clear == interior, found, found))
        if not step.holds:
            return

        borderline = not beaten and not clear
        pen.wipe()
        pen.rival(y if borderline else case.rival(x))
        pen.subset(case.shape.boundary(), "other", "boundary")
        if borderline:
            pen.stretches(np.repeat(case.challenges(GRID, x)[:, None], len(case.eps), axis=1), "witness")
        yield premise(
            "So the boundary is the borderline points. Let y challenge such an x.",
            "the boundary is the closure without the interior",
            borderline,
            f"y = {y:g} has {_sides(case, y, x)}.",
            "x is not on the boundary. Drag it to an end of the set inside Q.",
        )
        if not borderline:
            return

        pen.wipe()
        pen.rival(y)
        pen.subset(pareto, "pareto", "Pareto set")
        yield claim(
            "y is weakly Pareto, or x would be beaten. So y is a Pareto point.",
            "that every weakly Pareto point is a Pareto point: assumption (A1)",
            y in pareto,
            f"The Pareto set is {pareto}.",
            f"y = {y:g} is only weakly Pareto. The Pareto set is {pareto}. The next step repairs this.",
        )

        nowhere_worse = np.r_[y, GRID[(case.values(GRID) <= case.values(y) + ROUNDING).all(axis=1)]]
        p = nowhere_worse[case.values(nowhere_worse).sum(axis=1).round(6).argmin()]
        pen.wipe()
        pen.rival(p, "p")
        pen.subset(pareto, "pareto", "Pareto set")
        yield claim(
            "Even without (A1): a Pareto point p with F(p) ≤ F(y) challenges x too.",
            "Q is compact and F is continuous",
            p in pareto and (case.lifted(p) <= case.lifted(y) + ROUNDING).all(),
            f"p = {p:g} is a Pareto point, and F(p) + ε = {show(case.lifted(p).round(3))}.",
            "No such p was found.",
        )

    flat = "a flat objective: (A1) fails"
    cases = {_SMOOTH: (OPEN_ENDS, 2), flat: (FLAT, -2), _GHOST: (GHOST, -1), _HILLTOP: (HILLTOP, 0)}
    presets: Presets = {
        "To the end": {"step": 5},
        "A flat objective": {"case": flat, "step": 4},
        "A ghost point": {"case": _GHOST},
        "A hilltop": {"case": _HILLTOP, "step": 2},
    }
    return proof_on_graphs(
        "Proof: the boundary", 5, cases, argument, presets, [("witness", "dot", "a rival")]
    )


def thickness_proof() -> Explorer:
    """The proof of Lemma 3.6(b): interior points come as near as we like to every point of the set."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x = pen.case, s.x
        yield (first := _is_apex(pen, x, "as for the interior: such an x is in B"))
        if not first.holds:
            return

        lower = yield from _step_along_q(pen, x, -1)
        if len(lower):
            pen.points(lower, "set", 11, zorder=5)
            yield claim(
                "These points are clear, hence interior, and they close in on x.",
                "a challenger of a lower point would be a witness against x",
                case.shape.interior().contains(lower).all(),
                f"The blue points lie in the interior, {case.shape.interior()}.",
                "Some of them are not interior.",
            )

    arch = "an arch cut off by the edge of Q: (A3) fails"
    cases = {_SMOOTH: (CLOSED_END, 2.25), _FLOOR: (VALLEY_FLOOR, -1), arch: (ARCH, 4)}
    presets: Presets = {
        "To the end": {"step": 4},
        "A valley floor": {"case": _FLOOR, "step": 2},
        "An arch": {"case": arch, "step": 3},
    }
    keys = [_RIVAL_KEY, ("other", "dot", "steps along −q"), _BEYOND_KEY]
    return proof_on_graphs("Proof: no part of the set is thin", 4, cases, argument, presets, keys)
