"""Fill an archive from another library's optimiser."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Self

import numpy as np

from ._old_pickles import resolve_old_names, upgrade_evaluator_callback
from ._pickling import State, with_version, without_version
from ._utils.aliases import UserInput
from ._utils.validation import warn
from .archive import Archive

__getattr__ = resolve_old_names(__name__)


def pymoo_callback(archive: Archive) -> Callable[[object], None]:
    """Make a callback for pymoo, which offers an archive every feasible point that a run evaluates.

    Parameters
    ----------
    archive
        The archive to fill. Its members will be rows of numbers, or dicts for mixed variables.

    Returns
    -------
    callable
        The `callback=` for pymoo's `minimize`. It can be pickled, with its archive, in a checkpoint.

    Examples
    --------
    >>> from pymoo.algorithms.moo.nsga2 import NSGA2
    >>> from pymoo.optimize import minimize
    >>> from pymoo.problems import get_problem
    >>> archive = Archive(eps=5)
    >>> result = minimize(get_problem("bnh"), NSGA2(), ("n_gen", 5), seed=0, callback=pymoo_callback(archive))
    >>> len(archive) > len(result.F)
    True
    """
    if not isinstance(archive, Archive):
        raise TypeError(f"archive is {archive!r}; give an epsviz.Archive, such as Archive(eps=0.1)")
    return _ArchiveCallback(archive)


class _ArchiveCallback:
    """A callback for a pymoo algorithm, which at its first call attaches itself to the algorithm's evaluator.

    The algorithm's own callback does not see every point: MOEA/D shows it only the last of a generation.
    """

    def __init__(self, archive: Archive) -> None:
        self._archive = archive

    def __deepcopy__(self, _: object) -> Self:
        # pymoo copies an algorithm with all that it holds, and would fill a copy of the archive.
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return pymoo_callback, (self._archive,), with_version(vars(self))

    def __setstate__(self, state: State) -> None:
        vars(self).update(without_version(state))

    def __call__(self, algorithm: UserInput) -> None:
        evaluator = algorithm.evaluator
        # An evaluator has one callback, so several form a chain in which each calls the previous one.
        link = evaluator.callback = upgrade_evaluator_callback(evaluator.callback)
        while isinstance(link, partial):
            if link.func == self.offer:
                return
            link = link.keywords.get("previous")
        evaluator.callback = partial(self.offer, previous=evaluator.callback)

        evaluated = {id(point): point for point in (*np.atleast_1d(algorithm.off), *algorithm.pop)}
        self.offer(evaluated.values())
        if (n_missed := evaluator.n_eval - len(evaluated)) > 0:
            warn(f"the archive lacks {n_missed} points that pymoo evaluated before its first callback")

    def offer(
        self, population: Iterable[UserInput], previous: Callable[[object], None] | None = None
    ) -> None:
        """Offer the archive a population's feasible points. Pickles refer to this method by name."""
        if previous:
            previous(population)
        feasible = [point for point in population if point.CV[0] <= 0]
        X = [point.X for point in feasible]
        are_floats = all(isinstance(x, np.ndarray) and x.dtype.kind == "f" for x in X)
        self._archive.update(np.array(X) if are_floats else X, np.array([point.F for point in feasible]))
