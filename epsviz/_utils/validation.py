"""Convert users' arguments to float64 arrays, or raise an error that says what is wrong.

Each function takes the `name` of the argument, for use in its error messages.
"""

import numbers
import os
import re
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TypeGuard

import numpy as np

from .aliases import AnyArray, FloatArray, Labels, UserInput
from .decimals import widen_to_float64

_PACKAGE = str(Path(__file__).parents[1]) + os.sep
NUMBER_PATTERN = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_LOCALISED_NUMBER = r"[-+]?[\d.,' \u00a0\u202f]*\d([eE][-+]?\d+)?"  # such as 1,5 or 1 000


def as_table(values: object, name: str, *, finite: bool = False) -> FloatArray:
    """Read one point a row. A flat list is one column; ±∞ passes unless `finite` is set.

    The result may share memory with `values`, so callers must not write to it.
    """
    table = as_numbers(values, name, finite=finite)
    if table.ndim == 1:
        return table[:, None]
    if table.ndim != 2 or (len(table) and not table.shape[1]):
        raise ValueError(f"{name} has shape {table.shape}; give a table with one point in each row")
    return table


def as_numbers(values: object, name: str, *, finite: bool = False) -> FloatArray:
    """Read an array of any shape whose cells are all real numbers."""
    array = as_array(values, name)
    if array.dtype.kind in "biuf":
        array = array.astype(np.float64, copy=False)
    else:
        array = read_cells(array, partial(_entry_name, name, values))
    # One reduction finds a NaN anywhere, without a temporary array.
    if array.size and np.isnan(array.min()):
        where = _entry_name(name, values, tuple(np.argwhere(np.isnan(array))[0]))
        remedy = "fill it in or drop the row" if array.ndim else "give a number"
        raise ValueError(f"{where} is missing (NaN); {remedy}")
    if finite and np.isinf(array).any():
        where = _entry_name(name, values, tuple(np.argwhere(np.isinf(array))[0]))
        raise ValueError(f"{where} is infinite; give a finite number")
    return array


def as_eps(
    eps: UserInput, k: int | None = None, name: str = "eps", columns: Labels | None = None
) -> FloatArray:
    """Read a tolerance: a number, or one for each of `k` objectives, finite and ≥ 0.

    A dict or a pandas Series is matched by label where the objectives have `columns`.
    """
    if columns is not None and hasattr(eps, "keys"):
        if set(eps.keys()) != set(columns):
            raise ValueError(f"{name} names {list(eps.keys())}; give a value for each of {list(columns)}")
        eps = [eps[column] for column in columns]
    if isinstance(eps, Mapping):
        raise TypeError(f"{name} is a dict, but there are no names to match it by; give a list")
    entries = eps if isinstance(eps, list | tuple) else [eps]
    if any(isinstance(entry, str) and "%" in entry for entry in entries):
        remedy = "give plain numbers. Per cent is for tables, archives and searches"
        raise TypeError(f"{name} is {eps!r}; {remedy}")
    array = as_numbers(eps, name, finite=True)
    if array.ndim > 1 or not array.size:
        raise ValueError(f"{name} has shape {array.shape}; give one number or a flat list of numbers")
    if (array < 0).any():
        raise ValueError(f"{name} is negative ({array.tolist()}); give values ≥ 0")
    if k is None:
        return array.copy()
    if array.ndim and len(array) != k:
        raise ValueError(f"{name} has length {len(array)}; give one number, or a list of length {k}")
    return np.full(k, array)


def as_count(value: UserInput, name: str, least: int = 1) -> int:
    """Read a whole number. A float such as 1e6 will do."""
    if isinstance(value, bool) or not issubclass(type(value), numbers.Real):
        raise TypeError(f"{name} is {value!r}; give a whole number")
    if not least <= value < np.inf or value % 1:
        raise ValueError(f"{name} is {value}; give a whole number ≥ {least}")
    return int(value)


def as_array(values: UserInput, name: str) -> AnyArray:
    """Convert to an array without changing the type of any cell. Masked cells become None."""
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.array(None), values.data.astype(object))
    if is_pandas(values):
        dtypes = values.dtypes if values.ndim == 2 else [values.dtype]
        is_numeric = all(dtype.kind in "biuf" for dtype in dtypes)
        return np.asarray(values.astype("float64" if is_numeric else object))
    try:
        array = np.asarray(values)
    except ValueError:
        raise _ragged_error(values, name) from None
    # numpy turns the numbers beside a string into strings too, which would hide the offending cell.
    if array.dtype.kind in "USc":
        return np.asarray(values, dtype=object)
    if isinstance(values, list | tuple) and array.dtype.kind == "f" and array.ndim <= 2:
        cells = values if array.ndim == 1 else list(chain.from_iterable(values))
        if np.float32 in map(type, cells):  # numpy would turn float32(0.7) into 0.699999988
            return np.fromiter(cells, dtype=object).reshape(array.shape)
    return array


def _ragged_error(rows: Sequence[UserInput], name: str) -> ValueError:
    """Return the error for rows of different lengths."""
    sizes = [len(row) if isinstance(row, list | tuple) else np.size(row) for row in rows]
    for i, size in enumerate(sizes):
        if size != sizes[0]:
            return ValueError(
                f"{name}, row {i} has length {size} but row 0 has length {sizes[0]}; "
                "give every row the same length"
            )
    return ValueError(f"{name} mixes numbers and lists; give rows of numbers, all of one length")


def read_cells(cells: AnyArray, locate: Callable[[tuple[int, ...]], str], advice: str = "") -> FloatArray:
    """Convert an array of objects to floats, with NaN for missing cells.

    An error names the cell by `locate(index)`, and ends with `advice`.
    """
    result = np.empty(cells.shape)
    quoted_number = None
    for index, cell in np.ndenumerate(cells):
        if isinstance(cell, np.float32 | np.float16):
            result[index] = widen_to_float64(np.asarray(cell))
        elif isinstance(cell, numbers.Real | Decimal | np.bool_) and not isinstance(cell, np.timedelta64):
            try:
                result[index] = cell
            except OverflowError:
                raise ValueError(f"{locate(index)} overflows float64; rescale it") from None
        elif is_missing(cell):
            result[index] = np.nan
        elif isinstance(cell, str) and re.fullmatch(NUMBER_PATTERN, cell.strip()):
            quoted_number = quoted_number or (index, cell)
        else:
            # One bad cell makes a reader leave its whole column as text: blame that cell, not the first.
            raise TypeError(f"{locate(index)} {_explain_cell(cell)}{advice}")
    if quoted_number:
        raise TypeError(f"{locate(quoted_number[0])} {_explain_cell(quoted_number[1])}{advice}")
    return result


def is_missing(cell: object) -> bool:
    """Tell whether a cell is None, NaN, or the NA or NaT of pandas."""
    is_nan = isinstance(cell, float) and np.isnan(cell)
    return cell is None or is_nan or type(cell).__name__ in ("NAType", "NaTType")


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Issue a warning that points at the user's line which called the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def _explain_cell(cell: object) -> str:
    """Say why a cell is not a number, and what to do about it."""
    if not isinstance(cell, str):
        return f"is a {type(cell).__name__}, not a real number; give numbers, in a list or an array"
    text = cell.strip()
    if re.fullmatch(NUMBER_PATTERN, text):
        remedy = "convert it with float() or pandas.to_numeric"
    elif re.fullmatch(_LOCALISED_NUMBER, text) and re.search(r"[^\d.eE+-]", text):
        remedy = (
            "if the file has a decimal comma, read it with decimal=','; "
            "if it groups thousands, name the separator with thousands="
        )
    else:
        remedy = "correct the cell, or leave the column out"
    return f"is the text {str(cell)!r}, not a number; {remedy}"


def _entry_name(name: str, source: object, index: tuple[int, ...]) -> str:
    """Name a cell for an error message, such as "F, row 3, column 'cost'"."""
    labels: list[object] = [int(i) for i in index]
    if is_pandas(source):
        labels = [axis[i : i + 1].tolist()[0] for axis, i in zip(source.axes, index, strict=True)]
        if source.ndim == 1 and source.name is not None:
            labels.append(source.name)
    if len(labels) > 2:
        return f"{name}{labels}"
    return ", ".join([name, *(f"{word} {x!r}" for word, x in zip(("row", "column"), labels, strict=False))])


def is_pandas(values: object) -> TypeGuard[UserInput]:
    """Tell whether a value is a DataFrame or a Series, without importing pandas."""
    return hasattr(values, "iloc")
