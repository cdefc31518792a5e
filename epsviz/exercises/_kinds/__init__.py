"""The kinds of exercise."""

from .code import Code
from .construct import Construct
from .judgement import Exercise, Judgement, Unanswered
from .typed import Letters, LineSet, Match, Order, Pick, Value, false_steps

__all__ = [
    "Code",
    "Construct",
    "Exercise",
    "Judgement",
    "Letters",
    "LineSet",
    "Match",
    "Order",
    "Pick",
    "Unanswered",
    "Value",
    "false_steps",
]
