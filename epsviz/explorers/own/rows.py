"""The explorer for a finite list of results: a user's table, or the points of a search."""

from typing import Any

import numpy as np

from ..._checks import Floats, Mask
from ...dominance import dominates, is_approximate, is_pareto
from ...plots import marks
from ...plots.parallel import draw_parallel, parallel_axes
from ...plots.spaces import subscript
from .._frame import Choice, Control, Explorer, Readout, Row, State, Toggle, show
from .._shared import Keys, Panels, eps_of
from .ranges import close_view, eps_ladders, room, tolerance_presets
from .tables import Table

_EXACT_WHILE_MOVING = 30_000  # rows times objectives, from three objectives on


class RowsExplorer(Explorer):
    """An explorer whose nearly optimal rows can be read back."""

    def __init__(self, table: Table, eps: Any) -> None:
        self._table, self._k = table, table.F.shape[1]
        self._costs = table.F * table.signs
        self._best = is_pareto(self._costs)
        self._front = np.flatnonzero(self._best)
        self._shuffled = np.random.default_rng(0).permutation(len(table.F))
        self._last: tuple[bytes, Mask] | None = None
        self._titles = [
            f"{name} (more is better)" if sign < 0 else name
            for name, sign in zip(table.names, table.signs, strict=True)
        ]

        ladders = eps_ladders([f"ε {name}" for name in table.names], self._costs, self._best, eps, table.keys)
        close = close_view(self._costs[self._best], room(self._costs, self._best, ladders))
        self._whole = marks.padded(table.F, 0.04)
        self._close = np.sort(close * table.signs[:, None]).clip(self._whole[:, :1], self._whole[:, 1:])
        # Infinite values are drawn at the edge of the picture.
        self._drawn = table.F.clip(*marks.padded(table.F, 0.03).T)

        controls: list[Control] = [*ladders]
        if self._k > 2:
            controls += [
                Choice("across", "across", table.names),
                Choice("up", "up", table.names, table.names[1]),
            ]
        first = int(self._front[self._costs[self._front, 0].argsort()[len(self._front) // 2]])
        controls += [Row("row", "", first, len(table.F), self._places), Toggle("zoom", "zoom to the front")]
        self._parallels = []
        if self._k > 2:
            self._parallels.append(("objectives", table.names, self._drawn, marks.padded(table.F, 0)))
        if table.bounds is not None:
            names = [f"x{subscript(i + 1)}" for i in range(len(table.bounds))]
            self._parallels.append(("variables", names, table.source, table.bounds))
        panels = 1 + len(self._parallels)
        super().__init__(
            "The nearly optimal rows",
            controls,
            self._backdrop,
            self._scene,
            tolerance_presets(ladders),
            [1] * panels,
        )

    @property
    def mask(self) -> Mask:
        """For each row, whether it is nearly optimal at the present ε."""
        return self._kept(eps_of(State(self.state), self._k)).copy()

    @property
    def selected(self) -> Any:
        """Those rows of the table, with their index and all their columns. For a search, the points x."""
        return self._table.source[self.mask].copy()

    def _kept(self, eps: Floats) -> Mask:
        if self._last is None or self._last[0] != eps.tobytes():
            self._last = eps.tobytes(), is_approximate(self._costs, eps)
        return self._last[1]

    def _pair(self, s: State) -> list[int]:
        return (
            [self._table.names.index(name) for name in (s.across, s.up)] if self._k > 2 else [0, self._k - 1]
        )

    def _flat(self, values: Floats, s: State, rows: Any) -> Floats:
        """Place values in the first panel. A single objective is drawn against the row's position."""
        return np.c_[rows, values] if self._k == 1 else values[:, self._pair(s)]

    def _places(self, s: State) -> Floats:
        return self._flat(self._drawn, s, np.arange(len(self._drawn)))

    def _backdrop(self, axes: Panels, s: State) -> Keys:
        ranges, (i, j) = self._close if s.zoom else self._whole, self._pair(s)
        across = (
            (marks.padded(np.array([0, len(self._drawn) - 1]), 0.02)[0], "position of the row")
            if self._k == 1
            else (ranges[i], self._titles[i])
        )
        marks.frame(axes[0], [across[0], ranges[j]], (across[1], self._titles[j]), plain=True)
        marks.cloud(axes[0], self._places(s), "rest", alpha=0.6, zorder=1)
        for ax, (title, names, _, ranges) in zip(axes[1:], self._parallels, strict=True):
            parallel_axes(ax, names, ranges, title)
        return [
            ("pareto", "dot", "Pareto"),
            ("set", "dot", "nearly optimal"),
            ("rest", "dot", "out"),
            ("probe", "dot", "this row"),
            ("witness", "dot", "its closest rival"),
        ]

    def _scene(self, axes: Panels, s: State) -> Readout:
        eps, count = eps_of(s, self._k), len(self._costs)
        known = self._last is not None and self._last[0] == eps.tobytes()
        if s.draft and not known and self._k > 2 and self._costs.size > _EXACT_WHILE_MOVING:
            rows = self._shuffled[: _EXACT_WHILE_MOVING // 2 // self._k]
            rivals = self._front[:: -(-len(self._front) // len(rows))]
            kept = rows[is_approximate(self._costs[np.r_[rows, rivals]], eps)[: len(rows)]]
            total = f"about {len(kept) * count // len(rows):,}"
        else:
            kept = self._shuffled[self._kept(eps)[self._shuffled]]
            total = f"{len(kept):,}"
        rival, beaten = self._rival(s.row, eps)
        places, best, kept = self._places(s), kept[self._best[kept]], kept[~self._best[kept]]
        marks.cloud(axes[0], places.take(kept, axis=0), "set")
        marks.cloud(axes[0], places.take(best, axis=0), "pareto", 7 if len(best) < 200 else 4)
        shifted = self._table.F[[rival]] + self._table.signs * eps
        if np.isfinite(shifted).all():
            marks.arrow(axes[0], places[rival], self._flat(shifted, s, [rival])[0], "witness")
        marks.dots(axes[0], places[rival], "witness", 9, zorder=5)

        for ax, (_, _, values, ranges) in zip(axes[1:], self._parallels, strict=True):
            most = (200 if s.draft else 1200) // values.shape[1] + 1
            layers: list[tuple[Any, str, float, float]] = [
                (kept[:most], "set", 1, 0.3),
                (best[: max(most - len(kept), most // 8 + 1)], "pareto", 1, 0.5),
                ([rival], "witness", 3, 1),
                ([s.row], "probe", 3, 1),
            ]
            for rows, role, width, alpha in layers:
                draw_parallel(ax, values[rows], ranges, role, most, width, alpha)
        return self._explain(s.row, rival, beaten, shifted[0], f"{total} of {count:,}")

    def _rival(self, row: int, eps: Floats) -> tuple[int, bool]:
        """Find a Pareto row that −ε-dominates this one or, if there is none, comes closest to it."""
        front, own = self._costs.take(self._front, axis=0), self._costs[row]
        wins = dominates(front + eps, own)
        with np.errstate(invalid="ignore"):
            margin = np.nan_to_num(
                (own - front - eps) / np.ptp(self._close, axis=1), posinf=1e300, neginf=-1e300
            ).min(axis=1)
        margin[(self._front == row) | (wins.any() & ~wins)] = -np.inf
        return int(self._front[margin.argmax()]), bool(wins.any())

    def _explain(self, row: int, rival: int, beaten: bool, shifted: Floats, total: str) -> Readout:
        table = self._table
        this, other = (
            table.source.index[[i]].tolist()[0] if hasattr(table.source, "iloc") else i for i in (row, rival)
        )
        if beaten:
            verdict = f"Row {this} is out: row {other} dominates it even when made worse by ε."
        elif self._best[row]:
            verdict = f"Row {this} is in: it is a Pareto row, so no row dominates it at all."
        else:
            verdict = f"Row {this} is in: some rows dominate it, but none by the full margin ε."
        facts: dict[str, object] = {
            "nearly optimal rows": total,
            "Pareto rows": len(self._front),
            "this row": ", ".join(
                f"{name} = {show(value)}" for name, value in zip(table.names, table.F[row], strict=True)
            ),
            f"row {other}, worse by ε": shifted,
        }
        if table.bounds is not None:
            facts["x"] = table.source[row]
        elif hasattr(table.source, "columns"):
            rest = [i for i, key in enumerate(table.source.columns) if key not in (table.keys or [])][:8]
            if rest:
                facts["its other columns"] = ", ".join(
                    f"{table.source.columns[i]} = {table.source.iloc[row, i]}" for i in rest
                )
        return Readout(verdict, facts)
