"""Arithmetic in which 0.7 + 0.1 is 0.8.

A float stands for the shortest decimal that gives it, and comparing floats compares those decimals. So only
sums and products need care. They are worked out in whole numbers, which is exact up to `DIGITS` digits.
"""

from decimal import Decimal
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from .aliases import FloatArray

DIGITS = 15
"""The most significant digits that every decimal keeps on its way through float64."""

_EXACT_POWERS = np.array([float(10**i) for i in range(23)])  # 10²³ is no float
_LEAST, _GREATEST = 1e-15, 1e36  # beyond these sizes, those powers leave too few digits
_FEW = 8  # numbers, as in one vector. A loop over pairs adds ε to each vector again and again.


def add(a: ArrayLike, b: ArrayLike) -> FloatArray:
    """Give a + b, where b is likely to be a typed number. The sum never falls as a rises."""
    a, b = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    if a.ndim == 1 and a.shape == b.shape and a.size <= _FEW:
        return _remembered_sum(a.tobytes(), b.tobytes()).copy()
    return _sum(*np.broadcast_arrays(a, b))


@lru_cache(maxsize=1024)
def _remembered_sum(a: bytes, b: bytes) -> FloatArray:
    return _sum(np.frombuffer(a), np.frombuffer(b))


def _sum(a: FloatArray, b: FloatArray) -> FloatArray:
    with np.errstate(over="ignore", invalid="ignore"):
        plain, size = a + b, np.maximum(np.abs(a), np.abs(b))
        up, down = _powers(size, DIGITS)
        whole_a, whole_b = np.rint(a * up / down), np.rint(b * up / down)
        short_a, exact = whole_a * down / up, (whole_a + whole_b) * down / up

        # An a with more digits gets the plain sum, but not past that of the short decimal beside it.
        total = np.where(a > short_a, np.maximum(plain, exact), np.minimum(plain, exact))
        total = np.where(a == short_a, exact, total)
        total = np.where(whole_b * down / up == b, total, plain)
        for place in _out_of_range(size, DIGITS):
            total[place] = Decimal(repr(a[place].item())) + Decimal(repr(b[place].item()))

        # A term that is lost beside the other still breaks a tie.
        for kept, lost in (a, b), (b, a):
            tips = (total == kept) & (lost != 0) & np.isfinite(kept)
            total[tips] = np.nextafter(kept[tips], np.copysign(np.inf, lost[tips]))
    return total


def rounded(values: ArrayLike, digits: int = DIGITS) -> FloatArray:
    """Round to significant digits. That takes the rounding error out of a product of short decimals."""
    values = np.asarray(values, dtype=float)
    with np.errstate(over="ignore", invalid="ignore"):
        up, down = _powers(np.abs(values), digits)
        result = np.array(np.rint(values * up / down) * down / up)
    for place in _out_of_range(np.abs(values), digits):
        result[place] = float(f"{values[place]:.{digits}g}")
    return result


def widened(values: np.ndarray) -> FloatArray:
    """Turn float32 or float16 into the decimals that they stand for: 0.7, and not 0.699999988."""
    result = exact = values.astype(np.float64)
    sure = np.finfo(values.dtype).precision
    with np.errstate(over="ignore"):
        for digits in sure + 1, sure:
            short = rounded(exact, digits)
            result = np.where(short.astype(values.dtype) == values, short, result)
    return result


def _powers(size: FloatArray, digits: int) -> tuple[FloatArray, FloatArray]:
    """Give the powers of ten to multiply and to divide by, so that `digits` digits are before the point."""
    exponent = np.floor(np.log10(np.nan_to_num(size).clip(_LEAST, _GREATEST)))
    shift = (digits - 1 - exponent).astype(int)
    return _EXACT_POWERS.take(shift, mode="clip"), _EXACT_POWERS.take(-shift, mode="clip")


def _out_of_range(size: FloatArray, digits: int) -> list[tuple[int, ...]]:
    rare = ((size > 0) & (size < _LEAST)) | ((size > _GREATEST / 10.0 ** (DIGITS - digits)) & (size < np.inf))
    return list(map(tuple, np.argwhere(rare))) if rare.any() else []
