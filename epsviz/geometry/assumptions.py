"""Whether the assumptions of Lemma 3.6 and Theorem 3.10 appear to hold."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy
import shapely

from .._utils.aliases import FloatArray, ToleranceLike
from .._utils.validation import as_eps
from ..descent import ascent_direction
from ..problem import Problem
from ._base.diagnostics import format_vector
from ._base.values import HUGE, finite_values
from ._shapes import Shape, sample_points
from .intervals import IntervalSet
from .sets import approximate_set, edge_points, set_b, weak_approximate_set

# Points of the plane are distinct if they are further apart than this fraction of the set's extent.
_SAME_POINT = 0.005
# The least length of q, relative to F's mean slope across the set: a shorter q is 0, but for the error in x.
_ZERO_Q = 1e-3
_MAX_LISTED = 3  # points in a sentence
_POINTS_PER_INTERVAL = 3  # both ends and the middle


@dataclass(frozen=True, repr=False)
class Assumptions:
    """Where (A2) and (A3) fail. Each array has one point a row, and is empty if no such point was found.

    Parameters
    ----------
    ghosts
        Against (A2): −ε weak Pareto points outside the closure of P_{Q,ε}.
    on_edge
        Against (A3): points of B on the edge of Q.
    flat
        Against (A3): points of B at which q = 0.
    """

    ghosts: FloatArray
    on_edge: FloatArray
    flat: FloatArray

    @property
    def a2(self) -> bool:
        """Whether (A2) appears to hold."""
        return not len(self.ghosts)

    @property
    def a3(self) -> bool:
        """Whether (A3) appears to hold."""
        return not len(self.on_edge) and not len(self.flat)

    def __repr__(self) -> str:
        return "\n".join(f"{name} {finding}" for name, finding in describe_assumptions(self).items())


def describe_assumptions(report: Assumptions) -> dict[str, str]:
    """Return for each assumption a sentence that says whether it holds, or where it fails."""
    a2 = {"−ε weak Pareto points lie outside the set's closure,": report.ghosts}
    a3 = {"B reaches the edge of Q": report.on_edge, "q = 0 on B": report.flat}
    return {"(A2)": _sentence(a2), "(A3)": _sentence(a3)}


def _sentence(failures: dict[str, FloatArray]) -> str:
    """Word the ways in which an assumption can fail, leaving out those that have no point."""
    clauses = [f"{failure} at {_list_points(X)}" for failure, X in failures.items() if len(X)]
    return f"fails: {'; '.join(clauses)}." if clauses else "appears to hold."


def assumptions(problem: Problem, eps: ToleranceLike) -> Assumptions:
    """Look for points at which (A2) or (A3) fails. Finding none is evidence, not proof.

    - (A1): every weak Pareto point of Q is a Pareto point.
    - (A2): every −ε weak Pareto point lies in the closure of P_{Q,ε}.
    - (A3): B, where F is a Pareto point's value plus ε, lies in the interior of Q, and q ≠ 0 all over B.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    eps
        ε: one number ≥ 0 for all objectives, or one for each, in order or by name.

    Returns
    -------
    Assumptions
        The points that were found. It prints as one sentence for each assumption.

    Examples
    --------
    >>> from epsviz.problems import quartic
    >>> assumptions(quartic(), 27)
    (A2) appears to hold.
    (A3) fails: q = 0 on B at x = -1.
    """
    shape, b = approximate_set(problem, eps), set_b(problem, eps)
    weak = weak_approximate_set(problem, eps)
    X = sample_points(shape, _POINTS_PER_INTERVAL)
    X = X[problem.is_feasible(X)]
    extent = np.ptp(X, axis=0) if len(X) else np.zeros(problem.n_var)
    extent = np.where(extent > 0, extent, np.ptp(problem.bounds, axis=1))
    tolerance = as_eps(eps, finite_values(problem, b.points).shape[1], columns=problem.objective_names)

    # q is measured in units in which the set is 1 wide, and each objective varies by 1 across it.
    spread = (np.ptp(finite_values(problem, X), axis=0) if len(X) else 0) + tolerance
    unit = extent / np.where(spread > 0, spread, 1)[:, None]
    flat = _zeros_of_q(problem, b.points, unit, extent, tolerance)
    return Assumptions(_outside_closure(weak, shape, extent), edge_points(problem, b.shape), flat)


def _zeros_of_q(
    problem: Problem, B: FloatArray, unit: FloatArray, extent: FloatArray, eps: FloatArray
) -> FloatArray:
    """Return points of B where q = 0. On a curve one may lie between the samples, so the best is polished."""

    def length_of_q(x: FloatArray) -> float:
        if not problem.is_feasible(x)[0]:
            return HUGE
        return float(np.linalg.norm(ascent_direction(problem.gradients(x) * unit)))

    q = np.array([length_of_q(x) for x in B])
    if problem.n_var == 1 or not len(B) or q.min() < _ZERO_Q:
        return B[q < _ZERO_Q]
    start = B[q.argmin()]
    options = {"initial_simplex": start + _SAME_POINT * extent * np.eye(3, 2)}
    found: FloatArray = scipy.optimize.minimize(length_of_q, start, method="Nelder-Mead", options=options).x
    if length_of_q(found) >= _ZERO_Q:
        return B[:0]
    change = np.abs(problem.evaluate(found) - problem.evaluate(start))
    return found[None] if (change <= _SAME_POINT * eps).all() else B[:0]


def _outside_closure(weak: Shape, shape: Shape, extent: FloatArray) -> FloatArray:
    """Return points of the set `weak` that lie outside the closure of `shape`, whose size is `extent`."""
    X = sample_points(weak, _POINTS_PER_INTERVAL)
    if isinstance(shape, IntervalSet):
        return np.unique(X[~shape.closure().contains(X)], axis=0)
    closure = shapely.transform(shape.geometry, lambda X: X / extent)
    shapely.prepare(closure)
    return X.compress(~shapely.dwithin(closure, shapely.points(X / extent), _SAME_POINT), axis=0)


def _list_points(X: FloatArray) -> str:
    """Format the first, the middle and the last row of X."""
    shown = X[np.unique(np.linspace(0, len(X) - 1, _MAX_LISTED).astype(int))]
    return "x = " + ", ".join(map(format_vector, shown)) + ", …" * (len(X) > _MAX_LISTED)
