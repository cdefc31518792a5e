"""The exercises of lesson 3: the shortest vector in the hull of the gradients, and descent directions."""

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..descent import ascent_direction
from ..plots import marks
from . import _kinds as kinds
from ._answer_plots import add_legend
from ._rational import parse_point, to_text
from ._strategies import Case, random_integers, random_n_objectives

_RTOL = 1e-3  # of the gradients' size: accepts an answer that searches the segment on a fine grid
_BEYOND_HINT = "The nearest point of the whole line can lie beyond {}. The hull is only the segment."


def _random_gradients(rng: np.random.Generator) -> Case:
    gradients = random_integers(rng, 2, random_n_objectives(rng))
    signs = rng.choice([-1, 1, 1], gradients.shape)
    return tuple(gradients * signs * rng.choice([0.125, 0.5, 1, 1, 16]))


def _shortest(g: FloatArray, h: FloatArray, low: float, high: float) -> FloatArray:
    """Return the shortest vector g + t (h − g) with low ≤ t ≤ high."""
    t = np.clip(g @ (g - h) / ((g - h) @ (g - h)), low, high)
    return g + t * (h - g)


def _nearly_equal(given: FloatArray, expected: FloatArray, case: Case) -> bool:
    atol = _RTOL * max(np.abs(np.array(case)).max(), 1)
    return given.size == expected.size and np.allclose(given.ravel(), expected, rtol=0, atol=atol)


def _check_descent_direction(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a direction along which both objectives, with gradients (6, 1) and (−2, 1), decrease."""
    direction = parse_point(answer)
    gradients = np.array([(6, 1), (-2, 1)])
    marks.setup_axes(ax, [(-4, 7), (-3.6, 3.6)], marks.DECISION_LABELS, equal=True)
    for name, gradient in zip(("∇f₁", "∇f₂"), gradients, strict=True):
        marks.arrow(ax, (0, 0), gradient, "guide")
        marks.label(ax, gradient, name, (0, 5))
        marks.line(ax, np.outer([-9, 9], [gradient[1], -gradient[0]]), "guide", 1, ":")  # its normal
    length = np.hypot(*direction.astype(float)) or 1
    marks.arrow(ax, (0, 0), 3 * direction.astype(float) / length, "probe", 3)
    add_legend(ax, [("probe", "line", "your direction"), ("guide", "dotted", "slope 0")])
    first, second = slopes = gradients @ direction
    return all(slopes < 0), f"Along your direction the slopes are {to_text(first)} and {to_text(second)}."


_MISTAKES_3C: kinds.Mistakes = [
    (lambda g, h: _shortest(g, h, -np.inf, np.inf), _BEYOND_HINT.format("either end")),
    (lambda g, h: _shortest(g, h, 0, np.inf), _BEYOND_HINT.format("h")),
    (lambda g, h: _shortest(g, h, -np.inf, 1), _BEYOND_HINT.format("g")),
    (lambda g, h: -_shortest(g, h, 0, 1), "That is −q, the downhill direction."),
    (lambda g, h: g + h - _shortest(g, h, 0, 1), "The two weights have changed places."),
    (lambda g, h: (g + h) / 2, "The midpoint need not be the shortest vector of the hull."),
    (lambda g, h: g if g @ g <= h @ h else h, "A point between the two can be shorter than both."),
    (lambda g, h: g if g @ g < h @ h else h, "A point between the two can be shorter than both."),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "3a": kinds.MultipleChoice(
        "shorter", ["longer", "average", "zero"], "Draw the hull, and recall how q is chosen from it."
    ),
    "3b": kinds.NumberEntry(
        right=(0.8, 1.6),
        hint="Minimise the squared length of α(4, 0) + (1 − α)(0, 2).",
        common_errors={
            (2, 1): "That is the midpoint, which need not be the shortest vector of the hull.",
            (0, 2): "That is the shorter gradient, but the hull is the whole segment.",
            (0.2, 0.8): "Those are the weights α. Now form the weighted average.",
            (-0.8, -1.6): "That is −q, the downhill direction.",
        },
    ),
    "3c": kinds.WriteFunction(
        reference=lambda g, h: ascent_direction([g, h]),
        axes={"g": "n", "h": "n"},
        strategy=_random_gradients,
        mistakes=_MISTAKES_3C,
        examples=[([4, 0], [0, 2]), ([1, 0], [-2, 0]), ([0, 0], [1, 1])],
        precondition=lambda g, h: (g != h).any(),
        compare=_nearly_equal,
        forbidden=["epsviz.descent"],
    ),
    "3d": kinds.GiveExample(_check_descent_direction, "Give a pair of numbers."),
    "3e": kinds.Ordering(
        prerequisites={"D": "", "F": "D", "A": "F", "E": "A", "B": "E"},
        distractors="C",
        tip="Try the gradients (1, 0) and (3, 0).",
    ),
    "3f": kinds.IntervalEntry(
        right="(-1, 1) U (3, 5]",
        hint="Make a table of the signs of both derivatives. Test each end.",
        common_errors={"[-4, -1] U [1, 3]": "That is where q = 0."},
    ),
}
