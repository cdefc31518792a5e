"""The format of the pickles of `Archive`, `Problem` and the pymoo callback.

A pickle holds a format version and the object's attributes, with each instance of a private class replaced
by plain data: dicts, lists, tuples and arrays. So private classes can be renamed and moved freely. The keys
of that data are the format. To change one, raise `FORMAT`, convert the previous format in `_old_pickles`,
and store new fixtures with tests/released/recipes.py.
"""

import pickle
from typing import Any, TypeAlias

FORMAT = 3
"""The version that is written. Earlier pickles carry no version."""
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
