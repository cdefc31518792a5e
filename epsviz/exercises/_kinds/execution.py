"""Run a learner's code without letting it flood the page, run for ever, or call what it was asked to write.

A trace function sees each call, and each line of the learner's own code. Unlike an alarm signal, it works
on every system and thread. It is a tutor's guard against slips, and no defence against an attacker.
"""

import dis
import io
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from types import FrameType
from typing import Any

_TRUSTED = "epsviz.", "numpy", "scipy", "shapely", "matplotlib", "contextlib", "importlib", "warnings"
_JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])  # `while True: pass`, which starts no new line
_MOST_PRINTED = 400  # characters: a few lines to debug by


class ExecutionStopped(BaseException):
    """The guard has ended a call, and the message says why. An `except Exception` does not catch it."""


class _Printout(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(_MOST_PRINTED - self.tell(), 0)])
        return len(text)


@contextmanager
def limited_execution(seconds: float, forbidden: Sequence[str] = ()) -> Iterator[io.StringIO]:
    """Yield what the code inside prints. `forbidden` holds the starts of dotted names it may not call."""
    deadline = time.process_time() + seconds  # not the clock: a busy server must not fail an answer
    banned = tuple(forbidden)
    offences: list[str] = []

    def stop(reason: str) -> None:
        offences.append(reason)
        raise ExecutionStopped(reason)

    def on_line(*_: Any) -> Any:
        if time.monotonic() > earliest and time.process_time() > deadline:
            stop(f"was still running after {seconds:g} seconds, and was stopped. Does a loop never end?")
        return on_line

    def on_call(frame: FrameType, *_: Any) -> Any:
        name = _name(frame)
        if name.startswith(banned):
            stop(f"calls {_entry(frame)}, which does the work that this exercise asks of you.")
        if name.startswith(_TRUSTED):
            return None
        frame.f_trace_opcodes = _JUMP_TO_ITSELF in frame.f_code.co_code
        return on_line

    earliest = time.monotonic() + seconds  # far cheaper to read than the processor's time
    printout, previous = _Printout(), sys.gettrace()
    with redirect_stdout(printout), redirect_stderr(printout), warnings.catch_warnings(action="ignore"):
        sys.settrace(on_call)
        try:
            yield printout
        finally:
            sys.settrace(previous)
    if offences:  # a bare `except:` has swallowed it
        raise ExecutionStopped(offences[0])


def _name(frame: FrameType) -> str:
    return f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"


def _entry(frame: FrameType) -> str:
    """Name the function by which the learner's code entered the library that this frame is in."""
    package = _name(frame).partition(".")[0]
    while (caller := frame.f_back) and _name(caller).startswith(f"{package}."):
        if _name(caller).startswith("epsviz.exercises"):
            break
        frame = caller
    return f"{package}'s {frame.f_code.co_qualname}"
