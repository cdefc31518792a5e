"""The exercises of the review of lessons 1 to 5H."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import eps_dominates, is_approximate, is_classical_approximate, is_pareto
from . import _kinds as kinds
from ._answer_plots import add_point_legend, draw_cone, draw_points, frame_points
from ._mistakes import EQUAL_HINT, TIE_HINT, Relation
from ._parsing import ParseError
from ._rational import dominates, parse_points
from ._strategies import random_table

_MAX_POINTS = 50  # all pairs are compared, in fractions


def _check_not_classical(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a point that is in the set of Definition 3.3 but not in the classical set, for ε = (1, 1)."""
    F = parse_points(answer)
    if len(F) > _MAX_POINTS:
        raise ParseError(f"Give at most {_MAX_POINTS} points.")
    front = [p for p in F if not any(dominates(y, p) for y in F)]
    approximate = [not any(dominates(p + 1, x) for p in front) for x in F]
    classical = [any(dominates(x - 1, p) for p in front) for x in F]
    classes = np.add(approximate, classical, dtype=int)  # indices into the legend
    legend = {"rest": "out", "set": "in, not classical", "other": "classical"}
    frame_points(ax, [*F, *(p + 1 for p in front)])
    for p in front:
        draw_cone(ax, p + 1, "witness")
    draw_points(ax, F, [list(legend)[index] for index in classes])
    add_point_legend(ax, legend)
    return 1 in classes, f"Points in the set: {sum(approximate)}. In the classical set: {sum(classical)}."


def _classical_mask(relation: Relation, F: FloatArray, eps: FloatArray) -> BoolArray:
    """Mark the rows that ε-dominate some Pareto row, with `relation` in the place of ε-dominance."""
    return np.asarray(np.any(relation(F[:, None], F[is_pareto(F)], eps), axis=1))


_MISTAKES_5RF: kinds.Mistakes = [
    (is_approximate, "That is the set of Definition 3.3."),
    (
        lambda F, eps: eps_dominates(F[:, None], F, eps).any(axis=1),
        "The row that is ε-dominated must be a Pareto row.",
    ),
    (partial(_classical_mask, lambda x, p, eps: (x - eps <= p).all(axis=-1)), EQUAL_HINT),
    (partial(_classical_mask, lambda x, p, eps: (x - eps < p).all(axis=-1)), TIE_HINT),
    (
        partial(_classical_mask, lambda x, p, eps: eps_dominates(p, x, eps)),
        "It is the row that gets the head start, and not the Pareto point.",
    ),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "5Ra": kinds.MultipleResponse(
        "ADE", "ABCDEF", "Prove each statement in a line, or find an example against it.", predicates=["true"]
    ),
    "5Rb": kinds.NumberEntry(
        right=(0, 3),
        hint="Write down both sets. A supremum need not be reached.",
        common_errors={(3, 0): "Each distance starts from the set that it names first."},
    ),
    "5Rc": kinds.GiveExample(_check_not_classical, "Give a list of pairs of numbers."),
    "5Rd": kinds.IntervalEntry(
        right="(-1, 3]",
        hint="Find the y in Q that are good enough in each objective, and where they meet. Test each end.",
    ),
    "5Re": kinds.Matching("CBAD", "ABCD", "For each design, add ε to every other and compare."),
    "5Rf": kinds.WriteFunction(
        reference=is_classical_approximate,
        axes={"F": "nk", "eps": "k"},
        strategy=random_table,
        mistakes=_MISTAKES_5RF,
        examples=[([[0, 0.5], [10, 0], [5, 0.75]], [1, 1]), ([[0, 0], [1, 1], [0.5, 9]], [1, 1])],
        forbidden=["epsviz.dominance.is_classical_approximate"],
    ),
}
