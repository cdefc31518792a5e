"""Exercises that ask for an example. Any answer with the property is right, and each is drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...plots.styled import LOCK, StyledFigure
from .._parsing import ParseError
from .._parsing.numbers import parse_floats, parse_nested_floats
from .base import Grade
from .execution import ExecutionStopped

_LARGEST = 1e12  # a number in a construction: beyond any need, and far from overflow in a picture
_PLAINEST = 10**12  # the largest denominator of the fraction that a typed number stands for


@dataclass(frozen=True)
class GiveExample:
    """`examine(answer, ax)` draws the answer, and says whether it has the property and why."""

    examine: Callable[[Any, Axes], tuple[Any, str]]
    form: str

    def grade(self, answer: Any) -> Grade:
        picture = StyledFigure((5.6, 3.2), constrained=True)
        try:
            with LOCK:
                correct, comment = self.examine(answer, picture.add_subplot())
        except ExecutionStopped as reason:
            return Grade(False, f"Your function {reason}")
        return Grade(bool(correct), comment, picture)


def exact(values: Any) -> np.ndarray:
    """Turn numbers into fractions, so that 0.1 + 0.2 is 0.3, as the learner means it."""
    floats = np.array(values, dtype=float)
    if (np.abs(floats) > _LARGEST).any():
        raise ParseError(f"Keep the numbers below {_LARGEST:g}.")
    fractions = [_fraction(value) for value in floats.ravel().tolist()]
    return np.array(fractions, dtype=object).reshape(floats.shape)


def read_pair(answer: Any, names: Sequence[str] = ()) -> np.ndarray:
    """Read one point of the plane."""
    values = parse_floats(answer, names)
    if len(values) != 2 or isinstance(answer, set | frozenset):
        raise ParseError
    return exact(values)


def read_pairs(answer: Any, count: int | None = None, names: Sequence[str] = ()) -> np.ndarray:
    """Read a list of points of the plane, of this length if one is given."""
    points = parse_nested_floats(answer, names)
    if {len(point) for point in points} != {2} or count not in (None, len(points)):
        raise ParseError
    return exact(points)


def dominates(u: np.ndarray, v: np.ndarray) -> bool:
    """Test dominance on fractions, which the library's own functions would turn into floats."""
    return bool(all(u <= v) and any(u != v))


def write(values: Any) -> str:
    """Write a number or a point."""
    if np.ndim(values):
        return "(" + ", ".join(map(write, values)) + ")"
    return f"{float(values) + 0.0:.10g}"


def _fraction(value: float) -> Fraction:
    """Give the plainest fraction that is this float but for rounding, such as 3/10 for 0.1 + 0.2."""
    for digits in range(len(str(_PLAINEST))):
        near = Fraction(value).limit_denominator(10**digits)
        if abs(near - Fraction(value)) <= 4 * np.spacing(abs(value)):
            return near
    return Fraction(value)
