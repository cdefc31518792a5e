import re

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import epsviz as ev
from driving import check_all_states, preset_readout, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from solutions import assert_accepts_exactly

pytestmark = pytest.mark.slow


@check_all_states(explorers.set_distances)
def test_set_distances(s, r):
    D = cdist(*([at for name, at in s.items() if name[0] == letter] for letter in "ab"))
    assert (r.facts["dist(A, B)"], r.facts["dist(B, A)"]) == pytest.approx((D.min(1).max(), D.min(0).max()))


def contains(text, x):
    """Mark the x that lie in a set written as text, such as "(1, 3] ∪ {5}"."""
    inside = np.isin(x, [float(point) for point in re.findall(r"\{(.*?)\}", text)])
    for left, lo, hi, right in re.findall(r"([(\[])([\d.]+), ([\d.]+)([)\]])", text):
        inside |= ((x > float(lo)) | (x == float(lo)) & (left == "[")) & (
            (x < float(hi)) | (x == float(hi)) & (right == "]")
        )
    return inside


FINE = np.arange(0, 8 * 64 + 1) / 64


@check_all_states(explorers.neighbourhoods)
def test_neighbourhoods(s, r):
    tiny, chosen = (contains(s["shape"], FINE[abs(FINE - s["x"]) < radius]) for radius in (0.05, s["r"]))
    assert ("an interior" in r.verdict, "outside" in r.verdict) == (tiny.all(), not tiny.any())
    assert (r.facts["this one meets S"], r.facts["it lies in S"]) == (chosen.any(), chosen.all())


@check_all_states(explorers.separation)
def test_separation(s, r):
    x = FINE[contains(s["shape"], FINE)]
    first, second = ((x - s[a]) * (x - s[b]) < 0 for a, b in ("ab", "cd"))
    assert ("not connected" in r.verdict) == ((first != second).all() and first.any() and second.any())


def test_presets_show_what_the_lesson_says():
    assert "not connected" in preset_readout(explorers.separation, "Separated")


@check_all_states(explorers.infimum)
def test_infimum(s, r):
    j = np.arange(1, 10**5)
    members = (3 * j + 11) / (2 * j) if "11" in s["shape"] else 7 - 6 / j
    slack = (members - s["b"]).min() if s["side"] == "lower bound" else (s["b"] - members).min()
    assert ("is no " in r.verdict, "is the best" in r.verdict) == (slack < 0, 0 <= slack < 1e-3)
    assert ("It is a member" in r.verdict) == (slack == 0)


@check_all_states(explorers.edge_and_boundary)
def test_edge_and_boundary(s, r):
    angle = np.linspace(0, 2 * np.pi, 64)
    near = s["x"] + 0.01 * np.c_[np.cos(angle), np.sin(angle)]
    in_q = ((near >= (0, 0.5)) & (near <= (7.5, 3.5))).all(axis=1)
    in_s = np.hypot(*(near[in_q] - (6, 2)).T) <= 2.5
    assert ("not on the edge" in r.verdict) == in_q.all()
    assert ("an interior" in r.verdict, "outside" in r.verdict) == (in_s.all(), not in_s.any())


def test_the_predictions():
    assert revealed_answer(explorers.set_distances, "an outlier") == "from B to A"
    assert revealed_answer(explorers.infimum, "the best bound") == 1.5
    assert revealed_answer(explorers.neighbourhoods, "the end of Q") == "an interior point"
    assert revealed_answer(explorers.separation, "one missing point") == "yes"


def test_the_set_by_hand():
    pieces = [(0, 1, True, False), (1, 2, False, False), (3, 3, True, True), (4, 5, False, False)]
    assert check("4g", ev.geometry.IntervalSet(pieces, [(0, 5, True, True)]).closure().interior())


def test_any_pair_of_sets_with_those_semi_distances_passes():
    def has_semi_distances_1_and_3(sets):
        gaps = cdist(*(np.c_[numbers] for numbers in sets))
        return (gaps.min(axis=1).max(), gaps.min(axis=0).max()) == (1, 3)

    assert_accepts_exactly(
        "4e",
        has_semi_distances_1_and_3,
        lambda rng: [rng.integers(2, size=2).tolist(), rng.integers(1, 5, size=2).tolist()],
    )
    assert check("4e", "A = {0.1}, B = {1.1, 3.1}")
