"""One walk through everything that depends on the browser, in Firefox."""

import base64
import os

import pytest

import lab
from epsviz import explorers
from firefox import firefox, firefox_path
from replaying import PAINT, SCRIPT, STRAYS, differences, specimen

CONTROL = "\ue009"  # WebDriver's code for the key
PICTURE = "document.querySelector('.epsviz canvas')"


@pytest.fixture
def fox(tmp_path):
    if not firefox_path():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Firefox found: install it, or put its path in the FIREFOX environment variable")
    with firefox(tmp_path) as tab:
        yield tab


def test_the_replay_is_what_matplotlib_draws(fox):
    address = "data:text/javascript;base64," + base64.b64encode(SCRIPT.encode()).decode()
    fox.evaluate(f"import({address!r}).then(() => null)")
    for explorer in specimen(), explorers.plane_set(), explorers.closure_proof():
        assert differences(lambda arguments: fox.evaluate(f"({PAINT})({arguments})"), explorer) <= STRAYS


def test_an_explorer_can_be_handled_in_jupyterlab(fox, tmp_path_factory):
    def says(part, words):
        fox.until(f"document.querySelector('.epsviz-{part}')?.textContent.includes({words!r})")

    def resize(width):
        fox.do("browsingContext.setViewport", viewport={"width": width, "height": 1100}, devicePixelRatio=2)

    with lab.server(tmp_path_factory.mktemp("fox")) as running:
        lab.write_notebook(
            f"{running.root_dir}/fox.ipynb", ["from epsviz import explorers\nexplorers.plane_set()"]
        )
        resize(1400)
        fox.do(
            "browsingContext.navigate",
            url=f"{running.url}lab/tree/fox.ipynb?token={running.token}",
            wait="complete",
        )
        kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        fox.until(f"{kernel}?.status == 'idle' && !document.querySelector('#jupyterlab-splash')")
        fox.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        fox.until(f"{PICTURE}?.width == 2 * {PICTURE}?.clientWidth")

        x, y = fox.centre(".epsviz-panel")
        fox.drag(fox.centre(".epsviz-grip"), (x, y))
        says("readout", "x: (0, 0)")
        fox.press("+")
        says("factor", "2×")
        fox.act("key", {"type": "keyDown", "value": CONTROL})
        fox.act("wheel", {"type": "scroll", "x": x, "y": y, "deltaX": 0, "deltaY": -100})
        fox.act("key", {"type": "keyUp", "value": CONTROL})
        says("factor", "4×")
        fox.drag((x + 60, y), (x + 100, y))
        assert fox.centre(".epsviz-grip") == pytest.approx((x + 40, y), abs=3)
        fox.press("0")
        says("factor", "1×")

        left, level = fox.centre(".noUi-handle")
        fox.drag((left, level), (left - 300, level))
        fox.until("document.querySelector('.epsviz .widget-readout').textContent == '0.000'")
        says("readout", "y: (0.25, 0)")

        resize(700)
        fox.until(f"{PICTURE}.height > {PICTURE}.width")
        fox.evaluate(f"{kernel}.shutdown()")
        says("sign", "Run All Cells")
