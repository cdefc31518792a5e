"""Place the single run of Figures 5 and 6 among many runs of the same experiment."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from .. import problems
from ..archive import Archive
from ..geometry.measures import components_reached
from ._runs import SHORT_RUN, nine_segments, run

# A hundred runs put the standard error of a share at 0.05 or less, in about a second. They are the
# same for every figure, so that the figures of two seeds can be compared.
PEERS = range(100)

Measure = Callable[[Archive], int]


class Rank(NamedTuple):
    """A count in one run, its median over the peers, and how many of them count fewer and more."""

    value: int
    median: float
    fewer: int
    more: int


def reached(archive: Archive) -> int:
    """Count the components of the Pareto set that are the nearest one to some member."""
    return components_reached(archive.X, nine_segments())


def rank(measure: Measure, role: str, archive: Archive) -> Rank:
    """Compare an archive with those that the same archiver gives for the seeds of `PEERS`."""
    value = measure(archive)
    others = np.array([measure(peer[role]) for peer in _peer_runs()])
    fewer, more = int((others < value).sum()), int((others > value).sum())
    return Rank(value, float(np.median(others)), fewer, more)


@cache
def _peer_runs() -> list[dict[str, Archive]]:
    problem = problems.sym_part()
    return [run(problem, SHORT_RUN, seed) for seed in PEERS]
