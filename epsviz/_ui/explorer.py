"""The public face of an explorer, which joins its model to the live widget and to the static page."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Self

from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from ..plots.styled_figure import LOCK
from . import export
from .model.controls import Choice, Controls, Stepper
from .model.explorer_model import ExplorerModel
from .model.layout import DPI, WIDE_SIZE
from .model.prediction import Questions
from .model.proof import Argument, proof_scene
from .model.readout import Readout
from .model.spec import (
    Background,
    ExplorerSpec,
    ExportHints,
    Presets,
    Scene,
    control_groups,
    controls_by_name,
)
from .model.state import Values
from .widgets import cells
from .widgets.live_view import LiveView

_OPENING_TAG = "opening-explorer"  # Run All ends at the last cell; an explorer so tagged scrolls back
_NOTEBOOK_DPI = 150  # the picture in a saved notebook is then sharp, and still small


class Explorer:
    """A live picture. Make it the last line of a cell to show it.

    `ev.explore` and the functions of `epsviz.explorers` make explorers. The constructor is for those who
    write lessons, and may change between releases.

    Parameters
    ----------
    title : str
        Names the explorer in its alternative text, its saved page and its downloads.
    controls : sequence of Control
        The inputs, in the order in which they are shown: `Slider`, `SelectionSlider`, `Choice` and `Toggle`
        above the picture, and `DraggablePoint` and `RowPicker` in it.
    background : callable
        ``background(axes, state)`` sets each panel's limits and labels, draws what rarely changes, and
        returns the legend: one or more ``(role, symbol, text)``, as `plots.marks.legend` takes them. It runs
        again, on new axes, only when a control that it has read from the `State` changes.
    scene : callable
        ``scene(axes, state)`` draws the rest and returns a `Readout`. It runs for every frame, after its
        earlier artists have been removed. It must not change the limits, and must draw the same picture for
        the same state.
    presets : mapping
        For the name of each preset button, the controls that differ from their defaults.
    panels : sequence of float, default (1, 1)
        The relative width of each panel. `axes` has one Axes for each.
    questions : mapping of str to Question, optional
        What `ask` can put, by name.
    captions : mapping of str to str, optional
        The text of a preset's button, where it differs from the preset's name.
    export_hints : ExportHints, optional
        What a saved page must let its reader do, beyond the presets. Where they leave the choice open, a
        control named "seed" stays fixed, and those whose names start with "eps" count as tolerances.

    Examples
    --------
    >>> from epsviz import explorers
    >>> explorer = explorers.dominance()
    >>> explorer.set(v=(1, 1))
    >>> explorer.state
    {'u': (4.0, 2.0), 'v': (1.0, 1.0)}
    """

    _has_heading = False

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
        spec = ExplorerSpec(
            title=title,
            controls=controls_by_name(controls),
            background=background,
            scene=scene,
            presets=presets,
            panels=panels,
            questions=questions or {},
            preset_labels={name: (captions or {}).get(name, name) for name in presets},
            export_hints=export_hints or ExportHints(),
            has_heading=self._has_heading,
        )
        self._model = ExplorerModel(spec)
        self._view: LiveView | None = None

    @property
    def state(self) -> Values:
        """A copy of the controls' values, as a dict by name."""
        return dict(self._model.values)

    @property
    def presets(self) -> list[str]:
        """The names that `preset` takes."""
        return list(self._model.spec.presets)

    @property
    def questions(self) -> list[str]:
        """The names that `ask` takes."""
        return list(self._model.spec.questions)

    @property
    def readout(self) -> Readout:
        """The verdict on the present state, with its facts."""
        return self._model.readout()

    @property
    def figure(self) -> Figure:
        """The matplotlib figure of the present state. The explorer goes on drawing into it."""
        return self._model.figure()

    def set(self, **values: object) -> None:
        """Change controls by name. If a value is refused or cannot be drawn, nothing changes.

        Parameters
        ----------
        **values
            New values for any of the keys of `state`.

        Raises
        ------
        ValueError, TypeError
            If there is no such control, or it does not take the value. The message says what is allowed.
        """
        with self._refreshing_view():
            self._model.update(values)

    def preset(self, name: str) -> None:
        """Go to a preset state, as its button does.

        Parameters
        ----------
        name : str
            One of `presets`.

        Raises
        ------
        ValueError
            If there is no such preset.
        """
        with self._refreshing_view():
            self._model.go_to(self._model.spec.preset_values(name))

    def reset(self) -> None:
        """Go back to the first state, and zoom out."""
        with self._refreshing_view():
            self._model.go_to(self._model.spec.defaults)

    def ask(self, name: str) -> Self:
        """Put a question first. The controls appear once the reader has guessed, or has asked for the answer.

        Parameters
        ----------
        name : str
            One of `questions`.

        Returns
        -------
        Explorer
            This explorer, so that the call can be the last line of a cell.

        Raises
        ------
        ValueError
            If there is no such question.
        """
        self._model.ask(name)
        self.close()
        return self

    def save(self, path: str | PathLike[str]) -> None:
        """Write the present picture to a .pdf, .png or .svg file, or the whole explorer to a .html file.

        The page needs neither Python nor a network. It opens on the present state, or on an open question.
        Recording it takes about half a minute.

        Parameters
        ----------
        path : str or path-like
            The file, whose suffix chooses the format. An existing file is replaced.

        Raises
        ------
        ValueError
            If the suffix is none of these four, or the pictures are too detailed for a page of 3 MB.
        FileNotFoundError
            If the folder does not exist.
        """
        path = Path(path)
        suffix = path.suffix.lower().removeprefix(".")
        if suffix not in ("pdf", "png", "svg", "html"):
            raise ValueError(
                f"cannot save as {suffix!r}; choose pdf, png or svg for a picture, or html for a page"
            )
        if not path.parent.is_dir():  # before the work, and not after it
            raise FileNotFoundError(f"cannot save {path.name}: there is no folder {path.parent}")
        if suffix == "html":
            path.write_bytes(export.as_page(self._model, export.record(self._model)).encode())
        else:
            path.write_bytes(self._model.render(suffix))

    def close(self) -> None:
        """Remove the live widget and free its memory. Showing the explorer again makes a new one."""
        with LOCK:
            if self._view:
                self._view.close()
            self._view = None
            self._model.release_figure()

    def __repr__(self) -> str:
        return f"<Explorer: {self._model.spec.title}>"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, object], dict[str, object]]:
        """Return the widget for Jupyter to show, and a picture of it for wherever no kernel runs."""
        # The PNG comes first. A Text keeps its last renderer alive, and Agg's holds megabytes of pixels.
        png = self._model.render("png", _NOTEBOOK_DPI)
        view = self._live_view()
        cells.close_earlier_outputs(self)
        view.canvas.scroll_into_view = _OPENING_TAG in cells.running_cell_tags()
        reference = {"version_major": 2, "version_minor": 0, "model_id": view.box.model_id}
        data: dict[str, object] = {
            "application/vnd.jupyter.widget-view+json": reference,
            "image/png": base64.b64encode(png).decode(),
            "text/plain": repr(self),
        }
        alt_text = self._model.alt_text(self.readout)
        return data, {"image/png": {"width": round(WIDE_SIZE[0] * DPI), "alt": alt_text}}

    def _live_view(self) -> LiveView:
        """Return the widgets, which are made on first use."""
        self._view = self._view or LiveView(self._model)
        return self._view

    @contextmanager
    def _refreshing_view(self) -> Iterator[None]:
        """Let a block change the model, and then bring the widgets up to date, if there are any."""
        with LOCK:
            yield
            if self._view:
                self._view.refresh()


class Proof(Explorer):
    """An explorer that shows a proof one claim at a time, tested on a chosen problem at a chosen point.

    It adds two controls, "step" and "case". The arguments that are not listed are those of `Explorer`.

    Parameters
    ----------
    length : int
        The number of steps.
    cases : mapping
        For the name of each problem, the value of "x" at which it is best seen. Choosing a problem, in a
        preset too, moves x there unless x is given as well. The first problem is the default.
    controls : sequence of Control
        The further controls, among which must be a point named "x".
    argument : callable
        Takes the place of the scene. ``argument(axes, state)`` is a generator that draws each step and then
        yields it, and yields at least one. See `model/proof.py`.
    """

    _has_heading = True

    def __init__(
        self,
        title: str,
        length: int,
        cases: Mapping[str, ArrayLike],
        controls: Controls,
        background: Background,
        argument: Argument,
        presets: Presets,
        panels: Sequence[float] = (1, 1),
        export_hints: ExportHints | None = None,
    ) -> None:
        step = Stepper("step", "step", 1, 1, length)
        case = Choice("case", "problem", list(cases), implies={name: {"x": x} for name, x in cases.items()})
        hints = export_hints or ExportHints()
        hints = hints._replace(groups=hints.groups or control_groups("step case x"))
        scene = partial(proof_scene, argument)
        controls = [step, case, *controls]
        super().__init__(title, controls, background, scene, presets, panels, export_hints=hints)
