"""Every form of a table, of ε and of the senses gives one answer in the masks, the archives and `explore`."""

import collections
import dataclasses
import datetime as dt
import io
import warnings

import numpy as np
import optuna
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import epsviz as ev

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "ignore:::matplotlib")  # whose import may warn

COLUMNS = {"cost": [1, 2, 3], "acc": [0.7, 0.9, 0.8]}
RECORDS = pd.DataFrame(COLUMNS).to_dict("records")
Pair, Result = collections.namedtuple("Pair", COLUMNS), dataclasses.make_dataclass("Result", COLUMNS)
TABLES = {
    "pandas": pd.DataFrame(COLUMNS, index=list("abc")),
    "nullable": pd.DataFrame(COLUMNS).convert_dtypes(),
    "float32": pd.DataFrame(COLUMNS, dtype="float32"),
    "polars": pl.DataFrame(COLUMNS),
    "pyarrow": pa.table(COLUMNS),
    "dict": COLUMNS,
    "records": [RECORDS[0], dict(reversed(RECORDS[1].items())), RECORDS[2]],
    "named tuples": [Pair(**row) for row in RECORDS],
    "dataclasses": [Result(**row) for row in RECORDS],
    "structured": pd.DataFrame(COLUMNS).to_records(index=False),
}


def by_mask(table, eps, **options):
    return np.flatnonzero(ev.is_approximate(table, eps, **options)).tolist()


def by_archive(table, eps, **options):
    archive = ev.Archive(eps, **options)
    archive.update(range(len(next(iter(table.values())) if isinstance(table, dict) else table)), table)
    return archive.X.ravel().tolist()


def by_explorer(table, eps, **options):
    explorer = ev.explore(table, eps, **options)
    assert explorer.readout.verdict.startswith("Row")
    return np.flatnonzero(explorer.mask).tolist()


@pytest.fixture(params=[by_mask, by_archive, by_explorer])
def kept(request):
    return request.param


@pytest.mark.parametrize("kind", TABLES)
def test_every_kind_of_table(kept, kind):
    assert kept(TABLES[kind], 0, maximize=["acc"]) == [0, 1]
    assert kept(TABLES[kind], {"acc": 0.1, "cost": 1}, maximize="acc") == [0, 1, 2]  # by an exact tie
    assert kept(TABLES[kind], 0.1, objectives={"acc": "max"}) == [1, 2]


@pytest.mark.parametrize("kind", TABLES)
def test_selected_rows_come_back_in_their_own_kind(kind):
    selected = ev.explore(TABLES[kind], 0, maximize="acc").selected
    assert type(selected) is type(TABLES[kind])
    assert ev.needed_tolerance(selected, objectives="cost").tolist() == [0, 1]


@pytest.mark.parametrize(
    "options",
    [
        {"maximize": [False, True]},
        {"maximize": ["min", "max"]},
        {"maximize": np.array(["Minimize", "maximise"])},
        {"maximize": {"cost": False, "acc": True}},
        {"maximize": {"acc": "max", "cost": "min"}},
        {"maximize": {"acc": 1, "cost": 0}},
        {"maximize": pd.Series({"acc": True, "cost": False})},
        {"maximize": {"acc"}},
        {"maximize": optuna.create_study(directions=["minimize", "maximize"]).directions},
        {"objectives": {"acc": "max", "cost": "min"}},
        {"objectives": {"acc": "Maximum", "cost": "minimum"}},
        {"objectives": ["acc", "cost"], "maximize": [True, False]},
    ],
)
def test_every_form_of_senses(kept, options):
    assert kept(TABLES["pandas"], 0, **options) == [0, 1]


def test_zeros_and_ones_are_never_guessed_without_a_warning():
    F = [(1, 1), (2, 2)]
    with pytest.warns(UserWarning, match="flags or columns"):
        assert by_explorer(F, 0, maximize=[0, 1]) == [1]
    with pytest.raises(TypeError, match="flags or columns"):
        by_mask(F, 0, maximize=[0, 1])
    assert by_mask(F, 0, maximize=[1]) == by_mask(F, 0, maximize={1: "max"}) == [0, 1]


@pytest.mark.parametrize("frame", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_durations_and_dates(kept, frame):
    times = [dt.timedelta(seconds=s) for s in (0.7, 0.8, 0.9)]
    assert kept(frame({"time": times}), dt.timedelta(milliseconds=100)) == [0, 1]
    days = [dt.date(2024, 3, 1), dt.date(2024, 2, 28), dt.date(2024, 2, 27)]
    assert kept(frame({"day": days}), pd.Timedelta(days=2), maximize=True) == [0, 1]
    moments = [dt.datetime(2024, 1, 1, hour, tzinfo=dt.UTC) for hour in (3, 1, 2)]
    assert kept(frame({"at": moments}), np.timedelta64(1, "h")) == [1, 2]
    with pytest.raises(TypeError, match="give a timedelta"):
        kept(frame({"time": times}), 0.1)


GRADES = ["poor", "fair", "good"]


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"grade": pd.Categorical([1, 3, 2], [3, 2, 1], ordered=True)}),
        pd.DataFrame({"grade": pd.Categorical(["good", "poor", "fair"], GRADES, ordered=True)}),
        pl.DataFrame({"grade": pl.Series(["good", "poor", "fair"], dtype=pl.Enum(GRADES))}),
        pa.table({"grade": pa.DictionaryArray.from_arrays([2, 0, 1], GRADES, ordered=True)}),
    ],
)
def test_ordered_categories_count_in_steps(kept, table):
    assert (kept(table, 0), kept(table, 1, maximize=True)) == ([1], [0, 2])


@pytest.mark.parametrize("frame", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_missing_values_are_counted_and_can_be_left_out(kept, frame):
    table = frame({"a": [None, 1, 2, 0], "b": [0.5, 1.5, 0.5, None]})
    with pytest.raises(ValueError, match=r"row 0, column 'a' is missing.* 2 of 4.*missing='drop'"):
        kept(table, 0)
    assert kept(table, 0, missing="drop") == [1, 2]


def test_a_dropped_row_can_be_pointed_at():
    explorer = ev.explore({"a": [None, 1, 2], "b": [0, 2, 1]}, 1, missing="drop")
    explorer.set(row=0)
    assert "left out" in explorer.readout.verdict
    np.testing.assert_equal(explorer.needed, [np.nan, 0, 0])


@pytest.mark.parametrize(
    ("table", "eps", "options", "message"),
    [
        ({**COLUMNS, "name": list("xyz")}, 0, {}, "column 'name' is the text.*objectives="),
        (COLUMNS, 0, {"maximize": "speed"}, "not among .*'min' or 'max' for each$"),
        (COLUMNS, 0, {"maximize": {"acc": "high"}}, "'high' for 'acc'"),
        (COLUMNS, 0, {"objectives": {"acc": "min"}, "maximize": True}, "different senses"),
        (COLUMNS, 0, {"objectives": {"cost": "low", "acc": "max"}}, "'low' for 'cost'"),
        (COLUMNS, 0, {"objectives": {"cost": False, "acc": True}}, "False for 'cost'"),
        (COLUMNS, 0, {"objectives": {"cost": 1, "acc": -1}}, "1 for 'cost'"),
        (COLUMNS, {"cost": 1}, {}, "a value for each"),
        (COLUMNS, "100%", {"maximize": "acc"}, "below 100%"),
        (COLUMNS, "2,5%", {}, "decimal point"),
        ({"gain": [2, 0]}, "5%", {}, "row 1, column 'gain' is 0.*positive"),
        (COLUMNS, 0, {"missing": "skip"}, "'error' or 'drop'"),
    ],
)
def test_what_cannot_be_read_is_named(kept, table, eps, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        kept(table, eps, **options)


def test_an_archive_is_a_table_that_knows_its_senses():
    archive = ev.Archive(1, objectives={"cost": "min", "acc": "max"})
    archive.update(list("abc"), COLUMNS)
    assert ev.is_pareto(archive).tolist() == [True, True, False]
    explorer = ev.explore(archive)
    assert explorer.selected.tolist() == list("abc")
    explorer.preset("Pareto only")
    assert explorer.selected.tolist() == list("ab")


def test_relations_match_labels():
    u, v = pd.Series({"cost": 1, "risk": 0.7}), {"risk": 0.8, "cost": 5}
    assert ev.dominates(u, v)
    assert not ev.minus_eps_dominates(u, v, {"risk": 0.1, "cost": 4})
    assert ev.minus_eps_dominates(u, v, pd.Series({"risk": 0.1, "cost": 3}))


def test_a_mask_counts_as_missing_in_any_container(kept):
    column = np.ma.masked_equal(np.float32([0.7, 0.8, -99]), -99)
    fields = np.ma.array(column.data.view([("a", "f4")]), mask=column.mask)
    for table in {"a": column}, column[:, None], fields:
        assert kept(table, 0.1, missing="drop") == [0, 1]


def test_float32_is_decimal_in_any_container(kept):
    frame = pd.DataFrame({"a": [0.7, 0.8], "b": [1, 1]}, dtype="float32")
    rows = [row for _, row in frame.iterrows()]
    for table in (
        [(a, 1.0) for a in frame.a.to_numpy()],
        rows,
        frame.astype(pd.CategoricalDtype(ordered=True)),
    ):
        assert kept(table, [0.1, 0]) == [0, 1]
    assert kept({"a": [*frame.a.to_numpy(), None]}, 0.1, missing="drop") == [0, 1]
    assert kept(np.float32([[9.9995e29], [9.9997e29]]), 2e25) == [0, 1]
    assert not ev.minus_eps_dominates(rows[0], frame, [0.1, 0]).any()


def test_named_tuples_go_by_name(kept):
    backwards = collections.namedtuple("Backwards", ["acc", "cost"])
    assert kept(COLUMNS, backwards(0.1, 1), maximize=backwards("max", "min")) == [0, 1, 2]
    assert ev.dominates(Pair(1, 5), backwards(6, 2))


def test_times_of_any_size(kept):
    assert kept({"a": [dt.timedelta(seconds=1), dt.timedelta.max]}, 0) == [0]
    assert kept({"a": [dt.datetime(2300, 1, 1), np.datetime64("2020-01-01", "ns")]}, 0) == [1]


def test_an_archive_keeps_nanoseconds():
    archive = ev.Archive(pd.Timedelta(250, "ns"))
    archive.update(list("abcd"), {"t": pd.to_timedelta([700, 800, 950, 951], unit="ns")})
    assert ev.explore(archive).selected.tolist() == list("abc")


def test_a_failed_run_may_be_none(kept):
    assert kept([[1, 2], None, [2, 1]], 0, missing="drop") == [0, 2]
    assert kept([RECORDS[0], None, RECORDS[1]], 0, maximize="acc", missing="drop") == [0, 2]


def test_falling_categories_keep_their_unit(kept):
    assert kept({"a": pd.Categorical([10, 35, 40], [40, 35, 10], ordered=True)}, 5) == [1, 2]


def test_categories_inside_other_containers(kept):
    arrow = pa.DictionaryArray.from_arrays([2, 0], GRADES, ordered=True)
    assert kept(pd.DataFrame({"a": pd.arrays.ArrowExtensionArray(arrow)}), 0) == [1]
    assert kept({"a": pl.Series(["good", "poor"], dtype=pl.Enum(GRADES))}, 0) == [1]


def test_members_and_records_one_at_a_time():
    archive, reused = ev.Archive(0, missing="drop"), {}
    for i, record in enumerate([{"a": 0, "b": 1}, {"a": -1}, {"b": 0, "a": 1}]):
        reused["i"] = np.array(i)
        archive.update([reused], [record])
    assert archive.X.tolist() == [{"i": 0}, {"i": 2}]
    archive = ev.Archive(0)
    archive.update([pd.Series({"lr": 0.1, "n": 2})], [(1, 2)])
    archive.update([pd.Series({"n": 8, "lr": 0.5})], [(2, 1)])
    assert archive.X.tolist() == [[0.1, 2], [0.5, 8]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ev.is_pareto({"a": np.zeros((3, 1))}), "itself a table"),
        (lambda: ev.is_pareto({"a": {1, 2}}), "is a set"),
        (lambda: ev.is_approximate([1], np.timedelta64(1, "M")), "no fixed length"),
        (lambda: ev.ThinnedArchive(0, 5).update(["a"], [[dt.timedelta(1)]]), "spacing.*give a timedelta"),
    ],
)
def test_odd_input_gets_a_clear_error(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def designs(n):
    rng = np.random.default_rng(0)
    return pd.DataFrame({"price": rng.integers(200, 900, n), "mass": rng.uniform(5, 9, n).round(2)})


def reread(frame, read=pd.read_csv, **options):
    return read(io.StringIO(frame.to_csv(**options)))


def loadtxt(file):
    return np.loadtxt(file, delimiter=",", skiprows=1)


SHORT, LONG = pd.DataFrame({"a": [3, 2, 1], "b": [3, 2, 1]}), designs(200)
FILTERED = LONG[LONG.mass < 7].sort_values("price")
NUMBERED = {
    "pandas": (reread(SHORT), "Unnamed: 0"),
    "polars": (reread(SHORT, pl.read_csv), ""),
    "concatenated": (reread(pd.concat([SHORT, SHORT])), "Unnamed: 0"),
    "write.csv": (pd.read_csv(io.StringIO('"","a","b"\n"7",3,3\n"2",1,1\n')), "Unnamed: 0"),
    "read.csv, write_csv": (pd.read_csv(io.StringIO("X,a,b\n7,3,3\n2,1,1\n")), "X"),
    "reset_index": (FILTERED.head(3).reset_index(), "index"),
    "reset_index, concatenated": (pd.concat([SHORT, SHORT]).reset_index(), "index"),
    "with_row_index": (pl.from_pandas(SHORT).with_row_index(), "index"),
    "pyarrow": (pa.Table.from_pandas(FILTERED), "__index_level_0__"),
    "to_records": (SHORT.to_records(), "index"),
    "loadtxt": (reread(designs(5), loadtxt), 0),
    "loadtxt, sorted": (reread(designs(8).sort_values("mass"), loadtxt), 0),
    "loadtxt, filtered": (reread(FILTERED, loadtxt), 0),
    "any name": (designs(10).assign(Pumpe=range(1, 11)), "Pumpe"),
    "catalogue": (designs(30).assign(article=range(1001, 1031)), "article"),
    **{name: (SHORT.assign(**{name: [4, 9, 5]}), name) for name in ("ID", "No.", "#", "run_id", "Trial")},
}


@pytest.mark.parametrize("kind", NUMBERED)
def test_row_numbers_are_named_in_a_warning(kept, kind):
    table, column = NUMBERED[kind]
    with pytest.warns(UserWarning, match=f"column {column!r} looks like row numbers"):
        kept(table, 0)


def test_the_advice_on_row_numbers_gives_the_right_rows(kept):
    table = reread(SHORT)
    with pytest.warns(UserWarning, match=r"objectives=\['a', 'b'\]"):
        kept(table, 0, objectives=table.columns)
    assert kept(table, 0, objectives=["a", "b"]) == [2]
    assert kept(SHORT.assign(id=[0, 1, 2]), 0, objectives=["id", "a"]) == [0, 1, 2]


def with_row(frame, name, values):
    named = frame.rename(index="pump {}".format).astype(float)
    named.loc[name] = values
    return named


TOTALLED = with_row(SHORT, "Total", SHORT.sum())
SUMMARISED = {
    "index": (TOTALLED, "'Total'"),
    "column": (reread(TOTALLED), r"3 \('Total'\)"),
    "polars": (reread(TOTALLED, pl.read_csv), r"3 \('Total'\)"),
    "records": (TOTALLED.reset_index().to_dict("records"), r"3 \('Total'\)"),
    "stale": (with_row(SHORT, " GRAND TOTAL:", [7, 7]), "' GRAND TOTAL:'"),
    "mean": (with_row(LONG, "Average", LONG.mean().round(1)), "'Average'"),
    "best": (with_row(LONG, "Min", LONG.min()), "'Min'"),
    "unnamed": (with_row(LONG, "", LONG.sum()).reset_index(drop=True), "200"),
    "shuffled": (with_row(LONG, "Σ", LONG.sum()).sample(frac=1, random_state=0), "'Σ'"),
}


@pytest.mark.parametrize("kind", SUMMARISED)
def test_a_row_of_totals_is_named_in_a_warning(kept, kind):
    table, row = SUMMARISED[kind]
    objectives = ["price", "mass"] if len(table) > 4 else ["a", "b"]
    with pytest.warns(UserWarning, match=f"row {row} looks like a total"):
        kept(table, 0, objectives=objectives, maximize=True)


@pytest.mark.parametrize(
    "table",
    [
        [(1, 1), (2, 2), (3, 3)],
        [(0, 1, 2), (1, 2, 0), (2, 0, 1)],
        {"features": range(1, 51), "error": 1 / np.arange(1, 51)},
        {"layers": [1, 2, 3, 4, 5, 6], "error": [9, 7, 4, 3, 3, 2], "time": [1, 3, 4, 8, 9, 20]},
        {"index": [1.33, 1.5, 1.7], "cost": [3, 2, 5]},
        {"X": [1, 2, 3], "Y": [3, 1, 2]},
        pd.DataFrame({"error": [3, 1, 2, 4], "time": [1, 2, 4, 3]}, index=["none", "max", "sum", "mean"]),
        LONG.rank(method="first").assign(third=range(200)),
        np.random.default_rng(0).integers(0, 10**6, (300, 3)),
        [(np.inf, 1), (1, np.inf), (-np.inf, 2), (3, 3)],
    ],
)
def test_ordinary_tables_get_no_warning(table):
    ev.is_pareto(table)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (LONG.to_numpy().T, "2 points with 200 objectives.*transpose"),
        (reread(LONG, header=False, index=False), "header=None"),
        (SHORT.assign(note=np.nan), "every row of F lacks a value"),
    ],
)
def test_a_misread_file_gets_a_warning(table, message):
    with pytest.warns(UserWarning, match=message):
        ev.is_pareto(table, missing="drop")


@pytest.mark.parametrize("call", [ev.is_pareto, ev.explore])
@pytest.mark.parametrize(
    ("given", "message"),
    [
        (None, "is None; give a table"),
        (optuna.create_study(), "Optuna study.*trials_dataframe"),
        (zip([1], [2], strict=True), "of type zip; make a list"),
    ],
)
def test_what_is_no_table_is_named(call, given, message):
    with pytest.raises(TypeError, match=message):
        call(given)


def test_the_first_eps_leaves_a_shortlist_where_most_rows_are_pareto():
    x = np.linspace(0, 1, 60)
    front = np.column_stack([x, 1 - x])
    assert 60 <= ev.explore(np.vstack([front, front[:40] + 0.03])).mask.sum() <= 70


def test_the_optuna_recipe_respects_a_samplers_constraints():
    def objective(trial):
        x, y = trial.suggest_float("x", 0, 1), trial.suggest_float("y", 0, 1)
        return x, y

    with warnings.catch_warnings(action="ignore"):  # Optuna's own, about this argument
        sampler = optuna.samplers.NSGAIISampler(
            seed=0, constraints_func=lambda t: [1 - sum(t.params.values())]
        )
    study = optuna.create_study(directions=["minimize", "minimize"], sampler=sampler)
    study.optimize(objective, n_trials=30)
    trials = study.trials_dataframe()
    feasible = [all(value <= 0 for value in trial.constraints.values()) for trial in study.trials]
    trials = trials[(trials.state == "COMPLETE") & pd.Series(feasible)]
    best = trials.number[ev.is_pareto(trials, study.directions, objectives=["values_0", "values_1"])]
    assert set(best) == {trial.number for trial in study.best_trials}
