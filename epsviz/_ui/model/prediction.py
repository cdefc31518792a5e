"""A question that an explorer puts before it lets the learner move anything."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...plots import marks
from .controls import Point
from .readout import Readout, show

GUESS = "guess"
"""The name of the point that a learner places."""


@dataclass(frozen=True)
class Question:
    """Something to predict: one of `options`, the place of `mark`, or with neither a number."""

    prompt: str
    truth: Callable[[Readout], Any]
    """Works out the answer. It is given the readout of the state that shows it."""
    then: Mapping[str, Any] = field(default_factory=dict)
    """The controls that change when the answer is shown."""
    start: Mapping[str, Any] = field(default_factory=dict)
    """The controls that differ from their first values while the question is open."""
    options: Sequence[str] = ()
    mark: Point | None = None


Questions = Mapping[str, Question]


def yes_or_no(holds: Any) -> str:
    """Write a truth value as one of the options of such a question."""
    return "yes" if holds else "no"


def guess_mark(at: Any, box: Any, step: float, level: float = 0, panel: int = 0) -> Point:
    """Make the point that a learner places. It should start where it hints at nothing."""
    return Point(GUESS, "your mark", at, box, step, level, role=None, panel=panel)


@dataclass
class Prediction:
    """One learner's dealings with a question."""

    question: Question
    guess: Any = None
    """None until there is one, and for good if the answer was revealed without it."""
    truth: Any = None
    """None while the question is open."""

    @property
    def is_open(self) -> bool:
        """Whether the answer is still hidden."""
        return self.truth is None

    @property
    def place(self) -> Any:
        """Where the mark is, if the question has one."""
        mark = self.question.mark
        return mark.value if mark and self.guess is None else self.guess

    def summary(self) -> str:
        """Put the guess beside the truth."""
        truth = f"The truth: {show(self.truth)}."
        if self.guess is None:
            return truth
        return f"You said: {show(self.guess)}. {truth}"

    def draw(self, axes: Sequence[Axes]) -> None:
        """Draw the learner's mark and, once it is known, the true place."""
        mark = self.question.mark
        if mark is None:
            return
        ax = axes[mark.panel]
        style: dict[str, Any] = {"markeredgecolor": "black", "markeredgewidth": 1, "zorder": 8}
        mine = np.r_[self.place, mark.level][:2]
        if self.is_open or self.guess is not None:
            marks.dots(ax, mine, "probe", 20, marker="*", gid=GUESS, **style)
            words = "place your guess" if self.guess is None else "your guess"
            marks.tag(ax, mine, words, (0, 13), gid=GUESS)
        if not self.is_open:
            true = np.r_[self.truth, mark.level][:2]
            marks.dots(ax, true, "pareto", 13, marker="*", **style)
            marks.tag(ax, true, "the truth", (0, -11))
