"""Make a user's names and numbers fit the room that a picture has for them."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count, groupby, zip_longest

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from .style import FONT_FAMILY
from .styled import LOCK

_CONTEXT = 2  # letters that are kept before the first in which two names differ


@lru_cache(maxsize=1024)
def width_of(text: str, size: float) -> float:
    """Measure one line of plain text, in points."""
    with LOCK:
        font = FontProperties(family=FONT_FAMILY, style="normal", weight="normal", size=size)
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
        font = get_font(findfont(FontProperties(family=FONT_FAMILY, style="normal", weight="normal")))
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


def telling_digits(a: Iterable[float], b: Iterable[float], least: int) -> list[int]:
    """Give for each pair of numbers as many digits as it takes to tell them apart."""
    return [
        next(digits for digits in count(least) if x == y or f"{x:.{digits}g}" != f"{y:.{digits}g}")
        for x, y in zip(a, b, strict=True)
    ]


def told_apart(names: Sequence[str], widths: Sequence[float], size: float) -> list[str]:
    """Shorten names. Those that would then read alike keep the part in which they differ."""
    short = [shortened(name, width, size) for name, width in zip(names, widths, strict=True)]
    result = list(short)
    for i, name in enumerate(names):
        twins = [other for other in names if other != name and shortened(other, widths[i], size) == short[i]]
        if twins:
            differs = (
                place for place, letters in enumerate(zip_longest(name, *twins)) if len(set(letters)) > 1
            )
            start = max(next(differs) - _CONTEXT, 0)
            starts = (f"…{name[start:stop]}…" for stop in range(len(name), start, -1))
            result[i] = next((text for text in starts if width_of(text, size) <= widths[i]), short[i])
    return result
