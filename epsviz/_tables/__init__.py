"""Convert a user's table to objective values. The filters, the archives and `explore` all read tables here.

`reading` is the entry point. It has `sources` split a table of any library into columns, and `columns`
convert each to floats. `labels` matches arguments to columns by name, `senses` reads which objectives to
maximise, and `tolerances` reads ε. `batches` and `members` read the F and X of `Archive.update`, and
`vectors` the operands of the dominance relations. `plausibility` warns of row numbers and totals.

Throughout, *costs* are objective values with the maximised ones negated, so that all are minimised.
"""

from .reading import Table, read_table
from .tolerances import Tolerance, as_tolerance

__all__ = ["Table", "Tolerance", "as_tolerance", "read_table"]
