"""The explorer of lesson 10: Example 1, Tanaka's problem."""

from .. import geometry
from .._checks import Floats
from ._archives import experiment
from ._frame import Explorer, Presets
from ._shared import eps_sliders, spaces


def tanaka() -> Explorer:
    """Example 1, over ε, N and the seed."""

    def measure(X: Floats, kept: Floats, best: Floats, shape: geometry.Region) -> dict[str, object]:
        return {
            "feasible": len(X),
            "area of the true set": round(shape.area, 3),
            "its components": len(shape.components),
            "members outside it": int((~shape.contains(kept)).sum()) if shape.area else "all",
        }

    presets: Presets = {
        "N = 100,000": {"n": 100_000},
        "Three pieces": {"eps1": 0.02, "eps2": 0.02, "n": 100_000, "zoom": True},
        "Unequal ε": {"eps1": 0.2, "eps2": 0.05},
    }
    return experiment(
        "Example 1, Tanaka",
        spaces("tanaka, box"),
        [(0, 1.3), (0, 1.3)],
        eps_sliders((0.1, 0.1), 0.3, 0.01),
        presets,
        measure,
    )
