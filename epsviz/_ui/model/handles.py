"""The inputs inside an explorer's picture, which the pointer or the arrow keys move."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..._utils.aliases import FloatArray
from ..._utils.validation import as_count, as_numbers
from ...plots.styled_figure import StyledAxes
from .controls import Control
from .state import ControlValue, State

_SNAP_DISTANCE = 0.6  # grid steps; over a half, so that a snap point wins against the nearest grid point
_KEY_PRESSES_PER_PANEL = 50  # for a handle that has no grid


@dataclass
class DragHandle(Control):
    """Something that can be dragged in a panel. The framework draws its marker and its label.

    Attributes
    ----------
    role : str or None
        The key of its colour in `plots.style.ROLES`, or None if the scene draws the handle itself.
    panel : int
        The index of its panel.
    export_values : callable, optional
        Returns values that a static page must offer, because its coarse grid could miss them.
    """

    name: str
    label: str
    _: KW_ONLY
    role: str | None = "probe"
    panel: int = 0
    export_values: Callable[[], Sequence[ControlValue]] | None = None

    @abstractmethod
    def position(self, state: State) -> FloatArray:
        """Return its (x, y) in data coordinates."""

    @abstractmethod
    def value_at(self, target: FloatArray, state: State, ax: StyledAxes) -> ControlValue:
        """Return the value that it takes when it is dragged to `target`, in data coordinates."""

    @abstractmethod
    def after_arrow_keys(self, position: FloatArray, ax: StyledAxes) -> ArrayLike:
        """Return where one press of → and one of ↑ lead from `position`, in data coordinates."""


@dataclass
class DraggablePoint(DragHandle):
    """A point on a line, whose value is a float, or in the plane, whose value is a pair.

    Attributes
    ----------
    box : array_like, shape (1, 2) or (2, 2)
        The lower and upper bound of each coordinate.
    step : float or array_like
        The spacing of the grid through the origin to which dragging snaps. Code may set any point in the box.
    level : float or callable
        On a line: the y at which the point is drawn, or a function of the state that returns it.
    snap_points : callable, optional
        On a line: returns, for a state, further values to snap to, such as the irrational end of an interval.
    finer_when_zoomed : bool
        Whether the grid gets finer as the user zooms in. Not for scenes that work on a grid of their own.
    """

    value: ArrayLike
    box: ArrayLike
    step: ArrayLike
    level: float | Callable[[State], float] = 0
    snap_points: Callable[[State], Sequence[float]] | None = None
    _: KW_ONLY
    finer_when_zoomed: bool = False

    @property
    def ndim(self) -> int:
        """1 on a line, and 2 in the plane."""
        return len(np.asarray(self.box))

    def validate(self, value: object) -> float | tuple[float, ...]:
        """Return a point of the box."""
        point = as_numbers(value, self.name).ravel()
        low, high = np.transpose(self.box)
        if point.shape != low.shape or (point < low).any() or (point > high).any():
            raise ValueError(f"{self.name} is {value!r}; give a point in {np.asarray(self.box).tolist()}")
        return point.item() if len(point) == 1 else tuple(point.tolist())

    def position(self, state: State) -> FloatArray:
        """Return the point itself or, on a line, the point at its level."""
        level = self.level(state) if callable(self.level) else self.level
        return np.append(getattr(state, self.name), level)[:2]

    def value_at(self, target: FloatArray, state: State, ax: StyledAxes) -> ArrayLike:
        """Return the nearest snap point if one is close, and else the nearest grid point in the box."""
        step = self._grid_step(ax)
        snap_points = self.snap_points(state) if self.snap_points else ()
        if close := [x for x in snap_points if abs(x - target[0]) < _SNAP_DISTANCE * step[0]]:
            return min(close, key=lambda x: abs(x - target[0]))
        on_grid = [without_rounding_error(x) for x in np.round(target[: self.ndim] / step) * step]
        low, high = np.transpose(self.box)
        return np.asarray(on_grid).clip(low, high)

    def after_arrow_keys(self, position: FloatArray, ax: StyledAxes) -> ArrayLike:
        """Return the position one grid step further. A point on a line does not move up."""
        return np.asarray(position + np.append(self._grid_step(ax), 0)[:2])

    def _grid_step(self, ax: StyledAxes) -> FloatArray:
        """Return the step of each coordinate. Halving it for each doubling of the zoom keeps old points."""
        halvings = round(np.log2(ax.magnification)) if self.finer_when_zoomed else 0
        return np.full(self.ndim, np.divide(self.step, 2**halvings), dtype=np.float64)


@dataclass
class RowPicker(DragHandle):
    """The index of a row in a table: typed into a box, or picked by pointing at the row's marker.

    The table has `count` rows. `coordinates` returns, for a state, the (x, y) of each, with NaN for those
    that are not drawn.
    """

    value: int
    count: int
    coordinates: Callable[[State], FloatArray]

    def validate(self, value: object) -> int:
        """Return the index of a row."""
        index = as_count(value, self.name, least=0)
        if index >= self.count:
            raise ValueError(f"{self.name} is {value}; give a position from 0 to {self.count - 1}")
        return index

    def describe(self, value: int) -> str:
        """Return the row's index in words."""
        return f"row at position {value:,}"

    def position(self, state: State) -> FloatArray:
        """Return the row's position or, if the row is not drawn, the lower left corner of the data."""
        positions = self.coordinates(state)
        position: FloatArray = positions[getattr(state, self.name)]
        return np.nanmin(positions, axis=0) if np.isnan(position).any() else position

    def value_at(self, target: FloatArray, state: State, ax: StyledAxes) -> int:
        """Return the row that is nearest on the screen."""
        offsets = ax.transData.transform(self.coordinates(state)) - ax.transData.transform(target)
        return int(np.nanargmin(np.hypot(*offsets.T)))

    def after_arrow_keys(self, position: FloatArray, ax: StyledAxes) -> ArrayLike:
        """Return the position a fixed number of pixels further, since an axis may be logarithmic."""
        pixels = ax.transData.transform(position) + np.divide(ax.bbox.size, _KEY_PRESSES_PER_PANEL)
        return ax.transData.inverted().transform(pixels)


def without_rounding_error(number: float) -> float:
    """Return a multiple of a grid step as it would be typed: 0.3 for 3 × 0.1."""
    return float(f"{number:.12g}")
