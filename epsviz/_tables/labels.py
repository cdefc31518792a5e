"""Match what an argument names to the columns of a table."""

import difflib
from collections.abc import Hashable

import numpy as np

from .._utils.aliases import Labels, UserInput
from .._utils.validation import is_pandas, warn
from .sources import named_fields


def as_list(value: UserInput) -> list[UserInput]:
    """Return the items of an iterable, or a list of one for a string or a scalar."""
    return [value] if isinstance(value, str) or not np.iterable(value) else list(value)


def labels_of(values: object) -> list[Hashable] | None:
    """Return the names of a table's columns or of a record's fields, or None if they are only positions."""
    labels = getattr(values, "column_names", None) or getattr(values, "columns", None)
    labels = named_fields(values) if labels is None else labels
    return None if labels is None or list(labels) == list(range(len(labels))) else list(labels)


def column_index(name: object, labels: Labels, argument: str) -> int:
    """Return the index of the one column with this name. An error blames `argument` and suggests a fix."""
    if labels.count(name) == 1:
        return labels.index(name)
    if name in labels:
        raise ValueError(f"the table has {labels.count(name)} columns named {name!r}; rename them")
    lowered = {str(column).lower(): column for column in labels}
    close = difflib.get_close_matches(str(name).lower(), lowered, 1) if isinstance(name, str) else []
    is_unsplit_header = argument == "objectives" and len(labels) == 1 and str(name) in str(labels[0])
    if close and not is_unsplit_header:
        remedy = f"did you mean {lowered[close[0]]!r}?"
    elif argument != "objectives":
        remedy = "give the names of objectives, or True, False, 'min' or 'max' for each"
    elif is_unsplit_header:
        remedy = "the file seems to have been read as one column, so give its separator with sep="
    else:
        remedy = "give one of those, and check which line of the file was read as the header"
    raise ValueError(f"{argument} names {name!r}, which is not among {labels}; {remedy}")


def in_column_order(
    values: UserInput, labels: Labels | None, argument: str, lenient: bool = False
) -> UserInput:
    """List the values of a dict, a Series or a named tuple in the order of `labels`.

    Anything else is returned unchanged. A Series or a named tuple is read by position if either side has no
    labels. If the labels of the two sides differ, it is read by position with a warning, provided that it is
    a named tuple or `lenient` is set; otherwise that is an error.
    """
    if (named := named_fields(values)) is None:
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


def column_order(labels: Labels, wanted: Labels, argument: str) -> list[int]:
    """Return the index in `labels` of each `wanted` label. If the names differ, warn and keep the order."""
    if len(set(labels)) == len(labels) and set(labels) == set(wanted):
        return [labels.index(label) for label in wanted]
    if labels != wanted:
        warn(f"{argument} has the columns {labels}, not {wanted}, and is taken in its own order; rename them")
    return list(range(len(labels)))


def without_labels(values: UserInput) -> UserInput:
    """List the values of a dict or a Series in their own order. Return anything else unchanged."""
    return values if (named := named_fields(values)) is None else list(named.values())
