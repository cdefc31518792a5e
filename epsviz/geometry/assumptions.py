"""Whether the assumptions of Lemma 3.6 and Theorem 3.10 appear to hold."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.optimize import minimize

from .._utils.aliases import FloatArray
from .._utils.validation import as_eps
from ..descent import ascent_direction
from ..problem import Problem
from ._base.diagnostics import written
from ._base.values import HUGE, finite_values
from .intervals import IntervalSet
from .sets import Shape, approximate_set, edge_points, formula_sets, set_b

_APART = 0.005  # of a set's extent: a point of the plane this far from an outline is not on it
_FLAT = 1e-3  # of F's mean slope across the set: a shorter q is 0, but for the error of its place
_SHOWN = 3  # places in a sentence


@dataclass(frozen=True, repr=False)
class Assumptions:
    """Where (A2) and (A3) fail. Each array has one point a row, and is empty if no such point was found."""

    ghosts: FloatArray
    """Against (A2): −ε weak Pareto points outside the closure of P_{Q,ε}."""
    on_edge: FloatArray
    """Against (A3): points of B on the edge of Q."""
    flat: FloatArray
    """Against (A3): points of B at which q = 0."""

    @property
    def a2(self) -> bool:
        """Whether (A2) appears to hold."""
        return not len(self.ghosts)

    @property
    def a3(self) -> bool:
        """Whether (A3) appears to hold."""
        return not len(self.on_edge) and not len(self.flat)

    def __repr__(self) -> str:
        return "\n".join(f"{name} {finding}" for name, finding in findings(self).items())


def findings(report: Assumptions) -> dict[str, str]:
    """Say for each assumption whether it holds, or where it fails."""
    ghosts = f"fails: −ε weak Pareto points lie outside the set's closure, at {_listed(report.ghosts)}."
    faults = [f"B reaches the edge of Q at {_listed(report.on_edge)}"] * bool(len(report.on_edge))
    faults += [f"q = 0 on B at {_listed(report.flat)}"] * bool(len(report.flat))
    holds = "appears to hold."
    return {
        "(A2)": holds if report.a2 else ghosts,
        "(A3)": holds if report.a3 else f"fails: {'; '.join(faults)}.",
    }


def assumptions(problem: Problem, eps: ArrayLike) -> Assumptions:
    """Look for points at which (A2) or (A3) fails. Finding none is evidence, not proof.

    >>> from epsviz.problems import quartic
    >>> assumptions(quartic(), 27)
    (A2) appears to hold.
    (A3) fails: q = 0 on B at x = -1.
    """
    shape, b = approximate_set(problem, eps), set_b(problem, eps)
    weak = formula_sets(problem, eps).closure
    X = _outline_points(shape)
    X = X[problem.is_feasible(X)]
    extent = np.ptp(X, axis=0) if len(X) else np.zeros(problem.n_var)
    extent = np.where(extent > 0, extent, np.ptp(problem.bounds, axis=1))
    tolerance = as_eps(eps, finite_values(problem, b.points).shape[1], columns=problem.objective_names)

    # q is measured in units in which the set is 1 wide, and each objective varies by 1 across it.
    spread = (np.ptp(finite_values(problem, X), axis=0) if len(X) else 0) + tolerance
    unit = extent / np.where(spread > 0, spread, 1)[:, None]
    flat = _flat_points(problem, b.points, unit, extent, tolerance)
    return Assumptions(_ghosts(weak, shape, extent), edge_points(problem, b.shape), flat)


def _flat_points(
    problem: Problem, B: FloatArray, unit: FloatArray, extent: FloatArray, eps: FloatArray
) -> FloatArray:
    """Find where q = 0 on B. On a curve that may be between the given points, so the best is polished."""

    def length_of_q(x: FloatArray) -> float:
        if not problem.is_feasible(x)[0]:
            return HUGE
        return float(np.linalg.norm(ascent_direction(problem.gradients(x) * unit)))

    q = np.array([length_of_q(x) for x in B])
    if problem.n_var == 1 or not len(B) or q.min() < _FLAT:
        return B[q < _FLAT]
    start = B[q.argmin()]
    simplex = start + _APART * extent * np.eye(3, 2)
    found = minimize(length_of_q, start, method="Nelder-Mead", options={"initial_simplex": simplex}).x
    if length_of_q(found) >= _FLAT:
        return B[:0]
    change = np.abs(problem.evaluate(found) - problem.evaluate(start))
    return found[None] if (change <= _APART * eps).all() else B[:0]


def _outline_points(shape: Shape) -> FloatArray:
    if isinstance(shape, IntervalSet):
        return np.array([np.linspace(part.lo, part.hi, 3) for part in shape.components]).reshape(-1, 1)
    return shapely.get_coordinates(shape.geometry)


def _ghosts(weak: Shape, shape: Shape, extent: FloatArray) -> FloatArray:
    X = _outline_points(weak)
    if isinstance(shape, IntervalSet):
        return np.unique(X[~shape.closure().contains(X)], axis=0)
    closure = shapely.transform(shape.geometry, lambda X: X / extent)
    shapely.prepare(closure)
    return X[~shapely.dwithin(closure, shapely.points(X / extent), _APART)]


def _listed(X: FloatArray) -> str:
    shown = X[np.unique(np.linspace(0, len(X) - 1, _SHOWN).astype(int))] if len(X) else X
    return "x = " + ", ".join(map(written, shown)) + ", …" * (len(X) > _SHOWN)
