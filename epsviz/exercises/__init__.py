"""Exercises that check themselves."""

import importlib
import pkgutil
from dataclasses import dataclass
from typing import Any

from .._text import as_html
from ._kinds import Exercise, Unanswered

__all__ = ["Feedback", "check"]

_LESSONS = [module.name for module in pkgutil.iter_modules(__path__) if module.name.startswith("lesson")]
EXERCISES: dict[str, Exercise] = {
    key: exercise
    for lesson in _LESSONS
    for key, exercise in importlib.import_module(f".{lesson}", __name__).EXERCISES.items()
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """What `check` has to say. `correct` is None while the exercise is unanswered."""

    correct: bool | None
    message: str

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        colour = {True: "#007F5D", False: "#D55E00", None: "#999999"}[self.correct]
        style = f"border-left: 5px solid {colour}; padding: 0.3em 0.7em"
        return f'<div style="{style}">{as_html(self.message)}</div>'


def check(exercise: str, answer: Any = ...) -> Feedback:
    """Judge an answer to an exercise such as "5b". No answer raises an error, so Run All always goes on.

    >>> check("1a", ...)
    Exercise 1a is waiting: replace the ... with your answer and run the cell again.
    """
    if exercise not in EXERCISES:
        raise ValueError(
            f"there is no exercise {exercise!r}; give the lesson's number and a letter, such as '5b'"
        )
    try:
        if answer is ... or (isinstance(answer, tuple | list) and any(part is ... for part in answer)):
            raise Unanswered
        hint = EXERCISES[exercise].judge(answer)
    except Unanswered:
        return Feedback(
            None, f"Exercise {exercise} is waiting: replace the ... with your answer and run the cell again."
        )
    return (
        Feedback(True, f"✓ Exercise {exercise}: right.")
        if hint is None
        else Feedback(False, f"✗ Not yet. {hint}")
    )
