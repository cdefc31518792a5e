"""Tabulate the exercises that a page can check. The verdicts on choices are the checkers' own."""

import itertools

import numpy as np

from epsviz.exercises import EXERCISES
from epsviz.exercises._kinds import Letters, Match, Order, Pick, Value

_ORDINALS = "first", "second", "third"


def checks_itself(key):
    """Tell whether an exercise asks for a choice, a number or an order."""
    return isinstance(EXERCISES[key], Pick | Letters | Match | Order | Value)


def table():
    """Give what `questions.js` needs, by the exercises' ids."""
    return {key: _described(one) | {"hint": one.hint} for key, one in EXERCISES.items() if checks_itself(key)}


def _described(exercise):
    if isinstance(exercise, Value):
        return _numbers(exercise)
    if isinstance(exercise, Pick):
        words = sorted([exercise.right, *exercise.wrong], key=lambda word: (len(word) * word.isdigit(), word))
        return _choices("one", exercise, words, words)
    if isinstance(exercise, Letters):
        return _choices("several", exercise, exercise.offered, [exercise.right, *exercise.slips])
    if isinstance(exercise, Match):
        return _choices("match", exercise, exercise.offered, [exercise.right]) | {
            "count": len(exercise.right)
        }
    letters = sorted([*exercise.needs, *exercise.false])
    orders = map("".join, itertools.permutations(exercise.needs))
    return _choices("order", exercise, letters, orders) | {"count": len(letters)}


def _choices(kind, exercise, offered, answers):
    """Judge all the answers that could get anything but the general hint."""
    verdicts = {answer: exercise.grade(answer) for answer in answers}
    return {
        "kind": kind,
        "offered": list(offered),
        "right": [answer for answer, verdict in verdicts.items() if verdict.correct],
        "slips": {
            answer: verdict.comment
            for answer, verdict in verdicts.items()
            if not verdict.correct and verdict.comment != exercise.hint
        },
    }


def _numbers(exercise):
    right = np.ravel(exercise.right).tolist()
    unnamed = _ORDINALS[: len(right)] if len(right) > 1 else ["your answer"]
    return {
        "kind": "numbers",
        "names": list(exercise.names or unnamed),
        "right": right,
        "slips": [[np.ravel(slip).tolist(), hint] for slip, hint in exercise.slips.items()],
        "ascending": exercise.ascending,
        "digits": exercise.digits,
        "slack": exercise.slack,
    }
