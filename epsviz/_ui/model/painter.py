"""Draw an explorer: one kept figure, a background that rarely changes, and a scene for each frame."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ..._utils.aliases import FloatArray
from ...geometry._base.diagnostics import collected
from ...plots import marks
from ..canvas import Layer, Recorder
from . import layout
from .captioned_figure import Sheet
from .controls import Handle, State
from .prediction import Prediction
from .readout import Readout
from .zoom import WHOLE, Zoom

Background = Callable[[Sequence[Axes], State], Sequence[marks.Key]]
"""Sets the views, draws what rarely changes and returns the legend. It runs again only when a control
that it has read changes."""
Scene = Callable[[Sequence[Axes], State], Readout]
"""Draws what changes, without touching the views, and returns the readout."""

_LETTER = 13  # pixels that a letter of a handle's label takes, about
_RECORDER = Recorder(layout.DPI)  # explorers draw one at a time, under the lock


class Viewport(NamedTuple):
    """How the reader looks at the picture, as opposed to what it shows."""

    stacked: bool = False
    windows: tuple[tuple[float, ...], ...] = ()
    """The part of each panel that is shown. With none, all are whole."""


class Painter:
    """The matplotlib side of an explorer. It knows nothing of widgets."""

    def __init__(
        self,
        background: Background,
        scene: Scene,
        handles: Sequence[Handle],
        panels: Sequence[float],
        headed: bool,
        recorder: Recorder = _RECORDER,
    ) -> None:
        self._background, self._scene, self._handles = background, scene, handles
        self._panels, self._headed, self._recorder = panels, headed, recorder
        self.figure = Sheet()
        self.axes: list[Any] = []
        self.zooms: list[Zoom] = []
        self.look = Viewport()
        self._background_read: dict[str, Any] | None = None
        self._background_layer: Layer | None = None
        self._fixed: set[Artist] = set()
        self._fixed_details: dict[Axes, int] = {}

    @property
    def background_reads(self) -> set[str]:
        """The controls on which the present background depends."""
        return set(self._background_read or ())

    def stage(self, state: State, look: Viewport, prediction: Prediction | None) -> Readout:
        """Bring the figure's artists up to date. A doubt about a set goes into the readout."""
        with collected() as doubts:
            readout = self._stage(state, look, prediction)
        return replace(readout, facts=readout.facts | {"unsure": doubts[-1]}) if doubts else readout

    def _stage(self, state: State, look: Viewport, prediction: Prediction | None) -> Readout:
        self._clear_scene()
        read = self._background_read
        if read is None or look.stacked != self.look.stacked or not state.agrees_with(read):
            before = [zoom.limits for zoom in self.zooms]
            self._build(state.copy(), look.stacked)
            if before and before != [zoom.limits for zoom in self.zooms]:
                look = Viewport(look.stacked)  # a window on the old views would show nothing in particular
        self._zoom(look)
        readout = self._scene(self.axes, state)
        for handle in self._handles:
            if handle.role:
                _draw_handle(self.axes[handle.panel], handle, handle.where(state))
        if prediction:
            prediction.draw(self.axes)
        for ax in self.axes:
            if ax.magnification > 1:
                for line in ax.lines:  # some may reach over the edge of the whole view
                    line.set_clip_on(line.get_clip_on() or line not in self._fixed)
        return readout

    def layers(self) -> tuple[Layer, Layer]:
        """Give the drawing commands of the background and of the staged scene."""
        if self._background_layer is None:
            self._record(fixed=True)
            self._recorder.record(self.figure.legends[0], panel=len(self.axes), z=0, kind="frame")
            shown = zip(self.axes, self.zooms, strict=True)
            panels = [zoom.describe() if ax.get_visible() else None for ax, zoom in shown]
            self._background_layer = self._recorder.finish(panels=panels)
        self._record(fixed=False)
        return self._background_layer, self._recorder.finish()

    def handles(self, movable: Iterable[Handle], state: State) -> list[dict[str, Any]]:
        """Tell the browser where each handle is, in shares of its panel's whole view."""
        described = []
        for handle in movable:
            place = handle.where(state)
            next_door = handle.next_door(place, self.axes[handle.panel])
            at, further = self.zooms[handle.panel].shares([place, next_door])
            described.append(
                {
                    "name": handle.name,
                    "label": handle.label or handle.name,
                    "panel": handle.panel,
                    "at": at.clip(0, 1).round(7).tolist(),
                    "stride": np.abs(further - at).round(7).tolist(),
                }
            )
        return described

    def _clear_scene(self) -> None:
        for ax in self.axes:
            del ax.details[self._fixed_details[ax] :]
            for artist in ax.get_children():
                if artist not in self._fixed:
                    artist.remove()

    def _build(self, state: State, stacked: bool) -> None:
        self._background_read = self._background_layer = None
        for part in *self.figure.axes, *self.figure.legends:  # Figure.clear would first rebuild every tick
            part.remove()
        self.axes = []
        axes: list[Any] = layout.new_panels(self.figure, self._panels, self._headed)
        keys = self._background(axes, state)
        if stacked:
            layout.finish_stacked(self.figure, keys, self._headed)
        else:
            layout.finish_wide(self.figure, keys)
        for ax in axes:
            ax.set_autoscale_on(False)
            ax.apply_aspect()
        self.axes, self.zooms = axes, [Zoom(ax) for ax in axes]
        self._fix()
        self._background_read = state.read

    def _zoom(self, look: Viewport) -> None:
        self.look = look
        for zoom, window in zip(self.zooms, look.windows or [WHOLE] * len(self.zooms), strict=True):
            if zoom.window != window:
                # Should the user's function fail half way, the next frame starts from nothing.
                read, self._background_read, self._background_layer = self._background_read, None, None
                zoom.show(window)
                self._background_read = read
                self._fix()

    def _fix(self) -> None:
        self._fixed = {artist for ax in self.axes for artist in ax.get_children()}
        self._fixed_details = {ax: len(ax.details) for ax in self.axes}

    def _record(self, fixed: bool) -> None:
        self._recorder.begin(self.figure.bbox)
        for panel, ax in enumerate(self.axes):
            if not ax.get_visible():
                continue
            kinds = dict.fromkeys([ax.title, *ax.spines.values()], "frame")
            kinds |= dict.fromkeys([ax.xaxis, ax.yaxis], "ticks")
            for artist in ax.get_children():
                if (artist in self._fixed) == fixed and artist is not ax.patch:
                    kind = kinds.get(artist, "frame" if artist.get_gid() == layout.HEADING else "data")
                    handle = {"handle": artist.get_gid()} if artist.get_gid() and kind == "data" else {}
                    self._recorder.record(artist, panel=panel, z=artist.get_zorder(), kind=kind, **handle)


def _draw_handle(ax: Axes, handle: Handle, place: FloatArray) -> None:
    """Draw a handle's mark and label. They carry its name, so that the browser can move them at once."""
    assert handle.role
    rim: dict[str, Any] = {"markeredgecolor": "black", "markeredgewidth": 1}
    marks.dots(ax, place, handle.role, 9, zorder=6, clip_on=False, gid=handle.name, **rim)
    room = ax.figure.bbox.x1 - ax.transData.transform(place)[0]
    is_cramped = room < _LETTER * (len(handle.label) + 1)
    side = -9 if handle.role == "witness" or is_cramped else 9  # a witness can share a place with a probe
    marks.label(ax, place, handle.label, (side, 7), size=14, weight="bold", gid=handle.name)
