"""Turn text and formulas into outlines of letters, so that the browser needs none of our fonts."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from .paths import written

EM = 500
"""Steps to the size of the type. Half a step is a twentieth of a pixel in 50-pixel letters."""

_STEPS = EM / text_to_path.FONT_SCALE
_outlines: dict[str, Any] = {}  # as matplotlib gives them, by its name for the glyph


@lru_cache(maxsize=2048)
def typeset(text: str, font: FontProperties, is_math: bool) -> list[tuple[str, Any, int, int, float]]:
    """Give, for each visible glyph or bar: a name, its written outline, its x and y, and its scale."""
    if is_math:
        glyphs, outlines, bars = text_to_path.get_glyphs_mathtext(font, text, _outlines)
    else:
        face = get_font(findfont(font))
        face.set_size(text_to_path.FONT_SCALE, text_to_path.DPI)
        glyphs, outlines, bars = text_to_path.get_glyphs_with_font(face, text, _outlines)
    _outlines.update(outlines)
    letters = [
        (name, _outline(name), round(x * _STEPS), round(y * _STEPS), round(scale, 3))
        for name, x, y, scale in glyphs
        if len(_outlines[name][0])
    ]
    return letters + [
        (str(bar), written(np.array(bar[0]), np.array(bar[1]), _STEPS), 0, 0, 1) for bar in bars
    ]


@lru_cache(maxsize=2048)
def _outline(name: str) -> list[Any]:
    vertices, codes = _outlines[name]
    return written(vertices, codes, _STEPS)
