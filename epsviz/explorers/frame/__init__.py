"""What all explorers share: controls, draggable points, the drawing loop and the readout."""

from .controls import Choice, Control, Handle, Ladder, Point, Row, Slider, State, Toggle
from .explorer import Explorer
from .readout import Readout, show

__all__ = [
    "Choice",
    "Control",
    "Explorer",
    "Handle",
    "Ladder",
    "Point",
    "Readout",
    "Row",
    "Slider",
    "State",
    "Toggle",
    "show",
]
