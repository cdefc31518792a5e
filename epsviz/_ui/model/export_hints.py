"""Which states a static page of an explorer must hold, beyond its presets.

A page cannot hold every combination of every control's values. So it offers a few groups of controls. Within
a group every combination is recorded, while the other controls stay fixed.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .state import ControlValue


class ControlGroup(NamedTuple):
    """Controls that a static page lets the reader vary together."""

    names: Sequence[str]
    at: Mapping[str, ControlValue] = {}
    """The values of other controls meanwhile, where they differ from the state that is exported."""
    label: str = ""
    """The text of the group's button, if the labels of its controls would not say enough."""


class ExportHints(NamedTuple):
    """What a lesson's text asks the reader to try. The exporter chooses whatever is left empty here."""

    groups: Sequence[ControlGroup] = ()
    """The groups of controls to offer. The page opens with the first."""
    required_values: Mapping[str, Sequence[ControlValue]] = {}
    """For a control's name, values that the page must offer, however coarse its grid."""


def control_groups(*groups: str) -> list[ControlGroup]:
    """Return a group for each string of control names, such as "eps x"."""
    return [ControlGroup(group.split()) for group in groups]
