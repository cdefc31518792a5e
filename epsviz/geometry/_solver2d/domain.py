"""Find the parts of Q that lie between the nodes of a lattice, and refuse a Q without interior."""

import numpy as np
from scipy.ndimage import maximum_filter, minimum_filter

from ..._utils.aliases import BoolArray, FloatArray
from .._base.numerics import descend, zoom
from .._base.preconditions import no_interior, nothing_feasible
from . import lattice
from .unit_square import Square

_MOST_DIPS = 1000  # enough for a band of Q that crosses the square a few times, at one in each cell
_TETHER, _WALK = 3, 64  # cells and steps of a walk: a dip is near its pit, and 40 halvings reach its floor
_DIP_ZOOMS = 10  # 30 bits of a side
_DOWNHILL = 1e-3  # of a side: the step from each end that shows which way the violation goes
_TOUCH = 1e-9  # of the violation a cell away: a dip that gets this low is taken to reach 0
_ROOM = 1e-9  # of the square's side: a Q that is nowhere this wide has no interior that floats could show
_ANGLES = 0.1 + np.arange(12) * np.pi / 6  # none along an axis or a diagonal, where equalities tend to run
_TRIED = 200  # feasible points, around which room is sought


def hidden_points(square: Square, feasible: BoolArray) -> FloatArray:
    """Walk down every dip of the violation that might reach 0, given which nodes of the lattice are in Q."""
    if feasible.all():
        return np.empty((0, 2))
    n = len(feasible) - 1
    nodes = lattice.position(lattice.block([0, 0], [n, n]), n)
    excess = np.zeros(feasible.shape)
    excess[~feasible] = square.violation(nodes[~feasible])
    rise = maximum_filter(excess, 3) - excess
    # A band has a pit in every row or column that it crosses, but need have few that are pits in both.
    pits = (excess == minimum_filter(excess, (1, 3))) | (excess == minimum_filter(excess, (3, 1)))
    beside_q = maximum_filter(feasible, 3)
    pits &= (excess % 1 < rise) & ~beside_q
    starts = lattice.at_most(_MOST_DIPS, nodes[pits])
    ends, _ = descend(
        lambda U, _: square.violation(U), starts, 1 / n, good_enough=0, tether=_TETHER / n, steps=_WALK
    )
    least = square.violation(ends)
    corners, a, b = lattice.sides(lattice.around(lattice.holding(nodes[pits], n)))
    a, b = lattice.position(corners[a], n), lattice.position(corners[b], n)
    outside = ~square.feasible(a) & ~square.feasible(b)
    found = np.vstack([dips_between(square, a[outside], b[outside])[1], ends[least == 0]])

    in_q = np.vstack([lattice.at_most(_TRIED, found), lattice.at_most(_TRIED, nodes[feasible])])
    if not _has_room(square, in_q):
        touching = np.vstack([in_q, ends[least < _TOUCH * lattice.at_most(_MOST_DIPS, rise[pits])]])
        raise no_interior(square.to_box(touching[0])) if len(touching) else nothing_feasible(n)
    return found[~beside_q[tuple(np.round(found * n).astype(int).T)]]  # the lattice sees those parts itself


def dips_between(square: Square, a: FloatArray, b: FloatArray) -> tuple[np.ndarray, FloatArray]:
    """Seek a feasible point on each segment between infeasible ends. Give the rows that have one, and it."""

    def along(shares: FloatArray) -> FloatArray:
        return a[rows, None] + shares[..., None] * (b - a)[rows, None]

    def violation(shares: FloatArray) -> FloatArray:
        return square.violation(along(shares).reshape(-1, 2)).reshape(shares.shape)

    rows = np.arange(len(a))
    ends = violation(np.tile([0, _DOWNHILL, 1 - _DOWNHILL, 1], (len(a), 1)))
    rows = rows[(ends[:, 1] < ends[:, 0]) & (ends[:, 2] < ends[:, 3])]
    lowest = along(zoom(violation, np.zeros(len(rows)), np.ones(len(rows)), _DIP_ZOOMS)[:, None])[:, 0]
    found = square.feasible(lowest)
    return rows[found], lowest[found]


def _has_room(square: Square, U: FloatArray) -> bool:
    ring = _ROOM * np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    return bool(square.feasible((U[:, None] + ring).reshape(-1, 2)).any())
