"""Tabulate the exercises that the book can grade without Python, as JSON for `questions.js`.

For an exercise that is answered by choosing, the table holds the results of its own `grade` method. For a
numeric one it holds the right numbers and the tolerances, and `numbers.js` compares with them.
"""

import itertools

import numpy as np

from epsviz.exercises import EXERCISES
from epsviz.exercises._kinds import Matching, MultipleChoice, MultipleResponse, NumberEntry, Ordering

_ORDINALS = "first", "second", "third"


def checks_itself(key):
    """Tell whether the book can grade this exercise: whether it asks for a choice, a number or an order."""
    return isinstance(EXERCISES[key], MultipleChoice | MultipleResponse | Matching | Ordering | NumberEntry)


def table():
    """Return the entry of each exercise that the book can grade, by id."""
    return {
        key: _entry(exercise) | {"hint": exercise.hint}
        for key, exercise in EXERCISES.items()
        if checks_itself(key)
    }


def _entry(exercise):
    if isinstance(exercise, NumberEntry):
        return _number_entry(exercise)
    if isinstance(exercise, MultipleChoice):
        # Words in alphabetical order, and numbers by size: "3" before "10".
        words = sorted([exercise.right, *exercise.wrong], key=lambda word: (len(word) * word.isdigit(), word))
        return _choice_entry("one", exercise, words, words)
    if isinstance(exercise, MultipleResponse):
        return _choice_entry("several", exercise, exercise.options, [exercise.right, *exercise.common_errors])
    if isinstance(exercise, Matching):
        entry = _choice_entry("match", exercise, exercise.options, [exercise.right])
        return entry | {"count": len(exercise.right)}
    letters = sorted([*exercise.prerequisites, *exercise.distractors])
    orders = map("".join, itertools.permutations(exercise.prerequisites))
    return _choice_entry("order", exercise, letters, orders) | {"count": len(letters)}


def _choice_entry(kind, exercise, choices, answers):
    """Grade `answers`, which must include every answer that could get anything but the general hint."""
    grades = {answer: exercise.grade(answer) for answer in answers}
    return {
        "kind": kind,
        "offered": list(choices),
        "right": [answer for answer, grade in grades.items() if grade.correct],
        "slips": {
            answer: grade.comment
            for answer, grade in grades.items()
            if not grade.correct and grade.comment != exercise.hint
        },
    }


def _number_entry(exercise):
    right = np.ravel(exercise.right).tolist()
    default_labels = _ORDINALS[: len(right)] if len(right) > 1 else ["your answer"]
    return {
        "kind": "numbers",
        "names": list(exercise.labels or default_labels),
        "right": right,
        "slips": [[np.ravel(error).tolist(), hint] for error, hint in exercise.common_errors.items()],
        "ascending": exercise.ascending,
        "digits": exercise.min_digits,
        "slack": exercise.atol,
    }
