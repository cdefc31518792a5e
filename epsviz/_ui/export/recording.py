"""Record an explorer. A recording is JSON, compressed by zlib and written in base 64.

    controls  [{"name", "label", "kind", "shown": [text, …], "stated": [text, …], "implies"}, …]
    state     for each control, the number of its value
    grids     [{"move", "note", "values": for each control, the numbers of its values}, …]
    moves     a label for each move. The first grids are theirs, and each later one names its move by number.
    buttons   [[caption, state], …], and "opening": the state to begin with
    frames    {"0,3,1": frame, …}, by state. A question adds the frames named in `_question_frames`.
    frame     {"readout": HTML, "alt", and for "wide" and "stacked": [background, [group, …], handles]}
    parts     the backgrounds and groups, to which frames refer by number; "shapes" is common to them all
    question  null, or {"prompt", "options", "marked", "truth"}; its answer is the opening state

`_replay/recorder.py` describes backgrounds, groups and shapes.
"""

import base64
import json
import zlib
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tqdm import tqdm

from ...plots.styled import LOCK
from ..model.controls import Choice, Control, Handle, Point, State
from ..model.export_hints import ControlGroup, ExportHints
from ..model.prediction import Prediction
from . import legends
from .frame_store import LAYOUTS, Frame, Reel, added_size, parts_of
from .levels import levels
from .plan import Allowance, Grid, Planner, Values, states

if TYPE_CHECKING:
    from .. import Explorer

EFFORT = 12_000
"""The artists that a recording may draw in each layout. At a millisecond each, that is half a minute."""
_OVERHEAD = 3  # artists' worth of work that a frame takes whatever it shows
_AIM = 750_000  # bytes of frames, which base 64 makes 1 MB
_MOST = 2_700_000  # characters of a recording, which leaves room in 3 MB for the script and the picture


def record(
    explorer: "Explorer",
    effort: float = EFFORT,
    progress: bool = True,
    export_hints: ExportHints | None = None,
) -> str:
    """Give the recording of an explorer, which opens on its present state or its open question."""
    studio = _Studio(explorer, export_hints or explorer._export_hints(), progress)
    allowance = Allowance(effort / (studio.artists + _OVERHEAD), _AIM)
    while len(recording := studio.record(allowance)) > _MOST:  # the estimate was too low
        if allowance.states < 1:
            raise ValueError("this explorer's pictures are too detailed for a page of 3 MB; save a .png")
        allowance = allowance.share(_AIM / len(recording))
    return recording


class _Studio:
    """Draws an explorer's states, each only once, for as many plans as it takes."""

    def __init__(self, explorer: "Explorer", export_hints: ExportHints, progress: bool) -> None:
        self._explorer, self._progress = explorer, progress
        self._controls = explorer._controls
        self._reel = Reel(explorer)
        self._frames: dict[tuple[Any, ...], Frame] = {}
        self._export_hints = export_hints
        asked = explorer._prediction if explorer._asking else None
        self._question = asked.question if asked else None
        self._base = explorer._first if asked else explorer.state
        self._buttons = {
            explorer._captions.get(name, name): self._checked(changes)
            for name, changes in explorer._presets.items()
        } | {"Reset": explorer._first}
        self._opening = self._checked(explorer._answer_state(asked) if asked else self._base)
        self._musts = [self._opening, self._base, *self._buttons.values()]

        first = self._frame(self._base)
        self.artists = len(first["wide"][1])
        painter = self._reel.painter
        self._in_background = painter.background_reads
        self._levels = {
            name: levels(control, self._special(control), painter, State(self._base))
            for name, control in self._controls.items()
        }
        weights = {name: added_size(self._frame(self._nudged(name)), first) for name in self._controls}
        self._planner = Planner(self._controls, self._levels, weights)

    def record(self, allowance: Allowance) -> str:
        """Plan, draw and pack."""
        moves = self._export_hints.moves or self._planner.moves(allowance)
        grids = self._planner.grids(moves, self._base, self._musts, allowance)
        order = sorted(self._controls, key=self._haste)
        wanted = {self._key(state): state for _, grid in grids for state in states(grid, order)}
        for state in tqdm(
            wanted.values(), "Recording", unit=" states", leave=False, disable=not self._progress
        ):
            self._frame(state)
        return self._packed(moves, grids, list(wanted.values()))

    def _checked(self, changes: Any) -> Values:
        values = self._explorer._first | dict(changes)
        return {name: control.check(values[name]) for name, control in self._controls.items()}

    def _key(self, state: Values) -> tuple[Any, ...]:
        return tuple(state[name] for name in self._controls)

    def _frame(self, state: Values) -> Frame:
        if self._key(state) not in self._frames:
            self._frames[self._key(state)] = self._reel.draw(state)
        return self._frames[self._key(state)]

    def _implied(self, control: Control) -> list[Values]:
        """Give, for each option of a list, the changes that choosing it makes."""
        options = control.options if isinstance(control, Choice) else ()
        return [dict(self._explorer._implied({control.name: option})) for option in options]

    def _special(self, control: Control) -> set[Any]:
        """Gather the values that presets, the question, the lesson and a point's snap_points call for."""
        chosen = [
            self._base | changes for other in self._controls.values() for changes in self._implied(other)
        ]
        known = [*self._musts, *chosen, *(self._base | dict(move.at) for move in self._export_hints.moves)]
        values = [state[control.name] for state in known] + list(
            self._export_hints.required_values.get(control.name, ())
        )
        if isinstance(control, Point) and control.sights:
            values += control.sights()
        if isinstance(control, Point) and control.snap_points:
            ((low, high),) = control.box
            with LOCK:
                values += [
                    x for state in self._musts for x in control.snap_points(State(state)) if low <= x <= high
                ]
        return set(map(control.check, values))

    def _nudged(self, name: str) -> Values:
        """Give the base state with one control changed, to a value that its coarsest grids have anyway."""
        others = (value for level in self._levels[name] for value in level if value != self._base[name])
        return self._base | {name: next(others, self._base[name])}

    def _haste(self, name: str) -> int:
        """Rank a control by how little a change of it costs. Scenes remember their last set or search."""
        control = self._controls[name]
        if name in self._in_background:
            return 0
        if not getattr(control, "live", True):
            return 1
        return 3 if isinstance(control, Handle) else 2

    def _question_frames(self) -> tuple[dict[str, Frame], str]:
        """Draw the question open and answered, with and without a mark, and write the truth.

        The mark is drawn at its first place, and the browser shifts it to the reader's.
        """
        question = self._question
        assert question is not None
        start = self._checked(question.start)
        truth = question.truth(self._reel.readout(self._opening))
        guess = question.mark.value if question.mark else None
        frames = {
            "open": self._reel.draw(start, Prediction(question)),
            "marked": self._reel.draw(start, Prediction(question, guess)),
            "revealed": self._reel.draw(self._opening, Prediction(question, None, truth)),
            "judged": self._reel.draw(self._opening, Prediction(question, guess, truth)),
        }
        return frames, Prediction(question, None, truth).summary()

    def _packed(
        self, moves: Sequence[ControlGroup], grids: Sequence[tuple[int, Grid]], drawn: Sequence[Values]
    ) -> str:
        values = {
            name: _all_values(control, [grid for _, grid in grids])
            for name, control in self._controls.items()
        }

        def numbered(state: Values) -> list[int]:
            return [values[name].index(state[name]) for name in values]

        frames = {",".join(map(str, numbered(state))): self._frame(state) for state in drawn}
        question = None
        if self._question:
            extra, truth = self._question_frames()
            frames |= extra
            question = {
                "prompt": self._question.prompt,
                "options": list(self._question.options),
                "marked": self._question.mark is not None,
                "truth": truth,
            }
        parts = list(dict.fromkeys(part for frame in frames.values() for part in parts_of(frame)))
        numbers = {part: number for number, part in enumerate(parts)}
        recording = {
            "controls": [
                legends.control(control, values, self._implied(control))
                for control in self._controls.values()
            ],
            "grids": [legends.grid(grid, self._controls, values) | {"move": move} for move, grid in grids],
            "moves": legends.move_labels(moves, self._controls),
            "buttons": [[caption, numbered(state)] for caption, state in self._buttons.items()],
            "opening": numbered(self._opening),
            "question": question,
            "frames": {key: _by_number(frame, numbers) for key, frame in frames.items()},
            "shapes": self._reel.shapes,
        }
        # The parts are JSON already, and most of the whole.
        text = (
            json.dumps(recording, separators=(",", ":")).removesuffix("}") + f',"parts":[{",".join(parts)}]}}'
        )
        return base64.b64encode(zlib.compress(text.encode())).decode()


def _all_values(control: Control, grids: Sequence[Grid]) -> list[Any]:
    if isinstance(control, Choice):
        return list(control.options)
    return sorted({value for grid in grids for value in grid[control.name]})


def _by_number(frame: Frame, numbers: dict[str, int]) -> Frame:
    layouts = {}
    for name in LAYOUTS:
        background, groups, handles = frame[name]
        layouts[name] = numbers[background], [numbers[group] for group in groups], handles
    return frame | layouts
