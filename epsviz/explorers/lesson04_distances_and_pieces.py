"""Explorers of lesson 4: distances, closure, interior, boundary and connectedness."""

from typing import Any

import numpy as np

from ..distances import widest_gap
from ..geometry import Interval, IntervalSet
from ..plots import marks, plot_set
from ._frame import Choice, Controls, Explorer, Point, Presets, Readout, Slider, State
from ._shared import Keys, Panels, board, piece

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

    def backdrop(axes: Panels, s: State) -> Keys:
        board(axes[0], marks.DECISION, "")
        return [
            ("set", "dot", "the set A"),
            ("other", "dot", "the set B"),
            ("set", "line", "dist(A, B)"),
            ("other", "line", "dist(B, A)"),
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

    presets: Presets = {
        "One outlier": {"b4": (10, 4)},
        "B inside A": {"b1": (1, 1), "b2": (2, 3), "b3": (4, 2), "b4": (4, 2)},
    }
    controls: Controls = [piece(name, at, role=None) for name, at in start.items()]
    return Explorer("Distances between sets", controls, backdrop, scene, presets, panels=[1])


def _rows(axes: Panels, names: list[str], title: str) -> None:
    marks.frame(axes[0], [(-1.4, 8.6), (len(names) - 0.4, -0.7)], ("$x$", ""), title)
    axes[0].set(xticks=range(9), yticks=[])
    axes[0].spines.left.set_visible(False)
    for row, name in enumerate(names):
        marks.line(axes[0], [(0, row), (8, row)], "rest", 1, zorder=1)
        marks.label(axes[0], (-0.4, row), name, (-3, 0), size=14)


def neighbourhoods() -> Explorer:
    """A set with its closure, interior and boundary, and a neighbourhood of a point x."""

    def backdrop(axes: Panels, s: State) -> Keys:
        _rows(axes, ["S", "closure", "interior", "boundary"], "relative to Q = [0, 8]")
        shape = _SETS[s.shape]
        for row, part in enumerate([shape, shape.closure(), shape.interior(), shape.boundary()]):
            plot_set(part, axes[0], level=row)
        return [
            ("set", "dot", "belongs"),
            ("set", "hollow", "does not belong"),
            ("probe", "area", "the points of Q within r of x"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        shape = _SETS[s.shape]
        axes[0].axvspan(max(s.x - s.r, 0), min(s.x + s.r, 8), color=marks.ROLES["probe"].wash, zorder=0)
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
    return Explorer("Closure, interior and boundary", controls, backdrop, scene, presets, panels=[1])


def separation() -> Explorer:
    """Two open intervals with movable ends, to separate a set as Definition 2.5 asks."""

    def backdrop(axes: Panels, s: State) -> Keys:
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
    ends = {"a": (0.5, 0), "b": (2.5, 0), "c": (4.5, 2), "d": (7.5, 2)}
    controls: Controls = [
        Choice("shape", "S", list(_SETS), _APART),
        *(Point(name, name, x, [(-0.25, 8.5)], 0.25, row, role=None) for name, (x, row) in ends.items()),
    ]
    return Explorer("Separating a set", controls, backdrop, scene, presets, panels=[1])
