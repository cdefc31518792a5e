"""An archive of bounded size. The construction is ours; the paper leaves the problem open."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._checks import Floats, as_eps
from ._fronts import beaten, nondominated
from .archive import Archive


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

    Examples
    --------
    >>> a = ThinnedArchive(eps=1, spacing=0.5)
    >>> a.update(X=[1, 2, 3, 4], F=[0.2, 0.1, 0.7, 2.1])
    >>> a.F.ravel()
    array([0.1, 0.7])
    """

    def __init__(self, eps: ArrayLike, spacing: ArrayLike, x_spacing: ArrayLike | None = None) -> None:
        super().__init__(eps)
        self._spacing = _as_spacing(spacing, "spacing")
        self._x_spacing = None if x_spacing is None else _as_spacing(x_spacing, "x_spacing")
        if self._eps.ndim:
            as_eps(self._spacing, len(self._eps), "spacing")

    @property
    def guaranteed_eps(self) -> Floats:
        """ε + 2·spacing: every member is approximate for this tolerance among all points seen."""
        return self._eps + 2 * self._spacing

    def _select(self, X: Floats, F: Floats) -> tuple[np.ndarray, Floats]:
        lower, upper = cell_corners(F, self._spacing)
        corners = upper[nondominated(upper)] + self._eps
        rows = np.flatnonzero(~beaten(lower, by=corners))
        X, F, cells = X[rows], F[rows], lower[rows]
        # A cell is represented by its point with the least sum of offsets from the lower corner.
        offset = np.subtract(F, cells, out=np.zeros_like(F), where=np.isfinite(F))
        if self._x_spacing is not None:
            cells = np.hstack([cells, cell_corners(X, self._x_spacing)[0]])
        order = np.lexsort([*X.T, *F.T, (offset / self._spacing).sum(axis=1), *cells.T])
        first = np.r_[True, (cells[order[1:]] != cells[order[:-1]]).any(axis=1)]
        # A newcomer lies up to a spacing above its cell's corner; a second spacing covers rounding.
        return rows[np.sort(order[first])], corners + 2 * self._spacing

    def _check_widths(self, X: Floats, F: Floats) -> None:
        super()._check_widths(X, F)
        if not self._batches:
            as_eps(self._spacing, F.shape[1], "spacing")
            as_eps(0 if self._x_spacing is None else self._x_spacing, X.shape[1], "x_spacing")


def cell_corners(points: Floats, spacing: Floats) -> tuple[Floats, Floats]:
    """Give the lower and the upper corner of each point's cell."""
    with np.errstate(over="ignore"):
        index = np.floor(points / spacing)
        index -= index * spacing > points  # the division may have rounded either way
        index += (index + 1) * spacing <= points
        # Where the spacing is finer than floats can tell, a point is its own cell.
        coarse = np.abs(index) < 2.0**52
        return np.where(coarse, index * spacing, points), np.where(coarse, (index + 1) * spacing, points)


def _as_spacing(value: Any, name: str) -> Floats:
    spacing = as_eps(value, name=name)
    if not spacing.all():
        raise ValueError(f"{name} is {spacing.tolist()}; give values > 0, or use Archive to keep every point")
    return spacing
