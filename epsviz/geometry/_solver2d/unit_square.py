"""A problem of two variables, seen on the unit square."""

from collections.abc import Sequence

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray
from ...problem import Problem, violation
from .._base.grid_map import Ruler
from .._base.values import HUGE, values_in_q

GRADIENT_STEP = 1e-6
"""For central differences: near the cube root of a float's precision, where their error is least."""
PARALLEL = 1e-6
"""The angle in radians below which two such gradients count as parallel: well above their error."""

_BATCH = 2**15  # points in one call of the user's function, whose temporaries then stay small
_SHIFTS = np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])


class Square:
    """Evaluate a problem at points U of the unit square, so that its units do not matter."""

    def __init__(self, problem: Problem, rulers: Sequence[Ruler]) -> None:
        self.problem = problem
        self._across, self._up = rulers

    def to_box(self, U: FloatArray) -> FloatArray:
        """Map points to the problem's own coordinates. The edges land exactly on the bounds."""
        return np.stack([self._across.place(U[..., 0]), self._up.place(U[..., 1])], axis=-1)

    def to_square(self, X: FloatArray) -> FloatArray:
        """Undo `to_box`."""
        return np.stack([self._across.share(X[..., 0]), self._up.share(X[..., 1])], axis=-1)

    def span(self, X: FloatArray) -> FloatArray:
        """Give, for each coordinate of each point, the length in the box of a unit step on the square."""
        return np.stack([self._across.span(X[..., 0]), self._up.span(X[..., 1])], axis=-1)

    def feasible(self, U: FloatArray) -> BoolArray:
        """Mark the points of Q."""
        return self.problem.is_feasible(self.to_box(U))

    def violation(self, U: FloatArray) -> FloatArray:
        """Give 0 in Q, and elsewhere on the square a positive number that falls towards Q."""
        return violation(self.problem, self.to_box(U.clip(0, 1)))

    def values(self, U: FloatArray) -> FloatArray:
        """Give F, with NaN outside Q."""
        parts = [
            values_in_q(self.problem, self.to_box(U[i : i + _BATCH])) for i in range(0, len(U) or 1, _BATCH)
        ]
        k = max(part.shape[1] for part in parts)  # a batch outside Q cannot know it, if it comes first
        F = parts[0] if len(parts) == 1 else np.vstack([np.broadcast_to(p, (len(p), k)) for p in parts])
        return F.clip(-HUGE, HUGE)

    def differences(self, U: FloatArray, F: FloatArray, step: float) -> tuple[FloatArray, FloatArray]:
        """Give the change of F over a step ahead and a step behind, each as (points, axis, objective)."""
        around = self.values((U[:, None] + step * _SHIFTS).reshape(-1, 2)).reshape(len(U), 4, F.shape[1])
        return around[:, :2] - F[:, None], F[:, None] - around[:, 2:]

    def headings(self, U: FloatArray) -> FloatArray:
        """Give the gradients as unit vectors, or 0 where F is flat, as (points, axis, objective)."""
        ahead, behind = self.differences(U, self.values(U), GRADIENT_STEP)
        gradient = np.nan_to_num(ahead) + np.nan_to_num(behind)
        gradient[np.isnan(ahead) | np.isnan(behind)] *= 2  # at the edge of Q one side stands for both
        length = np.hypot(gradient[:, :1], gradient[:, 1:])
        return gradient / np.maximum(length, np.finfo(float).tiny)

    def critical(self, U: FloatArray) -> BoolArray:
        """Mark the points where no direction lowers all the objectives that are not flat.

        There is such a direction if the gradients leave a gap of more than half a turn between them.
        """
        heading = self.headings(U)
        angle = np.where(heading.any(axis=1), np.arctan2(heading[:, 1], heading[:, 0]), np.nan)
        angle.sort(axis=1)
        widest_gap = np.fmax.reduce(np.diff(angle, axis=1), axis=1, initial=0)
        gap_round_the_back = 2 * np.pi - np.fmax.reduce(angle, axis=1) + angle[:, 0]
        return ~(np.maximum(widest_gap, gap_round_the_back) > np.pi + PARALLEL)
