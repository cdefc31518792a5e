"""Read a table with its objectives, their senses and ε."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .._utils.aliases import BoolArray, FloatArray
from .._utils.validation import warn
from .columns import NUMBERS, Scale, to_floats, to_numbers
from .labels import in_column_order, listed, place_of
from .senses import as_sense, as_signs
from .sources import Source, as_source, is_pandas
from .tolerances import Tolerance, as_tolerance


@dataclass(frozen=True)
class Table:
    """The objectives of a user's table, as numbers."""

    source: Source
    places: list[int]
    """Those of the objectives among the source's columns."""
    F: FloatArray
    """The complete rows. It may share memory with the source, so it must not be written to."""
    complete: BoolArray | None
    """Which rows those are, if any were left out."""
    scales: list[Scale]
    signs: FloatArray
    """−1 for each objective to maximise, +1 for the others."""
    name: str

    @property
    def keys(self) -> list[Any]:
        """What arguments call the objectives."""
        keys = self.source.keys
        return [keys[place] for place in self.places]

    @property
    def labels(self) -> list[Any] | None:
        """The same, if they are more than positions."""
        return None if self.source.labels is None else self.keys

    @property
    def costs(self) -> FloatArray:
        """F, with every objective turned into one to minimise."""
        return self.F * self.signs if (self.signs < 0).any() else self.F

    @property
    def positions(self) -> np.ndarray:
        """For each row of F, its position in the source."""
        return np.arange(len(self.F)) if self.complete is None else np.flatnonzero(self.complete)

    def per_objective(self, values: Any, name: str, lenient: bool = False) -> Any:
        """Put the values of a dict or a Series into the objectives' order."""
        by_position = isinstance(values, Mapping) and set(values) == set(self.keys)
        lenient |= not (is_pandas(self.source.native) and not self.source.is_flat)
        return in_column_order(values, self.keys if by_position else self.labels, name, lenient)

    def tolerance(self, eps: Any, name: str = "eps", lenient: bool = False) -> Tolerance:
        """Read ε for these objectives."""
        given = as_tolerance(self.per_objective(eps, name, lenient), name)
        tolerance = given.fitted(self.keys, self.scales, self.signs, name)
        self.check_shares(tolerance, name)
        return tolerance

    def check_shares(self, tolerance: Tolerance, name: str = "eps") -> None:
        """Refuse per cent of a value that is not positive."""
        for i in np.flatnonzero(tolerance.in_per_cent):
            if len(rows := np.flatnonzero(self.F[:, i] <= 0)):
                where = _place(self.source, self.name, self.places[i], self.positions[rows[0]])
                raise ValueError(
                    f"{where} is {self.F[rows[0], i]:g}, and {name} in per cent needs positive values; "
                    "give this column an amount in its own unit"
                )

    def spread(self, values: np.ndarray, filler: Any) -> np.ndarray:
        """Give one value for each row of the source, with `filler` for those left out."""
        if self.complete is None:
            return values
        result = np.full(len(self.complete), filler)
        result[self.complete] = values
        return result


def read(
    table: Any,
    objectives: Any = None,
    maximize: Any = False,
    missing: str = "error",
    name: str = "F",
    positions_win: bool = False,
) -> Table:
    """Pick the objectives out of a table or an archive. For `positions_win`, see `as_signs`."""
    check_missing(missing)
    if hasattr(table, "_as_table"):  # an archive, which knows its own senses
        return table._as_table(objectives, maximize)
    source = as_source(table, name)
    places = _places(source, objectives)
    F, scales = _numbers(source, places, name, objectives is None)
    keys, labelled = [source.keys[place] for place in places], source.labels is not None
    signs = np.ones(len(keys)) if maximize is False else as_signs(maximize, keys, labelled, positions_win)
    if isinstance(objectives, Mapping):
        signs = _with_senses(objectives, None if maximize is False else signs)
    signs = signs * [scale.sign for scale in scales]

    complete = None
    if F.size and np.isnan(F.min()):  # one reduction finds a NaN anywhere, without a temporary array
        complete = np.asarray(~np.isnan(F).any(axis=1))
        if missing == "error":
            row, column = np.argwhere(np.isnan(F))[0]
            raise ValueError(
                f"{_place(source, name, places[column], row)} is missing (NaN). Rows with a missing value: "
                f"{(~complete).sum():,} of {len(F):,}; fill them in, or leave them out with missing='drop'"
            )
        F = F[complete]
    return Table(source, places, F, complete, scales, signs, name)


def check_missing(missing: Any) -> None:
    """Refuse an unknown way with missing values."""
    if not isinstance(missing, str) or missing not in ("error", "drop"):
        raise ValueError(f"missing is {missing!r}; give 'error' or 'drop'")


def _places(source: Source, objectives: Any) -> list[int]:
    if objectives is None:
        return list(range(len(source.columns)))
    is_one_label = isinstance(objectives, tuple) and objectives in source.keys  # as under a MultiIndex
    names = [objectives] if is_one_label else listed(objectives)
    places = [place_of(name, source.keys, "objectives") for name in names]
    if not places or len(set(places)) < len(places):
        raise ValueError(f"objectives is {names}; name at least one column, and each column once")
    return sorted(places) if isinstance(objectives, set | frozenset) else places


def _numbers(source: Source, places: list[int], name: str, takes_all: bool) -> tuple[FloatArray, list[Scale]]:
    array = source.native
    if type(array) is np.ndarray and array.dtype.kind in "biuf":
        array = array.reshape(len(array), len(source.columns))
        return to_floats(array if takes_all else array[:, places]), [NUMBERS] * len(places)
    F, scales = np.empty((source.length, len(places))), []
    advice = ". Text needs an order, as an ordered categorical has"
    advice += ". To compare only some columns, name them with objectives=" * (takes_all and len(places) > 1)
    for i, place in enumerate(places):
        if getattr(source.columns[place], "ndim", 1) != 1:
            raise ValueError(f"{name}, column {source.keys[place]!r} is itself a table; give one value a row")
        F[:, i], scale = to_numbers(source.columns[place], partial(_place, source, name, place), advice)
        scales.append(scale)
    return F, scales


def _with_senses(objectives: Mapping[Any, Any], signs: FloatArray | None) -> FloatArray:
    """Take the senses from a dict of objectives. `signs` are those that `maximize` asks for, if it does."""
    senses = [as_sense(value) if not isinstance(value, bool) else None for value in objectives.values()]
    if None in senses:
        warn(f"objectives is {dict(objectives)}, whose values are ignored; give 'min' or 'max' for each")
        return np.ones(len(senses)) if signs is None else signs
    own = np.array([-1.0 if sense else 1.0 for sense in senses])
    if signs is not None and (signs != own).any():
        raise ValueError("objectives and maximize give different senses; leave maximize out")
    return own


def _place(source: Source, name: str, column: int, row: int) -> str:
    where = f"{name}, row {source.row_label(row)!r}"
    return where if source.is_flat and source.labels is None else f"{where}, column {source.keys[column]!r}"
