"""Explorers of lesson 13: an archive of bounded size."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from .._checks import Floats
from ..dominance import is_approximate, is_pareto, minus_eps_dominates
from ..geometry.measures import beaten_zone, components_reached
from ..geometry.sets import pareto_set
from ..plots import marks
from ..thinned import ThinnedArchive, cell_corners
from ._frame import Choice, Controls, Explorer, Ladder, Presets, Readout, State, Toggle
from ._shared import Keys, Panels, board, count_slider, name_points, piece, points, spaces

_RULES = ("reject what is near a member", "one point for each cell")


def _obvious_rule(F: Floats, eps: float, spacing: float) -> list[int]:
    """Reject a point that is near a member, and otherwise follow equation (15)."""
    kept: list[int] = []
    for i, f in enumerate(F):
        if not any((abs(F[j] - f) < spacing).all() or minus_eps_dominates(F[j], f, eps) for j in kept):
            kept = [j for j in kept if not minus_eps_dominates(f, F[j], eps)] + [i]
    return kept


def thinning_rules() -> Explorer:
    """Four points that arrive in order, under the obvious rule and under the rule of cells."""
    start = {"A": (4.5, 3.25), "B": (3.75, 3.25), "C": (3.25, 0.5), "D": (8.5, 3.25)}
    names = np.array(list(start))

    def backdrop(axes: Panels, s: State) -> Keys:
        board(axes[0], title="ε = (1, 1) and spacing 1; the points arrive as A, B, C, D")
        cells = s.rule == _RULES[1]
        reach = "a kept cell" if cells else "near a kept point"
        return [
            ("other", "dot", "kept"),
            ("rest", "dot", "not kept"),
            ("alert", "hollow", "lost"),
            ("other", "area", reach),
            ("witness", "area", "−ε-dominated" + " by an upper corner" * cells),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        F = np.array([getattr(s, name) for name in names])
        if s.rule == _RULES[0]:
            kept = _obvious_rule(F, 1, 1)
            low, high, judges = F[kept] - 1, F[kept] + 1, F
        else:
            archive = ThinnedArchive(1, spacing=1)
            archive.update(range(len(F)), F)
            kept = archive.X.ravel().astype(int).tolist()
            low, high = cell_corners(F[kept], np.ones(2))
            judges = high
        exact = is_approximate(F, 1)
        lost = exact & ~(np.abs(F[:, None] - F[kept]) < 1).all(axis=2).any(axis=1)
        marks.area(axes[0], beaten_zone(judges, np.ones(2), np.array([11, 5])), "witness", alpha=0.6)
        marks.area(axes[0], shapely.union_all(shapely.box(*low.T, *high.T)), "other", alpha=0.8)
        marks.dots(axes[0], F, "rest", 9)
        marks.dots(axes[0], F[kept], "other", 14)
        marks.dots(axes[0], F[lost], "alert", 26, True, marker="o", markerfacecolor="none")
        name_points(axes[0], F, names)
        facts = {"ε-archive": " ".join(names[exact]), "kept": " ".join(names[kept])}
        if lost.any():
            return Readout(
                f"Coverage is lost: no kept point is within the spacing of {' or '.join(names[lost])}.", facts
            )
        return Readout("Every point of the ε-archive has a kept point within the spacing.", facts)

    controls: Controls = [
        Choice("rule", "rule", _RULES),
        *(piece(name, at, None, 0.25) for name, at in start.items()),
    ]
    presets: Presets = {"Use cells": {"rule": _RULES[1]}, "No eviction": {"C": (6, 0.5)}}
    return Explorer("Two ways to thin", controls, backdrop, scene, presets, panels=[1])


def thinning() -> Explorer:
    """The thinned archive of Example 2 on top of the exact one, with its three guarantees measured."""
    view, eps = spaces("nine"), 0.1

    def backdrop(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        view.objective_space(axes[1])
        return [
            ("set", "dot", "ε-archive, ε = (0.1, 0.1)"),
            ("other", "dot", "thinned archive"),
            ("witness", "dotted", "no kept point lies beyond"),
        ]

    def scene(axes: Panels, s: State) -> Readout:
        X, F = points(view.problem, s.n, 0)
        # Points beyond the guaranteed tolerance can neither stay nor matter, so spare the archive them.
        near = np.flatnonzero(is_approximate(F, eps + 2.01 * s.spacing))
        X, F = X[near], F[near]
        archive, exact = ThinnedArchive(eps, s.spacing, 2 if s.designs else None), is_approximate(F, eps)
        archive.update(X, F)
        for ax, all_points, kept in (axes[0], X, archive.X), (axes[1], F, archive.F):
            marks.cloud(ax, all_points[exact], "set", 3, alpha=0.6)
            marks.cloud(ax, kept, "other", 9, markeredgecolor="white", markeredgewidth=0.7)

        front = F[exact][is_pareto(F[exact])]
        limit = beaten_zone(front, archive.guaranteed_eps, view.objective[:, 1])
        marks.outline(axes[1], limit.boundary, "witness", 2, ":")
        needed = (archive.F[:, None] - front).min(axis=2).max()
        facts = {
            "farthest ε-archive point from a kept one": KDTree(archive.F).query(F[exact], p=np.inf)[0].max(),
            "tolerance that the worst kept point needs": needed,
            "guaranteed": float(archive.guaranteed_eps),
            "components reached": components_reached(archive.X, pareto_set(view.problem)),
        }
        return Readout(
            f"The ε-archive has {exact.sum():,} points, and the thinned one {len(archive):,}.", facts
        )

    controls: Controls = [
        Ladder("spacing", "spacing", 0.1, [0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5]),
        count_slider(100_000, 1000),
        Toggle("designs", "also cells of width 2 in x"),
    ]
    presets: Presets = {
        "N = 1,000,000": {"n": 10**6},
        "Coarse": {"spacing": 0.5},
        "Coarse, all designs": {"spacing": 0.5, "designs": True},
    }
    return Explorer("A bounded archive", controls, backdrop, scene, presets)
