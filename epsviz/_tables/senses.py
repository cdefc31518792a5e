"""Read which objectives are to be maximised."""

import enum
import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._utils.aliases import FloatArray
from .._utils.validation import warn
from .labels import in_column_order, listed, place_of
from .sources import fields

_WORDS = {stem + end: stem == "max" for stem in ("min", "max") for end in ("", "imize", "imise")}


def as_sense(value: Any) -> bool | None:
    """Give True for "maximise", False for "minimise", and None for anything else."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    word = value.name if isinstance(value, enum.Enum) else value  # such as Optuna's directions
    return _WORDS.get(word.strip().lower()) if isinstance(word, str) else None


def as_signs(maximize: Any, keys: list[Any], labelled: bool, positions_win: bool = False) -> FloatArray:
    """Give −1 for each maximised objective and +1 for each minimised one.

    Zeros and ones could be flags or the keys of columns. That is an error, or a warning if `positions_win`.
    """
    if isinstance(maximize, Mapping):
        return _signs(len(keys), _by_name(maximize, keys))
    if (named := fields(maximize)) and None not in map(as_sense, named.values()):
        if labelled and set(named) < set(keys):
            return _signs(len(keys), _by_name(named, keys))
        maximize = in_column_order(maximize, keys if labelled else None, "maximize", lenient=True)
    maximize = maximize.tolist() if isinstance(maximize, np.ndarray) else maximize
    entries, is_one = listed(maximize), isinstance(maximize, str) or not np.iterable(maximize)
    senses = list(map(as_sense, entries))

    are_senses = bool(entries) and None not in senses
    if are_senses and all(isinstance(entry, str) and entry in keys for entry in entries):
        warn(f"maximize={maximize!r} is taken to name columns; to give senses, use True and False")
    elif are_senses:
        if not is_one and len(senses) != len(keys):
            raise ValueError(f"maximize has length {len(senses)}; give one value, or {len(keys)} in a list")
        return np.full(len(keys), [-1.0 if sense else 1.0 for sense in senses])

    if any(isinstance(entry, bool | np.bool_) for entry in entries):
        raise TypeError(f"maximize is {maximize!r}; give a sense for each objective, or names, not a mix")
    could_be_flags = all(isinstance(entry, numbers.Real) and entry in (0, 1) for entry in entries)
    if could_be_flags and entries and (is_one or len(entries) == len(keys)):
        doubt = f"maximize={maximize!r} could be flags or columns; give True and False, or {{column: 'max'}}"
        if not positions_win or not set(entries) <= set(keys):
            raise TypeError(doubt)
        warn(f"{doubt}. It is taken to list the columns to maximise.")
    return _signs(len(keys), [place_of(entry, keys, "maximize") for entry in entries])


def _by_name(senses: Any, keys: list[Any]) -> list[int]:
    """Give the places of the maximised columns."""
    places = []
    for name, value in senses.items():
        place, sense = place_of(name, keys, "maximize"), as_sense(value)
        if sense is None and not (isinstance(value, numbers.Real) and value in (0, 1)):
            raise ValueError(f"maximize has {value!r} for {name!r}; give True, False, 'min' or 'max'")
        places += [place] * bool(value if sense is None else sense)
    return places


def _signs(k: int, maximised: list[int]) -> FloatArray:
    return np.where(np.isin(range(k), maximised), -1.0, 1.0)
