"""The kinds of exercise. Each is a frozen dataclass that follows the `Exercise` protocol.

Two more kinds are imported from their own modules, so that only the lessons that use them load their
dependencies: `give_example.GiveExample` needs matplotlib, and `interval_entry.IntervalEntry` needs geometry.
"""

from .base import Exercise, Unanswered
from .choices import Letters, Match, Order, Pick, find_the_error
from .number_entry import Value
from .write_function import NONDOMINATED_FILTERS, WriteFunction

__all__ = [
    "NONDOMINATED_FILTERS",
    "Exercise",
    "Letters",
    "Match",
    "Order",
    "Pick",
    "Unanswered",
    "Value",
    "WriteFunction",
    "find_the_error",
]
