"""Explorers of lesson 6: the landscape, the barcode and Lemma 3.5."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from .. import generators, geometry
from .._ui import (
    Choice,
    ControlGroup,
    Controls,
    Explorer,
    ExportHints,
    Point,
    Presets,
    Proof,
    Question,
    Questions,
    Readout,
    SelectionSlider,
    Slider,
    State,
    Step,
    claim,
    control_groups,
    premise,
    show,
)
from .._utils.aliases import FloatArray
from ..geometry import Barcode
from ..geometry.landscape import needed
from ..geometry.measures import components_reached
from ..geometry.sets import in_plane
from ..plots import marks, plot_set
from ..plots.marks import SET
from ..plots.sets import draw_graphs
from ..plots.spaces import Spaces, subscript
from ..plots.styled import follow_view
from ..plots.terrain import TERRAIN_KEY, draw_terrain
from ..problem import Problem
from ..search import search
from . import _user
from ._scenes.barcode import barcode_panel, read_barcode
from ._scenes.common import Keys, Panels, count_slider, plane_probe, plural, spaces
from ._scenes.paths import LAMBDA, PATH_KEYS, ROUNDING, draw_curve, draw_pareto_point, path_panel, path_scene


def _path_panels(axes: Panels, view: Spaces, titles: bool) -> None:
    """Lay out decision space, and one panel for each objective along the path from p to x."""
    view.decision_space(axes[0], title="decision space" * titles)
    for i, ax in enumerate(axes[1:], start=1):
        path_panel(ax, (-0.2, 7), f"f{subscript(i)}", titles)


def convex_path(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """The path of the proof of Lemma 3.5, from a Pareto point p to x, with inequality (4) beside it.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.convex_path(problem, eps)
    views = {"two centres (convex)": spaces("centres"), "three valleys (not convex)": spaces("valleys")}

    def background(axes: Panels, s: State) -> Keys:
        _path_panels(axes, views[s.problem], titles=True)
        return [*PATH_KEYS, ("alert", "dashed", "outside the set")]

    def scene(axes: Panels, s: State) -> Readout:
        return path_scene(axes, views[s.problem], s.eps, s)

    presets: Presets = {
        "Beyond an end": {"x": (1.625, 0.5)},
        "Not convex": {"problem": "three valleys (not convex)", "eps": 0.6, "x": (1.625, 0.75)},
    }
    controls: Controls = [
        Choice("problem", "problem", list(views)),
        Slider("eps", "ε", 2, 0.1, 2, 0.1),
        Slider("lam", "λ", 0.5, 0, 1, 0.05),
        plane_probe((0.375, 1.375)),
    ]
    return Explorer("The path of Lemma 3.5", controls, background, scene, presets, (3, 1.15, 1.15))


@cache
def _connectedness_cases() -> dict[str, tuple[Spaces, float, tuple[float, float]]]:
    """Give each problem with its tolerance, and the x at which the proof is best seen."""
    centres = spaces("centres").problem

    def objectives(x: Any) -> FloatArray:
        return centres.evaluate(np.transpose(x)).T

    def in_canal(x: Any) -> Any:
        return np.minimum(0.15 - abs(x[1] - 0.55), 2.7 - abs(x[0]))

    canal = Problem(objectives, centres.bounds, in_canal, vectorized=True)
    twins = Problem(lambda x: objectives([x[0], abs(x[1]) - 1.125]), centres.bounds, vectorized=True)
    return {
        "all is convex: two centres": (spaces("centres"), 2, (1.125, 1.25)),
        "Q is not convex: a canal": (Spaces(canal), 2, (0.375, 1.25)),
        "F is not convex: three valleys": (spaces("valleys"), 0.7, (1.625, 0.75)),
        "F is not convex: twin valleys": (Spaces(twins), 0.5, (0.75, 1.625)),
    }


def _nearest_below(view: Spaces, pareto: FloatArray, x: FloatArray) -> FloatArray:
    """Of the Pareto points that are nowhere worse than x, give the nearest."""
    candidates = np.vstack([np.asarray(geometry.verdict(view.problem, 0, x).witness), pareto])
    worse = (view.problem.evaluate(candidates) > view.problem.evaluate(x) + ROUNDING).any(axis=1)
    return candidates[np.where(worse, np.inf, np.hypot(*(candidates - x).T)).argmin()]


_SAME_SUM = 1e-3  # the traced Pareto set need not have a vertex exactly at a least point


def _score(F: FloatArray, at_p: FloatArray, s: Any) -> FloatArray:
    """Give φ of the lesson's proof: the sum of the objectives, mixed with a fine for being worse than p."""
    fine = np.maximum(F - at_p, 0).sum(axis=1)
    return s * F.sum(axis=1) + (1 - s) * fine


def _slide(problem: Problem, pareto: FloatArray, p: FloatArray) -> FloatArray:
    """For s from 0 to 1, give a point that minimises the score φ of the lesson's proof."""
    score = _score(problem.evaluate(pareto), problem.evaluate(p), LAMBDA[:, None])
    # Where several points tie, take the one nearest to p.
    best = score <= score.min(axis=1, keepdims=True) + ROUNDING
    return pareto[np.where(best, np.hypot(*(pareto - p).T), np.inf).argmin(axis=1)]


def connectedness_proof() -> Explorer:
    """The proof of Lemma 3.5: a convex problem has a connected set."""
    cases = _connectedness_cases()

    def background(axes: Panels, s: State) -> Keys:
        view, eps, _ = cases[s.case]
        _path_panels(axes, view, titles=False)
        follow_view(axes[0], lambda: view.draw_set(axes[0], eps))
        keys: Keys = [("set", "area", f"{SET} for ε = {show((eps, eps))}"), *PATH_KEYS[1:]]
        return [*keys, ("other", "line", "p slides"), ("alert", "dashed", "fails")]

    def argument(axes: Panels, s: State) -> Iterator[Step]:
        (view, eps, _), x = cases[s.case], s.x
        problem, inside = view.problem, geometry.verdict(view.problem, eps, x).inside
        pareto = shapely.get_coordinates(in_plane(geometry.pareto_set(problem)).geometry)
        p = _nearest_below(view, pareto, x) if inside else x
        path = p + LAMBDA[:, None] * (x - p)
        F = problem.evaluate(path)
        if inside:
            draw_pareto_point(axes[0], p)
            for ax, f in zip(axes[1:], F.T, strict=True):
                marks.dots(ax, (0, f[0]), "pareto", 10)
                marks.dots(ax, (1, f[-1]), "probe", 9)
        yield premise(
            "Let x be in the set. Some Pareto point p is nowhere worse than x.",
            "Q is compact and F is continuous",
            inside,
            f"F(p) = {show(F[0].round(2))} and F(x) = {show(F[-1].round(2))}.",
            "x is not in the set. Drag it into the blue.",
        )
        if not inside:
            return

        outside_q = ~problem.is_feasible(path)
        draw_curve(axes[0], path, outside_q)
        yield claim(
            "The straight path γ from p to x stays in Q.",
            "Q is convex",
            not outside_q.any(),
            "Each of its points is an allowed design.",
            "The dashed part is not in Q.",
        )
        if outside_q.any():
            return

        chord = F[0] + LAMBDA[:, None] * (F[-1] - F[0])
        above = F > chord + ROUNDING
        for i, ax in enumerate(axes[1:]):
            marks.line(ax, np.c_[LAMBDA, chord[:, i]], "guide", 2, ":")
            draw_curve(ax, np.c_[LAMBDA, F[:, i]], above[:, i])
        yield claim(
            "On the path each objective stays under its chord, so F(γ(λ)) ≤ F(x).",
            "the objectives are convex",
            not above.any(),
            "Neither curve on the right rises above its dotted chord."
            + " These objectives are not convex, so that is this path's luck." * (s.case in (valleys, twins)),
            f"An objective rises {(F - chord).max():.2f} above its chord.",
        )
        if above.any():
            return

        stops = path[::25]
        marks.dots(axes[0], stops, "set", 7, zorder=5)
        yield claim(
            "So the path is in the set: a witness against γ(λ) would be one against x.",
            "x has no witness",
            all(geometry.verdict(problem, eps, stop).inside for stop in stops),
            "The blue dots on the path were tested, and none has a witness.",
            "A point of the path has a witness.",
        )

        trail, pieces = _slide(problem, pareto, p), len(geometry.pareto_set(problem).components)
        marks.dots(axes[0], trail, "other", 8, marker="o", zorder=4.5)
        marks.label(axes[0], trail[-1], "m", (0, 7), size=14)
        if pieces > 1:
            sums = problem.evaluate(pareto).sum(axis=1)
            least = pareto[sums <= sums.min() + _SAME_SUM]
            twin = least[np.hypot(*(least - trail[-1]).T).argmax()]
            marks.line(axes[0], [trail[-1], twin], "alert", 2.5, "--", marker="o", zorder=4.6)
            marks.label(axes[0], twin, "also least", (0, -7))
        yield claim(
            "The Pareto set is connected: in it, p slides to the least point m of f₁ + f₂.",
            "Q and the objectives are convex, once more",
            pieces == 1,
            "It slides along the green line. The lesson's next explorer shows how.",
            f"The Pareto set has {pieces} components. The segment between two least points leaves it.",
        )
        if pieces > 1:
            return

        shape = geometry.approximate_set(problem, eps)
        pieces = len(shape.components)
        spread = np.mgrid[-3:3:0.6, -2:2:0.8].reshape(2, -1).T
        for other in spread[shape.contains(spread)]:
            marks.line(
                axes[0],
                [_nearest_below(view, pareto[::20], other), other],
                "probe",
                1,
                marker=".",
                zorder=2.5,
            )
        yield claim(
            "Every x is joined to the connected Pareto set, so the set is connected.",
            "steps 1 to 4, for every x of the set",
            pieces == 1,
            "The set has one component.",
            f"They worked for this x, but the set has {pieces} components. Drag x into another.",
        )

    _, canal, valleys, twins = cases
    presets: Presets = {
        "To the end": {"step": 6},
        "A canal": {"case": canal, "step": 2},
        "Three valleys": {"case": valleys, "step": 3},
        "Twin valleys": {"case": twins, "step": 5},
    }
    places = {name: x for name, (*_, x) in cases.items()}
    probe = plane_probe(next(iter(places.values())), refines=False)
    title = "Proof: a convex problem has a connected set"
    export_hints = ExportHints(
        [
            ControlGroup(["step", "case", "x"], label="the steps"),
            ControlGroup(["x"], {"step": 6}, "x, at the last step"),
        ]
    )
    return Proof(
        title, 6, places, [probe], background, argument, presets, (3, 1.15, 1.15), export_hints=export_hints
    )


def sliding_minimum() -> Explorer:
    """Why the Pareto set of a convex problem is connected: the least score slides along it with s."""
    y = np.linspace(-2, 2, 1601)

    def uneven(x: Any) -> list[Any]:
        return [(x[0] - c) ** 2 + 3 * np.exp(-4 * x[0] ** 2) + 0.4 * x[0] for c in (1, -1)]

    problems = {
        "convex: two parabolas": _bumped(0),
        "not convex: a bump on a slope": Problem(uneven, [(-3, 3)]),
    }

    def background(axes: Panels, s: State) -> Keys:
        marks.frame(axes[0], [(-2, 2), (-1.6, 9)], ("$y$", "score"), "the score, for this s")
        marks.frame(axes[1], [(-2, 2), (-0.05, 1.05)], ("$y$", "$s$"), "where it is least, for every s")
        plot_set(geometry.pareto_set(problems[s.problem]), axes[0], role="pareto", level=-1, width=1.2)
        return [
            ("pareto", "line", "Pareto set"),
            ("guide", "line", "the score"),
            ("other", "dot", "$M_s$, where it is least"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        problem = problems[s.problem]
        F, at_p = problem.evaluate(y), problem.evaluate(s.p)
        score, trail = _score(F, at_p, s.s), y[_score(F, at_p, LAMBDA[:, None]).argmin(axis=1)]
        least = y[score.argmin()]
        marks.line(axes[0], np.c_[y, score], "guide", 2.5)
        marks.dots(axes[0], [(least, score.min()), (least, -1)], "other", 13, zorder=5)
        marks.dots(axes[1], np.c_[trail, LAMBDA], "other", 4, marker="o")
        marks.line(axes[1], [(-2, s.s), (2, s.s)], "probe", 1.5)
        if s.p not in geometry.pareto_set(problem):
            verdict = "p is not a Pareto point. Drag it onto the Pareto set."
        elif (trail * s.p < 0).any():
            verdict = "The least point jumps across the gap, at an s where the score has two least points."
        else:
            verdict = "As s grows, the least point moves without a jump, and never leaves the Pareto set."
        return Readout(verdict, {"p": s.p, "the score is least at": round(least, 3) + 0.0})

    presets: Presets = {"s = 0": {"s": 0}, "s = 1": {"s": 1}, "Not convex": {"problem": list(problems)[1]}}
    controls: Controls = [
        Choice("problem", "problem", list(problems)),
        Slider("s", "s", 0.8, 0, 1, 0.02),
        Point("p", "p", 0.875, [(-1, 1)], 0.125, level=-0.45),
    ]
    export_hints = ExportHints(
        [ControlGroup(["s", "problem"], label="s and the problem"), ControlGroup(["s", "p"], label="s and p")]
    )
    return Explorer(
        "The sliding minimum", controls, background, scene, presets, (3, 2), export_hints=export_hints
    )


@cache
def _bars(name: str) -> Barcode:
    return geometry.barcode(spaces(name).problem)


_PASSES = (1.625, -0.625), (-0.125, -0.875)  # the places of the probe nearest to where lakes first touch


def landscape(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """The tolerance g(x) that each design needs, as terrain that t floods, beside its barcode.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.landscape(problem, eps)
    view, code = spaces("valleys"), _bars("valleys")

    def background(axes: Panels, s: State) -> Keys:
        draw_terrain(axes[0], view.problem, "the landscape g, flooded to the level t")
        for name, bar in zip("ABC", code.bars, strict=True):
            marks.label(axes[0], bar.place, name, (-7, 3), size=14, weight="bold")
        return [TERRAIN_KEY, ("set", "area", SET), *barcode_panel(axes[1], 1.5, "ABC")]

    def scene(axes: Panels, s: State) -> Readout:
        view.draw_set(axes[0], s.t, s.draft)
        found = geometry.verdict(view.problem, s.t, s.x)
        crossed = plural(code.count(s.t), "bar")
        return Readout(
            f"At t = {s.t:g} the line crosses {crossed}. x is {'in' if found.inside else 'not in'} the set.",
            {
                "g(x)": round(needed(view.problem, s.x[None]).item(), 3),
                "bars": read_barcode(axes[1], code, s.t),
            },
        )

    presets: Presets = {
        "B is born": {"t": 0.24},
        "C joins B": {"t": 0.82},
        "One lake": {"t": 1.14},
    }
    controls: Controls = [Slider("t", "t", 0.7, 0, 1.5, 0.02), plane_probe((-0.25, -0.75))]
    export_hints = ExportHints([*control_groups("t"), ControlGroup(["x"], {"t": 0.82})], {"x": _PASSES})
    return Explorer("The landscape", controls, background, scene, presets, (3, 2), export_hints=export_hints)


def _bumped(height: float) -> Problem:
    def objectives(x: np.ndarray) -> list[np.ndarray]:
        return [(x[0] - centre) ** 2 + height * np.exp(-4 * x[0] ** 2) for centre in (1, -1)]

    return Problem(objectives, [(-3, 3)], vectorized=True)


@cache
def _bent(height: float) -> tuple[Spaces, Barcode]:
    problem = _bumped(height)
    cells = 512  # each height is surveyed as the slider passes it, and these graphs have no narrow feature
    view = Spaces(problem, [(-3, 3), (-1.2, 8)], resolution=cells)
    return view, geometry.barcode(problem, resolution=cells)


def bend() -> Explorer:
    """Two parabolas with a bump between them, which first spoils convexity and later splits the set."""

    def background(axes: Panels, s: State) -> Keys:
        marks.frame(axes[0], _bent(0)[0].decision, ("$x$", "value"), "decision space")
        return [
            ("set", "line", SET),
            ("set", "hollow", "open end"),
            ("pareto", "line", "Pareto set"),
            *barcode_panel(axes[1], 3, "123"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        view, code = _bent(s.height)
        draw_graphs(axes[0], view.problem, ["f₁", "f₂"])
        shape = view.draw_set(axes[0], s.t)
        convex = bool((np.diff(view.problem.evaluate(np.linspace(-3, 3, 601)), 2, axis=0) >= 0).all())
        count = len(shape.components)
        if convex:
            verdict = "Both objectives are convex, so Lemma 3.5 promises one component for every ε."
        elif count == 1:
            verdict = "The objectives are not convex, but at this ε the set is still connected."
        else:
            verdict = f"The set has split into {count} components."
        return Readout(
            verdict, {"the set": shape, "convex": convex, "bars": read_barcode(axes[1], code, s.t)}
        )

    presets: Presets = {
        "Just convex": {"height": 0.25},
        "Split": {"height": 3},
        "An island": {"height": 3, "t": 0.8},
        "Joined again": {"height": 3, "t": 2.5},
    }
    controls: Controls = [Slider("height", "bump h", 3.5, 0, 4, 0.125), Slider("t", "t", 0.5, 0, 2.9, 0.05)]
    questions: Questions = {
        "the first split": Question(
            "Convexity is lost once h passes 0.25. At about which h does the set for t = 0.5 first split?",
            lambda _: _first_split(0.5),
            then={"height": 2.625},
        )
    }
    captions = {"An island": "A pond on the bump"}
    export_hints = ExportHints(
        required_values={"height": [1.5, 1.625, 2, 2.25, 2.5]}
    )  # either side of each change in the bars
    return Explorer(
        "Bending a convex problem",
        controls,
        background,
        scene,
        presets,
        (3, 2),
        questions,
        captions,
        export_hints,
    )


def _first_split(t: float) -> float:
    """Find, to two decimals, the lowest bump that splits the set."""
    whole, split = 0.0, 4.0
    while split - whole > 0.002:
        middle = (whole + split) / 2
        if len(geometry.approximate_set(_bumped(middle), t).components) > 1:
            split = middle
        else:
            whole = middle
    return round(split, 2)


def barcode(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """The components of the set beside their barcode, for the multiples of `eps`. Tanaka's is the default."""
    return _user.barcode(problem, eps) if _user.is_given(problem, eps) else tanaka_barcode()


def tanaka_barcode() -> Explorer:
    """The components of Example 1 beside their barcode."""
    view, names = spaces("tanaka"), "ABCDE"
    # Every bar is born at 0, on its own piece of the Pareto set. List them as the pieces lie.
    code = replace(_bars("tanaka"), bars=tuple(sorted(_bars("tanaka").bars, key=lambda bar: bar.place[0])))

    def background(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        axes[0].set(xlim=(-0.05, 1.2), ylim=(-0.05, 1.2))
        for name, bar in zip(names, code.bars, strict=True):
            marks.label(axes[0], bar.place, name, (-3, -4), size=14, weight="bold")
        return [
            ("rest", "area", "Q"),
            ("set", "area", SET),
            ("pareto", "line", "Pareto set"),
            *barcode_panel(axes[1], 0.1, names),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        shape = view.draw_set(axes[0], s.t, s.draft and abs(s.t - 0.0465) > 0.002)
        facts = {"components drawn": len(shape.components), "bars": read_barcode(axes[1], code, s.t)}
        return Readout(f"The line at t = {s.t:g} crosses {plural(code.count(s.t), 'bar')}.", facts)

    presets: Presets = {"Pareto set": {"t": 0}, "Just apart": {"t": 0.046}, "Just joined": {"t": 0.047}}
    return Explorer("A barcode", [Slider("t", "t", 0.03, 0, 0.1, 0.001)], background, scene, presets)


def local_search() -> Explorer:
    """A search that moves in short steps from one start, on the nine components of Example 2."""
    view, eps = spaces("nine"), 0.5
    shape = in_plane(geometry.approximate_set(view.problem, eps))

    def background(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        follow_view(axes[0], lambda: view.draw_set(axes[0], eps, pareto=False, width=1))
        marks.frame(axes[1], [(0, 2000), (0, 9.5)], ("points drawn", "components reached"))
        return [
            ("set", "area", f"{SET} for ε = (0.5, 0.5)"),
            ("set", "dot", "the archive"),
            ("probe", "dot", "the start"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        generate = generators.mutation(s.start, s.reach / 40, size=100)
        stops = [1, *range(s.n // 4, s.n + 1, s.n // 4)]
        archive = search(view.problem, eps, s.n, generate=generate, record=stops, progress=False)
        counts = [components_reached(step.X[shape.contains(step.X)], shape) for step in archive.history]
        marks.cloud(axes[0], archive.X, "set", 3.5)
        marks.line(
            axes[1],
            np.c_[[step.n for step in archive.history], counts],
            "set",
            2.5,
            marker="o",
            clip_on=False,
        )
        return Readout(
            f"The archive has members in {counts[-1]} of the 9 components.",
            {"members": len(archive), "longest step in each variable": s.reach, "reached": counts[-1]},
        )

    presets: Presets = {"Another start": {"start": (-2, -1.5)}, "Long steps": {"reach": 8}}
    controls: Controls = [
        SelectionSlider("reach", "step", 0.5, [0.1, 0.25, 0.5, 1, 2, 3, 4, 5, 6, 8.0]),
        count_slider(2000, 100, 2000, live=True),
        Point("start", "", (7.5, 3.5), view.decision, 0.5),
    ]
    questions: Questions = {
        "on a ridge": Question(
            "Keep the short steps, but start at (3, 0), midway between two components. How many are reached?",
            lambda readout: readout.facts["reached"],
            then={"start": (3, 0)},
        )
    }
    return Explorer("A local search", controls, background, scene, presets, (3, 2), questions)
