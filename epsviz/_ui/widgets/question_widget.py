"""The widgets with which a learner commits to a guess."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from ..._utils.escaping import as_html
from ..model.prediction import Prediction

REVEAL, COMMIT = "Reveal without guessing", "Commit"


class Ballot:
    """A question with its buttons and, once it is answered, the guess beside the truth.

    `answer` is called with the guess, or with None to reveal the truth without one.
    """

    def __init__(self, prediction: Prediction, answer: Callable[[Any], None]) -> None:
        self._prediction, self._answer = prediction, answer
        question = prediction.question
        self.text = widgets.HTML().add_class("epsviz-question")
        self.buttons: dict[str, widgets.Button] = {}
        self._inputs: list[widgets.Widget] = []
        for option in question.options:
            self._add_button(option, lambda option=option: answer(option), "primary")
        if question.mark:
            self._add_button(COMMIT, self._commit_mark, "primary")
        elif not question.options:
            self.field = widgets.Text(placeholder="a number", description="guess")
            self.field.on_msg(self._commit_on_enter)
            self._inputs.append(self.field)
            self._add_button(COMMIT, self._commit_number, "primary")
        self._add_button(REVEAL, lambda: answer(None), "")
        self.box = widgets.HBox([self.text, *self._inputs]).add_class("epsviz-row").add_class("epsviz-ballot")
        self.refresh()

    def refresh(self, note: str = "") -> None:
        """Show the question with a note or, once it is answered, with the outcome."""
        prediction = self._prediction
        note = note if prediction.is_open else prediction.summary()
        self.text.value = f'{as_html(prediction.question.prompt)} <b role="status">{as_html(note)}</b>'
        for widget in self._inputs:
            widget.layout.display = None if prediction.is_open else "none"

    def _add_button(self, label: str, action: Callable[..., None], style: str) -> None:
        self.buttons[label] = button = widgets.Button(description=label, tooltip=label, button_style=style)
        button.on_click(lambda _: action())
        self._inputs.append(button)

    def _commit_mark(self) -> None:
        if self._prediction.guess is None:
            self.refresh("First click on the picture, or drag the star.")
        else:
            self._answer(self._prediction.guess)

    def _commit_number(self) -> None:
        # The guess is shown and not marked, so "1/4" or "about 60 %" can stand as typed.
        typed = self.field.value.strip().rstrip(".")
        if any(sign.isnumeric() for sign in typed):
            self._answer(typed)
        else:
            self.refresh("First type a number.")

    def _commit_on_enter(self, _: Any, message: dict[str, Any], buffers: Any) -> None:
        if message.get("event") == "submit":
            self._commit_number()
