"""Turn a column into numbers in the order of its values, with NaN where one is missing."""

import datetime
from collections.abc import Callable
from typing import Any, NamedTuple

import narwhals.stable.v2 as nw
import numpy as np

from .._checks import Floats, is_missing, read_cells
from .._decimals import widened
from .sources import is_pandas

_EPOCH = np.datetime64(0, "s")
_PLAIN_TYPES = {int, float, bool, np.float64, np.int64}  # cells that numpy converts without a doubt


class Scale(NamedTuple):
    """What a column's numbers stand for. Durations are seconds, and dates seconds since 1970."""

    kind: str = "numbers"
    """Or "durations", "dates" or "categories"."""
    categories: tuple[Any, ...] = ()
    """In their order. A value is its place among them."""

    def __str__(self) -> str:
        return f"the categories {list(self.categories)}" if self.categories else self.kind


NUMBERS, DURATIONS, DATES = Scale(), Scale("durations"), Scale("dates")


def to_numbers(column: Any, place: Callable[[int], str], advice: str = "") -> tuple[Floats, Scale]:
    """Read a numpy array or a series. `place` names a row for an error, which may end in `advice`."""
    if not isinstance(column, np.ndarray):
        if (categories := _ordered_categories(column)) is not None:
            return _ranks(_cells(column), categories)
        column = _cells(column)
    if column.dtype == object:
        column = _of_one_type(column)
    if column.dtype.kind == "m":
        return seconds(column), DURATIONS
    if column.dtype.kind == "M":
        return seconds(
            column - _EPOCH if column.dtype.name[-3:] not in ("[Y]", "[M]") else _days(column)
        ), DATES
    if column.dtype.kind in "biuf":
        return to_floats(column), NUMBERS
    return read_cells(column, lambda index: place(index[0]), advice), NUMBERS


def to_floats(array: np.ndarray) -> Floats:
    """Convert an array of any numeric type."""
    is_narrow = array.dtype in (np.float32, np.float16)
    return widened(array) if is_narrow else array.astype(np.float64, copy=False)


def seconds(durations: Any) -> Floats:
    """Measure numpy's durations."""
    return np.asarray(durations / np.timedelta64(1, "s"), dtype=float)


def is_duration(value: Any) -> bool:
    """Recognise those of Python, numpy and pandas."""
    return isinstance(value, datetime.timedelta | np.timedelta64)


def as_duration(value: Any) -> np.timedelta64:
    """Keep the nanoseconds of a pandas Timedelta, which numpy's own conversion drops."""
    return value.to_numpy() if hasattr(value, "to_numpy") else np.timedelta64(value)


def _days(dates: np.ndarray) -> np.ndarray:
    return dates.astype("datetime64[D]") - _EPOCH


def _ordered_categories(column: Any) -> tuple[Any, ...] | None:
    if is_pandas(column) and hasattr(column.dtype, "ordered"):
        return tuple(column.dtype.categories.tolist()) if column.dtype.ordered else None
    if hasattr(column, "ordered"):  # a bare pandas Categorical
        return tuple(column.categories.tolist()) if column.ordered else None
    if not isinstance(column, nw.Series) or not nw.is_ordered_categorical(column):
        return None
    return tuple(column.cat.get_categories().to_list())


def _ranks(cells: np.ndarray, categories: tuple[Any, ...]) -> tuple[Floats, Scale]:
    """Numbers in their own order keep their values, so that ε stays in their unit."""
    are_numbers = all(type(label) in _PLAIN_TYPES for label in categories)
    keeps_values = are_numbers and list(categories) == sorted(categories)
    value = {label: label if keeps_values else i for i, label in enumerate(categories)}
    ranks = np.array([value.get(cell, np.nan) for cell in cells.astype(object)], dtype=float)
    return ranks, NUMBERS if keeps_values else Scale("categories", categories)


def _cells(column: Any) -> np.ndarray:
    """Give a series as an array. Dates with a time zone become UTC."""
    if is_pandas(column):
        dtype = getattr(column.dtype, "numpy_dtype", column.dtype)
        if isinstance(column.dtype, np.dtype):
            return column.to_numpy()
        if dtype.kind in "biuf":
            return column.to_numpy(dtype if dtype in (np.float32, np.float16) else float, na_value=np.nan)
        return column.astype(object).to_numpy()
    column = nw.from_native(column, pass_through=True, allow_series=True)
    if not isinstance(column, nw.Series):
        return np.asarray(column)
    if column.dtype.is_integer() or column.dtype.is_float() or column.dtype in (nw.Duration, nw.Date):
        return np.asarray(column.to_numpy())
    return np.fromiter(column.to_list(), dtype=object, count=len(column))


def _of_one_type(cells: np.ndarray) -> np.ndarray:
    """Give objects numpy's own type for them, if they are all plain numbers, durations or dates."""
    types = set(map(type, cells))
    if types <= _PLAIN_TYPES and all(abs(cell) < 1e308 for cell in cells if type(cell) is int):
        return cells.astype(float)
    if types == {np.float32}:
        return cells.astype(np.float32)
    present = [cell for cell in cells if not is_missing(cell)]
    if present and all(map(is_duration, present)):
        return np.array([np.timedelta64("NaT", "s") if is_missing(c) else as_duration(c) for c in cells])
    if present and all(isinstance(cell, datetime.date | np.datetime64) for cell in present):
        return np.array([np.datetime64("NaT", "s") if is_missing(c) else _as_date(c) for c in cells])
    return cells


def _as_date(value: Any) -> np.datetime64:
    if getattr(value, "tzinfo", None) is not None:
        value = value.astimezone(datetime.UTC).replace(tzinfo=None)
    return np.datetime64(value)
