"""The paper's sets for a problem of one or two variables."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from .._checks import Floats, as_numbers
from ..descent import ascent_direction
from ..problem import Problem
from ._numerics import HUGE
from ._plane.survey import PlaneSurvey
from ._surveys import TOLERANCE, survey
from .intervals import IntervalSet
from .verdicts import Standing, Verdict

Shape = Any
"""An `IntervalSet` for a problem of one variable, a `Region` for two."""

CLEAR, EQUAL, TIED = Standing.CLEAR, Standing.EQUAL, Standing.TIED


def approximate_set(
    problem: Problem,
    eps: ArrayLike,
    *,
    resolution: int | None = None,
    tolerance: float = TOLERANCE,
    draft: bool = False,
) -> Shape:
    """Definition 3.3: the set P_{Q,ε}, as an `IntervalSet` for one variable or a `Region` for two.

    The first call surveys the problem. Further calls on the same `Problem` reuse that and are quick.

    Parameters
    ----------
    resolution
        Cells along each side of the first grid: 4096 for one variable and 256 for two by default.
        A valley, a hole or a piece of Q narrower than a cell can be missed.
    tolerance
        The difference in an objective, relative to its spread near the front, that counts as a tie.
    draft
        Give a coarser outline sooner, as while a slider moves.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> approximate_set(two_parabolas(radius=5), (1, 9))
    (-4, 2.25]
    """
    surveyed, eps = survey(problem, eps, resolution, tolerance)
    return surveyed.select(eps, (CLEAR, EQUAL), draft)


def close_up(
    problem: Problem, eps: ArrayLike, box: Floats, *, classical: bool = False, draft: bool = False
) -> Shape:
    """Give P_{Q,ε}, or the classical set, in a form that stays true when `box` fills a picture.

    Outside the box the result means nothing. Intervals, and the sets for ε = 0, cannot be made finer.
    """
    surveyed, eps = survey(problem, eps, None, TOLERANCE)
    if isinstance(surveyed, PlaneSurvey) and eps.any():
        return surveyed.close_up(eps, box, classical, draft)
    return surveyed.classical(eps) if classical else surveyed.select(eps, (CLEAR, EQUAL))


def grid_values(problem: Problem) -> tuple[Floats, Floats]:
    """Give X and F at the feasible nodes of the first grid, from which a picture can choose its view."""
    surveyed, _ = survey(problem, 0, None, TOLERANCE)
    return surveyed.X, np.where(np.abs(surveyed.F) < HUGE, surveyed.F, np.copysign(np.inf, surveyed.F))


def pareto_set(problem: Problem, *, resolution: int | None = None, tolerance: float = TOLERANCE) -> Shape:
    """Definition 2.1(c): the Pareto set P_Q, which is P_{Q,ε} for ε = 0."""
    return survey(problem, 0, resolution, tolerance)[0].pareto


def classical_set(
    problem: Problem,
    eps: ArrayLike,
    *,
    resolution: int | None = None,
    tolerance: float = TOLERANCE,
    draft: bool = False,
) -> Shape:
    """Equation (1): the points that ε-dominate a Pareto point."""
    surveyed, eps = survey(problem, eps, resolution, tolerance)
    return surveyed.classical(eps, draft)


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
    surveyed, eps = survey(problem, eps, resolution, tolerance)
    return Formulas(
        *(surveyed.select(eps, kinds) for kinds in ((CLEAR, EQUAL, TIED), (CLEAR,), (EQUAL, TIED)))
    )


@dataclass(frozen=True)
class SetB:
    """The set B of assumption (A3), and what (A3) asks about it."""

    shape: Shape
    points: Floats
    """Points of B, one a row: all of them if they are few, and otherwise a sample."""
    q_norm: Floats
    """The length of q at each of those points."""
    touches_edge: bool
    """Whether B reaches the edge of Q."""


def set_b(
    problem: Problem, eps: ArrayLike, *, resolution: int | None = None, tolerance: float = TOLERANCE
) -> SetB:
    """Assumption (A3): the points whose value is exactly that of a Pareto point plus ε."""
    surveyed, eps = survey(problem, eps, resolution, tolerance)
    shape = surveyed.select(eps, (EQUAL,))
    if isinstance(shape, IntervalSet):
        points = np.unique([np.linspace(part.lo, part.hi, 33) for part in shape.components])[:, None]
        points = points[shape.contains(points)]
        touches = any(end in shape for part in shape.domain for end in part[:2])
    else:
        points = shapely.get_coordinates(shape.geometry)
        # The outline stops up to a cell short of the edge, so look that far around it.
        angle = np.arange(8)[:, None] * np.pi / 4
        ring = np.hstack([np.cos(angle), np.sin(angle)]) * np.ptp(problem.bounds, axis=1) / 2000
        touches = not problem.is_feasible((points[:, None] + ring).reshape(-1, 2)).all()
        points = points[problem.is_feasible(points)][:: len(points) // 100 + 1]
    q_norm = np.array([np.linalg.norm(ascent_direction(problem.gradients(x))) for x in points])
    return SetB(shape, points, q_norm, touches)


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
    surveyed, eps = survey(problem, eps, resolution, tolerance)
    x = as_numbers(x, "x").flatten()
    if len(x) != problem.n_var:
        raise ValueError(f"x has length {len(x)}; give one point, of length {problem.n_var}")
    return surveyed.verdict(eps, x) if problem.is_feasible(x)[0] else Verdict(x, Standing.INFEASIBLE)
