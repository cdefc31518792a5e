"""Exercises whose answer is a function, graded by property-based testing.

The function is compared with a reference solution, on explicit examples and on seeded random cases. If it
fails, the simplest failing case is shrunk and shown. A cause is named only if the function agrees with a
known mistake on every case.
"""

import inspect
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._utils.aliases import FloatArray
from .._parsing import ParseError
from .._parsing.numbers import HALF_UNIT
from .._strategies import Case
from .base import CORRECT, Grade, Unanswered
from .execution import ExecutionStopped, limited_execution
from .shrinking import complexity, shrink_candidates

Function: TypeAlias = Callable[..., object]
"""An answer, a reference solution or a known mistake. It takes the arguments of a `Case`."""

Mistakes: TypeAlias = list[tuple[Function, str]]
"""Wrong functions, each with its hint."""

NONDOMINATED_FILTERS = (
    "epsviz._fronts",
    "epsviz.dominance.definition_3_3",
    "epsviz.archive",
    "moocore",
    "pymoo",
    "paretoset",
)
"""The code that picks the nondominated rows of a table, to forbid where the learner is asked to do that."""

_N_RANDOM_CASES = 500  # enough to reject every mutant of the model solutions in the tests
_SECONDS_PER_CALL = 3  # a right answer takes milliseconds
_SECONDS_FOR_ALL_CASES = 15  # after which a slow answer is graded on the cases so far
_SECONDS_TO_SHRINK = 3  # after which the simplest failure so far is shown
_RTOL = 1e-9  # how far two right formulas may differ in floats
_MAX_DECIMALS = 8  # rounding to more than these is within _RTOL
_MAX_YIELDED = 10_000  # entries taken from a generator, which might never end
_MAX_QUOTED = 200  # characters of a result or an error that the feedback repeats


class Call(NamedTuple):
    """The outcome of calling the learner's function on one case."""

    case: Case
    result: object
    error: BaseException | None
    printed: str


def same_numbers(given: FloatArray, expected: FloatArray, case: Case, min_decimals: int = 3) -> bool:
    """Compare results entry by entry. An entry may be rounded, but to no fewer than `min_decimals`."""
    if given.size != expected.size:
        return False
    given, expected = given.ravel(), expected.ravel()
    error = np.abs(given - expected)
    magnitude = np.abs(expected).clip(1, 1 / _RTOL)  # capped, or any number would be close to infinity
    agree = (given == expected) | (error <= _RTOL * magnitude)
    for decimals in range(min_decimals, _MAX_DECIMALS + 1):
        if not agree.all():
            agree |= (given == given.round(decimals)) & (error <= HALF_UNIT * 10.0**-decimals)
    return bool(agree.all())


def same_rows(given: FloatArray, expected: FloatArray, case: Case) -> bool:
    """Compare tables whose rows may come in any order."""
    if given.size != expected.size:
        return False
    return sorted(map(tuple, given.reshape(expected.shape))) == sorted(map(tuple, expected))


@dataclass(frozen=True)
class WriteFunction:
    """Write a function that returns what the reference solution returns."""

    reference: Function
    axes: Mapping[str, str]
    """The arguments' names, each with a letter for each axis, as in `np.einsum`: {"F": "nk", "eps": "k"}."""
    strategy: Callable[[np.random.Generator], Case]
    """Draws one random case."""
    mistakes: Sequence[tuple[Function, str]]
    """Wrong functions that are common, each with its hint. The first one that fits is named."""
    examples: Sequence[tuple[float | Sequence[object], ...]] = ()
    """Cases that are always tried. A list among the arguments is passed as an array."""
    precondition: Function = lambda *case: all(np.size(argument) for argument in case)
    """Tells whether the question defines a result for a case. By default, no argument may be empty."""
    compare: Callable[[FloatArray, FloatArray, Case], bool] = same_numbers
    """Tells whether the learner's result agrees with the expected one, for this case."""
    forbidden: Sequence[str] = ()
    """Prefixes of the dotted names of the functions that an answer may not call."""
    with_vector_eps: Callable[..., Case] | None = None
    """Rewrites a case's scalar tolerance as a vector, to try again with an answer that indexes it."""

    @property
    def format_hint(self) -> str:
        return f"Pass the name of a function of ({', '.join(self.axes)}), without brackets after it."

    @cached_property
    def cases(self) -> list[Case]:
        """The examples and then the random cases, without those that fail the precondition."""
        rng = np.random.default_rng(0)
        explicit = [
            tuple(value if isinstance(value, int | float) else np.array(value, float) for value in example)
            for example in self.examples
        ]
        drawn = [self.strategy(rng) for _ in range(_N_RANDOM_CASES)]
        return [case for case in explicit + drawn if self.precondition(*case)]

    def grade(self, answer: object) -> Grade:
        if not callable(answer) or not _accepts(answer, len(self.axes)):
            raise ParseError
        try:
            first = self.first_failure(answer)
            if first is None:
                return CORRECT
            calls = [first, *self._call_on_all_cases(answer)]
            failures = list(filter(self._fails, calls))
            simplest = self._shrink(answer, min(failures, key=lambda call: complexity(call.case)))
        except ExecutionStopped as reason:
            return Grade(False, f"Your function {reason}")
        message = self._describe_failure(simplest)
        for mistake, hint in self.mistakes:
            # The failures go first, since they refute a mistake that does not fit soonest.
            if all(self._agrees_with(mistake, call) for call in failures + calls):
                return Grade(False, f"{message} {hint}")
        return Grade(False, message)

    def first_failure(self, answer: Function) -> Call | None:
        """Return the first call whose result is wrong, if there is one."""
        return next(filter(self._fails, self._call_on_all_cases(answer)), None)

    def _call_on_all_cases(self, answer: Function) -> Iterator[Call]:
        deadline = time.process_time() + _SECONDS_FOR_ALL_CASES
        for case in self.cases:
            yield self._call(answer, case)
            if time.process_time() > deadline:
                return

    def _call(self, answer: Function, case: Case) -> Call:
        """Call the answer on a case, and again with a vector for ε if it may have failed for want of one."""
        call = self._call_once(answer, case)
        if isinstance(call.error, TypeError | IndexError) and self.with_vector_eps:
            retry = self._call_once(answer, self.with_vector_eps(*case))
            return call if retry.error else retry._replace(case=case)
        return call

    def _call_once(self, answer: Function, case: Case) -> Call:
        result = error = None
        arguments = deepcopy(case)  # the answer may change them in place
        with limited_execution(_SECONDS_PER_CALL, self.forbidden) as output:
            try:
                result = answer(*arguments)
                if isinstance(result, Iterator):
                    result = list(islice(result, _MAX_YIELDED))
            except (Exception, SystemExit) as raised:  # the learner's code may raise anything
                error = raised
        if result is ...:
            raise Unanswered
        return Call(case, result, error, output.getvalue().strip())

    def _fails(self, call: Call) -> bool:
        return not self._agrees_with(self.reference, call)

    def _agrees_with(self, function: Function, call: Call) -> bool:
        """Tell whether the learner's result is the one that `function` returns for the same case."""
        given = _as_floats(call.result)
        if given is None:
            return False
        with np.errstate(all="ignore"):
            expected = np.asarray(function(*call.case), dtype=float)
            return self.compare(given, expected, call.case)

    def _shrink(self, answer: Function, failure: Call) -> Call:
        """Move to a simpler case that fails in the same way, for as long as there is one."""
        deadline = time.process_time() + _SECONDS_TO_SHRINK
        while time.process_time() < deadline and (simpler := self._simpler_failure(answer, failure)):
            failure = simpler
        return failure

    def _simpler_failure(self, answer: Function, failure: Call) -> Call | None:
        for case in shrink_candidates(failure.case, list(self.axes.values())):
            if self.precondition(*case) and complexity(case) < complexity(failure.case):
                call = self._call(answer, case)
                if type(call.error) is type(failure.error) and self._fails(call):
                    return call
        return None

    def _describe_failure(self, call: Call) -> str:
        arguments = dict(zip(self.axes, call.case, strict=True))
        if call.error is not None:
            outcome = f"raised {type(call.error).__name__}: {str(call.error)[:_MAX_QUOTED].rstrip('.')}."
            if arrays := [name for name, value in arguments.items() if isinstance(value, np.ndarray)]:
                outcome += f" ({', '.join(arrays)}: numpy arrays, whose sizes vary from case to case.)"
        elif call.result is None:
            outcome = "returned nothing. Is there a `return`?"
        else:
            expected = _format(self.reference(*call.case))
            outcome = f"gave {_format(call.result)[:_MAX_QUOTED]}, but should give {expected}."
        inputs = ", ".join(f"{name} = {_format(value)}" for name, value in arguments.items())
        printed = f" It printed: {call.printed!r}." if call.printed else ""
        return f"For {inputs} your function {outcome}{printed}"


def _accepts(function: Function, n_arguments: int) -> bool:
    """Tell whether a function can be called with so many positional arguments."""
    try:
        inspect.signature(function).bind(*range(n_arguments))
    except TypeError:
        return False
    except ValueError:  # some built-in functions do not say what they take
        pass
    return True


def _as_floats(result: object) -> FloatArray | None:
    """Convert a result to an array of floats, with True as 1. Return None if it is not real numbers."""
    try:
        values = np.asarray(list(result) if isinstance(result, set) else result)
        is_text_or_complex = values.dtype.kind in "USc"
        return None if result is None or is_text_or_complex else values.astype(float)
    except (TypeError, ValueError, OverflowError):
        return None


def _format(value: object) -> str:
    """Write a value as a learner would type it, without numpy's type names or rounding noise."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_format, value[:_MAX_QUOTED])) + "]"
    return f"{round(value, 14) + 0.0:.12g}" if isinstance(value, float) else repr(value)
