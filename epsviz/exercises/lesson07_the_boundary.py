"""The exercises of lesson 7: the interior and the boundary of the set."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import is_pareto, minus_eps_dominates
from ..geometry import IntervalSet
from ..plots import marks
from . import _kinds as kinds
from ._learner_problem import FORMAT_HINT, describe_components, solve_and_draw
from ._mistakes import OWN_EPS_HINT
from ._rational import to_text
from ._strategies import Case, random_integers, random_n_objectives, random_n_rows, random_scale

_TIE_TOLERANCE = 1e-14  # small, since a bell curve comes very near to a level that it never reaches
_END_TOLERANCE = 1e-6  # of Q's length: two computed ends that are this near are one point


def _classify(u: FloatArray, front: FloatArray, eps: FloatArray | float) -> int:
    """Return 0 for a value u in the interior of the set, 1 on its boundary, and 2 outside its closure."""
    return _location(strict=(front + eps < u).all(axis=1), weak=(front + eps <= u).all(axis=1))


def _location(strict: BoolArray | np.bool_, weak: BoolArray | np.bool_) -> int:
    """Return the result of `_classify`, from masks of the rows that strictly and weakly −ε-dominate u."""
    return 2 if strict.any() else int(weak.any())


def _random_value_and_front(rng: np.random.Generator) -> Case:
    k = random_n_objectives(rng)
    F = random_integers(rng, 2 * random_n_rows(rng), k)
    F[:, -1] += F[:, :-1].max(initial=0) - F[:, :-1].sum(axis=1)  # a trade-off, so that many rows are Pareto
    front = F[is_pareto(F)]
    eps = rng.choice([0, 1, 1, 2, 3], k)
    u = rng.choice(front) + eps + rng.choice([-1, 0, 0, 1, 1, 3], k) * (rng.random() < 0.85)
    scale = random_scale(rng)
    return u * scale, front * scale, eps * scale


def _check_weakly_dominated_interior(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a function whose set has an interior point that some point weakly −ε-dominates."""
    approximate, undominated = solve_and_draw(answer, ax, _TIE_TOLERANCE)
    length = approximate.domain[-1].hi - approximate.domain[0].lo
    interior = IntervalSet(approximate.interior().components, tolerance=_END_TOLERANCE * length)
    # Between two neighbouring ends of these sets nothing changes, so the midpoint stands for all there.
    parts = undominated.components + interior.components
    ends = sorted({end for part in parts for end in (part.lo, part.hi)})
    midpoints = [(left + right) / 2 for left, right in pairwise(ends)]
    found = [x for x in ends + midpoints if x in interior and x not in undominated]
    if not found:
        return False, f"{describe_components(approximate)} Each of its interior points is clear."
    marks.line(ax, [(found[0], height) for height in ax.get_ylim()], "probe", 1.5)
    comment = f"The design {to_text(round(found[0], 4))} is interior, and has a challenger."
    return True, f"{describe_components(approximate)} {comment}"


_MISTAKES_7C: kinds.Mistakes = [
    (lambda u, front, eps: _classify(u, front, 0), "The tolerance plays no part in your function."),
    (lambda u, front, eps: _classify(u, front, -eps), "ε is added to the front, as a handicap."),
    (lambda u, front, eps: _classify(u, front, 1), "The tolerance is not always 1."),
    (lambda u, front, eps: _classify(u, front, eps[0]), OWN_EPS_HINT),
    (lambda u, front, eps: _classify(u, front[:1], eps), "Any row of the front can decide."),
    (lambda u, front, eps: _classify(u, front[-1:], eps), "Any row of the front can decide."),
    (
        lambda u, front, eps: next(filter(None, (_classify(u, p[None], eps) for p in front)), 0),
        "A tie with one row does not settle it. A later row may still beat u.",
    ),
    # Wrong tests for strict or for weak dominance. P is the front.
    (
        lambda u, P, eps: _location(minus_eps_dominates(P, u, eps), (P + eps <= u).all(axis=1)),
        "An outsider can be on the boundary. Only < in every objective puts it outside the closure.",
    ),
    (
        lambda u, P, eps: _location((P + eps < u).all(axis=1), minus_eps_dominates(P, u, eps)),
        "An apex point has a challenger, and so is on the boundary.",
    ),
    (
        lambda u, P, eps: _location((P + eps < u).all(axis=1), (P + eps == u).any(axis=1)),
        "A tie in one objective counts only if ≤ holds in all the others.",
    ),
    (
        lambda u, P, eps: _location((P + eps < u).all(axis=1), (P + eps == u).all(axis=1)),
        "The boundary holds more than the apex points.",
    ),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "7a": kinds.MultipleChoice(
        "no", ["yes"], "Work out F(x) − ε, and look for a Pareto point with that value."
    ),
    "7b": kinds.NumberEntry(
        right=25 / 8,
        hint="Subtracting the two equations gives x − y. Put that into the first.",
        common_errors={
            -0.875: "That is the Pareto point y. B holds x.",
            2.25: "That is x + y, or the answer for ε = (1, 9).",
        },
    ),
    "7c": kinds.WriteFunction(
        reference=_classify,
        axes={"u": "k", "front": "nk", "eps": "k"},
        strategy=_random_value_and_front,
        mistakes=_MISTAKES_7C,
        examples=[([2, 6], [[1, 1], [0, 4]], [1, 1]), ([2, 6], [[0, 4], [1, 1]], [1, 1])],
        precondition=lambda u, front, eps: front.size and is_pareto(front).all(),
    ),
    "7d": kinds.GiveExample(_check_weakly_dominated_interior, FORMAT_HINT),
    "7e": kinds.Matching(
        "BDACB", "ABCD", "For each step, look for the problem of this lesson on which it breaks."
    ),
    "7f": kinds.IntervalEntry(
        right="[-3, -2] U {1}",
        hint="Find the one design that is best in both objectives, and solve where it fails to beat x.",
        common_errors={"[-3, -2)": "That is the set itself. The question is which designs nothing beats."},
    ),
}
