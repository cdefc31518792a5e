"""What every explorer of a user's problem needs: sliders, views and a point to move, all fitted to it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ... import geometry
from ..._ui import Point, SelectionSlider, State, Toggle
from ..._utils.aliases import FloatArray
from ..._utils.validation import as_eps
from ...dominance import is_approximate, is_pareto
from ...geometry._adaptive.refinement_windows import extents
from ...geometry._base.diagnostics import collected
from ...geometry.sets import grid_values
from ...plots import marks
from ...plots.spaces import Spaces, objective_names, subscript
from ...problem import Problem
from .._scenes import membership as _probe
from .._scenes.common import eps_of
from .ranges import close_view, eps_ladders, room

_ALL_BLUE, _ROOMY = 0.75, 0.5  # shares of Q: a set that shows nothing, and one that shows enough
_SMALLER = 0.5, 0.2, 0.1, 0.02  # factors by which the first ε is lowered until then
_LARGER = 2, 5, 10  # and by which it is raised, if the set is dust even in a close view
_DUST = 0.004  # of a view's area or length
_SPECK = 0.15  # of the box's side: a set whose own box is smaller than this on average opens magnified
_MOST_GROWTH = 3  # times the set's own box: the largest close view
_GRAPH_QUANTILE = 0.6  # of the values in view: graphs above it leave the panel
_STRIP = 0.22  # of the graphs' height: room under them for the intervals and the probe
_SIGHTS = 16  # places in the set that a saved page offers, however thin the set is
_SAFELY = 0.9  # of ε for those places, since a grid's set is a little too large
_STEPS = 40  # at least, for the probe across the close view


class Setting:
    """The first ε of a problem of one or two variables, with its whole view and a close one."""

    def __init__(self, problem: Problem, eps: Any) -> None:
        self.problem, self.is_line = problem, problem.n_var == 1
        self.X, F = grid_values(problem)
        self.F = F
        self._best, self.k = is_pareto(F), F.shape[1]
        names = problem.objective_names
        labels = [f"ε {name}" for name in names or ()] or [
            f"ε{subscript(i + 1) * (self.k > 1)}" for i in range(self.k)
        ]
        self.names = objective_names(problem, self.k)
        self.usual = np.array([ladder.value for ladder in eps_ladders(labels, F, self._best, None)])
        with collected():  # these sets only frame the picture, and the readout reports on its own
            self.eps = self._first_eps() if eps is None else as_eps(eps, self.k, columns=names)
            self.ladders: list[SelectionSlider] = eps_ladders(labels, F, self._best, self.eps)
            self.roomy = room(F, self._best, self.ladders)
            own = self._box(self.eps if self.eps.any() else self.usual)
            close = self._close_box(own)
        near = is_approximate(F, self.roomy)
        self.ranges = marks.padded(F[near], 0) if self.k > 2 else close_view(F[self._best], self.roomy)
        self.views = [self._view(box) for box in (problem.bounds, close)]
        sides = np.ptp(own, axis=1) / np.ptp(problem.bounds, axis=1)
        self.zoom = Toggle("zoom", "zoom in", bool(sides.prod() < _SPECK**problem.n_var))
        self._close, self._near = close, near

    @property
    def direction(self) -> FloatArray:
        """The first ε, with the usual tolerance in place of any 0."""
        return np.where(self.eps > 0, self.eps, self.usual)

    def probe(
        self, label: str = "x", level: float | None = None, magnetic: bool = True, inside: bool = False
    ) -> Point:
        """Make a point that starts a little way off the Pareto set, where there is something to explain."""
        step = 10 ** np.floor(np.log10(np.ptp(self._close, axis=1) / _STEPS))
        offered = is_approximate(self.F, self.eps / 2) if inside else self._near
        if inside and (offered & ~self._best).any():
            offered = offered & ~self._best  # from a Pareto point, the path of Lemma 3.5 has no length
        X, bounds = self.X[offered], self.problem.bounds
        middle = self.X[self._best][self._best.sum() // 2]
        start = X[np.abs(X - middle).sum(axis=1).argsort()[len(X) // (2 if inside else 8)]]
        snapped = np.clip([float(f"{x:.12g}") for x in np.round(start / step) * step], *bounds.T)
        start = snapped if self.problem.is_feasible(snapped)[0] else start
        if not self.is_line:
            return Point("x", label, start, bounds, step, sights=self._sights, refines=True)

        def ends(s: State) -> list[float]:
            return _probe.ends(self.views[0], eps_of(s, self.k))

        def rail(s: State) -> float:
            return self.views[s.zoom].rail

        return Point(
            "x",
            label,
            start,
            bounds,
            step[0],
            rail if level is None else level,
            ends if magnetic else None,
            refines=True,
        )

    def _sights(self) -> list[FloatArray]:
        """Spread some points over the set, each as far as can be from those before it."""
        inside = self.X[is_approximate(self.F, _SAFELY * self.eps)]
        shares = inside / np.ptp(self._close, axis=1)
        chosen, gaps = [], np.linalg.norm(shares - shares.mean(axis=0), axis=1)
        for _ in range(_SIGHTS):
            chosen.append(gaps.argmax())
            away = np.linalg.norm(shares - shares[chosen[-1]], axis=1)
            gaps = np.minimum(gaps, away) if len(chosen) > 1 else away
        return list(inside[chosen])

    def _first_eps(self) -> FloatArray:
        """Keep about a tenth of the front's extent, unless its set is nearly all of Q, or dust."""
        if is_approximate(self.F, self.usual).mean() > _ALL_BLUE:
            roomy = (eps for eps in self._smaller() if is_approximate(self.F, eps).mean() <= _ROOMY)
            return next(roomy, self.usual)
        visible = (
            eps for eps in (_round(factor * self.usual) for factor in (1, *_LARGER)) if not self._is_dust(eps)
        )
        eps = next(visible, self.usual)
        return eps if is_approximate(self.F, eps).mean() <= _ALL_BLUE else self.usual

    def _smaller(self) -> Iterator[FloatArray]:
        yield from (_round(factor * self.usual) for factor in _SMALLER)
        # Where an objective has a plateau of best values, any tolerance for it lets the whole plateau in.
        for factor in 1, *_SMALLER:
            yield from (_round(factor * self.usual * mask) for mask in 1 - np.eye(self.k) if mask.any())

    def _is_dust(self, eps: FloatArray) -> bool:
        shape = geometry.approximate_set(self.problem, eps)
        size = shape.length if isinstance(shape, geometry.IntervalSet) else shape.area
        return bool(size < _DUST * np.ptp(self._box(eps), axis=1).prod())

    def _box(self, eps: FloatArray, draft: bool = False) -> FloatArray:
        boxes = extents(geometry.approximate_set(self.problem, eps, draft=draft))
        corners = boxes.swapaxes(1, 2).reshape(-1, self.problem.n_var) if len(boxes) else self.X[self._best]
        return marks.padded(corners, 0.1).clip(self.problem.bounds[:, :1], self.problem.bounds[:, 1:])

    def _close_box(self, own: FloatArray) -> FloatArray:
        """Frame the set with room to grow, unless growing would make it a speck again."""
        spare = (_MOST_GROWTH - 1) / 2 * np.ptp(own, axis=1)
        return self._box(self.roomy, draft=True).clip(
            (own[:, 0] - spare)[:, None], (own[:, 1] + spare)[:, None]
        )

    def _view(self, box: FloatArray) -> Spaces:
        if not self.is_line:
            return Spaces(self.problem, box, self.ranges)
        x = np.linspace(box[0, 0], box[0, 1], 1001)
        seen = self.problem.evaluate(x[self.problem.is_feasible(x)])
        middling: Any = np.quantile(seen, [_GRAPH_QUANTILE], method="lower") if len(seen) else []
        heights = marks.padded(np.r_[self.ranges.ravel(), middling], 0.02)[0]
        heights[0] -= _STRIP * np.ptp(heights)
        return Spaces(self.problem, [marks.padded(box[0], 0.02)[0], heights], self.ranges)


def _round(eps: FloatArray) -> FloatArray:
    return np.array([float(f"{value:.2g}") for value in eps])
