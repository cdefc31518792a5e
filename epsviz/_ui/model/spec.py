"""What defines an explorer, and does not change while it is used."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from matplotlib.axes import Axes

from ...plots import marks
from .controls import Choice, Control, Controls
from .handles import DragHandle
from .prediction import Question, Questions
from .readout import Readout
from .state import RESERVED_NAMES, Changes, ControlValue, State, Values

Panels: TypeAlias = Sequence[Axes]
"""The axes of an explorer's figure, from left to right."""
Legend: TypeAlias = list[marks.LegendEntry]
"""The entries of a legend: each a role of the palette, a kind of symbol, and a text."""
Background: TypeAlias = Callable[[Panels, State], Sequence[marks.LegendEntry]]
"""Sets the panels' limits, draws what rarely changes, and returns the entries of the legend."""
Scene: TypeAlias = Callable[[Panels, State], Readout]
"""Draws what changes from frame to frame, without touching the limits, and returns the readout."""
Presets: TypeAlias = Mapping[str, Changes]
"""For the name of each preset, the controls that differ from their defaults."""


class ControlGroup(NamedTuple):
    """Controls that a static page lets the reader vary together.

    A page cannot hold every combination of every control's values. Within a group every combination is
    recorded, while the other controls stay fixed.
    """

    names: Sequence[str]
    at: Mapping[str, ControlValue] = {}
    """The values of other controls meanwhile, where they differ from the state that is exported."""
    label: str = ""
    """The text of the group's button, if the labels of its controls would not say enough."""


class ExportHints(NamedTuple):
    """What a static page must hold beyond the presets. The exporter chooses whatever is left empty here."""

    groups: Sequence[ControlGroup] = ()
    """The groups of controls to offer. The page opens with the first."""
    required_values: Mapping[str, Sequence[ControlValue]] = {}
    """For a control's name, values that the page must offer, however coarse its grid."""


def control_groups(*groups: str) -> list[ControlGroup]:
    """Return a group for each string of control names, such as "eps x"."""
    return [ControlGroup(group.split()) for group in groups]


def controls_by_name(controls: Controls) -> dict[str, Control]:
    """Return the controls as a dict, and refuse names that `State` could not tell apart."""
    names = [control.name for control in controls]
    if clashes := [name for name in names if name in RESERVED_NAMES or names.count(name) > 1]:
        raise ValueError(f"the name {clashes[0]!r} is taken, by another control or by State; choose another")
    return dict(zip(names, controls, strict=True))


@dataclass
class ExplorerSpec:
    """The arguments of `Explorer`, which documents them, and the rules for valid states that they imply."""

    title: str
    controls: Mapping[str, Control]
    background: Background
    scene: Scene
    presets: Presets
    panels: Sequence[float]
    questions: Questions
    preset_labels: Mapping[str, str]
    """The text of each preset's button, by the preset's name."""
    export_hints: ExportHints
    has_heading: bool
    """Whether the scene writes above the panels, as a proof's does."""

    def __post_init__(self) -> None:
        self.defaults = {name: control.validate(control.value) for name, control in self.controls.items()}
        for group in self.export_hints.groups:
            self._check_names([*group.names, *group.at])
        self._check_names(self.export_hints.required_values)

    @cached_property
    def handles(self) -> list[DragHandle]:
        """The controls that are dragged in the picture."""
        return [control for control in self.controls.values() if isinstance(control, DragHandle)]

    def validate(self, changes: Changes) -> Values:
        """Return some changes as the state stores them, with those that a chosen option implies."""
        self._check_names(changes)
        for name, value in changes.items():
            control = self.controls[name]
            if isinstance(control, Choice) and isinstance(value, str):
                changes = {**control.implies.get(value, {}), **changes}
        return {name: self.controls[name].validate(value) for name, value in changes.items()}

    def preset_values(self, name: str) -> Values:
        """Return the values of all controls in a preset."""
        if name not in self.presets:
            raise ValueError(f"there is no preset {name!r}; give one of {list(self.presets)}")
        return self.defaults | self.validate(self.presets[name])

    def answer_values(self, question: Question) -> Values:
        """Return the values of all controls in the state that reveals the answer to a question."""
        return {**self.defaults, **question.start, **question.on_reveal}

    def _check_names(self, names: Iterable[str]) -> None:
        if unknown := [name for name in names if name not in self.controls]:
            raise ValueError(f"there is no control {unknown[0]!r}; give one of {list(self.controls)}")
