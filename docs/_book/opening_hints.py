"""Export hints for explorers that lessons make with `ev.explore`. Those of `epsviz.explorers` have theirs."""

from epsviz._ui import ExportHints, control_groups

_EPS_SHALLOW_VALLEY = 2 / 3  # where the shallow valley of review 9R enters the set: f(−2) − f(2)
_EPS_HILLTOP = 2.35  # where the hill between its two valleys enters the set, to two decimals

OPENING_HINTS = {
    "05r-review": ExportHints(control_groups("eps1 x", "eps1 eps2"), {"x": [-1 / 8]}),
    "09r-review": ExportHints(
        control_groups("eps1 x"),
        {"eps1": [0.6, _EPS_SHALLOW_VALLEY, 0.8, 2.2, 2.3, _EPS_HILLTOP, 2.5, 3], "x": [-2, -1 / 8]},
    ),
    "14-your-own-problem": ExportHints(control_groups("x", "eps1 x", "eps2 x")),
}
"""For the name of a lesson, the hints for the explorer in its cell tagged `opening-explorer`."""
