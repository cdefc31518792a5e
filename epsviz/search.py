"""Algorithm 1: generate points, offer them to the archive, and repeat."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from . import generators
from ._tables.sources import RawTable
from ._utils.aliases import FloatArray, ToleranceLike, UserInput
from ._utils.progress import new_bar
from ._utils.sizes import MAX_SNAPSHOTS
from ._utils.validation import as_count, as_table
from .archive import Archive, Snapshot
from .problem import Problem, as_problem

_CHUNK = 2**14  # rows that `sample` evaluates at once: one large call's temporaries would outweigh the result


def search(
    problem: Problem,
    eps: ToleranceLike | Archive,
    n: int = 10_000,
    seed: int | None = 0,
    *,
    generate: generators.Generate = generators.uniform,
    also: Sequence[Archive] = (),
    record: bool | Iterable[int] = False,
    progress: bool = True,
) -> Archive:
    """Draw n random points, and return an archive of the nearly optimal ones. This is Algorithm 1.

    Points stream through in batches, so memory follows the archive and not n. One seed gives one
    sequence of points: a longer run begins with the points of a shorter one.

    Parameters
    ----------
    problem
        The problem to sample.
    eps
        The tolerance, or an archive to fill. An archive of your own keeps what it has gathered even
        if the run fails or is interrupted.
    n
        How many points to draw, feasible or not.
    seed
        The seed of the random points. With None, each run differs.
    generate
        The Generate step: see `epsviz.generators`.
    also
        Further archives that are offered the same points, as in Section 4.
    record
        Counts of points after which each archive adds a snapshot to its `history`. True stands for
        1, 2, 5, 10, 20, 50, … and n.
    progress
        Whether a run of more than a few seconds shows a progress bar. None is shown in a redirected log,
        in a notebook that a program runs, or if the environment has ``TQDM_DISABLE=1``.

    Returns
    -------
    Archive
        The points drawn that no point drawn −ε-dominates, in `X`, with their values in `F`.

    Raises
    ------
    ValueError
        If no point drawn is feasible, or `generate` runs out of points.

    Examples
    --------
    >>> from epsviz.problems import two_parabolas
    >>> front = Archive(eps=0)
    >>> archive = search(two_parabolas(), eps=1, also=[front])
    >>> print(np.abs(archive.X).max().round(1), np.abs(front.X).max().round(1))
    2.0 1.0
    """
    problem, n = as_problem(problem), as_count(n, "n")
    rng = np.random.default_rng(None if seed is None else as_count(seed, "seed", least=0))
    archive = eps if isinstance(eps, Archive) else Archive(eps)
    if not isinstance(also, Sequence) or not all(isinstance(other, Archive) for other in also):
        raise TypeError(f"also is {also!r}; give a list of archives, such as [Archive(0)]")
    if not callable(generate):
        raise TypeError(f"generate is {generate!r}; give generators.uniform, .sobol or .mutation(...)")
    archives, checkpoints = [archive, *also], _snapshot_counts(record, n)

    with new_bar("Searching", "points", n, show=progress) as bar:
        for drawn, X in _batches(generate(problem, archive, rng), n, checkpoints):
            bar.update(len(X))
            feasible = problem.is_feasible(X)
            X = X if feasible.all() else X[feasible]
            F = problem.evaluate(X)
            names = problem.objective_names if len(X) else None
            table: UserInput = RawTable(F, list(F.T), list(names), len(F)) if names else F
            for target in archives:
                target.update(X, table)
                if drawn in checkpoints:
                    target.history.append(Snapshot(drawn, target.X, target.F))
    if not len(archive):
        raise ValueError(
            f"no feasible point among the {n} drawn; a point is feasible where every constraint is ≤ 0, "
            "so check their signs, narrow the bounds or raise n"
        )
    return archive


def sample(problem: Problem, n: int, seed: int) -> tuple[FloatArray, FloatArray]:
    """Return X and F for all the feasible points that `search` draws with uniform sampling."""
    populations = generators.uniform(problem, Archive(0), np.random.default_rng(seed))
    X, count = np.empty((n, problem.n_var)), 0
    for _, batch in _batches(populations, n, set()):
        feasible = batch[problem.is_feasible(batch)]
        X[count : count + len(feasible)], count = feasible, count + len(feasible)
    X = X[:count]
    return X, np.vstack([problem.evaluate(piece) for piece in np.array_split(X, count // _CHUNK + 1)])


def _snapshot_counts(record: bool | Iterable[int], n: int) -> set[int]:
    """Read `record`: return the numbers of points after which to take a snapshot."""
    if isinstance(record, bool):
        round_counts = {digit * 10**power for power in range(len(str(n))) for digit in (1, 2, 5)}
        return {count for count in round_counts | {n} if record and count <= n}
    if not isinstance(record, Iterable):
        raise TypeError(f"record is {record!r}; give True or a list of counts, such as [100, 1000]")
    counts = list(islice(record, MAX_SNAPSHOTS + 1))
    if len(counts) > MAX_SNAPSHOTS:
        raise ValueError(f"record has too many counts, and the limit is {MAX_SNAPSHOTS:,}; take longer steps")
    checkpoints = {as_count(count, "a count in record") for count in counts}
    if max(checkpoints, default=0) > n:
        raise ValueError(f"record asks for a snapshot after {max(checkpoints)} points but n is {n}; raise n")
    return checkpoints


def _batches(
    populations: Iterator[FloatArray], n: int, checkpoints: set[int]
) -> Iterator[tuple[int, FloatArray]]:
    """Cut the populations at each checkpoint and at n. Yield each piece with the count drawn so far."""
    if not isinstance(populations, Iterator):
        raise TypeError("generate must yield its populations one after another, not return them")
    drawn, X = 0, np.empty((0, 0))
    for stop in sorted(checkpoints | {n}):
        while drawn < stop:
            if not len(X):
                X = as_table(next(populations, []), "the generated population")
            if not len(X):
                raise ValueError(f"generate ran out of points after {drawn} of {n}; let it go on, or lower n")
            batch, X = X[: stop - drawn], X[stop - drawn :]
            drawn += len(batch)
            yield drawn, batch
