"""Names for the types that the package's functions take and return."""

from collections.abc import Hashable, Iterable, Sequence
from datetime import timedelta
from enum import Enum
from typing import Any, Literal, Protocol, SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]
IntArray: TypeAlias = NDArray[np.intp]
AnyArray: TypeAlias = NDArray[Any]
"""An array whose dtype depends on the user's data: floats, dates or objects."""

UserInput: TypeAlias = Any
"""A value that is read by duck typing, since it may come from a library that epsviz does not import."""

Labels: TypeAlias = Sequence[Hashable]
"""The names of a table's columns, in order."""


class _DataFrame(Protocol):
    """A data frame of pandas, polars or pyarrow."""

    @property
    def columns(self) -> object: ...


class _Archive(Protocol):
    """An `epsviz.Archive`, which stands for the table of its members' objective values."""

    @property
    def F(self) -> FloatArray: ...


class _ScipyBounds(Protocol):
    """A `scipy.optimize.Bounds`."""

    @property
    def lb(self) -> object: ...


TableLike: TypeAlias = ArrayLike | _DataFrame | _Archive | Iterable[object]
"""One row for each point: an array, a data frame, an archive, a list of rows, or a dict of columns."""

# Type checkers infer list[object] for a mixed list such as ["5%", 0.1], so the items cannot be narrower.
ToleranceLike: TypeAlias = SupportsFloat | str | timedelta | ArrayLike | Iterable[object]
"""ε: a number, a percentage such as "5%" or a duration; or one for each objective, in a list or a dict."""

SenseLike: TypeAlias = bool | np.bool_ | Enum | Iterable[Hashable]
"""Which objectives to maximise: one flag or word for all, one for each, or their names."""

ColumnsLike: TypeAlias = Hashable | Iterable[Hashable]
"""Columns of a table, by name or by position."""

BoundsLike: TypeAlias = Iterable[object] | _ScipyBounds
"""A (low, high) pair for each variable, in a list, an array or a dict; or one pair for all."""

MissingPolicy: TypeAlias = Literal["error", "drop"]
"""What to do about a row that lacks a value."""
