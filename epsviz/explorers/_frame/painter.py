"""Draw an explorer: one kept figure, a cached backdrop, and a scene painted over it for each frame."""

import io
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from PIL import Image

from ..._checks import Floats
from ...plots import marks
from ...plots.picture import LOCK, Picture
from .controls import Handle, State
from .prediction import Prediction
from .readout import Readout

Backdrop = Callable[[Sequence[Axes], State], Sequence[marks.Key]]
"""Sets the views, draws what rarely changes and returns the legend. It runs again only when a control
that it has read changes."""
Scene = Callable[[Sequence[Axes], State], Readout]
"""Draws what changes, without touching the views, and returns the readout."""

WIDTH, HEIGHT, DPI = 9.6, 4.1, 100


@cache
def _renderer(density: float) -> Any:
    """Give the pixel buffer that all explorers share. They draw one at a time, under the style's lock."""
    return RendererAgg(round(WIDTH * DPI * density), round(HEIGHT * DPI * density), DPI * density)


_backdrops: "WeakKeyDictionary[Painter, dict[float, Any]]" = WeakKeyDictionary()
"""The pixels of a backdrop, by density. They take 8 MB, so only the explorer that drew last keeps them."""


class Painter:
    """The matplotlib side of an explorer. It knows nothing of widgets."""

    def __init__(
        self, backdrop: Backdrop, scene: Scene, handles: Sequence[Handle], panels: Sequence[float]
    ) -> None:
        self._backdrop, self._scene, self._handles, self._panels = backdrop, scene, handles, panels
        self.figure = Picture((WIDTH, HEIGHT))
        self.axes: list[Axes] = []
        self._backdrop_read: dict[str, Any] | None = None
        self._fixed: set[Artist] = set()

    def stage(self, values: dict[str, Any], draft: bool, prediction: Prediction | None) -> Readout:
        """Bring the figure's artists up to date."""
        with LOCK:
            if self._backdrop_read is None or any(values[k] != v for k, v in self._backdrop_read.items()):
                self._build(State(values))
            for artist in self._moving():
                artist.remove()
            state = State(values, draft)
            readout = self._scene(self.axes, state)
            for handle in self._handles:
                ax, place = self.axes[handle.panel], handle.where(state)
                if handle.role:
                    style: dict[str, Any] = {
                        "markeredgecolor": "black",
                        "markeredgewidth": 1,
                        "zorder": 6,
                        "clip_on": False,
                    }
                    marks.dots(ax, place, handle.role, 9, **style)
                    side = -9 if handle.role == "witness" else 9  # so that two points can share a place
                    marks.label(ax, place, handle.label, (side, 7), size=14, weight="bold")
            if prediction:
                prediction.draw(self.axes)
            return readout

    def jpeg(self, density: float) -> bytes:
        """Paint the staged scene over the backdrop, at this many pixels to a CSS pixel."""
        with LOCK:
            renderer = _renderer(density)
            self.figure.set_dpi(DPI * density)
            # The backdrop's own lines and labels are painted again, or the scene's areas would cover them.
            raised = [
                a for ax in self.axes for a in (*ax.lines, *ax.texts) if a in self._fixed and a.zorder >= 3
            ]
            moving = sorted(raised + self._moving(), key=Artist.get_zorder)
            kept = _backdrops.pop(self, {})
            _backdrops.clear()
            _backdrops[self] = kept
            if density not in kept:
                for artist in moving:
                    artist.set_visible(False)
                renderer.clear()
                self.figure.draw(renderer)
                kept[density] = renderer.copy_from_bbox(self.figure.bbox)
            renderer.restore_region(kept[density])
            for artist in moving:
                artist.set_visible(True)
                artist.draw(renderer)
            pixels, stream = renderer.buffer_rgba(), io.BytesIO()
            image = Image.frombuffer("RGBX", pixels.shape[1::-1], pixels, "raw", "RGBX", 0, 1)
            image.save(stream, "JPEG", quality=85, subsampling=0)
            return stream.getvalue()

    def handles(self, movable: Iterable[Handle], values: dict[str, Any]) -> list[dict[str, Any]]:
        """Tell the browser where each handle is. Places are fractions of the picture, from its lower left."""
        described = []
        for handle in movable:
            ax, place = self.axes[handle.panel], handle.where(State(values))
            at, next_door = (ax.transData - self.figure.transFigure).transform(
                [place, place + handle.stride(ax)]
            )
            box = ax.get_position()
            described.append(
                {
                    "name": handle.name,
                    "label": handle.label or handle.name,
                    "at": at.clip(box.min, box.max).tolist(),
                    "stride": np.abs(next_door - at).tolist(),
                    "box": [*map(float, box.extents)],
                }
            )
        return described

    def place(self, handle: Handle, at: Sequence[float]) -> Floats:
        """Turn fractions of the picture into coordinates of a handle's panel."""
        return (self.figure.transFigure - self.axes[handle.panel].transData).transform(at)

    def _build(self, state: State) -> None:
        self._backdrop_read = None
        _backdrops.pop(self, None)
        for part in *self.axes, *self.figure.legends:  # Figure.clear would first rebuild every tick
            part.remove()
        self.axes = list(
            self.figure.subplots(1, len(self._panels), squeeze=False, width_ratios=self._panels)[0]
        )
        self.figure.subplots_adjust(left=0.095, right=0.975, top=0.92, wspace=0.12 * len(self._panels))
        keys = self._backdrop(self.axes, state)
        # Fixed margins, since a layout engine costs more than a whole frame.
        rows = 1 if sum(len(key[2].replace(marks.SET, "PQe")) + 7 for key in keys) < 105 else 2
        marks.legend(self.figure, keys, -(-len(keys) // rows))
        self.figure.subplots_adjust(bottom=0.15 + 0.06 * rows)
        for ax in self.axes:
            ax.set_autoscale_on(False)
            ax.apply_aspect()
        self._fixed = {artist for ax in self.axes for artist in ax.get_children()}
        self._backdrop_read = state.read

    def _moving(self) -> list[Artist]:
        return [artist for ax in self.axes for artist in ax.get_children() if artist not in self._fixed]
