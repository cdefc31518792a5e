import oracles
from driving import reads, shows, truth
from epsviz import explorers
from readouts import eps


@reads(explorers.three_cones)
def test_three_cones(s, r):
    for name, sign in ("ε-dominates", -1), ("dominates", 0), ("−ε-dominates", 1):
        assert r.facts[f"u {name} v"] == oracles.dominates(oracles.shifted(s["u"], eps(s), sign), s["v"])
    assert ("is the apex" in r.verdict) == (tuple(s["u"] + eps(s)) == s["v"])


@reads(explorers.chains)
def test_chains(s, r):
    sign = 1 if s["relation"].startswith("−") else -1
    links = [oracles.dominates(oracles.shifted(s[a], eps(s), sign), s[b]) for a, b in ("uv", "vw", "uw")]
    assert list(r.facts.values()) == links
    assert ("breaks" in r.verdict) == (links == [True, True, False])


def test_presets_show_what_the_lesson_says():
    assert "on an edge" in shows(explorers.three_cones, "On an edge")
    assert "is the apex" in shows(explorers.three_cones, "On the apex")
    assert "breaks" in shows(explorers.chains, "A broken chain")
    assert "closes" in shows(explorers.chains, "A −ε chain")


def test_the_predictions():
    assert truth(explorers.three_cones, "the apex") == 2
    assert truth(explorers.chains, "transitive") == "only −ε-dominates"
