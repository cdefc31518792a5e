"""Everything that depends on the browser, once through in Firefox."""

import base64
import os

import pytest

import lab
from epsviz import explorers
from firefox import firefox, firefox_path
from replaying import MAX_MISMATCHES, PAINT, SCRIPT, count_mismatches, sample_explorer

CONTROL = "\ue009"  # WebDriver's code for the key
CANVAS = "document.querySelector('.epsviz canvas')"


@pytest.fixture
def firefox_tab(tmp_path):
    if not firefox_path():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Firefox found: install it, or put its path in the FIREFOX environment variable")
    with firefox(tmp_path) as opened:
        yield opened


def test_the_renderer_paints_what_matplotlib_draws(firefox_tab):
    address = "data:text/javascript;base64," + base64.b64encode(SCRIPT.encode()).decode()
    firefox_tab.evaluate(f"import({address!r}).then(() => null)")
    for explorer in sample_explorer(), explorers.plane_set(), explorers.closure_proof():
        assert (
            count_mismatches(lambda arguments: firefox_tab.evaluate(f"({PAINT})({arguments})"), explorer)
            <= MAX_MISMATCHES
        )


def test_an_explorer_responds_to_input_in_jupyterlab(firefox_tab, tmp_path_factory):
    def wait_for_text(part, words):
        firefox_tab.until(f"document.querySelector('.epsviz-{part}')?.textContent.includes({words!r})")

    def resize(width):
        firefox_tab.do(
            "browsingContext.setViewport", viewport={"width": width, "height": 1100}, devicePixelRatio=2
        )

    with lab.server(tmp_path_factory.mktemp("home")) as running:
        lab.write_notebook(
            f"{running.root_dir}/firefox.ipynb", ["from epsviz import explorers\nexplorers.plane_set()"]
        )
        resize(1400)
        firefox_tab.do(
            "browsingContext.navigate",
            url=f"{running.url}lab/tree/firefox.ipynb?token={running.token}",
            wait="complete",
        )
        kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        firefox_tab.until(f"{kernel}?.status == 'idle' && !document.querySelector('#jupyterlab-splash')")
        firefox_tab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        firefox_tab.until(f"{CANVAS}?.width == 2 * {CANVAS}?.clientWidth")

        x, y = firefox_tab.centre(".epsviz-panel")
        firefox_tab.drag(firefox_tab.centre(".epsviz-handle"), (x, y))
        wait_for_text("readout", "x: (0, 0)")
        firefox_tab.press("+")
        wait_for_text("zoom-factor", "2×")
        firefox_tab.act("key", {"type": "keyDown", "value": CONTROL})
        firefox_tab.act("wheel", {"type": "scroll", "x": x, "y": y, "deltaX": 0, "deltaY": -100})
        firefox_tab.act("key", {"type": "keyUp", "value": CONTROL})
        wait_for_text("zoom-factor", "4×")
        firefox_tab.drag((x + 60, y), (x + 100, y))
        assert firefox_tab.centre(".epsviz-handle") == pytest.approx((x + 40, y), abs=3)
        firefox_tab.press("0")
        wait_for_text("zoom-factor", "1×")

        left, level = firefox_tab.centre(".noUi-handle")
        firefox_tab.drag((left, level), (left - 300, level))
        firefox_tab.until("document.querySelector('.epsviz .widget-readout').textContent == '0.000'")
        wait_for_text("readout", "y: (0.25, 0)")

        resize(700)
        firefox_tab.until(f"{CANVAS}.height > {CANVAS}.width")
        firefox_tab.evaluate(f"{kernel}.shutdown()")
        wait_for_text("kernel-status", "Run All Cells")
