"""Refuse a value that is too long or too deep, before anything tries to parse, convert or print it."""

import sys
from collections.abc import Iterable, Mapping, Sized
from contextlib import suppress

import numpy as np

from . import ParseError

MAX_LENGTH = 2000
"""The most characters in an answer, and the most entries. No answer to any exercise comes near it."""
MAX_DEPTH = 10
"""The most levels of lists within lists. A list of points has two."""

_PLAIN_SCALARS = {bool, float, np.bool_, np.float64, np.int64}  # the usual entries, which need no test


def require_small(value: object, max_length: int = MAX_LENGTH) -> None:
    """Raise `ParseError` if a value has too many characters, entries or levels, counted over all its parts.

    Each part is also printed and converted once. So an object whose methods raise or never return does so
    here, where the caller can set a time limit.
    """
    characters = entries = 0
    pending = [(value, 0)]
    while pending:
        part, depth = pending.pop()
        if depth > MAX_DEPTH:
            raise ParseError(f"It has more than {MAX_DEPTH} levels of lists within lists.")
        if type(part) in _PLAIN_SCALARS:
            continue
        if isinstance(part, np.ndarray) and part.dtype.kind in "biuf":
            entries += max((part.size, *part.shape))
        elif isinstance(part, str | bytes):
            characters += len(part)
        elif isinstance(part, np.ndarray) and part.ndim == 0:
            pending.append((part.item(), depth + 1))
        elif isinstance(part, Sized) and len(part) > max_length:
            entries += len(part)
        elif isinstance(part, Sized) and isinstance(part, Iterable):
            for entry in part.items() if isinstance(part, Mapping) else part:
                pending.append((entry, depth + 1))
                entries += 1
                if entries > max_length:
                    break
        elif not callable(part):
            _print_and_convert(part)
        if max(characters, entries) > max_length:
            raise ParseError(f"It has more than {max_length:,} characters or entries.")


def _print_and_convert(value: object) -> None:
    if isinstance(value, int) and value.bit_length() > sys.float_info.max_exp:
        raise ParseError("It has a number that is too large for a float.")
    str(value)
    repr(value)
    if hasattr(value, "__float__"):
        with suppress(Exception):  # whoever wants a number will say so
            float(value)
