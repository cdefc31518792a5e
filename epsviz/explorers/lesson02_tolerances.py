"""Explorers of lesson 2: tolerances, Definitions 2.2, 3.1 and 3.2."""

import numpy as np

from .. import _ui as ui
from ..dominance import dominates, eps_dominates, minus_eps_dominates
from ..plots import marks
from ._scenes.formatting import which_of
from ._scenes.graph_paper import draggable_point, draw_graph_paper
from ._scenes.shared_controls import eps_sliders, read_eps

# For each relation: its test, the sign of ε in the apex u ± ε of its cone, and the cone's colour.
_RELATIONS = {
    "ε-dominates": (eps_dominates, -1, "other"),
    "−ε-dominates": (minus_eps_dominates, 1, "witness"),
}


def three_cones() -> ui.Explorer:
    """Show the vectors that u ε-dominates, dominates and −ε-dominates, as three nested cones.

    These are the relations of Definitions 2.2, 2.1(b) and 3.1.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`, `eps2`: the tolerances, from 0 to 2 in steps of 0.5.
        - `u`, `v`: the two objective vectors, in [0, 10] × [0, 4].

    Examples
    --------
    >>> explorer = three_cones()
    >>> explorer.set(eps1=1, eps2=1, u=(4, 2), v=(4.5, 2.5))
    >>> explorer.readout.verdict
    'u dominates v, but not by the full margin ε.'
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_graph_paper(axes[0])
        legend = [
            ("other", "area", "u ε-dominates"),
            ("rest", "area", "u dominates"),
            ("witness", "area", "u −ε-dominates"),
        ]
        return legend if s.asking else [*legend, ("witness", "hollow", "an apex is not in its own cone")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps = read_eps(s)
        for apex, role, name, label_offset in (
            (s.u - eps, "other", "u − ε", -9),
            (s.u, "rest", "", 0),
            (s.u + eps, "witness", "u + ε", 9),
        ):
            marks.cone(axes[0], apex, role)
            if not s.asking:
                marks.dots(axes[0], apex, role, 17, hollow=True, marker="o")
            marks.label(axes[0], apex, name if eps.any() else "", (label_offset, -9), size=13)
        holds = {
            "u ε-dominates v": eps_dominates(s.u, s.v, eps),
            "u dominates v": dominates(s.u, s.v),
            "u −ε-dominates v": minus_eps_dominates(s.u, s.v, eps),
            "u + ε < v": (s.u + eps < s.v).all(),
        }
        if holds["u + ε < v"]:
            verdict = "v is inside the smallest cone: u beats it by more than ε in both objectives."
        elif holds["u −ε-dominates v"]:
            verdict = "v is on an edge of the smallest cone: “≤” holds and “<” fails."
        elif (s.u + eps == s.v).all():
            verdict = "v is the apex u + ε: “≤” holds but “≠” fails, so u does not −ε-dominate v."
        elif holds["u dominates v"]:
            verdict = "u dominates v, but not by the full margin ε."
        elif holds["u ε-dominates v"]:
            verdict = "u does not dominate v, but with a head start of ε it does."
        else:
            verdict = "Even with a head start of ε, u does not dominate v."
        return ui.Readout(verdict, {"u − ε": s.u - eps, "u + ε": s.u + eps, "v": s.v} | holds)

    presets: ui.Presets = {
        "On an edge": {"v": (8, 3)},
        "On the apex": {"v": (5.5, 3)},
        "v is better": {"v": (3, 1.5)},
        "No tolerance": {"eps1": 0, "eps2": 0},
    }
    controls: ui.Controls = [
        *eps_sliders((1.5, 1), 2, 0.5),
        draggable_point("u", (4, 2), "witness"),
        draggable_point("v", (8, 3.5)),
    ]
    questions = {
        "the apex": ui.Question(
            "Put v exactly on u + ε. How many of the three relations in the legend hold from u to v?",
            lambda readout: sum(int(holds) for name, holds in readout.facts.items() if "dominates" in name),
            on_reveal=presets["On the apex"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("v", "eps1 eps2"))
    return ui.Explorer(
        "Three cones", controls, background, scene, presets, [1], questions, export_hints=hints
    )


def chains() -> ui.Explorer:
    """Show that −ε-dominance (Definition 3.1) is transitive, and ε-dominance (Definition 2.2) is not.

    Returns
    -------
    Explorer
        Its controls are:

        - `relation`: "ε-dominates" or "−ε-dominates".
        - `eps1`, `eps2`: the tolerances, from 0 to 2 in steps of 0.5.
        - `u`, `v`, `w`: the three objective vectors, in [0, 10] × [0, 4].
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_graph_paper(axes[0])
        role = _RELATIONS[s.relation][2]
        legend = [(role, "area", f"u {s.relation} these"), ("guide", "line", "the relation holds")]
        return legend if s.asking else [*legend, ("alert", "dotted", "the missing link")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        relation, sign, role = _RELATIONS[s.relation]
        apex = s.u + sign * read_eps(s)
        marks.cone(axes[0], apex, role, alpha=0.7)
        marks.dots(axes[0], apex, role, 17, hollow=True, marker="o")
        facts = {}
        for a, b in "uv", "vw", "uw":
            start, end = getattr(s, a), getattr(s, b)
            facts[f"{a} {s.relation} {b}"] = holds = relation(start, end, read_eps(s))
            if holds:
                marks.arrow(axes[0], start, end, "guide", gap=8)
        first, second, third = facts.values()
        if not (first and second):
            return ui.Readout("There is no chain from u through v to w, so nothing is being tested.", facts)
        if third:
            return ui.Readout("The chain closes: the relation also holds from u to w.", facts)
        marks.line(axes[0], [s.u, s.w], "alert", 3, ":")
        return ui.Readout("The chain breaks: this relation is not transitive.", facts)

    presets: ui.Presets = {
        "A broken chain": {"eps1": 2, "eps2": 2, "u": (7, 3), "v": (5.5, 1.5), "w": (4, 2.5)},
        "A −ε chain": {"relation": "−ε-dominates", "u": (1, 0.5), "v": (5, 1.5), "w": (7, 3.5)},
    }
    controls: ui.Controls = [
        ui.Choice("relation", "relation", list(_RELATIONS)),
        *eps_sliders((1, 1), 2, 0.5),
        draggable_point("u", (3, 1.5), "witness"),
        draggable_point("v", (5, 1)),
        draggable_point("w", (7, 3)),
    ]
    questions = {
        "transitive": ui.Question(
            "This chain closes. For which of the two new relations does every chain close?",
            lambda _: _transitive_relations(),
            on_reveal=presets["A broken chain"],
            options=["both", "only ε-dominates", "only −ε-dominates", "neither"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("w relation", "eps1 eps2 relation"))
    return ui.Explorer("Chains", controls, background, scene, presets, [1], questions, export_hints=hints)


def _transitive_relations() -> str:
    """Return in words which relations are transitive on all triples of a small grid, for ε = 1."""
    grid = np.mgrid[:5, :5].reshape(2, -1).T
    u, v, w = grid[:, None, None], grid[:, None], grid
    broken = [(holds(u, v, 1) & holds(v, w, 1) & ~holds(u, w, 1)).any() for holds, *_ in _RELATIONS.values()]
    return which_of(("only ε-dominates", "only −ε-dominates"), not broken[0], not broken[1])
