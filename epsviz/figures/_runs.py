"""The runs of the paper's Section 4, which the figures draw and the report measures."""

from functools import cache

from .. import geometry, problems
from ..archive import Archive
from ..geometry.sets import as_region
from ..problem import Problem
from ..search import search

PAPER_EPS = {"Tanaka": (0.1, 0.1), "nine components": (0.1, 0.1), "production": (0.1, 0.001)}
SHORT_RUN, LONG_RUN = 10_000, 100_000  # the paper's two sample sizes N for Examples 1 and 2
PRODUCTION_RUN = 1_000_000  # its N for Example 3
ARCHIVE_NAMES = {"pareto": "nondominated archive", "set": "ε-archive"}  # by role, as in `plots.style`


def run_archivers(problem: Problem, n: int, seed: int) -> dict[str, Archive]:
    """Feed the same n random points to both archivers, and return the archives keyed as `ARCHIVE_NAMES`."""
    nondominated = Archive(0)
    approximate = search(problem, PAPER_EPS[problem.name], n, seed, also=[nondominated], progress=False)
    return {"pareto": nondominated, "set": approximate}


@cache
def sym_part_pareto_set() -> geometry.Region:
    """Return the Pareto set of Example 2, which consists of nine line segments."""
    return as_region(geometry.pareto_set(problems.sym_part()))
