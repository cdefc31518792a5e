"""Split a table of any library into labelled columns, and select rows in that library's own type."""

import copy
import dataclasses
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import narwhals.stable.v2 as nw
import numpy as np

from .._utils.aliases import AnyArray, BoolArray, UserInput
from .._utils.sizes import MAX_COLUMNS, check_size
from .._utils.validation import as_array, is_pandas, warn

TRANSPOSE = "transpose it if each column is a point"
"""The remedy for a table that is too wide."""


@dataclass(frozen=True)
class RawTable:
    """A user's table. A column is a numpy array, or a series of the table's own library."""

    native: UserInput
    """The table in its own library's type."""
    columns: list[UserInput]
    labels: list[Hashable] | None
    """The names of the columns, if they have any."""
    length: int
    is_flat: bool = False
    """Whether it is one list of values, with no second dimension."""

    @cached_property
    def keys(self) -> list[Hashable]:
        """What arguments call the columns: their labels, or else their positions."""
        return list(range(len(self.columns))) if self.labels is None else self.labels

    def row_label(self, row: int) -> object:
        """Return a row's label in a pandas index, or else its position."""
        return self.native.index[row : row + 1].tolist()[0] if is_pandas(self.native) else int(row)

    def cell(self, row: int, column: int) -> object:
        """Return a value as the user wrote it."""
        values = self.columns[column]
        return values.iloc[row] if is_pandas(values) else values[row]

    def rows(self, mask: BoolArray) -> UserInput:
        """Return a copy of the marked rows."""
        table = self.native
        if is_pandas(table) or isinstance(table, np.ndarray):
            return table[mask].copy()
        if isinstance(frame := _to_narwhals(table), nw.DataFrame | nw.Series):
            return frame[np.flatnonzero(mask)].to_native()
        if isinstance(table, Mapping):
            return {key: _select_rows(column, mask) for key, column in table.items()}
        return _select_rows(table, mask)


def as_raw_table(table: UserInput, name: str, private: bool = False) -> RawTable:
    """Split a table into columns. If `private`, copy it, so that the user's later changes do not show."""
    if isinstance(table, RawTable):
        return table
    if isinstance(table, str | bytes) or hasattr(table, "__fspath__"):
        raise TypeError(f"{name} takes a table, not a file name; load it first, as with pandas.read_csv")
    if is_pandas(table):
        _check_columns(table.shape[1] if table.ndim == 2 else 1, name)
        table = table.copy() if private else table
        if table.ndim == 1:
            return RawTable(table, [table], None if table.name is None else [table.name], len(table), True)
        return RawTable(table, [column for _, column in table.items()], list(table.columns), len(table))
    if isinstance(frame := _to_narwhals(table), nw.LazyFrame):
        raise TypeError(f"{name} is a lazy table; call its collect() first")
    if isinstance(frame, nw.DataFrame):
        _check_columns(frame.shape[1], name)
        frame = frame.clone() if private else frame
        return RawTable(frame.to_native(), list(frame.iter_columns()), [*frame.columns], len(frame))
    if isinstance(frame, nw.Series):
        return RawTable(table, [frame], [frame.name] if frame.name else None, len(frame), True)
    if isinstance(table, Mapping):
        return _from_columns(table, name)
    if isinstance(table, list | tuple):
        # A run that has failed may be a bare None among the rows.
        rows = [row for row in table if row is not None]
        if rows and all(map(_is_record, rows)):
            return _from_records(list(table), name)
        if len(rows) < len(table) and rows and np.ndim(rows[0]) == 1:
            table = [[None] * len(rows[0]) if row is None else row for row in table]
    array = table if isinstance(table, np.recarray | np.ma.MaskedArray) else as_array(table, name)
    if not array.ndim:
        raise TypeError(f"{name} is {_explain_non_table(table)}")
    return _from_array(array.copy() if private else array, name)


def _explain_non_table(value: object) -> str:
    """Say what was given in place of a table, and what to give."""
    if hasattr(value, "trials_dataframe"):
        return (
            "an Optuna study; give the complete and feasible trials of its trials_dataframe(), "
            "with objectives=['values_0', …] and maximize=study.directions"
        )
    if hasattr(value, "F") and hasattr(value, "algorithm"):
        return "a result of pymoo; give its F, or an Archive that pymoo_callback has filled during the run"
    is_scalar = value is None or np.isscalar(value)
    given = repr(value) if is_scalar else f"of type {type(value).__name__}"
    if np.iterable(value):
        return f"{given}; make a list of its rows first, with list(...)"
    return f"{given}; give a table with one point in each row, such as a list, an array or a data frame"


def _check_columns(count: int, name: str) -> None:
    check_size(count, MAX_COLUMNS, f"{name} has {{}} columns", f"{TRANSPOSE}, or select some columns first")


def _to_narwhals(table: UserInput) -> UserInput:
    """Wrap a frame or a series of polars, pyarrow and the like. Return anything else unchanged."""
    is_plain = isinstance(table, np.ndarray | list | tuple | Mapping)
    return table if is_plain else nw.from_native(table, pass_through=True, allow_series=True)


def _from_array(array: AnyArray, name: str) -> RawTable:
    """Read a structured, a flat or a two-dimensional array."""
    if array.dtype.names and array.ndim == 1:
        return RawTable(array, [array[key] for key in array.dtype.names], list(array.dtype.names), len(array))
    if array.ndim == 1:
        return RawTable(array, [array], None, len(array), True)
    if array.ndim != 2 or (len(array) and not array.shape[1]):
        raise ValueError(f"{name} has shape {array.shape}; give a table with one point in each row")
    _check_columns(array.shape[1], name)
    return RawTable(array, list(array.T), None, len(array))


def _from_columns(table: Mapping[Hashable, UserInput], name: str) -> RawTable:
    """Read a dict of columns."""
    _check_columns(len(table), name)
    copied: dict[Hashable, UserInput] = {}
    for key, column in table.items():
        if isinstance(column, str | Mapping | set) or not np.iterable(column):
            raise TypeError(
                f"{name}, column {key!r} is a {type(column).__name__}; a dict needs a list for each column, "
                "and a single row goes in a list: [row]"
            )
        copied[key] = copy.copy(column) if hasattr(column, "__getitem__") else list(column)
    lengths = {key: len(column) for key, column in copied.items()}
    if len(set(lengths.values())) != 1:
        raise ValueError(f"the columns of {name} have the lengths {lengths}; give them all one length")
    indexes = [column.index for column in copied.values() if is_pandas(column)]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise ValueError(f"the columns of {name} have different indexes; align them with pandas.DataFrame")
    columns = [object_array(c) if isinstance(c, list | tuple | range) else c for c in copied.values()]
    return RawTable(copied, columns, list(copied), max(lengths.values()))


def _from_records(records: list[UserInput], name: str) -> RawTable:
    """Read a list of rows with named fields. A field that a row lacks is a missing value."""
    rows = [named_fields(record) or {} for record in records]
    labels = list(dict.fromkeys(key for row in rows for key in row))
    _check_columns(len(labels), name)
    # Named tuples and Series can also be read by position; dicts and dataclasses cannot.
    are_sequences = not any(isinstance(row, Mapping) or dataclasses.is_dataclass(row) for row in records)
    if are_sequences and len(labels) > len(rows[0]) and len(set(map(len, rows))) == 1:
        warn(f"the rows of {name} have different labels, {labels}, and are read by position; rename them")
        return as_raw_table([list(row.values()) for row in rows], name)
    columns = [object_array([row.get(key) for row in rows]) for key in labels]
    return RawTable(records, columns, labels, len(rows))


def named_fields(row: UserInput) -> Mapping[Hashable, UserInput] | None:
    """Return the values of a dict, a named tuple, a dataclass or a Series by name, or else None."""
    if isinstance(row, Mapping):
        return row
    if dataclasses.is_dataclass(row):
        return {field.name: getattr(row, field.name) for field in dataclasses.fields(row)}
    if is_pandas(row) and row.ndim == 1:
        return dict(zip(row.index, row.array, strict=True))
    return row._asdict() if hasattr(row, "_asdict") else None


def _is_record(row: UserInput) -> bool:
    """Tell whether a row has named fields. The integer index of a Series holds positions, not names."""
    return not (is_pandas(row) and row.index.dtype.kind == "i") and named_fields(row) is not None


def object_array(cells: Iterable[object]) -> AnyArray:
    """Return a flat array of objects. Unlike `np.array`, this leaves nested lists whole."""
    return np.fromiter(cells, dtype=object)


def _select_rows(values: UserInput, mask: BoolArray) -> UserInput:
    """Return the marked entries of a list, an array or a series."""
    if isinstance(values, list | tuple | range):
        return [value for value, keep in zip(values, mask, strict=True) if keep]
    return as_raw_table(values, "a column").rows(mask)
