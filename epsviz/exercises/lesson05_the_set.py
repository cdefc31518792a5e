"""The exercises of lesson 5: the set P_{Q,ε} of Definition 3.3."""

import numpy as np
import shapely
from matplotlib.axes import Axes

from ..dominance import is_approximate, is_classical_approximate
from ..plots import marks
from . import _kinds as kinds
from ._answer_plots import add_legend, draw_points, frame_points
from ._mistakes import WRONG_RELATIONS, wrong_filters
from ._rational import dominates, parse_point, to_fractions, to_text
from ._strategies import LONG_TABLE, random_table

_VILLAGES = np.array([(-1, 0), (1, 0)])  # the objectives are the squared distances to these
_DECIMALS = 12  # to which F(y) + ε is compared, since a square root in an answer is rounded


def _check_dominating_point(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a point y that −ε-dominates x = (0.5, 1.5), with ε = (1, 2)."""
    y = parse_point(answer)
    x = to_fractions([0.5, 1.5])
    eps = np.array([1, 2])
    F_y, F_x = (((point - _VILLAGES) ** 2).sum(axis=1) for point in (y, x))
    correct = dominates(to_fractions((F_y + eps).astype(float).round(_DECIMALS)), F_x)
    frame_points(ax, np.array([y, x, (-1.5, -0.8), (1.5, 0)]), marks.DECISION_LABELS, equal=True)
    # Both discs would give the answer away, so a wrong answer sees only one that it misses.
    for i in [0, 1] if correct else [int(np.argmax(F_y + eps - F_x))]:
        disc = shapely.Point(_VILLAGES[i]).buffer(float(F_x[i] - eps[i]) ** 0.5, quad_segs=64)
        marks.area(ax, disc, "witness", alpha=0.6, linewidth=0.5, edgecolor="0.4")
    draw_points(ax, [*_VILLAGES, x, y], ["pareto", "pareto", "probe", "witness"], "abxy")
    add_legend(ax, [("witness", "area", "good enough for the village at its centre")])
    return correct, f"Your y has F(y) + ε = {to_text(F_y + eps)}, and F(x) = {to_text(F_x)}."


_MISTAKES_5C: kinds.Mistakes = [
    *wrong_filters(WRONG_RELATIONS),
    (is_classical_approximate, "That is the classical set."),
    (
        lambda F, eps: (F <= F.min(axis=0) + eps).any(axis=1),
        "The best value of each objective is not the test. Compare rows with rows.",
    ),
    (
        lambda F, eps: (F <= F.min(axis=0) + eps).all(axis=1),
        "The best values of the objectives need not belong to one row. A witness is one row.",
    ),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "5a": kinds.MultipleChoice(
        "left", ["right", "both", "neither"], "What does swapping the tolerances do to the picture?"
    ),
    "5b": kinds.NumberEntry(
        right=3,
        hint="Find the first x at which some y is better by 4 in both objectives.",
        common_errors={
            5: "ε is a tolerance on the values, not on x.",
            8**0.5 - 1: "There f₂ reaches 8, but a witness must win by ε in f₁ too.",
        },
    ),
    "5c": kinds.WriteFunction(
        reference=is_approximate,
        axes={"F": "nk", "eps": "k"},
        strategy=random_table,
        mistakes=_MISTAKES_5C,
        examples=[([[0, 0], [1, 2], [1, 3]], [1, 2]), (LONG_TABLE, [1, 2])],
        forbidden=kinds.NONDOMINATED_FILTERS,
    ),
    "5d": kinds.GiveExample(_check_dominating_point, "Give a pair of numbers."),
    "5e": kinds.Ordering(
        prerequisites={"E": "", "B": "E", "F": "B", "A": "F", "D": "A"},
        distractors="C",
        tip="Which signs survive a limit?",
    ),
    "5f": kinds.IntervalEntry(
        right="[-2, -sqrt(3)] U [0, sqrt(3)]",
        hint="Find the lowest value on all of Q, add ε, and solve the inequality. Test each end.",
    ),
}
