"""The pictures of Algorithm 1 and of Theorem 3.10, for our examples and for a user's problem."""

from collections.abc import Callable

import numpy as np

from ... import generators, geometry
from ..._ui import Readout, State
from ..._utils.aliases import FloatArray
from ...dominance import is_approximate, minus_eps_dominates
from ...geometry.images import beaten_zone
from ...plots import marks
from ...plots.spaces import Spaces
from ...problem import Problem
from ...search import search
from .common import COUNTS, Keys, Panels

STOPS = [n for n in COUNTS if n <= 10_000]
SEEDS = 5
ARCHIVER_KEYS: Keys = [
    ("set", "area", marks.SET),
    ("set", "dot", "members"),
    ("rest", "dot", "gone"),
    ("probe", "dot", "newcomer"),
    ("witness", "dot", "rejects it"),
    ("alert", "dot", "evicted now"),
]
BEATEN_KEY: marks.Key = ("witness", "area", "−ε-dominated by a member")
_DECADES = 4  # of distance below the unit, under which all is drawn on the floor


def archiver_scene(
    axes: Panels,
    view: Spaces,
    X: FloatArray,
    F: FloatArray,
    eps: FloatArray,
    draft: bool,
    tidy: Callable[[FloatArray], FloatArray],
) -> Readout:
    """Show what the last of the points X does to the archive of the others. `tidy` rounds values."""
    step = len(X)
    before, after = np.r_[is_approximate(F[:-1], eps), False], is_approximate(F, eps)
    evicted = before & ~after
    rejecting = np.flatnonzero(before & minus_eps_dominates(F, F[-1], eps))[:1]
    winner = rejecting[0] if len(rejecting) else step - 1

    view.draw_set(axes[0], eps, draft, pareto=False)
    places = np.c_[X, F] if X.shape[1] == F.shape[1] == 1 else view.placed(X)
    if len(axes) > 1:
        marks.area(axes[1], beaten_zone(F, eps, view.objective[:, 1]), "witness", alpha=0.6)
        marks.cone(axes[1], F[winner] + eps, "witness", alpha=0)
    kinds = (~after, "rest", 5), (after, "set", 8), (evicted, "alert", 12), (rejecting, "witness", 10)
    for ax, points in zip(axes, (places, F), strict=False):
        for rows, role, size in kinds:
            marks.dots(ax, points[rows], role, size)
        marks.dots(ax, points[-1], "probe", 10, markeredgecolor="black", markeredgewidth=1)
    for row in [step - 1, *rejecting, *np.flatnonzero(evicted)]:
        marks.label(axes[0], places[row], str(row + 1))

    facts: dict[str, object] = {"members": int(after.sum()), f"F(point {step})": tidy(F[-1])}
    facts[f"F(point {winner + 1}) + ε"] = tidy(F[winner] + eps)
    if len(rejecting):
        return Readout(f"Point {step} is rejected: point {winner + 1} −ε-dominates it.", facts)
    losers = ", ".join(f"point {row + 1}" for row in np.flatnonzero(evicted))
    return Readout(f"Point {step} is accepted and evicts {losers or 'nobody'}.", facts)


def distance_curves(
    problem: Problem, eps: FloatArray | float, generate: Callable = generators.uniform
) -> FloatArray:
    """Measure both semi-distances between archive and set, as an array (seed, stop, direction)."""
    shape = geometry.approximate_set(problem, eps)
    runs = (
        search(problem, eps, STOPS[-1], seed, generate=generate, record=STOPS, progress=False)
        for seed in range(SEEDS)
    )
    return np.array([[geometry.distances(step.X, shape) for step in run.history] for run in runs])


def convergence_background(axes: Panels, curves: FloatArray, eps: str, unit: float = 1) -> Keys:
    """Draw every seed's curves. `unit` is a power of ten near the size of the box."""
    floor, ticks = unit * 10.0**-_DECADES, unit * 10.0 ** np.arange(-_DECADES, 1)
    titles = "dist(archive, set): strays", "dist(set, archive): holes"
    for ax, title, runs in zip(axes, titles, curves.transpose(2, 0, 1), strict=True):
        ax.set(xscale="log", yscale="log")
        marks.frame(ax, [(8, 15_000), (0.6 * floor, 6 * unit)], ("points drawn, N", ""), title)
        ax.set_yticks(ticks, [f"≤ {floor:g}", *(f"{tick:g}" for tick in ticks[1:])], size=11)
        ax.set_xticks([10, 100, 1000, 10_000], ["10", "100", "1,000", "10,000"])
        ax.minorticks_off()
        for run in runs:
            marks.line(ax, np.c_[STOPS, np.maximum(run, floor)], "rest", 1.5, zorder=1)
    return [
        ("set", "line", f"the chosen seed, for ε = {eps}"),
        ("rest", "line", "the other seeds"),
        ("probe", "line", "the present N"),
    ]


def convergence_scene(axes: Panels, curves: FloatArray, s: State, unit: float = 1) -> Readout:
    """Draw the chosen seed and N."""
    run, stop = curves[s.seed], np.searchsorted(STOPS, s.n, side="right") - 1
    for ax, distance in zip(axes, run.T, strict=True):
        marks.line(ax, np.c_[STOPS, np.maximum(distance, unit * 10.0**-_DECADES)], "set", 3, marker="o")
        marks.line(ax, np.c_[[STOPS[stop]] * 2, ax.get_ylim()], "probe", 2)
    strays, holes = run[stop]
    facts = {
        "dist(archive, set)": strays,
        "dist(set, archive)": holes,
        "median Hausdorff distance of the seeds": float(np.median(curves[:, stop].max(axis=1))),
    }
    if np.isinf(holes):
        return Readout(f"None of the first {STOPS[stop]:,} points is feasible.", facts)
    return Readout(f"After {STOPS[stop]:,} points the Hausdorff distance is {max(strays, holes):.3g}.", facts)
