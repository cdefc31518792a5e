"""Find the parts of Q that lie between the nodes of a lattice, and refuse a Q without interior."""

import numpy as np
import scipy

from ..._utils.aliases import BoolArray, FloatArray, IntArray
from .._base.arrays import subsample
from .._base.numerics import grid_minimize, pattern_search
from .._base.preconditions import infeasible_error, no_interior_error
from . import lattice
from .unit_square import UnitSquare

_MAX_STARTS = 1000  # enough for a band of Q that crosses the square a few times, at one in each cell
_MAX_DISTANCE = 3  # cells: a minimum of the violation is this near to the lattice's own
_MAX_ITERATIONS = 64  # the most iterations of a pattern search for Q: 40 halvings reach the minimum
_MINIMIZE_ROUNDS = 10  # 30 bits of a side
# The step from each end of a side, relative to its length, that shows which way the violation goes.
_SLOPE_STEP = 1e-3
# A minimum of the violation below this fraction of the violation a cell away is taken to be 0.
_ZERO_VIOLATION = 1e-9
# The least width of Q in the unit square: a Q that is nowhere this wide has no interior that floats show.
_MIN_WIDTH = 1e-9
_ANGLES = 0.1 + np.arange(12) * np.pi / 6  # none along an axis or a diagonal, where equalities tend to run
_RING = _MIN_WIDTH * np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_N_TESTED = 200  # feasible points, around which that ring is tested


def feasible_between_nodes(square: UnitSquare, feasible: BoolArray) -> FloatArray:
    """Return points in parts of Q that hold no node, given a table of which nodes are `feasible`.

    They are found by polishing every local minimum of the constraint violation that might reach 0.
    """
    if feasible.all():
        return np.empty((0, 2))
    n = len(feasible) - 1
    nodes = lattice.position(lattice.block([0, 0], [n, n]), n)
    excess = np.zeros(feasible.shape)
    excess[~feasible] = square.violation(nodes[~feasible])
    rise = scipy.ndimage.maximum_filter(excess, 3) - excess
    # A band has a minimum in every row or column that it crosses, but need have few that are minima in both.
    minima = excess == scipy.ndimage.minimum_filter(excess, (1, 3))
    minima |= excess == scipy.ndimage.minimum_filter(excess, (3, 1))
    beside_q = scipy.ndimage.maximum_filter(feasible, 3)
    minima &= (excess % 1 < rise) & ~beside_q
    starts = subsample(nodes[minima], _MAX_STARTS)
    ends, _ = pattern_search(
        lambda U, _: square.violation(U), starts, 1 / n, 0, _MAX_DISTANCE / n, _MAX_ITERATIONS
    )
    least = square.violation(ends)
    corners, first, second = lattice.sides(lattice.dilate(lattice.cell_of(nodes[minima], n)))
    a, b = lattice.position(corners[first], n), lattice.position(corners[second], n)
    outside = ~square.is_feasible(a) & ~square.is_feasible(b)
    found = np.vstack([feasible_on_segments(square, a[outside], b[outside])[1], ends[least == 0]])

    in_q = np.vstack([subsample(found, _N_TESTED), subsample(nodes[feasible], _N_TESTED)])
    if not square.is_feasible((in_q[:, None] + _RING).reshape(-1, 2)).any():
        touching = np.vstack([in_q, ends[least < _ZERO_VIOLATION * subsample(rise[minima], _MAX_STARTS)]])
        raise no_interior_error(square.to_box(touching[0])) if len(touching) else infeasible_error(n)
    seen_by_lattice = beside_q[tuple(np.round(found * n).astype(int).T)]
    return found.compress(~seen_by_lattice, axis=0)


def feasible_on_segments(square: UnitSquare, a: FloatArray, b: FloatArray) -> tuple[IntArray, FloatArray]:
    """Search segments with infeasible ends a and b. Return the rows that meet Q, and a point of each."""

    def along(fractions: FloatArray) -> FloatArray:
        return a[rows, None] + fractions[..., None] * (b - a)[rows, None]

    def violation(fractions: FloatArray) -> FloatArray:
        return square.violation(along(fractions).reshape(-1, 2)).reshape(fractions.shape)

    rows = np.arange(len(a))
    at_ends = violation(np.tile([0, _SLOPE_STEP, 1 - _SLOPE_STEP, 1], (len(a), 1)))
    rows = rows[(at_ends[:, 1] < at_ends[:, 0]) & (at_ends[:, 2] < at_ends[:, 3])]
    best = grid_minimize(violation, np.zeros(len(rows)), np.ones(len(rows)), _MINIMIZE_ROUNDS)
    points = along(best[:, None])[:, 0]
    found = square.is_feasible(points)
    return rows[found], points[found]
