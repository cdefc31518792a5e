"""Record an explorer for a static page. A recording is JSON, compressed by zlib and written in base 64.

    controls  [{"name", "label", "kind", "shown": [text, …], "stated": [text, …], "implies"}, …]: for each
              value, the text beside the control and that in a caption; for each option, what it changes
    state     for each control, the index of its value
    grids     [{"control_group": an index, "note", "values": for each control, indices of values}, …]
    control_groups  a label for each. The first grids are the groups' main ones, in this order.
    buttons   [[label, state], …], and "opening": the state to begin with
    frames    {"0,3,1": frame, …}, by state. A question adds the frames named in `_question_frames`.
    frame     {"readout": HTML, "alt", and for "wide" and "stacked": [background, [artist, …], handles]}
    parts     the backgrounds and artists, to which frames refer by index; "shapes" is common to them all
    question  null, or {"prompt", "options", "marked", "truth"}; the opening state reveals its answer

`canvas/recorder.py` describes the drawing commands of backgrounds, artists and shapes.
"""

import base64
import zlib
from collections.abc import Iterable, Sequence

import numpy as np

from ..._utils.progress import track
from ...plots.styled_figure import LOCK
from ..canvas import to_json
from ..model.controls import Choice, Control
from ..model.explorer_model import ExplorerModel
from ..model.handles import DraggablePoint, DragHandle
from ..model.prediction import Prediction, Question
from ..model.spec import ControlGroup, ExportHints
from ..model.state import ControlValue, State, Values
from .control_values import Level, refinement_levels
from .descriptions import describe_control, describe_grid, group_labels
from .frame_store import FrameStore, StoredFrame, state_key
from .planner import Budget, Grid, Planner, grid_states

_DEFAULT_EFFORT = 12_000  # artists in each layout; at a millisecond each, that is half a minute
_FRAME_OVERHEAD = 3  # artists' worth of work that a frame takes whatever it shows
_TARGET_BYTES = 750_000  # of compressed frames, which base 64 makes 1 MB
_MAX_LENGTH = 2_700_000  # characters of a recording, which leaves room in 3 MB for the script and the picture


def record(
    model: ExplorerModel,
    effort: float = _DEFAULT_EFFORT,
    progress: bool = True,
    export_hints: ExportHints | None = None,
) -> str:
    """Return the recording of an explorer, which opens on its present state or on its open question.

    Parameters
    ----------
    model : ExplorerModel
        The explorer's model. It is not changed.
    effort : float
        About how many artists may be drawn in each layout. A count, unlike a time, gives the same
        recording on every machine.
    progress : bool
        Whether to show a progress bar.
    export_hints : ExportHints, optional
        Hints to follow in place of the explorer's own.
    """
    exporter = Exporter(model, export_hints or model.spec.export_hints)
    budget = Budget(effort / (exporter.artists_per_frame + _FRAME_OVERHEAD), _TARGET_BYTES)
    while len(recording := exporter.record(budget, progress)) > _MAX_LENGTH:  # the estimate was too low
        if budget.frames < 1:
            raise ValueError("this explorer's pictures are too detailed for a page of 3 MB; save a .png")
        budget = budget.scaled(_TARGET_BYTES / len(recording))
    return recording


class Exporter:
    """Measures what an explorer's frames cost, and then records it for any budget. Frames are reused."""

    def __init__(self, model: ExplorerModel, hints: ExportHints) -> None:
        self._spec = spec = model.spec
        self._controls, self._hints = spec.controls, hints
        self._store = FrameStore(spec)
        self._question = question = model.open_prediction.question if model.open_prediction else None
        self._base = spec.defaults if question else model.values  # where the main grids pass through
        self._opening = spec.validate(spec.answer_values(question) if question else self._base)
        self._buttons = {label: spec.preset_values(name) for name, label in spec.preset_labels.items()}
        self._buttons["Reset"] = spec.defaults
        self._required_states = [self._opening, self._base, *self._buttons.values()]

        base_frame = self._store.frame(self._base)
        self.artists_per_frame = len(base_frame.pictures["wide"].artists)
        painter = self._store.models["wide"].painter
        self._background_inputs = set(painter.background_inputs or ())
        levels = {
            name: refinement_levels(control, self._required_values(control), painter, State(self._base))
            for name, control in self._controls.items()
        }
        bytes_per_value = {
            name: self._store.frame(self._vary(name, levels[name])).bytes_added_to(base_frame)
            for name in levels
        }
        self._planner = Planner(self._controls, levels, bytes_per_value)

    def record(self, budget: Budget, progress: bool) -> str:
        """Plan the grids, draw their states, and return the recording."""
        groups = self._hints.groups or self._planner.choose_groups(budget)
        grids = self._planner.choose_grids(groups, self._base, self._required_states, budget)
        order = sorted(self._controls, key=self._loop_depth)
        states = {state_key(state): state for _, grid in grids for state in grid_states(grid, order)}
        for state in track(states.values(), "Recording", "states", show=progress):
            self._store.frame(state)
        return self._serialize(groups, grids, states.values())

    def _option_changes(self, control: Control) -> list[Values]:
        """Return, for each option of a `Choice`, the changes that choosing it makes."""
        options = control.options if isinstance(control, Choice) else ()
        return [self._spec.validate({control.name: option}) for option in options]

    def _required_values(self, control: Control) -> set[ControlValue]:
        """Return the values of a control that presets, options, the question and the hints call for."""
        implied = [changes for other in self._controls.values() for changes in self._option_changes(other)]
        settings = [*self._required_states, *implied, *(group.at for group in self._hints.groups)]
        values = [setting[control.name] for setting in settings if control.name in setting]
        values += self._hints.required_values.get(control.name, ())
        if isinstance(control, DragHandle) and control.export_values:
            values += control.export_values()
        if isinstance(control, DraggablePoint) and control.snap_points:
            low, high = np.ravel(control.box)
            with LOCK:
                for state in self._required_states:
                    values += [x for x in control.snap_points(State(state)) if low <= x <= high]
        return set(map(control.validate, values))

    def _vary(self, name: str, levels: list[Level]) -> Values:
        """Return the base state with one control changed, to a value that its coarsest grids have anyway."""
        others = (value for level in levels for value in level if value != self._base[name])
        return self._base | {name: next(others, self._base[name])}

    def _loop_depth(self, name: str) -> int:
        """Rank a control by how cheap a change of it is, so that the costly ones change least often.

        The painter keeps its last background, and scenes cache their last result for the sliders' values.
        """
        control = self._controls[name]
        if name in self._background_inputs:
            return 0
        if not control.live:
            return 1
        return 3 if isinstance(control, DragHandle) else 2

    def _question_frames(self, question: Question) -> tuple[dict[str, StoredFrame], dict[str, object]]:
        """Return the frames of a question, open and answered, with and without a mark, and its description.

        The mark is drawn at its starting position, and the browser shifts it to the reader's.
        """
        model = self._store.models["wide"]
        model.prediction = None
        model.update(self._opening)
        truth = question.truth(model.readout())
        start = self._spec.defaults | self._spec.validate(question.start)
        guess = question.mark.value if question.mark else None
        frames = {
            "open": self._store.draw(start, Prediction(question)),
            "marked": self._store.draw(start, Prediction(question, guess)),
            "revealed": self._store.draw(self._opening, Prediction(question, None, truth)),
            "judged": self._store.draw(self._opening, Prediction(question, guess, truth)),
        }
        return frames, {
            "prompt": question.prompt,
            "options": list(question.options),
            "marked": question.mark is not None,
            "truth": Prediction(question, None, truth).summary(),
        }

    def _serialize(
        self, groups: Sequence[ControlGroup], grids: Sequence[tuple[int, Grid]], states: Iterable[Values]
    ) -> str:
        controls = self._controls
        all_values = {name: _values_on_grids(control, grids) for name, control in controls.items()}

        def indices(state: Values) -> list[int]:
            return [values.index(state[name]) for name, values in all_values.items()]

        frames = {",".join(map(str, indices(state))): self._store.frame(state) for state in states}
        question_frames, question = self._question_frames(self._question) if self._question else ({}, None)
        frames |= question_frames
        parts = dict.fromkeys(part for frame in frames.values() for part in frame.parts)
        part_indices = {part: index for index, part in enumerate(parts)}
        recording = {
            "controls": [describe_control(c, all_values, self._option_changes(c)) for c in controls.values()],
            "grids": [
                describe_grid(grid, controls, all_values) | {"control_group": group} for group, grid in grids
            ],
            "control_groups": group_labels(groups, controls),
            "buttons": [[label, indices(state)] for label, state in self._buttons.items()],
            "opening": indices(self._opening),
            "question": question,
            "frames": {key: frame.as_json(part_indices) for key, frame in frames.items()},
            "shapes": self._store.recorder.shapes,
        }
        # The parts are JSON already, and most of the whole, so they are spliced in as text.
        text = to_json(recording).removesuffix("}") + f',"parts":[{",".join(parts)}]}}'
        return base64.b64encode(zlib.compress(text.encode())).decode()


def _values_on_grids(control: Control, grids: Sequence[tuple[int, Grid]]) -> Level:
    if isinstance(control, Choice):
        return list(control.options)
    return sorted({value for _, grid in grids for value in grid[control.name]})
