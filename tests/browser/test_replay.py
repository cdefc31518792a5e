"""The replay of every explorer in Chromium, against matplotlib."""

from functools import partial

import numpy as np
import pytest

import epsviz as ev
from driving import layer
from epsviz import explorers
from replaying import PAINT, SCRIPT, STRAYS, differences, specimen


@pytest.fixture(scope="module")
def paint(browser):
    """An empty page with the script alone: no Jupyter and no widget."""
    page = browser.new_page()
    page.add_script_tag(content=SCRIPT, type="module")
    page.wait_for_function("window.replay")
    yield partial(page.evaluate, PAINT)
    page.close()


OWN = {
    "specimen": specimen,
    "a table": lambda: ev.explore(np.random.default_rng(0).random((3000, 4))),
    "a problem": lambda: ev.explore(ev.problems.tanaka()),
}
LESSONS = {name: getattr(explorers, name) for name in explorers.__all__ if name.islower()}


@pytest.mark.parametrize("name", LESSONS | OWN)
def test_the_replay_is_what_matplotlib_draws(paint, name):
    explorer = (LESSONS | OWN)[name]()
    assert differences(paint, explorer) <= STRAYS
    for preset in explorer.presets[-1:]:
        explorer.preset(preset)
        assert differences(paint, explorer) <= STRAYS
    explorer.close()


@pytest.mark.parametrize("name", ["tanaka", "quartic_set", "closure_proof", "landscape", "convergence"])
def test_so_it_is_when_zoomed_and_stacked(paint, name):
    explorer = LESSONS[name]()
    screen = explorer._live().screen
    windows = [(0.4, 0.4, 0.65, 0.65)] * len(layer(screen.background)["panels"])
    screen.looks = {"windows": windows, "stacked": True, "serial": 1}
    assert screen.about["stacked"]
    assert differences(paint, explorer) <= STRAYS
    explorer.close()


def no_hole(command):
    if command[0] == "path" and command[2][0].count("M") == 2 and "fill" in command[1]:
        command[2] = [command[2][0][:5], command[2][1][:8]]


SPOILERS = {
    "dashes": lambda command: command[1].pop("dashes", None),
    "clipping": lambda command: command[1].pop("clip", None),
    "hatching": lambda command: command[1].pop("hatch", None),
    "hollow marks": lambda command: command[0] == "marks" and command[1].update(fill=command[1]["ink"]),
    "holes": no_hole,
    "a formula's bar": lambda command: (
        command[0] == "text" and len(command[6]) > 40 and command[6].__delitem__(slice(-4, None))
    ),
    "images": lambda command: command[0] == "image" and command.__setitem__(4, command[4] / 2),
}


@pytest.mark.parametrize("fault", SPOILERS)
def test_the_comparison_notices_a_fault_in(paint, fault):
    assert differences(paint, specimen(), SPOILERS[fault]) > STRAYS
