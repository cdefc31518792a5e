"""Choose the test points at which a set of two variables is likeliest to be wrong.

Random points miss whatever is thin: a thread of the set along a cusp of F, a slit along a ridge, a strip
beside a jump or the edge of Q. But such a part crosses the lines of the lattice. So some of those, the *scan
lines*, are searched for these features, once for all ε.
"""

from itertools import product

import numpy as np

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.arrays import subsample
from .._base.isolated_points import round_numbers
from .._base.numerics import bisect, grid_minimize, shortest_decimal
from .._base.values import FORMULA_ROUNDING
from .candidate_curves import bracket_jumps
from .discretization import Discretization
from .unit_square import UnitSquare

# The lines probed in each direction, the box's edges included: every fourth line of the usual lattice.
_N_LINES = 65
_MAX_FEATURES = 256  # the most features of each kind and direction. Each costs up to 200 evaluations of F
_JUMP_RATIO = 2  # times the steps before and after it together: a larger step may hold a jump
_SHARPNESS = 3.5  # the rise at a kink grows by at most 3 from one cell to two, and at a smooth extremum by 4
_MINIMIZE_ROUNDS = 11  # 33 bits of two cells, which is within `_SNAP`
_EDGE_ROUNDS = 30  # bits of a cell
_SNAP = 1e-11  # how far a feature may move to a shorter decimal, relative to the local width
# The distances of probes from a jump or an edge, in cells.
_OFFSETS = np.outer([-1, 1], [1e-4, 1 / 4, 1]).ravel()
# The fewest parts that each range is cut into by round numbers, at which steps tend to cross.
_ROUND_PARTS = 4


def probe_points(grid: Discretization) -> FloatArray:
    """Return points of the box on and beside the cusps and jumps of F and the edge of Q, and round ones."""
    square, n = grid.square, grid.n
    found = [np.array(list(product(*(round_numbers(ends, _ROUND_PARTS) for ends in square.problem.bounds))))]
    lines = np.unique(np.linspace(0, n, _N_LINES).round().astype(int))
    for axis, step in enumerate(np.eye(2) / n):
        # Arrays run along a line, with one node outside the box at each end, and then over the lines.
        F = np.moveaxis(grid.table, axis, 0)[:, lines + 1]
        U = np.arange(-1, n + 2)[:, None, None] * step + lines[:, None] * step[::-1]
        breaks = np.vstack([_jumps(square, U, F), _edges(square, U, F)])
        features = square.to_box(np.vstack([breaks, _sharp_extrema(square, U, F, step)]))
        beside = (breaks[:, None] + _OFFSETS[:, None] * step).reshape(-1, 2)
        found += [shortest_decimal(features, _SNAP * square.local_width(features)), square.to_box(beside)]
    return np.vstack(found)


def _some_indices(mask: BoolArray) -> tuple[IntArray, ...]:
    """Return the indices of at most `_MAX_FEATURES` marked entries, one array for each axis."""
    return tuple(subsample(np.argwhere(mask), _MAX_FEATURES).T)


def _jumps(square: UnitSquare, U: FloatArray, F: FloatArray) -> FloatArray:
    """Return points at which F jumps between two nodes U of a line."""
    change = np.abs(np.diff(F, axis=0))
    usual = np.nan_to_num(change[:-2]) + np.nan_to_num(change[2:])
    is_steep = change[1:-1] > _JUMP_RATIO * usual + FORMULA_ROUNDING * np.abs(F[1:-2])
    node, line = _some_indices(is_steep.any(axis=2))
    if not len(node):
        return np.empty((0, 2))
    before, _, is_jump = bracket_jumps(square, U[node + 1, line], U[node + 2, line])
    return before.compress(is_jump, axis=0)


def _edges(square: UnitSquare, U: FloatArray, F: FloatArray) -> FloatArray:
    """Return the last feasible points where the lines through the nodes U leave Q."""
    feasible = ~np.isnan(F[..., 0])
    node, line = _some_indices(feasible[:-1] != feasible[1:])
    leaves = feasible[node, line]
    return bisect(square.is_feasible, U[node + ~leaves, line], U[node + leaves, line], _EDGE_ROUNDS)[0]


def _sharp_extrema(square: UnitSquare, U: FloatArray, F: FloatArray, step: FloatArray) -> FloatArray:
    """Return the cusps and kinks at which an objective has a minimum or a maximum along a line."""
    before, after = F[1:-3] - F[2:-2], F[3:-1] - F[2:-2]
    rise, wider_rise = before + after, F[:-4] + F[4:] - 2 * F[2:-2]
    is_extremum = (before * after >= 0) & (np.abs(before) > FORMULA_ROUNDING * np.abs(F[2:-2]))
    node, line, objective = _some_indices(is_extremum & ~(np.abs(wider_rise) > _SHARPNESS * np.abs(rise)))
    centres, sign = U[node + 2, line], np.sign(rise[node, line, objective])

    def cost(shifts: FloatArray) -> FloatArray:
        values = square.values((centres[:, None] + shifts[..., None] * step).reshape(-1, 2))
        own = values.reshape(*shifts.shape, -1)[np.arange(len(shifts)), :, objective]
        return np.nan_to_num(sign[:, None] * own, nan=np.inf)

    shifts = grid_minimize(cost, -np.ones(len(node)), np.ones(len(node)), _MINIMIZE_ROUNDS)
    return np.asarray(centres + shifts[:, None] * step)
