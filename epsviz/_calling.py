"""Evaluate a user's function, written for one point, at many points.

Most such functions also work when each x[i] is a whole column, which is far quicker, but some fail
(`math.sin`) or silently compute something else (`np.sum(x**2)`). So unless the user has said which it is,
every vectorised call is checked against pointwise calls on a few of its rows. After one disagreement, all
calls are pointwise.
"""

import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np

from . import _formulas
from ._forms import Function, evaluate_pymoo, match_arguments, required_arguments
from ._limits import limits
from ._old_pickles import resolve_old_names
from ._pickling import State
from ._utils import progress
from ._utils.aliases import BoolArray, FloatArray, UserInput

__getattr__ = resolve_old_names(__name__)

_FIRST_CHECK = 12  # rows that are checked, until a larger batch has passed
_LATER_CHECK = 3  # rows that are checked after that, to keep the extra calls few
_FIRST_RTOL = 1e-13  # a few hundred units in the last place
_LATER_RTOL = 1e-9  # looser, since the solvers seek out the points where a function magnifies rounding
_GOLDEN_RATIO = 0.6180339887498949  # its multiples modulo 1 pick rows that do not line up with any grid
_DOMAIN_ERRORS = "math domain", "expected a positive"  # from `math`; the text varies by Python version


@dataclass(eq=False)
class UserFunction:
    """`function(x)` or `function(x₁, x₂, …)`, which returns a number or a flat sequence of numbers.

    The names of the fields are part of the pickle format.
    """

    function: Function
    role: str
    """What error messages call it: "objectives" or "constraints"."""
    bounds: FloatArray
    vectorized: bool | None
    argument_order: list[int] | None
    """For each argument, the index of the variable that it is named after. None if they go by position."""
    unpacks: bool
    """Whether each variable is an argument of its own."""
    n_checked: int = _FIRST_CHECK
    """How many rows of the next vectorised call to check."""
    typical_size: FloatArray | None = None
    """The median size of each value in the first check."""
    n_values: int | None = None
    """How many values the function returns, once that is known."""

    def to_plain(self) -> State:
        """Return the fields for a pickle. A function of epsviz's own is replaced by a description."""
        if isinstance(self.function, partial) and self.function.func is evaluate_pymoo:
            return vars(self) | {"function": ("pymoo", *self.function.args)}
        if getattr(self.function, "__module__", None) == _formulas.__name__:
            return vars(self) | {"function": ("built-in", self.function.__name__)}
        return dict(vars(self))

    @classmethod
    def from_plain(cls, data: State) -> Self:
        """Rebuild a function from the result of `to_plain`."""
        function = data["function"]
        if type(function) is tuple:
            kind, *details = function
            function = partial(evaluate_pymoo, *details) if kind == "pymoo" else getattr(_formulas, *details)
        return cls(**data | {"function": function})

    def __call__(self, X: FloatArray, allowed: Callable[[FloatArray], BoolArray]) -> FloatArray:
        """Return the values at the rows of X, one row each.

        Where the function is undefined at an isolated point, return its limit through `allowed` points.
        """
        if not len(X):
            return np.empty((0, self.n_values or 0))
        with np.errstate(invalid="ignore", divide="ignore"):
            values = self._evaluate(X)
            if np.isnan(values.min()):
                rows = np.flatnonzero(np.isnan(values).any(axis=1))
                estimates = limits(self._evaluate, X[rows], self.bounds, allowed)
                for row, found in zip(rows.tolist(), estimates, strict=True):
                    if found is None:
                        raise self._undefined_error(X, row, values[row])
                    if len(found) > values.shape[1]:  # if every row was undefined, there is one column of NaN
                        values = np.tile(values, len(found))
                    values[row] = found
        return values

    def _evaluate(self, X: FloatArray) -> FloatArray:
        """Evaluate the rows of X, with NaN where the function is undefined."""
        values = self._evaluate_vectorized(X) if self.vectorized else self._try_vectorized(X)
        if values is None:
            return self._evaluate_pointwise(X, range(len(X)))
        self.n_values = values.shape[1]
        progress.count(len(X))
        return values

    def _evaluate_pointwise(self, X: FloatArray, rows: Iterable[int]) -> FloatArray:
        """Evaluate the given rows one at a time, with NaN where the function is undefined."""
        found: list[FloatArray | None] = []
        for row in rows:
            try:
                found.append(self._evaluate_row(X, row))
            except (ZeroDivisionError, ValueError) as error:
                if not _means_undefined(error):
                    raise
                found.append(None)
            progress.count(1)
        undefined = np.full(self.n_values or 1, np.nan)
        return np.array([undefined if values is None else values for values in found])

    def _undefined_error(self, X: FloatArray, row: int, values: FloatArray) -> Exception:
        """Return the error that the function raises at a row, or else one that reports its NaN."""
        if not self.vectorized:
            try:
                self._evaluate_row(X, row)
            except (ZeroDivisionError, ValueError) as error:
                return error
        return ValueError(
            f"{self.role} returned NaN as value {np.isnan(values).argmax()} at {_describe_point(X, row)} "
            "and around it; narrow the bounds, add a constraint, or return inf there"
        )

    def _call(self, x: FloatArray) -> UserInput:
        """Call the function on one point, or on whole columns, in the form that it takes.

        With one variable the signature does not tell `x[0]**2` from `x**2`, so both forms are tried, and
        the one that works is remembered.
        """
        if self.argument_order:
            return self.function(*x[self.argument_order])
        if len(x) > 1:
            return self.function(*x.copy()) if self.unpacks else self.function(x.copy())
        preferred, fallback = (x[0], x) if self.unpacks else (x, x[0])
        try:
            return self.function(preferred.copy())
        except (TypeError, ValueError, IndexError) as error:
            if _means_undefined(error):
                raise
            try:
                result = self.function(fallback.copy())
            except (TypeError, IndexError):
                raise error from None
        self.unpacks = not self.unpacks
        return result

    def _try_vectorized(self, X: FloatArray) -> FloatArray | None:
        """Return the result of a vectorised call if it agrees with pointwise calls, or else None."""
        if self.vectorized is False or len(X) == 1:
            return None
        scattered = (np.arange(self.n_checked) * _GOLDEN_RATIO % 1 * len(X)).astype(int)
        rows = list(range(len(X))) if len(X) <= self.n_checked else scattered.tolist()
        expected = self._evaluate_pointwise(X, rows)
        try:
            with warnings.catch_warnings(action="ignore"):
                values = self._evaluate_vectorized(X)
            atol = self._rounding_tolerance(expected)
            agree = np.isclose(values[rows], expected, rtol=0, atol=atol) | np.isnan(expected)
            if values.shape[1] == expected.shape[1] and agree.all():
                self.n_checked = _LATER_CHECK if len(X) > self.n_checked else self.n_checked
                return values
        except Exception:  # any failure only shows that the function wants one point at a time
            pass
        self.vectorized = False
        return None

    def _rounding_tolerance(self, expected: FloatArray) -> FloatArray:
        """Return how far vectorised and pointwise values may differ by rounding alone.

        Near a zero, a value is a small difference of large terms, so its typical size counts too.
        """
        sizes = np.where(np.isfinite(expected), np.abs(expected), 0)
        if self.typical_size is None:
            self.typical_size = np.median(sizes, axis=0)
        rtol = _FIRST_RTOL if self.n_checked == _FIRST_CHECK else _LATER_RTOL
        return np.asarray(rtol * np.maximum(sizes.max(axis=0), self.typical_size))

    def _evaluate_vectorized(self, X: FloatArray) -> FloatArray:
        """Evaluate all rows in one call. The function may return a constant in place of a column."""
        result = self._call(X.T)
        if not isinstance(result, list | tuple):
            result = np.atleast_2d(result)
        values = np.empty((len(X), len(result)))
        has_usual_length = self.n_values in (None, len(result))
        for i, column in enumerate(result):
            if np.shape(column) not in ((), (len(X),), (1, len(X))) or not has_usual_length:
                raise ValueError(
                    f"{self.role} returned shape {np.shape(column)} as value {i} of {len(result)} for "
                    f"{len(X)} points; return one row per value, or leave vectorized unset"
                )
            np.copyto(values[:, i], np.ravel(column))
        return values

    def _evaluate_row(self, X: FloatArray, row: int) -> FloatArray:
        """Evaluate one row, and name the point in any error."""
        try:
            result = self._call(X[row])
        except IndexError as error:
            raise ValueError(
                f"{self.role} failed at {_describe_point(X, row)}: {error}; "
                "x counts from 0, and bounds needs one (low, high) pair for each variable"
            ) from error
        except Exception as error:
            error.add_note(f"raised by {self.role} at {_describe_point(X, row)}")
            raise
        values = _flatten(result)
        if values is None or self.n_values not in (None, len(values)):
            wanted = "a number or a tuple of numbers"
            if self.n_values:
                wanted = f"{self.n_values} numbers, as elsewhere"
            raise ValueError(f"{self.role} returned {result!r} at {_describe_point(X, row)}; return {wanted}")
        self.n_values = len(values)
        return values


def wrap_function(
    function: Function, role: str, bounds: FloatArray, vectorized: bool | None, names: Sequence[str] | None
) -> UserFunction:
    """Find from its signature how a function takes the variables, which may have `names`."""
    if not callable(function):
        raise TypeError(f"{role} is a {type(function).__name__}; give a function of one point x")
    arguments, order = required_arguments(function), match_arguments(function, names)
    if not order and len(arguments) not in (0, 1, len(bounds)):
        raise ValueError(
            f"{role} takes {len(arguments)} arguments, ({', '.join(arguments)}), and bounds has "
            f"{len(bounds)} (low, high) pairs; give one argument for each variable, or one for them all"
        )
    return UserFunction(function, role, bounds, vectorized, order, unpacks=len(arguments) > 1)


def _describe_point(X: FloatArray, row: int) -> str:
    return f"x = {X[row].tolist()} (row {row})"


def _means_undefined(error: Exception) -> bool:
    """Tell whether Python raised an error where numpy would return NaN."""
    return isinstance(error, ZeroDivisionError) or str(error).startswith(_DOMAIN_ERRORS)


def _flatten(result: UserInput) -> FloatArray | None:
    """Return one point's values as a flat array, or None if they are not numbers.

    Arrays of length 1 count as numbers, since with one variable `(x**2, x + 1)` returns those.
    """
    try:
        values = np.asarray(result)
    except ValueError:
        if any(np.size(part) != 1 for part in result):
            return None
        values = np.hstack(result)
    # True and False are refused: as a constraint, "x >= 1" would mean the opposite of what it says.
    if values.dtype.kind not in "iuf" or not values.size or values.shape[1:] not in ((), (1,)):
        return None
    return values.astype(np.float64).ravel()
