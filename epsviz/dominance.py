"""The paper's three dominance relations, and the subsets of a finite sample that they define.

Numbers count as the decimals that they are written as, so 0.7 + 0.1 ties with 0.8. The fast algorithms
behind the subsets are in `_fronts`.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from . import _fronts
from ._epsilon_indicator import eps_thresholds
from ._tables import Table, Tolerance, as_tolerance, read_table
from ._tables.plausibility import check_table
from ._tables.vectors import as_vectors
from ._utils.aliases import (
    BoolArray,
    ColumnsLike,
    FloatArray,
    MissingPolicy,
    SenseLike,
    TableLike,
    ToleranceLike,
    UserInput,
)

ExactVector = Sequence[Fraction | float]
"""Objective values as fractions, with floats for ±∞."""


def definition_3_3(F: Sequence[ExactVector], eps: ExactVector) -> list[bool]:
    """Tell for each row x whether it is nearly optimal: whether no row y −ε-dominates it.

    This is the reference that the tests compare `is_approximate` with. It is slow, and exact for fractions.
    """

    def excludes(y: ExactVector, x: ExactVector) -> bool:
        """Definition 3.1: y + ε ≤ x in every objective, and y + ε ≠ x."""
        shifted = [value + tolerance for value, tolerance in zip(y, eps, strict=True)]
        return all(a <= b for a, b in zip(shifted, x, strict=True)) and shifted != list(x)

    return [not any(excludes(y, x) for y in F) for x in F]


def is_approximate(
    F: TableLike,
    eps: ToleranceLike,
    maximize: SenseLike = False,
    *,
    objectives: ColumnsLike | None = None,
    missing: MissingPolicy = "error",
) -> BoolArray:
    """Definition 3.3: mark the rows of F that no row −ε-dominates. Two objectives take O(N log N) steps.

    Parameters
    ----------
    F
        One row for each point: lists, an array, a table of pandas, polars or pyarrow, a dict of columns,
        records, or an `Archive`. A flat list is one objective.
    eps
        One tolerance for all objectives, or a list of them, or a dict by column. Each is a number ≥ 0,
        a timedelta for durations and dates, or a percentage such as "5%". A percentage refers to the
        dominating row's own value: y becomes 1.05·y, or 0.95·y if the column is maximised.
    maximize
        True, False, "min" or "max", for all objectives or in a list or a dict; or the names of those to
        maximise.
    objectives
        The columns to compare, or a dict of their senses. By default all.
    missing
        "error" refuses a row that lacks a value. "drop" leaves it out, and marks it False.

    Returns
    -------
    numpy.ndarray
        One bool for each row, in the order of F: True if the row is nearly optimal.

    Raises
    ------
    ValueError
        If a value is missing, ε is negative, or an argument does not fit the columns of F.
    TypeError
        If a column cannot be ordered, or ε has the wrong unit for its column.

    Examples
    --------
    >>> is_approximate([3, 0.7, 0.8, 0.9], eps=0.1)
    array([False,  True,  True, False])
    """
    table, tolerance = _read_sample(F, eps, maximize, objectives, missing)
    return table.expand(_fronts.approximate_mask(table.costs, tolerance.add_to), False)


def is_weak_approximate(
    F: TableLike,
    eps: ToleranceLike,
    maximize: SenseLike = False,
    *,
    objectives: ColumnsLike | None = None,
    missing: MissingPolicy = "error",
) -> BoolArray:
    """Definition 3.2: mark the rows x of F for which no row y has y + ε < x in every objective.

    Parameters
    ----------
    F
        One row of objective values for each point, as any table that `is_approximate` takes.
    eps
        The tolerance ε, in any form that `is_approximate` takes.
    maximize
        Which objectives to maximise, as for `is_approximate`.
    objectives
        The columns to compare. By default all.
    missing
        "error" refuses a row that lacks a value, and "drop" leaves it out.

    Returns
    -------
    numpy.ndarray
        One bool for each row, in the order of F. A dropped row is False.

    Examples
    --------
    >>> is_weak_approximate([(0, 0), (1, 2), (2, 2)], eps=1)
    array([ True,  True, False])
    """
    table, tolerance = _read_sample(F, eps, maximize, objectives, missing)
    return table.expand(_fronts.approximate_mask(table.costs, tolerance.add_to, strictly=True), False)


def is_classical_approximate(
    F: TableLike,
    eps: ToleranceLike,
    maximize: SenseLike = False,
    *,
    objectives: ColumnsLike | None = None,
    missing: MissingPolicy = "error",
) -> BoolArray:
    """Equation (1): mark the rows of F that ε-dominate some Pareto row. For ε = 0 there are none.

    Parameters
    ----------
    F
        One row of objective values for each point, as any table that `is_approximate` takes.
    eps
        The tolerance ε, in any form that `is_approximate` takes.
    maximize
        Which objectives to maximise, as for `is_approximate`.
    objectives
        The columns to compare. By default all.
    missing
        "error" refuses a row that lacks a value, and "drop" leaves it out.

    Returns
    -------
    numpy.ndarray
        One bool for each row, in the order of F. A dropped row is False.

    Examples
    --------
    >>> is_classical_approximate([(0, 0), (0.5, 0.5), (0.5, 9)], eps=1)
    array([ True,  True, False])
    """
    table, tolerance = _read_sample(F, eps, maximize, objectives, missing)
    return table.expand(_fronts.classical_mask(table.costs, tolerance.add_to), False)


def is_pareto(
    F: TableLike,
    maximize: SenseLike = False,
    *,
    objectives: ColumnsLike | None = None,
    missing: MissingPolicy = "error",
) -> BoolArray:
    """Definition 2.1(c): mark the rows of F that no row dominates. Equal rows get the same mark.

    Parameters
    ----------
    F
        One row of objective values for each point, as any table that `is_approximate` takes.
    maximize
        Which objectives to maximise, as for `is_approximate`.
    objectives
        The columns to compare. By default all.
    missing
        "error" refuses a row that lacks a value, and "drop" leaves it out.

    Returns
    -------
    numpy.ndarray
        One bool for each row, in the order of F. A dropped row is False.

    Examples
    --------
    >>> is_pareto([(1, 2), (1, 2), (2, 1), (2, 2)])
    array([ True,  True,  True, False])
    """
    table, _ = _read_sample(F, 0, maximize, objectives, missing)
    return table.expand(_fronts.nondominated(table.costs), False)


def is_weak_pareto(
    F: TableLike,
    maximize: SenseLike = False,
    *,
    objectives: ColumnsLike | None = None,
    missing: MissingPolicy = "error",
) -> BoolArray:
    """Definition 2.1(d): mark the rows x of F for which no row y has y < x in every objective.

    Parameters
    ----------
    F
        One row of objective values for each point, as any table that `is_approximate` takes.
    maximize
        Which objectives to maximise, as for `is_approximate`.
    objectives
        The columns to compare. By default all.
    missing
        "error" refuses a row that lacks a value, and "drop" leaves it out.

    Returns
    -------
    numpy.ndarray
        One bool for each row, in the order of F. A dropped row is False.

    Examples
    --------
    >>> is_weak_pareto([(1, 2), (1, 3), (2, 3)])
    array([ True,  True, False])
    """
    return is_weak_approximate(F, 0, maximize, objectives=objectives, missing=missing)


def needed_tolerance(
    F: TableLike,
    direction: ToleranceLike = 1,
    maximize: SenseLike = False,
    *,
    objectives: ColumnsLike | None = None,
    missing: MissingPolicy = "error",
) -> FloatArray:
    """Return for each row the threshold t above which it is nearly optimal for ε = t·direction.

    A row is nearly optimal for every larger t, and for no smaller one. At t itself it is mostly still out.

    Parameters
    ----------
    F
        One row of objective values for each point, as any table that `is_approximate` takes.
    direction
        The ε that t = 1 stands for, in any form that `is_approximate` takes. It must not be all 0.
    maximize
        Which objectives to maximise, as for `is_approximate`.
    objectives
        The columns to compare. By default all.
    missing
        "error" refuses a row that lacks a value, and "drop" leaves it out.

    Returns
    -------
    numpy.ndarray
        One t for each row, in the order of F: 0 for a Pareto row, and NaN for a dropped one.

    Examples
    --------
    >>> needed_tolerance([(0, 0), (0.5, 9), (2, 3)])
    array([0. , 0.5, 2. ])
    """
    table, tolerance = _read_sample(F, direction, maximize, objectives, missing, "direction")
    if not tolerance.amount.any():
        raise ValueError(f"direction is {direction!r}; give at least one value > 0")
    return table.expand(eps_thresholds(table.costs, tolerance), np.nan)


def dominates(u: TableLike, v: TableLike) -> BoolArray:
    """Definition 2.1(b): u ≤ v in every objective, and u ≠ v.

    Parameters
    ----------
    u, v
        Objective vectors, all minimised. The last axis holds the objectives, and the other axes broadcast.
        Named objectives, as in a dict or a data frame, are matched by name.

    Returns
    -------
    numpy.ndarray
        One bool for each pair of vectors; a `numpy.bool` for a single pair.

    Examples
    --------
    >>> dominates([1, 2], [[1, 3], [1, 2], [0, 5]])
    array([ True, False, False])
    """
    return _dominates(*as_vectors(u, v, 0)[:2])


def eps_dominates(u: TableLike, v: TableLike, eps: ToleranceLike) -> BoolArray:
    """Definition 2.2: u − ε dominates v, which is to say that u dominates v + ε.

    Parameters
    ----------
    u, v
        Objective vectors, all minimised. The last axis holds the objectives, and the other axes broadcast.
        Named objectives, as in a dict or a data frame, are matched by name.
    eps
        One tolerance for all objectives, or one for each: a number ≥ 0, or a percentage such as "5%".

    Returns
    -------
    numpy.ndarray
        One bool for each pair of vectors; a `numpy.bool` for a single pair.

    Examples
    --------
    >>> bool(eps_dominates([1.5, 2], [1, 2], eps=1))
    True
    """
    left, right, tolerance = as_vectors(u, v, eps)
    return _dominates(left, tolerance.add_to(right))


def minus_eps_dominates(u: TableLike, v: TableLike, eps: ToleranceLike) -> BoolArray:
    """Definition 3.1: u + ε dominates v. So u dominates v even when it is made worse by ε.

    Parameters
    ----------
    u, v
        Objective vectors, all minimised. The last axis holds the objectives, and the other axes broadcast.
        Named objectives, as in a dict or a data frame, are matched by name.
    eps
        One tolerance for all objectives, or one for each: a number ≥ 0, or a percentage such as "5%".

    Returns
    -------
    numpy.ndarray
        One bool for each pair of vectors; a `numpy.bool` for a single pair.

    Examples
    --------
    >>> minus_eps_dominates([0, 0], [[1, 2], [1, 1], [0.5, 9]], eps=1)
    array([ True, False, False])
    """
    left, right, tolerance = as_vectors(u, v, eps)
    return _dominates(tolerance.add_to(left), right)


def _dominates(u: FloatArray, v: FloatArray) -> BoolArray:
    result: BoolArray = np.all(u <= v, axis=-1) & np.any(u != v, axis=-1)
    return result


def _read_sample(
    F: UserInput, eps: object, maximize: object, objectives: object, missing: str, name: str = "eps"
) -> tuple[Table, Tolerance]:
    """Read a table and its tolerance. Error messages call the tolerance `name`."""
    if isinstance(F, list | tuple | np.ndarray) and not len(F) and np.ndim(F) == 1:
        # An empty list has no columns to check ε against, so only its form is checked.
        as_tolerance(list(eps.values()) if isinstance(eps, dict) else eps, name)
        F, eps, maximize, objectives = np.empty((0, 1)), 1, False, None
    table = read_table(F, objectives, maximize, missing)
    if not hasattr(F, "_as_table"):  # an archive has checked its batches
        check_table(table, takes_all=objectives is None)
    return table, table.tolerance(eps, name)
