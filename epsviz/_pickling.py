"""The format of the pickles of `Archive`, `Problem` and the pymoo callback.

A pickle holds a format version and the object's attributes, with each instance of a private class replaced
by plain data: dicts, lists, tuples and arrays. So private classes can be renamed and moved freely. But the
keys of that data are the format, and so is the name of every attribute of `Archive`, `ThinnedArchive` and
`Problem`, private or not. To change the format:

1. Raise `FORMAT`.
2. Extend the `upgrade_*` functions of `_old_pickles`, which each `__setstate__` calls. They recognise a
   format by its keys, so give a value a new key whenever its meaning changes.
3. Store new fixtures: `python tests/released/recipes.py tests/released/formatN`.
"""

import pickle
from typing import Any, TypeAlias

FORMAT = 3
"""The version that is written. Pickles of format 2, the first to be promised, carry no version."""
VERSION_KEY = "_epsviz_format"

State: TypeAlias = dict[str, Any]
"""What `__getstate__` returns: attributes by name."""


def with_version(state: State) -> State:
    """Return the state with the format version added."""
    return state | {VERSION_KEY: FORMAT}


def without_version(state: State) -> State:
    """Return the state without its format version, or raise if a later release has written it."""
    state = dict(state)
    if (version := state.pop(VERSION_KEY, FORMAT)) > FORMAT:
        raise pickle.UnpicklingError(
            f"a newer epsviz wrote this pickle, in format {version}, and this one reads formats up to "
            f"{FORMAT}; upgrade epsviz to open it"
        )
    return state
