"""Read a user's table of results for an explorer."""

import difflib
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._checks import Floats, as_numbers, as_signs, as_table


@dataclass(frozen=True)
class Table:
    """Rows to choose from, with their objective values as the user gave them."""

    source: Any
    """A DataFrame or an array, row for row with F."""
    F: Floats
    names: list[str]
    signs: Floats
    """−1 for each objective to maximise, +1 for the others."""
    keys: list[Any] | None = None
    """The objectives' column labels."""
    bounds: Floats | None = None
    """If the rows of `source` are points of a search, the ranges of their variables."""


def read_table(table: Any, objectives: Any, maximize: Any) -> Table:
    """Pick the objectives out of a DataFrame or an array."""
    if isinstance(table, str | bytes) or hasattr(table, "__fspath__"):
        raise TypeError("explore takes a table, not a file name; load it first, as with pandas.read_csv")
    if callable(table) or hasattr(table, "n_obj"):
        raise TypeError(
            f"cannot explore {table!r}; wrap it first, with Problem(...) or Problem.from_pymoo(...)"
        )
    pandas = hasattr(table, "iloc")
    if pandas:
        source = table.copy()
        whole = source.to_frame() if source.ndim == 1 else source
    else:
        # An array may hold text or gaps in the columns that are no objectives.
        source = table.copy() if isinstance(table, np.ndarray) else as_numbers(table, "table")
        whole = source if source.ndim == 2 else as_table(source, "table")
    columns = list(whole.columns) if pandas else list(range(whole.shape[1]))
    chosen = columns if objectives is None else _listed(objectives)
    places = [_place(name, columns, "objectives") for name in chosen]
    if not places or not len(whole):
        raise ValueError(
            f"the table has {len(whole)} rows and {len(places)} objectives; give at least one of each"
        )
    if len(set(places)) < len(places):
        raise ValueError(f"objectives is {chosen}; name each column once")
    if pandas:
        F = as_table(whole.iloc[:, places], "table")
    else:
        F = np.column_stack([as_numbers(whole[:, place], f"table, column {place}") for place in places])

    flags = _listed(maximize)
    if not flags or not all(isinstance(flag, bool | np.bool_) for flag in flags):
        maximize = np.isin(range(len(chosen)), [_place(name, chosen, "maximize") for name in flags])
    names = [str(name) if pandas else f"column {name}" for name in chosen]
    return Table(source, F, names, as_signs(maximize, len(chosen)), keys=chosen)


def _listed(value: Any) -> list[Any]:
    return [value] if isinstance(value, str) or not np.iterable(value) else list(value)


def _place(name: Any, among: list[Any], argument: str) -> int:
    if among.count(name) == 1:
        return among.index(name)
    if name in among:
        raise ValueError(f"the table has {among.count(name)} columns named {name!r}; rename them")
    close = difflib.get_close_matches(str(name).lower(), {str(c).lower(): c for c in among}, 1)
    if len(among) == 1 and str(name) in str(among[0]):
        mend = "the file seems to have been read as one column, so give its separator with sep="
    elif close:
        mend = f"did you mean {next(c for c in among if str(c).lower() == close[0])!r}?"
    else:
        mend = "give one of those, and check which line of the file was read as the header"
    raise ValueError(f"{argument} names {name!r}, which is not among {among}; {mend}")
