"""The framework on which all explorers stand. It knows no lesson and no mathematics.

An explorer is a list of controls and two functions that draw with matplotlib: see `Explorer` for how to
write one, and `Proof` for one that steps through a proof. The browser gets matplotlib's drawing commands,
and not its pixels. They take about a twentieth of the bytes, so a whole slider's sweep fits into one page.

    explorer.py   `Explorer`, the public facade, which joins the model to its widgets and its export
    widgets/      the model as ipywidgets, for a running kernel
    export/       the model as a static page; imports no widgets
    model/        controls, state, validation, questions and painting; imports no widgets
    canvas/       a matplotlib renderer that records drawing commands
    static/       all JavaScript and CSS, which `assets.py` loads

Imports run down this list, except that `widgets/` and `export/` do not know each other.

docs/maintaining.md follows one move of a slider through these parts.

Examples
--------
A whole explorer, with a slider, a point to drag and a preset:

>>> from epsviz import _ui as ui
>>> from epsviz.plots import marks
>>> def background(axes, s):
...     axes[0].set(xlim=(0, 4), ylim=(-1, 1))
...     return [("set", "line", "the interval")]
>>> def scene(axes, s):
...     marks.line(axes[0], [(0, 0), (s.end, 0)], "set")
...     return ui.Readout("x is in." if s.x <= s.end else "x is out.", {"inside": s.x <= s.end})
>>> end = ui.Slider("end", "right end", value=2, low=0, high=4, step=0.5)
>>> x = ui.DraggablePoint("x", "x", value=1, box=[(0, 4)], step=0.25)
>>> explorer = ui.Explorer("Interval", [end, x], background, scene, {"Short": {"end": 0.5}}, panels=[1])
>>> explorer.preset("Short")
>>> print(explorer.readout)
x is out.
inside: no
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .model.controls import Choice, Control, Controls, SelectionSlider, Slider, Toggle
from .model.handles import DraggablePoint, DragHandle, RowPicker
from .model.prediction import Question, Questions, guess_mark, yes_or_no
from .model.proof import Outcome, ProofStep, claim, premise
from .model.readout import Readout, fmt
from .model.spec import ControlGroup, ExportHints, Legend, Panels, Presets, control_groups
from .model.state import State

if TYPE_CHECKING:
    from .explorer import Explorer, Proof
else:

    def __getattr__(name):
        """Load the facade on first use, so that importing `model` or `export` does not load ipywidgets."""
        if name not in ("Explorer", "Proof"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(".explorer", __name__), name)


__all__ = [
    "Choice",
    "Control",
    "ControlGroup",
    "Controls",
    "DragHandle",
    "DraggablePoint",
    "Explorer",
    "ExportHints",
    "Legend",
    "Outcome",
    "Panels",
    "Presets",
    "Proof",
    "ProofStep",
    "Question",
    "Questions",
    "Readout",
    "RowPicker",
    "SelectionSlider",
    "Slider",
    "State",
    "Toggle",
    "claim",
    "control_groups",
    "fmt",
    "guess_mark",
    "premise",
    "yes_or_no",
]
