"""What a static page says of its controls, its groups and its grids. `exporter.py` describes the format."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ..model.controls import Choice, Control, Stepper, Toggle
from ..model.handles import DragHandle, RowPicker
from ..model.readout import fmt
from ..model.spec import ControlGroup
from ..model.state import Values
from .control_values import count_live_values, counts_steps, needs_all_values
from .planner import Grid

_PLAYER_KINDS = {DragHandle: "handle", Choice: "dropdown", Toggle: "checkbox", Stepper: "stepper"}


def describe_control(control: Control, all_values: Grid, implied: Sequence[Values]) -> dict[str, object]:
    """Return a control's entry in a recording.

    `all_values` has each control's values on any grid. `implied` has, for each option of a `Choice`, the
    changes that choosing it makes.
    """
    captions = control.captions if isinstance(control, Choice) else {}
    kinds = (kind for cls, kind in _PLAYER_KINDS.items() if isinstance(control, cls))
    implies = [
        {name: all_values[name].index(value) for name, value in changes.items() if value in all_values[name]}
        for changes in implied
    ]
    return {
        "name": control.name,
        "label": _label_or_name(control),
        "kind": next(kinds, "animation" if counts_steps(control) else "slider"),
        "shown": [captions.get(value, fmt(value)) for value in all_values[control.name]],
        "stated": [control.describe(value) for value in all_values[control.name]],
        "implies": implies,
    }


def group_labels(groups: Sequence[ControlGroup], controls: Mapping[str, Control]) -> list[str]:
    """Name each group by the controls that set it apart or, unless every group has such, by all of them."""
    counts = Counter(name for group in groups for name in group.names)
    shared = {
        name
        for name, count in counts.items()
        if count == len(groups) or (count > 1 and needs_all_values(controls[name]))
    }
    distinctive = [[name for name in group.names if name not in shared] for group in groups]
    if not all(distinctive):
        distinctive = [list(group.names) for group in groups]
    return [
        group.label or _join_words([_label_or_name(controls[name]) for name in names])
        for group, names in zip(groups, distinctive, strict=True)
    ]


def describe_grid(grid: Grid, controls: Mapping[str, Control], all_values: Grid) -> dict[str, object]:
    """Return a grid's entry in a recording, with a note on what it lacks beside the notebook."""
    varied = [control for name, control in controls.items() if len(grid[name]) > 1]
    subsampled = [
        f"{len(grid[control.name]):,} of {count_live_values(control):,} {_noun_for_values(control)}"
        for control in varied
        if len(grid[control.name]) < count_live_values(control)
    ]
    note = f"This recording has {' and '.join(subsampled)}." if subsampled else ""
    if len(varied) < len(controls):
        note += " The other settings stand still."
    return {
        "note": f"{note} In the notebook, everything moves freely.".strip() if note else "",
        "values": [[all_values[name].index(value) for value in grid[name]] for name in controls],
    }


def _label_or_name(control: Control) -> str:
    return control.label or control.name


def _noun_for_values(control: Control) -> str:
    if isinstance(control, RowPicker):
        return "rows"
    return f"{'places' if isinstance(control, DragHandle) else 'values'} of {_label_or_name(control)}"


def _join_words(words: Sequence[str]) -> str:
    """Return "a, b and c", or "a; b; c" if a word has a comma of its own."""
    if any("," in word for word in words):
        return "; ".join(words)
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
