"""A recording holds what it offers, and each of its frames is what the live explorer shows."""

import itertools

import numpy as np
import pytest

import epsviz as ev
from epsviz import explorers
from epsviz._ui.export import exporter, record
from pages import frame_of, opened, settings_of, states_of

pytestmark = pytest.mark.slow

LOW_EFFORT = 300
EXPLORERS = {
    "a proof": explorers.clear_point_proof,
    "presets on grids of their own": explorers.three_cones,
    "a problem": lambda: ev.explore(ev.Problem(lambda x: (x**2, (x - 2) ** 2), (-1000, 1000))),
    "a table": lambda: ev.explore(np.random.default_rng(0).random((40, 3)).round(2)),
}


def record_quickly(explorer, effort=LOW_EFFORT):
    return record(explorer._model, effort, progress=False)


@pytest.mark.parametrize("name", EXPLORERS)
def test_every_combination_is_there_and_reads_as_it_does_live(name):
    explorer = EXPLORERS[name]()
    recorded = opened(record_quickly(explorer))
    states = states_of(recorded)
    assert len(states) > 10
    assert len({frame_of(recorded, state)["readout"] for state in states}) > 5
    for state in states[:: len(states) // 8]:
        explorer.set(**settings_of(recorded, state, explorer))
        assert frame_of(recorded, state)["readout"] == explorer.readout.html()
    for preset, (_, state) in zip(explorer.presets, recorded["buttons"], strict=False):
        explorer.preset(preset)
        assert tuple(state) in states
        assert settings_of(recorded, state, explorer) == explorer.state


def test_it_opens_on_the_present_state_and_leaves_the_explorer_alone():
    explorer = explorers.quartic_set()
    explorer.set(eps=13.5, x=1.2345)
    canvas = explorer._live_view().canvas
    before = explorer.state, canvas.frame_info, explorer.figure.render("png", 50)
    recorded = opened(record_quickly(explorer))
    assert settings_of(recorded, recorded["opening"], explorer) == {"eps": 13.5, "x": 1.2345}
    assert (explorer.state, canvas.frame_info, explorer.figure.render("png", 50)) == before
    explorer.close()


def test_the_ends_of_the_set_are_among_the_positions_and_the_note_says_what_is_lacking():
    recorded = opened(record_quickly(explorers.challenger_intervals()))
    assert {"-4", "2.25"} <= set(recorded["controls"][-1]["shown"])
    places = len(recorded["grids"][0]["values"][-1])
    assert f"{places} of 81 places of x" in recorded["grids"][0]["note"]


def test_a_thin_set_has_positions_in_it_and_the_tolerances_stay_near_the_first():
    ring = ev.Problem(lambda x, y: abs(np.hypot(x, y / 10) - 1.3), [(-2, 2), (-20, 20)])
    recorded = opened(record_quickly(ev.explore(ring, 0.02)))
    readouts = [frame_of(recorded, state)["readout"] for state in states_of(recorded)]
    assert sum("x is in" in readout for readout in readouts) >= 16
    assert max(map(float, recorded["controls"][0]["shown"])) < 0.5


def test_rows_of_each_kind_can_be_picked_in_a_large_table():
    explorer = ev.explore(np.random.default_rng(0).normal(size=(5000, 2)), 0.3)
    recorded = opened(record_quickly(explorer))
    moving = next(grid for grid in recorded["grids"] if len(grid["values"][2]) > 1)
    readouts = [frame_of(recorded, state)["readout"] for state in itertools.product(*moving["values"])]
    for verdict in "is out", "it is a Pareto row", "some rows dominate it":
        assert sum(verdict in readout for readout in readouts) >= 6


def test_every_group_can_be_varied_from_the_answer_to_a_question():
    recorded = opened(record_quickly(explorers.three_cones().ask("the apex")))
    holding = [
        grid["control_group"]
        for grid in recorded["grids"]
        if all(value in values for value, values in zip(recorded["opening"], grid["values"], strict=True))
    ]
    assert sorted(holding) == [0, 1]


def test_a_recording_that_comes_out_too_large_is_planned_again(monkeypatch):
    full = record_quickly(explorers.infimum(), 2 * LOW_EFFORT)
    monkeypatch.setattr(exporter, "_MAX_LENGTH", len(full) - 1)
    monkeypatch.setattr(exporter, "_TARGET_BYTES", len(full) // 2)
    assert len(record_quickly(explorers.infimum(), 2 * LOW_EFFORT)) < len(full)
    monkeypatch.setattr(exporter, "_MAX_LENGTH", 100)
    monkeypatch.setattr(exporter, "_TARGET_BYTES", 30)
    with pytest.raises(ValueError, match="too detailed"):
        record_quickly(explorers.infimum())


def test_recording_shows_progress(capsys, monkeypatch):
    monkeypatch.setattr("epsviz._utils.progress.DELAY", 0)
    record(explorers.infimum()._model, LOW_EFFORT)
    assert "Recording" in capsys.readouterr().err


def test_a_failed_save_says_why_and_keeps_the_old_file(tmp_path):
    broken = []
    explorer = ev.explore(ev.Problem(lambda x: 1 / 0 if broken else x**2, (-1, 1)), 0.1)
    with pytest.raises(FileNotFoundError, match="there is no folder"):
        explorer.save(tmp_path / "missing" / "a.html")
    with pytest.raises(ValueError, match="html for a page"):
        explorer.save(tmp_path / "a.htm")
    (tmp_path / "a.html").write_text("mine")
    broken.append(True)
    with pytest.raises(ZeroDivisionError):
        explorer.save(tmp_path / "a.html")
    assert (tmp_path / "a.html").read_text() == "mine"
