import numpy as np
import pytest

import oracles
from driving import check_all_states, preset_readout, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from readouts import eps
from solutions import assert_accepts_exactly

pytestmark = pytest.mark.slow


@check_all_states(explorers.three_cones)
def test_three_cones(s, r):
    for name, sign in ("ε-dominates", -1), ("dominates", 0), ("−ε-dominates", 1):
        assert r.facts[f"u {name} v"] == oracles.dominates(oracles.shifted(s["u"], eps(s), sign), s["v"])
    assert ("is the apex" in r.verdict) == (tuple(s["u"] + eps(s)) == s["v"])


@check_all_states(explorers.chains)
def test_chains(s, r):
    sign = 1 if s["relation"].startswith("−") else -1
    links = [oracles.dominates(oracles.shifted(s[a], eps(s), sign), s[b]) for a, b in ("uv", "vw", "uw")]
    assert list(r.facts.values()) == links
    assert ("breaks" in r.verdict) == (links == [True, True, False])


def test_presets_show_what_the_lesson_says():
    assert "on an edge" in preset_readout(explorers.three_cones, "On an edge")
    assert "is the apex" in preset_readout(explorers.three_cones, "On the apex")
    assert "breaks" in preset_readout(explorers.chains, "A broken chain")
    assert "closes" in preset_readout(explorers.chains, "A −ε chain")


def test_the_predictions():
    assert revealed_answer(explorers.three_cones, "the apex") == 2
    assert revealed_answer(explorers.chains, "transitive") == "only −ε-dominates"


def test_the_set_by_hand():
    dominated = [t for t in np.arange(0, 8.1, 0.125) if oracles.dominates((2, 3), (t, 3 + (t - 2) * (6 - t)))]
    assert check("2f", f"({dominated[0] - 0.125}, {dominated[-1]}]")


def test_any_intransitive_triple_passes():
    def is_intransitive(points):
        links = [
            oracles.dominates(oracles.shifted(points[i], (1, 2), -1), points[j])
            for i, j in [(0, 1), (1, 2), (0, 2)]
        ]
        return links == [True, True, False]

    assert_accepts_exactly(
        "2d", is_intransitive, lambda rng: (rng.integers(2, size=(3, 2)) + [[2], [1], [0]]).tolist()
    )
    assert check("2d", [(1.1, 2.2), (0.1, 0.3), (-0.9, 0)])  # in floats, 1.1 − 1 is above 0.1
