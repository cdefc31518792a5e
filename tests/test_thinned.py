import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import epsviz as ev
import oracles

ORDERS = {
    "random": lambda F: np.arange(len(F)),
    "worst first": lambda F: np.argsort(-F.sum(axis=1)),
    "best first": lambda F: np.argsort(F.sum(axis=1)),
    "sweep": lambda F: np.argsort(-F[:, 0]),
}


@pytest.mark.parametrize("order", ORDERS)
@given(
    st.integers(1, 4), st.sampled_from([0, 0.25, 1]), st.sampled_from([0.25, 0.375, 1]), st.integers(0, 99)
)
def test_the_three_guarantees(order, k, eps, spacing, seed):
    rng = np.random.default_rng(seed)
    X, F = rng.integers(0, 16, (40, 1)) / 8, rng.integers(0, 32, (40, k)) / 8
    x_spacing = 1 if seed % 2 else None
    archive, at_once = (ev.ThinnedArchive(eps, spacing, x_spacing) for _ in range(2))
    for rows in np.array_split(ORDERS[order](F), 10):
        archive.update(X[rows], F[rows])
        assert len(archive)
    at_once.update(X, F)
    assert sorted(np.c_[archive.X, archive.F].tolist()) == sorted(np.c_[at_once.X, at_once.F].tolist())

    side = np.ceil(4 / spacing)
    diagonals = side**k - (side - 1) ** k
    assert len(archive) <= diagonals * (np.floor(eps / spacing) + 2) * (2 if x_spacing else 1)
    for row in np.flatnonzero(oracles.approximate(F.tolist(), [eps] * k)):
        near = (abs(archive.F - F[row]) < spacing).all(axis=1)
        assert (near & (abs(archive.X - X[row]) < (x_spacing or np.inf)).all(axis=1)).any()
    assert not oracles.all_pairs(archive.F, F + eps + 2 * spacing).any()


@given(oracles.samples(oracles.HALVES + [np.inf, -np.inf, 1e300]))
def test_coverage_with_infinite_values(sample):
    F, eps = sample
    archive = ev.ThinnedArchive(eps, 0.75)
    archive.update(range(len(F)), F)
    for f in np.array(F)[oracles.approximate(F, eps)]:
        assert np.isclose(archive.F, f, rtol=0, atol=0.75).all(axis=1).any()
    assert len(np.unique(np.floor(archive.F / 0.75), axis=0)) == len(archive)


def test_the_guaranteed_tolerance_is_needed_in_full():
    archive = ev.ThinnedArchive(1, 0.5)
    archive.update(["best", "last to stay"], [0, 1.99])
    assert len(archive) == 2
    assert ev.is_approximate(archive, archive.guaranteed_eps).all()
    assert not ev.is_approximate(archive, archive.guaranteed_eps - 0.02).all()


def test_the_cells_do_not_depend_on_the_unit():
    whole = np.random.default_rng(0).integers(0, 60, (400, 2))
    units, hundredths = ev.ThinnedArchive(7, 3), ev.ThinnedArchive(0.07, 0.03)
    units.update(range(400), whole)
    hundredths.update(range(400), whole / 100)
    assert units.X.tolist() == hundredths.X.tolist()


def test_a_neighbour_that_is_evicted_later_leaves_no_hole():
    archive = ev.ThinnedArchive(eps=1, spacing=0.5)
    for i, f in enumerate([(1.25, 5), (0.875, 5), (0, 0)]):
        archive.update([i], [f])
        assert len(archive)
    assert (abs(archive.F - (0.875, 5)) < 0.5).all(axis=1).any()


def test_example_3_shrinks_twentyfold():
    eps = (0.1, 0.001)
    thinned = ev.ThinnedArchive(eps, spacing=(1, 0.0002))
    exact = ev.search(ev.problems.production(), eps, 10**6, also=[thinned])
    assert len(exact) > 20 * len(thinned)


def test_example_2_keeps_all_nine_components():
    archive = ev.search(ev.problems.sym_part(), ev.ThinnedArchive(0.1, 0.1, x_spacing=1), 100_000)
    assert len(np.unique(np.round(archive.X / (6, 5)), axis=0)) == 9


def test_bad_spacings():
    with pytest.raises(ValueError, match="give values > 0"):
        ev.ThinnedArchive(1, (1, 0))
    with pytest.raises(ValueError, match="x_spacing has length 3"):
        ev.ThinnedArchive(1, 1, (1, 1, 1)).update([(0, 0)], [1])
