import numpy as np
import pytest

import epsviz as ev
import oracles
from epsviz.exercises import check
from solutions import assert_accepts_exactly, assert_expects_approximate_set

pytestmark = pytest.mark.slow


def test_the_set_by_hand():
    assert_expects_approximate_set("5Rd", lambda x: (-x, x**2), (-3, 3), (0.5, 1))


def test_the_distances():
    parabolas = ev.problems.two_parabolas(5)
    x = np.arange(-5, 5, 0.0005)
    pareto, shape = (x[ev.is_approximate(parabolas.evaluate(x), eps)] for eps in (0, (1, 9)))
    assert check("5Rb", np.round([ev.semi_distance(pareto, shape), ev.semi_distance(shape, pareto)], 2))


def test_any_cloud_with_a_tail_passes():
    def has_tail(F):
        return oracles.approximate(F, (1, 1)) != oracles.classical(F, (1, 1))

    assert_accepts_exactly("5Rc", has_tail, lambda rng: rng.integers(4, size=(3, 2)).tolist())
