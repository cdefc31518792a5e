"""Exercises whose answer is a subset of the real line, in interval notation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial

from .._parsing.interval_notation import parse_set
from .base import Grade
from .number_entry import grade_rounded, three_valued_all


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
        return grade_rounded(partial(_same_set, answer), self.right, self.common_errors, self.hint)


def _same_set(answer: object, expected_text: str) -> bool | None:
    """Compare two sets end by end. Return None if an end has too few digits to tell."""
    given, parsed_ends = parse_set(answer)
    expected, _ = parse_set(expected_text)
    if len(given.components) != len(expected.components):
        return False
    outcomes: list[bool | None] = []
    for part, target in zip(given.components, expected.components, strict=True):
        outcomes += [part.lo_closed == target.lo_closed, part.hi_closed == target.hi_closed]
        outcomes += [parsed_ends[part.lo].matches(target.lo), parsed_ends[part.hi].matches(target.hi)]
    return three_valued_all(outcomes)
