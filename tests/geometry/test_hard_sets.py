"""Sets that a plain grid gets wrong: small in their box, thin, ridged or without interior."""

import math
import warnings

import numpy as np
import pytest
import shapely

import epsviz as ev
from epsviz import geometry
from epsviz._utils import progress
from epsviz.geometry import UnsureWarning
from published import CASES, decades, schaffer

pytestmark = pytest.mark.slow


def solved(name, eps):
    return ev.approximate_set(CASES[name].problem(), eps)


@pytest.mark.parametrize(
    ("name", "eps", "area", "components"),
    [
        ("zdt6", 0.1, 0.02359, 1),
        ("griewank", 0.02, 0.8136, 9),
        ("kursawe", (1, 2), 5.965, 99),
        ("srn", 0, 0, 1),
        ("g6", 100, 2.22e-4, 1),
        ("ctp3", 0.01, 0.00832, 14),
        ("ctp4", 0, 0, 14),
        ("band", 0, 0, 2),
        ("tnk", 0, 0, 5),
    ],
)
def test_published_areas_and_components(name, eps, area, components):
    region = solved(name, eps)
    assert (region.area, len(region.components)) == (pytest.approx(area, rel=0.01), components)


def test_a_band_of_q_that_is_thinner_than_a_cell():
    region = solved("band", 0.05)
    assert (region.area, len(region.components)) == (pytest.approx(1.30e-4, rel=0.02), 2)


def test_a_thin_strip_keeps_its_pareto_set_and_its_image():
    problem = CASES["zdt6"].problem()
    region = ev.approximate_set(problem, 0.1)
    assert (0.5, 0) in region
    assert geometry.image(problem, region).bounds[2] == pytest.approx(1)
    assert geometry.pareto_set(problem).geometry.bounds == pytest.approx((0, 0, 1, 0), abs=0.01)


def test_no_line_crosses_a_ridge():
    assert (1.57, 2.22) not in solved("griewank", 0.02)


def test_mirrored_kinks_are_both_pareto():
    assert solved("kursawe", 0).contains([(0, -0.8), (-0.8, 0)]).all()


def test_a_kink_of_weak_pareto_points_is_not_pareto():
    problem = ev.Problem(lambda x, y: (abs(x - 0.3), (x - 1) ** 2 + y**2), [(-1.1, 2), (-1, 1.3)])
    assert geometry.pareto_set(problem).geometry.bounds == pytest.approx((0.3, 0, 1, 0), abs=2e-3)


def test_an_image_that_collapses_is_kept():
    problem = CASES["hatch cover"].problem()
    image = geometry.image(problem, ev.approximate_set(problem, (40, 4)))
    assert image.distance(shapely.Point(6004, 0)) < 1e-3 * 6004


@pytest.mark.parametrize(
    ("f", "bounds", "eps", "ends", "closed"),
    [
        *((schaffer, (-radius, 1.3 * radius), 1, (-1, 3), False) for radius in (1e3, 1e5, 1e9)),
        (schaffer, (-1e9, 1e9), 0, (0, 2), True),
        (lambda x: (x**8, (x - 2) ** 8), (-500, 500), 1, (-1, 3), False),
        (lambda x: schaffer(x - 1e4), (-1e7, 1e7), 1, (9999, 10003), False),
        (decades, (1e-6, 1e3), 1, (1e-5, 0.1), False),
        (lambda x: decades(1e6 * x), (1e-15, 1e6), 1, (1e-11, 1e-7), False),
    ],
)
def test_an_interval_that_is_small_in_its_box(f, bounds, eps, ends, closed):
    (part,) = ev.approximate_set(ev.Problem(f, bounds), eps).components
    assert part[:2] == pytest.approx(ends, rel=1e-6, abs=1e-7 * ends[1])
    assert part[2:] == (closed, closed)


@pytest.mark.parametrize("bounds", [(-1e5, 1.1e5), [(-1e6, 1e6), (-2, 2)], [(-2, 3), (-1e6, 2e6)]])
def test_a_stadium_that_is_small_in_its_box(bounds):
    problem = ev.Problem(lambda x, y: ((x + 1) ** 2 + y**2, (x - 1) ** 2 + y**2), bounds)
    region = ev.approximate_set(problem, 0.25)
    assert region.area == pytest.approx(2 + math.pi / 4, rel=0.005)
    assert region.open_boundary.length == pytest.approx(math.pi, rel=0.05)


def test_a_ridge_that_is_thinner_than_a_cell_splits_the_set():
    problem = ev.Problem(
        lambda x, y: x**2 + y**2 + 5 * np.exp(-(((x - 0.3 * y - 0.2) / 0.004) ** 2)), (-2, 2)
    )
    assert len(ev.approximate_set(problem, 1).components) == 2


def test_parts_of_q_between_the_nodes_are_found():
    island = ev.Problem(lambda x, y: x + y, (0, 1), lambda x, y: np.hypot(x - 0.3007, y - 0.7007) - 1e-4)
    assert ev.approximate_set(island, 1).area == pytest.approx(math.pi * 1e-8, rel=0.005)
    slit = ev.Problem(lambda x: x, (0, 1), lambda x: abs(x - 0.3001) - 1e-6)
    assert ev.approximate_set(slit, 1).length == pytest.approx(2e-6)


def test_whole_numbers_are_resolved_where_the_grid_can_count_them():
    problem = ev.Problem(lambda x: (x**2, (x - 3) ** 2), (0, 10), lambda x: abs(x - np.round(x)))
    assert repr(ev.approximate_set(problem, 1.5)) == "{0} ∪ {1} ∪ {2} ∪ {3} ∪ {4}"


def jitter(x):
    return 0.01 * np.random.default_rng().normal(size=np.shape(x))


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (ev.Problem(lambda x, y: x, (-2, 2), lambda x, y: abs(x + y - 1)), "no interior.*equality"),
        (ev.Problem(lambda x, y: x, (-2, 2), lambda x, y: (x**2 + y**2 - 2.1) ** 2), "no interior"),
        (ev.Problem(lambda x, y: x, (0, 7), lambda x, y: abs(x - np.round(x))), "no interior"),
        (ev.Problem(lambda x: x, (0, 1e6), lambda x: abs(x - np.round(x))), "no interior.*whole numbers"),
        (ev.Problem(lambda x: x, (0, 2), lambda x: abs(x**2 - 2)), "no interior"),
        (ev.Problem(lambda x: (x**2, (x - 2) ** 2 + jitter(x)), (-5, 5)), "objective 2 is noisy"),
        (ev.Problem(lambda x, y: x + y + hash(float(x)) % 97 / 1e4, (0, 1)), "objective 1 is noisy"),
        (ev.Problem(lambda x: x, (-5, 5), lambda x: x + jitter(x)), "constraint is noisy"),
    ],
)
def test_what_no_grid_can_resolve_is_refused(problem, message):
    with pytest.raises(ValueError, match=message):
        ev.approximate_set(problem, 0.1)


@pytest.mark.parametrize(
    "f",
    [
        lambda x: np.float32(x) ** 2,
        lambda x: np.floor(10 * x) ** 2 / 100,
        lambda x: (x + 1e3) ** 2 - 2e3 * x - 1e6,
    ],
)
def test_rounding_and_steps_are_no_noise(f):
    with warnings.catch_warnings(action="ignore", category=UnsureWarning):
        (part,) = ev.approximate_set(ev.Problem(f, (-2, 2)), 0.5).components
    assert part.hi - part.lo == pytest.approx(2 * 0.5**0.5, abs=0.1)


def endless_ripples():
    return ev.Problem(lambda x, y: np.sin(900 * x) * np.sin(1100 * y), (0, 3))


def test_what_refinement_cannot_mend_gives_a_warning_at_the_callers_line():
    with pytest.warns(
        UnsureWarning, match=r"ε = 0.1 may be wrong: .* near x = \(.*Narrow the bounds"
    ) as heard:
        ev.approximate_set(endless_ripples(), 0.1, resolution=64)
    assert heard[0].filename == __file__


def test_a_barcode_that_disagrees_with_the_set_warns(monkeypatch):
    monkeypatch.setattr(
        "epsviz.geometry._solver1d.solver.Solver1D.bars", lambda *_: [(0, np.inf, np.zeros(1))]
    )
    with pytest.warns(UnsureWarning, match="the barcode may be wrong.* 1 bars for the set's 2 pieces"):
        geometry.barcode(ev.Problem(lambda x: (x**2 - 1) ** 2, (-2, 2)))


def test_long_work_shows_progress_and_an_interruption_loses_nothing(monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY", 0)
    calls = []

    def f(x):
        calls.append(1)
        if len(calls) == 20:
            raise KeyboardInterrupt
        return schaffer(x)

    problem = ev.Problem(f, (-1e5, 1e5), vectorized=True)
    with pytest.raises(KeyboardInterrupt):
        ev.approximate_set(problem, 1)
    assert "Surveying the problem" in capsys.readouterr().err
    assert repr(ev.approximate_set(problem, 1)) == "(-1, 3)"


def test_an_answer_does_not_depend_on_earlier_questions():
    problem = CASES["easom"].problem()
    ev.approximate_set(problem, 0.9)
    assert ev.approximate_set(problem, 0.01).area == pytest.approx(solved("easom", 0.01).area, rel=1e-4)


def test_the_gaps_in_a_front_of_three_objectives_call_for_no_finer_grid(monkeypatch):
    monkeypatch.setattr("epsviz.geometry._adaptive.refinement._MAX_ROUNDS", 1)
    corners = (-1, 0), (1, 0), (0, 1.5)
    problem = ev.Problem(lambda x, y: [(x - a) ** 2 + (y - b) ** 2 for a, b in corners], [(-3, 3), (-2, 2)])
    assert geometry.pareto_set(problem).area == pytest.approx(1.5, rel=0.005)


def test_values_far_below_the_scale_are_no_ties():
    """With ε₂ = 0 only the order of the second objective's values counts."""
    forms = lambda b, h: (b * h, 1 / (b * h**3)), lambda b, h: (b * h, -b * h**3)
    fading, growing = (ev.approximate_set(ev.Problem(f, (0.1, 100)), (10, 0)) for f in forms)
    assert (fading.area, len(fading.components)) == (pytest.approx(growing.area, rel=0.01), 1)
    forms = lambda x: (x + 2 * np.sin(x), np.exp(-x)), lambda x: (x + 2 * np.sin(x), -x)
    fading, growing = (ev.approximate_set(ev.Problem(f, (0, 60)), (1, 0)) for f in forms)
    assert repr(fading) == repr(growing)


def test_nothing_dominates_a_value_that_is_less_than_its_tolerance_above_the_least():
    problem = ev.Problem(lambda x: (x + 2 * np.sin(x), x**-6.0), (0.01, 30))
    assert ev.approximate_set(problem, (1, 1e-6)).contains(np.linspace(10, 30, 5)).all()
    assert len(ev.approximate_set(problem, (1, 1e-6)).components) == 3


def test_a_pole_on_the_front_gives_no_warning():
    beam = ev.Problem(lambda b, h: (b * h, 1 / (b * h**3)), (0.001, 1))
    assert ev.approximate_set(beam, (0.01, 1)).area == pytest.approx(0.23, rel=0.02)


@pytest.mark.parametrize(
    ("f", "count"),
    [
        (lambda x: ((x - 1) * (x - 2) * (x - 5)) ** 2, 3),
        (lambda x, y: (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2, 4),
    ],
)
def test_equal_minima_within_one_cell_are_all_found(f, count):
    assert len(geometry.pareto_set(ev.Problem(f, (-1e4, 1e4))).components) == count


def test_values_too_large_to_work_with_give_a_warning_only_in_the_set():
    with pytest.warns(UnsureWarning, match="too large"):
        ev.approximate_set(ev.Problem(lambda x: (np.exp(x), -x), (0, 300)), 1)
    assert ev.approximate_set(ev.Problem(np.exp, (0, 300)), 1).length == pytest.approx(math.log(2))


def test_a_valley_too_thin_to_trace_gives_a_warning():
    bukin = ev.Problem(
        lambda x, y: 100 * abs(y - x**2 / 100) ** 0.5 + abs(x + 10) / 100, [(-15, -5), (-3, 3)]
    )
    with pytest.warns(UnsureWarning, match="shreds"):
        ev.approximate_set(bukin, 0.5, resolution=32)


def test_a_small_end_is_not_written_as_0():
    problem = ev.Problem(lambda x: (np.log10(x) + 3) ** 2, (1e-9, 1e3))
    assert repr(ev.approximate_set(problem, 9)) == "[0.000001, 1]"


@pytest.mark.parametrize(
    ("eps", "words"),
    [("5%", "Per cent is for tables"), ([1, "5 %"], "Per cent is for"), ({"a": 1}, "no names")],
)
def test_a_tolerance_that_only_tables_take_is_refused_in_a_problems_words(eps, words):
    with pytest.raises(TypeError, match=words):
        ev.approximate_set(ev.Problem(lambda x: (x**2, (x - 2) ** 2), (-3, 3)), eps)


@pytest.mark.parametrize("bounds", [(-1e10, 1e10), (0, 1e10), (-1e15, 1e15)])
def test_a_front_that_a_vast_box_makes_look_like_a_tie(bounds):
    problem = ev.Problem(lambda x: (x**2, (x - 1) ** 2), [bounds])
    (part,) = geometry.pareto_set(problem).components
    assert (part.lo, part.hi) == pytest.approx((0, 1), abs=1e-6)


def test_a_segment_that_a_vast_box_makes_look_like_a_point():
    problem = ev.Problem(lambda x, y: (x**2 + y**2, (x - 1) ** 2 + y**2), [(-1e6, 1e6)] * 2)
    assert geometry.pareto_set(problem).geometry.bounds == pytest.approx((0, 0, 1, 0), abs=1e-4)


def test_a_common_minimum_between_floats_is_one_point_with_no_warning():
    a = math.e / 3
    problem = ev.Problem(lambda x, y: ((x - a) ** 2 + y**2 + 1, (x - a) ** 2 + 3 * y**2), [(-1, 2)] * 2)
    with warnings.catch_warnings(action="error"):
        assert geometry.pareto_set(problem).geometry.bounds == pytest.approx((a, 0, a, 0), abs=1e-6)
