"""Explorers of lesson 0: why settle for nearly optimal."""

import numpy as np
import shapely
from matplotlib.axes import Axes

from .. import _ui as ui
from .. import geometry
from ..geometry.landscape import needed_tolerance_at
from ..geometry.sets import as_region
from ..plots import marks
from ..plots.contours import CONTOUR_LEGEND_ENTRY, draw_tolerance_contours
from ..plots.style import ROLES
from ._scenes.examples import example_plotter
from ._scenes.formatting import plural
from ._scenes.shared_controls import draggable_x_2d

# The lesson chooses a site for a depot. The optimal sites lie in a nature reserve, which the costs ignore.
_RESERVE = shapely.Polygon([(-2.9, -1.9), (-0.7, -1.9), (-0.2, -0.6), (-0.5, 0.6), (-2, 0.7), (-2.9, -0.1)])
_VALLEYS = {"A": (-1.6, -0.6), "B": (1.6, 0.8), "C": (1.1, -1.3)}
# The side view is a section along this line, which follows each valley and crosses both saddles.
_TRANSECT = shapely.LineString([(-3, -1.65), (-1.2, -0.3), (0.6, -1.3), (1.6, -1.3), (1.6, 2)])
_MAP_LEGEND: ui.Legend = [
    CONTOUR_LEGEND_ENTRY,
    ("set", "area", "water: nearly optimal"),
    ("pareto", "line", "optimal"),
]


def _draw_map(ax: Axes) -> None:
    draw_tolerance_contours(ax, example_plotter("valleys").problem, "the map: where to build")
    marks.outline(ax, _RESERVE.boundary, "other", 3)
    marks.boxed_label(ax, (-1.6, 0.7), "nature reserve", (0, 3), color=ROLES["other"].color, weight="bold")


def _eps_slider() -> ui.Slider:
    return ui.Slider("eps", "ε", 0.3, 0, 1.5, 0.02)


def flood() -> ui.Explorer:
    """Show P_{Q,ε} of Definition 3.3 as lakes in a landscape, with ε as the water level.

    The height of a design is the least tolerance at which it is nearly optimal. The problem is
    `problems.valleys`, seen from above and in a vertical section.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps`: the tolerance in both objectives, from 0 to 1.5 in steps of 0.02.
        - `x`: the design to test, a point of [−3, 3] × [−2, 2].
    """
    view = example_plotter("valleys")
    arc_length = np.linspace(0, _TRANSECT.length, 400)
    sites = shapely.get_coordinates(shapely.line_interpolate_point(_TRANSECT, arc_length))
    profile = needed_tolerance_at(view.problem, sites)
    valley_ticks = [_TRANSECT.project(shapely.Point(place)) for place in _VALLEYS.values()]
    bottom, top = -0.2, 1.6

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        _draw_map(axes[0])
        marks.outline(axes[0], _TRANSECT, "guide", 1.5, ":")
        labels = "along the dotted trail", "tolerance needed"
        marks.setup_axes(axes[1], [(0, _TRANSECT.length), (bottom, top)], labels, "the ground, from the side")
        axes[1].set_xticks(valley_ticks, list(_VALLEYS))
        axes[1].fill_between(arc_length, bottom, profile, color="0.8", linewidth=0)
        marks.line(axes[1], np.c_[arc_length, profile], "guide")
        for name, place in _VALLEYS.items():
            marks.label(axes[0], place, name, (-4, 3), size=13)
        return [*_MAP_LEGEND, ("probe", "dot", "the depot")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        shape = view.draw_set(axes[0], s.eps, s.draft)
        surface = np.maximum(profile, s.eps)
        axes[1].fill_between(arc_length, profile, surface, color=ROLES["set"].fill, linewidth=0)
        marks.line(axes[1], [(0, s.eps), (_TRANSECT.length, s.eps)], "set", 1.5, ":")
        marks.label(axes[1], (valley_ticks[0], s.eps), f"ε = {s.eps:g}", (0, 3), color=ROLES["set"].color)
        inside = geometry.verdict(view.problem, s.eps, s.x).inside
        protected = _RESERVE.intersects(shapely.Point(s.x))
        if not inside:
            verdict = "The depot is on dry land: another site is cheaper by at least ε in both costs."
        elif protected:
            verdict = "The depot is nearly optimal, but it lies in the reserve."
        else:
            verdict = "The depot is nearly optimal, and outside the reserve."
        tolerance: float | str = round(needed_tolerance_at(view.problem, s.x[None]).item(), 2)
        if tolerance == 0 and not inside:
            tolerance = "a hair above 0"
        return ui.Readout(
            verdict, {"the depot needs a tolerance of": tolerance, "lakes": len(shape.components)}
        )

    presets: ui.Presets = {
        "The optimiser's choice": {"eps": 0.02, "x": (-1.625, -0.625)},
        "Three lakes": {"eps": 0.7},
        "One lake": {"eps": 1.2},
    }
    controls: ui.Controls = [_eps_slider(), draggable_x_2d((1.625, 1.125), "depot")]
    hints = ui.ExportHints(
        ui.control_groups("eps x", "eps"), {"x": list(_VALLEYS.values()), "eps": [0.2, 0.5, 0.6]}
    )
    return ui.Explorer("The flood", controls, background, scene, presets, (3, 2.2), export_hints=hints)


def valleys() -> ui.Explorer:
    """Show how three valleys join P_{Q,ε} one after another as ε grows.

    The set of Definition 3.3 for `problems.valleys` is drawn in decision space and in objective space.

    Returns
    -------
    Explorer
        Its controls are:

        - `eps`: the tolerance in both objectives, from 0 to 1.5 in steps of 0.02.
    """
    view = example_plotter("valleys")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        _draw_map(axes[0])
        view.draw_objective_space(axes[1], "the two costs of each site")
        return [*_MAP_LEGEND, ("witness", "dotted", "optimal costs + ε")]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        shape = as_region(view.draw_set(axes[0], s.eps, s.draft))
        view.draw_image(axes[1], np.full(2, s.eps))
        count = len(shape.components)
        where = "one part" if count == 1 else plural(count, "separate part")
        share = round(100 * shape.area / np.prod(np.ptp(view.problem.bounds, axis=1)), 1)
        return ui.Readout(
            f"With ε = {s.eps:g}, the nearly optimal sites lie in {where} of the map.",
            {"separate parts": count, "% of the map": share},
        )

    presets: ui.Presets = {
        "Optimal only": {"eps": 0},
        "A second valley": {"eps": 0.3},
        "A third": {"eps": 0.7},
    }
    questions = {
        "a small tolerance": ui.Question(
            "Lower ε from 0.3 to 0.02, a fifteenth. How many per cent of the map stay nearly optimal?",
            lambda readout: readout.facts["% of the map"],
            on_reveal={"eps": 0.02},
        )
    }
    return ui.Explorer("Nearly optimal sites", [_eps_slider()], background, scene, presets, (3, 2), questions)
