"""What all explorers share: controls, draggable points, the drawing loop and the readout."""

from .explorer import Controls, Explorer, Presets
from .model.controls import Choice, Control, Handle, Ladder, Point, Row, Slider, State, Toggle
from .model.export_hints import Move, Tour, moves
from .model.prediction import Question, Questions, guess_mark, yes_or_no
from .model.readout import Readout, show
from .proof import Outcome, Proof, Step, claim, premise

__all__ = [
    "Choice",
    "Control",
    "Controls",
    "Explorer",
    "Handle",
    "Ladder",
    "Move",
    "Outcome",
    "Point",
    "Presets",
    "Proof",
    "Question",
    "Questions",
    "Readout",
    "Row",
    "Slider",
    "State",
    "Step",
    "Toggle",
    "Tour",
    "claim",
    "guess_mark",
    "moves",
    "premise",
    "show",
    "yes_or_no",
]
