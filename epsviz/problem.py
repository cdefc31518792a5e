"""A multi-objective problem: minimise F(x) over the compact set Q."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._calling import PointFunction
from ._checks import Floats, Mask, as_numbers, as_table

Function = Callable[[Any], Any]


class Problem:
    """The problem (MOP) on Q, a box cut by constraints.

    Parameters
    ----------
    objectives
        A function of one point x that returns (f₁, …, f_k), or a number for k = 1. All are minimised.
    bounds
        One (low, high) pair for each variable.
    constraints
        A function of x that returns one value or several, or a list of such functions. A point is
        feasible where every value is ≤ 0.
    name
        What pictures call the problem.
    vectorized
        Whether the functions also work when each x[i] is a whole column of values. By default a
        probe finds out, at the cost of a few extra calls. Pass False for a costly or noisy function.

    Examples
    --------
    >>> p = Problem(lambda x: ((x[0] - 1) ** 2, (x[0] + 1) ** 2), bounds=[(-3, 3)])
    >>> p.evaluate([[-2], [2]])
    array([[9., 1.],
           [1., 9.]])
    """

    def __init__(
        self,
        objectives: Function,
        bounds: ArrayLike,
        constraints: Function | Sequence[Function] | None = None,
        *,
        name: str = "",
        vectorized: bool | None = None,
    ) -> None:
        self.name = str(name)
        self._bounds = _as_bounds(bounds)
        self._objectives = PointFunction(objectives, "objectives", vectorized)
        listed: Any = [] if constraints is None else constraints
        listed = listed if isinstance(listed, list | tuple) else [listed]
        self._constraints = [PointFunction(c, "constraints", vectorized) for c in listed]

    @classmethod
    def from_pymoo(cls, pymoo_problem: Any) -> "Problem":
        """Wrap a pymoo problem with real variables, finite bounds and any inequality constraints."""
        source = pymoo_problem
        if not all(hasattr(source, name) for name in ("evaluate", "xl", "xu", "n_ieq_constr")):
            raise TypeError(f"pymoo_problem is {source!r}; give an instance, such as get_problem('tnk')")
        if source.n_eq_constr:
            raise ValueError(
                "pymoo_problem has equality constraints, which no random point meets; "
                "write each h(x) = 0 as |h(x)| − tolerance ≤ 0"
            )
        if getattr(source, "vars", None) is not None or source.vtype not in (None, float):
            raise ValueError(
                "pymoo_problem has integer or mixed variables; feed an Archive from pymoo instead"
            )
        if source.xl is None or source.xu is None:
            raise ValueError("pymoo_problem has no bounds; set its xl and xu")

        def part(key: str) -> Function:
            return lambda x: source.evaluate(x.T, return_values_of=[key]).T

        bounds, constraints = (
            np.column_stack([source.xl, source.xu]),
            part("G") if source.n_ieq_constr else None,
        )
        return cls(part("F"), bounds, constraints, name=source.name(), vectorized=True)

    @property
    def bounds(self) -> Floats:
        """The box, as a read-only array with one (low, high) row for each variable."""
        return self._bounds

    @property
    def n_var(self) -> int:
        """The number of variables, the paper's n."""
        return len(self._bounds)

    def evaluate(self, X: ArrayLike) -> Floats:
        """Give F at each row of X, as an (N, k) array."""
        return self._objectives(self._points(X))

    def is_feasible(self, X: ArrayLike) -> Mask:
        """Mark the rows of X that lie in Q: inside the box, with every constraint ≤ 0."""
        X = self._points(X)
        columns = np.ascontiguousarray(X.T)  # long columns compare far quicker than short rows
        feasible = np.asarray(
            ((self._bounds[:, :1] <= columns) & (columns <= self._bounds[:, 1:])).all(axis=0)
        )
        for constraint in self._constraints:
            feasible[feasible] = (constraint(X[feasible]) <= 0).all(axis=1)
        return feasible

    def gradients(self, x: ArrayLike, step: float = 1e-6) -> Floats:
        """Estimate the (k, n) array of gradients at one point by central differences.

        `step` is a fraction of each variable's range. At the edge of Q the difference is one-sided.
        """
        x = self._points(x)
        if len(x) != 1:
            raise ValueError(f"x holds {len(x)} points; give one")
        shifts = np.diag(step * np.ptp(self._bounds, axis=1))
        ends = np.vstack([x + shifts, x - shifts])
        usable = self.is_feasible(ends).reshape(2, -1)
        usable |= ~usable.any(axis=0)  # along a tangent to the edge of Q there is no other choice
        ends = np.where(usable.reshape(-1, 1), ends, x)
        (ahead, behind), (high, low) = np.split(ends, 2), np.split(self.evaluate(ends), 2)
        return (high - low).T / np.diag(ahead - behind)

    def __repr__(self) -> str:
        return f"<Problem {self.name or 'F'} on {self._bounds.tolist()}>"

    def _points(self, X: ArrayLike) -> Floats:
        points = as_numbers(X, "X")
        if points.ndim < 2 and (self.n_var == 1 or points.size in (0, self.n_var)):
            return points.reshape(-1, self.n_var)
        if points.ndim != 2 or points.shape[1] != self.n_var:
            raise ValueError(f"X has shape {points.shape}; give one point a row, each of length {self.n_var}")
        return points


def as_problem(problem: Any) -> Problem:
    """Refuse anything but a Problem, and say how to make one."""
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem is a {type(problem).__name__}; give an epsviz.Problem, such as "
            "Problem(objectives, bounds), problems.tanaka() or Problem.from_pymoo(...)"
        )
    return problem


def _as_bounds(bounds: ArrayLike) -> Floats:
    box = as_table(bounds, "bounds", finite=True).copy()
    if box.shape[1] != 2 or not len(box):
        raise ValueError(f"bounds is {bounds!r}; give a list with one (low, high) pair for each variable")
    for row, (low, high) in enumerate(box):
        if low >= high:
            raise ValueError(f"bounds, row {row} is ({low:g}, {high:g}); give (low, high) with low < high")
    box.flags.writeable = False
    return box
