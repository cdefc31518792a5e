"""Explorers of lesson 1: dominance, Definition 2.1."""

import numpy as np
import shapely

from .. import _ui as ui
from .. import geometry
from .._utils.aliases import FloatArray
from ..dominance import dominates, is_pareto, is_weak_pareto
from ..geometry.images import dominated_region
from ..plots import marks
from ._scenes import membership
from ._scenes.examples import example_plotter
from ._scenes.formatting import round_to_scale
from ._scenes.graph_paper import draggable_point, draggable_points, draw_graph_paper, label_points, positions
from ._scenes.shared_controls import draggable_x_2d

_CENTRES = (-1, 0), (1, 0)  # the points a and b, whose squared distances from x are the two objectives


def dominance() -> ui.Explorer:
    """Show whether one objective vector dominates another, by Definition 2.1(b).

    Two cones at u hold the vectors that u dominates and those that dominate u.

    Returns
    -------
    Explorer
        Its controls are:

        - `u`, `v`: the two vectors, in [0, 10] × [0, 4].

    Examples
    --------
    >>> explorer = dominance()
    >>> explorer.set(u=(4, 2), v=(7, 1))
    >>> explorer.readout.verdict
    'Neither dominates: each is better in one objective.'
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_graph_paper(axes[0])
        legend = [("rest", "area", "u dominates these"), ("better", "area", "these dominate u")]
        return legend if s.asking else [*legend, ("rest", "hollow", "the apex is in neither cone")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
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
            return ui.Readout(verdict.partition(":")[0] + ".", {"u": s.u, "v": s.v})
        return ui.Readout(verdict, {"u": s.u, "v": s.v} | tests)

    presets: ui.Presets = {
        "On an edge": {"v": (7, 2)},
        "On the apex": {"v": (4, 2)},
        "A trade-off": {"v": (7, 1)},
    }
    controls: ui.Controls = [draggable_point("u", (4, 2), "witness"), draggable_point("v", (7, 3))]
    questions = {
        "equal laptops": ui.Question(
            "Two laptops have the same price and weight: v = u. Should u rule v out?",
            lambda readout: ui.yes_or_no(dominates(readout.facts["u"], readout.facts["v"])),
            on_reveal=presets["On the apex"],
            options=["yes", "no"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("v", "u"))
    return ui.Explorer("Dominance", controls, background, scene, presets, [1], questions, export_hints=hints)


def pareto_cloud() -> ui.Explorer:
    """Show which of seven objective vectors are Pareto or weakly Pareto, by Definition 2.1(c) and (d).

    Returns
    -------
    Explorer
        Its controls are:

        - `A`, `B`, `C`, `D`, `E`, `F`, `G`: the vectors, in [0, 10] × [0, 4].

    Examples
    --------
    >>> pareto_cloud().readout.facts["Pareto"]
    'A B C D'
    """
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

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_graph_paper(axes[0])
        return [
            ("pareto", "dot", "Pareto"),
            ("pareto", "hollow", "only weakly Pareto"),
            ("rest", "dot", "beaten in both objectives"),
            ("rest", "area", "dominated"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        F = positions(s, names)
        pareto, weak_pareto = is_pareto(F), is_weak_pareto(F)
        dominated_quadrant = dominated_region(F, np.zeros(2), np.array([11, 5]))
        marks.area(axes[0], dominated_quadrant, "rest", alpha=0.7)
        marks.outline(axes[0], dominated_quadrant.boundary, "guide", 1.5)
        marks.dots(axes[0], F[~weak_pareto], "rest", 13)
        marks.dots(axes[0], F[weak_pareto & ~pareto], "pareto", 12, hollow=True, marker="o")
        marks.dots(axes[0], F[pareto], "pareto", 13)
        label_points(axes[0], F, names)
        dominated = []
        for i in np.flatnonzero(~pareto):
            dominating = names[pareto & dominates(F, F[i])]
            dominated.append(f"{names[i]} by {dominating[0]}")
        return ui.Readout(
            f"{pareto.sum()} of the 7 points are Pareto, and {weak_pareto.sum()} are weakly Pareto.",
            {
                "Pareto": " ".join(names[pareto]),
                "weakly Pareto": " ".join(names[weak_pareto]),
                "dominated": ", ".join(dominated) or "none",
            },
        )

    presets: ui.Presets = {"A tie": {"E": (3, 3)}, "Twins": {"E": (3, 2)}, "One winner": {"G": (0.5, 0)}}
    controls = draggable_points(start)
    questions = {
        "twins": ui.Question(
            "Drop E exactly on B. How many of the seven are Pareto points then?",
            lambda readout: len(readout.facts["Pareto"].split()),
            on_reveal=presets["Twins"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("E", "G", "B"))
    title = "Pareto points of a cloud"
    return ui.Explorer(title, controls, background, scene, presets, [1], questions, export_hints=hints)


def two_spaces() -> ui.Explorer:
    """Show a design x and its value F(x) side by side, with the designs that dominate x.

    The problem is `problems.two_centres`, for which those designs are the intersection of two discs.

    Returns
    -------
    Explorer
        Its controls are:

        - `x`: the design, a point of [−3, 3] × [−2, 2].
    """
    view = example_plotter("centres")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0])
        view.draw_objective_space(axes[1])
        marks.outline(axes[1], view.exact_front, "pareto", 3)
        marks.line(axes[0], _CENTRES, "pareto", 3)
        for at, name in zip(_CENTRES, "ab", strict=True):
            marks.label(axes[0], at, name, (8 * at[0], 0), size=14)
        return [
            ("rest", "area", "Q and F(Q)"),
            ("pareto", "line", "Pareto set, front"),
            ("better", "area", "these dominate x"),
            ("guide", "dotted", "as far as x from a or b"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        result = geometry.verdict(view.problem, 0, s.x)
        (value,) = view.problem.evaluate(s.x)
        discs = [marks.disc(centre, r) for centre, r in zip(_CENTRES, np.sqrt(value), strict=True)]
        marks.area(axes[0], shapely.intersection(*discs), "better")
        marks.outline(axes[0], shapely.GeometryCollection(list(shapely.boundary(discs))), "guide", 1.5, ":")
        marks.cone(axes[1], value, "better", sign=-1, alpha=0.7)
        membership.draw_value(axes[1], value)
        facts = {"x": s.x, "F(x)": value}
        if result.inside or result.witness is None:
            return ui.Readout(
                "x is a Pareto point: the two discs only touch, so nothing dominates it.", facts
            )
        y = round_to_scale(result.witness, 1)
        for ax, at in (axes[0], y), (axes[1], result.witness_value):
            marks.dots(ax, np.array(at), "witness", 8)
        marks.label(axes[0], y, "y", (0, -7), size=14)
        return ui.Readout(
            "x is dominated by every point inside the overlap of the discs, such as y.",
            facts | {"y": y, "F(y)": view.problem.evaluate(y)[0]},
        )

    presets: ui.Presets = {
        "On the segment": {"x": (0.5, 0)},
        "Beyond b": {"x": (2, 0)},
        "Mirror image": {"x": (0.5, -1.25)},
    }
    questions = {
        "beyond b": ui.Question(
            "Move x to (2, 0), in line with the villages but beyond b. What becomes of the yellow lens?",
            lambda readout: _describe_overlap(np.sqrt(readout.facts["F(x)"])),
            on_reveal=presets["Beyond b"],
            options=["a single point", "a thinner lens", "a whole disc"],
        )
    }
    title = "Decision space and objective space"
    return ui.Explorer(title, [draggable_x_2d((0.5, 1.25))], background, scene, presets, (3, 2.3), questions)


def _describe_overlap(radii: FloatArray) -> str:
    """Return in words the intersection of two discs with these radii, whose centres are 2 apart."""
    if radii.sum() <= 2:
        return "a single point"
    return "a whole disc" if np.ptp(radii) >= 2 else "a thinner lens"
