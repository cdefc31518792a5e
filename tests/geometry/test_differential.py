"""The quick part of the comparison with a dense oracle. `tools/differential.py` runs all of it."""

import pytest

import dense
import epsviz as ev
from published import CASES

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", ["decades", "schaffer 2", "rastrigin on a line", "zdt3", "constr"])
def test_every_answer_is_right_and_comes_without_a_warning(name):
    assert [row for row in dense.outcomes(CASES[name]) if row[1] != "right"] == []


def test_a_front_that_is_coarse_beside_eps_is_sampled_again():
    case = CASES["mw2"]
    oracle = dense.Oracle(case)
    assert dense.faults(ev.approximate_set(case.problem(), 0.02), 0.02, oracle, oracle.membership(0.02)) == []


@pytest.mark.parametrize("other_eps", [0.05, 0.2])
def test_the_oracle_notices_the_set_of_another_eps(other_eps):
    case = CASES["forrester"]
    oracle = dense.Oracle(case)
    assert dense.faults(ev.approximate_set(case.problem(), other_eps), 0.1, oracle, oracle.membership(0.1))
