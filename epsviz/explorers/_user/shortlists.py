"""The sliders for the tolerances of a table, and where they start."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._fronts import unbeaten
from ..._tables import Tolerance, as_tolerance
from ..._ui import SelectionSlider
from ..._utils.aliases import BoolArray, FloatArray
from ..._utils.decimals import rounded
from .quantities import Quantity
from .ranges import eps_ladders

_PER_CENTS = [0.0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50, 70]
_MOST_LOSS = 99.999  # per cent, of a maximised value
_FACTORS = 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001  # by which the usual ε is lowered
_SHORT = 0.1  # of a table's rows: a shortlist, beside the Pareto rows
_LEAST_ROWS = 12  # a table with fewer is a shortlist already
_SAMPLE = 20_000  # rows that stand for a larger table


def first_ladders(
    quantities: Sequence[Quantity], costs: FloatArray, best: BoolArray, given: Tolerance | None
) -> list[SelectionSlider]:
    """Start at the given ε, or else at about a tenth of the front's extent, unless that keeps most rows."""
    usual_costs = np.column_stack([q.sign * q.usual for q in quantities])
    shares = np.zeros(len(quantities), dtype=bool) if given is None else given.in_per_cent
    labels = [q.slider_label(share) for q, share in zip(quantities, shares, strict=True)]
    ladders = eps_ladders(labels, usual_costs, best, None)
    units = np.where(shares, 1, [q.unit for q in quantities])
    if given is None:
        pairs = zip(ladders, quantities, strict=True)
        usual = np.array([0 if quantity.scale.categories else ladder.value for ladder, quantity in pairs])
        values = _shortlisting(costs, best, usual.astype(float), units)
    else:
        values = given.amount / units

    for i, (quantity, value) in enumerate(zip(quantities, values.tolist(), strict=True)):
        ladders[i] = replace(ladders[i], value=value)
        if steps := len(quantity.scale.categories):
            ladders[i] = replace(ladders[i], rungs=[float(step) for step in range(steps + 1)])
        if shares[i]:
            limit = _MOST_LOSS if quantity.sign < 0 else np.inf
            ladders[i] = replace(ladders[i], rungs=[float(rung) for rung in _PER_CENTS], limit=limit)
    return ladders


def _shortlisting(costs: FloatArray, best: BoolArray, usual: FloatArray, units: FloatArray) -> FloatArray:
    sample = np.random.default_rng(0).permutation(len(costs))[:_SAMPLE]
    with_rivals = np.vstack([costs[sample], costs[best][:_SAMPLE] if len(costs) > _SAMPLE else costs[:0]])

    def share_kept(eps: FloatArray) -> float:
        return float(unbeaten(with_rivals, as_tolerance(rounded(eps * units)).worse)[: len(sample)].mean())

    if len(costs) < _LEAST_ROWS or best.mean() > 0.5 or share_kept(usual) <= 0.5:
        return usual
    # Where many rows share the best value, any tolerance for it lets them all in.
    usual = np.where((costs == costs.min(axis=0)).mean(axis=0) > _SHORT, 0, usual)
    for factor in _FACTORS:
        lowered = rounded(factor * usual, 2)
        if share_kept(lowered) <= best.mean() + _SHORT:
            break
    return lowered
