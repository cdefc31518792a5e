"""Saved pages in Chromium, opened from the disk with no network."""

import base64
from functools import partial

import pytest

import epsviz as ev
import replaying
from epsviz import explorers
from epsviz._ui import export as _page
from lab import centre, expect
from pages import DESK, PHONE, Reader

NASTY = "</script><img src=x onerror=alert(1)> $a$ {b}"


@pytest.fixture
def read(browser, tmp_path, monkeypatch):
    """Give a function that saves an explorer, on coarse grids, and opens the file."""
    monkeypatch.setattr(_page, "record", partial(_page.record, effort=500, progress=False))

    def save_and_open(explorer, **options):
        explorer.save(tmp_path / "page.html")
        return Reader(browser, tmp_path / "page.html", **(DESK | options))

    return save_and_open


def test_a_preset_shows_the_picture_that_matplotlib_draws(read):
    explorer = explorers.dominance()
    with read(explorer, viewport={"width": 984, "height": 700}, device_scale_factor=2) as reader:
        played = reader.explorer()
        played.button("A trade-off").click()
        ours = replaying.pixels(base64.b64decode(played.pixels().partition(",")[2]))
    _ = explorer.figure
    assert replaying.strays(ours, replaying.drawn(explorer)).sum() > replaying.STRAYS
    explorer.preset("A trade-off")
    _ = explorer.figure
    assert replaying.strays(ours, replaying.drawn(explorer)).sum() <= replaying.STRAYS


def test_a_proof_by_keyboard_alone(read):
    explorer = explorers.clear_point_proof()
    with read(explorer) as reader:
        played, keys = reader.explorer(), reader.page.keyboard
        for key in "Tab", "Tab", "Enter", "Tab", "ArrowRight", "Tab", "ArrowDown":
            keys.press(key)
        explorer.set(step=3, case=explorer._controls["case"].options[1])  # which takes x to its own place
        expect(played.readout).to_contain_text(explorer.readout.verdict)
        before = played.pixels()
        keys.press("Tab")
        keys.press("ArrowLeft")
        assert played.pixels() != before
        keys.press("ArrowRight")
        assert played.pixels() == before


def test_on_a_phone_a_finger_drags_and_another_move_can_be_chosen(read):
    with read(explorers.three_cones(), **PHONE) as reader:
        played = reader.explorer()
        expect(played.root.locator(".epsviz-stacked")).to_have_count(1)
        before = played.readout.inner_text()
        played.drag_by_touch("v", -200, 60)
        expect(played.readout).not_to_have_text(before, use_inner_text=True)
        expect(played.root.get_by_role("slider")).to_have_count(0)
        played.button("ε₁ and ε₂").tap()
        expect(played.root.get_by_role("slider")).to_have_count(2)
        expect(played.grip("v")).to_have_count(0)
        assert not reader.overflows()


def test_a_move_says_what_it_takes_back_and_a_point_shows_where_it_can_go(read):
    with read(explorers.three_cones()) as reader:
        played = reader.explorer()
        rings, notice = played.root.locator(".epsviz-places"), played.root.locator(".epsviz-notice")
        expect(rings).to_be_hidden()
        played.grip("v").focus()
        expect(rings).to_be_visible()
        played.button("ε₁ and ε₂").click()
        expect(notice).to_be_hidden()
        played.root.get_by_role("slider").first.press("End")
        played.button("v").click()
        expect(notice).to_have_text("This move is recorded with ε₁ = 1.5.")
        played.button("ε₁ and ε₂").click()
        expect(notice).to_be_hidden()


def test_a_table_opens_on_its_sliders_which_a_long_name_leaves_room(read):
    name = "the mean time between two failures at full load, in hours"
    table = {name: range(300), "b": [(7 * i) % 300 for i in range(300)]}
    with read(ev.explore(table), **PHONE) as reader:
        assert reader.explorer().root.get_by_role("slider").first.bounding_box()["width"] >= 100
        assert not reader.overflows()


def test_a_number_is_predicted_before_the_controls_appear(read):
    with read(explorers.long_tails().ask("overpayment")) as reader:
        played = reader.explorer()
        expect(played.button("Reset")).to_be_hidden()
        assert "395" not in played.root.inner_text()
        played.button("Commit").click()
        expect(played.root).to_contain_text("First type a number.")
        played.root.get_by_label("your guess").fill("<b>60")
        reader.page.keyboard.press("Enter")
        expect(played.root).to_contain_text("You said: <b>60. The truth: 395.")
        expect(played.button("Reset")).to_be_visible()


def test_a_mark_is_placed_and_stays_beside_the_truth(read):
    with read(explorers.infimum().ask("the best bound")) as reader:
        pictures = set()
        for dx in 100, 400:
            reader.page.reload()
            played = reader.explorer()
            x, y = centre(played.canvas)
            reader.page.mouse.click(x - 250 + dx, y - 40)
            assert centre(played.grip("guess"))[0] == pytest.approx(x - 250 + dx, abs=2)
            played.button("Commit").click()
            expect(played.root).to_contain_text("The truth: 1.5.")
            pictures.add(played.pixels())
        assert len(pictures) == 2


def test_a_users_text_stays_text_and_the_picture_stays_without_scripts(read, browser, tmp_path):
    table = {NASTY: [1, 2, 3, 4], "b": [4, 2, 3, 1], "note": [NASTY] * 4}
    with read(ev.explore(table, eps=1, objectives=[NASTY, "b"])) as reader:
        played = reader.explorer()
        expect(played.readout).to_contain_text(f"note = {NASTY}")
        expect(reader.page.locator("img")).to_have_count(0)
    with Reader(browser, tmp_path / "page.html", java_script_enabled=False) as reader:
        expect(reader.page.get_by_alt_text("The nearly optimal rows")).to_be_visible()
