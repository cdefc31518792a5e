"""Read the batches that `Archive.update` is given, and check each against the columns of the first."""

import copy
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from .._old_pickles import resolve_old_names
from .._pickling import State
from .._utils.aliases import AnyArray, FloatArray, UserInput
from .._utils.validation import is_pandas, warn
from .columns import ColumnType
from .labels import column_order, labels_of, without_labels
from .members import as_members
from .plausibility import check_row_numbers, check_summary_rows
from .reading import Table, check_missing, read_table
from .sources import RawTable, as_raw_table, object_array
from .tolerances import Tolerance, as_tolerance

__getattr__ = resolve_old_names(__name__)

_MAX_OBJECTIVES = 10  # a longer flat list is unlikely to be meant as the values of one point
_ADVICE = "give one row of each per point, and a single point as update([x], [f])"


@dataclass(frozen=True)
class BatchReader:
    """An archive's arguments, and the columns that its first batch has fixed.

    It is immutable: reading a batch returns a new reader, so a failed update leaves the archive as it was.
    """

    eps: object
    maximize: object
    objectives: object
    missing: str
    tolerance: Tolerance
    signs: FloatArray
    scales: list[ColumnType] | None = None
    """None until the first batch."""
    labels: list[Hashable] | None = None
    """The names of the objectives."""
    x_labels: list[Hashable] | None = None
    """The names of the columns of X."""
    empty_X: AnyArray | None = None
    """An empty X, of the members' shape and type."""

    @classmethod
    def create(cls, eps: object, maximize: object, objectives: object, missing: str) -> Self:
        """Return the reader of a new archive, after the checks that need no table."""
        check_missing(missing)
        tolerance = as_tolerance(without_labels(eps))
        return cls(*copy.deepcopy((eps, maximize, objectives)), missing, tolerance, np.ones(1))

    def to_plain(self) -> State:
        """Return the fields as plain data, for a pickle."""
        scales = None if self.scales is None else [tuple(scale) for scale in self.scales]
        return vars(self) | {"tolerance": tuple(self.tolerance), "scales": scales}

    @classmethod
    def from_plain(cls, data: State) -> Self:
        """Rebuild a reader from the result of `to_plain`."""
        scales = None if data["scales"] is None else [ColumnType(*scale) for scale in data["scales"]]
        return replace(cls(**data), tolerance=Tolerance(*data["tolerance"]), scales=scales)

    def read_batch(self, X: object, F: object) -> tuple[Self, AnyArray, FloatArray]:
        """Return the reader for the next batch, this batch's members, and their values as costs."""
        members, x_labels = as_members(X)
        source = as_raw_table(F, "F")
        if len(members) != source.length:
            raise ValueError(f"X has {len(members)} rows and F has {source.length}; {_ADVICE}")
        if not len(members):
            return self, members, np.empty((0, 0))
        source = self._add_absent_columns(source)
        table = read_table(
            source, self.objectives, self.maximize if self.scales is None else False, self.missing
        )
        members = _pair_by_index(F, X, members)
        members = members if table.complete is None else members[table.complete]
        if not len(members):
            return self, members, table.F
        is_first_batch = self.scales is None
        # A search offers thousands of plain arrays, none with a row of totals, so only the first is checked.
        if is_first_batch or not isinstance(source.native, np.ndarray):
            check_summary_rows(table)
        if is_first_batch:
            check_row_numbers(table, self.objectives is None)
            return self._fit_to_first_batch(table, members, x_labels, X), members, table.costs

        table = self._align_objectives(table)
        table.check_percentages(self.tolerance)
        # If the first batch had no names, the first names that come hold for the batches after them.
        labels, x_names = self.labels or table.labels, self.x_labels or x_labels
        has_new_labels = (labels, x_names) != (self.labels, self.x_labels)
        reader = replace(self, labels=labels, x_labels=x_names) if has_new_labels else self
        return reader, self._align_members(members, x_labels), table.costs

    def as_table(self, F: FloatArray, objectives: object, maximize: object) -> Table:
        """Return the members' values F as a table with the archive's names, column types and senses."""
        if self.scales is None:
            raise ValueError("the archive is empty; offer it points first")
        table = read_table(replace(as_raw_table(F, "F"), labels=self.labels), objectives, maximize)
        scales = [self.scales[index] for index in table.column_indices]
        signs = table.signs * [scale.sign for scale in scales]
        if maximize is False and not isinstance(objectives, Mapping):  # the archive's own senses hold
            signs = self.signs[table.column_indices]
        return replace(table, scales=scales, signs=signs)

    def _add_absent_columns(self, source: RawTable) -> RawTable:
        """Add a column of NaN for each objective that no record of the batch has as a field."""
        if not isinstance(source.native, list) or not self.labels or not set(source.keys) & set(self.labels):
            return source
        absent = [label for label in self.labels if label not in source.keys]
        columns = source.columns + [np.full(source.length, np.nan)] * len(absent)
        return replace(source, columns=columns, labels=source.keys + absent) if source.labels else source

    def _fit_to_first_batch(
        self, table: Table, members: AnyArray, x_labels: list[Hashable] | None, X: UserInput
    ) -> Self:
        """Return a reader that expects the columns of this batch.

        Two flat lists are read as many points with one objective. Warn or fail if one point may be meant.
        """
        is_plain_list = table.source.is_flat and table.labels is None and members.shape[1:] == (1,)
        if is_plain_list and not isinstance(X, range) and np.ndim(X) == 1 and len(members) > 1:
            if self.tolerance.amount.size == len(members):
                raise ValueError(f"eps has length {len(members)}, and F is read as one objective; {_ADVICE}")
            if len(members) <= _MAX_OBJECTIVES and not self.tolerance.amount.ndim:
                warn(
                    f"X and F are flat lists, and are read as {len(members)} points with one objective. "
                    "Write one point as update([x], [f]), or give eps as a list of one to confirm this."
                )
        fitted = table.tolerance(self.eps, lenient=True)
        return replace(
            self,
            tolerance=fitted if self.tolerance.amount.ndim else self.tolerance,
            signs=table.signs,
            scales=table.scales,
            labels=table.labels or labels_of(self.eps),
            x_labels=x_labels,
            empty_X=members[:0].copy(),
        )

    def _align_objectives(self, table: Table) -> Table:
        """Put a later batch's objectives in the order of the first, and check their types."""
        _check_width("F", table.F.shape[1], len(self.signs))
        order = list(range(len(self.signs)))
        if self.labels and table.labels and len(order) > 1:
            order = column_order(table.labels, self.labels, "F")
        scales = [table.scales[i] for i in order]
        for key, new, old in zip(self.labels or order, scales, self.scales or (), strict=True):
            if new != old:
                raise TypeError(f"F, column {key!r} holds {new}, but the archive's holds {old}; convert it")
        F = table.F if order == sorted(order) else table.F[:, order]
        return replace(table, F=F, column_indices=[table.column_indices[i] for i in order], signs=self.signs)

    def _align_members(self, members: AnyArray, labels: list[Hashable] | None) -> AnyArray:
        """Bring a later batch's members into the shape and the column order of the first."""
        assert self.empty_X is not None
        if self.empty_X.ndim == 1 and members.ndim == 2:  # among objects, a row is one more object
            rows = members[:, 0] if members.shape[1] == 1 else map(tuple, members.tolist())
            return object_array(rows)
        members = members[:, None] if members.ndim < self.empty_X.ndim else members
        if members.ndim == 2:
            _check_width("X", members.shape[1], self.empty_X.shape[1])
        return members[:, column_order(labels, self.x_labels, "X")] if labels and self.x_labels else members


def _pair_by_index(F: object, X: object, members: AnyArray) -> AnyArray:
    """Pair the rows of two pandas tables by label, if they have the same labels in different orders."""
    if not (is_pandas(X) and is_pandas(F)) or X.index.equals(F.index):
        return members
    if X.index.is_unique and set(X.index) == set(F.index):
        warn("X and F have the same row labels in different orders, and are paired by label")
        return np.asarray(members[X.index.get_indexer(F.index)])
    return members


def _check_width(name: str, new: int, old: int) -> None:
    if new != old:
        raise ValueError(
            f"{name} has {new} columns but the archive's has {old}; "
            "give one point a row, or start a new archive for another problem. "
            "Members of different lengths go in dicts."
        )
