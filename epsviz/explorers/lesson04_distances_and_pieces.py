"""Explorers of lesson 4: distances, closure, interior, boundary and connectedness."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from .._ui import (
    Choice,
    ControlGroup,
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
    control_groups,
    guess_mark,
    yes_or_no,
)
from ..distances import widest_gap
from ..geometry import Interval, IntervalSet
from ..plots import marks, plot_set
from ._scenes.common import Keys, Panels, board, piece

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
_MIXED, _APART, _PUNCTURED, _WHOLE = _SETS
# Every end is a multiple of 1/4, so the multiples of 1/8 meet every point and gap that matters.
_SAMPLE = np.arange(0, 65) / 8


def set_distances() -> Explorer:
    """Two finite sets, with both semi-distances and the points that decide them."""
    start = {
        "a1": (1, 1),
        "a2": (2, 3),
        "a3": (4, 2),
        "a4": (7, 1),
        "b1": (1, 2),
        "b2": (3, 3),
        "b3": (5, 2),
        "b4": (4, 3.5),
    }

    def background(axes: Panels, s: State) -> Keys:
        board(axes[0], marks.DECISION, "")
        return [
            ("set", "dot", "the set A"),
            ("other", "dot", "the set B"),
            ("set", "line", "longest, A to B"),
            ("other", "line", "longest, B to A"),
            ("guide", "dotted", "to the nearest"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        A, B = (np.array([getattr(s, name) for name in start if name[0] == letter]) for letter in "ab")
        facts: dict[str, Any] = {}
        for name, own, other, role, shift in (
            ("dist(A, B)", A, B, "set", 0.04),
            ("dist(B, A)", B, A, "other", -0.04),
        ):
            marks.dots(axes[0], own, role, 16 if role == "set" else 12)
            for point in own:
                marks.line(axes[0], widest_gap(point[None], other)[1:], "guide", 1.2, ":")
            gap = widest_gap(own, other)
            marks.arrow(axes[0], gap.start + shift, gap.end + shift, role, 3, gap=9)
            facts[name], facts[f"farthest in {name[5]}"] = gap.distance, gap.start
        larger = max(facts["dist(A, B)"], facts["dist(B, A)"])
        return Readout(
            f"The Hausdorff distance is {larger:.4g}, the larger of the two semi-distances.", facts
        )

    def grown(facts: dict[str, Any]) -> str:
        A, B = (np.array([at for name, at in start.items() if name[0] == letter]) for letter in "ab")
        there = facts["dist(A, B)"] > widest_gap(A, B).distance
        back = facts["dist(B, A)"] > widest_gap(B, A).distance
        return "both" if there and back else "from A to B" if there else "from B to A" if back else "neither"

    presets: Presets = {
        "One outlier": {"b4": (10, 4)},
        "B inside A": {"b1": (1, 1), "b2": (2, 3), "b3": (4, 2), "b4": (4, 2)},
    }
    controls: Controls = [piece(name, at, role=None) for name, at in start.items()]
    questions: Questions = {
        "an outlier": Question(
            "Move the top green point to the far corner, (10, 4). Which of the two longest walks grows?",
            lambda readout: grown(readout.facts),
            then=presets["One outlier"],
            options=["from A to B", "from B to A", "both", "neither"],
        )
    }
    export_hints = ExportHints(
        [ControlGroup(["b4"], label="a point of B"), ControlGroup(["a4"], label="a point of A")]
    )
    return Explorer(
        "Distances between sets",
        controls,
        background,
        scene,
        presets,
        [1],
        questions,
        export_hints=export_hints,
    )


_SEQUENCES: dict[str, tuple[Callable[[Any], Any], float]] = {
    "the numbers (3j + 11) / (2j)": (lambda j: (3 * j + 11) / (2 * j), 3 / 2),
    "the numbers 7 − 6 / j": (lambda j: 7 - 6 / j, 7),
}
"""Sets with one member for each j = 1, 2, 3, …, and the number that their members approach."""
_DRAWN_WHILE_ASKING, _DRAWN = 3, 400
_DOUBLINGS = 60  # of j, after which a member and the limit are the same float


def infimum() -> Explorer:
    """A set of infinitely many numbers, and a bound to push against it."""

    def background(axes: Panels, s: State) -> Keys:
        member = _SEQUENCES[s.shape][0]
        _rows(axes, ["S"], f"S holds {s.shape}, for j = 1, 2, 3, …")
        axes[0].set_ylim(0.5, -0.7)
        j = np.arange(1, 1 + (_DRAWN_WHILE_ASKING if s.asking else _DRAWN))
        marks.dots(axes[0], np.c_[member(j), 0 * j], "set", 8)
        for first in j[:_DRAWN_WHILE_ASKING]:
            marks.label(axes[0], (member(first), 0), f"j = {first}", (0, -10 if first % 2 else 10))
        return [
            ("set", "dot", f"the first {len(j)} members"),
            ("probe", "area", "b allows no member here"),
            ("alert", "dot", "a member that breaks it"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        (member, limit), lower = _SEQUENCES[s.shape], s.side == "lower bound"
        sign, name = (1, "inf") if lower else (-1, "sup")
        # The members run one way, so the first of them and their limit are the two ends of the set.
        best = sign * min(sign * member(1), sign * limit)
        marks.area(axes[0], shapely.box(s.b, -0.35, -0.2 if lower else 8.2, 0.35), "probe", zorder=0)
        facts = {"b": s.b}
        if sign * s.b < sign * best:
            return Readout(f"b is a{'' if lower else 'n'} {s.side}, but not the best one.", facts)
        if s.b == best:
            held = "is a member" if best == member(1) else "is not a member"
            return Readout(f"b is the best {s.side}: {name} S = {best:g}. It {held} of S.", facts)
        j = next(2**n for n in itertools.count() if sign * member(2**n) < sign * s.b or n == _DOUBLINGS)
        marks.dots(axes[0], (member(j), 0), "alert", 14, zorder=5)
        return Readout(
            f"b is no {s.side}: the member for j = {j} lies beyond it.", facts | {"that member": member(j)}
        )

    falling, rising = _SEQUENCES
    presets: Presets = {
        "A little too far": {"b": 1.625},
        "The supremum": {"side": "upper bound", "b": 7},
        "A supremum outside": {"shape": rising, "side": "upper bound", "b": 7},
    }
    controls: Controls = [
        Choice("shape", "S", list(_SEQUENCES)),
        Choice("side", "b as a", ["lower bound", "upper bound"]),
        Point("b", "b", 1.5, [(0, 8)], 0.125, level=-0.35),
    ]
    questions: Questions = {
        "the best bound": Question(
            "Only three members are drawn, and 0 is below them all. Mark the largest number below all of S.",
            lambda _: _SEQUENCES[falling][1],
            start={"b": 0},
            then={"b": _SEQUENCES[falling][1]},
            mark=guess_mark(6, [(0, 8)], 0.125, level=0.33),
        )
    }
    return Explorer("Infimum and supremum", controls, background, scene, presets, [1], questions)


def _rows(axes: Panels, names: list[str], title: str) -> None:
    marks.frame(axes[0], [(-1.4, 8.6), (len(names) - 0.4, -0.7)], ("$x$", ""), title)
    axes[0].set(xticks=range(9), yticks=[])
    axes[0].spines.left.set_visible(False)
    for row, name in enumerate(names):
        marks.line(axes[0], [(0, row), (8, row)], "rest", 1, zorder=1)
        marks.label(axes[0], (-0.4, row), name, (-3, 0), size=14)


def neighbourhoods() -> Explorer:
    """A set with its closure, interior and boundary, and a neighbourhood of a point x."""

    def background(axes: Panels, s: State) -> Keys:
        _rows(axes, ["S", "closure", "interior", "boundary"], "relative to Q = [0, 8]")
        shape = _SETS[s.shape]
        rows = [shape] if s.asking else [shape, shape.closure(), shape.interior(), shape.boundary()]
        for row, part in enumerate(rows):
            plot_set(part, axes[0], level=row)
        return [
            ("set", "dot", "belongs"),
            ("set", "hollow", "does not belong"),
            ("probe", "area", "the points of Q within r of x"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        shape = _SETS[s.shape]
        wash = marks.ROLES["probe"].wash
        axes[0].axvspan(*np.clip([s.x - s.r, s.x + s.r], 0, 8), color=wash, linewidth=0, zorder=0)
        marks.line(axes[0], [(s.x, -0.35), (s.x, 3.5)], "probe", 1.5)
        near = shape.contains(np.r_[s.x, _SAMPLE[np.abs(_SAMPLE - s.x) < s.r]])
        if s.x in shape.interior():
            verdict = "x is an interior point: a small enough neighbourhood lies wholly in S."
        elif s.x in shape.boundary():
            verdict = "x is a boundary point: every neighbourhood meets both S and the rest of Q."
        else:
            verdict = "x is outside the closure: a small enough neighbourhood misses S."
        return Readout(
            verdict,
            {"x": s.x, "x in S": s.x in shape, "this one meets S": near.any(), "it lies in S": near.all()},
        )

    presets: Presets = {
        "Open end": {"x": 1},
        "Isolated point": {"x": 5},
        "End of Q": {"x": 8},
        "A puncture": {"shape": _PUNCTURED, "x": 4},
    }
    controls: Controls = [
        Choice("shape", "S", list(_SETS)),
        Slider("r", "r", 0.5, 0.25, 2, 0.25),
        Point("x", "x", 2, [(0, 8)], 0.25, level=-0.35),
    ]
    questions: Questions = {
        "the end of Q": Question(
            "x = 8 is the right end of S, and of Q. What kind of point of S is it?",
            lambda _: "an interior point" if 8 in _SETS[_MIXED].interior() else "a boundary point",
            start={"x": 4},  # outside the closure, so that the readout suggests neither option
            then=presets["End of Q"],
            options=["an interior point", "a boundary point"],
        )
    }
    return Explorer("Closure, interior and boundary", controls, background, scene, presets, [1], questions)


def edge_and_boundary() -> Explorer:
    """A disc that the edge of Q cuts off, to tell the edge of Q from the boundary relative to Q."""
    domain, centre, size = shapely.box(0, 0.5, 7.5, 3.5), np.array([6, 2]), 2.5
    disc = marks.disc(centre, size)

    def background(axes: Panels, s: State) -> Keys:
        marks.frame(axes[0], [(-0.8, 8.3), (-0.1, 4.1)], marks.DECISION, equal=True)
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

    def scene(axes: Panels, s: State) -> Readout:
        x = shapely.Point(s.x)
        marks.area(axes[0], marks.disc(s.x, s.r) & domain, "probe", alpha=0.85, zorder=2)
        marks.outline(axes[0], marks.disc(s.x, s.r).boundary, "probe", 1.5, ":")
        on_edge, distance = domain.boundary.intersects(x), np.hypot(*(s.x - centre))
        if distance < size:
            kind = "an interior point of S"
        else:
            kind = "a boundary point of S" if distance == size else "outside the closure of S"
        where = "on the edge of Q" if on_edge else "not on the edge of Q"
        return Readout(f"x is {where}, and it is {kind}.", {"x": s.x, "r": s.r})

    presets: Presets = {
        "Boundary, not edge": {"x": (3.5, 2)},
        "Both": {"x": (4, 3.5)},
        "Neither": {"x": (6, 2)},
    }
    controls: Controls = [
        Slider("r", "r", 0.5, 0.25, 1, 0.25),
        Point("x", "x", (6, 3.5), [(0, 7.5), (0.5, 3.5)], 0.25),
    ]
    return Explorer("The edge of Q and the boundary of S", controls, background, scene, presets, [1])


def separation() -> Explorer:
    """Two open intervals with movable ends, to separate a set as Definition 2.5 asks."""

    def background(axes: Panels, s: State) -> Keys:
        _rows(axes, ["O₁", "S", "O₂"], "")
        plot_set(_SETS[s.shape], axes[0], level=1)
        return [
            ("set", "line", "S"),
            ("other", "line", "the open sets"),
            ("alert", "dot", "in S, and in neither or in both"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        shape, inside = _SETS[s.shape], []
        for row, ends in (0, sorted((s.a, s.b))), (2, sorted((s.c, s.d))):
            cover = IntervalSet([Interval(ends[0], ends[1], False, False)])
            plot_set(cover, axes[0], role="other", level=row)
            axes[0].fill_between(
                ends, row, 1, color=marks.ROLES["other"].wash, alpha=0.6, linewidth=0, zorder=0
            )
            inside.append(cover.contains(_SAMPLE[shape.contains(_SAMPLE)]))
        first, second = inside
        faults = _SAMPLE[shape.contains(_SAMPLE)][first == second]
        marks.dots(axes[0], np.c_[faults, np.ones(len(faults))], "alert", 11, zorder=5)
        facts = {
            "they cover S": (first | second).all(),
            "O₁ meets S": first.any(),
            "O₂ meets S": second.any(),
            "no point of S is in both": not (first & second).any(),
        }
        if all(facts.values()):
            return Readout("O₁ and O₂ separate S, so S is not connected.", facts)
        return Readout("These two open sets do not separate S. Another pair still might.", facts)

    presets: Presets = {
        "Separated": {"b": 4, "c": 4},
        "A puncture": {"shape": _PUNCTURED},
        "An interval": {"shape": _WHOLE, "b": 4, "c": 4},
    }
    ends = {"a": (0.5, 0), "b": (3.5, 0), "c": (4.5, 2), "d": (7.5, 2)}
    controls: Controls = [
        Choice("shape", "S", list(_SETS), _APART),
        *(Point(name, name, x, [(-0.25, 8.5)], 0.25, row, role=None) for name, (x, row) in ends.items()),
    ]
    questions: Questions = {
        "one missing point": Question(
            "Can two open intervals also separate [1, 4) ∪ (4, 7], where only one point is missing?",
            lambda readout: yes_or_no(all(readout.facts.values())),
            then={"shape": _PUNCTURED, "b": 4, "c": 4},
            options=["yes", "no"],
        )
    }
    export_hints = ExportHints(control_groups("b c shape"))
    return Explorer(
        "Separating a set", controls, background, scene, presets, [1], questions, export_hints=export_hints
    )
