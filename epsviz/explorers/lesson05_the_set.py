"""Explorers of lesson 5: the set of Definition 3.3, the classical set and Lemma 3.9."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .. import _ui as ui
from .. import geometry
from .._utils.aliases import BoolArray, FloatArray, ToleranceLike
from ..dominance import eps_dominates
from ..geometry import IntervalSet
from ..geometry.neighbourhoods import one_sided_radius
from ..geometry.sets import as_region
from ..plots import plot_set
from ..problem import Problem
from ._scenes import examples, membership
from ._scenes.examples import GRID, MAX_RADIUS, example_plotter
from ._scenes.formatting import which_of
from ._scenes.objective_graphs import GraphPlotter, converging_sequence, proof_on_graphs
from ._scenes.shared_controls import draggable_x_1d, draggable_x_2d, eps_sliders, read_eps
from ._user import is_user_problem, set_explorers

_CAPTIONS = {"Lemma 3.9": "The classical set: Lemma 3.9"}


def quartic_set(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show P_{Q,ε} for one objective, as in Example 3.4(a) and Figure 1, with a point to test.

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

        - `eps`: the tolerance, from 0 to 40 in steps of 0.5.
        - `x`: the point to test, from −2.5 to 3.5.

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.

    Examples
    --------
    >>> explorer = quartic_set()
    >>> explorer.set(eps=27, x=-1)
    >>> explorer.readout.facts["the set"].components[0]
    Interval(lo=-1.0, hi=-1.0, lo_closed=True, hi_closed=True)
    """
    if is_user_problem(problem, eps):
        return set_explorers.set_explorer(problem, eps)
    view = example_plotter("quartic")

    def ends(s: ui.State) -> list[float]:
        return membership.set_endpoints(view, np.array([s.eps]))

    probe = ui.DraggablePoint(
        "x", "x", 0, view.decision_limits[:1], 0.05, view.point_height, ends, finer_when_zoomed=True
    )
    presets: ui.Presets = {
        "Example 3.4(a)": {"eps": 30},
        "A lone point": {"eps": 27, "x": -1},
        "They merge": {"eps": 32},
    }
    questions = {
        "the second valley": ui.Question(
            "Lower ε to 27, so that the level is exactly f(−1) = −5. What is left of the left piece?",
            lambda readout: _describe_left_component(readout.facts["the set"]),
            on_reveal=presets["A lone point"],
            options=["nothing", "a single point", "a short interval"],
        )
    }
    return ui.Explorer(
        "The set for one objective",
        [ui.Slider("eps", "ε", 30, 0, 40, 0.5), probe],
        lambda axes, s: membership.background(axes, view, k=1),
        lambda axes, s: membership.scene(axes, view, np.array([s.eps]), s.x, s.draft),
        presets,
        [1],
        questions,
        {"Example 3.4(a)": "Two pieces: Example 3.4(a)"},
    )


def _describe_left_component(shape: IntervalSet) -> str:
    """Return in words what the set of Example 3.4(a) contains of the valley at x = −1."""
    first = shape.components[0]
    if first.lo > 0:
        return "nothing"
    return "a single point" if first.lo == first.hi else "a short interval"


def parabolas_set(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show P_{Q,ε} for the two parabolas of Example 3.4(b), with a point to test.

    The readout applies Definition 3.3 to x, and names the point y that decides it.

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
        - `domain`: Q, "[−3, 3]" or "[−5, 5]".
        - `classical`: whether to draw the classical set of equation (1).
        - `x`: the point to test, from −5 to 5.

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.

    Examples
    --------
    >>> explorer = parabolas_set()
    >>> explorer.set(domain="[−5, 5]", eps1=1, eps2=9)
    >>> print(explorer.readout.facts["the set"])
    (-4, 2.25]
    """
    if is_user_problem(problem, eps):
        return set_explorers.set_explorer(problem, eps)
    views = {"[−3, 3]": example_plotter("parabolas 3"), "[−5, 5]": example_plotter("parabolas 5")}

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        legend = membership.background(axes, views[s.domain])
        return [*legend, ("other", "line", "classical set")] if s.classical else legend

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        view = views[s.domain]
        readout = membership.scene(axes, view, read_eps(s), s.x, s.draft)
        if not s.classical:
            return readout
        classical = geometry.classical_set(view.problem, read_eps(s))
        plot_set(classical, axes[0], role="other", level=0.95 * view.decision_limits[1, 1])
        return replace(readout, facts=readout.facts | {"classical set": classical})

    presets: ui.Presets = {
        "On an end": {"x": 2},
        "Half open": {"domain": "[−5, 5]", "eps2": 9, "x": 2.25},
        "Lemma 3.9": {"classical": True},
    }
    controls: ui.Controls = [
        *eps_sliders((1, 1), 10, 0.25),
        ui.Choice("domain", "Q", list(views)),
        ui.Toggle("classical", "classical set"),
        draggable_x_1d(2.75, example_plotter("parabolas 3").point_height, lambda s: views[s.domain]),
    ]
    questions = {
        "which ends": ui.Question(
            "Widen Q to [−5, 5] and raise ε₂ to 9. Which ends of the new set belong to it?",
            lambda readout: which_of(("the left", "the right"), *readout.facts["the set"].components[0][2:]),
            on_reveal=presets["Half open"],
            options=["neither", "the left", "the right", "both"],
        )
    }
    title = "The set for two parabolas"
    hints = ui.ExportHints(ui.control_groups("x classical", "eps1 eps2 domain"))
    return ui.Explorer(title, controls, background, scene, presets, (3, 2), questions, _CAPTIONS, hints)


def plane_set(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show P_{Q,ε} of Definition 3.3 in two variables, with a point to test.

    The problem is `problems.two_centres`, drawn in decision space and in objective space.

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
        - `classical`: whether to draw the classical set of equation (1).
        - `x`: the point to test, a point of [−3, 3] × [−2, 2].

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `zoom` and `x`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    if is_user_problem(problem, eps):
        return set_explorers.set_explorer(problem, eps)
    view = example_plotter("centres")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        legend = membership.background(axes, view)
        return [*legend, ("other", "area", "classical set")] if s.classical else legend

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        readout = membership.scene(axes, view, read_eps(s), s.x, s.draft)
        if not s.classical:
            return readout
        classical = as_region(geometry.classical_set(view.problem, read_eps(s), draft=s.draft))
        plot_set(view.set_in_view(axes[0], read_eps(s), s.draft, classical=True), axes[0], role="other")
        return replace(readout, facts=readout.facts | {"classical area": float(f"{classical.area:.3g}")})

    presets: ui.Presets = {
        "On a side": {"x": (0.25, 1)},
        "On a cap": {"x": (2, 0)},
        "Lemma 3.9": {"classical": True, "x": (1.625, 0)},
    }
    controls: ui.Controls = [
        *eps_sliders((1, 1), 3, 0.125),
        ui.Toggle("classical", "classical set"),
        draggable_x_2d((0.5, 1.5)),
    ]
    questions = {
        "the classical set": ui.Question(
            "The classical set is not drawn yet. Mark how far to the right it reaches, on the line x₂ = 0.",
            lambda _: round(as_region(geometry.classical_set(view.problem, 1)).geometry.bounds[2], 2),
            on_reveal={"classical": True},
            mark=ui.guess_mark(-2.5, [(-3, 3)], 0.125),
        )
    }
    title = "The set in the plane"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2), questions, _CAPTIONS)


_CONTINUOUS, _DISCONTINUOUS = "two parabolas", "F is not continuous: a jump"
_LIMIT_OFFSET = 1e-6  # the witness of a point this near to x stands in for the limit of the witnesses
_LIMIT_ERROR = 1e-3  # a bound on the error that this leaves in the witness's values


def clear_point_proof() -> ui.Explorer:
    """Step through the proof that x is interior to P_{Q,ε} if no y has F(y) + ε ≤ F(x).

    The lesson calls such an x clear. The proof is by contraposition, and is used for Lemmas 3.6 and 3.9.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 4.
        - `case`: the problem, "two parabolas" or "F is not continuous: a jump".
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """

    def argument(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
        case, x = graphs.case, s.x

        def is_outside(u: FloatArray) -> BoolArray:
            return case.problem.is_feasible(u) & ~case.shape.contains(u)

        # How far the points outside the set extend from x, signed by their side; 0 if x is interior.
        offset = max((side * one_sided_radius(is_outside, x, side, MAX_RADIUS) for side in (1, -1)), key=abs)
        outside = converging_sequence(x, offset)
        graphs.points(outside if offset else [], "alert")
        yield ui.premise(
            "Let x not be interior. Then outsiders u₁, u₂, … close in on it.",
            "the meaning of “interior”",
            offset,
            f"The crosses are outside the set: {ui.fmt(outside[:3])[1:-1]}, …",
            "All points near x are in the set. Drag x to where the set meets the rest of Q.",
        )

        witnesses = np.array([case.witness(u) for u in outside])
        graphs.points(witnesses, "witness")
        yield ui.claim(
            "Each outsider uⱼ has a witness yⱼ, so that F(yⱼ) + ε ≤ F(uⱼ).",
            "the definition of the set",
            all(case.weakly_dominates(y, u) for y, u in zip(witnesses, outside, strict=True)),
            f"The squares are the witnesses: {ui.fmt(witnesses[:3])[1:-1]}, …",
            "One of these outsiders has none.",
        )

        y = case.witness(x + np.sign(offset) * _LIMIT_OFFSET)
        graphs.point(y, "witness", "y")
        yield ui.claim(
            "A subsequence of the witnesses converges to a point y of Q.",
            "Q is compact",
            case.problem.is_feasible(y)[0],
            f"Here all of them converge, to y = {round(y, 3):g}.",
            "Their limit is not in Q.",
        )

        graphs.witness(y)
        sides = f"F(y) + ε = {ui.fmt(case.values_plus_eps(y).round(3))} and F(x) = {ui.fmt(case.values(x))}"
        yield ui.claim(
            "In the limit F(y) + ε ≤ F(x). So x has a challenger, and is not clear.",
            "F is continuous",
            (case.values_plus_eps(y) <= case.values(x) + _LIMIT_ERROR).all(),
            f"{sides}.",
            f"{sides}: the values F(uⱼ) do not approach F(x).",
        )

    cases = {_CONTINUOUS: (examples.CLOSED_END, 2.25), _DISCONTINUOUS: (examples.JUMP, 1)}
    legend = [("alert", "dot", "outsiders"), ("witness", "dot", "their witnesses")]
    presets: ui.Presets = {"To the end": {"step": 4}, "With a jump": {"case": _DISCONTINUOUS, "step": 4}}
    return proof_on_graphs("Proof: clear points are interior", 4, cases, argument, presets, legend)


def classical_proof() -> ui.Explorer:
    """Step through the proof of Lemma 3.9: the classical set lies in the interior of P_{Q,ε}.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 3.
        - `case`: the problem, "two parabolas" or "F is not continuous: a jump".
        - `x`: the point that the proof is about, in Q = [−3, 4].

    Examples
    --------
    >>> proof = classical_proof()
    >>> proof.set(case="F is not continuous: a jump", step=3)
    >>> proof.readout.verdict.split(". ")[0]
    'The argument breaks at step 3'
    """

    def argument(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
        case, x = graphs.case, s.x
        lowered = case.values(x) - case.eps
        pareto = GRID[geometry.pareto_set(case.problem).contains(GRID)]
        # Of the Pareto points, take the one whose values exceed F(x) − ε by the widest margin.
        p = pareto[(case.values(pareto) - lowered).min(axis=1).argmax()]
        classical = eps_dominates(case.values(x), case.values(p), case.eps)
        graphs.hlines(lowered, "other", "f#(x) − ε#")
        if classical:
            graphs.point(p, "pareto", "p")
        yield ui.premise(
            "Let x be classical: F(x) − ε dominates F(p) for a Pareto point p.",
            "the definition of the classical set",
            classical,
            f"F(x) − ε = {ui.fmt(lowered)}, and p = {ui.fmt(p)} has F(p) = {ui.fmt(case.values(p))}.",
            "No Pareto point is at or above the green level in every panel. Drag x further in.",
        )

        low_enough = case.values(GRID) <= lowered
        graphs.highlight_graphs(low_enough, "witness")
        yield ui.claim(
            "x has no challenger y, for F(y) ≤ F(x) − ε would make y dominate p.",
            "nothing dominates a Pareto point",
            not low_enough.all(axis=1).any(),
            "A challenger would have to be at or under the green level in every panel. No point is.",
            "Some point is under the green level in every panel.",
        )

        r = case.radius(case.shape.contains, x)
        graphs.neighbourhood(x, r, "probe")
        yield ui.claim(
            "So x is clear, and a clear point is interior.",
            "the proof before this one: Q is compact and F is continuous",
            r,
            f"Every point of Q within {r:.2g} of x is in the set.",
            "x is clear, yet there are outsiders as near to it as we like.",
        )

    cases = {_CONTINUOUS: (examples.CLOSED_END, 2.125), _DISCONTINUOUS: (examples.JUMP, 1)}
    legend = [("pareto", "dot", "a Pareto point"), ("witness", "line", "at or under the level")]
    presets: ui.Presets = {"To the end": {"step": 3}, "With a jump": {"case": _DISCONTINUOUS, "step": 3}}
    return proof_on_graphs("Proof: the classical set lies inside", 3, cases, argument, presets, legend)
