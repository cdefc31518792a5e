"""Turn text and formulas into glyph outlines, so that the browser needs none of our fonts."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from .path_encoding import EncodedPath, encode_path

UNITS_PER_EM = 500
"""Outlines are rounded to this many units per font size: the error is 0.05 pixels in 50-pixel letters."""

_SCALE = UNITS_PER_EM / text_to_path.FONT_SCALE  # from matplotlib's units to ours
_outlines: dict[str, tuple[np.ndarray, np.ndarray]] = {}  # vertices and codes, by matplotlib's glyph id


class Glyph(NamedTuple):
    """A character, or a rule such as a fraction bar, placed relative to the start of its text."""

    key: str
    """Equal for glyphs that have the same outline."""
    outline: EncodedPath
    x: int = 0
    y: int = 0
    scale: float = 1


@lru_cache(maxsize=2048)
def typeset(text: str, font: FontProperties, is_math: bool) -> list[Glyph]:
    """Return the visible glyphs of one line of text, or of a mathtext formula."""
    if is_math:
        placed, outlines, rules = text_to_path.get_glyphs_mathtext(font, text, _outlines)
    else:
        face = get_font(findfont(font))
        face.set_size(text_to_path.FONT_SCALE, text_to_path.DPI)
        placed, outlines, rules = text_to_path.get_glyphs_with_font(face, text, _outlines)
    _outlines.update(outlines)
    glyphs = [
        Glyph(key, _encoded_outline(key), round(x * _SCALE), round(y * _SCALE), round(scale, 3))
        for key, x, y, scale in placed
        if len(_outlines[key][0])  # a space has no vertices
    ]
    for vertices, codes in rules:
        glyphs.append(Glyph(str(vertices), encode_path(np.array(vertices), np.array(codes), _SCALE)))
    return glyphs


@lru_cache(maxsize=2048)
def _encoded_outline(key: str) -> EncodedPath:
    return encode_path(*_outlines[key], _SCALE)
