"""The built-in problems as the lessons draw them, with their axis limits, and cached samples of them."""

from functools import cache, lru_cache

from numpy.typing import ArrayLike

from ... import problems
from ..._utils.aliases import FloatArray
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
