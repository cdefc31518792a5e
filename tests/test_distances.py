import numpy as np
import pytest
from scipy.spatial.distance import cdist

import epsviz as ev


@pytest.mark.parametrize("n", [1, 2, 5])
def test_definition_2_4_against_all_pairs(n):
    rng = np.random.default_rng(n)
    A, B = rng.random((40, n)), 2 * rng.random((25, n))
    D = cdist(B, A)
    assert ev.semi_distance(B, A) == pytest.approx(D.min(axis=1).max())
    assert ev.semi_distance(A, B) == pytest.approx(D.min(axis=0).max())
    assert ev.hausdorff(A, B) == pytest.approx(max(D.min(axis=0).max(), D.min(axis=1).max()))


def test_empty_sets():
    assert ev.semi_distance([], [(1, 2)]) == 0
    assert ev.semi_distance([(1, 2)], []) == np.inf
    assert ev.hausdorff([], []) == 0


def test_bad_points():
    with pytest.raises(ValueError, match="2 and 1 coordinates"):
        ev.semi_distance([(1, 2)], [1, 2])
    with pytest.raises(ValueError, match="B, row 1 is infinite"):
        ev.hausdorff([0], [0, np.inf])
