"""Explorers of lesson 11: Example 2, nine components."""

import statistics
from functools import cache, lru_cache

import numpy as np
import shapely

from .. import _ui as ui
from .. import geometry
from .._utils.aliases import FloatArray
from ..archive import Archive
from ..distances import hausdorff
from ..geometry.measures import components_reached, nearest_components
from ..geometry.sets import as_region
from ..plots import marks
from ..plots.style import ROLES
from ..search import search
from ._scenes.archive_comparison import ARCHIVE_LEGEND, both_archives, describe_sizes, draw_archives
from ._scenes.examples import cached_sample, example_plotter
from ._scenes.shared_controls import SAMPLE_SIZES, eps_sliders, read_eps, sample_size_slider, seed_slider


@cache
def _pareto_set() -> tuple[geometry.Region, FloatArray]:
    """Return the Pareto set of Example 2, and points along it about 0.01 apart."""
    region = as_region(geometry.pareto_set(example_plotter("nine").problem))
    return region, shapely.get_coordinates(region.geometry.simplify(1e-3).segmentize(0.01))


_SEEDS = 21  # odd, so that one of the runs is the median
_REACHED = "tiles with a member (ε-archive, nondominated)"


@cache
def _typical_seed() -> int:
    """Return the first of the seeds whose nondominated archive reaches the median number of segments."""
    runs = (
        search(example_plotter("nine").problem, 0, 10_000, seed, progress=False) for seed in range(_SEEDS)
    )
    reached = [components_reached(run.X, _pareto_set()[0]) for run in runs]
    return reached.index(statistics.median_low(reached))


def nine_components() -> ui.Explorer:
    """Show Example 2, as in Figures 5 to 7: which of nine Pareto segments each archive finds.

    The ε-archive and the nondominated archive see the same random points. The first seed is that of a median
    run.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`, `eps2`: the tolerances, from 0 to 0.5 in steps of 0.01.
        - `n`: the number of points drawn, from 100 to 1,000,000.
        - `seed`: the seed of the random points, from 0 to 30.
        - `zoom`: whether to show only the middle component.
    """
    view = example_plotter("nine")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0])
        x1, x2 = (1.3, 0.9) if s.zoom else (8, 6.4)
        axes[0].set(xlim=(-x1, x1), ylim=(-x2, x2))
        view.draw_objective_space(axes[1])
        return [
            ("set", "area", f"the true {marks.SET_LABEL}"),
            *ARCHIVE_LEGEND,
            ("alert", "hollow", "no nondominated member"),
            ("witness", "dotted", "front + ε"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X, F = cached_sample(view.problem, s.n, s.seed)
        eps = read_eps(s)
        region, pareto = _pareto_set()
        kept, nondominated = both_archives(F, eps)
        view.draw_set(axes[0], eps, s.draft, pareto=False, width=0.9)
        view.draw_image(axes[1], eps, front=False)
        draw_archives(axes[0], X, kept, nondominated, shrink=1 if s.zoom else 0.8)
        draw_archives(axes[1], F, kept, nondominated)
        reached = nearest_components(X[nondominated], region)
        for i, segment in enumerate(region.components):
            if i not in reached:
                marks.outline(axes[0], marks.disc(segment.centroid.coords[0], 1.3).boundary, "alert", 2.5)
        facts = {
            _REACHED: [components_reached(X[rows], region) for rows in (kept, nondominated)],
            "Hausdorff distance to the Pareto set": [
                round(hausdorff(X[r], pareto), 2) for r in (kept, nondominated)
            ],
        }
        return ui.Readout(describe_sizes(kept, nondominated, s.n), facts)

    presets: ui.Presets = {
        "A missed segment": {"seed": 5},
        "N = 100,000": {"n": 100_000},
        "N = 1,000,000": {"n": 10**6},
        "Few points": {"n": 2000},
    }
    questions = {
        "fewer points": ui.Question(
            "Stop the same run after 2,000 points. In how many of the nine tiles has the ε-archive a member?",
            lambda readout: readout.facts[_REACHED][0],
            on_reveal=presets["Few points"],
        )
    }
    controls: ui.Controls = [
        *eps_sliders((0.1, 0.1), 0.5, 0.01),
        sample_size_slider(10_000),
        seed_slider(value=_typical_seed()),
        ui.Toggle("zoom", "zoom in"),
    ]
    hints = ui.ExportHints(ui.control_groups("n zoom", "eps1 eps2"))
    title = "Example 2, nine components"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2.3), questions, export_hints=hints)


_CHECKPOINTS = [n for n in SAMPLE_SIZES if 1000 <= n <= 500_000]
_ASKED_UNTIL = 10_000  # the curves stop at this N while the reader is to guess how they go on


@lru_cache(maxsize=8)
def _hausdorff_curves(eps: float) -> FloatArray:
    """Return the Hausdorff distances to the Pareto set, as an array (archiver, checkpoint, seed)."""
    problem = example_plotter("nine").problem
    _, pareto = _pareto_set()
    result = []
    for seed in range(_SEEDS):
        front = Archive(0)
        archive = search(
            problem, eps, _CHECKPOINTS[-1], seed, also=[front], record=_CHECKPOINTS, progress=False
        )
        result.append([[hausdorff(step.X, pareto) for step in run.history] for run in (archive, front)])
    return np.transpose(result, (1, 2, 0))


def lead() -> ui.Explorer:
    """Show for how long the ε-archive of Example 2 is nearer the Pareto set than the nondominated one.

    The Hausdorff distance of each is plotted against the number of points, with its quartiles over 21 seeds.

    Returns
    -------
    Explorer
        Its controls are:

        - `n`: the number of points drawn, from 1,000 to 500,000.
        - `eps`: the tolerance in both objectives, from 0.02 to 0.5.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        ax = axes[0]
        ax.set(xscale="log", yscale="log")
        title = f"distance to the Pareto set: median and middle half of {_SEEDS} seeds"
        marks.setup_axes(ax, [(900, 550_000), (0.08, 16)], ("points drawn, N", "Hausdorff distance"), title)
        ax.set_yticks([0.1, 0.3, 1, 3, 10], ["0.1", "0.3", "1", "3", "10"])
        ax.set_xticks([1000, 10_000, 100_000], ["1,000", "10,000", "100,000"])
        ax.minorticks_off()
        shown = [n for n in _CHECKPOINTS if n <= _ASKED_UNTIL or not s.asking]
        for runs, (role, *_) in zip(_hausdorff_curves(s.eps), ARCHIVE_LEGEND, strict=True):
            low, median, high = np.quantile(runs[: len(shown)], [0.25, 0.5, 0.75], axis=1)
            style = ROLES[role]
            ax.fill_between(shown, low, high, color=style.color, alpha=0.15, linewidth=0)
            marks.line(ax, np.c_[shown, median], role, 2.5, marker=style.marker, markersize=8, zorder=2)
        if s.asking:
            return [*ARCHIVE_LEGEND, ("probe", "line", "the present N")]
        marks.line(ax, np.c_[ax.get_xlim(), [np.sqrt(s.eps)] * 2], "witness", 2, ":")
        return [*ARCHIVE_LEGEND, ("witness", "dotted", "√ε"), ("probe", "line", "the present N")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        checkpoint = np.searchsorted(_CHECKPOINTS, s.n, side="right") - 1
        with_eps, without_eps = _hausdorff_curves(s.eps)[:, checkpoint]
        wins = (with_eps < without_eps).sum()
        n = _CHECKPOINTS[checkpoint]
        marks.line(axes[0], np.c_[[n, n], axes[0].get_ylim()], "probe", 2)
        facts = {
            "median, ε-archive": round(np.median(with_eps), 2),
            "median, nondominated": round(np.median(without_eps), 2),
        }
        if not s.asking:
            facts["√ε"] = round(np.sqrt(s.eps), 2)
        return ui.Readout(f"After {n:,} points the ε-archive is nearer in {wins} of {_SEEDS} runs.", facts)

    controls: ui.Controls = [
        sample_size_slider(10_000, 1000, 500_000, live=True),
        ui.SelectionSlider("eps", "ε₁ = ε₂", 0.1, [0.02, 0.05, 0.1, 0.2, 0.5], live=False),
    ]
    presets: ui.Presets = {"N = 100,000": {"n": 100_000}, "The lead is gone": {"n": 500_000}}
    questions = {
        "the long run": ui.Question(
            "Go on to 500,000 points. How far from the Pareto set is the ε-archive then?",
            lambda readout: readout.facts["median, ε-archive"],
            on_reveal=presets["The lead is gone"],
        )
    }
    return ui.Explorer("Where the lead ends", controls, background, scene, presets, [1], questions)
