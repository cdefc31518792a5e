"""The kinds of exercise. Each is a frozen dataclass that follows the `Exercise` protocol.

Every notebook imports this package in its first cell, so matplotlib and the geometry are loaded only when
an answer needs them.
"""

from .base import Exercise, Unanswered
from .choices import Matching, MultipleChoice, MultipleResponse, Ordering, find_the_error
from .give_example import GiveExample
from .number_entry import IntervalEntry, NumberEntry
from .write_function import NONDOMINATED_FILTERS, Mistakes, WriteFunction, same_numbers, same_rows

__all__ = [
    "NONDOMINATED_FILTERS",
    "Exercise",
    "GiveExample",
    "IntervalEntry",
    "Matching",
    "Mistakes",
    "MultipleChoice",
    "MultipleResponse",
    "NumberEntry",
    "Ordering",
    "Unanswered",
    "WriteFunction",
    "find_the_error",
    "same_numbers",
    "same_rows",
]
