"""Explorers of lesson 4: distances, closure, interior, boundary and connectedness."""

import itertools
from collections.abc import Callable

import numpy as np
import shapely

from .. import _ui as ui
from ..distances import farthest_pair
from ..geometry import Interval, IntervalSet
from ..plots import marks, plot_set
from ..plots.style import ROLES
from ._scenes.formatting import which_of
from ._scenes.graph_paper import draggable_points, draw_graph_paper, positions

_Q = [Interval(0, 8)]
_SETS = {
    repr(s): s
    for s in (
        IntervalSet([Interval(1, 3, False, True), Interval(5, 5), Interval(6.5, 8)], _Q),
        IntervalSet([Interval(1, 3), Interval(5, 7)], _Q),
        IntervalSet([Interval(1, 4, True, False), Interval(4, 7, False, True)], _Q),
        IntervalSet([Interval(1, 7)], _Q),
    )
}
_MIXED, _TWO_INTERVALS, _PUNCTURED, _ONE_INTERVAL = _SETS
# Every end is a multiple of 1/4, so the multiples of 1/8 meet every point and gap that matters.
_SAMPLE = np.arange(0, 65) / 8


def set_distances() -> ui.Explorer:
    """Show both semi-distances and the Hausdorff distance of Definition 2.4, for two finite sets.

    Returns
    -------
    Explorer
        Its controls are:

        - `a1`, `a2`, `a3`, `a4`: the points of A, in [0, 10] × [0, 4].
        - `b1`, `b2`, `b3`, `b4`: the points of B, in the same box.

    Examples
    --------
    >>> explorer = set_distances()
    >>> explorer.set(b4=(10, 1))
    >>> explorer.readout.verdict
    'The Hausdorff distance is 3, the larger of the two semi-distances.'
    """
    start_a = {"a1": (1, 1), "a2": (2, 3), "a3": (4, 2), "a4": (7, 1)}
    start_b = {"b1": (1, 2), "b2": (3, 3), "b3": (5, 2), "b4": (4, 3.5)}

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_graph_paper(axes[0], marks.DECISION_LABELS, "")
        return [
            ("set", "dot", "the set A"),
            ("other", "dot", "the set B"),
            ("set", "line", "longest, A to B"),
            ("other", "line", "longest, B to A"),
            ("guide", "dotted", "to the nearest"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        A, B = positions(s, start_a), positions(s, start_b)
        facts: dict[str, object] = {}
        hausdorff = 0.0
        # The arrows are shifted apart a little, since they can join the same two points.
        directions = ("A", "B", A, B, "set", 16, 0.04), ("B", "A", B, A, "other", 12, -0.04)
        for name, target_name, source, target, role, size, shift in directions:
            marks.dots(axes[0], source, role, size)
            for point in source:
                marks.line(axes[0], farthest_pair(point[None], target)[1:], "guide", 1.2, ":")
            gap = farthest_pair(source, target)
            marks.arrow(axes[0], gap.start + shift, gap.end + shift, role, 3, gap=9)
            facts |= {f"dist({name}, {target_name})": gap.distance, f"farthest in {name}": gap.start}
            hausdorff = max(hausdorff, gap.distance)
        verdict = f"The Hausdorff distance is {hausdorff:.4g}, the larger of the two semi-distances."
        return ui.Readout(verdict, facts)

    def which_distance_grew(readout: ui.Readout) -> str:
        A, B = np.array(list(start_a.values())), np.array(list(start_b.values()))
        a_to_b = readout.facts["dist(A, B)"] > farthest_pair(A, B).distance
        b_to_a = readout.facts["dist(B, A)"] > farthest_pair(B, A).distance
        return which_of(("from A to B", "from B to A"), a_to_b, b_to_a)

    presets: ui.Presets = {
        "One outlier": {"b4": (10, 4)},
        "B inside A": {"b1": (1, 1), "b2": (2, 3), "b3": (4, 2), "b4": (4, 2)},
    }
    controls = draggable_points({**start_a, **start_b})
    questions = {
        "an outlier": ui.Question(
            "Move the top green point to the far corner, (10, 4). Which of the two longest walks grows?",
            which_distance_grew,
            on_reveal=presets["One outlier"],
            options=["from A to B", "from B to A", "both", "neither"],
        )
    }
    hints = ui.ExportHints(
        [ui.ControlGroup(["b4"], label="a point of B"), ui.ControlGroup(["a4"], label="a point of A")]
    )
    title = "Distances between sets"
    return ui.Explorer(title, controls, background, scene, presets, [1], questions, export_hints=hints)


_SEQUENCES: dict[str, tuple[Callable[[float], float], float]] = {
    "the numbers (3j + 11) / (2j)": (lambda j: (3 * j + 11) / (2 * j), 3 / 2),
    "the numbers 7 − 6 / j": (lambda j: 7 - 6 / j, 7),
}
"""Sets with one member for each j = 1, 2, 3, …, and the number that their members approach."""
_DRAWN = 400  # members, by when they have merged with the limit on the screen
_DRAWN_WHILE_ASKING = 3  # too few to give the limit away
_DOUBLINGS = 60  # once j has been doubled this often, a member and the limit are the same float


def infimum() -> ui.Explorer:
    """Show whether a number is a bound of an infinite set, and whether it is the infimum or supremum.

    Definition 2.4 measures distances with both.

    Returns
    -------
    Explorer
        Its controls are:

        - `shape`: the set, "the numbers (3j + 11) / (2j)" or "the numbers 7 − 6 / j".
        - `side`: what b is tested as, "lower bound" or "upper bound".
        - `b`: the number, from 0 to 8.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        member = _SEQUENCES[s.shape][0]
        _draw_number_lines(axes, ["S"], f"S holds {s.shape}, for j = 1, 2, 3, …")
        axes[0].set_ylim(0.5, -0.7)
        count = _DRAWN_WHILE_ASKING if s.asking else _DRAWN
        marks.dots(axes[0], [(member(j), 0) for j in range(1, count + 1)], "set", 8)
        for j in range(1, _DRAWN_WHILE_ASKING + 1):
            marks.label(axes[0], (member(j), 0), f"j = {j}", (0, -10 if j % 2 else 10))
        return [
            ("set", "dot", f"the first {count} members"),
            ("probe", "area", "b allows no member here"),
            ("alert", "dot", "a member that breaks it"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        member, limit = _SEQUENCES[s.shape]
        lower = s.side == "lower bound"
        sign, name = (1, "inf") if lower else (-1, "sup")
        # The sequence is monotone, so its first member and its limit are the two extremes of the set.
        best = sign * min(sign * member(1), sign * limit)
        marks.area(axes[0], shapely.box(s.b, -0.35, -0.2 if lower else 8.2, 0.35), "probe", zorder=0)
        facts = {"b": s.b}
        if sign * s.b < sign * best:
            return ui.Readout(f"b is a{'' if lower else 'n'} {s.side}, but not the best one.", facts)
        if s.b == best:
            membership = "is a member" if best == member(1) else "is not a member"
            return ui.Readout(f"b is the best {s.side}: {name} S = {best:g}. It {membership} of S.", facts)
        j = next(2**n for n in itertools.count() if sign * member(2**n) < sign * s.b or n == _DOUBLINGS)
        marks.dots(axes[0], (member(j), 0), "alert", 14, zorder=5)
        facts["that member"] = member(j)
        return ui.Readout(f"b is no {s.side}: the member for j = {j} lies beyond it.", facts)

    falling, rising = _SEQUENCES
    presets: ui.Presets = {
        "A little too far": {"b": 1.625},
        "The supremum": {"side": "upper bound", "b": 7},
        "A supremum outside": {"shape": rising, "side": "upper bound", "b": 7},
    }
    controls: ui.Controls = [
        ui.Choice("shape", "S", list(_SEQUENCES)),
        ui.Choice("side", "b as a", ["lower bound", "upper bound"]),
        ui.DraggablePoint("b", "b", 1.5, [(0, 8)], 0.125, level=-0.35),
    ]
    questions = {
        "the best bound": ui.Question(
            "Only three members are drawn, and 0 is below them all. Mark the largest number below all of S.",
            lambda _: _SEQUENCES[falling][1],
            start={"b": 0},
            on_reveal={"b": _SEQUENCES[falling][1]},
            mark=ui.guess_mark(6, [(0, 8)], 0.125, level=0.33),
        )
    }
    return ui.Explorer("Infimum and supremum", controls, background, scene, presets, [1], questions)


def _draw_number_lines(axes: ui.Panels, names: list[str], title: str) -> None:
    """Draw one copy of Q = [0, 8] for each name, from the top down, at the levels 0, 1, 2 and so on."""
    marks.setup_axes(axes[0], [(-1.4, 8.6), (len(names) - 0.4, -0.7)], ("$x$", ""), title)
    axes[0].set(xticks=range(9), yticks=[])
    axes[0].spines.left.set_visible(False)
    for row, name in enumerate(names):
        marks.line(axes[0], [(0, row), (8, row)], "rest", 1, zorder=1)
        marks.label(axes[0], (-0.4, row), name, (-3, 0), size=14)


def neighbourhoods() -> ui.Explorer:
    """Show the closure, interior and boundary of a set, relative to Q = [0, 8].

    A neighbourhood of a point x tests to which of them x belongs.

    Returns
    -------
    Explorer
        Its controls are:

        - `shape`: the set S, "(1, 3] ∪ {5} ∪ [6.5, 8]", "[1, 3] ∪ [5, 7]", "[1, 4) ∪ (4, 7]" or "[1, 7]".
        - `r`: the radius of the neighbourhood, from 0.25 to 2 in steps of 0.25.
        - `x`: its centre, from 0 to 8.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        _draw_number_lines(axes, ["S", "closure", "interior", "boundary"], "relative to Q = [0, 8]")
        shape = _SETS[s.shape]
        rows = [shape] if s.asking else [shape, shape.closure(), shape.interior(), shape.boundary()]
        for row, part in enumerate(rows):
            plot_set(part, axes[0], level=row)
        return [
            ("set", "dot", "belongs"),
            ("set", "hollow", "does not belong"),
            ("probe", "area", "the points of Q within r of x"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        shape = _SETS[s.shape]
        left, right = np.clip([s.x - s.r, s.x + s.r], 0, 8)
        axes[0].axvspan(left, right, color=ROLES["probe"].fill, linewidth=0, zorder=0)
        marks.line(axes[0], [(s.x, -0.35), (s.x, 3.5)], "probe", 1.5)
        near = shape.contains(np.r_[s.x, _SAMPLE[np.abs(_SAMPLE - s.x) < s.r]])
        if s.x in shape.interior():
            verdict = "x is an interior point: a small enough neighbourhood lies wholly in S."
        elif s.x in shape.boundary():
            verdict = "x is a boundary point: every neighbourhood meets both S and the rest of Q."
        else:
            verdict = "x is outside the closure: a small enough neighbourhood misses S."
        facts = {"x": s.x, "x in S": s.x in shape, "this one meets S": near.any(), "it lies in S": near.all()}
        return ui.Readout(verdict, facts)

    presets: ui.Presets = {
        "Open end": {"x": 1},
        "Isolated point": {"x": 5},
        "End of Q": {"x": 8},
        "A puncture": {"shape": _PUNCTURED, "x": 4},
    }
    controls: ui.Controls = [
        ui.Choice("shape", "S", list(_SETS)),
        ui.Slider("r", "r", 0.5, 0.25, 2, 0.25),
        ui.DraggablePoint("x", "x", 2, [(0, 8)], 0.25, level=-0.35),
    ]
    questions = {
        "the end of Q": ui.Question(
            "x = 8 is the right end of S, and of Q. What kind of point of S is it?",
            lambda _: "an interior point" if 8 in _SETS[_MIXED].interior() else "a boundary point",
            start={"x": 4},  # outside the closure, so that the readout suggests neither option
            on_reveal=presets["End of Q"],
            options=["an interior point", "a boundary point"],
        )
    }
    return ui.Explorer("Closure, interior and boundary", controls, background, scene, presets, [1], questions)


def edge_and_boundary() -> ui.Explorer:
    """Show that the boundary of a set relative to Q differs from the edge of Q.

    The set is a disc that the rectangle Q cuts off.

    Returns
    -------
    Explorer
        Its controls are:

        - `r`: the radius of a neighbourhood, from 0.25 to 1 in steps of 0.25.
        - `x`: its centre, a point of Q = [0, 7.5] × [0.5, 3.5].
    """
    domain = shapely.box(0, 0.5, 7.5, 3.5)
    centre, radius = np.array([6, 2]), 2.5
    disc = marks.disc(centre, radius)

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        marks.setup_axes(axes[0], [(-0.8, 8.3), (-0.1, 4.1)], marks.DECISION_LABELS, equal=True)
        marks.area(axes[0], domain, "rest")
        marks.area(axes[0], disc & domain, "set")
        marks.outline(axes[0], domain.boundary, "guide", 2)
        marks.outline(axes[0], disc.boundary & domain, "set", 4, zorder=3.5)
        return [
            ("guide", "line", "the edge of Q"),
            ("set", "area", "S"),
            ("set", "line", "its boundary, relative to Q"),
            ("probe", "area", "a neighbourhood of x"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        neighbourhood = marks.disc(s.x, s.r)
        marks.area(axes[0], neighbourhood & domain, "probe", alpha=0.85, zorder=2)
        marks.outline(axes[0], neighbourhood.boundary, "probe", 1.5, ":")
        distance = np.hypot(*(s.x - centre))
        if distance < radius:
            kind = "an interior point of S"
        else:
            kind = "a boundary point of S" if distance == radius else "outside the closure of S"
        on_edge = domain.boundary.intersects(shapely.Point(s.x))
        where = "on the edge of Q" if on_edge else "not on the edge of Q"
        return ui.Readout(f"x is {where}, and it is {kind}.", {"x": s.x, "r": s.r})

    presets: ui.Presets = {
        "Boundary, not edge": {"x": (3.5, 2)},
        "Both": {"x": (4, 3.5)},
        "Neither": {"x": (6, 2)},
    }
    controls: ui.Controls = [
        ui.Slider("r", "r", 0.5, 0.25, 1, 0.25),
        ui.DraggablePoint("x", "x", (6, 3.5), [(0, 7.5), (0.5, 3.5)], 0.25),
    ]
    return ui.Explorer("The edge of Q and the boundary of S", controls, background, scene, presets, [1])


def separation() -> ui.Explorer:
    """Show whether two open intervals separate a set, so that by Definition 2.5 it is not connected.

    Returns
    -------
    Explorer
        Its controls are:

        - `shape`: the set S, "(1, 3] ∪ {5} ∪ [6.5, 8]", "[1, 3] ∪ [5, 7]", "[1, 4) ∪ (4, 7]" or "[1, 7]".
        - `a`, `b`: the ends of the interval O₁, from −0.25 to 8.5.
        - `c`, `d`: the ends of O₂, in the same range.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        _draw_number_lines(axes, ["O₁", "S", "O₂"], "")
        plot_set(_SETS[s.shape], axes[0], level=1)
        return [
            ("set", "line", "S"),
            ("other", "line", "the open sets"),
            ("alert", "dot", "in S, and in neither or in both"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        in_s = _SAMPLE[_SETS[s.shape].contains(_SAMPLE)]
        inside = []
        for row, ends in (0, sorted((s.a, s.b))), (2, sorted((s.c, s.d))):
            cover = IntervalSet([Interval(ends[0], ends[1], False, False)])
            plot_set(cover, axes[0], role="other", level=row)
            axes[0].fill_between(ends, row, 1, color=ROLES["other"].fill, alpha=0.6, linewidth=0, zorder=0)
            inside.append(cover.contains(in_s))
        first, second = inside
        violations = in_s[first == second]
        marks.dots(axes[0], np.c_[violations, np.ones(len(violations))], "alert", 11, zorder=5)
        facts = {
            "they cover S": (first | second).all(),
            "O₁ meets S": first.any(),
            "O₂ meets S": second.any(),
            "no point of S is in both": not (first & second).any(),
        }
        if all(facts.values()):
            return ui.Readout("O₁ and O₂ separate S, so S is not connected.", facts)
        return ui.Readout("These two open sets do not separate S. Another pair still might.", facts)

    presets: ui.Presets = {
        "Separated": {"b": 4, "c": 4},
        "A puncture": {"shape": _PUNCTURED},
        "An interval": {"shape": _ONE_INTERVAL, "b": 4, "c": 4},
    }
    ends = {"a": (0.5, 0), "b": (3.5, 0), "c": (4.5, 2), "d": (7.5, 2)}
    controls: ui.Controls = [
        ui.Choice("shape", "S", list(_SETS), _TWO_INTERVALS),
        *(
            ui.DraggablePoint(name, name, x, [(-0.25, 8.5)], 0.25, row, role=None)
            for name, (x, row) in ends.items()
        ),
    ]
    questions = {
        "one missing point": ui.Question(
            "Can two open intervals also separate [1, 4) ∪ (4, 7], where only one point is missing?",
            lambda readout: ui.yes_or_no(all(readout.facts.values())),
            on_reveal={"shape": _PUNCTURED, "b": 4, "c": 4},
            options=["yes", "no"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("b c shape"))
    title = "Separating a set"
    return ui.Explorer(title, controls, background, scene, presets, [1], questions, export_hints=hints)
