import io

import numpy as np
import pandas as pd
import pytest

import epsviz as ev
from epsviz import cli, figures, problems
from epsviz.figures import _report, _report_rows

pytestmark = pytest.mark.slow

C, D = (5 - 10**0.5) / 3, (5 + 10**0.5) / 3  # the ends of the interval in Figure 3


def plotted(ax):
    return {line.get_gid(): line.get_xydata() for line in ax.lines if line.get_gid()}


def archives(problem, eps, n, seed):
    front = ev.Archive(0)
    return {"ε-archive": ev.search(problem, eps, n, seed, also=[front]), "nondominated archive": front}


@pytest.mark.parametrize(
    ("figure", "ends"),
    [
        (figures.figure_1, {"a": -1.35334655, "b": -0.45788014, "c": 0.39066083, "d": 2.75389920}),
        (figures.figure_3, {"x*": -1, "c": C, "d": D}),
    ],
)
def test_figures_1_and_3_name_the_right_ends(figure, ends):
    named = {
        text.get_text(): text.get_position()[0] for text in figure().axes[0].texts if text.get_text() != "f"
    }
    assert named == pytest.approx(ends)


def test_figure_2_shows_inequality_4():
    curve, chord = (line.get_xydata() for line in figures.figure_2().axes[1].lines[:2])
    assert curve[:, 1] == pytest.approx(2.25 + (1.3 * curve[:, 0]) ** 2, abs=1e-3)
    assert (curve[:, 1] <= np.interp(curve[:, 0], *chord.T) + 1e-12).all()


NONDOMINATED, APPROXIMATE, BOTH = (
    ["nondominated archive"],
    ["ε-archive"],
    ["ε-archive", "nondominated archive"],
)


@pytest.mark.parametrize(
    ("figure", "problem", "eps", "panels"),
    [
        (
            figures.figure_4,
            problems.tanaka(),
            0.1,
            [(n, "X", which) for n in (10**4, 10**5) for which in (NONDOMINATED, APPROXIMATE)],
        ),
        (figures.figure_5, problems.sym_part(), 0.1, [(10**4, "X", NONDOMINATED), (10**4, "X", APPROXIMATE)]),
        (figures.figure_6, problems.sym_part(), 0.1, [(10**4, "F", NONDOMINATED), (10**4, "F", APPROXIMATE)]),
        (figures.figure_7, problems.sym_part(), 0.1, [(10**5, "X", BOTH), (10**5, "F", BOTH)]),
    ],
)
def test_figures_4_to_7_plot_the_papers_runs_in_full_view(figure, problem, eps, panels):
    for ax, (n, space, names) in zip(figure(seed=5).axes, panels, strict=True):
        assert ax.get_xlabel()
        assert ax.get_ylabel()
        assert list(plotted(ax)) == names
        for name, points in plotted(ax).items():
            assert np.array_equal(points, getattr(archives(problem, eps, n, 5)[name], space))
            assert all(ax.viewLim.contains(*point) for point in points)


def count_tiles_reached(archive):
    return len(np.unique(np.round(archive.X / (6, 5)) + 0.0, axis=0))


@pytest.fixture(scope="module")
def hundred_runs():
    return [archives(problems.sym_part(), 0.1, 10**4, seed) for seed in range(100)]


@pytest.mark.parametrize(
    ("number", "count", "row"), [(5, count_tiles_reached, "components reached"), (6, len, "points kept")]
)
def test_figures_5_and_6_and_the_report_say_how_typical_the_run_is(hundred_runs, number, count, row):
    seed = 5
    axes = getattr(figures, f"figure_{number}")(seed).axes
    report = _report.format_report([], [number], range(seed, seed + 1))
    for ax, name in zip(axes, NONDOMINATED + APPROXIMATE, strict=True):
        counts = np.array([count(run[name]) for run in hundred_runs])
        own, median = counts[seed], np.median(counts)
        fewer, more = (counts < own).sum(), (counts > own).sum()
        (note,) = ax.texts
        assert f"{own} (median {median:g})\nFewer in {fewer} of 100 runs, more in {more}" in note.get_text()
        assert f"| {name}: {row} | {own} | {median:g} | {fewer} | {more} |" in report


def test_figure_8_plots_the_papers_run():
    axes, run = figures.figure_8(seed=5).axes, archives(problems.production(), (0.1, 0.001), 10**6, 5)
    for name, archive in run.items():
        for ax, points in zip(
            axes, [archive.X[:, :2], archive.X[:, [0, 2]], archive.F, archive.F], strict=True
        ):
            assert np.array_equal(plotted(ax)[name], points)


def test_the_command_writes_everything(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("epsviz._utils.progress.DELAY", 0)
    monkeypatch.setattr(_report_rows, "N_SEEDS", 7)  # the fewest with which the sign test can pass
    assert cli.main(["figures", "--out", str(tmp_path / "new"), "--seed", "2"]) == 0
    assert "0/8" in capsys.readouterr().err
    for number in range(1, 9):
        pdf = (tmp_path / "new" / f"figure-{number}.pdf").read_bytes()
        assert len(pdf) < 2_000_000
        assert b"/FontFile2" in pdf
        assert b"/Type3" not in pdf
        assert len(pd.read_csv(tmp_path / "new" / f"figure-{number}.csv")) > 50
    data = pd.read_csv(tmp_path / "new" / "figure-5.csv")
    kept = data[data.series == "eps-archive N=10000"]
    np.testing.assert_allclose(kept[["x1", "x2"]], ev.search(problems.sym_part(), 0.1, seed=2).X, rtol=1e-12)
    report = (tmp_path / "new" / "report.md").read_text(encoding="utf-8")
    rows = [line.strip("| ").split(" | ") for line in report.splitlines() if line.startswith("| ")]
    assert [
        (row[0].split(":")[0], row[-1]) for row in rows[1:] if row[0].startswith(("Example", "Lemma"))
    ] == [
        ("Example 3.4(a), on our function", "illustration"),
        *[("Example 3.4(b)", "agrees")] * 3,
        ("Lemma 3.9, on Example 3.4(b)", "illustration"),
        ("Lemma 3.5, on our function", "illustration"),
        ("Example 3.8, on our function", "illustration"),
        ("Example 1, N = 10,000", "agrees"),
        ("Example 1, N = 100,000", "agrees"),
        *[("Example 2", verdict) for verdict in ("agrees", "differs", "agrees")],
        ("Example 2, N = 10,000", "agrees"),
        ("Example 2, N = 100,000", "no claim"),
        ("Example 3", "agrees"),
    ]
    assert all(text in report for text in ("47,369", "seed 2", f"numpy {np.__version__}", "reconstructions"))


@pytest.mark.parametrize("kind", ["pdf", "svg", "png"])
def test_one_seed_gives_the_same_files(tmp_path, monkeypatch, kind):
    monkeypatch.setattr(_report_rows, "N_SEEDS", 1)
    for run, seed in enumerate([1, 1, 2]):
        figures.write(tmp_path / str(run), [6], format=kind, seed=seed)
    first, again, other = (
        {file.name: file.read_bytes() for file in (tmp_path / run).iterdir()} for run in "012"
    )
    assert first == again
    assert all(first[name] != other[name] for name in (f"figure-6.{kind}", "figure-6.csv", "report.md"))


@pytest.mark.parametrize("kind", ["svg", "png"])
def test_the_densest_figure_stays_small(kind):
    stream = io.BytesIO()
    figures.figure_8().savefig(stream, format=kind)
    assert stream.tell() < 2_000_000


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["9"], "no figure 9"),
        (["one"], "invalid int"),
        (["--seed", "-1"], "seed is -1"),
        (["--format", "jpg"], "invalid choice"),
        (["--out", "file/in"], "cannot write to file/in"),
    ],
)
def test_a_bad_request_gets_one_line_and_writes_nothing(tmp_path, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    try:
        status = cli.main(["figures", *arguments])
    except SystemExit as stop:
        status = stop.code
    (line,) = capsys.readouterr().err.splitlines()
    assert status
    assert message in line
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
