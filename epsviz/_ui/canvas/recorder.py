"""A matplotlib renderer that records what it is asked to draw, as commands for an HTML canvas.

A *layer* is the recording of some artists. It travels as JSON, compressed by zlib. Lengths are pixels of
the figure, and y runs upwards.

    layer    {"size": [width, height], "shapes": [path, …], "groups": [group, …], …}
    group    {"commands": [command, …], …}: one artist, with the attributes that `record` was given
    command  ["path", style, path]
             ["marks", style, shape, points]: one of the layer's shapes, by index, at each point
             ["text", style, x, y, scale, degrees, [shape, x, y, scale, …]]: each x from the one before
             ["image", style, x, y, width, height, PNG in base 64]
    style    {"fill", "stroke": a colour as "#rrggbbaa", "width", "cap", "join", "dashes": [offset, lengths],
              "hatch": [path of one inch's tile, colour, width], "clip": [x, y, width, height]}, all optional

A *shape* is the outline of a marker or a glyph, which a layer holds only once. `path_encoding.py` says how
paths and points are written.
"""

import base64
import io
import json
import zlib
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex, to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, BboxBase, Transform
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike
from PIL import Image

from . import glyphs
from .path_encoding import EncodedPath, delta_encode, encode_path, quantize, vertices_and_codes, visible_part

Layer: TypeAlias = dict[str, Any]
"""A JSON object in the format above."""

_CAP_STYLES = {"butt": "butt", "round": "round", "projecting": "square"}  # matplotlib's, and the browser's
_FAST_COMPRESSION_ABOVE = 80_000  # bytes; to compress more than that well takes longer than it saves
_QUANTIZE_ABOVE = 200  # markers; from there on their positions take most of a layer
_MAX_MARKER_RADIUS = 20  # pixels; anything larger is recorded as a path
_POINTS_PER_INCH = 72


def to_json(value: object) -> str:
    """Return JSON without spaces."""
    return json.dumps(value, separators=(",", ":"))


def compress_layer(layer: Layer) -> bytes:
    """Return the bytes in which a layer is sent to the browser."""
    text = to_json(layer).encode()
    level = zlib.Z_BEST_SPEED if len(text) > _FAST_COMPRESSION_ABOVE else zlib.Z_DEFAULT_COMPRESSION
    return zlib.compress(text, level)


class Recorder(RendererBase):
    """Records one layer at a time: call `begin`, then `record` for each artist, then `finish`.

    Reuse an instance, since matplotlib caches text metrics for each renderer. With `shares_shapes`, a shape
    has the same index in all layers, so that a page can hold one list of shapes for all its frames.
    """

    def __init__(self, dpi: float, shares_shapes: bool = False) -> None:
        super().__init__()
        self.dpi, self._shares_shapes = dpi, shares_shapes
        self._shapes: dict[str, tuple[int, EncodedPath]] = {}
        self.begin(Bbox.unit())

    @property
    def shapes(self) -> list[EncodedPath]:
        """The shapes so far, in the order of their indices."""
        return [outline for _, outline in self._shapes.values()]

    def begin(self, canvas: BboxBase) -> None:
        """Start a layer that covers this box, in pixels."""
        self._canvas = canvas.frozen()
        if not self._shares_shapes:
            self._shapes = {}
        self._groups: list[dict[str, object]] = []
        self._commands: list[list[object]] = []

    def record(self, artist: Artist, **attributes: object) -> None:
        """Have an artist draw itself, and add its commands to the layer as one group."""
        self._commands = []
        artist.draw(self)
        if self._commands:
            self._groups.append({**attributes, "commands": self._commands})

    def finish(self, **attributes: object) -> Layer:
        """Return the layer, with these further keys."""
        layer = {"size": _round_pixels(self._canvas.size), "shapes": self.shapes, "groups": self._groups}
        self.begin(self._canvas)
        return layer | attributes

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: ColorType | None = None
    ) -> None:
        """Record a "path" command."""
        style = self._style(gc, rgbFace)
        vertices, codes = visible_part(path, transform, self._canvas, "fill" in style or "hatch" in style)
        if len(codes):
            self._commands.append(["path", style, encode_path(vertices, codes)])

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: ColorType | None = None,
    ) -> None:
        """Record a "marks" command, for those markers that can be seen."""
        points = trans.transform(path.vertices)
        vertices, codes = vertices_and_codes(marker_path.cleaned(marker_trans, curves=True))
        if np.abs(vertices).max(initial=0) > _MAX_MARKER_RADIUS:  # a Collection of one path comes this way
            for point in points:
                self.draw_path(gc, marker_path, marker_trans + Affine2D().translate(*point), rgbFace)
            return
        box = (gc.get_clip_rectangle() or self._canvas).padded(_MAX_MARKER_RADIUS)
        points = points[((box.min <= points) & (points <= box.max)).all(axis=1)]
        # An edge of another colour shows which marker lies on top, and then their order must stay.
        has_edge = gc.get_linewidth() > 0 and rgbFace is not None and tuple(rgbFace[:3]) != gc.get_rgb()[:3]
        if len(points) > _QUANTIZE_ABOVE and not has_edge:
            points = quantize(points)
        if len(points):
            outline = encode_path(vertices, codes)
            shape = self._shape_index(str(outline), outline)
            self._commands.append(["marks", self._style(gc, rgbFace), shape, delta_encode(points)])

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: bool | str = False,
        mtext: object = None,
    ) -> None:
        """Record a "text" command."""
        run: list[float] = []
        previous_x = 0
        for glyph in glyphs.typeset(s, prop.copy(), ismath):  # a copy, since it becomes the key of a cache
            run += [self._shape_index(glyph.key, glyph.outline), glyph.x - previous_x, glyph.y, glyph.scale]
            previous_x = glyph.x
        style = {"fill": _hex_colour(gc.get_rgb()), **_clip_style(gc)}
        scale = round(self.points_to_pixels(prop.get_size_in_points()) / glyphs.UNITS_PER_EM, 6)
        self._commands.append(["text", style, *_round_pixels([x, y]), scale, float(angle), run])

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: ArrayLike, transform: object = None
    ) -> None:
        """Record an "image" command."""
        image, stream = Image.fromarray(np.flipud(im)), io.BytesIO()
        image.save(stream, "PNG")
        png = base64.b64encode(stream.getvalue()).decode()
        self._commands.append(["image", _clip_style(gc), *_round_pixels([x, y, *image.size]), png])

    def flipy(self) -> bool:
        """Return False, since y runs upwards."""
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        """Return the size of the layer in pixels."""
        return self._canvas.width, self._canvas.height

    def points_to_pixels(self, points: float) -> float:  # type: ignore[override]  # arrays work too
        """Convert a length from typographic points to pixels."""
        return points * self.dpi / _POINTS_PER_INCH

    def _shape_index(self, key: str, outline: EncodedPath) -> int:
        """Return the index of a shape, after adding it to the layer if it is new."""
        return self._shapes.setdefault(key, (len(self._shapes), outline))[0]

    def _style(self, gc: GraphicsContextBase, face: ColorType | None) -> dict[str, object]:
        style = _clip_style(gc)
        if face is not None:
            alpha = gc.get_alpha() if gc.get_forced_alpha() or len(face) == 3 else None
            style["fill"] = _hex_colour(tuple(face), alpha)
        if gc.get_linewidth() and gc.get_rgb()[3]:
            style["stroke"] = _hex_colour(gc.get_rgb())
            style["width"] = round(self.points_to_pixels(gc.get_linewidth()), 2)
            style["cap"], style["join"] = _CAP_STYLES[gc.get_capstyle()], gc.get_joinstyle()
            offset, lengths = gc.get_dashes()
            if lengths is not None:
                offset, *pixels = np.round(self.points_to_pixels(np.r_[offset, lengths]), 3).tolist()
                style["dashes"] = [offset, pixels]
        if gc.get_hatch():
            tile = Affine2D().scale(self.dpi).transform_path(gc.get_hatch_path())
            outline = encode_path(np.asarray(tile.vertices), np.asarray(tile.codes))
            width = round(self.points_to_pixels(gc.get_hatch_linewidth()), 2)
            style["hatch"] = [outline, to_hex(gc.get_hatch_color(), keep_alpha=True), width]
        return style


def _clip_style(gc: GraphicsContextBase) -> dict[str, object]:
    """Return a style with just the clip rectangle. Our panels need no other shape of clip path."""
    box = gc.get_clip_rectangle()
    return {} if box is None else {"clip": _round_pixels(box.bounds)}


@lru_cache(maxsize=256)
def _hex_colour(colour: ColorType, alpha: float | None = None) -> str:
    return to_hex(to_rgba(colour, alpha), keep_alpha=True)


def _round_pixels(lengths: Iterable[float]) -> list[float]:
    return [round(float(length), 1) for length in lengths]
