"""The archiver of equation (15): keep every point that no point seen so far −ε-dominates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._checks import Floats, as_eps, as_table
from ._fronts import Sieve, beaten, nondominated


class Snapshot(NamedTuple):
    """An archive as it stood after `n` points had been drawn."""

    n: int
    X: Floats
    F: Floats


class Archive:
    """The archive of equation (15). With eps=0 it is the nondominated archive of Remark 3.11(b).

    The archive is a set, as in the paper: a point offered twice is kept once, while different points
    with equal values are all kept. Rows stand in order of arrival.

    >>> a = Archive(eps=1)
    >>> a.update(X=[10, 20, 30], F=[(2, 2), (3, 1), (5, 5)])
    >>> a.update(X=[40], F=[(0, 0.5)])
    >>> a.X.ravel(), len(a)
    (array([20., 40.]), 2)
    """

    def __init__(self, eps: ArrayLike) -> None:
        self._eps = _frozen(as_eps(eps))
        self.history: list[Snapshot] = []
        """What `search(..., record=...)` has recorded."""
        # The members, then batches that wait to be compared with them. Equation (15) does not depend
        # on batching, so the comparison can wait until someone looks or enough has piled up.
        self._batches: list[tuple[Floats, Floats]] = []
        self._waiting = 0
        self._settled = True
        self._sieve: Sieve | None = None

    @property
    def eps(self) -> Floats:
        """The tolerance ε."""
        return self._eps

    @property
    def X(self) -> Floats:
        """The members, one a row. Read-only."""
        return self._members()[0]

    @property
    def F(self) -> Floats:
        """Their objective values, row for row. Read-only."""
        return self._members()[1]

    def update(self, X: ArrayLike, F: ArrayLike) -> None:
        """Offer the points X with values F. If this raises, the archive is as it was."""
        X, F = as_table(X, "X"), as_table(F, "F")
        if len(X) != len(F):
            raise ValueError(
                f"X has {len(X)} rows and F has {len(F)}; give one row of each per point, "
                "and a single point as update([x], [f])"
            )
        if not len(X):
            return
        self._check_widths(X, F)
        if self._batches and self._waiting > max(2048, 2 * len(self._batches[0][0])):
            self._members()
        rows = np.arange(len(F)) if self._sieve is None else self._sieve.passing(F)
        if len(rows):
            batch = X[rows], F[rows]
            self._waiting += len(rows)
            self._settled = False
            self._batches.append(batch)

    def __len__(self) -> int:
        return len(self.X)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self)} points, eps={self._eps.tolist()}>"

    def _select(self, X: Floats, F: Floats) -> tuple[np.ndarray, Floats]:
        """Equation (15): of P ∪ A, give the rows that no row −ε-dominates.

        Also give corners such that no newcomer strictly above one of them can ever be a member.
        """
        corners = F[nondominated(F)] + self._eps  # whatever any row beats, a row of the front beats
        rows = np.flatnonzero(~beaten(F, by=corners))
        return np.delete(rows, _repeats(X, F, rows)), corners

    def _members(self) -> tuple[Floats, Floats]:
        if not self._batches:
            return _frozen(np.empty((0, 0))), _frozen(np.empty((0, 0)))
        if not self._settled:
            X, F = (np.concatenate(parts) for parts in zip(*self._batches, strict=True))
            rows, corners = self._select(X, F)
            X, F = _frozen(X.take(rows, axis=0)), _frozen(F.take(rows, axis=0))
            self._sieve = Sieve(corners)
            self._batches, self._waiting, self._settled = [(X, F)], 0, True
        return self._batches[0]

    def _check_widths(self, X: Floats, F: Floats) -> None:
        if not self._batches:
            as_eps(self._eps, F.shape[1])
            return
        for name, new, old in zip("XF", (X, F), self._batches[0], strict=True):
            if new.shape[1] != old.shape[1]:
                raise ValueError(
                    f"{name} has {new.shape[1]} columns but the archive's has {old.shape[1]}; "
                    "give one point a row, or start a new archive for another problem"
                )


def _repeats(X: Floats, F: Floats, rows: np.ndarray) -> np.ndarray:
    """Find the places in `rows` whose point and value both stand at an earlier place."""
    first = F[:, 0].take(rows)
    ordered = np.sort(first)
    suspects = np.flatnonzero(np.isin(first, ordered[1:][ordered[1:] == ordered[:-1]]))
    table = np.hstack([X[rows[suspects]], F[rows[suspects]]])
    return np.delete(suspects, np.unique(table, axis=0, return_index=True)[1])


def _frozen(array: Floats) -> Floats:
    array.flags.writeable = False
    return array
