"""The exercises of lesson 9."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..dominance import dominates as plainly
from ..dominance import is_approximate, minus_eps_dominates
from . import _answer_plots, _mistakes, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Letters, Order, Pick, WriteFunction
from ._kinds.give_example import dominates, read_pairs
from ._kinds.write_function import same_rows
from ._mistakes import Relation
from ._strategies import Case, Random


def _update(
    rejects: Relation, evicts: Relation, A: FloatArray, new: FloatArray, eps: FloatArray
) -> FloatArray:
    if rejects(A, new, eps).any():
        return A
    return np.vstack([A[~evicts(new, A, eps)], new])


def _archive_and_newcomer(rng: Random) -> Case:
    F, eps = _strategies.table_and_eps(rng, _strategies.n_rows(rng) + 1, _strategies.n_objectives(rng))
    F = rng.permutation(np.unique(F, axis=0))
    # A newcomer from anywhere is mostly rejected, so half the time it is the one with the least sum.
    row = F.sum(axis=1).argmin() if rng.random() < 0.5 else 0
    seen = np.delete(F, row, axis=0)
    return seen[is_approximate(seen, eps)], F[row], eps


def _is_archive(A: FloatArray, new: FloatArray, eps: FloatArray) -> bool:
    """Leave out repeats, which a list keeps twice and a set once."""
    return bool(
        new.size and len(np.unique(np.vstack([A, new]), axis=0)) > len(A) and is_approximate(A, eps).all()
    )


def _same_members(given: FloatArray, right: FloatArray, case: Case) -> bool:
    """The old members may come in any order, but an accepted newcomer comes last."""
    new = case[1]
    accepted = np.array_equal(right[-1:], [new])
    return same_rows(given, right, case) and (not accepted or np.array_equal(given.ravel()[-len(new) :], new))


def _never(u: FloatArray, v: FloatArray, eps: FloatArray) -> Any:
    return np.zeros_like(plainly(u, v))


def _known_mistakes() -> _mistakes.Mistakes:
    right = minus_eps_dominates
    found: _mistakes.Mistakes = [
        (partial(_update, _never, right), "Your function never rejects a newcomer."),
        (
            lambda *case: _update(right, right, *case)[::-1],
            "The rows are right, but an accepted newcomer comes last.",
        ),
        (partial(_update, right, _never), "Your function never evicts a member."),
        (
            partial(_update, lambda *args: right(*args).all() & (len(args[0]) > 0), right),
            "One member is enough to reject the newcomer.",
        ),
        (
            partial(_update, lambda *args: right(*args).all(), right),
            "One member is enough to reject the newcomer.",
        ),
    ]
    for wrong, hint in _mistakes.RELATIONS:
        found.append((partial(_update, wrong, wrong), hint))
        found.append((partial(_update, wrong, right), f"Look at your test for rejecting. {hint}"))
        found.append((partial(_update, right, wrong), f"Look at your test for evicting. {hint}"))
    return found


def _eviction(answer: Any, ax: Axes) -> tuple[bool, str]:
    *earlier, last = points = read_pairs(answer, 4)
    members = [not any(dominates(y + 1, x) for y in earlier) for x in earlier]
    evicted = [dominates(last + 1, x) for x in earlier]
    spared = [dominates(last, x) and not dominates(last + 1, x) for x in earlier]
    roles = [
        "rest" if not member else "alert" if gone else "set"
        for member, gone in zip(members, evicted, strict=True)
    ]
    _answer_plots.frame_points(ax, [*points, last + 1])
    _answer_plots.draw_cone(ax, last, "rest")
    _answer_plots.draw_cone(ax, last + 1, "witness")
    _answer_plots.draw_points(ax, points, [*roles, "probe"], "1234")
    keys = [("set", "dot", "stays"), ("alert", "dot", "evicted by 4"), ("rest", "dot", "out before")]
    _answer_plots.add_legend(ax, keys)
    if not all(members):
        return False, f"Point {members.index(False) + 1} is already out when the last one arrives."
    comment = f"Members evicted: {sum(evicted)}. Dominated but not evicted: {sum(spared)}."
    return (sum(evicted), sum(spared)) == (2, 1), comment


EXERCISES: dict[str, Exercise] = {
    "9a": Pick("no", ["yes"], "What has become of the point that evicted it?"),
    "9b": Letters(
        "ACDE",
        "ABCDE",
        "For each point, look for a witness among all five.",
        {
            "CDE": "That is the list for ≤ alone. The definition has a second condition.",
            "CD": "That is the nondominated archive.",
        },
        predicates=["kept", "in the archive"],
    ),
    "9c": WriteFunction(
        partial(_update, minus_eps_dominates, minus_eps_dominates),
        {"A": "nk", "new": "k", "eps": "k"},
        _archive_and_newcomer,
        _known_mistakes(),
        chosen=[([[0, 0]], [1, 2], [1, 2]), ([[1, 2]], [0, 0], [1, 2]), ([[5, 5], [0, 9]], [1, 1], [1, 1])],
        valid=_is_archive,
        agrees=_same_members,
        forbidden=["epsviz.archive"],
    ),
    "9d": GiveExample(_eviction, "Give a list of four pairs of numbers, in their order of arrival."),
    "9e": Order(
        {"F": "", "C": "F", "A": "C", "G": "A", "B": "A", "E": "GB"},
        "D",
        "Each step must be true, and use only those before it. Recall what the list rule needs.",
    ),
    "9f": IntervalEntry(
        "[-2, -1) U (1, 2]",
        "Which values can a witness have, among the designs that are ever drawn? Test each end.",
        {"[-sqrt(3), -1) U (1, sqrt(3)]": "The archive knows only the points that it has seen."},
    ),
}
