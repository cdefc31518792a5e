"""Explorers of lesson 0: why settle for nearly optimal."""

import numpy as np

from .. import geometry
from ._frame import Explorer, Presets, Readout, Slider, State
from ._shared import Keys, Panels, spaces


def valleys() -> Explorer:
    """Three valleys, which join the set one after another as ε grows."""
    view = spaces("valleys")

    def scene(axes: Panels, s: State) -> Readout:
        shape = geometry.approximate_set(view.problem, s.eps, draft=s.draft)
        view.draw_set(axes[0], shape)
        view.draw_image(axes[1], np.full(2, s.eps))
        count = len(shape.components)
        where = "one part" if count == 1 else f"{count} separate parts"
        share = round(100 * shape.area / np.prod(np.ptp(view.problem.bounds, axis=1)), 1)
        return Readout(
            f"With ε = {s.eps:g}, the nearly optimal sites lie in {where} of the map.",
            {"separate parts": count, "% of the map": share},
        )

    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0], title="the map: where to build")
        view.objective_space(axes[1], "the two costs of each site")
        return [
            ("pareto", "line", "optimal"),
            ("set", "area", "nearly optimal"),
            ("rest", "area", "the rest"),
            ("set", "dashed", "an edge that just fails"),
            ("witness", "dotted", "optimal costs + ε"),
        ]

    presets: Presets = {"Optimal only": {"eps": 0}, "A second valley": {"eps": 0.3}, "A third": {"eps": 0.7}}
    return Explorer(
        "Nearly optimal sites", [Slider("eps", "ε", 0.1, 0, 1.5, 0.02)], backdrop, scene, presets, (3, 2)
    )
