"""Exercises that ask for an example. Any answer with the property is right, and each is drawn."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .base import Grade
from .execution import ExecutionStopped

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FIGURE_SIZE = 5.6, 3.2  # inches: fits a notebook's output area


@dataclass(frozen=True)
class GiveExample:
    """Give points, numbers or a function with a stated property."""

    checker: Callable[[object, "Axes"], tuple[bool, str]]
    """Parses an answer, draws it on the Axes, and returns whether it has the property, with a comment."""
    format_hint: str

    def grade(self, answer: object) -> Grade:
        from ...plots.styled_figure import LOCK, StyledFigure  # loads matplotlib, which is slow

        figure = StyledFigure(_FIGURE_SIZE, constrained=True)
        try:
            with LOCK:
                correct, comment = self.checker(answer, figure.add_subplot())
        except ExecutionStopped as reason:
            return Grade(False, f"Your function {reason}")
        return Grade(bool(correct), comment, figure)
