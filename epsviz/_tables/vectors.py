"""Read the operands u and v of a dominance relation, which broadcast like arrays."""

import math
from collections.abc import Hashable, Mapping
from functools import lru_cache

import numpy as np

from .._utils.aliases import FloatArray, UserInput
from .._utils.sizes import MAX_COMPARISONS, check_size
from .._utils.validation import as_numbers
from .columns import NARROW_FLOATS, NUMBERS, to_floats
from .labels import column_order, in_column_order, labels_of
from .plausibility import check_row_numbers
from .reading import read_table
from .tolerances import Tolerance, as_tolerance


def as_vectors(u: UserInput, v: UserInput, eps: UserInput) -> tuple[FloatArray, FloatArray, Tolerance]:
    """Return u, v and ε with the objectives in one order, matched by name where they have names."""
    labels, v_labels = labels_of(u), labels_of(v)
    u, v = _read_operand(u, "u"), _read_operand(v, "v")
    if u.shape[-1] != v.shape[-1]:
        raise ValueError(f"u has {u.shape[-1]} objectives and v has {v.shape[-1]}; give both the same number")
    try:
        shape = np.broadcast_shapes(u.shape, v.shape)
    except ValueError:
        raise ValueError(
            f"u has shape {u.shape} and v has shape {v.shape}; to compare all pairs, pass u[:, None]"
        ) from None
    remedy = "compare them in parts, or use is_pareto or is_approximate"
    check_size(math.prod(shape), MAX_COMPARISONS, "u and v make {} pairs of values", remedy)
    if labels and v_labels:
        v = v[..., column_order(v_labels, labels, "v")]

    k, labels = u.shape[-1], labels or v_labels
    if not labels and (key := _as_cache_key(eps)) is not None:
        return u, v, _cached_tolerance(key, k)
    given = as_tolerance(in_column_order(eps, labels, "eps", lenient=True))
    tolerance = given.for_columns(labels or range(k), [NUMBERS] * k, np.ones(k), "eps")
    if any((operand[..., tolerance.in_per_cent] <= 0).any() for operand in (u, v)):
        raise ValueError("eps in per cent needs positive values; give an amount in the objective's own unit")
    return u, v, tolerance


def _as_cache_key(eps: UserInput) -> Hashable:
    """Return ε as a Python number or a tuple of them, or None if it is of any other form."""
    if type(eps) is np.ndarray and eps.dtype in (np.float64, np.int64):
        eps = eps.tolist()
    if type(eps) in (list, tuple):
        return tuple(eps) if all(type(entry) in (int, float) for entry in eps) else None
    return eps if type(eps) in (int, float) else None


@lru_cache(maxsize=16)
def _cached_tolerance(eps: Hashable, k: int) -> Tolerance:
    """Read a numeric ε for k objectives. In a user's loop over pairs, this would be most of the work."""
    return as_tolerance(eps).for_columns(range(k), [NUMBERS] * k, np.ones(k), "eps")


def _read_operand(operand: UserInput, name: str) -> FloatArray:
    """Convert a vector, a dict or a table to floats, with the objectives along the last axis."""
    if hasattr(operand, "columns"):
        table = read_table(operand, name=name)
        check_row_numbers(table, takes_all=False)
        operand = table.F if all(scale == NUMBERS for scale in table.scales) else operand
    elif isinstance(operand, Mapping):
        operand = np.transpose(as_numbers(list(operand.values()), name))
    elif getattr(operand, "dtype", None) is not None and np.asarray(operand).dtype in NARROW_FLOATS:
        operand = to_floats(np.ma.filled(operand, np.nan) if np.ma.isMA(operand) else np.asarray(operand))
    return np.atleast_1d(as_numbers(operand, name))
