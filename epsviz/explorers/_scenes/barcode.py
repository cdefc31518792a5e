"""A panel with a persistence barcode: one bar for each component of P_{Q,ε}, as ε = t·d grows with t."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ... import _ui as ui
from ...geometry import Barcode
from ...plots import marks
from ...plots.sets import draw_bars

_MIN_DEATH = 1e-4  # a bar that ends sooner is within the error of the sampled front


def barcode_panel(
    ax: Axes, until: float, names: Sequence[str], label: str = "t, for ε = (t, t)", title: str = "barcode"
) -> ui.Legend:
    """Set up a panel with a row for each of the `names`, for t from 0 to `until`. Return its legend."""
    marks.setup_axes(ax, [(-0.04 * until, until), (len(names) + 0.7, 0.3)], (label, "component"), title)
    ax.set_yticks(range(1, len(names) + 1), names)
    return [("set", "dot", "a component is born"), ("probe", "line", "the present t")]


def draw_barcode_at(ax: Axes, barcode: Barcode, t: float) -> str:
    """Draw the bars with a vertical line at t, and return them as text, such as "[0, ∞) [0, 2)"."""
    draw_bars(ax, barcode)
    marks.line(ax, np.c_[[t, t], ax.get_ylim()], "probe", 2.5, zorder=5)
    deaths = [f"{bar.death:.3g}" if bar.death > _MIN_DEATH else "almost 0" for bar in barcode.bars]
    bars = (f"[{bar.birth:.3g}, {death})" for bar, death in zip(barcode.bars, deaths, strict=True))
    return " ".join(bars).replace("inf", "∞")
