"""Zoom, the theme and the window's size, in real JupyterLab."""

import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import lab
from lab import centre

IMPORTS = "from epsviz import explorers"
SCROLLED = "document.querySelector('.jp-WindowedPanel-outer').scrollTop"


def zoom_factor(explorer, panel=0):
    return explorer.panel(panel).locator(".epsviz-zoom-factor")


def colours(element):
    return np.asarray(Image.open(io.BytesIO(element.screenshot())).convert("RGB"), dtype=int)


def test_the_wheel_scrolls_the_page_and_zooms_only_with_ctrl(tab):
    tab.scratch("wheel.ipynb", IMPORTS, "explorers.plane_set()", *["pass"] * 20)
    explorer, mouse, keys = tab.explorer(), tab.page.mouse, tab.page.keyboard
    whole, scrolled, at = explorer.pixels(), tab.page.evaluate(SCROLLED), centre(explorer.handle("x"))
    mouse.move(*at)
    keys.down("Control")
    explorer.redraw_after(lambda: [mouse.wheel(0, -100) for _ in range(2)])
    keys.up("Control")
    expect(zoom_factor(explorer)).to_have_text("4×")
    expect(zoom_factor(explorer, 1)).to_be_hidden()
    assert centre(explorer.handle("x")) == pytest.approx(at, abs=3)  # what was under the pointer stays there
    assert tab.page.evaluate(SCROLLED) == scrolled
    assert explorer.pixels() != whole

    mouse.wheel(0, 40)
    tab.page.wait_for_function(f"{SCROLLED} > {scrolled}")
    expect(zoom_factor(explorer)).to_have_text("4×")
    explorer.redraw_after(lambda: explorer.press("Back to the whole view (0)"))
    assert explorer.pixels() == whole
    assert not tab.errors


def test_a_drag_pans_a_zoomed_panel_and_a_click_still_moves_the_point(tab):
    tab.scratch("pan.ipynb", IMPORTS, "explorers.dominance()")
    explorer, mouse = tab.explorer(), tab.page.mouse
    explorer.redraw_after(explorer.root.locator(".epsviz-zoom-in").click)
    x, y = centre(explorer.handle("u"))
    mouse.move(x + 80, y + 40)
    mouse.down()
    explorer.redraw_after(lambda: mouse.move(x + 20, y + 10, steps=5))
    mouse.up()
    assert centre(explorer.handle("u")) == pytest.approx((x - 60, y - 30), abs=2)
    expect(explorer.readout).to_contain_text("u: (4, 2)")
    unit = explorer.panel().bounding_box()["width"] * 2 / 10.5  # the whole view is 10.5 wide
    mouse.click(x - 60 - unit, y - 30)
    expect(explorer.readout).to_contain_text("u: (3, 2)")
    explorer.press("Reset")
    expect(zoom_factor(explorer)).to_be_hidden()


def test_the_keyboard_zooms_pans_and_comes_back_without_commanding_jupyter(tab):
    tab.scratch("zoom-keys.ipynb", IMPORTS, "explorers.plane_set()")
    explorer, keys = tab.explorer(), tab.page.keyboard
    seen = [explorer.pixels()]
    explorer.panel(1).focus()
    for key in "+", "+", "ArrowLeft", "ArrowDown", "-", "0":
        explorer.redraw_after(lambda key=key: keys.press(key))
        seen.append(explorer.pixels())
    assert (len(set(seen)), seen[-1]) == (6, seen[0])
    keys.press("0")  # twice is JupyterLab's shortcut for a restart

    # Magnified, the point takes smaller steps, and the window follows it.
    explorer.handle("x").focus()
    for key in ["+"] * 3 + ["ArrowDown"] * 33:
        explorer.redraw_after(lambda key=key: keys.press(key)) if key == "+" else keys.press(key)
    expect(explorer.readout).to_contain_text("x: (0.5, 0.9844)")
    expect(explorer.handle("x")).to_be_focused()
    expect(tab.page.locator(".jp-Dialog")).to_have_count(0)


def test_two_fingers_zoom_and_one_scrolls(browser, server):
    tab = lab.Lab(browser, server, 1000, 700, has_touch=True)
    tab.scratch("touch.ipynb", IMPORTS, "explorers.dominance()", *["pass"] * 20)
    explorer, screen = tab.explorer(), tab.page.context.new_cdp_session(tab.page)

    def touch(path):
        for i, fingers in enumerate([*path, []]):
            kind = "touchEnd" if not fingers else "touchMove" if i else "touchStart"
            points = [{"x": x, "y": y} for x, y in fingers]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    x, y = centre(explorer.panel())
    explorer.redraw_after(lambda: touch([[(x - d, y + 50), (x + d, y + 50)] for d in range(30, 91, 10)]))
    expect(zoom_factor(explorer)).to_have_text("3×")
    scrolled = tab.page.evaluate(SCROLLED)
    touch([[(x + 100, y - d)] for d in range(0, 100, 10)])
    tab.page.wait_for_function(f"{SCROLLED} > {scrolled}")
    expect(explorer.readout).to_contain_text("u: (4, 2) v: (7, 3)")
    tab.close()


def test_the_picture_follows_the_dark_theme_and_blue_stays_blue(tab):
    tab.scratch("dark.ipynb", IMPORTS, "explorers.plane_set()")
    explorer = tab.explorer()
    light = colours(explorer.image)
    tab.command("apputils:change-theme", theme="JupyterLab Dark")
    try:
        expect(tab.page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
        expect(tab.page.locator("#jupyterlab-splash")).to_have_count(0)
        dark = colours(explorer.image)
    finally:
        tab.command("apputils:change-theme", theme="JupyterLab Light")
    assert np.median(dark[(light == 255).all(axis=2)]) < 30
    assert np.median(dark[(light == 0).all(axis=2)]) > 225
    red, green, blue = np.median(dark[light[..., 2] > light[..., 0] + 50], axis=0)
    assert blue > green > red


@pytest.mark.parametrize(("width", "height", "density"), [(1920, 1080, 1), (1280, 720, 2.5)])
def test_the_canvas_fills_the_width_at_the_screens_resolution(browser, server, width, height, density):
    tab = lab.Lab(browser, server, width, height, density)
    tab.scratch(f"size{width}.ipynb", IMPORTS, "explorers.dominance()")
    image = tab.explorer().image
    shown = image.bounding_box()["width"]
    assert shown > 0.65 * width
    assert int(image.get_attribute("width")) == pytest.approx(shown * density, abs=1)
    tab.close()


def test_a_narrow_window_stacks_the_panels_and_needs_no_sideways_scrolling(own_tab):
    own_tab.scratch("narrow.ipynb", IMPORTS, "explorers.plane_set()")
    explorer = own_tab.explorer()
    own_tab.command("application:toggle-left-area")
    explorer.redraw_after(lambda: own_tab.page.set_viewport_size({"width": 560, "height": 1100}))
    upper, lower = (explorer.panel(i).bounding_box() for i in (0, 1))
    assert upper["y"] + upper["height"] < lower["y"]
    assert explorer.root.evaluate(
        "root => [root, ...root.children].every(e => e.scrollWidth <= e.clientWidth + 1)"
    )
    explorer.handle("x").scroll_into_view_if_needed()
    explorer.drag("x", centre(explorer.panel()))
    expect(explorer.readout).to_contain_text("x: (0, 0)")
    explorer.redraw_after(lambda: own_tab.page.set_viewport_size({"width": 1280, "height": 720}))
    assert centre(explorer.panel(0))[1] == pytest.approx(centre(explorer.panel(1))[1], abs=2)


def test_two_explorers_share_a_row(tab):
    row = (
        "from ipywidgets import HBox, Output\nboxes = [Output(), Output()]\n"
        "for box in boxes:\n    with box:\n        display(explorers.dominance())\nHBox(boxes)"
    )
    tab.scratch("row.ipynb", IMPORTS, row)
    left, right = (tab.explorer(i).image.bounding_box() for i in range(2))
    assert min(left["width"], right["width"]) > 400
    assert left["x"] + left["width"] <= right["x"]


def test_a_point_that_is_dragged_off_a_zoomed_panel_stays_in_view(tab):
    tab.scratch("off.ipynb", IMPORTS, "explorers.dominance()")
    explorer = tab.explorer()
    explorer.redraw_after(explorer.root.locator(".epsviz-zoom-in").click)
    for right, down in (1, 0), (0, 1), (-1, 0), (0, -1):
        x, y = centre(explorer.panel())
        explorer.drag("u", (x + 230 * right, y + 230 * down))
        explorer.rest()
        expect(explorer.handle("u")).to_be_visible()


def test_the_plus_button_keeps_the_ends_of_intervals_in_view(tab):
    tab.scratch(
        "ends.ipynb", IMPORTS, "e = explorers.parabolas_set(); e", "print(e.figure.axes[0].get_ylim())"
    )
    explorer, heights = tab.explorer(), tab.page.locator(".jp-Cell").nth(2).locator(".jp-OutputArea-output")
    whole = heights.text_content()
    for _ in range(3):
        explorer.redraw_after(explorer.root.locator(".epsviz-zoom-in").first.click)
    expect(zoom_factor(explorer)).to_have_text("8×")
    tab.page.locator(".jp-Cell").nth(2).locator(".cm-content").click()
    tab.command("notebook:run-cell")
    expect(tab.page.locator(".jp-InputPrompt").nth(2)).to_have_text("[4]:")
    expect(heights).to_have_text(whole)
