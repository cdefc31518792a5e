"""What a page says of its controls and its grids."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from ..model.controls import Choice, Control, Handle, Row, Stepper, Toggle
from ..model.export_hints import ControlGroup
from ..model.readout import show
from .levels import full_count, is_steps, is_whole
from .plan import Grid, Values

AllValues = Mapping[str, list[Any]]
"""For each control, the values that any grid has."""


def control(one: Control, values: AllValues, implied: Sequence[Values]) -> dict[str, Any]:
    """Describe a control. `implied` has, for each option of a list, the changes that go with it."""
    captions = one.captions if isinstance(one, Choice) else {}
    implies = [
        {name: values[name].index(value) for name, value in changes.items() if value in values[name]}
        for changes in implied
    ]
    return {
        "name": one.name,
        "label": _label(one),
        "kind": _kind(one),
        "shown": [captions.get(value, show(value)) for value in values[one.name]],
        "stated": [one.stated(value) for value in values[one.name]],
        "implies": implies,
    }


def move_labels(moves: Sequence[ControlGroup], controls: Mapping[str, Control]) -> list[str]:
    """Name each move by the controls that set it apart, or by all its controls if it has none such."""
    uses = Counter(name for move in moves for name in move.names)
    shared = {
        name for name in uses if uses[name] == len(moves) or (uses[name] > 1 and is_whole(controls[name]))
    }
    own = [[name for name in move.names if name not in shared] for move in moves]
    named = own if all(own) else [list(move.names) for move in moves]
    return [
        move.label or _listed([_label(controls[name]) for name in names])
        for move, names in zip(moves, named, strict=True)
    ]


def grid(one: Grid, controls: Mapping[str, Control], values: AllValues) -> dict[str, Any]:
    """Describe a grid, with a note on what it lacks."""
    free = [control for name, control in controls.items() if len(one[name]) > 1]
    thinned = [
        f"{len(one[c.name]):,} of {full_count(c):,} {_unit(c)}"
        for c in free
        if len(one[c.name]) < full_count(c)
    ]
    note = f"This recording has {' and '.join(thinned)}." if thinned else ""
    if len(free) < len(controls):
        note += " The other settings stand still."
    return {
        "note": f"{note} In the notebook, everything moves freely.".strip() if note else "",
        "values": [[values[name].index(value) for value in one[name]] for name in controls],
    }


def _label(control: Any) -> str:
    return control.label or control.name


def _unit(control: Control) -> str:
    if isinstance(control, Row):
        return "rows"
    return f"{'places' if isinstance(control, Handle) else 'values'} of {_label(control)}"


def _kind(control: Control) -> str:
    for kind, name in (Handle, "handle"), (Choice, "list"), (Toggle, "switch"), (Stepper, "stepper"):
        if isinstance(control, kind):
            return name
    return "film" if is_steps(control) else "slider"


def _listed(words: Sequence[str]) -> str:
    if any("," in word for word in words):
        return "; ".join(words)
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
