"""The widget that shows an explorer's frames and reports the pointer. `canvas_widget.js` is its other half."""

from collections.abc import Callable
from typing import Any

import anywidget
import numpy as np
import traitlets

from ..assets import STAGE_STYLE, STATIC, joined
from ..canvas import Layer, packed
from ..model.painter import Viewport


class Screen(anywidget.AnyWidget):
    """A picture with handles on it.

    The browser numbers its reports, and each frame names the last ones that it answers. Until then the
    browser shows the point or the window where the reader has put it.
    """

    _esm = joined(STATIC / "canvas_widget.js")
    _css = STAGE_STYLE + (STATIC / "canvas_widget.css").read_text(encoding="utf-8")

    background = traitlets.Bytes().tag(sync=True)
    scene = traitlets.Bytes().tag(sync=True)
    about = traitlets.Dict().tag(sync=True)
    parts: Any = traitlets.List().tag(sync=True)
    """The ids of all the explorer's widgets. While one of them waits for the kernel, the explorer is busy."""
    summons = traitlets.Bool().tag(sync=True)
    """Whether the browser should bring the explorer into view. It clears this once it has."""

    moves = traitlets.Dict().tag(sync=True, echo_update=False)
    """From the browser: for each handle, its last place and that move's serial number."""
    looks = traitlets.Dict().tag(sync=True, echo_update=False)
    """From the browser: the fields of a `Viewport`, and a serial number."""
    rested = traitlets.Int().tag(sync=True, echo_update=False)
    """From the browser: the serial number of a draft after which nothing has moved."""

    def __init__(
        self,
        moved: Callable[[dict[str, list[float]]], None],
        looked: Callable[[Viewport], None],
        rested: Callable[[], None],
    ) -> None:
        super().__init__()
        self._moved, self._looked, self._rested = moved, looked, rested
        self._background: Layer | None = None
        self._serials = {"serial": 0, "answered": 0, "looked": 0}

    def show(self, layers: tuple[Layer, Layer], **about: Any) -> None:
        """Send a frame, in one message. A layer that has not changed is not sent again."""
        self._serials["serial"] += 1
        background, scene = layers
        with self.hold_sync():
            if background is not self._background:
                self._background, self.background = background, packed(background)
            self.scene = packed(scene)
            self.about = about | self._serials

    def decline(self) -> None:
        """Answer the reports with the frame on show, so that what the reader moved goes back."""
        self.about = self.about | self._serials

    @traitlets.observe("moves")
    def _hear_moves(self, _: Any) -> None:
        answered = self._serials["answered"]
        self._serials["answered"] = int(max(serial for *_, serial in self.moves.values()))
        self._moved({name: at for name, (*at, serial) in self.moves.items() if serial > answered})

    @traitlets.observe("looks")
    def _hear_look(self, _: Any) -> None:
        self._serials["looked"] = self.looks["serial"]
        windows = np.array(self.looks["windows"], dtype=float).tolist()
        self._looked(Viewport(bool(self.looks["stacked"]), tuple(map(tuple, windows))))

    @traitlets.observe("rested")
    def _hear_rest(self, _: Any) -> None:
        if self.rested == self._serials["serial"]:
            self._rested()
