"""Time the library against its peers, side by side in one run.

Usage: python benchmarks/core.py   (needs the bench extra)
"""

import subprocess
import sys
import time

import moocore
import numpy as np
from paretoset import paretoset

import epsviz as ev

PRODUCTION, EPS = ev.problems.production(), (0.1, 0.001)
PEAK = """
import re, epsviz as ev
ev.search(ev.problems.production(), (0.1, 0.001), 10**7, progress=False)
print(int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024 // 10**6)
"""


def best_times(*tasks, rounds=7):
    """Warm each task up, then take turns, so that a busy spell of the machine hits all alike."""
    times = np.empty((rounds + 1, len(tasks)))
    for turn, i in np.ndindex(times.shape):
        start = time.perf_counter()
        tasks[i]()
        times[turn, i] = 1000 * (time.perf_counter() - start)
    return times[1:].min(axis=0)


def row(work, against, ours, theirs, as_speedup=False):
    ratio = f"{theirs / ours:.1f}× faster" if as_speedup else f"{ours / theirs:.2f}× the time"
    print(f"| {work} | {against} | {ours:,.0f} | {theirs:,.0f} | {ratio} |", flush=True)


def imports():
    def interpreter(code):
        return lambda: subprocess.run([sys.executable, "-c", code], check=True)

    numpy, package, first_call = best_times(
        interpreter("import numpy"),
        interpreter("import epsviz"),
        interpreter("import epsviz; epsviz.is_approximate([(1, 2), (2, 1)], 1)"),
    )
    row("`import epsviz`, in a new interpreter", "`import numpy`", package, numpy)
    row("`import epsviz` and a first `is_approximate`", "`import numpy`", first_call, numpy)


def filters(rng):
    F = PRODUCTION.evaluate(rng.uniform(0, 40, (10**6, 5)))
    approximate, pareto, *peers = best_times(
        lambda: ev.is_approximate(F, EPS),
        lambda: ev.is_pareto(F),
        lambda: moocore.is_nondominated(F, keep_weakly=True),
        lambda: paretoset(F, distinct=False),
    )
    peer = ("moocore", "paretoset")[np.argmin(peers)] + ", the faster peer"
    row("`is_approximate`, Example 3's 10⁶ points", peer, approximate, min(peers), as_speedup=True)
    row("`is_pareto`, the same points", peer, pareto, min(peers), as_speedup=True)

    need, mask = best_times(lambda: ev.needed_tolerance(F, EPS), lambda: ev.is_approximate(F, EPS), rounds=3)
    row("`needed_tolerance`, the same points", "`is_approximate`", need, mask)

    u, sphere = rng.random(10**6), rng.normal(size=(10**5, 3))
    sphere /= np.linalg.norm(sphere, axis=1, keepdims=True)
    for name, G in (
        ("10⁶ points, all on the front", np.c_[u, 1 - u]),
        ("10⁵ points on a sphere's positive octant, 3 objectives", abs(sphere)),
        ("10⁵ points on the whole sphere", sphere),
        ("10⁵ uniform points, 5 objectives", rng.random((10**5, 5))),
    ):
        times = best_times(
            lambda G=G: ev.is_approximate(G, 0.02), lambda G=G: moocore.is_nondominated(G, keep_weakly=True)
        )
        row(f"`is_approximate`, {name}, ε = 0.02", "moocore", *times)


def searches(rng):
    def only_evaluate(n=10**6):
        for X in ev.generators.uniform(PRODUCTION, None, rng):
            PRODUCTION.evaluate(X[:n])
            if (n := n - len(X)) <= 0:
                break

    def search(n):
        return len(ev.search(PRODUCTION, EPS, n, progress=False))

    small, at_once, in_batches = best_times(
        lambda: search(10**6),
        lambda: PRODUCTION.evaluate(rng.uniform(0, 40, (10**6, 5))),
        only_evaluate,
        rounds=15,
    )
    row("`search`, Example 3", "drawing and evaluating, as one array", small, at_once)
    row("`search`, Example 3", "the same, in `search`'s own batches", small, in_batches)
    row("`search`, N = 10⁷", "N = 10⁶", *best_times(lambda: search(10**7), lambda: search(10**6), rounds=3))

    X = rng.uniform(0, 40, (10**6, 5))
    F = PRODUCTION.evaluate(X)

    def feed(n):
        archive = ev.Archive(EPS)
        for i in range(0, n, 100):
            archive.update(X[i : i + 100], F[i : i + 100])
        return len(archive)

    row(
        "an archive fed 10⁶ points in batches of 100",
        "10⁵ points so",
        *best_times(lambda: feed(10**6), lambda: feed(10**5)),
    )
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK]))
    print(f"\nPeak memory of a process that searches with N = 10⁷: {peak} MB\n")


def sets():
    print("| Problem | First set, ms | Further ε, ms | As a draft, ms |\n|---|---|---|---|")
    for name, eps in {
        "two_parabolas": 1,
        "quartic": 30,
        "two_centres": 1,
        "tanaka": 0.1,
        "sym_part": 0.1,
    }.items():
        make = getattr(ev.problems, name)
        problem, factors = make(), iter(np.linspace(0.9, 1.1, 99))

        def further(draft, problem=problem, eps=eps, factors=factors):
            return ev.approximate_set(problem, eps * next(factors), draft=draft)

        times = best_times(
            lambda make=make, eps=eps: ev.approximate_set(make(), eps),
            lambda: further(False),
            lambda: further(True),
            rounds=3,
        )
        print(f"| `{name}` | " + " | ".join(f"{t:.0f}" for t in times) + " |")


if __name__ == "__main__":
    print("| Work | Against | Ours, ms | Theirs, ms | Ratio |\n|---|---|---|---|---|")
    imports()
    filters(np.random.default_rng(0))
    searches(np.random.default_rng(0))
    sets()
