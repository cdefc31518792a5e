"""Saved pages in Chromium, opened from the disk with no network."""

import base64
from functools import partial

import pytest

import epsviz as ev
import replaying
from epsviz import explorers
from epsviz._ui import export
from lab import centre, expect
from pages import DESK, PHONE, Reader

MARKUP = "</script><img src=x onerror=alert(1)> $a$ {b}"


@pytest.fixture
def read(browser, tmp_path, monkeypatch):
    """Return a function that saves an explorer, on coarse grids, and opens the file."""
    monkeypatch.setattr(export, "record", partial(export.record, effort=500, progress=False))

    def save_and_open(explorer, **options):
        explorer.save(tmp_path / "page.html")
        return Reader(browser, tmp_path / "page.html", **(DESK | options))

    return save_and_open


def test_a_preset_shows_the_picture_that_matplotlib_draws(read):
    explorer = explorers.dominance()
    with read(explorer, viewport={"width": 984, "height": 700}, device_scale_factor=2) as reader:
        recorded = reader.explorer()
        recorded.button("A trade-off").click()
        painted = replaying.pixels(base64.b64decode(recorded.pixels().partition(",")[2]))
    _ = explorer.figure
    assert (
        replaying.edge_mismatches(painted, replaying.render_with_agg(explorer)).sum()
        > replaying.MAX_MISMATCHES
    )
    explorer.preset("A trade-off")
    _ = explorer.figure
    assert (
        replaying.edge_mismatches(painted, replaying.render_with_agg(explorer)).sum()
        <= replaying.MAX_MISMATCHES
    )


def test_a_proof_by_keyboard_alone(read):
    explorer = explorers.clear_point_proof()
    with read(explorer) as reader:
        recorded, keys = reader.explorer(), reader.page.keyboard
        for key in "Tab", "Tab", "Enter", "Tab", "ArrowRight", "Tab", "ArrowDown":
            keys.press(key)
        explorer.set(
            step=3, case=explorer._model.spec.controls["case"].options[1]
        )  # which takes x to its own place
        expect(recorded.readout).to_contain_text(explorer.readout.verdict)
        before = recorded.pixels()
        keys.press("Tab")
        keys.press("ArrowLeft")
        assert recorded.pixels() != before
        keys.press("ArrowRight")
        assert recorded.pixels() == before


def test_on_a_phone_a_finger_drags_and_another_control_group_can_be_chosen(read):
    with read(explorers.three_cones(), **PHONE) as reader:
        recorded = reader.explorer()
        expect(recorded.root.locator(".epsviz-stacked")).to_have_count(1)
        before = recorded.readout.inner_text()
        recorded.drag_by_touch("v", -200, 60)
        expect(recorded.readout).not_to_have_text(before, use_inner_text=True)
        expect(recorded.root.get_by_role("slider")).to_have_count(0)
        recorded.button("ε₁ and ε₂").tap()
        expect(recorded.root.get_by_role("slider")).to_have_count(2)
        expect(recorded.handle("v")).to_have_count(0)
        assert not reader.overflows()


def test_a_control_group_names_the_values_it_resets_and_a_handle_shows_its_snap_points(read):
    with read(explorers.three_cones()) as reader:
        recorded = reader.explorer()
        rings, notice = recorded.root.locator(".epsviz-snap-points"), recorded.root.locator(".epsviz-notice")
        expect(rings).to_be_hidden()
        recorded.handle("v").focus()
        expect(rings).to_be_visible()
        recorded.button("ε₁ and ε₂").click()
        expect(notice).to_be_hidden()
        recorded.root.get_by_role("slider").first.press("End")
        recorded.button("v").click()
        expect(notice).to_have_text("This move is recorded with ε₁ = 1.5.")
        recorded.button("ε₁ and ε₂").click()
        expect(notice).to_be_hidden()


def test_a_long_column_name_leaves_room_for_its_slider(read):
    name = "the mean time between two failures at full load, in hours"
    table = {name: range(300), "b": [(7 * i) % 300 for i in range(300)]}
    with read(ev.explore(table), **PHONE) as reader:
        assert reader.explorer().root.get_by_role("slider").first.bounding_box()["width"] >= 100
        assert not reader.overflows()


def test_a_number_is_predicted_before_the_controls_appear(read):
    with read(explorers.long_tails().ask("overpayment")) as reader:
        recorded = reader.explorer()
        expect(recorded.button("Reset")).to_be_hidden()
        assert "395" not in recorded.root.inner_text()
        recorded.button("Commit").click()
        expect(recorded.root).to_contain_text("First type a number.")
        recorded.root.get_by_label("your guess").fill("<b>60")
        reader.page.keyboard.press("Enter")
        expect(recorded.root).to_contain_text("You said: <b>60. The truth: 395.")
        expect(recorded.button("Reset")).to_be_visible()


def test_a_mark_is_placed_and_stays_beside_the_truth(read):
    with read(explorers.infimum().ask("the best bound")) as reader:
        pictures = set()
        for dx in 100, 400:
            reader.page.reload()
            recorded = reader.explorer()
            x, y = centre(recorded.canvas)
            reader.page.mouse.click(x - 250 + dx, y - 40)
            assert centre(recorded.handle("guess"))[0] == pytest.approx(x - 250 + dx, abs=2)
            recorded.button("Commit").click()
            expect(recorded.root).to_contain_text("The truth: 1.5.")
            pictures.add(recorded.pixels())
        assert len(pictures) == 2


def test_a_users_text_stays_text_and_the_picture_stays_without_scripts(read, browser, tmp_path):
    table = {MARKUP: [1, 2, 3, 4], "b": [4, 2, 3, 1], "note": [MARKUP] * 4}
    with read(ev.explore(table, eps=1, objectives=[MARKUP, "b"])) as reader:
        recorded = reader.explorer()
        expect(recorded.readout).to_contain_text(f"note = {MARKUP}")
        expect(reader.page.locator("img")).to_have_count(0)
    with Reader(browser, tmp_path / "page.html", java_script_enabled=False) as reader:
        expect(reader.page.get_by_alt_text("The nearly optimal rows")).to_be_visible()
