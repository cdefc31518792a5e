"""Choose sliders and views that suit values of any size."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._ui import SelectionSlider
from ..._utils.aliases import BoolArray, FloatArray
from ..._utils.decimals import rounded
from ..._utils.validation import as_eps
from ...plots import marks

_RUNGS = (1, 1.5, 2, 3, 4, 5, 7)
_NO_EXTENT = 1e-4  # of the way to a middling value: a front this small may be one point, blurred
_BLUR_DIGITS = 7  # values that agree so far may be one
_CURVE = 50  # different values on a front, which no blur explains


def extent(F: FloatArray, best: BoolArray) -> FloatArray:
    """Give the front's extent in each objective or, if it has none, the way up to a middling value."""
    sizes = []
    for values, front in zip(F.T, marks.span(F[best]), strict=True):
        above = values[np.isfinite(values)] - front[0]
        middling = np.median(above[above > 0]) if (above > 0).any() else 1
        is_curve = len(np.unique(rounded(values[best], _BLUR_DIGITS))) >= _CURVE
        sizes.append(np.ptp(front) if is_curve or np.ptp(front) > _NO_EXTENT * middling else middling)
    return np.array(sizes)


def eps_ladders(labels: Sequence[str], F: FloatArray, best: BoolArray, eps: Any) -> list[SelectionSlider]:
    """Make a slider for each tolerance, in round steps from about 0.001 to 10 times the front's extent."""
    given = None if eps is None else as_eps(eps, len(labels))
    ladders = []
    for i, (label, size) in enumerate(zip(labels, extent(F, best), strict=True)):
        power = round(np.log10(size))
        rungs = [float(f"{rung}e{p}") for p in range(power - 3, power + 1) for rung in _RUNGS]
        value = min(rungs, key=lambda rung: abs(rung - size / 10)) if given is None else float(given[i])
        ladders.append(SelectionSlider(f"eps{i + 1}", label, value, [0.0, *rungs], limit=np.inf))
    return ladders


def tolerance_presets(ladders: Sequence[SelectionSlider]) -> dict[str, dict[str, float]]:
    """Offer no tolerance, and half and twice the first one."""
    factors = {"Pareto only": 0, "Half ε": 0.5, "Twice ε": 2}
    return {
        name: {ladder.name: min(factor * ladder.value, ladder.limit or np.inf) for ladder in ladders}
        for name, factor in factors.items()
    }


def room(F: FloatArray, best: BoolArray, ladders: Sequence[SelectionSlider]) -> FloatArray:
    """Give a tolerance whose set a close view should hold."""
    return np.maximum([3 * ladder.value for ladder in ladders], 0.3 * extent(F, best))


def close_view(front: FloatArray, tolerance: FloatArray) -> FloatArray:
    """Give the range of each objective from the front's best value to its worst plus the tolerance."""
    low, high = marks.span(front).T
    return marks.padded(np.array([low, high + tolerance]))
