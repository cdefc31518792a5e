"""Survey a problem once, and reuse the survey for every ε."""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Floats, as_count, as_eps
from ..problem import Problem, as_problem
from ._line.survey import LineSurvey
from ._numerics import finite_values
from ._plane.survey import PlaneSurvey

Survey = LineSurvey | PlaneSurvey
TOLERANCE = 1e-12


def survey(
    problem: Problem, eps: ArrayLike, resolution: int | None, tolerance: float
) -> tuple[Survey, Floats]:
    """Give the survey of a problem, and ε with one value for each of its objectives."""
    if as_problem(problem).n_var > 2:
        raise ValueError(
            f"problem has {problem.n_var} variables, and the set itself is computed for one or two; "
            "sample it with epsviz.search(problem, eps)"
        )
    as_eps(eps)
    kind, default = (LineSurvey, 4096) if problem.n_var == 1 else (PlaneSurvey, 256)
    settings = (
        default if resolution is None else as_count(resolution, "resolution", least=16),
        as_eps(tolerance, 1, "tolerance").item(),
    )
    # Kept on the problem, the survey lives exactly as long as the problem does.
    kept_key, kept = vars(problem).get("_survey", (None, None))
    key = settings, _feasible_probe(problem)
    if kept_key != key or _outdated(kept):
        kept = kind(problem, *settings)
        vars(problem)["_survey"] = key, kept
    return kept, as_eps(eps, len(kept.scale))


def _feasible_probe(problem: Problem) -> bytes:
    """Take a fingerprint of Q, to notice a constraint that has changed."""
    low, high = problem.bounds.T
    return problem.is_feasible(np.random.default_rng(0).uniform(low, high, (1024, problem.n_var))).tobytes()


def _outdated(kept: Survey) -> bool:
    """Notice a function that reads a variable which has changed since, as happens in notebooks."""
    rows = np.linspace(0, len(kept.X) - 1, 61).astype(int)
    if not kept.problem.is_feasible(kept.X[rows]).all():
        return True
    F = finite_values(kept.problem, kept.X[rows])
    return F.shape != kept.F[rows].shape or not np.allclose(F, kept.F[rows], 1e-12, 1e-12 * kept.scale)
