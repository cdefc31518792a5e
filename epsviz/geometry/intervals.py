"""Subsets of the line that remember whether each end is open or closed."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._utils.aliases import BoolArray
from .._utils.validation import as_numbers


class Interval(NamedTuple):
    """An interval. A single point has lo == hi and both ends closed.

    Parameters
    ----------
    lo
        The left end.
    hi
        The right end.
    lo_closed
        Whether the left end belongs to the interval.
    hi_closed
        Whether the right end belongs to the interval.
    """

    lo: float
    hi: float
    lo_closed: bool = True
    hi_closed: bool = True


@dataclass(frozen=True, repr=False)
class IntervalSet:
    """A finite union of intervals inside Q. Closure, interior and boundary are relative to Q.

    Parameters
    ----------
    components
        The intervals, in any order. Those that overlap are joined.
    domain
        The closed intervals that make up Q: the whole line by default.
    tolerance
        A number this close to an end counts as that end.

    Raises
    ------
    ValueError
        If an interval has lo > hi.

    Examples
    --------
    >>> s = IntervalSet([Interval(-1, -1), Interval(0, 2, False, True)])
    >>> s, s.interior(), s.boundary()
    ({-1} ∪ (0, 2], (0, 2), {-1} ∪ {0} ∪ {2})
    >>> 0 in s, 2 in s
    (False, True)
    """

    components: tuple[Interval, ...]
    """The connected pieces, from left to right."""
    domain: tuple[Interval, ...] = field(compare=False)
    """The closed intervals that make up Q."""
    tolerance: float = field(compare=False)
    """A number this close to an end counts as that end."""

    def __init__(
        self,
        components: Iterable[Interval] = (),
        domain: Iterable[Interval] = (Interval(-math.inf, math.inf),),
        tolerance: float = 0.0,
    ) -> None:
        object.__setattr__(self, "components", _merged(components))
        object.__setattr__(self, "domain", _merged(domain))
        object.__setattr__(self, "tolerance", tolerance)

    @property
    def length(self) -> float:
        """The total length."""
        return sum(part.hi - part.lo for part in self.components)

    def contains(self, x: ArrayLike) -> BoolArray:
        """Mark the numbers that belong to the set.

        Parameters
        ----------
        x
            A number or an array of numbers.

        Returns
        -------
        ndarray of bool
            A mask in the shape of x, except that an archive's (N, 1) array gives N answers.
        """
        x = as_numbers(x, "x")
        x = x[:, 0] if x.shape[1:] == (1,) else x
        inside = np.zeros(x.shape, dtype=bool)
        for lo, hi, lo_closed, hi_closed in self.components:
            slack = self.tolerance if lo == hi else min(self.tolerance, (hi - lo) / 4)
            right_of_lo = x >= lo - slack if lo_closed else x > lo + slack
            inside |= right_of_lo & (x <= hi + slack if hi_closed else x < hi - slack)
        return inside

    def closure(self) -> IntervalSet:
        """Return the closure.

        Returns
        -------
        IntervalSet
            The set with all its ends.
        """
        return self._with(Interval(part.lo, part.hi) for part in self.components)

    def interior(self) -> IntervalSet:
        """Return the interior, relative to Q.

        Returns
        -------
        IntervalSet
            The points that have a neighbourhood in Q inside the set. An end of Q can be one.
        """
        starts, stops = {part.lo for part in self.domain}, {part.hi for part in self.domain}
        return self._with(
            Interval(lo, hi, lo_closed and lo in starts, hi_closed and hi in stops)
            for lo, hi, lo_closed, hi_closed in self.components
        )

    def boundary(self) -> IntervalSet:
        """Return the boundary, relative to Q.

        Returns
        -------
        IntervalSet
            The closure without the interior: single points.
        """
        interior = IntervalSet(self.interior().components)
        return self._with(Interval(x, x) for part in self.components for x in part[:2] if x not in interior)

    def __contains__(self, x: float) -> bool:
        return bool(self.contains(x))

    def __bool__(self) -> bool:
        return bool(self.components)

    def __repr__(self) -> str:
        return self._format("{{{}}}", " ∪ ", "∅")

    def _repr_latex_(self) -> str:
        return "$" + self._format(r"\{{{}\}}", r" \cup ", r"\emptyset") + "$"

    def _with(self, components: Iterable[Interval]) -> IntervalSet:
        """Return a set of other components in the same Q."""
        return IntervalSet(components, self.domain, self.tolerance)

    def _format(self, point: str, union: str, empty: str) -> str:
        """Format the set, given a template for a single point and the signs for union and the empty set."""
        text = _format_ends({x for part in self.components for x in part[:2]}, self.tolerance)
        pieces = [
            point.format(text[lo]) if lo == hi else f"{'(['[left]}{text[lo]}, {text[hi]}{')]'[right]}"
            for lo, hi, left, right in self.components
        ]
        return union.join(pieces) or empty


def _merged(intervals: Iterable[Interval]) -> tuple[Interval, ...]:
    """Sort the intervals, drop the empty ones, and join those that overlap or share an end that one holds."""
    result: list[Interval] = []
    plain = (Interval(float(lo) + 0.0, float(hi) + 0.0, bool(a), bool(b)) for lo, hi, a, b in intervals)
    for part in sorted(plain, key=lambda part: (part.lo, not part.lo_closed)):
        if not part.lo <= part.hi:
            raise ValueError(f"{part} is no interval; give lo ≤ hi")
        if part.lo == part.hi and not (part.lo_closed and part.hi_closed):
            continue
        if result and (part.lo, not part.lo_closed) <= (result[-1].hi, result[-1].hi_closed):
            hi, hi_closed = max((result[-1].hi, result[-1].hi_closed), (part.hi, part.hi_closed))
            result[-1] = result[-1]._replace(hi=hi, hi_closed=hi_closed)
        else:
            result.append(part)
    return tuple(result)


def _format_ends(ends: set[float], tolerance: float) -> dict[float, str]:
    """Format the ends with four decimals, or more where the set is small or two ends would read alike.

    An end that would read as 0, and is not within `tolerance` of it, keeps three digits.
    """
    size = max((abs(x) for x in ends if math.isfinite(x)), default=0)
    decimals = max(4, 4 - math.ceil(math.log10(size))) if size else 4
    while len({round(x, decimals) for x in ends}) < len(ends):
        decimals += 1
    shown = {x: round(x, decimals) or float(f"{x:.3g}") * (abs(x) > tolerance) for x in ends}
    return {x: np.format_float_positional(number + 0.0, trim="-") for x, number in shown.items()}
