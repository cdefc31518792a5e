"""The exercises of lesson 14, with its closing project: a beam."""

from functools import cache, partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import geometry
from .._utils.aliases import FloatArray
from ..dominance import dominates, is_approximate, minus_eps_dominates
from ..geometry.sets import in_plane
from ..plots import marks, plot_set
from ..problem import Problem
from . import _answer_plots, _mistakes, _strategies
from ._kinds import Exercise, GiveExample, Letters, Pick, Value, WriteFunction
from ._kinds.give_example import read_pair
from ._kinds.write_function import NONDOMINATED_FILTERS, same_numbers, same_rows
from ._strategies import Case, Random

_PUMP_EPS = np.array([30, 0.5, 2])
_SENSES = np.array([1, -1, 1])  # life is maximised


def _pumps(rng: Random) -> Case:
    steps = _strategies.integers(rng, _strategies.n_rows(rng), 3) % 9
    for row in range(1, len(steps)):
        if rng.random() < 0.6:  # the tolerance is four steps
            steps[row] = steps[rng.integers(row)] + 4 + rng.choice([-1, 0, 0, 0, 1, 6], 3)
    steps[:, 1] = steps[:, 1].max() - steps[:, 1]
    return ([300, 4, 40] + rng.permutation(steps) * _PUMP_EPS / 4,)


def _shortlist(T: FloatArray, senses: Any = _SENSES, eps: Any = _PUMP_EPS) -> Any:
    return _mistakes.nondominated_mask(lambda u, v, eps: dominates(u + eps, v), T * senses, eps)


def _beam(b: Any, h: Any) -> tuple[Any, Any, Any]:
    return b * h / 4, 5 * (10 / b) * (20 / h) ** 3, h <= 4 * b


def _section(rng: Random) -> Case:
    b = float(rng.integers(8, 41)) / 2
    return b, float(min(4 * b + rng.choice([0, 0.5]), 30) if rng.random() < 0.3 else rng.integers(16, 61) / 2)


def _stream(rng: Random) -> Case:
    F, eps = _strategies.table_and_eps(rng, _strategies.n_rows(rng), 2)
    designs = rng.permutation(np.mgrid[4:21, 8:31].reshape(2, -1).T)[: len(F)]
    return np.c_[designs, F], eps


def _kept(mask: Any, rows: FloatArray, eps: FloatArray) -> FloatArray:
    return rows[mask(rows[:, 2:], eps)]


def _is_stream(rows: FloatArray, eps: FloatArray) -> Any:
    if rows.shape[1] != 4 or len(eps) != 2:
        return False
    return (rows[:, :2] >= (4, 8)).all() and len(np.unique(rows[:, :2], axis=0)) == len(rows) > 0


_BEAM_EPS = 3, 1
_CEILING, _MOST_SAG = 20, 9


@cache
def _beams() -> Problem:
    return Problem(
        lambda x: _beam(*x)[:2], [(4, 20), (8, 30)], constraints=lambda x: x[1] - 4 * x[0], vectorized=True
    )


def _low_beam(answer: Any, ax: Axes) -> tuple[bool, str]:
    b, h = x = read_pair(answer, names="bh")
    found = geometry.verdict(_beams(), _BEAM_EPS, x.astype(float))
    _answer_plots.frame_points(ax, [x, (5, 10), (14, 28)], ("width b, cm", "height h, cm"))
    marks.outline(ax, in_plane(geometry.pareto_set(_beams())).geometry, "pareto", 2.5)
    marks.line(ax, [(end, _CEILING) for end in ax.get_xlim()], "alert", 1.5, ":")
    widths = np.linspace(4, 20, 50)
    marks.line(ax, np.c_[widths, 20 * np.cbrt(_beam(widths, 20)[1] / _MOST_SAG)], "other", 1.5, ":")
    _answer_plots.draw_points(ax, [x], ["probe"], ["yours"])
    keys = [
        ("pareto", "line", "Pareto set"),
        ("alert", "dotted", "ceiling"),
        ("other", "dotted", f"sags {_MOST_SAG} mm"),
    ]
    if found.value is None:
        _answer_plots.add_legend(ax, keys)
        return False, "The model does not allow that beam."

    cost, sag, _ = _beam(b, h)
    tests = {
        "It is too high for the ceiling.": h > _CEILING,
        "It sags too much.": sag > _MOST_SAG,
        "It is not nearly optimal. If your archive holds it, its witness was not drawn.": not found.inside,
    }
    faults = [fault for fault, holds in tests.items() if holds]
    if not faults:  # before that, the answer could be read off the set
        plot_set(geometry.approximate_set(_beams(), _BEAM_EPS), ax, width=1)
        keys.append(("set", "area", "nearly optimal"))
    _answer_plots.add_legend(ax, keys)
    return not faults, " ".join(
        [f"Your beam costs {float(cost):.2f} € and sags {float(sag):.3f} mm.", *faults]
    )


EXERCISES: dict[str, Exercise] = {
    "14a": Pick("fewer", ["more", "same"], "What does the 30 mean after the change?"),
    "14b": Letters(
        "ACD",
        "ABCD",
        "Make each pump worse by ε, and see whom it still dominates.",
        {"A": "That is the Pareto set. A witness must win by both margins."},
        predicates=["nearly optimal"],
    ),
    "14c": WriteFunction(
        _shortlist,
        {"T": "nk"},
        _pumps,
        [
            (partial(_shortlist, senses=1), "A long life is good, so that column is maximised."),
            (partial(_shortlist, senses=-1), "Only the life is maximised."),
            (partial(_shortlist, senses=-_SENSES), "True is for the column that is maximised."),
            (partial(_shortlist, senses=[1, -1, -1]), "Less noise is better."),
            (lambda T: _shortlist(T[:, :2], _SENSES[:2], _PUMP_EPS[:2]), "The noise counts too."),
            (partial(_shortlist, eps=0), "The tolerances play no part in your function."),
            (partial(_shortlist, eps=_PUMP_EPS * _SENSES), "For a maximised column, worse by ε means lower."),
            *(
                (partial(lambda wrong, T: wrong(T * _SENSES, _PUMP_EPS), wrong), hint)
                for wrong, hint in _mistakes.filters(_mistakes.RELATIONS)
            ),
        ],
        chosen=[
            ([[300, 8, 40], [330, 7.5, 42], [329.5, 5, 50], [400, 7.5625, 50], [400, 5, 41.875]],),
            ([[10**6, 8, 40], [10**6 + 31, 7.5, 42]],),
        ],
        valid=lambda T: T.size and T.shape[1] == 3,
    ),
    "14d": WriteFunction(
        _beam,
        {"b": "", "h": ""},
        _section,
        [
            (lambda b, h: (*_beam(b, h)[:2], h < 4 * b), "“At most” allows equality."),
            (
                lambda b, h: (*_beam(b, h)[:2], h > 4 * b),
                "The third entry is True for a beam that is allowed.",
            ),
            (lambda b, h: (b * h / 4, 1 / (b * h**3), h <= 4 * b), "Fit the constant to the measured beam."),
            (lambda b, h: (b * h / 4, 5 / (b * h**3), h <= 4 * b), "Fit the constant to the measured beam."),
        ],
        chosen=[(10.0, 20.0), (5.0, 20.0)],
        valid=lambda b, h: 4 <= b <= 20 and 8 <= h <= 30,
        agrees=partial(same_numbers, decimals=2),
    ),
    "14e": Value(
        (3, 1),
        "Suppose that the errors are as unkind as they can be, for both beams.",
        {(1.5, 0.5): "The witness is known no better than the beam that it rules out."},
        names=["cost", "sag"],
    ),
    "14f": WriteFunction(
        partial(_kept, is_approximate),
        {"rows": "nc", "eps": "k"},
        _stream,
        [
            *((partial(_kept, wrong), hint) for wrong, hint in _mistakes.filters(_mistakes.IN_THE_PLANE)),
            (
                lambda rows, eps: rows[_mistakes.nondominated_mask(minus_eps_dominates, rows[:, :2], eps)],
                "Compare the values, in the last two columns, and not the designs.",
            ),
        ],
        valid=_is_stream,
        agrees=same_rows,
        forbidden=NONDOMINATED_FILTERS,
    ),
    "14g": GiveExample(_low_beam, "Give the width and the height as a pair of numbers."),
}
