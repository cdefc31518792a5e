"""Run a learner's code with a time limit, with its output captured, and with some library calls forbidden.

A trace function (`sys.settrace`) sees each call, and each line of the learner's own code. Unlike an alarm
signal, it works on every system and thread. It catches honest mistakes, and is not a security sandbox.
"""

import dis
import io
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from types import FrameType
from typing import NoReturn, TypeAlias

_TraceFunction: TypeAlias = Callable[[FrameType, str, object], "_TraceFunction | None"]

# Libraries whose lines are not traced, since they always return and tracing them would be slow.
_UNTRACED = "epsviz.", "numpy", "scipy", "shapely", "matplotlib", "contextlib", "importlib", "warnings"
_JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])  # `while True: pass`, which fires no line event
_MAX_OUTPUT = 400  # characters: a few lines to debug by


class ExecutionStopped(BaseException):
    """The learner's code was stopped. The message completes the sentence "Your function …".

    It is a `BaseException` so that an `except Exception` in that code does not catch it.
    """


class _TruncatedOutput(io.StringIO):
    """A stream that keeps only the first characters that are written to it."""

    def write(self, text: str) -> int:
        room = max(_MAX_OUTPUT - self.tell(), 0)
        super().write(text[:room])
        return len(text)


@contextmanager
def limited_execution(seconds: float, forbidden: Sequence[str] = ()) -> Iterator[io.StringIO]:
    """Limit the code in the `with` block, and yield a stream that holds what it prints.

    Raise `ExecutionStopped` if it uses more than `seconds` of processor time, or calls a function whose
    dotted name starts with one of `forbidden`.
    """
    cpu_deadline = time.process_time() + seconds  # a busy server must not fail an answer
    wall_deadline = time.monotonic() + seconds  # far cheaper to read, so it is tested first
    forbidden_prefixes = tuple(forbidden)
    violations: list[str] = []

    def stop(reason: str) -> NoReturn:
        violations.append(reason)
        raise ExecutionStopped(reason)

    def on_line(frame: FrameType, event: str, arg: object) -> _TraceFunction:
        if time.monotonic() > wall_deadline and time.process_time() > cpu_deadline:
            stop(f"was still running after {seconds:g} seconds, and was stopped. Does a loop never end?")
        return on_line

    def on_call(frame: FrameType, event: str, arg: object) -> _TraceFunction | None:
        name = _dotted_name(frame)
        if name.startswith(forbidden_prefixes):
            stop(f"calls {_entry_point(frame)}, which does the work that this exercise asks of you.")
        if name.startswith(_UNTRACED):
            return None
        frame.f_trace_opcodes = _JUMP_TO_ITSELF in frame.f_code.co_code
        return on_line

    output = _TruncatedOutput()
    previous_trace = sys.gettrace()
    with redirect_stdout(output), redirect_stderr(output), warnings.catch_warnings(action="ignore"):
        sys.settrace(on_call)
        try:
            yield output
        finally:
            sys.settrace(previous_trace)
    if violations:  # a bare `except:` in the learner's code has swallowed the exception
        raise ExecutionStopped(violations[0])


def _dotted_name(frame: FrameType) -> str:
    return f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"


def _entry_point(frame: FrameType) -> str:
    """Name the function by which the learner's code entered the library that this frame is in."""
    package = _dotted_name(frame).partition(".")[0]
    while (caller := frame.f_back) and _dotted_name(caller).startswith(f"{package}."):
        if _dotted_name(caller).startswith("epsviz.exercises"):  # the answer itself is a library function
            break
        frame = caller
    return f"{package}'s {frame.f_code.co_qualname}"
