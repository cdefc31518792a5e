"""The paper's test problems, and our own for the pictures that it shows without a formula."""

import numpy as np

from . import _formulas
from ._old_pickles import resolve_old_names
from ._utils.sizes import MAX_VARIABLES, check_size
from ._utils.validation import as_count
from .problem import Problem

__all__ = ["production", "quartic", "sym_part", "tanaka", "two_centres", "two_parabolas", "valleys"]
__getattr__ = resolve_old_names(__name__)


def two_parabolas(radius: float = 3) -> Problem:
    """Example 3.4(b): F(x) = ((x − 1)², (x + 1)²) on Q = [−radius, radius].

    Parameters
    ----------
    radius
        Half the length of Q.

    Returns
    -------
    Problem
        One variable and two objectives.

    Examples
    --------
    >>> two_parabolas().evaluate([0, 1])
    array([[1., 1.],
           [0., 4.]])
    """
    return Problem(_formulas.two_parabolas, [(-radius, radius)], name="two parabolas", vectorized=True)


def quartic() -> Problem:
    """f(x) = 3x⁴ − 4x³ − 12x² on [−3, 4]: our formula for the shapes of Examples 3.4(a) and 3.8.

    It has the local minima f(−1) = −5 and f(2) = −32, and between them the local maximum f(0) = 0.

    Returns
    -------
    Problem
        One variable and one objective.
    """
    return Problem(_formulas.quartic, [(-3, 4)], name="quartic", vectorized=True)


def two_centres() -> Problem:
    """The squared distances to (−1, 0) and to (1, 0), on [−3, 3] × [−2, 2]: Example 3.4(b) in the plane.

    Returns
    -------
    Problem
        Two variables and two objectives.
    """
    return Problem(_formulas.two_centres, [(-3, 3), (-2, 2)], name="two centres", vectorized=True)


def valleys() -> Problem:
    """Three valleys of one shape on [−3, 3] × [−2, 2], raised by 0, 0.23 and 0.57 in both objectives.

    Returns
    -------
    Problem
        Two variables and two objectives.
    """
    return Problem(_formulas.valleys, [(-3, 3), (-2, 2)], name="three valleys", vectorized=True)


def tanaka() -> Problem:
    """Example 1, equation (18): F(x) = x, outside a wavy circle and inside a disc, in the box [0, π]².

    Returns
    -------
    Problem
        Two variables, two objectives and two constraints.
    """
    bounds = [(0, np.pi)] * 2
    return Problem(_formulas.tanaka, bounds, _formulas.tanaka_constraints, name="Tanaka", vectorized=True)


def sym_part() -> Problem:
    """A problem on [−20, 20]² whose Pareto set is nine equal segments: Example 2, equation (19).

    F(x) = ((u + 0.5)² + v², (u − 0.5)² + v²), where (u, v) is the offset of x from the nearest of the nine
    points {−6, 0, 6} × {−5, 0, 5}.

    Returns
    -------
    Problem
        Two variables and two objectives.
    """
    return Problem(_formulas.sym_part, [(-20, 20)] * 2, name="nine components", vectorized=True)


def production(n: int = 5) -> Problem:
    """Example 3, equation (20): the cost and the failure rate of a product of n items, on [0, 40]ⁿ.

    Parameters
    ----------
    n
        The number of items, at most 10,000. Each variable is the cost of one.

    Returns
    -------
    Problem
        n variables and two objectives.
    """
    n = as_count(n, "n")
    check_size(n, MAX_VARIABLES, "n is {}", "give fewer items")
    return Problem(_formulas.production, [(0, 40)] * n, name="production", vectorized=True)
