"""An explorer: a state, a picture of it, and a readout, which the user or a program can change."""

import base64
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, Self

import numpy as np
from matplotlib.figure import Figure

from ..plots.fitting import drawable
from ..plots.styled import LOCK
from .model.controls import Choice, Control, Handle, State, Toggle
from .model.export_hints import ExportHints
from .model.layout import DPI, WIDE
from .model.painter import Background, Painter, Scene, Viewport
from .model.prediction import GUESS, Prediction, Questions
from .model.readout import Readout
from .widgets import reruns
from .widgets.canvas_widget import Screen
from .widgets.question_widget import Ballot
from .widgets.view import View

Controls = Sequence[Control]
Presets = Mapping[str, Mapping[str, Any]]
"""For each button, the controls that differ from their first values."""

OPENING_TAG = "opening-explorer"
"""Run All Cells scrolls to a notebook's end. The explorer of a cell with this tag brings the reader back."""


class Explorer:
    """A live picture. Make it the last line of a cell to show it.

    `ev.explore` and the functions of `epsviz.explorers` make explorers; the constructor is internal.
    """

    _headed = False  # whether the scene writes above the panels

    def __init__(
        self,
        title: str,
        controls: Controls,
        background: Background,
        scene: Scene,
        presets: Presets,
        panels: Sequence[float] = (1, 1),
        questions: Questions | None = None,
        captions: Mapping[str, str] | None = None,
        export_hints: ExportHints | None = None,
    ) -> None:
        self._wishes = export_hints or ExportHints()
        self._captions = captions or {}  # for the buttons of presets whose names need the paper
        self._title, self._presets, self._questions = title, presets, questions or {}
        self._prediction: Prediction | None = None
        self._controls = {control.name: control for control in controls}
        self._handles = {control.name: control for control in controls if isinstance(control, Handle)}
        self._first = {control.name: control.check(control.value) for control in controls}
        self._values = dict(self._first)
        self._new_painter = partial(
            Painter, background, scene, list(self._handles.values()), panels, self._headed
        )
        self._look = Viewport()
        self._painter: Painter | None = None
        self._view: View | None = None
        self._readout: Readout | None = None  # None unless the figure shows the state in full quality

    @property
    def state(self) -> dict[str, Any]:
        """A copy of the controls' values, by name."""
        return dict(self._values)

    @property
    def presets(self) -> list[str]:
        """The names of the preset states."""
        return list(self._presets)

    @property
    def questions(self) -> list[str]:
        """The names of the questions that `ask` can put."""
        return list(self._questions)

    @property
    def readout(self) -> Readout:
        """The verdict on the present state, with its facts."""
        with LOCK:
            self._readout = self._readout or self._stage(self._values, self._look)[0]
            return self._readout

    @property
    def figure(self) -> Figure:
        """The matplotlib figure of the present state. The explorer goes on drawing into it."""
        with LOCK:
            painter = self._canvas()
            if self._readout is None or painter.look.stacked:
                self._readout, _ = self._stage(self._values, self._look._replace(stacked=False))
            painter.figure.state(self._settings())
            return painter.figure

    def set(self, **values: Any) -> None:
        """Change controls by name. If a value is refused or cannot be drawn, nothing changes."""
        self._jump(values, self._look)

    def preset(self, name: str) -> None:
        """Go to a preset state."""
        if name not in self._presets:
            raise ValueError(f"there is no preset {name!r}; give one of {self.presets}")
        self._jump({**self._first, **self._presets[name]}, Viewport(self._look.stacked))

    def reset(self) -> None:
        """Go back to the first state."""
        self._jump(self._first, Viewport(self._look.stacked))

    def ask(self, name: str) -> Self:
        """Put a question first, and return the explorer to be shown.

        Its controls appear once the reader has committed to a guess, or has chosen to see the answer.
        """
        if name not in self._questions:
            raise ValueError(f"there is no question {name!r}; give one of {self.questions}")
        self.close()
        self._prediction = Prediction(self._questions[name])
        self._values = self._first | dict(self._prediction.question.start)
        return self

    def save(self, path: str | PathLike[str]) -> None:
        """Write the present picture to a .pdf, .png or .svg file, or the whole explorer to a .html file.

        The page needs neither Python nor a network. It opens on the present state, or on an open question.
        Recording it takes about half a minute.
        """
        path = Path(path)
        kind = path.suffix.lower().removeprefix(".")
        if kind not in ("pdf", "png", "svg", "html"):
            raise ValueError(
                f"cannot save as {kind!r}; choose pdf, png or svg for a picture, or html for a page"
            )
        if not path.parent.is_dir():  # before the work, and not after it
            raise FileNotFoundError(f"cannot save {path.name}: there is no folder {path.parent}")
        path.write_bytes(self._as_page().encode() if kind == "html" else self._render(kind))

    def close(self) -> None:
        """Remove the live widget and free its memory. Showing the explorer again makes a new one."""
        with LOCK:
            if self._view:
                self._view.close()
            self._view = self._painter = self._readout = None
            self._look = Viewport()

    def __repr__(self) -> str:
        return f"<Explorer: {self._title}>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Offer the widget, and a picture of it for wherever no kernel runs."""
        picture = self._render("png", dpi=150)  # first: labels hold on to the pixels they were last drawn in
        view = {"version_major": 2, "version_minor": 0, "model_id": self._live().box.model_id}
        reruns.note_shown(self)
        tags = reruns.running_request().get("metadata", {}).get("tags", ())
        self._live().screen.summons = OPENING_TAG in tags
        data = {
            "application/vnd.jupyter.widget-view+json": view,
            "image/png": base64.b64encode(picture).decode(),
            "text/plain": repr(self),
        }
        return data, {"image/png": {"width": round(WIDE[0] * DPI), "alt": self._alt(self.readout)}}

    def _canvas(self) -> Painter:
        self._painter = self._painter or self._new_painter()
        return self._painter

    @property
    def _asking(self) -> bool:
        return self._prediction is not None and self._prediction.is_open

    def _with_question(self, values: dict[str, Any]) -> dict[str, Any]:
        """Add to the controls' values what a picture may know of the question."""
        return values | {"asking": self._asking, GUESS: self._prediction and self._prediction.place}

    def _movable(self) -> Mapping[str, Handle]:
        """Give the points that the reader may move: while a question is open, only its mark."""
        if self._prediction is None or not self._prediction.is_open:
            return self._handles
        mark = self._prediction.question.mark
        return {GUESS: mark} if mark else {}

    def _stage(self, values: dict[str, Any], look: Viewport, draft: bool = False) -> tuple[Readout, bool]:
        """Bring the figure to a state. Give the readout, and whether the scene has drawn only a draft."""
        # The marks of a prediction mean something only in the state that it was about.
        prediction = self._prediction
        relevant = prediction is not None and (prediction.is_open or values == self._answer_state(prediction))
        state = State(self._with_question(values), draft)
        readout = self._canvas().stage(state, look, prediction if relevant else None)
        return readout, state.read.get("draft", False)

    def _answer_state(self, prediction: Prediction) -> dict[str, Any]:
        return self._first | dict(prediction.question.start) | dict(prediction.question.then)

    def _commit(self, guess: Any) -> None:
        self._guarded(self._answer, guess)

    def _answer(self, guess: Any) -> None:
        """Take the reader's guess, or None for no guess, and go to the state that shows the truth."""
        prediction, view = self._prediction, self._view
        if prediction is None or not prediction.is_open or view is None or view.ballot is None:
            return  # a second click, made before the first was answered
        with LOCK:
            values = self._answer_state(prediction)
            self._readout = None
            prediction.truth = prediction.question.truth(self._stage(values, self._look)[0])
            prediction.guess = guess
            self.set(**values)
        view.ballot.refresh()
        view.show_controls(True)

    def _render(self, kind: str, dpi: float = 250) -> bytes:
        with LOCK:
            _ = self.figure
            return self._canvas().figure.render(kind, dpi)

    def _export_hints(self) -> ExportHints:
        """Say what a page of this explorer must hold, beyond the presets."""
        return self._wishes

    def _as_page(self) -> str:
        from . import export as _page  # which builds on this module

        return _page.as_page(
            self._title, _page.record(self), self._render("png", DPI), self._alt(self.readout)
        )

    def _settings(self) -> list[str]:
        """List the settings for a caption. While a question is open, words could give its answer away."""
        controls = [
            c for c in self._controls.values() if not (self._asking and isinstance(c, Choice | Toggle))
        ]
        return list(
            filter(None, (drawable(control.stated(self._values[control.name])) for control in controls))
        )

    def _alt(self, readout: Readout) -> str:
        return f"{self._title}. {readout.verdict}"

    def _implied(self, changes: Mapping[str, Any]) -> Mapping[str, Any]:
        """Add to some changes those that go with them."""
        return changes

    def _changed(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """Give the values that some changes lead to, or raise an error that says what is allowed."""
        changes = self._implied(changes)
        if unknown := [name for name in changes if name not in self._controls]:
            raise ValueError(f"there is no control {unknown[0]!r}; give one of {list(self._controls)}")
        return self._values | {name: self._controls[name].check(value) for name, value in changes.items()}

    def _apply(self, changes: Mapping[str, Any], look: Viewport, draft: bool) -> None:
        with LOCK:
            values, self._readout = self._changed(changes), None
            readout, draft = self._stage(values, look, draft)
            self._values, self._look = values, self._canvas().look
            self._readout = None if draft else readout
            if self._view:
                self._send(self._view, readout, draft)

    def _jump(self, changes: Mapping[str, Any], look: Viewport) -> None:
        self._apply(changes, look, draft=False)
        if self._view:
            self._view.follow(self._values)

    def _send(self, view: View, readout: Readout, draft: bool) -> None:
        """Show the staged frame."""
        painter = self._canvas()
        handles = painter.handles(self._movable().values(), State(self._with_question(self._values)))
        alt, stacked = self._alt(readout), painter.look.stacked
        view.screen.show(painter.layers(), draft=draft, alt=alt, handles=handles, stacked=stacked)
        view.readout.value = readout.html()

    def _live(self) -> View:
        if self._view is None:
            readout = self.readout
            actions: dict[str, Callable[[], None]] = {
                self._captions.get(name, name): partial(self.preset, name) for name in self._presets
            }
            actions |= {"Reset": self.reset} | {
                f"Save {kind.upper()}": partial(self._download, kind) for kind in ("png", "pdf")
            }
            view = View(
                list(self._controls.values()),
                {label: partial(self._guarded, action) for label, action in actions.items()},
                lambda name, value: self._guarded(self._slide, {name: value}),
                Screen(*(partial(self._guarded, hear) for hear in (self._drag, self._zoom, self._sharpen))),
                Ballot(self._prediction, self._commit) if self._prediction else None,
            )
            view.show_controls(not self._asking)
            view.follow(self._values)
            self._view = view
            self._send(view, readout, draft=False)
        return self._view

    def _guarded(self, action: Callable[..., None], *arguments: Any) -> None:
        try:
            action(*arguments)
        except (Exception, KeyboardInterrupt) as error:  # a user's own function may raise anything
            if self._view:
                self._view.follow(self._values)
                self._view.show_error(error)

    def _slide(self, changes: Mapping[str, Any]) -> None:
        self._apply(changes, self._look, draft=True)

    def _drag(self, moves: dict[str, list[float]]) -> None:
        with LOCK:
            painter, changes = self._canvas(), {}
            if not painter.axes:  # the last state could not be drawn
                _ = self.readout
            for name, handle in self._movable().items():
                if name in moves:
                    place = painter.zooms[handle.panel].places(moves[name])
                    changes[name] = handle.moved(place, State(self._values), painter.axes[handle.panel])
            if self._prediction and GUESS in changes:
                self._prediction.guess = tuple(np.ravel(changes.pop(GUESS)).tolist())
            self._slide(changes)
            if self._view and changes.keys() & self._view.inputs.keys():
                self._view.follow(self._values)

    def _zoom(self, look: Viewport) -> None:
        self._apply({}, look, draft=True)

    def _sharpen(self) -> None:
        self._apply({}, self._look, draft=False)

    def _download(self, kind: str) -> None:
        name = re.sub(r"\W+", "-", self._title.lower()).strip("-")
        self._live().screen.send({"filename": f"{name}.{kind}"}, [self._render(kind)])
