"""Call a function that was written for one point on many points, quickly where that is safe."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ._checks import Floats

_FIRST_PROBE, _LATER_PROBE = 12, 3
_ROUNDING = 1e-13  # a few hundred units in the last place
_GOLDEN = 0.6180339887498949  # its multiples pick rows that no grid lines up with


class PointFunction:
    """Wrap `function(x)`, which returns a number or a flat sequence of numbers.

    With `vectorized=None`, every call on whole columns is compared with point-by-point calls on a
    few of its rows. After one disagreement, all calls go point by point.
    """

    def __init__(self, function: Callable[[Any], Any], name: str, vectorized: bool | None) -> None:
        if not callable(function):
            raise TypeError(f"{name} is a {type(function).__name__}; give a function of one point x")
        self._function, self._name, self._vectorized = function, name, vectorized
        self._probe = _FIRST_PROBE
        self._usual: Floats | None = None  # the size of each value in the first probe
        self.width: int | None = None

    def __call__(self, X: Floats) -> Floats:
        if not len(X):
            return np.empty((0, self.width or 0))
        values = self._by_columns(X) if self._vectorized else self._by_probed_columns(X)
        if values is None:
            values = np.array([self._at(X, row) for row in range(len(X))])
        if np.isnan(values.min()):
            row, column = np.argwhere(np.isnan(values))[0]
            raise ValueError(
                f"{self._name} returned NaN as value {column} at x = {X[row].tolist()} (row {row}); "
                "narrow the bounds, add a constraint, or return inf there"
            )
        self.width = values.shape[1]
        return values

    def _by_probed_columns(self, X: Floats) -> Floats | None:
        if self._vectorized is False or len(X) == 1:
            return None
        spread = (np.arange(self._probe) * _GOLDEN % 1 * len(X)).astype(int)
        rows = list(range(len(X))) if len(X) <= self._probe else spread.tolist()
        expected = np.array([self._at(X, row) for row in rows])
        try:
            with warnings.catch_warnings(action="ignore"):
                values = self._by_columns(X)
            noise = self._noise(expected)
            with np.errstate(invalid="ignore"):
                agree = (values[rows] == expected) | (np.abs(values[rows] - expected) <= noise)
            if values.shape[1] == expected.shape[1] and agree.all():
                self._probe = _LATER_PROBE if len(X) > self._probe else self._probe
                return values
        except Exception:  # any failure only shows that the function wants one point at a time
            pass
        self._vectorized = False
        return None

    def _noise(self, expected: Floats) -> Floats:
        """Say how far vector and scalar arithmetic may differ by rounding alone.

        Near its zero a value is a small difference of large terms, so its usual size counts too.
        """
        sizes = np.where(np.isfinite(expected), np.abs(expected), 0)
        if self._usual is None:
            self._usual = np.median(sizes, axis=0)
        return _ROUNDING * np.maximum(sizes.max(axis=0), self._usual)

    def _by_columns(self, X: Floats) -> Floats:
        result = self._function(X.T.copy())
        if not isinstance(result, list | tuple):
            result = np.atleast_2d(result)
        values = np.empty((len(X), len(result)))
        for i, column in enumerate(result):
            if np.shape(column) not in ((), (len(X),)) or self.width not in (None, len(result)):
                raise ValueError(
                    f"{self._name} returned shape {np.shape(column)} as value {i} of {len(result)} for "
                    f"{len(X)} points; return one row per value, or leave vectorized unset"
                )
            np.copyto(values[:, i], column)
        return values

    def _at(self, X: Floats, row: int) -> Floats:
        try:
            result = self._function(X[row].copy())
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


def _flatten(result: Any) -> Floats | None:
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
