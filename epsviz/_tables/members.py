"""Read the members X of an archive, which may be numbers, labels or any objects."""

import copy
import dataclasses
import numbers
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from .._utils.aliases import FloatArray
from .._utils.validation import as_table
from .sources import as_source, is_pandas

_EXACT_INTEGERS = 2**53  # beyond this, float64 would round an id


def as_members(X: Any) -> tuple[np.ndarray, list[Any] | None]:
    """Give a table of floats, a table of objects or a flat array of objects, and any labels of columns."""
    if isinstance(X, np.ndarray) and X.dtype.kind == "f":
        return as_table(X, "X"), None
    if isinstance(X, str) or not np.iterable(X):
        raise TypeError(f"X is {X!r}; give a list of members, and a single one as update([x], [f])")
    labels = None
    are_labelled_rows = (
        isinstance(X, list | tuple) and X and all(is_pandas(x) or hasattr(x, "_asdict") for x in X)
    )
    if isinstance(X, Mapping) or hasattr(X, "columns") or are_labelled_rows:
        source = as_source(X, "X")
        labels, columns = source.labels, [_cells(column) for column in source.columns]
        cells = np.stack(columns, axis=1)
    else:
        cells = _cells(X)
        if len(cells) and all(map(_is_row, cells)) and len(set(map(len, cells))) == 1:
            cells = np.array([_cells(row) for row in cells])
    if not all(map(_is_number, cells.flat)):
        # A loop may fill one dict again and again, so the plain containers are copied.
        own = (
            copy.copy(cell) if isinstance(cell, dict | list | set | np.ndarray) else cell
            for cell in cells.flat
        )
        return np.fromiter(own, dtype=object).reshape(cells.shape), labels
    return as_table(X if is_pandas(X) else cells.astype(float), "X"), labels


def repeats(X: np.ndarray, F: FloatArray, rows: np.ndarray) -> np.ndarray:
    """Find the places in `rows` whose member and value both stand at an earlier place."""
    first = F[:, 0].take(rows)
    ordered = np.sort(first)
    suspects = np.flatnonzero(np.isin(first, ordered[1:][ordered[1:] == ordered[:-1]]))
    members = X[rows[suspects]]
    if members.dtype == object:
        number: dict[Hashable, int] = {}
        members = np.array([number.setdefault(_identity(x), len(number)) for x in members])
    table = np.column_stack([members, F[rows[suspects]]])
    return np.delete(suspects, np.unique(table, axis=0, return_index=True)[1])


def _cells(values: Any) -> np.ndarray:
    for method in "to_pylist", "to_list", "tolist":
        is_time = isinstance(values, np.ndarray) and values.dtype.kind in "mM"  # tolist would give integers
        if hasattr(values, method) and not is_time:
            values = getattr(values, method)()
            break
    return np.fromiter(values, dtype=object)


def _is_row(value: Any) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1


def _is_number(cell: Any) -> bool:
    if isinstance(cell, int | np.integer):
        return not isinstance(cell, np.timedelta64) and bool(abs(int(cell)) <= _EXACT_INTEGERS)
    return isinstance(cell, numbers.Number | np.bool_) and not isinstance(cell, complex)


def _identity(member: Any) -> Hashable:
    """Give a key that is equal for equal members. An object with no hash and no fields is only itself."""
    if isinstance(member, Mapping):
        return frozenset((key, _identity(value)) for key, value in member.items())
    if isinstance(member, set):
        return frozenset(member)
    member = member.tolist() if isinstance(member, np.ndarray) else member
    if isinstance(member, list | tuple):
        return tuple(map(_identity, member))
    if isinstance(member, Hashable):
        return member
    return _identity(vars(member)) if dataclasses.is_dataclass(member) else id(member)
