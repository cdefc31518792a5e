"""The package's progress bars, which show only where a person is watching."""

import contextlib
import os
import sys
from collections.abc import Collection, Iterator
from contextvars import ContextVar
from typing import NoReturn, TypeVar

from tqdm import tqdm

from .kernel import current_request

_Item = TypeVar("_Item")

DELAY = 3  # seconds before a progress bar appears, so that quick calls show none
_THOUSAND = 1000  # from here on counts are abbreviated, as in 10.0k; below, 8 would read 8.00
_OFF = "", "0", "false", "no", "off"  # the values of TQDM_DISABLE that leave the bars on
_counter: "ContextVar[tqdm[NoReturn] | None]" = ContextVar("counter", default=None)


def new_bar(task: str, unit: str, total: int | None = None, show: bool = True) -> "tqdm[NoReturn]":
    """Return a bar to use in a `with` block. It appears after `DELAY`, and is erased at the end."""
    return tqdm(
        desc=task,
        total=total,
        unit=f" {unit}",
        unit_scale=total is None or total >= _THOUSAND,
        delay=DELAY,
        leave=False,
        miniters=1,
        disable=not (show and _bars_are_wanted()),
    )


def track(items: Collection[_Item], task: str, unit: str, show: bool = True) -> Iterator[_Item]:
    """Yield the items, and count on a bar those that have been dealt with."""
    with new_bar(task, unit, len(items), show) as bar:
        for item in items:
            yield item
            bar.update()


@contextlib.contextmanager
def progress_bar(task: str) -> Iterator[None]:
    """Count the evaluations of the user's functions within a block, unless an outer block does."""
    if _counter.get() is not None:
        yield
        return
    with new_bar(task, "evaluations") as bar:
        token = _counter.set(bar)
        try:
            yield
        finally:
            _counter.reset(token)


def count(evaluations: int) -> None:
    """Add evaluations to the active progress bar, if there is one."""
    if (counter := _counter.get()) is not None:
        counter.update(evaluations)


def _bars_are_wanted() -> bool:
    """Tell whether stderr is a terminal or an interactive notebook, and TQDM_DISABLE is not set."""
    if os.environ.get("TQDM_DISABLE", "").strip().lower() not in _OFF:
        return False
    streams = sys.modules.get("ipykernel.iostream")  # loaded in every kernel, and slow to import elsewhere
    if streams and isinstance(sys.stderr, streams.OutStream):
        # nbval, nbconvert and papermill have nobody to answer `input`, and say so in each request.
        return bool(current_request().get("content", {}).get("allow_stdin", True))
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # there is no stderr, or it is closed or replaced by a logger
        return False
