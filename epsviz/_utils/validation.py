"""Turn what users pass into float64 arrays, or say what is wrong with it."""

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
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .aliases import FloatArray
from .decimals import widened

_PACKAGE = str(Path(__file__).parents[1]) + os.sep


def as_table(values: Any, name: str, *, finite: bool = False) -> FloatArray:
    """Read one point a row. A flat list is one column; ±∞ passes unless `finite` is set.

    The result may share memory with `values`, so callers must not write to it.
    """
    table = as_numbers(values, name, finite=finite)
    if table.ndim == 1:
        return table[:, None]
    if table.ndim != 2 or (len(table) and not table.shape[1]):
        raise ValueError(f"{name} has shape {table.shape}; give a table with one point in each row")
    return table


def as_numbers(values: Any, name: str, *, finite: bool = False) -> FloatArray:
    """Read an array of any shape whose cells are all real numbers."""
    array = as_array(values, name)
    if array.dtype.kind in "biuf":
        array = array.astype(np.float64, copy=False)
    else:
        array = read_cells(array, partial(_place, name, values))
    # One reduction finds a NaN anywhere, without a temporary array.
    if array.size and np.isnan(array.min()):
        raise _missing(name, values, tuple(np.argwhere(np.isnan(array))[0]))
    if finite and np.isinf(array).any():
        where = _place(name, values, tuple(np.argwhere(np.isinf(array))[0]))
        raise ValueError(f"{where} is infinite; give a finite number")
    return array


def as_eps(eps: Any, k: int | None = None, name: str = "eps", columns: Any = None) -> FloatArray:
    """Read a tolerance: a number, or one for each of `k` objectives, finite and ≥ 0.

    A dict or a pandas Series is matched by label where the objectives have `columns`.
    """
    if columns is not None and hasattr(eps, "keys"):
        if set(eps.keys()) != set(columns):
            raise ValueError(f"{name} names {list(eps.keys())}; give a value for each of {list(columns)}")
        eps = [eps[column] for column in columns]
    if isinstance(eps, Mapping):
        raise TypeError(f"{name} is a dict, but there are no names to match it by; give a list")
    if any(isinstance(one, str) and "%" in one for one in (eps if isinstance(eps, list | tuple) else [eps])):
        raise TypeError(
            f"{name} is {eps!r}; give plain numbers. Per cent is for tables, archives and searches"
        )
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


def as_count(value: Any, name: str, least: int = 1) -> int:
    """Read a whole number. A float such as 1e6 will do."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} is {value!r}; give a whole number")
    number: Any = value
    if not (least <= number < np.inf and number == int(number)):
        raise ValueError(f"{name} is {value}; give a whole number ≥ {least}")
    return int(number)


def as_array(values: Any, name: str) -> NDArray[Any]:
    """Make an array that keeps each cell as it is."""
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.array(None), values.data.astype(object))
    if _is_pandas(values):
        dtypes = values.dtypes if values.ndim == 2 else [values.dtype]
        if all(dtype.kind in "biuf" for dtype in dtypes):
            return values.astype("float64").to_numpy()
        return values.astype(object).to_numpy()
    try:
        array = np.asarray(values)
    except ValueError:
        raise _ragged(values, name) from None
    # numpy turns the numbers beside a string into strings too, which would hide the culprit.
    if array.dtype.kind in "USc":
        return np.asarray(values, dtype=object)
    if isinstance(values, list | tuple) and array.dtype.kind == "f" and array.ndim <= 2:
        cells = values if array.ndim == 1 else list(chain.from_iterable(values))
        if np.float32 in map(type, cells):  # which beside a float64 would lose its meaning
            return np.fromiter(cells, dtype=object).reshape(array.shape)
    return array


def _ragged(rows: Sequence[Any], name: str) -> ValueError:
    sizes = [len(row) if isinstance(row, list | tuple) else np.size(row) for row in rows]
    for i, size in enumerate(sizes):
        if size != sizes[0]:
            return ValueError(
                f"{name}, row {i} has length {size} but row 0 has length {sizes[0]}; "
                "give every row the same length"
            )
    return ValueError(f"{name} mixes numbers and lists; give rows of numbers, all of one length")


def read_cells(cells: NDArray[Any], place: Callable[[tuple[int, ...]], str], advice: str = "") -> FloatArray:
    """Read objects one by one, with NaN for the missing. `place` names a cell for an error."""
    result = np.empty(cells.shape)
    quoted = None
    for index, cell in np.ndenumerate(cells):
        if isinstance(cell, np.float32 | np.float16):
            result[index] = widened(np.asarray(cell))
        elif isinstance(cell, numbers.Real | Decimal | np.bool_) and not isinstance(cell, np.timedelta64):
            try:
                result[index] = cell
            except OverflowError:
                raise ValueError(f"{place(index)} overflows float64; rescale it") from None
        elif is_missing(cell):
            result[index] = np.nan
        elif isinstance(cell, str) and re.fullmatch(_NUMBER, cell.strip()):
            quoted = quoted or (index, cell)
        else:
            # One bad cell makes a reader leave its whole column as text: blame that cell, not the first.
            raise TypeError(f"{place(index)} {_complaint(cell)}{advice}")
    if quoted:
        raise TypeError(f"{place(quoted[0])} {_complaint(quoted[1])}{advice}")
    return result


def is_missing(cell: Any) -> bool:
    """Recognise None, NaN and the marks of pandas."""
    is_nan = isinstance(cell, float) and np.isnan(cell)
    return cell is None or is_nan or type(cell).__name__ in ("NAType", "NaTType")


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Give a warning at the line that has called the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


_NUMBER = r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?"


def _complaint(cell: Any) -> str:
    if not isinstance(cell, str):
        return f"is a {type(cell).__name__}, not a real number; give numbers, in a list or an array"
    text = cell.strip()
    if re.fullmatch(_NUMBER, text):
        mend = "convert it with float() or pandas.to_numeric"
    elif re.fullmatch(r"[-+]?[\d.,' \u00a0\u202f]*\d([eE][-+]?\d+)?", text) and re.search(
        r"[^\d.eE+-]", text
    ):
        mend = (
            "if the file has a decimal comma, read it with decimal=','; "
            "if it groups thousands, name the separator with thousands="
        )
    else:
        mend = "correct the cell, or leave the column out"
    return f"is the text {str(cell)!r}, not a number; {mend}"


def _missing(name: str, source: Any, index: tuple[int, ...]) -> ValueError:
    mend = "fill it in or drop the row" if index else "give a number"
    return ValueError(f"{_place(name, source, index)} is missing (NaN); {mend}")


def _place(name: str, source: Any, index: tuple[int, ...]) -> str:
    labels: list[Any] = [int(i) for i in index]
    if _is_pandas(source):
        labels = [axis[i : i + 1].tolist()[0] for axis, i in zip(source.axes, index, strict=True)]
        if source.ndim == 1 and source.name is not None:
            labels.append(source.name)
    if len(labels) > 2:
        return f"{name}{labels}"
    return ", ".join([name, *(f"{word} {x!r}" for word, x in zip(("row", "column"), labels, strict=False))])


def _is_pandas(values: Any) -> bool:
    return hasattr(values, "iloc")
