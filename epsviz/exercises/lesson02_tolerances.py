"""The exercises of lesson 2."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..dominance import minus_eps_dominates
from . import _answer_plots, _mistakes, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Pick, WriteFunction, find_the_error
from ._kinds.give_example import dominates, read_pairs
from ._kinds.write_function import NONDOMINATED_FILTERS
from ._strategies import Case, Random


def _two_vectors(rng: Random) -> Case:
    (u, v), eps = _strategies.table_and_eps(rng, 2, _strategies.n_objectives(rng))
    # Half the time the lower one comes first, or the relation would seldom hold.
    return (v, u, eps) if rng.random() < 0.5 and v.sum() < u.sum() else (u, v, eps)


def _broken_chain(answer: Any, ax: Axes) -> tuple[bool, str]:
    u, v, w = points = read_pairs(answer, 3, names="uvw")
    eps = np.array([1, 2])
    _answer_plots.frame_points(ax, [*points, u - eps, v - eps])
    _answer_plots.draw_cone(ax, u - eps, "other")
    _answer_plots.draw_cone(ax, v - eps, "probe")
    _answer_plots.draw_points(ax, points, ["other", "probe", "pareto"], "uvw")
    _answer_plots.add_legend(
        ax, [("other", "area", "u ε-dominates these"), ("probe", "area", "v ε-dominates these")]
    )
    links = [dominates(u - eps, v), dominates(v - eps, w), dominates(u - eps, w)]
    first, second, closing = ("holds" if link else "fails" for link in links)
    return links == [
        True,
        True,
        False,
    ], f"ε-dominance {first} from u to v, {second} from v to w, and {closing} from u to w."


EXERCISES: dict[str, Exercise] = {
    "2a": Pick("yes", ["no"], "Write out both conditions of the definition with v = u."),
    "2b": Letters(
        "BC",
        "ABCD",
        "Work out u + ε, and make both tests of dominance from there.",
        {
            "ABC": "That is the list for ≤ alone. The definition has a second condition.",
            "C": "That is the list for <. The definition asks for less.",
            "ABCD": "That is the list without the handicap.",
        },
        predicates=["dominated"],
    ),
    "2c": WriteFunction(
        minus_eps_dominates,
        {"u": "k", "v": "k", "eps": "k"},
        _two_vectors,
        _mistakes.RELATIONS,
        chosen=[([0, 0], [1, 2], [1, 2]), ([0, 0], [0, 0], [0, 0])],
        forbidden=[*NONDOMINATED_FILTERS, "epsviz.dominance.minus_eps_dominates"],
    ),
    "2d": GiveExample(_broken_chain, "Give three pairs of numbers: u, v and w."),
    "2e": find_the_error(
        "DF", "ABCDEF", "Take the lines before each step as given, and try to break it with numbers."
    ),
    "2f": IntervalEntry(
        "(2, 6]",
        "Solve u + ε ≤ v(t) in each objective, and then look at each end on its own.",
    ),
}
