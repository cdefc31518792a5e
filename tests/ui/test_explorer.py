"""An explorer's state, its live widgets and its saved pictures."""

import gc
import subprocess
import sys

import ipywidgets
import pytest

import epsviz as ev
from epsviz import explorers


def test_state_can_be_read_and_set_and_the_widgets_follow():
    explorer = explorers.parabolas_set()
    view, first = explorer._live_view(), explorer.state
    explorer.set(eps2=9, domain="[−5, 5]")
    assert view.inputs["eps2"].value == 9
    assert "(-4, 2.25]" in view.readout.value
    explorer.reset()
    assert (explorer.state, view.inputs["eps2"].value) == (first, 1)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"eps1": -1}, "give 0 to 10 in steps of 0.25"),
        ({"eps1": 0.3}, "steps of 0.25"),
        ({"eps1": "1"}, "text"),
        ({"eps2": 2, "x": 99}, "give a point in"),
        ({"domain": "R"}, "give one of"),
        ({"classical": 1}, "True or False"),
        ({"epsilon": 1}, "no control 'epsilon'"),
    ],
)
def test_a_refused_value_changes_nothing(values, message):
    explorer = explorers.parabolas_set()
    before = explorer.state
    with pytest.raises((ValueError, TypeError), match=message):
        explorer.set(**values)
    assert explorer.state == before


def test_too_many_points_are_refused_with_the_limit():
    with pytest.raises(ValueError, match=r"1,000,000.*Binder"):
        explorers.production().set(n=10**9)
    with pytest.raises(ValueError, match=r"at most 98,039.*Binder"):
        ev.explore(ev.problems.production(100), n=10**6)


def test_a_rest_after_the_last_draft_brings_the_full_frame():
    view = explorers.plane_set()._live_view()
    assert not view.canvas.frame_info["draft"]
    view.inputs["eps1"].value = 2
    view.canvas.refine_request = view.canvas.frame_info["serial"] - 1
    assert view.canvas.frame_info["draft"]
    view.canvas.refine_request = view.canvas.frame_info["serial"]
    assert not view.canvas.frame_info["draft"]


def test_a_scene_with_one_quality_needs_no_second_frame():
    view = explorers.three_cones()._live_view()
    view.inputs["eps1"].value = 2
    assert not view.canvas.frame_info["draft"]


def test_the_background_is_sent_again_only_when_it_changes():
    view, sent = explorers.parabolas_set()._live_view(), []
    view.canvas.observe(lambda change: sent.append(change.name), ["background", "scene"])
    view.inputs["eps1"].value = 2
    assert sent == ["scene"]
    view.inputs["domain"].value = "[−5, 5]"
    assert "background" in sent


def test_a_point_snaps_onto_an_irrational_end():
    explorer = explorers.quartic_set()
    explorer.set(eps=27, x=0.6)
    view = explorer._live_view()
    view.canvas.handle_moves = {"x": [*view.canvas.frame_info["handles"][0]["at"], 1]}
    assert explorer.state["x"] == pytest.approx((5 - 10**0.5) / 3)
    assert "in the set, just" in explorer.readout.verdict


def test_merged_moves_of_two_handles_both_arrive():
    explorer = explorers.dominance()
    canvas = explorer._live_view().canvas
    u, v = (handle["at"] for handle in canvas.frame_info["handles"])
    canvas.handle_moves = {"u": [*v, 1], "v": [*u, 2]}
    assert explorer.state == {"u": (7, 3), "v": (4, 2)}


def test_an_error_in_a_callback_shows_in_the_widget_as_text():
    broken = []

    def f(x):
        if broken:
            raise RuntimeError("<b>gone</b>")
        return x[0] ** 2

    explorer = ev.explore(ev.Problem(f, [(-1, 1)]), 0.1)
    view = explorer._live_view()
    broken.append(True)
    view.inputs["eps1"].value = 0.2
    assert "RuntimeError: &lt;b&gt;gone" in view.readout.value
    assert explorer.state["eps1"] == view.inputs["eps1"].value == 0.1
    broken.clear()
    view.inputs["eps1"].value = 0.2
    assert "alert" not in view.readout.value


def test_one_bundle_with_a_view_a_picture_and_fixed_text():
    data, metadata = explorers.dominance()._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert data["text/plain"] == "<Explorer: Dominance>"
    assert "u dominates v" in metadata["image/png"]["alt"]


@pytest.mark.parametrize(("suffix", "start"), [("pdf", b"%PDF"), ("PNG", b"\x89PNG"), ("svg", b"<?xml")])
def test_saving_the_present_state(tmp_path, suffix, start):
    explorer, files = explorers.dominance(), [tmp_path / f"{name}.{suffix}" for name in "ab"]
    explorer.save(files[0])
    explorer.set(v=(1, 1))
    explorer.save(files[1])
    assert files[0].read_bytes().startswith(start)
    assert files[0].read_bytes() != files[1].read_bytes()


def test_saving_in_an_unknown_format_leaves_the_file_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(ValueError, match="choose pdf, png or svg"):
        explorers.dominance().save(tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_frames_leave_nothing_behind():
    view = explorers.parabolas_set()._live_view()

    def objects_after(frames):
        for i in range(frames):
            view.inputs["eps1"].value = 1 + i % 2
        gc.collect()
        return len(gc.get_objects())

    before = objects_after(10)
    assert objects_after(60) < before + 50


@pytest.fixture
def new_widgets():
    made = []
    ipywidgets.Widget.on_widget_constructed(made.append)
    yield made
    ipywidgets.Widget.on_widget_constructed(None)


@pytest.mark.parametrize("make", [explorers.archiver, lambda: explorers.pareto_cloud().ask("twins")])
def test_closing_releases_every_widget(new_widgets, make):
    explorer = make()
    explorer._repr_mimebundle_()
    assert new_widgets
    explorer.close()
    assert [widget for widget in new_widgets if widget.comm] == []


def test_widgets_share_their_layouts_and_buttons_their_style(new_widgets):
    explorers.parabolas_set()._repr_mimebundle_()
    assert sum(isinstance(widget, ipywidgets.Layout | ipywidgets.ButtonStyle) for widget in new_widgets) == 3


def test_the_model_and_the_exporter_load_no_widgets():
    code = "import sys, epsviz._ui.export; assert not {'ipywidgets', 'anywidget', 'IPython'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_an_interrupt_says_so_and_the_control_goes_back():
    interrupts = []

    def f(x):
        if interrupts:
            raise interrupts.pop()
        return x[0] ** 2

    explorer = ev.explore(ev.Problem(f, [(-1, 1)]), 0.1)
    view = explorer._live_view()
    interrupts.append(KeyboardInterrupt)
    view.inputs["eps1"].value = 0.2
    assert "Interrupted" in view.readout.value
    assert view.inputs["eps1"].value == 0.1
