"""Read the sense of each objective: whether it is to be minimised or maximised."""

import enum
import numbers
from collections.abc import Hashable, Mapping

import numpy as np

from .._utils.aliases import FloatArray, Labels, UserInput
from .._utils.validation import warn
from .labels import as_list, column_index, in_column_order
from .sources import named_fields

_ENDINGS = "", "imize", "imise", "imum"
_IS_MAXIMISED = {stem + ending: stem == "max" for stem in ("min", "max") for ending in _ENDINGS}


def as_sense(value: object) -> bool | None:
    """Return True for "maximise", False for "minimise", and None for anything else."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    word = value.name if isinstance(value, enum.Enum) else value  # such as Optuna's directions
    return _IS_MAXIMISED.get(word.strip().lower()) if isinstance(word, str) else None


def as_signs(maximize: UserInput, keys: Labels, labelled: bool, prefer_columns: bool = False) -> FloatArray:
    """Return −1 for each maximised objective and +1 for each minimised one.

    `keys` are the objectives' names if they are `labelled`, or else their positions. Zeros and ones in
    `maximize` could be flags or columns. That is an error, unless `prefer_columns`: then they are read as
    columns, with a warning.
    """
    if isinstance(maximize, Mapping):
        return _signs(len(keys), _maximised_columns(maximize, keys))
    if (named := named_fields(maximize)) and None not in map(as_sense, named.values()):
        if labelled and set(named) < set(keys):
            return _signs(len(keys), _maximised_columns(named, keys))
        maximize = in_column_order(maximize, keys if labelled else None, "maximize", lenient=True)
    maximize = maximize.tolist() if isinstance(maximize, np.ndarray) else maximize
    entries, is_scalar = as_list(maximize), isinstance(maximize, str) or not np.iterable(maximize)
    senses = list(map(as_sense, entries))

    are_senses = bool(entries) and None not in senses
    if are_senses and all(isinstance(entry, str) and entry in keys for entry in entries):
        warn(f"maximize={maximize!r} is taken to name columns; to give senses, use True and False")
    elif are_senses:
        if not is_scalar and len(senses) != len(keys):
            raise ValueError(f"maximize has length {len(senses)}; give one value, or {len(keys)} in a list")
        return np.full(len(keys), [-1.0 if sense else 1.0 for sense in senses])

    if any(isinstance(entry, bool | np.bool_) for entry in entries):
        raise TypeError(f"maximize is {maximize!r}; give a sense for each objective, or names, not a mix")
    could_be_flags = all(isinstance(entry, numbers.Real) and entry in (0, 1) for entry in entries)
    if could_be_flags and entries and (is_scalar or len(entries) == len(keys)):
        text = f"maximize={maximize!r} could be flags or columns; give True and False, or {{column: 'max'}}"
        if not prefer_columns or not set(entries) <= set(keys):
            raise TypeError(text)
        warn(f"{text}. It is taken to list the columns to maximise.")
    return _signs(len(keys), [column_index(entry, keys, "maximize") for entry in entries])


def _maximised_columns(senses: Mapping[Hashable, object], keys: Labels) -> list[int]:
    """Return the indices of the columns that a dict of senses maximises."""
    indices = []
    for name, value in senses.items():
        index, sense = column_index(name, keys, "maximize"), as_sense(value)
        if sense is None and not (isinstance(value, numbers.Real) and value in (0, 1)):
            raise ValueError(f"maximize has {value!r} for {name!r}; give True, False, 'min' or 'max'")
        if sense or (sense is None and value):
            indices.append(index)
    return indices


def _signs(k: int, maximised: list[int]) -> FloatArray:
    """Return k signs: −1 at the given indices, +1 elsewhere."""
    return np.where(np.isin(range(k), maximised), -1.0, 1.0)
