"""An archive of bounded size. The construction is ours; the paper leaves the problem open."""

from __future__ import annotations

import copy

import numpy as np

from ._fronts import is_dominated, nondominated
from ._tables import as_tolerance
from ._tables.batches import BatchReader
from ._tables.labels import in_column_order, without_labels
from ._utils.aliases import (
    AnyArray,
    ColumnsLike,
    FloatArray,
    IntArray,
    MissingPolicy,
    SenseLike,
    ToleranceLike,
)
from ._utils.decimals import DIGITS, add, rounded
from ._utils.validation import as_eps
from .archive import Archive

_OFFSET_DECIMALS = 9  # offsets within a cell that agree to so many decimals tie, whatever the unit


class ThinnedArchive(Archive):
    """Keep one point in each cell of a grid, and let whole cells, not points, −ε-dominate each other.

    A cell goes when its lower corner is −ε-dominated by the upper corner of an occupied cell.
    Whatever the order of arrival, and up to rounding in the last digit:

    1. the size is at most the number of cells that the problem can reach, however many points come;
    2. each point of the exact `Archive` has a kept point in its own cell, so within `spacing` in
       every objective and within `x_spacing` in every variable;
    3. no point seen −(ε + 2·spacing)-dominates a kept point.

    Parameters
    ----------
    eps
        The tolerance ε.
    spacing
        The cells' width in objective space: a positive number, or one per objective.
    x_spacing
        If given, their width in decision space too, so that distant designs of equal value all stay.
    maximize, objectives, missing
        As for `is_approximate`.

    Raises
    ------
    ValueError
        If a spacing is not positive, or is given in per cent.

    Examples
    --------
    >>> a = ThinnedArchive(eps=1, spacing=0.5)
    >>> a.update(X=list("abcd"), F=[0.2, 0.1, 0.7, 2.1])
    >>> a.F.ravel()
    array([0.1, 0.7])
    """

    def __init__(
        self,
        eps: ToleranceLike,
        spacing: ToleranceLike,
        x_spacing: ToleranceLike | None = None,
        *,
        maximize: SenseLike = False,
        objectives: ColumnsLike | None = None,
        missing: MissingPolicy = "error",
    ) -> None:
        super().__init__(eps, maximize, objectives=objectives, missing=missing)
        self._spacing_arguments = copy.deepcopy((spacing, x_spacing))
        self._spacing = _as_spacing(spacing, "spacing")
        self._x_spacing = None if x_spacing is None else _as_spacing(x_spacing, "x_spacing")
        if (amount := self._reader.tolerance.amount).ndim:
            as_eps(self._spacing, len(amount), "spacing")

    @property
    def guaranteed_eps(self) -> FloatArray:
        """ε + 2·spacing: every member is approximate for this tolerance among all points seen."""
        if self._reader.tolerance.in_per_cent.any():
            raise ValueError("eps is in per cent, and that plus a spacing is no single tolerance")
        total = add(np.atleast_1d(self._reader.tolerance.amount), 2 * self._spacing)
        return total if self._reader.tolerance.amount.ndim or self._spacing.ndim else total[0]

    def _select(self, X: AnyArray, costs: FloatArray) -> tuple[IntArray, FloatArray]:
        lower, upper = cell_corners(costs, self._spacing)
        shifted_front = self._reader.tolerance.add_to(upper[nondominated(upper)])
        rows = np.flatnonzero(~is_dominated(lower, by=shifted_front))
        X, costs, cells = X[rows], costs[rows], lower[rows]
        # A cell is represented by its point with the least sum of offsets from the lower corner.
        offset = np.subtract(costs, cells, out=np.zeros_like(costs), where=np.isfinite(costs))
        offset = (offset / self._spacing).sum(axis=1).round(_OFFSET_DECIMALS)
        if self._x_spacing is not None:
            cells = np.hstack([cells, cell_corners(X, self._x_spacing)[0]])
        tie_breakers = [np.array(list(map(repr, X)))] if X.dtype == object else list(X.T)
        order = np.lexsort([*tie_breakers, *costs.T, offset, *cells.T])
        is_first_in_cell = np.r_[True, (cells[order[1:]] != cells[order[:-1]]).any(axis=1)]
        # A new row lies up to a spacing above its cell's corner; a second spacing covers rounding.
        return rows[np.sort(order[is_first_in_cell])], shifted_front + 2 * self._spacing

    def _on_first_batch(self, reader: BatchReader, X: AnyArray) -> None:
        spacing, x_spacing = self._spacing_arguments
        spacing = in_column_order(spacing, reader.labels, "spacing", lenient=True)
        keys = reader.labels or range(len(reader.signs))
        as_tolerance(spacing, "spacing").for_columns(keys, reader.scales or (), reader.signs, "spacing")
        if x_spacing is not None:
            if X.dtype == object:
                raise TypeError("x_spacing needs members that are numbers; leave it out")
            x_spacing = in_column_order(x_spacing, reader.x_labels, "x_spacing", lenient=True)
            self._x_spacing = as_eps(x_spacing, X.shape[1], "x_spacing")
        self._spacing = _as_spacing(spacing, "spacing")


def cell_corners(points: FloatArray, spacing: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return the lower and the upper corner of each point's cell. For a spacing of 0.1, 0.3 is a corner."""
    with np.errstate(over="ignore"):
        index = np.floor(points / spacing)
        index -= rounded(index * spacing) > points  # the division may have rounded either way
        index += rounded((index + 1) * spacing) <= points
        # Where the spacing is finer than floats can tell, a point is its own cell.
        coarse = np.abs(index) < 10.0 ** (DIGITS - 1)
        lower, upper = rounded(index * spacing), rounded((index + 1) * spacing)
    return np.where(coarse, lower, points), np.where(coarse, upper, points)


def _as_spacing(value: object, name: str) -> FloatArray:
    spacing, in_per_cent, _ = as_tolerance(without_labels(value), name)
    if in_per_cent.any():
        raise ValueError(f"{name} is {value!r}; the cells are even, so give a width in the column's unit")
    if not spacing.all():
        raise ValueError(f"{name} is {spacing.tolist()}; give values > 0, or use Archive to keep every point")
    return spacing
