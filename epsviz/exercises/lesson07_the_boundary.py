"""The exercises of lesson 7."""

from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes

from .._utils.aliases import FloatArray
from ..dominance import is_pareto, minus_eps_dominates
from ..geometry import IntervalSet
from ..plots import marks
from . import _learner_problem, _strategies
from ._kinds import Exercise, GiveExample, IntervalEntry, Match, Pick, Value, WriteFunction
from ._kinds.give_example import write
from ._strategies import Case, Random

_TIE = 1e-14  # narrow, since a bell curve comes very near to a level that it never reaches
_SAME_END = 1e-6  # of Q's length: two computed ends that are this near are one point


def _place(u: FloatArray, front: FloatArray, eps: Any) -> int:
    return _level(beaten=(front + eps < u).all(axis=1), challenged=(front + eps <= u).all(axis=1))


def _level(beaten: Any, challenged: Any) -> int:
    return 2 if beaten.any() else int(challenged.any())


def _value_and_front(rng: Random) -> Case:
    k = _strategies.n_objectives(rng)
    F = _strategies.integers(rng, 2 * _strategies.n_rows(rng), k)
    F[:, -1] += F[:, :-1].max(initial=0) - F[:, :-1].sum(axis=1)  # a trade-off, so that many rows are left
    front, eps = F[is_pareto(F)], rng.choice([0, 1, 1, 2, 3], k)
    u = rng.choice(front) + eps + rng.choice([-1, 0, 0, 1, 1, 3], k) * (rng.random() < 0.85)
    step = _strategies.scale(rng)
    return u * step, front * step, eps * step


def _interior_apex(answer: Any, ax: Axes) -> tuple[bool, str]:
    shape, clear = _learner_problem.examine_function(answer, ax, _TIE)
    start, stop = shape.domain[0].lo, shape.domain[-1].hi
    interior = IntervalSet(shape.interior().components, tolerance=_SAME_END * (stop - start))
    # Between two neighbouring ends of these sets nothing changes, so one point stands for each stretch.
    ends = sorted({end for part in (*clear.components, *interior.components) for end in part[:2]})
    middles = [(left + right) / 2 for left, right in pairwise(ends)]
    found = [x for x in ends + middles if x in interior and x not in clear]
    if not found:
        return False, f"{_learner_problem.describe(shape)} Each of its interior points is clear."
    marks.line(ax, [(found[0], height) for height in ax.get_ylim()], "probe", 1.5)
    comment = f"The design {write(round(found[0], 4))} is interior, and has a challenger."
    return True, f"{_learner_problem.describe(shape)} {comment}"


EXERCISES: dict[str, Exercise] = {
    "7a": Pick("no", ["yes"], "Work out F(x) − ε, and look for a Pareto point with that value."),
    "7b": Value(
        25 / 8,
        "Subtracting the two equations gives x − y. Put that into the first.",
        {
            -0.875: "That is the Pareto point y. B holds x.",
            2.25: "That is x + y, or the answer for ε = (1, 9).",
        },
    ),
    "7c": WriteFunction(
        _place,
        {"u": "k", "front": "nk", "eps": "k"},
        _value_and_front,
        [
            (lambda u, front, eps: _place(u, front, 0), "The tolerance plays no part in your function."),
            (lambda u, front, eps: _place(u, front, -eps), "ε is added to the front, as a handicap."),
            (lambda u, front, eps: _place(u, front, 1), "The tolerance is not always 1."),
            (lambda u, front, eps: _place(u, front, eps[0]), "Each objective has its own tolerance."),
            (lambda u, front, eps: _place(u, front[:1], eps), "Any row of the front can decide."),
            (lambda u, front, eps: _place(u, front[-1:], eps), "Any row of the front can decide."),
            (
                lambda u, front, eps: next(filter(None, (_place(u, p[None], eps) for p in front)), 0),
                "A tie with one row does not settle it. A later row may still beat u.",
            ),
            (
                lambda u, front, eps: _level(
                    minus_eps_dominates(front, u, eps), (front + eps <= u).all(axis=1)
                ),
                "An outsider can be on the boundary. Only < in every objective puts it outside the closure.",
            ),
            (
                lambda u, front, eps: _level(
                    (front + eps < u).all(axis=1), minus_eps_dominates(front, u, eps)
                ),
                "An apex point has a challenger, and so is on the boundary.",
            ),
            (
                lambda u, front, eps: _level((front + eps < u).all(axis=1), (front + eps == u).any(axis=1)),
                "A tie in one objective counts only if ≤ holds in all the others.",
            ),
            (
                lambda u, front, eps: _level((front + eps < u).all(axis=1), (front + eps == u).all(axis=1)),
                "The boundary holds more than the apex points.",
            ),
        ],
        chosen=[([2, 6], [[1, 1], [0, 4]], [1, 1]), ([2, 6], [[0, 4], [1, 1]], [1, 1])],
        valid=lambda u, front, eps: front.size and is_pareto(front).all(),
    ),
    "7d": GiveExample(_interior_apex, _learner_problem.FORM),
    "7e": Match("BDACB", "ABCD", "For each step, look for the problem of this lesson on which it breaks."),
    "7f": IntervalEntry(
        "[-3, -2] U {1}",
        "Find the one design that is best in both objectives, and solve where it fails to beat x.",
        {"[-3, -2)": "That is the set itself. The question is which designs nothing beats."},
    ),
}
