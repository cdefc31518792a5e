"""Exact rational arithmetic for the points that a learner gives as an example.

Many examples depend on a tie, and a learner means 0.1 + 0.2 to equal 0.3. So each number is replaced by the
simple fraction that it stands for, and kept in an array of `Fraction` objects.
"""

from bisect import bisect
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._parsing import ParseError
from ._parsing.numbers import parse_floats, parse_nested_floats

FractionArray: TypeAlias = NDArray[np.object_]

_MAX_MAGNITUDE = 1e12  # beyond any need, and far from overflow in a picture
_MAX_DENOMINATOR_EXPONENT = 12  # with denominators beyond 10¹², some fraction is close to every float
_MAX_ULPS = 4  # the rounding error of a short formula, in units in the last place


def to_fractions(values: ArrayLike) -> FractionArray:
    """Return an array of the same shape that holds the fractions that these numbers stand for."""
    floats = np.array(values, dtype=float)
    if (np.abs(floats) > _MAX_MAGNITUDE).any():
        raise ParseError(f"Keep the numbers below {_MAX_MAGNITUDE:g}.")
    fractions = [_simple_fraction(value) for value in floats.ravel().tolist()]
    return np.array(fractions, dtype=object).reshape(floats.shape)


def parse_point(answer: object, labels: Sequence[str] = ()) -> FractionArray:
    """Parse one point of the plane, whose coordinates may carry these labels."""
    values = parse_floats(answer, labels)
    if len(values) != 2 or isinstance(answer, set | frozenset):
        raise ParseError
    return to_fractions(values)


def parse_points(answer: object, count: int | None = None, labels: Sequence[str] = ()) -> FractionArray:
    """Parse points of the plane, which may carry these labels. There must be `count`, if that is given."""
    points = parse_nested_floats(answer, labels)
    if {len(point) for point in points} != {2} or count not in (None, len(points)):
        raise ParseError
    return to_fractions(points)


def parse_finite_set(answer: object) -> FractionArray:
    """Parse at least one number, and return the distinct ones in ascending order."""
    values = parse_floats(answer)
    if not values:
        raise ParseError
    return np.unique(to_fractions(values))


def farthest_from(points: Iterable[Fraction], targets: Iterable[Fraction]) -> tuple[Fraction, Fraction]:
    """Return the number among `points` that is farthest from all the targets, and its nearest target."""
    ordered = sorted(targets)

    def nearest(x: Fraction) -> Fraction:
        above = bisect(ordered, x)
        return min(ordered[max(above - 1, 0) : above + 1], key=lambda target: abs(target - x))

    farthest = max(points, key=lambda x: abs(x - nearest(x)))
    return farthest, nearest(farthest)


def dominates(u: FractionArray, v: FractionArray) -> bool:
    """Tell whether u dominates v, exactly. `epsviz.dominates` would convert the fractions to floats."""
    return all(u <= v) and any(u != v)


def to_text(values: SupportsFloat | FractionArray) -> str:
    """Format a number or a point in decimals, for feedback."""
    if isinstance(values, np.ndarray):
        return "(" + ", ".join(map(to_text, values)) + ")"
    return f"{float(values) + 0.0:.10g}"  # adding zero turns −0 into 0


def _simple_fraction(value: float) -> Fraction:
    """Return a fraction with a short denominator that is this float but for rounding: 3/10 for 0.1 + 0.2."""
    for exponent in range(_MAX_DENOMINATOR_EXPONENT + 1):
        candidate = Fraction(value).limit_denominator(10**exponent)
        if abs(candidate - Fraction(value)) <= _MAX_ULPS * np.spacing(abs(value)):
            return candidate
    return Fraction(value)
