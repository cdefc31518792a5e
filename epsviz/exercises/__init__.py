"""Exercises that check themselves.

`check` grades an answer, and `progress` says what has been solved since the kernel started.
"""

import base64
from collections import Counter
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from .._utils.escaping import as_html
from ._kinds import MultipleChoice, Unanswered
from ._kinds.execution import ExecutionStopped, describe_error, run_limited
from ._parsing import ParseError
from ._parsing.size import require_small
from ._registry import ExerciseRegistry, lesson_of

if TYPE_CHECKING:
    from ..plots.styled_figure import StyledFigure

__all__ = ["Feedback", "check", "progress"]

EXERCISES = ExerciseRegistry()
"""All exercises by id, in the order of the course."""

_BORDER_COLOURS = {True: "#007F5D", False: "#D55E00", None: "#999999"}  # green, red and grey
_PIXELS_PER_INCH = 100  # on the page
_IMAGE_DPI = 150  # finer than the page, to stay sharp on a dense screen

_solved: set[str] = set()
_wrong_attempts: Counter[str] = Counter()  # counted until an exercise is first solved


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check` or `progress`, which a notebook shows as a coloured box.

    It is true in a condition only if `correct` is True.

    Parameters
    ----------
    correct : bool or None
        Whether the answer is right. None if there is no answer, or none in a form that can be graded.
    message : str
        The text for the learner.
    figure : matplotlib.figure.Figure, optional
        A picture of the learner's example, where the exercise asks for one.
    """

    correct: bool | None
    message: str
    figure: "StyledFigure | None" = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        colour = _BORDER_COLOURS[self.correct]
        style = f"border-left: 5px solid {colour}; padding: 0.3em 0.7em; white-space: pre-line"
        return f'<div style="{style}">{as_html(self.message)}{self._image_html()}</div>'

    def _image_html(self) -> str:
        if self.figure is None:
            return ""
        png = base64.b64encode(self.figure.render("png", dpi=_IMAGE_DPI)).decode()
        width = round(_PIXELS_PER_INCH * self.figure.get_figwidth())
        return f'<br><img src="data:image/png;base64,{png}" width="{width}" alt="A picture of your answer">'


def check(exercise: str, answer: object = ...) -> Feedback:
    """Grade an answer to an exercise.

    A wrong, missing or malformed answer raises no error, so Run All always goes on.

    Parameters
    ----------
    exercise : str
        The exercise's id: its lesson and a letter, such as "5b" or "4Ta". Case does not matter.
    answer : object, optional
        Text, numbers or a function, as the exercise asks. Text is parsed, and never run as code.
        The placeholder ``...`` means that there is no answer yet. An answer of more than 2,000 characters
        or entries, or with lists more than 10 deep, is not judged. A function is stopped after 3 seconds.

    Returns
    -------
    Feedback
        Whether the answer is right, with a hint if it is not.

    Raises
    ------
    ValueError
        If there is no such exercise.

    Examples
    --------
    >>> check("1a", ...)
    Exercise 1a is waiting: replace the ... with your answer and run the cell again.
    >>> check("7b", "25/8")
    ✓ Exercise 7b: right.
    """
    typed_id = str(exercise).strip()
    key = typed_id[:-1].upper() + typed_id[-1:].lower()
    if key not in EXERCISES:
        raise ValueError(
            f"there is no exercise {exercise!r}; give the lesson's number and a letter, such as '5b'"
        )
    entry = EXERCISES[key]
    try:
        run_limited(lambda: require_small(answer))
        if _has_placeholder(answer):
            raise Unanswered
        correct, comment, figure = entry.grade(answer)
    except Unanswered:
        message = f"Exercise {key} is waiting: replace the ... with your answer and run the cell again."
        return Feedback(None, message)
    except ParseError as error:
        return _not_judged(str(error) or entry.format_hint)
    except ExecutionStopped:
        return _not_judged(f"Reading it took too long. {entry.format_hint}")
    except BaseException as error:  # the methods of the learner's object may raise anything
        return _not_judged(f"Reading it raised {describe_error(error).rstrip('.')}. {entry.format_hint}")
    if not correct:
        if key not in _solved:
            _wrong_attempts[key] += 1
        return Feedback(False, f"✗ Not yet. {comment}", figure)
    _solved.add(key)
    if isinstance(entry, MultipleChoice) and _wrong_attempts[key]:
        comment = "But few choices were left. Say why it is so, and then compare with the solution."
    return Feedback(True, f"✓ Exercise {key}: right. {comment}".strip(), figure)


def progress(lesson: int | str | None = None) -> Feedback:
    """Report which exercises have been solved since the kernel started.

    Parameters
    ----------
    lesson : int or str, optional
        A lesson, such as 5 or "4T". By default, every lesson in which an exercise has been tried.

    Returns
    -------
    Feedback
        One line for each lesson. Its `correct` is True if all their exercises are solved, and else None.

    Raises
    ------
    ValueError
        If there is no such lesson.

    Examples
    --------
    >>> progress(12)  # doctest: +ELLIPSIS
    Lesson 12: ... of 3 solved in this run...
    """
    if lesson is None:
        tried = {lesson_of(key) for key in (*_solved, *_wrong_attempts)}
        lessons = [name for name in EXERCISES.lessons if name in tried]
    else:
        name = str(lesson).strip().upper().lstrip("0") or "0"
        if name not in EXERCISES.lessons:
            raise ValueError(f"there is no lesson {lesson!r}; give one of {', '.join(EXERCISES.lessons)}")
        lessons = [name]
    if not lessons:
        return Feedback(None, "No exercise has been tried since the kernel started.")
    complete = all(_solved.issuperset(EXERCISES.of_lesson(name)) for name in lessons)
    return Feedback(True if complete else None, "\n".join(map(_lesson_report, lessons)))


def _not_judged(advice: str) -> Feedback:
    return Feedback(None, f"That is not in a form that can be judged. {advice}")


def _lesson_report(lesson: str) -> str:
    """Return one line that sorts a lesson's exercises into solved, tried and untried."""
    keys = EXERCISES.of_lesson(lesson)
    solved = [_with_attempts(key) for key in keys if key in _solved]
    groups = {
        "Solved": solved,
        "Not yet right": [key for key in keys if key not in _solved and _wrong_attempts[key]],
        "Still open": [key for key in keys if key not in _solved and not _wrong_attempts[key]],
    }
    lists = [f"{name}: {', '.join(group)}." for name, group in groups.items() if group]
    return " ".join([f"Lesson {lesson}: {len(solved)} of {len(keys)} solved in this run.", *lists])


def _with_attempts(key: str) -> str:
    return f"{key} (try {_wrong_attempts[key] + 1})" if _wrong_attempts[key] else key


def _has_placeholder(answer: object) -> bool:
    """Tell whether the answer is `...`, or a list of numbers or points in which one is left."""
    if isinstance(answer, tuple | list):
        rows = (entry if isinstance(entry, tuple) else [entry] for entry in answer)
        return any(value is ... for row in rows for value in row)
    return answer is ... or (isinstance(answer, str) and answer.strip() == "...")
