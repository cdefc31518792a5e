"""Drawing commands: matplotlib's calls to its renderer, recorded here and replayed in the browser.

`recorder.py` describes the format, and `static/renderer.js` paints it. Nothing here imports a widget.
"""

from .recorder import Layer, Recorder, compress_layer, to_json

__all__ = ["Layer", "Recorder", "compress_layer", "to_json"]
