"""The picture of the step-by-step proofs about a problem of one variable.

Each objective has a panel with its graph. F(y) + ε ≤ F(x) can be read off directly: in every panel, the
value at x is on or above a horizontal line at fᵢ(y) + εᵢ. Under each graph lies P_{Q,ε}.
"""

from collections.abc import Callable, Iterator, Mapping

import numpy as np
import shapely
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ... import _ui as ui
from ..._utils.aliases import BoolArray, FloatArray
from ...geometry import IntervalSet
from ...geometry._base.values import jump_rows
from ...plots import marks, plot_set
from ...plots.problem_plotter import subscript
from ...plots.style import ROLES
from .examples import GRID, ProofExample, Q
from .membership import interval_ends

_X_LIMITS = Q + [-0.3, 0.9]  # with space on the right for a step that leaves Q, and for labels

# Heights under a graph, as fractions of its range: of the draggable x, of P_{Q,ε}, and of the x axis.
_HANDLE_Y, _SET_Y, _BOTTOM_Y = -0.13, -0.27, -0.35
_MIN_JUMP = 0.05  # a change by more than this share of a graph's range, in one step of GRID, is a jump
_DOT_STRIDE = 4  # a dot at every fourth point of GRID is enough to look like a thick line


class GraphPlotter:
    """Draws the objects that a proof's steps speak of, over the graphs of the objectives.

    The constructor draws the point x. A `role` is the name of a colour in the palette.
    """

    def __init__(self, axes: ui.Panels, case: ProofExample, x: float) -> None:
        self.case, self._panels = case, list(enumerate(axes[: len(case.eps)]))
        for (i, ax), value in zip(self._panels, case.values(x), strict=True):
            marks.line(ax, [(x, case.height(i, _SET_Y)), (x, value)], "probe", 1.5, zorder=2)
            marks.outlined_dot(ax, (x, value), size=10, marker="o", zorder=6)
        self._permanent_artists = {artist for ax in axes for artist in ax.get_children()}

    def clear(self) -> None:
        """Remove all that the steps have drawn, for a step that starts a new picture."""
        for _, ax in self._panels:
            for artist in set(ax.get_children()) - self._permanent_artists:
                artist.remove()

    def points(
        self, x: ArrayLike, role: str, size: float = 9, *, hollow: bool = False, zorder: float = 4
    ) -> None:
        """Mark the values at the points x on every graph."""
        x = np.ravel(x)
        for i, ax in self._panels:
            marks.dots(ax, np.c_[x, self.case.values(x)[:, i]], role, size, hollow, zorder=zorder)

    def point(self, x: float, role: str, name: str) -> None:
        """Mark the values at one point on every graph, and label them."""
        self.points(x, role, 9, zorder=5)
        for (_, ax), value in zip(self._panels, self.case.values(x), strict=True):
            marks.label(ax, (x, value), name, (-3, -8), size=14, weight="bold")

    def hlines(self, heights: FloatArray, role: str, name: str) -> None:
        """Draw a labelled horizontal line in each panel. A # in `name` becomes the objective's subscript."""
        for (i, ax), height in zip(self._panels, heights, strict=True):
            left, right = ax.get_xlim()
            marks.line(ax, [(left, height), (right, height)], role, 2, ":")
            index = subscript(i + 1) if len(self._panels) > 1 else ""
            # A single graph has its label on the left, since steps out of Q are drawn on the right.
            end, side = (right, -1) if index else (left, 1)
            marks.boxed_label(ax, (end, height), name.replace("#", index), (3 * side, 3), size=12)

    def witness(self, y: float, name: str = "y") -> None:
        """Mark y on every graph, with an arrow up to a horizontal line at fᵢ(y) + εᵢ."""
        self.point(y, "witness", name)
        values, raised = self.case.values(y), self.case.values_plus_eps(y)
        for i, ax in self._panels:
            marks.arrow(ax, (y, values[i]), (y, raised[i]), "witness")
        self.hlines(raised, "witness", f"f#({name}) + ε#")

    def neighbourhood(self, centre: float, r: float, role: str, name: str = "", top: float = 1) -> None:
        """Shade the points of Q within r of the centre, up to the fraction `top` of the graph's range."""
        if not r:
            return
        left, right = np.clip([centre - r, centre + r], *Q)
        for i, ax in self._panels:
            band = shapely.box(left, self.case.height(i, _SET_Y), right, self.case.height(i, top))
            marks.area(ax, band, role, alpha=0.8, edgecolor=ROLES[role].color, linewidth=0.6, zorder=1.5)
            marks.label(ax, ((left + right) / 2, self.case.height(i, top)), name, (0, -3), size=14)

    def subset(self, shape: IntervalSet, role: str, name: str) -> None:
        """Draw and label a second set, just above P_{Q,ε} in the last panel."""
        i, ax = self._panels[-1]
        plot_set(shape, ax, role=role, level=self.case.height(i, _HANDLE_Y))
        right = shape.components[-1].hi
        marks.boxed_label(ax, (right, self.case.height(i, _HANDLE_Y)), name, (9, 0), size=12)

    def edges_of_q(self) -> None:
        """Draw a vertical line at each end of Q, and shade what lies beyond them."""
        for i, ax in self._panels:
            bottom, top = self.case.height(i, _BOTTOM_Y), self.case.height(i, 1)
            for end, beyond in zip(Q, _X_LIMITS, strict=True):
                marks.line(ax, [(end, bottom), (end, top)], "guide", 1.2, "--")
                marks.area(ax, shapely.box(end, bottom, beyond, top), "rest", zorder=0.5)

    def graph_plus_eps(self, centre: float, r: float) -> None:
        """Draw the graph of fᵢ + εᵢ in each panel, within r of the centre."""
        v = np.linspace(centre - r, centre + r, 50).clip(*Q)
        for i, ax in self._panels:
            marks.line(ax, np.c_[v, self.case.values_plus_eps(v)[:, i]], "witness", 3)

    def highlight_points(self, chosen: FloatArray, role: str) -> None:
        """Highlight the `chosen` points of `GRID` under each graph, at the height of P_{Q,ε}."""
        for i, ax in self._panels:
            row = np.c_[chosen, np.full(len(chosen), self.case.height(i, _SET_Y))]
            marks.dots(ax, row[::_DOT_STRIDE], role, 5, marker="s", zorder=3.5)

    def highlight_graphs(self, chosen: BoolArray, role: str) -> None:
        """Highlight graph i at those points of `GRID` where column i of `chosen` is true."""
        for i, ax in self._panels:
            graph = np.c_[GRID, self.case.values(GRID)[:, i]]
            marks.dots(ax, graph[chosen[:, i]][::_DOT_STRIDE], role, 5, marker="o", zorder=3.5)


class _HandleUnderGraph(ui.DraggablePoint):
    """The draggable x under the first graph. Its y coordinate follows the chosen problem's axis limits."""

    def __init__(self, cases: Mapping[str, ProofExample], value: float) -> None:
        super().__init__("x", "x", value, [Q], 0.125, snap_points=self._endpoints)
        self._cases = cases

    def _endpoints(self, state: ui.State) -> list[float]:
        return interval_ends(self._cases[state.case].shape)

    def position(self, state: ui.State) -> FloatArray:
        """Return the handle's position in data coordinates."""
        return np.array([state.x, self._cases[state.case].height(0, _HANDLE_Y)])


def _draw_graph(ax: Axes, case: ProofExample, i: int) -> None:
    """Set up the panel of objective i, and draw its graph with P_{Q,ε} under it."""
    name = "$f$" if len(case.eps) == 1 else f"$f_{i + 1}$"
    marks.setup_axes(ax, [_X_LIMITS, (case.height(i, _BOTTOM_Y), case.height(i, 1))], ("$x$", name))
    ax.set_xticks(range(-3, 5))
    ax.set_yticks([tick for tick in ax.get_yticks() if case.height(i, -0.05) <= tick <= case.height(i, 1)])
    f = case.values(GRID)[:, i]
    breaks = jump_rows(f[:, None], _MIN_JUMP * np.ptp(case.y_limits[i]))
    x = GRID.copy()
    for after in breaks:
        sides = slice(after - 1, after + 1)
        x[sides] = GRID[sides].round()  # the examples jump at whole numbers
        for at_jump, on_grid, value in zip(x[sides], GRID[sides], f[sides], strict=True):
            # The value that f takes at the jump is filled, and the one-sided limit hollow.
            marks.dots(ax, (at_jump, value), "guide", 8, hollow=on_grid != at_jump, marker="o")
    marks.line(ax, np.insert(np.c_[x, f], breaks, np.nan, axis=0), "guide", 2.2)
    set_y = case.height(i, _SET_Y)
    marks.line(ax, np.c_[Q, [set_y, set_y]], "rest", 1.5, marker="|", markersize=12, zorder=1)
    plot_set(case.shape, ax, level=set_y)
    if np.ptp(case.unsampled):
        unsampled = shapely.box(case.unsampled[0], set_y, case.unsampled[1], case.height(i, 1))
        marks.area(ax, unsampled, "rest", hatch="//", edgecolor="0.75", zorder=0.5)


def until_failure(steps: Iterator[ui.ProofStep]) -> Iterator[ui.ProofStep]:
    """End a proof at its first step that does not hold, so that each step may rely on those before it."""
    for step in steps:
        yield step
        if not step.holds:
            return


def proof_on_graphs(
    title: str,
    length: int,
    cases: Mapping[str, tuple[ProofExample, float]],
    argument: Callable[[GraphPlotter, ui.State], Iterator[ui.ProofStep]],
    presets: ui.Presets,
    legend: ui.Legend,
    controls: ui.Controls = (),
    export_hints: ui.ExportHints | None = None,
    ends_at_failure: bool = True,
) -> ui.Proof:
    """Make the explorer of a proof that is shown step by step on the graphs of a problem.

    Parameters
    ----------
    title
        The explorer's title.
    length
        The number of steps.
    cases
        For each entry of the menu of problems, the problem and the x to start from.
    argument
        A generator that draws each step and then yields it.
    presets, export_hints
        As for `Explorer`.
    legend, controls
        The legend's entries and the controls that this proof adds to those of every proof.
    ends_at_failure
        Whether a step that does not hold is the last. Otherwise `argument` must return when it cannot go on.
    """
    by_name = {name: case for name, (case, _) in cases.items()}
    start_x = {name: x for name, (_, x) in cases.items()}

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        case = by_name[s.case]
        for i in range(len(case.eps)):
            _draw_graph(axes[i], case, i)
        if len(case.eps) == 1:
            axes[0].set_subplotspec(axes[0].get_gridspec()[0, :])  # type: ignore[index]
            axes[1].set_visible(False)
        entries = [("set", "line", f"{marks.SET_LABEL} for Q = [−3, 4], ε = {ui.fmt(case.eps)}"), *legend]
        return [*entries, ("rest", "area", "never drawn")] if np.ptp(case.unsampled) else entries

    def steps(axes: ui.Panels, s: ui.State) -> Iterator[ui.ProofStep]:
        all_steps = argument(GraphPlotter(axes, by_name[s.case], s.x), s)
        return until_failure(all_steps) if ends_at_failure else all_steps

    controls = [*controls, _HandleUnderGraph(by_name, next(iter(start_x.values())))]
    return ui.Proof(title, length, start_x, controls, background, steps, presets, export_hints=export_hints)


def converging_sequence(x: float, offset: float) -> FloatArray:
    """Return the first six terms of a sequence that starts at x + offset and halves its distance to x."""
    return x + offset / 2.0 ** np.arange(6)
