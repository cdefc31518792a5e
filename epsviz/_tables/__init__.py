"""The one way in for tables, which the masks, the archives and `explore` share.

`sources` splits a table of any kind into columns, and `columns` turns each into numbers. `labels` matches
arguments to columns by name, `senses` reads what is to be maximised, and `tolerances` reads ε.
`reading` does it all in order.
"""

from .reading import Table, read
from .tolerances import Tolerance, as_tolerance

__all__ = ["Table", "Tolerance", "as_tolerance", "read"]
