"""The explorer of lesson 12: Example 3, a production model."""

from functools import lru_cache

import numpy as np

from .. import _ui as ui
from .. import problems
from .._fronts import is_dominated
from .._utils.aliases import FloatArray, IntArray
from ..dominance import is_pareto
from ..plots import marks
from ..plots.parallel_coordinates import draw_parallel_lines, parallel_axes
from ..plots.problem_plotter import subscript
from ..search import search
from ._scenes.archive_comparison import ARCHIVE_LEGEND, describe_sizes
from ._scenes.shared_controls import read_eps, sample_size_slider, seed_slider

_PRODUCTION = problems.production()
_BUDGET_LEVEL = 0.043  # the height in objective space at which the budget is dragged
_LARGEST_EPS = (1, 0.002)  # the ends of Example 3's ε sliders


@lru_cache(maxsize=1)
def _production_run(n: int, seed: int) -> tuple[FloatArray, FloatArray, IntArray]:
    """Search once at the sliders' largest ε. The archive for any smaller ε lies inside that one.

    Return X, F and the indices of the nondominated rows. The rows are sorted by cost, which makes comparing
    them with the front quick.
    """
    archive = search(_PRODUCTION, _LARGEST_EPS, n, seed, progress=False)
    order = np.argsort(archive.F[:, 0])
    return archive.X[order], archive.F[order], np.flatnonzero(is_pareto(archive.F[order]))


def production() -> ui.Explorer:
    """Show Example 3, the production model of Figure 8, with the designs that one budget allows.

    The members of both archives whose cost is within 1 of the budget are drawn in parallel coordinates.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`: the tolerance in cost, from 0 to 1 in steps of 0.05.
        - `eps2`: the tolerance in failure rate, from 0 to 0.002 in steps of 0.0001.
        - `n`: the number of points drawn, from 1,000 to 1,000,000.
        - `seed`: the seed of the random points, from 0 to 30.
        - `budget`: the cost, from 0 to 200.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        marks.setup_axes(
            axes[0], [(0, 200), (0, 0.05)], ("cost $f_1$", "failure rate $f_2$"), "objective space"
        )
        names = [f"x{subscript(j)}" for j in range(1, 6)]
        parallel_axes(axes[1], names, _PRODUCTION.bounds, "the designs within 1 of the budget")
        return [*ARCHIVE_LEGEND, ("probe", "line", "the budget")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X, F, nondominated = _production_run(s.n, s.seed)
        kept = np.flatnonzero(~is_dominated(F, by=F[nondominated] + read_eps(s)))
        marks.line(axes[0], [(s.budget, 0), (s.budget, _BUDGET_LEVEL)], "probe", 2, zorder=5)
        facts: dict[str, object] = {}
        layers = (kept, 3.5, 0.25), (nondominated, 2.5, 0.9)
        for (rows, size, alpha), (role, _, name) in zip(layers, ARCHIVE_LEGEND, strict=True):
            values = F.take(rows, axis=0)
            marks.scatter(axes[0], values, role, size)
            designs = X[rows[np.abs(values[:, 0] - s.budget) <= 1]]
            draw_parallel_lines(axes[1], designs, _PRODUCTION.bounds, role, 150, 1.2, alpha)
            if len(designs):
                ranges = (f"{column.min():.0f}–{column.max():.0f}" for column in designs.T)
                facts[f"{name}, {len(designs):,} designs"] = ", ".join(ranges)
        note = "Ranges of x₁ to x₅ at this budget:" if facts else "No member is near this budget."
        return ui.Readout(f"{describe_sizes(kept, nondominated, s.n)} {note}", facts)

    controls: ui.Controls = [
        ui.Slider("eps1", "ε₁", 0.1, 0, _LARGEST_EPS[0], 0.05),
        ui.Slider("eps2", "ε₂", 0.001, 0, _LARGEST_EPS[1], 0.0001),
        sample_size_slider(10**6, 1000),
        seed_slider(),
        ui.DraggablePoint("budget", "budget", 120, [(0, 200)], 2, level=_BUDGET_LEVEL),
    ]
    presets: ui.Presets = {
        "A tenth of ε₂": {"eps2": 0.0001},
        "Ten times ε₁": {"eps1": 1},
        "A small budget": {"budget": 40},
    }

    def spread_of_x3(eps: tuple[float, float], budget: float) -> int:
        X, F, nondominated = _production_run(10**6, 0)
        chosen = ~is_dominated(F, by=F[nondominated] + eps) & (np.abs(F[:, 0] - budget) <= 1)
        return round(np.ptp(X[chosen, 2]))

    questions = {
        "a tenth of the tolerance": ui.Question(
            "At this budget x₃ ranges over about 23 units. Over how many, with a tenth of ε₂?",
            lambda _: spread_of_x3((0.1, 0.0001), budget=120),
            on_reveal=presets["A tenth of ε₂"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("budget", "eps1 eps2", "n"))
    title = "Example 3, production"
    return ui.Explorer(title, controls, background, scene, presets, questions=questions, export_hints=hints)
