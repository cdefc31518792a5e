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
from .._parsing.size import require_small
from .._strategies import Case
from .base import CORRECT, Grade, Unanswered
from .execution import (
    MAX_QUOTED,
    SECONDS,
    TIMED_OUT,
    ExecutionStopped,
    describe_error,
    run_limited,
)
from .shrinking import complexity, shrink_candidates
from .timing import clock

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
_SECONDS_FOR_ALL_CASES = 15  # after which a slow answer is graded on the cases so far
_ENOUGH_CASES = 100  # after these, sleep is no reason to stop: outside Linux, a busy machine looks the same
_RTOL = 1e-9  # how far two right formulas may differ in floats
_MAX_DECIMALS = 8  # rounding to more than these is within _RTOL
_MAX_RESULT = 10_000  # entries or characters: far more than a right result has


class Call(NamedTuple):
    """The outcome of calling the learner's function on one case."""

    case: Case
    result: object
    error: BaseException | None = None
    fault: str = ""
    """Why there is no result, to complete the sentence "Your function …"."""
    printed: str = ""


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
            calls, failures = self._call_on_all_cases(answer)
            if not failures:
                return CORRECT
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
        return next(filter(self._fails, (self._call(answer, case) for case in self.cases)), None)

    def _call_on_all_cases(self, answer: Function) -> tuple[list[Call], list[Call]]:
        """Return the calls that there is time for, and those of them that fail."""
        calls: list[Call] = []
        failures: list[Call] = []
        started, cpu_started = clock(), time.process_time()
        for case in self.cases:
            calls.append(call := self._call(answer, case))
            if self._fails(call):
                failures.append(call)
            elapsed = clock() - started
            asleep = elapsed - (time.process_time() - cpu_started)
            if asleep > SECONDS and len(calls) < _ENOUGH_CASES:
                raise ExecutionStopped(TIMED_OUT)
            if elapsed > _SECONDS_FOR_ALL_CASES:
                break
        return calls, failures

    def _call(self, answer: Function, case: Case) -> Call:
        """Call the answer on a case, and again with a vector for ε if it may have failed for want of one."""
        call = self._call_once(answer, case)
        if isinstance(call.error, TypeError | IndexError) and self.with_vector_eps:
            retry = self._call_once(answer, self.with_vector_eps(*case))
            return call if retry.fault else retry._replace(case=case)
        return call

    def _call_once(self, answer: Function, case: Case) -> Call:
        arguments = deepcopy(case)  # the answer may change them in place
        call, printed = run_limited(lambda: _outcome(answer, arguments), self.forbidden)
        if call.result is ...:
            raise Unanswered
        return call._replace(case=case, printed=printed.strip())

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
        deadline = clock() + SECONDS
        while simpler := self._simpler_failure(answer, failure, deadline):
            failure = simpler
        return failure

    def _simpler_failure(self, answer: Function, failure: Call, deadline: float) -> Call | None:
        for case in shrink_candidates(failure.case, list(self.axes.values())):
            if clock() > deadline:
                break
            if self.precondition(*case) and complexity(case) < complexity(failure.case):
                call = self._call(answer, case)
                if type(call.error) is type(failure.error) and self._fails(call):
                    return call
        return None

    def _describe_failure(self, call: Call) -> str:
        arguments = dict(zip(self.axes, call.case, strict=True))
        if call.fault:
            outcome = call.fault
            arrays = [name for name, value in arguments.items() if isinstance(value, np.ndarray)]
            if arrays and call.error is not None:
                outcome += f" ({', '.join(arrays)}: numpy arrays, whose sizes vary from case to case.)"
        elif call.result is None:
            outcome = "returned nothing. Is there a `return`?"
        else:
            expected = _format(self.reference(*call.case))
            outcome = f"gave {_format(call.result)[:MAX_QUOTED]}, but should give {expected}."
        inputs = ", ".join(f"{name} = {_format(value)}" for name, value in arguments.items())
        printed = f" It printed: {call.printed!r}." if call.printed else ""
        return f"For {inputs} your function {outcome}{printed}"


def _outcome(function: Function, case: Case) -> Call:
    """Call the learner's function, and keep its result only if that is safe to convert and to print."""
    try:
        result = function(*case)
        if isinstance(result, Iterator):
            result = list(islice(result, _MAX_RESULT + 1))  # it might never end
        require_small(result, _MAX_RESULT)
    except ParseError as error:
        return Call(case, None, fault=f"gave a result that cannot be compared. {error}")
    except BaseException as error:  # the learner's code may raise anything
        return Call(case, None, error, f"raised {describe_error(error).rstrip('.')}.")
    return Call(case, result)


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
        return "[" + ", ".join(map(_format, value[:MAX_QUOTED])) + "]"
    return f"{round(value, 14) + 0.0:.12g}" if isinstance(value, float) else repr(value)
