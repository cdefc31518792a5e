"""Measure, shorten and format a user's names and numbers, so that they fit the space in a figure.

Widths and font sizes are in points.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count, groupby, zip_longest

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import TextToPath

from .style import FONT_FAMILY, TEXT_SIZE
from .styled_figure import LOCK

_CONTEXT = 2  # characters that are kept before the first one in which two names differ
_MAX_PLAIN_EXPONENT = 4  # numbers up to 99,999 are written without an exponent, as on the ticks


def _font(size: float = TEXT_SIZE) -> FontProperties:
    return FontProperties(family=FONT_FAMILY, style="normal", weight="normal", size=size)


@lru_cache(maxsize=1024)
def text_width(text: str, size: float) -> float:
    """Return the width of one line of plain text."""
    with LOCK:
        return float(TextToPath().get_text_width_height_descent(text, _font(size), ismath=False)[0])


def elide_middle(text: str, width: float, size: float) -> str:
    """Replace the middle of a text by "…" until it fits `width`. Similar names mostly differ at one end."""
    result = text
    kept = min(len(text), int(width))  # a character is at least a point wide
    while text_width(result, size) > width and kept > 2:
        kept -= 1
        result = f"{text[: (kept + 1) // 2]}…{text[len(text) - kept // 2 :]}"
    return result


def elide_distinctly(names: Sequence[str], widths: Sequence[float], size: float) -> list[str]:
    """Shorten each name to its width. Names that would become equal keep the part in which they differ."""
    labels = []
    for name, width in zip(names, widths, strict=True):
        label = elide_middle(name, width, size)
        clashing = [other for other in names if other != name and elide_middle(other, width, size) == label]
        if clashing:
            differs = [len(set(characters)) > 1 for characters in zip_longest(name, *clashing)]
            start = max(differs.index(True) - _CONTEXT, 0)
            excerpts = (f"…{name[start:stop]}…" for stop in range(len(name), start, -1))
            label = next((text for text in excerpts if text_width(text, size) <= width), label)
        labels.append(label)
    return labels


def has_glyphs(text: str) -> bool:
    """Return whether the font has a glyph for every character. It has no Chinese ones, for instance."""
    with LOCK:
        font = get_font(findfont(_font()))
        return all(font.get_char_index(ord(character)) for character in text)


def replace_missing_glyphs(text: str) -> str:
    """Replace each run of characters that the font lacks by "…"."""
    return "".join("".join(run) if in_font else "…" for in_font, run in groupby(text, has_glyphs))


def format_compact(value: float, digits: int = 3) -> str:
    """Format a number briefly, to `digits` significant digits: 0.0125, 1250, 1.25e6."""
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")  # adding 0.0 turns -0.0 into 0.0
    if not exponent:
        return mantissa
    if 0 < int(exponent) <= _MAX_PLAIN_EXPONENT:
        return f"{float(mantissa) * 10 ** int(exponent):.0f}"
    return f"{mantissa}e{int(exponent)}"


def distinguishing_digits(a: Iterable[float], b: Iterable[float], least: int) -> list[int]:
    """Return, for each pair, the fewest significant digits, from `least` up, that show any difference."""
    return [
        next(digits for digits in count(least) if x == y or f"{x:.{digits}g}" != f"{y:.{digits}g}")
        for x, y in zip(a, b, strict=True)
    ]
