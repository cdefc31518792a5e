"""The widgets with which a learner commits to a guess."""

from collections.abc import Callable, Mapping
from functools import partial

import ipywidgets as widgets

from ..._utils.escaping import as_html
from ..model.prediction import Prediction
from .control_widgets import Action, WidgetFactory


class QuestionWidget:
    """A question with its buttons and, once it is answered, the guess beside the right answer.

    `on_answer` is called with the guess, or with None to reveal the answer without one.
    """

    def __init__(self, prediction: Prediction, on_answer: Callable[[object], None]) -> None:
        self._prediction, self._on_answer = prediction, on_answer
        self._factory = factory = WidgetFactory()  # its one Layout hides all the inputs at once
        question = prediction.question
        self.text = widgets.HTML().add_class("epsviz-question")
        children = [self.text]

        actions: dict[str, Action] = {option: partial(on_answer, option) for option in question.options}
        if question.mark:
            actions["Commit"] = self._commit_mark
        elif not question.options:
            actions["Commit"] = self._commit_number
            self.field = widgets.Text(placeholder="a number", description="guess", layout=factory.layout)
            self.field.on_msg(self._commit_on_enter)
            children.append(self.field)
        self.buttons = {label: factory.button(label, act, primary=True) for label, act in actions.items()}
        reveal = "Reveal without guessing"
        self.buttons[reveal] = factory.button(reveal, partial(on_answer, None))

        self.box = widgets.HBox([*children, *self.buttons.values()], layout=self.text.layout)
        self.box.add_class("epsviz-row").add_class("epsviz-question-box")
        self.refresh()

    def refresh(self, hint: str = "") -> None:
        """Show the open question with a hint, or the answered one with its outcome and without its inputs."""
        prediction = self._prediction
        status = hint if prediction.is_open else prediction.summary()
        self.text.value = f'{as_html(prediction.question.prompt)} <b role="status">{as_html(status)}</b>'
        self._factory.layout.display = None if prediction.is_open else "none"

    def _commit_mark(self) -> None:
        if self._prediction.guess is None:
            self.refresh("First click on the picture, or drag the star.")
        else:
            self._on_answer(self._prediction.guess)

    def _commit_number(self) -> None:
        # The guess is shown and not graded, so "1/4" or "about 60 %" can stand as typed.
        typed = self.field.value.strip().rstrip(".")
        if any(character.isnumeric() for character in typed):
            self._on_answer(typed)
        else:
            self.refresh("First type a number.")

    def _commit_on_enter(self, _field: object, message: Mapping[str, object], _buffers: object) -> None:
        # `on_submit` is deprecated, and an observer of the value would also fire when the field loses focus.
        if message.get("event") == "submit":
            self._commit_number()
