"""Explorers for a user's own problem or table: what `epsviz.explore` returns."""

from typing import Any

import numpy as np

from ..._checks import as_count
from ...dominance import is_approximate, is_pareto
from ...geometry.sets import grid_values
from ...plots import marks
from ...plots.parallel import draw_parallel, parallel_axes
from ...plots.spaces import Spaces, subscript
from ...problem import Problem
from ...search import sample
from .. import _probe
from .._frame import Controls, Explorer, Point, Readout, State, Toggle
from .._shared import TOO_MANY, Keys, Panels, eps_of
from .ranges import close_view, eps_ladders, room, tolerance_presets
from .rows import RowsExplorer
from .tables import Table, read_table

_MOST_NUMBERS = 10**7  # 80 MB of X and F


def explore(subject: Any, eps: Any, objectives: Any, maximize: Any, n: int | None, seed: int) -> Explorer:
    """Choose the explorer that suits the subject."""
    if not isinstance(subject, Problem):
        if n is not None:
            raise TypeError("n applies to a Problem; a table is shown whole, so leave n out")
        return RowsExplorer(read_table(subject, objectives, maximize), eps)
    if objectives is not None or maximize is not False:
        raise TypeError(
            "objectives and maximize apply to tables; in a Problem, negate what you would maximise"
        )
    n, seed = as_count(20_000 if n is None else n, "n"), as_count(seed, "seed", least=0)
    k = sample(subject, 16, seed)[1].shape[1] if subject.n_var > 2 else 0
    if n > (most := min(10**6, _MOST_NUMBERS // (subject.n_var + k))):
        raise ValueError(f"n is {n:,}; give at most {most:,}{TOO_MANY}")
    if subject.n_var <= 2:
        return _true_set(subject, eps)
    X, F = sample(subject, n, seed)
    if not len(X):
        raise ValueError(f"no feasible point among the {n:,} drawn; check the constraints' signs, or raise n")
    names = [f"f{subscript(i + 1)}" for i in range(F.shape[1])]
    return RowsExplorer(Table(X, F, names, np.ones(len(names)), bounds=subject.bounds), eps)


def _true_set(problem: Problem, eps: Any) -> Explorer:
    """Show the set itself, for one or two variables."""
    X, F = grid_values(problem)
    best, k, line = is_pareto(F), F.shape[1], problem.n_var == 1
    ladders = eps_ladders([f"ε{subscript(i + 1) * (k > 1)}" for i in range(k)], F, best, eps)
    roomy = room(F, best, ladders)
    near = is_approximate(F, roomy)
    ranges = marks.padded(F[near], 0) if k > 2 else close_view(F[best], roomy)
    graphs = marks.padded(np.r_[ranges.ravel(), np.quantile(F, 0.6, method="lower")], 0.02)[0]
    graphs[0] -= 0.22 * np.ptp(graphs)  # for the intervals and the probe, under the graphs
    boxes = problem.bounds, marks.padded(X[near], 0.1).clip(problem.bounds[:, :1], problem.bounds[:, 1:])
    views = [
        Spaces(problem, [marks.padded(box[0], 0.02)[0], graphs] if line else box, ranges) for box in boxes
    ]

    some = np.random.default_rng(0).permutation(np.flatnonzero(is_approximate(F, 3 * roomy)))[:600]

    def backdrop(axes: Panels, s: State) -> Keys:
        if k > 2:
            parallel_axes(axes[1], [f"f{subscript(i + 1)}" for i in range(k)], ranges, "values of a sample")
        keys = _probe.backdrop(axes, views[s.zoom], k)
        axes[0].set_title(problem.name or "decision space", parse_math=False, y=1)
        return keys

    def scene(axes: Panels, s: State) -> Readout:
        readout = _probe.scene(axes, views[s.zoom], eps_of(s, k), s.x, s.draft)
        if k > 2:
            inside = F[some[is_approximate(F[some], eps_of(s, k))]]
            draw_parallel(axes[1], inside, ranges, "set", alpha=0.3)
            if "F(x)" in readout.facts:
                draw_parallel(axes[1], readout.facts["F(x)"][None], ranges, "probe", width=3)
        return readout

    step = 10 ** np.floor(np.log10(np.ptp(boxes[1], axis=1) / 40))
    # Start a little way off the middle of the Pareto set, where there is something to explain.
    start = X[near][np.abs(X[near] - X[best][best.sum() // 2]).sum(axis=1).argsort()[near.sum() // 8]]
    start = np.clip([float(f"{x:.12g}") for x in np.round(start / step) * step], *problem.bounds.T)
    if line:
        probe = Point(
            "x",
            "x",
            start,
            problem.bounds,
            step[0],
            views[0].rail,
            lambda s: _probe.ends(views[0], eps_of(s, k)),
            refines=True,
        )
    else:
        probe = Point("x", "x", start, problem.bounds, step, refines=True)
    controls: Controls = [*ladders, Toggle("zoom", "zoom in"), probe]
    return Explorer(
        "The nearly optimal set",
        controls,
        backdrop,
        scene,
        tolerance_presets(ladders),
        [1] if k == 1 else (3, 2.3),
    )
