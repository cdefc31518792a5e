"""A counter of evaluations, which shows itself when work takes long."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Any

from tqdm import tqdm

DELAY = 3  # seconds of work that need no sign
_counter: ContextVar[Any] = ContextVar("counter", default=None)


@contextlib.contextmanager
def shown(task: str) -> Iterator[None]:
    """Count the evaluations of the user's functions within a block, unless an outer block does."""
    if _counter.get() is not None:
        yield
        return
    with tqdm(
        desc=task, unit=" evaluations", unit_scale=True, delay=DELAY, leave=False, miniters=1
    ) as counter:
        token = _counter.set(counter)
        try:
            yield
        finally:
            _counter.reset(token)


def count(evaluations: int) -> None:
    """Note some evaluations."""
    if (counter := _counter.get()) is not None:
        counter.update(evaluations)
