"""Convert a column of numbers, durations, dates or ordered categories to floats that keep its order."""

import datetime
from collections.abc import Callable
from typing import NamedTuple

import narwhals.stable.v2 as nw
import numpy as np

from .._old_pickles import resolve_old_names
from .._utils.aliases import AnyArray, FloatArray, UserInput
from .._utils.decimals import widen_to_float64
from .._utils.validation import is_missing, is_pandas, read_cells
from .sources import object_array

__getattr__ = resolve_old_names(__name__)

NARROW_FLOATS = np.float32, np.float16
_EPOCH = np.datetime64(0, "s")
_MAX_FLOAT = float(np.finfo(float).max)
_PLAIN_TYPES = {int, float, bool, np.float64, np.int64}  # cells that numpy converts to float64 as they are


class ColumnType(NamedTuple):
    """What a column's numbers stand for. Durations are seconds, and dates seconds since 1970."""

    kind: str = "numbers"
    """"numbers", "durations", "dates" or "categories"."""
    categories: tuple[object, ...] = ()
    """The ordered categories. A cell is encoded as its index among them."""
    sign: int = 1
    """−1 for numbers that are categories in falling order."""

    def __str__(self) -> str:
        if self.categories:
            return f"the categories {list(self.categories)}"
        return f"{self.kind}, falling" if self.sign < 0 else self.kind


NUMBERS, DURATIONS, DATES = ColumnType(), ColumnType("durations"), ColumnType("dates")


def to_numbers(
    column: UserInput, locate: Callable[[int], str], advice: str = ""
) -> tuple[FloatArray, ColumnType]:
    """Return an array or a series as floats, with NaN for missing cells, and what they stand for.

    An error names the cell by `locate(row)`, and may end with `advice`.
    """
    if isinstance(column, np.ma.MaskedArray):
        rows, values = np.flatnonzero(~np.ma.getmaskarray(column)), np.full(len(column), np.nan)
        values[rows], scale = to_numbers(column.data[rows], lambda row: locate(rows[row]), advice)
        return values, scale
    if not isinstance(column, np.ndarray):
        column = _as_series(column)
        if (categories := _ordered_categories(column)) is not None:
            return _encode_categories(_series_to_array(column), categories)
        column = _series_to_array(column)
    if column.dtype == object and (converted := _convert_uniform_objects(column)):
        return converted
    if column.dtype.kind in "mM":
        return to_seconds(column), DURATIONS if column.dtype.kind == "m" else DATES
    if column.dtype.kind in "biuf":
        return to_floats(column), NUMBERS
    return read_cells(column, lambda index: locate(index[0]), advice), NUMBERS


def to_floats(array: AnyArray) -> FloatArray:
    """Convert a numeric array to float64. A float32 becomes the decimal that it prints as."""
    return widen_to_float64(array) if array.dtype in NARROW_FLOATS else array.astype(np.float64, copy=False)


def to_seconds(times: UserInput) -> UserInput:
    """Return a duration in seconds, or a date in seconds since 1970. Arrays of either work too."""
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


def is_duration(value: object) -> bool:
    """Tell whether a value is a timedelta of Python, numpy or pandas."""
    return isinstance(value, datetime.timedelta | np.timedelta64)


def _is_date(value: object) -> bool:
    return isinstance(value, datetime.date | np.datetime64)


def _as_series(column: UserInput) -> UserInput:
    """Wrap a series with narwhals. One of pandas is left alone, unless pyarrow holds its categories."""
    if not is_pandas(column):
        return nw.from_native(column, pass_through=True, allow_series=True)
    is_arrow = hasattr(getattr(column.dtype, "pyarrow_dtype", None), "ordered")
    return nw.from_native(column.array.__arrow_array__(), series_only=True) if is_arrow else column


def _ordered_categories(column: UserInput) -> AnyArray | None:
    """Return the categories of an ordered categorical series, or None for any other series."""
    if isinstance(column, nw.Series):
        return _series_to_array(column.cat.get_categories()) if nw.is_ordered_categorical(column) else None
    if not getattr(getattr(column, "dtype", None), "ordered", False):
        return None
    categories = column.dtype.categories
    return np.asarray(categories.to_numpy(None if categories.dtype.kind in "iuf" else object))


def _encode_categories(cells: AnyArray, categories: AnyArray) -> tuple[FloatArray, ColumnType]:
    """Replace each cell by the rank of its category.

    Numeric categories in rising or falling order keep their values instead, so that ε stays in their unit.
    """
    values = np.arange(len(categories), dtype=float)
    scale = ColumnType("categories", tuple(categories.astype(object)))
    if categories.dtype.kind in "iuf":
        for sign in -1, 1:
            if (sign * np.diff(to_floats(categories)) > 0).all():
                values, scale = to_floats(categories), ColumnType(sign=sign)
    value = dict(zip(categories.tolist(), values, strict=True))
    return np.array([value.get(cell, np.nan) for cell in cells.astype(object)], dtype=float), scale


def _series_to_array(column: UserInput) -> AnyArray:
    """Return a series as a numpy array, of objects where numpy has no fitting dtype."""
    if is_pandas(column):
        dtype = getattr(column.dtype, "numpy_dtype", column.dtype)
        is_extension_type = not isinstance(column.dtype, np.dtype)
        if is_extension_type and dtype.kind in "biuf":
            column = column.to_numpy(dtype if dtype in NARROW_FLOATS else float, na_value=np.nan)
        elif is_extension_type:
            column = column.astype(object)
    if not isinstance(column, nw.Series):
        return np.asarray(column)
    if column.dtype.is_integer() or column.dtype.is_float() or column.dtype in (nw.Duration, nw.Date):
        return np.asarray(column.to_numpy())
    return object_array(column.to_list())


def _convert_uniform_objects(cells: AnyArray) -> tuple[FloatArray, ColumnType] | None:
    """Convert objects that are all plain numbers, all durations or all dates. Return None for a mix."""
    are_plain = set(map(type, cells)) <= _PLAIN_TYPES
    if are_plain and all(abs(cell) < _MAX_FLOAT for cell in cells if type(cell) is int):
        return cells.astype(float), NUMBERS
    present = [cell for cell in cells if not is_missing(cell)]
    for is_of_type, scale in (is_duration, DURATIONS), (_is_date, DATES):
        if present and all(map(is_of_type, present)):
            return np.array([np.nan if is_missing(cell) else to_seconds(cell) for cell in cells]), scale
    return None
