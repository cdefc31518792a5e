"""Explorers for a user's own problem or table: what `epsviz.explore` returns."""

from typing import Any

import numpy as np

from ..._checks import as_count
from ...plots.spaces import objective_names
from ...problem import Problem
from ...search import sample
from .._frame import Explorer
from .._shared import TOO_MANY
from .rows import RowsExplorer
from .sets import the_set
from .tables import Table, read_table

_MOST_NUMBERS = 10**7  # 80 MB of X and F


def explore(subject: Any, eps: Any, objectives: Any, maximize: Any, n: int | None, seed: int) -> Explorer:
    """Choose the explorer that suits the subject."""
    if not isinstance(subject, Problem):
        if n is not None:
            raise TypeError("n applies to a Problem; a table is shown whole, so leave n out")
        return RowsExplorer(read_table(subject, objectives, maximize), eps)
    if objectives is not None or maximize is not False:
        raise TypeError(
            "objectives and maximize apply to tables; in a Problem, negate what you would maximise"
        )
    n, seed = as_count(20_000 if n is None else n, "n"), as_count(seed, "seed", least=0)
    k = sample(subject, 16, seed)[1].shape[1] if subject.n_var > 2 else 0
    if n > (most := min(10**6, _MOST_NUMBERS // (subject.n_var + k))):
        raise ValueError(f"n is {n:,}; give at most {most:,}{TOO_MANY}")
    if subject.n_var <= 2:
        return the_set(subject, eps)
    X, F = sample(subject, n, seed)
    if not len(X):
        raise ValueError(f"no feasible point among the {n:,} drawn; check the constraints' signs, or raise n")
    names = objective_names(subject, F.shape[1])
    return RowsExplorer(Table(X, F, names, np.ones(len(names)), bounds=subject.bounds), eps)
