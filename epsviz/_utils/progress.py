"""A progress bar that counts the evaluations of a user's functions during a long computation."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from typing import NoReturn

from tqdm import tqdm

DELAY = 3  # seconds before a progress bar appears, so that quick calls show none
_counter: "ContextVar[tqdm[NoReturn] | None]" = ContextVar("counter", default=None)


@contextlib.contextmanager
def progress_bar(task: str) -> Iterator[None]:
    """Count the evaluations of the user's functions within a block, unless an outer block does."""
    if _counter.get() is not None:
        yield
        return
    with tqdm(desc=task, unit=" evaluations", unit_scale=True, delay=DELAY, leave=False, miniters=1) as bar:
        token = _counter.set(bar)
        try:
            yield
        finally:
            _counter.reset(token)


def count(evaluations: int) -> None:
    """Add evaluations to the active progress bar, if there is one."""
    if (counter := _counter.get()) is not None:
        counter.update(evaluations)
