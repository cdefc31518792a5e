"""The widgets of an explorer. They report what the user does and show what they are given."""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets

from ..._utils.escaping import as_html
from ..model.controls import Control, SelectionSlider, Stepper
from .canvas_widget import Screen
from .question_widget import Ballot


class View:
    """Any question and the controls above, then the picture, the readout and a row of buttons."""

    def __init__(
        self,
        controls: Sequence[Control],
        buttons: dict[str, Callable[[], None]],
        changed: Callable[[str, Any], None],
        screen: Screen,
        ballot: Ballot | None,
    ) -> None:
        self._controls, self._changed, self._quiet = {c.name: c for c in controls}, changed, False
        self.inputs = {c.name: widget for c in controls if (widget := c.widget()) is not None}
        self.buttons = {label: widgets.Button(description=label, tooltip=label) for label in buttons}
        self.screen, self.readout = screen, widgets.HTML().add_class("epsviz-readout")
        self._links, top = [], []
        for name, widget in self.inputs.items():
            if getattr(self._controls[name], "play", False):
                top.append(
                    widgets.Play(widget.value, widget.min, widget.max, interval=700, show_repeat=False)
                )
                self._links.append(widgets.jslink((top[-1], "value"), (widget, "value")))
            if isinstance(self._controls[name], Stepper):
                top += [_stride_button("◀ Back", widget, -1), _stride_button("Next ▶", widget, 1)]
            widget.description, widget.description_allow_html = as_html(widget.description), True
            top.append(widget)
            widget.observe(lambda change, name=name: self._report(name, change.new), "value")
        for label, action in buttons.items():
            self.buttons[label].on_click(lambda _, action=action: action())
        self._rows = [widgets.HBox(row).add_class("epsviz-row") for row in (top, list(self.buttons.values()))]
        self.ballot = ballot
        parts = [self._rows[0], self.screen, self.readout, self._rows[1]]
        self.box = widgets.VBox([ballot.box, *parts] if ballot else parts).add_class("epsviz")
        screen.parts = [widget.model_id for widget in _family(self.box)]

    def show_controls(self, shown: bool) -> None:
        """Show or hide the controls and the buttons, whose very names could answer an open question."""
        for row in self._rows:
            row.layout.display = None if shown else "none"

    def follow(self, values: dict[str, Any]) -> None:
        """Move the controls to these values, without reporting that as the user's doing."""
        self._quiet = True
        try:
            for name, widget in self.inputs.items():
                control = self._controls[name]
                if isinstance(control, SelectionSlider) and values[name] not in [
                    rung for _, rung in widget.options
                ]:
                    widget.options = control.options(values[name])
                widget.value = values[name]
        finally:
            self._quiet = False

    def show_error(self, error: BaseException) -> None:
        """Put an error where the user looks. A callback's traceback would go to a log nobody opens."""
        interrupted = isinstance(error, KeyboardInterrupt)
        text = "Interrupted." if interrupted else as_html(f"{type(error).__name__}: {error}")
        self.readout.value = f'<p role="alert">{text}</p>The picture shows the last state that worked.'
        self.screen.decline()

    def close(self) -> None:
        """Release every widget. ipywidgets keeps them all alive until they are closed."""
        for widget in *self._links, *_family(self.box):
            for part in getattr(widget, "layout", None), getattr(widget, "style", None), widget:
                if part:
                    part.close()

    def _report(self, name: str, value: Any) -> None:
        if not self._quiet:
            self._changed(name, value)


def _family(widget: widgets.Widget) -> list[widgets.Widget]:
    return [widget, *(member for child in getattr(widget, "children", ()) for member in _family(child))]


def _stride_button(label: str, slider: widgets.IntSlider, stride: int) -> widgets.Button:
    button = widgets.Button(description=label, tooltip=label, button_style="primary" if stride > 0 else "")
    button.on_click(lambda _: setattr(slider, "value", slider.value + stride))  # it stops at its ends
    return button
