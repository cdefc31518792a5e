"""The archiver of equation (15): keep every point that no point seen so far −ε-dominates."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ._fronts import Sieve, beaten, nondominated
from ._tables import Table
from ._tables.batches import Intake
from ._tables.members import repeats
from ._utils.aliases import FloatArray
from .dominance import definition_3_3


def equation_15(archive: list[Any], population: list[Any], eps: Sequence[Any]) -> list[Any]:
    """Give the next archive: those pairs (x, F(x)), old or new, that none of the pairs −ε-dominates.

    This is slow, and exact for fractions. The tests hold `Archive` to it.
    """
    union = list(dict.fromkeys(archive + population))
    stays = definition_3_3([value for _, value in union], eps)
    return [pair for pair, kept in zip(union, stays, strict=True) if kept]


_LEAST_PILE = 2048  # newcomers that may wait, since a comparison of fewer costs hardly less


class Snapshot(NamedTuple):
    """An archive as it stood after `n` points had been drawn."""

    n: int
    X: FloatArray
    F: FloatArray


class Archive:
    """The archive of equation (15). With eps=0 it is the nondominated archive of Remark 3.11(b).

    The archive is a set, as in the paper: a point offered twice is kept once, while different points
    with equal values are all kept. Rows stand in order of arrival. The arguments are those of
    `is_approximate`.

    >>> a = Archive(eps=1)
    >>> a.update(X=[10, 20, 30], F=[(2, 2), (3, 1), (5, 5)])
    >>> a.update(X=[40], F=[(0, 0.5)])
    >>> a.X.ravel(), len(a)
    (array([20., 40.]), 2)
    """

    def __init__(
        self, eps: Any, maximize: Any = False, *, objectives: Any = None, missing: str = "error"
    ) -> None:
        self._intake = Intake.start(eps, maximize, objectives, missing)
        self.history: list[Snapshot] = []
        """What `search(..., record=...)` has recorded."""
        # The members, then batches that wait to be compared with them, each as X and costs. Equation (15)
        # does not depend on batching, so the comparison can wait until someone looks or enough has piled up.
        self._batches: list[tuple[np.ndarray, FloatArray]] = []
        self._waiting = 0
        self._sieve: Sieve | None = None

    @property
    def eps(self) -> np.ndarray:
        """The tolerance ε: numbers, unless it holds a share or a duration."""
        return _frozen(self._intake.tolerance.as_given())

    @property
    def X(self) -> np.ndarray:
        """The members, one a row: numbers, or else the labels or objects that were offered. Read-only."""
        return self._members()[0]

    @property
    def F(self) -> FloatArray:
        """Their objective values, row for row. Read-only."""
        costs, signs = self._members()[1], self._intake.signs
        return _frozen(costs * signs) if len(costs) and (signs < 0).any() else costs

    def update(self, X: Any, F: Any) -> None:
        """Offer the points X with values F. If this raises, the archive is as it was."""
        intake, X, costs = self._intake.take(X, F)
        if not len(X):
            return
        if not self._batches:
            self._begin(intake, X)
        elif self._waiting > max(_LEAST_PILE, 2 * len(self._batches[0][0])):
            self._members()
        rows = np.arange(len(X)) if self._sieve is None else self._sieve.passing(costs)
        batch = X[rows], costs[rows]
        self._intake, self._waiting = intake, self._waiting + len(rows)
        if len(rows):
            self._batches.append(batch)

    def __len__(self) -> int:
        return len(self.X)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self)} points, eps={self.eps.tolist()}>"

    def __getstate__(self) -> dict[str, Any]:
        """Give a copy lists of its own. The arrays in them never change, and can be shared."""
        return vars(self) | {"history": list(self.history), "_batches": list(self._batches)}

    def _select(self, X: np.ndarray, costs: FloatArray) -> tuple[np.ndarray, FloatArray]:
        """Equation (15): of P ∪ A, give the rows that no row −ε-dominates.

        Also give corners such that no newcomer strictly above one of them can ever be a member.
        """
        front = costs[nondominated(costs)]  # whatever any row beats, a row of the front beats
        corners = self._intake.tolerance.worse(front)
        rows = np.flatnonzero(~beaten(costs, by=corners))
        return np.delete(rows, repeats(X, costs, rows)), corners

    def _begin(self, intake: Intake, X: np.ndarray) -> None:
        """Let a subclass fit its own settings to the first batch."""

    def _members(self) -> tuple[np.ndarray, FloatArray]:
        if not self._batches:
            return _frozen(np.empty((0, 0))), _frozen(np.empty((0, 0)))
        if self._waiting:
            X, costs = (np.concatenate(parts) for parts in zip(*self._batches, strict=True))
            rows, corners = self._select(X, costs)
            self._sieve = Sieve(corners)
            self._batches, self._waiting = [(X.take(rows, axis=0), costs.take(rows, axis=0))], 0
        X, costs = self._batches[0]
        return _frozen(X), _frozen(costs)

    def _as_table(self, objectives: Any, maximize: Any) -> Table:
        """Present the members' values to the masks and to `explore`."""
        return self._intake.as_table(self.F, objectives, maximize)


def _frozen(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array
