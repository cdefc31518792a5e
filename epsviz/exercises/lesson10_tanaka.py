"""The exercises of lesson 10: Tanaka's problem, whose feasible set is a disc outside a wavy circle."""

from functools import partial

import numpy as np

from . import _kinds as kinds
from ._strategies import Case

_MARGIN = 1e-6  # nearer than this to a constraint's zero, feasibility could depend on rounding


def _wave(x1: float, x2: float, amplitude: float = 0.1) -> float:
    """Return the first constraint, which is at least 0 outside the wavy circle."""
    return float(x1**2 + x2**2 - 1 - amplitude * np.cos(16 * np.arctan2(x1, x2)))


def _disc_term(x1: float, x2: float) -> float:
    """Return the squared distance to the disc's centre, which the second constraint limits to 0.5."""
    return (x1 - 0.5) ** 2 + (x2 - 0.5) ** 2


def _feasible(x1: float, x2: float, amplitude: float = 0.1) -> bool:
    return _wave(x1, x2, amplitude) >= 0 and _disc_term(x1, x2) <= 0.5


def _random_point(rng: np.random.Generator) -> Case:
    """Draw a point that is most often near the boundary of a constraint, where mistakes show."""
    angle = rng.uniform(0, np.pi / 2)
    region = rng.integers(4)
    if region == 0:  # anywhere
        point = rng.uniform(0, rng.choice([1.3, np.pi]), 2)
    elif region == 1:  # near the rim of the disc
        turn = 2 * angle - np.pi / 4
        point = 0.5 + (np.sqrt(0.5) + rng.normal(0, 0.02)) * np.array([np.cos(turn), np.sin(turn)])
    else:  # near the wavy circle, with a spread of 0.01 or 0.06
        radius = np.sqrt(1 + 0.1 * np.cos(16 * angle)) + rng.normal(0, 0.01 if region == 2 else 0.06)
        point = radius * np.array([np.sin(angle), np.cos(angle)])
    return tuple(np.abs(point).round(3).tolist())


def _is_unambiguous(x1: float, x2: float) -> bool:
    """Tell whether a point is in the first quadrant, and rounding cannot change its feasibility."""
    exactly_on_rim = (x1, x2) in [(0, 0), (0, 1), (1, 0), (1, 1)]
    disc_is_decided = exactly_on_rim or abs(_disc_term(x1, x2) - 0.5) > _MARGIN
    return min(x1, x2) >= 0 and abs(_wave(x1, x2)) > _MARGIN and disc_is_decided


_MISTAKES_10C: kinds.Mistakes = [
    (lambda *x: _wave(*x) >= 0 or _disc_term(*x) <= 0.5, "Both constraints must hold."),
    (lambda *x: _wave(*x) >= 0, "The disc is missing."),
    (lambda *x: _disc_term(*x) <= 0.5, "The wavy circle is missing."),
    (
        lambda *x: _wave(*x) >= 0 and _disc_term(*x) < 0.5,
        "That point is on the rim, which is allowed. Look for a <, or a root that gets rounded.",
    ),
    (lambda *x: _wave(*x) <= 0 and _disc_term(*x) <= 0.5, "Q lies outside the wavy circle."),
    (partial(_feasible, amplitude=-0.1), "Look at the sign of the wave."),
    (partial(_feasible, amplitude=0), "Your circle has no waves."),
    (lambda *x: _wave(*x) >= 0 and _disc_term(*x) <= 0.25, "0.5 is the disc's radius squared."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "10a": kinds.MultipleChoice(
        "10", ["1", "3"], "Where do the members lie, and what share of all points lands there?"
    ),
    "10b": kinds.NumberEntry(
        right=10_000 * 0.183 / np.pi**2,
        hint="The share of points in the set is its area over the area of the box.",
        common_errors={
            1830: "The box has area π², not 1.",
            582.5: "The box has area π², not π.",
            3645: "The points are drawn in the whole box, not only in Q.",
        },
        atol=0.2,
    ),
    "10c": kinds.WriteFunction(
        reference=_feasible,
        axes={"x1": "", "x2": ""},
        strategy=_random_point,
        mistakes=_MISTAKES_10C,
        examples=[(1.0, 1.0), (1.0, 0.0), (0.0, 1.0), (0.0, 0.0), (1.1, 0.0)],
        precondition=_is_unambiguous,
        forbidden=["epsviz.problems"],
    ),
}
