"""Right answers pass, however they are written."""

import math
from itertools import groupby

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.spatial.distance import cdist
from scipy.stats import binom

import epsviz as ev
import oracles
from epsviz import minus_eps_dominates
from epsviz.exercises import EXERCISES, check
from epsviz.exercises._kinds import WriteFunction

pytestmark = pytest.mark.slow


def by_line_search(g, h):
    found = minimize_scalar(lambda t: np.linalg.norm(g + t * (h - g)), bounds=(0, 1), method="bounded")
    return tuple(g + found.x * (h - g))


def by_cases(g, h):
    if g @ h >= g @ g:
        return g
    if g @ h >= h @ h:
        return list(h)
    return ((h @ (h - g)) * g + (g @ (g - h)) * h) / ((g - h) @ (g - h))


def polar(x1, x2):
    radius, angle = math.hypot(x1, x2), math.atan2(x2, x1)
    return radius**2 >= 1 + math.cos(16 * angle) / 10 and x1 * x1 + x2 * x2 <= x1 + x2


def pair_by_pair(F, eps):
    return [not any(all(y + eps <= x) and any(y + eps != x) for y in F) for x in F]


RIGHT = {
    "0c": [
        lambda c, e: [x - min(c) <= e for x in c],
        lambda c, e: ~(c > np.sort(c)[0] + e[0]),
        lambda c, e: (int(all(x <= y + e for y in c)) for x in c),
    ],
    "1c": [
        oracles.pareto,
        lambda F: ~ev.dominates(F[:, None], F).any(axis=0),
        lambda F: tuple(all(any(v < u) or all(v == u) for u in F) for v in F),
    ],
    "2c": [
        lambda u, v, e: ev.dominates(u + e, v),
        lambda u, v, e: min(v - u - e) >= 0 and max(v - u - e) > 0,
        lambda u, v, e: all(u[i] + e[i] <= v[i] for i in range(len(e))) and sum(u + e) < sum(v),
    ],
    "3c": [by_line_search, by_cases, lambda g, h: by_cases(h, g)],
    "4c": [
        lambda B, A: max(min(abs(u - v) for v in A) for u in B),
        lambda B, A: cdist(B[:, None], A[:, None]).min(axis=1).max(),
        lambda B, A: math.sqrt((np.subtract.outer(A, B) ** 2).min(axis=0).max()),
    ],
    "5c": [
        pair_by_pair,
        lambda F, e: [not minus_eps_dominates(F, v, e).any() for v in F],
        lambda F, e: ~oracles.all_pairs(F, F + e),
    ],
    "5Rf": [
        oracles.classical,
        lambda F, e: [ev.eps_dominates(x, F[ev.is_pareto(F)], e).any() for x in F],
        lambda F, e: oracles.all_pairs(e - F, -F[oracles.pareto(F)]),
    ],
    "6c": [
        lambda f, e: sum(inside for inside, _ in groupby(f <= min(f) + e)),
        lambda f, e: (np.diff(np.r_[0, f - f.min() <= e[0]]) == 1).sum(),
        lambda f, e: len("".join("x" if inside else " " for inside in ev.is_approximate(f, e)).split()),
    ],
    "7c": [
        lambda u, front, e: int(np.sign((u - front - e).min(axis=1).max())) + 1,
        lambda u, front, e: max(int(all(p + e <= u)) + int(all(p + e < u)) for p in front),
        lambda u, front, e: np.sign(max(min(u[i] - p[i] - e[i] for i in range(len(u))) for p in front)) + 1.0,
    ],
    "8c": [
        lambda w, t, n: round(1 - (1 - w / t) ** n, 4),
        lambda w, t, n: binom.sf(0, n, w / t),
        lambda w, t, n: (t**n - (t - w) ** n) / t**n,
    ],
    "9c": [
        lambda A, x, e: np.vstack([A, x])[ev.is_approximate(np.vstack([A, x]), e)],
        lambda A, x, e: (
            A.tolist()
            if minus_eps_dominates(A, x, e).any()
            else [*A[~minus_eps_dominates(x, A, e)][::-1], tuple(x)]
        ),
        lambda A, x, e: [a for a in [*A, x] if not any(oracles.dominates(b + e, a) for b in [*A, x])],
    ],
    "10c": [
        polar,
        lambda a, b: int(polar(b, a)),
        lambda a, b: np.all(
            [a * a + b * b - 0.1 * np.cos(16 * np.arctan2(a, b)) >= 1, (a - 0.5) ** 2 + (b - 0.5) ** 2 <= 0.5]
        ),
    ],
    "11c": [
        lambda X: len({(np.sign(a) * (abs(a) > 3), np.sign(b) * (abs(b) > 2.5)) for a, b in X}),
        lambda X: sum(cdist([(a, b)], X).min() < 2 for a in (-6, 0, 6) for b in (-5, 0, 5)),
        lambda X: len(np.unique((X + np.array([3, 2.5])) // (6, 5), axis=0)),
    ],
    "12c": [
        lambda F, limit: min(cost for cost, rate in F if rate <= limit),
        lambda F, limit: np.where(F[:, 1] > limit, np.inf, F[:, 0]).min(),
        lambda F, limit: next(cost for cost, rate in sorted(F.tolist()) if not rate > limit),
    ],
    "13c": [
        lambda F, s: len({tuple(math.floor(v / s) for v in row) for row in F}),
        lambda F, s: len({tuple(v // s[i] for i, v in enumerate(row)) for row in F}),
        lambda F, s: np.unique(F - F % s, axis=0).shape[0],
    ],
    "14c": [
        lambda T: oracles.approximate(T * (1, -1, 1), (30, 0.5, 2)),
        lambda T: list(ev.is_approximate(-T, [30, 0.5, 2], [True, False, True])),
        lambda T: ev.is_approximate(np.multiply(T, (1, -1, 1), out=T), (30, 0.5, 2)),
    ],
    "14d": [
        lambda b, h: (b * h / 4, 5 * (10 / b) * (20 / h) ** 3, h / b <= 4),
        lambda b, h: [round(0.25 * b * h, 2), round(4e5 / b / h**3, 2), not h > 4 * b],
        lambda width, height: np.array([width * height / 4, 4e5 / width / height**3, 4 * width >= height]),
    ],
    "14f": [
        lambda rows, e: rows[pair_by_pair(rows[:, 2:], e)],
        lambda rows, e: [
            tuple(r) for r in rows[::-1] if not minus_eps_dominates(rows[:, 2:], r[2:], e).any()
        ],
        lambda rows, e: {tuple(r) for r in rows[~oracles.all_pairs(rows[:, 2:], rows[:, 2:] + e)]},
    ],
}


@pytest.mark.parametrize(
    "key", [key for key, exercise in EXERCISES.items() if isinstance(exercise, WriteFunction)]
)
def test_differently_written_right_answers_pass(key):
    assert [check(key, answer).message for answer in RIGHT[key]] == [f"✓ Exercise {key}: right."] * 3
