"""The exercises of lesson 1."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..dominance import is_pareto, is_weak_pareto
from . import _mistakes, _sketches
from ._kinds import Code, Construct, Exercise, Letters, LineSet, Order, Pick, cases
from ._kinds.cases import Case, Random
from ._kinds.code import FILTERS
from ._kinds.construct import read_pairs


def _cloud(rng: Random) -> Case:
    return cases.sample(rng, cases.rows(rng), cases.objectives(rng))[:1]


def _three_kinds(answer: Any, ax: Axes) -> tuple[bool, str]:
    F = read_pairs(answer, 4).astype(float)
    kinds = is_pareto(F).astype(int) + is_weak_pareto(F)
    roles = ["rest", "probe", "pareto"]
    _sketches.frame_points(ax, F)
    for point in F[kinds == 2]:
        _sketches.draw_cone(ax, point, "rest")
    _sketches.draw_points(ax, F, [roles[kind] for kind in kinds], "1234")
    names = ["neither", "only weakly Pareto", "Pareto"]
    _sketches.add_legend(ax, [(role, "dot", name) for role, name in zip(roles, names, strict=True)])
    neither, weak, pareto = np.bincount(kinds, minlength=3)
    remark = f"Pareto points: {pareto}. Only weakly Pareto: {weak}. Neither: {neither}."
    return (pareto, weak, neither) == (2, 1, 1), remark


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
        called=["dominated", "dominated by u"],
    ),
    "1c": Code(
        is_pareto,
        {"F": "nk"},
        _cloud,
        [(partial(wrong, eps=0), hint) for wrong, hint in _mistakes.filters(_mistakes.PLAIN)],
        chosen=[([[1, 2], [1, 2]],), ([[1, 1, 5], [2, 2, 4]],), (cases.long_table(),)],
        forbidden=FILTERS,
    ),
    "1d": Construct(_three_kinds, "Give a list of four pairs of numbers."),
    "1e": Order(
        {"C": "", "A": "C", "E": "A", "B": "E"},
        "D",
        "Each step must be true, and use only those before it. Test each on a small cloud, too.",
    ),
    "1f": LineSet(
        "[0, 1] U (4, 5]",
        "A design is dominated exactly if one to its left has an f₂ that is no higher. Test each end.",
        {"[0, 1] U (3, 5]": "A rival need not be nearby.", "[0, 1] U [3, 5]": "A rival need not be nearby."},
    ),
}
