import numpy as np
import pytest

import epsviz as ev
import oracles
from driving import reads, shows
from epsviz import explorers
from readouts import numbers


@reads(explorers.thinning_rules)
def test_thinning_rules(s, r):
    F = {name: np.array(s[name]) for name in "ABCD"}
    exact = [
        name for name, keep in zip(F, oracles.approximate(list(F.values()), (1, 1)), strict=True) if keep
    ]
    covered = all(any((abs(F[a] - F[b]) < 1).all() for b in r.facts["kept"].split()) for a in exact)
    assert (r.facts["ε-archive"].split(), "lost" not in r.verdict) == (exact, covered)
    assert covered or "cell" not in s["rule"]


@reads(explorers.thinning)
def test_thinning(s, r):
    thinned = ev.ThinnedArchive(0.1, s["spacing"], 2 if s["designs"] else None)
    exact = ev.search(ev.problems.sym_part(), 0.1, s["n"], also=[thinned])
    assert numbers(r.verdict) == [len(exact), len(thinned)]
    coverage, needed, guaranteed, _ = r.facts.values()
    assert coverage < s["spacing"]
    assert needed < guaranteed == pytest.approx(0.1 + 2 * s["spacing"])


def test_presets_show_what_the_lesson_says():
    assert "Every point" in shows(explorers.thinning_rules, "Use cells")
