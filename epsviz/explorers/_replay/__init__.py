"""Drawing commands: matplotlib's calls to its renderer, noted here and replayed in the browser.

Nothing in this folder knows of widgets. `recorder.py` describes the format, `replay.js` paints it, and
`stage.js` adds the pointer and the keyboard.
"""

from .recorder import Layer, Recorder, packed
from .scripts import STAGE_STYLE, classic, joined

__all__ = ["STAGE_STYLE", "Layer", "Recorder", "classic", "joined", "packed"]
