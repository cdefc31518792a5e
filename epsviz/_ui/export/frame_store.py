"""Draw states of an explorer, and keep each distinct part of their pictures once.

A *part* is the JSON of a background, or of one artist of a scene. Most parts recur in many frames.
"""

import zlib
from typing import NamedTuple

from ..canvas import Layer, Recorder, to_json
from ..model.explorer_model import ExplorerModel
from ..model.layout import DPI
from ..model.prediction import Prediction
from ..model.spec import ExplorerSpec
from ..model.state import Values
from ..model.zoom import Viewport

_VIEWPORTS = {"wide": Viewport(stacked=False), "stacked": Viewport(stacked=True)}


class _Picture(NamedTuple):
    """A state in one layout."""

    background: str
    artists: list[str]
    handles: list[dict[str, object]]


class StoredFrame(NamedTuple):
    """A state's picture in each layout, and its readout as HTML."""

    pictures: dict[str, _Picture]
    readout: str
    alt_text: str

    @property
    def parts(self) -> list[str]:
        """The parts of all its pictures."""
        return [part for picture in self.pictures.values() for part in (picture.background, *picture.artists)]

    def bytes_added_to(self, other: "StoredFrame") -> int:
        """Estimate by how much this frame enlarges a compressed recording that holds the other."""
        known = set(other.parts)
        new = "".join(part for part in self.parts if part not in known)
        return len(zlib.compress((new + self.readout).encode()))

    def as_json(self, indices: dict[str, int]) -> dict[str, object]:
        """Return the frame as a recording holds it, with each part replaced by its index."""
        pictures = {
            layout: (indices[background], [indices[artist] for artist in artists], handles)
            for layout, (background, artists, handles) in self.pictures.items()
        }
        return {**pictures, "readout": self.readout, "alt": self.alt_text}


class FrameStore:
    """Draws with models of its own, one for each layout, so that the user's explorer stays as it is."""

    def __init__(self, spec: ExplorerSpec) -> None:
        self.recorder = Recorder(DPI, shares_shapes=True)
        self.models = {layout: ExplorerModel(spec, self.recorder) for layout in _VIEWPORTS}
        self._frames: dict[tuple[object, ...], StoredFrame] = {}
        self._parts: dict[str, str] = {}  # so that equal strings share their memory
        self._last_backgrounds: dict[str, tuple[Layer, str]] = {}

    def frame(self, values: Values) -> StoredFrame:
        """Return the frame of a state, which is drawn only the first time."""
        key = state_key(values)
        if key not in self._frames:
            self._frames[key] = self.draw(values)
        return self._frames[key]

    def draw(self, values: Values, prediction: Prediction | None = None) -> StoredFrame:
        """Draw a state in both layouts, with the marks of a prediction."""
        pictures = {}
        for layout, model in self.models.items():
            model.prediction = prediction
            model.update(values, _VIEWPORTS[layout])
            frame = model.frame()
            artists = [self._intern(group) for group in frame.scene["groups"]]
            background = self._background_part(layout, frame.background)
            pictures[layout] = _Picture(background, artists, frame.handles)
        return StoredFrame(pictures, frame.readout.html(), frame.alt_text)

    def _background_part(self, layout: str, background: Layer) -> str:
        """Return the JSON of a background, without its shapes. It is long, and mostly that of last time."""
        if layout not in self._last_backgrounds or self._last_backgrounds[layout][0] is not background:
            without_shapes = {key: value for key, value in background.items() if key != "shapes"}
            self._last_backgrounds[layout] = background, self._intern(without_shapes)
        return self._last_backgrounds[layout][1]

    def _intern(self, part: object) -> str:
        text = to_json(part)
        return self._parts.setdefault(text, text)


def state_key(values: Values) -> tuple[object, ...]:
    """Return a hashable form of a state, which does not depend on the order of its controls."""
    return tuple(sorted(values.items()))
