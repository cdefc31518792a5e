"""A problem of two variables, seen on the unit square, and lattices of cells on that square."""

import numpy as np

from ..._checks import Floats, Mask
from ...problem import Problem
from .._numerics import HUGE, values_in_q

# A node (i, j), and the cell that has it as lower left corner, is the one integer i·RIGHT + j + ORIGIN.
RIGHT, UP = 2**30, 1
ORIGIN = 2**27 * (RIGHT + UP)
CORNERS = np.array([0, RIGHT, RIGHT + UP, UP])  # anticlockwise; side s runs from corner s to corner s + 1
ACROSS = np.array([-UP, RIGHT, UP, -RIGHT])  # the neighbour beyond each side
AROUND = np.array([i * RIGHT + j * UP for i in (-1, 0, 1) for j in (-1, 0, 1)])


def keys(ij: np.ndarray) -> np.ndarray:
    """Pack whole-number coordinates."""
    return ij[..., 0].astype(np.int64) * RIGHT + ij[..., 1].astype(np.int64) + ORIGIN


def position(nodes: np.ndarray, n: int) -> Floats:
    """Give the place on the unit square of nodes of the lattice with n cells a side."""
    return (np.stack([nodes >> 30, nodes & (RIGHT - 1)], axis=-1) - 2**27) / n


def holding(points: Floats, n: int) -> np.ndarray:
    """Give the cell in which each point lies."""
    return keys(np.floor(points * n))


def children(cells: np.ndarray) -> np.ndarray:
    """Give the four quarters of each cell, on the lattice that is twice as fine."""
    return ((2 * cells - ORIGIN)[:, None] + CORNERS).ravel()


def distinct(values: np.ndarray) -> np.ndarray:
    """Sort and drop repeats. For these integers that is several times quicker than `np.unique`."""
    ordered = np.sort(values, axis=None)
    return ordered[np.diff(ordered, prepend=-1) > 0]


def corner_nodes(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Give the cells' nodes, each once, and a (4, cells) array of each corner's place among them."""
    corners = cells + CORNERS[:, None]
    nodes = distinct(corners)
    return nodes, np.searchsorted(nodes, corners)


class Square:
    """Evaluate a problem at points of the unit square, so that its units do not matter."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.low, self.high = problem.bounds.T

    def to_box(self, T: Floats) -> Floats:
        """Map points to the problem's own coordinates. The edges land exactly on the bounds."""
        return np.where(T == 1, self.high, self.low + T * (self.high - self.low))

    def to_square(self, X: Floats) -> Floats:
        """Undo `to_box`."""
        return (X - self.low) / (self.high - self.low)

    def feasible(self, T: Floats) -> Mask:
        """Mark the points of Q."""
        return self.problem.is_feasible(self.to_box(T))

    def values(self, T: Floats) -> Floats:
        """Give F, with NaN outside Q."""
        return values_in_q(self.problem, self.to_box(T)).clip(-HUGE, HUGE)

    def differences(self, T: Floats, F: Floats, step: float) -> tuple[Floats, Floats]:
        """Give the change of F over a step ahead and a step behind, each as (points, axis, objective)."""
        shifts = step * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
        around = self.values((T[:, None] + shifts).reshape(-1, 2)).reshape(len(T), 4, F.shape[1])
        return around[:, :2] - F[:, None], F[:, None] - around[:, 2:]

    def headings(self, T: Floats) -> Floats:
        """Give the gradients as unit vectors, or 0 where F is flat, as (points, axis, objective)."""
        ahead, behind = self.differences(T, self.values(T), 1e-6)
        gradient = np.nan_to_num(
            np.where(np.isnan(ahead), behind, np.where(np.isnan(behind), ahead, (ahead + behind) / 2))
        )
        return gradient / np.maximum(np.hypot(gradient[:, :1], gradient[:, 1:]), 1e-300)

    def critical(self, T: Floats) -> Mask:
        """Mark the points where no direction lowers all the objectives that are not flat."""
        heading = self.headings(T)
        angle = np.sort(
            np.where(heading.any(axis=1), np.arctan2(heading[:, 1], heading[:, 0]), np.nan), axis=1
        )
        turn = np.fmax.reduce(np.diff(angle, axis=1), axis=1, initial=0)
        wrap = 2 * np.pi - np.fmax.reduce(angle, axis=1) + angle[:, 0]
        return ~(np.maximum(turn, wrap) > np.pi + 1e-6)
