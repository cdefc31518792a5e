"""Turn a column into numbers in the order of its values, with NaN where one is missing."""

import datetime
from collections.abc import Callable
from typing import Any, NamedTuple

import narwhals.stable.v2 as nw
import numpy as np

from .._utils.aliases import FloatArray
from .._utils.decimals import widened
from .._utils.validation import is_missing, read_cells
from .sources import is_pandas

_EPOCH = np.datetime64(0, "s")
_LARGEST = float(np.finfo(float).max)
_PLAIN_TYPES = {int, float, bool, np.float64, np.int64}  # cells that numpy converts without a doubt


class Scale(NamedTuple):
    """What a column's numbers stand for. Durations are seconds, and dates seconds since 1970."""

    kind: str = "numbers"
    """Or "durations", "dates" or "categories"."""
    categories: tuple[Any, ...] = ()
    """In their order. A value is its place among them."""
    sign: int = 1
    """−1 for numbers that are categories in falling order."""

    def __str__(self) -> str:
        return (
            f"the categories {list(self.categories)}"
            if self.categories
            else self.kind + ", falling" * (self.sign < 0)
        )


NUMBERS, DURATIONS, DATES = Scale(), Scale("durations"), Scale("dates")


def to_numbers(column: Any, place: Callable[[int], str], advice: str = "") -> tuple[FloatArray, Scale]:
    """Read a numpy array or a series. `place` names a row for an error, which may end in `advice`."""
    if isinstance(column, np.ma.MaskedArray):
        rows, values = np.flatnonzero(~np.ma.getmaskarray(column)), np.full(len(column), np.nan)
        values[rows], scale = to_numbers(column.data[rows], lambda row: place(rows[row]), advice)
        return values, scale
    if not isinstance(column, np.ndarray):
        column = _as_series(column)
        if (categories := _ordered_categories(column)) is not None:
            return _ranks(_cells(column), categories)
        column = _cells(column)
    if column.dtype == object and (found := _of_one_type(column)):
        return found
    if column.dtype.kind in "mM":
        return seconds(column), DURATIONS if column.dtype.kind == "m" else DATES
    if column.dtype.kind in "biuf":
        return to_floats(column), NUMBERS
    return read_cells(column, lambda index: place(index[0]), advice), NUMBERS


def to_floats(array: np.ndarray) -> FloatArray:
    """Convert an array of any numeric type."""
    is_narrow = array.dtype in (np.float32, np.float16)
    return widened(array) if is_narrow else array.astype(np.float64, copy=False)


def seconds(times: Any) -> Any:
    """Measure a duration, or a date from 1970, or a numpy array of either."""
    if isinstance(times, datetime.timedelta | datetime.date) and hasattr(times, "to_numpy"):
        times = times.to_numpy()  # those of pandas have nanoseconds
    if isinstance(times, datetime.timedelta):
        return times.total_seconds()
    if getattr(times, "tzinfo", None) is not None:
        return times.timestamp()
    times = np.asarray(np.datetime64(times) if isinstance(times, datetime.date) else times)
    in_months = np.datetime_data(times.dtype)[0] in ("Y", "M")
    if times.dtype.kind == "M":
        times = (times.astype("datetime64[D]") if in_months else times) - _EPOCH
    elif in_months:
        raise ValueError("months and years have no fixed length; give a duration in days")
    return times / np.timedelta64(1, "s")


def is_duration(value: Any) -> bool:
    """Recognise those of Python, numpy and pandas."""
    return isinstance(value, datetime.timedelta | np.timedelta64)


def _as_series(column: Any) -> Any:
    """Hand a series to narwhals. One of pandas stays as it is, unless pyarrow holds its categories."""
    if not is_pandas(column):
        return nw.from_native(column, pass_through=True, allow_series=True)
    is_arrow = hasattr(getattr(column.dtype, "pyarrow_dtype", None), "ordered")
    return nw.from_native(column.array.__arrow_array__(), series_only=True) if is_arrow else column


def _ordered_categories(column: Any) -> np.ndarray | None:
    if isinstance(column, nw.Series):
        return _cells(column.cat.get_categories()) if nw.is_ordered_categorical(column) else None
    if not getattr(getattr(column, "dtype", None), "ordered", False):
        return None
    categories = column.dtype.categories
    return categories.to_numpy(None if categories.dtype.kind in "iuf" else object)


def _ranks(cells: np.ndarray, categories: np.ndarray) -> tuple[FloatArray, Scale]:
    """Numbers in rising or falling order keep their values, so that ε stays in their unit."""
    values, scale = (
        np.arange(len(categories), dtype=float),
        Scale("categories", tuple(categories.astype(object))),
    )
    if categories.dtype.kind in "iuf":
        for sign in -1, 1:
            if (sign * np.diff(to_floats(categories)) > 0).all():
                values, scale = to_floats(categories), Scale(sign=sign)
    value = dict(zip(categories.tolist(), values, strict=True))
    return np.array([value.get(cell, np.nan) for cell in cells.astype(object)], dtype=float), scale


def _cells(column: Any) -> np.ndarray:
    """Give a series as an array. Dates with a time zone become UTC."""
    if is_pandas(column):
        dtype = getattr(column.dtype, "numpy_dtype", column.dtype)
        if isinstance(column.dtype, np.dtype):
            return column.to_numpy()
        if dtype.kind in "biuf":
            return column.to_numpy(dtype if dtype in (np.float32, np.float16) else float, na_value=np.nan)
        return column.astype(object).to_numpy()
    if not isinstance(column, nw.Series):
        return np.asarray(column)
    if column.dtype.is_integer() or column.dtype.is_float() or column.dtype in (nw.Duration, nw.Date):
        return np.asarray(column.to_numpy())
    return np.fromiter(column.to_list(), dtype=object, count=len(column))


def _of_one_type(cells: np.ndarray) -> tuple[FloatArray, Scale] | None:
    """Read objects that are all plain numbers, all durations or all dates."""
    if set(map(type, cells)) <= _PLAIN_TYPES and all(
        abs(cell) < _LARGEST for cell in cells if type(cell) is int
    ):
        return cells.astype(float), NUMBERS
    present = [cell for cell in cells if not is_missing(cell)]
    for types, scale in (
        (datetime.timedelta | np.timedelta64, DURATIONS),
        (datetime.date | np.datetime64, DATES),
    ):
        if present and all(isinstance(cell, types) for cell in present):
            return np.array([np.nan if is_missing(cell) else seconds(cell) for cell in cells]), scale
    return None
