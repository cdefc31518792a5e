"""Call a function that was written for one point on many points, quickly where that is safe."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from ._forms import Function, by_name, parameters
from ._limits import limit
from ._utils import progress as _progress
from ._utils.aliases import BoolArray, FloatArray

_FIRST_PROBE, _LATER_PROBE = 12, 3
_ROUNDING = 1e-13  # a few hundred units in the last place
_LATER_ROUNDING = 1e-9  # once a function has passed: searches seek out the places where it magnifies rounding
_GOLDEN = 0.6180339887498949  # its multiples pick rows that no grid lines up with


class PointFunction:
    """Wrap `function(x)` or `function(x₁, x₂, …)`, which returns a number or a flat sequence of numbers.

    With `vectorized=None`, every call on whole columns is compared with point-by-point calls on a
    few of its rows. After one disagreement, all calls go point by point.
    """

    def __init__(
        self,
        function: Function,
        name: str,
        box: FloatArray,
        vectorized: bool | None,
        variables: Sequence[str] | None,
    ) -> None:
        if not callable(function):
            raise TypeError(f"{name} is a {type(function).__name__}; give a function of one point x")
        arguments = parameters(function)
        self._named = by_name(function, variables)
        if not self._named and len(arguments) not in (0, 1, len(box)):
            raise ValueError(
                f"{name} takes {len(arguments)} arguments, ({', '.join(arguments)}), and bounds has "
                f"{len(box)} (low, high) pairs; give one argument for each variable, or one for them all"
            )
        self._function, self._name, self._box, self._vectorized = function, name, box, vectorized
        self._spread = len(arguments) > 1  # whether each variable is an argument of its own
        self._probe = _FIRST_PROBE
        self._usual: FloatArray | None = None  # the size of each value in the first probe
        self.width: int | None = None

    def __call__(self, X: FloatArray, allowed: Callable[[FloatArray], BoolArray]) -> FloatArray:
        """Evaluate the rows of X. To find a limit, the function may be tried at `allowed` points nearby."""
        if not len(X):
            return np.empty((0, self.width or 0))
        with np.errstate(invalid="ignore", divide="ignore"):
            values = self._values(X)
            if np.isnan(values.min()):
                for row in np.flatnonzero(np.isnan(values).any(axis=1)).tolist():
                    found = limit(self._values, X[row], self._box, allowed)
                    if found is None:
                        raise self._undefined(X, row, values[row])
                    values = np.tile(values, len(found) // values.shape[1])  # if no row has told the width
                    values[row] = found
        return values

    def _values(self, X: FloatArray) -> FloatArray:
        """Evaluate the rows of X, with NaN where the function is undefined."""
        values = self._by_columns(X) if self._vectorized else self._by_probed_columns(X)
        if values is None:
            return self._by_points(X, range(len(X)))
        self.width = values.shape[1]
        _progress.count(len(X))
        return values

    def _by_points(self, X: FloatArray, rows: Iterable[int]) -> FloatArray:
        found: list[FloatArray | None] = []
        for row in rows:
            try:
                found.append(self._at(X, row))
            except (ZeroDivisionError, ValueError) as error:
                if not _means_undefined(error):
                    raise
                found.append(None)
            _progress.count(1)
        undefined = np.full(self.width or 1, np.nan)
        return np.array([undefined if values is None else values for values in found])

    def _undefined(self, X: FloatArray, row: int, values: FloatArray) -> Exception:
        """Give the function's own error at a point, or else one for its NaN."""
        if not self._vectorized:
            try:
                self._at(X, row)
            except (ZeroDivisionError, ValueError) as error:
                return error
        return ValueError(
            f"{self._name} returned NaN as value {np.isnan(values).argmax()} at x = {X[row].tolist()} "
            f"(row {row}) and around it; narrow the bounds, add a constraint, or return inf there"
        )

    def _call(self, x: FloatArray) -> Any:
        """Pass a point, or its columns. A lone variable goes as a list of one or, failing that, as itself."""
        if self._named:
            return self._function(*x[self._named])
        if len(x) > 1:
            return self._function(*x.copy()) if self._spread else self._function(x.copy())
        first, second = (x[0], x) if self._spread else (x, x[0])
        try:
            return self._function(first.copy())
        except (TypeError, ValueError, IndexError) as error:
            if _means_undefined(error):
                raise
            try:
                result = self._function(second.copy())
            except (TypeError, IndexError):
                raise error from None
        self._spread = not self._spread
        return result

    def _by_probed_columns(self, X: FloatArray) -> FloatArray | None:
        if self._vectorized is False or len(X) == 1:
            return None
        spread = (np.arange(self._probe) * _GOLDEN % 1 * len(X)).astype(int)
        rows = list(range(len(X))) if len(X) <= self._probe else spread.tolist()
        expected = self._by_points(X, rows)
        try:
            with warnings.catch_warnings(action="ignore"):
                values = self._by_columns(X)
            noise = self._noise(expected)
            agree = np.isclose(values[rows], expected, rtol=0, atol=noise) | np.isnan(expected)
            if values.shape[1] == expected.shape[1] and agree.all():
                self._probe = _LATER_PROBE if len(X) > self._probe else self._probe
                return values
        except Exception:  # any failure only shows that the function wants one point at a time
            pass
        self._vectorized = False
        return None

    def _noise(self, expected: FloatArray) -> FloatArray:
        """Say how far vector and scalar arithmetic may differ by rounding alone.

        Near its zero a value is a small difference of large terms, so its usual size counts too.
        """
        sizes = np.where(np.isfinite(expected), np.abs(expected), 0)
        if self._usual is None:
            self._usual = np.median(sizes, axis=0)
        rounding = _ROUNDING if self._probe == _FIRST_PROBE else _LATER_ROUNDING
        return rounding * np.maximum(sizes.max(axis=0), self._usual)

    def _by_columns(self, X: FloatArray) -> FloatArray:
        result = self._call(X.T)
        if not isinstance(result, list | tuple):
            result = np.atleast_2d(result)
        values = np.empty((len(X), len(result)))
        for i, column in enumerate(result):
            if np.shape(column) not in ((), (len(X),), (1, len(X))) or self.width not in (None, len(result)):
                raise ValueError(
                    f"{self._name} returned shape {np.shape(column)} as value {i} of {len(result)} for "
                    f"{len(X)} points; return one row per value, or leave vectorized unset"
                )
            np.copyto(values[:, i], np.ravel(column))
        return values

    def _at(self, X: FloatArray, row: int) -> FloatArray:
        try:
            result = self._call(X[row])
        except IndexError as error:
            raise ValueError(
                f"{self._name} failed at x = {X[row].tolist()} (row {row}): {error}; "
                "x counts from 0, and bounds needs one (low, high) pair for each variable"
            ) from error
        except Exception as error:
            error.add_note(f"raised by {self._name} at x = {X[row].tolist()} (row {row})")
            raise
        values = _flatten(result)
        if values is None or self.width not in (None, len(values)):
            wanted = f"{self.width} numbers, as elsewhere" if self.width else "a number or a tuple of numbers"
            raise ValueError(
                f"{self._name} returned {result!r} at x = {X[row].tolist()} (row {row}); return {wanted}"
            )
        self.width = len(values)
        return values


def _means_undefined(error: Exception) -> bool:
    """Tell whether an error is Python's way to say NaN. The words of `math` differ between versions."""
    return isinstance(error, ZeroDivisionError) or str(error).startswith(
        ("math domain", "expected a positive")
    )


def _flatten(result: Any) -> FloatArray | None:
    """Read one point's values. With one variable, `(x**2, x + 1)` gives arrays of length 1: those pass."""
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
