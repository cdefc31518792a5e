"""What all explorers share: controls, draggable points, the drawing loop and the readout."""

from .explorer import Controls, Explorer, Presets
from .model.controls import Choice, Control, Handle, Point, Row, SelectionSlider, Slider, State, Toggle
from .model.export_hints import ControlGroup, ExportHints, control_groups
from .model.prediction import Question, Questions, guess_mark, yes_or_no
from .model.readout import Readout, show
from .proof import Outcome, Proof, Step, claim, premise

__all__ = [
    "Choice",
    "Control",
    "ControlGroup",
    "Controls",
    "Explorer",
    "ExportHints",
    "Handle",
    "Outcome",
    "Point",
    "Presets",
    "Proof",
    "Question",
    "Questions",
    "Readout",
    "Row",
    "SelectionSlider",
    "Slider",
    "State",
    "Step",
    "Toggle",
    "claim",
    "control_groups",
    "guess_mark",
    "premise",
    "show",
    "yes_or_no",
]
