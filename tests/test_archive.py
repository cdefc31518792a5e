import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import epsviz as ev
import oracles


@given(oracles.samples(), st.randoms(use_true_random=False))
def test_equation_15_whatever_the_order_and_batching(sample, random):
    F, eps = sample
    order = random.sample(range(len(F)), len(F))
    archive = ev.Archive(eps)
    while order:
        size = random.randint(1, 6)
        batch, order = order[:size], order[size:]
        archive.update(batch, [F[i] for i in batch])
        if random.random() < 0.5:
            assert len(archive)  # looking makes the archive settle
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
    small, large = ev.Archive(eps), ev.Archive(np.add(eps, 0.5))
    for archive in small, large:
        archive.update(range(len(F)), F)
    assert set(small.X.ravel()) <= set(large.X.ravel())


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
        patch.setattr("epsviz.archive.beaten", interrupt)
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
