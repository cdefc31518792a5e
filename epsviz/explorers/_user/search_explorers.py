"""Explorers of the stochastic search on a user's problem: single archive updates, and convergence."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ... import _ui as ui
from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._scenes import archiver as scenes
from .._scenes.shared_controls import read_eps, sample_size_slider, seed_slider
from .problem_setup import InitialEps, ProblemSetup

_N_POINTS = 60  # that are fed to the archive: few enough to follow one by one
_N_CANDIDATES = 20_000  # uniform points, among which to find that many feasible ones


def archiver(problem: Problem, eps: InitialEps) -> ui.Explorer:
    """Algorithm 1 one point at a time, on random feasible points that both panels can show."""
    setup = ProblemSetup(problem, eps)
    k = setup.k

    @lru_cache(maxsize=1)
    def sample_in_view(seed: int, zoom: bool) -> tuple[FloatArray, FloatArray]:
        rng = np.random.default_rng(seed)
        low, high = (setup.zoomed_view if zoom else setup.whole_view).decision_limits[: problem.n_var].T
        X = rng.uniform(low, high, (_N_CANDIDATES, problem.n_var))
        X = X[problem.is_feasible(X)]
        # Only two objectives have a panel of objective space, which a point's value could miss.
        in_view = (problem.evaluate(X) <= setup.objective_limits[:, 1]).all(axis=1) | (k != 2)
        # Nodes of the solver's grid fill up the list if Q is so small that few random points are feasible.
        X = np.vstack([X[in_view], X[~in_view], rng.choice(setup.X, _N_POINTS)])[:_N_POINTS]
        return X, problem.evaluate(X)

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        return scenes.archiver_background(axes, setup.view(s), k)

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X, F = sample_in_view(s.seed, s.zoom)
        return scenes.archiver_scene(axes, setup.view(s), X[: s.step], F[: s.step], read_eps(s, k), s.draft)

    step = ui.Slider("step", "point", _N_POINTS // 5, 1, _N_POINTS, play=True)
    controls: ui.Controls = [step, *setup.sliders, seed_slider(live=True), setup.zoom]
    presets = {"First point": {"step": 1}, f"After {_N_POINTS} points": {"step": _N_POINTS}}
    widths = (3, 2.3) if k == 2 else [1]
    return ui.Explorer("The archiver, step by step", controls, background, scene, presets, widths)


def convergence(problem: Problem, eps: InitialEps) -> ui.Explorer:
    """Both semi-distances between the archive and P_{Q,ε} as a uniform search goes on, for five seeds."""
    setup = ProblemSetup(problem, eps)
    diameter = np.linalg.norm(np.ptp(problem.bounds, axis=1))
    unit = 10 ** np.ceil(np.log10(diameter / 6))  # the distance axis reaches 6 units

    @lru_cache(maxsize=4)
    def curves(eps: tuple[float, ...]) -> FloatArray:
        return scenes.distance_curves(problem, np.array(eps))

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        eps = read_eps(s, setup.k)
        return scenes.convergence_background(axes, curves(tuple(eps)), ui.fmt(eps), unit)

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        return scenes.convergence_scene(axes, curves(tuple(read_eps(s, setup.k))), s, unit)

    controls: ui.Controls = [
        *(replace(slider, live=False) for slider in setup.sliders),  # each new ε runs the searches again
        sample_size_slider(10_000, 10, 10_000, live=True),
        ui.Slider("seed", "seed", 0, 0, scenes.SEEDS - 1),
    ]
    return ui.Explorer("Convergence", controls, background, scene, setup.presets, (1, 1))
