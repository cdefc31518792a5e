"""Exercises whose answer is a function.

It is compared with the right one on chosen cases and on seeded random ones. If it fails, the case is made as
small as it can be, and a cause is named only if the answer behaves like a known mistake on every case.
"""

import inspect
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ..._utils.aliases import FloatArray
from .._parsing import ParseError
from .._strategies import Case, Random, size, smaller
from .base import RIGHT, Grade, Unanswered
from .execution import ExecutionStopped, limited_execution

NONDOMINATED_FILTERS = (
    "epsviz._fronts",
    "epsviz.dominance.definition_3_3",
    "epsviz.archive",
    "moocore",
    "pymoo",
    "paretoset",
)
"""Whatever picks the nondominated rows of a table, for exercises that ask the learner to do so."""

_RANDOM_CASES = 500
_SECONDS_FOR_A_CALL = 3  # a right answer takes milliseconds
_SECONDS_FOR_ALL = 15  # after which a slow answer is judged on the cases so far
_SECONDS_TO_SHRINK = 3
_ROUNDING = 1e-9  # relative: how far two right formulas may differ in floats
_LONGEST_RESULT = 10_000  # entries taken from a generator, which might never end
_LONGEST_QUOTE = 200  # characters


class Call(NamedTuple):
    """What came of calling the learner's function on one case."""

    case: Case
    result: Any
    error: BaseException | None
    printed: str


def same_numbers(given: FloatArray, right: FloatArray, case: Case, decimals: int = 3) -> bool:
    """Compare results entry by entry. An entry may be rounded, but to no fewer than so many decimals."""
    if given.size != right.size:
        return False
    given, right = given.ravel(), right.ravel()
    error = np.abs(given - right)
    agree = (given == right) | (error <= _ROUNDING * np.abs(right).clip(1, 1e9))
    for places in range(decimals, 9):
        if not agree.all():
            agree |= (given == given.round(places)) & (error <= 0.501 * 10.0**-places)
    return bool(agree.all())


def same_rows(given: FloatArray, right: FloatArray, case: Case) -> bool:
    """Compare tables whose rows may come in any order."""
    if given.size != right.size:
        return False
    return sorted(map(tuple, given.reshape(right.shape))) == sorted(map(tuple, right))


@dataclass(frozen=True)
class WriteFunction:
    """Write a function that does what `right` does."""

    right: Callable[..., Any]
    axes: Mapping[str, str]
    """The arguments' names, with a letter for each axis. Axes with the same letter have the same length."""
    draw: Callable[[Random], Case]
    mistakes: Sequence[tuple[Callable[..., Any], str]]
    """Wrong functions, each with the hint that it earns."""
    chosen: Sequence[Case] = ()
    valid: Callable[..., Any] = lambda *case: all(np.size(argument) for argument in case)
    """Whether the question defines a result for these arguments."""
    agrees: Callable[[FloatArray, FloatArray, Case], bool] = same_numbers
    forbidden: Sequence[str] = ()
    as_vector: Callable[..., Case] | None = None
    """The same case with its single tolerance written as a vector, for an answer that expects one."""

    @property
    def form(self) -> str:
        return f"Pass the name of a function of ({', '.join(self.axes)}), without brackets after it."

    @cached_property
    def cases(self) -> list[Case]:
        """The chosen cases, and then the random ones."""
        rng = np.random.default_rng(0)
        chosen = [tuple(np.array(a, float) if isinstance(a, list) else a for a in c) for c in self.chosen]
        drawn = [self.draw(rng) for _ in range(_RANDOM_CASES)]
        return [case for case in chosen + drawn if self.valid(*case)]

    def grade(self, answer: Any) -> Grade:
        self._check_signature(answer)
        try:
            first = self.first_failure(answer)
            if first is None:
                return RIGHT
            calls = [first, *self._calls(answer)]
            failures = [call for call in calls if not self._behaves_like(self.right, call)]
            smallest = self._shrink(answer, min(failures, key=lambda call: size(call.case)))
        except ExecutionStopped as reason:
            return Grade(False, f"Your function {reason}")
        hints = (
            hint
            for mistake, hint in self.mistakes
            if all(self._behaves_like(mistake, call) for call in failures + calls)
        )
        return Grade(False, f"{self._describe(smallest)} {next(hints, '')}".strip())

    def first_failure(self, answer: Callable[..., Any]) -> Call | None:
        """Give the first call whose result is wrong, if there is one."""
        return next((call for call in self._calls(answer) if not self._behaves_like(self.right, call)), None)

    def _check_signature(self, answer: Any) -> None:
        if not callable(answer):
            raise ParseError
        try:
            inspect.signature(answer).bind(*self.axes)
        except TypeError:
            raise ParseError from None
        except ValueError:  # some built-in functions do not say what they take
            return

    def _calls(self, answer: Callable[..., Any]) -> Iterator[Call]:
        deadline = time.process_time() + _SECONDS_FOR_ALL
        for case in self.cases:
            yield self._call(answer, case)
            if time.process_time() > deadline:
                return

    def _call(self, answer: Callable[..., Any], case: Case) -> Call:
        call = self._run(answer, case)
        if isinstance(call.error, TypeError | IndexError) and self.as_vector:
            again = self._run(answer, self.as_vector(*case))
            return call if again.error else again._replace(case=case)
        return call

    def _run(self, answer: Callable[..., Any], case: Case) -> Call:
        result, error, arguments = None, None, deepcopy(case)
        with limited_execution(_SECONDS_FOR_A_CALL, self.forbidden) as printout:
            try:
                result = answer(*arguments)
                if isinstance(result, Iterator):
                    result = list(islice(result, _LONGEST_RESULT))
            except (Exception, SystemExit) as raised:  # the learner's code may raise anything
                error = raised
        if result is ...:
            raise Unanswered
        return Call(case, result, error, printout.getvalue())

    def _behaves_like(self, function: Callable[..., Any], call: Call) -> bool:
        given = _numbers(call.result)
        if given is None:
            return False
        with np.errstate(all="ignore"):
            return self.agrees(given, np.asarray(function(*call.case), dtype=float), call.case)

    def _shrink(self, answer: Callable[..., Any], failure: Call) -> Call:
        """Move to a smaller case that fails in the same way, for as long as there is one."""
        deadline = time.process_time() + _SECONDS_TO_SHRINK
        while time.process_time() < deadline:
            cases = (c for c in smaller(failure.case, self.axes) if self.valid(*c))
            calls = (self._call(answer, case) for case in cases if size(case) < size(failure.case))
            alike = (call for call in calls if type(call.error) is type(failure.error))
            found = next((call for call in alike if not self._behaves_like(self.right, call)), None)
            if found is None:
                break
            failure = found
        return failure

    def _describe(self, call: Call) -> str:
        named = dict(zip(self.axes, call.case, strict=True))
        arguments = ", ".join(f"{name} = {_write(value)}" for name, value in named.items())
        right = _write(self.right(*call.case))
        printed = f" It printed: {call.printed.strip()!r}." if call.printed.strip() else ""
        if call.error is not None:
            arrays = [name for name, value in named.items() if isinstance(value, np.ndarray)]
            note = (
                f" ({', '.join(arrays)}: numpy arrays, whose sizes vary from case to case.)" if arrays else ""
            )
            error = f"{type(call.error).__name__}: {str(call.error)[:_LONGEST_QUOTE].rstrip('.')}"
            return f"For {arguments} your function raised {error}.{note}{printed}"
        if call.result is None:
            return f"For {arguments} your function returned nothing. Is there a `return`?{printed}"
        given = _write(call.result)[:_LONGEST_QUOTE]
        return f"For {arguments} your function gave {given}, but should give {right}.{printed}"


def _numbers(result: Any) -> FloatArray | None:
    """Read a result as an array of numbers, with True as 1."""
    try:
        values = np.asarray(list(result) if isinstance(result, set) else result)
        return None if result is None or values.dtype.kind in "USc" else values.astype(float)
    except (TypeError, ValueError, OverflowError):
        return None


def _write(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_write, value[:_LONGEST_QUOTE])) + "]"
    return f"{round(value, 14) + 0.0:.12g}" if isinstance(value, float) else repr(value)
