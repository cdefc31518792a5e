"""The colours, markers and fonts of every figure.

Drawing functions take a *role*, a key of `ROLES`, and not a colour, so that each colour has one meaning
throughout. The palette is based on Okabe and Ito's, which colour-blind readers can tell apart.
"""

from typing import Any, NamedTuple, TypeAlias

Properties: TypeAlias = dict[str, Any]
"""Keyword arguments for matplotlib, whose types differ from key to key."""


class Role(NamedTuple):
    """The style of one kind of object. Markers differ too, so that figures survive printing in grey."""

    color: str
    """The colour of lines and markers."""
    fill: str
    """The paler colour of filled areas."""
    marker: str


ROLES = {
    "set": Role("#0072B2", "#A9D3F0", "o"),  # P_{Q,ε} and the ε-archive
    "pareto": Role("#000000", "#777777", "^"),  # the Pareto set, its front and the nondominated archive
    "rest": Role("#999999", "#EDEDED", "o"),  # the rest of Q, and dominated points
    "better": Role("#8F8400", "#FAF6B4", "v"),  # points that dominate the point under examination
    "probe": Role("#E69F00", "#FBE6B8", "D"),  # the point under examination
    "witness": Role("#B5508B", "#F1D5E5", "s"),  # the point y that it is compared with, and F(y) + ε
    "other": Role("#007F5D", "#BDE8DA", "P"),  # a second set to compare with, and ε-dominance
    "alert": Role("#D55E00", "#F8D5BC", "X"),  # a condition that fails, or a point that is lost
    "guide": Role("#555555", "#F6F6F6", "."),  # graphs and construction lines
}

FONT_FAMILY = "DejaVu Sans"  # it comes with matplotlib, and has ε, ≤ and ∪
TEXT_SIZE, HEADING_SIZE = 12, 13  # points

# matplotlib reads any property that is not given from the user's rcParams, so every line gets these.
LINE_STYLE: Properties = {
    "marker": "none",
    "markerfacecolor": "auto",
    "markeredgecolor": "auto",
    "markeredgewidth": 1,
    "fillstyle": "full",
    "solid_capstyle": "projecting",
    "solid_joinstyle": "round",
    "dash_capstyle": "butt",
    "dash_joinstyle": "round",
}


def text_style(**options: object) -> Properties:
    """Return the properties for a `Text`: `options`, and defaults for all that rcParams would decide."""
    font: Properties = {"family": FONT_FAMILY, "style": "normal", "weight": "normal", "size": TEXT_SIZE}
    return font | {"color": "black", "usetex": False, "math_fontfamily": "dejavusans"} | options
