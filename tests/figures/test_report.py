"""Every verdict of the report comes out both ways."""

from functools import partial

import numpy as np
import pytest

import epsviz as ev
from epsviz import figures, geometry, problems
from epsviz.figures import _claims, _rows, _runs

FEW = range(3)
ENOUGH_FOR_SIGNS = range(7)  # seven wins of seven are the fewest that pass at 1 %


def scaled(factor):
    def search(problem, eps, *arguments, **options):
        return ev.search(problem, np.multiply(eps, factor), *arguments, **options)

    return search


def other_sign(problem, eps, *arguments, **options):
    """Thin the front by Definition 2.2: a point enters unless a member ε-dominates it."""
    front = ev.search(problem, 0, *arguments, **options)
    rows = []
    for row, value in enumerate(front.F):
        if not (front.F[rows] - eps <= value).all(axis=1).any():
            rows.append(row)
    archive = ev.Archive(0)
    archive.update(front.X[rows], front.F[rows])
    return archive


WRONG_ARCHIVERS = {"Pareto": scaled(0), "other sign": other_sign}
WRONG = WRONG_ARCHIVERS | {"ε halved": scaled(0.5), "ε doubled": scaled(2)}


def verdicts(rows):
    return [row.verdict for row in rows]


@pytest.fixture(scope="module")
def set_found():
    problem = problems.tanaka()
    return partial(_claims._set_found, problem, geometry.approximate_set(problem, 0.1))


@pytest.mark.parametrize("n", [10**4, 10**5])
@pytest.mark.parametrize("name", ["right", *WRONG])
def test_only_the_right_archiver_finds_the_set_of_example_1(monkeypatch, set_found, name, n):
    monkeypatch.setattr(_runs, "search", WRONG.get(name, ev.search))
    assert set_found(n, FEW).verdict == ("differs" if name in WRONG else "agrees")


def test_lost_draws_give_away_an_eps_that_the_distance_would_pass(monkeypatch, set_found):
    monkeypatch.setattr(_runs, "search", scaled(0.9))
    assert set_found(10**5, FEW).verdict == "differs"


@pytest.mark.parametrize("name", ["right", *WRONG_ARCHIVERS])
def test_wrong_archivers_have_no_lead_in_example_2(monkeypatch, name):
    monkeypatch.setattr(_runs, "search", WRONG.get(name, ev.search))
    row = _rows.nearer("", "", *_claims._race(10**4, ENOUGH_FOR_SIGNS))
    assert row.verdict == ("differs" if name in WRONG else "agrees")


def test_a_far_too_large_eps_has_no_lead_in_example_2(monkeypatch):
    monkeypatch.setattr(_runs, "search", scaled(100))
    assert _rows.nearer("", "", *_claims._race(10**4, ENOUGH_FOR_SIGNS)).verdict == "differs"


@pytest.mark.parametrize("name", WRONG)
def test_wrong_archives_miss_the_count_of_example_3(monkeypatch, name):
    monkeypatch.setattr(_runs, "search", WRONG[name])
    assert verdicts(_claims._example_3(FEW)) == ["differs"]


@pytest.mark.parametrize(("wins", "verdict"), [(15, "differs"), (16, "agrees")])
def test_the_sign_test_needs_16_wins_of_20_and_counts_no_ties(wins, verdict):
    second = (np.arange(20) < wins).astype(float)
    assert _rows.nearer("", "", np.zeros(20), second).verdict == verdict


@pytest.mark.parametrize(
    ("count", "verdict"), [(699, "differs"), (700, "agrees"), (1300, "agrees"), (1301, "differs")]
)
def test_the_prediction_interval_is_students(count, verdict):
    # The deviation is 102.6 and the tables give t = 2.861, so the reach is 2.861 · 102.6 · √1.05 = 300.8.
    assert _rows.one_more_run("", count, np.array([900, 1100] * 10)).verdict == verdict


def test_example_3_4_differs_for_a_wrong_eps(monkeypatch):
    monkeypatch.setattr(_claims, "_PARABOLAS_EPS", (2, 2))
    assert verdicts(_claims._example_3_4(FEW))[1:4] == ["agrees", "differs", "differs"]


def test_example_3_4_differs_for_a_wrong_problem(monkeypatch):
    monkeypatch.setattr(problems, "two_parabolas", partial(problems.two_parabolas, radius=0.5))
    assert verdicts(_claims._example_3_4(FEW))[1:4] == ["differs"] * 3


@pytest.mark.parametrize(
    ("span", "expected"),
    [
        ((0, 2), ["differs", "agrees", "agrees"]),  # half of one segment, so of length a
        ((0, 8), ["differs", "differs", "differs"]),  # that half, and a whole segment
    ],
)
def test_the_components_of_example_2_are_judged_otherwise_in_another_box(span, expected):
    problem = ev.Problem(problems._tiles, [span, (-2, 2)], vectorized=True)
    assert verdicts(_claims._components(problem, geometry.pareto_set(problem))) == expected


def test_a_wrong_eps_reaches_the_written_report(monkeypatch, tmp_path):
    monkeypatch.setattr(_runs, "search", scaled(2))
    monkeypatch.setattr(_rows, "SEEDS", len(FEW))
    figures.write(tmp_path, [4], format="svg")
    report = (tmp_path / "report.md").read_text(encoding="utf-8")
    assert report.count("| differs |") == 2
    assert "| agrees |" not in report
