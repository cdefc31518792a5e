import numpy as np
import pytest
import shapely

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
from readouts import numbers, quartic_ends, two_centres
from solutions import assert_accepts_exactly, expected_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.archiver)
def test_archiver(s, r):
    F = two_centres(np.random.default_rng(s["seed"]).uniform((-3, -2), (3, 2), (s["step"], 2)).T).T.tolist()
    before, after = (oracles.approximate(seen, [s["eps"]] * 2) for seen in (F[:-1], F))
    named = [int(i) - 1 for i in numbers(r.verdict)[1:]]
    assert (r.facts["members"], "accepted" in r.verdict) == (sum(after), after[-1])
    if after[-1]:
        assert named == [i for i, was in enumerate(before) if was and not after[i]]
    else:
        assert oracles.dominates(np.add(F[named[0]], s["eps"]), F[-1])


@check_all_states(explorers.convergence)
def test_convergence(s, r):
    to_set, from_set = r.facts["dist(archive, set)"], r.facts["dist(set, archive)"]
    if s["case"] == "two centres, uniform points":
        X = ev.search(ev.problems.two_centres(), 1, s["n"], s["seed"]).X
        assert to_set == pytest.approx(
            max(np.hypot(np.maximum(abs(X[:, 0]) - 1, 0), X[:, 1]).max() - 1, 0), abs=1e-3
        )
        segment = shapely.LineString([(-1, 0), (1, 0)]).buffer(1)
        grid = np.mgrid[-2:2:401j, -1:1:201j].reshape(2, -1).T
        assert from_set == pytest.approx(
            ev.semi_distance(grid[shapely.intersects_xy(segment, grid)], X), abs=0.02
        )
    elif "no point" in s["case"]:
        assert 1.25**0.5 - 1 < to_set < 0.2  # the best witnesses left are 0.5 off the Pareto set
        assert 0.5 < from_set < 0.6
    elif "first" in s["case"]:
        assert (to_set, from_set) == pytest.approx((0, 1 + quartic_ends(27)[2]), abs=0.01)
    else:
        assert from_set < 0.01 or from_set == pytest.approx(1.61, abs=0.01)


def test_presets_show_what_the_lesson_says():
    assert "evicts point" in preset_readout(explorers.archiver, "An eviction")


def test_strays_proof():
    smooth = proof_outcomes(explorers.strays_proof, "uniform", EIGHTHS[::3])
    assert (points_where(smooth, "proved"), breaks(smooth)) == ([x for x in smooth if abs(x) >= 2.375], {})
    assert proof_outcomes(explorers.strays_proof, "ghost", [-2, -1, 1, 4]) == {-2: 5, -1: 2, 1: "idle", 4: 5}
    assert proof_outcomes(explorers.strays_proof, "blind", [-2.5, 2.375]) == {-2.5: 6, 2.375: 4}


def test_holes_proof():
    smooth = proof_outcomes(explorers.holes_proof, "uniform", EIGHTHS[::4])
    assert (points_where(smooth, "proved"), breaks(smooth)) == ([x for x in smooth if abs(x) <= 2], {})
    assert proof_outcomes(explorers.holes_proof, "lone", [-1, 0, 2]) == {-1: 2, 0: "idle", 2: 4}
    assert proof_outcomes(explorers.holes_proof, "blind", [-1, 1]) == {-1: 5, 1: 3}


def test_the_predictions():
    assert revealed_answer(explorers.archiver, "bad luck") == 0
    assert revealed_answer(explorers.convergence, "a blind strip") == "both"


def test_the_set_by_hand():
    drawn = np.array([x for x in np.arange(-4, 4.01, 1 / 32) if abs(x) > 1])
    assert expected_set("9f").contains(drawn).tolist() == oracles.approximate(drawn[:, None] ** 2, (3,))
    assert 1 not in expected_set("9f")


def test_any_point_that_dominates_three_members_and_evicts_two_passes():
    def evicts_two(points):
        *earlier, last = points
        kept = oracles.approximate(points, (1, 1))[:3]
        dominated = all(oracles.dominates(last, x) for x in earlier)
        return all(oracles.approximate(earlier, (1, 1))) and sum(kept) == 1 and dominated

    assert_accepts_exactly("9d", evicts_two, lambda rng: [*rng.integers(4, size=(3, 2)).tolist(), [0, 0]])
