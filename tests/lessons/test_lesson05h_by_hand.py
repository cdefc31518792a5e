import pytest

import epsviz as ev
from driving import check_all_states, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from readouts import eps, two_centres
from solutions import assert_accepts_exactly, assert_expects_approximate_set

pytestmark = pytest.mark.slow


def check_radii(value, s, r):
    for name, slack in zip(("r₁", "r₂"), value - eps(s), strict=True):
        assert r.facts[name] == ("none" if slack < 0 else pytest.approx(slack**0.5))
    radii = [r.facts["r₁"], r.facts["r₂"]]
    assert r.verdict.startswith("x is out") == ("none" not in radii and sum(radii) > 2 + 1e-9)


@check_all_states(explorers.challenger_intervals)
def test_challenger_intervals(s, r):
    check_radii(two_centres((-s["x"], 0)), s, r)


@check_all_states(explorers.challenger_discs)
def test_challenger_discs(s, r):
    check_radii(two_centres(s["x"]), s, r)


@pytest.mark.parametrize("tolerance", [2, 3, 5, 7])
def test_at_an_open_end_the_radius_is_zero_and_not_missing(tolerance):
    explorer = explorers.challenger_intervals()
    explorer.set(eps1=tolerance, eps2=tolerance, x=round(1 + tolerance**0.5, 9))
    assert explorer.readout.facts["r₁"] == 0


def test_the_predictions():
    assert revealed_answer(explorers.challenger_intervals, "the last challenger") == -1
    assert revealed_answer(explorers.challenger_discs, "a quarter") == 0.5


@pytest.mark.parametrize(("tolerance", "written"), [((1, 25), "[-1.6667, 9)"), ((1, 9), "[-1, 7)")])
def test_the_sets_of_the_exercises(tolerance, written):
    problem = ev.Problem(lambda x: (x[0] ** 2, (x[0] - 4) ** 2), [(-5, 12)])
    assert str(ev.approximate_set(problem, tolerance)) == written


def test_the_set_by_hand():
    assert_expects_approximate_set("5Hf", lambda x: (x**2, (x - 3) ** 2), (-6, 9), (16, 1))


def test_any_tolerances_that_give_that_form_pass():
    problem = ev.Problem(lambda x: (x[0] ** 2, (x[0] - 4) ** 2), [(-5, 12)])

    def gives_that_form(tolerances):
        shape = str(ev.approximate_set(problem, tolerances))
        return shape.startswith("(-2,") and shape.endswith("]")

    assert_accepts_exactly(
        "5Hd",
        gives_that_form,
        lambda rng: [rng.choice([4, 4, 4, 1, 9]), rng.choice([0.01, 0.22, 0.23, 1, 30])],
    )
    assert check("5Hd", (4, (20**0.5 - 4) ** 2))
