"""Each verdict of the report is reversed by a wrong archiver, ε or problem."""

from functools import partial

import numpy as np
import pytest

import epsviz as ev
from epsviz import _formulas, figures, geometry, problems
from epsviz.figures import _claims, _report_rows, _runs

pytestmark = pytest.mark.slow

FEW_SEEDS = range(3)
SIGN_TEST_SEEDS = range(7)  # seven wins of seven are the fewest that pass at 1 %


def search_with_scaled_eps(factor):
    def search(problem, eps, *arguments, **options):
        return ev.search(problem, np.multiply(eps, factor), *arguments, **options)

    return search


def eps_dominance_search(problem, eps, *arguments, **options):
    """Thin the front by Definition 2.2: a point enters unless a member ε-dominates it."""
    front = ev.search(problem, 0, *arguments, **options)
    rows = []
    for row, value in enumerate(front.F):
        if not (front.F[rows] - eps <= value).all(axis=1).any():
            rows.append(row)
    archive = ev.Archive(0)
    archive.update(front.X[rows], front.F[rows])
    return archive


WRONG_ARCHIVERS = {"Pareto": search_with_scaled_eps(0), "ε-dominance": eps_dominance_search}
WRONG_SEARCHES = WRONG_ARCHIVERS | {
    "ε halved": search_with_scaled_eps(0.5),
    "ε doubled": search_with_scaled_eps(2),
}


def verdicts(rows):
    return [row.verdict for row in rows]


@pytest.fixture(scope="module")
def coverage_row():
    problem = problems.tanaka()
    return partial(_claims._coverage_row, problem, geometry.approximate_set(problem, 0.1))


@pytest.mark.parametrize("n", [10**4, 10**5])
@pytest.mark.parametrize("name", ["right", *WRONG_SEARCHES])
def test_only_the_right_archiver_finds_the_set_of_example_1(monkeypatch, coverage_row, name, n):
    monkeypatch.setattr(_runs, "search", WRONG_SEARCHES.get(name, ev.search))
    assert coverage_row(n, FEW_SEEDS).verdict == ("differs" if name in WRONG_SEARCHES else "agrees")


def test_lost_points_reveal_a_wrong_eps_that_the_distance_alone_would_miss(monkeypatch, coverage_row):
    monkeypatch.setattr(_runs, "search", search_with_scaled_eps(0.9))
    assert coverage_row(10**5, FEW_SEEDS).verdict == "differs"


@pytest.mark.parametrize("name", ["right", *WRONG_ARCHIVERS])
def test_wrong_archivers_have_no_lead_in_example_2(monkeypatch, name):
    monkeypatch.setattr(_runs, "search", WRONG_SEARCHES.get(name, ev.search))
    row = _report_rows.sign_test_row("", "", *_claims._distances_to_pareto_set(10**4, SIGN_TEST_SEEDS))
    assert row.verdict == ("differs" if name in WRONG_SEARCHES else "agrees")


def test_a_far_too_large_eps_has_no_lead_in_example_2(monkeypatch):
    monkeypatch.setattr(_runs, "search", search_with_scaled_eps(100))
    assert (
        _report_rows.sign_test_row("", "", *_claims._distances_to_pareto_set(10**4, SIGN_TEST_SEEDS)).verdict
        == "differs"
    )


@pytest.mark.parametrize("name", WRONG_SEARCHES)
def test_wrong_archives_miss_the_count_of_example_3(monkeypatch, name):
    monkeypatch.setattr(_runs, "search", WRONG_SEARCHES[name])
    assert verdicts(_claims._example_3(FEW_SEEDS)) == ["differs"]


@pytest.mark.parametrize(("wins", "verdict"), [(15, "differs"), (16, "agrees")])
def test_the_sign_test_needs_16_wins_of_20_and_counts_no_ties(wins, verdict):
    second = (np.arange(20) < wins).astype(float)
    assert _report_rows.sign_test_row("", "", np.zeros(20), second).verdict == verdict


@pytest.mark.parametrize(
    ("count", "verdict"), [(699, "differs"), (700, "agrees"), (1300, "agrees"), (1301, "differs")]
)
def test_the_prediction_interval_is_students(count, verdict):
    # The deviation is 102.6 and tables give t = 2.861, so the half-width is 2.861 · 102.6 · √1.05 = 300.8.
    assert _report_rows.prediction_interval_row("", count, np.array([900, 1100] * 10)).verdict == verdict


def test_example_3_4_differs_for_a_wrong_eps(monkeypatch):
    monkeypatch.setattr(_claims, "_PARABOLAS_EPS", (2, 2))
    assert verdicts(_claims._example_3_4(FEW_SEEDS))[1:4] == ["agrees", "differs", "differs"]


def test_example_3_4_differs_for_a_wrong_problem(monkeypatch):
    monkeypatch.setattr(problems, "two_parabolas", partial(problems.two_parabolas, radius=0.5))
    assert verdicts(_claims._example_3_4(FEW_SEEDS))[1:4] == ["differs"] * 3


@pytest.mark.parametrize(
    ("span", "expected"),
    [
        ((0, 2), ["differs", "agrees", "agrees"]),  # half of one segment, so of length a
        ((0, 8), ["differs", "differs", "differs"]),  # that half, and a whole segment
    ],
)
def test_the_components_of_example_2_are_judged_otherwise_in_another_box(span, expected):
    problem = ev.Problem(_formulas.sym_part, [span, (-2, 2)], vectorized=True)
    assert verdicts(_claims._pareto_set_rows(problem, geometry.pareto_set(problem))) == expected


def test_a_wrong_eps_reaches_the_written_report(monkeypatch, tmp_path):
    monkeypatch.setattr(_runs, "search", search_with_scaled_eps(2))
    monkeypatch.setattr(_report_rows, "N_SEEDS", len(FEW_SEEDS))
    figures.write(tmp_path, [4], format="svg")
    report = (tmp_path / "report.md").read_text(encoding="utf-8")
    assert report.count("| differs |") == 2
    assert "| agrees |" not in report
