"""Explorers of lesson 5: the set of Definition 3.3, the classical set and Lemma 3.9."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .. import geometry
from .._ui import (
    Choice,
    Controls,
    Explorer,
    ExportHints,
    Point,
    Presets,
    Question,
    Questions,
    Readout,
    Slider,
    State,
    Step,
    Toggle,
    claim,
    control_groups,
    guess_mark,
    premise,
    show,
)
from .._utils.aliases import BoolArray, FloatArray
from ..dominance import eps_dominates
from ..geometry import IntervalSet
from ..geometry.neighbourhoods import reach
from ..geometry.sets import in_plane
from ..plots import plot_set
from ..problem import Problem
from . import _user
from ._scenes import membership
from ._scenes.common import Keys, Panels, eps_of, eps_sliders, plane_probe, spaces
from ._scenes.objective_graphs import CLOSED_END, GRID, JUMP, WIDEST, Graphs, closing_in, proof_on_graphs

_CLOSED_ENDS = {
    (False, False): "neither",
    (True, False): "the left",
    (False, True): "the right",
    (True, True): "both",
}
_CLASSICAL = {"Lemma 3.9": "The classical set: Lemma 3.9"}


def quartic_set(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """Example 3.4(a): the set for one objective, with a point to test.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.the_set(problem, eps)
    view = spaces("quartic")
    probe = Point(
        "x",
        "x",
        0,
        view.decision[:1],
        0.05,
        view.rail,
        lambda s: membership.ends(view, np.array([s.eps])),
        refines=True,
    )
    presets: Presets = {
        "Example 3.4(a)": {"eps": 30},
        "A lone point": {"eps": 27, "x": -1},
        "They merge": {"eps": 32},
    }
    questions: Questions = {
        "the second valley": Question(
            "Lower ε to 27, so that the level is exactly f(−1) = −5. What is left of the left piece?",
            lambda readout: _left_piece(readout.facts["the set"]),
            then=presets["A lone point"],
            options=["nothing", "a single point", "a short interval"],
        )
    }
    return Explorer(
        "The set for one objective",
        [Slider("eps", "ε", 30, 0, 40, 0.5), probe],
        lambda axes, s: membership.background(axes, view, k=1),
        lambda axes, s: membership.scene(axes, view, np.array([s.eps]), s.x, s.draft),
        presets,
        [1],
        questions,
        {"Example 3.4(a)": "Two pieces: Example 3.4(a)"},
    )


def _left_piece(shape: IntervalSet) -> str:
    first = shape.components[0]
    if first.lo > 0:
        return "nothing"
    return "a single point" if first.lo == first.hi else "a short interval"


def parabolas_set(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """Example 3.4(b): the set for two parabolas, with a point to test and the classical set.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.the_set(problem, eps)
    views = {"[−3, 3]": spaces("parabolas 3"), "[−5, 5]": spaces("parabolas 5")}

    def background(axes: Panels, s: State) -> Keys:
        return (
            membership.background(axes, views[s.domain]) + [("other", "line", "classical set")] * s.classical
        )

    def scene(axes: Panels, s: State) -> Readout:
        view = views[s.domain]
        readout = membership.scene(axes, view, eps_of(s), s.x, s.draft)
        if not s.classical:
            return readout
        inner = geometry.classical_set(view.problem, eps_of(s))
        plot_set(inner, axes[0], role="other", level=0.95 * view.decision[1, 1])
        return replace(readout, facts=readout.facts | {"classical set": inner})

    presets: Presets = {
        "On an end": {"x": 2},
        "Half open": {"domain": "[−5, 5]", "eps2": 9, "x": 2.25},
        "Lemma 3.9": {"classical": True},
    }
    probe = Point(
        "x",
        "x",
        2.75,
        [(-5, 5)],
        0.125,
        spaces("parabolas 3").rail,
        lambda s: membership.ends(views[s.domain], eps_of(s)),
        refines=True,
    )
    controls: Controls = [
        *eps_sliders((1, 1), 10, 0.25),
        Choice("domain", "Q", list(views)),
        Toggle("classical", "classical set"),
        probe,
    ]
    questions: Questions = {
        "which ends": Question(
            "Widen Q to [−5, 5] and raise ε₂ to 9. Which ends of the new set belong to it?",
            lambda readout: _CLOSED_ENDS[readout.facts["the set"].components[0][2:]],
            then=presets["Half open"],
            options=list(_CLOSED_ENDS.values()),
        )
    }
    title = "The set for two parabolas"
    export_hints = ExportHints(control_groups("x classical", "eps1 eps2 domain"))
    return Explorer(
        title, controls, background, scene, presets, (3, 2), questions, _CLASSICAL, export_hints=export_hints
    )


def plane_set(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """The set in two variables, with a point to test and the classical set.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.the_set(problem, eps)
    view = spaces("centres")

    def background(axes: Panels, s: State) -> Keys:
        return membership.background(axes, view) + [("other", "area", "classical set")] * s.classical

    def scene(axes: Panels, s: State) -> Readout:
        readout = membership.scene(axes, view, eps_of(s), s.x, s.draft)
        if not s.classical:
            return readout
        inner = in_plane(geometry.classical_set(view.problem, eps_of(s), draft=s.draft))
        plot_set(view.in_view(axes[0], eps_of(s), s.draft, classical=True), axes[0], role="other")
        return replace(readout, facts=readout.facts | {"classical area": float(f"{inner.area:.3g}")})

    presets: Presets = {
        "On a side": {"x": (0.25, 1)},
        "On a cap": {"x": (2, 0)},
        "Lemma 3.9": {"classical": True, "x": (1.625, 0)},
    }
    controls: Controls = [
        *eps_sliders((1, 1), 3, 0.125),
        Toggle("classical", "classical set"),
        plane_probe((0.5, 1.5)),
    ]
    questions: Questions = {
        "the classical set": Question(
            "The classical set is not drawn yet. Mark how far to the right it reaches, on the line x₂ = 0.",
            lambda _: round(in_plane(geometry.classical_set(view.problem, 1)).geometry.bounds[2], 2),
            then={"classical": True},
            mark=guess_mark(-2.5, [(-3, 3)], 0.125),
        )
    }
    return Explorer(
        "The set in the plane", controls, background, scene, presets, (3, 2), questions, _CLASSICAL
    )


_SMOOTH, _JUMPING = "two parabolas", "F is not continuous: a jump"
_A_HAIR = 1e-6  # from x: a term of a sequence this near stands for its limit
_LIMIT_ERROR = 1e-3  # what that can leave in the value of a witness


def clear_point_proof() -> Explorer:
    """The proof that a point of the set that is not interior has a challenger. So clear means interior."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x = pen.case, s.x

        def is_outsider(u: FloatArray) -> BoolArray:
            return case.problem.is_feasible(u) & ~case.shape.contains(u)

        offset = max((side * reach(is_outsider, x, side, WIDEST) for side in (1, -1)), key=abs)
        outsiders = closing_in(x, offset)
        pen.points(outsiders if offset else [], "alert")
        yield premise(
            "Let x not be interior. Then outsiders u₁, u₂, … close in on it.",
            "the meaning of “interior”",
            offset,
            f"The crosses are outside the set: {show(outsiders[:3])[1:-1]}, …",
            "All points near x are in the set. Drag x to where the set meets the rest of Q.",
        )
        if not offset:
            return

        witnesses = np.array([case.rival(u) for u in outsiders])
        pen.points(witnesses, "witness")
        yield claim(
            "Each outsider uⱼ has a witness yⱼ, so that F(yⱼ) + ε ≤ F(uⱼ).",
            "the definition of the set",
            all(case.challenges(y, u) for y, u in zip(witnesses, outsiders, strict=True)),
            f"The squares are the witnesses: {show(witnesses[:3])[1:-1]}, …",
            "One of these outsiders has none.",
        )

        y = case.rival(x + np.sign(offset) * _A_HAIR)
        pen.point(y, "witness", "y")
        yield claim(
            "A subsequence of the witnesses converges to a point y of Q.",
            "Q is compact",
            case.problem.is_feasible(y)[0],
            f"Here all of them converge, to y = {round(y, 3):g}.",
            "Their limit is not in Q.",
        )

        pen.rival(y)
        sides = f"F(y) + ε = {show(case.lifted(y).round(3))} and F(x) = {show(case.values(x))}"
        yield claim(
            "In the limit F(y) + ε ≤ F(x). So x has a challenger, and is not clear.",
            "F is continuous",
            (case.lifted(y) <= case.values(x) + _LIMIT_ERROR).all(),
            f"{sides}.",
            f"{sides}: the values F(uⱼ) do not approach F(x).",
        )

    cases = {_SMOOTH: (CLOSED_END, 2.25), _JUMPING: (JUMP, 1)}
    keys = [("alert", "dot", "outsiders"), ("witness", "dot", "their witnesses")]
    presets: Presets = {"To the end": {"step": 4}, "With a jump": {"case": _JUMPING, "step": 4}}
    return proof_on_graphs("Proof: clear points are interior", 4, cases, argument, presets, keys)


def classical_proof() -> Explorer:
    """The proof of Lemma 3.9: the classical set lies in the interior."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x = pen.case, s.x
        lowered = case.values(x) - case.eps
        pareto = GRID[geometry.pareto_set(case.problem).contains(GRID)]
        # Of the Pareto points, take the one whose values clear the lowered ones by most.
        p = pareto[(case.values(pareto) - lowered).min(axis=1).argmax()]
        classical = eps_dominates(case.values(x), case.values(p), case.eps)
        pen.levels(lowered, "other", "f#(x) − ε#")
        if classical:
            pen.point(p, "pareto", "p")
        yield premise(
            "Let x be classical: F(x) − ε dominates F(p) for a Pareto point p.",
            "the definition of the classical set",
            classical,
            f"F(x) − ε = {show(lowered)}, and p = {show(p)} has F(p) = {show(case.values(p))}.",
            "No Pareto point is at or above the green level in every panel. Drag x further in.",
        )
        if not classical:
            return

        low_enough = case.values(GRID) <= lowered
        pen.stretches(low_enough, "witness")
        yield claim(
            "x has no challenger y, for F(y) ≤ F(x) − ε would make y dominate p.",
            "nothing dominates a Pareto point",
            not low_enough.all(axis=1).any(),
            "A challenger would have to be at or under the green level in every panel. No point is.",
            "Some point is under the green level in every panel.",
        )

        r = case.radius(case.shape.contains, x)
        pen.neighbourhood(x, r, "probe")
        yield claim(
            "So x is clear, and a clear point is interior.",
            "the proof before this one: Q is compact and F is continuous",
            r,
            f"Every point of Q within {r:.2g} of x is in the set.",
            "x is clear, yet there are outsiders as near to it as we like.",
        )

    cases = {_SMOOTH: (CLOSED_END, 2.125), _JUMPING: (JUMP, 1)}
    keys = [("pareto", "dot", "a Pareto point"), ("witness", "line", "at or under the level")]
    presets: Presets = {"To the end": {"step": 3}, "With a jump": {"case": _JUMPING, "step": 3}}
    return proof_on_graphs("Proof: the classical set lies inside", 3, cases, argument, presets, keys)
