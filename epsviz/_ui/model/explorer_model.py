"""The state of an explorer and its picture. The live widget and the static page both build on this."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...plots.styled_figure import LOCK
from ...plots.text_layout import replace_missing_glyphs
from ..canvas import Layer, Recorder
from .captioned_figure import CaptionedFigure
from .controls import Choice, Toggle
from .handles import DragHandle
from .layout import DPI
from .painter import Painter
from .prediction import GUESS, Prediction
from .readout import Readout
from .spec import ExplorerSpec
from .state import Changes, State, Values
from .zoom import Viewport

_SHARED_RECORDER = Recorder(DPI)  # explorers draw one at a time, under the lock


class Frame(NamedTuple):
    """All that a browser needs to show one state."""

    background: Layer
    """The same object from frame to frame, for as long as the background does not change."""
    scene: Layer
    handles: list[dict[str, object]]
    readout: Readout
    alt_text: str
    is_draft: bool
    stacked: bool


class ExplorerModel:
    """The controls' values, the zoom and any question that was asked, with a figure that follows them.

    Nothing is drawn until it is needed. Methods that draw hold `LOCK`. A caller that needs the `frame` of
    its own `update` holds the lock across both, since widget messages may arrive on a second thread.

    Attributes
    ----------
    values : dict
        The value of each control. Change it through `update`.
    viewport : Viewport
        The layout and the zoom.
    prediction : Prediction or None
        The question that was asked, whether open or answered.
    """

    def __init__(self, spec: ExplorerSpec, recorder: Recorder = _SHARED_RECORDER) -> None:
        self.spec, self._recorder = spec, recorder
        self.values = dict(spec.defaults)
        self.viewport = Viewport()
        self.prediction: Prediction | None = None
        self._painter: Painter | None = None
        self._readout: Readout | None = None  # None unless the figure shows `values`
        self._is_draft = False  # whether it shows them in draft quality

    @property
    def painter(self) -> Painter:
        """The owner of the figure, which is made on first use."""
        self._painter = self._painter or Painter(self.spec, self._recorder)
        return self._painter

    @property
    def open_prediction(self) -> Prediction | None:
        """The question that waits for a guess, if there is one."""
        return self.prediction if self.prediction and self.prediction.is_open else None

    def update(self, changes: Changes, viewport: Viewport | None = None, draft: bool = False) -> None:
        """Validate some changes and draw the new state. If either fails, the state stays as it was.

        With `draft`, the scene may draw a cheaper picture.
        """
        with LOCK:
            values = self.values | self.spec.validate(changes)
            self._readout = self._paint(values, viewport or self.viewport, draft)
            self.values, self.viewport = values, self.painter.viewport

    def go_to(self, values: Changes) -> None:
        """Take the values of a preset, or the defaults, and zoom out."""
        self.update(values, Viewport(self.viewport.stacked))

    def drag(self, targets: Mapping[str, Sequence[float]]) -> None:
        """Move handles, by name, to positions given in fractions of their panels, and draw a draft."""
        with LOCK:
            painter = self.painter
            if not painter.axes:  # the last background could not be drawn
                self.readout()
            changes = {}
            for handle in self._draggable_handles():
                if handle.name in targets:
                    target = painter.zooms[handle.panel].to_data(targets[handle.name])
                    ax = painter.axes[handle.panel]
                    changes[handle.name] = handle.value_at(target, State(self.values), ax)
            if self.prediction and GUESS in changes:
                self.prediction.guess = tuple(np.ravel(changes.pop(GUESS)).tolist())
            self.update(changes, draft=True)

    def ask(self, name: str) -> None:
        """Open a question, and go to the state in which it is asked."""
        if name not in self.spec.questions:
            raise ValueError(f"there is no question {name!r}; give one of {list(self.spec.questions)}")
        self.release_figure()
        self.prediction = Prediction(self.spec.questions[name])
        self.values = {**self.spec.defaults, **self.prediction.question.start}

    def answer(self, guess: object) -> None:
        """Take a guess, or None for no guess, and reveal the answer. Without an open question, do nothing."""
        with LOCK:
            if prediction := self.open_prediction:
                values = self.spec.answer_values(prediction.question)
                prediction.truth = prediction.question.truth(self._paint(values, self.viewport))
                prediction.guess = guess
                self.update(values)

    def readout(self) -> Readout:
        """Return the readout of the present state, at full quality."""
        with LOCK:
            if self._readout is None or self._is_draft:
                self._readout = self._paint(self.values, self.viewport)
            return self._readout

    def alt_text(self, readout: Readout) -> str:
        """Return the text that stands in for a picture with this readout."""
        return f"{self.spec.title}. {readout.verdict}"

    def frame(self) -> Frame:
        """Return the present state as drawing commands, in the quality in which it was last drawn."""
        with LOCK:
            readout = self._readout or self.readout()
            background, scene = self.painter.layers()
            state = self._state(self.values)
            handles = [self.painter.describe_handle(handle, state) for handle in self._draggable_handles()]
            stacked = self.painter.viewport.stacked
            return Frame(background, scene, handles, readout, self.alt_text(readout), self._is_draft, stacked)

    def figure(self) -> CaptionedFigure:
        """Return the figure as it is saved: at full quality, in the wide layout, and with a caption."""
        with LOCK:
            if self._readout is None or self._is_draft or self.painter.viewport.stacked:
                self._readout = self._paint(self.values, self.viewport._replace(stacked=False))
            # While a question is open, the words of a list or a checkbox could give its answer away.
            hidden = (Choice, Toggle) if self.open_prediction else ()
            controls = [control for control in self.spec.controls.values() if not isinstance(control, hidden)]
            settings = [control.describe(self.values[control.name]) for control in controls]
            self.painter.figure.write_caption([replace_missing_glyphs(text) for text in settings if text])
            return self.painter.figure

    def render(self, file_format: str, dpi: float = 250) -> bytes:
        """Return the present picture as the bytes of a "pdf", "png" or "svg" file."""
        with LOCK:
            return self.figure().render(file_format, dpi)

    def release_figure(self) -> None:
        """Free the figure's memory, and zoom out. The controls keep their values."""
        with LOCK:
            self._painter = self._readout = None
            self.viewport = Viewport()

    def _state(self, values: Values, draft: bool = False) -> State:
        guess = self.prediction.mark_value if self.prediction else None
        return State(values | {"asking": self.open_prediction is not None, GUESS: guess}, draft)

    def _draggable_handles(self) -> list[DragHandle]:
        """Return the handles that the user may move: while a question is open, only its mark."""
        if prediction := self.open_prediction:
            return [prediction.question.mark] if prediction.question.mark else []
        return self.spec.handles

    def _paint(self, values: Values, viewport: Viewport, draft: bool = False) -> Readout:
        """Draw any values, and return their readout. The caller stores it if they are the present ones."""
        self._readout = None
        prediction = self.prediction
        if prediction and not prediction.is_open and values != self.spec.answer_values(prediction.question):
            prediction = None  # its marks mean something only in the state that the question was about
        state = self._state(values, draft)
        readout = self.painter.paint(state, viewport, prediction)
        self._is_draft = state.accessed.get("draft", False)  # a scene that never looks has only one quality
        return readout
