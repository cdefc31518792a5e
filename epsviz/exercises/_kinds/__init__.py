"""The kinds of exercise."""

from .base import Exercise, Grade, Unanswered
from .give_example import GiveExample
from .typed import IntervalEntry, Letters, Match, Order, Pick, Value, find_the_error
from .write_function import WriteFunction

__all__ = [
    "WriteFunction",
    "GiveExample",
    "Exercise",
    "Grade",
    "Letters",
    "IntervalEntry",
    "Match",
    "Order",
    "Pick",
    "Unanswered",
    "Value",
    "find_the_error",
]
