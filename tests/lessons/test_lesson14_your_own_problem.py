import numpy as np

import oracles
from driving import reads, truth
from epsviz import explorers
from readouts import eps, numbers


@reads(explorers.long_tails)
def test_long_tails(s, r):
    rng = np.random.default_rng(0)
    life = rng.uniform(2, 12, 300).round(1)
    price = (200 + 4 * life**2 + rng.exponential(120, 300)).round()
    F = np.c_[price, -life]
    kept = ~oracles.all_pairs(F, F + eps(s))
    assert numbers(r.verdict) == [kept.sum(), sum(oracles.classical(F.tolist(), eps(s)))]
    assert r.facts["largest overpayment, in €"] == max(p - price[life >= -v].min() for p, v in F[kept])


def test_the_prediction():
    assert truth(explorers.long_tails, "overpayment") == 442
