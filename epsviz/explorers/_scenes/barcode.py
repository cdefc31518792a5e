"""A panel with a barcode, and the line of the present t across it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ...geometry import Barcode
from ...plots import marks
from ...plots.sets import draw_bars
from .common import Keys

_SHORTEST = 1e-4  # a bar that ends sooner is within the error of the sampled front


def barcode_panel(
    ax: Axes, until: float, names: Sequence[str], label: str = "t, for ε = (t, t)", title: str = "barcode"
) -> Keys:
    marks.frame(ax, [(-0.04 * until, until), (len(names) + 0.7, 0.3)], (label, "component"), title)
    ax.set_yticks(range(1, len(names) + 1), names)
    return [("set", "dot", "a component is born"), ("probe", "line", "the present t")]


def read_barcode(ax: Axes, code: Barcode, t: float) -> str:
    """Draw the bars and the line, and write the bars out."""
    draw_bars(ax, code)
    marks.line(ax, np.c_[[t, t], ax.get_ylim()], "probe", 2.5, zorder=5)
    deaths = [f"{bar.death:.3g}" if bar.death > _SHORTEST else "almost 0" for bar in code.bars]
    bars = (f"[{bar.birth:.3g}, {death})" for bar, death in zip(code.bars, deaths, strict=True))
    return " ".join(bars).replace("inf", "∞")
