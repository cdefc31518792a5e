import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.optimize import linprog

import epsviz as ev


@given(arrays(int, st.tuples(st.integers(1, 5), st.integers(1, 4)), elements=st.integers(-3, 3)))
def test_theorem_2_3(gradients):
    q = ev.ascent_direction(gradients)
    # A point of the hull is the shortest exactly when g·q ≥ |q|² for every gradient g.
    assert (gradients @ q >= q @ q - 1e-9).all()
    k = len(gradients)
    assert linprog(np.zeros(k), A_eq=np.vstack([gradients.T, np.ones(k)]), b_eq=np.r_[q, 1]).success


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
def test_two_gradients_against_the_closed_form(unit):
    a, b = np.array([3.0, 1.0]), np.array([-1e4, 2e4])
    t = np.clip(a @ (a - b) / ((a - b) @ (a - b)), 0, 1)
    assert ev.ascent_direction([unit * a, unit * b]) / unit == pytest.approx(a + t * (b - a))


def test_no_gradients():
    with pytest.raises(ValueError, match="no rows"):
        ev.ascent_direction([])
