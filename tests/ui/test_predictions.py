"""The reader commits first, and then sees the guess beside the truth."""

import pytest

from epsviz import explorers


def asked(make, question):
    explorer = make().ask(question)
    return explorer, explorer._live_view()


def controls_show(view):
    _question, controls, _canvas, _readout, buttons = view.box.children
    return [row.layout.display != "none" for row in (controls, buttons)] == [True, True]


def figure_text(explorer):
    figure = explorer.figure
    texts = [*figure.legends[0].texts, *(text for ax in figure.axes for text in ax.texts)]
    return " ".join(text.get_text() for text in texts)


def test_nothing_moves_until_a_choice_is_made():
    explorer, view = asked(explorers.dominance, "equal laptops")
    view.canvas.handle_moves = {"v": [0.5, 0.5, 1]}
    assert (controls_show(view), view.canvas.frame_info["handles"], explorer.state["v"]) == (
        False,
        [],
        (7, 3),
    )
    assert "apex" not in figure_text(explorer)
    assert "truth" not in view.question.text.value

    view.question.buttons["yes"].click()
    assert "You said: yes. The truth: no." in view.question.text.value
    assert (controls_show(view), len(view.canvas.frame_info["handles"]), explorer.state["v"]) == (
        True,
        2,
        (4, 2),
    )
    assert "apex" in figure_text(explorer)
    view.question.buttons["no"].click()
    assert "You said: yes." in view.question.text.value


def test_a_number_must_be_typed_and_stays_text():
    _, view = asked(explorers.pareto_cloud, "twins")
    view.question.buttons["Commit"].click()
    assert "First type a number" in view.question.text.value
    assert not controls_show(view)
    view.question.field.value = "<i>4 or $5$"
    view.question.buttons["Commit"].click()
    assert "You said: &lt;i&gt;4 or <span>&#36;" in view.question.text.value


def test_a_mark_must_be_placed_and_is_drawn_beside_the_truth_until_something_moves():
    explorer, view = asked(explorers.plane_set, "the classical set")
    view.question.buttons["Commit"].click()
    assert "First click" in view.question.text.value
    (handle,) = view.canvas.frame_info["handles"]
    view.canvas.handle_moves = {"guess": [1, handle["at"][1], 1]}
    assert "the truth" not in figure_text(explorer)
    view.question.buttons["Commit"].click()
    assert "You said: 3. The truth: 1.24." in view.question.text.value
    assert "your guess the truth" in figure_text(explorer)
    explorer.set(eps1=2)
    assert "the truth" not in figure_text(explorer)


def test_a_lecturer_can_reveal_without_a_guess():
    explorer, view = asked(explorers.infimum, "the best bound")
    view.canvas.handle_moves = {"guess": [0.5, 0.5, 1]}
    view.question.buttons["Reveal without guessing"].click()
    assert "The truth: 1.5." in view.question.text.value
    assert "You said" not in view.question.text.value
    assert "guess" not in figure_text(explorer)


def test_the_curves_are_hidden_beyond_the_point_of_the_question():
    explorer, _ = asked(explorers.lead, "the long run")
    assert max(line.get_xydata()[:, 0].max() for line in explorer.figure.axes[0].lines) == 10_000
    assert "√ε" not in figure_text(explorer) + str(explorer.readout)


def test_an_answered_explorer_stays_answered_when_shown_again():
    explorer, view = asked(explorers.chains, "transitive")
    view.question.buttons["both"].click()
    explorer.close()
    assert controls_show(explorer._live_view())
    assert "You said: both." in explorer._live_view().question.text.value


def test_an_unknown_question_names_the_known_ones():
    with pytest.raises(ValueError, match=r"no question 'x'; give one of \['twins'\]"):
        explorers.pareto_cloud().ask("x")
