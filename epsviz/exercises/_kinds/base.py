"""The protocol that every kind of exercise follows, and the result of grading.

Feedback on a typed answer never says which part of it is wrong, nor in which direction, since the right
answer could then be found by trial. It is the exercise's general hint, unless the whole answer is one of the
exercise's common errors, each of which has a hint of its own.
"""

from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from ...plots.styled_figure import StyledFigure


class Unanswered(Exception):
    """The learner has left the placeholder `...` in the answer."""


class Grade(NamedTuple):
    """Whether an answer is right, with a comment for the learner and perhaps a picture of the answer."""

    correct: bool
    comment: str = ""
    figure: "StyledFigure | None" = None


CORRECT = Grade(True)


class Exercise(Protocol):
    """An exercise that can grade an answer. Its question is in the lesson's notebook."""

    @property
    def format_hint(self) -> str:
        """A sentence that says what an answer looks like, shown when one cannot be parsed."""

    def grade(self, answer: object) -> Grade:
        """Return the grade of an answer, or raise `Unanswered` or `ParseError`."""
