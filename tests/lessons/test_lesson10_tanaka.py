import numpy as np
import pytest

import epsviz as ev
from driving import check_all_states, revealed_answer
from epsviz import explorers
from readouts import both_archives, eps, numbers

pytestmark = pytest.mark.slow


@check_all_states(explorers.tanaka)
def test_tanaka(s, r):
    kept, best = both_archives(ev.problems.tanaka(), eps(s), s)
    assert numbers(r.verdict) == [s["n"], len(kept), len(best)]
    known = {(0.1, 0.1): 0.183, (0.02, 0.02): 0.032, (0.2, 0.05): 0.231}
    assert tuple(eps(s)) not in known or r.facts["area of the true set"] == known[tuple(eps(s))]


def test_the_prediction():
    assert revealed_answer(explorers.tanaka, "unequal tolerances") == "the lower right"


def test_the_set_fills_its_panel():
    ax = explorers.tanaka().figure.axes[0]
    left, _, right, _ = ev.approximate_set(ev.problems.tanaka(), 0.1).geometry.bounds
    assert (right - left) / np.ptp(ax.get_xlim()) > 0.8
