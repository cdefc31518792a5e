"""A recording holds what it offers, and each of its frames is what the live explorer shows."""

import itertools

import numpy as np
import pytest

import epsviz as ev
from epsviz import explorers
from epsviz._ui.export import record, recording
from pages import frame_of, opened, settings_of, states_of

LITTLE = 300  # effort
MADE = {
    "a proof": explorers.clear_point_proof,
    "presets beside the moves": explorers.three_cones,
    "a problem": lambda: ev.explore(ev.Problem(lambda x: (x**2, (x - 2) ** 2), (-1000, 1000))),
    "a table": lambda: ev.explore(np.random.default_rng(0).random((40, 3)).round(2)),
}


@pytest.mark.parametrize("name", MADE)
def test_every_combination_is_there_and_reads_as_it_does_live(name):
    explorer = MADE[name]()
    recorded = opened(record(explorer, LITTLE, progress=False))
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
    screen = explorer._live().screen
    before = explorer.state, screen.about, explorer.figure.render("png", 50)
    recorded = opened(record(explorer, LITTLE, progress=False))
    assert settings_of(recorded, recorded["opening"], explorer) == {"eps": 13.5, "x": 1.2345}
    assert (explorer.state, screen.about, explorer.figure.render("png", 50)) == before
    explorer.close()


def test_the_ends_of_the_set_are_among_the_places_and_the_note_says_what_is_lacking():
    recorded = opened(record(explorers.challenger_intervals(), LITTLE, progress=False))
    assert {"-4", "2.25"} <= set(recorded["controls"][-1]["shown"])
    places = len(recorded["grids"][0]["values"][-1])
    assert f"{places} of 81 places of x" in recorded["grids"][0]["note"]


def test_a_thin_set_has_places_in_it_and_the_tolerances_stay_near_the_first():
    ring = ev.Problem(lambda x, y: abs(np.hypot(x, y / 10) - 1.3), [(-2, 2), (-20, 20)])
    recorded = opened(record(ev.explore(ring, 0.02), LITTLE, progress=False))
    readouts = [frame_of(recorded, state)["readout"] for state in states_of(recorded)]
    assert sum("x is in" in readout for readout in readouts) >= 16
    assert max(map(float, recorded["controls"][0]["shown"])) < 0.5


def test_rows_of_each_kind_can_be_picked_in_a_large_table():
    explorer = ev.explore(np.random.default_rng(0).normal(size=(5000, 2)), 0.3)
    recorded = opened(record(explorer, LITTLE, progress=False))
    moving = next(grid for grid in recorded["grids"] if len(grid["values"][2]) > 1)
    readouts = [frame_of(recorded, state)["readout"] for state in itertools.product(*moving["values"])]
    for verdict in "is out", "it is a Pareto row", "some rows dominate it":
        assert sum(verdict in readout for readout in readouts) >= 6


def test_every_move_can_be_made_from_the_answer_to_a_question():
    recorded = opened(record(explorers.three_cones().ask("the apex"), LITTLE, progress=False))
    holding = [
        grid["move"]
        for grid in recorded["grids"]
        if all(value in values for value, values in zip(recorded["opening"], grid["values"], strict=True))
    ]
    assert sorted(holding) == [0, 1]


def test_a_recording_that_comes_out_too_large_is_planned_again(monkeypatch):
    full = record(explorers.infimum(), 2 * LITTLE, progress=False)
    monkeypatch.setattr(recording, "_MOST", len(full) - 1)
    monkeypatch.setattr(recording, "_AIM", len(full) // 2)
    assert len(record(explorers.infimum(), 2 * LITTLE, progress=False)) < len(full)
    monkeypatch.setattr(recording, "_MOST", 100)
    monkeypatch.setattr(recording, "_AIM", 30)
    with pytest.raises(ValueError, match="too detailed"):
        record(explorers.infimum(), LITTLE, progress=False)


def test_recording_shows_progress(capsys):
    record(explorers.infimum(), LITTLE)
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
