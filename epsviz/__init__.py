"""The nearly optimal solutions of a multi-objective problem.

After O. Schütze, C. A. Coello Coello and E.-G. Talbi, "Computing the Set of Approximate Solutions of
an MOP with Stochastic Search Algorithms", INRIA research report, 2007. Numbers of definitions,
lemmas and equations are the paper's.
"""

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
)
from .geometry import approximate_set
from .problem import Problem
from .search import search
from .thinned import ThinnedArchive

__all__ = [
    "Archive",
    "Problem",
    "ThinnedArchive",
    "approximate_set",
    "ascent_direction",
    "dominates",
    "eps_dominates",
    "generators",
    "geometry",
    "hausdorff",
    "is_approximate",
    "is_classical_approximate",
    "is_pareto",
    "is_weak_approximate",
    "is_weak_pareto",
    "minus_eps_dominates",
    "problems",
    "search",
    "semi_distance",
]
