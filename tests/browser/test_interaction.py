"""Explorers in real JupyterLab, under a real pointer and keyboard."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

import lab
from epsviz import explorers
from lab import centre

IMPORTS = "import epsviz as ev; from epsviz import explorers"


def test_the_server_wants_its_token_and_opens_on_lesson_0(own_tab):
    assert own_tab.page.request.get(f"{own_tab.url}api/contents").status == 403
    own_tab.page.goto(f"{own_tab.url}?token={own_tab.token}")
    expect(own_tab.page.locator(".jp-Notebook h1")).to_contain_text("Start here")
    expect(own_tab.page.locator(".jp-RenderedImage img")).to_have_count(2)
    expect(own_tab.page.locator(".jp-OutputArea").get_by_text("model not found")).to_have_count(0)


def test_a_slider_and_a_drag_change_picture_and_readout(tab):
    tab.open("05-the-set.ipynb")
    tab.command("notebook:run-all-cells")
    explorer = tab.explorer()
    explorer.press("nothing")
    expect(explorer.root).to_contain_text("You said: nothing. The truth: a single point.")
    explorer.press("Reset")
    expect(explorer.readout).to_contain_text("[-1.3533")
    expect(explorer.root.locator(".widget-readout").first).to_contain_text("30")
    first = explorer.pixels()
    explorer.slide(0, 27 / 40)
    expect(explorer.readout).to_contain_text("{-1} ∪ [0.6126, 2.7208]")
    second = explorer.pixels()

    box, (_, y) = explorer.image.bounding_box(), centre(explorer.handle("x"))
    explorer.drag("x", (box["x"] + box["width"] * (0.095 + 0.88 * 1.5 / 6), y))  # the panel spans −2.5 to 3.5
    expect(explorer.readout).to_contain_text("x is in the set, just")
    expect(explorer.readout).to_contain_text("x: -1 ")
    assert len({first, second, explorer.pixels()}) == 3
    assert not tab.errors


def test_a_mark_is_placed_and_a_number_typed_before_the_truth_shows(tab):
    asked = 'explorers.plane_set().ask("the classical set")', 'explorers.pareto_cloud().ask("twins")'
    tab.scratch("guess.ipynb", IMPORTS, *asked)
    explorer = tab.explorer()
    expect(explorer.root.locator(".noUi-handle").first).to_be_hidden()
    explorer.handle("guess").focus()
    for _ in range(4):
        serial = explorer.image.get_attribute("data-serial")
        tab.page.keyboard.press("ArrowRight")
        expect(explorer.image).not_to_have_attribute("data-serial", serial)
    explorer.press("Commit")
    expect(explorer.root).to_contain_text("You said: -2. The truth: 1.24.")
    expect(explorer.root.locator(".noUi-handle").first).to_be_visible()
    expect(explorer.handle("guess")).to_have_count(0)
    explorer = tab.explorer(1)
    explorer.root.get_by_placeholder("a number").press_sequentially("3\n")
    expect(explorer.root).to_contain_text("You said: 3. The truth: 5.")


def test_a_proof_steps_on_and_breaks_where_x_is_dragged(tab):
    tab.scratch("proof.ipynb", IMPORTS, "explorers.interior_proof()")
    explorer = tab.explorer()
    explorer.root.locator("select").select_option(label="a hilltop: (A3) fails")
    for words in "Step 2 holds", "breaks at step 3":
        explorer.press("Next ▶")
        expect(explorer.readout).to_contain_text(words)
    x, y = centre(explorer.handle("x"))
    explorer.drag("x", (x + 100, y))
    expect(explorer.readout).to_contain_text("x is clear")


def test_run_all_brings_the_reader_back_each_time_but_not_in_their_own_notebook(tab):
    tab.open("00-start-here.ipynb")
    for _ in range(2):
        tab.page.get_by_role("menuitem", name="Run").first.click()
        tab.page.locator(".lm-Menu-item", has_text="Run All Cells").first.click()
        expect(tab.page.locator(".jp-Cell.jp-mod-active .epsviz canvas")).to_be_in_viewport(ratio=1)
    cells = [IMPORTS, "explorers.dominance()", *["pass"] * 40]
    lab.write_notebook(tab.folder / "own.ipynb", cells)
    tab.open("own.ipynb")
    expect(tab.page.locator(".jp-Cell")).to_have_count(len(cells))  # so that Run All can scroll to the last
    tab.command("notebook:run-all-cells")
    expect(tab.page.locator(".epsviz canvas")).to_have_attribute("data-draft", "false")
    lab.wait_for_auto_scroll(tab.page)
    lab.wait_until(lambda: tab.page.locator(".epsviz").evaluate(lab.STAYS_IN_PLACE))
    expect(tab.page.locator(".epsviz canvas")).not_to_be_in_viewport()


def test_running_cell_by_cell_moves_on_past_the_first_explorer(tab):
    tab.open("01-dominance.ipynb")
    for _ in range(4):
        tab.command("notebook:run-cell-and-select-next")
    expect(tab.page.locator(".epsviz canvas")).to_have_attribute("data-draft", "false")
    lab.wait_for_auto_scroll(tab.page)
    lab.wait_until(lambda: tab.page.locator(".epsviz").evaluate(lab.STAYS_IN_PLACE))
    assert tab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex") == 4


def test_keyboard_presets_play_and_saving(tab):
    tab.scratch("keys.ipynb", IMPORTS, "explorers.three_cones()", "explorers.archiver()")
    explorer = tab.explorer()
    explorer.handle("v").focus()
    for key in ["ArrowDown"] + ["ArrowLeft"] * 5:
        tab.page.keyboard.press(key)
    expect(explorer.readout).to_contain_text("v is the apex")
    expect(explorer.image).to_have_attribute(
        "aria-label", "Three cones. " + explorer.readout.locator("p").inner_text()
    )
    explorer.press("No tolerance")
    expect(explorer.root.locator(".widget-readout").first).to_have_text("0.0")
    for kind, start in ("PDF", b"%PDF"), ("PNG", b"\x89PNG"):
        with tab.page.expect_download() as download:
            explorer.press(f"Save {kind}")
        assert Path(download.value.path()).read_bytes().startswith(start)
    player = tab.explorer(1)
    player.press("First point")
    expect(player.readout).to_contain_text("Point 1 is")
    player.root.locator(".widget-play button").first.click()
    expect(player.readout).to_contain_text("Point 3 is")


def test_a_fast_drag_on_a_slow_explorer_skips_frames_and_keeps_its_end(tab):
    tab.scratch("slow.ipynb", IMPORTS, lab.BLOCKABLE_EXPLORER)
    explorer = tab.explorer()
    with tab.kernel_blocked():
        explorer.drag("v", centre(explorer.handle("u")), steps=60)
    expect(explorer.readout).to_contain_text("u and v are equal")
    explorer.rest()
    assert int(explorer.image.get_attribute("data-serial")) < 30


def test_rerunning_a_cell_frees_what_it_showed(tab):
    count = (
        "import gc, ipywidgets; gc.collect()\n"
        "kept = sum(type(o) is explorers.Explorer for o in gc.get_objects())\n"
        "print(len(ipywidgets.widgets.widget._instances), kept, 'live')"
    )
    tab.drop_kernel()  # earlier tests have left explorers in it
    tab.scratch("rerun.ipynb", IMPORTS, "explorers.dominance()", count)
    output = tab.page.locator(".jp-OutputArea-output", has_text="live")
    widgets = output.inner_text().split()[0]
    for _ in range(10):
        tab.command("notebook:run-all-cells")
    expect(output).to_have_text(f"{widgets} 3 live")  # IPython's _, __ and ___ hold on to the last three
    tab.explorer().press("On the apex")
    expect(tab.explorer().readout).to_contain_text("equal")


def test_feedback_draws_a_construction_and_an_endless_answer_can_be_interrupted(tab):
    endless = "def f(x):\n    open('started', 'w').close()\n    while True: pass\ncheck('6d', f)"
    imports = "from epsviz.exercises import check, progress"
    tab.drop_kernel()  # and its record of solved exercises
    tab.scratch("answers.ipynb", imports, "check('5d', (0.5, 0))", "progress(5)")
    picture = tab.page.get_by_alt_text("A picture of your answer")
    expect(picture).to_have_js_property("naturalWidth", 840)
    tab.page.evaluate(
        """source => {
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.widgets[1].model.sharedModel.setSource(source);
            notebook.activeCellIndex = 1;
            jupyterapp.commands.execute("notebook:run-cell");
        }""",
        endless,
    )
    lab.wait_until((tab.folder / "started").exists)
    tab.command("notebook:interrupt-kernel")
    expect(tab.page.locator(".jp-OutputArea-output", has_text="KeyboardInterrupt")).to_have_count(1)
    tab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 2")
    tab.command("notebook:run-cell")
    expect(tab.page.locator(".jp-OutputArea-output").last).to_contain_text("Solved: 5d.")


def test_a_saved_notebook_reopens_on_its_pictures_and_other_widgets_are_left_alone(tab):
    tab.scratch("saved.ipynb", IMPORTS, "explorers.dominance()", "import ipywidgets; ipywidgets.IntSlider()")
    explorer = tab.explorer()
    tab.command("docmanager:save")
    explorer.press("On the apex")
    expect(explorer.readout).to_contain_text("equal")
    assert (tab.folder / "saved.ipynb").read_text(encoding="utf-8").count("widget-view+json") == 1

    tab.drop_kernel()
    tab.open("saved.ipynb")
    cell = tab.page.locator(".jp-Cell").nth(1)
    expect(cell.locator(".jp-RenderedImage img")).to_be_visible()
    expect(cell).to_contain_text("Run All Cells to make it live")
    expect(cell).not_to_contain_text("model not found")
    tab.command("notebook:run-all-cells")
    tab.explorer().press("On the apex")
    expect(cell).not_to_contain_text("saved picture")


def test_a_notebook_that_another_server_saved_opens_on_its_pictures(tab):
    explorer = explorers.dominance()
    output = nbformat.v4.new_output("display_data", explorer._repr_mimebundle_()[0])
    lab.write_notebook(tab.folder / "elsewhere.ipynb", ["pass"])
    notebook = nbformat.read(tab.folder / "elsewhere.ipynb", as_version=4)
    notebook.cells[0].outputs = [output]
    nbformat.write(notebook, tab.folder / "elsewhere.ipynb")
    tab.open("elsewhere.ipynb")
    expect(tab.page.locator(".jp-Cell")).to_contain_text("Run All Cells to make it live")
    explorer.close()


def test_column_names_show_as_typed(tab):
    names = ["cost $ (k$)", r"<b>é_1</b> \(x\)"]
    tab.scratch(
        "names.ipynb",
        IMPORTS,
        f"import pandas; ev.explore(pandas.DataFrame([[1, 2], [2, 1]], columns={names}))",
    )
    explorer = tab.explorer()
    explorer.press("Twice ε")
    expect(explorer.root.locator(".widget-hslider label")).to_have_text([f"ε {name}" for name in names])
    expect(explorer.readout).to_contain_text(f"{names[0]} = 2, {names[1]} = 1")
    expect(explorer.root.locator("mjx-container")).to_have_count(0)


@pytest.mark.parametrize("scaling", ["none", "zoom: 0.7", "transform: scale(0.7); transform-origin: 0 0"])
def test_dragging_on_a_scaled_slide_lands_under_the_pointer(tab, scaling):
    tab.scratch(f"scaled{len(scaling)}.ipynb", IMPORTS + "\nexplorers.dominance()")
    explorer = tab.explorer()
    tab.command("deck:start")
    style = tab.page.add_style_tag(
        content=f".jp-Cell {{ {scaling} }} .jp-WindowedPanel-outer::after {{ content: none !important }}"
    )
    explorer.image.hover()
    (ux, uy), (vx, vy) = centre(explorer.handle("u")), centre(explorer.handle("v"))  # at (4, 2) and (7, 3)
    target = ux + (ux - vx), uy + (uy - vy)
    explorer.drag("v", target)
    expect(explorer.readout).to_contain_text("v: (1, 1)")
    explorer.rest()
    assert centre(explorer.handle("v")) == pytest.approx(target, abs=2)
    style.evaluate("style => style.remove()")
