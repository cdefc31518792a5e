"""The exercises of lesson 14: a table of pumps, and the closing project of designing a beam."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._utils.aliases import BoolArray, FloatArray
from ..dominance import dominates, is_approximate, minus_eps_dominates
from ..geometry import approximate_set, pareto_set, verdict
from ..geometry.sets import as_region
from ..plots import marks, plot_set
from ..problem import Problem
from . import _kinds as kinds
from ._answer_plots import add_legend, draw_points, frame_points
from ._mistakes import WRONG_RELATIONS, WRONG_RELATIONS_2D, nondominated_mask, wrong_filters
from ._rational import parse_point
from ._strategies import Case, random_integers, random_n_rows, random_table

# A pump has a price, a life and a noise level.
_PUMP_EPS = np.array([30, 0.5, 2])
_PUMP_SIGNS = np.array([1, -1, 1])  # life is maximised

# A beam has a width b and a height h, in cm. Its objectives are its cost in € and its sag in mm.
_BEAM_EPS = 3, 1
_MAX_HEIGHT, _MAX_SAG = 20, 9


def _random_pumps(rng: np.random.Generator) -> Case:
    """Draw a table on a grid whose step is ε/4, with many rows at or next to another row plus ε."""
    steps = random_integers(rng, random_n_rows(rng), 3) % 9
    for row in range(1, len(steps)):
        if rng.random() < 0.6:
            steps[row] = steps[rng.integers(row)] + 4 + rng.choice([-1, 0, 0, 0, 1, 6], 3)
    steps[:, 1] = steps[:, 1].max() - steps[:, 1]
    return (np.array([300, 4, 40]) + rng.permutation(steps) * _PUMP_EPS / 4,)


def _shortlist(T: FloatArray, signs: ArrayLike = _PUMP_SIGNS, eps: ArrayLike = _PUMP_EPS) -> BoolArray:
    """Mark the nearly optimal pumps. `is_approximate` would refuse the negative ε of one known mistake."""
    return nondominated_mask(lambda u, v, eps: dominates(u + eps, v), T * np.asarray(signs), np.asarray(eps))


def _beam(b: float, h: float) -> tuple[float, float, bool]:
    """Return the cost and the sag of a beam, and whether it is feasible."""
    return b * h / 4, 5 * (10 / b) * (20 / h) ** 3, h <= 4 * b


def _random_beam(rng: np.random.Generator) -> Case:
    b = float(rng.integers(8, 41)) / 2
    if rng.random() < 0.3:  # on the constraint h ≤ 4b, or just beyond it
        return b, float(min(4 * b + rng.choice([0, 0.5]), 30))
    return b, float(rng.integers(16, 61) / 2)


def _random_log(rng: np.random.Generator) -> Case:
    """Draw the log of a search, in which a row is a design (b, h) and its two objective values, and an ε."""
    F, eps = random_table(rng, k=2)
    all_designs = np.mgrid[4:21, 8:31].reshape(2, -1).T
    return np.c_[rng.permutation(all_designs)[: len(F)], F], eps


def _filter_log(mask_of: Callable[..., object], rows: FloatArray, eps: FloatArray) -> FloatArray:
    """Return the rows of a log whose objective values F are marked by `mask_of(F, eps)`."""
    return rows[np.asarray(mask_of(rows[:, 2:], eps), dtype=np.bool_)]


def _is_valid_log(rows: FloatArray, eps: FloatArray) -> bool:
    if rows.shape[1] != 4 or len(eps) != 2:
        return False
    designs = rows[:, :2]
    return bool((designs >= (4, 8)).all()) and len(np.unique(designs, axis=0)) == len(designs) > 0


_BEAM_PROBLEM = Problem(
    lambda x: _beam(*x)[:2], [(4, 20), (8, 30)], constraints=lambda x: x[1] - 4 * x[0], vectorized=True
)


def _check_beam(answer: object, ax: Axes) -> tuple[bool, str]:
    """Check for a nearly optimal beam that is within the limits on height and sag."""
    b, h = x = parse_point(answer, labels="bh")
    membership = verdict(_BEAM_PROBLEM, _BEAM_EPS, x.astype(float))
    frame_points(ax, np.array([x, (5, 10), (14, 28)]), ("width b, cm", "height h, cm"))
    marks.outline(ax, as_region(pareto_set(_BEAM_PROBLEM)).geometry, "pareto", 2.5)
    marks.line(ax, [(end, _MAX_HEIGHT) for end in ax.get_xlim()], "alert", 1.5, ":")
    # The sag goes as 1/h³, so its value at h = 20 gives the height at which it reaches its limit.
    sag_limit = [(width, 20 * np.cbrt(_beam(width, 20)[1] / _MAX_SAG)) for width in np.linspace(4, 20, 50)]
    marks.line(ax, sag_limit, "other", 1.5, ":")
    draw_points(ax, [x], ["probe"], ["yours"])
    legend = [
        ("pareto", "line", "Pareto set"),
        ("alert", "dotted", "ceiling"),
        ("other", "dotted", f"sags {_MAX_SAG} mm"),
    ]
    if membership.value is None:
        add_legend(ax, legend)
        return False, "The model does not allow that beam."

    cost, sag, _ = _beam(b, h)
    faults = []
    if h > _MAX_HEIGHT:
        faults.append("It is too high for the ceiling.")
    if sag > _MAX_SAG:
        faults.append("It sags too much.")
    if not membership.inside:
        faults.append("It is not nearly optimal. If your archive holds it, its witness was not drawn.")
    if not faults:  # drawn any sooner, the set would give the answer away
        plot_set(approximate_set(_BEAM_PROBLEM, _BEAM_EPS), ax, width=1)
        legend.append(("set", "area", "nearly optimal"))
    add_legend(ax, legend)
    summary = f"Your beam costs {float(cost):.2f} € and sags {float(sag):.3f} mm."
    return not faults, " ".join([summary, *faults])


_MISTAKES_14C: kinds.Mistakes = [
    (partial(_shortlist, signs=1), "A long life is good, so that column is maximised."),
    (partial(_shortlist, signs=-1), "Only the life is maximised."),
    (partial(_shortlist, signs=-_PUMP_SIGNS), "True is for the column that is maximised."),
    (partial(_shortlist, signs=[1, -1, -1]), "Less noise is better."),
    (lambda T: _shortlist(T[:, :2], _PUMP_SIGNS[:2], _PUMP_EPS[:2]), "The noise counts too."),
    (partial(_shortlist, eps=0), "The tolerances play no part in your function."),
    (partial(_shortlist, eps=_PUMP_EPS * _PUMP_SIGNS), "For a maximised column, worse by ε means lower."),
    *(
        (partial(lambda mask_of, T: mask_of(T * _PUMP_SIGNS, _PUMP_EPS), mistake), hint)
        for mistake, hint in wrong_filters(WRONG_RELATIONS)
    ),
]

_MISTAKES_14D: kinds.Mistakes = [
    (lambda b, h: (*_beam(b, h)[:2], h < 4 * b), "“At most” allows equality."),
    (lambda b, h: (*_beam(b, h)[:2], h > 4 * b), "The third entry is True for a beam that is allowed."),
    (lambda b, h: (b * h / 4, 1 / (b * h**3), h <= 4 * b), "Fit the constant to the measured beam."),
    (lambda b, h: (b * h / 4, 5 / (b * h**3), h <= 4 * b), "Fit the constant to the measured beam."),
]

_MISTAKES_14F: kinds.Mistakes = [
    *((partial(_filter_log, mistake), hint) for mistake, hint in wrong_filters(WRONG_RELATIONS_2D)),
    (
        lambda rows, eps: rows[nondominated_mask(minus_eps_dominates, rows[:, :2], eps)],
        "Compare the values, in the last two columns, and not the designs.",
    ),
]

EXERCISES: dict[str, kinds.Exercise] = {
    "14a": kinds.MultipleChoice("fewer", ["more", "same"], "What does the 30 mean after the change?"),
    "14b": kinds.MultipleResponse(
        right="ACD",
        options="ABCD",
        hint="Make each pump worse by ε, and see whom it still dominates.",
        common_errors={"A": "That is the Pareto set. A witness must win by both margins."},
        predicates=["nearly optimal"],
    ),
    "14c": kinds.WriteFunction(
        reference=_shortlist,
        axes={"T": "nk"},
        strategy=_random_pumps,
        mistakes=_MISTAKES_14C,
        examples=[
            ([[300, 8, 40], [330, 7.5, 42], [329.5, 5, 50], [400, 7.5625, 50], [400, 5, 41.875]],),
            ([[10**6, 8, 40], [10**6 + 31, 7.5, 42]],),
        ],
        precondition=lambda T: T.size and T.shape[1] == 3,
    ),
    "14d": kinds.WriteFunction(
        reference=_beam,
        axes={"b": "", "h": ""},
        strategy=_random_beam,
        mistakes=_MISTAKES_14D,
        examples=[(10.0, 20.0), (5.0, 20.0)],
        precondition=lambda b, h: 4 <= b <= 20 and 8 <= h <= 30,
        compare=partial(kinds.same_numbers, min_decimals=2),
    ),
    "14e": kinds.NumberEntry(
        right=(3, 1),
        hint="Suppose that the errors are as unkind as they can be, for both beams.",
        common_errors={(1.5, 0.5): "The witness is known no better than the beam that it rules out."},
        labels=["cost", "sag"],
    ),
    "14f": kinds.WriteFunction(
        reference=partial(_filter_log, is_approximate),
        axes={"rows": "nc", "eps": "k"},
        strategy=_random_log,
        mistakes=_MISTAKES_14F,
        precondition=_is_valid_log,
        compare=kinds.same_rows,
        forbidden=kinds.NONDOMINATED_FILTERS,
    ),
    "14g": kinds.GiveExample(_check_beam, "Give the width and the height as a pair of numbers."),
}
