"""A problem of two variables, mapped to the unit square."""

from collections.abc import Sequence

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem, violation
from .._base.grid_map import GridMap
from .._base.numerics import shortest_decimal
from .._base.values import HUGE, values_in_q

GRADIENT_STEP = 1e-6
"""For central differences: near the cube root of a float's precision, where their error is least."""
PARALLEL_ANGLE = 1e-6
"""The angle in radians below which two such gradients count as parallel: well above their error."""

_BATCH = 2**15  # points in one call of the user's function, whose temporaries then stay small
_STENCIL = np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])


class UnitSquare:
    """Evaluates a problem at points U of the unit square, so that its units do not matter."""

    def __init__(self, problem: Problem, grid_maps: Sequence[GridMap]) -> None:
        self.problem, self.grid_maps = problem, grid_maps

    def to_box(self, U: FloatArray) -> FloatArray:
        """Map points to the problem's own coordinates. The edges land exactly on the bounds."""
        return np.stack([axis.to_box(U[..., i]) for i, axis in enumerate(self.grid_maps)], axis=-1)

    def to_unit(self, X: FloatArray) -> FloatArray:
        """Map points from the problem's own coordinates to the unit square."""
        return np.stack([axis.to_unit(X[..., i]) for i, axis in enumerate(self.grid_maps)], axis=-1)

    def local_width(self, X: FloatArray) -> FloatArray:
        """Return, for each coordinate of each point, the length in the box of a unit step on the square."""
        return np.stack([axis.local_width(X[..., i]) for i, axis in enumerate(self.grid_maps)], axis=-1)

    def snap(self, U: FloatArray, slack: float) -> FloatArray:
        """Move points by at most `slack` to where the problem's own coordinates have the fewest digits."""
        X = self.to_box(U)
        return self.to_unit(shortest_decimal(X, slack * self.local_width(X)))

    def is_feasible(self, U: FloatArray) -> BoolArray:
        """Mark the points of Q."""
        return self.problem.is_feasible(self.to_box(U))

    def violation(self, U: FloatArray) -> FloatArray:
        """Return 0 in Q, and elsewhere on the square a positive number that falls towards Q."""
        return violation(self.problem, self.to_box(U.clip(0, 1)))

    def values(self, U: FloatArray) -> FloatArray:
        """Return F, with NaN outside Q and with ±HUGE for ±∞."""
        starts = range(0, len(U) or 1, _BATCH)
        batches = [values_in_q(self.problem, self.to_box(U[i : i + _BATCH])) for i in starts]
        # A batch wholly outside Q may have too few columns: the number of objectives is unknown until F has
        # been evaluated.
        k = max(F.shape[1] for F in batches)
        F = batches[0] if len(batches) == 1 else np.vstack([np.broadcast_to(F, (len(F), k)) for F in batches])
        return F.clip(-HUGE, HUGE)

    def differences(self, U: FloatArray, F: FloatArray, step: float) -> tuple[FloatArray, FloatArray]:
        """Return the forward and the backward differences of F, each as (points, axis, objective)."""
        around = self.values((U[:, None] + step * _STENCIL).reshape(-1, 2)).reshape(len(U), 4, F.shape[1])
        return around[:, :2] - F[:, None], F[:, None] - around[:, 2:]

    def unit_gradients(self, U: FloatArray) -> FloatArray:
        """Return the gradients as unit vectors, or 0 where F is flat, as (points, axis, objective)."""
        forward, backward = self.differences(U, self.values(U), GRADIENT_STEP)
        gradient = np.nan_to_num(forward) + np.nan_to_num(backward)
        gradient[np.isnan(forward) | np.isnan(backward)] *= 2  # at the edge of Q one side stands for both
        length = np.hypot(gradient[:, :1], gradient[:, 1:])
        return np.asarray(gradient / np.maximum(length, np.finfo(float).tiny))

    def is_critical(self, U: FloatArray) -> BoolArray:
        """Mark the Pareto critical points: those where no direction lowers all objectives that are not flat.

        There is such a direction if the gradients leave a gap of more than half a turn between them.
        """
        gradient = self.unit_gradients(U)
        angle = np.where(gradient.any(axis=1), np.arctan2(gradient[:, 1], gradient[:, 0]), np.nan)
        angle.sort(axis=1)
        widest_gap = np.fmax.reduce(np.diff(angle, axis=1), axis=1, initial=0)
        wraparound_gap = 2 * np.pi - np.fmax.reduce(angle, axis=1) + angle[:, 0]
        return np.asarray(~(np.maximum(widest_gap, wraparound_gap) > np.pi + PARALLEL_ANGLE))
