"""What a page says of its controls and its grids."""

from collections.abc import Mapping, Sequence
from typing import Any

from .._frame.controls import Choice, Control, Handle, Row, Stepper, Toggle
from .._frame.readout import show
from .levels import full_count, is_steps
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


def move_labels(grids: Sequence[Grid], controls: Mapping[str, Control]) -> list[str]:
    """Name each move by the controls that set it apart, or by all its controls if it has none such."""
    free = [[name for name in controls if len(one[name]) > 1] for one in grids]
    own = [[name for name in names if not all(name in other for other in free)] for names in free]
    return [_listed([_label(controls[name]) for name in names]) for names in (own if all(own) else free)]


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
