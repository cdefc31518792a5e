"""The exercises of lesson 1: dominance, Pareto points and weak Pareto points."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from ..dominance import is_pareto, is_weak_pareto
from . import _kinds as kinds
from ._answer_plots import add_point_legend, draw_cone, draw_points, frame_points
from ._mistakes import WRONG_RELATIONS_WITHOUT_EPS, wrong_filters
from ._rational import parse_points
from ._strategies import LONG_TABLE, random_table


def _check_pareto_classes(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for four points: two Pareto, one only weakly Pareto, and one that is neither."""
    F = parse_points(answer, 4).astype(float)
    classes = is_pareto(F).astype(int) + is_weak_pareto(F)  # indices into the legend
    legend = {"rest": "neither", "probe": "only weakly Pareto", "pareto": "Pareto"}
    frame_points(ax, F)
    for point in F[classes == 2]:
        draw_cone(ax, point, "rest")
    draw_points(ax, F, [list(legend)[index] for index in classes], "1234")
    add_point_legend(ax, legend)
    neither, weak, pareto = np.bincount(classes, minlength=3)
    comment = f"Pareto points: {pareto}. Only weakly Pareto: {weak}. Neither: {neither}."
    return (pareto, weak, neither) == (2, 1, 1), comment


_MISTAKES_1C: kinds.Mistakes = [
    (partial(mistake, eps=0), hint) for mistake, hint in wrong_filters(WRONG_RELATIONS_WITHOUT_EPS)
]

EXERCISES: dict[str, kinds.Exercise] = {
    "1a": kinds.MultipleChoice(
        "no", ["yes"], "Think of the points that the deleted one dominated, and of the one that dominated it."
    ),
    "1b": kinds.MultipleResponse(
        right="BD",
        options="ABCDE",
        hint="Make both tests of the definition for each point.",
        common_errors={
            "ABD": "That is the list for ≤ alone. The definition has a second condition.",
            "D": "That is the list for <. The definition asks for less.",
            "E": "Smaller is better. Who is to dominate whom?",
        },
        predicates=["dominated", "dominated by u"],
    ),
    "1c": kinds.WriteFunction(
        reference=is_pareto,
        axes={"F": "nk"},
        strategy=lambda rng: random_table(rng)[:1],  # without its tolerance
        mistakes=_MISTAKES_1C,
        examples=[([[1, 2], [1, 2]],), ([[1, 1, 5], [2, 2, 4]],), (LONG_TABLE,)],
        forbidden=kinds.NONDOMINATED_FILTERS,
    ),
    "1d": kinds.GiveExample(_check_pareto_classes, "Give a list of four pairs of numbers."),
    "1e": kinds.Ordering(
        prerequisites={"C": "", "A": "C", "E": "A", "B": "E"},
        distractors="D",
        tip="Test each on a small cloud, too.",
    ),
    "1f": kinds.IntervalEntry(
        right="[0, 1] U (4, 5]",
        hint="A design is dominated exactly if one to its left has an f₂ that is no higher. Test each end.",
        common_errors={
            "[0, 1] U (3, 5]": "A rival need not be nearby.",
            "[0, 1] U [3, 5]": "A rival need not be nearby.",
        },
    ),
}
