"""Read the batches that an archive is offered, and hold each to the first."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._utils.aliases import FloatArray
from .._utils.validation import warn
from .columns import Scale
from .labels import in_own_order, labels_of, order_of
from .members import as_members
from .reading import Table, check_missing, read
from .sources import Source, as_source, is_pandas
from .tolerances import Tolerance, as_tolerance

_MOST_OBJECTIVES = 10  # a longer flat list is no single point's values
_ONE_POINT = "give one row of each per point, and a single point as update([x], [f])"


@dataclass(frozen=True)
class Intake:
    """An archive's arguments, and what its first batch has settled."""

    eps: Any
    maximize: Any
    objectives: Any
    missing: str
    tolerance: Tolerance
    signs: FloatArray
    scales: list[Scale] | None = None
    """None until the first batch."""
    labels: list[Any] | None = None
    x_labels: list[Any] | None = None
    no_members: np.ndarray | None = None
    """An empty X, of the members' shape and type."""

    @classmethod
    def start(cls, eps: Any, maximize: Any, objectives: Any, missing: str) -> "Intake":
        """Check what can be checked before there is a table."""
        check_missing(missing)
        tolerance = as_tolerance(in_own_order(eps))
        return cls(*copy.deepcopy((eps, maximize, objectives)), missing, tolerance, np.ones(1))

    def take(self, X: Any, F: Any) -> tuple["Intake", np.ndarray, FloatArray]:
        """Give the intake as it is after a batch, the batch's members, and their values as costs."""
        members, x_labels = as_members(X)
        source = as_source(F, "F")
        if len(members) != source.length:
            raise ValueError(f"X has {len(members)} rows and F has {source.length}; {_ONE_POINT}")
        if not len(members):
            return self, members, np.empty((0, 0))
        source = self._with_all_columns(source)
        table = read(source, self.objectives, self.maximize if self.scales is None else False, self.missing)
        members = _in_order_of(F, X, members)
        members = members if table.complete is None else members[table.complete]
        if not len(members):
            return self, members, table.F
        if self.scales is None:
            return self._settled_by(table, members, x_labels, X), members, table.costs

        table = self._like_the_first(table)
        table.check_shares(self.tolerance)
        # Names that come late still hold for the batches after them.
        labels, x_names = self.labels or table.labels, self.x_labels or x_labels
        is_news = (labels, x_names) != (self.labels, self.x_labels)
        intake = replace(self, labels=labels, x_labels=x_names) if is_news else self
        return intake, self._like_the_members(members, x_labels), table.costs

    def as_table(self, F: FloatArray, objectives: Any, maximize: Any) -> Table:
        """Give the values of members their names, scales and senses again."""
        if self.scales is None:
            raise ValueError("the archive is empty; offer it points first")
        table = read(replace(as_source(F, "F"), labels=self.labels), objectives, maximize)
        scales = [self.scales[place] for place in table.places]
        keeps_senses = maximize is False and not isinstance(objectives, Mapping)
        signs = self.signs[table.places] if keeps_senses else table.signs * [scale.sign for scale in scales]
        return replace(table, scales=scales, signs=signs)

    def _with_all_columns(self, source: Source) -> Source:
        """A record that lacks a field has a missing value there, even if its whole batch does."""
        if not isinstance(source.native, list) or not self.labels or not set(source.keys) & set(self.labels):
            return source
        absent = [label for label in self.labels if label not in source.keys]
        columns = source.columns + [np.full(source.length, np.nan)] * len(absent)
        return replace(source, columns=columns, labels=source.keys + absent) if source.labels else source

    def _settled_by(self, table: Table, members: np.ndarray, x_labels: list[Any] | None, X: Any) -> "Intake":
        is_plain_list = table.source.is_flat and table.labels is None and members.shape[1:] == (1,)
        if is_plain_list and not isinstance(X, range) and np.ndim(X) == 1 and len(members) > 1:
            if self.tolerance.amount.size == len(members):
                raise ValueError(
                    f"eps has length {len(members)}, and F is read as one objective; {_ONE_POINT}"
                )
            if len(members) <= _MOST_OBJECTIVES and not self.tolerance.amount.ndim:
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
            no_members=members[:0].copy(),
        )

    def _like_the_first(self, table: Table) -> Table:
        _check_width("F", table.F.shape[1], len(self.signs))
        order = list(range(len(self.signs)))
        if self.labels and table.labels and len(order) > 1:
            order = order_of(table.labels, self.labels, "F")
        scales = [table.scales[i] for i in order]
        for key, new, old in zip(self.labels or order, scales, self.scales or (), strict=True):
            if new != old:
                raise TypeError(f"F, column {key!r} holds {new}, but the archive's holds {old}; convert it")
        F = table.F if order == sorted(order) else table.F[:, order]
        return replace(table, F=F, places=[table.places[i] for i in order], signs=self.signs)

    def _like_the_members(self, members: np.ndarray, labels: list[Any] | None) -> np.ndarray:
        assert self.no_members is not None
        if self.no_members.ndim == 1 and members.ndim == 2:  # among objects, a row is one more object
            rows = members[:, 0] if members.shape[1] == 1 else map(tuple, members.tolist())
            return np.fromiter(rows, dtype=object)
        members = members[:, None] if members.ndim < self.no_members.ndim else members
        if members.ndim == 2:
            _check_width("X", members.shape[1], self.no_members.shape[1])
        return members[:, order_of(labels, self.x_labels, "X")] if labels and self.x_labels else members


def _in_order_of(F: Any, X: Any, members: np.ndarray) -> np.ndarray:
    """Pair the rows of two pandas tables by label, if they have the same labels in different orders."""
    if not (is_pandas(X) and is_pandas(F)) or X.index.equals(F.index):
        return members
    if X.index.is_unique and set(X.index) == set(F.index):
        warn("X and F have the same row labels in different orders, and are paired by label")
        return members[X.index.get_indexer(F.index)]
    return members


def _check_width(name: str, new: int, old: int) -> None:
    if new != old:
        raise ValueError(
            f"{name} has {new} columns but the archive's has {old}; "
            "give one point a row, or start a new archive for another problem. "
            "Members of different lengths go in dicts."
        )
