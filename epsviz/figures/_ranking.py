"""Rank the single run of Figures 5 and 6 among runs with other seeds, to show how typical it is."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from .. import problems
from ..archive import Archive
from ..geometry.measures import components_reached
from ._runs import SHORT_RUN, run_archivers, sym_part_pareto_set

# A hundred runs take about a second, and put the standard error of a proportion at 0.05 or less. They do
# not depend on the figure's seed, so that the figures of two seeds can be compared.
REFERENCE_SEEDS = range(100)


class Rank(NamedTuple):
    """A count in one run, its median in the reference runs, and how many of those count fewer and more."""

    value: int
    median: float
    fewer: int
    more: int


def count_components_reached(archive: Archive) -> int:
    """Count the components of Example 2's Pareto set that are the nearest one to some member."""
    return components_reached(archive.X, sym_part_pareto_set())


def rank(statistic: Callable[[Archive], int], role: str, archive: Archive) -> Rank:
    """Rank an archive by `statistic` among the archives of the same role in the reference runs."""
    value = statistic(archive)
    reference = np.array([statistic(archives[role]) for archives in _reference_runs()])
    fewer, more = int((reference < value).sum()), int((reference > value).sum())
    return Rank(value, float(np.median(reference)), fewer, more)


@cache
def _reference_runs() -> list[dict[str, Archive]]:
    problem = problems.sym_part()
    return [run_archivers(problem, SHORT_RUN, seed) for seed in REFERENCE_SEEDS]
