"""`check` gives feedback on any object, and stops code that does not end."""

import itertools
import re
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

from epsviz.exercises import EXERCISES, check
from epsviz.exercises._kinds import execution, timing, write_function
from epsviz.exercises._rational import farthest_from

needs_alarm = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs the alarm signal")


def nested(depth, width=1):
    value = 1
    for _ in range(depth):
        value = [value] * width
    return value


def cyclic():
    value = []
    value.append(value)
    return value


def having(**methods):
    return type("Odd", (), methods)()


def raising(error):
    def method(*arguments):
        raise error

    return method


def endless(*arguments):
    while True:
        try:
            print("again")
        except Exception:
            continue


def catches_everything(*arguments):
    while True:
        try:
            time.sleep(0.01)
        except BaseException:
            continue


def spinning():
    names = {}
    exec("def spin(*arguments):\n    while True: pass", names)
    return names["spin"]


ODD = {
    "huge number": lambda: 10**5000,
    "huge fraction": lambda: Fraction(10**5000, 3),
    "deep": lambda: nested(10**5),
    "bushy": lambda: nested(9, 50),
    "cyclic": cyclic,
    "long text": lambda: "a" * 10**6,
    "long range": lambda: range(10**30),
    "big array": lambda: np.broadcast_to(0.0, (10**6, 10**6)),
    "big empty array": lambda: np.empty((10**9, 0)),
    "endless generator": itertools.count,
    "endless list": lambda: having(__len__=lambda _: 2, __iter__=lambda _: itertools.count()),
    "repr raises": lambda: having(__repr__=raising(RuntimeError)),
    "repr exits": lambda: having(__repr__=raising(SystemExit)),
    "eq raises": lambda: having(__eq__=raising(RuntimeError)),
    "iter raises": lambda: having(__len__=lambda _: 2, __iter__=raising(GeneratorExit)),
    "everything raises": lambda: having(__getattribute__=raising(RuntimeError)),
}


@pytest.fixture
def short_limit(monkeypatch):
    for module in execution, write_function:
        monkeypatch.setattr(module, "SECONDS", 0.1)


@pytest.mark.slow
@pytest.mark.parametrize("name", ODD)
def test_an_odd_object_is_not_judged_in_any_exercise(name):
    answer = ODD[name]()
    assert {check(key, answer).correct for key in EXERCISES} == {None}


@pytest.mark.slow
@pytest.mark.parametrize("key", ["8c", "6d"])
@pytest.mark.parametrize("name", ODD)
def test_a_function_that_returns_an_odd_object_is_wrong(key, name, monkeypatch):
    monkeypatch.setitem(vars(EXERCISES["8c"]), "cases", EXERCISES["8c"].cases[:5])
    feedback = check(key, lambda *arguments: ODD[name]())
    assert feedback.correct is False
    assert len(feedback.message) < 600


@pytest.mark.slow
@pytest.mark.parametrize("key", ["8c", "6d"])
@pytest.mark.parametrize(
    "error", [SystemExit, GeneratorExit, MemoryError, ValueError(10**5000)], ids=range(4)
)
def test_a_function_that_raises_anything_is_wrong(key, error):
    assert check(key, raising(error)).correct is False


def test_the_limits_on_length_and_depth_are_as_stated():
    assert check("9Rd", np.linspace(0, 1, 2000)).correct is False
    assert check("7b", "25/8".ljust(2000))
    for answer in np.linspace(0, 1, 2001), [0.5] * 2001, "1".ljust(2001), ["1".ljust(1001)] * 2:
        assert "more than 2,000 characters or entries" in check("9Rd", answer).message
    assert "levels" not in check("9Rd", nested(10)).message
    assert "more than 10 levels" in check("9Rd", nested(11)).message


def test_the_farthest_point_agrees_with_all_pairs():
    for A, B in np.random.default_rng(0).integers(-9, 9, (200, 2, 5)):
        farthest, nearest = farthest_from(A, B)
        assert farthest in A
        assert nearest in B
        assert abs(farthest - nearest) == abs(farthest - B).min() == abs(A[:, None] - B).min(axis=1).max()


@pytest.mark.usefixtures("short_limit")
@pytest.mark.parametrize("key", ["1c", "6d"])
@pytest.mark.parametrize("answer", [endless, spinning()])
@pytest.mark.parametrize("in_thread", [False, True])
def test_a_loop_without_end_is_stopped(key, answer, in_thread):
    with ThreadPoolExecutor() as pool:
        feedback = pool.submit(check, key, answer).result() if in_thread else check(key, answer)
    assert feedback.correct is False
    assert "Does a loop never end" in feedback.message


@needs_alarm
@pytest.mark.usefixtures("short_limit")
@pytest.mark.parametrize("key", ["1c", "6d"])
@pytest.mark.parametrize(
    "answer",
    [
        lambda x: time.sleep(1000),
        lambda x: time.sleep(0.02) or 0.0,  # too slow only over many calls
        lambda x: threading.Event().wait(),
        lambda x: re.match("(a+)+b", "a" * 99),
        catches_everything,
    ],
)
def test_a_function_that_waits_is_stopped(key, answer):
    assert "was still running after 3 seconds" in check(key, answer).message


@pytest.mark.usefixtures("short_limit")
@pytest.mark.parametrize("method", ["__repr__", "__float__", "__len__"])
def test_an_object_whose_method_never_returns_is_not_judged(method):
    assert "took too long" in check("7b", having(**{method: endless})).message


@needs_alarm
@pytest.mark.usefixtures("short_limit")
def test_the_checkers_own_time_has_a_longer_limit(monkeypatch):
    library = {"__name__": "numpy", "time": time}
    assert execution.run_limited(eval("lambda: time.sleep(0.3)", library)) == (None, "")
    monkeypatch.setattr(execution, "SECONDS_WITH_CHECKER", 0.2)
    with pytest.raises(execution.ExecutionStopped, match="could not be checked"):
        execution.run_limited(eval("lambda: time.sleep(1000)", library))


@pytest.mark.usefixtures("short_limit")
def test_waiting_for_a_busy_processor_does_not_count(monkeypatch):
    for module in execution, timing:
        monkeypatch.setattr(module, "queued_seconds", time.monotonic)
    assert execution.run_limited(lambda: time.sleep(0.3)) == (None, "")


@needs_alarm
@pytest.mark.usefixtures("short_limit")
def test_the_users_own_alarm_and_trace_function_are_restored():
    handler, trace = raising(AssertionError), sys.gettrace()
    previous = signal.signal(signal.SIGALRM, handler)
    signal.alarm(1000)
    try:
        check("1c", catches_everything)
    finally:
        remaining, restored = signal.alarm(0), signal.signal(signal.SIGALRM, previous)
    assert remaining > 0
    assert (restored, sys.gettrace()) == (handler, trace)


@pytest.mark.slow
@pytest.mark.usefixtures("short_limit")
def test_a_right_answer_may_compute_for_longer_over_many_calls(monkeypatch):
    def slowly(value):
        np.sort(np.sin(np.arange(20_000)))
        return value

    monkeypatch.setattr(execution, "_FREE_PER_CALL", 1)
    assert check("8c", lambda w, t, n: slowly(1 - (1 - w / t) ** n))
    assert check("6d", lambda x: min(5 * (float(x) - centre) ** 2 for centre in (-2, 0, 2)))
