"""The widget that shows frames and reports the pointer. `static/canvas_widget.js` is its other half."""

from collections.abc import Callable

import anywidget
import ipywidgets as widgets
import traitlets

from ..assets import CANVAS_VIEW_CSS, STATIC, bundle_module
from ..canvas import Layer, compress_layer
from ..model.explorer_model import Frame
from ..model.zoom import Viewport


class CanvasWidget(anywidget.AnyWidget):
    """A picture that can be zoomed, with handles that can be dragged.

    The browser reports through synced traits, which ipywidgets merges while the kernel is busy; custom
    messages would queue up. It numbers its reports, and each frame acknowledges the last ones that it
    reflects. Until then, the browser shows the handle or the zoom where the user has put it.

    Parameters
    ----------
    on_drag : callable
        Called with the new position of each moved handle, by name, in fractions of its panel.
    on_zoom : callable
        Called with the new `Viewport`, after a zoom or a change of layout.
    on_idle : callable
        Called when a draft is on show and nothing moves any more.
    layout : ipywidgets.Layout
        The widget's CSS layout.
    """

    _esm = bundle_module(STATIC / "canvas_widget.js")
    _css = CANVAS_VIEW_CSS + (STATIC / "canvas_widget.css").read_text(encoding="utf-8")

    # To the browser.
    background = traitlets.Bytes().tag(sync=True)
    scene = traitlets.Bytes().tag(sync=True)
    frame_info = traitlets.Dict().tag(sync=True)
    """The rest of the frame, its serial number, and those of the last drag and zoom that it reflects."""
    comm_ids = traitlets.List(traitlets.Unicode()).tag(sync=True)
    """The ids of all the explorer's widgets. While one of them waits for the kernel, the explorer is busy."""
    scroll_into_view = traitlets.Bool().tag(sync=True)
    """Whether the browser should scroll the explorer into view. It clears this once it has."""

    # From the browser.
    handle_moves = traitlets.Dict().tag(sync=True, echo_update=False)
    """For each handle, the x, the y and the serial number of its last drag."""
    view_change = traitlets.Dict().tag(sync=True, echo_update=False)
    """The fields of a `Viewport`, and a serial number."""
    refine_request = traitlets.Int().tag(sync=True, echo_update=False)
    """The serial number of a draft frame after which nothing has moved."""

    def __init__(
        self,
        on_drag: Callable[[dict[str, list[float]]], None],
        on_zoom: Callable[[Viewport], None],
        on_idle: Callable[[], None],
        layout: widgets.Layout,
    ) -> None:
        super().__init__(layout=layout)
        self._on_drag, self._on_zoom, self._on_idle = on_drag, on_zoom, on_idle
        self._sent_background: Layer | None = None
        self._frame_serial = self._drag_serial = self._zoom_serial = 0

    def show_frame(self, frame: Frame) -> None:
        """Send a frame, in one message. A layer that has not changed is not sent again."""
        self._frame_serial += 1
        frame_info = {"draft": frame.is_draft, "alt": frame.alt_text, "handles": frame.handles}
        with self.hold_sync():
            if frame.background is not self._sent_background:
                self._sent_background = frame.background
                self.background = compress_layer(frame.background)
            self.scene = compress_layer(frame.scene)
            self.frame_info = frame_info | {"stacked": frame.stacked} | self._serials()

    def acknowledge(self) -> None:
        """Acknowledge the browser's reports without a new frame, so that what the user moved goes back."""
        self.frame_info = self.frame_info | self._serials()

    def _serials(self) -> dict[str, int]:
        return {"serial": self._frame_serial, "last_move": self._drag_serial, "last_view": self._zoom_serial}

    @traitlets.observe("handle_moves")
    def _handle_drag(self, _: object) -> None:
        handled = self._drag_serial
        self._drag_serial = int(max(serial for *_, serial in self.handle_moves.values()))
        targets = {name: [x, y] for name, (x, y, serial) in self.handle_moves.items() if serial > handled}
        self._on_drag(targets)

    @traitlets.observe("view_change")
    def _handle_zoom(self, _: object) -> None:
        self._zoom_serial = self.view_change["serial"]
        windows = tuple(tuple(map(float, window)) for window in self.view_change["windows"])
        self._on_zoom(Viewport(bool(self.view_change["stacked"]), windows))

    @traitlets.observe("refine_request")
    def _handle_idle(self, _: object) -> None:
        if self.refine_request == self._frame_serial:
            self._on_idle()
