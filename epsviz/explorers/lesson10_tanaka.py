"""The explorer of lesson 10: Example 1, Tanaka's problem."""

import numpy as np
import shapely

from .. import _ui as ui
from .. import geometry
from ..geometry.sets import as_region
from ..plots import marks
from ..plots.style import ROLES
from ._scenes.archive_comparison import ARCHIVE_LEGEND, both_archives, describe_sizes, draw_archives
from ._scenes.examples import cached_sample, example_plotter
from ._scenes.shared_controls import eps_sliders, read_eps, sample_size_slider, seed_slider

_CLOSE_UP = (-0.02, 1.25)  # Q lies in this corner of the box
_FEASIBLE_SHARE = 0.06  # the share of the box that Q fills, rounded up


def tanaka() -> ui.Explorer:
    """Show Example 1, Tanaka's problem, as in Figure 4: the ε-archive and the nondominated archive.

    Both see the same random points. A second panel plots how they grow.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps1`, `eps2`: the tolerances, from 0 to 0.3 in steps of 0.01.
        - `n`: the number of points drawn, from 100 to 1,000,000.
        - `seed`: the seed of the random points, from 0 to 30.
        - `zoom`: whether to show only the corner of the box in which Q lies.

    Examples
    --------
    >>> explorer = tanaka()
    >>> explorer.set(eps1=0.02, eps2=0.02)
    >>> explorer.readout.facts["components drawn"]
    3
    """
    view = example_plotter("tanaka, box")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0], title="both spaces at once, as F(x) = x")
        if s.zoom:
            axes[0].set(xlim=_CLOSE_UP, ylim=_CLOSE_UP)
        most_feasible = max(_FEASIBLE_SHARE * s.n, 20)
        axes[1].set(xscale="log", yscale="log")
        limits = [(0.8, 1.2 * most_feasible), (0.8, most_feasible)]
        marks.setup_axes(axes[1], limits, ("feasible points seen", "members"), "growth")
        return [
            ("rest", "area", "Q"),
            ("set", "area", f"the true {marks.SET_LABEL}"),
            ("pareto", "line", "Pareto set"),
            *ARCHIVE_LEGEND,
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X, F = cached_sample(view.problem, s.n, s.seed)
        eps = read_eps(s)
        kept, nondominated = both_archives(F, eps)
        shape = as_region(view.draw_set(axes[0], eps, s.draft, width=0.9))
        draw_archives(axes[0], X, kept, nondominated, shrink=1 if s.zoom else 0.7)
        if not len(X):
            return ui.Readout(describe_sizes(kept, nondominated, s.n), {"feasible": 0})
        seen = np.unique(np.geomspace(1, len(F), 9).round().astype(int))
        counts = np.array([[len(rows) for rows in both_archives(F[:n], eps)] for n in seen])
        for count, (role, *_) in zip(counts.T, ARCHIVE_LEGEND, strict=True):
            marks.line(axes[1], np.c_[seen, count], role, marker=ROLES[role].marker, markersize=7)
        facts = {
            "feasible": len(X),
            "area of the true set": round(shape.area, 3),
            "components drawn": len(shape.components),
            "members outside it": int((~shape.contains(X[kept])).sum()) if shape.area else "all",
        }
        return ui.Readout(describe_sizes(kept, nondominated, s.n), facts)

    def larger_half(eps: tuple[float, float]) -> str:
        """Return in words on which side of the diagonal most of the set's area lies."""
        shape = as_region(geometry.approximate_set(view.problem, eps))
        under_diagonal = (shape.geometry & shapely.Polygon([(0, 0), (2, 0), (2, 2)])).area / shape.area
        if abs(under_diagonal - 0.5) < 0.01:
            return "they stay equal"
        return "the lower right" if under_diagonal > 0.5 else "the upper left"

    presets: ui.Presets = {
        "N = 100,000": {"n": 100_000},
        "Three pieces": {"eps1": 0.02, "eps2": 0.02, "n": 100_000},
        "Unequal ε": {"eps1": 0.2, "eps2": 0.05},
        "The whole box": {"zoom": False},
    }
    questions = {
        "unequal tolerances": ui.Question(
            "Change ε from (0.1, 0.1) to (0.2, 0.05). Which arm of the set is then the fatter one?",
            lambda _: larger_half((0.2, 0.05)),
            on_reveal=presets["Unequal ε"],
            options=["the upper left", "the lower right", "they stay equal"],
        )
    }
    controls: ui.Controls = [
        *eps_sliders((0.1, 0.1), 0.3, 0.01),
        sample_size_slider(10_000),
        seed_slider(),
        ui.Toggle("zoom", "zoom in", True),
    ]
    hints = ui.ExportHints(ui.control_groups("n zoom", "eps1 eps2"))
    title = "Example 1, Tanaka"
    return ui.Explorer(title, controls, background, scene, presets, questions=questions, export_hints=hints)
