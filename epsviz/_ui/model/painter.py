"""Draw an explorer into one matplotlib figure, which is reused from frame to frame.

Building axes, ticks and a legend takes most of matplotlib's time. So a picture has two layers, as in
blitting: the *background*, which is drawn again only when a control that it has read changes, and the
*scene*, whose artists are removed and drawn anew for each frame.
"""

from dataclasses import replace
from typing import cast

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ..._utils.aliases import FloatArray
from ...geometry._base.diagnostics import collect_warnings
from ...plots import marks
from ...plots.styled_figure import StyledAxes
from ..canvas import Layer, Recorder
from . import layout
from .captioned_figure import CaptionedFigure
from .handles import DragHandle
from .prediction import Prediction
from .readout import Readout
from .spec import ExplorerSpec
from .state import State, Values
from .zoom import FULL_WINDOW, PanelZoom, Viewport

_CHARACTER_WIDTH = 13  # pixels, roughly, in the label of a handle


class Painter:
    """Owns an explorer's figure. `paint` updates its artists, and `layers` turns them into commands.

    Attributes
    ----------
    viewport : Viewport
        The layout and the zoom that the figure has at present.
    background_inputs : dict or None
        The values that the background has read. None if the figure has no complete background.
    """

    def __init__(self, spec: ExplorerSpec, recorder: Recorder) -> None:
        self._spec, self._recorder = spec, recorder
        self.figure = CaptionedFigure()
        self.axes: list[StyledAxes] = []
        self.zooms: list[PanelZoom] = []
        self.viewport = Viewport()
        self.background_inputs: Values | None = None
        self._background_layer: Layer | None = None
        self._background_artists: set[Artist] = set()
        self._n_background_details: dict[Axes, int] = {}

    def paint(self, state: State, viewport: Viewport, prediction: Prediction | None) -> Readout:
        """Bring the figure's artists up to date, with the marks of a prediction, and return the readout.

        If a computation reports that it is unsure of its result, the readout says so in place of a warning.
        """
        with collect_warnings() as diagnostics:
            self._clear_scene()
            self._update_background(state, viewport)
            readout = self._draw_scene(state, prediction)
        return replace(readout, facts=readout.facts | {"unsure": diagnostics[-1]}) if diagnostics else readout

    def layers(self) -> tuple[Layer, Layer]:
        """Return the drawing commands of the background and the scene. An unchanged background is reused."""
        if self._background_layer is None:
            self._record_panels(background=True)
            self._recorder.record(self.figure.legends[0], panel=len(self.axes), z=0, kind="frame")
            pairs = zip(self.axes, self.zooms, strict=True)
            panels = [zoom.describe() if ax.get_visible() else None for ax, zoom in pairs]
            self._background_layer = self._recorder.finish(panels=panels)
        self._record_panels(background=False)
        return self._background_layer, self._recorder.finish()

    def describe_handle(self, handle: DragHandle, state: State) -> dict[str, object]:
        """Return, for the browser, where a handle is and how far an arrow key moves it, in fractions."""
        position = handle.position(state)
        moved = handle.after_arrow_keys(position, self.axes[handle.panel])
        at, further = self.zooms[handle.panel].to_fractions(np.array([position, moved]))
        return {
            "name": handle.name,
            "label": handle.label or handle.name,
            "panel": handle.panel,
            "at": at.clip(0, 1).round(7).tolist(),
            "stride": np.abs(further - at).round(7).tolist(),
        }

    def _clear_scene(self) -> None:
        for ax in self.axes:
            del ax.view_dependent[self._n_background_details[ax] :]
            for artist in ax.get_children():
                if artist not in self._background_artists:
                    artist.remove()

    def _update_background(self, state: State, viewport: Viewport) -> None:
        """Rebuild the background if its inputs or the layout have changed, and then zoom."""
        inputs = self.background_inputs
        self.background_inputs = None  # should a user's function fail below, the next frame starts afresh
        if inputs is None or viewport.stacked != self.viewport.stacked or not state.matches(inputs):
            old_limits = [zoom.full_limits for zoom in self.zooms]
            inputs = self._build_background(state.at_full_quality(), viewport.stacked)
            if old_limits and old_limits != [zoom.full_limits for zoom in self.zooms]:
                viewport = Viewport(viewport.stacked)  # the old windows would show nothing in particular
        self.viewport = viewport
        for zoom, window in zip(self.zooms, viewport.windows or [FULL_WINDOW] * len(self.zooms), strict=True):
            if zoom.window != window:
                zoom.set_window(window)
                self._freeze_background()
        self.background_inputs = inputs

    def _build_background(self, state: State, stacked: bool) -> Values:
        """Make new panels, draw the background and the legend, and return the values that this has read."""
        for artist in *self.figure.axes, *self.figure.legends:  # Figure.clear would first rebuild every tick
            artist.remove()
        self.axes = []
        axes = layout.add_panels(self.figure, self._spec.panels, self._spec.has_heading)
        legend_entries = self._spec.background(axes, state)
        if not legend_entries:
            raise TypeError("background must return the legend, a list of (role, symbol, text)")
        if stacked:
            layout.arrange_stacked(self.figure, legend_entries, self._spec.has_heading)
        else:
            layout.arrange_wide(self.figure, legend_entries)
        for ax in axes:
            ax.set_autoscale_on(False)
            ax.apply_aspect()
        self.axes = cast(list[StyledAxes], axes)  # the only kind that a StyledFigure makes
        self.zooms = [PanelZoom(ax) for ax in self.axes]
        self._freeze_background()
        return state.accessed

    def _freeze_background(self) -> None:
        """Take all that the panels hold at present to be the background."""
        self._background_layer = None
        self._background_artists = {artist for ax in self.axes for artist in ax.get_children()}
        self._n_background_details = {ax: len(ax.view_dependent) for ax in self.axes}

    def _draw_scene(self, state: State, prediction: Prediction | None) -> Readout:
        readout = self._spec.scene(self.axes, state)
        if not isinstance(readout, Readout):
            raise TypeError(f"scene has returned {readout!r}; return a Readout")
        for handle in self._spec.handles:
            if handle.role:
                _draw_handle(self.axes[handle.panel], handle, handle.role, handle.position(state))
        if prediction:
            prediction.draw(self.axes)
        for ax in self.axes:
            if ax.magnification > 1:
                for line in ax.lines:  # a marker may overlap the edge of the full view, but not of a window
                    line.set_clip_on(line.get_clip_on() or line not in self._background_artists)
        return readout

    def _record_panels(self, background: bool) -> None:
        """Begin a layer, and record the panels' artists of either the background or the scene.

        An artist's kind tells the browser what to do with it while it previews a zoom: "data" is
        magnified, the "frame" stays, and "ticks" fade.
        """
        self._recorder.begin(self.figure.bbox)
        for panel, ax in enumerate(self.axes):
            if not ax.get_visible():
                continue
            kinds: dict[Artist, str] = dict.fromkeys([ax.title, *ax.spines.values()], "frame")
            kinds |= dict.fromkeys([ax.xaxis, ax.yaxis], "ticks")
            for artist in ax.get_children():
                if (artist in self._background_artists) == background and artist is not ax.patch:
                    gid = artist.get_gid()
                    kind = kinds.get(artist, "frame" if gid == layout.HEADING_GID else "data")
                    handle = {"handle": gid} if gid and kind == "data" else {}
                    self._recorder.record(artist, panel=panel, z=artist.get_zorder(), kind=kind, **handle)


def _draw_handle(ax: Axes, handle: DragHandle, role: str, position: FloatArray) -> None:
    """Draw a handle's marker and label. Their gid is its name, so that the browser can move them at once."""
    marks.outlined_dot(ax, position, role=role, size=9, zorder=6, clip_on=False, gid=handle.name)
    room_on_the_right = ax.figure.bbox.x1 - ax.transData.transform(position)[0]
    is_cramped = room_on_the_right < _CHARACTER_WIDTH * (len(handle.label) + 1)
    dx = -9 if role == "witness" or is_cramped else 9  # a witness can be at the same position as a probe
    marks.label(ax, position, handle.label, (dx, 7), size=14, weight="bold", gid=handle.name)
