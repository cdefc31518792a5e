"""Explorers of lesson 1: dominance, Definition 2.1."""

import numpy as np
import shapely

from .. import geometry
from .._ui import (
    Controls,
    Explorer,
    ExportHints,
    Presets,
    Question,
    Questions,
    Readout,
    State,
    control_groups,
    yes_or_no,
)
from .._utils.aliases import FloatArray
from ..dominance import dominates, is_pareto, is_weak_pareto
from ..geometry.images import beaten_zone
from ..plots import marks
from ._scenes import membership
from ._scenes.common import Keys, Panels, board, name_points, piece, plane_probe, spaces, tidy


def dominance() -> Explorer:
    """Two objective vectors and the cones of one of them."""

    def background(axes: Panels, s: State) -> Keys:
        board(axes[0])
        keys = [("rest", "area", "u dominates these"), ("better", "area", "these dominate u")]
        return keys if s.asking else [*keys, ("rest", "hollow", "the apex is in neither cone")]

    def scene(axes: Panels, s: State) -> Readout:
        marks.cone(axes[0], s.u, "rest", alpha=0.8)
        marks.cone(axes[0], s.u, "better", sign=-1, alpha=0.8)
        if not s.asking:
            marks.dots(axes[0], s.u, "rest", 17, hollow=True, marker="o")
        if dominates(s.u, s.v):
            verdict = "u dominates v: it is nowhere worse, and not equal."
        elif dominates(s.v, s.u):
            verdict = "v dominates u: it is nowhere worse, and not equal."
        elif (s.u == s.v).all():
            verdict = "Neither dominates: u and v are equal."
        else:
            verdict = "Neither dominates: each is better in one objective."
        tests = {"u ≤ v": (s.u <= s.v).all(), "u ≠ v": (s.u != s.v).any(), "u < v": (s.u < s.v).all()}
        if s.asking:  # the tests spell out the definition
            return Readout(verdict.partition(":")[0] + ".", {"u": s.u, "v": s.v})
        return Readout(verdict, {"u": s.u, "v": s.v} | tests)

    presets: Presets = {
        "On an edge": {"v": (7, 2)},
        "On the apex": {"v": (4, 2)},
        "A trade-off": {"v": (7, 1)},
    }
    controls: Controls = [piece("u", (4, 2), "witness"), piece("v", (7, 3))]
    questions: Questions = {
        "equal laptops": Question(
            "Two laptops have the same price and weight: v = u. Should u rule v out?",
            lambda readout: yes_or_no(dominates(readout.facts["u"], readout.facts["v"])),
            then=presets["On the apex"],
            options=["yes", "no"],
        )
    }
    export_hints = ExportHints(control_groups("v", "u"))
    return Explorer(
        "Dominance", controls, background, scene, presets, [1], questions, export_hints=export_hints
    )


def pareto_cloud() -> Explorer:
    """Seven objective vectors, sorted into Pareto, only weakly Pareto, and the rest."""
    start = {
        "A": (1, 3),
        "B": (3, 2),
        "C": (5, 1),
        "D": (8, 0.5),
        "E": (4.5, 3),
        "F": (7, 2),
        "G": (9.5, 0.5),
    }
    names = np.array(list(start))

    def background(axes: Panels, s: State) -> Keys:
        board(axes[0])
        return [
            ("pareto", "dot", "Pareto"),
            ("pareto", "hollow", "only weakly Pareto"),
            ("rest", "dot", "beaten in both objectives"),
            ("rest", "area", "dominated"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        F = np.array([getattr(s, name) for name in names])
        best, weak = is_pareto(F), is_weak_pareto(F)
        zone = beaten_zone(F, np.zeros(2), np.array([11, 5]))
        marks.area(axes[0], zone, "rest", alpha=0.7)
        marks.outline(axes[0], zone.boundary, "guide", 1.5)
        marks.dots(axes[0], F[~weak], "rest", 13)
        marks.dots(axes[0], F[weak & ~best], "pareto", 12, hollow=True, marker="o")
        marks.dots(axes[0], F[best], "pareto", 13)
        name_points(axes[0], F, names)
        beaten = [
            f"{names[i]} by {names[(best & dominates(F, F[i])).argmax()]}" for i in np.flatnonzero(~best)
        ]
        return Readout(
            f"{best.sum()} of the 7 points are Pareto, and {weak.sum()} are weakly Pareto.",
            {
                "Pareto": " ".join(names[best]),
                "weakly Pareto": " ".join(names[weak]),
                "dominated": ", ".join(beaten) or "none",
            },
        )

    presets: Presets = {"A tie": {"E": (3, 3)}, "Twins": {"E": (3, 2)}, "One winner": {"G": (0.5, 0)}}
    controls: Controls = [piece(name, at, role=None) for name, at in start.items()]
    questions: Questions = {
        "twins": Question(
            "Drop E exactly on B. How many of the seven are Pareto points then?",
            lambda readout: len(readout.facts["Pareto"].split()),
            then=presets["Twins"],
        )
    }
    export_hints = ExportHints(control_groups("E", "G", "B"))
    return Explorer(
        "Pareto points of a cloud",
        controls,
        background,
        scene,
        presets,
        [1],
        questions,
        export_hints=export_hints,
    )


def two_spaces() -> Explorer:
    """A design x and its value F(x), with the designs that dominate it."""
    view = spaces("centres")

    def background(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        view.objective_space(axes[1])
        marks.outline(axes[1], view.exact_front, "pareto", 3)
        marks.line(axes[0], [(-1, 0), (1, 0)], "pareto", 3)
        for at, name in ((-1, 0), "a"), ((1, 0), "b"):
            marks.label(axes[0], at, name, (8 * at[0], 0), size=14)
        return [
            ("rest", "area", "Q and F(Q)"),
            ("pareto", "line", "Pareto set, front"),
            ("better", "area", "these dominate x"),
            ("guide", "dotted", "as far as x from a or b"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        found, (value,) = geometry.verdict(view.problem, 0, s.x), view.problem.evaluate(s.x)
        discs = [marks.disc(at, r) for at, r in zip([(-1, 0), (1, 0)], np.sqrt(value), strict=True)]
        marks.area(axes[0], shapely.intersection(*discs), "better")
        marks.outline(axes[0], shapely.GeometryCollection(list(shapely.boundary(discs))), "guide", 1.5, ":")
        marks.cone(axes[1], value, "better", sign=-1, alpha=0.7)
        membership.draw_value(axes[1], value)
        facts = {"x": s.x, "F(x)": value}
        if found.inside or found.witness is None:
            return Readout("x is a Pareto point: the two discs only touch, so nothing dominates it.", facts)
        y = tidy(found.witness, 1)
        for ax, at in (axes[0], y), (axes[1], found.witness_value):
            marks.dots(ax, np.array(at), "witness", 8)
        marks.label(axes[0], y, "y", (0, -7), size=14)
        return Readout(
            "x is dominated by every point inside the overlap of the discs, such as y.",
            facts | {"y": y, "F(y)": view.problem.evaluate(y)[0]},
        )

    presets: Presets = {
        "On the segment": {"x": (0.5, 0)},
        "Beyond b": {"x": (2, 0)},
        "Mirror image": {"x": (0.5, -1.25)},
    }
    questions: Questions = {
        "beyond b": Question(
            "Move x to (2, 0), in line with the villages but beyond b. What becomes of the yellow lens?",
            lambda readout: _overlap(np.sqrt(readout.facts["F(x)"])),
            then=presets["Beyond b"],
            options=["a single point", "a thinner lens", "a whole disc"],
        )
    }
    title = "Decision space and objective space"
    return Explorer(title, [plane_probe((0.5, 1.25))], background, scene, presets, (3, 2.3), questions)


def _overlap(radii: FloatArray) -> str:
    """Name the overlap of discs around a and b, which are 2 apart."""
    if radii.sum() <= 2:
        return "a single point"
    return "a whole disc" if np.ptp(radii) >= 2 else "a thinner lens"
