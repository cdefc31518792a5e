"""Feed an archive from another library's optimiser."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .archive import Archive


def pymoo_callback(archive: Archive) -> Callable[[Any], None]:
    """Make a `callback=` for pymoo's `minimize`, which offers the archive every feasible point evaluated.

    The members are rows of numbers, or dicts for mixed variables.
    """
    if not isinstance(archive, Archive):
        raise TypeError(f"archive is {archive!r}; give an epsviz.Archive, such as Archive(eps=0.1)")

    def offer(population: Any) -> None:
        feasible = [point for point in population if point.CV[0] <= 0]
        X = [point.X for point in feasible]
        are_floats = all(isinstance(x, np.ndarray) and x.dtype.kind == "f" for x in X)
        archive.update(np.array(X) if are_floats else X, np.array([point.F for point in feasible]))

    # A function, since pymoo copies objects along with an algorithm, and would fill a copy of the archive.
    def callback(algorithm: Any) -> None:
        """After the first generation, listen to the evaluator: MOEA/D shows only its last point here."""
        earlier = algorithm.evaluator.callback
        if callback in getattr(earlier, "serves", ()):
            return

        def listen(population: Any) -> None:
            offer(population)
            if earlier:
                earlier(population)

        vars(listen)["serves"] = [callback, *getattr(earlier, "serves", ())]
        algorithm.evaluator.callback = listen
        for population in algorithm.off, algorithm.pop:
            offer(np.atleast_1d(population))

    return callback
