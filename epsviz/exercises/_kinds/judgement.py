"""What all kinds of exercise have in common."""

from typing import Any, NamedTuple, Protocol

from ...plots.styled import StyledFigure


class Unanswered(Exception):
    """The learner has left the `...` in place."""


class Judgement(NamedTuple):
    """Whether an answer is right, with a remark and perhaps a picture of it."""

    correct: bool
    remark: str = ""
    picture: StyledFigure | None = None


RIGHT = Judgement(True)


class Exercise(Protocol):
    """Something that can judge an answer."""

    @property
    def form(self) -> str:
        """A sentence that says what an answer looks like."""

    def judge(self, answer: Any) -> Judgement:
        """Judge an answer, or raise `Unanswered` or `Unreadable`."""
