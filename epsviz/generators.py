"""Ways to do the Generate step of Algorithm 1.

A generator is a function `(problem, archive, rng)` that yields one population after another, each an
array with a point in every row. It may look at the archive between populations.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from ._utils.aliases import FloatArray
from ._utils.sizes import MAX_NUMBERS, check_size
from ._utils.validation import as_count, as_eps, as_numbers
from .archive import Archive
from .problem import Problem

__all__ = ["mutation", "sobol", "uniform"]

Generate = Callable[[Problem, Archive, np.random.Generator], Iterator[FloatArray]]
"""The type of a generator."""

_FIRST_POPULATION = 1024  # small enough for a short search, and a power of two, as Sobol points need
_CACHED_NUMBERS = 2**16  # a population stops doubling beyond this many floats, to stay in the cache


def uniform(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
    """Draw independent points, uniformly in the box, as Section 4 does.

    Parameters
    ----------
    problem
        The problem whose box is sampled.
    archive
        Not used.
    rng
        The source of randomness.

    Yields
    ------
    numpy.ndarray
        One population after another, without end, with a point in each row.
    """
    for size in _population_sizes(problem):
        yield _scale_to_bounds(rng.random((size, problem.n_var)), problem)


def sobol(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
    """Draw a scrambled Sobol sequence, which fills the box more evenly than independent points do.

    Parameters
    ----------
    problem
        The problem whose box is sampled.
    archive
        Not used.
    rng
        The source of randomness.

    Yields
    ------
    numpy.ndarray
        One population after another, without end, with a point in each row.
    """
    from scipy.stats import qmc  # slow to import, and rarely needed

    sequence = qmc.Sobol(problem.n_var, rng=rng)
    for size in _population_sizes(problem):
        yield _scale_to_bounds(sequence.random(size), problem)


def mutation(start: ArrayLike | None = None, step: ArrayLike = 0.02, size: int = 50) -> Generate:
    """Make a local search: each new point is a random member of the archive, moved a little.

    No move is longer than `step` (a fraction of each variable's range), so this generator does not
    meet condition (14) and can stay in one component for ever.

    Parameters
    ----------
    start
        A feasible first point. Without one, points are drawn uniformly until one is feasible.
    step
        The longest move, as a fraction of the range: one for all variables, or one for each.
    size
        The number of points in a population. Times the number of variables, it may be at most 10⁷.

    Returns
    -------
    callable
        A generator for `search(..., generate=...)`.
    """
    size = as_count(size, "size")
    check_size(size, MAX_NUMBERS, "size is {}", "give a smaller population")
    if not as_eps(step, name="step").any():
        raise ValueError("step is 0, so no point would move; give a fraction of the range, such as 0.02")

    def generate(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
        subject = f"size is {{}} for {problem.n_var:,} variables"
        check_size(size, MAX_NUMBERS // problem.n_var, subject, "give a smaller population")
        max_move = as_eps(step, problem.n_var, "step") * np.ptp(problem.bounds, axis=1)
        if start is not None:
            point = as_numbers(start, "start").reshape(1, -1)
            if point.size != problem.n_var or not problem.is_feasible(point)[0]:
                raise ValueError(f"start is {point[0].tolist()}; give one feasible point of {problem}")
            yield point
        while not len(archive):
            yield _scale_to_bounds(rng.random((size, problem.n_var)), problem)
        while True:
            parents = archive.X[rng.integers(len(archive), size=size)]
            yield parents + rng.uniform(-max_move, max_move, parents.shape)

    return generate


def _population_sizes(problem: Problem) -> Iterator[int]:
    """Yield powers of two that grow until a population just fits the processor's cache."""
    size = _FIRST_POPULATION
    while True:
        yield size
        if size * max(problem.n_var, 4) <= _CACHED_NUMBERS:
            size *= 2


def _scale_to_bounds(unit: FloatArray, problem: Problem) -> FloatArray:
    """Map points of the unit cube into the problem's box."""
    columns = unit.T.copy()  # all that follows works on columns, and is quicker if they are contiguous
    columns *= np.ptp(problem.bounds, axis=1, keepdims=True)
    columns += problem.bounds[:, :1]
    return columns.T
