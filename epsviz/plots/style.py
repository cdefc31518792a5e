"""One palette and one style. The colours are Okabe and Ito's, which colour-blind readers can tell apart."""

from typing import Any, NamedTuple


class Role(NamedTuple):
    """How one kind of thing looks. Markers differ too, so that pictures survive printing in grey."""

    ink: str
    wash: str
    marker: str


ROLES = {
    "set": Role("#0072B2", "#A9D3F0", "o"),  # P_{Q,ε} and the ε-archive
    "pareto": Role("#000000", "#777777", "^"),  # the Pareto set, its front and the nondominated archive
    "rest": Role("#999999", "#EDEDED", "o"),  # whatever else is in Q, and all that is plainly dominated
    "better": Role("#8F8400", "#FAF6B4", "v"),  # all that dominates the point under examination
    "probe": Role("#E69F00", "#FBE6B8", "D"),  # the point under examination
    "witness": Role("#B5508B", "#F1D5E5", "s"),  # its rival, and all that is a rival's value plus ε
    "other": Role("#007F5D", "#BDE8DA", "P"),  # a second set to compare with, and ε-dominance
    "alert": Role("#D55E00", "#F8D5BC", "X"),  # what fails or is lost
    "guide": Role("#555555", "#F6F6F6", "."),  # graphs and construction lines
}

FAMILY = "DejaVu Sans"  # it comes with matplotlib, and has ε, ≤ and ∪
TEXT_SIZE, HEADING_SIZE = 12, 13  # points

# matplotlib takes from the user's rcParams whatever is not given. These say the rest.
LINE: dict[str, Any] = {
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


def lettering(**options: Any) -> dict[str, Any]:
    """Give every property of a text: these, and ours for the rest."""
    font = {"family": FAMILY, "style": "normal", "weight": "normal", "size": TEXT_SIZE}
    return font | {"color": "black", "usetex": False, "math_fontfamily": "dejavusans"} | options
