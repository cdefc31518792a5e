import numpy as np
import pytest

import epsviz as ev
import oracles
from driving import breaks, check_all_states, points_where, preset_readout, proof_outcomes, revealed_answer
from epsviz import explorers
from epsviz.explorers.lesson13_bounded_archive import _Cells
from readouts import numbers
from solutions import assert_accepts_exactly, expected_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.thinning_rules)
def test_thinning_rules(s, r):
    F = {name: np.array(s[name]) for name in "ABCD"}
    exact = [
        name for name, keep in zip(F, oracles.approximate(list(F.values()), (1, 1)), strict=True) if keep
    ]
    covered = all(any((abs(F[a] - F[b]) < 1).all() for b in r.facts["kept"].split()) for a in exact)
    assert (r.facts["ε-archive"].split(), "lost" not in r.verdict) == (exact, covered)
    assert covered or "cell" not in s["rule"]


@check_all_states(explorers.thinning)
def test_thinning(s, r):
    thinned = ev.ThinnedArchive(0.1, s["spacing"], 2 if s["designs"] else None)
    exact = ev.search(ev.problems.sym_part(), 0.1, s["n"], also=[thinned])
    assert numbers(r.verdict) == [len(exact), len(thinned)]
    coverage, worst_tolerance, guaranteed, _ = r.facts.values()
    assert coverage < s["spacing"]
    assert worst_tolerance < guaranteed == pytest.approx(0.1 + 2 * s["spacing"])


def test_presets_show_what_the_lesson_says():
    assert "Every point" in preset_readout(explorers.thinning_rules, "Use cells")


PLACES = [(x1, x2) for x1 in (0.25, 2, 3.625, 6.75, 9.5) for x2 in (0.125, 1, 2.125, 3.5)]


@pytest.mark.parametrize("x", PLACES[::3])
def test_the_proofs_keep_the_same_points_as_thinned_archive(x):
    cells, archive = _Cells("the rule of cells", np.array(x)), ev.ThinnedArchive(0.5, spacing=0.5)
    archive.update(range(len(cells.F)), cells.F)
    assert sorted(cells.kept) == archive.X.ravel().tolist()


def test_size_proof():
    assert set(proof_outcomes(explorers.size_proof, "rule of cells", PLACES).values()) == {"proved"}
    assert proof_outcomes(explorers.size_proof, "left out", [(6.75, 2.75)]) == {(6.75, 2.75): 3}


def test_coverage_proof():
    members = [x for x in PLACES if oracles.approximate(_Cells("the rule of cells", x).F, (0.5, 0.5))[-1]]
    proper = proof_outcomes(explorers.coverage_proof, "rule of cells", PLACES)
    assert (points_where(proper, "proved"), breaks(proper)) == (members, {})
    assert breaks(proof_outcomes(explorers.coverage_proof, "careless", PLACES)) == dict.fromkeys(members, 2)
    assert "is lost" in preset_readout(explorers.coverage_proof, "A careless rule")


def test_quality_proof():
    dominated = [x for x in PLACES if (_Cells("the rule of cells", x).F + 1.5 <= x).all(axis=1).any()]
    proper = proof_outcomes(explorers.quality_proof, "rule of cells", PLACES)
    assert (points_where(proper, "proved"), breaks(proper)) == (dominated, {})
    assert breaks(proof_outcomes(explorers.quality_proof, "left out", PLACES)) == dict.fromkeys(dominated, 3)


def test_a_cell_keeps_the_least_sum_of_offsets_and_then_the_least_last_objective():
    for F, kept in ([(0.5, 0.5), (0.875, 0)], (0.875, 0)), ([(0.25, 0.5), (0.5, 0.25)], (0.5, 0.25)):
        for rows in F, F[::-1]:
            archive = ev.ThinnedArchive(0, spacing=1)
            archive.update([0, 1], rows)
            assert archive.F.tolist() == [list(kept)]


def test_the_predictions():
    assert revealed_answer(explorers.thinning_rules, "another order") == "no"
    assert revealed_answer(explorers.thinning, "ten times as many") == 79


def keeps_last(F, spacing):
    archive = ev.ThinnedArchive(1, spacing)
    archive.update(range(len(F)), F)
    return len(F) - 1 in archive.X


def test_the_set_by_hand():
    for value in np.arange(1, 4, 0.125):
        assert (value in expected_set("13f")) == keeps_last([0.7, value], 0.5)


def test_any_kept_point_outside_the_eps_archive_passes():
    def keeps_a_point_outside(F):
        return oracles.approximate(F, (1, 1)) == [True, False] and keeps_last(F, 1)

    assert_accepts_exactly(
        "13d",
        keeps_a_point_outside,
        lambda rng: [(rng.integers(-2, 1, 2) / 2).tolist(), (rng.integers(6, size=2) / 2).tolist()],
    )
