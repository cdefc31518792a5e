"""The inputs that stand above an explorer's picture. Those inside it are in `handles.py`.

A control only describes an input and validates its values. The live view and the static page each need to
know its kind: docs/maintaining.md lists the places under "Add a kind of control".
"""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from ..._utils.validation import as_count, as_numbers
from .readout import fmt
from .state import Changes, ControlValue

_GRID_TOLERANCE = 1e-6  # steps by which rounding errors may put a slider's value off its grid
_DECIMALS = 10  # kept of a slider's value, so that the browser's 0.30000000000000004 becomes 0.3


class Control(ABC):
    """One named input of an explorer.

    Attributes
    ----------
    name : str
        Its key in `Explorer.state` and `Explorer.set`, and its attribute of `State`.
    label : str
        The plain text that the user sees beside it.
    value
        Its default value, to which Reset returns.
    live : bool
        Whether the picture follows while it is dragged. Set it to False for a slider whose frames are too
        slow for that, such as one that starts a new search.
    """

    name: str
    label: str
    value: ControlValue
    live: bool = True

    @abstractmethod
    def validate(self, value: object) -> ControlValue:
        """Return the value as the state stores it, or raise an error that says what is allowed."""

    def describe(self, value: ControlValue) -> str:
        """Return the setting for a caption, with the digits that it takes to set it again, or ""."""
        numbers = [f"{x:,}" if isinstance(x, int) else f"{x:.10g}" for x in np.ravel(value).tolist()]
        text = f"({', '.join(numbers)})" if len(numbers) > 1 else numbers[0]
        return f"{self.label or self.name} = {text}"


Controls: TypeAlias = Sequence[Control]


@dataclass
class Slider(Control):
    """A number from `low` to `high` in steps of `step`. Its values are ints if `step` is an int.

    Values between the steps are refused, so choose the step such that every preset is on the grid.
    With `play`, a button before the slider runs through its values.
    """

    name: str
    label: str
    value: float
    low: float
    high: float
    step: float = 1
    live: bool = True
    play: bool = False

    def __post_init__(self) -> None:
        if isinstance(self.step, int) and self.low != round(self.low):
            raise ValueError(f"{self.name} has an int step but starts at {self.low}; write {self.step}.0")

    def validate(self, value: object) -> float:
        """Return a number that lies on the slider's grid."""
        number = _as_scalar(value, self.name)
        steps = (number - self.low) / self.step
        if not self.low <= number <= self.high or abs(steps - round(steps)) > _GRID_TOLERANCE:
            raise ValueError(
                f"{self.name} is {value}; give {self.low:g} to {self.high:g} in steps of {self.step:g}"
            )
        return round(number) if isinstance(self.step, int) else round(number, _DECIMALS)


class Stepper(Slider):
    """A slider of integers with a Back and a Next button before it."""


@dataclass
class SelectionSlider(Control):
    """A slider over an increasing list of numbers, `options`. Its values are ints if the last option is.

    Code may also set it between the options, and above them up to `limit`. `advice` ends the error message
    for a value out of range.
    """

    name: str
    label: str
    value: float
    options: Sequence[float]
    live: bool = True
    limit: float | None = None
    advice: str = ""

    def validate(self, value: object) -> float:
        """Return a number from the first option up to the limit."""
        is_count = isinstance(self.options[-1], int)
        number = as_count(value, self.name, least=0) if is_count else _as_scalar(value, self.name)
        low, high = self.options[0], self.limit or self.options[-1]
        if not low <= number <= high:
            raise ValueError(f"{self.name} is {fmt(number)}; give {fmt(low)} to {fmt(high)}{self.advice}")
        return number


@dataclass
class Choice(Control):
    """A dropdown list of strings, `options`. The default is the first, unless `value` names another.

    `captions` maps an option to the text that the list shows for it, if that differs. `implies` maps an
    option to values that other controls take when it is chosen, unless the same change sets them.
    """

    name: str
    label: str
    options: Sequence[str]
    value: str = ""
    captions: Mapping[str, str] = field(default_factory=dict)
    implies: Mapping[str, Changes] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.value = self.value or self.options[0]

    def validate(self, value: object) -> str:
        """Return one of the options."""
        if not isinstance(value, str) or value not in self.options:
            raise ValueError(f"{self.name} is {value!r}; give one of {list(self.options)}")
        return value

    def describe(self, value: str) -> str:
        """Return the label and the chosen option."""
        return f"{self.label}: {self.captions.get(value, value)}"


@dataclass
class Toggle(Control):
    """A checkbox, whose value is a bool."""

    name: str
    label: str
    value: bool = False

    def validate(self, value: object) -> bool:
        """Return a bool. 0 and 1 are refused."""
        if not isinstance(value, bool | np.bool_):
            raise TypeError(f"{self.name} is {value!r}; give True or False")
        return bool(value)

    def describe(self, value: bool) -> str:
        """Return the label if the box is ticked, and "" if not."""
        return f"☑ {self.label}" if value else ""


def _as_scalar(value: object, name: str) -> float:
    if isinstance(value, str | datetime.timedelta):
        kind = "the text" if isinstance(value, str) else "the duration"
        raise TypeError(f"{name} is {kind} {value!r}; give a plain number, in the unit that its slider shows")
    number = as_numbers(value, name, finite=True)
    if number.ndim:
        raise ValueError(f"{name} is {value!r}; give one number")
    return number.item()
