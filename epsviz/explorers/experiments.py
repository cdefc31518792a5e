"""Explorers for the three experiments of Section 4. Both archivers always see the same points."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
import shapely

from .. import geometry, problems
from .._checks import Floats
from .._fronts import beaten
from ..archive import Archive
from ..distances import hausdorff
from ..dominance import is_approximate, is_pareto
from ..geometry.measures import components_reached
from ..plots import marks
from ..plots.marks import SET
from ..plots.parallel import draw_parallel, parallel_axes
from ..plots.spaces import Spaces, subscript
from ..search import search
from ._frame import Controls, Explorer, Ladder, Point, Presets, Readout, Slider, State, Toggle
from ._shared import COUNTS, Keys, Panels, count_slider, eps_of, eps_sliders, points, seed_slider, spaces

_ARCHIVES: Keys = [("set", "dot", "ε-archive"), ("pareto", "dot", "nondominated archive")]
_PRODUCTION = problems.production()
_WIDEST = (1, 0.002)  # the ends of Example 3's ε sliders


def _archives(F: Floats, eps: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Give the rows that each archiver ends with. Equation (15) does not depend on the order of arrival."""
    kept = np.flatnonzero(is_approximate(F, eps))
    return kept, kept[is_pareto(F.take(kept, axis=0))]


def _sizes(kept: np.ndarray, best: np.ndarray, n: int) -> str:
    return f"Of {n:,} points, the ε-archive keeps {len(kept):,} and the nondominated archive {len(best):,}."


def _experiment(
    title: str,
    view: Spaces,
    close_up: list[tuple[float, float]],
    sliders: list[Slider],
    presets: Presets,
    measure: Callable[[Floats, Floats, Floats, geometry.Region], dict[str, object]],
) -> Explorer:
    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        if s.zoom:
            axes[0].set(xlim=close_up[0], ylim=close_up[1])
        view.objective_space(axes[1])
        return [
            ("rest", "area", "Q, F(Q)"),
            ("set", "area", f"the true {SET}"),
            ("pareto", "line", "Pareto set"),
            *_ARCHIVES,
            ("witness", "dotted", "front + ε"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        (X, F), eps = points(view.problem, s.n, s.seed), eps_of(s)
        kept, best = _archives(F, eps)
        shape = geometry.approximate_set(view.problem, eps, draft=s.draft)
        view.draw_set(axes[0], shape, width=0.9)
        view.draw_image(axes[1], eps, front=False)
        for ax, P, shrink in (axes[0], X, 1 if s.zoom else 0.7), (axes[1], F, 1):
            size = shrink * float(np.clip(9.5 - 2 * np.log10(len(kept) + 1), 2.2, 6))
            marks.cloud(ax, P[kept], "set", size)
            marks.cloud(ax, P[best], "pareto", size + 2)
        return Readout(
            _sizes(kept, best, s.n), measure(X, X[kept], X[best], shape) if len(X) else {"feasible": 0}
        )

    return Explorer(
        title,
        [*sliders, count_slider(10_000), seed_slider(), Toggle("zoom", "zoom in")],
        backdrop,
        scene,
        presets,
    )


def tanaka() -> Explorer:
    """Example 1, over ε, N and the seed."""

    def measure(X: Floats, kept: Floats, best: Floats, shape: geometry.Region) -> dict[str, object]:
        return {
            "feasible": len(X),
            "area of the true set": round(shape.area, 3),
            "its components": len(shape.components),
            "members outside it": int((~shape.contains(kept)).sum()) if shape.area else "all",
        }

    presets: Presets = {
        "N = 100,000": {"n": 100_000},
        "Three pieces": {"eps1": 0.02, "eps2": 0.02, "n": 100_000, "zoom": True},
        "Unequal ε": {"eps1": 0.2, "eps2": 0.05},
    }
    return _experiment(
        "Example 1, Tanaka",
        spaces("tanaka, box"),
        [(0, 1.3), (0, 1.3)],
        eps_sliders((0.1, 0.1), 0.3, 0.01),
        presets,
        measure,
    )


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
    return _experiment(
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
        for runs, (role, *_) in zip(_race(s.eps), _ARCHIVES, strict=True):
            low, median, high = np.quantile(runs, [0.25, 0.5, 0.75], axis=1)
            ax.fill_between(_STOPS, low, high, color=marks.ROLES[role].ink, alpha=0.15, linewidth=0)
            marks.line(
                ax, np.c_[_STOPS, median], role, 2.5, marker=marks.ROLES[role].marker, markersize=8, zorder=2
            )
        marks.line(ax, np.c_[ax.get_xlim(), [np.sqrt(s.eps)] * 2], "witness", 2, ":")
        return [*_ARCHIVES, ("witness", "dotted", "√ε"), ("probe", "line", "the present N")]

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


@lru_cache(maxsize=1)
def _production_run(n: int, seed: int) -> tuple[Floats, Floats, np.ndarray]:
    """Search once at the sliders' largest ε. The archive for any smaller ε lies inside that one.

    Give X and F in order of cost, which makes comparing them with the front quick, and the front's rows.
    """
    archive = search(_PRODUCTION, _WIDEST, n, seed, progress=False)
    order = np.argsort(archive.F[:, 0])
    return archive.X[order], archive.F[order], np.flatnonzero(is_pareto(archive.F[order]))


def production() -> Explorer:
    """Example 3, over ε, N and the seed, with the designs that one budget allows."""

    def backdrop(axes: Panels, s: State) -> Keys:
        marks.frame(axes[0], [(0, 200), (0, 0.05)], ("cost $f_1$", "failure rate $f_2$"), "objective space")
        parallel_axes(
            axes[1],
            [f"x{subscript(j)}" for j in range(1, 6)],
            _PRODUCTION.bounds,
            "the designs within 1 of the budget",
        )
        return [*_ARCHIVES, ("probe", "line", "the budget")]

    def scene(axes: Panels, s: State) -> Readout:
        X, F, best = _production_run(s.n, s.seed)
        kept = np.flatnonzero(~beaten(F, by=F[best] + eps_of(s)))
        marks.line(axes[0], [(s.budget, 0), (s.budget, 0.043)], "probe", 2, zorder=5)
        facts: dict[str, object] = {}
        for rows, (role, _, name), size, alpha in zip(
            (kept, best), _ARCHIVES, (3.5, 2.5), (0.25, 0.9), strict=True
        ):
            values = F.take(rows, axis=0)
            marks.cloud(axes[0], values, role, size)
            designs = X[rows[np.abs(values[:, 0] - s.budget) <= 1]]
            draw_parallel(axes[1], designs, _PRODUCTION.bounds, role, 60 if s.draft else 300, 1.2, alpha)
            if len(designs):
                facts[f"{name}, {len(designs):,} designs"] = ", ".join(
                    f"{low:.0f}–{high:.0f}"
                    for low, high in zip(designs.min(axis=0), designs.max(axis=0), strict=True)
                )
        return Readout(_sizes(kept, best, s.n) + " Ranges of x₁ to x₅ at this budget:", facts)

    controls: Controls = [
        Slider("eps1", "ε₁", 0.1, 0, _WIDEST[0], 0.05),
        Slider("eps2", "ε₂", 0.001, 0, _WIDEST[1], 0.0001),
        count_slider(10**6, 1000),
        seed_slider(),
        Point("budget", "budget", 120, [(0, 200)], 2, level=0.043),
    ]
    presets: Presets = {
        "A tenth of ε₂": {"eps2": 0.0001},
        "Ten times ε₁": {"eps1": 1},
        "A small budget": {"budget": 40},
    }
    return Explorer("Example 3, production", controls, backdrop, scene, presets)
