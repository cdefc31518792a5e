"""Read the tolerance ε, and add it to objective values."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._utils.aliases import AnyArray, BoolArray, FloatArray, Labels, UserInput
from .._utils.decimals import add, rounded
from .._utils.validation import NUMBER_PATTERN, as_eps
from .columns import DATES, DURATIONS, ColumnType, is_duration, to_floats, to_seconds

_PER_CENT = re.compile(rf"\s*({NUMBER_PATTERN})\s*%\s*")


class Tolerance(NamedTuple):
    """ε, as arrays of shape () for all objectives or of shape (k,) for each.

    An `amount` is in per cent, or in seconds if it is a duration, or else in the objective's own unit.
    """

    amount: FloatArray
    in_per_cent: BoolArray
    is_duration: BoolArray

    def add_to(self, costs: FloatArray) -> FloatArray:
        """Return costs + ε in decimal arithmetic. A percentage refers to the size of each value."""
        if not self.amount.any():
            return costs
        shifted = add(np.atleast_1d(costs), self.amount)
        if not self.in_per_cent.any():
            return shifted
        factor = rounded(add(100, np.sign(costs) * self.amount) / 100)
        with np.errstate(over="ignore", invalid="ignore"):
            scaled = np.fmax(rounded(costs * factor), costs)
        return np.where(self.in_per_cent & (self.amount > 0), scaled, shifted)

    def to_array(self) -> AnyArray:
        """Return ε as users write it: floats, or objects if there is a percentage or a duration."""
        if not (self.in_per_cent | self.is_duration).any():
            return self.amount.copy()
        fields = [field.ravel().tolist() for field in self]
        entries = [
            f"{size:.15g}%" if in_per_cent else _to_timedelta(size) if has_time_unit else size
            for size, in_per_cent, has_time_unit in zip(*fields, strict=True)
        ]
        return np.array(entries, dtype=object).reshape(self.amount.shape)

    def for_columns(
        self, keys: Labels, scales: Sequence[ColumnType], signs: FloatArray, name: str
    ) -> "Tolerance":
        """Broadcast ε to one amount for each column, and check that each suits its column's type."""
        amount = as_eps(self.amount, len(keys), name)
        per_column = Tolerance(amount, *(np.full(len(keys), flags) for flags in self[1:]))
        columns = zip(keys, scales, signs, *per_column, strict=True)
        for key, scale, sign, size, in_per_cent, has_time_unit in columns:
            where, is_time = f"{name} for column {key!r}", scale in (DURATIONS, DATES)
            if in_per_cent and scale.kind not in ("numbers", "durations"):
                raise TypeError(f"{where} is in per cent, but the column holds {scale.kind}; give an amount")
            if in_per_cent and sign < 0 and size >= 100:
                raise ValueError(
                    f"{where} is {size:g}%; a maximised value cannot lose that, so stay below 100%"
                )
            if size and not in_per_cent and is_time and not has_time_unit:
                raise TypeError(f"{where} has no unit, and the column holds {scale}; give a timedelta")
            if size and has_time_unit and not is_time:
                raise TypeError(f"{where} is a duration, but the column holds {scale.kind}; give a number")
        return per_column


def as_tolerance(eps: UserInput, name: str = "eps") -> Tolerance:
    """Read a number, a percentage such as "5%" or a duration, or a list of these."""
    if isinstance(eps, Tolerance):
        return eps
    eps = eps[()] if isinstance(eps, np.ndarray) else eps  # a 0-d array becomes a scalar
    is_list = isinstance(eps, list | tuple) or (isinstance(eps, np.ndarray) and eps.ndim == 1)
    numbers, in_per_cent, durations = [], [], []
    for entry in eps if is_list else [eps]:
        percentage = _PER_CENT.fullmatch(entry) if isinstance(entry, str) else None
        numbers.append(float(percentage[1]) if percentage else _to_number(entry, name))
        in_per_cent.append(percentage is not None)
        durations.append(is_duration(entry))
    amount = as_eps(numbers if is_list else numbers[0], name=name)
    return Tolerance(amount, np.resize(in_per_cent, amount.shape), np.resize(durations, amount.shape))


def _to_timedelta(size: float) -> datetime.timedelta | np.timedelta64:
    """Return seconds as a timedelta: that of numpy, if Python's microseconds are too coarse."""
    whole = datetime.timedelta(seconds=size)
    return whole if whole.total_seconds() == size else np.timedelta64(round(size * 1e9), "ns")


def _to_number(entry: object, name: str) -> object:
    """Convert an entry of ε that is not a percentage. `as_eps` validates the result."""
    if isinstance(entry, str):
        raise TypeError(
            f"{name} is the text {entry!r}; "
            "give a number, a timedelta, or a share like '2.5%', with a decimal point"
        )
    if is_duration(entry):
        return to_seconds(entry)
    return to_floats(np.asarray(entry)) if isinstance(entry, np.floating) else entry
