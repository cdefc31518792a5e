import numpy as np
import pytest

from driving import check_all_states, revealed_answer
from epsviz import explorers
from epsviz.exercises import check
from readouts import quartic
from solutions import assert_expects_approximate_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.isolated_point)
def test_isolated_point(s, r):
    x = np.r_[[2.0] * s["known"], np.random.default_rng(s["seed"]).uniform(-3, 4, s["n"])]
    kept = x[quartic(x) <= quartic(x).min() + s["eps"]]
    assert r.facts["members"] == len(kept)
    if s["eps"] == 27 and s["known"]:
        assert "no member anywhere near" in r.verdict
        assert r.facts["dist(set, archive)"] == pytest.approx(kept.min() + 1)


@check_all_states(explorers.assumptions)
def test_assumptions(s, r):
    failures = {
        "ghost point": "the closure formula, the boundary formula",
        "hilltop": "the interior formula, the boundary formula",
        "valley floor": "part (b)",
        "edge of Q": "the interior formula, the boundary formula",
    }
    failure = next((text for name, text in failures.items() if name in s["case"] and s["factor"] == 1), None)
    assert r.verdict == (f"What fails: {failure}." if failure else "Every conclusion of Lemma 3.6 holds.")
    broken = s["case"][:4] if failure or "(A1)" in s["case"] else None
    assert [r.facts[name] for name in ("(A1)", "(A2)", "(A3)")] == [
        name != broken for name in ("(A1)", "(A2)", "(A3)")
    ]


@pytest.mark.parametrize("preset", ["No (A2)", "Hilltop", "Valley floor", "Edge of Q"])
@pytest.mark.parametrize("factor", [0.99, 1.01])
def test_each_counterexample_vanishes_when_eps_is_perturbed(preset, factor):
    explorer = explorers.assumptions()
    explorer.preset(preset)
    explorer.set(factor=factor)
    test_assumptions.check(explorer.state, explorer.readout)


def test_the_predictions():
    assert revealed_answer(explorers.isolated_point, "many more points") == round(1 + (5 - 10**0.5) / 3, 2)
    share = 2**0.5 / (1 + 2**0.5)
    three_deviations = 3 * (share * (1 - share) / 1000) ** 0.5
    assert revealed_answer(explorers.isolated_point, "an unknown minimiser") / 100 == pytest.approx(
        share, abs=three_deviations
    )
    assert revealed_answer(explorers.assumptions, "a nudge") == "no"


def test_the_set_by_hand():
    assert_expects_approximate_set("8f", lambda x: (4 * x - x**2,), (0, 5), (5,))


@pytest.mark.parametrize(
    ("function", "isolated"),
    [
        (lambda x: (3 * x**4 - 4 * x**3 - 12 * x**2) / 27, True),
        (lambda x: min(abs(x + 1), abs(x - 1.7) + 1), True),
        (lambda x: x / 6 + (9 - x**2), True),
        (lambda x: min((x + 1) ** 2, 1000 * abs(x - np.pi / 2) + 1), True),
        (lambda x: 0 if x == 2 else (x + 1) ** 2, True),
        (lambda x: min(abs(x + 1), abs(x - 1.7) + 0.999), False),
        (lambda x: min(abs(x + 1), abs(x - 1.7) + 1.001), False),
        (lambda x: (x**2 - 1) ** 2, False),
        (lambda x: 1e6 * x**2, False),
    ],
)
def test_any_function_with_an_isolated_point_passes(function, isolated):
    assert check("8d", function).correct is isolated
