"""P_{Q,ε} by brute force, and a comparison of a computed set with it.

The front comes from a dense grid and a random local search. A second grid covers the part of the box that
holds the set, and Definition 3.3 is applied to each of its nodes.
"""

import warnings
from typing import NamedTuple

import numpy as np
import shapely
from scipy import ndimage
from scipy.spatial import KDTree

import epsviz as ev

NODES = {1: 400_001, 2: 1201}  # along an axis, by the number of variables
SLACK = 0.02  # of ε: points whose verdict changes within it are not compared
NEAR = 3  # cells of the oracle's grid
MISPLACED = 0.005  # the share of a set's nodes that may be on the wrong side of its outline


class Oracle:
    """The front of a `published.Case`, from which the set follows for any ε."""

    def __init__(self, case):
        self.case, self.box = case, np.array(case.bounds, dtype=float)
        X = grid(self.box) if case.tips is None else np.vstack([grid(self.box), case.tips])
        F = self.values(X)
        X, self.F = X[~np.isnan(F[:, 0])], F[~np.isnan(F[:, 0])]
        best = ev.is_pareto(self.F)
        self.pareto, self.front = self._polish(X[best], self.F[best])
        self.F = self.F[:: len(self.F) // 50_000 + 1]

    def values(self, X):
        """Return F, with NaN where a point is infeasible or a function undefined."""
        with np.errstate(all="ignore"):
            F = np.atleast_2d(np.array(self.case.objectives(X.T.copy()), dtype=float)).T
            G = np.atleast_2d(self.case.constraints(X.T.copy())).T if self.case.constraints else 0 * F[:, :0]
        in_box = ((self.box[:, 0] <= X) & (X <= self.box[:, 1])).all(axis=1)
        F[~(G <= 0).all(axis=1) | ~in_box | np.isnan(F).any(axis=1)] = np.nan
        return F

    def extent(self):
        """Return the front's extent or, for one objective, the range of the lowest 5 % of the values."""
        if self.front.shape[1] == 1:
            return np.quantile(self.F[self.F > self.front[0]], [0.05]) - self.front[0]
        return np.ptp(self.front, axis=0)

    def tolerances(self):
        """List the ε to try: 0, and 2 % and 10 % of the extent, to two digits."""
        usual = [tuple(float(f"{e:.2g}") for e in share * self.extent()) for share in (0.02, 0.1)]
        return [0, *usual, *self.case.more_eps]

    def inside(self, F, eps):
        usable, inside = ~np.isnan(F[:, 0]), np.zeros(len(F), dtype=bool)
        inside[usable] = ev.is_approximate(np.vstack([self.front, F[usable]]), eps)[len(self.front) :]
        return inside

    def membership(self, eps):
        """Classify the nodes of a grid that is fitted to the set."""
        window, eps = self.box, np.multiply(eps, 1.0)
        while True:
            X = grid(window)
            F = self.values(X)
            at_most = self.inside(F, eps * (1 + SLACK))
            found = np.vstack([X[self.inside(_lowest_nearby(F, len(window)), eps)], self.pareto])
            padding = np.maximum(
                0.05 * np.ptp(found, axis=0), 4 * np.ptp(window, axis=1) / NODES[len(window)]
            )
            closer = np.column_stack([found.min(axis=0) - padding, found.max(axis=0) + padding])
            closer = closer.clip(self.box[:, :1], self.box[:, 1:])
            if not eps.any() or (np.ptp(closer, axis=1) > np.ptp(window, axis=1) / 2).all():
                return GridMembership(window, self.inside(F, eps * (1 - SLACK)), at_most)
            window = closer

    def _polish(self, X, F):
        """Try steps of all sizes from points of the front, and keep whatever is nondominated."""
        rng, width = np.random.default_rng(0), np.ptp(self.box, axis=1)
        for _ in range(60):
            ends = np.tile(F.argmin(axis=0), 200)
            start = X[np.r_[rng.integers(len(X), size=3000), ends]]
            moved = rng.random(start.shape) < 0.7  # a step along one axis stays in a kink along it
            step = width * moved * rng.normal(size=start.shape) * 10 ** rng.uniform(-11, -2, (len(start), 1))
            trials = (start + step).clip(*self.box.T)
            values = self.values(trials)
            usable = ~np.isnan(values[:, 0])
            X, F = np.vstack([X, trials[usable]]), np.vstack([F, values[usable]])
            best = ev.is_pareto(F)
            X, F = X[best], F[best]
        return X, F


class GridMembership(NamedTuple):
    """The nodes of the grid on `window` that are surely in the set, and those that may be."""

    window: np.ndarray
    at_least: np.ndarray
    at_most: np.ndarray

    def in_cells(self, X):
        return (X - self.window[:, 0]) / np.ptp(self.window, axis=1) * (NODES[len(self.window)] - 1)

    def count(self):
        """Count the components, or give None if the slack, a coarser grid or a blur changes their number."""
        n, counts = len(self.window), set()
        for mask in self.at_least, self.at_most:
            table = mask.reshape([NODES[n]] * n)
            for nodes in table, table[(slice(None, None, 2),) * n], ndimage.maximum_filter(table, 2 * NEAR):
                counts.add(ndimage.label(nodes, np.ones([3] * n))[1])
        return counts.pop() if len(counts) == 1 else None


def _lowest_nearby(F, n):
    """Lower each node's values by their rise to a neighbour, since a piece may lie between the nodes."""
    table = np.nan_to_num(F, nan=-np.inf).reshape(*[NODES[n]] * n, -1)
    with np.errstate(invalid="ignore"):
        return 2 * F - ndimage.maximum_filter(table, 3, axes=range(n)).reshape(F.shape)


def grid(box):
    axes = [np.linspace(low, high, NODES[len(box)]) for low, high in box]
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(box))


def faults(shape, eps, oracle, membership):
    """List the ways in which a computed set differs from the oracle's."""
    pieces = _pieces(shape, membership)
    whole = shapely.GeometryCollection(pieces)
    tree = shapely.STRtree(shapely.get_parts(shapely.get_parts(pieces)))
    found = []

    def far_from_shape(X, reach):
        points = shapely.points(_in_plane(membership.in_cells(X)))
        return np.setdiff1d(np.arange(len(X)), tree.query(points, "dwithin", reach)[0])

    if not np.any(eps):
        # A point that is within δ of the front may be √δ from the Pareto set, or on another branch.
        pareto = oracle.pareto[:: len(oracle.pareto) // 2000 + 1]
        if len(far_from_shape(pareto, 0.01 * NODES[len(membership.window)])) > 0.01 * len(pareto):
            found.append("lacks Pareto points")
    elif len(far_from_shape(oracle.pareto[:: len(oracle.pareto) // 2000 + 1], NEAR)):
        found.append("lacks Pareto points")

    if np.any(eps):
        X = grid(membership.window)
        inside = shape.contains(X)
        missing, extra = membership.at_least & ~inside, inside & ~membership.at_most
        if (
            X.shape[1] == 2
        ):  # `contains` allows for a tolerance around each line, which is no error of the shape
            extra[extra] = shapely.intersects_xy(shape.geometry, X[extra])
        if (missing | extra).sum() > MISPLACED * membership.at_most.sum() + 2 * NEAR:
            found.append(f"misplaces {missing.sum()} + {extra.sum()} of {membership.at_most.sum()} nodes")
        elif len(lost := far_from_shape(X[missing], NEAR)):
            found.append(f"lacks a part at {X[missing][lost[0]].round(5).tolist()}")
        # The grid cannot see a piece that holds none of its nodes. The test of the drawn points covers those.
        nodes = _in_plane(membership.in_cells(X[membership.at_most]))
        seen = sum(_holds_any(piece.buffer(0.01), nodes) for piece in pieces) if membership.count() else None
        if membership.count() not in (None, seen):
            found.append(f"has {seen} components, not {membership.count()}")

    drawn = shapely.get_coordinates(shapely.segmentize(whole, NEAR))[:, : len(membership.window)]
    drawn = drawn[:: len(drawn) // 3000 + 1]
    if len(false_points := _false_points(drawn, eps, oracle, membership)):
        found.append(
            f"draws {len(false_points)} points far outside, such as {false_points[0].round(5).tolist()}"
        )
    return found


def _holds_any(polygon, points):
    low, high = np.reshape(polygon.bounds, (2, 2))
    return shapely.intersects_xy(polygon, points[((low <= points) & (points <= high)).all(axis=1)]).any()


def _in_plane(points):
    """Put points of a line into the plane, where shapely works."""
    return np.pad(points, ((0, 0), (0, 2 - points.shape[1])))


def _pieces(shape, membership):
    """Return the components as shapely geometry, measured in cells of the oracle's grid."""
    if len(membership.window) == 2:
        return [shapely.transform(piece, membership.in_cells) for piece in shape.components]
    ends = [_in_plane(membership.in_cells(np.array([[part.lo], [part.hi]]))) for part in shape.components]
    return [shapely.MultiPoint(pair).convex_hull for pair in ends]


def _false_points(drawn, eps, oracle, membership):
    """Return the drawn points that have no member of the set within a cell, even for a slightly larger ε."""
    n = len(membership.window)
    cell = np.ptp(membership.window, axis=1) / (NODES[n] - 1)
    X = membership.window[:, 0] + drawn * cell
    steps = np.r_[0, np.outer([-1, 1], 4.0 ** -np.arange(8)).ravel()]
    around = X[:, None] + cell * np.stack(np.meshgrid(*[steps] * n), axis=-1).reshape(-1, n)
    loose = np.multiply(eps, 1 + SLACK) + 1e-3 * oracle.extent()
    near_member = oracle.inside(oracle.values(around.reshape(-1, n)), loose).reshape(len(X), -1).any(axis=1)
    near_pareto = KDTree(membership.in_cells(oracle.pareto)).query(drawn)[0] <= NEAR
    if not np.any(eps):  # a weak Pareto point is in the set for every ε > 0, but its value is off the front
        F = oracle.values(X) / oracle.extent()
        off_front = KDTree(oracle.front / oracle.extent()).query(np.nan_to_num(F))[0] > 0.05
        near_member &= ~off_front | np.isnan(F[:, 0])
    return X[~near_member & ~near_pareto]


def false_witnesses(problem, eps, X, slack=0.0):
    """Return the verdicts on rows of X that say "out" with a witness which does not −ε-dominate the point.

    F is evaluated afresh. A witness may fall short by rounding, and by `slack`.
    """
    found = []
    for x in X:
        verdict = ev.geometry.verdict(problem, eps, x)
        if not verdict.inside and verdict.witness is not None:
            at_x, at_y = problem.evaluate([x, verdict.witness])
            no_worse = at_y + eps <= at_x + slack + 8 * np.spacing(np.abs(at_x).clip(max=1e300))
            if not (problem.is_feasible(verdict.witness)[0] and no_worse.all() and (at_y + eps < at_x).any()):
                found.append(verdict)
    return found


def outcomes(case):
    """Yield each ε of a case with "right", "warned" or "wrong", and the reasons."""
    oracle, problem = Oracle(case), case.problem()
    for eps in oracle.tolerances():
        with warnings.catch_warnings(record=True, action="always") as caught:
            shape = ev.approximate_set(problem, eps)
        messages = [str(w.message) for w in caught if w.category is ev.geometry.UnsureWarning]
        found = messages or faults(shape, eps, oracle, oracle.membership(eps))
        yield eps, "warned" if messages else "wrong" if found else "right", found
