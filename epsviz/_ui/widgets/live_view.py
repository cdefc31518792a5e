"""The widgets of an explorer. They pass what the user does to the model, and show the model's frames."""

import re
from collections.abc import Callable
from functools import partial
from typing import ParamSpec

import ipywidgets as widgets
from traitlets import Bunch

from ..._utils.escaping import as_html
from ...plots.styled_figure import LOCK
from ..model.controls import SelectionSlider, Slider, Stepper
from ..model.explorer_model import ExplorerModel, Frame
from ..model.state import Changes
from ..model.zoom import Viewport
from .canvas_widget import CanvasWidget
from .control_widgets import Action, WidgetFactory, slider_options
from .question_widget import QuestionWidget

_P = ParamSpec("_P")
_PLAY_INTERVAL = 700  # milliseconds a step: long enough to read a short verdict


class LiveView:
    """From top to bottom: any question, the controls, the picture, the readout and a row of buttons.

    Attributes
    ----------
    box : ipywidgets.VBox
        The widget that holds all the others.
    inputs : dict
        The widget of each control that has one, by the control's name.
    buttons : dict
        The buttons under the readout, by label.
    """

    def __init__(self, model: ExplorerModel) -> None:
        frame = model.frame()  # first, so that a failure to draw leaves no widgets open
        self._model = model
        self._is_syncing = False
        self._links: list[widgets.Widget] = []
        self._factory = factory = WidgetFactory()

        inputs = {name: factory.input(control) for name, control in model.spec.controls.items()}
        self.inputs = {name: widget for name, widget in inputs.items() if widget is not None}
        for name, widget in self.inputs.items():
            widget.observe(partial(self._guarded(self._on_input), name), "value")
        actions = self._button_actions()
        self.buttons = {label: factory.button(label, self._guarded(act)) for label, act in actions.items()}
        self.canvas = CanvasWidget(
            on_drag=self._guarded(self._on_drag),
            on_zoom=self._guarded(lambda viewport: self._update({}, viewport, draft=True)),
            on_idle=self._guarded(lambda: self._update({})),
            layout=factory.layout,
        )
        self.readout = widgets.HTML(layout=factory.layout).add_class("epsviz-readout")
        on_answer = self._guarded(self._on_answer)
        self.question = QuestionWidget(model.prediction, on_answer) if model.prediction else None

        # An open question hides both rows, since even the names of the presets could answer it.
        self._row_layout = widgets.Layout(display="none" if model.open_prediction else None)
        top, bottom = (
            widgets.HBox(row, layout=self._row_layout).add_class("epsviz-row")
            for row in (self._control_row(), list(self.buttons.values()))
        )
        children = [top, self.canvas, self.readout, bottom]
        if self.question:
            children.insert(0, self.question.box)
        self.box = widgets.VBox(children, layout=factory.layout).add_class("epsviz")

        self._sync_inputs()
        with self.canvas.hold_sync():
            self.canvas.comm_ids = [widget.model_id for widget in _descendants(self.box)]
            self._show(frame)

    def refresh(self) -> None:
        """Show the model's present state, in the picture and in the controls."""
        self._show(self._model.frame())
        self._sync_inputs()

    def close(self) -> None:
        """Release every widget. ipywidgets keeps them all alive until they are closed."""
        for widget in *self._links, *_descendants(self.box):
            for part in getattr(widget, "layout", None), getattr(widget, "style", None), widget:
                if part:
                    part.close()

    def _control_row(self) -> list[widgets.Widget]:
        """Return the inputs, each after its Play button or its Back and Next buttons, if it has such."""
        row = []
        for name, widget in self.inputs.items():
            control = self._model.spec.controls[name]
            if isinstance(control, Slider) and control.play:
                play = widgets.Play(
                    widget.value, widget.min, widget.max, interval=_PLAY_INTERVAL, show_repeat=False
                )
                self._links.append(widgets.jslink((play, "value"), (widget, "value")))
                row.append(play)
            if isinstance(control, Stepper):
                row.append(self._factory.button("◀ Back", partial(_increment, widget, -1)))
                row.append(self._factory.button("Next ▶", partial(_increment, widget, 1), primary=True))
            row.append(widget)
        return row

    def _button_actions(self) -> dict[str, Action]:
        labels = self._model.spec.preset_labels
        return {
            **{label: partial(self._on_preset, name) for name, label in labels.items()},
            "Reset": partial(self._on_preset, None),
            "Save PNG": partial(self._on_download, "png"),
            "Save PDF": partial(self._on_download, "pdf"),
        }

    def _guarded(self, callback: Callable[_P, None]) -> Callable[_P, None]:
        """Wrap a callback so that it holds the drawing lock, and its errors show in place of the readout.

        ipywidgets would send the traceback to a log that nobody opens.
        """

        def guarded(*args: _P.args, **kwargs: _P.kwargs) -> None:
            try:
                with LOCK:
                    callback(*args, **kwargs)
            except KeyboardInterrupt:
                self._show_error("Interrupted.")
            except Exception as error:  # a user's own function may raise anything
                self._show_error(f"{type(error).__name__}: {error}")

        return guarded

    def _update(self, changes: Changes, viewport: Viewport | None = None, draft: bool = False) -> None:
        """Update the model and show its frame. The inputs are left alone, as one may be under the mouse."""
        self._model.update(changes, viewport, draft)
        self._show(self._model.frame())

    def _on_input(self, name: str, change: Bunch) -> None:
        if not self._is_syncing:
            self._update({name: change.new}, draft=True)

    def _on_drag(self, targets: dict[str, list[float]]) -> None:
        self._model.drag(targets)
        self._show(self._model.frame())
        if targets.keys() & self.inputs.keys():  # a table's row also has a box for its index
            self._sync_inputs()

    def _on_preset(self, name: str | None) -> None:
        spec = self._model.spec
        self._model.go_to(spec.defaults if name is None else spec.preset_values(name))
        self.refresh()

    def _on_answer(self, guess: object) -> None:
        if self.question and self._model.open_prediction:  # a second click may follow the first
            self._model.answer(guess)
            self.refresh()
            self.question.refresh()
            self._row_layout.display = None

    def _on_download(self, file_format: str) -> None:
        stem = re.sub(r"\W+", "-", self._model.spec.title.lower()).strip("-")
        self.canvas.send({"filename": f"{stem}.{file_format}"}, [self._model.render(file_format)])

    def _show(self, frame: Frame) -> None:
        self.canvas.show_frame(frame)
        self.readout.value = frame.readout.html()

    def _show_error(self, message: str) -> None:
        self._sync_inputs()
        alert = f'<p role="alert">{as_html(message)}</p>'
        self.readout.value = f"{alert}The picture shows the last state that worked."
        self.canvas.acknowledge()

    def _sync_inputs(self) -> None:
        """Set the inputs to the model's values, without taking that for the user's doing."""
        self._is_syncing = True
        try:
            for name, widget in self.inputs.items():
                control, value = self._model.spec.controls[name], self._model.values[name]
                if isinstance(control, SelectionSlider) and all(value != x for _, x in widget.options):
                    widget.options = slider_options(control, value)
                widget.value = value
        finally:
            self._is_syncing = False


def _descendants(widget: widgets.Widget) -> list[widgets.Widget]:
    """Return a widget and all that it contains."""
    return [widget, *(inner for child in getattr(widget, "children", ()) for inner in _descendants(child))]


def _increment(slider: widgets.IntSlider, step: int) -> None:
    slider.value += step  # the slider clips this to its range
