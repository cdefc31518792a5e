"""Predict, then try: a question that the learner answers before an explorer shows its controls."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ...plots import marks
from .handles import DraggablePoint
from .readout import Readout, fmt
from .state import Changes

GUESS = "guess"
"""The name of the handle with which a learner marks a position, and its attribute of `State`."""


@dataclass(frozen=True)
class Question:
    """Something to predict: one of `options`, the position of `mark`, or with neither a number.

    Attributes
    ----------
    prompt : str
        The question, as plain text.
    truth : callable
        Returns the right answer, which must not be None, given the readout of the state that reveals it.
    on_reveal : mapping
        The controls that change when the answer is revealed.
    start : mapping
        The controls that differ from their defaults while the question is open.
    options : sequence of str
        The answers to choose from. Each gets a button.
    mark : DraggablePoint, optional
        The point that the learner places, from `guess_mark`.
    """

    prompt: str
    truth: Callable[[Readout], object]
    on_reveal: Changes = field(default_factory=dict)
    start: Changes = field(default_factory=dict)
    options: Sequence[str] = ()
    mark: DraggablePoint | None = None


Questions: TypeAlias = Mapping[str, Question]
"""An explorer's questions, by the name that `Explorer.ask` takes."""


def yes_or_no(holds: object) -> str:
    """Return "yes" or "no", for the `truth` of a question with those two options."""
    return "yes" if holds else "no"


def guess_mark(at: ArrayLike, box: ArrayLike, step: float, level: float = 0) -> DraggablePoint:
    """Return the `mark` of a question. It starts `at` a position that should hint at nothing.

    The other arguments are those of `DraggablePoint`.
    """
    return DraggablePoint(GUESS, "your mark", at, box, step, level, role=None)


@dataclass
class Prediction:
    """A question that has been asked, with the learner's guess and, once it is revealed, the answer."""

    question: Question
    guess: object = None
    """None until there is one, and for good if the answer was revealed without a guess."""
    truth: object = None
    """None while the question is open."""

    @property
    def is_open(self) -> bool:
        """Whether the answer is still hidden."""
        return self.truth is None

    @property
    def mark_value(self) -> object:
        """Where the mark is, if the question has one: at the guess, or else at its starting position."""
        mark = self.question.mark
        return mark.value if mark and self.guess is None else self.guess

    def summary(self) -> str:
        """Return the guess, if there was one, and the right answer, in words."""
        truth = f"The truth: {fmt(self.truth)}."
        return truth if self.guess is None else f"You said: {fmt(self.guess)}. {truth}"

    def draw(self, axes: Sequence[Axes]) -> None:
        """Draw the learner's mark and, once it is revealed, the true position."""
        mark = self.question.mark
        if mark is None:
            return
        ax = axes[mark.panel]

        def star(value: object, role: str, size: int, text: str, text_offset: int, gid: str | None) -> None:
            position = np.r_[value, mark.level][:2]
            marks.outlined_dot(ax, position, role=role, size=size, marker="*", zorder=8, gid=gid)
            marks.boxed_label(ax, position, text, (0, text_offset), gid=gid)

        if self.is_open or self.guess is not None:
            text = "place your guess" if self.guess is None else "your guess"
            star(self.mark_value, "probe", 20, text, 13, GUESS)
        if not self.is_open:
            star(self.truth, "pareto", 13, "the truth", -11, None)
