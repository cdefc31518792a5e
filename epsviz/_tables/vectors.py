"""Read the two sides of a relation, which broadcast like arrays."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from .._utils.aliases import FloatArray
from .._utils.validation import as_numbers
from .columns import NUMBERS, to_floats
from .labels import in_column_order, labels_of, order_of
from .reading import read
from .tolerances import Tolerance, as_tolerance


def as_vectors(u: Any, v: Any, eps: Any) -> tuple[FloatArray, FloatArray, Tolerance]:
    """Give u, v and ε with the objectives in one order: by name, where two of them have names."""
    labels, theirs = labels_of(u), labels_of(v)
    u, v = _numbers(u, "u"), _numbers(v, "v")
    if u.shape[-1] != v.shape[-1]:
        raise ValueError(f"u has {u.shape[-1]} objectives and v has {v.shape[-1]}; give both the same number")
    try:
        np.broadcast_shapes(u.shape, v.shape)
    except ValueError:
        raise ValueError(
            f"u has shape {u.shape} and v has shape {v.shape}; to compare all pairs, pass u[:, None]"
        ) from None
    if labels and theirs:
        v = v[..., order_of(theirs, labels, "v")]

    k, labels = u.shape[-1], labels or theirs
    if not labels and (plain := _as_plain(eps)) is not None:
        return u, v, _plain_tolerance(plain, k)
    given = as_tolerance(in_column_order(eps, labels, "eps", lenient=True))
    tolerance = given.fitted(labels or range(k), [NUMBERS] * k, np.ones(k), "eps")
    if any((side[..., tolerance.in_per_cent] <= 0).any() for side in (u, v)):
        raise ValueError("eps in per cent needs positive values; give an amount in the objective's own unit")
    return u, v, tolerance


def _as_plain(eps: Any) -> Any:
    """Give ε as a Python number or a tuple of them, or None if it is anything more."""
    if type(eps) is np.ndarray and eps.dtype in (np.float64, np.int64):
        eps = eps.tolist()
    if type(eps) in (list, tuple):
        return tuple(eps) if all(type(entry) in (int, float) for entry in eps) else None
    return eps if type(eps) in (int, float) else None


@lru_cache(maxsize=16)
def _plain_tolerance(eps: Any, k: int) -> Tolerance:
    """A learner's loop over pairs gives the same ε thousands of times, and reading it is most of the work."""
    return as_tolerance(eps).fitted(range(k), [NUMBERS] * k, np.ones(k), "eps")


def _numbers(side: Any, name: str) -> FloatArray:
    if hasattr(side, "columns"):
        table = read(side, name=name)
        side = table.F if all(scale == NUMBERS for scale in table.scales) else side
    elif isinstance(side, Mapping):
        side = np.transpose(as_numbers(list(side.values()), name))
    elif getattr(side, "dtype", None) is not None and np.asarray(side).dtype in (np.float32, np.float16):
        side = to_floats(np.ma.filled(side, np.nan) if np.ma.isMA(side) else np.asarray(side))
    return np.atleast_1d(as_numbers(side, name))
