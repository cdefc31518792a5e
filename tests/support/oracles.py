"""The paper's definitions in plain Python, one pair at a time, and samples full of ties to try them on."""

import math
from fractions import Fraction

import numpy as np
from hypothesis import strategies as st

from epsviz.dominance import definition_3_3


def exact(values):
    """Read numbers as the decimals that they print as."""
    return [x if isinstance(x, Fraction) or math.isinf(x) else Fraction(repr(float(x))) for x in values]


def dominates(u, v):
    u, v = exact(u), exact(v)
    return all(a <= b for a, b in zip(u, v, strict=True)) and list(u) != list(v)


def less(u, v):
    return all(a < b for a, b in zip(exact(u), exact(v), strict=True))


def shifted(u, eps, sign=1):
    return [a + sign * e for a, e in zip(exact(u), exact(eps), strict=True)]


def pareto(F):
    return [not any(dominates(y, x) for y in F) for x in F]


def weak_approximate(F, eps):
    return [not any(less(shifted(y, eps), x) for y in F) for x in F]


def approximate(F, eps):
    return definition_3_3(list(map(exact, F)), exact(eps))


def classical(F, eps):
    front = [p for p, keep in zip(F, pareto(F), strict=True) if keep]
    return [any(dominates(shifted(x, eps, -1), p) for p in front) for x in F]


def all_pairs(F, by, strictly=False):
    """Mark the rows of F that a row of `by` dominates. This uses numpy, and so suits larger samples."""
    if strictly:
        return np.array([(by < x).all(axis=1).any() for x in F])
    return np.array([((by <= x).all(axis=1) & (by != x).any(axis=1)).any() for x in F])


HALVES = [-1, -0.5, 0, 0.5, 1, 1.5, 2]
AWKWARD = [*HALVES, 0.1, 0.2, 0.3, 1e17, -math.inf, math.inf]


@st.composite
def samples(draw, values=AWKWARD, tolerances=(0, 0.1, 0.5, 1)):
    k = draw(st.integers(1, 5))
    F = draw(st.lists(st.tuples(*[st.sampled_from(values)] * k), min_size=1, max_size=25))
    return F, draw(st.tuples(*[st.sampled_from(tolerances)] * k))


@st.composite
def decimal_samples(draw):
    """Small whole numbers of a unit such as 0.001 or 10²⁰, perhaps far from 0."""
    k, power = draw(st.integers(1, 4)), draw(st.integers(-9, 3) | st.integers(-40, 40))
    offset = draw(st.sampled_from([0, -7, 995, 123_456_789_012_340]))
    value = st.integers(0, 12).map(lambda n: float(f"{offset + n}e{power}"))
    tolerance = st.integers(0, 4).map(lambda n: float(f"{n}e{power}"))
    return draw(st.lists(st.tuples(*[value] * k), min_size=1, max_size=20)), draw(st.tuples(*[tolerance] * k))
