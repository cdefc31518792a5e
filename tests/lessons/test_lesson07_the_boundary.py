import pytest

from driving import reads
from epsviz import explorers
from readouts import eps, standing, two_centres


def check_formulas(kind, r):
    got = [
        r.facts[name]
        for name in ("by (5), x is in the closure", "in the interior", "on the boundary", "in B")
    ]
    assert got == [kind != "beaten", kind == "clear", kind in ("apex", "edge"), kind == "apex"]


@reads(explorers.line_formulas)
def test_line_formulas(s, r):
    check_formulas(standing(two_centres((-s["x"], 0)), eps(s)), r)
    assert r.facts["|q(x)|"] == pytest.approx(2 * max(abs(s["x"]) - 1, 0), abs=1e-3)


@reads(explorers.plane_formulas)
def test_plane_formulas(s, r):
    check_formulas(standing(two_centres(s["x"]), eps(s)), r)
