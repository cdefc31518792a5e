import numpy as np
import pytest
from hypothesis import assume, given

import epsviz as ev
import oracles
from epsviz._utils import decimals
from oracles import samples

INF = np.inf
MASKS = [ev.is_approximate, ev.is_weak_approximate, ev.is_classical_approximate]


@given(samples() | oracles.decimal_samples())
def test_relations_follow_the_definitions(sample):
    F, eps = sample
    u = np.array(F)[:, None]
    for got, sign in (
        (ev.dominates(u, F), 0),
        (ev.eps_dominates(u, F, eps), -1),
        (ev.minus_eps_dominates(u, F, eps), 1),
    ):
        assert got.tolist() == [[oracles.dominates(oracles.shifted(a, eps, sign), b) for b in F] for a in F]


@given(samples() | oracles.decimal_samples())
def test_masks_follow_the_definitions(sample):
    F, eps = sample
    assert ev.is_pareto(F).tolist() == oracles.pareto(F)
    assert ev.is_weak_pareto(F).tolist() == oracles.weak_approximate(F, [0] * len(eps))
    assert ev.is_approximate(F, eps).tolist() == oracles.approximate(F, eps)
    assert ev.is_weak_approximate(F, eps).tolist() == oracles.weak_approximate(F, eps)
    assert ev.is_classical_approximate(F, eps).tolist() == oracles.classical(F, eps)


@pytest.mark.parametrize("k", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("shape", ["cube", "slab", "infinite"])
@pytest.mark.slow
def test_fast_paths_on_samples_large_enough_to_use_them(k, shape):
    rng = np.random.default_rng(k)
    F = rng.integers(0, 200 if k < 3 else 12, (4200, k)).astype(float)
    if shape != "cube":
        F[:, -1] = rng.integers(0, 12, len(F)) - F[:, :-1].sum(axis=1)
    if shape == "infinite":
        F[rng.integers(len(F), size=200), rng.integers(k, size=200)] = INF
        F[:2, 0], F[:2, 1:] = -INF, 50
    eps = np.r_[2, rng.integers(0, 3, k - 1)]
    front = ~oracles.all_pairs(F, F)
    assert (ev.is_pareto(F) == front).all()
    assert (ev.is_approximate(F, eps) == ~oracles.all_pairs(F, F + eps)).all()
    assert (ev.is_weak_approximate(F, eps) == ~oracles.all_pairs(F, F + eps, strictly=True)).all()
    assert (ev.is_classical_approximate(F, eps) == oracles.all_pairs(eps - F, -F[front])).all()


def test_more_objectives_than_moocore_takes():
    F = np.random.default_rng(0).integers(0, 2, (60, 300)) + 2 * (np.arange(60) % 3)[:, None]
    assert ev.is_approximate(F, 1.5).tolist() == oracles.approximate(F.tolist(), [1.5] * 300)


@given(samples())
def test_the_sets_are_nested_and_grow_with_eps(sample):
    F, eps = sample
    kept = ev.is_approximate(F, eps)
    assert (ev.is_pareto(F) <= kept).all()
    assert (kept <= ev.is_weak_approximate(F, eps)).all()
    assert (kept <= ev.is_approximate(F, np.add(eps, 0.5))).all()


@given(samples(oracles.HALVES, (0, 0.5, 1)))
def test_lemma_3_9(sample):
    F, eps = sample
    interior = ~(np.add(F, eps)[:, None] <= F).all(axis=2).any(axis=0)
    assert (ev.is_classical_approximate(F, eps) <= interior).all()


@pytest.mark.parametrize(
    ("F", "eps", "maximize", "kept"),
    [
        ([(1, 2), (1, 2), (2, 1)], 0, False, [0, 1, 2]),
        ([(1, 2), (2, 2), (1, 3)], 0, False, [0]),
        ([3, 1, 1.25, 1.5, 2], 0.5, False, [1, 2, 3]),
        ([(0, 0), (0.5, 0.5), (1, 1), (1, 2), (0.5, 9)], 1, False, [0, 1, 2, 4]),
        ([(0, 0), (2, 2)], (1, 3), False, [0, 1]),
        ([(5, 1), (4.75, 1.25), (3, 3)], 0.5, [True, False], [0, 1]),
        ([(0, INF), (1, 1), (2, INF), (INF, INF)], 0.5, False, [0, 1]),
        ([(INF, 0, 1), (1, 1, 0)], 0, False, [0, 1]),
        (np.array([0, 1, 255], dtype=np.uint8), 1, True, [2]),
        (np.array([127, 120, -128], dtype=np.int8), 250, False, [1, 2]),
        (np.array([(1, 2), (3, 4)], dtype=np.float32), 1, False, [0]),
        ([], (1, 2), False, []),
        (np.empty((0, 3)), 1, False, []),
    ],
)
def test_known_answers(F, eps, maximize, kept):
    mask = ev.is_approximate(F, eps, maximize)
    assert mask.dtype == bool
    assert np.flatnonzero(mask).tolist() == kept


@pytest.mark.parametrize("mask", MASKS)
@pytest.mark.parametrize(
    ("F", "eps", "message"),
    [
        ([(1, 1), (np.nan, 0), (2, 2)], 1, "F, row 1, column 0 is missing"),
        ([(1, 1), (None, 0)], 1, "row 1, column 0 is missing"),
        (np.ma.masked_equal([(1, 1), (9, 0)], 9), 1, "row 1, column 0 is missing"),
        ([(1, 1), (2,)], 1, "row 1 has length 1"),
        ([(1, 1), (2, "x")], 1, "row 1, column 1 is the text 'x'"),
        ([(1, 1), (2, "3")], 1, "is the text '3'"),
        ([(1, 1), (2, 3j)], 1, "row 1, column 1 is a complex"),
        ([10**400], 1, "overflows"),
        (np.zeros((2, 2, 2)), 1, "shape"),
        (5, 1, "is 5; give a table"),
        ([(1, 1)], -1, "eps is negative"),
        ([(1, 1)], INF, "eps is infinite"),
        ([(1, 1)], np.nan, "eps is missing"),
        ([(1, 1)], (1, 2, 3), "eps has length 3"),
        ([(1, 1)], [1], "eps has length 1"),
    ],
)
def test_bad_input_is_named(mask, F, eps, message):
    with pytest.raises((ValueError, TypeError), match=message):
        mask(F, eps)


@pytest.mark.parametrize("maximize", [[0, 1], "yes", [True], None])
def test_maximize_must_be_bools(maximize):
    with pytest.raises((ValueError, TypeError), match="maximize"):
        ev.is_pareto([(1, 2)], maximize)


def test_relations_refuse_vectors_that_do_not_match():
    with pytest.raises(ValueError, match="u has 1 objectives and v has 2"):
        ev.dominates([1], [2, 3])
    with pytest.raises(ValueError, match="all pairs"):
        ev.dominates(np.zeros((3, 2)), np.zeros((4, 2)))


@pytest.mark.parametrize("mask", MASKS)
def test_inputs_are_never_changed(mask):
    F = np.random.default_rng(0).random((5000, 3))
    before = F.copy()
    mask(F, 0.1, [True, False, True])
    mask(F, 0.1)
    assert (F == before).all()


@given(oracles.decimal_samples() | samples(oracles.HALVES + [INF, -INF]))
def test_the_needed_tolerance_is_the_maximin_of_the_scaled_differences(sample):
    F, direction = sample
    assume(any(direction))

    def scaled_difference(x, y, d):
        return (x - y) / d if d and not x == y in (INF, -INF) else INF if x >= y else -INF

    rows, unit = list(map(oracles.exact, F)), oracles.exact(direction)
    expected = [
        max([0, *(min(map(scaled_difference, x, y, unit)) for y in rows if oracles.dominates(y, x))])
        for x in rows
    ]
    assert ev.needed_tolerance(F, direction).tolist() == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("k", [1, 2, 3, 5])
@pytest.mark.parametrize("unit", ["", "%"])
def test_the_needed_tolerance_agrees_with_the_mask(k, unit):
    F, senses = np.random.default_rng(k).uniform(1, 2, (20_000, k)), [True, *[False] * (k - 1)]
    needed = ev.needed_tolerance(F, "1%" if unit else 0.01, senses)
    for t in 1, 7, 30:
        assert ((needed <= t) == ev.is_approximate(F, f"{t}%" if unit else t / 100, senses)).all()


def test_a_percentage_refers_to_the_dominating_rows_value():
    assert ev.is_approximate([1.1, 1.155, 1.156], "5%").tolist() == [True, True, False]
    assert ev.is_approximate([0.7, 0.665, 0.664], "5 %", maximize=True).tolist() == [True, True, False]
    assert ev.is_approximate([(100, 1), (110, 1.1), (111, 1.1)], ["10%", 0.1]).tolist() == [True, True, False]
    assert ev.minus_eps_dominates([1.1], [[1.155], [1.156]], "5%").tolist() == [False, True]


def test_computed_values_beside_typed_ones_follow_the_relation():
    tenths = np.arange(1, 30) / 10
    F = np.r_[tenths, np.nextafter(tenths, 0), np.nextafter(tenths, 9)]
    F = np.random.default_rng(0).choice(F, (300, 60, 2))
    for table in F:
        pairwise = ~ev.minus_eps_dominates(table[:, None], table, (0.7, 0.1)).any(axis=0)
        assert (ev.is_approximate(table, (0.7, 0.1)) == pairwise).all()


@pytest.mark.slow
def test_a_staircase_of_many_steps_with_ties_and_far_values():
    rng = np.random.default_rng(0)
    F = rng.integers(0, 300, (9000, 2)).astype(float)
    F[:, 1] = rng.integers(0, 6, len(F)) - F[:, 0]
    F[:4] = [(INF, -298), (INF, -290), (1e200, -200), (-0.01, 1e100)]
    for strictly, mask in (False, ev.is_approximate), (True, ev.is_weak_approximate):
        assert (mask(F, 2) == ~oracles.all_pairs(F, F + 2, strictly)).all()


@pytest.mark.parametrize("power", [-130, -110, -60, -37, -29, -23, -22, -14, -4, 0, 20, 30])
def test_fifteen_digits_are_exact_at_any_size(power):
    for digits in 123_456_789_012_343, 999_999_999_999_997:
        F = [float(f"{digits + step}e{power}") for step in range(3)]
        assert ev.is_approximate(F, float(f"1e{power}")).tolist() == [True, True, False]
    pairs = np.random.default_rng(0).integers(1, 5 * 10**14, (2, 2000))
    a, b, total = ([float(f"{n}e{power}") for n in row] for row in (*pairs, pairs.sum(axis=0)))
    assert decimals.add(a, b).tolist() == total
