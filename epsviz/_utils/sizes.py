"""The largest sizes that the core accepts. Each keeps a call within the 2 GB of a Binder session."""

MAX_COLUMNS = 100_000
"""Of a table. Each column becomes an object of its own, which takes a few seconds for so many."""

MAX_OBJECTIVES = 1_000
"""Far more than any study compares: a wider table is one that has a point in each column."""

MAX_EXPLORED_OBJECTIVES = 100
"""Each has a slider and an axis, and more would take many seconds to draw."""

MAX_VARIABLES = 10_000
"""A search begins with 1,024 points, which then take 80 MB, and holds several copies of them."""

MAX_NUMBERS = 10**7
"""In the points that a generator or an explorer draws at once, which then take 80 MB."""

MAX_SNAPSHOTS = 10_000
"""In the `record` of a search. Each is a copy of the archive."""

MAX_COMPARISONS = 5 * 10**8
"""Of pairs times objectives in a dominance relation, which takes up to two bytes for each."""


def check_size(size: int, limit: int, subject: str, remedy: str) -> None:
    """Raise ValueError if a size is above its limit. `subject` has `{}` in the place of the size."""
    if size > limit:
        shown = f"{size:,}" if size < 10**18 else "over 10¹⁸"  # Python refuses to print a very long integer
        raise ValueError(f"{subject.format(shown)}, and the limit is {limit:,}; {remedy}")
