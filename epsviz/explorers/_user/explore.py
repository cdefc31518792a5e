"""`epsviz.explore`, which picks the explorer that suits a user's problem, archive or table."""

from __future__ import annotations

from typing import overload

from ... import _ui as ui
from ..._tables import read_table
from ..._tables.labels import column_index
from ..._tables.plausibility import check_table
from ..._tables.sources import RawTable, as_raw_table
from ..._utils.aliases import ColumnsLike, MissingPolicy, SenseLike, TableLike, ToleranceLike
from ..._utils.sizes import MAX_NUMBERS
from ..._utils.validation import as_count
from ...archive import Archive
from ...plots.problem_plotter import objective_names
from ...problem import Problem
from ...search import sample
from .._scenes.shared_controls import SAMPLE_SIZES, TOO_MANY_POINTS
from .set_explorers import set_explorer
from .table_explorer import RowsExplorer

_DEFAULT_POINTS = 20_000  # of a search: enough to show a front, and quick to filter
_TRIAL_POINTS = 16  # evaluated before a search, to learn the number of objectives


@overload
def explore(
    subject: Problem, eps: ToleranceLike | None = None, *, n: int | None = None, seed: int = 0
) -> ui.Explorer: ...
@overload
def explore(
    subject: TableLike | Archive,
    eps: ToleranceLike | None = None,
    *,
    objectives: ColumnsLike | None = None,
    maximize: SenseLike = False,
    missing: MissingPolicy = "error",
) -> RowsExplorer: ...
def explore(
    subject: Problem | TableLike | Archive,
    eps: ToleranceLike | None = None,
    *,
    objectives: ColumnsLike | None = None,
    maximize: SenseLike = False,
    n: int | None = None,
    seed: int = 0,
    missing: MissingPolicy = "error",
) -> ui.Explorer:
    """Make a live explorer of the nearly optimal solutions of a problem, or rows of a table.

    The explorer has a slider for each objective's tolerance. Make it the last line of a notebook's cell
    to show it.

    Parameters
    ----------
    subject : Problem, Archive or table
        For a problem of one or two variables, the set P_{Q,ε} itself is drawn. A problem of more
        variables is sampled uniformly, and the sample is shown as a table. A table is anything that
        `is_approximate` takes, such as an array or a data frame, with one row for each design.
    eps : float, sequence or dict, optional
        The tolerance to start from: one for all objectives, or one for each, in order or by name. A table
        also takes percentages such as "5%", and durations. The default is an archive's own ε, or else about
        a tenth of the front's extent, adjusted if nearly everything or almost nothing would show.
    objectives : list or dict, optional
        For a table, the columns to compare, or a dict of their senses. By default all columns.
    maximize : bool, str, list or dict, default False
        For a table, the objectives to maximise: True for all, a flag for each, or their names.
    n : int, optional
        For a problem of three or more variables, the number of points to draw. By default 20,000, or as many
        as fit in 80 MB.
    seed : int, default 0
        The seed for those points. They are the ones that `search` draws with the same seed.
    missing : {"error", "drop"}, default "error"
        For a table, whether a row that lacks a value raises an error or is left out.

    Returns
    -------
    Explorer
        For a table, an archive, or a problem of three or more variables it is a `RowsExplorer`. Its
        `selected` holds the nearly optimal rows at the present ε, `classical` those of the classical set,
        and `needed` each row's `needed_tolerance` in multiples of that ε.

    Raises
    ------
    TypeError
        If `n` is given for a table, or `objectives`, `maximize` or `missing` for a problem, or if
        `subject` is a function or a pymoo problem that has not been wrapped in a `Problem`.
    ValueError
        If the table is empty or has a bad value, if `n` is above a million or X and F would take more
        than 80 MB, or if none of the points drawn is feasible.

    Examples
    --------
    The last of these rows is dominated by (1, 1) even when that is made worse by ε = 1:

    >>> explorer = explore([(0, 9), (1, 1), (9, 0), (8, 8)], eps=1)
    >>> explorer.selected.tolist()
    [[0, 9], [1, 1], [9, 0]]

    Code can move the controls too:

    >>> explorer.set(eps1=8)
    >>> len(explorer.selected)
    4

    For a problem of one variable, the readout gives the set as intervals:

    >>> from epsviz.problems import two_parabolas
    >>> explore(two_parabolas(), eps=1).readout.facts["the set"]
    (-2, 2)
    """
    if not isinstance(subject, Problem):
        if n is not None:
            raise TypeError("n applies to a Problem; a table is shown whole, so leave n out")
        return _explore_table(subject, eps, objectives, maximize, missing)
    if objectives is not None or maximize is not False or missing != "error":
        raise TypeError(
            "objectives, maximize and missing apply to tables; in a Problem, negate what you would maximise"
        )
    n = None if n is None else as_count(n, "n")
    return _explore_problem(subject, eps, n, as_count(seed, "seed", least=0))


def _explore_problem(problem: Problem, eps: ToleranceLike | None, n: int | None, seed: int) -> ui.Explorer:
    """Show P_{Q,ε} for one or two variables, and otherwise a uniform sample of n points as a table."""
    k = sample(problem, _TRIAL_POINTS, seed)[1].shape[1] if problem.n_var > 2 else 0
    max_n = min(max(SAMPLE_SIZES), MAX_NUMBERS // (problem.n_var + k))
    n = min(_DEFAULT_POINTS, max_n) if n is None else n
    if n > max_n:
        raise ValueError(f"n is {n:,}; give at most {max_n:,}{TOO_MANY_POINTS}")
    if problem.n_var <= 2:
        return set_explorer(problem, eps)
    X, F = sample(problem, n, seed)
    if not len(X):
        raise ValueError(f"no feasible point among the {n:,} drawn; check the constraints' signs, or raise n")
    table = read_table(RawTable(F, list(F.T), list(objective_names(problem, F.shape[1])), len(F)))
    return RowsExplorer(table, eps, as_raw_table(X, "X"), problem.bounds)


def _explore_table(
    subject: TableLike | Archive,
    eps: ToleranceLike | None,
    objectives: ColumnsLike | None,
    maximize: SenseLike,
    missing: MissingPolicy,
) -> RowsExplorer:
    """Check and read a table or an archive, and show its rows."""
    if callable(subject) or hasattr(subject, "n_obj"):  # a bare objective function, or a problem of pymoo
        raise TypeError(
            f"cannot explore {subject!r}; wrap it first, with Problem(...) or Problem.from_pymoo(...)"
        )
    if isinstance(subject, Archive):
        table = read_table(subject, objectives, maximize, missing)
        eps = subject.eps if eps is None and objectives is None else eps
        return RowsExplorer(table, eps, RawTable(subject.X, [], None, len(subject)))
    source = as_raw_table(subject, "table", private=True)
    n_rows, n_columns = source.length, len(source.columns)
    if not n_rows or not n_columns:
        raise ValueError(f"the table has {n_rows} rows and {n_columns} columns; give at least one of each")
    table = read_table(source, objectives, maximize, missing, "table", prefer_columns=True)
    if not len(table.F):
        raise ValueError("every row of the table lacks a value; name complete columns with objectives=")
    for key in table.keys:  # raise if a name repeats, which the menus could not show
        column_index(key, table.keys, "objectives")
    check_table(table, takes_all=objectives is None)
    return RowsExplorer(table, eps)
