import math

import numpy as np
import pytest

import epsviz as ev
import oracles
from epsviz import geometry
from epsviz.geometry import Standing

pytestmark = pytest.mark.slow

C, D = (5 - 10**0.5) / 3, (5 + 10**0.5) / 3


def parabolas(x):
    return (x - 1) ** 2, (x + 1) ** 2


def quartic(x):
    return (3 * x**4 - 4 * x**3 - 12 * x**2,)


def quartic_and_parabola(x):
    return *quartic(x), (x - 2) ** 2


def problem(f, lo, hi, constraints=None):
    return ev.Problem(lambda x: f(x[0]), [(lo, hi)], constraints)


def assert_set(found, expected, width, unit=1, shift=0):
    assert ["(["[p.lo_closed] + ")]"[p.hi_closed] for p in found.components] == [e[2] for e in expected], (
        found
    )
    for part, (lo, hi, _) in zip(found.components, expected, strict=True):
        assert (np.array(part[:2]) - shift) / unit == pytest.approx([lo, hi], abs=1e-6 * width)
        assert (part.lo == part.hi) == (lo == hi)


KNOWN = [
    (parabolas, -3, 3, (1, 1), [(-2, 2, "()")]),
    (parabolas, -5, 5, (1, 9), [(-4, 9 / 4, "(]")]),
    (parabolas, -3, 3, (1, 9), [(-3, 9 / 4, "[]")]),
    (parabolas, -3, 3, (0, 0), [(-1, 1, "[]")]),
    (parabolas, -3, 3, (1, 0), [(-9 / 8, 2, "[)")]),
    (parabolas, -4, 4, (1, 5), [(-1 - 5**0.5, 2, "(]")]),
    (quartic, -3, 4, 27, [(-1, -1, "[]"), (C, D, "[]")]),
    (quartic, -3, 4, 30, [(-1.35334655, -0.45788014, "[]"), (0.39066083, 2.75389920, "[]")]),
    (quartic, -3, 4, 32, [(-1.44151844, 2.77485177, "[]")]),
    (quartic, -3, 4, 0, [(2, 2, "[]")]),
    (quartic_and_parabola, -3, 4, (27, 1), [(C, 3, "()")]),
]


@pytest.mark.parametrize(("f", "lo", "hi", "eps", "expected"), KNOWN)
@pytest.mark.parametrize(
    ("unit", "shift", "f_unit", "f_shift"),
    [
        (1, 0, 1, 0),
        (1000, 0, 1, 0),
        (0.001, 0, 1, 0),
        (1, 1000, 1, 0),
        (1, 0, 1000, 0),
        (1, 0, 0.001, 0),
        (1, 0, 1, 1000),
        (1000, -1000, 1000, -1000),
        (math.e, 1000 * math.pi, 1 / 3, 1000 / 7),
    ],
)
def test_closed_forms_in_any_units(f, lo, hi, eps, expected, unit, shift, f_unit, f_shift):
    p = problem(
        lambda x: [f_unit * v + f_shift for v in f((x - shift) / unit)], lo * unit + shift, hi * unit + shift
    )
    assert_set(ev.approximate_set(p, np.multiply(eps, f_unit)), expected, hi - lo, unit, shift)


@pytest.mark.parametrize(
    ("f", "lo", "hi", "eps", "expected"),
    [
        (lambda x: 5, 0, 1, 0, [(0, 1, "[]")]),
        (lambda x: (x, -x), 0, 1, 0, [(0, 1, "[]")]),
        (lambda x: x**4, -1, 1.3, 0, [(0, 0, "[]")]),
        (lambda x: abs(x - 1 / 3), -1, 1, 0, [(1 / 3, 1 / 3, "[]")]),
        (lambda x: math.sin(x), 0, 12, 0, [(1.5 * math.pi,) * 2 + ("[]",), (3.5 * math.pi,) * 2 + ("[]",)]),
        (lambda x: (x * x - 2) ** 2, -2, 3, 0, [(-(2**0.5),) * 2 + ("[]",), (2**0.5,) * 2 + ("[]",)]),
        # plateaus
        (lambda x: max(abs(x) - 1, 0), -3, 3.1, 0, [(-1, 1, "[]")]),
        (lambda x: max(abs(x) - 1, 0) ** 2, -3, 3.1, 1, [(-2, 2, "[]")]),
        (lambda x: min(x, 1) + max(x - 2, 0), 0, 3.1, 1, [(0, 2, "[]")]),
        (lambda x: (max(x, 0), (x - 1) ** 2), -2, 2.1, 0, [(0, 1, "[]")]),
        (lambda x: (1, x * x), -2, 2.1, (0, 1), [(-1, 1, "[]")]),
        (lambda x: (1, x * x), -2, 2.1, (0.1, 1), [(-2, 2.1, "[]")]),
        (lambda x: (min(x, 1), x), 0, 3.1, (1, 0.5), [(0, 1, "[)")]),
        # jumps
        (lambda x: x if x < 0.7 else x + 5, 0, 3, 1, [(0, 0.7, "[)")]),
        (lambda x: x if x <= 0.7 else x + 5, 0, 3, 1, [(0, 0.7, "[]")]),
        (lambda x: x if x > 0 else 9, -1, 2, 1, [(0, 1, "(]")]),
        (lambda x: x if x > 0 else 9, -1, 2, 0, []),
        (lambda x: math.floor(x), 0, 5, 1, [(0, 2, "[)")]),
        (lambda x: math.ceil(x), 0, 5, 0, [(0, 0, "[]")]),
        (lambda x: abs(np.sign(x)), -1, 1, 0.5, [(0, 0, "[]")]),
        (lambda x: (x, 1 - x + (x > 0.5)), 0, 1, 0, [(0, 0.5, "[]")]),
        (lambda x: x if x >= 0.5 else math.inf, 0, 2, 1, [(0.5, 1.5, "[]")]),
        # a front in two pieces, with an open end
        (lambda x: (x, abs(abs(x - 2) - 1) - x / 2), 0, 4, 0, [(0, 1, "[]"), (7 / 3, 3, "(]")]),
        # three objectives
        (lambda x: (*parabolas(x), x * x), -3, 3, 1, [(-2, 2, "()")]),
        (lambda x: (*parabolas(x), (x - 2) ** 2), -3, 4, 0, [(-1, 2, "[]")]),
        (lambda x: (*parabolas(x), (x - 2) ** 2), -3, 4, 1, [(-2, 3, "()")]),
        # steep, and far wider than the set
        (lambda x: (x, 1 - math.sqrt(x)), 0, 1, 0, [(0, 1, "[]")]),
        (parabolas, -1000, 1100, 1, [(-2, 2, "()")]),
    ],
)
def test_awkward_functions(f, lo, hi, eps, expected):
    assert_set(ev.approximate_set(problem(f, lo, hi), eps), expected, hi - lo)


def test_constraints_and_topology_relative_to_q():
    p = problem(parabolas, -3, 3, lambda x: 0.25 - x[0] ** 2)
    s = ev.approximate_set(p, 1)
    assert_set(s, [(-2, -0.5, "(]"), (0.5, 2, "[)")], 6)
    assert repr(s.interior()) == repr(s)
    assert repr(s.boundary()) == "{-2} ∪ {2}"
    assert [bar.death for bar in geometry.barcode(p).bars] == [np.inf, np.inf]


@pytest.mark.parametrize("seed", range(24))
def test_random_waves_against_a_fine_grid(seed):
    rng = np.random.default_rng(seed)
    k = seed % 3 + 1
    pace, phase, eps = rng.uniform(1, 14, (k, 3)), rng.uniform(0, 7, (k, 3)), rng.choice([0, 0.2, 0.7], k)
    p = problem(
        lambda x: [sum(map(lambda a, b: np.sin(a * x + b), pace[i], phase[i])) for i in range(k)], 0, 2
    )
    x = np.linspace(0, 2, 40_001)
    F = p.evaluate(x)
    for s, mask in (
        (ev.approximate_set(p, eps), ev.is_approximate(F, eps)),
        (geometry.classical_set(p, eps), ev.is_classical_approximate(F, eps)),
    ):
        wrong = x[s.contains(x) != mask]
        assert ev.semi_distance(wrong, [end for part in s.components for end in part[:2]]) < 2e-3
    code = geometry.barcode(p)
    for t in 0.1, 0.5, 1.5:
        assert code.count(t) == len(ev.approximate_set(p, t).components)


def test_example_3_4b_pareto_and_classical_sets():
    p = ev.problems.two_parabolas()
    assert_set(geometry.pareto_set(p), [(-1, 1, "[]")], 6)
    assert_set(geometry.classical_set(p, 1), [(1 - 5**0.5, 5**0.5 - 1, "[]")], 6)
    assert not geometry.classical_set(p, 0)


def test_lemma_3_6_holds_under_its_assumptions():
    p = ev.problems.two_parabolas(5)
    s, b = ev.approximate_set(p, (1, 9)), geometry.set_b(p, (1, 9))
    assert geometry.formula_sets(p, (1, 9)) == (s.closure(), s.interior(), s.boundary())
    assert s.interior().closure() == s.closure()
    assert (b.points.tolist(), b.touches_edge) == ([[2.25]], False)
    assert b.q_norm == pytest.approx([2.5])


def test_formula_5_fails_without_a2():
    p = problem(quartic_and_parabola, -3, 4)
    assert_set(geometry.formula_sets(p, (27, 1)).closure, [(-1, -1, "[]"), (C, 3, "[]")], 7)
    assert -1 not in ev.approximate_set(p, (27, 1)).closure()


def test_formula_5_fails_without_a3():
    p = ev.problems.quartic()
    assert 0 in ev.approximate_set(p, 32).interior()
    assert 0 not in geometry.formula_sets(p, 32).interior
    assert geometry.set_b(p, 32).q_norm.min() == pytest.approx(0, abs=1e-6)
    assert geometry.set_b(ev.problems.two_parabolas(2.25), (1, 9)).touches_edge


def test_example_3_8():
    s = ev.approximate_set(ev.problems.quartic(), 27)
    assert repr(s) == "{-1} ∪ [0.6126, 2.7208]"
    assert s.interior().closure() != s.closure()
    assert s.contains([-1, -1.001, C, D]).tolist() == [True, False, True, True]


@pytest.mark.parametrize(
    ("x", "standing", "witness"),
    [
        (-4, "TIED", -1),
        (2.25, "EQUAL", 0.25),
        (2.26, "BEATEN", None),
        (0, "CLEAR", None),
        (6, "INFEASIBLE", None),
    ],
)
def test_verdicts(x, standing, witness):
    found = geometry.verdict(ev.problems.two_parabolas(5), (1, 9), x)
    assert found.standing == Standing[standing]
    assert found.inside == (-4 < x <= 2.25)
    if witness is not None:
        assert found.witness == pytest.approx([witness])
    if standing in ("TIED", "BEATEN"):
        assert oracles.dominates(oracles.shifted(parabolas(found.witness[0]), (1, 9)), parabolas(x))


def test_barcode_of_the_quartic():
    first, second = geometry.barcode(ev.problems.quartic(), 2).bars
    assert (first.birth, first.death) == (0, np.inf)
    assert (second.birth, second.death, *second.place) == pytest.approx((13.5, 16, -1))


def test_resolution_finds_a_narrow_valley():
    p = problem(lambda x: x - 0.9 * np.maximum(1 - ((x - 0.900_02) / 2e-5) ** 2, 0), 0, 1)
    assert len(ev.approximate_set(p, 0.1).components) == 1
    assert len(ev.approximate_set(p, 0.1, resolution=100_000).components) == 2


def test_a_function_that_reads_a_changed_variable_is_discretized_again():
    centre, limit = [0], [3]
    p = problem(lambda x: (x - centre[0]) ** 2, -3, 3, lambda x: x[0] - limit[0])
    assert repr(ev.approximate_set(p, 1)) == "[-1, 1]"
    centre[0], limit[0] = 1, 1.5
    assert repr(ev.approximate_set(p, 1)) == "[0, 1.5]"
    limit[0] = 3
    assert repr(ev.approximate_set(p, 1)) == "[0, 2]"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ev.approximate_set(ev.problems.production(), 1), "epsviz.search"),
        (lambda: ev.approximate_set(ev.problems.quartic(), (1, 1)), "eps has length 2"),
        (lambda: ev.approximate_set(ev.problems.quartic(), 1, resolution=3), "resolution"),
        (lambda: ev.approximate_set(problem(quartic, 0, 1, lambda x: 1), 1), "no feasible point"),
        (lambda: ev.approximate_set(ev.Problem(sum, [(0, 1)] * 2, lambda x: 1), 1), "no feasible point"),
        (lambda: geometry.barcode(ev.problems.two_parabolas(), (1, 0)), "values > 0"),
        (lambda: geometry.verdict(ev.problems.quartic(), 1, (0, 0)), "x has length 2"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
