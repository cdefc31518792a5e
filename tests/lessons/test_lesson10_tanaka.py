import epsviz as ev
from driving import reads
from epsviz import explorers
from readouts import both_archives, eps, numbers


@reads(explorers.tanaka)
def test_tanaka(s, r):
    kept, best = both_archives(ev.problems.tanaka(), eps(s), s)
    assert numbers(r.verdict) == [s["n"], len(kept), len(best)]
    known = {(0.1, 0.1): 0.183, (0.02, 0.02): 0.032, (0.2, 0.05): 0.231}
    assert tuple(eps(s)) not in known or r.facts["area of the true set"] == known[tuple(eps(s))]
