"""Read a table: select its objectives, convert them to floats, and find which are maximised."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from .._utils.aliases import BoolArray, FloatArray, IntArray, UserInput
from .._utils.sizes import MAX_OBJECTIVES, check_size
from .._utils.validation import is_pandas
from .columns import NUMBERS, ColumnType, to_floats, to_numbers
from .labels import as_list, column_index, in_column_order
from .senses import as_sense, as_signs
from .sources import TRANSPOSE, RawTable, as_raw_table
from .tolerances import Tolerance, as_tolerance

_Scalar = TypeVar("_Scalar", bound=np.generic)


@dataclass(frozen=True)
class Table:
    """The objectives of a user's table, as numbers."""

    source: RawTable
    column_indices: list[int]
    """The indices of the objectives among the source's columns."""
    F: FloatArray
    """The complete rows. It may share memory with the source, so it must not be written to."""
    complete: BoolArray | None
    """The mask of the source's rows that are in F, or None if all are."""
    scales: list[ColumnType]
    signs: FloatArray
    """−1 for each objective to maximise, +1 for the others."""
    name: str
    """What error messages call the table."""

    @property
    def keys(self) -> list[Hashable]:
        """The names of the objectives, or their positions if the columns have no names."""
        keys = self.source.keys
        return [keys[index] for index in self.column_indices]

    @property
    def labels(self) -> list[Hashable] | None:
        """The names of the objectives, or None if the columns have no names."""
        return None if self.source.labels is None else self.keys

    @property
    def costs(self) -> FloatArray:
        """F, with every objective turned into one to minimise."""
        return self.F * self.signs if (self.signs < 0).any() else self.F

    @property
    def positions(self) -> IntArray:
        """For each row of F, its position in the source."""
        return np.arange(len(self.F)) if self.complete is None else np.flatnonzero(self.complete)

    def tolerance(self, eps: object, name: str = "eps", lenient: bool = False) -> Tolerance:
        """Read ε, with one amount for each objective. For `lenient`, see `in_column_order`."""
        by_position = isinstance(eps, Mapping) and set(eps) == set(self.keys)
        lenient |= not is_pandas(self.source.native) or self.source.is_flat
        eps = in_column_order(eps, self.keys if by_position else self.labels, name, lenient)
        tolerance = as_tolerance(eps, name).for_columns(self.keys, self.scales, self.signs, name)
        self.check_percentages(tolerance, name)
        return tolerance

    def check_percentages(self, tolerance: Tolerance, name: str = "eps") -> None:
        """Raise ValueError if a tolerance in per cent meets a value that is not positive."""
        for i in np.flatnonzero(tolerance.in_per_cent):
            if len(rows := np.flatnonzero(self.F[:, i] <= 0)):
                where = _cell_name(self.source, self.name, self.column_indices[i], self.positions[rows[0]])
                raise ValueError(
                    f"{where} is {self.F[rows[0], i]:g}, and {name} in per cent needs positive values; "
                    "give this column an amount in its own unit"
                )

    def expand(self, values: NDArray[_Scalar], fill_value: float) -> NDArray[_Scalar]:
        """Expand one value for each row of F to one for each row of the source, filling the dropped rows."""
        if self.complete is None:
            return values
        result = np.full(len(self.complete), fill_value, dtype=values.dtype)
        result[self.complete] = values
        return result


def read_table(
    table: UserInput,
    objectives: UserInput = None,
    maximize: UserInput = False,
    missing: str = "error",
    name: str = "F",
    prefer_columns: bool = False,
) -> Table:
    """Read a table or an archive, with the arguments of `is_approximate`.

    Error messages call the table `name`. For `prefer_columns`, see `as_signs`.
    """
    check_missing(missing)
    if hasattr(table, "_as_table"):  # an archive, which knows its own senses
        members: Table = table._as_table(objectives, maximize)
        return members
    source = as_raw_table(table, name)
    column_indices = _objective_indices(source, objectives)
    remedy = f"{TRANSPOSE}, or name the columns to compare with objectives="
    check_size(len(column_indices), MAX_OBJECTIVES, f"{name} has {{}} objectives", remedy)
    F, scales = _convert_columns(source, column_indices, name, objectives is None)
    keys, labelled = [source.keys[index] for index in column_indices], source.labels is not None
    signs = np.ones(len(keys)) if maximize is False else as_signs(maximize, keys, labelled, prefer_columns)
    if isinstance(objectives, Mapping):
        signs = _signs_from_objectives(objectives, None if maximize is False else signs)
    signs = signs * [scale.sign for scale in scales]

    complete = None
    if F.size and np.isnan(F.min()):  # one reduction finds a NaN anywhere, without a temporary array
        complete = np.asarray(~np.isnan(F).any(axis=1))
        if missing == "error":
            row, column = np.argwhere(np.isnan(F))[0]
            raise ValueError(
                f"{_cell_name(source, name, column_indices[column], row)} is missing (NaN). "
                "Rows with a missing value: "
                f"{(~complete).sum():,} of {len(F):,}; fill them in, or leave them out with missing='drop'"
            )
        F = F[complete]
    return Table(source, column_indices, F, complete, scales, signs, name)


def check_missing(missing: object) -> None:
    """Raise ValueError unless `missing` is a known policy for missing values."""
    if not isinstance(missing, str) or missing not in ("error", "drop"):
        raise ValueError(f"missing is {missing!r}; give 'error' or 'drop'")


def _objective_indices(source: RawTable, objectives: UserInput) -> list[int]:
    """Return the indices of the columns that `objectives` selects."""
    if objectives is None:
        return list(range(len(source.columns)))
    is_one_label = isinstance(objectives, tuple) and objectives in source.keys  # as under a MultiIndex
    names = [objectives] if is_one_label else as_list(objectives)
    check_size(len(names), MAX_OBJECTIVES, "objectives names {} columns", "compare fewer")
    column_indices = [column_index(name, source.keys, "objectives") for name in names]
    if not column_indices or len(set(column_indices)) < len(column_indices):
        raise ValueError(f"objectives is {names}; name at least one column, and each column once")
    return sorted(column_indices) if isinstance(objectives, set | frozenset) else column_indices


def _convert_columns(
    source: RawTable, column_indices: list[int], name: str, takes_all: bool
) -> tuple[FloatArray, list[ColumnType]]:
    """Return the selected columns as an array of floats, and what each one stands for."""
    array = source.native
    if type(array) is np.ndarray and array.dtype.kind in "biuf":
        array = array.reshape(len(array), len(source.columns))
        return to_floats(array if takes_all else array[:, column_indices]), [NUMBERS] * len(column_indices)
    F, scales = np.empty((source.length, len(column_indices))), []
    advice = ". Text needs an order, as an ordered categorical has"
    if takes_all and len(column_indices) > 1:
        advice += ". To compare only some columns, name them with objectives="
    for i, index in enumerate(column_indices):
        if getattr(source.columns[index], "ndim", 1) != 1:
            raise ValueError(f"{name}, column {source.keys[index]!r} is itself a table; give one value a row")
        F[:, i], scale = to_numbers(source.columns[index], partial(_cell_name, source, name, index), advice)
        scales.append(scale)
    return F, scales


def _signs_from_objectives(objectives: Mapping[Hashable, object], signs: FloatArray | None) -> FloatArray:
    """Read the senses in a dict of objectives, and check them against the `signs` from `maximize`."""
    for key, value in objectives.items():
        if isinstance(value, bool | np.bool_) or as_sense(value) is None:  # True could mean "compare it"
            raise ValueError(f"objectives has {value!r} for {key!r}; give 'min' or 'max'")
    implied = np.array([-1.0 if as_sense(value) else 1.0 for value in objectives.values()])
    if signs is not None and (signs != implied).any():
        raise ValueError("objectives and maximize give different senses; leave maximize out")
    return implied


def _cell_name(source: RawTable, name: str, column: int, row: int) -> str:
    """Name a cell for an error message, such as "F, row 3, column 'cost'"."""
    where = f"{name}, row {source.row_label(row)!r}"
    return where if source.is_flat and source.labels is None else f"{where}, column {source.keys[column]!r}"
