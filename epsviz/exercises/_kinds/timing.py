"""A clock and a repeating alarm, for the time limits on a learner's code."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

_AT_ONCE = 1e-6  # seconds: the least delay of a timer, since 0 would switch it off


def queued_seconds() -> float:
    """Return how long this thread has waited for a free processor. Only Linux tells, so elsewhere it is 0."""
    try:
        with open("/proc/thread-self/schedstat", "rb") as statistics:
            return int(statistics.read().split()[1]) / 1e9  # from nanoseconds
    except (OSError, IndexError, ValueError):
        return 0


def clock() -> float:
    """Return a time in seconds that counts computing and sleeping, but not the delays of a busy server."""
    return time.monotonic() - queued_seconds()


@contextmanager
def alarm(handler: Callable[[int, FrameType | None], None], delay: float, interval: float) -> Iterator[None]:
    """Call a signal handler after `delay` and then at each `interval`, even while the block sleeps.

    A timer that was running goes on afterwards. Nothing happens on Windows or outside the main thread, which
    have no alarm signal, nor if the present handler was set from C, and so could not be restored.
    """
    has_alarm = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if not has_alarm or signal.getsignal(signal.SIGALRM) is None:
        yield
        return
    started = time.monotonic()
    previous_delay, previous_interval = signal.setitimer(signal.ITIMER_REAL, delay, interval)
    previous_handler = signal.signal(signal.SIGALRM, handler)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous_handler)
        if previous_delay:
            remaining = previous_delay - (time.monotonic() - started)
            signal.setitimer(signal.ITIMER_REAL, max(remaining, _AT_ONCE), previous_interval)
