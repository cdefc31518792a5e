"""Closed forms against which the tests of several lessons check their explorers' readouts."""

import re

import numpy as np

import epsviz as ev
import oracles


def eps(state):
    """Return ε from an explorer's two sliders."""
    return np.array([state["eps1"], state["eps2"]])


def numbers(text):
    """Return the unsigned numbers in a text, which may have commas between thousands."""
    return [float(x.replace(",", "")) for x in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def quartic(x):
    return 3 * x**4 - 4 * x**3 - 12 * x**2


def quartic_ends(tolerance):
    """Return where the quartic is `tolerance` above its minimum of −32: the ends of the set."""
    roots = np.roots([3, -4, -12, 0, 32 - tolerance])
    return np.sort(roots.real[abs(roots.imag) < 1e-6])


def two_centres(x):
    return np.array([(x[0] + 1) ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2])


def standing(value, tolerance):
    """Classify x by its objective values, which are the squared distances to two centres 2 apart.

    The points that weakly −ε-dominate x are the intersection of two discs around the centres. It is empty
    ("clear"), the point where they touch, with F(y) + ε = F(x) ("apex"), one centre ("edge"), or has an
    interior, whose points strictly −ε-dominate x ("beaten").
    """
    squared_radii = np.round(value - tolerance, 9)
    if squared_radii.min() < 0 or np.sqrt(squared_radii).sum() < 2 - 1e-9:
        return "clear"
    if np.sqrt(squared_radii).sum() < 2 + 1e-9:
        return "apex"
    return "edge" if squared_radii.min() == 0 else "beaten"


def check_verdict(kind, readout):
    """Assert that a readout's verdict and its witness y fit one of the four kinds of `standing`."""
    starts = {
        "clear": "x is in the set:",
        "apex": "x is in the set, just",
        "edge": "x is out, just",
        "beaten": "x is out:",
    }
    assert readout.verdict.startswith(starts[kind])
    shifted_witness, value = readout.facts["F(y) + ε"].round(6), readout.facts["F(x)"].round(6)
    assert oracles.dominates(shifted_witness, value) == (kind in ("edge", "beaten"))


def both_archives(problem, tolerance, state):
    """Repeat an explorer's search, and return its ε-archive and the nondominated archive."""
    front = ev.Archive(0)
    return ev.search(problem, tolerance, state["n"], state["seed"], also=[front]), front


VALLEY_FLOORS = {
    0: [(-2, -0.9), (-1.2, -0.3)],
    0.23: [(1.6, 0.3), (1.6, 1.3)],
    0.57: [(0.6, -1.3), (1.6, -1.3)],
}
"""For the height of each valley of `problems.valleys`, the ends of the segment that is its floor."""


def valley_height(x):
    """Return the tolerance g(x) that x needs in the three valleys. Their Pareto set is the lowest floor."""
    problem = ev.problems.valleys()
    front = problem.evaluate(np.linspace(*VALLEY_FLOORS[0], 4001))
    return max((problem.evaluate(x) - front).min(axis=1).max(), 0)
