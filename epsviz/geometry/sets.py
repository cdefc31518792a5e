"""The paper's sets for a problem of one or two variables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from .._utils.aliases import FloatArray, ToleranceLike
from .._utils.validation import as_numbers
from ..descent import ascent_direction
from ..problem import Problem
from ._adaptive.cache import TIE_TOLERANCE, get_cache
from ._adaptive.refinement import Solution
from ._base.arrays import subsample
from ._base.values import HUGE
from ._shapes import Shape, sample_points
from ._solver2d.solver import Solver2D
from ._solver2d.tracing import trace_in_box
from .intervals import IntervalSet
from .regions import Region, parts
from .verdicts import INSIDE, Standing, Verdict

_POINTS_PER_INTERVAL = 33  # the points sampled from each interval of B that has a length
# The most points sampled from the curves of B. Each costs a small least-squares problem.
_POINTS_ON_CURVES = 100
# The directions in which the edge of Q is sought from a point.
_EDGE_ANGLES = np.linspace(0, 2 * np.pi, 8, endpoint=False)
# How far off the edge of Q is sought, relative to a curve's extent: it stops up to a cell short of it.
_EDGE_DISTANCE = 2e-3


def approximate_set(
    problem: Problem,
    eps: ToleranceLike,
    *,
    resolution: int | None = None,
    tolerance: float = TIE_TOLERANCE,
    draft: bool = False,
) -> Shape:
    """Compute the set P_{Q,ε} of Definition 3.3: the points of Q that no point of Q −ε-dominates.

    The first call discretizes the problem. Further calls on the same `Problem` reuse that and are quick. The
    result is checked, and refined where it fails.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    eps
        ε: one number ≥ 0 for all objectives, or one for each, in order or by name.
    resolution
        Cells along each side of the first grid: 4096 for one variable and 256 for two by default.
        The limits are 2²⁰ and 1024, and lower for more than two objectives.
        An isolated valley or hole that is narrower than a cell can escape the grid and the checks.
    tolerance
        The difference in an objective, relative to its spread near the values compared, that counts as a tie.
        This is not ε: it only absorbs numerical error.
    draft
        In two variables, return a coarser boundary sooner and without the checks, as while a slider moves.
        The first call on a problem is as slow as a full one. For one variable, `draft` is ignored.

    Returns
    -------
    IntervalSet or Region
        An `IntervalSet` for one variable, and a `Region` for two.

    Raises
    ------
    ValueError
        If the problem has more than two variables or is noisy, if Q is empty or has no interior, if ε is
        negative or of the wrong length, or if `resolution` is above its limit.

    Warns
    -----
    UnsureWarning
        If the set still fails a check after refinement. The message says where, and what to try.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> approximate_set(two_parabolas(radius=5), (1, 9))
    (-4, 2.25]
    """
    (solver, density, _), eps = _solve(problem, eps, resolution, tolerance, draft)
    return solver.compute_set(eps, draft=draft, density=density)


def zoomed_set(
    problem: Problem, eps: ToleranceLike, box: FloatArray, *, classical: bool = False, draft: bool = False
) -> Shape:
    """Return P_{Q,ε}, or the classical set, accurately enough for a view that is zoomed in on `box`.

    `box` has a row (low, high) for each variable. Outside it the result means nothing. Intervals, and the
    sets for ε = 0, cannot be made finer.
    """
    (solver, _, _), eps = _solve(problem, eps, None, TIE_TOLERANCE, draft=True)
    if isinstance(solver, Solver2D) and eps.any():
        return trace_in_box(solver.grid, eps, box, classical, draft)
    return solver.classical_set(eps) if classical else solver.compute_set(eps)


def weak_approximate_set(problem: Problem, eps: ToleranceLike) -> Shape:
    """Return the −ε weak Pareto points of Definition 3.2."""
    (solver, density, _), eps = _solve(problem, eps, None, TIE_TOLERANCE)
    return solver.compute_set(eps, (*INSIDE, Standing.TIED), density=density)


def unchecked_set(problem: Problem, eps: ToleranceLike) -> Shape:
    """Return P_{Q,ε} in full detail but unchecked, for use as the background of a picture."""
    (solver, _, _), eps = _solve(problem, eps, None, TIE_TOLERANCE, draft=True)
    return solver.compute_set(eps)


def grid_values(problem: Problem) -> tuple[FloatArray, FloatArray]:
    """Return X and F at the feasible nodes of the Pareto set's grid, for a picture to choose its view."""
    cache, zero = get_cache(problem, 0)
    solver = cache.solve(zero).solver
    return solver.X, np.where(np.abs(solver.F) < HUGE, solver.F, np.copysign(np.inf, solver.F))


def pareto_set(problem: Problem, *, resolution: int | None = None, tolerance: float = TIE_TOLERANCE) -> Shape:
    """Compute the Pareto set P_Q of Definition 2.1(c), which is P_{Q,ε} for ε = 0.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    resolution, tolerance
        The cells along each side of the first grid, and the tie tolerance (not ε), as in `approximate_set`.

    Returns
    -------
    IntervalSet or Region
        The Pareto set. In two variables it mostly consists of lines and points.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> pareto_set(two_parabolas())
    [-1, 1]
    """
    (solver, _, _), _ = _solve(problem, 0, resolution, tolerance)
    return solver.pareto_set


def classical_set(
    problem: Problem,
    eps: ToleranceLike,
    *,
    resolution: int | None = None,
    tolerance: float = TIE_TOLERANCE,
    draft: bool = False,
) -> Shape:
    """Compute the set of equation (1): the points that ε-dominate a Pareto point.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    eps
        ε: one number ≥ 0 for all objectives, or one for each, in order or by name.
    resolution, tolerance
        The cells along each side of the first grid, and the tie tolerance (not ε), as in `approximate_set`.
    draft
        In two variables, return a coarser boundary sooner and without the checks.
        The first call on a problem is as slow as a full one. For one variable, `draft` is ignored.

    Returns
    -------
    IntervalSet or Region
        The set, which is empty for ε = 0.
    """
    (solver, density, _), eps = _solve(problem, eps, resolution, tolerance, draft)
    return solver.classical_set(eps, draft, density)


class Formulas(NamedTuple):
    """The right-hand sides of formula (5).

    Lemma 3.6 says when they equal the true closure, interior and boundary of P_{Q,ε}.

    Parameters
    ----------
    closure
        No y has F(y) + ε < F(x): the −ε weak Pareto points.
    interior
        No y has F(y) + ε ≤ F(x).
    boundary
        Some y has F(y) + ε ≤ F(x), and none has F(y) + ε < F(x).
    """

    closure: Shape
    interior: Shape
    boundary: Shape


def formula_sets(
    problem: Problem, eps: ToleranceLike, *, resolution: int | None = None, tolerance: float = TIE_TOLERANCE
) -> Formulas:
    """Compute the three sets of formula (5) from their definitions, not from P_{Q,ε}.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    eps
        ε: one number ≥ 0 for all objectives, or one for each, in order or by name.
    resolution, tolerance
        The cells along each side of the first grid, and the tie tolerance (not ε), as in `approximate_set`.

    Returns
    -------
    Formulas
        The sets that the formula gives for the closure, the interior and the boundary of P_{Q,ε}.

    Examples
    --------
    >>> from epsviz.problems import quartic
    >>> formula_sets(quartic(), 32).interior, approximate_set(quartic(), 32).interior()
    ((-1.4415, 0) ∪ (0, 2.7749), (-1.4415, 2.7749))
    """
    (solver, density, _), eps = _solve(problem, eps, resolution, tolerance)
    interior, boundary = (Standing.CLEAR,), (Standing.EQUAL, Standing.TIED)
    choices = interior + boundary, interior, boundary
    return Formulas(*(solver.compute_set(eps, standings, density=density) for standings in choices))


@dataclass(frozen=True)
class SetB:
    """The set B of assumption (A3), and what (A3) asks about it.

    Parameters
    ----------
    shape
        B itself.
    points
        Points of B, one a row: all of them if they are few, and otherwise a sample.
    q_norm
        The length of q at each of those points.
    touches_edge
        Whether B reaches the edge of Q.
    """

    shape: Shape
    points: FloatArray
    q_norm: FloatArray
    touches_edge: bool


def set_b(
    problem: Problem, eps: ToleranceLike, *, resolution: int | None = None, tolerance: float = TIE_TOLERANCE
) -> SetB:
    """Compute the set B of assumption (A3): the points whose value is exactly a Pareto point's plus ε.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    eps
        ε: one number ≥ 0 for all objectives, or one for each, in order or by name.
    resolution, tolerance
        The cells along each side of the first grid, and the tie tolerance (not ε), as in `approximate_set`.

    Returns
    -------
    SetB
        B, the length on it of the vector q of Theorem 2.3, and whether it reaches the edge of Q.

    Examples
    --------
    >>> from epsviz.problems import quartic
    >>> -1 in set_b(quartic(), 27).shape
    True
    """
    (solver, density, _), eps = _solve(problem, eps, resolution, tolerance)
    shape = solver.compute_set(eps, (Standing.EQUAL,), density=density)
    if isinstance(shape, IntervalSet):
        points = np.unique(sample_points(shape, _POINTS_PER_INTERVAL))[:, None]
        points = points[shape.contains(points)]
    else:
        # Isolated points are where q is most likely to vanish, so none of them is skipped.
        pieces = parts(shape.geometry)
        isolated = shapely.get_coordinates(pieces[shapely.length(pieces) == 0])
        others = shapely.get_coordinates(pieces[shapely.length(pieces) > 0])
        points = np.vstack([isolated, subsample(others, _POINTS_ON_CURVES)])
        points = points[problem.is_feasible(points)]
    q_norm = np.array([np.linalg.norm(ascent_direction(problem.gradients(x))) for x in points])
    return SetB(shape, points, q_norm, len(edge_points(problem, shape)) > 0)


def edge_points(problem: Problem, shape: Shape) -> FloatArray:
    """Return points of a set that lie on the edge of Q, one a row."""
    if isinstance(shape, IntervalSet):
        return np.unique([end for part in shape.domain for end in part[:2] if end in shape])[:, None]
    points: FloatArray = shapely.get_coordinates(shape.geometry)
    if not len(points):
        return points
    widths = np.ptp(problem.bounds, axis=1)
    extent = (np.ptp(points, axis=0) / widths).max() or _EDGE_DISTANCE
    ring = np.c_[np.cos(_EDGE_ANGLES), np.sin(_EDGE_ANGLES)] * widths * extent * _EDGE_DISTANCE
    feasible = problem.is_feasible((points[:, None] + ring).reshape(-1, 2)).reshape(len(points), -1)
    return points[~feasible.all(axis=1)]


def verdict(
    problem: Problem,
    eps: ToleranceLike,
    x: ArrayLike,
    *,
    resolution: int | None = None,
    tolerance: float = TIE_TOLERANCE,
) -> Verdict:
    """Decide whether the point x is in P_{Q,ε}, and find the witness y that decides it.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    eps
        ε: one number ≥ 0 for all objectives, or one for each, in order or by name.
    x
        One point, with a number for each variable.
    resolution, tolerance
        The cells along each side of the first grid, and the tie tolerance (not ε), as in `approximate_set`.

    Returns
    -------
    Verdict
        The standing of x and, if x is feasible, the y that −ε-dominates it or comes closest to doing so.

    Raises
    ------
    ValueError
        If x is not one point of the problem.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> found = verdict(two_parabolas(), 1, x=2)
    >>> found.inside, found.standing.name, found.witness
    (False, 'TIED', array([1.]))
    """
    (solver, _, _), eps = _solve(problem, eps, resolution, tolerance, draft=True)
    x = as_numbers(x, "x").flatten()
    if len(x) != problem.n_var:
        raise ValueError(f"x has length {len(x)}; give one point, of length {problem.n_var}")
    return solver.verdict(eps, x) if problem.is_feasible(x)[0] else Verdict(x, Standing.INFEASIBLE)


def _solve(
    problem: Problem, eps: ToleranceLike, resolution: int | None, tolerance: float, draft: bool = False
) -> tuple[Solution, FloatArray]:
    """Return the solution for an ε, and that ε as an array.

    For one variable `draft` is ignored: the full solution is quick, so it is always checked.
    """
    cache, eps = get_cache(problem, eps, resolution, tolerance)
    return cache.draft(eps) if draft and problem.n_var == 2 else cache.solve_or_warn(eps), eps


def as_interval_set(shape: Shape) -> IntervalSet:
    """Assert that a set belongs to a problem of one variable, and narrow its type."""
    assert isinstance(shape, IntervalSet)
    return shape


def as_region(shape: Shape) -> Region:
    """Assert that a set belongs to a problem of two variables, and narrow its type."""
    assert isinstance(shape, Region)
    return shape
