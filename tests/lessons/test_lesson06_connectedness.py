import numpy as np
import pytest

import epsviz as ev
import oracles
from driving import breaks, check_all_states, points_where, preset_readout, proof_outcomes, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from readouts import numbers, standing, two_centres, valley_height
from solutions import assert_expects_approximate_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.convex_path)
def test_convex_path(s, r):
    if "not convex" in s["problem"]:
        assert "leaves it" in r.verdict or "not in the set" in r.verdict
        return
    p = np.array([np.clip(s["x"][0], -1, 1), 0])
    assert r.facts["F(γ(λ))"] == pytest.approx(two_centres(p + s["lam"] * (s["x"] - p)), abs=2e-3)
    assert r.facts["under the chords at this λ"]
    assert ("whole path" in r.verdict) == (standing(two_centres(s["x"]), s["eps"]) in ("clear", "apex"))


@check_all_states(explorers.bend)
def test_bend(s, r):
    x = np.linspace(-3, 3, 3001)
    F = two_centres((x, 0 * x)).T + s["height"] * np.exp(-4 * x[:, None] ** 2)
    runs = np.count_nonzero(np.diff(~oracles.all_pairs(F, F + s["t"]), prepend=False, append=False)) // 2
    assert len(r.facts["the set"].components) == runs
    assert r.facts["convex"] == (s["height"] <= 0.25)


@check_all_states(explorers.tanaka_barcode)
def test_tanaka_barcode(s, r):
    expected = 5 if s["t"] == 0 else 3 if s["t"] < 0.04654 else 1
    assert r.facts["components drawn"] == numbers(r.verdict)[-1] == expected


@check_all_states(explorers.local_search)
def test_local_search(s, r):
    generate = ev.generators.mutation(s["start"], s["reach"] / 40, size=100)
    X = ev.search(ev.problems.sym_part(), 0.5, s["n"], generate=generate).X
    tiles = np.round(X / (6, 5)).clip(-1, 1)
    along, across = np.abs(X - tiles * (6, 5)).T
    in_stadium = np.maximum(along - 0.5, 0) ** 2 + across**2 <= 0.5
    assert numbers(r.verdict)[0] == len(np.unique(tiles[in_stadium], axis=0))
    assert s["reach"] > 0.5 or numbers(r.verdict)[0] <= 1


def test_presets_show_what_the_lesson_says():
    assert "leaves it" in preset_readout(explorers.convex_path, "Not convex")
    assert "split into 2" in preset_readout(explorers.bend, "Split")
    assert "split into 3" in preset_readout(explorers.bend, "An island")
    assert "still connected" in preset_readout(explorers.bend, "Joined again")


@check_all_states(explorers.landscape)
def test_landscape(s, r):
    assert r.facts["g(x)"] == pytest.approx(valley_height(s["x"]), abs=0.002)
    assert ("x is in" in r.verdict) == (valley_height(s["x"]) < s["t"])
    assert numbers(r.verdict)[1] == 1 + (0.23 < s["t"] < 1.12) + (0.57 < s["t"] < 0.8085)


PLACES = [(x1, x2) for x1 in (-2.25, -1.5, 0, 1, 1.625) for x2 in (-1.25, -0.625, 0, 1, 1.75)]


def test_connectedness_proof():
    convex = proof_outcomes(explorers.connectedness_proof, "all is convex", PLACES)
    inside = [x for x in PLACES if standing(two_centres(x), 2) in ("clear", "apex")]
    assert (points_where(convex, "proved"), breaks(convex)) == (inside, {})
    canal = proof_outcomes(explorers.connectedness_proof, "canal", PLACES)
    assert breaks(canal) == {x: 2 if x[1] > 0.7 else 6 for x in inside}
    valleys = breaks(proof_outcomes(explorers.connectedness_proof, "three valleys", PLACES))
    assert valleys == {x: 3 if x[0] > 0 else 6 for x in PLACES if valley_height(x) < 0.7}
    assert set(breaks(proof_outcomes(explorers.connectedness_proof, "twin", PLACES)).values()) == {5}


def test_the_predictions():
    split = revealed_answer(explorers.bend, "the first split")
    x = np.linspace(-1, 1, 2001)
    for height, connected in (split - 0.01, True), (split + 0.01, False):
        F = two_centres((x, 0 * x)).T + height * np.exp(-4 * x[:, None] ** 2)
        assert oracles.all_pairs(F, F + 0.5).any() != connected
    assert revealed_answer(explorers.local_search, "on a ridge") == 2


def test_the_two_short_bars_of_the_bump_are_equal_until_height_2():
    explorer = explorers.bend()
    explorer.set(height=1.625)
    assert explorer.readout.facts["bars"] == "[0, ∞) [0, 0.0118) [0, 0.0118)"
    explorer.set(height=2)
    assert explorer.readout.facts["bars"] == "[0, ∞) [0, 0.165) [0.0144, 0.165)"


def test_a_whole_interval_can_be_weakly_pareto_and_outside_the_set():
    flat = ev.Problem(lambda x: (np.maximum(x[0], 0) ** 2, (x[0] - 1) ** 2), [(-3, 4)])
    assert str(ev.approximate_set(flat, 0)) == "[0, 1]"
    assert str(ev.geometry.formula_sets(flat, 0).closure) == "[-3, 1]"


@check_all_states(explorers.sliding_minimum)
def test_sliding_minimum(s, r):
    if "not convex" in s["problem"]:
        assert "jumps" in r.verdict
        return
    # Between 0 and p > 0 the score is s(2y² + 2) + (1 − s)((y − 1)² − (p − 1)²).
    assert r.facts["the score is least at"] == pytest.approx(
        np.sign(s["p"]) * min(abs(s["p"]), (1 - s["s"]) / (1 + s["s"])), abs=0.003
    )
    assert "without a jump" in r.verdict


def test_the_minimiser_does_not_jump_when_p_minimises_the_sum():
    explorer = explorers.sliding_minimum()
    explorer.set(p=0)
    assert "without a jump" in explorer.readout.verdict


def test_the_set_by_hand():
    assert_expects_approximate_set("6f", lambda x: (x, -x * (x - 3) ** 2), (0, 5), (0, 2))


@pytest.mark.parametrize(
    ("function", "components"),
    [
        (lambda x: -np.cos(3 * x), 3),
        (lambda x: 3 * min(abs(x + 2), abs(x), abs(x - 2)), 3),
        (lambda x: 0 if abs(abs(x[0]) - 1) > 0.5 else 5, 3),
        (ev.Problem(lambda x: np.sin(x[0]), [(0, 19)]), 4),
        (lambda x: min(abs(x + 2), abs(x), abs(x - 2)), 1),
        (lambda x: (x**2 - 4) ** 2, 2),
    ],
)
def test_any_function_with_three_components_passes(function, components):
    feedback = check("6d", function)
    assert feedback.correct == (components == 3)
    assert f"has {components} component" in feedback.message
