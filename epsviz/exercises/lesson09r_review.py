"""The exercises of the review of lessons 6 to 9."""

import math
from fractions import Fraction
from itertools import pairwise

from matplotlib.axes import Axes

from ..geometry import Interval, IntervalSet
from ..plots import marks, plot_set
from . import _kinds as kinds
from ._answer_plots import add_legend, frame_number_lines
from ._rational import farthest_from, parse_finite_set, to_text


def _check_approximation(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for at most five numbers, not all in P = (−2, 2), within Hausdorff distance 1/2 of P."""
    A = parse_finite_set(answer)
    frame_number_lines(ax, [-2, 2, *A], ["the set", "yours"])
    plot_set(IntervalSet([Interval(-2, 2, False, False)]), ax)
    marks.dots(ax, [(float(x), 1) for x in A], "other", 10)

    # dist(P, A) is attained at an end of P, or midway between two neighbours in A.
    candidates = [Fraction(-2), Fraction(2), *((a + b) / 2 for a, b in pairwise(A) if abs(a + b) < 4)]
    farthest, nearest = farthest_from(candidates, A)
    dist_P_A = abs(nearest - farthest)
    marks.arrow(ax, (float(farthest), 0), (float(nearest), 1), "set", gap=6)

    outermost = max(A, key=abs)
    dist_A_P = max(abs(outermost) - 2, 0)
    if dist_A_P:
        marks.arrow(ax, (float(outermost), 1), (math.copysign(2, outermost), 0), "alert", gap=6)
    add_legend(ax, [("set", "line", "the deepest hole"), ("alert", "line", "the farthest stray")])

    n_outside = sum(abs(A) >= 2)
    correct = len(A) <= 5 and n_outside > 0 and max(dist_A_P, dist_P_A) <= 0.5
    distances = f"strays: {to_text(dist_A_P)}, holes: {to_text(dist_P_A)}"
    return correct, f"Numbers: {len(A)}, outsiders: {n_outside}, {distances}."


EXERCISES: dict[str, kinds.Exercise] = {
    "9Ra": kinds.MultipleResponse(
        right="BCF",
        options="ABCDEF",
        hint="Find the result that says each statement, or the example that refutes it.",
        predicates=["true"],
    ),
    "9Rb": kinds.IntervalEntry(
        right="{-sqrt(2)} U {sqrt(2)}",
        hint="Find the set first. Then ask of each candidate whether outsiders come arbitrarily near.",
        common_errors={
            "{-sqrt(2), 0, sqrt(2)}": (
                "Those are the borderline designs. Does the boundary formula apply here?"
            )
        },
    ),
    "9Rc": kinds.Matching(
        "CADB", "ABCD", "For each case find the set, then B, and then the designs that nothing beats."
    ),
    "9Rd": kinds.GiveExample(_check_approximation, "Give a list of numbers."),
    "9Re": kinds.NumberEntry(
        right=(1, 1.5),
        hint="A hole can lie between two members, or at an end of the set.",
        common_errors={(1.5, 1): "Strays are measured from the archive, and holes from the set."},
        labels=["strays", "holes"],
    ),
    "9Rf": kinds.NumberEntry(
        right=1 - (3 / 4) ** 5,
        hint="Find the set first. A draw that lands in it stays for ever.",
        common_errors={
            1.25: "Chances do not add up.",
            (3 / 4) ** 5: "That is the chance that all five miss.",
        },
        min_digits=2,
    ),
}
