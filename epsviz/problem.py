"""A multi-objective problem: minimise F(x) over the compact set Q."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from . import _forms
from ._calling import UserFunction, wrap_function
from ._forms import Function
from ._old_pickles import upgrade_function
from ._pickling import State, with_version, without_version
from ._utils.aliases import BoolArray, BoundsLike, FloatArray, UserInput
from ._utils.validation import as_numbers

Functions = Function | Sequence[Function] | Mapping[str, Function]
"""One function, a list of them, or a dict of them by name."""

_GRADIENT_BLOCK = 128  # variables that are shifted in one call: all at once would take memory of order n²


class Problem:
    """A multi-objective problem: minimise F(x) over Q, a box that constraints may cut down.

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
        Whether the functions also work when each x[i] is a whole column of values. By default this is
        found out, at the cost of a few extra calls. Pass False for a costly or noisy function.
    variable_names, objective_names
        What pictures and readouts call them.

    Raises
    ------
    ValueError
        If the bounds are not finite with low < high, or do not fit the functions' arguments or the names.
    TypeError
        If an objective or a constraint is not callable.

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
        bounds: BoundsLike,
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
        constraint_functions = [] if constraints is None else _forms.as_functions(constraints)
        arguments = max(map(_forms.required_arguments, functions), key=len)
        self._bounds = _forms.as_bounds(bounds, max(len(arguments), 1))
        if variable_names is None:
            variable_names = _forms.implied_variable_names(bounds, arguments, self.n_var)
        if objective_names is None and isinstance(objectives, Mapping):
            objective_names = objectives
        self.name = str(name)
        self.variable_names = _forms.as_names(variable_names, "variable_names", self.n_var)
        self.objective_names = _forms.as_names(objective_names, "objective_names")

        wrap = partial(wrap_function, bounds=self.bounds, vectorized=vectorized, names=self.variable_names)
        self._objectives = [wrap(function, "objectives") for function in functions]
        self._constraints = [wrap(function, "constraints") for function in constraint_functions]

    @classmethod
    def from_pymoo(cls, pymoo_problem: UserInput) -> Self:
        """Wrap a problem of pymoo.

        Parameters
        ----------
        pymoo_problem
            An instance of `pymoo.core.problem.Problem`, such as `get_problem("tnk")`.

        Returns
        -------
        Problem
            The same objectives, bounds and inequality constraints.

        Raises
        ------
        ValueError
            If it has equality constraints, variables that are not real, or no bounds.
        """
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
        """Evaluate the objectives. Where one is undefined at an isolated point, its limit is taken.

        Parameters
        ----------
        X
            An (N, n) array with a point in each row. A flat list is one point, or N points if n = 1.

        Returns
        -------
        numpy.ndarray
            The (N, k) array of the values F(x).

        Raises
        ------
        ValueError
            If X has the wrong shape, or an objective returns NaN or something other than numbers.
        """
        X = self._as_points(X)
        parts = [objective(X, self.is_feasible) for objective in self._objectives]
        F = parts[0] if len(parts) == 1 else np.hstack(parts)
        if self.objective_names and len(X):
            _forms.as_names(self.objective_names, "objective_names", F.shape[1])
        return F

    def is_feasible(self, X: ArrayLike) -> BoolArray:
        """Mark the points that lie in Q: inside the box, with every constraint ≤ 0.

        Parameters
        ----------
        X
            An (N, n) array with a point in each row. A flat list is one point, or N points if n = 1.

        Returns
        -------
        numpy.ndarray
            One bool for each point.
        """
        return self._satisfies(len(self._constraints), self._as_points(X))

    def gradients(self, x: ArrayLike, step: float = 1e-6) -> FloatArray:
        """Estimate the gradients at one point by central differences, or one-sided ones at the edge of Q.

        Parameters
        ----------
        x
            The point.
        step
            The step of the differences, as a fraction of each variable's range.

        Returns
        -------
        numpy.ndarray
            A (k, n) array with the gradient of one objective in each row.
        """
        x = self._as_points(x)
        if len(x) != 1:
            raise ValueError(f"x holds {len(x)} points; give one")
        steps = step * np.ptp(self._bounds, axis=1)
        blocks = []
        for first in range(0, self.n_var, _GRADIENT_BLOCK):
            shifts = steps * np.eye(min(_GRADIENT_BLOCK, self.n_var - first), self.n_var, first)
            ends = np.vstack([x + shifts, x - shifts])
            usable = self.is_feasible(ends).reshape(2, -1)
            usable |= ~usable.any(axis=0)  # along a tangent to the edge of Q there is no other choice
            ends = np.where(usable.reshape(-1, 1), ends, x)
            ahead, behind = np.split(ends, 2)
            F_ahead, F_behind = np.split(self.evaluate(ends), 2)
            blocks.append((F_ahead - F_behind).T / np.diag(ahead - behind, first))
        return np.hstack(blocks)

    def __repr__(self) -> str:
        return f"<Problem {self.name or 'F'} on {self._bounds.tolist()}>"

    def __getstate__(self) -> State:
        state = dict(vars(self))
        state.pop("_solution_cache", None)  # that of `geometry`, which takes megabytes and can be rebuilt
        for key in "_objectives", "_constraints":
            state[key] = [function.to_plain() for function in state[key]]
        return with_version(state)

    def __setstate__(self, state: State) -> None:
        state = without_version(state)
        for key in "_objectives", "_constraints":
            state[key] = [UserFunction.from_plain(upgrade_function(function)) for function in state[key]]
        vars(self).update(state)
        self._bounds.flags.writeable = False

    def _satisfies(self, count: int, X: FloatArray) -> BoolArray:
        """Mark the rows in the box that satisfy the first `count` constraints.

        A constraint is evaluated only where the earlier ones hold, since it may be undefined elsewhere.
        """
        columns = np.ascontiguousarray(X.T)  # long columns compare far quicker than short rows
        low, high = self._bounds[:, :1], self._bounds[:, 1:]
        feasible = np.asarray(((low <= columns) & (columns <= high)).all(axis=0))
        for i, constraint in enumerate(self._constraints[:count]):
            values = constraint(X.compress(feasible, axis=0), partial(self._satisfies, i))
            feasible[feasible] = (np.ascontiguousarray(values.T) <= 0).all(axis=0)
        return feasible

    def _as_points(self, X: ArrayLike) -> FloatArray:
        points = as_numbers(X, "X")
        if points.ndim < 2 and (self.n_var == 1 or points.size in (0, self.n_var)):
            return points.reshape(-1, self.n_var)
        if points.ndim != 2 or points.shape[1] != self.n_var:
            raise ValueError(f"X has shape {points.shape}; give one point a row, each of length {self.n_var}")
        return points


def violation(problem: Problem, X: FloatArray) -> FloatArray:
    """Return the constraint violation of rows in the box: 0 in Q, and elsewhere falling towards Q.

    It is the number of constraints after the first violated one, plus that one's value mapped into (0, ½].
    """
    result, rows = np.zeros(len(X)), np.arange(len(X))
    for i, constraint in enumerate(problem._constraints):
        worst = constraint(X[rows], partial(problem._satisfies, i)).max(axis=1, initial=0)
        fails = worst > 0
        result[rows[fails]] = len(problem._constraints) - 1 - i + np.arctan(worst[fails]) / np.pi
        rows = rows[~fails]
    return result


def as_problem(problem: object) -> Problem:
    """Return the argument if it is a Problem, or else raise a TypeError that says how to make one."""
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem is a {type(problem).__name__}; give an epsviz.Problem, such as "
            "Problem(objectives, bounds), problems.tanaka() or Problem.from_pymoo(...)"
        )
    return problem
