"""Explorers of lesson 6: the landscape, the barcode and Lemma 3.5."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes

from .. import generators, geometry
from ..geometry import Barcode
from ..geometry.measures import components_reached
from ..plots import marks, plot_set
from ..plots.marks import SET
from ..plots.sets import draw_bars, draw_graphs
from ..plots.spaces import Spaces, subscript
from ..problem import Problem
from ..search import search
from ._frame import Choice, Controls, Explorer, Ladder, Point, Presets, Readout, Slider, State
from ._shared import Keys, Panels, count_slider, plane_probe, plural, spaces


def convex_path() -> Explorer:
    """The path of the proof of Lemma 3.5, from a Pareto point p to x, with inequality (4) beside it."""
    views = {"two centres (convex)": spaces("centres"), "three valleys (not convex)": spaces("valleys")}
    lam = np.linspace(0, 1, 101)

    def backdrop(axes: Panels, s: State) -> Keys:
        views[s.problem].decision_space(axes[0])
        for i, ax in enumerate(axes[1:], start=1):
            marks.frame(ax, [(-0.05, 1.05), (-0.2, 7)], ("λ", ""), f"f{subscript(i)} on the path")
            ax.set_xticks([0, 0.5, 1], ["0\np", "0.5", "1\nx"])
            ax.set_xlabel("λ", labelpad=-12)
        return [
            ("set", "area", SET),
            ("pareto", "line", "Pareto set"),
            ("probe", "line", "the path γ"),
            ("guide", "dotted", "the chord"),
            ("alert", "dashed", "outside the set"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        view = views[s.problem]
        shape, p = (
            geometry.approximate_set(view.problem, s.eps, draft=s.draft),
            geometry.verdict(view.problem, 0, s.x).witness,
        )
        assert p is not None
        path, here = p + lam[:, None] * (s.x - p), round(100 * s.lam)
        F, outside = view.problem.evaluate(path), ~shape.contains(path)
        outside[[0, -1]] = False, not geometry.verdict(view.problem, s.eps, s.x).inside
        chord = F[0] + lam[:, None] * (F[-1] - F[0])
        view.draw_set(axes[0], shape)
        marks.dots(axes[0], p, "pareto", 10)
        marks.label(axes[0], p, "p", (-7, -6), size=14)
        for ax, points in zip(axes, [path, np.c_[lam, F[:, 0]], np.c_[lam, F[:, 1]]], strict=True):
            marks.line(ax, np.where(outside[:, None], np.nan, points), "probe", 3)
            marks.line(ax, np.where(outside[:, None], points, np.nan), "alert", 2.5, "--")
            marks.dots(ax, points[here], "probe", 11, marker="o", markeredgecolor="black", markeredgewidth=1)
        for ax, f in zip(axes[1:], chord.T, strict=True):
            marks.line(ax, np.c_[lam, f], "guide", 2, ":")
        if outside[-1]:
            verdict = "x is not in the set, so the proof says nothing about it. Drag x inside."
        elif outside.any():
            verdict = "x is in the set, yet the path leaves it: without convexity F can rise above the chord."
        else:
            verdict = "The whole path from p to x stays in the set."
        holds = bool((F[here] <= chord[here] + 1e-9).all())
        return Readout(
            verdict,
            {
                "F(γ(λ))": F[here].round(3),
                "λF(x) + (1 − λ)F(p)": chord[here].round(3),
                "F(x)": F[-1].round(3),
                "(4) holds at this λ": holds,
            },
        )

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
    return Explorer("The path of Lemma 3.5", controls, backdrop, scene, presets, (3, 1.15, 1.15))


def _barcode_panel(ax: Axes, until: float, rows: int) -> Keys:
    marks.frame(
        ax, [(-0.04 * until, until), (rows + 0.7, 0.3)], ("t, for ε = (t, t)", "component"), "barcode"
    )
    ax.set_yticks(range(1, rows + 1))
    return [("set", "dot", "a component is born"), ("probe", "line", "the present t")]


def _read_barcode(ax: Axes, code: Barcode, t: float) -> str:
    draw_bars(ax, code)
    marks.line(ax, np.c_[[t, t], ax.get_ylim()], "probe", 2.5, zorder=5)
    deaths = [f"{bar.death:.2g}" if bar.death > 1e-4 else "almost 0" for bar in code.bars]
    bars = (f"[{bar.birth:.2g}, {death})" for bar, death in zip(code.bars, deaths, strict=True))
    return " ".join(bars).replace("inf", "∞")


@cache
def _bent(height: float) -> tuple[Spaces, Barcode]:
    def objectives(x: np.ndarray) -> list[np.ndarray]:
        return [(x[0] - centre) ** 2 + height * np.exp(-4 * x[0] ** 2) for centre in (1, -1)]

    problem = Problem(objectives, [(-3, 3)], vectorized=True)
    return Spaces(problem, [(-3, 3), (-1.2, 8)]), geometry.barcode(problem)


def bend() -> Explorer:
    """Two parabolas with a bump between them, which first spoils convexity and later splits the set."""

    def backdrop(axes: Panels, s: State) -> Keys:
        marks.frame(axes[0], _bent(0)[0].decision, ("$x$", "value"), "decision space")
        return [
            ("set", "line", SET),
            ("set", "hollow", "open end"),
            ("pareto", "line", "Pareto set"),
            *_barcode_panel(axes[1], 3, 3),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        view, code = _bent(s.height)
        shape = geometry.approximate_set(view.problem, s.t)
        draw_graphs(axes[0], view.problem, ["f₁", "f₂"])
        view.draw_set(axes[0], shape)
        convex = bool((np.diff(view.problem.evaluate(np.linspace(-3, 3, 601)), 2, axis=0) >= 0).all())
        count = len(shape.components)
        if convex:
            verdict = "Both objectives are convex, so Lemma 3.5 promises one component for every ε."
        elif count == 1:
            verdict = "The objectives are not convex, but at this ε the set is still connected."
        else:
            verdict = f"The set has split into {count} components."
        return Readout(
            verdict, {"the set": shape, "convex": convex, "bars": _read_barcode(axes[1], code, s.t)}
        )

    presets: Presets = {
        "Just convex": {"height": 0.25},
        "Split": {"height": 3},
        "An island": {"height": 3, "t": 0.8},
        "Joined again": {"height": 3, "t": 2.5},
    }
    controls: Controls = [Slider("height", "bump", 0, 0, 4, 0.125), Slider("t", "t", 0.5, 0, 2.9, 0.05)]
    return Explorer("Bending a convex problem", controls, backdrop, scene, presets, (3, 2))


@cache
def _tanaka_bars() -> Barcode:
    return geometry.barcode(spaces("tanaka").problem)


def tanaka_barcode() -> Explorer:
    """The components of Example 1 beside their barcode."""
    view = spaces("tanaka")

    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        return [
            ("rest", "area", "Q"),
            ("set", "area", SET),
            ("pareto", "line", "Pareto set"),
            *_barcode_panel(axes[1], 0.1, 5),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        shape = geometry.approximate_set(view.problem, s.t, draft=s.draft and abs(s.t - 0.0465) > 0.002)
        view.draw_set(axes[0], shape)
        for i, part in enumerate(shape.components):
            marks.label(axes[0], part.point_on_surface().coords[0], "ABCDE"[i : i + 1], (-13, -9), size=14)
        code = _tanaka_bars()
        facts = {"components drawn": len(shape.components), "bars": _read_barcode(axes[1], code, s.t)}
        return Readout(f"The line at t = {s.t:g} crosses {plural(code.count(s.t), 'bar')}.", facts)

    presets: Presets = {"Pareto set": {"t": 0}, "Just apart": {"t": 0.046}, "Just joined": {"t": 0.047}}
    return Explorer("A barcode", [Slider("t", "t", 0.02, 0, 0.1, 0.001)], backdrop, scene, presets)


def local_search() -> Explorer:
    """A search that moves in short steps from one start, on the nine components of Example 2."""
    view, eps = spaces("nine"), 0.5

    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        plot_set(geometry.approximate_set(view.problem, eps), axes[0], width=1)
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
        counts = [components_reached(step.X, geometry.pareto_set(view.problem)) for step in archive.history]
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
            f"The archive has reached {counts[-1]} of the 9 components.",
            {"members": len(archive), "longest step in each variable": s.reach},
        )

    presets: Presets = {"Another start": {"start": (-2, -1.5)}, "Long steps": {"reach": 8}}
    controls: Controls = [
        Ladder("reach", "step", 0.5, [0.1, 0.25, 0.5, 1, 2, 3, 4, 5, 6, 8.0]),
        count_slider(2000, 100, 2000, live=True),
        Point("start", "", (7.5, 3.5), view.decision, 0.5),
    ]
    return Explorer("A local search", controls, backdrop, scene, presets, (3, 2))
