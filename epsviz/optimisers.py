"""Feed an archive from another library's optimiser."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np

from ._utils.validation import warn
from .archive import Archive


def pymoo_callback(archive: Archive) -> Callable[[Any], None]:
    """Make a `callback=` for pymoo's `minimize`, which offers the archive every feasible point evaluated.

    The members are rows of numbers, or dicts for mixed variables.
    """
    if not isinstance(archive, Archive):
        raise TypeError(f"archive is {archive!r}; give an epsviz.Archive, such as Archive(eps=0.1)")
    return _Feeder(archive)


class _Feeder:
    """After one generation it listens to the evaluator, since MOEA/D shows a callback only its last point."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive

    def __deepcopy__(self, _: Any) -> Self:
        """pymoo copies an algorithm with all that it holds, and would fill a copy of the archive."""
        return self

    def __call__(self, algorithm: Any) -> None:
        evaluator = algorithm.evaluator
        if not isinstance(evaluator.callback, _Listeners):
            evaluator.callback = _Listeners(filter(None, [evaluator.callback]))
        if any(getattr(listener, "__self__", None) is self for listener in evaluator.callback):
            return
        evaluator.callback.append(self.offer)
        shown = list({id(point): point for point in (*np.atleast_1d(algorithm.off), *algorithm.pop)}.values())
        self.offer(shown)
        if (hidden := evaluator.n_eval - len(shown)) > 0:
            warn(f"the archive lacks {hidden} points that pymoo evaluated before its first callback")

    def offer(self, population: Any) -> None:
        feasible = [point for point in population if point.CV[0] <= 0]
        X = [point.X for point in feasible]
        are_floats = all(isinstance(x, np.ndarray) and x.dtype.kind == "f" for x in X)
        self._archive.update(np.array(X) if are_floats else X, np.array([point.F for point in feasible]))


class _Listeners(list[Callable[[Any], None]]):
    def __call__(self, population: Any) -> None:
        for listener in self:
            listener(population)
