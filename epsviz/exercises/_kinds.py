"""The kinds of exercise. Each judges an answer: None if it is right, or else a hint about that answer."""

from ast import literal_eval
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from .._checks import as_numbers


class Unanswered(Exception):
    """The learner has left the `...` in place."""


class Exercise(Protocol):
    """Something that can judge an answer."""

    def judge(self, answer: Any) -> str | None:
        """Return None if the answer is right, and otherwise a hint."""


@dataclass(frozen=True)
class Pick:
    """Choose one word. Every wrong word has its own hint."""

    right: str
    wrong: Mapping[str, str]

    def judge(self, answer: Any) -> str | None:
        word = (
            ("yes" if answer else "no")
            if isinstance(answer, bool | np.bool_)
            else str(answer).strip().lower()
        )
        if word == self.right:
            return None
        return self.wrong.get(
            word, f"{answer!r} is not on offer. Give one of {sorted([self.right, *self.wrong])}."
        )


@dataclass(frozen=True)
class Letters:
    """Choose any number of letters. `hints` has, for each letter on offer, what to think about."""

    right: str
    hints: Mapping[str, str]

    def judge(self, answer: Any) -> str | None:
        chosen = {letter for letter in str(answer).upper() if letter.isalnum()}
        if chosen - set(self.hints):
            return f'Give letters from {"".join(self.hints)} in one string, such as "AB".'
        for letter, hint in self.hints.items():
            if (letter in chosen) != (letter in self.right):
                deed = "included" if letter in chosen else "left out"
                return f"Look again at {letter}, which you {deed}. {hint}"
        return None


@dataclass(frozen=True)
class Value:
    """Give a number or a tuple of numbers. `slips` maps the results of known mistakes to their hints."""

    right: Callable[[], Any]
    hint: str
    slips: Mapping[Any, str] = field(default_factory=dict)
    within: float = 0.006

    def judge(self, answer: Any) -> str | None:
        with suppress(ValueError, SyntaxError):
            answer = literal_eval(answer.strip()) if isinstance(answer, str) else answer
        right, given = np.ravel(self.right()), _numbers(answer)
        if given is None or given.shape != right.shape:
            form = "one number" if right.size == 1 else f"a tuple of {right.size} numbers"
            return f"{answer!r} has the wrong form. Give {form}."
        wrong = ~(np.abs(given - right) <= self.within)
        if not wrong.any():
            return None
        for slip, hint in self.slips.items():
            if np.allclose(given, slip, rtol=0, atol=self.within):
                return hint
        i = wrong.argmax()
        place = f"Entry {i + 1}, {given[i]:g}," if right.size > 1 else f"{given[i]:g}"
        return f"{place} is too {'high' if given[i] > right[i] else 'low'}. {self.hint}"


@dataclass(frozen=True)
class Code:
    """Write a function. It is compared with `right` on each case: a tuple of arguments, and a hint."""

    right: Callable[..., Any]
    cases: Sequence[tuple[tuple[Any, ...], str]]
    within: float = 1e-6

    def judge(self, answer: Any) -> str | None:
        if not callable(answer):
            return f"{answer!r} is not a function. Pass the function's name, without brackets after it."
        for case, hint in self.cases:
            arguments = [np.array(a, dtype=float) if isinstance(a, list) else a for a in case]
            call = f"{getattr(answer, '__name__', 'your function')}({', '.join(map(repr, case))})"
            try:
                result = answer(*deepcopy(arguments))
            except Exception as error:  # the learner's code may raise anything
                return f"{call} raised {type(error).__name__}: {error}. {hint}"
            if result is ...:
                raise Unanswered
            if result is None:
                return f"{call} returned nothing. Is there a `return`?"
            right, given = np.asarray(self.right(*arguments)), _numbers(result)
            if (
                given is None
                or given.size != right.size
                or not np.allclose(given, right.ravel(), 0, self.within)
            ):
                wanted = right.round(4) if right.dtype.kind == "f" else right
                return f"{call} gave {_plain(result)}, but should give {wanted.tolist()}. {hint}"
        return None


def _numbers(value: Any) -> np.ndarray | None:
    try:
        return as_numbers(value, "answer").ravel()
    except (TypeError, ValueError):
        return None


def _plain(value: Any) -> str:
    return repr(value.tolist() if isinstance(value, np.ndarray | np.generic) else value)
