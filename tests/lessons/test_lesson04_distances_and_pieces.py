import re

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from driving import reads, shows
from epsviz import explorers


@reads(explorers.set_distances)
def test_set_distances(s, r):
    D = cdist(*([at for name, at in s.items() if name[0] == letter] for letter in "ab"))
    assert (r.facts["dist(A, B)"], r.facts["dist(B, A)"]) == pytest.approx((D.min(1).max(), D.min(0).max()))


def member(text, x):
    inside = np.isin(x, [float(point) for point in re.findall(r"\{(.*?)\}", text)])
    for left, lo, hi, right in re.findall(r"([(\[])([\d.]+), ([\d.]+)([)\]])", text):
        inside |= ((x > float(lo)) | (x == float(lo)) & (left == "[")) & (
            (x < float(hi)) | (x == float(hi)) & (right == "]")
        )
    return inside


FINE = np.arange(0, 8 * 64 + 1) / 64


@reads(explorers.neighbourhoods)
def test_neighbourhoods(s, r):
    tiny, chosen = (member(s["shape"], FINE[abs(FINE - s["x"]) < radius]) for radius in (0.05, s["r"]))
    assert ("an interior" in r.verdict, "outside" in r.verdict) == (tiny.all(), not tiny.any())
    assert (r.facts["this one meets S"], r.facts["it lies in S"]) == (chosen.any(), chosen.all())


@reads(explorers.separation)
def test_separation(s, r):
    x = FINE[member(s["shape"], FINE)]
    first, second = ((x - s[a]) * (x - s[b]) < 0 for a, b in ("ab", "cd"))
    assert ("not connected" in r.verdict) == ((first != second).all() and first.any() and second.any())


def test_presets_show_what_the_lesson_says():
    assert "not connected" in shows(explorers.separation, "Separated")
