"""The exercises of lesson 5H: finding the set by hand, for squared distances to two points."""

import math

from matplotlib.axes import Axes

from ..geometry import approximate_set
from ..plots import marks, plot_set
from ..plots.sets import draw_graphs
from ..problem import Problem
from . import _kinds as kinds
from ._parsing import ParseError
from ._rational import parse_point

_PARABOLAS = Problem(lambda x: (x[0] ** 2, (x[0] - 4) ** 2), [(-5, 12)], vectorized=True)
_ATOL = 1e-12  # allows for the rounding of a square root in an answer


def _check_tolerances(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for tolerances with which the set of the two parabolas is open at −2 and closed on the right."""
    eps1, eps2 = eps = parse_point(answer, labels=["eps1", "eps2"])
    if min(eps) <= 0:
        raise ParseError("Give two tolerances above 0.")
    approximate = approximate_set(_PARABOLAS, eps.astype(float))
    marks.setup_axes(ax, [(-5.5, 12.5), (-8, 40)], ("$x$", "value"))
    draw_graphs(ax, _PARABOLAS, ["f₁", "f₂"])
    plot_set(approximate, ax, level=-4)
    # Let rᵢ = √(fᵢ(x) − εᵢ). The left end is open only where r₁ starts to exist, at −√ε₁. The right end is
    # closed if r₁ ≤ 4 where r₂ starts to exist, at 4 + √ε₂. That is 8√ε₂ ≤ ε₁ − ε₂, which is squared here.
    closed_right = eps1 > eps2 and 64 * eps2 <= (eps1 - eps2) ** 2 + _ATOL
    return eps1 == 4 and closed_right, f"Your tolerances give the set {approximate}."


EXERCISES: dict[str, kinds.Exercise] = {
    "5Ha": kinds.NumberEntry(
        right=(-5 / 3, 9),
        hint="Find where both radii exist, and there where their sum passes 4.",
        common_errors={(-1, 9): "It is not enough that both radii exist. The intervals must also meet."},
        ascending=True,
    ),
    "5Hb": kinds.MultipleChoice(
        "left", ["right", "both", "neither"], "Work out r₁ + r₂ at each end, and compare it with d."
    ),
    "5Hc": kinds.NumberEntry(
        right=6 * 4 + math.pi * 4,
        hint="Add a rectangle and two half discs.",
        common_errors={
            48 + 16 * math.pi: "The radius is √ε, not ε.",
            12 + 4 * math.pi: "The rectangle lies on both sides of the segment.",
        },
        atol=4 * (math.pi - 3.1399),  # accepts 3.14 for π
    ),
    "5Hd": kinds.GiveExample(_check_tolerances, "Give a pair of numbers, ε₁ and ε₂."),
    "5He": kinds.find_the_error(
        "E", "ABCDEF", "For each step, write down the two sets of the y that are good enough."
    ),
    "5Hf": kinds.IntervalEntry(
        right="(-4, 89/20]",
        hint="Find where both radii exist, and there compare their sum with d. Test each end.",
        common_errors={"(-4, 4)": "It is not enough that both radii exist. The intervals must also meet."},
    ),
}
