"""Answers that are text or numbers are parsed as people write them, and graded without giving them away."""

import itertools
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from epsviz import exercises
from epsviz.exercises import EXERCISES, check, progress
from epsviz.exercises._kinds import (
    IntervalEntry,
    Matching,
    MultipleChoice,
    MultipleResponse,
    NumberEntry,
    Ordering,
)
from epsviz.geometry import Interval

RIGHT = {
    "1a": [
        "n",
        "No.",
        " NO ",
        False,
        np.False_,
        "no, as dominance is transitive",
        "It cannot.",
        "I think no",
    ],
    "11a": ["it loses its lead later"],
    "4f": ["D does not follow", "only D is false", "D doesn't follow."],
    "5Ra": ["A, D and E are true"],
    "2a": ["yes it does", "y", "Yes!", True, "yes (u − ε ≠ u)"],
    "3a": ["the shorter one", (1, 0)],
    "5a": ["the left end", "Left only", "left, since the right one is out"],
    "10a": [10, 10.0, "ten", "about 10", "×10", "a factor of 10", "10x"],
    "12a": ["ε₂", "eps_2", "epsilon 2", 2],
    "1b": [
        "B and D",
        "db",
        "B, D",
        ["B", "D"],
        {"d", "b"},
        "{B, D}",
        "B = (2, 4) and D = (5, 5)",
        "only B & D",
    ],
    "9b": ["all but B", "A, C, D and E", "A, C-E", "all except B."],
    "0b": ["3", "3,000", 3.0, "three", "3 offers", np.int64(3), [3], "The answer is 3."],
    "7b": [
        "25/8",
        "3 1/8",
        "3⅛",
        "x = 25/8 ≈ 3.13",
        3.12,
        Fraction(25, 8),
        Decimal("3.125"),
        {3.125},
        "3,125",
    ],
    "11b": [
        "1 + pi/4",
        "1+π/4",
        "(4 + π)/4",
        1.79,
        1.785,
        1.78,
        1 + 3.14 / 4,
        "1 + np.pi * 0.5^2",
        r"1+\frac{\pi}{4}",
    ],
    "5Hc": ["24 + 4π", "4pi + 24", "4(6 + π)", 36.6, "36.56"],
    "10b": [
        185,
        185.4,
        186,
        "about 185 points",
        "1830/π²",
        "10,000*0.183/pi^2",
        "10,000 * 0,183 / π²",
        "185,4",
    ],
    "12b": [6, 5.9, "5.88 units of cost", "100/17"],
    "13b": ["δ = 0.15", ".15", "3/20", (0.8 - 0.5) / 2, "0,15", "15%"],
    "3b": ["(4/5, 8/5)", "q = (0.8, 1.6)", "0.8 1.6", np.array([0.8, 1.6]), ["4/5", "8/5"]],
    "4b": ["dist(B, A) = 3, dist(A, B) = 2", "2 and 3"],
    "6b": ["[5, 6)", "[5, 6[", "birth 5, death 6", {"death": 6, "birth": 5}, "from 5 to 6"],
    "8b": [{9, 5}, "{9, 5}", "5; 9", "ε = 5 and ε = 9"],
    "5Ha": ["(−5/3, 9)", (-1.67, 9), "-1 2/3, 9"],
    "1f": [
        "(4,5]u[0,1]",
        "[0, 1] ∪ ]4, 5]",
        "x in [0,1] or x in (4,5]",
        "0 <= x <= 1 or 4 < x ≤ 5",
        r"$[0,1] \cup (4,5]$",
        ["[0, 1]", "(4, 5]"],
        [Interval(0, 1), Interval(4, 5, lo_closed=False)],
        "[0, 1/2) + [0.5, 1] + (4; 5]",
    ],
    "6f": [
        "[0, 2) U (3.73, 5]",
        "[0,2[ ∪ ]2+√3,5]",
        "x ∈ [0, 2) or (2 + sqrt 3, 5]",
        "0 <= x < 2, 2 + √3 < x <= 5",
    ],
    "9f": ["1 < |x| <= 2", r"[-2, 2] \ [-1, 1]", "[-2, 2] minus [-1, 1]"],
    "8f": ["0 U [4, 5]", "[4, 5] and {0}", "x = 0 or 4 <= x <= 5", "[0, 0] U [4, 5]"],
    "9Rb": ["{-√2, √2}", {2**0.5, -(2**0.5)}, "{1.41} U {-1.41}", "{±√2}", "-sqrt(2), sqrt(2)"],
    "1e": ["c, a, e, b", list("CAEB"), "C -> A -> E -> B", "C then A then E then B"],
    "9e": ["FCAGBE", "FCABGE"],
    "7e": ["1B 2D 3A 4C 5B", {2: "D", 1: "B", 3: "A", 4: "C", 5: "B"}, "1. B, 2. D, 3. A, 4. C, 5. B"],
}
WRONG = {
    "1a": ["y", "Yes, it can."],
    "5a": ["left and right", "none"],
    "1b": ["B", "all", "none", "A, B and D"],
    "13b": [0.155, 0.149, 0.151, 0.1, 0.2, "0.16", "-0.15"],
    "7b": [3, 3.124, "8/25", "3 * 1/8", 3.14],
    "9Rf": [0.77, 0.765],
    "9f": [r"[-2, 2] \ (-1, 1)"],
    "11b": [1.77, 2, "1 + pi/2", 1.787],
    "4Tc": [43, 43.7, 44.4, 45, 40],
    "12b": [5, 7, 5.7],
    "4b": ["dist(B, A) = 2, dist(A, B) = 3"],
    "6b": [(6, 5)],
    "1f": ["[0, 1] U [4, 5]", "[0, 1]", "∅", "[0, 5]"],
    "6f": ["[0, 2) U (3.74, 5]", "[0, 2) U (4, 5]"],
    "1e": ["CADEB", "CAB", "ACEB"],
    "9e": ["FCAGEB"],
    "7e": ["BCADB"],
}
UNGRADED = {
    "1a": ["maybe", "no idea", "yes or no", "no, wait, yes", 0.5, ""],
    "5a": ["left, right", "not left", "left is open", True],
    "10a": [100, -10],
    "11a": ["it is not later", "later or earlier"],
    "5Ra": ["B, C and F are false"],
    "1b": ["F", "B but not D", 2, ""],
    "7b": [3.1, "x", (25, 8), "1/0", "9**9**9", "x < 3.125", "3.125 or 4", True, "__import__('os').getpid()"],
    "3b": [0.8, {0.8, 1.6}, (0.8, 1.6, 0)],
    "8b": [(9, 5)],
    "2f": [(2, 6), [2, 6], "(6, 2]", "2 to 6", "2, 6"],
    "1e": [set("CAEB"), "CAEBB"],
    "7e": ["BDAC", "1B 2D 3A 4C 6B"],
}


@pytest.mark.parametrize(
    ("key", "answer", "correct"),
    [
        (key, answer, correct)
        for table, correct in ((RIGHT, True), (WRONG, False), (UNGRADED, None))
        for key, answers in table.items()
        for answer in answers
    ],
    ids=lambda value: "set" if isinstance(value, set) else None,
)
def test_an_answer_is_right_wrong_or_not_graded(key, answer, correct):
    feedback = check(key, answer)
    assert feedback.correct is correct, feedback
    assert ("Not yet" in feedback.message) == (correct is False)


def test_text_is_never_run(tmp_path):
    for key in "7b", "3b", "1f", "5d", "0c", "6d":
        assert check(key, f"open({str(tmp_path / 'made')!r}, 'w').write('')").correct is None
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("key", EXERCISES)
def test_nonsense_is_never_right_and_never_an_error(key):
    recursive = []
    recursive.append(recursive)
    for nonsense in (
        None,
        "<b>?",
        np.nan,
        {},
        [],
        [[1], [2, 3]],
        np.zeros((9, 9)),
        10**400,
        object(),
        b"1",
        1j,
        recursive,
    ):
        feedback = check(key, nonsense)
        assert not feedback
        assert "<b>" not in feedback._repr_html_()


@given(
    st.lists(st.sampled_from([*"0159.,;()[]{}-+*/^=<≤ xUABπ√e%", "sqrt", "inf", "and"]), max_size=12).map(
        "".join
    )
)
def test_any_text_gets_feedback(text):
    for key in "1a", "1b", "1e", "7e", "7b", "3b", "1f":
        assert check(key, text).message


def wrong_answers(exercise):
    """Return near misses that are not among the exercise's common errors."""
    match exercise:
        case MultipleChoice():
            return exercise.wrong
        case MultipleResponse():
            chosen = (c for n in range(1, 7) for c in itertools.combinations(exercise.options, n))
            return [
                text for text in map("".join, chosen) if text not in (exercise.right, *exercise.common_errors)
            ]
        case Matching():
            right = exercise.right
            return [
                right[:i] + c + right[i + 1 :]
                for i in range(len(right))
                for c in exercise.options
                if c != right[i]
            ]
        case Ordering():
            steps = "".join(exercise.prerequisites)
            return [steps[::-1], steps[1:], steps[:-1], steps + exercise.distractors]
        case NumberEntry():
            right = np.atleast_1d(exercise.right)
            return [right + step * axis for step in (-0.4321, 0.4321) for axis in np.eye(len(right))]
        case IntervalEntry():
            left_ends_flipped = exercise.right.translate(str.maketrans("[(", "([")).replace("sqrt[", "sqrt(")
            return [left_ends_flipped.replace("{", "{7, "), f"{exercise.right} U {{77}}"]
    return []


@pytest.mark.parametrize("key", [key for key, exercise in EXERCISES.items() if len(wrong_answers(exercise))])
def test_feedback_does_not_tell_how_near_a_wrong_answer_is(key):
    messages = {check(key, answer).message for answer in wrong_answers(EXERCISES[key])}
    assert messages == {f"✗ Not yet. {EXERCISES[key].hint}"}


@pytest.mark.parametrize(
    "key",
    [
        key
        for key, exercise in EXERCISES.items()
        if isinstance(exercise, MultipleResponse | NumberEntry | IntervalEntry) and exercise.common_errors
    ],
)
def test_a_common_error_gets_its_own_hint(key):
    for error, hint in EXERCISES[key].common_errors.items():
        assert check(key, error).message == f"✗ Not yet. {hint}"


def test_progress_lists_what_has_been_solved_in_this_run(monkeypatch):
    monkeypatch.setattr(exercises, "_solved", set())
    monkeypatch.setattr(exercises, "_wrong_attempts", Counter())
    assert "No exercise" in progress().message
    check("0a", "yes")
    assert "Say why" in check("0a", "no").message
    check("0a", ...)
    check("0b", "many")
    check("0c", lambda costs, eps: costs)
    report = "Lesson 0: 1 of 3 solved in this run. Solved: 0a (try 2). Not yet right: 0c. Still open: 0b."
    assert [progress(lesson).message for lesson in (0, "0", "00", None)] == [report] * 4
    assert not progress(0)
    check("0b", 3)
    check("0c", lambda costs, eps: costs <= min(costs) + eps)
    assert progress(0)
    assert "Lesson 4T: 0 of 6" in progress("4t").message
    with pytest.raises(ValueError, match="there is no lesson 15"):
        progress(15)
