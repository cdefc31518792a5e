"""The figure of an explorer. A saved picture has no controls beside it, so a caption gives their values."""

import textwrap

from matplotlib.transforms import Bbox

from ...plots.style import ROLES, text_style
from ...plots.styled_figure import StyledFigure
from .layout import WIDE_SIZE

_LINE_LENGTH = 110  # characters
_FONT_SIZE = 11  # points
_LINE_HEIGHT = 0.2  # inches
_PAD_ABOVE, _PAD_TOTAL = 0.04, 0.1  # inches: above the caption, and above and below it together


class CaptionedFigure(StyledFigure):
    """A figure with a caption below its lower edge, which saved files include and the widget does not."""

    def __init__(self) -> None:
        super().__init__(WIDE_SIZE)
        style = text_style(size=_FONT_SIZE, color=ROLES["guide"].color, ha="center", va="top")
        self._caption = self.text(0.5, -_PAD_ABOVE / WIDE_SIZE[1], "", parse_math=False, **style)

    def write_caption(self, settings: list[str]) -> None:
        """List these settings in the caption. Lines break between settings, where they can."""
        unbreakable = [setting.replace(" ", "\N{NO-BREAK SPACE}") for setting in settings]
        lines = textwrap.wrap(",  ".join(unbreakable), _LINE_LENGTH, break_on_hyphens=False)
        self._caption.set_text("\n".join(lines).replace("\N{NO-BREAK SPACE}", " "))

    def _default_bbox_inches(self) -> Bbox:
        n_lines = len(self._caption.get_text().splitlines())
        caption_height = _LINE_HEIGHT * n_lines + _PAD_TOTAL if n_lines else 0
        return Bbox.from_extents(0, -caption_height, *self.get_size_inches())
