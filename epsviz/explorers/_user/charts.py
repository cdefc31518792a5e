"""The picture of a table: a scatter of two objectives, and parallel axes for more, or for the variables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ..._fronts import unbeaten, within_reach
from ..._tables import Table, Tolerance
from ..._ui import State
from ..._utils.aliases import BoolArray, FloatArray
from ...plots import marks
from ...plots.parallel import draw_parallel, parallel_axes
from ...plots.spaces import subscript
from .._scenes.common import Keys, Panels
from .quantities import Quantity
from .ranges import close_view, extent

_LEFT = 0.115  # of the picture: room for ticks of six letters and the axis's name
_TALLEST = 215  # points that the upright name may take, a little more than its panel's height
_ROOM, _LEAST_ROOM = 3, 0.3  # beyond the front in the close view: times the first ε, and of its extent
_FEW_PARETO = 200  # rows, which get large marks
_SEGMENTS, _DRAFT_SEGMENTS = 1200, 200  # on parallel axes: more are a blur, and slow to send


def _at(factor: float, costs: FloatArray, eps: Tolerance) -> BoolArray:
    return unbeaten(costs, eps._replace(amount=factor * eps.amount).worse)


COLOURINGS: dict[str, list[tuple[str, str, Callable[[FloatArray, Tolerance], BoolArray]]]] = {
    "the set": [],
    "the classical set too": [("other", "classical too", lambda costs, eps: within_reach(costs, eps.worse))],
    "the tolerance needed": [
        ("other", "in at ε/2", partial(_at, 0.5)),
        ("better", "in at ε/4", partial(_at, 0.25)),
    ],
}
"""For each choice, the subsets of the nearly optimal rows to mark: a role, a name and a test."""


class Chart:
    """Draws the complete rows of a table. If there are `bounds`, X holds a point of that box for each."""

    def __init__(
        self,
        table: Table,
        quantities: Sequence[Quantity],
        best: BoolArray,
        first: Tolerance,
        X: Any,
        bounds: FloatArray | None,
    ) -> None:
        self._table, self._quantities, self._best = table, quantities, best
        self._X, self._bounds, self._k = X, bounds, len(quantities)
        self.has_log_axes = any(quantity.spans_decades for quantity in quantities)
        self.panels = [1] * (1 + (self._k > 2) + (bounds is not None))
        self._values = np.column_stack([quantity.values for quantity in quantities])
        usual = np.column_stack([quantity.usual for quantity in quantities])
        self._outliers = int(np.isnan(usual).any(axis=1).sum())

        # The close view holds the front, with room for the first ε to grow.
        costs, units = usual * table.signs, np.array([quantity.unit for quantity in quantities])
        worst = np.abs(marks.span(costs[best])[:, 1])
        amount = np.where(first.in_per_cent, first.amount * worst / 100, first.amount / units)
        room = np.maximum(_ROOM * amount, _LEAST_ROOM * extent(costs, best))
        self._close = np.sort(close_view(costs[best], room) * table.signs[:, None])
        self.extents = np.ptp(self._close, axis=1) * units
        self._last: tuple[Any, FloatArray] | None = None

    def source_places(self, s: State) -> FloatArray:
        """Place every row of the user's table. One that is left out has NaN."""
        places = self._places(s)
        if self._table.complete is None:
            return places
        return np.column_stack([self._table.spread(column, np.nan) for column in places.T])

    def omissions(self) -> dict[str, object]:
        """Count the rows that are not where their values are."""
        dropped = self._table.source.length - len(self._values)
        counts = {"far-off rows, drawn at the rim": self._outliers, "left out for missing values": dropped}
        return {name: count for name, count in counts.items() if count}

    def background(self, axes: Panels, s: State) -> Keys:
        """Lay out the panels, with every row but the Pareto rows in grey."""
        ax, log = axes[0], self._log(s)
        ax.figure.subplots_adjust(left=_LEFT)
        across, up = (self._quantities[i] for i in self._pair(s))
        box = [self._limits(i, s) for i in self._pair(s)]
        labels = [across.title(marks.size_in_points(ax)[0]), up.title(_TALLEST)]
        shown = [(across, ax.xaxis), (up, ax.yaxis)][self._k == 1 :]
        if self._k == 1:
            box[0], labels[0] = marks.padded(self._table.positions[[0, -1]], 0.02)[0], "position of the row"
        for quantity, axis in shown:
            quantity.set_ticks(axis, log)
        marks.frame(ax, box, labels, plain=True)
        for quantity, axis in shown:
            quantity.name_ticks(axis)
        marks.cloud(ax, self._places(s)[~self._best], "rest", alpha=0.6, zorder=1)
        at_rim = self._at_rim(s)
        if at_rim.any():
            ring: dict[str, Any] = {"hollow": True, "marker": "o", "markerfacecolor": "none", "zorder": 3}
            marks.cloud(ax, self._places(s)[at_rim], "alert", 11, **ring)

        if self._k > 2:
            self._objective_axes(axes[1], log)
        if self._bounds is not None:
            names = [f"x{subscript(i + 1)}" for i in range(len(self._bounds))]
            parallel_axes(axes[-1], names, self._bounds, "variables")
        return [
            ("pareto", "dot", "Pareto"),
            *((role, "dot", name) for role, name, _ in reversed(COLOURINGS[s.show])),
            ("set", "dot", "nearly optimal"),
            ("rest", "dot", "out"),
            *[("alert", "hollow", "further out")] * bool(at_rim.any()),
            ("probe", "dot", "this row"),
            ("witness", "dot", "its closest rival"),
        ]

    def draw_rows(self, axes: Panels, s: State, layers: list[tuple[str, np.ndarray]]) -> None:
        """Draw nested sets of rows, the largest first, and the Pareto rows among them."""
        places, kept = self._places(s), layers[0][1]
        best = kept[self._best[kept]]
        layers = [(role, rows[~self._best[rows]]) for role, rows in layers]
        for role, rows in layers:
            marks.cloud(axes[0], places.take(rows, axis=0), role)
        marks.cloud(axes[0], places.take(best, axis=0), "pareto", 7 if len(best) < _FEW_PARETO else 4)
        for ax, values, ranges in self._parallels(axes, s):
            most = (_DRAFT_SEGMENTS if s.draft else _SEGMENTS) // len(ranges) + 1
            for role, rows in layers:
                draw_parallel(ax, values(rows[: most // len(layers) + 1]), ranges, role, most, alpha=0.3)
            some = best[: max(most - len(layers[0][1]), most // 8 + 1)]
            draw_parallel(ax, values(some), ranges, "pareto", most, width=0.7)

    def draw_pair(
        self, axes: Panels, s: State, row: int, rival: int | None, shifted: FloatArray | None
    ) -> None:
        """Mark a row's rival, with an arrow to its `shifted` values, and draw both on the parallel axes."""
        if rival is not None and shifted is not None:
            start = self._places(s)[rival]
            (end,) = self._flat(shifted[None], s, [self._table.positions[rival]])
            marks.arrow(axes[0], start, end, "witness")
            marks.dots(axes[0], start, "witness", 9, zorder=5)
        for ax, values, ranges in self._parallels(axes, s):
            for one, role in (rival, "witness"), (row, "probe"):
                if one is not None:
                    draw_parallel(ax, values([one]), ranges, role, width=3)

    def _log(self, s: State) -> bool:
        return self.has_log_axes and s.log

    def _pair(self, s: State) -> list[int]:
        names = [quantity.name for quantity in self._quantities]
        return [names.index(s.across), names.index(s.up)] if self._k > 2 else [0, self._k - 1]

    def _limits(self, i: int, s: State) -> FloatArray:
        whole = self._quantities[i].limits(self._log(s))
        close = self._close[i].clip(*whole)
        return close if s.zoom and close[0] < close[1] else whole

    def _flat(self, values: FloatArray, s: State, positions: Any) -> FloatArray:
        """Place values in the first panel. A single objective is drawn against the row's position."""
        x, y = (self._quantities[i].drawn(values[:, i], self._log(s)) for i in self._pair(s))
        return np.c_[positions if self._k == 1 else x, y]

    def _places(self, s: State) -> FloatArray:
        key = self._pair(s), self._log(s)
        if self._last is None or self._last[0] != key:
            self._last = key, self._flat(self._values, s, self._table.positions)
        return self._last[1]

    def _at_rim(self, s: State) -> BoolArray:
        """Mark the rows that the first panel does not draw at their values."""
        moved = self._places(s) != self._values[:, self._pair(s)]
        return moved[:, 1] | (moved[:, 0] & (self._k > 1))

    def _heights(self, values: FloatArray, log: bool) -> FloatArray:
        """Give values as the parallel axes of the objectives take them, where some are logarithms."""
        pairs = zip(self._quantities, values.T, strict=True)
        return np.column_stack([quantity.heights(column, log) for quantity, column in pairs])

    def _ranges(self, log: bool) -> FloatArray:
        return self._heights(np.transpose([q.limits(log, 0) for q in self._quantities]), log).T

    def _objective_axes(self, ax: Any, log: bool) -> None:
        quantities = self._quantities
        names = [
            q.drawn_name if self._table.labels else str(key)
            for q, key in zip(quantities, self._table.keys, strict=True)
        ]
        signs = ["↑" * bool(q.sign < 0) + "*" * (log and q.spans_decades) for q in quantities]
        notes = [note for note in ("↑ maximised", "* log") if note[0] in "".join(signs)]
        names = [name + sign for name, sign in zip(names, signs, strict=True)]
        writers = [partial(quantity.end_of_axis, log) for quantity in quantities]
        parallel_axes(ax, names, self._ranges(log), ", ".join(notes) or "objectives", writers)

    def _parallels(self, axes: Panels, s: State) -> list[tuple[Any, Callable[[Any], FloatArray], FloatArray]]:
        """Give each panel of parallel axes, with a function for the heights of rows, and their ranges."""
        log, panels = self._log(s), []
        if self._k > 2:
            panels.append((axes[1], lambda rows: self._heights(self._values[rows], log), self._ranges(log)))
        if self._bounds is not None:
            panels.append((axes[-1], lambda rows: self._X[rows], self._bounds))
        return panels
