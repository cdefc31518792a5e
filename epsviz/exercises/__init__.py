"""Exercises that check themselves."""

import base64
import importlib
import pkgutil
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from .._utils.escaping import as_html
from ..plots.styled import StyledFigure
from ._kinds import Exercise, Pick, Unanswered
from ._parsing import ParseError

__all__ = ["Feedback", "check", "progress"]

_LESSONS = [module.name for module in pkgutil.iter_modules(__path__) if module.name.startswith("lesson")]
EXERCISES: dict[str, Exercise] = {
    key: exercise
    for lesson in _LESSONS
    for key, exercise in importlib.import_module(f".{lesson}", __name__).EXERCISES.items()
}

_solved: set[str] = set()
_misses: Counter[str] = Counter()  # before an exercise was first solved


@dataclass(frozen=True, repr=False)
class Feedback:
    """What `check` has to say. `correct` is None if there is no answer, or none in a form that can be judged.

    `figure` shows the learner's own example, where the exercise asks for one.
    """

    correct: bool | None
    message: str
    figure: StyledFigure | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        colour = {True: "#007F5D", False: "#D55E00", None: "#999999"}[self.correct]
        style = f"border-left: 5px solid {colour}; padding: 0.3em 0.7em; white-space: pre-line"
        return f'<div style="{style}">{as_html(self.message)}{self._image()}</div>'

    def _image(self) -> str:
        if self.figure is None:
            return ""
        png = base64.b64encode(self.figure.render("png", dpi=150)).decode()
        width = round(100 * self.figure.get_figwidth())
        return f'<br><img src="data:image/png;base64,{png}" width="{width}" alt="A picture of your answer">'


def check(exercise: str, answer: Any = ...) -> Feedback:
    """Judge an answer to an exercise such as "5b". No answer raises an error, so Run All always goes on.

    >>> check("1a", ...)
    Exercise 1a is waiting: replace the ... with your answer and run the cell again.
    >>> check("7b", "25/8")
    ✓ Exercise 7b: right.
    """
    key = next((key for key in EXERCISES if key.lower() == str(exercise).strip().lower()), None)
    if key is None:
        raise ValueError(
            f"there is no exercise {exercise!r}; give the lesson's number and a letter, such as '5b'"
        )
    try:
        if _has_gap(answer):
            raise Unanswered
        correct, comment, picture = EXERCISES[key].grade(answer)
    except Unanswered:
        return Feedback(
            None, f"Exercise {key} is waiting: replace the ... with your answer and run the cell again."
        )
    except ParseError as advice:
        return Feedback(
            None, f"That is not in a form that can be judged. {str(advice) or EXERCISES[key].form}"
        )
    if not correct:
        _misses[key] += key not in _solved
        return Feedback(False, f"✗ Not yet. {comment}", picture)
    _solved.add(key)
    if isinstance(EXERCISES[key], Pick) and _misses[key]:
        comment = "But few choices were left. Say why it is so, and then compare with the solution."
    return Feedback(True, f"✓ Exercise {key}: right. {comment}".strip(), picture)


def progress(lesson: int | str | None = None) -> Feedback:
    """Say which exercises of a lesson, such as 5 or "4T", have been solved since the kernel started.

    Without a lesson, it reports on each one in which something was tried.
    """
    lessons = list(dict.fromkeys(key[:-1] for key in EXERCISES))
    if lesson is None:
        tried = {key[:-1] for key in _solved | set(_misses)}
        chosen = [name for name in lessons if name in tried]
    else:
        chosen = [name for name in lessons if name.lstrip("0") == str(lesson).strip().upper().lstrip("0")]
        if not chosen:
            raise ValueError(f"there is no lesson {lesson!r}; give one of {', '.join(lessons)}")
    keys = [key for key in EXERCISES if key[:-1] in chosen]
    message = "\n".join(map(_report, chosen)) or "No exercise has been tried since the kernel started."
    return Feedback(True if keys and _solved.issuperset(keys) else None, message)


def _report(lesson: str) -> str:
    keys = [key for key in EXERCISES if key[:-1] == lesson]
    solved = [key + f" (try {_misses[key] + 1})" * (_misses[key] > 0) for key in keys if key in _solved]
    groups = {
        "Solved": solved,
        "Not yet right": [key for key in keys if key not in _solved and _misses[key]],
        "Still open": [key for key in keys if key not in _solved and not _misses[key]],
    }
    lists = [f"{name}: {', '.join(group)}." for name, group in groups.items() if group]
    return " ".join([f"Lesson {lesson}: {len(solved)} of {len(keys)} solved in this run.", *lists])


def _has_gap(answer: Any) -> bool:
    if isinstance(answer, tuple | list):
        return any(
            part is ... or (isinstance(part, tuple) and any(p is ... for p in part)) for part in answer
        )
    return answer is ... or (isinstance(answer, str) and answer.strip() == "...")
