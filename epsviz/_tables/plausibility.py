"""Warn of a table that can be read, but probably holds more than designs and their objectives.

Files bring row numbers along, and spreadsheets a row of totals. Neither can be recognised for certain, so
they are judged like any other column or row, and a warning names them.
"""

import re
from collections.abc import Hashable
from itertools import product

import numpy as np

from .._utils.aliases import FloatArray
from .._utils.validation import NUMBER_PATTERN, is_pandas, warn
from .columns import NUMBERS
from .reading import Table

_INSPECTED_ROWS = 2**14  # the first so many show a pattern, and take no time beside a filter of more

# What pandas, polars, pyarrow and R call an index that was saved without a name.
_SAVED_INDEX = re.compile(r"|Unnamed: 0([._].*)?|level_0|__index_level_\d+__|\.\.\.1|_duplicated_\d+")
# What people and other programs call row numbers. These names count only over whole numbers.
_IDENTIFIER = re.compile(
    r"(.*[\W_])?(id|idx|no|nr|#|№|n[°º])\.?|.*(?-i:[a-z]I[Dd])|unnamed.*|level_\d+"
    r"|(row|line|trial|run|design|item|sample|case|serial)?[\W_]?(index|num|number|names?)?",
    re.IGNORECASE,
)
_PLACEHOLDER = re.compile(r"\d+|column_?\d+|V\d+|f0")  # the names of columns that had no header
_MIN_COUNTED_UNNAMED = 5  # rows: a shorter 1, 2, 3, … is common in typed examples
_MIN_COUNTED_NAMED = 10  # rows, where the column's name speaks for an objective
_MIN_EXPECTED_TIES = 10  # values that should tie so often do not tie at all once in e¹⁰ tables

_TOTAL = re.compile(r"(.*\s)?(sub-?)?(totals?|totale|totaal|gesamt\w*|summe|итого|合计|总计|合計)\W*", re.I)
# These may also name a design, such as a kind of pooling, so the row's values must bear them out.
_STATISTIC = re.compile(r"(sum|all|overall|mean|average|avg|median|min|max)(imum)?\W*", re.IGNORECASE)
_STATISTIC_TOLERANCE = 0.02  # of a column's range, since a spreadsheet saves its statistics rounded
_SUM_TOLERANCE = 1e-6  # relative, for a row that only its values show to be a sum
_MIN_SUMMANDS = 8  # nonzero cells: fewer may add up to another row by chance
_FOOTER_ROWS = 5  # at the end of a table, enough for a sum, a mean, a median and both extremes
_NAME_COLUMNS = 2  # the first columns of text, in which a row's name is looked for

_MIN_TRANSPOSED_COLUMNS = 30  # more objectives than studies of many objectives have
_MIN_TRANSPOSED_RATIO = 10  # of columns to rows: in so wide a table nearly every row is Pareto optimal


def check_table(table: Table, takes_all: bool) -> None:
    """Run every check on a whole table. `takes_all` says that the user has not chosen the objectives."""
    _check_shape(table, takes_all)
    check_row_numbers(table, takes_all)
    check_summary_rows(table)


def _check_shape(table: Table, takes_all: bool) -> None:
    """Warn if a whole table seems transposed, has lost its first row to the header, or has no row left."""
    n_rows, k = table.source.length, table.F.shape[1]
    if n_rows and not len(table.F):
        warn(f"every row of {table.name} lacks a value; name complete columns with objectives=")
    if not takes_all:
        return
    if n_rows > 1 and k >= max(_MIN_TRANSPOSED_COLUMNS, _MIN_TRANSPOSED_RATIO * n_rows):
        warn(
            f"{table.name} is read as {n_rows} points with {k} objectives. If each column is a point, "
            "transpose it; if not, name the columns with objectives="
        )
    names = list(map(str, table.labels or ()))
    if all(re.fullmatch(NUMBER_PATTERN, name) for name in names) and any("." in name for name in names):
        warn(
            f"the columns of {table.name} are named {names}, which looks like a row of values. If the file "
            "has no header, read it with header=None; if it has, name the columns with objectives="
        )


def check_row_numbers(table: Table, takes_all: bool) -> None:
    """Warn of objectives that seem to number the rows. Unless `takes_all`, the user has chosen them."""
    keys = table.keys
    if len(keys) < 2 or not len(table.F):
        return
    suspects = [key for key in keys if _SAVED_INDEX.fullmatch(str(key).strip())]
    if takes_all:
        suspects += [key for key in _numbering_columns(table) if key not in suspects]
    for key in suspects:
        others = [other for other in keys if other not in suspects]
        warn(
            f"{table.name}, column {key!r} looks like row numbers or other labels, but is compared as an "
            f"objective. Name the columns to compare, as in objectives={others}"
        )


def check_summary_rows(table: Table) -> None:
    """Warn of rows that seem to hold totals or other statistics of the rest."""
    F, n_rows = table.F, len(table.F)
    if n_rows < 3:
        return
    # Sorting may have moved a total, which is then still the largest value.
    largest = int(F[:_INSPECTED_ROWS, 0].argmax())
    rows = sorted({0, largest, *range(n_rows)[-_FOOTER_ROWS:]})
    names = _summary_names(table, rows)
    with np.errstate(all="ignore"):  # ±∞ is an ordinary value
        for row in rows:
            if row in names:
                is_total = _TOTAL.fullmatch(names[row].strip())
                is_summary = is_total or _is_statistic(F[row], np.delete(F, list(names), axis=0))
            else:
                is_summary = row in (largest, n_rows - 1) and _is_sum_of_others(F, row)
            if is_summary:
                label = table.source.row_label(table.positions[row])
                name = f" ({names[row]!r})" if names.get(row, label) != label else ""
                warn(
                    f"{table.name}, row {label!r}{name} looks like a total or another summary of the other "
                    "rows, but is judged as a design; if it is none, leave it out"
                )


def _numbering_columns(table: Table) -> list[Hashable]:
    """Return the objectives of whole numbers whose name or pattern is that of row numbers."""
    keys, F = table.keys, table.F[:_INSPECTED_ROWS]
    by_name, by_values = [], []
    # A few rows of small whole numbers often hold each of 0, 1, 2, … once, but seldom in that order.
    may_be_chance = len(F) < _MIN_COUNTED_NAMED and set(F.flat) <= set(range(len(F) + 1))
    may_be_chance = may_be_chance and not (np.diff(F[:, 0]) == 1).all()
    for i in np.flatnonzero(F[0] == np.rint(F[0])):
        if table.scales[i] != NUMBERS or (F[:, i] != np.rint(F[:, i])).any():
            continue
        name = str(keys[i]).strip()
        is_from_r = name == "X" and i == 0 and "Y" not in keys  # read.csv gives the row names that name
        is_unnamed = i == 0 and bool(_PLACEHOLDER.fullmatch(name))
        if is_from_r or _IDENTIFIER.fullmatch(name):
            by_name.append(keys[i])
        elif _is_numbering(F[:, i], is_unnamed and not may_be_chance):
            by_values.append(keys[i])
    # A count against one other objective is an ordinary trade-off, and so is a table of ranks.
    return by_name + by_values if len(keys) - len(by_values) >= 2 else by_name


def _is_numbering(values: FloatArray, is_unnamed: bool) -> bool:
    """Tell whether whole numbers count from 0 or 1, or are distinct though too dense to be so by chance.

    The second holds for the index of a long table that has been filtered.
    """
    n, low, high = len(values), float(values.min()), float(values.max())
    span = high - low + 1
    if low < 0 or not span >= n:
        return False
    if low <= 1 and span == n:
        is_telling = n >= (_MIN_COUNTED_UNNAMED if is_unnamed else _MIN_COUNTED_NAMED)
    else:
        is_telling = n * (n - 1) / 2 / span >= _MIN_EXPECTED_TIES
    return is_telling and bool(np.diff(np.sort(values)).all())


def _summary_names(table: Table, rows: list[int]) -> dict[int, str]:
    """Return, for those of these rows of F that are named like a summary, that name."""
    source, objectives, names = table.source, set(table.column_indices), {}
    others = (column for i, column in enumerate(source.columns) if i not in objectives)
    text = [column for column in others if getattr(getattr(column, "dtype", None), "kind", "O") in "OU"]
    text = [column.array if is_pandas(column) else column for column in text[:_NAME_COLUMNS]]
    if is_pandas(source.native):
        text.append(source.native.index)
    positions = rows if table.complete is None else table.positions[rows].tolist()
    for column, (row, position) in product(text, zip(rows, positions, strict=True)):
        cell = column[position]
        for part in cell if isinstance(cell, tuple) else [cell]:  # as in a MultiIndex
            if isinstance(part, str) and any(word.fullmatch(part.strip()) for word in (_TOTAL, _STATISTIC)):
                names[row] = str(part)
    return names


def _is_statistic(row: FloatArray, others: FloatArray) -> bool:
    """Tell whether one statistic of the other rows gives this row."""
    if len(others) < 2:
        return False
    statistics = np.array([f(others, axis=0) for f in (np.sum, np.mean, np.median, np.min, np.max)])
    is_close = np.abs(statistics - row) <= _STATISTIC_TOLERANCE * np.ptp(others, axis=0)
    return bool(is_close.all(axis=1).any())


def _is_sum_of_others(F: FloatArray, row: int) -> bool:
    """Tell whether a row is the sum of all the others, in each of several objectives."""
    if F.shape[1] < 2 or len(F) > _INSPECTED_ROWS:
        return False
    for column in F.T:
        if not abs(column.sum() - 2 * column[row]) < _SUM_TOLERANCE * abs(column[row]):
            return False
    # Terms of both signs often add up to one of them by chance, but seldom to one that exceeds them all.
    is_extreme = (np.abs(np.delete(F, row, axis=0)) < np.abs(F[row])).all()
    return bool(is_extreme and np.count_nonzero(F) - F.shape[1] >= _MIN_SUMMANDS)
