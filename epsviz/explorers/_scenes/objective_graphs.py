"""The problems on which proofs are watched, and their picture: the graph of each objective in a panel.

F(y) + ε ≤ F(x) can be read off it directly: in every panel, x stands at or above the level of y.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ... import geometry, problems
from ..._ui import Controls, ExportHints, Point, Presets, Proof, State, Step, show
from ..._utils.aliases import BoolArray, FloatArray
from ...geometry import IntervalSet, Verdict
from ...geometry._base.values import jumps
from ...geometry.neighbourhoods import Test, radius
from ...geometry.sets import on_line
from ...plots import marks, plot_set
from ...plots.marks import SET
from ...plots.spaces import subscript
from ...problem import Problem
from .common import Keys, Panels

Q = np.array([-3.0, 4.0])
GRID = np.linspace(Q[0], Q[1], 7 * 256 + 1)  # holds every multiple of 1/8, where the special points lie
_VIEW = Q + [-0.3, 0.9]  # with room on the right for a step that leaves Q, and for the names of levels
ROUNDING = 1e-9
"""Two values of an objective that differ by less than this are taken to be equal."""
WIDEST = 0.75
"""The largest radius that a neighbourhood is given, so that it still looks like one."""

# Heights under a graph, as shares of its range: the row on which x moves, the set, and the panel's floor.
_RAIL, _STRIP, _FLOOR = -0.13, -0.27, -0.35


@dataclass(frozen=True)
class Case:
    """A problem on Q = [−3, 4] with its tolerance, and the range of values shown for each objective."""

    problem: Problem
    eps: tuple[float, ...]
    heights: tuple[tuple[float, float], ...]
    blind: tuple[float, float] = (0, 0)
    """An open interval in which the generator never draws."""

    @cached_property
    def shape(self) -> IntervalSet:
        """P_{Q,ε}."""
        return on_line(geometry.approximate_set(self.problem, self.eps))

    def values(self, x: ArrayLike) -> FloatArray:
        """Give F at a number, or one row of F for each of several."""
        F = self.problem.evaluate(x) if np.size(x) else np.empty(0)
        return F.reshape(*np.shape(x), len(self.eps))

    def lifted(self, y: ArrayLike) -> FloatArray:
        """Give F(y) + ε."""
        return self.values(y) + self.eps

    def verdict(self, x: float) -> Verdict:
        """Judge x by Definition 3.3."""
        return _verdict(self.problem, self.eps, float(x))

    def rival(self, x: float) -> float:
        """Give the strongest rival of x: a witness if it has one, and otherwise any challenger."""
        return round(np.asarray(self.verdict(x).witness).item(), 6) + 0.0

    def challenges(self, y: FloatArray, x: float) -> BoolArray:
        """Mark the y that have F(y) + ε ≤ F(x)."""
        return np.asarray((self.lifted(y) <= self.values(x) + ROUNDING).all(axis=-1))

    def radius(self, test: Test, centre: float, most: float = WIDEST) -> float:
        """Give the radius of a neighbourhood whose points all pass a test, or 0 if there is none."""
        return radius(test, centre, Q, most)

    def height(self, objective: int, share: float) -> float:
        """Turn a share of an objective's range into a value."""
        low, high = self.heights[objective]
        return low + share * (high - low)


@lru_cache(maxsize=1024)
def _verdict(problem: Problem, eps: tuple[float, ...], x: float) -> Verdict:
    """Remembered, since each step of a proof runs the steps before it again."""
    return geometry.verdict(problem, eps, x)


def _on_q(objectives: Callable[[Any], Any]) -> Problem:
    return Problem(lambda x: objectives(x[0]), [Q], vectorized=True)


_QUARTIC, _DEEP = problems.quartic(), (-33, 12)
_PARABOLAS = _on_q(lambda x: ((x - 1) ** 2, (x + 1) ** 2))
OPEN_ENDS = Case(_PARABOLAS, (1, 1), ((0, 7), (0, 16)))
CLOSED_END = Case(_PARABOLAS, (1, 9), ((0, 7), (0, 18)))
JUMP = Case(_on_q(lambda x: x**2 + 3 * ((x <= -1) | (x > 1))), (2,), ((0, 8),))
FLAT = Case(_on_q(lambda x: (np.maximum(abs(x) - 1, 0) ** 2, (x - 2) ** 2)), (1, 1), ((0, 5), (0, 20)))
GHOST = Case(_on_q(lambda x: (_QUARTIC.evaluate(x)[:, 0], (x - 2) ** 2)), (27, 1), (_DEEP, (0, 14)))
HILLTOP = Case(_QUARTIC, (32,), (_DEEP,))
VALLEY_FLOOR = Case(_QUARTIC, (27,), (_DEEP,))
RAMP = Case(_on_q(lambda x: x + 3), (7,), ((0, 9),))
ARCH = Case(_on_q(lambda x: (x + 3) * (5 - x)), (7,), ((0, 17),))


class Graphs:
    """Draws the objects of a proof on the graphs of a case. It starts by drawing the point x."""

    def __init__(self, axes: Panels, case: Case, x: float) -> None:
        self.case, self._panels = case, list(enumerate(axes[: len(case.eps)]))
        for (i, ax), value in zip(self._panels, case.values(x), strict=True):
            marks.line(ax, [(x, case.height(i, _STRIP)), (x, value)], "probe", 1.5, zorder=2)
            marks.dots(
                ax, (x, value), "probe", 10, marker="o", zorder=6, markeredgecolor="black", markeredgewidth=1
            )
        self._lasting = {artist for ax in axes for artist in ax.get_children()}

    def wipe(self) -> None:
        """Take away everything but x, for a step that starts a new picture."""
        for _, ax in self._panels:
            for artist in set(ax.get_children()) - self._lasting:
                artist.remove()

    def points(self, x: ArrayLike, role: str, size: float = 9, **options: Any) -> None:
        """Mark points on the graphs."""
        x = np.ravel(x)
        for i, ax in self._panels:
            marks.dots(ax, np.c_[x, self.case.values(x)[:, i]], role, size, **options)

    def point(self, x: float, role: str, name: str) -> None:
        """Mark one point on the graphs, and name it."""
        self.points(x, role, 9, zorder=5)
        for (_, ax), value in zip(self._panels, self.case.values(x), strict=True):
            marks.label(ax, (x, value), name, (-3, -8), size=14, weight="bold")

    def levels(self, heights: FloatArray, role: str, name: str) -> None:
        """Draw one level in each panel. A # in its name stands for the number of the objective."""
        for (i, ax), height in zip(self._panels, heights, strict=True):
            left, right = ax.get_xlim()
            marks.line(ax, [(left, height), (right, height)], role, 2, ":")
            index = subscript(i + 1) if len(self._panels) > 1 else ""
            end, side = (right, -1) if index else (left, 1)  # a lone graph needs its right for steps out of Q
            marks.tag(ax, (end, height), name.replace("#", index), (3 * side, 3), size=12)

    def rival(self, y: float, name: str = "y") -> None:
        """Mark y, and raise each of its values by the tolerance."""
        self.point(y, "witness", name)
        for (_, ax), low, high in zip(self._panels, self.case.values(y), self.case.lifted(y), strict=True):
            marks.arrow(ax, (y, low), (y, high), "witness")
        self.levels(self.case.lifted(y), "witness", f"f#({name}) + ε#")

    def neighbourhood(self, centre: float, r: float, role: str, name: str = "", top: float = 1) -> None:
        """Shade the points of Q within r of the centre, up to a share of the panel's height."""
        if not r:
            return
        left, right = np.clip([centre - r, centre + r], *Q)
        for i, ax in self._panels:
            band = shapely.box(left, self.case.height(i, _STRIP), right, self.case.height(i, top))
            marks.area(ax, band, role, alpha=0.8, edgecolor=marks.ROLES[role].ink, linewidth=0.6, zorder=1.5)
            marks.label(ax, ((left + right) / 2, self.case.height(i, top)), name, (0, -3), size=14)

    def subset(self, shape: IntervalSet, role: str, name: str) -> None:
        """Draw and name a second set, on the row above P_{Q,ε} in the last panel."""
        i, ax = self._panels[-1]
        plot_set(shape, ax, role=role, level=self.case.height(i, _RAIL))
        right = shape.components[-1].hi
        marks.tag(ax, (right, self.case.height(i, _RAIL)), name, (9, 0), size=12)

    def edges_of_q(self) -> None:
        """Draw the two ends of Q as walls, and shade what lies beyond them."""
        for i, ax in self._panels:
            bottom, top = self.case.height(i, _FLOOR), self.case.height(i, 1)
            for end, beyond in zip(Q, _VIEW, strict=True):
                marks.line(ax, [(end, bottom), (end, top)], "guide", 1.2, "--")
                marks.area(ax, shapely.box(end, bottom, beyond, top), "rest", zorder=0.5)

    def lifted_graph(self, centre: float, r: float) -> None:
        """Draw each graph raised by its tolerance, within r of the centre."""
        v = np.linspace(centre - r, centre + r, 50).clip(*Q)
        for i, ax in self._panels:
            marks.line(ax, np.c_[v, self.case.lifted(v)[:, i]], "witness", 3)

    def on_rail(self, chosen: FloatArray, role: str) -> None:
        """Mark some points of Q on the row of the set."""
        for i, ax in self._panels:
            row = np.c_[chosen, np.full(len(chosen), self.case.height(i, _STRIP))]
            marks.dots(ax, row[::4], role, 5, marker="s", zorder=3.5)

    def stretches(self, chosen: BoolArray, role: str) -> None:
        """Thicken each graph where its column of `chosen` marks the points of GRID."""
        for i, ax in self._panels:
            graph = np.c_[GRID, self.case.values(GRID)[:, i]]
            marks.dots(ax, graph[chosen[:, i]][::4], role, 5, marker="o", zorder=3.5)


class _RailPoint(Point):
    """A point on the row under the first graph, whose height depends on the case."""

    def __init__(self, cases: Mapping[str, Case], value: float) -> None:
        def ends(s: State) -> list[float]:
            return [end for part in cases[s.case].shape.components for end in part[:2]]

        super().__init__("x", "x", value, [Q], 0.125, snap_points=ends)
        self._cases = cases

    def where(self, state: State) -> FloatArray:
        return np.array([state.x, self._cases[state.case].height(0, _RAIL)])


def _draw_graph(ax: Axes, case: Case, i: int) -> None:
    name = "$f$" if len(case.eps) == 1 else f"$f_{i + 1}$"
    marks.frame(ax, [_VIEW, (case.height(i, _FLOOR), case.height(i, 1))], ("$x$", name))
    ax.set_xticks(range(-3, 5))
    ax.set_yticks([tick for tick in ax.get_yticks() if case.height(i, -0.05) <= tick <= case.height(i, 1)])
    f = case.values(GRID)[:, i]
    breaks = jumps(f[:, None], 0.05 * np.ptp(case.heights[i]))
    x = GRID.copy()
    for after in breaks:
        sides = slice(after - 1, after + 1)
        _draw_jump(ax, GRID[sides], f[sides])
        x[sides] = GRID[sides].round()
    marks.line(ax, np.insert(np.c_[x, f], breaks, np.nan, axis=0), "guide", 2.2)
    strip = case.height(i, _STRIP)
    marks.line(ax, np.c_[Q, [strip, strip]], "rest", 1.5, marker="|", markersize=12, zorder=1)
    plot_set(case.shape, ax, level=strip)
    if np.ptp(case.blind):
        blind = shapely.box(case.blind[0], strip, case.blind[1], case.height(i, 1))
        marks.area(ax, blind, "rest", hatch="//", edgecolor="0.75", zorder=0.5)


def _draw_jump(ax: Axes, x: FloatArray, f: FloatArray) -> None:
    """Show which of two values belongs to a jump. It is at the one of the two x that is a whole number."""
    for place, value in zip(x, f, strict=True):
        marks.dots(ax, (round(place), value), "guide", 8, hollow=place != round(place), marker="o")


def proof_on_graphs(
    title: str,
    length: int,
    cases: Mapping[str, tuple[Case, float]],
    argument: Callable[[Graphs, State], Iterator[Step]],
    presets: Presets,
    keys: Keys,
    controls: Controls = (),
    export_hints: ExportHints | None = None,
) -> Proof:
    """Make a proof to watch. `cases` gives each problem a name, and the x at which it is best seen."""
    by_name = {name: case for name, (case, _) in cases.items()}
    places = {name: x for name, (_, x) in cases.items()}

    def background(axes: Panels, s: State) -> Keys:
        case = by_name[s.case]
        for i in range(len(case.eps)):
            _draw_graph(axes[i], case, i)
        if len(case.eps) == 1:
            axes[0].set_subplotspec(axes[0].get_gridspec()[0, :])  # type: ignore[index]
            axes[1].set_visible(False)
        blind: Keys = [("rest", "area", "never drawn")] if np.ptp(case.blind) else []
        return [("set", "line", f"{SET} for Q = [−3, 4], ε = {show(case.eps)}"), *keys, *blind]

    def argue(axes: Panels, s: State) -> Iterator[Step]:
        return argument(Graphs(axes, by_name[s.case], s.x), s)

    probe = _RailPoint(by_name, next(iter(places.values())))
    return Proof(
        title, length, places, [*controls, probe], background, argue, presets, export_hints=export_hints
    )


def closing_in(x: float, offset: float) -> FloatArray:
    """Give the first terms of a sequence that starts at x + offset and halves its distance to x."""
    return x + offset / 2.0 ** np.arange(6)
