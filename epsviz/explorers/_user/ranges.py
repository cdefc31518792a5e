"""Scale the ε sliders and the axis limits to the Pareto front, whatever the objectives' units."""

from collections.abc import Sequence

import numpy as np

from ... import _ui as ui
from ..._utils.aliases import BoolArray, FloatArray
from ..._utils.decimals import rounded
from ...plots import marks

_MANTISSAS = (1, 1.5, 2, 3, 4, 5, 7)  # round numbers, spaced about evenly on a log scale

# The computed front of a single minimum is a tight cluster, whose extent is only the solver's error.
# A front is taken for such a cluster if it has few distinct values, and is tiny beside the other values.
_DISTINCT_DIGITS = 7  # values that agree to so many digits count as one
_MIN_DISTINCT = 50  # values, which are more than such a cluster has
_MIN_RELATIVE_EXTENT = 1e-4  # of the median distance from the best value

# A zoomed view reaches beyond the front by the larger of these two, so that ε can grow within it.
_EPS_HEADROOM = 3  # times the initial ε
_MIN_HEADROOM = 0.3  # times the front's extent


def front_extent(F: FloatArray, on_front: BoolArray) -> FloatArray:
    """Return the range of the front in each objective, as a scale for its tolerance.

    Where the front is a single value, the median distance of the other values from it stands in.
    """
    extents = []
    for values, (low, high) in zip(F.T, marks.finite_range(F[on_front]), strict=True):
        excess = values[np.isfinite(values)] - low
        median_excess = np.median(excess[excess > 0]) if (excess > 0).any() else 1
        n_distinct = len(np.unique(rounded(values[on_front], _DISTINCT_DIGITS)))
        has_extent = n_distinct >= _MIN_DISTINCT or high - low > _MIN_RELATIVE_EXTENT * median_excess
        extents.append(high - low if has_extent else median_excess)
    return np.array(extents)


def _slider_values(extent: float) -> list[float]:
    """List round numbers from about 0.001 to 10 times an extent."""
    top = round(np.log10(extent))
    return [float(f"{mantissa}e{power}") for power in range(top - 3, top + 1) for mantissa in _MANTISSAS]


def default_eps(extents: FloatArray) -> FloatArray:
    """Return, for each objective, the slider value nearest to a tenth of the front's extent."""
    return np.array([min(_slider_values(size), key=lambda value: abs(value - size / 10)) for size in extents])


def scaled_eps_sliders(
    labels: Sequence[str], extents: FloatArray, eps: FloatArray
) -> list[ui.SelectionSlider]:
    """Make the sliders eps1, eps2, …, which start at `eps`. Their values are scaled to the `extents`."""
    return [
        ui.SelectionSlider(
            f"eps{i + 1}", label, float(eps[i]), [0.0, *_slider_values(extents[i])], limit=np.inf
        )
        for i, label in enumerate(labels)
    ]


def tolerance_presets(sliders: Sequence[ui.SelectionSlider]) -> dict[str, dict[str, float]]:
    """Return presets that set the ε sliders to 0, and to half and twice their initial values."""
    factors = {"Pareto only": 0, "Half ε": 0.5, "Twice ε": 2}
    return {
        name: {slider.name: min(factor * slider.value, slider.limit or np.inf) for slider in sliders}
        for name, factor in factors.items()
    }


def framing_eps(extents: FloatArray, eps: FloatArray) -> FloatArray:
    """Return a tolerance larger than the initial `eps`, whose set a zoomed view should still contain."""
    return np.maximum(_EPS_HEADROOM * eps, _MIN_HEADROOM * extents)


def limits_around_front(front: FloatArray, eps: FloatArray) -> FloatArray:
    """Return (low, high) for each objective: from the front's best value to its worst plus ε, padded."""
    low, high = marks.finite_range(front).T
    return marks.padded_range(np.array([low, high + eps]))
