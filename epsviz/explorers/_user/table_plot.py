"""The figure of a table's explorer.

Its first panel is a scatter plot of two objectives, or of a single one against the row's position. Three
or more objectives add a panel of parallel coordinates, and so do the variables of a search.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ... import _ui as ui
from ..._fronts import approximate_mask, classical_mask
from ..._tables import Table, Tolerance
from ..._utils.aliases import BoolArray, FloatArray, IntArray
from ...plots import marks
from ...plots.parallel_coordinates import draw_parallel_lines, parallel_axes
from ...plots.problem_plotter import subscript
from .objective_column import ObjectiveColumn
from .ranges import framing_eps, front_extent, limits_around_front

_LEFT_MARGIN = 0.115  # of the figure's width: enough for tick labels of six characters and the y label
_MAX_Y_LABEL_LENGTH = 215  # in points: a little more than the panel's height
_MANY_PARETO_ROWS = 200  # from which on they get small markers
_MAX_SEGMENTS, _MAX_DRAFT_SEGMENTS = 1200, 200  # in parallel coordinates: more are a blur, and slow to send

_RowsToCoordinates = Callable[[IntArray], FloatArray]


def _is_kept_at(factor: float, costs: FloatArray, eps: Tolerance) -> BoolArray:
    """Return a mask of the rows that are nearly optimal for the tolerance factor·ε."""
    return approximate_mask(costs, eps._replace(amount=factor * eps.amount).add_to)


HIGHLIGHTS: dict[str, list[tuple[str, str, Callable[[FloatArray, Tolerance], BoolArray]]]] = {
    "the set": [],
    "the classical set too": [
        ("other", "classical too", lambda costs, eps: classical_mask(costs, eps.add_to))
    ],
    "the tolerance needed": [
        ("other", "in at ε/2", partial(_is_kept_at, 0.5)),
        ("better", "in at ε/4", partial(_is_kept_at, 0.25)),
    ],
}
"""For each option of the control `show`, the subsets to highlight: a colour's role, a label and a filter."""


class TablePlot:
    """Draws the rows of a table that lack no value. Row indices refer to `table.F`.

    Parameters
    ----------
    table, columns
        The objectives, and how each is displayed.
    on_front
        A mask of the Pareto rows.
    initial_eps
        The tolerance that the zoomed view is fitted to.
    X, bounds
        For a search, the point behind each row, and the problem's bounds. Without bounds, X is ignored.

    Attributes
    ----------
    panels
        The relative widths of the panels.
    has_log_axes
        Whether any objective suits a log axis. The explorer has the control `log` only if so.
    extents
        The width of the zoomed view in each objective, in the table's numbers.
    """

    def __init__(
        self,
        table: Table,
        columns: Sequence[ObjectiveColumn],
        on_front: BoolArray,
        initial_eps: Tolerance,
        X: object,
        bounds: FloatArray | None,
    ) -> None:
        self._table, self._columns, self._on_front = table, columns, on_front
        self._X, self._bounds, self._k = X, bounds, len(columns)
        self.has_log_axes = any(column.spans_decades for column in columns)
        self.panels = [1] * (1 + (self._k > 2) + (bounds is not None))
        self._values = np.column_stack([column.values for column in columns])
        inliers = np.column_stack([column.inliers for column in columns])
        self._n_outliers = int(np.isnan(inliers).any(axis=1).sum())
        self._scatter_cache: tuple[object, FloatArray] | None = None

        # The zoomed view is fitted to the costs, in which every objective is minimised.
        costs, units = inliers * table.signs, np.array([column.unit for column in columns])
        worst = np.abs(marks.finite_range(costs[on_front])[:, 1])
        eps = np.where(initial_eps.in_per_cent, initial_eps.amount * worst / 100, initial_eps.amount / units)
        cost_limits = limits_around_front(costs[on_front], framing_eps(front_extent(costs, on_front), eps))
        self._zoom_limits = np.sort(cost_limits * table.signs[:, None])
        self.extents = np.ptp(self._zoom_limits, axis=1) * units

    def source_coordinates(self, s: ui.State) -> FloatArray:
        """Return the scatter plot's coordinates for every row of the user's table, NaN for a dropped one."""
        xy = self._scatter_points(s)
        if self._table.complete is None:
            return xy
        return np.column_stack([self._table.expand(coordinate, np.nan) for coordinate in xy.T])

    def omissions(self) -> dict[str, object]:
        """Return the readout's counts of outliers and of dropped rows, where they are not 0."""
        dropped = self._table.source.length - len(self._values)
        counts = {"far-off rows, drawn at the rim": self._n_outliers, "left out for missing values": dropped}
        return {name: count for name, count in counts.items() if count}

    def background(self, axes: ui.Panels, s: ui.State) -> ui.Legend:
        """Set up the panels, draw all rows but the Pareto rows in grey, and return the legend."""
        ax, xy = axes[0], self._scatter_points(s)
        self._set_up_scatter(ax, s)
        marks.scatter(ax, xy[~self._on_front], "rest", alpha=0.6, zorder=1)
        differs = xy != self._values[:, self._scatter_objectives(s)]
        clipped = xy[differs.any(axis=1) if self._k > 1 else differs[:, 1]]
        if len(clipped):
            marks.scatter(ax, clipped, "alert", 11, hollow=True, marker="o", markerfacecolor="none", zorder=3)
        if self._k > 2:
            self._set_up_parallel_objectives(axes[1], self._is_log(s))
        if self._bounds is not None:
            names = [f"x{subscript(i + 1)}" for i in range(len(self._bounds))]
            parallel_axes(axes[-1], names, self._bounds, "variables")
        return [
            ("pareto", "dot", "Pareto"),
            *((role, "dot", name) for role, name, _ in reversed(HIGHLIGHTS[s.show])),
            ("set", "dot", "nearly optimal"),
            ("rest", "dot", "out"),
            *([("alert", "hollow", "further out")] if len(clipped) else []),
            ("probe", "dot", "this row"),
            ("witness", "dot", "its closest rival"),
        ]

    def draw_rows(self, axes: ui.Panels, s: ui.State, layers: list[tuple[str, IntArray]]) -> None:
        """Draw nested sets of rows, each in its role's colour, and the Pareto rows among them on top.

        The largest set comes first. Parallel coordinates show only the first rows of a set, so shuffle them.
        """
        xy, kept = self._scatter_points(s), layers[0][1]
        pareto = kept[self._on_front[kept]]
        layers = [(role, rows[~self._on_front[rows]]) for role, rows in layers]
        for role, rows in layers:
            marks.scatter(axes[0], xy.take(rows, axis=0), role)
        marks.scatter(axes[0], xy.take(pareto, axis=0), "pareto", 7 if len(pareto) < _MANY_PARETO_ROWS else 4)
        for ax, coordinates, limits in self._parallel_panels(axes, s):
            max_lines = (_MAX_DRAFT_SEGMENTS if s.draft else _MAX_SEGMENTS) // len(limits) + 1
            per_layer = max_lines // len(layers) + 1
            for role, rows in layers:
                draw_parallel_lines(ax, coordinates(rows[:per_layer]), limits, role, max_lines, alpha=0.3)
            # Pareto rows get the lines that are left over, and at least an eighth of them all.
            n_pareto = max(max_lines - len(layers[0][1]), max_lines // 8 + 1)
            draw_parallel_lines(ax, coordinates(pareto[:n_pareto]), limits, "pareto", max_lines, width=0.7)

    def draw_pair(
        self, axes: ui.Panels, s: ui.State, row: int, witness: int | None, shifted: FloatArray | None
    ) -> None:
        """Highlight a row and its witness: the Pareto row that −ε-dominates it, or comes closest to that.

        An arrow leads from the witness to `shifted`, which is its values made worse by ε.
        """
        if witness is not None and shifted is not None:
            start = self._scatter_points(s)[witness]
            (end,) = self._to_scatter(shifted[None], s, [self._table.positions[witness]])
            marks.arrow(axes[0], start, end, "witness")
            marks.dots(axes[0], start, "witness", 9, zorder=5)
        for ax, coordinates, limits in self._parallel_panels(axes, s):
            for index, role in (witness, "witness"), (row, "probe"):
                if index is not None:
                    draw_parallel_lines(ax, coordinates(np.array([index])), limits, role, width=3)

    def _is_log(self, s: ui.State) -> bool:
        return self.has_log_axes and s.log

    def _scatter_objectives(self, s: ui.State) -> list[int]:
        """Return the indices of the objectives on the x axis and on the y axis."""
        names = [column.name for column in self._columns]
        return [names.index(s.across), names.index(s.up)] if self._k > 2 else [0, self._k - 1]

    def _scatter_limits(self, objective: int, s: ui.State) -> FloatArray:
        whole = self._columns[objective].limits(self._is_log(s))
        zoomed = self._zoom_limits[objective].clip(*whole)
        return zoomed if s.zoom and zoomed[0] < zoomed[1] else whole

    def _set_up_scatter(self, ax: Axes, s: ui.State) -> None:
        """Set the scales, limits, labels and ticks of the scatter plot."""
        ax.figure.subplots_adjust(left=_LEFT_MARGIN)
        i, j = self._scatter_objectives(s)
        on_axis = {"x": self._columns[i], "y": self._columns[j]}
        x_limits, y_limits = self._scatter_limits(i, s), self._scatter_limits(j, s)
        x_label = on_axis["x"].axis_label(marks.size_in_points(ax)[0])
        y_label = on_axis["y"].axis_label(_MAX_Y_LABEL_LENGTH)
        if self._k == 1:
            del on_axis["x"]
            x_limits = marks.padded_range(self._table.positions[[0, -1]].astype(float), 0.02)[0]
            x_label = "position of the row"
        for which, column in on_axis.items():
            column.set_scale(ax, which, self._is_log(s))
        marks.setup_axes(ax, [x_limits, y_limits], [x_label, y_label], plain=True)
        for which, column in on_axis.items():
            column.set_category_ticks(ax, which)

    def _to_scatter(self, values: FloatArray, s: ui.State, positions: ArrayLike) -> FloatArray:
        """Return (x, y) for rows of values. With a single objective, x is the row's position in the table."""
        x, y = (self._columns[i].clip(values[:, i], self._is_log(s)) for i in self._scatter_objectives(s))
        return np.column_stack([positions if self._k == 1 else x, y])

    def _scatter_points(self, s: ui.State) -> FloatArray:
        """Return (x, y) for all rows. The result is cached until the axes change."""
        key = self._scatter_objectives(s), self._is_log(s)
        if self._scatter_cache is None or self._scatter_cache[0] != key:
            self._scatter_cache = key, self._to_scatter(self._values, s, self._table.positions)
        return self._scatter_cache[1]

    def _to_parallel(self, values: FloatArray, log: bool) -> FloatArray:
        """Return the coordinates of rows of values on the objectives' parallel axes."""
        return np.column_stack([c.to_parallel(values[:, i], log) for i, c in enumerate(self._columns)])

    def _parallel_limits(self, log: bool) -> FloatArray:
        return np.array([column.to_parallel(column.limits(log, margin=0), log) for column in self._columns])

    def _set_up_parallel_objectives(self, ax: Axes, log: bool) -> None:
        """Draw a parallel axis for each objective. Its name gets ↑ if it is maximised, * for a log scale."""
        symbols = ["↑" * bool(c.sign < 0) + "*" * (log and c.spans_decades) for c in self._columns]
        names = [
            (column.plot_name if self._table.labels else str(key)) + symbol
            for column, key, symbol in zip(self._columns, self._table.keys, symbols, strict=True)
        ]
        notes = [note for note in ("↑ maximised", "* log") if note[0] in "".join(symbols)]
        formatters = [partial(column.format_parallel, log) for column in self._columns]
        parallel_axes(ax, names, self._parallel_limits(log), ", ".join(notes) or "objectives", formatters)

    def _parallel_panels(
        self, axes: ui.Panels, s: ui.State
    ) -> Iterator[tuple[Axes, _RowsToCoordinates, FloatArray]]:
        """Yield each panel of parallel coordinates, a map from rows to coordinates, and its limits."""
        log = self._is_log(s)
        if self._k > 2:
            yield axes[1], lambda rows: self._to_parallel(self._values[rows], log), self._parallel_limits(log)
        if self._bounds is not None:
            yield axes[-1], lambda rows: np.asarray(self._X)[rows], self._bounds
