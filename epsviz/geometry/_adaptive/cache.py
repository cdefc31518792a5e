"""Cache a problem's solvers and its latest solutions, so that every further call on it is quick."""

import numpy as np

from ..._utils import progress
from ..._utils.aliases import FloatArray, ToleranceLike
from ..._utils.validation import as_count, as_eps
from ...problem import Problem, as_problem
from .._base.diagnostics import format_vector, warn_unsure
from .._base.preconditions import DEFAULT_RESOLUTION, require_no_noise, require_resolution_fits
from .._base.values import FORMULA_ROUNDING, finite_values
from .refinement import AdaptiveSolver, Solution

TIE_TOLERANCE = 1e-12
"""The default, relative to an objective's scale: some thousand times the rounding of a float."""

_CACHED_SOLUTIONS = 4  # a picture asks about ε, about 0, and about the tolerances that frame its view
_FINGERPRINT_SIZE = 1024  # random points whose feasibility stands for Q
_SPOT_CHECKS = 61  # nodes at which F is evaluated again: a prime, so that they line up with no row


class SolutionCache:
    """The solutions of one problem for the most recent ε, at one resolution and tolerance."""

    def __init__(self, problem: Problem, resolution: int, tolerance: float) -> None:
        require_no_noise(problem)
        self._adaptive = AdaptiveSolver(problem, resolution, tolerance)
        self._solutions: dict[bytes, Solution] = {}  # the least recently used comes first
        self.scale = self._adaptive.initial.scale

    def solve(self, eps: FloatArray) -> Solution:
        """Return the solution for an ε, with no warning if it fails a check."""
        solution = self._solutions.pop(eps.tobytes(), None)
        if solution is None:
            with progress.progress_bar("Refining the set"):
                solution = self._adaptive.solve(eps)
        self._solutions[eps.tobytes()] = solution
        if len(self._solutions) > (1 if self._adaptive.is_large else _CACHED_SOLUTIONS):
            del self._solutions[next(iter(self._solutions))]
        return solution

    def solve_or_warn(self, eps: FloatArray) -> Solution:
        """Return the solution for an ε, and issue an `UnsureWarning` if it fails a check."""
        solution = self.solve(eps)
        if solution.diagnostics:
            subject = f"the set for ε = {format_vector(eps)}"
            warn_unsure(subject, solution.diagnostics, solution.finer_resolution)
        return solution

    def draft(self, eps: FloatArray) -> Solution:
        """Return, unchecked, the solver that has been refined for this ε, or else the one used last."""
        if not self._solutions:
            self.solve(eps)
        latest = next(reversed(self._solutions.values()))
        return Solution(self._solutions.get(eps.tobytes(), latest).solver, 1, [])

    def is_stale(self) -> bool:
        """Return whether F has changed at some nodes, as when it reads a global variable of a notebook."""
        solver = self._adaptive.initial
        rows = np.linspace(0, len(solver.X) - 1, _SPOT_CHECKS).astype(int)
        if not solver.problem.is_feasible(solver.X[rows]).all():
            return True
        F, old = finite_values(solver.problem, solver.X[rows]), solver.F[rows]
        rtol, atol = 4 * FORMULA_ROUNDING, TIE_TOLERANCE * self.scale
        return F.shape != old.shape or not np.allclose(F, old, rtol, atol)


def get_cache(
    problem: Problem, eps: ToleranceLike, resolution: int | None = None, tolerance: float = TIE_TOLERANCE
) -> tuple[SolutionCache, FloatArray]:
    """Validate the arguments. Return the problem's cache, and ε with one value for each objective."""
    if as_problem(problem).n_var > 2:
        raise ValueError(
            f"problem has {problem.n_var} variables, and the set itself is computed for one or two; "
            "sample it with epsviz.search(problem, eps)"
        )
    as_eps(eps, columns=problem.objective_names)  # a bad ε should fail before the slow part
    default = DEFAULT_RESOLUTION[problem.n_var]
    cells = default if resolution is None else as_count(resolution, "resolution", least=16)
    settings = cells, as_eps(tolerance, 1, "tolerance").item()
    # Feasibility at fixed random points shows a constraint that has changed.
    low, high = problem.bounds.T
    X = np.random.default_rng(0).uniform(low, high, (_FINGERPRINT_SIZE, problem.n_var))
    feasible = problem.is_feasible(X)
    key = settings, feasible.tobytes()
    # Kept on the problem, the cache lives exactly as long as the problem does.
    cached_key, cache = vars(problem).get("_solution_cache", (None, None))
    if cached_key != key or cache.is_stale():
        if cells > default:
            require_resolution_fits(cells, problem.n_var, problem.evaluate(X[feasible][:1]).shape[1])
        with progress.progress_bar("Surveying the problem"):
            cache = SolutionCache(problem, *settings)
        vars(problem)["_solution_cache"] = key, cache
    return cache, as_eps(eps, len(cache.scale), columns=problem.objective_names)
