"""The exercises of lesson 10."""

from functools import partial

import numpy as np

from ._kinds import Exercise, Pick, Value, WriteFunction
from ._strategies import Case, Random

_HAIR = 1e-6  # nearer than this to the wave, the verdict could depend on how a formula is rounded


def _wave(x1: float, x2: float, height: float = 0.1) -> float:
    return float(x1**2 + x2**2 - 1 - height * np.cos(16 * np.arctan2(x1, x2)))


def _disc(x1: float, x2: float) -> float:
    return (x1 - 0.5) ** 2 + (x2 - 0.5) ** 2


def _feasible(x1: float, x2: float, height: float = 0.1) -> bool:
    return _wave(x1, x2, height) >= 0 and _disc(x1, x2) <= 0.5


def _near_an_edge(rng: Random) -> Case:
    angle, kind = rng.uniform(0, np.pi / 2), rng.integers(4)
    if kind == 0:
        point = rng.uniform(0, rng.choice([1.3, np.pi]), 2)
    elif kind == 1:
        turn = 2 * angle - np.pi / 4
        point = 0.5 + (np.sqrt(0.5) + rng.normal(0, 0.02)) * np.array([np.cos(turn), np.sin(turn)])
    else:
        radius = np.sqrt(1 + 0.1 * np.cos(16 * angle)) + rng.normal(0, 0.01 * kind**2 - 0.03)
        point = radius * np.array([np.sin(angle), np.cos(angle)])
    return tuple(np.abs(point).round(3).tolist())


def _is_clear_cut(x1: float, x2: float) -> bool:
    on_disc_exactly = (x1, x2) in [(0, 0), (0, 1), (1, 0), (1, 1)]
    return (
        min(x1, x2) >= 0
        and abs(_wave(x1, x2)) > _HAIR
        and (on_disc_exactly or abs(_disc(x1, x2) - 0.5) > _HAIR)
    )


EXERCISES: dict[str, Exercise] = {
    "10a": Pick("10", ["1", "3"], "Where do the members lie, and what share of all points lands there?"),
    "10b": Value(
        10_000 * 0.183 / np.pi**2,
        "The share of points in the set is its area over the area of the box.",
        {
            1830: "The box has area π², not 1.",
            582.5: "The box has area π², not π.",
            3645: "The points are drawn in the whole box, not only in Q.",
        },
        slack=0.2,
    ),
    "10c": WriteFunction(
        _feasible,
        {"x1": "", "x2": ""},
        _near_an_edge,
        [
            (lambda *x: _wave(*x) >= 0 or _disc(*x) <= 0.5, "Both constraints must hold."),
            (lambda *x: _wave(*x) >= 0, "The disc is missing."),
            (lambda *x: _disc(*x) <= 0.5, "The wavy circle is missing."),
            (
                lambda *x: _wave(*x) >= 0 and _disc(*x) < 0.5,
                "That point is on the rim, which is allowed. Look for a <, or a root that gets rounded.",
            ),
            (lambda *x: _wave(*x) <= 0 and _disc(*x) <= 0.5, "Q lies outside the wavy circle."),
            (
                partial(_feasible, height=-0.1),
                "Look at the sign of the wave.",
            ),
            (partial(_feasible, height=0), "Your circle has no waves."),
            (lambda *x: _wave(*x) >= 0 and _disc(*x) <= 0.25, "0.5 is the disc's radius squared."),
        ],
        chosen=[(1.0, 1.0), (1.0, 0.0), (0.0, 1.0), (0.0, 0.0), (1.1, 0.0)],
        valid=_is_clear_cut,
        forbidden=["epsviz.problems"],
    ),
}
