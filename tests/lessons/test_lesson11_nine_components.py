import numpy as np
import pytest

import epsviz as ev
from driving import check_all_states, preset_readout, revealed_answer
from epsviz import explorers
from readouts import both_archives, eps, numbers

pytestmark = pytest.mark.slow

SEGMENTS = [(a + u, b) for a in (-6, 0, 6) for b in (-5, 0, 5) for u in np.linspace(-0.5, 0.5, 101)]


@check_all_states(explorers.nine_components)
def test_nine_components(s, r):
    archives = both_archives(ev.problems.sym_part(), eps(s), s)
    assert numbers(r.verdict)[1:] == [len(archive) for archive in archives]
    reached, distances = r.facts.values()
    assert reached == [len(np.unique(np.round(a.X / (6, 5)).clip(-1, 1), axis=0)) for a in archives]
    assert distances == pytest.approx([ev.hausdorff(a.X, SEGMENTS) for a in archives], abs=0.011)


@check_all_states(explorers.lead)
def test_lead(s, r):
    runs = [both_archives(ev.problems.sym_part(), s["eps"], s | {"seed": seed}) for seed in range(21)]
    medians = np.median([[ev.hausdorff(a.X, SEGMENTS) for a in run] for run in runs], axis=0)
    assert list(r.facts.values()) == pytest.approx([*medians, s["eps"] ** 0.5], abs=0.011)


def test_presets_show_what_the_lesson_says():
    assert "(9, 6)" in preset_readout(explorers.nine_components, "A missed segment")


def test_it_opens_on_the_median_run_and_that_loses_a_segment():
    runs = (ev.search(ev.problems.sym_part(), 0, 10_000, seed).X for seed in range(21))
    reached = [len(np.unique(np.round(X / (6, 5)), axis=0)) for X in runs]
    explorer = explorers.nine_components()
    assert explorer.state["seed"] == reached.index(sorted(reached)[10])
    assert next(iter(explorer.readout.facts.values())) == [9, sorted(reached)[10]] == [9, 8]


def test_the_predictions():
    assert revealed_answer(explorers.nine_components, "fewer points") == 6
    assert revealed_answer(explorers.lead, "the long run") == round(0.1**0.5, 2)
