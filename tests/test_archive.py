import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import epsviz as ev
import oracles
from epsviz.archive import equation_15


@given(oracles.samples() | oracles.decimal_samples(), st.randoms(use_true_random=False))
def test_equation_15_whatever_the_order_and_batching(sample, random):
    F, eps = sample
    order = random.sample(range(len(F)), len(F))
    archive, plain = ev.Archive(eps), []
    while order:
        size = random.randint(1, 6)
        batch, order = order[:size], order[size:]
        archive.update(batch, [F[i] for i in batch])
        plain = equation_15(plain, [(i, tuple(oracles.exact(F[i]))) for i in batch], oracles.exact(eps))
        if random.random() < 0.5:
            assert len(archive) == len(plain)  # reading the length merges the pending batches
    assert archive.X.ravel().tolist() == [i for i, _ in plain]
    assert sorted(archive.X.ravel()) == np.flatnonzero(oracles.approximate(F, eps)).tolist()
    assert archive.F.tolist() == [list(F[int(i)]) for i in archive.X.ravel()]


@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_long_stream_of_ties(k):
    rng = np.random.default_rng(k)
    F = rng.integers(0, 80, (30_000, k)).astype(float)
    F[:, -1] = rng.integers(0, 20, len(F)) - F[:, :-1].sum(axis=1)
    archive = ev.Archive(2)
    for rows in np.array_split(np.arange(len(F)), 70):
        archive.update(rows, F[rows])
    assert archive.X.ravel().tolist() == np.flatnonzero(ev.is_approximate(F, 2)).tolist()


@given(oracles.samples())
def test_the_archive_grows_with_eps(sample):
    F, eps = sample
    # Two more rows dominate the rest, and differ by what only the larger ε tolerates.
    F = [*F, *((-9 + gap * (eps[0] + 0.25), *(-9 + gap * (e + 0.25) for e in eps[1:])) for gap in (0, 1))]
    F = [row for row in F if -np.inf not in row]
    small, large = ev.Archive(eps), ev.Archive(np.add(eps, 0.5))
    for archive in small, large:
        archive.update(range(len(F)), F)
    assert set(small.X.ravel()) < set(large.X.ravel())


def test_the_archive_is_a_set():
    archive = ev.Archive(0)
    for _ in range(2):
        archive.update([1, 2, 1], [(0, 0)] * 3)
    assert archive.X.ravel().tolist() == [1, 2]


@pytest.mark.parametrize(
    ("X", "F", "message"),
    [
        ([5, 6], [(-9, -9), (np.nan, 0)], "F, row 1"),
        ([np.nan], [(-9, -9)], "X, row 0"),
        ([5, 6], [(-9, -9)], "X has 2 rows and F has 1"),
        ([5], [(-9, -9, -9)], "F has 3 columns"),
        ([(5, 5)], [(-9, -9)], "X has 2 columns"),
    ],
)
def test_a_failed_update_loses_nothing(X, F, message):
    archive = ev.Archive(1)
    archive.update([1, 2], [(0, 1), (1, 0)])
    with pytest.raises(ValueError, match=message):
        archive.update(X, F)
    archive.update([], [])
    assert archive.F.tolist() == [[0, 1], [1, 0]]


def test_an_interrupt_while_comparing_loses_nothing(monkeypatch):
    def interrupt(*args, **options):
        raise KeyboardInterrupt

    archive = ev.Archive(1)
    archive.update([0], [0])
    archive.update(np.arange(1, 3000), np.zeros(2999))
    with monkeypatch.context() as patch:
        patch.setattr("epsviz.archive.is_dominated", interrupt)
        with pytest.raises(KeyboardInterrupt):
            archive.update([-1], [-9])
    assert len(archive) == 3000


def test_the_archive_shares_no_memory_with_its_caller():
    X, F = np.zeros((1, 1)), np.zeros((1, 2))
    archive = ev.Archive(1)
    archive.update(X, F)
    X += 1
    assert archive.X.tolist() == [[0]]
    with pytest.raises(ValueError, match="read-only"):
        archive.F[0] = 5


def test_eps_of_the_wrong_length_fails_at_the_first_update():
    with pytest.raises(ValueError, match="eps has length 3"):
        ev.Archive((1, 2, 3)).update([0], [(1, 2)])


def test_one_point_with_two_values_is_two_members():
    archive = ev.Archive(1)
    archive.update([7, 7], [(0, 1), (0, 1.5)])
    assert len(archive) == 2


def test_labels_are_matched_by_name():
    archive = ev.Archive(pd.Series({"risk": 0.1, "cost": 5}))
    archive.update(pd.DataFrame({"a": [1], "b": [2]}), pd.DataFrame({"cost": [10], "risk": [0.2]}))
    archive.update(pd.DataFrame({"b": [4], "a": [3]}), pd.DataFrame({"risk": [0.5], "cost": [14]}))
    archive.update([(5, 6)], [{"risk": 0.5, "cost": 16}])
    assert (archive.X.tolist(), archive.F.tolist()) == ([[1, 2], [3, 4]], [[10, 0.2], [14, 0.5]])
    assert archive.eps.tolist() == [5, 0.1]
    with pytest.warns(UserWarning, match="own order"):
        archive.update([(0, 0)], pd.DataFrame({"price": [99], "risk": [9]}))


@pytest.mark.parametrize(
    "members",
    [
        ["a", "b", "c"],
        [{"n": [1]}, {"n": [2]}, {"n": [3]}],
        [object(), object(), None],
        [2**60, 2**60 + 1, 3],
    ],
)
@pytest.mark.parametrize("make", [ev.Archive, lambda eps, **options: ev.ThinnedArchive(eps, 0.1, **options)])
def test_members_may_be_anything_and_objectives_maximised(make, members):
    archive = make(0.5, maximize=["min", "max"])
    for _ in range(2):
        archive.update(members, [(1, 5), (1.25, 1), (2, 4)])
    assert archive.X.tolist() == members[:2]
    assert archive.F.tolist() == [[1, 5], [1.25, 1]]


def test_two_flat_lists_get_a_warning_or_an_error():
    with pytest.warns(UserWarning, match="2 points with one objective") as caught:
        ev.Archive(0).update([0.3, 0.6], [1.0, 2.0])
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"update\(\[x\], \[f\]\)"):
        ev.Archive((0, 0)).update([0.3, 0.6], [1.0, 2.0])


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda a: pickle.loads(pickle.dumps(a))])
@pytest.mark.parametrize("archive", [ev.Archive(1), ev.ThinnedArchive("5%", 0.5)])
def test_a_copy_is_independent(archive, clone):
    archive = copy.deepcopy(archive)
    archive.update(["a"], [(5, 5)])
    copied = clone(archive)
    copied.update(["b"], [(1, 1)])
    copied.history.append(None)
    assert (archive.X.tolist(), copied.X.tolist(), archive.history) == (["a"], ["b"], [])
    assert not clone(copied).F.flags.writeable


@pytest.mark.parametrize("eps", [0, pd.Series({"a": 0, "b": 0})])
def test_names_that_come_after_a_plain_batch_still_count(eps):
    archive = ev.Archive(eps)
    archive.update([0], [(0, 9)])
    archive.update([1], {"a": [1], "b": [8]})
    archive.update([2], {"b": [7], "a": [2]})
    assert archive.F.tolist() == [[0, 9], [1, 8], [2, 7]]
