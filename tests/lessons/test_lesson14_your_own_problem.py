import numpy as np
import pytest

import epsviz as ev
import oracles
from driving import check_all_states, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from readouts import eps, numbers
from solutions import assert_accepts_exactly

pytestmark = pytest.mark.slow


@check_all_states(explorers.long_tails)
def test_long_tails(s, r):
    rng = np.random.default_rng(0)
    life = (4 * rng.uniform(2, 12, 300)).round() / 4
    price = (200 + 4 * life**2 + rng.exponential(120, 300)).round()
    F = np.c_[price, -life]
    kept = ~oracles.all_pairs(F, F + eps(s))
    assert numbers(r.verdict) == [kept.sum(), sum(oracles.classical(F.tolist(), eps(s)))]
    assert r.facts["largest overpayment, in €"] == max(p - price[life >= -v].min() for p, v in F[kept])


def test_the_prediction():
    assert revealed_answer(explorers.long_tails, "overpayment") == 395


def test_any_low_nearly_optimal_beam_passes_and_no_pareto_beam_does():
    b, h = np.mgrid[4:20:0.02, 8:30:0.02].reshape(2, -1)
    F = np.c_[b * h / 4, 400_000 / (b * h**3)][h <= 4 * b]
    assert not (ev.is_pareto(F) & (h[h <= 4 * b] <= 20) & (F[:, 1] <= 9)).any()

    def fits(beam):
        value = np.array([[beam[0] * beam[1] / 4, 400_000 / (beam[0] * beam[1] ** 3)]])
        return beam[1] <= 20 and value[0, 1] <= 9 and not oracles.all_pairs(value, F + np.array([3, 1]))[0]

    assert_accepts_exactly(
        "14g", fits, lambda rng: [rng.choice([5.5, 5.75, 6.5, 6.75, 7.5]), rng.choice([19, 20, 20, 20.5])]
    )


def test_the_cheapest_fitting_member_of_3000_draws_solves_the_project():
    solved = 0
    for seed in range(20):
        b, h = np.random.default_rng(seed).uniform((4, 8), (20, 30), (3000, 2)).T
        rows = np.c_[b, h, b * h / 4, 400_000 / (b * h**3)][h <= 4 * b]
        kept = rows[ev.is_approximate(rows[:, 2:], (3, 1))]
        fitting = kept[(kept[:, 1] <= 20) & (kept[:, 3] <= 9)]
        solved += bool(check("14g", fitting[fitting[:, 2].argmin(), :2]))
    assert solved == 20


def test_no_pump_is_pointed_at_when_none_is_overpaid():
    explorer = explorers.long_tails()
    explorer.set(eps1=0, eps2=0)
    assert list(explorer.readout.facts.values()) == [0]
