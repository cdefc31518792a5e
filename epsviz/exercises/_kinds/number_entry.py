"""Exercises whose answer is numbers, or a set in interval notation. Numbers may be rounded.

A comparison has three outcomes: True, False, and None for a number that is rounded correctly but to too few
digits to tell. The learner is then asked for more digits, and the attempt does not count.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import numpy as np

from .._parsing import ParseError
from .._parsing.numbers import ParsedNumber, parse_numbers, parse_scalar
from .base import CORRECT, Grade

_Numbers = float | tuple[float, ...]
_Answer = TypeVar("_Answer")

_TOO_FEW_DIGITS = (
    "Two digits are too few to tell. Give it exactly, as a fraction or a formula, or with three."
)


@dataclass(frozen=True)
class NumberEntry:
    """Number entry: give a number, or a tuple of numbers."""

    right: _Numbers
    hint: str
    common_errors: Mapping[_Numbers, str] = field(default_factory=dict)
    """Wrong results that are common, each with its own hint."""
    labels: Sequence[str] = ()
    """Labels that a learner may put on the entries, as in "birth 5, death 6"."""
    ascending: bool = False
    """Whether the entries are simply listed from the smallest up, so that a set will do as well."""
    min_digits: int = 3
    """The fewest significant digits to which the answer may be rounded."""
    atol: float = 0
    """An absolute tolerance, for the effect of a rounded constant such as 3.14 for π."""

    @property
    def format_hint(self) -> str:
        if isinstance(self.right, tuple):
            return f"Give {len(self.right)} numbers in their order, with a comma between them."
        return 'Give one number. A fraction or a formula, such as "2 + sqrt(3)/4", will do.'

    def grade(self, answer: object) -> Grade:
        matches = partial(self._matches, self._parse(answer))
        return _grade_rounded(matches, self.right, self.common_errors, self.hint)

    def _parse(self, answer: object) -> list[ParsedNumber]:
        if not isinstance(self.right, tuple):
            return [parse_scalar(answer)]
        given = parse_numbers(answer, self.labels)
        unordered = isinstance(answer, set | frozenset) or (isinstance(answer, str) and answer[:1] == "{")
        if len(given) != len(self.right) or (unordered and not self.ascending):
            raise ParseError
        if self.ascending and not unordered and given != sorted(given):
            raise ParseError("Give the smaller number first.")
        return sorted(given) if self.ascending else given

    def _matches(self, given: list[ParsedNumber], expected: _Numbers) -> bool | None:
        pairs = zip(given, np.ravel(expected), strict=True)
        outcomes = [number.matches(value, self.min_digits, self.atol) for number, value in pairs]
        return _three_valued_all(outcomes)


@dataclass(frozen=True)
class IntervalEntry:
    """Give a union of intervals and points. Ends may be rounded, but each must be open or closed as it is."""

    right: str
    """The set, written as a learner might write it."""
    hint: str
    common_errors: Mapping[str, str] = field(default_factory=dict)
    """Wrong sets that are common, each with its own hint."""
    format_hint = 'Give only the set, as text: "[10, 11) U {12}", say, for an interval and a single point.'

    def grade(self, answer: object) -> Grade:
        return _grade_rounded(partial(_same_set, answer), self.right, self.common_errors, self.hint)


def _same_set(answer: object, expected_text: str) -> bool | None:
    """Compare two sets end by end. Return None if an end has too few digits to tell."""
    from .._parsing.interval_notation import parse_set  # loads the geometry, which is slow

    given, parsed_ends = parse_set(answer)
    expected, _ = parse_set(expected_text)
    if len(given.components) != len(expected.components):
        return False
    outcomes: list[bool | None] = []
    for part, target in zip(given.components, expected.components, strict=True):
        outcomes += [part.lo_closed == target.lo_closed, part.hi_closed == target.hi_closed]
        outcomes += [parsed_ends[part.lo].matches(target.lo), parsed_ends[part.hi].matches(target.hi)]
    return _three_valued_all(outcomes)


def _grade_rounded(
    matches: Callable[[_Answer], bool | None], right: _Answer, common_errors: Mapping[_Answer, str], hint: str
) -> Grade:
    """Grade an answer that `matches` compares with the right one, and then with each common error."""
    correct = matches(right)
    if correct is None:
        raise ParseError(_TOO_FEW_DIGITS)
    if correct:
        return CORRECT
    specific_hints = (text for error, text in common_errors.items() if matches(error) is not False)
    return Grade(False, next(specific_hints, hint))


def _three_valued_all(outcomes: list[bool | None]) -> bool | None:
    """Return False if any outcome is False, else None if any is None, else True (Kleene's AND)."""
    if False in outcomes:
        return False
    return None if None in outcomes else True
