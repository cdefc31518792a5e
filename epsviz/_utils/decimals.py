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

_MAX_EXACT_POWER = 1e22  # float64 cannot hold 10²³ exactly
_MAX_SIZE = 1e36  # a larger number needs an inexact power to come down to DIGITS digits
_MIN_EXPONENT = -100  # below any physical quantity; smaller numbers take the slow way, as larger ones do
_MIN_SIZE = float(f"1e{_MIN_EXPONENT}")
_POWERS = np.array([float(10**i) for i in range(DIGITS - _MIN_EXPONENT)])
_POWER_ERRORS = np.array([float(10**i - int(power)) for i, power in enumerate(_POWERS)])
_DECADES = np.array([float(f"1e{i}") for i in range(_MIN_EXPONENT, -_MIN_EXPONENT)])
_SPLITTER = 2.0**27 + 1  # Veltkamp's constant, which cuts a float64 into two halves of 26 bits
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
        short_a, exact = _scale_back(integer_a, up, down), _scale_back(integer_a + integer_b, up, down)

        # Where a has more than DIGITS digits, take the float sum. Clamp it by the exact sum for the
        # nearest short decimal, so that the result stays monotonic in a.
        total = np.where(a > short_a, np.maximum(plain, exact), np.minimum(plain, exact))
        total = np.where(a == short_a, exact, total)
        total = np.where(_scale_back(integer_b, up, down) == b, total, plain)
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
        result = _scale_back(np.rint(values * up / down), up, down)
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
    size = np.fmin(np.fmax(size, _MIN_SIZE), _MAX_SIZE)
    exponent = np.floor(np.log10(size)).astype(int)
    exponent -= size < _DECADES.take(exponent - _MIN_EXPONENT)  # the logarithm of 9.99…9e10 rounds to 11
    shift = digits - 1 - exponent
    return _POWERS.take(shift, mode="clip"), _POWERS.take(-shift, mode="clip")


def _scale_back(integers: FloatArray, up: FloatArray, down: FloatArray) -> FloatArray:
    """Return the floats nearest to integers · down / up, where `up` may be a power of ten that is rounded."""
    result = np.asarray(integers * down / up)
    inexact = (up > _MAX_EXACT_POWER) & (integers != 0)
    if inexact.any():
        # Correct the quotient by the remainder of the division, which Dekker's product gives exactly.
        quotient, power = result[inexact], up[inexact]
        (q_high, q_low), (p_high, p_low), product = _split(quotient), _split(power), quotient * power
        product_error = q_high * p_high - product + q_high * p_low + q_low * p_high + q_low * p_low
        power_error = _POWER_ERRORS[np.searchsorted(_POWERS, power)]
        remainder = integers[inexact] - product - product_error - quotient * power_error
        result[inexact] = quotient + remainder / power
    return result


def _split(values: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return two halves that add up to each value, and are short enough to multiply without rounding."""
    scaled = _SPLITTER * values
    high = scaled - (scaled - values)
    return high, values - high


def _out_of_range(size: FloatArray, digits: int) -> list[tuple[int, ...]]:
    """Return the indices of the values that are too small or too large for `_scale_factors`."""
    largest = _MAX_SIZE / 10.0 ** (DIGITS - digits)
    rare = ((size > 0) & (size < _MIN_SIZE)) | ((size > largest) & (size < np.inf))
    return list(map(tuple, np.argwhere(rare))) if rare.any() else []
