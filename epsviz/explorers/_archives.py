"""What the three experiments share: two archivers that see the same points."""

from collections.abc import Callable

import numpy as np

from .. import geometry
from .._checks import Floats
from ..dominance import is_approximate, is_pareto
from ..plots import marks
from ..plots.marks import SET
from ..plots.spaces import Spaces
from ._frame import Explorer, Presets, Readout, Slider, State, Toggle
from ._shared import Keys, Panels, count_slider, eps_of, points, seed_slider

ARCHIVE_KEYS: Keys = [("set", "dot", "ε-archive"), ("pareto", "dot", "nondominated archive")]


def both_archives(F: Floats, eps: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Give the rows that each archiver ends with. Equation (15) does not depend on the order of arrival."""
    kept = np.flatnonzero(is_approximate(F, eps))
    return kept, kept[is_pareto(F.take(kept, axis=0))]


def sizes(kept: np.ndarray, best: np.ndarray, n: int) -> str:
    return f"Of {n:,} points, the ε-archive keeps {len(kept):,} and the nondominated archive {len(best):,}."


def experiment(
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
            *ARCHIVE_KEYS,
            ("witness", "dotted", "front + ε"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        (X, F), eps = points(view.problem, s.n, s.seed), eps_of(s)
        kept, best = both_archives(F, eps)
        shape = geometry.approximate_set(view.problem, eps, draft=s.draft)
        view.draw_set(axes[0], shape, width=0.9)
        view.draw_image(axes[1], eps, front=False)
        for ax, P, shrink in (axes[0], X, 1 if s.zoom else 0.7), (axes[1], F, 1):
            size = shrink * float(np.clip(9.5 - 2 * np.log10(len(kept) + 1), 2.2, 6))
            marks.cloud(ax, P[kept], "set", size)
            marks.cloud(ax, P[best], "pareto", size + 2)
        return Readout(
            sizes(kept, best, s.n), measure(X, X[kept], X[best], shape) if len(X) else {"feasible": 0}
        )

    return Explorer(
        title,
        [*sliders, count_slider(10_000), seed_slider(), Toggle("zoom", "zoom in")],
        backdrop,
        scene,
        presets,
    )
