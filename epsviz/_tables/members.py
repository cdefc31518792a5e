"""Read the members X of an archive, which may be numbers, labels or any objects."""

import copy
import dataclasses
import numbers
from collections.abc import Hashable, Mapping

import numpy as np

from .._utils.aliases import AnyArray, FloatArray, IntArray, UserInput
from .._utils.validation import as_table, is_pandas
from .sources import as_raw_table, object_array

_MAX_EXACT_INTEGER = 2**53  # beyond this, float64 would round an id


def as_members(X: UserInput) -> tuple[AnyArray, list[Hashable] | None]:
    """Return the members as an array, and the names of its columns if it has any.

    The array is a table of floats, a table of objects, or a flat array of objects.
    """
    if isinstance(X, np.ndarray) and X.dtype.kind == "f":
        return as_table(X, "X"), None
    if isinstance(X, str) or not np.iterable(X):
        raise TypeError(f"X is {X!r}; give a list of members, and a single one as update([x], [f])")
    labels = None
    are_labelled_rows = isinstance(X, list | tuple) and X and all(map(_is_labelled_row, X))
    if isinstance(X, Mapping) or hasattr(X, "columns") or are_labelled_rows:
        source = as_raw_table(X, "X")
        labels, columns = source.labels, [_to_objects(column) for column in source.columns]
        cells = np.stack(columns, axis=1)
    else:
        cells = _to_objects(X)
        if len(cells) and all(map(_is_row, cells)) and len(set(map(len, cells))) == 1:
            cells = np.array([_to_objects(row) for row in cells])
    if not all(map(_is_number, cells.flat)):
        # A loop may fill one dict again and again, so the plain containers are copied.
        copies = (copy.copy(c) if isinstance(c, dict | list | set | np.ndarray) else c for c in cells.flat)
        return object_array(copies).reshape(cells.shape), labels
    return as_table(X if is_pandas(X) else cells.astype(float), "X"), labels


def find_duplicates(X: AnyArray, F: FloatArray, rows: IntArray) -> IntArray:
    """Return the positions in `rows` at which an earlier pair (member, objective values) recurs."""
    # Only rows that tie in the first objective can be duplicates, and usually those are few.
    first_objective = F[:, 0].take(rows)
    ordered = np.sort(first_objective)
    candidates = np.flatnonzero(np.isin(first_objective, ordered[1:][ordered[1:] == ordered[:-1]]))
    members = X[rows[candidates]]
    if members.dtype == object:
        ids: dict[Hashable, int] = {}
        members = np.array([ids.setdefault(_hash_key(x), len(ids)) for x in members])
    table = np.column_stack([members, F[rows[candidates]]])
    return np.delete(candidates, np.unique(table, axis=0, return_index=True)[1])


def _to_objects(values: UserInput) -> AnyArray:
    """Convert a list, an array or a series to a flat array of Python objects."""
    for method in "to_pylist", "to_list", "tolist":
        is_time = isinstance(values, np.ndarray) and values.dtype.kind in "mM"  # tolist would give integers
        if hasattr(values, method) and not is_time:
            values = getattr(values, method)()
            break
    return object_array(values)


def _is_row(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1


def _is_labelled_row(value: object) -> bool:
    return is_pandas(value) or hasattr(value, "_asdict")


def _is_number(cell: object) -> bool:
    """Tell whether a cell is a real number that may be stored as a float64."""
    if isinstance(cell, int | np.integer):
        return not isinstance(cell, np.timedelta64) and bool(abs(int(cell)) <= _MAX_EXACT_INTEGER)
    return isinstance(cell, numbers.Number | np.bool_) and not isinstance(cell, complex)


def _hash_key(member: object) -> Hashable:
    """Return a key that is equal for equal members. Objects with no hash and no fields go by identity."""
    if isinstance(member, Mapping):
        return frozenset((key, _hash_key(value)) for key, value in member.items())
    if isinstance(member, set):
        return frozenset(member)
    member = member.tolist() if isinstance(member, np.ndarray) else member
    if isinstance(member, list | tuple):
        return tuple(map(_hash_key, member))
    if isinstance(member, Hashable):
        return member
    return _hash_key(vars(member)) if dataclasses.is_dataclass(member) else id(member)
