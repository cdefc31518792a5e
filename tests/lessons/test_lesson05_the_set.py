import numpy as np
import pytest

import epsviz as ev
import oracles
from driving import (
    EIGHTHS,
    breaks,
    check_all_states,
    points_where,
    preset_readout,
    proof_outcomes,
    revealed_answer,
)
from epsviz import explorers
from epsviz.exercises import check
from readouts import check_verdict, eps, quartic, quartic_ends, standing, two_centres
from solutions import assert_accepts_exactly, assert_expects_approximate_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.quartic_set)
def test_quartic_set(s, r):
    gap = round(quartic(s["x"]) + 32 - s["eps"], 6)
    check_verdict("beaten" if gap > 0 else "clear" if gap < 0 else "apex", r)
    ends = [end for part in r.facts["the set"].components for end in part[:2]]
    assert ev.hausdorff(ends, quartic_ends(s["eps"])) < 1e-6 or s["eps"] == 32


@check_all_states(explorers.parabolas_set)
def test_parabolas_set(s, r):
    radius = int(s["domain"][-2])
    if abs(s["x"]) > radius:
        assert r.verdict == "x is not in Q."
    else:
        check_verdict(standing(two_centres((-s["x"], 0)), eps(s)), r)
    for x in np.arange(-radius, radius + 0.1, 0.125):
        assert (x in r.facts["the set"]) == (standing(two_centres((-x, 0)), eps(s)) in ("clear", "apex"))
    if s["classical"]:
        assert r.facts["classical set"].length == pytest.approx(2 * (5**0.5 - 1))


@check_all_states(explorers.plane_set)
def test_plane_set(s, r):
    check_verdict(standing(two_centres(s["x"]), eps(s)), r)
    slack = two_centres(np.mgrid[-3:3:601j, -2:2:401j]) - eps(s)[:, None, None]
    classical = np.sqrt(np.maximum(slack, 0)).sum(axis=0) <= 2
    assert r.facts["area"] == pytest.approx((classical | (slack < 0).any(axis=0)).sum() / 1e4, rel=0.02)
    assert r.facts.get("classical area", 0) == pytest.approx(classical.sum() / 1e4 * s["classical"], rel=0.02)


def test_presets_show_what_the_lesson_says():
    assert "in the set, just" in preset_readout(explorers.quartic_set, "A lone point")
    assert "out, just" in preset_readout(explorers.parabolas_set, "On an end")
    assert "in the set, just" in preset_readout(explorers.parabolas_set, "Half open")
    assert "in the set, just" in preset_readout(explorers.plane_set, "On a side")
    assert "out, just" in preset_readout(explorers.plane_set, "On a cap")


def test_clear_point_proof():
    smooth = proof_outcomes(explorers.clear_point_proof, "parabolas")
    assert points_where(smooth, "proved") == [x for x in smooth if x >= 9 / 4]
    assert breaks(smooth) == {}
    assert breaks(proof_outcomes(explorers.clear_point_proof, "jump")) == {1: 4}


def test_classical_proof():
    smooth = proof_outcomes(explorers.classical_proof, "parabolas", EIGHTHS)
    pareto = [two_centres((-p, 0)) for p in np.linspace(-1, 1, 2001)]
    classical = [
        x for x in smooth if any(oracles.dominates(two_centres((-x, 0)) - (1, 9), p) for p in pareto)
    ]
    assert points_where(smooth, "proved") == classical
    assert breaks(smooth) == {}
    assert breaks(proof_outcomes(explorers.classical_proof, "jump")) == {1: 3}


def test_the_predictions():
    assert revealed_answer(explorers.quartic_set, "the second valley") == "a single point"
    assert revealed_answer(explorers.parabolas_set, "which ends") == "the right"
    assert revealed_answer(explorers.plane_set, "the classical set") == round(5**0.5 - 1, 2)


def test_a_classical_design_may_be_far_better_than_its_pareto_point_in_one_objective():
    assert ev.is_classical_approximate([(0, 0.5), (10, 0), (5, 0.75)], 1)[2]


def test_the_set_by_hand():
    assert_expects_approximate_set("5f", lambda x: (x**3 - 3 * x,), (-2, 3), (2,))


def test_any_witness_passes():
    def is_witness(y):
        return oracles.dominates(oracles.shifted(two_centres(y), (1, 2)), (4.5, 2.5))

    assert_accepts_exactly("5d", is_witness, lambda rng: (rng.integers([0, -3], [5, 4]) / 4).tolist())
    assert check("5d", "(1 - sqrt(0.5), 0)")  # on one rim, but for rounding
