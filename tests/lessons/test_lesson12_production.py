import numpy as np
import pytest

import epsviz as ev
from driving import check_all_states, revealed_answer
from epsviz import explorers
from readouts import both_archives, eps, numbers

pytestmark = pytest.mark.slow


@check_all_states(explorers.production)
def test_production(s, r):
    kept, best = both_archives(ev.problems.production(), eps(s), s)
    assert numbers(r.verdict)[:3] == [s["n"], len(kept), len(best)]
    designs = kept.X[abs(kept.F[:, 0] - s["budget"]) <= 1]
    if len(designs):
        ranges = numbers(r.facts[f"ε-archive, {len(designs):,} designs"].replace(",", " "))
        assert ranges == np.c_[designs.min(axis=0), designs.max(axis=0)].round().ravel().tolist()


def test_the_prediction():
    spreads = []
    for eps2 in 0.001, 0.0001:
        archive = ev.search(ev.problems.production(), (0.1, eps2), 10**6)
        spreads.append(round(np.ptp(archive.X[abs(archive.F[:, 0] - 120) <= 1, 2])))
    assert spreads == [23, revealed_answer(explorers.production, "a tenth of the tolerance")] == [23, 8]
