"""Run a learner's code with a time limit, with its output captured, and with some library calls forbidden.

A trace function (`sys.settrace`) sees each call, and each line of the learner's own code, on every system and
thread. Where there is an alarm signal, that also reaches code that sleeps, or that is inside a library.
Both catch honest mistakes, and are not a security sandbox.
"""

import dis
import io
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from types import FrameType
from typing import TypeAlias, TypeVar

from .timing import alarm, queued_seconds

_Result = TypeVar("_Result")
_TraceFunction: TypeAlias = Callable[[FrameType, str, object], "_TraceFunction | None"]

SECONDS = 3
"""The time for the learner's own code, with all that it calls. A right answer takes milliseconds."""
SECONDS_WITH_CHECKER = 20
"""The time for that code and its checker together. Computing the set of a function takes a second or two."""
TIMED_OUT = f"was still running after {SECONDS} seconds, and was stopped. Does a loop never end, or sleep?"
MAX_QUOTED = 200
"""The most characters of a result or an error that the feedback repeats."""

_FREE_PER_CALL = 0.001  # seconds of each call that do not count: a set takes tens of thousands of quick calls
_CHECK_INTERVAL = 0.05  # seconds between checks of the time, each of which reads a file
# Packages whose lines are not traced: that would be slow, and a stop would cut their cleanup short.
_UNTRACED = {"epsviz", "matplotlib", "numpy", "pandas", "scipy", "shapely", "sympy", *sys.stdlib_module_names}
_JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])  # `while True: pass`, which fires no line event
_MAX_OUTPUT = 400  # characters: a few lines to debug by


class ExecutionStopped(BaseException):
    """The learner's code was stopped. The message completes the sentence "Your function …".

    It is a `BaseException` so that an `except Exception` in that code does not catch it.
    """


class _TruncatedOutput(io.StringIO):
    """A stream that keeps only the first characters that are written to it."""

    def close(self) -> None:
        """Stay open, to be read afterwards."""

    def write(self, text: str) -> int:
        room = max(_MAX_OUTPUT - self.tell(), 0)
        super().write(text[:room])
        return len(text)


def run_limited(task: Callable[[], _Result], forbidden: Sequence[str] = ()) -> tuple[_Result, str]:
    """Run a task that calls the learner's code, and return its result and what it has printed.

    Raise `ExecutionStopped` if it passes `SECONDS` or `SECONDS_WITH_CHECKER`, or calls a function whose
    dotted name starts with one of `forbidden`.
    """
    tracer, output = _Tracer(forbidden), _TruncatedOutput()
    previous_trace = sys.gettrace()
    with redirect_stdout(output), redirect_stderr(output), warnings.catch_warnings(action="ignore"):
        try:
            with alarm(tracer.on_alarm, SECONDS, _CHECK_INTERVAL):
                result = tracer.run(task)
        finally:
            sys.settrace(previous_trace)
    tracer.raise_if_stopped()  # a bare `except:` in the learner's code may have swallowed the stop
    return result, output.getvalue()


def describe_error(error: BaseException) -> str:
    """Return the type of an error and the start of its message. Pass on an interrupt, or a stop."""
    if isinstance(error, KeyboardInterrupt | ExecutionStopped):
        raise error
    try:
        message = str(error)
    except Exception:
        message = ""
    return f"{type(error).__name__}: {message[:MAX_QUOTED]}".rstrip(": ")


class _Tracer:
    """Times the learner's code within one task, and stops it by raising from the trace function or alarm."""

    def __init__(self, forbidden: Sequence[str]) -> None:
        self._forbidden = tuple(forbidden)
        self._reason = ""  # why the code must stop, once it must
        self._started, self._queued_before = time.monotonic(), queued_seconds()
        self._next_check = self._started + SECONDS
        self._outermost: FrameType | None = None  # the running call of the learner's code
        self._entered = 0.0  # when that call began
        self._spent = 0.0  # seconds in the calls that have returned

    def run(self, task: Callable[[], _Result]) -> _Result:
        """Run the task under the trace function. The alarm raises only inside this method."""
        sys.settrace(self._on_call)
        return task()

    def raise_if_stopped(self) -> None:
        if self._reason:
            raise ExecutionStopped(self._reason)

    def on_alarm(self, signal_number: int, frame: FrameType | None) -> None:
        stack = [caller for caller, _ in traceback.walk_stack(frame)]
        if not any(caller.f_code is _Tracer.run.__code__ for caller in stack):
            return
        self._check_time()
        if self._reason and self._outermost in stack:
            # Python drops a trace function that has raised. Set again, it raises in the `except` clause that
            # catches the alarm's exception, and so gets out of a loop around a bare `except:`.
            sys.settrace(self._on_call)
            for caller in stack[: stack.index(self._outermost) + 1]:
                if _dotted_name(caller).partition(".")[0] not in _UNTRACED:
                    caller.f_trace = self._on_event
        self.raise_if_stopped()

    def _on_call(self, frame: FrameType, event: str, arg: object) -> _TraceFunction | None:
        name = _dotted_name(frame)
        if name.startswith(self._forbidden):
            self._reason = f"calls {_entry_point(frame)}, which does the work that this exercise asks of you."
            self.raise_if_stopped()
        if name.partition(".")[0] in _UNTRACED:
            return None
        if self._outermost is None:
            self._entered, self._outermost = time.monotonic(), frame
        frame.f_trace_opcodes = _JUMP_TO_ITSELF in frame.f_code.co_code
        return self._on_event

    def _on_event(self, frame: FrameType, event: str, arg: object) -> _TraceFunction:
        now = time.monotonic()
        if event == "return" and frame is self._outermost:
            self._outermost = None
            self._spent += max(now - self._entered - _FREE_PER_CALL, 0)
        elif now > self._next_check and event in ("line", "opcode"):
            self._check_time()
            self.raise_if_stopped()
        return self._on_event

    def _check_time(self) -> None:
        """Note a reason to stop if a limit has passed. The delays of a busy server do not count."""
        if self._reason:
            return
        now = time.monotonic()
        self._next_check = now + _CHECK_INTERVAL
        queued = queued_seconds() - self._queued_before
        spent = self._spent + (now - self._entered if self._outermost else 0)
        if spent - queued > SECONDS:
            self._reason = TIMED_OUT
        elif now - self._started - queued > SECONDS_WITH_CHECKER:
            self._reason = f"could not be checked within {SECONDS_WITH_CHECKER} seconds. Try a simpler one."
        if self._reason:
            self._next_check = now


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
