"""What a lesson asks its reader to do with an explorer, beyond the presets. A saved page must hold it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple


class ControlGroup(NamedTuple):
    """Controls that a page lets the reader move together."""

    names: Sequence[str]
    at: Mapping[str, Any] = {}
    """Where other controls stand meanwhile, if not at their first values."""
    label: str = ""
    """For its button, where the names of the controls would not say enough."""


class ExportHints(NamedTuple):
    """The wishes of an explorer for its page. What is left open here, the page chooses."""

    moves: Sequence[ControlGroup] = ()
    required_values: Mapping[str, Sequence[Any]] = {}
    """Values of controls that must be there, however coarse the grid."""


def control_groups(*groups: str) -> list[ControlGroup]:
    """Make a move of each text, such as "eps x", that lists the names of controls."""
    return [ControlGroup(group.split()) for group in groups]
