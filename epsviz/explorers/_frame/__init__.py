"""What all explorers share: controls, draggable points, the drawing loop and the readout."""

from .controls import Choice, Control, Handle, Ladder, Point, Row, Slider, State, Toggle
from .explorer import Controls, Explorer, Presets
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
    "Readout",
    "Row",
    "Slider",
    "State",
    "Toggle",
    "show",
]
