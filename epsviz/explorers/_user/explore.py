"""Explorers for a user's own problem or table: what `epsviz.explore` returns."""

from typing import Any

from ..._tables import read
from ..._tables.labels import place_of
from ..._tables.sources import Source, as_source
from ..._ui import Explorer
from ..._utils.validation import as_count
from ...archive import Archive
from ...plots.spaces import objective_names
from ...problem import Problem
from ...search import sample
from .._scenes.common import TOO_MANY
from .rows import RowsExplorer
from .set_explorers import the_set

_MOST_NUMBERS = 10**7  # 80 MB of X and F


def explore(
    subject: Any, eps: Any, objectives: Any, maximize: Any, n: int | None, seed: int, missing: str
) -> Explorer:
    """Choose the explorer that suits the subject."""
    if not isinstance(subject, Problem):
        if n is not None:
            raise TypeError("n applies to a Problem; a table is shown whole, so leave n out")
        return _rows(subject, eps, objectives, maximize, missing)
    if objectives is not None or maximize is not False or missing != "error":
        raise TypeError(
            "objectives, maximize and missing apply to tables; in a Problem, negate what you would maximise"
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
    table = read(Source(F, list(F.T), list(names), len(F)))
    return RowsExplorer(table, eps, as_source(X, "X"), subject.bounds)


def _rows(subject: Any, eps: Any, objectives: Any, maximize: Any, missing: str) -> Explorer:
    if callable(subject) or hasattr(subject, "n_obj"):
        raise TypeError(
            f"cannot explore {subject!r}; wrap it first, with Problem(...) or Problem.from_pymoo(...)"
        )
    if isinstance(subject, Archive):
        table = read(subject, objectives, maximize, missing)
        eps = subject.eps if eps is None and objectives is None else eps
        return RowsExplorer(table, eps, Source(subject.X, [], None, len(subject)))
    source = as_source(subject, "table", private=True)
    if not source.length or not source.columns:
        raise ValueError(
            f"the table has {source.length} rows and {len(source.columns)} columns; give at least one of each"
        )
    table = read(source, objectives, maximize, missing, "table", positions_win=True)
    if not len(table.F):
        raise ValueError("every row of the table lacks a value; name complete columns with objectives=")
    for key in table.keys:
        place_of(key, table.keys, "objectives")  # sliders and menus need different names
    return RowsExplorer(table, eps)
