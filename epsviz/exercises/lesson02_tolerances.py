"""The exercises of lesson 2: ε-dominance and −ε-dominance."""

import numpy as np
from matplotlib.axes import Axes

from ..dominance import minus_eps_dominates
from . import _kinds as kinds
from ._answer_plots import add_legend, draw_cone, draw_points, frame_points
from ._mistakes import WRONG_RELATIONS
from ._rational import dominates, parse_points
from ._strategies import Case, random_table


def _random_vectors(rng: np.random.Generator) -> Case:
    (u, v), eps = random_table(rng, n=2)
    # Half the time the lower one comes first, or the relation would seldom hold.
    return (v, u, eps) if rng.random() < 0.5 and v.sum() < u.sum() else (u, v, eps)


def _check_not_transitive(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check that for ε = (1, 2), u ε-dominates v and v ε-dominates w, but u does not ε-dominate w."""
    u, v, w = points = parse_points(answer, 3, labels="uvw")
    eps = np.array([1, 2])
    frame_points(ax, [*points, u - eps, v - eps])
    draw_cone(ax, u - eps, "other")
    draw_cone(ax, v - eps, "probe")
    draw_points(ax, points, ["other", "probe", "pareto"], "uvw")
    add_legend(ax, [("other", "area", "u ε-dominates these"), ("probe", "area", "v ε-dominates these")])
    holds = [dominates(u - eps, v), dominates(v - eps, w), dominates(u - eps, w)]
    u_v, v_w, u_w = ("holds" if outcome else "fails" for outcome in holds)
    comment = f"ε-dominance {u_v} from u to v, {v_w} from v to w, and {u_w} from u to w."
    return holds == [True, True, False], comment


EXERCISES: dict[str, kinds.Exercise] = {
    "2a": kinds.MultipleChoice("yes", ["no"], "Write out both conditions of the definition with v = u."),
    "2b": kinds.MultipleResponse(
        right="BC",
        options="ABCD",
        hint="Work out u + ε, and make both tests of dominance from there.",
        common_errors={
            "ABC": "That is the list for ≤ alone. The definition has a second condition.",
            "C": "That is the list for <. The definition asks for less.",
            "ABCD": "That is the list without the handicap.",
        },
        predicates=["dominated"],
    ),
    "2c": kinds.WriteFunction(
        reference=minus_eps_dominates,
        axes={"u": "k", "v": "k", "eps": "k"},
        strategy=_random_vectors,
        mistakes=WRONG_RELATIONS,
        examples=[([0, 0], [1, 2], [1, 2]), ([0, 0], [0, 0], [0, 0])],
        forbidden=[*kinds.NONDOMINATED_FILTERS, "epsviz.dominance.minus_eps_dominates"],
    ),
    "2d": kinds.GiveExample(_check_not_transitive, "Give three pairs of numbers: u, v and w."),
    "2e": kinds.find_the_error(
        "DF", "ABCDEF", "Take the lines before each step as given, and try to break it with numbers."
    ),
    "2f": kinds.IntervalEntry(
        right="(2, 6]", hint="Solve u + ε ≤ v(t) in each objective, and then look at each end on its own."
    ),
}
