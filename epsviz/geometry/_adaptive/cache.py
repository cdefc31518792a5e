"""Keep a problem's surveys and its last answers, so that every further question is quick."""

import numpy as np
from numpy.typing import ArrayLike

from ..._utils import progress as _progress
from ..._utils.aliases import FloatArray
from ..._utils.validation import as_count, as_eps
from ...problem import Problem, as_problem
from .._base.diagnostics import warn, written
from .._base.preconditions import refuse_noise
from .._base.values import LONG_ROUNDING, finite_values
from .refinement import Answer, Refiner, Survey

TOLERANCE = 1e-12
RESOLUTION = {1: 4096, 2: 256}
"""Cells a side of the first grid, by the number of variables."""

_KEPT_ANSWERS = 4  # a picture asks about ε, about 0, and about the tolerances that frame its view
_FINGERPRINT = 1024  # random points whose feasibility stands for Q
_SPOT_CHECKS = 61  # nodes at which F is evaluated again: a prime, so that they line up with no row


class Records:
    """What is known about one problem, for one resolution and tolerance."""

    def __init__(self, problem: Problem, resolution: int, tolerance: float) -> None:
        refuse_noise(problem)
        self._refiner = Refiner(problem, resolution, tolerance)
        self._answers: dict[bytes, Answer] = {}
        self.first = self._refiner.first

    def answer(self, eps: FloatArray) -> Answer:
        """Give the survey that settles P_{Q,ε}."""
        answer = self._answers.pop(eps.tobytes(), None)
        if answer is None:
            with _progress.shown("Refining the set"):
                answer = self._refiner.settle(eps)
        self._answers[eps.tobytes()] = answer
        if len(self._answers) > _KEPT_ANSWERS:
            del self._answers[next(iter(self._answers))]
        return answer

    def checked(self, eps: FloatArray) -> Answer:
        """The same, with a warning if doubts remain."""
        answer = self.answer(eps)
        if answer.doubts:
            warn(f"the set for ε = {written(eps)}", answer.doubts, answer.survey.resolution)
        return answer

    def unchecked(self, eps: FloatArray) -> Survey:
        """Give at once the survey that has settled this ε, or else the one that was needed last."""
        if not self._answers:
            return self.answer(eps).survey
        return self._answers.get(eps.tobytes(), next(reversed(self._answers.values()))).survey


def records(
    problem: Problem, eps: ArrayLike, resolution: int | None, tolerance: float
) -> tuple[Records, FloatArray]:
    """Give the records of a problem, and ε with one value for each of its objectives."""
    if as_problem(problem).n_var > 2:
        raise ValueError(
            f"problem has {problem.n_var} variables, and the set itself is computed for one or two; "
            "sample it with epsviz.search(problem, eps)"
        )
    as_eps(eps, columns=problem.objective_names)
    cells = RESOLUTION[problem.n_var] if resolution is None else as_count(resolution, "resolution", least=16)
    settings = cells, as_eps(tolerance, 1, "tolerance").item()
    key = settings, _fingerprint_of_q(problem)
    # Kept on the problem, the records live exactly as long as the problem does.
    kept_key, kept = vars(problem).get("_records", (None, None))
    if kept_key != key or _outdated(kept.first):
        with _progress.shown("Surveying the problem"):
            kept = Records(problem, *settings)
        vars(problem)["_records"] = key, kept
    return kept, as_eps(eps, len(kept.first.scale), columns=problem.objective_names)


def _fingerprint_of_q(problem: Problem) -> bytes:
    """Notice a constraint that has changed."""
    low, high = problem.bounds.T
    X = np.random.default_rng(0).uniform(low, high, (_FINGERPRINT, problem.n_var))
    return problem.is_feasible(X).tobytes()


def _outdated(survey: Survey) -> bool:
    """Notice a function that reads a variable which has changed since, as happens in notebooks."""
    rows = np.linspace(0, len(survey.X) - 1, _SPOT_CHECKS).astype(int)
    if not survey.problem.is_feasible(survey.X[rows]).all():
        return True
    F, old = finite_values(survey.problem, survey.X[rows]), survey.F[rows]
    return F.shape != old.shape or not np.allclose(F, old, 4 * LONG_ROUNDING, TOLERANCE * survey.scale)
