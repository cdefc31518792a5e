"""Arithmetic in which 0.7 + 0.1 is 0.8.

A float stands for the shortest decimal that gives it, and comparing floats compares those decimals. So only
sums and products need care. They are worked out in whole numbers, which is exact up to `DIGITS` digits.
"""

from decimal import Decimal
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from .aliases import AnyArray, FloatArray

DIGITS = 15
"""The most significant digits that every decimal keeps on its way through float64."""

_EXACT_POWERS = np.array([float(10**i) for i in range(23)])  # float64 cannot hold 10²³ exactly
_MIN_SIZE, _MAX_SIZE = 1e-15, 1e36  # beyond these sizes, those powers leave too few digits
_MAX_CACHED_LENGTH = 8  # one vector: a user's loop over pairs adds ε to the same vectors many times


def add(a: ArrayLike, b: ArrayLike) -> FloatArray:
    """Return the decimal sum a + b, where b is likely to be a typed number. It is monotonic in a."""
    a, b = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    if a.ndim == 1 and a.shape == b.shape and a.size <= _MAX_CACHED_LENGTH:
        return _cached_sum(a.tobytes(), b.tobytes()).copy()
    return _sum(*np.broadcast_arrays(a, b))


@lru_cache(maxsize=1024)
def _cached_sum(a: bytes, b: bytes) -> FloatArray:
    """Return `_sum` of two vectors, given as bytes because arrays cannot be hashed."""
    return _sum(np.frombuffer(a), np.frombuffer(b))


def _sum(a: FloatArray, b: FloatArray) -> FloatArray:
    """Add two arrays of one shape: scale both to integers, add those, and scale back."""
    with np.errstate(over="ignore", invalid="ignore"):
        plain, size = a + b, np.maximum(np.abs(a), np.abs(b))
        up, down = _scale_factors(size, DIGITS)
        integer_a, integer_b = np.rint(a * up / down), np.rint(b * up / down)
        short_a, exact = integer_a * down / up, (integer_a + integer_b) * down / up

        # Where a has more than DIGITS digits, take the float sum. Clamp it by the exact sum for the
        # nearest short decimal, so that the result stays monotonic in a.
        total = np.where(a > short_a, np.maximum(plain, exact), np.minimum(plain, exact))
        total = np.where(a == short_a, exact, total)
        total = np.where(integer_b * down / up == b, total, plain)
        for index in _out_of_range(size, DIGITS):
            total[index] = Decimal(repr(a[index].item())) + Decimal(repr(b[index].item()))

        # If one term is absorbed by the other, move by one unit in the last place, so that it breaks a tie.
        for kept, lost in (a, b), (b, a):
            absorbed = (total == kept) & (lost != 0) & np.isfinite(kept)
            total[absorbed] = np.nextafter(kept[absorbed], np.copysign(np.inf, lost[absorbed]))
    return total


def rounded(values: ArrayLike, digits: int = DIGITS) -> FloatArray:
    """Round to significant digits. That takes the rounding error out of a product of short decimals."""
    values = np.asarray(values, dtype=float)
    with np.errstate(over="ignore", invalid="ignore"):
        up, down = _scale_factors(np.abs(values), digits)
        result = np.array(np.rint(values * up / down) * down / up)
    for index in _out_of_range(np.abs(values), digits):
        result[index] = float(f"{values[index]:.{digits}g}")
    return result


def widen_to_float64(values: AnyArray) -> FloatArray:
    """Turn float32 or float16 into the decimals that they stand for: 0.7, and not 0.699999988."""
    result = exact = values.astype(np.float64)
    precision = np.finfo(values.dtype).precision
    with np.errstate(over="ignore"):
        for digits in precision + 1, precision:
            short = rounded(exact, digits)
            result = np.where(short.astype(values.dtype) == values, short, result)
    return result


def _scale_factors(size: FloatArray, digits: int) -> tuple[FloatArray, FloatArray]:
    """Return the powers of ten to multiply and to divide by, to bring `digits` digits before the point."""
    exponent = np.floor(np.log10(np.nan_to_num(size).clip(_MIN_SIZE, _MAX_SIZE)))
    shift = (digits - 1 - exponent).astype(int)
    return _EXACT_POWERS.take(shift, mode="clip"), _EXACT_POWERS.take(-shift, mode="clip")


def _out_of_range(size: FloatArray, digits: int) -> list[tuple[int, ...]]:
    """Return the indices of the values that are too small or too large for `_scale_factors`."""
    largest = _MAX_SIZE / 10.0 ** (DIGITS - digits)
    rare = ((size > 0) & (size < _MIN_SIZE)) | ((size > largest) & (size < np.inf))
    return list(map(tuple, np.argwhere(rare))) if rare.any() else []
