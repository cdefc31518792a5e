"""What a learner is told about a function that is wrong, forbidden or endless."""

import sys
from dataclasses import replace

import numpy as np
import pytest

import epsviz as ev
from epsviz import dominates, minus_eps_dominates
from epsviz.exercises import EXERCISES, check, progress
from epsviz.exercises._kinds import WriteFunction

pytestmark = pytest.mark.slow

FUNCTION_EXERCISES = [key for key, exercise in EXERCISES.items() if isinstance(exercise, WriteFunction)]


@pytest.mark.parametrize(
    ("key", "answer", "hint"),
    [
        ("0c", lambda c, e: c <= c[0] + e, "need not be the lowest"),
        ("1c", lambda F: [not any(dominates(u, v) for u in F[:i]) for i, v in enumerate(F)], "in any row"),
        ("2c", lambda u, v, e: dominates(u + 1, v), "not always 1"),
        ("2c", lambda u, v, e: all(u + e <= v), "needs ≠"),
        ("2c", lambda u, v, e: all(u + e < v), "A tie"),
        ("4c", lambda B, A: min(max(abs(u - v) for u in B) for v in A), "First each point of B"),
        ("5c", lambda F, e: ~minus_eps_dominates(F[0], F, e), "in any row"),
        ("6c", lambda f, e: np.diff(1 * (f <= e), prepend=0).clip(0).sum(), "from the lowest value"),
        ("8c", lambda w, t, n: (w / t) ** n, "all n points hit"),
        (
            "9c",
            lambda A, x, e: (
                A
                if all(minus_eps_dominates(a, x, e) for a in A)
                else [a for a in A if not minus_eps_dominates(x, a, e)] + [x]
            ),
            "One member is enough",
        ),
        (
            "9c",
            lambda A, x, e: A if any(minus_eps_dominates(A, x, e)) else [*A[~dominates(x, A)], x],
            "test for evicting",
        ),
        (
            "9c",
            lambda A, x, e: (
                A if any(minus_eps_dominates(A, x, e)) else [x, *A[~minus_eps_dominates(x, A, e)]]
            ),
            "newcomer comes last",
        ),
        ("14c", lambda T: ev.is_approximate(T ** (1, -1, 1), (30, 0.5, 2)), "dropped no row"),
        ("11c", lambda X: len(np.unique(np.round(X), axis=0)), "wider than one unit"),
        ("12c", lambda F, limit: F[np.argmin(abs(F[:, 1] - limit)), 0], "nearest to the limit"),
        ("13c", lambda F, s: len(np.unique(np.ceil(F / s), axis=0)), "on a grid line"),
    ],
)
def test_a_known_mistake_is_named(key, answer, hint):
    feedback = check(key, answer)
    assert feedback.correct is False
    assert hint in feedback.message


@pytest.mark.parametrize("key", FUNCTION_EXERCISES)
def test_each_known_mistake_fails_and_can_be_evaluated(key):
    exercise = replace(EXERCISES[key], forbidden=())
    for mistake, _ in exercise.mistakes:
        assert exercise.first_failure(mistake)
        assert all(mistake(*case) is not None for case in exercise.cases[:100])


def test_an_unknown_mistake_gets_a_shrunk_case_and_no_guess():
    feedback = check("0c", lambda costs, eps: costs <= costs[:2].min() + eps)
    assert feedback.message.endswith("gave [True, True, True], but should give [False, False, True].")
    assert "eps = 0 " in feedback.message


def test_nearly_equal_is_not_equal():
    def uses_allclose(F):
        return [not any(all(u <= v) and not np.allclose(u, v) for u in F) for v in F]

    assert "compare exactly" in check("1c", uses_allclose).message
    assert "compare exactly" in check("0c", lambda c, e: (c < min(c) + e) | np.isclose(c, min(c) + e)).message


def test_results_that_differ_never_read_alike():
    given, right = (
        check("8c", lambda w, t, n: 1 - (1 - w / t) ** n + 3e-6)
        .message.split("gave ")[1]
        .split(", but should give ")
    )
    assert float(given) != float(right.rstrip("."))


@pytest.mark.parametrize(
    ("key", "answer", "name"),
    [
        ("1c", ev.is_pareto, "is_pareto"),
        ("1c", lambda F: list(ev.is_approximate(F, 0)), "is_approximate"),
        ("2c", lambda u, v, e: bool(minus_eps_dominates(u, v, e)), "minus_eps_dominates"),
        ("3c", lambda g, h: ev.ascent_direction([g, h]), "ascent_direction"),
        ("4c", lambda B, A, other=ev.semi_distance: other(B, A), "semi_distance"),
        ("5c", lambda F, e: ev.is_approximate(F, e), "is_approximate"),
    ],
)
def test_a_forbidden_call_is_noticed(key, answer, name):
    feedback = check(key, answer)
    assert feedback.correct is False
    assert f"calls epsviz's {name}," in feedback.message


def test_a_forbidden_call_is_noticed_even_if_the_answer_hides_the_error():
    def swallows_errors(F):
        try:
            return ev.is_pareto(F)
        except BaseException:
            return []

    assert "calls epsviz's is_pareto" in check("1c", swallows_errors).message


@pytest.mark.parametrize("key", ["5c", "6d"])
def test_an_interrupt_gets_through_and_leaves_all_as_it_was(key):
    def interrupted(*arguments):
        np.asarray(arguments[0]).fill(7)
        raise KeyboardInterrupt

    def global_state():
        return sys.gettrace(), sys.stdout, progress().message, str(EXERCISES["5c"].cases[0])

    before = global_state()
    with pytest.raises(KeyboardInterrupt):
        check(key, interrupted)
    assert global_state() == before


def test_only_what_the_failing_case_printed_is_shown(capsys):
    feedback = check("8c", lambda w, t, n: print("n is", n) or 0)
    assert feedback.message.count("n is") == 1
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("answer", "correct", "words"),
    [
        (lambda F, eps: 1 / 0, False, "raised ZeroDivisionError"),
        (lambda F, eps: sys.exit(), False, "raised SystemExit"),
        (lambda F, eps: None, False, "`return`"),
        (lambda F, eps: "<b>", False, "'<b>'"),
        (lambda F, eps: ..., None, "is waiting"),
        (lambda F: [], None, "a function of (F, eps)"),
        ([True, False], None, "without brackets"),
    ],
)
def test_a_function_that_gives_no_result(answer, correct, words):
    feedback = check("5c", answer)
    assert feedback.correct is correct
    assert words in feedback.message
    assert "<b>" not in feedback._repr_html_()
