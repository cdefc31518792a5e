"""Every explorer is driven through all its controls and presets, and its readout held to the mathematics."""

import re

import numpy as np
import pytest
import shapely
from scipy.spatial.distance import cdist

import epsviz as ev
import oracles
from epsviz import explorers

CHECKS = {}


def reads(function):
    CHECKS[function.__name__] = function
    return function


def eps(s):
    return np.array([s["eps1"], s["eps2"]])


def numbers(text):
    return [float(x.replace(",", "")) for x in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def quartic(x):
    return 3 * x**4 - 4 * x**3 - 12 * x**2


def quartic_ends(tolerance):
    roots = np.roots([3, -4, -12, 0, 32 - tolerance])
    return np.sort(roots.real[abs(roots.imag) < 1e-6])


def two_centres(x):
    return np.array([(x[0] + 1) ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2])


def standing(value, tolerance):
    """For squared distances to two centres 2 apart: the rivals of x lie in two discs, which may overlap."""
    room = np.round(value - tolerance, 9)
    if room.min() < 0 or np.sqrt(room).sum() < 2 - 1e-9:
        return "clear"
    if np.sqrt(room).sum() < 2 + 1e-9:
        return "apex"
    return "edge" if room.min() == 0 else "beaten"


def check_verdict(kind, r):
    starts = {
        "clear": "x is in the set:",
        "apex": "x is in the set, just",
        "edge": "x is out, just",
        "beaten": "x is out:",
    }
    assert r.verdict.startswith(starts[kind])
    assert oracles.dominates(r.facts["F(y) + ε"].round(6), r.facts["F(x)"].round(6)) == (
        kind in ("edge", "beaten")
    )


def check_formulas(kind, r):
    got = [
        r.facts[name]
        for name in ("by (5), x is in the closure", "in the interior", "on the boundary", "in B")
    ]
    assert got == [kind != "beaten", kind == "clear", kind in ("apex", "edge"), kind == "apex"]


def both_archives(problem, tolerance, s):
    front = ev.Archive(0)
    return ev.search(problem, tolerance, s["n"], s["seed"], also=[front]), front


@reads
def dominance(s, r):
    assert r.verdict.startswith("u dominates") == oracles.dominates(s["u"], s["v"])
    assert r.verdict.startswith("v dominates") == oracles.dominates(s["v"], s["u"])
    assert r.facts["u < v"] == oracles.less(s["u"], s["v"])


@reads
def pareto_cloud(s, r):
    names, F = np.array(list(s)), list(s.values())
    assert r.facts["Pareto"].split() == list(names[oracles.pareto(F)])
    assert r.facts["weakly Pareto"].split() == list(names[oracles.weak_approximate(F, (0, 0))])
    assert all(oracles.dominates(s[b], s[a]) for a, b in re.findall(r"(\w) by (\w)", r.facts["dominated"]))


@reads
def two_spaces(s, r):
    assert ("is a Pareto point" in r.verdict) == (s["x"][1] == 0 and abs(s["x"][0]) <= 1)
    assert r.facts["F(x)"] == pytest.approx(two_centres(s["x"]))
    assert "y" not in r.facts or oracles.dominates(two_centres(r.facts["y"]), two_centres(s["x"]))


@reads
def three_cones(s, r):
    for name, sign in ("ε-dominates", -1), ("dominates", 0), ("−ε-dominates", 1):
        assert r.facts[f"u {name} v"] == oracles.dominates(oracles.shifted(s["u"], eps(s), sign), s["v"])
    assert ("is the apex" in r.verdict) == (tuple(s["u"] + eps(s)) == s["v"])


@reads
def chains(s, r):
    sign = 1 if s["relation"].startswith("−") else -1
    links = [oracles.dominates(oracles.shifted(s[a], eps(s), sign), s[b]) for a, b in ("uv", "vw", "uw")]
    assert list(r.facts.values()) == links
    assert ("breaks" in r.verdict) == (links == [True, True, False])


@reads
def descent(s, r):
    q = r.facts["q"]
    assert (r.facts["slopes along −q"] <= -q @ q + 0.02).all()
    if "centres" in s["problem"]:
        hull = shapely.MultiPoint([(-1, 0), (1, 0), (0, 1.5)][: 2 + ("three" in s["problem"])]).convex_hull
        nearest, x = shapely.get_coordinates(shapely.shortest_line(hull, shapely.Point(s["x"])))
        assert q == pytest.approx(2 * (x - nearest) * 0.7 ** s["steps"], abs=1e-3)
    assert ("q ≠ 0" in r.verdict) == q.any()
    assert ("y" in r.facts) == ("valleys" in s["problem"] and not q.any() and r.facts["x"][0] > 0)


@reads
def set_distances(s, r):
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


@reads
def neighbourhoods(s, r):
    tiny, chosen = (member(s["shape"], FINE[abs(FINE - s["x"]) < radius]) for radius in (0.05, s["r"]))
    assert ("an interior" in r.verdict, "outside" in r.verdict) == (tiny.all(), not tiny.any())
    assert (r.facts["this one meets S"], r.facts["it lies in S"]) == (chosen.any(), chosen.all())


@reads
def separation(s, r):
    x = FINE[member(s["shape"], FINE)]
    first, second = ((x - s[a]) * (x - s[b]) < 0 for a, b in ("ab", "cd"))
    assert ("not connected" in r.verdict) == ((first != second).all() and first.any() and second.any())


@reads
def valleys(s, r):
    floors = {0: [(-2, -0.9), (-1.2, -0.3)], 0.23: [(1.6, 0.3), (1.6, 1.3)], 0.57: [(0.6, -1.3), (1.6, -1.3)]}
    wet = [
        shapely.LineString(line).buffer((s["eps"] - floor) ** 0.5 + 1e-9)
        for floor, line in floors.items()
        if floor <= s["eps"]
    ]
    union = shapely.union_all(wet).intersection(shapely.box(-3, -2, 3, 2))
    assert r.facts["separate parts"] == len(shapely.get_parts(union))
    assert r.facts["% of the map"] == pytest.approx(union.area / 0.24, rel=0.02, abs=0.1)


@reads
def quartic_set(s, r):
    gap = round(quartic(s["x"]) + 32 - s["eps"], 6)
    check_verdict("beaten" if gap > 0 else "clear" if gap < 0 else "apex", r)
    ends = [end for part in r.facts["the set"].components for end in part[:2]]
    assert ev.hausdorff(ends, quartic_ends(s["eps"])) < 1e-6 or s["eps"] == 32


@reads
def parabolas_set(s, r):
    radius = int(s["domain"][-2])
    if abs(s["x"]) > radius:
        assert r.verdict == "x is not in Q."
    else:
        check_verdict(standing(two_centres((-s["x"], 0)), eps(s)), r)
    for x in np.arange(-radius, radius + 0.1, 0.125):
        assert (x in r.facts["the set"]) == (standing(two_centres((-x, 0)), eps(s)) in ("clear", "apex"))
    if s["classical"]:
        assert r.facts["classical set"].length == pytest.approx(2 * (5**0.5 - 1))


@reads
def plane_set(s, r):
    check_verdict(standing(two_centres(s["x"]), eps(s)), r)
    room = two_centres(np.mgrid[-3:3:601j, -2:2:401j]) - eps(s)[:, None, None]
    classical = np.sqrt(np.maximum(room, 0)).sum(axis=0) <= 2
    assert r.facts["area"] == pytest.approx((classical | (room < 0).any(axis=0)).sum() / 1e4, rel=0.02)
    assert r.facts.get("classical area", 0) == pytest.approx(classical.sum() / 1e4 * s["classical"], rel=0.02)


@reads
def line_formulas(s, r):
    check_formulas(standing(two_centres((-s["x"], 0)), eps(s)), r)
    assert r.facts["|q(x)|"] == pytest.approx(2 * max(abs(s["x"]) - 1, 0), abs=1e-3)


@reads
def plane_formulas(s, r):
    check_formulas(standing(two_centres(s["x"]), eps(s)), r)


@reads
def assumptions(s, r):
    failures = {
        "ghost point": "the closure in (5), the boundary in (5)",
        "hilltop": "the interior in (5), the boundary in (5)",
        "valley floor": "equation (6)",
        "edge of Q": "the interior in (5), the boundary in (5)",
    }
    failure = next((text for name, text in failures.items() if name in s["case"] and s["factor"] == 1), None)
    assert r.verdict == (f"What fails: {failure}." if failure else "Every conclusion of Lemma 3.6 holds.")
    broken = s["case"][:4] if failure or "(A1)" in s["case"] else None
    assert [r.facts[name] for name in ("(A1)", "(A2)", "(A3)")] == [
        name != broken for name in ("(A1)", "(A2)", "(A3)")
    ]


@reads
def convex_path(s, r):
    if "not convex" in s["problem"]:
        assert "leaves it" in r.verdict or "not in the set" in r.verdict
        return
    p = np.array([np.clip(s["x"][0], -1, 1), 0])
    assert r.facts["F(γ(λ))"] == pytest.approx(two_centres(p + s["lam"] * (s["x"] - p)), abs=2e-3)
    assert r.facts["(4) holds at this λ"]
    assert ("whole path" in r.verdict) == (standing(two_centres(s["x"]), s["eps"]) in ("clear", "apex"))


@reads
def bend(s, r):
    x = np.linspace(-3, 3, 3001)
    F = two_centres((x, 0 * x)).T + s["height"] * np.exp(-4 * x[:, None] ** 2)
    runs = np.count_nonzero(np.diff(~oracles.all_pairs(F, F + s["t"]), prepend=False, append=False)) // 2
    assert len(r.facts["the set"].components) == runs
    assert r.facts["convex"] == (s["height"] <= 0.25)


@reads
def tanaka_barcode(s, r):
    expected = 5 if s["t"] == 0 else 3 if s["t"] < 0.04654 else 1
    assert r.facts["components drawn"] == numbers(r.verdict)[-1] == expected


@reads
def local_search(s, r):
    generate = ev.generators.mutation(s["start"], s["reach"] / 40, size=100)
    X = ev.search(ev.problems.sym_part(), 0.5, s["n"], generate=generate).X
    assert numbers(r.verdict)[0] == len(np.unique(np.round(X / (6, 5)).clip(-1, 1), axis=0))
    assert s["reach"] > 0.5 or numbers(r.verdict)[0] == 1


@reads
def isolated_point(s, r):
    x = np.r_[[2.0] * s["known"], np.random.default_rng(s["seed"]).uniform(-3, 4, s["n"])]
    kept = x[quartic(x) <= quartic(x).min() + s["eps"]]
    assert r.facts["members"] == len(kept)
    if s["eps"] == 27 and s["known"]:
        assert "no member anywhere near" in r.verdict
        assert r.facts["dist(set, archive)"] == pytest.approx(kept.min() + 1)


@reads
def archiver(s, r):
    F = two_centres(np.random.default_rng(s["seed"]).uniform((-3, -2), (3, 2), (s["step"], 2)).T).T.tolist()
    before, after = (oracles.approximate(seen, [s["eps"]] * 2) for seen in (F[:-1], F))
    named = [int(i) - 1 for i in numbers(r.verdict)[1:]]
    assert (r.facts["members"], "accepted" in r.verdict) == (sum(after), after[-1])
    if after[-1]:
        assert named == [i for i, was in enumerate(before) if was and not after[i]]
    else:
        assert oracles.dominates(np.add(F[named[0]], s["eps"]), F[-1])


@reads
def convergence(s, r):
    strays, holes = r.facts["dist(archive, set)"], r.facts["dist(set, archive)"]
    if s["case"] == "two centres, uniform points":
        X = ev.search(ev.problems.two_centres(), 1, s["n"], s["seed"]).X
        assert strays == pytest.approx(
            max(np.hypot(np.maximum(abs(X[:, 0]) - 1, 0), X[:, 1]).max() - 1, 0), abs=1e-3
        )
        segment = shapely.LineString([(-1, 0), (1, 0)]).buffer(1)
        grid = np.mgrid[-2:2:401j, -1:1:201j].reshape(2, -1).T
        assert holes == pytest.approx(
            ev.semi_distance(grid[shapely.intersects_xy(segment, grid)], X), abs=0.02
        )
    elif "no point" in s["case"]:
        assert 1.25**0.5 - 1 < strays < 0.2  # the best witnesses left are 0.5 off the Pareto set
        assert 0.5 < holes < 0.6
    elif "first" in s["case"]:
        assert (strays, holes) == pytest.approx((0, 1 + quartic_ends(27)[2]), abs=0.01)
    else:
        assert holes < 0.01 or holes == pytest.approx(1.61, abs=0.01)


@reads
def tanaka(s, r):
    kept, best = both_archives(ev.problems.tanaka(), eps(s), s)
    assert numbers(r.verdict) == [s["n"], len(kept), len(best)]
    known = {(0.1, 0.1): 0.183, (0.02, 0.02): 0.032, (0.2, 0.05): 0.231}
    assert tuple(eps(s)) not in known or r.facts["area of the true set"] == known[tuple(eps(s))]


SEGMENTS = [(a + u, b) for a in (-6, 0, 6) for b in (-5, 0, 5) for u in np.linspace(-0.5, 0.5, 101)]


@reads
def nine_components(s, r):
    archives = both_archives(ev.problems.sym_part(), eps(s), s)
    assert numbers(r.verdict)[1:] == [len(archive) for archive in archives]
    reached, distances = r.facts.values()
    assert reached == [len(np.unique(np.round(a.X / (6, 5)).clip(-1, 1), axis=0)) for a in archives]
    assert distances == pytest.approx([ev.hausdorff(a.X, SEGMENTS) for a in archives], abs=0.011)


@reads
def lead(s, r):
    runs = [both_archives(ev.problems.sym_part(), s["eps"], s | {"seed": seed}) for seed in range(21)]
    medians = np.median([[ev.hausdorff(a.X, SEGMENTS) for a in run] for run in runs], axis=0)
    assert list(r.facts.values()) == pytest.approx([*medians, s["eps"] ** 0.5], abs=0.011)


@reads
def production(s, r):
    kept, best = both_archives(ev.problems.production(), eps(s), s)
    assert numbers(r.verdict)[:3] == [s["n"], len(kept), len(best)]
    designs = kept.X[abs(kept.F[:, 0] - s["budget"]) <= 1]
    if len(designs):
        ranges = numbers(r.facts[f"ε-archive, {len(designs):,} designs"].replace(",", " "))
        assert ranges == np.c_[designs.min(axis=0), designs.max(axis=0)].round().ravel().tolist()


@reads
def thinning_rules(s, r):
    F = {name: np.array(s[name]) for name in "ABCD"}
    exact = [
        name for name, keep in zip(F, oracles.approximate(list(F.values()), (1, 1)), strict=True) if keep
    ]
    covered = all(any((abs(F[a] - F[b]) < 1).all() for b in r.facts["kept"].split()) for a in exact)
    assert (r.facts["ε-archive"].split(), "lost" not in r.verdict) == (exact, covered)
    assert covered or "cell" not in s["rule"]


@reads
def thinning(s, r):
    thinned = ev.ThinnedArchive(0.1, s["spacing"], 2 if s["designs"] else None)
    exact = ev.search(ev.problems.sym_part(), 0.1, s["n"], also=[thinned])
    assert numbers(r.verdict) == [len(exact), len(thinned)]
    coverage, needed, guaranteed, _ = r.facts.values()
    assert coverage < s["spacing"]
    assert needed < guaranteed == pytest.approx(0.1 + 2 * s["spacing"])


def test_every_explorer_has_a_check():
    assert set(CHECKS) == {name for name in explorers.__all__ if name.islower()}


@pytest.mark.parametrize("name", CHECKS)
def test_all_controls_and_presets(name, drive):
    explorer = getattr(explorers, name)()
    readouts = set()
    for state, readout in drive(explorer):
        CHECKS[name](state, readout)
        readouts.add(str(readout))
    assert len(readouts) > 2


@pytest.mark.parametrize(
    ("name", "preset", "words"),
    [
        ("dominance", "On an edge", "u dominates v"),
        ("three_cones", "On an edge", "on an edge"),
        ("three_cones", "On the apex", "is the apex"),
        ("chains", "A broken chain", "breaks"),
        ("chains", "A −ε chain", "closes"),
        ("pareto_cloud", "A tie", "5 are weakly"),
        ("descent", "The wrong valley", "y dominates x"),
        ("separation", "Separated", "not connected"),
        ("quartic_set", "A lone point", "in the set, just"),
        ("parabolas_set", "On an end", "out, just"),
        ("parabolas_set", "Half open", "in the set, just"),
        ("plane_set", "On a side", "in the set, just"),
        ("plane_set", "On a cap", "out, just"),
        ("convex_path", "Not convex", "leaves it"),
        ("bend", "Split", "split into 2"),
        ("bend", "An island", "split into 3"),
        ("bend", "Joined again", "still connected"),
        ("archiver", "An eviction", "evicts point"),
        ("nine_components", "A missed segment", "(9, 6)"),
        ("thinning_rules", "Use cells", "Every point"),
    ],
)
def test_a_preset_shows_what_the_lesson_says(name, preset, words):
    explorer = getattr(explorers, name)()
    explorer.preset(preset)
    assert words in str(explorer.readout)


@pytest.mark.parametrize("preset", ["No (A2)", "Hilltop", "Valley floor", "Edge of Q"])
@pytest.mark.parametrize("factor", [0.99, 1.01])
def test_a_nudge_of_eps_mends_each_counterexample(preset, factor):
    explorer = explorers.assumptions()
    explorer.preset(preset)
    explorer.set(factor=factor)
    assumptions(explorer.state, explorer.readout)
