"""A matplotlib renderer that notes what it is asked to draw.

A layer travels as JSON, compressed by zlib. Lengths are pixels of the figure, and y runs upwards.

    layer    {"size": [width, height], "shapes": [path, …], "groups": [group, …], …}
    group    {"commands": [command, …], …}: one artist, with whatever `record` was told about it
    command  ["path", style, path]
             ["marks", style, shape, points]: one of the layer's shapes, by number, at each point
             ["text", style, x, y, scale, degrees, [shape, x, y, scale, …]]: each x from the one before
             ["image", style, x, y, width, height, PNG in base 64]
    style    {"fill", "ink": "#rrggbbaa", "width", "cap", "join", "dashes": [offset, lengths],
              "hatch": [path of one inch's tile, ink, width], "clip": [x, y, width, height]}, all optional

`paths.py` says how paths and points are written.
"""

import base64
import io
import json
import zlib
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, BboxBase, Transform
from PIL import Image

from . import glyphs, paths

_CAPS = {"butt": "butt", "round": "round", "projecting": "square"}  # matplotlib's names, and the browser's
_LONG = 80_000  # bytes. To pack more than that tightly would take longer than to send the difference.
_CROWD = 200  # marks, from which on their places take most of a layer
_MARK_REACH = 20  # pixels from a mark's centre to its edge, at the most


Layer = dict[str, Any]


def packed(layer: Layer) -> bytes:
    """Give the bytes in which a layer travels."""
    text = json.dumps(layer, separators=(",", ":")).encode()
    return zlib.compress(text, zlib.Z_BEST_SPEED if len(text) > _LONG else zlib.Z_DEFAULT_COMPRESSION)


class Recorder(RendererBase):
    """Notes one layer at a time. Keep it, since matplotlib remembers sizes of texts for each renderer.

    If it `keeps_shapes`, a shape has the same number in all its layers.
    """

    def __init__(self, dpi: float, keeps_shapes: bool = False) -> None:
        super().__init__()
        self.dpi, self._keeps_shapes = dpi, keeps_shapes
        self._shapes: dict[str, tuple[int, Any]] = {}
        self.begin(Bbox.unit())

    @property
    def shapes(self) -> list[Any]:
        """The shapes so far, in the order of their numbers."""
        return [path for _, path in self._shapes.values()]

    def begin(self, canvas: BboxBase) -> None:
        """Start a layer of this size."""
        self._canvas = canvas.frozen()
        if not self._keeps_shapes:
            self._shapes = {}
        self._groups: list[dict[str, Any]] = []
        self._commands: list[list[Any]] = []

    def record(self, artist: Artist, **facts: Any) -> None:
        """Have an artist draw itself, as one group."""
        self._commands = []
        artist.draw(self)
        if self._commands:
            self._groups.append({**facts, "commands": self._commands})

    def finish(self, **facts: Any) -> Layer:
        """Give the layer."""
        layer = {"size": _rounded(self._canvas.size), "shapes": self.shapes, "groups": self._groups, **facts}
        self.begin(self._canvas)
        return layer

    def draw_path(self, gc: Any, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        style = self._style(gc, rgbFace)
        vertices, codes = paths.visible(path, transform, self._canvas, "fill" in style or "hatch" in style)
        if len(codes):
            self._commands.append(["path", style, paths.written(vertices, codes)])

    def draw_markers(
        self,
        gc: Any,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        points = trans.transform(path.vertices)
        mark: Any = marker_path.cleaned(marker_trans, curves=True)
        if np.abs(mark.vertices[:-1]).max(initial=0) > _MARK_REACH:  # a collection of one path comes this way
            for point in points:
                self.draw_path(gc, marker_path, marker_trans + Affine2D().translate(*point), rgbFace)
            return
        room = (gc.get_clip_rectangle() or self._canvas).padded(_MARK_REACH)
        points = points[((room.min <= points) & (points <= room.max)).all(axis=1)]
        rimmed = gc.get_linewidth() > 0 and rgbFace is not None and tuple(rgbFace[:3]) != gc.get_rgb()[:3]
        if len(points) > _CROWD and not rimmed:  # a rim of another colour shows which mark lies on top
            points = paths.in_rows(points)
        if len(points):
            outline = paths.written(mark.vertices[:-1], mark.codes[:-1])
            shape = self._shape(str(outline), outline)
            self._commands.append(["marks", self._style(gc, rgbFace), shape, paths.differences(points)])

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        run, last = [], 0
        for name, outline, along, up, scale in glyphs.typeset(s, prop.copy(), ismath):
            run += [self._shape(name, outline), along - last, up, scale]
            last = along
        style = {"fill": _colour(*gc.get_rgb()), **_clip(gc)}
        step = round(self.points_to_pixels(prop.get_size_in_points()) / glyphs.EM, 6)
        self._commands.append(["text", style, *_rounded([x, y]), step, float(angle), run])

    def draw_image(self, gc: Any, x: float, y: float, im: Any, transform: Any = None) -> None:
        stream = io.BytesIO()
        Image.fromarray(im[::-1]).save(stream, "PNG")
        place = _rounded([x, y, im.shape[1], im.shape[0]])
        self._commands.append(["image", _clip(gc), *place, base64.b64encode(stream.getvalue()).decode()])

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._canvas.width, self._canvas.height

    def points_to_pixels(self, points: Any) -> Any:
        return points * self.dpi / 72

    def _shape(self, name: str, path: Any) -> int:
        """Give the number of a shape, which a layer holds only once."""
        return self._shapes.setdefault(name, (len(self._shapes), path))[0]

    def _style(self, gc: GraphicsContextBase, face: Any) -> dict[str, Any]:
        style = _clip(gc)
        if face is not None:
            alpha = gc.get_alpha() if gc.get_forced_alpha() or len(face) == 3 else face[3]
            style["fill"] = _colour(*face[:3], alpha)
        if gc.get_linewidth() and gc.get_rgb()[3]:
            style["ink"] = _colour(*gc.get_rgb())
            style["width"] = round(self.points_to_pixels(gc.get_linewidth()), 2)
            style["cap"], style["join"] = _CAPS[gc.get_capstyle()], gc.get_joinstyle()
            offset, lengths = gc.get_dashes()
            if lengths is not None:
                pixels = self.points_to_pixels(np.r_[offset, lengths]).round(3).tolist()
                style["dashes"] = [pixels[0], pixels[1:]]
        if gc.get_hatch():
            tile: Any = Affine2D().scale(self.dpi).transform_path(gc.get_hatch_path())
            width = round(self.points_to_pixels(gc.get_hatch_linewidth()), 2)
            ink = to_hex(gc.get_hatch_color(), keep_alpha=True)
            style["hatch"] = [paths.written(tile.vertices, tile.codes), ink, width]
        return style


def _clip(gc: GraphicsContextBase) -> dict[str, Any]:
    """Give the rectangle that a drawing is cut to. Our panels need no other shape."""
    box = gc.get_clip_rectangle()
    return {} if box is None else {"clip": _rounded(box.bounds)}


@lru_cache(maxsize=256)
def _colour(*rgba: float) -> str:
    return to_hex(rgba, keep_alpha=True)  # type: ignore[arg-type]


def _rounded(lengths: Any) -> list[float]:
    return [round(float(length), 1) for length in lengths]
