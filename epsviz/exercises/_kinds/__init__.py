"""The kinds of exercise. Each is a frozen dataclass that follows the `Exercise` protocol.

Two more kinds are imported from their own modules, so that only the lessons that use them load their
dependencies: `give_example.GiveExample` needs matplotlib, and `interval_entry.IntervalEntry` needs geometry.
"""

from .base import Exercise, Unanswered
from .choices import Matching, MultipleChoice, MultipleResponse, Ordering, find_the_error
from .number_entry import NumberEntry
from .write_function import NONDOMINATED_FILTERS, WriteFunction

__all__ = [
    "NONDOMINATED_FILTERS",
    "Exercise",
    "Matching",
    "MultipleChoice",
    "MultipleResponse",
    "NumberEntry",
    "Ordering",
    "Unanswered",
    "WriteFunction",
    "find_the_error",
]
