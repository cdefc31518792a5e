import numpy as np
import pytest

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
from readouts import eps, quartic_ends, standing, two_centres
from solutions import expected_set

pytestmark = pytest.mark.slow


def check_formulas(kind, r):
    got = [
        r.facts[name]
        for name in ("by the formulas, x is in the closure", "in the interior", "on the boundary", "in B")
    ]
    assert got == [kind != "beaten", kind == "clear", kind in ("apex", "edge"), kind == "apex"]


@check_all_states(explorers.line_formulas)
def test_line_formulas(s, r):
    check_formulas(standing(two_centres((-s["x"], 0)), eps(s)), r)
    assert r.facts["|q(x)|"] == pytest.approx(2 * max(abs(s["x"]) - 1, 0), abs=1e-3)


@check_all_states(explorers.plane_formulas)
def test_plane_formulas(s, r):
    check_formulas(standing(two_centres(s["x"]), eps(s)), r)


def test_closure_proof():
    assert set(proof_outcomes(explorers.closure_proof, "parabolas").values()) == {"proved"}
    assert breaks(proof_outcomes(explorers.closure_proof, "jump")) == {-1: 2}
    assert breaks(proof_outcomes(explorers.closure_proof, "ghost")) == {-1: 2}


def test_interior_proof():
    smooth = proof_outcomes(explorers.interior_proof, "parabolas")
    assert (points_where(smooth, "proved"), breaks(smooth)) == ([9 / 4], {})
    hilltop = proof_outcomes(explorers.interior_proof, "hilltop", [*EIGHTHS[::2], *quartic_ends(32)[[0, -1]]])
    assert (len(points_where(hilltop, "proved")), breaks(hilltop)) == (2, {0: 3})
    assert breaks(proof_outcomes(explorers.interior_proof, "edge")) == {4: 4}


def test_boundary_proof():
    smooth = proof_outcomes(explorers.boundary_proof, "parabolas")
    assert (points_where(smooth, "proved"), breaks(smooth)) == ([-2, 2], {})
    assert breaks(proof_outcomes(explorers.boundary_proof, "ghost")) == {-1: 1}
    assert breaks(proof_outcomes(explorers.boundary_proof, "hilltop")) == {0: 2}


def test_without_a1_a_step_breaks_and_the_next_repairs_it():
    assert "breaks at step 4" in preset_readout(explorers.boundary_proof, "A flat objective")
    flat = proof_outcomes(explorers.boundary_proof, "flat")
    assert (points_where(flat, "proved"), breaks(flat)) == ([-2, 3], {})


def test_thickness_proof():
    smooth = proof_outcomes(explorers.thickness_proof, "parabolas")
    assert (points_where(smooth, "proved"), breaks(smooth)) == ([9 / 4], {})
    assert breaks(proof_outcomes(explorers.thickness_proof, "floor")) == {-1: 2}
    edge = proof_outcomes(explorers.thickness_proof, "edge")
    assert (points_where(edge, "proved"), breaks(edge)) == ([-2], {4: 3})


def test_the_prediction():
    assert revealed_answer(explorers.line_formulas, "the set B") == 0


def test_a_strictly_dominated_point_can_tie_with_some_y_in_one_objective():
    assert two_centres((-3, 0))[0] == pytest.approx(two_centres((3**0.5 - 1, 0))[0] + 1)
    assert standing(two_centres((-3, 0)), 1) == "beaten"


def test_the_minus_eps_weak_pareto_points_by_hand():
    x = np.arange(-3, 3.1, 0.125)
    weak_pareto = oracles.weak_approximate(np.c_[x**3 - 3 * x, x], (16, 0.5))
    assert expected_set("7f").contains(x).tolist() == weak_pareto


@pytest.mark.parametrize(
    ("function", "correct"),
    [
        (lambda x: x / 6, True),
        (lambda x: 1 if x > 0 else 0, True),
        (lambda x: np.cos(x) ** 2, True),
        (lambda x: min(x**2, 1), True),
        (lambda x: abs(abs(x - 0.1) - 1), True),
        (lambda x: (3 * x**4 - 4 * x**3 - 12 * x**2) / 32, True),
        (lambda x: np.sin(3 * x + 0.1) / 2 + 100, True),
        (lambda x: 1 - np.exp(-3 * x**2), False),
        (lambda x: x**2, False),
        (lambda x: 0, False),
        (lambda x: x / 6.01, False),
        (lambda x: 0.99 * (x**2 - 1) ** 2, False),
        (lambda x: 1.01 * (x**2 - 1) ** 2, False),
        (lambda x: min(x**2, (x - 2.5) ** 2 + 1), False),
    ],
)
def test_any_function_with_an_interior_point_of_b_passes(function, correct):
    assert check("7d", function).correct is correct
