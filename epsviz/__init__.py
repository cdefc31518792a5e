"""The nearly optimal solutions of a multi-objective problem.

After O. Schütze, C. A. Coello Coello and E.-G. Talbi, "Computing the Set of Approximate Solutions of
an MOP with Stochastic Search Algorithms", INRIA research report, 2007. Numbers of definitions,
lemmas and equations are the paper's.
"""

from typing import TYPE_CHECKING, Any

from . import generators, geometry, problems
from .archive import Archive
from .descent import ascent_direction
from .distances import hausdorff, semi_distance
from .dominance import (
    dominates,
    eps_dominates,
    is_approximate,
    is_classical_approximate,
    is_pareto,
    is_weak_approximate,
    is_weak_pareto,
    minus_eps_dominates,
    needed_tolerance,
)
from .geometry import approximate_set
from .optimisers import pymoo_callback
from .problem import Problem
from .search import search
from .thinned import ThinnedArchive

if TYPE_CHECKING:
    from .explorers import Explorer

__version__ = "0.1.0"


def explore(
    subject: Any,
    eps: Any = None,
    *,
    objectives: Any = None,
    maximize: Any = False,
    n: int | None = None,
    seed: int = 0,
    missing: str = "error",
) -> "Explorer":
    """Make a live explorer for a `Problem`, or for a table of results.

    Parameters
    ----------
    subject
        A `Problem`, an `Archive`, or any table that `is_approximate` takes.
    eps
        The tolerance to start from. By default about a tenth of the front's extent, or less if that
        would keep most of a table.
    objectives, maximize, missing
        For a table, as for `is_approximate`.
    n, seed
        For a problem of three or more variables, the search to run: 20,000 points by default.

    Returns
    -------
    Explorer
        For a table or a search, its `selected` holds the nearly optimal rows at the present ε, `classical`
        those of the classical set, and `needed` each row's `needed_tolerance` in multiples of that ε.
    """
    from .explorers._user.explore import explore  # here, so that `import epsviz` loads no widgets

    return explore(subject, eps, objectives, maximize, n, seed, missing)


__all__ = [
    "Archive",
    "Problem",
    "ThinnedArchive",
    "approximate_set",
    "ascent_direction",
    "dominates",
    "eps_dominates",
    "explore",
    "generators",
    "geometry",
    "hausdorff",
    "is_approximate",
    "is_classical_approximate",
    "is_pareto",
    "is_weak_approximate",
    "is_weak_pareto",
    "minus_eps_dominates",
    "needed_tolerance",
    "problems",
    "pymoo_callback",
    "search",
    "semi_distance",
]
