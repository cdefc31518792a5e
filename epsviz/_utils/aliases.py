"""Names for the types that the package's functions take and return."""

from collections.abc import Hashable, Iterable, Mapping
from datetime import timedelta
from typing import Literal, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]
IntArray: TypeAlias = NDArray[np.intp]


class _HasColumns(Protocol):
    """A data frame of pandas, polars or pyarrow, none of which epsviz requires."""

    @property
    def columns(self) -> object: ...


TableLike: TypeAlias = ArrayLike | _HasColumns | Iterable[object]
"""One row for each point: an array, a data frame, a list of rows, or a dict of columns."""

_Amount: TypeAlias = float | np.number | str | timedelta | np.timedelta64
ToleranceLike: TypeAlias = _Amount | NDArray[np.generic] | Iterable[_Amount] | Mapping[str, _Amount]
"""ε: one amount for all objectives, or one for each, in order or by name."""

SenseLike: TypeAlias = bool | np.bool_ | Iterable[Hashable]
"""Which objectives to maximise: one flag for all, one flag for each, or their names."""

ColumnsLike: TypeAlias = Hashable | Iterable[Hashable]
"""Columns of a table, by name or by position."""

MissingPolicy: TypeAlias = Literal["error", "drop"]
"""What to do about a row that lacks a value."""
