"""The runs of Section 4, which the figures draw and the report measures."""

from functools import cache

from .. import geometry, problems
from ..archive import Archive
from ..geometry.sets import in_plane
from ..problem import Problem
from ..search import search

PAPER_EPS = {"Tanaka": (0.1, 0.1), "nine components": (0.1, 0.1), "production": (0.1, 0.001)}
SHORT_RUN, LONG_RUN = 10_000, 100_000  # the paper's two N for Examples 1 and 2
PRODUCTION_RUN = 1_000_000  # its N for Example 3
NAMES = {"pareto": "nondominated archive", "set": "ε-archive"}


def run(problem: Problem, n: int, seed: int) -> dict[str, Archive]:
    """Feed both archivers the same points, and return them by the role in which they are drawn."""
    front = Archive(0)
    return {
        "pareto": front,
        "set": search(problem, PAPER_EPS[problem.name], n, seed, also=[front], progress=False),
    }


@cache
def nine_segments() -> geometry.Region:
    """Give the Pareto set of Example 2."""
    return in_plane(geometry.pareto_set(problems.sym_part()))
