"""What the lessons ask of explorers that their own cells make. The named explorers carry their own tours."""

from epsviz._ui import ExportHints, control_groups

_LONE_POINT = 2 / 3  # the ε at which the shallow valley of review 9R gets in: f(−2) − f(2)
_HILLTOP = 2.35  # and, to two decimals, that at which the hill between the valleys is covered

FIRST_OF = {
    "05r-review": ExportHints(control_groups("eps1 x", "eps1 eps2"), {"x": [-1 / 8]}),
    "09r-review": ExportHints(
        control_groups("eps1 x"),
        {"eps1": [0.6, _LONE_POINT, 0.8, 2.2, 2.3, _HILLTOP, 2.5, 3], "x": [-2, -1 / 8]},
    ),
    "14-your-own-problem": ExportHints(control_groups("x", "eps1 x", "eps2 x")),
}
"""For the first explorer of each of these lessons."""
