"""The exercises of lesson 5."""

from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes

from ..dominance import is_approximate, is_classical_approximate
from ..plots import marks
from . import _answer_plots, _mistakes, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Order, Pick, Value, WriteFunction
from ._kinds.give_example import dominates, exact, read_pair, write
from ._kinds.write_function import NONDOMINATED_FILTERS

_VILLAGES = np.array([(-1, 0), (1, 0)])


def _witness(answer: Any, ax: Axes) -> tuple[bool, str]:
    y, x, eps = read_pair(answer), exact([0.5, 1.5]), np.array([1, 2])
    at_y, at_x = (((point - _VILLAGES) ** 2).sum(axis=1) for point in (y, x))
    found = dominates(exact(np.round((at_y + eps).astype(float), 12)), at_x)  # a root is typed only so well
    _answer_plots.frame_points(ax, [y, x, (-1.5, -0.8), (1.5, 0)], marks.DECISION, equal=True)
    # Both discs would give the answer away, so a wrong answer sees only one that it misses.
    shown = [0, 1] if found else [np.argmax(at_y + eps - at_x)]
    for village, squared in zip(_VILLAGES[shown], (at_x - eps)[shown], strict=True):
        circle = shapely.Point(village).buffer(float(squared) ** 0.5, 64)
        marks.area(ax, circle, "witness", alpha=0.6, linewidth=0.5, edgecolor="0.4")
    _answer_plots.draw_points(ax, [*_VILLAGES, x, y], ["pareto", "pareto", "probe", "witness"], "abxy")
    _answer_plots.add_legend(ax, [("witness", "area", "good enough for the village at its centre")])
    return found, f"Your y has F(y) + ε = {write(at_y + eps)}, and F(x) = {write(at_x)}."


EXERCISES: dict[str, Exercise] = {
    "5a": Pick("left", ["right", "both", "neither"], "What does swapping the tolerances do to the picture?"),
    "5b": Value(
        3,
        "Find the first x at which some y is better by 4 in both objectives.",
        {
            5: "ε is a tolerance on the values, not on x.",
            8**0.5 - 1: "There f₂ reaches 8, but a witness must win by ε in f₁ too.",
        },
    ),
    "5c": WriteFunction(
        is_approximate,
        {"F": "nk", "eps": "k"},
        lambda rng: _strategies.table_and_eps(rng, _strategies.n_rows(rng), _strategies.n_objectives(rng)),
        [
            *_mistakes.filters(_mistakes.RELATIONS),
            (is_classical_approximate, "That is the classical set."),
            (
                lambda F, eps: (F <= F.min(axis=0) + eps).any(axis=1),
                "The best value of each objective is not the test. Compare rows with rows.",
            ),
            (
                lambda F, eps: (F <= F.min(axis=0) + eps).all(axis=1),
                "The best values of the objectives need not belong to one row. A witness is one row.",
            ),
        ],
        chosen=[([[0, 0], [1, 2], [1, 3]], [1, 2]), (_strategies.long_table(), [1, 2])],
        forbidden=NONDOMINATED_FILTERS,
    ),
    "5d": GiveExample(_witness, "Give a pair of numbers."),
    "5e": Order(
        {"E": "", "B": "E", "F": "B", "A": "F", "D": "A"},
        "C",
        "Each step must be true, and use only those before it. Which signs survive a limit?",
    ),
    "5f": IntervalEntry(
        "[-2, -sqrt(3)] U [0, sqrt(3)]",
        "Find the lowest value on all of Q, add ε, and solve the inequality. Test each end.",
    ),
}
