"""The lessons' problems: the built-in ones with their axis limits, and those that the proofs are shown on."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ... import geometry, problems
from ..._utils.aliases import BoolArray, FloatArray
from ...geometry import IntervalSet, Verdict
from ...geometry.neighbourhoods import PointTest, radius
from ...geometry.sets import as_interval_set
from ...plots.problem_plotter import ProblemPlotter
from ...problem import Problem
from ...search import sample

_TWO_CENTRES, _TANAKA = problems.two_centres(), problems.tanaka()

# For each name: the problem, its axis limits in decision space (None for its bounds) and in objective space.
_EXAMPLES: dict[str, tuple[Problem, ArrayLike | None, ArrayLike]] = {
    "quartic": (problems.quartic(), [(-2.5, 3.5), (-48, 20)], ()),
    "parabolas 3": (problems.two_parabolas(3), [(-5.2, 5.2), (-4.6, 18)], [(-0.7, 17), (-0.7, 17)]),
    "parabolas 5": (problems.two_parabolas(5), [(-5.2, 5.2), (-4.6, 18)], [(-1, 27), (-1, 27)]),
    "centres": (_TWO_CENTRES, None, [(-0.4, 10), (-0.4, 10)]),
    "centres, all": (_TWO_CENTRES, None, [(-0.5, 20.5), (-0.5, 20.5)]),
    "valleys": (problems.valleys(), None, [(-0.1, 2.6), (-0.1, 2.6)]),
    "tanaka": (_TANAKA, [(0, 1.3), (0, 1.3)], [(0, 1.3), (0, 1.3)]),
    "tanaka, box": (_TANAKA, None, [(0, 1.3), (0, 1.3)]),
    "nine": (problems.sym_part(), [(-9, 9), (-7, 7)], [(-0.08, 2.5), (-0.08, 2.5)]),
}


@cache
def example_plotter(name: str) -> ProblemPlotter:
    """Return the view of a built-in problem. It is cached, so that the Pareto set is computed only once."""
    return ProblemPlotter(*_EXAMPLES[name])


@lru_cache(maxsize=1)
def cached_sample(problem: Problem, n: int, seed: int) -> tuple[FloatArray, FloatArray]:
    """Return X and F of the feasible ones among n uniform points, cached so that ε can move cheaply."""
    return sample(problem, n, seed)


Q = np.array([-3.0, 4.0])
"""The domain of every `ProofExample`."""
GRID = np.linspace(Q[0], Q[1], 7 * 256 + 1)
"""Points of Q. They include every multiple of 1/8, and so every point that a proof singles out."""
ROUNDING = 1e-9
"""Two values of an objective that differ by less than this are taken to be equal."""
ZERO_Q = 1e-4
"""A q that is shorter than this is zero, but for the error of finite differences."""
MAX_RADIUS = 0.75
"""The largest radius that a neighbourhood is drawn with. A wider one would not look local."""


@dataclass(frozen=True)
class ProofExample:
    """A problem on Q = [−3, 4] with its tolerance, as an example or a counterexample for a proof."""

    problem: Problem
    eps: tuple[float, ...]
    y_limits: tuple[tuple[float, float], ...]
    """The range of values shown for each objective."""
    unsampled: tuple[float, float] = (0, 0)
    """An open interval that the random search never samples, against condition (14). Empty by default."""

    @cached_property
    def shape(self) -> IntervalSet:
        """The set P_{Q,ε}."""
        return as_interval_set(geometry.approximate_set(self.problem, self.eps))

    def values(self, x: ArrayLike) -> FloatArray:
        """Return F(x), with the objectives along a new last axis."""
        F = self.problem.evaluate(x) if np.size(x) else np.empty(0)
        return F.reshape(*np.shape(x), len(self.eps))

    def values_plus_eps(self, y: ArrayLike) -> FloatArray:
        """Return F(y) + ε."""
        return self.values(y) + self.eps

    def verdict(self, x: float) -> Verdict:
        """Decide by Definition 3.3 whether x is in P_{Q,ε}."""
        return _cached_verdict(self.problem, self.eps, float(x))

    def witness(self, x: float) -> float:
        """Return a y that −ε-dominates x or, if there is none, the y that comes closest to doing so."""
        y: float = np.asarray(self.verdict(x).witness).item()
        return round(y, 6) + 0.0  # adding 0.0 turns −0.0 into 0.0

    def weakly_dominates(self, y: FloatArray, x: float) -> BoolArray:
        """Return a mask of the y that weakly −ε-dominate x, that is, have F(y) + ε ≤ F(x)."""
        return np.asarray((self.values_plus_eps(y) <= self.values(x) + ROUNDING).all(axis=-1))

    def radius(self, test: PointTest, centre: float, most: float = MAX_RADIUS) -> float:
        """Return the largest radius, up to `most`, within which all points of Q pass a test. It may be 0."""
        return radius(test, centre, Q, most)

    def height(self, objective: int, fraction: float) -> float:
        """Return the y coordinate that lies a fraction of the way up an objective's `y_limits`."""
        low, high = self.y_limits[objective]
        return low + fraction * (high - low)


@lru_cache(maxsize=1024)
def _cached_verdict(problem: Problem, eps: tuple[float, ...], x: float) -> Verdict:
    """Cache `geometry.verdict`, since showing a step of a proof runs all the steps before it again."""
    return geometry.verdict(problem, eps, x)


def _problem(objectives: Callable[[FloatArray], ArrayLike]) -> Problem:
    """Make a problem on Q from a vectorised function of one variable."""
    return Problem(lambda x: objectives(x[0]), [Q], vectorized=True)


_QUARTIC, _QUARTIC_Y = problems.quartic(), (-33, 12)
_PARABOLAS = _problem(lambda x: ((x - 1) ** 2, (x + 1) ** 2))
OPEN_ENDS = ProofExample(_PARABOLAS, (1, 1), ((0, 7), (0, 16)))
"""Two parabolas, for which (A1) to (A3) hold. The set is an open interval."""
CLOSED_END = ProofExample(_PARABOLAS, (1, 9), ((0, 7), (0, 18)))
"""Two parabolas, with an ε for which the set contains one of its ends."""
JUMP = ProofExample(_problem(lambda x: x**2 + 3 * ((x <= -1) | (x > 1))), (2,), ((0, 8),))
"""An objective that is not continuous."""
FLAT = ProofExample(
    _problem(lambda x: (np.maximum(abs(x) - 1, 0) ** 2, (x - 2) ** 2)), (1, 1), ((0, 5), (0, 20))
)
"""(A1) fails: f₁ is constant on [−1, 1], so some weak Pareto points are not Pareto points."""
ISOLATED_WEAK_POINT = ProofExample(
    _problem(lambda x: (_QUARTIC.evaluate(x)[:, 0], (x - 2) ** 2)), (27, 1), (_QUARTIC_Y, (0, 14))
)
"""(A2) fails: x = −1 is a −ε weak Pareto point outside the closure of the set."""
LOCAL_MAXIMUM = ProofExample(_QUARTIC, (32,), (_QUARTIC_Y,))
"""(A3) fails: B contains the local maximum x = 0."""
LOCAL_MINIMUM = ProofExample(_QUARTIC, (27,), (_QUARTIC_Y,))
"""(A3) fails: B contains the local minimum x = −1, an isolated point of the set (Example 3.8)."""
RAMP = ProofExample(_problem(lambda x: x + 3), (7,), ((0, 9),))
"""(A3) fails: B contains the right end of Q, where f is largest."""
ARCH = ProofExample(_problem(lambda x: (x + 3) * (5 - x)), (7,), ((0, 17),))
"""(A3) fails: B contains the right end of Q, which is an isolated point of the set."""
