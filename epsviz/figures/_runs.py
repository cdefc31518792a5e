"""The runs of the paper's Section 4, which the figures draw and the report measures.

The single run of Figures 5 and 6 is ranked among runs with other seeds, to show how typical it is.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from .. import geometry, problems
from ..archive import Archive
from ..geometry.measures import components_reached
from ..geometry.sets import as_region
from ..problem import Problem
from ..search import search

PAPER_EPS = {"Tanaka": (0.1, 0.1), "nine components": (0.1, 0.1), "production": (0.1, 0.001)}
SYM_PART = problems.sym_part()  # one object for Figures 5 to 7, since a problem caches its Pareto set
SHORT_RUN, LONG_RUN = 10_000, 100_000  # the paper's two sample sizes N for Examples 1 and 2
PRODUCTION_RUN = 1_000_000  # its N for Example 3
ARCHIVE_NAMES = {"pareto": "nondominated archive", "set": "ε-archive"}  # by role, as in `plots.style`

# A hundred runs take about a second, and put the standard error of a proportion at 0.05 or less. They do
# not depend on the figure's seed, so that the figures of two seeds can be compared.
REFERENCE_SEEDS = range(100)


def run_archivers(problem: Problem, n: int, seed: int) -> dict[str, Archive]:
    """Feed the same n random points to both archivers, and return the archives keyed as `ARCHIVE_NAMES`."""
    nondominated = Archive(0)
    approximate = search(problem, PAPER_EPS[problem.name], n, seed, also=[nondominated], progress=False)
    return {"pareto": nondominated, "set": approximate}


@cache
def sym_part_pareto_set() -> geometry.Region:
    """Return the Pareto set of Example 2, which consists of nine line segments."""
    return as_region(geometry.pareto_set(SYM_PART))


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
    problem = SYM_PART
    return [run_archivers(problem, SHORT_RUN, seed) for seed in REFERENCE_SEEDS]
