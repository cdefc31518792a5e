"""Scenes of the stochastic search: one archive update (Algorithm 1), and convergence (Theorem 3.10)."""

from collections.abc import Callable

import numpy as np

from ... import _ui as ui
from ... import generators, geometry
from ..._utils.aliases import FloatArray
from ...dominance import is_approximate, minus_eps_dominates
from ...geometry.images import dominated_region
from ...plots import marks
from ...plots.problem_plotter import ProblemPlotter
from ...problem import Problem
from ...search import search
from .shared_controls import SAMPLE_SIZES

CHECKPOINTS = [n for n in SAMPLE_SIZES if n <= 10_000]
"""The numbers of points after which the archive is compared with P_{Q,ε}."""
SEEDS = 5
"""The number of independent searches: enough to show their spread, and quick to run."""
_ARCHIVER_LEGEND: ui.Legend = [
    ("set", "area", marks.SET_LABEL),
    ("set", "dot", "members"),
    ("rest", "dot", "gone"),
    ("probe", "dot", "newcomer"),
    ("witness", "dot", "rejects it"),
    ("alert", "dot", "evicted now"),
]
_DECADES = 4  # that the log axis of distances spans below `unit`; smaller distances are drawn at its foot


def archiver_background(axes: ui.Panels, view: ProblemPlotter, k: int = 2) -> ui.Legend:
    """Draw decision space and, if there are k = 2 objectives, objective space. Return the legend."""
    view.draw_decision_space(axes[0], k)
    if k != 2:
        return _ARCHIVER_LEGEND
    view.draw_objective_space(axes[1])
    return [*_ARCHIVER_LEGEND, ("witness", "area", "−ε-dominated by a member")]


def archiver_scene(
    axes: ui.Panels,
    view: ProblemPlotter,
    X: FloatArray,
    F: FloatArray,
    eps: FloatArray,
    draft: bool,
    round_values: Callable[[FloatArray], FloatArray] = np.array,
) -> ui.Readout:
    """Show how the last of the points X updates the archive of those before it.

    The first panel is decision space, and the second, if there is one, objective space. `round_values`
    is applied to the objective values that the readout quotes. Points are numbered from 1.
    """
    step = len(X)
    was_member = np.r_[is_approximate(F[:-1], eps), False]
    is_member = is_approximate(F, eps)
    evicted = np.flatnonzero(was_member & ~is_member)
    rejected_by = np.flatnonzero(was_member & minus_eps_dominates(F, F[-1], eps))[:1]
    # The row whose cone is drawn: a member that rejects the new point, or else the new point itself.
    winner = rejected_by[0] if len(rejected_by) else step - 1

    view.draw_set(axes[0], eps, draft, pareto=False)
    positions = np.c_[X, F] if X.shape[1] == F.shape[1] == 1 else view.plot_coordinates(X)
    if len(axes) > 1:
        marks.area(axes[1], dominated_region(F, eps, view.objective_limits[:, 1]), "witness", alpha=0.6)
        marks.cone(axes[1], F[winner] + eps, "witness", alpha=0)
    for ax, coordinates in zip(axes, (positions, F), strict=False):
        marks.dots(ax, coordinates[~is_member], "rest", 5)
        marks.dots(ax, coordinates[is_member], "set", 8)
        marks.dots(ax, coordinates[evicted], "alert", 12)
        marks.dots(ax, coordinates[rejected_by], "witness", 10)
        marks.outlined_dot(ax, coordinates[-1], size=10)
    for row in [step - 1, *rejected_by, *evicted]:
        marks.label(axes[0], positions[row], str(row + 1))

    facts = {"members": int(is_member.sum()), f"F(point {step})": round_values(F[-1])}
    facts[f"F(point {winner + 1}) + ε"] = round_values(F[winner] + eps)
    if len(rejected_by):
        return ui.Readout(f"Point {step} is rejected: point {winner + 1} −ε-dominates it.", facts)
    evicted_names = ", ".join(f"point {row + 1}" for row in evicted)
    return ui.Readout(f"Point {step} is accepted and evicts {evicted_names or 'nobody'}.", facts)


def distance_curves(
    problem: Problem, eps: FloatArray | float, generate: generators.Generate = generators.uniform
) -> FloatArray:
    """Run one search for each seed, and measure how far its archive is from P_{Q,ε} as it goes on.

    The result has the shape (`SEEDS`, len(`CHECKPOINTS`), 2). Its last axis holds the two semi-distances,
    dist(archive, set) and dist(set, archive).
    """
    true_set = geometry.approximate_set(problem, eps)
    runs = (
        search(problem, eps, CHECKPOINTS[-1], seed, generate=generate, record=CHECKPOINTS, progress=False)
        for seed in range(SEEDS)
    )
    return np.array([[geometry.distances(snapshot.X, true_set) for snapshot in run.history] for run in runs])


def convergence_background(axes: ui.Panels, curves: FloatArray, eps_text: str, unit: float = 1) -> ui.Legend:
    """Draw the `distance_curves` of all seeds in grey, with one log-log panel for each semi-distance.

    `unit` is the highest tick of the distance axis: a power of ten near the size of Q.
    """
    floor, ticks = unit * 10.0**-_DECADES, unit * 10.0 ** np.arange(-_DECADES, 1)
    titles = "dist(archive, set): strays", "dist(set, archive): holes"
    for ax, title, runs in zip(axes, titles, curves.transpose(2, 0, 1), strict=True):
        ax.set(xscale="log", yscale="log")
        marks.setup_axes(ax, [(8, 15_000), (0.6 * floor, 6 * unit)], ("points drawn, N", ""), title)
        ax.set_yticks(ticks, [f"≤ {floor:g}", *(f"{tick:g}" for tick in ticks[1:])], size=11)
        ax.set_xticks([10, 100, 1000, 10_000], ["10", "100", "1,000", "10,000"])
        ax.minorticks_off()
        for run in runs:
            marks.line(ax, np.c_[CHECKPOINTS, np.maximum(run, floor)], "rest", 1.5, zorder=1)
    return [
        ("set", "line", f"the chosen seed, for ε = {eps_text}"),
        ("rest", "line", "the other seeds"),
        ("probe", "line", "the present N"),
    ]


def convergence_scene(axes: ui.Panels, curves: FloatArray, state: ui.State, unit: float = 1) -> ui.Readout:
    """Highlight the curves of the control `seed`, and report the distances at the control `n`."""
    run = curves[state.seed]
    checkpoint = np.searchsorted(CHECKPOINTS, state.n, side="right") - 1
    n = CHECKPOINTS[checkpoint]
    for ax, distances in zip(axes, run.T, strict=True):
        floor = unit * 10.0**-_DECADES
        marks.line(ax, np.c_[CHECKPOINTS, np.maximum(distances, floor)], "set", 3, marker="o")
        marks.line(ax, np.c_[[n, n], ax.get_ylim()], "probe", 2)
    to_set, from_set = run[checkpoint]
    facts = {
        "dist(archive, set)": to_set,
        "dist(set, archive)": from_set,
        "median Hausdorff distance of the seeds": float(np.median(curves[:, checkpoint].max(axis=1))),
    }
    if np.isinf(from_set):
        return ui.Readout(f"None of the first {n:,} points is feasible.", facts)
    return ui.Readout(f"After {n:,} points the Hausdorff distance is {max(to_set, from_set):.3g}.", facts)
