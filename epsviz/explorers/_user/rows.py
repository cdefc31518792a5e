"""The explorer for a finite list of results: a user's table, an archive, or the points of a search."""

from typing import Any

import numpy as np

from ..._epsilon_indicator import need_of, needs
from ..._fronts import nondominated, unbeaten, within_reach
from ..._tables import Table, Tolerance
from ..._tables.columns import DATES
from ..._tables.sources import Source, is_pandas
from ..._ui import Choice, Control, Explorer, ExportHints, Readout, Row, State, Toggle
from ..._utils.aliases import BoolArray, FloatArray
from ..._utils.decimals import rounded
from ...dominance import dominates
from ...plots.fitting import telling_digits
from .._scenes.common import Keys, Panels, eps_of
from .charts import COLOURINGS, Chart
from .quantities import Quantity
from .ranges import tolerance_presets
from .shortlists import first_ladders

_EXACT_WHILE_MOVING = 30_000  # rows times objectives, from three objectives on
_DIGITS = 5  # of a value in the readout, unless more are needed to tell it from its rival's
_ON_A_PAGE = 8  # Pareto rows that can be picked on a saved page, and as many other kept rows
_OTHER_COLUMNS = 8  # that the readout quotes


class RowsExplorer(Explorer):
    """An explorer whose nearly optimal rows can be read back.

    `members` are what `selected` picks from, if not the table itself. `bounds` is a box that holds them.
    """

    def __init__(
        self, table: Table, eps: Any, members: Source | None = None, bounds: FloatArray | None = None
    ) -> None:
        self._table, self._members, self._k = table, members or table.source, table.F.shape[1]
        self._costs, self._positions = table.costs, table.positions
        self._best = nondominated(self._costs)
        self._front = np.flatnonzero(self._best)
        self._shuffled = np.random.default_rng(0).permutation(len(table.F))
        self._last: tuple[bytes, BoolArray] | None = None
        names = [str(key) if table.labels else f"column {key}" for key in table.keys]
        columns = zip(names, range(1, self._k + 1), table.F.T, table.signs, table.scales, strict=True)
        self._quantities = [
            Quantity(*column, is_zoned=_is_zoned(table, i)) for i, column in enumerate(columns)
        ]

        given = None if eps is None else table.tolerance(eps)
        self._in_per_cent = np.zeros(self._k, dtype=bool) if given is None else given.in_per_cent
        self._units = np.where(self._in_per_cent, 1, [quantity.unit for quantity in self._quantities])
        ladders = first_ladders(self._quantities, self._costs, self._best, given)
        first = self._tolerance(np.array([ladder.value for ladder in ladders]))
        self._chart = Chart(table, self._quantities, self._best, first, self._members.native, bounds)

        controls: list[Control] = [*ladders]
        if self._k > 2:
            controls += [Choice("across", "across", names), Choice("up", "up", names, names[1])]
        middle = self._front[self._costs[self._front, 0].argsort()[len(self._front) // 2]]
        controls += [
            Row("row", "", int(self._positions[middle]), table.source.length, self._chart.source_places),
            Toggle("zoom", "zoom to the front"),
            Choice("show", "show", list(COLOURINGS)),
        ]
        if self._chart.has_log_axes:
            # In a search, chance may decide which of several like objectives seems to span decades.
            is_mixed = bounds is not None and not all(q.spans_decades for q in self._quantities)
            controls.append(Toggle("log", "log axes", not is_mixed))
        presets = tolerance_presets(ladders)
        super().__init__(
            "The nearly optimal rows", controls, self._background, self._scene, presets, self._chart.panels
        )

    @property
    def mask(self) -> BoolArray:
        """For each row, whether it is nearly optimal at the present ε."""
        return self._table.spread(self._kept(self._present), False).copy()

    @property
    def selected(self) -> Any:
        """Those rows, whole, in the table's own kind. For a search or an archive, the members x."""
        return self._members.rows(self.mask)

    @property
    def classical(self) -> Any:
        """The same for the classical set of equation (1), which has no tails."""
        return self._members.rows(self._table.spread(within_reach(self._costs, self._present.worse), False))

    @property
    def needed(self) -> FloatArray:
        """For each row, the multiple of the present ε above which it is in."""
        if not self._present.amount.any():
            raise ValueError("ε is 0, and has no multiples; raise a tolerance first")
        return self._table.spread(needs(self._costs, self._present), np.nan)

    @property
    def _present(self) -> Tolerance:
        return self._tolerance(eps_of(State(self.state), self._k))

    def _export_hints(self) -> ExportHints:
        """A page has the ends of the tails, and some Pareto rows and other kept rows all along the front."""
        kept = np.flatnonzero(self._kept(self._present))
        rows = [*kept[self._costs[kept].argmin(axis=0)], *kept[self._costs[kept].argmax(axis=0)]]
        along = kept[self._costs[kept, 0].argsort()]
        for kind in along[self._best[along]], along[~self._best[along]]:
            rows += [part[len(part) // 2] for part in np.array_split(kind, _ON_A_PAGE) if len(part)]
        return ExportHints(required_values={"row": self._positions[rows].tolist()})

    def _tolerance(self, sliders: FloatArray) -> Tolerance:
        amount = np.where(self._units == 1, sliders, rounded(sliders * self._units))
        return Tolerance(amount, self._in_per_cent, self._units != 1)

    def _kept(self, eps: Tolerance) -> BoolArray:
        if self._last is None or self._last[0] != eps.amount.tobytes():
            self._last = eps.amount.tobytes(), unbeaten(self._costs, eps.worse)
        return self._last[1]

    def _background(self, axes: Panels, s: State) -> Keys:
        return self._chart.background(axes, s)

    def _scene(self, axes: Panels, s: State) -> Readout:
        eps, count = self._tolerance(eps_of(s, self._k)), len(self._costs)
        known = self._last is not None and self._last[0] == eps.amount.tobytes()
        about, rivals, share = "", self._front, 1.0
        if s.draft and not known and self._k > 2 and self._costs.size > _EXACT_WHILE_MOVING:
            rows = self._shuffled[: _EXACT_WHILE_MOVING // 2 // self._k]
            about, rivals, share = "about ", rivals[:: -(-len(rivals) // len(rows))], len(rows) / count
            kept = rows[unbeaten(self._costs[np.r_[rows, rivals]], eps.worse)[: len(rows)]]
        else:
            kept = self._shuffled[self._kept(eps)[self._shuffled]]
        facts: dict[str, object] = {
            "nearly optimal rows": f"{about}{round(len(kept) / share):,} of {count:,}"
        }

        layers = [("set", kept)]
        for role, name, test in COLOURINGS[s.show]:
            inner = kept[test(self._costs[np.r_[kept, rivals]], eps)[: len(kept)]]
            layers.append((role, inner))
            facts[name] = f"{about}{round(len(inner) / share):,}"
        facts["Pareto rows"] = len(self._front)
        facts |= self._chart.omissions()
        self._chart.draw_rows(axes, s, layers)

        row = int(np.searchsorted(self._positions, s.row).clip(0, count - 1))
        if self._positions[row] != s.row:
            return Readout(f"Row {self._label(s.row)} is left out: it lacks a value.", facts)
        return self._explain(axes, s, row, eps, facts)

    def _explain(self, axes: Panels, s: State, row: int, eps: Tolerance, facts: dict[str, object]) -> Readout:
        rival, beaten = self._rival(row, eps)
        own, shifted = np.array([quantity.values[row] for quantity in self._quantities]), None
        if rival is not None:
            worse = self._table.signs * eps.worse(self._costs[rival])
            shifted = np.array([q.shown(value) for q, value in zip(self._quantities, worse, strict=True)])
        digits = telling_digits(own, own if shifted is None else shifted, least=_DIGITS)
        cells = list(zip(self._quantities, own, digits, strict=True))
        facts["this row"] = ", ".join(f"{q.name} = {q.written(value, d)}" for q, value, d in cells)
        if rival is not None and shifted is not None:
            other = self._label(self._positions[rival])
            words = (q.written(value, d) for (q, _, d), value in zip(cells, shifted, strict=True))
            facts[f"row {other}, worse by ε"] = ", ".join(words)
        if eps.amount.any() and not self._best[row]:
            # At exactly this multiple there is a tie, and the row may still be out.
            need = need_of(self._costs[row], self._costs[self._front], eps)
            facts["it is in"] = f"above {need:.3g} × ε" if need < np.inf else "at no multiple of ε"
        self._chart.draw_pair(axes, s, row, rival, shifted)

        if beaten:
            verdict = f"is out: row {other} dominates it even when made worse by ε."
        elif self._best[row]:
            verdict = "is in: it is a Pareto row, so no row dominates it at all."
        else:
            verdict = "is in: some rows dominate it, but none by the full margin ε."
        return Readout(f"Row {self._label(s.row)} {verdict}", facts | self._details(s.row))

    def _rival(self, row: int, eps: Tolerance) -> tuple[int | None, bool]:
        """Find another Pareto row that −ε-dominates this one or, if there is none, comes closest to it."""
        others = self._front[self._front != row]
        if not len(others):
            return None, False
        worse, own = eps.worse(self._costs.take(others, axis=0)), self._costs[row]
        wins = dominates(worse, own)
        with np.errstate(all="ignore"):
            margin = np.nan_to_num((own - worse) / self._chart.extents).min(axis=1)
        margin[wins.any() & ~wins] = -np.inf
        return int(others[margin.argmax()]), bool(wins.any())

    def _label(self, position: int) -> Any:
        source = self._table.source
        is_ambiguous = is_pandas(source.native) and not source.native.index.is_unique
        return (
            f"{source.row_label(position)} (at position {position})"
            if is_ambiguous
            else source.row_label(position)
        )

    def _details(self, position: int) -> dict[str, object]:
        source = self._table.source
        if self._members is not source:
            return {"x": self._members.native[position]}
        rest = [i for i in range(len(source.columns)) if i not in self._table.places][:_OTHER_COLUMNS]
        cells = ", ".join(f"{source.keys[i]} = {source.cell(position, i)}" for i in rest)
        return {"its other columns": cells} if rest and source.labels else {}


def _is_zoned(table: Table, objective: int) -> bool:
    """Tell whether an objective has dates with a time zone, which the table has turned into UTC."""
    if table.scales[objective] != DATES:
        return False
    cell = table.source.cell(int(table.positions[0]), table.places[objective])
    return getattr(cell, "tzinfo", None) is not None
