"""The framework on which all explorers stand. It knows no lesson and no mathematics.

An explorer is a list of controls and two functions that draw with matplotlib: see `Explorer` for how to
write one, and `Proof` for one that steps through a proof. The browser gets matplotlib's drawing commands,
and not its pixels. They take about a twentieth of the bytes, so a whole slider's sweep fits into one page.

    explorer.py   `Explorer`, the public facade, which joins the next three
    widgets/      the model as ipywidgets, for a running kernel
    export/       the model as a static page; imports no widgets
    model/        controls, state, validation, questions and painting; imports no widgets
    canvas/       a matplotlib renderer that records drawing commands
    static/       all JavaScript and CSS, which `assets.py` loads

Imports run down this list, except that `widgets/` and `export/` do not know each other.

The way of one slider move:

1. The browser sends the new value, and ipywidgets calls the observer of `LiveView`. While the kernel is
   busy, ipywidgets merges further changes, so that no backlog builds up.
2. `ExplorerModel.update` validates the value. `Painter.paint` removes the old scene's artists, redraws the
   background only if it has read that control, and calls the explorer's scene with `State.draft` set.
3. `ExplorerModel.frame` has the new artists draw themselves into the `Recorder`.
4. `CanvasWidget.show_frame` sends the compressed commands in one message, and `static/renderer.js` paints
   them on a canvas. The readout goes into an HTML widget.
5. If the scene has drawn only a draft, the browser reports when the slider has come to rest, and steps 2
   to 4 run again at full quality.

A drag or a zoom goes the same way, but starts from a trait of `CanvasWidget`. For a static page, `export/`
runs steps 2 and 3 ahead of time for a grid of states, and `static/player.js` looks the frames up.

Examples
--------
A whole explorer, with a slider, a point to drag and a preset:

>>> from epsviz._ui import Explorer
>>> from epsviz.plots import marks
>>> def background(axes, s):
...     axes[0].set(xlim=(0, 4), ylim=(-1, 1))
...     return [("set", "line", "the interval")]
>>> def scene(axes, s):
...     marks.line(axes[0], [(0, 0), (s.end, 0)], "set")
...     return Readout("x is in." if s.x <= s.end else "x is out.", {"inside": s.x <= s.end})
>>> end = Slider("end", "right end", value=2, low=0, high=4, step=0.5)
>>> x = DraggablePoint("x", "x", value=1, box=[(0, 4)], step=0.25)
>>> explorer = Explorer("Interval", [end, x], background, scene, {"Short": {"end": 0.5}}, panels=[1])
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
