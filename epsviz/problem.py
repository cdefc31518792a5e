"""A multi-objective problem: minimise F(x) over the compact set Q."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _forms
from ._calling import PointFunction
from ._forms import Function
from ._utils.aliases import BoolArray, FloatArray
from ._utils.validation import as_numbers

Functions = Function | Sequence[Function] | Mapping[str, Function]


class Problem:
    """The problem (MOP) on Q, a box cut by constraints.

    Parameters
    ----------
    objectives
        A function that returns (f₁, …, f_k), or a number for k = 1, or a list of functions, or a dict
        of them by name. All are minimised. A function takes one point x, or one argument for each variable.
        Arguments that are named after the variables are matched by name.
    bounds
        One (low, high) pair for each variable, in a list or in a dict by name, or `scipy.optimize.Bounds`.
        A lone pair serves every argument of the function.
    constraints
        A function of x that returns one value or several, or a list of such functions. A point is
        feasible where every value is ≤ 0.
    name
        What pictures call the problem.
    vectorized
        Whether the functions also work when each x[i] is a whole column of values. By default a
        probe finds out, at the cost of a few extra calls. Pass False for a costly or noisy function.
    variable_names, objective_names
        What pictures and readouts call them.

    Examples
    --------
    >>> p = Problem(lambda x: ((x[0] - 1) ** 2, (x[0] + 1) ** 2), bounds=[(-3, 3)])
    >>> p.evaluate([[-2], [2]])
    array([[9., 1.],
           [1., 9.]])
    >>> Problem({"area": lambda a, b: a * b, "rim": lambda a, b: 2 * (a + b)}, (1, 5)).evaluate([2, 3])
    array([[ 6., 10.]])
    """

    def __init__(
        self,
        objectives: Functions,
        bounds: Any,
        constraints: Functions | None = None,
        *,
        name: str = "",
        vectorized: bool | None = None,
        variable_names: Iterable[str] | None = None,
        objective_names: Iterable[str] | None = None,
    ) -> None:
        functions = _forms.as_functions(objectives)
        if not functions:
            raise ValueError("objectives is empty; give a function, or a list of them")
        limits = [] if constraints is None else _forms.as_functions(constraints)
        arguments = max(map(_forms.parameters, functions), key=len)
        self._bounds = _forms.as_bounds(bounds, max(len(arguments), 1))
        if variable_names is None:
            variable_names = _forms.implied_variable_names(bounds, arguments, self.n_var)
        if objective_names is None and isinstance(objectives, Mapping):
            objective_names = objectives
        self.name = str(name)
        self.variable_names = _forms.as_names(variable_names, "variable_names", self.n_var)
        self.objective_names = _forms.as_names(objective_names, "objective_names")

        wrap = partial(PointFunction, box=self._bounds, vectorized=vectorized, variables=self.variable_names)
        self._objectives = [wrap(function, "objectives") for function in functions]
        self._constraints = [wrap(function, "constraints") for function in limits]

    @classmethod
    def from_pymoo(cls, pymoo_problem: Any) -> "Problem":
        """Wrap a pymoo problem with real variables, finite bounds and any inequality constraints."""
        return cls(*_forms.pymoo_parts(pymoo_problem), name=pymoo_problem.name(), vectorized=True)

    @property
    def bounds(self) -> FloatArray:
        """The box, as a read-only array with one (low, high) row for each variable."""
        return self._bounds

    @property
    def n_var(self) -> int:
        """The number of variables, the paper's n."""
        return len(self._bounds)

    def evaluate(self, X: ArrayLike) -> FloatArray:
        """Give F at each row of X, as an (N, k) array."""
        X = self._points(X)
        parts = [objective(X, self.is_feasible) for objective in self._objectives]
        F = parts[0] if len(parts) == 1 else np.hstack(parts)
        if self.objective_names and len(X):
            _forms.as_names(self.objective_names, "objective_names", F.shape[1])
        return F

    def is_feasible(self, X: ArrayLike) -> BoolArray:
        """Mark the rows of X that lie in Q: inside the box, with every constraint ≤ 0."""
        return self._meets(len(self._constraints), self._points(X))

    def gradients(self, x: ArrayLike, step: float = 1e-6) -> FloatArray:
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

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the surveys, which are megabytes and can be made again."""
        return {name: value for name, value in vars(self).items() if name != "_records"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._bounds.flags.writeable = False

    def _meets(self, count: int, X: FloatArray) -> BoolArray:
        """Test the box and the first `count` constraints. Each sees only points that the earlier allow."""
        columns = np.ascontiguousarray(X.T)  # long columns compare far quicker than short rows
        low, high = self._bounds[:, :1], self._bounds[:, 1:]
        feasible = np.asarray(((low <= columns) & (columns <= high)).all(axis=0))
        for i, constraint in enumerate(self._constraints[:count]):
            values = constraint(X.compress(feasible, axis=0), partial(self._meets, i))
            feasible[feasible] = (np.ascontiguousarray(values.T) <= 0).all(axis=0)
        return feasible

    def _points(self, X: ArrayLike) -> FloatArray:
        points = as_numbers(X, "X")
        if points.ndim < 2 and (self.n_var == 1 or points.size in (0, self.n_var)):
            return points.reshape(-1, self.n_var)
        if points.ndim != 2 or points.shape[1] != self.n_var:
            raise ValueError(f"X has shape {points.shape}; give one point a row, each of length {self.n_var}")
        return points


def violation(problem: Problem, X: FloatArray) -> FloatArray:
    """Give 0 for the rows in Q, and for others in the box a positive number that falls towards Q.

    It counts the constraints after the first that fails, plus that one's value, squeezed into (0, 1).
    """
    result, rows = np.zeros(len(X)), np.arange(len(X))
    for i, constraint in enumerate(problem._constraints):
        worst = constraint(X[rows], partial(problem._meets, i)).max(axis=1, initial=0)
        fails = worst > 0
        result[rows[fails]] = len(problem._constraints) - 1 - i + np.arctan(worst[fails]) / np.pi
        rows = rows[~fails]
    return result


def as_problem(problem: Any) -> Problem:
    """Refuse anything but a Problem, and say how to make one."""
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem is a {type(problem).__name__}; give an epsviz.Problem, such as "
            "Problem(objectives, bounds), problems.tanaka() or Problem.from_pymoo(...)"
        )
    return problem
