import numpy as np
import pytest

import epsviz as ev
import oracles
from driving import reads, shows
from epsviz import explorers
from readouts import numbers, standing, two_centres


@reads(explorers.convex_path)
def test_convex_path(s, r):
    if "not convex" in s["problem"]:
        assert "leaves it" in r.verdict or "not in the set" in r.verdict
        return
    p = np.array([np.clip(s["x"][0], -1, 1), 0])
    assert r.facts["F(γ(λ))"] == pytest.approx(two_centres(p + s["lam"] * (s["x"] - p)), abs=2e-3)
    assert r.facts["(4) holds at this λ"]
    assert ("whole path" in r.verdict) == (standing(two_centres(s["x"]), s["eps"]) in ("clear", "apex"))


@reads(explorers.bend)
def test_bend(s, r):
    x = np.linspace(-3, 3, 3001)
    F = two_centres((x, 0 * x)).T + s["height"] * np.exp(-4 * x[:, None] ** 2)
    runs = np.count_nonzero(np.diff(~oracles.all_pairs(F, F + s["t"]), prepend=False, append=False)) // 2
    assert len(r.facts["the set"].components) == runs
    assert r.facts["convex"] == (s["height"] <= 0.25)


@reads(explorers.tanaka_barcode)
def test_tanaka_barcode(s, r):
    expected = 5 if s["t"] == 0 else 3 if s["t"] < 0.04654 else 1
    assert r.facts["components drawn"] == numbers(r.verdict)[-1] == expected


@reads(explorers.local_search)
def test_local_search(s, r):
    generate = ev.generators.mutation(s["start"], s["reach"] / 40, size=100)
    X = ev.search(ev.problems.sym_part(), 0.5, s["n"], generate=generate).X
    assert numbers(r.verdict)[0] == len(np.unique(np.round(X / (6, 5)).clip(-1, 1), axis=0))
    assert s["reach"] > 0.5 or numbers(r.verdict)[0] == 1


def test_presets_show_what_the_lesson_says():
    assert "leaves it" in shows(explorers.convex_path, "Not convex")
    assert "split into 2" in shows(explorers.bend, "Split")
    assert "split into 3" in shows(explorers.bend, "An island")
    assert "still connected" in shows(explorers.bend, "Joined again")
