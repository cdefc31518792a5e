"""Explorers of lesson 9: the archiver of equation (15), and Theorem 3.10."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from .. import generators, geometry
from .._checks import Floats
from ..archive import Archive
from ..dominance import is_approximate, minus_eps_dominates
from ..geometry.measures import beaten_zone
from ..plots import marks
from ..plots.marks import SET
from ..problem import Problem
from ..search import search
from ._frame import Choice, Controls, Explorer, Presets, Readout, Slider, State
from ._shared import COUNTS, Keys, Panels, count_slider, points, seed_slider, spaces


def archiver() -> Explorer:
    """Algorithm 1 one point at a time: who is rejected or evicted, and by whom."""
    view = spaces("centres, all")

    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        view.objective_space(axes[1])
        return [
            ("set", "area", SET),
            ("set", "dot", "members"),
            ("rest", "dot", "gone"),
            ("probe", "dot", "newcomer"),
            ("witness", "dot", "rejects it"),
            ("alert", "dot", "evicted now"),
            ("witness", "area", "−ε-dominated by a member"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        X, F = (part[: s.step] for part in points(view.problem, 60, s.seed))
        before, after = np.r_[is_approximate(F[:-1], s.eps), False], is_approximate(F, s.eps)
        evicted, rejecting = (
            before & ~after,
            np.flatnonzero(before & minus_eps_dominates(F, F[-1], s.eps))[:1],
        )
        view.draw_set(axes[0], geometry.approximate_set(view.problem, s.eps, draft=s.draft), pareto=False)
        marks.area(axes[1], beaten_zone(F, np.full(2, s.eps), view.objective[:, 1]), "witness", alpha=0.6)
        for ax, P in (axes[0], X), (axes[1], F):
            for rows, role, size in (
                (~after, "rest", 5),
                (after, "set", 8),
                (evicted, "alert", 12),
                (rejecting, "witness", 10),
            ):
                marks.dots(ax, P[rows], role, size)
            marks.dots(ax, P[-1], "probe", 10, markeredgecolor="black", markeredgewidth=1)
        for row in [s.step - 1, *rejecting, *np.flatnonzero(evicted)]:
            marks.label(axes[0], X[row], str(row + 1))
        facts: dict[str, object] = {"members": int(after.sum()), f"F(point {s.step})": F[-1].round(2)}
        winner = rejecting[0] if len(rejecting) else s.step - 1
        facts[f"F(point {winner + 1}) + ε"] = (F[winner] + s.eps).round(2)
        marks.cone(axes[1], F[winner] + s.eps, "witness", alpha=0)
        if len(rejecting):
            return Readout(f"Point {s.step} is rejected: point {winner + 1} −ε-dominates it.", facts)
        losers = ", ".join(f"point {row + 1}" for row in np.flatnonzero(evicted))
        return Readout(f"Point {s.step} is accepted and evicts {losers or 'nobody'}.", facts)

    presets: Presets = {
        "First point": {"step": 1},
        "An eviction": {"step": 12},
        "After 60 points": {"step": 60},
        "No tolerance": {"eps": 0, "step": 60},
    }
    controls: Controls = [
        Slider("step", "point", 4, 1, 60, play=True),
        Slider("eps", "ε", 1, 0, 3, 0.25),
        seed_slider(live=True),
    ]
    return Explorer("The archiver, step by step", controls, backdrop, scene, presets, (3, 2.3))


def _minimiser_first(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[Floats]:
    yield np.array([[2.0]])
    yield from generators.uniform(problem, archive, rng)


def _avoid_strip(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[Floats]:
    for X in generators.uniform(problem, archive, rng):
        yield X[np.abs(X[:, 1]) >= 0.5]


_RUNS = {
    "two centres, uniform points": ("centres", 1, generators.uniform),
    "two centres, no point with |x₂| < 0.5": ("centres", 1, _avoid_strip),
    "Example 3.8, minimiser first": ("quartic", 27, _minimiser_first),
    "Example 3.8, uniform points": ("quartic", 27, generators.uniform),
}


_STOPS = [n for n in COUNTS if n <= 10_000]


_SEEDS = 5


_FLOOR = 1e-4


@cache
def _curves(case: str) -> Floats:
    """Measure both semi-distances, as an array (seed, stop, direction)."""
    name, eps, generate = _RUNS[case]
    problem = spaces(name).problem
    shape = geometry.approximate_set(problem, eps)
    runs = (
        search(problem, eps, _STOPS[-1], seed, generate=generate, record=_STOPS, progress=False)
        for seed in range(_SEEDS)
    )
    return np.array([[geometry.distances(step.X, shape) for step in run.history] for run in runs])


def convergence() -> Explorer:
    """Both semi-distances between archive and set as the search goes on, for five seeds."""

    def backdrop(axes: Panels, s: State) -> Keys:
        titles = "dist(archive, set): strays", "dist(set, archive): holes"
        for ax, title, runs in zip(axes, titles, _curves(s.case).transpose(2, 0, 1), strict=True):
            ax.set(xscale="log", yscale="log")
            marks.frame(ax, [(8, 15_000), (0.6 * _FLOOR, 6)], ("points drawn, N", ""), title)
            ax.set_yticks([_FLOOR, 1e-3, 1e-2, 0.1, 1], ["≤ 10⁻⁴", "0.001", "0.01", "0.1", "1"], size=11)
            ax.set_xticks([10, 100, 1000, 10_000], ["10", "100", "1,000", "10,000"])
            ax.minorticks_off()
            for run in runs:
                marks.line(ax, np.c_[_STOPS, np.maximum(run, _FLOOR)], "rest", 1.5, zorder=1)
        return [
            ("set", "line", "the chosen seed"),
            ("rest", "line", "the other seeds"),
            ("probe", "line", "the present N"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        run, stop = _curves(s.case)[s.seed], np.searchsorted(_STOPS, s.n, side="right") - 1
        for ax, distance in zip(axes, run.T, strict=True):
            marks.line(ax, np.c_[_STOPS, np.maximum(distance, _FLOOR)], "set", 3, marker="o")
            marks.line(ax, np.c_[[_STOPS[stop]] * 2, ax.get_ylim()], "probe", 2)
        strays, holes = run[stop]
        facts = {
            "dist(archive, set)": strays,
            "dist(set, archive)": holes,
            "median Hausdorff distance of the seeds": float(np.median(_curves(s.case)[:, stop].max(axis=1))),
        }
        return Readout(
            f"After {_STOPS[stop]:,} points the Hausdorff distance is {max(strays, holes):.3g}.", facts
        )

    names = list(_RUNS)
    presets: Presets = {
        "Break (14)": {"case": names[1]},
        "Isolated point": {"case": names[2]},
        "It flickers": {"case": names[3]},
    }
    controls: Controls = [
        Choice("case", "run", names),
        count_slider(10_000, 10, 10_000, live=True),
        Slider("seed", "seed", 0, 0, _SEEDS - 1),
    ]
    return Explorer("Convergence", controls, backdrop, scene, presets)
