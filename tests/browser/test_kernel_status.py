"""What an explorer shows while its kernel is slow, busy or gone."""

import pytest
from playwright.sync_api import expect

import lab
from lab import centre

IMPORTS = "import os; from epsviz import explorers"
COLOUR_AT = """(canvas, [x, y]) => {
    const box = canvas.getBoundingClientRect();
    return [...canvas.getContext("2d").getImageData(x - box.left, y - box.top, 1, 1).data];
}"""


def banner(explorer):
    return explorer.root.locator(".epsviz-kernel-status")


def test_the_point_follows_the_pointer_while_the_kernel_works_and_a_banner_says_so(tab):
    tab.scratch("blocked.ipynb", IMPORTS, lab.BLOCKABLE_EXPLORER)
    explorer = tab.explorer()
    x, y = centre(explorer.handle("v"))
    mark = explorer.image.evaluate(COLOUR_AT, (x, y))
    expect(banner(explorer)).to_be_hidden()
    with tab.kernel_blocked():
        explorer.drag("v", (x - 113, y + 127))
        expect(banner(explorer)).to_have_text("Working…")
        assert explorer.image.get_attribute("data-serial") == "1"
        assert centre(explorer.handle("v")) == pytest.approx((x - 113, y + 127), abs=1.5)
        assert explorer.image.evaluate(COLOUR_AT, (x - 113, y + 127)) == mark
        assert explorer.image.evaluate(COLOUR_AT, (x, y)) != mark
    expect(banner(explorer)).to_be_hidden()


def test_a_button_shows_the_banner_too(tab):
    tab.scratch("button.ipynb", IMPORTS, lab.BLOCKABLE_EXPLORER, "explorers.three_cones()")
    explorer, other = tab.explorer(), tab.explorer(1)
    with tab.kernel_blocked():
        explorer.press("On the apex")
        expect(banner(explorer)).to_have_text("Working…")
        expect(banner(other)).to_be_hidden()
    expect(explorer.readout).to_contain_text("equal")
    expect(banner(explorer)).to_be_hidden()


ENDINGS = {
    "restart": "kernel.restart()",
    "shutdown": "kernel.shutdown()",
    "crash": "kernel.requestExecute({code: 'os._exit(1)'})",
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_dead_kernel_is_reported_with_what_to_do(tab, ending):
    tab.scratch(f"{ending}.ipynb", IMPORTS, "explorers.dominance()")
    explorer = tab.explorer()
    tab.page.evaluate(f"jupyterapp.shell.currentWidget.sessionContext.session.{ENDINGS[ending]} && null")
    expect(banner(explorer)).to_contain_text("Run All Cells")
    if ending == "restart":
        tab.wait_for_kernel("restart.ipynb")
        expect(banner(explorer)).to_contain_text("Run All Cells")
        tab.command("notebook:run-all-cells")
        expect(banner(explorer)).to_be_hidden()
        tab.explorer().press("On the apex")
        expect(explorer.readout).to_contain_text("equal")
    tab.drop_kernel()


def test_a_stopped_server_shows_as_a_lost_connection(browser, tmp_path):
    with lab.server(tmp_path) as running:
        tab = lab.Lab(browser, running)
        tab.scratch("stopped.ipynb", IMPORTS, "explorers.dominance()")
        explorer = tab.explorer()
    expect(banner(explorer)).to_contain_text("start it again")
    tab.page.close()
