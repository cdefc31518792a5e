"""`explore` on tables of results, and on problems that it turns into one by a search."""

import io
import itertools
import sys
import warnings

import numpy as np
import pandas as pd
import pytest

import epsviz as ev
import oracles
from driving import drive

pytestmark = pytest.mark.slow

NAMES = ["cost $ (k$)", "_life <b>", "bruit é"]


def pumps(rows=40):
    """A table with awkward column names, repeated row labels, mixed dtypes and a column of text."""
    values = np.random.default_rng(0).integers(0, 9, (rows, 3))
    table = pd.DataFrame(values, columns=NAMES, index=[f"p<{i // 2}>" for i in range(rows)])
    return table.astype(dict(zip(NAMES, ["Int64", "Float32", "uint8"], strict=True))).assign(maker="<i>")


@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_table_through_all_controls(k):
    table = pumps()
    explorer = ev.explore(table, objectives=NAMES[:k], maximize=NAMES[1:k][:1])
    F = (table[NAMES[:k]].to_numpy(float) * [1, -1, 1][:k]).tolist()
    for state, readout in drive(explorer):
        kept = oracles.approximate(F, [state[f"eps{i + 1}"] for i in range(k)])
        pd.testing.assert_frame_equal(explorer.selected, table[kept])
        row = state["row"]
        named = f"Row {table.index[row]} (at position {row})"  # the labels repeat
        assert readout.verdict.startswith(f"{named} is {'in' if kept[row] else 'out'}")
        assert readout.facts["nearly optimal rows"] == f"{sum(kept)} of 40"


def test_pointing_at_a_row_names_the_row_that_excludes_it():
    explorer = ev.explore([(0, 9), (1, 1), (9, 0), (8, 8)], 1)
    canvas = explorer._live_view().canvas
    canvas.handle_moves = {"row": [1, 1, 1]}
    assert explorer.readout.verdict.startswith("Row 3 is out: row 1 dominates")
    assert explorer.selected.tolist() == [[0, 9], [1, 1], [9, 0]]


def test_column_names_and_cells_are_not_read_as_html_or_mathtext():
    explorer = ev.explore(pumps(), objectives=NAMES)
    view = explorer._live_view()
    assert "<i>" not in view.readout.value
    assert "_life &lt;b&gt;" in view.readout.value
    assert "&lt;b&gt;" in view.inputs["eps2"].description
    scatter, parallel = explorer.figure.axes
    labels = [scatter.xaxis.label, scatter.yaxis.label, *parallel.get_xticklabels()]
    assert [label.get_text() for label in labels] == NAMES[:2] + NAMES
    assert not any(label.get_parse_math() for label in labels)


def test_eps_by_column_name_and_between_the_slider_values():
    table = pd.DataFrame({"a": [0, 2], "b": [0, 20]})
    assert ev.is_approximate(table, {"b": 1, "a": 3}).tolist() == [True, True]
    assert ev.is_approximate(table, pd.Series({"b": 3, "a": 1})).tolist() == [True, False]
    explorer = ev.explore(table, {"b": 1, "a": 1.37})
    view = explorer._live_view()
    explorer.set(eps2=20.5)
    assert (view.inputs["eps1"].value, view.inputs["eps2"].value, len(explorer.selected)) == (1.37, 20.5, 2)


def test_a_large_table_estimates_while_moving_and_is_exact_at_rest():
    F = np.random.default_rng(0).random((100_000, 3))
    explorer = ev.explore(F, 0.1)
    view = explorer._live_view()
    view.inputs["eps1"].value = 0.2
    assert "about" in view.readout.value
    view.canvas.refine_request = view.canvas.frame_info["serial"]
    assert f"<b>{ev.is_approximate(F, (0.2, 0.1, 0.1)).sum():,} of" in view.readout.value


@pytest.mark.parametrize(
    "table", [[(1, 2)], [(1, 1), (1, 1)], [(0, np.inf), (np.inf, 0), (-np.inf, 5)], [3, 1, 2]]
)
def test_degenerate_tables(table):
    explorer = ev.explore(table, 1)
    assert explorer._live_view().canvas.scene
    assert explorer.mask.tolist() == ev.is_approximate(table, 1).tolist()


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("id;a;b\nx;1;2\ny;;3", {}, "row 'y', column 'a' is missing"),
        ("id;a;b\nx;1;2\ny;;3", {"dtype_backend": "numpy_nullable"}, "row 'y', column 'a' is missing"),
        ("id;a;b\nx;1;2\ny;1,5;3", {}, "row 'y', column 'a' is the text '1,5'.*decimal comma"),
        ("id;a;b\nx;1;2\ny;1 200;3", {}, "thousands"),
        ("id;a;b\nx;1;2\ny;3;broken", {}, "row 'y', column 'b' is the text 'broken'"),
    ],
)
@pytest.mark.parametrize("use", [ev.explore, ev.is_pareto])
def test_a_bad_cell_is_named_by_label_and_column(use, text, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        use(pd.read_csv(io.StringIO(text), sep=";", index_col="id", **options))


@pytest.mark.parametrize(
    ("subject", "options", "message"),
    [
        (pumps(), {}, "column 'maker' is the text"),
        (pumps(), {"objectives": ["Bruit e"]}, "did you mean 'bruit é'"),
        (pumps(), {"objectives": NAMES[:2], "maximize": NAMES[2:]}, "maximize names 'bruit é'"),
        (pumps(), {"objectives": NAMES[:1] * 2}, "each column once"),
        (pumps()[:0], {}, "0 rows"),
        (pd.DataFrame({"a;b": ["1;2"]}), {"objectives": ["a", "b"]}, "sep="),
        (pd.DataFrame([[1, 2]], columns=["a", "a"]), {}, "2 columns named 'a'"),
        ("results.csv", {}, "not a file name"),
        (ev.problems.tanaka, {}, "wrap it first"),
        (ev.problems.tanaka(), {"maximize": True}, "negate"),
    ],
)
def test_bad_requests(subject, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ev.explore(subject, **options)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_more_variables_run_a_search(k):
    problem = ev.Problem(
        lambda x: [sum((x[i] - (i == j)) ** 2 for i in range(4)) for j in range(k)], [(-1, 2)] * 4
    )
    explorer = ev.explore(problem, n=500, seed=3)
    for state, _ in drive(explorer):
        eps = [state[f"eps{i + 1}"] for i in range(k)]
        assert np.array_equal(explorer.selected, ev.search(problem, eps, 500, seed=3).X)
    assert len(explorer.figure.axes) == 2 + (k > 2)


def decades(rows=600):
    """A table whose column `size` spans three decades."""
    rng = np.random.default_rng(0)
    size = 10 ** rng.uniform(0, 3, rows)
    return pd.DataFrame({"size": size, "score": 60 + 10 * np.log10(size) - rng.exponential(2, rows)}).round(2)


def test_a_table_that_spans_decades_opens_on_log_axes_and_a_shortlist():
    explorer = ev.explore(decades(), maximize="score")
    assert ev.is_pareto(decades(), "score").sum() < len(explorer.selected) < 150
    assert [explorer.figure.axes[0].get_xscale(), explorer.figure.axes[0].get_yscale()] == ["log", "linear"]
    explorer.set(log=False)
    assert explorer.figure.axes[0].get_xscale() == "linear"


@pytest.mark.parametrize("penalty", [1e10, sys.float_info.max, np.inf])
def test_penalties_set_neither_the_view_nor_the_sliders(penalty):
    F = np.random.default_rng(0).uniform(1, 2, (200, 2))
    plain, penalised = (
        ev.explore(F),
        ev.explore(np.vstack([F, [(0.999, penalty)], [(penalty, penalty)] * 300])),
    )
    assert penalised.state["eps2"] == plain.state["eps2"]
    assert penalised.figure.axes[0].get_ylim() == plain.figure.axes[0].get_ylim()
    assert penalised.mask[200]
    assert penalised.readout.facts["far-off rows, drawn at the rim"] == 301


def test_the_classical_set_and_the_needed_tolerance_can_be_read_back():
    table, eps = decades(), ["20%", 1]
    explorer = ev.explore(table, eps, maximize="score")
    pd.testing.assert_frame_equal(explorer.classical, table[ev.is_classical_approximate(table, eps, "score")])
    assert explorer.needed.tolist() == ev.needed_tolerance(table, eps, "score").tolist()
    explorer.set(show="the tolerance needed", row=5)
    assert explorer.readout.facts["in at ε/2"] == str(ev.is_approximate(table, ["10%", 0.5], "score").sum())
    assert explorer.readout.facts["it is in"] == f"above {explorer.needed[5]:.3g} × ε"


@pytest.mark.parametrize(("eps", "words"), [((1, 1), "above 1 × ε"), ((0, 0.5), "above 4 × ε")])
def test_a_row_that_is_out_by_a_tie_is_not_said_to_be_in_at_this_tolerance(eps, words):
    explorer = ev.explore([(0, 0), (1, 2)], eps)
    explorer.set(row=1)
    assert "is out" in explorer.readout.verdict
    assert explorer.readout.facts["it is in"] == words


def test_the_readout_names_repeated_labels_time_zones_and_values_between_categories():
    due = pd.to_datetime(["2026-01-01 01:00", "2026-03-01 01:00"]).tz_localize("Europe/Paris")
    grade = pd.Categorical(["low", "high"], ["low", "fair", "high"], ordered=True)
    table = pd.DataFrame({"due": due, "grade": grade}, index=["x", "x"])
    explorer = ev.explore(table, [pd.Timedelta(days=1), 0.5])
    explorer.set(row=1)
    assert explorer.readout.verdict.startswith(
        "Row x (at position 1) is out: row x (at position 0) dominates"
    )
    assert "2026-01-02 UTC, between low and fair" in explorer.readout.facts.values()


def test_a_sole_pareto_row_is_not_its_own_witness():
    assert not any("worse by" in fact for fact in ev.explore([(0, 0), (1, 1)], 1).readout.facts)


@pytest.mark.parametrize("k", [2, 3, 6, 9, 14])
@pytest.mark.parametrize("name", ["f", "a rather long name for objective number ", "价格"])
def test_no_label_is_cut_off_or_overlaps_another(k, name):
    values = np.random.default_rng(0).uniform(-1, 1, (30, k)) * 10.0 ** (3 * np.arange(k) % 11 - 3)
    table = pd.DataFrame(values, columns=[f"{name}{i}" for i in range(k)])
    figure = ev.explore(table, maximize=table.columns[1]).figure
    with warnings.catch_warnings(action="error"):  # as for a glyph that the font lacks
        figure.draw_without_rendering()
    texts = [figure.axes[0].xaxis.label, figure.axes[0].yaxis.label]
    texts += [text for ax in figure.axes[1:] for text in (*ax.texts, *ax.get_xticklabels())]
    boxes = []
    for text in texts:
        box = text.get_window_extent()
        boxes.append(box.shrunk(1, 0.4) if text.get_text().startswith("\n") else box.shrunk(1, 0.9))
        assert figure.bbox.contains(*box.min)
        assert figure.bbox.contains(*box.max)
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.parametrize("penalties", [[999], 1e6 + np.arange(30) / 30])
def test_a_short_table_with_penalties(penalties):
    assert ev.explore([*range(1, 13), *penalties]).figure.axes[0].get_ylim()[1] < 13


def test_a_zero_does_not_cancel_a_log_axis():
    assert ev.explore([0, *np.geomspace(1e-8, 1, 40)]).figure.axes[0].get_yscale() == "log"


def test_the_readout_shows_the_digits_that_decide():
    explorer = ev.explore({"a": [0.9123456, 0.9123453]}, 1e-7, maximize="a")
    explorer.set(row=1)
    facts = explorer.readout.facts
    assert float(facts["this row"].removeprefix("a = ")) < float(facts["row 0, worse by ε"])


def test_long_names_that_differ_in_the_middle_are_told_apart():
    table = {f"validation_loss_on_dataset_{letter}_mean_of_five_seeds": [1, 2] for letter in "ABCD"}
    labels = [label.get_text() for label in ev.explore(table).figure.axes[1].get_xticklabels()]
    assert all(f"_{letter}_" in label for letter, label in zip("ABCD", labels, strict=True))
