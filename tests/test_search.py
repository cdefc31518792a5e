import functools

import numpy as np
import pytest

import epsviz as ev
import oracles
from epsviz import generators, problems

KEEP_ALL = 1e9


def test_both_archives_hold_what_the_definitions_keep_of_the_same_points():
    X = np.random.default_rng(3).uniform(0, np.pi, (5000, 2))
    X = X[problems.tanaka().is_feasible(X)]
    front = ev.Archive(0)
    archive = ev.search(problems.tanaka(), 0.1, 5000, seed=3, also=[front])
    np.testing.assert_allclose(archive.X, X[oracles.approximate(X.tolist(), (0.1, 0.1))])
    np.testing.assert_allclose(front.X, X[oracles.pareto(X.tolist())])


@pytest.mark.parametrize("generate", [generators.uniform, generators.sobol, generators.mutation([0, 0])])
def test_one_seed_is_one_sequence_of_points(generate):
    run = functools.partial(ev.search, problems.two_centres(), 1, generate=generate)
    history = run(n=3000, record=True).history
    assert [snapshot.n for snapshot in history[-4:]] == [500, 1000, 2000, 3000]
    assert np.array_equal(history[-2].X, run(n=2000).X)
    assert not np.array_equal(history[-2].X, run(n=2000, seed=1).X)


def test_sobol_puts_one_point_in_each_strip():
    X = ev.search(problems.two_parabolas(), KEEP_ALL, 2048, generate=generators.sobol).X
    assert len(np.unique(np.floor((X + 3) / 6 * 2048))) == 2048


def test_local_search_fills_one_component_and_stays_there():
    X = ev.search(problems.sym_part(), 0.1, 5000, generate=generators.mutation([6, 5], step=0.005)).X
    assert abs(X - (6, 5)).max(axis=0) == pytest.approx([0.5 + 0.1**0.5, 0.1**0.5], abs=0.03)


@pytest.mark.parametrize(
    ("problem", "eps", "n", "kept", "nondominated"),
    [
        (problems.tanaka(), 0.1, 10**4, (218, 15), (27.7, 3.3)),
        (problems.tanaka(), 0.1, 10**5, (1942, 47), (83.3, 5.8)),
        (problems.sym_part(), 0.1, 10**4, (57.8, 7.4), (17.9, 2.7)),
        (problems.sym_part(), 0.1, 10**5, (543, 24), (76.7, 6.1)),
        (problems.production(), (0.1, 0.001), 10**6, (47_409, 259), (594, 14)),
    ],
)
def test_section_4_sizes_match_an_independent_run(problem, eps, n, kept, nondominated):
    fronts = [ev.Archive(0) for _ in range(9)]
    archives = [ev.search(problem, eps, n, seed, also=[front]) for seed, front in enumerate(fronts)]
    for runs, (mean, deviation) in (archives, kept), (fronts, nondominated):
        # One deviation is three standard errors of a mean of nine.
        assert np.mean([len(run) for run in runs]) == pytest.approx(mean, abs=deviation)


def test_the_objective_is_only_asked_about_feasible_points():
    problem = ev.Problem(lambda x: np.sqrt(x[0]), [(-1, 1)], lambda x: -x[0])
    assert ev.search(problem, 0.5, 500).X.max() == pytest.approx(0.25, abs=0.1)


def test_an_archive_of_ones_own_survives_a_failing_run():
    def failing(problem, archive, rng):
        yield [[0.0]]
        yield [[np.nan]]

    archive = ev.Archive(1)
    with pytest.raises(ValueError, match="missing"):
        ev.search(problems.two_parabolas(), archive, generate=failing)
    assert archive.X.tolist() == [[0]]


def test_long_runs_show_progress(monkeypatch, capsys):
    ev.search(problems.tanaka(), 0.1)
    assert not capsys.readouterr().err
    monkeypatch.setattr("epsviz._utils.progress.DELAY", 0)
    ev.search(problems.tanaka(), 0.1, progress=False)
    assert not capsys.readouterr().err
    ev.search(problems.tanaka(), 0.1)
    assert "10.0k" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n": 0}, "n is 0"),
        ({"n": 2.5}, "whole number"),
        ({"seed": -1}, "seed"),
        ({"eps": (1, 2, 3)}, "eps has length 3"),
        ({"also": [0]}, "list of archives"),
        ({"record": [10**9]}, "raise n"),
        ({"generate": "sobol"}, "generators.uniform"),
        ({"generate": lambda *args: np.zeros((5, 2))}, "must yield"),
        ({"generate": lambda *args: iter([[(1, 1)]])}, "ran out of points after 1"),
        ({"generate": generators.mutation([0, 0])}, "feasible point"),
        ({"problem": problems.tanaka}, "is a function"),
        ({"problem": ev.Problem(lambda x: x[0], [(0, 1)], lambda x: 1)}, "no feasible point"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ev.search(**{"problem": problems.tanaka(), "eps": 0.1} | options)


def test_theorem_3_10_on_example_3_4b():
    history = ev.search(problems.two_parabolas(), 1, 100_000, record=[100, 100_000]).history
    early, late = (ev.hausdorff(step.X, np.linspace(-2, 2, 100_001)) for step in history)
    assert late < early / 100


def test_remark_3_11():
    quartic, archive = problems.quartic(), ev.Archive(27)
    archive.update([2], quartic.evaluate([2]))
    ev.search(quartic, archive, 10_000)
    assert ev.semi_distance(np.linspace(5 - 10**0.5, 5 + 10**0.5, 999) / 3, archive.X) < 0.01
    assert ev.semi_distance([-1], archive.X) > 1.6
    parabolas = problems.two_parabolas()
    assert ev.hausdorff(ev.search(parabolas, 0).F, parabolas.evaluate(np.linspace(-1, 1, 999))) < 0.03
