"""The kernel's side of zooming and stacking, and what a saved picture says of itself."""

import io
import itertools

import numpy as np
import pytest
import shapely
from PIL import Image

import epsviz as ev
from driving import layer
from epsviz import explorers
from epsviz._ui.model.zoom import FULL_WINDOW, MAX_MAGNIFICATION
from epsviz.geometry.sets import zoomed_set

pytestmark = pytest.mark.slow

SERIAL = itertools.count(1)


def zoom_to(explorer, *windows, stacked=False):
    """Report windows as the browser would. The last one stands for all further panels."""
    view = explorer._live_view()
    count = len(layer(view.canvas.background)["panels"])
    windows = [*windows, *[windows[-1]] * count][:count]
    view.canvas.view_change = {"windows": windows, "stacked": stacked, "serial": next(SERIAL)}
    assert 'role="alert"' not in view.readout.value, view.readout.value


def limits(explorer, panel=0):
    ax = explorer.figure.axes[panel]
    return np.round([*ax.get_xlim(), *ax.get_ylim()], 9).tolist()


@pytest.mark.parametrize("name", [name for name in explorers.__all__ if name.islower()])
def test_zooming_changes_no_verdict_and_there_is_a_way_back(name):
    explorer = getattr(explorers, name)()
    canvas = explorer._live_view().canvas
    first = explorer.state, str(explorer.readout), canvas.background, canvas.scene
    zoom_to(explorer, (0.5, 0.5, 0.5 + 1 / MAX_MAGNIFICATION, 0.5 + 1 / MAX_MAGNIFICATION))
    assert (explorer.state, str(explorer.readout)) == first[:2]
    assert canvas.background != first[2]
    zoom_to(explorer, (0, 0.25, 0.5, 0.75), stacked=True)
    zoom_to(explorer, FULL_WINDOW)
    canvas.refine_request = canvas.frame_info["serial"]
    assert layer(canvas.scene) == layer(first[3])
    explorer.close()


def test_set_keeps_the_window_and_a_preset_or_reset_leaves_it():
    explorer = explorers.plane_set()
    for back in explorer.reset, lambda: explorer.preset(explorer.presets[0]):
        zoom_to(explorer, (0.5, 0.5, 0.75, 0.75), FULL_WINDOW)
        explorer.set(eps1=2)
        assert limits(explorer) == [0, 1.5, 0, 1]
        back()
        assert limits(explorer) == [-3, 3, -2, 2]


def test_a_new_background_keeps_the_window_only_if_it_has_the_same_views():
    explorer = explorers.tanaka()
    zoom_to(explorer, (0.5, 0.5, 1, 1), FULL_WINDOW)
    explorer.set(zoom=False)
    assert limits(explorer) == pytest.approx([0, np.pi, 0, np.pi])
    explorer = explorers.descent()
    zoom_to(explorer, (0.5, 0.5, 1, 1), FULL_WINDOW)
    explorer.set(problem=explorer._model.spec.controls["problem"].options[1])
    assert limits(explorer) == [0, 3, 0, 2]


def test_a_log_axis_is_magnified_in_decades():
    explorer = explorers.convergence()
    low, high = explorer.figure.axes[0].get_xlim()
    zoom_to(explorer, (0.5, 0, 1, 0.5))
    assert explorer.figure.axes[0].get_xlim() == pytest.approx(((low * high) ** 0.5, high))


@pytest.mark.parametrize("angle", [0.1, 0.7, 1.3])
def test_the_outline_stays_on_the_true_circle_at_the_greatest_magnification(angle):
    """For two centres and ε = (1, 1), the set ends in the half disc of radius 1 around (1, 0)."""
    centre, side = np.array([1 + np.cos(angle), np.sin(angle)]), 6 / MAX_MAGNIFICATION
    shape = zoomed_set(ev.problems.two_centres(), 1, centre[:, None] + [-side / 2, side / 2])
    edge = shapely.get_coordinates(shape.geometry.boundary.segmentize(side / 200))
    edge = edge[(abs(edge - centre) < 0.45 * side).all(axis=1)]
    assert len(edge) > 100
    assert abs(np.hypot(*(edge - (1, 0)).T) - 1).max() < side / 400  # a pixel


def test_a_window_that_cannot_be_drawn_is_refused_and_loses_nothing():
    broken = []
    explorer = ev.explore(ev.Problem(lambda x: 1 / (not broken) * x[0] ** 2, [(-1, 1)]), 0.1)
    view, whole = explorer._live_view(), limits(explorer)
    broken.append(True)
    view.canvas.view_change = {"windows": [(0.1, 0.1, 0.6, 0.6)], "stacked": False, "serial": 7}
    assert "ZeroDivisionError" in view.readout.value
    assert view.canvas.frame_info["last_view"] == 7
    broken.clear()
    view.canvas.handle_moves = {"x": [0.5, 0.5, 1]}
    assert (explorer.state["x"], limits(explorer)) == (0, whole)


def test_a_saved_picture_is_wide_whatever_the_window(tmp_path):
    explorer, files = explorers.plane_set(), [tmp_path / f"{name}.png" for name in "ab"]
    explorer.save(files[0])
    zoom_to(explorer, FULL_WINDOW, stacked=True)
    explorer.save(files[1])
    assert files[0].read_bytes() == files[1].read_bytes()
    explorer.set(eps1=2)
    width, height = layer(explorer._live_view().canvas.background)["size"]
    assert width < height


def test_a_saved_picture_states_its_settings():
    explorer = explorers.parabolas_set()
    explorer.set(eps2=8.75, x=-0.3, classical=True)
    (caption,) = explorer.figure.texts
    for setting in "ε₁ = 1,", "ε₂ = 8.75", "Q: [−3, 3]", "x = -0.3", "classical":
        assert setting in caption.get_text()

    figure = explorer.figure
    stated = np.asarray(Image.open(io.BytesIO(figure.render("png", dpi=100))).convert("L"))
    figure.write_caption([])
    bare = np.asarray(Image.open(io.BytesIO(figure.render("png", dpi=100))).convert("L"))
    picture, strip = np.split(stated, [len(bare)])
    assert np.abs(picture.astype(int) - bare).mean() < 0.1  # the rest has not moved
    assert strip.min() < 128 < strip[-2:].min()  # the caption is there, and is not cut off


@pytest.mark.parametrize("make", [explorers.thinning_rules, explorers.infimum])
def test_a_long_title_stays_within_the_stacked_layout(make):
    explorer = make()
    zoom_to(explorer, FULL_WINDOW, stacked=True)
    figure = explorer._model.painter.figure
    title = figure.axes[0].title.get_window_extent()
    assert 0 < title.x0 < title.x1 < figure.bbox.x1
    explorer.close()
