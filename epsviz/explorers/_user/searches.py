"""The archiver on a user's problem: one point at a time, and in the long run."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ..._ui import Controls, Explorer, Readout, Slider, State, show
from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._scenes import archiver as _searching
from .._scenes.common import Keys, Panels, count_slider, eps_of, seed_slider
from .ranges import tolerance_presets
from .setting import Setting

_POINTS = 60
_DRAWS = 20_000  # in the view, among which the feasible points are found


def archiver(problem: Problem, eps: Any) -> Explorer:
    """Algorithm 1 one point at a time, on random feasible points that both panels can show."""
    own = Setting(problem, eps)

    @lru_cache(maxsize=1)
    def points(seed: int, zoom: bool) -> tuple[FloatArray, FloatArray]:
        rng = np.random.default_rng(seed)
        low, high = own.views[zoom].decision[: problem.n_var].T
        X = rng.uniform(low, high, (_DRAWS, problem.n_var))
        X = X[problem.is_feasible(X)]
        in_view = (problem.evaluate(X) <= own.ranges[:, 1]).all(axis=1) | (own.k != 2)
        # The survey's own nodes make up for a Q that random points hardly ever meet.
        X = np.vstack([X[in_view], X[~in_view], rng.choice(own.X, _POINTS)])[:_POINTS]
        return X, problem.evaluate(X)

    def background(axes: Panels, s: State) -> Keys:
        own.views[s.zoom].decision_space(axes[0], own.k)
        if own.k == 2:
            own.views[s.zoom].objective_space(axes[1])
        return _searching.ARCHIVER_KEYS + [_searching.BEATEN_KEY] * (own.k == 2)

    def scene(axes: Panels, s: State) -> Readout:
        X, F = (part[: s.step] for part in points(s.seed, s.zoom))
        return _searching.archiver_scene(axes, own.views[s.zoom], X, F, eps_of(s, own.k), s.draft, np.array)

    step = Slider("step", "point", _POINTS // 5, 1, _POINTS, play=True)
    controls: Controls = [step, *own.ladders, seed_slider(live=True), own.zoom]
    presets = {"First point": {"step": 1}, f"After {_POINTS} points": {"step": _POINTS}}
    panels = (3, 2.3) if own.k == 2 else [1]
    return Explorer("The archiver, step by step", controls, background, scene, presets, panels)


def convergence(problem: Problem, eps: Any) -> Explorer:
    """Both semi-distances between archive and set as a uniform search goes on, for five seeds."""
    own = Setting(problem, eps)
    unit = 10 ** np.ceil(np.log10(np.linalg.norm(np.ptp(problem.bounds, axis=1)) / 6))

    @lru_cache(maxsize=4)
    def curves(eps: tuple[float, ...]) -> FloatArray:
        return _searching.distance_curves(problem, np.array(eps))

    def background(axes: Panels, s: State) -> Keys:
        eps = eps_of(s, own.k)
        return _searching.convergence_background(axes, curves(tuple(eps)), show(eps), unit)

    def scene(axes: Panels, s: State) -> Readout:
        return _searching.convergence_scene(axes, curves(tuple(eps_of(s, own.k))), s, unit)

    controls: Controls = [
        *(replace(ladder, live=False) for ladder in own.ladders),
        count_slider(10_000, 10, 10_000, live=True),
        Slider("seed", "seed", 0, 0, _searching.SEEDS - 1),
    ]
    return Explorer("Convergence", controls, background, scene, tolerance_presets(own.ladders), (1, 1))
