"""The controls' values, as the functions that draw an explorer see them."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

ControlValue: TypeAlias = Any
"""A number, a string, a bool or a tuple of floats. Which of them depends on the control."""
Values: TypeAlias = dict[str, ControlValue]
"""A value for every control, by name."""
Changes: TypeAlias = Mapping[str, ControlValue]
"""Values for some of the controls, by name."""

RESERVED_NAMES = {"draft", "asking", "guess", "accessed", "matches"}
"""The attributes that `State` has of its own, which no control can be called."""


class State:
    """The controls' values as attributes: `s.eps` is the value of the control named "eps".

    A point in the plane comes as an array. The state logs which attributes are read, which tells the
    framework when a background must be drawn again, and whether a scene has a draft quality.

    Attributes
    ----------
    draft : bool
        True while the user is moving something. A slow scene may then draw a cheaper picture. If it has
        read this attribute, it is called again at full quality once the movement stops.
    asking : bool
        True while a question is open. The picture must then leave out whatever would answer it.
    guess : float, array or None
        The position of the learner's mark, if the question has one.
    accessed : dict
        The attributes that have been read, with their values.
    """

    def __init__(self, values: Changes, draft: bool = False) -> None:
        self._values = {**values, "draft": draft}
        self.accessed: Values = {}

    def at_full_quality(self) -> "State":
        """Return a state with the same values, with `draft` false and nothing read yet."""
        return State(self._values)

    def matches(self, values: Changes) -> bool:
        """Return whether the controls named in `values` have those values."""
        return all(self._values[name] == value for name, value in values.items())

    def __getattr__(self, name: str) -> ControlValue:
        if name not in self._values:
            raise AttributeError(f"there is no control {name!r}; the state has {list(self._values)}")
        value = self.accessed[name] = self._values[name]
        return np.array(value) if isinstance(value, tuple) else value
