"""Explorers of lesson 4T: compactness in its two forms, and probability zero and one."""

import math
from collections.abc import Callable
from decimal import Decimal

import numpy as np
import shapely

from .. import _ui as ui
from .._utils.aliases import FloatArray, IntArray
from ..geometry import Interval, IntervalSet
from ..geometry.neighbourhoods import finite_cover
from ..plots import marks, plot_set
from ..plots.style import ROLES
from ._scenes.formatting import plural
from ._scenes.shared_controls import seed_slider

_CLOSED, _HALF_OPEN = IntervalSet([Interval(0, 1)]), IntervalSet([Interval(0, 1, lo_closed=False)])
_SEQUENCES: dict[str, tuple[Callable[[IntArray], FloatArray], IntervalSet]] = {
    "bouncing, in [0, 1]": (lambda j: 0.5 + (-1) ** j * (0.2 + 0.3 / j), _CLOSED),
    "|sin j|, in [0, 1]": (lambda j: np.abs(np.sin(j)), _CLOSED),
    "1 / j, in (0, 1]": (lambda j: 1 / j, _HALF_OPEN),
    "j / 40, in [0, ∞)": (lambda j: j / 40, IntervalSet([Interval(0, math.inf, hi_closed=False)])),
}
_INDICES = np.arange(1, 4001)
# For these sequences and so few halvings, an interval contains infinitely many terms exactly if it contains
# one of the last thousand.
_IN_TAIL = _INDICES > 3000
_HALVINGS = 5
_TERMS_SHOWN = 48  # as many as can be told apart across the panel


def _nested_intervals(terms: FloatArray, upper_first: bool, halvings: int) -> list[tuple[float, float]]:
    """Return the nested intervals of the bisection proof of the Bolzano–Weierstrass theorem.

    Each is a half of the one before that contains infinitely many terms. The list starts with [0, 1], and
    ends early if neither half does.
    """
    tail = terms[_IN_TAIL]
    intervals = [(0.0, 1.0)]
    for _ in range(halvings):
        low, high = intervals[-1]
        halves = [(low, (low + high) / 2), ((low + high) / 2, high)]
        infinite = [(a, b) for a, b in halves if ((a <= tail) & (tail <= b)).any()]
        if not infinite:
            break
        intervals.append(infinite[-1 if upper_first else 0])
    return intervals


def _limit_in_set(name: str, upper_first: bool) -> bool:
    """Return whether the nested intervals for the named sequence shrink to a point of its set."""
    formula, domain = _SEQUENCES[name]
    intervals = _nested_intervals(formula(_INDICES), upper_first, _HALVINGS)
    return len(intervals) > 1 and all(end in domain for end in intervals[-1])


def subsequence() -> ui.Explorer:
    """Show the proof of the Bolzano–Weierstrass theorem by bisection.

    It finds a convergent subsequence in a compact set, and fails in a set that is not closed or not bounded.

    Returns
    -------
    Explorer
        Its controls are:

        - `sequence`: "bouncing, in [0, 1]", `"|sin j|, in [0, 1]"`, "1 / j, in (0, 1]" or
          "j / 40, in [0, ∞)".
        - `halvings`: the number of bisections, from 1 to 5.
        - `keep`: the half to keep if both contain infinitely many terms, "the lower" or "the upper".
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        formula, domain = _SEQUENCES[s.sequence]
        marks.setup_axes(axes[0], [(-1.5, _TERMS_SHOWN + 1), (-0.06, 1.25)], ("$j$", "the term $u_j$"))
        shown = _INDICES[:_TERMS_SHOWN]
        marks.dots(axes[0], np.c_[shown, formula(shown)], "rest", 7)
        low, high, low_closed, _ = domain.components[0]
        marks.line(axes[0], [(-0.5, low), (-0.5, min(high, 2))], "set", 5)
        marks.dots(axes[0], (-0.5, min(high, 2)), "set", 10)
        marks.dots(axes[0], (-0.5, low), "set", 10, hollow=not low_closed)
        return [
            ("set", "line", "the set"),
            ("rest", "dot", "the sequence"),
            ("probe", "area", "the half that is kept"),
            ("witness", "dot", "the subsequence"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        terms = _SEQUENCES[s.sequence][0](_INDICES)
        intervals = _nested_intervals(terms, s.keep == "the upper", s.halvings)
        picked = [0]  # from each interval, the index of its first term after the one picked before
        for low, high in intervals:
            picked.append(_INDICES[(low <= terms) & (terms <= high) & (_INDICES > picked[-1])][0])
            band = shapely.box(picked[-1] - 0.5, low, _TERMS_SHOWN + 1, high)
            marks.area(axes[0], band, "probe", alpha=0.45, edgecolor=ROLES["probe"].color, linewidth=1.5)
        j = np.array(picked[1:])
        marks.line(axes[0], np.c_[j, terms[j - 1]], "witness", 1.5, marker="s", markersize=9, zorder=5)
        if len(intervals) <= s.halvings:
            verdict = "The set is not bounded. No half holds infinitely many terms: they run away."
        elif not _limit_in_set(s.sequence, s.keep == "the upper"):
            verdict = "The intervals close down on 0, which is not in the set: the set is not closed."
        else:
            verdict = "The intervals close down on a point of the set, and the squares converge to it."
        return ui.Readout(verdict, {"the last interval": "[{:g}, {:g}]".format(*intervals[-1]), "j": j})

    _, sine, reciprocal, unbounded = _SEQUENCES
    presets: ui.Presets = {
        "No pattern": {"sequence": sine},
        "Not closed": {"sequence": reciprocal},
        "Not bounded": {"sequence": unbounded},
    }
    controls: ui.Controls = [
        ui.Choice("sequence", "sequence", list(_SEQUENCES)),
        ui.Slider("halvings", "halvings", 4, 1, _HALVINGS),
        ui.Choice("keep", "if both halves will do, keep", ["the lower", "the upper"]),
    ]
    questions = {
        "a missing end": ui.Question(
            "In the set (0, 1], does every sequence have a subsequence that converges to a point of the set?",
            lambda _: ui.yes_or_no(_limit_in_set(reciprocal, upper_first=False)),
            on_reveal=presets["Not closed"],
            options=["yes", "no"],
        )
    }
    return ui.Explorer("A convergent subsequence", controls, background, scene, presets, [1], questions)


_MOST_TAKEN = 16  # one more than [0, 1] needs with the smallest radius around 0


def _covering_intervals(shape: IntervalSet, radius_at_zero: float) -> list[Interval]:
    """Return open intervals for a cover: one around 0 if that is in the set, and then from 1 downwards.

    The interval around x > 0 has the radius x / 2, so the largest point not yet covered is a power of 1/2.
    """
    centres = np.exp2(-np.arange(_MOST_TAKEN, dtype=np.float64))
    around_zero = []
    if 0 in shape:
        centres = centres[centres >= radius_at_zero]
        around_zero = [Interval(-radius_at_zero, radius_at_zero, False, False)]
    cover = finite_cover(centres, lambda x: x / 2)
    return around_zero + [Interval(x - r, x + r, False, False) for x, r in cover]


def subcover() -> ui.Explorer:
    """Show the Heine–Borel theorem: an open cover of [0, 1] has a finite subcover.

    The same cover of (0, 1], which is not compact, has none.

    Returns
    -------
    Explorer
        Its controls are:

        - `shape`: the set, "[0, 1]" or "(0, 1]".
        - `r`: the radius of the neighbourhood of 0, from 0.0001 to 0.3.
        - `taken`: the most neighbourhoods to use, from 1 to 16.
    """
    shapes = {"[0, 1]": _CLOSED, "(0, 1]": _HALF_OPEN}

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        # While the count is to be guessed, the height of the panel must not hint at it.
        rows = 6 if s.asking else _MOST_TAKEN
        for ax, right, title in zip(axes, (1.55, 0.0155), ("the set", "magnified 100 times"), strict=True):
            marks.setup_axes(ax, [(-0.08 * right, right), (-1.2, rows + 1)], ("$x$", ""), title)
            ax.set_yticks(range(2, rows + 1, 2))
            plot_set(shapes[s.shape], ax, level=-0.3)
        axes[0].set_ylabel("neighbourhoods taken")
        return [
            ("set", "line", "the set"),
            ("other", "line", "a neighbourhood"),
            ("alert", "line", "not covered"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        cover = _covering_intervals(shapes[s.shape], s.r)[: s.taken]
        start = cover[0].hi if cover[0].lo < 0 else 0
        stop = min((interval.lo for interval in cover if interval.lo > 0), default=1)
        uncovered = IntervalSet([Interval(start, stop, start > 0, True)] if start <= stop else [])
        for ax in axes:
            for height, interval in enumerate(cover, start=1):
                ends = [(interval.lo, height), (interval.hi, height)]
                marks.line(ax, ends, "other", 3, solid_capstyle="butt")
                marks.dots(ax, ends, "other", 5, hollow=True, marker="o", markeredgewidth=1)
            plot_set(uncovered, ax, role="alert", level=-0.3)
        taken = plural(len(cover), "neighbourhood")
        facts = {"taken": len(cover), "not covered": uncovered}
        if uncovered:
            return ui.Readout(f"After {taken}, points are still left over.", facts)
        return ui.Readout(f"{taken} cover the whole set.", facts)

    presets: ui.Presets = {"A tiny one around 0": {"r": 0.0001}, "Without 0": {"shape": "(0, 1]"}}
    controls: ui.Controls = [
        ui.Choice("shape", "set", list(shapes)),
        ui.SelectionSlider("r", "radius around 0", 0.1, [0.0001, 0.001, 0.01, 0.1, 0.3]),
        ui.Slider("taken", "take at most", _MOST_TAKEN, 1, _MOST_TAKEN),
    ]
    questions = {
        "a tiny neighbourhood": ui.Question(
            "Shrink the neighbourhood of 0 a thousand times, to radius 0.0001. How many are taken then?",
            lambda readout: readout.facts["taken"],
            on_reveal=presets["A tiny one around 0"],
        )
    }
    return ui.Explorer("A finite subcover", controls, background, scene, presets, (3, 2), questions)


_DRAWS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000]


def chance() -> ui.Explorer:
    """Show that uniform draws hit an interval almost surely, and a single point almost never.

    This is the idea behind condition (14) of Theorem 3.10.

    Returns
    -------
    Explorer
        Its controls are:

        - `width`: the width of the target in [0, 1], from 0 to 0.2.
        - `n`: the number of points drawn, from 1 to 10,000.
        - `seed`: the seed of the random points, from 0 to 30.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        axes[0].set_yscale("log")
        marks.setup_axes(
            axes[0], [(0, 1), (0.7, 15_000)], ("where it lands", "number of the draw"), "one run"
        )
        axes[1].set_xscale("log")
        marks.setup_axes(axes[1], [(0.8, 15_000), (-0.05, 1.05)], ("draws, N", "chance"), "at least one hit")
        for axis in axes[0].yaxis, axes[1].xaxis:
            axis.set_ticks([1, 10, 100, 1000, 10_000], ["1", "10", "100", "1,000", "10⁴"])
            axis.minorticks_off()
        return [("set", "area", "the target"), ("set", "dot", "a hit"), ("rest", "dot", "a miss")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        draws = np.c_[np.random.default_rng(s.seed).random(s.n), np.arange(1, s.n + 1)]
        hit = np.abs(draws[:, 0] - 0.5) <= s.width / 2
        target = shapely.box(0.5 - s.width / 2, 0.1, 0.5 + s.width / 2, 20_000)
        marks.area(axes[0], target, "set", edgecolor=ROLES["set"].color, linewidth=1)
        marks.scatter(axes[0], draws[~hit], "rest", 5 if s.n <= 500 else 3)
        marks.scatter(axes[0], draws[hit], "set", 7, zorder=5)
        marks.boxed_label(axes[0], (0.5, 10_000), f"width {s.width:g}, {plural(s.n, 'draw')}", (0, -1))
        n = np.geomspace(1, _DRAWS[-1], 100)
        hit_probability = 1 - (1 - s.width) ** s.n
        marks.line(axes[1], np.c_[n, 1 - (1 - s.width) ** n], "set", 2.5)
        marks.outlined_dot(axes[1], (s.n, hit_probability), size=10)
        # Decimal, since a float would underflow to 0, and the lesson tells a tiny probability from none.
        return ui.Readout(
            f"The target is hit {plural(int(hit.sum()), 'time')} in {plural(s.n, 'draw')}.",
            {"width": s.width, "chance that all miss": f"{Decimal(1 - s.width) ** s.n:.3g}"},
        )

    presets: ui.Presets = {
        "A narrow target": {"width": 0.001, "n": 10_000},
        "A point": {"width": 0, "n": 10_000},
    }
    controls: ui.Controls = [
        ui.SelectionSlider("width", "width", 0.1, [0, 0.001, 0.01, 0.05, 0.1, 0.2]),
        ui.SelectionSlider("n", "N", 200, _DRAWS),
        seed_slider(live=True),
    ]
    questions = {
        "a hundred draws": ui.Question(
            "A target has width 0.01, and you get 100 draws. What is the chance of a hit, in per cent?",
            lambda readout: round(100 * (1 - float(readout.facts["chance that all miss"]))),
            on_reveal={"width": 0.01, "n": 100},
        )
    }
    return ui.Explorer("Hitting a target", controls, background, scene, presets, questions=questions)
