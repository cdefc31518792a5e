"""Who beats whom: the paper's three relations, and the subsets of a sample that they define.

Comparisons are exact, in float64. Since 0.1 + 0.2 > 0.3 there, a tie that holds on paper may not
hold here; halves, quarters and whole numbers are safe.
"""

import numpy as np
from numpy.typing import ArrayLike

from . import _fronts
from ._checks import Floats, Mask, as_eps, as_numbers, as_signs, as_table


def dominates(u: ArrayLike, v: ArrayLike) -> Mask:
    """Definition 2.1(b): u ≤ v in every objective, and u ≠ v.

    The last axis holds the objectives and the other axes broadcast.

    >>> dominates([1, 2], [[1, 3], [1, 2], [0, 5]])
    array([ True, False, False])
    """
    u, v = _vectors(u, v)
    return np.all(u <= v, axis=-1) & np.any(u != v, axis=-1)


def eps_dominates(u: ArrayLike, v: ArrayLike, eps: ArrayLike) -> Mask:
    """Definition 2.2: u − ε dominates v. With a head start of ε, u wins.

    >>> bool(eps_dominates([1.5, 2], [1, 2], eps=1))
    True
    """
    u, v = _vectors(u, v)
    return dominates(u - as_eps(eps, u.shape[-1]), v)


def minus_eps_dominates(u: ArrayLike, v: ArrayLike, eps: ArrayLike) -> Mask:
    """Definition 3.1: u + ε dominates v. Even with a handicap of ε, u wins.

    >>> minus_eps_dominates([0, 0], [[1, 2], [1, 1], [0.5, 9]], eps=1)
    array([ True, False, False])
    """
    u, v = _vectors(u, v)
    return dominates(u + as_eps(eps, u.shape[-1]), v)


def is_pareto(F: ArrayLike, maximize: ArrayLike = False) -> Mask:
    """Definition 2.1(c): mark the rows of F that no row dominates. Equal rows share their fate.

    >>> is_pareto([(1, 2), (1, 2), (2, 1), (2, 2)])
    array([ True,  True,  True, False])
    """
    F, _ = _sample(F, 0, maximize)
    return _fronts.nondominated(F)


def is_weak_pareto(F: ArrayLike, maximize: ArrayLike = False) -> Mask:
    """Definition 2.1(d): mark the rows of F that no row beats strictly in every objective.

    >>> is_weak_pareto([(1, 2), (1, 3), (2, 3)])
    array([ True,  True, False])
    """
    return is_weak_approximate(F, 0, maximize)


def is_weak_approximate(F: ArrayLike, eps: ArrayLike, maximize: ArrayLike = False) -> Mask:
    """Definition 3.2: mark the rows x of F for which no row y has y + ε < x in every objective.

    >>> is_weak_approximate([(0, 0), (1, 2), (2, 2)], eps=1)
    array([ True,  True, False])
    """
    F, eps = _sample(F, eps, maximize)
    return _fronts.unbeaten(F, eps, strictly=True)


def is_approximate(F: ArrayLike, eps: ArrayLike, maximize: ArrayLike = False) -> Mask:
    """Definition 3.3: mark the rows of F that no row −ε-dominates.

    The answer is that of ``~minus_eps_dominates(F[:, None], F, eps).any(axis=0)``, found without
    comparing all pairs: O(N log N) for two objectives.

    Parameters
    ----------
    F
        N rows of k objective values, or a flat list for one objective. A DataFrame will do.
    eps
        A number or one per objective, finite and ≥ 0. For a DataFrame, also a dict by column.
    maximize
        One bool, or one per objective.

    Examples
    --------
    >>> is_approximate([3, 1, 1.25, 1.5, 2], eps=0.5)
    array([False,  True,  True,  True, False])
    """
    F, eps = _sample(F, eps, maximize)
    return _fronts.unbeaten(F, eps)


def is_classical_approximate(F: ArrayLike, eps: ArrayLike, maximize: ArrayLike = False) -> Mask:
    """Equation (1): mark the rows of F that ε-dominate some Pareto row. For ε = 0 there are none.

    >>> is_classical_approximate([(0, 0), (0.5, 0.5), (0.5, 9)], eps=1)
    array([ True,  True, False])
    """
    F, eps = _sample(F, eps, maximize)
    front = F[_fronts.nondominated(F)]
    # x − ε dominates p exactly when −p dominates −(x − ε).
    return _fronts.beaten(-(F - eps), by=-front)


def _vectors(u: ArrayLike, v: ArrayLike) -> tuple[Floats, Floats]:
    u, v = np.atleast_1d(as_numbers(u, "u"), as_numbers(v, "v"))
    if u.shape[-1] != v.shape[-1]:
        raise ValueError(f"u has {u.shape[-1]} objectives and v has {v.shape[-1]}; give both the same number")
    try:
        np.broadcast_shapes(u.shape, v.shape)
    except ValueError:
        raise ValueError(
            f"u has shape {u.shape} and v has shape {v.shape}; to compare all pairs, pass u[:, None]"
        ) from None
    return u, v


def _sample(F: ArrayLike, eps: ArrayLike, maximize: ArrayLike) -> tuple[Floats, Floats]:
    """Check a sample and its tolerance, and turn every objective into one to minimise."""
    table = as_table(F, "F")
    if not len(table) and np.ndim(F) == 1:  # an empty list does not say how many objectives it has
        table = np.empty((0, max(as_eps(eps).size, np.size(maximize))))
    k = table.shape[1]
    signs = as_signs(maximize, k)
    eps = as_eps(eps, k, columns=getattr(F, "columns", None))
    return (table * signs if (signs < 0).any() else table), eps
