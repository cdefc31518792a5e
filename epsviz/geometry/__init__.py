"""The sets themselves, for problems of one or two variables: intervals, regions and their components.

For maintainers, a call of `approximate_set` in `sets` takes this path:

1. `sets._solve` calls `_adaptive.cache.get_cache`, which validates the arguments and finds the
   `SolutionCache` kept on the problem. The first call builds it, with a solver on a uniform grid:
   `_solver1d.solver.Solver1D` or `_solver2d.solver.Solver2D`. Each package's docstring lists its steps.
2. `_solve` then calls `SolutionCache.solve_or_warn`, unless a draft of two variables is wanted. Through it,
   `_adaptive.refinement.AdaptiveSolver.solve` calls the solver's `compute_set` and `diagnose`, and moves to a
   solver on a finer grid until the set passes its checks. If a check still fails, `solve_or_warn` issues
   an `UnsureWarning`.
3. The last solver's `compute_set` returns the `IntervalSet` or the `Region`.

`_base` holds what both solvers use: grid maps, root finders, tolerances and diagnostics.
"""

from ._base.diagnostics import UnsureWarning
from .assumptions import Assumptions, assumptions
from .barcode import Bar, Barcode, barcode
from .images import image
from .intervals import Interval, IntervalSet
from .measures import Distances, distances
from .regions import Region
from .sets import Formulas, SetB, approximate_set, classical_set, formula_sets, pareto_set, set_b, verdict
from .verdicts import Standing, Verdict

__all__ = [
    "Assumptions",
    "Bar",
    "Barcode",
    "Distances",
    "Formulas",
    "Interval",
    "IntervalSet",
    "Region",
    "SetB",
    "Standing",
    "UnsureWarning",
    "Verdict",
    "approximate_set",
    "assumptions",
    "barcode",
    "classical_set",
    "distances",
    "formula_sets",
    "image",
    "pareto_set",
    "set_b",
    "verdict",
]
