"""Mutation testing: every mutant of a model solution that behaves differently from it must be rejected.

Whether a mutant differs is decided on cases drawn here, without the exercises' own strategies.
"""

import ast
import copy
import math
import random
import warnings

import nbformat
import numpy as np
import pytest

import epsviz as ev
import oracles
import solutions
from epsviz._course.folder import lessons
from epsviz.exercises import EXERCISES
from epsviz.exercises._kinds import WriteFunction

pytestmark = pytest.mark.slow

SOLUTIONS = {
    key: solutions.code(folded)
    for path in lessons()
    for key, _, folded in solutions.exercises(nbformat.read(path, as_version=4))
    if isinstance(EXERCISES[key], WriteFunction)
}
# Written out, so that the mutations reach into what a solution leaves to the library.
INLINE_RELATION = """
def minus_eps_dominates(u, v, eps):
    return (u + eps <= v).all(axis=-1) & (u + eps != v).any(axis=-1)
"""
RAISED = [math.inf]  # no outcome of a call that returns, since nan_to_num makes those finite
COMPARISONS = ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq
OPERATOR_SWAPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Pow: ast.Mult,
    ast.BitAnd: ast.BitOr,
}
NAME_SWAPS = {
    "any": ["all"],
    "all": ["any"],
    "min": ["max"],
    "max": ["min"],
    "abs": ["np.positive"],
    "round": ["int", "np.floor", "np.ceil"],
    "floor": ["ceil", "trunc", "round"],
    "cos": ["sin"],
    "is_approximate": ["is_weak_approximate", "is_classical_approximate"],
    "is_pareto": ["is_weak_pareto"],
    "eps": ["0 * eps", "1", "np.ravel(eps)[0]", "np.max(eps)", "np.min(eps)", "np.flip(eps)", "2 * eps"],
}


def parse(text):
    return ast.parse(text, mode="eval").body


def changed(node, **fields):
    return type(node)(**(dict(ast.iter_fields(node)) | fields))


def variants(node):
    """Yield the mutations of one node of a syntax tree."""
    match node:
        case ast.Compare(ops=[op]):
            yield from (changed(node, ops=[other()]) for other in COMPARISONS if other is not type(op))
        case ast.BinOp(left, op, right):
            yield from (left, right)
            if type(op) in OPERATOR_SWAPS:
                yield changed(node, op=OPERATOR_SWAPS[type(op)]())
        case ast.BoolOp(op, clauses):
            yield from clauses
            yield changed(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value) | float(value)):
            yield from (ast.Constant(value + step) for step in (-1, 1))
        case ast.Name(name, ast.Load()):
            yield from map(parse, NAME_SWAPS.get(name, ()))
        case ast.Attribute(attr=name) if name != "abs":
            yield from (changed(node, attr=other) for other in NAME_SWAPS.get(name, ()))
        case ast.For() | ast.comprehension():
            for part in ":1", "1:", ":-1":
                yield changed(node, iter=parse(f"({ast.unparse(node.iter)})[{part}]"))
        case ast.If() | ast.Expr() | ast.AugAssign() | ast.Continue():
            yield ast.Pass()


def mutants(source):
    tree = ast.parse(source)
    for node in list(ast.walk(tree)):
        for variant in variants(node):
            yield ast.unparse(ast.fix_missing_locations(copy.deepcopy(tree, {id(node): variant})))


def define(source):
    """Run the source, and return the last function that it defines."""
    names = {"np": np, "ev": ev}
    exec(source, names)
    return names[ast.parse(source).body[-1].name]


def random_case(key, rng):
    def numbers(count, choices=(-2, -1, -0.5, 0, 0.5, 1, 2, 3)):
        return np.array(rng.choices(choices, k=count), dtype=float)

    n, k = rng.randint(1, 6), 2 if key == "14f" else rng.randint(1, 3)
    F, u, eps = numbers(n * k).reshape(n, k), numbers(k), numbers(k, (0, 0.5, 1, 2))
    match key:
        case "0c" | "6c":
            return F.ravel(), eps[0]
        case "1c":
            return (F,)
        case "2c":
            return F[0], u, eps
        case "3c":
            return u, u + numbers(k, (-3, -1, 0.5, 2))
        case "4c":
            return F.ravel(), u
        case "5c" | "5Rf":
            return F, eps
        case "7c":
            return u, F[oracles.pareto(F)], eps
        case "8c":
            return rng.randint(0, 3), rng.choice([4, 7.5]), n
        case "9c":
            seen = np.unique(F[(F != u).any(axis=1)], axis=0)
            return seen[oracles.approximate(seen, eps)], u, eps
        case "10c":
            return (1, 1) if n == k == 1 else (rng.uniform(0, 1.3), rng.uniform(0, 1.3))
        case "11c":
            return (np.array([[rng.choice([-c, 0, c]) + rng.uniform(-0.3, 0.3) for c in (6, 5)] for _ in F]),)
        case "12c":
            rates = numbers(n, (0.01, 0.02, 0.03))
            return np.c_[numbers(n, range(200)), rates], rng.choice(rates)
        case "13c":
            return F, rng.choice([0.5, 1, 1.5])
        case "14c":
            return (np.c_[numbers(n, (0, 29, 30, 31, 99)), numbers(n, (0, 0.5, 1, 2)), numbers(n, range(5))],)
        case "14d":
            return rng.randint(4, 20), rng.randint(8, 30)
        case "14f":
            return np.c_[np.arange(n) + 4, np.full(n, 9), F], eps


def outcome(function, case):
    """Return the result as a flat list that can be compared with ==, or RAISED. Rows are sorted."""
    try:
        result = np.array(function(*copy.deepcopy(case)), dtype=float)
    except Exception:
        return RAISED
    values = np.ravel(sorted(result.tolist()) if result.ndim == 2 else result)
    return np.nan_to_num(values, nan=1e99).round(9).tolist()


@pytest.mark.parametrize("key", SOLUTIONS)
def test_every_mutant_that_differs_is_rejected(key):
    source = ast.unparse(ast.parse(SOLUTIONS[key]).body[0])
    if "ev.minus_eps_dominates" in source:
        source = INLINE_RELATION + source.replace("ev.minus_eps_dominates", "minus_eps_dominates")
    rng, model = random.Random(0), define(source)
    cases = [random_case(key, rng) for _ in range(400)]
    expected = [outcome(model, case) for case in cases]
    assert RAISED not in expected

    different, accepted = 0, []
    for mutant in mutants(source):
        function = define(mutant)
        with warnings.catch_warnings(action="ignore"):
            if any(outcome(function, case) != right for case, right in zip(cases, expected, strict=True)):
                different += 1
                if EXERCISES[key].first_failure(function) is None:
                    accepted.append(mutant)
    print(f"{key}: {different} mutants differ")
    assert accepted == []
    assert different >= 8
