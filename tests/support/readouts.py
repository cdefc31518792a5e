"""Closed forms to hold the readouts of several lessons to."""

import re

import numpy as np

import epsviz as ev
import oracles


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


def both_archives(problem, tolerance, s):
    front = ev.Archive(0)
    return ev.search(problem, tolerance, s["n"], s["seed"], also=[front]), front


VALLEY_FLOORS = {
    0: [(-2, -0.9), (-1.2, -0.3)],
    0.23: [(1.6, 0.3), (1.6, 1.3)],
    0.57: [(0.6, -1.3), (1.6, -1.3)],
}


def valley_height(x):
    """g for the three valleys, by its definition. The best rivals lie on the lowest floor."""
    problem = ev.problems.valleys()
    rivals = problem.evaluate(np.linspace(*VALLEY_FLOORS[0], 4001))
    return max((problem.evaluate(x) - rivals).min(axis=1).max(), 0)
