import math

import numpy as np
import pytest

from driving import check_all_states, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from readouts import numbers
from solutions import assert_accepts_exactly, expected_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.subsequence)
def test_subsequence(s, r):
    formula = {
        "b": lambda j: 0.5 + (-1) ** j * (0.2 + 0.3 / j),
        "|": lambda j: abs(math.sin(j)),
        "1": lambda j: 1 / j,
        "j": lambda j: j / 40,
    }[s["sequence"][0]]
    (low, high), picked = numbers(r.facts["the last interval"]), r.facts["j"]
    assert ("not bounded" in r.verdict, "not closed" in r.verdict) == (
        "∞" in s["sequence"],
        "(0" in s["sequence"],
    )
    assert (np.diff(picked) > 0).all()
    assert low <= formula(picked[-1]) <= high
    if "not bounded" not in r.verdict:
        assert high - low == 0.5 ** s["halvings"]
        assert any(low <= formula(j) <= high for j in range(10**6, 10**6 + 400))


@check_all_states(explorers.subcover)
def test_subcover(s, r):
    needed = 2 + math.floor(-math.log2(s["r"])) if s["shape"] == "[0, 1]" else math.inf
    assert r.facts["taken"] == min(needed, s["taken"])
    assert ("cover the whole set" in r.verdict) == (needed <= s["taken"])


@check_all_states(explorers.chance)
def test_chance(s, r):
    draws = np.random.default_rng(s["seed"]).random(s["n"])
    assert numbers(r.verdict) == [(abs(draws - 0.5) <= s["width"] / 2).sum(), s["n"]]
    assert float(r.facts["chance that all miss"]) == pytest.approx((1 - s["width"]) ** s["n"], rel=0.01)
    assert r.facts["chance that all miss"] != "0"


def test_the_predictions():
    assert revealed_answer(explorers.subsequence, "a missing end") == "no"
    assert revealed_answer(explorers.subcover, "a tiny neighbourhood") == 15
    assert revealed_answer(explorers.chance, "a hundred draws") == round(100 * (1 - 0.99**100))


def test_the_set_by_hand():
    j = np.arange(1, 1000)
    for x in np.arange(-1, 5, 0.125):
        inside = ((-1 / j < x) & (x < 1 + 1 / j)).all() or ((2 + 1 / j <= x) & (x <= 4)).any()
        assert (x in expected_set("4Tf")) == inside


def test_any_finite_cover_passes():
    K = np.arange(1, 4 + 1 / 64, 1 / 64)

    def covers(centres):
        return all(1 <= c <= 4 for c in centres) and all(any(abs(x - c) < c / 4 for c in centres) for x in K)

    assert_accepts_exactly(
        "4Td", covers, lambda rng: ([1.125, 1.625, 2.375, 3.625] + rng.integers(-2, 3, 4) / 8).tolist()
    )
    assert "holds 1.5" in check("4Td", [1.2, 2, 3, 4]).message
