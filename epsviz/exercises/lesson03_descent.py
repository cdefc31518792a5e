"""The exercises of lesson 3."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..descent import ascent_direction
from ..plots import marks
from . import _answer_plots, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Order, Pick, Value, WriteFunction
from ._kinds.give_example import read_pair, write
from ._strategies import Case, Random

_NEAR_ENOUGH = 1e-3  # of the gradients' size: lets in an answer that searches the segment finely


def _gradients(rng: Random) -> Case:
    both = _strategies.integers(rng, 2, _strategies.n_objectives(rng))
    return tuple(both * rng.choice([-1, 1, 1], both.shape) * rng.choice([0.125, 0.5, 1, 1, 16]))


def _on_line(g: FloatArray, h: FloatArray, low: float, high: float) -> FloatArray:
    return g + np.clip(g @ (g - h) / ((g - h) @ (g - h)), low, high) * (h - g)


def _nearly_equal(given: FloatArray, right: FloatArray, case: Case) -> bool:
    slack = _NEAR_ENOUGH * max(np.abs(case).max(), 1)
    return given.size == right.size and np.allclose(given.ravel(), right, rtol=0, atol=slack)


def _downhill(answer: Any, ax: Axes) -> tuple[bool, str]:
    d, gradients = read_pair(answer), np.array([(6, 1), (-2, 1)])
    drawn = 3 * d.astype(float) / (np.hypot(*d.astype(float)) or 1)
    marks.frame(ax, [(-4, 7), (-3.6, 3.6)], marks.DECISION, equal=True)
    for name, gradient in zip(("∇f₁", "∇f₂"), gradients, strict=True):
        marks.arrow(ax, (0, 0), gradient, "guide")
        marks.label(ax, gradient, name, (0, 5))
        marks.line(ax, np.outer([-9, 9], [gradient[1], -gradient[0]]), "guide", 1, ":")
    marks.arrow(ax, (0, 0), drawn, "probe", 3)
    _answer_plots.add_legend(ax, [("probe", "line", "your direction"), ("guide", "dotted", "slope 0")])
    slopes = gradients @ d
    return all(slopes < 0), f"Along your direction the slopes are {write(slopes[0])} and {write(slopes[1])}."


_BEYOND = "The nearest point of the whole line can lie beyond {}. The hull is only the segment."

EXERCISES: dict[str, Exercise] = {
    "3a": Pick(
        "shorter", ["longer", "average", "zero"], "Draw the hull, and recall how q is chosen from it."
    ),
    "3b": Value(
        (0.8, 1.6),
        "Minimise the squared length of α(4, 0) + (1 − α)(0, 2).",
        {
            (2, 1): "That is the midpoint, which need not be the shortest vector of the hull.",
            (0, 2): "That is the shorter gradient, but the hull is the whole segment.",
            (0.2, 0.8): "Those are the weights α. Now form the weighted average.",
            (-0.8, -1.6): "That is −q, the downhill direction.",
        },
    ),
    "3c": WriteFunction(
        lambda g, h: ascent_direction([g, h]),
        {"g": "n", "h": "n"},
        _gradients,
        [
            (lambda g, h: _on_line(g, h, -np.inf, np.inf), _BEYOND.format("either end")),
            (lambda g, h: _on_line(g, h, 0, np.inf), _BEYOND.format("h")),
            (lambda g, h: _on_line(g, h, -np.inf, 1), _BEYOND.format("g")),
            (lambda g, h: -_on_line(g, h, 0, 1), "That is −q, the downhill direction."),
            (lambda g, h: g + h - _on_line(g, h, 0, 1), "The two weights have changed places."),
            (lambda g, h: (g + h) / 2, "The midpoint need not be the shortest vector of the hull."),
            (lambda g, h: g if g @ g <= h @ h else h, "A point between the two can be shorter than both."),
            (lambda g, h: g if g @ g < h @ h else h, "A point between the two can be shorter than both."),
        ],
        chosen=[([4, 0], [0, 2]), ([1, 0], [-2, 0]), ([0, 0], [1, 1])],
        valid=lambda g, h: (g != h).any(),
        agrees=_nearly_equal,
        forbidden=["epsviz.descent"],
    ),
    "3d": GiveExample(_downhill, "Give a pair of numbers."),
    "3e": Order(
        {"D": "", "F": "D", "A": "F", "E": "A", "B": "E"},
        "C",
        "Each step must be true, and use only those before it. Try the gradients (1, 0) and (3, 0).",
    ),
    "3f": IntervalEntry(
        "(-1, 1) U (3, 5]",
        "Make a table of the signs of both derivatives. Test each end.",
        {"[-4, -1] U [1, 3]": "That is where q = 0."},
    ),
}
