"""What all explorers share: controls, draggable points, the drawing loop and the readout."""

from .controls import Choice, Control, Handle, Ladder, Point, Row, Slider, State, Toggle
from .explorer import Controls, Explorer, Presets
from .prediction import Question, Questions, guess_mark, yes_or_no
from .readout import Readout, show

__all__ = [
    "Choice",
    "Control",
    "Controls",
    "Explorer",
    "Handle",
    "Ladder",
    "Point",
    "Presets",
    "Question",
    "Questions",
    "Readout",
    "Row",
    "Slider",
    "State",
    "Toggle",
    "guess_mark",
    "show",
    "yes_or_no",
]
