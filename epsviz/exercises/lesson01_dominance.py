"""The exercises of lesson 1."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..dominance import is_pareto, is_weak_pareto
from . import _answer_plots, _mistakes, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Order, Pick, WriteFunction
from ._kinds.give_example import read_pairs
from ._kinds.write_function import NONDOMINATED_FILTERS
from ._strategies import Case, Random


def _cloud(rng: Random) -> Case:
    return _strategies.table_and_eps(rng, _strategies.n_rows(rng), _strategies.n_objectives(rng))[:1]


def _three_kinds(answer: Any, ax: Axes) -> tuple[bool, str]:
    F = read_pairs(answer, 4).astype(float)
    kinds = is_pareto(F).astype(int) + is_weak_pareto(F)
    roles = ["rest", "probe", "pareto"]
    _answer_plots.frame_points(ax, F)
    for point in F[kinds == 2]:
        _answer_plots.draw_cone(ax, point, "rest")
    _answer_plots.draw_points(ax, F, [roles[kind] for kind in kinds], "1234")
    names = ["neither", "only weakly Pareto", "Pareto"]
    _answer_plots.add_legend(ax, [(role, "dot", name) for role, name in zip(roles, names, strict=True)])
    neither, weak, pareto = np.bincount(kinds, minlength=3)
    comment = f"Pareto points: {pareto}. Only weakly Pareto: {weak}. Neither: {neither}."
    return (pareto, weak, neither) == (2, 1, 1), comment


EXERCISES: dict[str, Exercise] = {
    "1a": Pick(
        "no", ["yes"], "Think of the points that the deleted one dominated, and of the one that dominated it."
    ),
    "1b": Letters(
        "BD",
        "ABCDE",
        "Make both tests of the definition for each point.",
        {
            "ABD": "That is the list for ≤ alone. The definition has a second condition.",
            "D": "That is the list for <. The definition asks for less.",
            "E": "Smaller is better. Who is to dominate whom?",
        },
        predicates=["dominated", "dominated by u"],
    ),
    "1c": WriteFunction(
        is_pareto,
        {"F": "nk"},
        _cloud,
        [(partial(wrong, eps=0), hint) for wrong, hint in _mistakes.filters(_mistakes.PLAIN)],
        chosen=[([[1, 2], [1, 2]],), ([[1, 1, 5], [2, 2, 4]],), (_strategies.long_table(),)],
        forbidden=NONDOMINATED_FILTERS,
    ),
    "1d": GiveExample(_three_kinds, "Give a list of four pairs of numbers."),
    "1e": Order(
        {"C": "", "A": "C", "E": "A", "B": "E"},
        "D",
        "Each step must be true, and use only those before it. Test each on a small cloud, too.",
    ),
    "1f": IntervalEntry(
        "[0, 1] U (4, 5]",
        "A design is dominated exactly if one to its left has an f₂ that is no higher. Test each end.",
        {"[0, 1] U (3, 5]": "A rival need not be nearby.", "[0, 1] U [3, 5]": "A rival need not be nearby."},
    ),
}
