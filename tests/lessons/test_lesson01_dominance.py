import re

import numpy as np
import pytest

import oracles
from driving import check_all_states, preset_readout, revealed_answer
from epsviz import explorers
from readouts import two_centres
from solutions import assert_accepts_exactly, assert_expects_approximate_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.dominance)
def test_dominance(s, r):
    assert r.verdict.startswith("u dominates") == oracles.dominates(s["u"], s["v"])
    assert r.verdict.startswith("v dominates") == oracles.dominates(s["v"], s["u"])
    assert r.facts["u < v"] == oracles.less(s["u"], s["v"])


@check_all_states(explorers.pareto_cloud)
def test_pareto_cloud(s, r):
    names, F = np.array(list(s)), list(s.values())
    assert r.facts["Pareto"].split() == list(names[oracles.pareto(F)])
    assert r.facts["weakly Pareto"].split() == list(names[oracles.weak_approximate(F, (0, 0))])
    assert all(oracles.dominates(s[b], s[a]) for a, b in re.findall(r"(\w) by (\w)", r.facts["dominated"]))


@check_all_states(explorers.two_spaces)
def test_two_spaces(s, r):
    assert ("is a Pareto point" in r.verdict) == (s["x"][1] == 0 and abs(s["x"][0]) <= 1)
    assert r.facts["F(x)"] == pytest.approx(two_centres(s["x"]))
    assert "y" not in r.facts or oracles.dominates(two_centres(r.facts["y"]), two_centres(s["x"]))


def test_presets_show_what_the_lesson_says():
    assert "u dominates v" in preset_readout(explorers.dominance, "On an edge")
    assert "6 are weakly" in preset_readout(explorers.pareto_cloud, "A tie")


def test_the_predictions():
    assert revealed_answer(explorers.dominance, "equal laptops") == "no"
    assert revealed_answer(explorers.pareto_cloud, "twins") == 5
    assert revealed_answer(explorers.two_spaces, "beyond b") == "a whole disc"


def test_the_pareto_set_by_hand():
    assert_expects_approximate_set("1f", lambda x: (x, -x * (x - 3) ** 2), (0, 5), (0, 0))


def test_any_points_with_pareto_weakly_pareto_and_other_rows_pass():
    def has_two_pareto_and_three_weakly_pareto(F):
        return (sum(oracles.pareto(F)), sum(oracles.weak_approximate(F, (0, 0)))) == (2, 3)

    assert_accepts_exactly(
        "1d", has_two_pareto_and_three_weakly_pareto, lambda rng: rng.integers(4, size=(4, 2)).tolist()
    )
