"""The exercises of the review of lessons 1 to 5H."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import eps_dominates, is_approximate, is_classical_approximate, is_pareto
from . import _answer_plots, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Match, Value, WriteFunction
from ._kinds.give_example import dominates, read_pairs
from ._mistakes import Relation
from ._parsing import ParseError

_MOST_POINTS = 50  # each is compared with each, in fractions


def _tail(answer: Any, ax: Axes) -> tuple[bool, str]:
    F = read_pairs(answer)
    if len(F) > _MOST_POINTS:
        raise ParseError(f"Give at most {_MOST_POINTS} points.")
    front = [p for p in F if not any(dominates(y, p) for y in F)]
    stays = [not any(dominates(y + 1, x) for y in front) for x in F]
    classical = [any(dominates(x - 1, p) for p in front) for x in F]
    kinds = np.add(stays, classical, dtype=int)
    roles = ["rest", "set", "other"]
    _answer_plots.frame_points(ax, [*F, *(p + 1 for p in front)])
    for p in front:
        _answer_plots.draw_cone(ax, p + 1, "witness")
    _answer_plots.draw_points(ax, F, [roles[kind] for kind in kinds])
    names = ["out", "in, not classical", "classical"]
    _answer_plots.add_legend(ax, [(role, "dot", name) for role, name in zip(roles, names, strict=True)])
    return 1 in kinds, f"Points in the set: {sum(stays)}. In the classical set: {sum(classical)}."


def _reaching(relation: Relation, F: FloatArray, eps: FloatArray) -> BoolArray:
    return np.asarray(relation(F[:, None], F[is_pareto(F)], eps).any(axis=1))


EXERCISES: dict[str, Exercise] = {
    "5Ra": Letters(
        "ADE", "ABCDEF", "Prove each statement in a line, or find an example against it.", predicates=["true"]
    ),
    "5Rb": Value(
        (0, 3),
        "Write down both sets. A supremum need not be reached.",
        {(3, 0): "Each distance starts from the set that it names first."},
    ),
    "5Rc": GiveExample(_tail, "Give a list of pairs of numbers."),
    "5Rd": IntervalEntry(
        "(-1, 3]",
        "Find the y in Q that are good enough in each objective, and where they meet. Test each end.",
    ),
    "5Re": Match("CBAD", "ABCD", "For each design, add ε to every other and compare."),
    "5Rf": WriteFunction(
        is_classical_approximate,
        {"F": "nk", "eps": "k"},
        lambda rng: _strategies.table_and_eps(rng, _strategies.n_rows(rng), _strategies.n_objectives(rng)),
        [
            (is_approximate, "That is the set of Definition 3.3."),
            (
                lambda F, eps: eps_dominates(F[:, None], F, eps).any(axis=1),
                "The row that is ε-dominated must be a Pareto row.",
            ),
            (
                lambda F, eps: _reaching(lambda x, p, eps: (x - eps <= p).all(axis=-1), F, eps),
                "Equal vectors do not dominate: ≤ needs ≠ beside it.",
            ),
            (
                lambda F, eps: _reaching(lambda x, p, eps: (x - eps < p).all(axis=-1), F, eps),
                "A tie in some objectives is allowed, as long as one differs.",
            ),
            (
                lambda F, eps: _reaching(lambda x, p, eps: eps_dominates(p, x, eps), F, eps),
                "It is the row that gets the head start, and not the Pareto point.",
            ),
        ],
        chosen=[([[0, 0.5], [10, 0], [5, 0.75]], [1, 1]), ([[0, 0], [1, 1], [0.5, 9]], [1, 1])],
        forbidden=["epsviz.dominance.is_classical_approximate"],
    ),
}
