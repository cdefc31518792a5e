"""The kinds of exercise. Each is a frozen dataclass that follows the `Exercise` protocol.

Every notebook imports this package in its first cell, so matplotlib and the geometry are loaded only when
an answer needs them.
"""

# Every name that is imported here is exported.
# mypy: implicit-reexport
# ruff: noqa: F401

from .base import Exercise, Unanswered
from .choices import Matching, MultipleChoice, MultipleResponse, Ordering, find_the_error
from .give_example import GiveExample
from .number_entry import IntervalEntry, NumberEntry
from .write_function import NONDOMINATED_FILTERS, Mistakes, WriteFunction, same_numbers, same_rows
