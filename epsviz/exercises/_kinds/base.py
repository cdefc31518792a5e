"""What all kinds of exercise have in common."""

from typing import Any, NamedTuple, Protocol

from ...plots.styled import StyledFigure


class Unanswered(Exception):
    """The learner has left the `...` in place."""


class Grade(NamedTuple):
    """Whether an answer is right, with a remark and perhaps a picture of it."""

    correct: bool
    comment: str = ""
    picture: StyledFigure | None = None


RIGHT = Grade(True)


class Exercise(Protocol):
    """Something that can judge an answer."""

    @property
    def form(self) -> str:
        """A sentence that says what an answer looks like."""

    def grade(self, answer: Any) -> Grade:
        """Judge an answer, or raise `Unanswered` or `ParseError`."""
