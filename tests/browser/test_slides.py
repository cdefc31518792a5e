"""Present every lesson from its first slide to its last, on a projector's 1280 × 720."""

import nbformat
import pytest
from playwright.sync_api import expect

from epsviz.course import lessons

OVERFLOW = """() => {
    const cells = [...document.querySelectorAll('.jp-Cell')].filter(cell => cell.offsetHeight);
    const boxes = cells.map(cell => cell.getBoundingClientRect());
    const wide = cells
        .flatMap(cell => [...cell.querySelectorAll('.jp-RenderedMarkdown, .cm-scroller, .epsviz')])
        .filter(part => part.scrollWidth > part.clientWidth + 2);
    return [Math.min(...boxes.map(box => box.top)), Math.max(...boxes.map(box => box.bottom)), wide.length];
}"""


@pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)
def test_slides_fit_and_their_explorers_are_live(tab, lesson):
    cells = nbformat.read(lesson, as_version=4).cells
    starts = [i for i, cell in enumerate(cells) if cell.metadata.slideshow.slide_type == "slide"]
    tab.open(lesson.name)
    tab.command("notebook:run-all-cells")
    expect(
        tab.page.locator(".jp-mod-error, [data-mime-type='application/vnd.jupyter.stderr']")
    ).to_have_count(0)
    tab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
    tab.command("deck:start")
    misfits = {}
    for start in starts:
        tab.present(start)
        cell = tab.page.locator(".jp-Cell").nth(start)
        expect(cell).to_be_visible()
        if any(
            "<Explorer" in out.get("data", {}).get("text/plain", "")
            for out in cells[start].get("outputs", [])
        ):
            readout = cell.locator(".epsviz-readout")
            before = readout.inner_text()
            cell.locator(".widget-button").first.click()
            expect(readout).not_to_have_text(before, use_inner_text=True)
            expect(readout.get_by_role("alert")).to_have_count(0)
        top, bottom, wide = tab.page.evaluate(OVERFLOW)
        if top < 0 or bottom > 720 or wide:
            misfits[cells[start].source[:40]] = top, bottom, wide
    assert misfits == {}
    expect(tab.page.locator(".jp-Cell mjx-merror")).to_have_count(0)
