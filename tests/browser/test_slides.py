"""Present every lesson from its first slide to its last, on a projector's 1280 × 720."""

import nbformat
import pytest
from playwright.sync_api import expect

import lab
from epsviz._course.folder import lessons

OVERFLOW = """() => {
    const cells = [...document.querySelectorAll('.jp-Cell')].filter(cell => cell.offsetHeight);
    const boxes = cells.map(cell => cell.getBoundingClientRect());
    const wide = cells
        .flatMap(cell => [...cell.querySelectorAll('.jp-RenderedMarkdown, .cm-scroller, .epsviz')])
        .filter(part => part.scrollWidth > part.clientWidth + 2);
    return [Math.min(...boxes.map(box => box.top)), Math.max(...boxes.map(box => box.bottom)), wide.length];
}"""

# Playwright's locators search the whole page at each use, which in a long lesson is slower than the slides.
HAS_OPACITY = """([index, opacity]) => {
    const cell = jupyterapp.shell.currentWidget.content.widgets[index].node;
    const takesRoom = cell.checkVisibility({visibilityProperty: true}) && cell.offsetHeight > 0;
    return getComputedStyle(cell).opacity == opacity && (opacity == "0" || takesRoom);
}"""
IN_VIEW = """root => {
    const box = root.getBoundingClientRect();
    const window = root.closest('.jp-WindowedPanel-outer').getBoundingClientRect();
    const picture = root.querySelector('canvas').getBoundingClientRect();
    return box.top >= window.top - 1 && picture.bottom <= window.bottom + 1;
}"""


def operate(cell):
    """Answer an explorer's question, if it has one, and press one of its presets."""
    readout = cell.locator(".epsviz-readout")
    reveal = cell.get_by_role("button", name="Reveal without guessing")
    if reveal.count():
        reveal.click()
        expect(cell.locator(".epsviz-question")).to_contain_text("The truth:")
    image = cell.locator("canvas")
    serial = image.get_attribute("data-serial")
    cell.locator(".epsviz-row").last.locator(".widget-button").first.click()
    expect(image).not_to_have_attribute("data-serial", serial)
    expect(readout.get_by_role("alert")).to_have_count(0)


@pytest.mark.parametrize(
    "lesson", [path for path in lessons() if path.name[0].isdigit()], ids=lambda path: path.stem
)
def test_run_all_ends_at_the_first_explorer_and_then_every_slide_fits(tab, lesson):
    cells = nbformat.read(lesson, as_version=4).cells
    kinds = [cell.metadata.slideshow.slide_type for cell in cells]
    tab.open(lesson.name)
    tab.command("notebook:run-all-cells")
    expect(
        tab.page.locator(".jp-mod-error, [data-mime-type='application/vnd.jupyter.stderr']")
    ).to_have_count(0)
    first = tab.page.locator(".epsviz").first
    expect(first.locator("canvas")).to_have_attribute("data-draft", "false")
    expect(tab.page.locator(".jp-Cell.jp-mod-active .epsviz")).to_have_count(1)
    lab.wait_for_auto_scroll(tab.page)
    lab.wait_until(lambda: first.evaluate(lab.STAYS_IN_PLACE))
    assert first.evaluate(IN_VIEW)

    tab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
    tab.command("deck:start")
    overflowing, start = {}, 0
    for i, kind in enumerate(kinds):
        if kind == "skip":
            continue
        if kind == "fragment":
            tab.page.wait_for_function(HAS_OPACITY, arg=[i, "0"])
        tab.present(i)
        tab.page.wait_for_function(HAS_OPACITY, arg=[i, "1"])
        start = i if kind == "slide" else start
        if any(
            "<Explorer" in out.get("data", {}).get("text/plain", "") for out in cells[i].get("outputs", [])
        ):
            operate(tab.page.locator(".jp-Cell").nth(i))
            expect(tab.page.locator(".jp-Cell").nth(start)).to_be_in_viewport()
        top, bottom, wide = tab.page.evaluate(OVERFLOW)
        if top < 0 or bottom > 720 or wide:
            overflowing[cells[start].source[:40]] = top, bottom, wide
    assert overflowing == {}
    expect(tab.page.locator(".jp-Cell mjx-merror")).to_have_count(0)
