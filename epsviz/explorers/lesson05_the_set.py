"""Explorers of lesson 5: the set of Definition 3.3, the classical set and Lemma 3.9."""

from dataclasses import replace

import numpy as np

from .. import geometry
from ..plots import plot_set
from . import _probe
from ._frame import Choice, Controls, Explorer, Point, Presets, Readout, Slider, State, Toggle
from ._shared import Keys, Panels, eps_of, eps_sliders, plane_probe, spaces


def quartic_set() -> Explorer:
    """Example 3.4(a): the set for one objective, with a point to test."""
    view = spaces("quartic")
    probe = Point(
        "x", "x", 0, view.decision[:1], 0.05, view.rail, lambda s: _probe.ends(view, np.array([s.eps]))
    )
    return Explorer(
        "The set for one objective",
        [Slider("eps", "ε", 15, 0, 40, 0.5), probe],
        lambda axes, s: _probe.backdrop(axes, view, k=1),
        lambda axes, s: _probe.scene(axes, view, np.array([s.eps]), s.x, s.draft),
        {"Example 3.4(a)": {"eps": 30}, "A lone point": {"eps": 27, "x": -1}, "They merge": {"eps": 32}},
        panels=[1],
    )


def parabolas_set() -> Explorer:
    """Example 3.4(b): the set for two parabolas, with a point to test and the classical set."""
    views = {"[−3, 3]": spaces("parabolas 3"), "[−5, 5]": spaces("parabolas 5")}

    def backdrop(axes: Panels, s: State) -> Keys:
        return _probe.backdrop(axes, views[s.domain]) + [("other", "line", "classical set")] * s.classical

    def scene(axes: Panels, s: State) -> Readout:
        view = views[s.domain]
        readout = _probe.scene(axes, view, eps_of(s), s.x, s.draft)
        if not s.classical:
            return readout
        inner = geometry.classical_set(view.problem, eps_of(s))
        plot_set(inner, axes[0], role="other", level=0.95 * view.decision[1, 1])
        return replace(readout, facts=readout.facts | {"classical set": inner})

    presets: Presets = {
        "On an end": {"x": 2},
        "Half open": {"domain": "[−5, 5]", "eps2": 9, "x": 2.25},
        "Lemma 3.9": {"classical": True},
    }
    probe = Point(
        "x",
        "x",
        2.75,
        [(-5, 5)],
        0.125,
        spaces("parabolas 3").rail,
        lambda s: _probe.ends(views[s.domain], eps_of(s)),
    )
    controls: Controls = [
        *eps_sliders((1, 1), 10, 0.25),
        Choice("domain", "Q", list(views)),
        Toggle("classical", "classical set"),
        probe,
    ]
    return Explorer("The set for two parabolas", controls, backdrop, scene, presets, (3, 2))


def plane_set() -> Explorer:
    """The set in two variables, with a point to test and the classical set."""
    view = spaces("centres")

    def backdrop(axes: Panels, s: State) -> Keys:
        return _probe.backdrop(axes, view) + [("other", "area", "classical set")] * s.classical

    def scene(axes: Panels, s: State) -> Readout:
        readout = _probe.scene(axes, view, eps_of(s), s.x, s.draft)
        if not s.classical:
            return readout
        inner = geometry.classical_set(view.problem, eps_of(s), draft=s.draft)
        plot_set(inner, axes[0], role="other")
        return replace(readout, facts=readout.facts | {"classical area": float(f"{inner.area:.3g}")})

    presets: Presets = {
        "On a side": {"x": (0.25, 1)},
        "On a cap": {"x": (2, 0)},
        "Lemma 3.9": {"classical": True, "x": (1.625, 0)},
    }
    controls: Controls = [
        *eps_sliders((1, 1), 3, 0.125),
        Toggle("classical", "classical set"),
        plane_probe((0.5, 1.5)),
    ]
    return Explorer("The set in the plane", controls, backdrop, scene, presets, (3, 2))
