"""What an explorer shows while its kernel is slow, busy or gone."""

import pytest
from playwright.sync_api import expect

import lab
from lab import centre

IMPORTS = "import os, time; from epsviz import explorers"
# An explorer whose frames wait for as long as a file of this name exists.
HELD = """e = explorers.dominance(); scene = e._canvas()._scene
def held(*arguments):
    while os.path.exists("hold"): time.sleep(0.02)
    return scene(*arguments)
e._canvas()._scene = held
e"""
COLOUR_AT = """(canvas, [x, y]) => {
    const box = canvas.getBoundingClientRect();
    return [...canvas.getContext("2d").getImageData(x - box.left, y - box.top, 1, 1).data];
}"""


def sign(explorer):
    return explorer.root.locator(".epsviz-sign")


def test_the_point_follows_the_pointer_while_the_kernel_works_and_a_sign_says_so(tab):
    tab.scratch("held.ipynb", IMPORTS, HELD)
    explorer = tab.explorer()
    x, y = centre(explorer.grip("v"))
    mark = explorer.image.evaluate(COLOUR_AT, (x, y))
    expect(sign(explorer)).to_be_hidden()
    (tab.folder / "hold").touch()
    try:
        explorer.drag("v", (x - 113, y + 127))
        expect(sign(explorer)).to_have_text("Working…")
        assert explorer.image.get_attribute("data-serial") == "1"
        assert centre(explorer.grip("v")) == pytest.approx((x - 113, y + 127), abs=1.5)
        assert explorer.image.evaluate(COLOUR_AT, (x - 113, y + 127)) == mark
        assert explorer.image.evaluate(COLOUR_AT, (x, y)) != mark
    finally:
        (tab.folder / "hold").unlink()
    expect(sign(explorer)).to_be_hidden()


def test_a_button_shows_the_sign_too(tab):
    tab.scratch("button.ipynb", IMPORTS, HELD, "explorers.three_cones()")
    explorer, other = tab.explorer(), tab.explorer(1)
    (tab.folder / "hold").touch()
    try:
        explorer.press("On the apex")
        expect(sign(explorer)).to_have_text("Working…")
        expect(sign(other)).to_be_hidden()
    finally:
        (tab.folder / "hold").unlink()
    expect(explorer.readout).to_contain_text("equal")
    expect(sign(explorer)).to_be_hidden()


ENDINGS = {
    "restart": "kernel.restart()",
    "shutdown": "kernel.shutdown()",
    "crash": "kernel.requestExecute({code: 'os._exit(1)'})",
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_lost_kernel_shows_with_its_mend(tab, ending):
    tab.scratch(f"{ending}.ipynb", IMPORTS, "explorers.dominance()")
    explorer = tab.explorer()
    tab.page.evaluate(f"jupyterapp.shell.currentWidget.sessionContext.session.{ENDINGS[ending]} && null")
    expect(sign(explorer)).to_contain_text("Run All Cells")
    if ending == "restart":
        tab.wait_for_kernel("restart.ipynb")
        expect(sign(explorer)).to_contain_text("Run All Cells")
        tab.command("notebook:run-all-cells")
        expect(sign(explorer)).to_be_hidden()
        tab.explorer().press("On the apex")
        expect(explorer.readout).to_contain_text("equal")
    tab.drop_kernel()


def test_a_stopped_server_shows_as_a_lost_connection(browser, tmp_path):
    with lab.server(tmp_path) as running:
        tab = lab.Lab(browser, running)
        tab.scratch("stopped.ipynb", IMPORTS, "explorers.dominance()")
        explorer = tab.explorer()
    expect(sign(explorer)).to_contain_text("start it again")
    tab.page.close()
