"""The paper's sets for a problem of one or two variables."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray
from .._utils.validation import as_numbers
from ..descent import ascent_direction
from ..problem import Problem
from ._adaptive.cache import TOLERANCE, records
from ._adaptive.refinement import Answer
from ._base.values import HUGE
from ._solver2d.solver import PlaneSurvey
from .intervals import IntervalSet
from .regions import Region, parts
from .verdicts import INSIDE, Standing, Verdict

Shape = IntervalSet | Region
"""An `IntervalSet` for a problem of one variable, a `Region` for two."""

CLEAR, EQUAL, TIED = Standing.CLEAR, Standing.EQUAL, Standing.TIED

_POINTS_PER_INTERVAL = 33  # of B, where it has a length
_POINTS_ON_CURVES = 100  # of B in the plane. Each costs a small least-squares problem.
_EDGE_DIRECTIONS = 8
_EDGE_REACH = 2e-3  # of a curve's extent: it stops up to one of its cells short of the edge of Q


def approximate_set(
    problem: Problem,
    eps: ArrayLike,
    *,
    resolution: int | None = None,
    tolerance: float = TOLERANCE,
    draft: bool = False,
) -> Shape:
    """Definition 3.3: the set P_{Q,ε}, as an `IntervalSet` for one variable or a `Region` for two.

    The first call surveys the problem. Further calls on the same `Problem` reuse that and are quick. The
    result is checked, and refined where it fails. If that does not help, an `UnsureWarning` says where.

    Parameters
    ----------
    resolution
        Cells along each side of the first grid: 4096 for one variable and 256 for two by default.
        A lone valley or hole that is narrower than a cell can escape the grid and the checks.
    tolerance
        The difference in an objective, relative to its spread near the front, that counts as a tie.
    draft
        Give a coarser outline sooner and without the checks, as while a slider moves.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> approximate_set(two_parabolas(radius=5), (1, 9))
    (-4, 2.25]
    """
    (survey, effort, _), eps = _answer(problem, eps, resolution, tolerance, draft)
    return survey.select(eps, INSIDE, draft, effort)


def close_up(
    problem: Problem, eps: ArrayLike, box: FloatArray, *, classical: bool = False, draft: bool = False
) -> Shape:
    """Give P_{Q,ε}, or the classical set, in a form that stays true when `box` fills a picture.

    Outside the box the result means nothing. Intervals, and the sets for ε = 0, cannot be made finer.
    """
    (survey, _, _), eps = _answer(problem, eps, None, TOLERANCE, draft=True)
    if isinstance(survey, PlaneSurvey) and eps.any():
        return survey.close_up(eps, box, classical, draft)
    return survey.classical(eps) if classical else survey.select(eps, INSIDE)


def scenery(problem: Problem, eps: ArrayLike) -> Shape:
    """Give P_{Q,ε} in full detail but unchecked, where it is only the grey background of a picture."""
    (survey, _, _), eps = _answer(problem, eps, None, TOLERANCE, draft=True)
    return survey.select(eps, INSIDE)


def grid_values(problem: Problem) -> tuple[FloatArray, FloatArray]:
    """Give X and F at the feasible nodes of the Pareto set's grid, for a picture to choose its view."""
    known, zero = records(problem, 0, None, TOLERANCE)
    survey = known.answer(zero).survey
    return survey.X, np.where(np.abs(survey.F) < HUGE, survey.F, np.copysign(np.inf, survey.F))


def pareto_set(problem: Problem, *, resolution: int | None = None, tolerance: float = TOLERANCE) -> Shape:
    """Definition 2.1(c): the Pareto set P_Q, which is P_{Q,ε} for ε = 0."""
    return _answer(problem, 0, resolution, tolerance)[0].survey.pareto


def classical_set(
    problem: Problem,
    eps: ArrayLike,
    *,
    resolution: int | None = None,
    tolerance: float = TOLERANCE,
    draft: bool = False,
) -> Shape:
    """Equation (1): the points that ε-dominate a Pareto point."""
    (survey, effort, _), eps = _answer(problem, eps, resolution, tolerance, draft)
    return survey.classical(eps, draft, effort)


class Formulas(NamedTuple):
    """The right-hand sides of formula (5). Lemma 3.6 says when they deserve their names."""

    closure: Shape
    """No y has F(y) + ε < F(x): the −ε weak Pareto points."""
    interior: Shape
    """No y has F(y) + ε ≤ F(x)."""
    boundary: Shape
    """Some y has F(y) + ε ≤ F(x), and none has F(y) + ε < F(x)."""


def formula_sets(
    problem: Problem, eps: ArrayLike, *, resolution: int | None = None, tolerance: float = TOLERANCE
) -> Formulas:
    """Formula (5): compute its three sets from their definitions, not from P_{Q,ε}.

    >>> from epsviz.problems import quartic
    >>> formula_sets(quartic(), 32).interior, approximate_set(quartic(), 32).interior()
    ((-1.4415, 0) ∪ (0, 2.7749), (-1.4415, 2.7749))
    """
    (survey, effort, _), eps = _answer(problem, eps, resolution, tolerance)
    standings = (CLEAR, EQUAL, TIED), (CLEAR,), (EQUAL, TIED)
    return Formulas(*(survey.select(eps, chosen, effort=effort) for chosen in standings))


@dataclass(frozen=True)
class SetB:
    """The set B of assumption (A3), and what (A3) asks about it."""

    shape: Shape
    points: FloatArray
    """Points of B, one a row: all of them if they are few, and otherwise a sample."""
    q_norm: FloatArray
    """The length of q at each of those points."""
    touches_edge: bool
    """Whether B reaches the edge of Q."""


def set_b(
    problem: Problem, eps: ArrayLike, *, resolution: int | None = None, tolerance: float = TOLERANCE
) -> SetB:
    """Assumption (A3): the points whose value is exactly that of a Pareto point plus ε."""
    (survey, effort, _), eps = _answer(problem, eps, resolution, tolerance)
    shape = survey.select(eps, (EQUAL,), effort=effort)
    if isinstance(shape, IntervalSet):
        lines = [np.linspace(part.lo, part.hi, _POINTS_PER_INTERVAL) for part in shape.components]
        points = np.unique(lines)[:, None]
        points = points[shape.contains(points)]
    else:
        # Lone points are where q is most likely to vanish, so none of them is skipped.
        pieces = parts(shape.geometry)
        lone = shapely.get_coordinates(pieces[shapely.length(pieces) == 0])
        others = shapely.get_coordinates(pieces[shapely.length(pieces) > 0])
        points = np.vstack([lone, others[:: len(others) // _POINTS_ON_CURVES + 1]])
        points = points[problem.is_feasible(points)]
    q_norm = np.array([np.linalg.norm(ascent_direction(problem.gradients(x))) for x in points])
    return SetB(shape, points, q_norm, len(edge_points(problem, shape)) > 0)


def edge_points(problem: Problem, shape: Shape) -> FloatArray:
    """Give points of a set that lie on the edge of Q."""
    if isinstance(shape, IntervalSet):
        return np.unique([end for part in shape.domain for end in part[:2] if end in shape])[:, None]
    points = shapely.get_coordinates(shape.geometry)
    if not len(points):
        return points
    size = (np.ptp(points, axis=0) / np.ptp(problem.bounds, axis=1)).max() or _EDGE_REACH
    angle = np.linspace(0, 2 * np.pi, _EDGE_DIRECTIONS, endpoint=False)[:, None]
    ring = np.hstack([np.cos(angle), np.sin(angle)]) * np.ptp(problem.bounds, axis=1) * size * _EDGE_REACH
    feasible = problem.is_feasible((points[:, None] + ring).reshape(-1, 2)).reshape(len(points), -1)
    return points[~feasible.all(axis=1)]


def verdict(
    problem: Problem,
    eps: ArrayLike,
    x: ArrayLike,
    *,
    resolution: int | None = None,
    tolerance: float = TOLERANCE,
) -> Verdict:
    """Decide whether the point x is in P_{Q,ε}, and find the y that settles it.

    >>> from epsviz.problems import two_parabolas
    >>> found = verdict(two_parabolas(), 1, x=2)
    >>> found.inside, found.standing.name, found.witness
    (False, 'TIED', array([1.]))
    """
    (survey, _, _), eps = _answer(problem, eps, resolution, tolerance, draft=True)
    x = as_numbers(x, "x").flatten()
    if len(x) != problem.n_var:
        raise ValueError(f"x has length {len(x)}; give one point, of length {problem.n_var}")
    return survey.verdict(eps, x) if problem.is_feasible(x)[0] else Verdict(x, Standing.INFEASIBLE)


def _answer(
    problem: Problem, eps: ArrayLike, resolution: int | None, tolerance: float, draft: bool = False
) -> tuple[Answer, FloatArray]:
    """Give the survey for an ε, and that ε as an array. One variable is quick enough to be always checked."""
    known, eps = records(problem, eps, resolution, tolerance)
    if draft and problem.n_var == 2:
        return Answer(known.unchecked(eps), 1, []), eps
    return known.checked(eps), eps


def on_line(shape: Shape) -> IntervalSet:
    """Tell the type checker, and make sure, that a set belongs to a problem of one variable."""
    assert isinstance(shape, IntervalSet)
    return shape


def in_plane(shape: Shape) -> Region:
    """The same for two variables."""
    assert isinstance(shape, Region)
    return shape
