"""What a lesson asks its reader to do with an explorer, beyond the presets. A saved page must hold it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple


class Move(NamedTuple):
    """Controls that a page lets the reader move together."""

    names: Sequence[str]
    at: Mapping[str, Any] = {}
    """Where other controls stand meanwhile, if not at their first values."""
    label: str = ""
    """For its button, where the names of the controls would not say enough."""


class Tour(NamedTuple):
    """The wishes of an explorer for its page. What is left open here, the page chooses."""

    moves: Sequence[Move] = ()
    landmarks: Mapping[str, Sequence[Any]] = {}
    """Values of controls that must be there, however coarse the grid."""


def moves(*groups: str) -> list[Move]:
    """Make a move of each text, such as "eps x", that lists the names of controls."""
    return [Move(group.split()) for group in groups]
