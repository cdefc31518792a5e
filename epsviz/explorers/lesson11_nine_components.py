"""Explorers of lesson 11: Example 2, nine components."""

from functools import cache, lru_cache

import numpy as np
import shapely

from .. import geometry
from .._checks import Floats
from ..archive import Archive
from ..distances import hausdorff
from ..geometry.measures import components_reached
from ..plots import marks
from ..search import search
from ._archives import ARCHIVE_KEYS, experiment
from ._frame import Controls, Explorer, Ladder, Presets, Readout, State
from ._shared import COUNTS, Keys, Panels, count_slider, eps_sliders, spaces


@cache
def _nine_pareto() -> tuple[geometry.Region, Floats]:
    """Give the Pareto set of Example 2, and points along it about 0.01 apart."""
    region = geometry.pareto_set(spaces("nine").problem)
    return region, shapely.get_coordinates(region.geometry.simplify(1e-3).segmentize(0.01))


def nine_components() -> Explorer:
    """Example 2, over ε, N and the seed."""

    def measure(X: Floats, kept: Floats, best: Floats, shape: geometry.Region) -> dict[str, object]:
        region, pareto = _nine_pareto()
        return {
            "components reached (ε-archive, nondominated)": [
                components_reached(A, region) for A in (kept, best)
            ],
            "Hausdorff distance to the Pareto set": [round(hausdorff(A, pareto), 2) for A in (kept, best)],
        }

    presets: Presets = {
        "A missed segment": {"seed": 5},
        "N = 100,000": {"n": 100_000},
        "N = 1,000,000": {"n": 10**6},
        "Few points": {"n": 2000},
    }
    return experiment(
        "Example 2, nine components",
        spaces("nine"),
        [(-1.3, 1.3), (-1, 1)],
        eps_sliders((0.1, 0.1), 0.5, 0.01),
        presets,
        measure,
    )


_STOPS = [n for n in COUNTS if 1000 <= n <= 500_000]


_SEEDS = 21


@lru_cache(maxsize=8)
def _race(eps: float) -> Floats:
    """Measure the Hausdorff distance to the Pareto set, as an array (archiver, stop, seed)."""
    result = []
    for seed in range(_SEEDS):
        front = Archive(0)
        archive = search(
            spaces("nine").problem, eps, _STOPS[-1], seed, also=[front], record=_STOPS, progress=False
        )
        result.append(
            [[hausdorff(step.X, _nine_pareto()[1]) for step in run.history] for run in (archive, front)]
        )
    return np.transpose(result, (1, 2, 0))


def lead() -> Explorer:
    """Example 2 over many seeds: which archiver is nearer to the Pareto set, and until when."""

    def backdrop(axes: Panels, s: State) -> Keys:
        ax = axes[0]
        ax.set(xscale="log", yscale="log")
        marks.frame(
            ax,
            [(900, 550_000), (0.08, 16)],
            ("points drawn, N", "Hausdorff distance"),
            f"distance to the Pareto set: median and middle half of {_SEEDS} seeds",
        )
        ax.set_yticks([0.1, 0.3, 1, 3, 10], ["0.1", "0.3", "1", "3", "10"])
        ax.set_xticks([1000, 10_000, 100_000], ["1,000", "10,000", "100,000"])
        ax.minorticks_off()
        for runs, (role, *_) in zip(_race(s.eps), ARCHIVE_KEYS, strict=True):
            low, median, high = np.quantile(runs, [0.25, 0.5, 0.75], axis=1)
            ax.fill_between(_STOPS, low, high, color=marks.ROLES[role].ink, alpha=0.15, linewidth=0)
            marks.line(
                ax, np.c_[_STOPS, median], role, 2.5, marker=marks.ROLES[role].marker, markersize=8, zorder=2
            )
        marks.line(ax, np.c_[ax.get_xlim(), [np.sqrt(s.eps)] * 2], "witness", 2, ":")
        return [*ARCHIVE_KEYS, ("witness", "dotted", "√ε"), ("probe", "line", "the present N")]

    def scene(axes: Panels, s: State) -> Readout:
        stop = np.searchsorted(_STOPS, s.n, side="right") - 1
        kept, best = _race(s.eps)[:, stop]
        wins = (kept < best).sum()
        marks.line(axes[0], np.c_[[_STOPS[stop]] * 2, axes[0].get_ylim()], "probe", 2)
        return Readout(
            f"After {_STOPS[stop]:,} points the ε-archive is nearer in {wins} of {_SEEDS} runs.",
            {
                "median, ε-archive": round(np.median(kept), 2),
                "median, nondominated": round(np.median(best), 2),
                "√ε": round(np.sqrt(s.eps), 2),
            },
        )

    controls: Controls = [
        count_slider(10_000, 1000, 500_000, live=True),
        Ladder("eps", "ε₁ = ε₂", 0.1, [0.02, 0.05, 0.1, 0.2, 0.5], live=False),
    ]
    presets: Presets = {"N = 100,000": {"n": 100_000}, "The lead is gone": {"n": 500_000}}
    return Explorer("Where the lead ends", controls, backdrop, scene, presets, panels=[1])
