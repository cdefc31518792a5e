"""Fill an archive from another library's optimiser."""

import sys
import traceback
from collections.abc import Callable
from functools import partial
from typing import Self

import numpy as np

from ._old_pickles import resolve_old_names, upgrade_evaluator_callback
from ._pickling import State, with_version, without_version
from ._utils.aliases import UserInput
from ._utils.validation import warn
from .archive import Archive

__getattr__ = resolve_old_names(__name__)

_OWN_REFERENCES = 2  # to an archive that only its callback holds: that one, and the argument of getrefcount


def pymoo_callback(archive: Archive) -> Callable[[object], None]:
    """Make a callback for pymoo, which offers an archive every feasible point that a run evaluates.

    Parameters
    ----------
    archive
        The archive to fill. Its members will be rows of numbers, or dicts for mixed variables.

    Returns
    -------
    callable
        The `callback=` for pymoo's `minimize`, or for an algorithm's `setup` before `ask` and `tell`. A
        checkpoint holds a copy of the archive: pickle `(archive, algorithm)` to get both back.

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
    """A callback for a pymoo algorithm, which at its first call attaches itself to its evaluator and `tell`.

    The algorithm's own callback does not see every point: MOEA/D shows it only the last of a generation.
    A point may so be offered more than once, which leaves an archive as it is.
    """

    _is_used = False  # whether it has been called, or stored for later
    _is_resuming = False  # whether it has been unpickled, and not called since

    def __init__(self, archive: Archive) -> None:
        self._archive = archive

    def __deepcopy__(self, _: object) -> Self:
        # pymoo copies an algorithm with all that it holds, and would fill a copy of the archive.
        return self

    def __reduce__(self) -> tuple[object, ...]:
        self._is_used = True
        return pymoo_callback, (self._archive,), with_version({"_archive": self._archive})

    def __setstate__(self, state: State) -> None:
        vars(self).update(without_version(state))
        self._is_used = self._is_resuming = True

    def __del__(self) -> None:
        if self._is_used or sys.is_finalizing():
            return
        # Unpickling an archive that holds its own callback makes a spare one, which is discarded at once.
        if not any(isinstance(value, type(self)) for value in vars(self._archive).values()):
            warn(
                "a pymoo_callback was never called, so none of a run's points reached its archive. minimize "
                "ignores callback= for an algorithm that is set up or resumed; set algorithm.callback instead"
            )

    def __call__(self, algorithm: UserInput) -> None:
        self._is_used = True
        if self._is_resuming:
            self._is_resuming = False
            self._resume(algorithm)
        algorithm.evaluator.callback = upgrade_evaluator_callback(algorithm.evaluator.callback)
        if self._archive not in _attached_archives(algorithm.evaluator.callback):
            self._attach(algorithm)
        if self._archive not in _attached_archives(algorithm.tell):
            algorithm.tell = partial(self.tell, previous=algorithm.tell)
        self.offer(algorithm.off)

    def offer(self, population: UserInput, previous: Callable[[object], None] | None = None) -> None:
        """Offer the archive a population's feasible points. Pickles refer to this method by name."""
        if previous:
            previous(population)
        feasible = [point for point in _individuals(population) if point.CV[0] <= 0]
        X = [point.X for point in feasible]
        are_floats = all(isinstance(x, np.ndarray) and x.dtype.kind == "f" for x in X)
        self._archive.update(np.array(X) if are_floats else X, np.array([point.F for point in feasible]))

    def tell(self, infills: object = None, *, previous: Callable[..., object], **options: object) -> object:
        """Offer points that were evaluated outside pymoo, and pass them on. Pickles refer to this by name."""
        self.offer(infills)
        return previous(infills, **options)

    def _attach(self, algorithm: UserInput) -> None:
        """Listen to the evaluator, offer the points that the algorithm holds, and warn of those now gone."""
        evaluator = algorithm.evaluator
        # An archive with members, beside the copy of it that a checkpoint holds, has had the earlier points.
        is_continued = bool(_attached_archives(evaluator.callback)) and len(self._archive) > 0
        evaluator.callback = partial(self.offer, previous=evaluator.callback)
        held = {id(point): point for point in _individuals(algorithm.off) + _individuals(algorithm.pop)}
        self.offer(list(held.values()))
        if is_continued:
            return
        generation = max((point.get("n_gen") or 1 for point in held.values()), default=1)
        if (n_missed := evaluator.n_eval - len(held)) > 0:
            warn(f"the archive lacks {n_missed} points that pymoo evaluated before its first callback")
        elif not evaluator.n_eval and generation > 1:  # pymoo does not count evaluations made outside it
            warn(f"the archive lacks what pymoo discarded in the {generation - 1} generations before this")

    def _resume(self, algorithm: UserInput) -> None:
        """See that a run from a checkpoint fills an archive which the user can reach, or else warn."""
        given = _callback_given_to_minimize()
        if isinstance(given, _ArchiveCallback) and given is not self:
            given(algorithm)
        elif sys.getrefcount(self._archive) <= _OWN_REFERENCES:
            warn(
                "this run fills the copy of the archive in its checkpoint, so yours lacks every point from "
                f"generation {algorithm.n_gen} on. Pickle (archive, algorithm) together, or set "
                "algorithm.callback = pymoo_callback(archive) after loading"
            )


def _individuals(population: UserInput) -> list[UserInput]:
    """List the evaluated points of a population, of a single individual, or of None."""
    points = population if isinstance(population, list | np.ndarray) else [population]
    return [point for point in points if point is not None and np.size(point.F)]


def _attached_archives(link: object) -> list[Archive]:
    """Return the archives along a chain of hooks, in which each calls the previous one."""
    archives = []
    while isinstance(link, partial):
        if isinstance(owner := getattr(link.func, "__self__", None), _ArchiveCallback):
            archives.append(owner._archive)
        link = link.keywords.get("previous")
    return archives


def _callback_given_to_minimize() -> object:
    """Return the `callback=` of the running `minimize`, which ignores it when it resumes an algorithm."""
    for frame, _ in traceback.walk_stack(sys._getframe()):
        if frame.f_globals.get("__name__") == "pymoo.optimize":
            return frame.f_locals.get("kwargs", {}).get("callback")
    return None
