import numpy as np

import epsviz as ev
from driving import reads
from epsviz import explorers
from readouts import both_archives, eps, numbers


@reads(explorers.production)
def test_production(s, r):
    kept, best = both_archives(ev.problems.production(), eps(s), s)
    assert numbers(r.verdict)[:3] == [s["n"], len(kept), len(best)]
    designs = kept.X[abs(kept.F[:, 0] - s["budget"]) <= 1]
    if len(designs):
        ranges = numbers(r.facts[f"ε-archive, {len(designs):,} designs"].replace(",", " "))
        assert ranges == np.c_[designs.min(axis=0), designs.max(axis=0)].round().ravel().tolist()
