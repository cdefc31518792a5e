import itertools
import math
import warnings

import numpy as np
import pytest
import shapely

import epsviz as ev
from epsviz import geometry, problems
from epsviz.geometry import Standing

pytestmark = pytest.mark.slow

TANAKA, NINE, CENTRES = problems.tanaka(), problems.sym_part(), problems.two_centres()
BOX = [(-2, 2.1), (-2.2, 2)]


def square(x, a, b=0):
    return (x[0] - a) ** 2 + (x[1] - b) ** 2


def quartic(x):
    return 3 * x**4 - 4 * x**3 - 12 * x**2


def assert_region(region, area, components):
    assert region.geometry.is_valid
    assert region.area == pytest.approx(area, rel=0.005)
    assert len(region.components) == components


@pytest.mark.parametrize(
    ("problem", "eps", "area", "components"),
    [
        (TANAKA, 0.1, 0.18284, 1),
        (TANAKA, 0.05, 0.08573, 1),
        (TANAKA, 0.02, 0.03198, 3),
        (TANAKA, (0.2, 0.05), 0.23115, 1),
        (TANAKA, 9, 0.502133, 1),
        (TANAKA, 0, 0, 5),
        (NINE, 0.1, 9 * 0.946615, 9),
        (NINE, 0.001, 9 * (2 * 0.001**0.5 + 0.001 * math.pi), 9),
        (NINE, 0, 0, 9),
        (CENTRES, 1, 4 + math.pi, 1),
        (CENTRES, 100, 24, 1),
    ],
)
def test_known_areas_and_components(problem, eps, area, components):
    region = ev.approximate_set(problem, eps)
    assert_region(region, area, components)
    assert ev.approximate_set(problem, eps, draft=True).area == pytest.approx(area, rel=0.03)
    if area:
        assert all(part.geom_type == "Polygon" and not part.interiors for part in region.components)


@pytest.mark.parametrize("eps", [(1, 3), (0.1, 0), (0.02, 0.5)])
def test_unequal_tolerances_against_the_closed_form(eps):
    X = np.mgrid[-3:3:1501j, -2:2:1001j].reshape(2, -1).T
    with np.errstate(invalid="ignore"):
        dominated = np.sqrt(CENTRES.evaluate(X) - eps).sum(axis=1) > 2
    assert_region(ev.approximate_set(CENTRES, eps), (~dominated).sum() * 0.004**2, 1)


def test_straight_sides_are_closed_and_caps_are_open():
    s = ev.approximate_set(CENTRES, 0.25)
    assert (s.closed_boundary.length, s.open_boundary.length) == pytest.approx((4, math.pi), rel=0.01)
    assert abs(shapely.get_coordinates(s.closed_boundary)[:, 1]) == pytest.approx(0.5, abs=1e-3)
    assert s.domain_edge.is_empty
    assert s.closure().open_boundary.is_empty
    assert s.interior().closed_boundary.is_empty
    assert s.boundary().geometry.length == pytest.approx(4 + math.pi, rel=1e-3)


def test_the_edge_of_q_is_no_boundary():
    s = ev.approximate_set(CENTRES, 100)
    assert s.domain_edge.length == pytest.approx(20)
    assert not s.boundary()


@pytest.mark.parametrize(
    ("f", "constraints", "eps", "area", "components"),
    [
        (lambda x: square(x, 0), None, 1, math.pi, 1),
        (lambda x: square(x, 0), None, 0, 0, 1),
        (lambda x: (square(x, 0) - 1) ** 2, None, 0.25, math.pi, 1),
        (lambda x: (square(x, 0) - 1) ** 2, None, 0, 0, 1),
        (lambda x: square(x, 0), lambda x: 1 - square(x, 0), 1, math.pi, 1),
        (lambda x: np.minimum(square(x, -1), square(x, 1) + 0.25), None, 0.25, math.pi / 4, 2),
        (lambda x: np.maximum(square(x, 0), 1), None, 0, math.pi, 1),
        (lambda x: abs(x[0]) + abs(x[1]), None, 1, 2, 1),
        (lambda x: 7, None, 0, 4.1 * 4.2, 1),
        (lambda x: (x[0], x[1]), None, 0, 0, 1),
        (lambda x: (x[0], x[1]), None, (0.5, 0), 0.5 * 4.2, 1),
        (lambda x: (x[0], -x[0]), None, 0, 4.1 * 4.2, 1),
        (lambda x: ((x[0] - 1) ** 2, (x[0] + 1) ** 2), None, 0, 2 * 4.2, 1),
        (lambda x: ((x[0] - 1) ** 2, (x[0] + 1) ** 2), None, 0.25, 3 * 4.2, 1),
        (lambda x: (square(x, -1, -0.7), square(x, 1, 0.4)), None, 0, 0, 1),
        (lambda x: (square(x, -1), square(x, 1)), lambda x: 0.04 - x[0] ** 2, 0, 0, 2),
        (lambda x: square(x, 0) + 9 * (x[0] > 0), None, 1, math.pi / 2, 1),
        (lambda x: np.where(x[0] > 0, np.inf, square(x, 0)), None, 1, math.pi / 2, 1),
        (lambda x: (square(x, -1), square(x, 1), square(x, 0, 1)), None, 0, 1, 1),
        (lambda x: (square(x, -1), square(x, 1), square(x, 0, 1)), None, 0.25, 2 + 2**0.5 + math.pi / 4, 1),
    ],
)
def test_awkward_problems(f, constraints, eps, area, components):
    assert_region(ev.approximate_set(ev.Problem(f, BOX, constraints), eps), area, components)


def test_a_ring_keeps_its_hole():
    (ring,) = ev.approximate_set(ev.Problem(lambda x: (square(x, 0) - 1) ** 2, BOX), 0.25).components
    assert [shapely.Polygon(hole).area for hole in ring.interiors] == pytest.approx([math.pi / 2], rel=0.005)


@pytest.mark.parametrize(("beyond", "open_length"), [(np.greater, 0), (np.greater_equal, 3**0.5)])
def test_a_jump_belongs_to_the_side_that_owns_it(beyond, open_length):
    s = ev.approximate_set(ev.Problem(lambda x: square(x, 0) + 9 * beyond(x[0], 0.5), BOX), 1)
    assert s.open_boundary.length == pytest.approx(open_length, abs=0.03)


def test_units_do_not_matter():
    unit, shift = np.array([1000, 0.001]), np.array([1000, 5])

    def f(x):
        y = (x[0] - shift[0]) / unit[0], (x[1] - shift[1]) / unit[1]
        return 1000 * square(y, -1), square(y, 1) / 1000 + 1000

    p = ev.Problem(f, np.array(BOX) * unit[:, None] + shift[:, None])
    assert_region(ev.approximate_set(p, (250, 0.00025)), 2 + math.pi / 4, 1)
    assert len(geometry.pareto_set(p).components) == 1


@pytest.mark.parametrize("seed", range(4))
def test_random_waves_against_a_fine_grid(seed):
    rng = np.random.default_rng(seed)
    waves = rng.uniform(-4, 4, (3, 3, 3))

    def wave(x, i):
        return sum(np.sin(a * x[0] + b * x[1] + c) for a, b, c in waves[i])

    p = ev.Problem(lambda x: (wave(x, 0), wave(x, 1)), BOX, (lambda x: wave(x, 2) - 1) if seed % 2 else None)
    X = np.mgrid[-2:2.1:900j, -2.2:2:900j].reshape(2, -1).T
    X = X[p.is_feasible(X)]
    s, F = ev.approximate_set(p, 0.5), p.evaluate(X)
    assert s.geometry.is_valid
    # The grid's own front is a little too high, so it keeps a little too much.
    inside, at_least, at_most = s.contains(X), ev.is_approximate(F, 0.46), ev.is_approximate(F, 0.5)
    assert (at_least & ~inside).sum() + (inside & ~at_most).sum() < 0.003 * inside.sum()
    with warnings.catch_warnings(action="ignore", category=geometry.UnsureWarning):  # about other levels
        assert geometry.barcode(p).count(0.5) == len(s.components)


def test_the_pareto_sets_of_the_paper():
    segments = shapely.MultiLineString([[(a - 0.5, b), (a + 0.5, b)] for a in (-6, 0, 6) for b in (-5, 0, 5)])
    assert shapely.hausdorff_distance(geometry.pareto_set(NINE).geometry, segments) < 1e-3
    front = geometry.pareto_set(TANAKA)
    assert front.geometry.bounds == pytest.approx([0.041664] * 2 + [1.038450] * 2, abs=1e-5)
    pieces = front.components
    gaps = sorted(a.distance(b) for a, b in itertools.pairwise(pieces))
    assert gaps == pytest.approx([0.0054, 0.0054, 0.247, 0.247], abs=1.5e-3)


def test_the_classical_set_against_its_definition():
    # x is in it when the two discs' reach along the segment overlap: √(f₁ − ε)₊ + √(f₂ − ε)₊ ≤ 2.
    X = np.mgrid[-3:3:1201j, -2:2:801j].reshape(2, -1).T
    inside = np.sqrt(np.maximum(CENTRES.evaluate(X) - 1, 0)).sum(axis=1) <= 2
    assert_region(geometry.classical_set(CENTRES, 1), inside.sum() * 0.005**2, 1)
    assert not geometry.classical_set(CENTRES, 0)


def test_formula_5_and_the_set_b():
    closure, interior, boundary = geometry.formula_sets(CENTRES, 0.25)
    assert closure.open_boundary.is_empty
    assert interior.closed_boundary.is_empty
    assert boundary.geometry.length == pytest.approx(4 + math.pi, rel=0.005)
    b = geometry.set_b(CENTRES, 0.25)
    assert b.shape.geometry.length == pytest.approx(4, rel=0.01)
    assert b.q_norm == pytest.approx(1, rel=0.01)
    assert not b.touches_edge
    assert geometry.set_b(TANAKA, 0.1).touches_edge


def test_formula_5_parts_from_the_truth_at_an_isolated_tie():
    p = ev.Problem(lambda x: (quartic(x[0]) + 9 * x[1] ** 2, square(x, 2)), [(-3, 4), (-2, 2)])
    assert (-1, 0) not in ev.approximate_set(p, (27, 1))
    assert (-1, 0) in geometry.formula_sets(p, (27, 1)).closure
    weak = geometry.formula_sets(ev.Problem(lambda x: (x[0], x[1]), BOX), 0).closure
    assert weak.geometry.length == pytest.approx(4.1 + 4.2, rel=0.01)


@pytest.mark.parametrize(
    ("x", "standing", "witness"),
    [
        ((0.25, 1), "EQUAL", (0.25, 0)),
        ((2, 0), "TIED", (1, 0)),
        ((0, 1.1), "BEATEN", (0, 0)),
        ((0, 0.9), "CLEAR", (0, 0)),
    ],
)
def test_verdicts(x, standing, witness):
    found = geometry.verdict(CENTRES, 1, x)
    assert found.standing == Standing[standing]
    assert found.witness == pytest.approx(witness, abs=1e-3)


def test_a_plateau_is_clear_for_any_positive_eps():
    assert geometry.verdict(ev.Problem(lambda x: (1, 2), BOX), 0.1, (0, 0)).standing == Standing.CLEAR


def test_barcodes():
    deaths = [bar.death for bar in geometry.barcode(TANAKA).bars]
    assert deaths == pytest.approx([np.inf, 0.04654, 0.04654, 0, 0], abs=1e-4)
    assert [bar.death for bar in geometry.barcode(NINE).bars] == pytest.approx(
        [np.inf] + [6.25] * 8, rel=0.005
    )
    _, second = geometry.barcode(
        ev.Problem(lambda x: quartic(x[0] + x[1]) + 9 * x[1] ** 2, [(-3, 4), (-2, 2)])
    ).bars
    assert (second.birth, second.death) == pytest.approx((27, 32), abs=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_lemma_3_5_on_random_convex_quadratics(seed):
    rng = np.random.default_rng(seed)
    n, k = seed % 2 + 1, seed % 3 + 1
    roots, centres = rng.normal(size=(k, n, n)), rng.uniform(-2.5, 2.5, (k, n))

    def f(x):
        return [
            ((root @ (x.T - centre).T) ** 2).sum(axis=0) for root, centre in zip(roots, centres, strict=True)
        ]

    p = ev.Problem(f, BOX[:n])
    assert [bar[:2] for bar in geometry.barcode(p, rng.uniform(0.5, 2, k), resolution=128).bars] == [
        (0, np.inf)
    ]
    assert len(ev.approximate_set(p, rng.uniform(0.01, 1, k), resolution=128).components) == 1
