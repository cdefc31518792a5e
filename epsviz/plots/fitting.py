"""Make a user's names and numbers fit the room that a picture has for them."""

from functools import lru_cache
from itertools import groupby

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from .picture import LOCK
from .style import FAMILY


@lru_cache(maxsize=1024)
def width_of(text: str, size: float) -> float:
    """Measure one line of plain text, in points."""
    with LOCK:
        font = FontProperties(family=FAMILY, style="normal", weight="normal", size=size)
        return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def shortened(text: str, width: float, size: float) -> str:
    """Cut the middle out of a text that is too wide. Similar names mostly differ at one end."""
    result, kept = text, min(len(text), int(width))
    while width_of(result, size) > width and kept > 2:
        kept -= 1
        result = f"{text[: (kept + 1) // 2]}…{text[len(text) - kept // 2 :]}"
    return result


def is_drawable(text: str) -> bool:
    """Tell whether our font has all the letters. It lacks Chinese ones, for instance."""
    with LOCK:
        font = get_font(findfont(FontProperties(family=FAMILY, style="normal", weight="normal")))
        return all(font.get_char_index(ord(letter)) for letter in text)


def drawable(text: str) -> str:
    """Put an ellipsis in place of the letters that our font lacks."""
    return "".join("".join(run) if known else "…" for known, run in groupby(text, is_drawable))


def compact(value: float, digits: int = 3) -> str:
    """Write a number in few letters: 0.0125, 1250, 1.25e6."""
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    if not exponent:
        return mantissa
    return (
        f"{float(mantissa) * 10 ** int(exponent):.0f}"
        if 0 < int(exponent) < 5
        else f"{mantissa}e{int(exponent)}"
    )
