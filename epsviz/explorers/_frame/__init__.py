"""What all explorers share: controls, draggable points, the drawing loop and the readout."""

from .controls import Choice, Control, Handle, Ladder, Point, Row, Slider, State, Toggle
from .explorer import Controls, Explorer, Presets
from .prediction import Question, Questions, guess_mark, yes_or_no
from .proof import Outcome, Proof, Step, claim, premise
from .readout import Readout, show
from .tour import Move, Tour, moves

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
