"""The ε sliders of a table, and their initial values.

If the user gives no ε, it starts at about a tenth of the front's extent. If that keeps most of the table,
the picture would say little, so ε is lowered until a shortlist is left.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ... import _ui as ui
from ..._fronts import approximate_mask
from ..._tables import Tolerance, as_tolerance
from ..._utils.aliases import BoolArray, FloatArray
from ..._utils.decimals import rounded
from .objective_column import ObjectiveColumn
from .ranges import default_eps, front_extent, scaled_eps_sliders

_PERCENTAGES = [0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50, 70]
_MAX_PERCENT_LOSS = 99.999  # for a maximised objective: a loss of 100 % would turn every value into 0
_SHRINK_FACTORS = 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001  # tried on the default ε, in order
_SHORTLIST_FRACTION = 0.1  # of a table's rows, which a shortlist may have besides the Pareto rows
_MIN_ROWS = 12  # a table with fewer is a shortlist already
_SAMPLE_SIZE = 20_000  # rows, from which the kept fraction of a larger table is estimated


def table_eps_sliders(
    columns: Sequence[ObjectiveColumn], costs: FloatArray, on_front: BoolArray, given: Tolerance | None
) -> list[ui.SelectionSlider]:
    """Make one ε slider for each objective: in its unit, in per cent, or in steps between its categories.

    `costs` are the objective values, negated where they are maximised. `given` is the user's ε, if any.
    """
    extents = front_extent(np.column_stack([column.sign * column.inliers for column in columns]), on_front)
    in_per_cent = np.zeros(len(columns), dtype=bool) if given is None else given.in_per_cent
    units = np.where(in_per_cent, 1, [column.unit for column in columns])
    if given is None:
        is_categorical = [bool(column.scale.categories) for column in columns]
        eps = _shrink_to_shortlist(costs, on_front, np.where(is_categorical, 0, default_eps(extents)), units)
    else:
        eps = given.amount / units

    labels = [column.slider_label(in_per_cent[i]) for i, column in enumerate(columns)]
    sliders = scaled_eps_sliders(labels, extents, eps)
    for i, column in enumerate(columns):
        if in_per_cent[i]:
            limit = _MAX_PERCENT_LOSS if column.sign < 0 else np.inf
            sliders[i] = replace(sliders[i], options=[float(value) for value in _PERCENTAGES], limit=limit)
        elif n_categories := len(column.scale.categories):
            sliders[i] = replace(sliders[i], options=[float(step) for step in range(n_categories + 1)])
    return sliders


def _shrink_to_shortlist(
    costs: FloatArray, on_front: BoolArray, eps: FloatArray, units: FloatArray
) -> FloatArray:
    """If ε keeps most rows, lower it to keep a shortlist. ε times `units` is on the scale of `costs`."""
    sample = np.random.default_rng(0).permutation(len(costs))[:_SAMPLE_SIZE]
    tested = costs[sample]
    if len(costs) > _SAMPLE_SIZE:  # a sample can miss the Pareto rows, which exclude the most
        tested = np.vstack([tested, costs[on_front][:_SAMPLE_SIZE]])

    def fraction_kept(trial: FloatArray) -> float:
        kept = approximate_mask(tested, as_tolerance(rounded(trial * units)).add_to)
        return float(kept[: len(sample)].mean())

    shortlist = on_front.mean() + _SHORTLIST_FRACTION
    if len(costs) < _MIN_ROWS or shortlist >= 1 or fraction_kept(eps) <= max(0.5, shortlist):
        return eps
    # Where many rows share an objective's best value, any tolerance for it keeps them all.
    fraction_at_best = (costs == costs.min(axis=0)).mean(axis=0)
    eps = np.where(fraction_at_best > _SHORTLIST_FRACTION, 0, eps)
    for factor in _SHRINK_FACTORS:
        lowered = rounded(factor * eps, 2)
        if fraction_kept(lowered) <= shortlist:
            break
    return lowered
