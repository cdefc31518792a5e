"""What all step-by-step proofs have in common. Each lesson's own tests check their mathematics."""

import pytest

from driving import drive
from epsviz import explorers

pytestmark = pytest.mark.slow

each_proof = pytest.mark.parametrize("name", [name for name in explorers.__all__ if name.endswith("_proof")])


@each_proof
def test_all_controls_work_and_the_first_problem_never_breaks(name):
    explorer = getattr(explorers, name)()
    first = explorer.state["case"]
    for state, readout in drive(explorer):
        assert state["case"] != first or "breaks" not in readout.verdict


@each_proof
def test_each_step_has_its_own_claim_and_picture_and_its_text_fits(name):
    explorer, claims, pictures = getattr(explorers, name)(), set(), set()
    view, length = explorer._live_view(), explorer._model.spec.controls["step"].high
    forward = next(button for button in view.box.children[0].children if "Next" in button.description)
    for step in range(1, length + 1):
        assert explorer.readout.verdict.startswith(f"Step {step} holds.")
        claims.add(explorer.readout.facts["claim"])
        figure = explorer.figure
        figure.canvas.draw()
        pixels = figure.canvas.buffer_rgba()
        pictures.add(bytes(pixels[len(pixels) // 6 :]))  # under the two lines of text
        assert all(text.get_window_extent().x1 < figure.bbox.x1 for text in figure.axes[0].texts)
        forward.click()
    assert len(claims) == len(pictures) == length == explorer.state["step"]


@each_proof
def test_each_other_problem_has_a_button_that_goes_to_the_step_that_breaks(name):
    explorer, broken = getattr(explorers, name)(), set()
    first = explorer.state["case"]
    for preset in explorer.presets:
        explorer.preset(preset)
        if explorer.state["case"] != first:
            assert explorer.readout.verdict.startswith(
                f"The argument breaks at step {explorer.state['step']}."
            )
            broken.add(explorer.state["case"])
    assert broken == set(explorer._model.spec.controls["case"].options) - {first} != set()


def test_another_problem_moves_x_to_its_own_point_unless_one_is_given():
    explorer = explorers.interior_proof()
    explorer._live_view().inputs["case"].value = "a hilltop: (A3) fails"
    assert explorer.state["x"] == 0
    explorer.set(case="the edge of Q: (A3) fails", x=1)
    assert explorer.state["x"] == 1
