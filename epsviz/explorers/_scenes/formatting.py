"""Counts, rounded numbers and short answers, for readouts and questions."""

import numpy as np

from ..._utils.aliases import FloatArray


def plural(count: int, noun: str) -> str:
    """Write a count with its noun, as in "1 point" and "2 points"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def round_to_scale(values: FloatArray, magnitude: FloatArray | float) -> FloatArray:
    """Round to the fifth significant digit of `magnitude`, which hides a solver's error in a readout."""
    unit = 10.0 ** (np.floor(np.log10(magnitude)) - 4)
    return np.asarray(np.round(values / unit) * unit)


def which_of(names: tuple[str, str], first: object, second: object) -> str:
    """Say which of two statements hold: "both", "neither", or the name of the one that does."""
    if first and second:
        return "both"
    return names[0] if first else names[1] if second else "neither"
