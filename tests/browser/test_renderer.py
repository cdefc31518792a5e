"""Every explorer as renderer.js paints it in Chromium, against matplotlib's own pixels."""

from functools import partial

import numpy as np
import pytest

import epsviz as ev
from driving import layer
from epsviz import explorers
from replaying import MAX_MISMATCHES, PAINT, SCRIPT, count_mismatches, sample_explorer


@pytest.fixture(scope="module")
def paint(browser):
    """An empty page with the script alone: no Jupyter and no widget."""
    page = browser.new_page()
    page.add_script_tag(content=SCRIPT, type="module")
    page.wait_for_function("window.replay")
    yield partial(page.evaluate, PAINT)
    page.close()


OTHERS = {
    "sample_explorer": sample_explorer,
    "a table": lambda: ev.explore(np.random.default_rng(0).random((3000, 4))),
    "a problem": lambda: ev.explore(ev.problems.tanaka()),
}
LESSONS = {name: getattr(explorers, name) for name in explorers.__all__ if name.islower()}


@pytest.mark.parametrize("name", LESSONS | OTHERS)
def test_the_renderer_paints_what_matplotlib_draws(paint, name):
    explorer = (LESSONS | OTHERS)[name]()
    assert count_mismatches(paint, explorer) <= MAX_MISMATCHES
    for preset in explorer.presets[-1:]:
        explorer.preset(preset)
        assert count_mismatches(paint, explorer) <= MAX_MISMATCHES
    explorer.close()


@pytest.mark.parametrize("name", ["tanaka", "quartic_set", "closure_proof", "landscape", "convergence"])
def test_the_renderer_paints_what_matplotlib_draws_when_zoomed_and_stacked(paint, name):
    explorer = LESSONS[name]()
    canvas = explorer._live_view().canvas
    windows = [(0.4, 0.4, 0.65, 0.65)] * len(layer(canvas.background)["panels"])
    canvas.view_change = {"windows": windows, "stacked": True, "serial": 1}
    assert canvas.frame_info["stacked"]
    assert count_mismatches(paint, explorer) <= MAX_MISMATCHES
    explorer.close()


def drop_hole(command):
    if command[0] == "path" and command[2][0].count("M") == 2 and "fill" in command[1]:
        command[2] = [command[2][0][:5], command[2][1][:8]]


FAULTS = {
    "dashes": lambda command: command[1].pop("dashes", None),
    "clipping": lambda command: command[1].pop("clip", None),
    "hatching": lambda command: command[1].pop("hatch", None),
    "hollow marks": lambda command: command[0] == "marks" and command[1].update(fill=command[1]["stroke"]),
    "holes": drop_hole,
    "a formula's bar": lambda command: (
        command[0] == "text" and len(command[6]) > 40 and command[6].__delitem__(slice(-4, None))
    ),
    "images": lambda command: command[0] == "image" and command.__setitem__(4, command[4] / 2),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_comparison_notices_a_fault(paint, fault):
    assert count_mismatches(paint, sample_explorer(), FAULTS[fault]) > MAX_MISMATCHES
