"""The exercises of lesson 9: the archive update of equation (15), and its convergence."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import is_approximate, minus_eps_dominates
from . import _kinds as kinds
from ._answer_plots import add_point_legend, draw_cone, draw_points, frame_points
from ._mistakes import WRONG_RELATIONS, Relation
from ._rational import dominates, parse_points
from ._strategies import Case, random_n_rows, random_table


def _update(
    rejects: Relation, evicts: Relation, A: FloatArray, new: FloatArray, eps: FloatArray
) -> FloatArray:
    """Offer `new` to the archive A. In the right update, both relations are −ε-dominance."""
    if rejects(A, new, eps).any():
        return A
    return np.vstack([A[~evicts(new, A, eps)], new])


def _random_archive_and_point(rng: np.random.Generator) -> Case:
    F, eps = random_table(rng, random_n_rows(rng) + 1)
    F = rng.permutation(np.unique(F, axis=0))
    # A random new point is mostly rejected, so half the time it is the one with the least sum.
    row = F.sum(axis=1).argmin() if rng.random() < 0.5 else 0
    seen = np.delete(F, row, axis=0)
    return seen[is_approximate(seen, eps)], F[row], eps


def _is_valid_update(A: FloatArray, new: FloatArray, eps: FloatArray) -> bool:
    """Tell whether A is an archive and no point is repeated: a list would keep it twice, and a set once."""
    distinct = new.size > 0 and len(np.unique(np.vstack([A, new]), axis=0)) > len(A)
    return distinct and bool(is_approximate(A, eps).all())


def _same_members(given: FloatArray, expected: FloatArray, case: Case) -> bool:
    """Compare archives. The old members may come in any order, but an accepted new point comes last."""
    new = np.asarray(case[1])
    accepted = np.array_equal(expected[-1:], [new])
    comes_last = np.array_equal(given.ravel()[-len(new) :], new)
    return kinds.same_rows(given, expected, case) and (comes_last or not accepted)


def _never(u: FloatArray, v: FloatArray, eps: FloatArray) -> BoolArray:
    return np.zeros_like(minus_eps_dominates(u, v, eps))


def _wrong_updates() -> kinds.Mistakes:
    correct = minus_eps_dominates
    one_member = "One member is enough to reject the newcomer."
    mistakes: kinds.Mistakes = [
        (partial(_update, _never, correct), "Your function never rejects a newcomer."),
        (
            lambda *case: _update(correct, correct, *case)[::-1],
            "The rows are right, but an accepted newcomer comes last.",
        ),
        (partial(_update, correct, _never), "Your function never evicts a member."),
        # Rejecting only if all members dominate, with and without an exception for the empty archive.
        (partial(_update, lambda A, *rest: correct(A, *rest).all() & (len(A) > 0), correct), one_member),
        (partial(_update, lambda *case: correct(*case).all(), correct), one_member),
    ]
    for relation, hint in WRONG_RELATIONS:
        mistakes.append((partial(_update, relation, relation), hint))
        mistakes.append((partial(_update, relation, correct), f"Look at your test for rejecting. {hint}"))
        mistakes.append((partial(_update, correct, relation), f"Look at your test for evicting. {hint}"))
    return mistakes


def _check_eviction(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a fourth point that dominates three members and evicts just two of them, for ε = (1, 1)."""
    *earlier, last = points = parse_points(answer, 4)
    members = [not any(dominates(y + 1, x) for y in earlier) for x in earlier]
    evicted = [dominates(last + 1, x) for x in earlier]
    only_dominated = [dominates(last, x) and not dominates(last + 1, x) for x in earlier]
    roles = np.where(members, np.where(evicted, "alert", "set"), "rest")
    frame_points(ax, [*points, last + 1])
    draw_cone(ax, last, "rest")
    draw_cone(ax, last + 1, "witness")
    draw_points(ax, points, [*roles, "probe"], "1234")
    add_point_legend(ax, {"set": "stays", "alert": "evicted by 4", "rest": "out before"})
    if not all(members):
        return False, f"Point {members.index(False) + 1} is already out when the last one arrives."
    comment = f"Members evicted: {sum(evicted)}. Dominated but not evicted: {sum(only_dominated)}."
    return (sum(evicted), sum(only_dominated)) == (2, 1), comment


EXERCISES: dict[str, kinds.Exercise] = {
    "9a": kinds.MultipleChoice("no", ["yes"], "What has become of the point that evicted it?"),
    "9b": kinds.MultipleResponse(
        right="ACDE",
        options="ABCDE",
        hint="For each point, look for a witness among all five.",
        common_errors={
            "CDE": "That is the list for ≤ alone. The definition has a second condition.",
            "CD": "That is the nondominated archive.",
        },
        predicates=["kept", "in the archive"],
    ),
    "9c": kinds.WriteFunction(
        reference=partial(_update, minus_eps_dominates, minus_eps_dominates),
        axes={"A": "nk", "new": "k", "eps": "k"},
        strategy=_random_archive_and_point,
        mistakes=_wrong_updates(),
        examples=[([[0, 0]], [1, 2], [1, 2]), ([[1, 2]], [0, 0], [1, 2]), ([[5, 5], [0, 9]], [1, 1], [1, 1])],
        precondition=_is_valid_update,
        compare=_same_members,
        forbidden=["epsviz.archive"],
    ),
    "9d": kinds.GiveExample(
        _check_eviction, "Give a list of four pairs of numbers, in their order of arrival."
    ),
    "9e": kinds.Ordering(
        prerequisites={"F": "", "C": "F", "A": "C", "G": "A", "B": "A", "E": "GB"},
        distractors="D",
        tip="Recall what the list rule needs.",
    ),
    "9f": kinds.IntervalEntry(
        right="[-2, -1) U (1, 2]",
        hint="Which values can a witness have, among the designs that are ever drawn? Test each end.",
        common_errors={
            "[-sqrt(3), -1) U (1, sqrt(3)]": "The archive knows only the points that it has seen."
        },
    ),
}
