"""Read ε, and make values worse by it."""

import datetime
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._utils.aliases import BoolArray, FloatArray
from .._utils.decimals import add, rounded
from .._utils.validation import as_eps
from .columns import DATES, DURATIONS, Scale, is_duration, seconds, to_floats

_PER_CENT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*%\s*")


class Tolerance(NamedTuple):
    """ε, for all objectives or for each. An amount is in the objective's unit, or in per cent."""

    amount: FloatArray
    in_per_cent: BoolArray
    is_duration: BoolArray

    def worse(self, costs: FloatArray) -> FloatArray:
        """Add ε to values that are all to be minimised. A share is one of the value's own size."""
        if not self.amount.any():
            return costs
        shifted = add(np.atleast_1d(costs), self.amount)
        if not self.in_per_cent.any():
            return shifted
        factor = rounded(add(100, np.sign(costs) * self.amount) / 100)
        with np.errstate(over="ignore", invalid="ignore"):
            scaled = np.fmax(rounded(costs * factor), costs)
        return np.where(self.in_per_cent & (self.amount > 0), scaled, shifted)

    def as_given(self) -> np.ndarray:
        """Give an array of numbers, or of objects if there is a share or a duration."""
        if not (self.in_per_cent | self.is_duration).any():
            return self.amount.copy()
        entries = [
            f"{size:.15g}%" if in_per_cent else _duration(size) if timed else size
            for size, in_per_cent, timed in zip(*(part.ravel().tolist() for part in self), strict=True)
        ]
        return np.array(entries, dtype=object).reshape(self.amount.shape)

    def fitted(
        self, keys: Sequence[Any], scales: Sequence[Scale], signs: FloatArray, name: str
    ) -> "Tolerance":
        """Give a value for each column, and refuse any that has no meaning for its column."""
        amount = as_eps(self.amount, len(keys), name)
        each = Tolerance(amount, *(np.full(len(keys), flags) for flags in self[1:]))
        for key, scale, sign, size, in_per_cent, timed in zip(keys, scales, signs, *each, strict=True):
            where, is_time = f"{name} for column {key!r}", scale in (DURATIONS, DATES)
            if in_per_cent and scale.kind not in ("numbers", "durations"):
                raise TypeError(f"{where} is in per cent, but the column holds {scale.kind}; give an amount")
            if in_per_cent and sign < 0 and size >= 100:
                raise ValueError(
                    f"{where} is {size:g}%; a maximised value cannot lose that, so stay below 100%"
                )
            if size and not in_per_cent and is_time and not timed:
                raise TypeError(f"{where} has no unit, and the column holds {scale}; give a timedelta")
            if size and timed and not is_time:
                raise TypeError(f"{where} is a duration, but the column holds {scale.kind}; give a number")
        return each


def as_tolerance(eps: Any, name: str = "eps") -> Tolerance:
    """Read a number, a text such as "5%" or a duration, or a list of these."""
    if isinstance(eps, Tolerance):
        return eps
    eps = eps[()] if isinstance(eps, np.ndarray) else eps
    is_list = isinstance(eps, list | tuple) or (isinstance(eps, np.ndarray) and eps.ndim == 1)
    entries = list(eps) if is_list else [eps]
    shares = [_PER_CENT.fullmatch(entry) if isinstance(entry, str) else None for entry in entries]
    amounts = [
        float(share[1]) if share else _amount(e, name) for e, share in zip(entries, shares, strict=True)
    ]
    amount = as_eps(amounts if is_list else amounts[0], name=name)
    flags = [share is not None for share in shares], list(map(is_duration, entries))
    return Tolerance(
        amount, *(np.reshape(flag if is_list else flag * amount.size, amount.shape) for flag in flags)
    )


def _duration(size: float) -> Any:
    whole = datetime.timedelta(seconds=size)
    return whole if whole.total_seconds() == size else np.timedelta64(round(size * 1e9), "ns")


def _amount(entry: Any, name: str) -> Any:
    if isinstance(entry, str):
        raise TypeError(
            f"{name} is the text {entry!r}; "
            "give a number, a timedelta, or a share like '2.5%', with a decimal point"
        )
    if is_duration(entry):
        return seconds(entry)
    return to_floats(np.asarray(entry)) if isinstance(entry, np.floating) else entry
