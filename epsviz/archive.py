"""The archiver of equation (15): keep every point that no point seen so far −ε-dominates."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ._fronts import Prefilter, is_dominated, nondominated
from ._old_pickles import upgrade_archive
from ._pickling import State, with_version, without_version
from ._tables import Table
from ._tables.batches import BatchReader
from ._tables.members import find_duplicates
from ._utils.aliases import (
    AnyArray,
    ColumnsLike,
    FloatArray,
    IntArray,
    MissingPolicy,
    SenseLike,
    TableLike,
    ToleranceLike,
)
from .dominance import ExactVector, definition_3_3

_MIN_PENDING = 2048  # rows that may wait to be merged: merging fewer takes hardly less time

_Pair = tuple[Hashable, ExactVector]


def equation_15(archive: list[_Pair], population: list[_Pair], eps: ExactVector) -> list[_Pair]:
    """Return the next archive: those pairs (x, F(x)), old or new, that none of the pairs −ε-dominates.

    This is the reference that the tests compare `Archive` with. It is slow, and exact for fractions.
    """
    union = list(dict.fromkeys(archive + population))
    mask = definition_3_3([value for _, value in union], eps)
    return [pair for pair, kept in zip(union, mask, strict=True) if kept]


class Snapshot(NamedTuple):
    """An archive as it stood after `n` points had been drawn."""

    n: int
    X: FloatArray
    F: FloatArray


class Archive:
    """The archive of equation (15). With eps=0 it is the nondominated archive of Remark 3.11(b).

    The archive is a set, as in the paper: a point offered twice is kept once, while different points
    with equal values are all kept. Rows stand in order of arrival. An archive can be copied and pickled.

    Parameters
    ----------
    eps
        The tolerance ε, in any form that `is_approximate` takes.
    maximize
        Which objectives to maximise, as for `is_approximate`.
    objectives
        The columns to compare. By default all.
    missing
        "error" refuses a row that lacks a value, and "drop" leaves it out.

    Examples
    --------
    >>> a = Archive(eps=1)
    >>> a.update(X=[10, 20, 30], F=[(2, 2), (3, 1), (5, 5)])
    >>> a.update(X=[40], F=[(0, 0.5)])
    >>> a.X.ravel(), len(a)
    (array([20., 40.]), 2)
    """

    _prefilter: Prefilter | None = None  # discards most new rows at once. Each merge rebuilds it.

    def __init__(
        self,
        eps: ToleranceLike,
        maximize: SenseLike = False,
        *,
        objectives: ColumnsLike | None = None,
        missing: MissingPolicy = "error",
    ) -> None:
        self._reader = BatchReader.create(eps, maximize, objectives, missing)
        self.history: list[Snapshot] = []
        """What `search(..., record=...)` has recorded."""
        # The members, followed by pending batches, each as X and costs. Equation (15) does not depend on
        # batching, so pending batches are merged only when the members are read or many rows are pending.
        self._batches: list[tuple[AnyArray, FloatArray]] = []
        self._n_pending = 0

    @property
    def eps(self) -> AnyArray:
        """The tolerance ε: numbers, unless it holds a percentage or a duration."""
        return _read_only(self._reader.tolerance.to_array())

    @property
    def X(self) -> AnyArray:
        """The members, one a row: numbers, or else the labels or objects that were offered. Read-only."""
        return self._merged()[0]

    @property
    def F(self) -> FloatArray:
        """The members' objective values, one row for each row of `X`. Read-only."""
        costs, signs = self._merged()[1], self._reader.signs
        return _read_only(costs * signs) if len(costs) and (signs < 0).any() else costs

    def update(self, X: TableLike, F: TableLike) -> None:
        """Offer points to the archive. If this raises, the archive is as it was.

        Parameters
        ----------
        X
            The points, one a row: numbers, labels or any objects. Write a single point as `[x]`.
        F
            Their objective values, as any table that `is_approximate` takes. Named columns are matched to
            those of the first batch by name.

        Raises
        ------
        ValueError
            If X and F differ in length, a value is missing, or the number of columns has changed.
        TypeError
            If a column cannot be compared, or its type has changed.
        """
        reader, members, costs = self._reader.read_batch(X, F)
        if not len(members):
            return
        if not self._batches:
            self._on_first_batch(reader, members)
        elif self._n_pending > max(_MIN_PENDING, 2 * len(self._batches[0][0])):
            self._merged()
        rows = np.arange(len(members)) if self._prefilter is None else self._prefilter.candidates(costs)
        batch = members[rows], costs[rows]
        self._reader, self._n_pending = reader, self._n_pending + len(rows)
        if len(rows):
            self._batches.append(batch)

    def __len__(self) -> int:
        return len(self.X)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self)} points, eps={self.eps.tolist()}>"

    def __getstate__(self) -> State:
        # A shallow copy needs lists of its own. The arrays in them never change, and can be shared.
        state = {"_plain_reader": self._reader.to_plain(), **vars(self)}
        state |= {"history": list(self.history), "_batches": list(self._batches)}
        del state["_reader"]
        state.pop("_prefilter", None)
        return with_version(state)

    def __setstate__(self, state: State) -> None:
        vars(self).update(upgrade_archive(without_version(state)))

    @cached_property
    def _reader(self) -> BatchReader:
        """An unpickled archive's reader. It is built on first use, as a subclass may skip `__setstate__`."""
        return BatchReader.from_plain(vars(self).pop("_plain_reader"))

    def _select(self, X: AnyArray, costs: FloatArray) -> tuple[IntArray, FloatArray]:
        """Apply equation (15) to the union P ∪ A: return the indices of the rows that no row −ε-dominates.

        Also return points for the prefilter: no row that one of them strictly dominates can ever be a member.
        """
        front = costs[nondominated(costs)]  # whatever a row −ε-dominates, a row of the front does too
        shifted_front = self._reader.tolerance.add_to(front)
        rows = np.flatnonzero(~is_dominated(costs, by=shifted_front))
        return np.delete(rows, find_duplicates(X, costs, rows)), shifted_front

    def _on_first_batch(self, reader: BatchReader, X: AnyArray) -> None:
        """Let a subclass fit its own settings to the columns of the first batch."""

    def _merged(self) -> tuple[AnyArray, FloatArray]:
        """Merge any pending batches into the members, and return the members' X and costs."""
        if not self._batches:
            return _read_only(np.empty((0, 0))), _read_only(np.empty((0, 0)))
        if self._n_pending:
            X, costs = (np.concatenate(parts) for parts in zip(*self._batches, strict=True))
            rows, shifted_front = self._select(X, costs)
            self._prefilter = Prefilter(shifted_front)
            self._batches, self._n_pending = [(X.take(rows, axis=0), costs.take(rows, axis=0))], 0
        X, costs = self._batches[0]
        return _read_only(X), _read_only(costs)

    def _as_table(self, objectives: object, maximize: object) -> Table:
        """Return the members' values as a table, for `is_approximate` and the like, and for `explore`."""
        return self._reader.as_table(self.F, objectives, maximize)


def _read_only(array: AnyArray) -> AnyArray:
    array.flags.writeable = False
    return array
