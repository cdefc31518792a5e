"""Subsets of the plane that remember which parts of their outline belong to them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely import Geometry, MultiLineString

from .._utils.aliases import BoolArray
from .._utils.validation import as_numbers
from ._base.persistence import graph_components

GeometryArray = NDArray[np.object_]
"""An array of shapely geometries."""


@dataclass(frozen=True, repr=False)
class Region:
    """A subset of Q in two variables. Closure, interior and boundary are relative to Q.

    The outline of its polygons is split three ways: `closed_boundary`, `open_boundary` and `domain_edge`.
    """

    geometry: Geometry
    """The closure, as valid shapely geometry: polygons, and lines or points where the set has no width."""
    closed_boundary: Geometry = field(default_factory=MultiLineString)
    """The outline that belongs to the set."""
    open_boundary: Geometry = field(default_factory=MultiLineString)
    """The outline that does not belong to the set."""
    domain_edge: Geometry = field(default_factory=MultiLineString)
    """The outline that lies on the edge of Q."""
    tolerance: float = 0.0
    """A line or point this close to another part counts as touching it."""

    @property
    def area(self) -> float:
        """The total area."""
        return float(self.geometry.area)

    @cached_property
    def components(self) -> tuple[Geometry, ...]:
        """The connected pieces, from left to right. Each is a polygon, unless it has parts without width."""
        pieces = parts(self.geometry)
        thin = np.flatnonzero(shapely.get_dimensions(pieces) < 2)
        if len(thin):
            near, to = shapely.STRtree(pieces).query(pieces[thin], "dwithin", self.tolerance)
            count, label = graph_components(len(pieces), np.column_stack([thin[near], to]))
            pieces = np.array([shapely.union_all(pieces[label == i]) for i in range(count)])
        return tuple(sorted(pieces, key=lambda piece: piece.bounds))

    def contains(self, X: ArrayLike) -> BoolArray:
        """Mark the points that lie in `geometry`. For a point on the outline, ask `verdict` instead.

        Parameters
        ----------
        X
            Points, with their two coordinates along the last axis.

        Returns
        -------
        ndarray of bool
            One answer for each point. The open boundary counts as inside.

        Raises
        ------
        ValueError
            If the last axis of X does not have length 2.
        """
        X = as_numbers(X, "X")
        if X.shape[-1:] != (2,):
            raise ValueError(f"X has shape {X.shape}; give points of two coordinates")
        points, pieces = X.reshape(-1, 2), parts(self.geometry)
        thin = shapely.get_dimensions(pieces) < 2
        inside: BoolArray = shapely.intersects_xy(shapely.MultiPolygon(list(pieces[~thin])), points)
        if thin.any():
            low, high = shapely.total_bounds(pieces[thin]).reshape(2, 2)
            in_bounds = ((low - self.tolerance <= points) & (points <= high + self.tolerance)).all(axis=1)
            rows = np.flatnonzero(in_bounds & ~inside)
            tree = shapely.STRtree(pieces[thin])
            near, _ = tree.query(shapely.points(points[rows]), "dwithin", self.tolerance)
            inside[rows[near]] = True
        return inside.reshape(X.shape[:-1])

    def closure(self) -> Region:
        """Return the closure.

        Returns
        -------
        Region
            The set with all of its outline.
        """
        return replace(self, closed_boundary=self._outline(), open_boundary=MultiLineString())

    def interior(self) -> Region:
        """Return the interior, relative to Q.

        Returns
        -------
        Region
            The polygons alone, without their outline except where it lies on the edge of Q.
        """
        polygons = shapely.MultiPolygon([piece for piece in parts(self.geometry) if piece.area])
        return Region(polygons, MultiLineString(), self._outline(), self.domain_edge, self.tolerance)

    def boundary(self) -> Region:
        """Return the boundary, relative to Q.

        Returns
        -------
        Region
            The closure without the interior: lines and points.
        """
        thin = [piece for piece in parts(self.geometry) if not piece.area]
        return Region(shapely.union_all([self._outline(), *thin]), tolerance=self.tolerance)

    def __contains__(self, x: ArrayLike) -> bool:
        return bool(self.contains(x))

    def __bool__(self) -> bool:
        return not self.geometry.is_empty

    def __repr__(self) -> str:
        count = len(self.components)
        return f"<Region of {count} component{'s' * (count != 1)}, area {self.area:.3g}>"

    def _outline(self) -> Geometry:
        return shapely.line_merge(MultiLineString([*parts(self.closed_boundary), *parts(self.open_boundary)]))


def parts(geometry: Geometry) -> GeometryArray:
    """Return the single polygons, lines and points of a geometry."""
    pieces: GeometryArray = shapely.get_parts(shapely.get_parts(geometry))
    return pieces.compress(~shapely.is_empty(pieces))
