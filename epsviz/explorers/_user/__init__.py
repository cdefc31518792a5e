from typing import Any, TypeGuard

from ...problem import Problem, as_problem
from .levels import barcode, landscape
from .searches import archiver, convergence
from .sets import formulas, the_set
from .walks import convex_path, descent

__all__ = [
    "archiver",
    "barcode",
    "convergence",
    "convex_path",
    "descent",
    "formulas",
    "is_given",
    "landscape",
    "the_set",
]


def is_given(problem: Any, eps: Any = None) -> TypeGuard[Problem]:
    """Tell whether a lesson's explorer is asked for a user's problem, and refuse anything else."""
    if problem is None and eps is not None:
        raise TypeError("eps is given without a problem; give one, or use set(...) on the lesson's example")
    return problem is not None and as_problem(problem) is problem
