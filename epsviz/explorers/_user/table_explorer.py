"""The explorer for a finite list of results: a user's table, an archive, or the points of a search.

Rows without a value are left out of `Table.costs`. So here a *row* is an index into the costs, and a
*position* is an index into the user's own table.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ... import _ui as ui
from ..._epsilon_indicator import eps_threshold, eps_thresholds
from ..._fronts import approximate_mask, classical_mask, nondominated
from ..._tables import Table, Tolerance
from ..._tables.columns import DATES
from ..._tables.sources import RawTable
from ..._utils.aliases import BoolArray, FloatArray, IntArray, ToleranceLike
from ..._utils.decimals import rounded
from ..._utils.sizes import MAX_EXPLORED_OBJECTIVES, check_size
from ..._utils.validation import is_pandas
from ...dominance import dominates
from ...plots.text_layout import distinguishing_digits
from .._scenes.shared_controls import read_eps
from .objective_column import ObjectiveColumn
from .ranges import tolerance_presets
from .table_plot import HIGHLIGHTS, TablePlot
from .table_sliders import table_eps_sliders

_MAX_EXACT_DRAFT = 30_000  # rows times objectives; with three or more objectives, more would slow a slider
_MIN_DIGITS = 5  # of a value in the readout; more where it takes them to tell it from the witness's
_EXPORTED_PER_KIND = 8  # Pareto rows that can be picked on a saved page, and as many other kept rows
_MAX_OTHER_COLUMNS = 8  # that the readout quotes, beside the objectives


class RowsExplorer(ui.Explorer):
    """An explorer of a table, whose nearly optimal rows at the sliders' ε can be read back.

    `ev.explore` makes it; the constructor is internal.

    Parameters
    ----------
    table : Table
        The objective values.
    eps : float, sequence, mapping or None
        The tolerance to start at. With None, one is chosen that keeps a shortlist.
    members : Source, optional
        What `selected` picks from, if not the table itself: the points x of a search or an archive.
    bounds : ndarray, optional
        A box that holds those points, in which they are drawn too.

    Examples
    --------
    >>> import epsviz as ev
    >>> explorer = ev.explore([[1, 4], [2, 2], [2.5, 2.5], [4, 4]], eps=1)
    >>> explorer.mask.tolist()
    [True, True, True, False]
    """

    def __init__(
        self,
        table: Table,
        eps: ToleranceLike | None,
        members: RawTable | None = None,
        bounds: FloatArray | None = None,
    ) -> None:
        self._table, self._members, self._k = table, members or table.source, table.F.shape[1]
        remedy = "name fewer with objectives=, or transpose a table in which each column is a point"
        check_size(self._k, MAX_EXPLORED_OBJECTIVES, "there are {} objectives to explore", remedy)
        self._costs, self._positions = table.costs, table.positions
        self._is_pareto = nondominated(self._costs)
        self._pareto_rows = np.flatnonzero(self._is_pareto)
        self._shuffled_rows = np.random.default_rng(0).permutation(len(table.F))
        self._cached_mask: dict[bytes, BoolArray] = {}  # for the last ε only
        names = [str(key) if table.labels else f"column {key}" for key in table.keys]
        fields = zip(names, range(1, self._k + 1), table.F.T, table.signs, table.scales, strict=True)
        self._columns = [
            ObjectiveColumn(*values, is_zoned=_has_time_zone(table, i)) for i, values in enumerate(fields)
        ]

        given = None if eps is None else table.tolerance(eps)
        self._in_per_cent = np.zeros(self._k, dtype=bool) if given is None else given.in_per_cent
        self._units = np.where(self._in_per_cent, 1, [column.unit for column in self._columns])
        sliders = table_eps_sliders(self._columns, self._costs, self._is_pareto, given)
        first_eps = self._tolerance(ui.State({slider.name: slider.value for slider in sliders}))
        self._plot = TablePlot(table, self._columns, self._is_pareto, first_eps, self._members.native, bounds)

        controls: list[ui.Control] = [*sliders]
        if self._k > 2:
            controls += [ui.Choice("across", "across", names), ui.Choice("up", "up", names, names[1])]
        middle = int(self._positions[_middle(self._sorted_along_front(self._pareto_rows))])
        n_rows, coordinates = table.source.length, self._plot.source_coordinates
        controls += [
            ui.RowPicker("row", "", middle, n_rows, coordinates, export_values=self._export_positions),
            ui.Toggle("zoom", "zoom to the front"),
            ui.Choice("show", "show", list(HIGHLIGHTS)),
        ]
        if self._plot.has_log_axes:
            # In a search, chance may decide which of several like objectives seems to span decades.
            is_mixed = bounds is not None and not all(c.spans_decades for c in self._columns)
            controls.append(ui.Toggle("log", "log axes", not is_mixed))
        presets = tolerance_presets(sliders)
        title = "The nearly optimal rows"
        super().__init__(title, controls, self._plot.background, self._scene, presets, self._plot.panels)

    @property
    def mask(self) -> BoolArray:
        """A boolean array that says of each row whether it is nearly optimal at the present ε."""
        return self._table.expand(self._is_kept(self._eps), False).copy()

    @property
    def selected(self) -> Any:
        """The nearly optimal rows, whole, in the table's own type. For a search or an archive, their x."""
        return self._members.rows(self.mask)

    @property
    def classical(self) -> Any:
        """The rows in the classical set of equation (1), which has no tails, in the type of `selected`."""
        return self._members.rows(self._table.expand(classical_mask(self._costs, self._eps.add_to), False))

    @property
    def needed(self) -> FloatArray:
        """For each row, the multiple of the present ε above which it is nearly optimal.

        It is NaN for a row that lacks a value. Reading it raises `ValueError` if ε is 0.
        """
        if not self._eps.amount.any():
            raise ValueError("ε is 0, and has no multiples; raise a tolerance first")
        return self._table.expand(eps_thresholds(self._costs, self._eps), np.nan)

    @property
    def _eps(self) -> Tolerance:
        return self._tolerance(ui.State(self.state))

    def _tolerance(self, s: ui.State) -> Tolerance:
        """Convert the sliders' values, each in the unit that it shows, to a tolerance on the costs."""
        values = read_eps(s, self._k)
        amount = np.where(self._units == 1, values, rounded(values * self._units))
        return Tolerance(amount, self._in_per_cent, self._units != 1)

    def _is_kept(self, eps: Tolerance) -> BoolArray:
        """Return the mask of the rows that no row −ε-dominates."""
        key = eps.amount.tobytes()
        if key not in self._cached_mask:
            self._cached_mask = {key: approximate_mask(self._costs, eps.add_to)}
        return self._cached_mask[key]

    def _sorted_along_front(self, rows: IntArray) -> IntArray:
        order: IntArray = self._costs[rows, 0].argsort()
        return rows[order]

    def _export_positions(self) -> list[int]:
        """Choose rows for a saved page: the ends of the tails, and some of each kind all along the front."""
        kept = np.flatnonzero(self._is_kept(self._eps))
        rows = [*kept[self._costs[kept].argmin(axis=0)], *kept[self._costs[kept].argmax(axis=0)]]
        ordered = self._sorted_along_front(kept)
        for kind in ordered[self._is_pareto[ordered]], ordered[~self._is_pareto[ordered]]:
            rows += [_middle(part) for part in np.array_split(kind, _EXPORTED_PER_KIND) if len(part)]
        return [int(position) for position in self._positions[rows]]

    def _scene(self, axes: ui.Panels, s: ui.State) -> ui.Readout:
        eps, n_rows = self._tolerance(s), len(self._costs)
        is_cached = eps.amount.tobytes() in self._cached_mask
        if s.draft and not is_cached and self._k > 2 and self._costs.size > _MAX_EXACT_DRAFT:
            # Estimate the counts from a random sample, tested against at most as many Pareto rows.
            sample = self._shuffled_rows[: _MAX_EXACT_DRAFT // 2 // self._k]
            front = self._pareto_rows[:: math.ceil(len(self._pareto_rows) / len(sample))]
            kept = sample[approximate_mask(self._costs[np.r_[sample, front]], eps.add_to)[: len(sample)]]
            about, sampled_fraction = "about ", len(sample) / n_rows
        else:
            front = self._pareto_rows
            kept = self._shuffled_rows[self._is_kept(eps)[self._shuffled_rows]]
            about, sampled_fraction = "", 1.0

        def count(rows: IntArray) -> str:
            return f"{about}{round(len(rows) / sampled_fraction):,}"

        facts: dict[str, object] = {"nearly optimal rows": f"{count(kept)} of {n_rows:,}"}
        layers = [("set", kept)]
        for role, name, test in HIGHLIGHTS[s.show]:
            subset = kept[test(self._costs[np.r_[kept, front]], eps)[: len(kept)]]
            layers.append((role, subset))
            facts[name] = count(subset)
        facts["Pareto rows"] = len(self._pareto_rows)
        facts |= self._plot.omissions()
        self._plot.draw_rows(axes, s, layers)

        row = int(np.searchsorted(self._positions, s.row).clip(0, n_rows - 1))
        if self._positions[row] != s.row:
            return ui.Readout(f"Row {self._label(s.row)} is left out: it lacks a value.", facts)
        return self._explain_row(axes, s, row, eps, facts)

    def _explain_row(
        self, axes: ui.Panels, s: ui.State, row: int, eps: Tolerance, facts: dict[str, object]
    ) -> ui.Readout:
        """Draw the picked row and its witness, and return the verdict on it, with these facts and its own."""
        columns = self._columns
        witness, is_dominated = self._find_witness(row, eps)
        values, shifted = np.array([c.values[row] for c in columns]), None
        if witness is not None:
            shifted = self._table.signs * eps.add_to(self._costs[witness])
            shifted = np.array([c.to_display(value) for c, value in zip(columns, shifted, strict=True)])
        digits = distinguishing_digits(values, values if shifted is None else shifted, least=_MIN_DIGITS)
        cells = zip(columns, values, digits, strict=True)
        facts["this row"] = ", ".join(f"{c.name} = {c.format_value(value, d)}" for c, value, d in cells)
        if witness is not None and shifted is not None:
            other = self._label(self._positions[witness])
            cells = zip(columns, shifted, digits, strict=True)
            facts[f"row {other}, worse by ε"] = ", ".join(c.format_value(value, d) for c, value, d in cells)
        if eps.amount.any() and not self._is_pareto[row]:
            # At exactly this multiple there is a tie, and the row may still be out.
            multiple = eps_threshold(self._costs[row], self._costs[self._pareto_rows], eps)
            facts["it is in"] = f"above {multiple:.3g} × ε" if multiple < np.inf else "at no multiple of ε"
        self._plot.draw_pair(axes, s, row, witness, shifted)

        if is_dominated:
            verdict = f"is out: row {other} dominates it even when made worse by ε."
        elif self._is_pareto[row]:
            verdict = "is in: it is a Pareto row, so no row dominates it at all."
        else:
            verdict = "is in: some rows dominate it, but none by the full margin ε."
        return ui.Readout(f"Row {self._label(s.row)} {verdict}", facts | self._other_columns(s.row))

    def _find_witness(self, row: int, eps: Tolerance) -> tuple[int | None, bool]:
        """Return the other Pareto row that comes closest to −ε-dominating this one, and whether it does."""
        others = self._pareto_rows[self._pareto_rows != row]
        if not len(others):
            return None, False
        shifted, costs = eps.add_to(self._costs.take(others, axis=0)), self._costs[row]
        is_dominating = dominates(shifted, costs)
        with np.errstate(all="ignore"):
            margin = np.nan_to_num((costs - shifted) / self._plot.extents).min(axis=1)
        margin[is_dominating.any() & ~is_dominating] = -np.inf
        return int(others[margin.argmax()]), bool(is_dominating.any())

    def _label(self, position: int) -> str:
        """Return the name by which the user knows a row, with its position if names repeat."""
        source = self._table.source
        is_ambiguous = is_pandas(source.native) and not source.native.index.is_unique
        return f"{source.row_label(position)}" + (f" (at position {position})" if is_ambiguous else "")

    def _other_columns(self, position: int) -> dict[str, object]:
        """Return, as facts, what a row holds beside its objectives: its point x, or its named columns."""
        source = self._table.source
        if self._members is not source:
            return {"x": self._members.native[position]}
        others = [i for i in range(len(source.columns)) if i not in self._table.column_indices]
        cells = (f"{source.keys[i]} = {source.cell(position, i)}" for i in others[:_MAX_OTHER_COLUMNS])
        return {"its other columns": ", ".join(cells)} if others and source.labels else {}


def _middle(rows: IntArray) -> int:
    return int(rows[len(rows) // 2])


def _has_time_zone(table: Table, objective: int) -> bool:
    """Return whether an objective has dates with a time zone, which the table has turned into UTC."""
    if table.scales[objective] != DATES:
        return False
    cell = table.source.cell(int(table.positions[0]), table.column_indices[objective])
    return getattr(cell, "tzinfo", None) is not None
