"""Exercises whose answer is a word, some letters, some numbers or a set.

A wrong answer is not told which part of it is wrong, nor in which direction, since the right one could
then be found by trial. It gets the exercise's one hint, unless as a whole it is the result of a known slip.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from .._parsing import ParseError
from .._parsing.choices import parse_choice, parse_letters, parse_numbered_letters, parse_selection
from .._parsing.interval_notation import parse_set
from .._parsing.numbers import Number, parse_numbers, parse_scalar
from .base import RIGHT, Grade

_TOO_COARSE = "Two digits are too few to tell. Give it exactly, as a fraction or a formula, or with three."


@dataclass(frozen=True)
class Pick:
    """Choose one word."""

    right: str
    wrong: Sequence[str]
    hint: str

    @property
    def form(self) -> str:
        return f"Give one of {', '.join(sorted([self.right, *self.wrong]))}, in quotes."

    def grade(self, answer: Any) -> Grade:
        if parse_choice(answer, [self.right, *self.wrong]) == self.right:
            return RIGHT
        return Grade(False, self.hint)


@dataclass(frozen=True)
class Letters:
    """Choose any number of the letters on offer."""

    right: str
    offered: str
    hint: str
    slips: Mapping[str, str] = field(default_factory=dict)
    predicates: Sequence[str] = ()
    """What a sentence may say of the chosen ones."""

    @property
    def form(self) -> str:
        return f"Give letters from {self.offered[0]} to {self.offered[-1]}, in quotes."

    def grade(self, answer: Any) -> Grade:
        chosen = "".join(sorted(parse_selection(answer, self.offered, self.predicates)))
        if chosen == self.right:
            return RIGHT
        return Grade(False, self.slips.get(chosen, self.hint))


def find_the_error(right: str, offered: str, hint: str) -> Letters:
    """Make an exercise that asks for the lines at which an argument goes wrong."""
    return Letters(right, offered, hint, predicates=["false", "wrong", "invalid", "not follow", "n't follow"])


@dataclass(frozen=True)
class Order:
    """Put the steps of a proof in order, and leave out those that are false."""

    needs: Mapping[str, str]
    """For each step of the proof, those that must come before it. Any order that respects this is right."""
    false: str
    hint: str

    @property
    def form(self) -> str:
        return "Give the letters of the steps in order, each at most once, in quotes."

    def grade(self, answer: Any) -> Grade:
        steps = _sequence(answer, "".join(self.needs) + self.false)
        if len(set(steps)) < len(steps):
            raise ParseError
        complete = set(steps) == set(self.needs)
        if complete and all(set(self.needs[step]) <= set(steps[:i]) for i, step in enumerate(steps)):
            return RIGHT
        return Grade(False, self.hint)


@dataclass(frozen=True)
class Match:
    """Give one letter for each numbered line."""

    right: str
    offered: str
    hint: str

    @property
    def form(self) -> str:
        return f"Give {len(self.right)} letters from A to {self.offered[-1]}, one for each number, in quotes."

    def grade(self, answer: Any) -> Grade:
        letters = _sequence(answer, self.offered)
        if len(letters) != len(self.right):
            raise ParseError
        return RIGHT if letters == self.right else Grade(False, self.hint)


@dataclass(frozen=True)
class Value:
    """Give a number, or a tuple of numbers."""

    right: float | tuple[float, ...]
    hint: str
    slips: Mapping[Any, str] = field(default_factory=dict)
    names: Sequence[str] = ()
    """Labels that a learner may put on the entries."""
    ascending: bool = False
    """Whether the order is only that of size, so that a set will do as well."""
    digits: int = 3
    """The fewest significant digits to which the answer may be rounded."""
    slack: float = 0
    """How far a rounded constant, such as 3.14 for π, can move the answer."""

    @property
    def form(self) -> str:
        if isinstance(self.right, tuple):
            return f"Give {len(self.right)} numbers in their order, with a comma between them."
        return 'Give one number. A fraction or a formula, such as "2 + sqrt(3)/4", will do.'

    def grade(self, answer: Any) -> Grade:
        matches = partial(self._matches, self._read(answer))
        return _judge_rounded(matches, self.right, self.slips, self.hint)

    def _read(self, answer: Any) -> list[Number]:
        if not isinstance(self.right, tuple):
            return [parse_scalar(answer)]
        given = parse_numbers(answer, self.names)
        unordered = isinstance(answer, set | frozenset) or (isinstance(answer, str) and answer[:1] == "{")
        if len(given) != len(self.right) or (unordered and not self.ascending):
            raise ParseError
        if self.ascending and not unordered and given != sorted(given):
            raise ParseError("Give the smaller number first.")
        return sorted(given) if self.ascending else given

    def _matches(self, given: list[Number], right: Any) -> bool | None:
        pairs = zip(given, np.ravel(right), strict=True)
        return _all([number.matches(value, self.digits, self.slack) for number, value in pairs])


@dataclass(frozen=True)
class IntervalEntry:
    """Give a subset of the line, with its open and closed ends."""

    right: str
    hint: str
    slips: Mapping[str, str] = field(default_factory=dict)

    @property
    def form(self) -> str:
        return 'Give only the set, as text: "[10, 11) U {12}", say, for an interval and a single point.'

    def grade(self, answer: Any) -> Grade:
        return _judge_rounded(partial(_same_set, answer), self.right, self.slips, self.hint)


def _judge_rounded(
    matches: Callable[[Any], bool | None], right: Any, slips: Mapping[Any, str], hint: str
) -> Grade:
    """Judge an answer whose numbers may be rounded. `matches` gives None if they are too coarse to tell."""
    verdict = matches(right)
    if verdict is None:
        raise ParseError(_TOO_COARSE)
    if verdict:
        return RIGHT
    hints = (own for slip, own in slips.items() if matches(slip) is not False)
    return Grade(False, next(hints, hint))


def _same_set(answer: Any, right: str) -> bool | None:
    given, written = parse_set(answer)
    wanted, _ = parse_set(right)
    if len(given.components) != len(wanted.components):
        return False
    verdicts: list[bool | None] = []
    for mine, true in zip(given.components, wanted.components, strict=True):
        verdicts += [mine.lo_closed == true.lo_closed, mine.hi_closed == true.hi_closed]
        verdicts += [written[mine.lo].matches(true.lo), written[mine.hi].matches(true.hi)]
    return _all(verdicts)


def _all(verdicts: list[bool | None]) -> bool | None:
    """One wrong part makes the whole wrong. Otherwise one that cannot be told leaves the whole open."""
    if False in verdicts:
        return False
    return None if None in verdicts else True


def _sequence(answer: Any, offered: str) -> str:
    """Read letters whose order matters. They may be numbered, as in "1B 2A"."""
    if isinstance(answer, set | frozenset):
        raise ParseError
    letters = parse_numbered_letters(answer, offered) or parse_letters(answer, offered)
    if not letters:
        raise ParseError
    return letters
