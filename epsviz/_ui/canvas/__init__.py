"""Drawing commands: matplotlib's calls to its renderer, noted here and replayed in the browser.

Nothing in this folder knows of widgets. `recorder.py` describes the format, `renderer.js` paints it, and
`canvas_view.js` adds the pointer and the keyboard.
"""

from .recorder import Layer, Recorder, packed

__all__ = ["Layer", "Recorder", "packed"]
