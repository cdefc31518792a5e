"""The inputs of an explorer. Each has a name and a first value, checks new values, and makes its widget."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes

from ..._utils.aliases import FloatArray
from ..._utils.validation import as_count, as_numbers
from .readout import show

_STRIDES = 50  # presses of an arrow key that cross a panel


class State:
    """The controls' values as attributes.

    `draft` is true while something is being moved, and `asking` while a question is open, when a picture
    must leave out whatever would answer it.
    """

    def __init__(self, values: dict[str, Any], draft: bool = False) -> None:
        self._values = values | {"draft": draft}
        self.read: dict[str, Any] = {}
        """The values that have been asked for."""

    def copy(self) -> "State":
        """Give the same values at rest, with none of them read."""
        return State(self._values)

    def agrees_with(self, values: dict[str, Any]) -> bool:
        """Tell whether some controls have these values."""
        return all(self._values[name] == value for name, value in values.items())

    def __getattr__(self, name: str) -> Any:
        self.read[name] = self._values[name]
        return np.array(self._values[name]) if isinstance(self._values[name], tuple) else self._values[name]


class Control(Protocol):
    """One named input."""

    name: str
    value: Any

    def check(self, value: Any) -> Any:
        """Return the value as the state keeps it, or raise an error that says what is allowed."""

    def widget(self) -> Any:
        """Make an ipywidget with a `value`, or None."""

    def stated(self, value: Any) -> str:
        """Write the setting for a caption, or nothing if it need not be said."""


@dataclass
class Slider:
    """A number on an even grid. Choose the step so that every special value is on the grid."""

    name: str
    label: str
    value: float
    low: float
    high: float
    step: float = 1
    live: bool = True
    """False where a frame is too costly to draw before the slider is let go."""
    play: bool = False

    def check(self, value: Any) -> Any:
        number = _number(value, self.name)
        steps = (number - self.low) / self.step
        if not self.low <= number <= self.high or abs(steps - round(steps)) > 1e-6:
            raise ValueError(
                f"{self.name} is {value}; give {self.low:g} to {self.high:g} in steps of {self.step:g}"
            )
        return round(number) if isinstance(self.step, int) else round(number, 10)

    def stated(self, value: Any) -> str:
        return _equation(self.label, value)

    def widget(self) -> Any:
        options = {"min": self.low, "max": self.high, "step": self.step, "continuous_update": self.live}
        if isinstance(self.step, int):
            return widgets.IntSlider(self.value, description=self.label, **options)
        decimals = len(np.format_float_positional(self.step).partition(".")[2])
        return widgets.FloatSlider(
            self.value, description=self.label, readout_format=f".{decimals}f", **options
        )


@dataclass
class Stepper(Slider):
    """A slider of whole numbers with a Back and a Next button before it."""


@dataclass
class SelectionSlider:
    """A number that the slider takes from a list of rungs. Code may also set it between the rungs."""

    name: str
    label: str
    value: float
    rungs: Sequence[float]
    live: bool = True
    limit: float | None = None
    """The largest value allowed, if it is not the top rung."""
    advice: str = ""

    def check(self, value: Any) -> Any:
        whole = isinstance(self.rungs[-1], int)
        number = as_count(value, self.name, least=0) if whole else _number(value, self.name)
        top = self.limit or self.rungs[-1]
        if not self.rungs[0] <= number <= top:
            raise ValueError(
                f"{self.name} is {show(number)}; give {show(self.rungs[0])} to {show(top)}{self.advice}"
            )
        return number

    def stated(self, value: Any) -> str:
        return _equation(self.label, value)

    def options(self, value: float) -> list[tuple[str, float]]:
        """List the rungs, with `value` among them."""
        return [(show(rung), rung) for rung in sorted({*self.rungs, self.value, value})]

    def widget(self) -> Any:
        return widgets.SelectionSlider(
            options=self.options(self.value),
            value=self.value,
            description=self.label,
            continuous_update=self.live,
        )


@dataclass
class Choice:
    """One of several named options. The first is chosen at the start, unless `value` names another."""

    name: str
    label: str
    options: Sequence[str]
    value: str = ""
    captions: Mapping[str, str] = field(default_factory=dict)
    """What the list shows for options whose names need the paper."""

    def __post_init__(self) -> None:
        self.value = self.value or self.options[0]

    def check(self, value: Any) -> Any:
        if not isinstance(value, str) or value not in self.options:
            raise ValueError(f"{self.name} is {value!r}; give one of {list(self.options)}")
        return value

    def stated(self, value: Any) -> str:
        return f"{self.label}: {self.captions.get(value, value)}"

    def widget(self) -> Any:
        options = [(self.captions.get(option, option), option) for option in self.options]
        return widgets.Dropdown(options=options, value=self.value, description=self.label)


@dataclass
class Toggle:
    """On or off."""

    name: str
    label: str
    value: bool = False

    def check(self, value: Any) -> Any:
        if not isinstance(value, bool | np.bool_):
            raise TypeError(f"{self.name} is {value!r}; give True or False")
        return bool(value)

    def stated(self, value: Any) -> str:
        return f"☑ {self.label}" if value else ""

    def widget(self) -> Any:
        return widgets.Checkbox(self.value, description=self.label, indent=False)


@dataclass
class Handle:
    """Something in a panel that the pointer or the arrow keys move. The frame draws it."""

    name: str
    label: str
    role: str | None = field(default="probe", kw_only=True)
    """Its colour, or None if the scene draws it."""
    panel: int = field(default=0, kw_only=True)

    def stated(self, value: Any) -> str:
        """Write the setting for a caption."""
        return _equation(self.label or self.name, value)

    def where(self, state: State) -> FloatArray:
        """Give its place in the panel."""
        raise NotImplementedError

    def moved(self, to: FloatArray, state: State, ax: Axes) -> Any:
        """Give the value that a move to this place stands for."""
        raise NotImplementedError

    def stride(self, ax: Axes) -> FloatArray:
        """Give the move that one arrow key makes along each axis."""
        return np.ptp([ax.get_xlim(), ax.get_ylim()], axis=1) / _STRIDES

    def next_door(self, place: FloatArray, ax: Axes) -> FloatArray:
        """Give the place that is one such move further along both axes."""
        return place + self.stride(ax)


@dataclass
class Point(Handle):
    """A point that snaps to a grid, and to any `snap_points`. On a line it is one number, drawn at `level`."""

    value: Any
    box: Any
    step: Any
    level: float | Callable[[State], float] = 0
    snap_points: Callable[[State], Sequence[float]] | None = None
    sights: Callable[[], Sequence[Any]] | None = field(default=None, kw_only=True)
    """Finds places that a saved page must have, because its lattice could miss them."""
    refines: bool = field(default=False, kw_only=True)
    """Whether the grid gets finer as the reader zooms in. Not for scenes that work on a grid of their own."""

    def check(self, value: Any) -> Any:
        point, (low, high) = as_numbers(value, self.name).ravel(), np.transpose(self.box)
        if point.shape != low.shape or (point < low).any() or (point > high).any():
            raise ValueError(f"{self.name} is {value!r}; give a point in {np.asarray(self.box).tolist()}")
        return point.item() if len(point) == 1 else tuple(point.tolist())

    def widget(self) -> Any:
        return None

    def where(self, state: State) -> FloatArray:
        level = self.level(state) if callable(self.level) else self.level
        return np.r_[getattr(state, self.name), level][:2]

    def moved(self, to: FloatArray, state: State, ax: Axes) -> Any:
        to, step = to[: len(self.box)], self._step_in(ax)
        near = [
            x for x in (self.snap_points(state) if self.snap_points else ()) if abs(x - to[0]) < 0.6 * step
        ]
        if near:
            return min(near, key=lambda x: abs(x - to[0]))
        snapped = [float(f"{x:.12g}") for x in np.round(to / step) * step]
        return np.clip(snapped, *np.transpose(self.box))

    def stride(self, ax: Axes) -> FloatArray:
        return np.r_[np.broadcast_to(self._step_in(ax), len(self.box)), 0][:2]

    def _step_in(self, ax: Any) -> Any:
        """Halve the step for each doubling of the view, so that the special places stay on the grid."""
        return self.step / 2 ** round(np.log2(ax.magnification)) if self.refines else self.step


@dataclass
class Row(Handle):
    """The position of a row in a table: typed into a box, or picked by pointing at the row's dot."""

    value: int
    count: int
    places: Callable[[State], FloatArray]

    def check(self, value: Any) -> Any:
        if as_count(value, self.name, least=0) >= self.count:
            raise ValueError(f"{self.name} is {value}; give a position from 0 to {self.count - 1}")
        return int(value)

    def widget(self) -> Any:
        return widgets.BoundedIntText(self.value, min=0, max=self.count - 1, description="row at position")

    def stated(self, value: Any) -> str:
        return f"row at position {value:,}"

    def where(self, state: State) -> FloatArray:
        place = self.places(state)[getattr(state, self.name)]
        # A row that is left out has no place, and its handle waits in a corner.
        return np.nanmin(self.places(state), axis=0) if np.isnan(place).any() else place

    def moved(self, to: FloatArray, state: State, ax: Axes) -> Any:
        away = ax.transData.transform(self.places(state)) - ax.transData.transform(to)
        return np.nanargmin(np.hypot(*away.T))

    def next_door(self, place: FloatArray, ax: Axes) -> FloatArray:
        """Go by pixels, since an axis may be logarithmic."""
        return ax.transData.inverted().transform(
            ax.transData.transform(place) + np.divide(ax.bbox.size, _STRIDES)
        )


def _equation(label: str, value: Any) -> str:
    """Write a number or a point with the digits that it takes to set it again."""
    written = ", ".join(f"{x:,}" if isinstance(x, int) else f"{x:.10g}" for x in np.ravel(value).tolist())
    return f"{label} = ({written})" if np.size(value) > 1 else f"{label} = {written}"


def _number(value: Any, name: str) -> float:
    if isinstance(value, str | datetime.timedelta):
        kind = "the text" if isinstance(value, str) else "the duration"
        raise TypeError(f"{name} is {kind} {value!r}; give a plain number, in the unit that its slider shows")
    number = as_numbers(value, name, finite=True)
    if number.ndim:
        raise ValueError(f"{name} is {value!r}; give one number")
    return number.item()
