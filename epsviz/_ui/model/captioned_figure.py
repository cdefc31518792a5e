"""The figure of an explorer. Saved, it has no controls beside it, so it states their values itself."""

import textwrap
from typing import Any

from matplotlib.transforms import Bbox

from ...plots.style import ROLES, lettering
from ...plots.styled import StyledFigure
from .layout import WIDE

_LETTERS = 110  # to a line
_SIZE = 11  # points
_LINE, _GAP = 0.2, 0.04  # inches: the height of a line, and the room above the first


class Sheet(StyledFigure):
    """A Picture with a caption below its lower edge, which a saved file takes in and the screen does not."""

    def __init__(self) -> None:
        super().__init__(WIDE)
        style = lettering(size=_SIZE, color=ROLES["guide"].ink, ha="center", va="top", parse_math=False)
        self._caption = self.text(0.5, -_GAP / WIDE[1], "", **style)

    def state(self, settings: list[str]) -> None:
        """Set the caption. Lines break between settings, where they can."""
        unbroken = [setting.replace(" ", "\N{NO-BREAK SPACE}") for setting in settings]
        lines = textwrap.wrap(",  ".join(unbroken), _LETTERS, break_on_hyphens=False)
        self._caption.set_text("\n".join(lines).replace("\N{NO-BREAK SPACE}", " "))

    def _saved_area(self) -> Any:
        lines = len(self._caption.get_text().splitlines())
        depth = _LINE * lines + 2.5 * _GAP if lines else 0
        return Bbox.from_extents(0, -depth, *self.get_size_inches())
