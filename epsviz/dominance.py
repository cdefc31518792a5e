"""Who beats whom: the paper's three relations, and the subsets of a sample that they define.

Numbers count as the decimals that they are written as, so 0.7 + 0.1 ties with 0.8.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _fronts
from ._epsilon_indicator import needs
from ._tables import Table, Tolerance, as_tolerance, read
from ._tables.vectors import as_vectors
from ._utils.aliases import BoolArray, FloatArray


def definition_3_3(F: Sequence[Sequence[Any]], eps: Sequence[Any]) -> list[bool]:
    """Tell for each row x whether it is nearly optimal: whether no row y, made worse by ε, dominates it.

    This is slow, and exact for fractions. The tests hold all that follows to it.
    """

    def beats(y: Sequence[Any], x: Sequence[Any]) -> bool:
        worse = [value + tolerance for value, tolerance in zip(y, eps, strict=True)]
        return all(a <= b for a, b in zip(worse, x, strict=True)) and worse != list(x)

    return [not any(beats(y, x) for y in F) for x in F]


def is_approximate(
    F: Any, eps: Any, maximize: Any = False, *, objectives: Any = None, missing: str = "error"
) -> BoolArray:
    """Definition 3.3: mark the rows of F that no row −ε-dominates. Two objectives take O(N log N) steps.

    Parameters
    ----------
    F
        One row for each point: lists, an array, a table of pandas, polars or pyarrow, a dict of columns,
        records, or an `Archive`. A flat list is one objective.
    eps
        One tolerance for all objectives, or a list of them, or a dict by column. Each is a number ≥ 0,
        a timedelta for durations and dates, or a share such as "5%". A share makes a rival worse by that
        part of its own value: y becomes 1.05·y, or 0.95·y if the column is maximised.
    maximize
        True, False, "min" or "max", for all objectives or in a list or a dict; or the names of those to
        maximise.
    objectives
        The columns to compare, or a dict of their senses. By default all.
    missing
        "drop" leaves out the rows that lack a value, and marks them False.

    Examples
    --------
    >>> is_approximate([3, 0.7, 0.8, 0.9], eps=0.1)
    array([False,  True,  True, False])
    """
    table, tolerance = _sample(F, eps, maximize, objectives, missing)
    return table.spread(_fronts.unbeaten(table.costs, tolerance.worse), False)


def is_weak_approximate(
    F: Any, eps: Any, maximize: Any = False, *, objectives: Any = None, missing: str = "error"
) -> BoolArray:
    """Definition 3.2: mark the rows x of F for which no row y has y + ε < x in every objective.

    >>> is_weak_approximate([(0, 0), (1, 2), (2, 2)], eps=1)
    array([ True,  True, False])
    """
    table, tolerance = _sample(F, eps, maximize, objectives, missing)
    return table.spread(_fronts.unbeaten(table.costs, tolerance.worse, strictly=True), False)


def is_classical_approximate(
    F: Any, eps: Any, maximize: Any = False, *, objectives: Any = None, missing: str = "error"
) -> BoolArray:
    """Equation (1): mark the rows of F that ε-dominate some Pareto row. For ε = 0 there are none.

    >>> is_classical_approximate([(0, 0), (0.5, 0.5), (0.5, 9)], eps=1)
    array([ True,  True, False])
    """
    table, tolerance = _sample(F, eps, maximize, objectives, missing)
    return table.spread(_fronts.within_reach(table.costs, tolerance.worse), False)


def is_pareto(F: Any, maximize: Any = False, *, objectives: Any = None, missing: str = "error") -> BoolArray:
    """Definition 2.1(c): mark the rows of F that no row dominates. Equal rows share their fate.

    >>> is_pareto([(1, 2), (1, 2), (2, 1), (2, 2)])
    array([ True,  True,  True, False])
    """
    table, _ = _sample(F, 0, maximize, objectives, missing)
    return table.spread(_fronts.nondominated(table.costs), False)


def is_weak_pareto(
    F: Any, maximize: Any = False, *, objectives: Any = None, missing: str = "error"
) -> BoolArray:
    """Definition 2.1(d): mark the rows of F that no row beats strictly in every objective.

    >>> is_weak_pareto([(1, 2), (1, 3), (2, 3)])
    array([ True,  True, False])
    """
    return is_weak_approximate(F, 0, maximize, objectives=objectives, missing=missing)


def needed_tolerance(
    F: Any, direction: Any = 1, maximize: Any = False, *, objectives: Any = None, missing: str = "error"
) -> FloatArray:
    """Give for each row the least t at which it is nearly optimal for ε = t·direction, up to ties.

    A row is in for every larger t, and out for every smaller one. Pareto rows need 0. The arguments are those
    of `is_approximate`, and a row that is dropped gets NaN.

    >>> needed_tolerance([(0, 0), (0.5, 9), (2, 3)])
    array([0. , 0.5, 2. ])
    """
    table, tolerance = _sample(F, direction, maximize, objectives, missing, "direction")
    if not tolerance.amount.any():
        raise ValueError(f"direction is {direction!r}; give at least one value > 0")
    return table.spread(needs(table.costs, tolerance), np.nan)


def dominates(u: Any, v: Any) -> BoolArray:
    """Definition 2.1(b): u ≤ v in every objective, and u ≠ v.

    The last axis holds the objectives and the other axes broadcast.

    >>> dominates([1, 2], [[1, 3], [1, 2], [0, 5]])
    array([ True, False, False])
    """
    return _dominates(*as_vectors(u, v, 0)[:2])


def eps_dominates(u: Any, v: Any, eps: Any) -> BoolArray:
    """Definition 2.2: u − ε dominates v, which is to say that u dominates v + ε. With a head start, u wins.

    >>> bool(eps_dominates([1.5, 2], [1, 2], eps=1))
    True
    """
    u, v, tolerance = as_vectors(u, v, eps)
    return _dominates(u, tolerance.worse(v))


def minus_eps_dominates(u: Any, v: Any, eps: Any) -> BoolArray:
    """Definition 3.1: u + ε dominates v. Even with a handicap of ε, u wins.

    >>> minus_eps_dominates([0, 0], [[1, 2], [1, 1], [0.5, 9]], eps=1)
    array([ True, False, False])
    """
    u, v, tolerance = as_vectors(u, v, eps)
    return _dominates(tolerance.worse(u), v)


def _dominates(u: FloatArray, v: FloatArray) -> BoolArray:
    return np.all(u <= v, axis=-1) & np.any(u != v, axis=-1)


def _sample(
    F: Any, eps: Any, maximize: Any, objectives: Any, missing: str, name: str = "eps"
) -> tuple[Table, Tolerance]:
    if isinstance(F, list | tuple | np.ndarray) and not len(F) and np.ndim(F) == 1:
        # An empty list does not say what its objectives are, so any will do.
        as_tolerance(list(eps.values()) if isinstance(eps, dict) else eps, name)
        F, eps, maximize, objectives = np.empty((0, 1)), 1, False, None
    table = read(F, objectives, maximize, missing)
    return table, table.tolerance(eps, name)
