"""Match what an argument names to the columns of a table."""

import difflib
from typing import Any

import numpy as np

from .._utils.validation import warn
from .sources import fields, is_pandas


def listed(value: Any) -> list[Any]:
    """Read one thing or several."""
    return [value] if isinstance(value, str) or not np.iterable(value) else list(value)


def labels_of(values: Any) -> list[Any] | None:
    """Give the names of a table's columns or of a record's fields, unless they are mere positions."""
    labels = getattr(values, "column_names", None) or getattr(values, "columns", None)
    labels = fields(values) if labels is None else labels
    return None if labels is None or list(labels) == list(range(len(labels))) else list(labels)


def place_of(name: Any, among: list[Any], argument: str) -> int:
    """Find the one column of this name."""
    if among.count(name) == 1:
        return among.index(name)
    if name in among:
        raise ValueError(f"the table has {among.count(name)} columns named {name!r}; rename them")
    lowered = {str(column).lower(): column for column in among}
    close = difflib.get_close_matches(str(name).lower(), lowered, 1) if isinstance(name, str) else []
    if close and not (len(among) == 1 and name in str(among[0]) and argument == "objectives"):
        mend = f"did you mean {lowered[close[0]]!r}?"
    elif argument != "objectives":
        mend = "give the names of objectives, or True, False, 'min' or 'max' for each"
    elif len(among) == 1 and str(name) in str(among[0]):
        mend = "the file seems to have been read as one column, so give its separator with sep="
    else:
        mend = "give one of those, and check which line of the file was read as the header"
    raise ValueError(f"{argument} names {name!r}, which is not among {among}; {mend}")


def in_column_order(values: Any, labels: list[Any] | None, argument: str, lenient: bool = False) -> Any:
    """List the values of a dict or a Series in the order of the labels. Anything else passes as it is.

    A Series or a named tuple is also a plain list. It counts as one if either side has no labels or, with a
    warning and only if `lenient`, if the two sides' labels differ.
    """
    if (named := fields(values)) is None:
        return values
    is_series = is_pandas(values) or isinstance(values, tuple)
    keys = list(values.index if is_pandas(values) else named)
    cells = list(values.array if is_pandas(values) else named.values())
    lenient |= isinstance(values, tuple)
    wanted = list(range(len(keys))) if labels is None else labels
    if keys == wanted:
        return cells
    if len(keys) == len(wanted) == len(set(keys)) and set(keys) == set(wanted):
        return cells if is_series and labels is None else [cells[keys.index(label)] for label in wanted]
    if is_series and (labels is None or keys == list(range(len(keys)))):
        return cells
    if labels is None:
        raise ValueError(f"{argument} names {keys}, but the objectives have no names; give a list")
    mismatch = f"{argument} names {keys}; give a value for each of {labels}"
    if not (is_series and lenient):
        raise ValueError(mismatch)
    warn(f"{mismatch}. Its values are taken in their order.")
    return cells


def order_of(labels: list[Any], wanted: list[Any], argument: str) -> list[int]:
    """Give the places of the `wanted` labels among others. If the names differ, warn and go by position."""
    if labels == wanted:
        return list(range(len(labels)))
    if len(set(labels)) == len(labels) and set(labels) == set(wanted):
        return [labels.index(label) for label in wanted]
    warn(f"{argument} has the columns {labels}, not {wanted}, and is taken in its own order; rename them")
    return list(range(len(labels)))


def in_own_order(values: Any) -> Any:
    """List the values of a dict or a Series as they stand. Anything else passes as it is."""
    return values if (named := fields(values)) is None else list(named.values())
