"""Draw states of an explorer, and keep each distinct part of their pictures once."""

import copy
import json
import zlib
from typing import TYPE_CHECKING, Any

from ...plots.styled import LOCK
from ..canvas import Layer, Recorder
from ..model import layout
from ..model.controls import State
from ..model.painter import Painter, Viewport
from ..model.prediction import Prediction
from ..model.readout import Readout

if TYPE_CHECKING:
    from .. import Explorer

Frame = dict[str, Any]
LAYOUTS = {"wide": Viewport(stacked=False), "stacked": Viewport(stacked=True)}


class Reel:
    """Works on copies of the explorer, one for each layout, so that the reader's own stays as it is."""

    def __init__(self, explorer: "Explorer") -> None:
        self._recorder = Recorder(layout.DPI, keeps_shapes=True)
        self._twins = {name: copy.copy(explorer) for name in LAYOUTS}
        for twin in self._twins.values():
            twin._painter = twin._new_painter(recorder=self._recorder)
        self._parts: dict[str, str] = {}  # so that equal texts share their memory
        self._last_backgrounds: dict[str, tuple[Layer, str]] = {}

    @property
    def painter(self) -> Painter:
        """The painter of the wide layout, which shows the last state that was drawn."""
        return self._twins["wide"]._canvas()

    @property
    def shapes(self) -> list[Any]:
        """The outlines of letters and marks, to which the drawing commands refer by number."""
        return self._recorder.shapes

    def draw(self, values: dict[str, Any], prediction: Prediction | None = None) -> Frame:
        """Give the readout of a state and, for each layout, its background, its groups and its handles."""
        frame: Frame = {}
        for name, twin in self._twins.items():
            twin._prediction = prediction
            with LOCK:
                readout, _ = twin._stage(values, LAYOUTS[name])
                background, scene = twin._canvas().layers()
                handles = twin._canvas().handles(twin._movable().values(), State(twin._with_question(values)))
            groups = [self._kept(group) for group in scene["groups"]]
            frame[name] = self._kept_background(name, background), groups, handles
        return frame | {"readout": readout.html(), "alt": twin._alt(readout)}

    def readout(self, values: dict[str, Any]) -> Readout:
        """Give the readout of a state."""
        twin = self._twins["wide"]
        twin._prediction = None
        with LOCK:
            return twin._stage(values, LAYOUTS["wide"])[0]

    def _kept_background(self, name: str, background: Layer) -> str:
        if name not in self._last_backgrounds or self._last_backgrounds[name][0] is not background:
            bare = {key: value for key, value in background.items() if key != "shapes"}
            self._last_backgrounds[name] = background, self._kept(bare)
        return self._last_backgrounds[name][1]

    def _kept(self, part: Any) -> str:
        text = json.dumps(part, separators=(",", ":"))
        return self._parts.setdefault(text, text)


def parts_of(frame: Frame) -> list[str]:
    """List the backgrounds and the groups of a frame, as JSON."""
    return [part for name in LAYOUTS for part in (frame[name][0], *frame[name][1])]


def added_size(frame: Frame, other: Frame) -> int:
    """Measure the bytes that one frame adds to a reel that has the other."""
    known = set(parts_of(other))
    new = "".join(part for part in parts_of(frame) if part not in known)
    return len(zlib.compress((new + frame["readout"]).encode()))
