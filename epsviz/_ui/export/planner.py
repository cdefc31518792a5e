"""Choose the states that a static page records.

All combinations of all controls would be millions. So a page offers a few *groups* of controls. Each gets a
*grid*: every combination of some values of its controls, while the other controls stay fixed. A preset that
lies on none of these grids gets a smaller grid of its own. Grids start coarse, and are refined greedily for
as long as their share of the budget lasts.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ..model.controls import Control
from ..model.handles import DraggablePoint, DragHandle, RowPicker
from ..model.spec import ControlGroup
from ..model.state import Values
from .control_values import Level, counts_steps, is_tolerance, needs_all_values

Grid: TypeAlias = dict[str, Level]
"""For each control, its values. A fixed control has one."""

# The fewest values with which a control is worth offering.
_MIN_SLIDER_VALUES = 5
_MIN_PLANE_VALUES = 24
_MIN_ROWS = 50  # more than for a point in the plane, since a click that picks a far-off row misleads
_LINE_DENSITY = 3  # a point on a line gets this many times a slider's values, as dragging shows coarseness

_TOLERANCE_COST = 2  # frames' worth of work for each new combination of several tolerances
_EXTRA_GRID_WEIGHT = 0.3  # the budget of a preset's own grid, relative to that of a group's main grid


class Budget(NamedTuple):
    """What some grids may cost, or do cost."""

    frames: float
    size: float
    """In bytes, after compression."""

    def scaled(self, factor: float) -> "Budget":
        """Return a fraction of the budget."""
        return Budget(self.frames * factor, self.size * factor)

    def minus(self, cost: "Budget") -> "Budget":
        """Return what is left after a cost."""
        return Budget(self.frames - cost.frames, self.size - cost.size)

    def covers(self, cost: "Budget") -> bool:
        """Return whether a cost is within the budget."""
        return cost.frames <= self.frames and cost.size <= self.size


class _Anchor(NamedTuple):
    """A grid yet to be chosen: its group's index, a state on it, and its weight in the budget."""

    group: int
    state: Values
    weight: float = _EXTRA_GRID_WEIGHT


@dataclass
class Planner:
    """Plans from each control's `levels`, and from the bytes that one more value of it adds to the page."""

    controls: Mapping[str, Control]
    levels: Mapping[str, list[Level]]
    bytes_per_value: Mapping[str, float]

    def choose_groups(self, budget: Budget) -> list[ControlGroup]:
        """Group the controls: all together if that fits, or else the sliders, and each handle by itself."""
        controls = self.controls
        # Other seeds show nothing new, and the presets have those that matter.
        names = [name for name in controls if name != "seed" and len(self.levels[name][-1]) > 1]
        if self._can_offer(names, budget):
            return [ControlGroup(names)]
        steppers = [name for name in names if counts_steps(controls[name])]
        switches = [name for name in names if needs_all_values(controls[name]) and name not in steppers]
        handles = [name for name in names if isinstance(controls[name], DragHandle)]
        sliders = [name for name in names if name not in (*steppers, *switches, *handles)]
        share = budget.scaled(1 / max(len(handles) + bool(sliders), 1))

        groups = [[*steppers, name] for name in handles] + self._pack(sliders, steppers, share)
        # A table opens on its sliders.
        groups.sort(key=lambda group: isinstance(controls[group[-1]], RowPicker))
        for group, name in itertools.product(groups, switches):
            if self._can_offer([*group, name], share):
                group.append(name)
        left_over = [name for name in switches if not any(name in group for group in groups)]
        groups += self._pack(left_over, steppers, share)
        return [ControlGroup(group) for group in groups or [steppers]]

    def choose_grids(
        self, groups: Sequence[ControlGroup], base: Values, required: Sequence[Values], budget: Budget
    ) -> list[tuple[int, Grid]]:
        """Return a grid through `base` for each group, and then smaller ones, each with its group's index.

        Every group can be varied from the first of the `required` states, and some group from each of the
        others. What is left of the budget lets further groups be varied from those.
        """
        anchors = _required_anchors(groups, base, required)
        names = [groups[anchor.group].names for anchor in anchors]
        grids: dict[int, Grid] = {}
        total_weight = sum(anchor.weight for anchor in anchors)
        # The smallest go first, so that what they cannot use passes to the others.
        for i in sorted(range(len(anchors)), key=lambda i: self._count_finest_states(names[i])):
            grids[i] = self._refine(names[i], budget.scaled(anchors[i].weight / total_weight))
            budget = budget.minus(self._cost(grids[i]))
            total_weight -= anchors[i].weight

        for state, (index, group) in itertools.product(required, enumerate(groups)):
            is_covered = any(a.group == index and _reaches(group, a.state, state) for a in anchors)
            grid = {name: self._useful_level(name) for name in group.names}
            if not (is_covered or group.at) and budget.covers(self._cost(grid)):
                grids[len(anchors)] = grid
                anchors.append(_Anchor(index, state))
                budget = budget.minus(self._cost(grid))
        return [
            (anchor.group, {name: grids[i].get(name, [anchor.state[name]]) for name in self.controls})
            for i, anchor in enumerate(anchors)
        ]

    def _pack(self, names: Sequence[str], common: list[str], budget: Budget) -> list[list[str]]:
        """Fill one group after another with as many controls as fit. Each group also has the common ones."""
        groups: list[list[str]] = []
        for name in names:
            if groups and self._can_offer([*groups[-1], name], budget):
                groups[-1].append(name)
            else:
                groups.append([*common, name])
        return groups

    def _can_offer(self, names: Sequence[str], budget: Budget) -> bool:
        """Return whether these controls fit into one grid, each with enough values to be useful."""
        grid = {name: self._useful_level(name) for name in names}
        return budget.covers(self._cost(grid)._replace(frames=_count_states(grid)))

    def _useful_level(self, name: str) -> Level:
        """Return the coarsest level with which a control is worth offering."""
        control, levels = self.controls[name], self.levels[name]
        least = _MIN_ROWS if isinstance(control, RowPicker) else _MIN_SLIDER_VALUES
        if isinstance(control, DraggablePoint):
            least = _MIN_SLIDER_VALUES * _LINE_DENSITY if control.ndim == 1 else _MIN_PLANE_VALUES
        return next((level for level in levels if len(level) >= least), levels[-1])

    def _count_finest_states(self, names: Sequence[str]) -> int:
        return _count_states({name: self.levels[name][-1] for name in names})

    def _refine(self, names: Sequence[str], budget: Budget) -> Grid:
        """Return a grid of these controls, in which the coarsest is refined for as long as that fits."""
        grid = {name: self.levels[name][0] for name in names}
        # A handle needs more than a handful of positions to feel dragged. In a proof, the steps come first.
        if not any(counts_steps(self.controls[name]) for name in names):
            handles = [name for name in names if isinstance(self.controls[name], DragHandle)]
            grid |= {name: self._useful_level(name) for name in handles}
        refinable = list(grid)
        while refinable:
            name = min(refinable, key=lambda name: _resolution(self.controls[name], grid[name]))
            finer = next((level for level in self.levels[name] if len(level) > len(grid[name])), None)
            if finer and (len(grid[name]) == 1 or budget.covers(self._cost(grid | {name: finer}))):
                grid[name] = finer
            else:
                refinable.remove(name)
        return grid

    def _cost(self, grid: Grid) -> Budget:
        """Estimate the work and the bytes of a grid.

        A control that adds few bytes, such as a probe, is taken to leave alone what a heavier one has drawn.
        So each control pays only for its combinations with heavier ones.
        """
        frames = _count_states(grid)
        tolerances = {name: values for name, values in grid.items() if is_tolerance(name)}
        if len(tolerances) > 1:
            frames += _TOLERANCE_COST * _count_states(tolerances)
        size, combinations = 0.0, 1
        for name in sorted(grid, key=self.bytes_per_value.__getitem__, reverse=True):
            combinations *= len(grid[name])
            size += combinations * self.bytes_per_value[name]
        return Budget(frames, size)


def grid_states(grid: Grid, slowest_first: Sequence[str]) -> list[Values]:
    """Return a grid's states, ordered so that the first of these controls changes least often."""
    combinations = itertools.product(*(grid[name] for name in slowest_first))
    return [dict(zip(slowest_first, values, strict=True)) for values in combinations]


def _count_states(grid: Grid) -> int:
    return math.prod(map(len, grid.values()))


def _required_anchors(
    groups: Sequence[ControlGroup], base: Values, required: Sequence[Values]
) -> list[_Anchor]:
    anchors = [_Anchor(index, {**base, **group.at}, weight=1) for index, group in enumerate(groups)]
    for index, group in enumerate(groups):
        if not group.at and not _reaches(group, base, required[0]):
            anchors.append(_Anchor(index, required[0]))
    for state in required:
        if not any(_reaches(groups[anchor.group], anchor.state, state) for anchor in anchors):
            anchors.append(_Anchor(0, state))
    return anchors


def _reaches(group: ControlGroup, start: Values, target: Values) -> bool:
    """Return whether varying a group leads from one state to a required one.

    Every level holds the required values, so only the fixed controls need to agree.
    """
    return all(name in group.names or value == start[name] for name, value in target.items())


def _resolution(control: Control, values: Level) -> float:
    """Return how fine some values of a control feel, as the number of a slider's values that feel alike."""
    if isinstance(control, DraggablePoint) and control.ndim == 1:
        return len(values) / _LINE_DENSITY
    return math.sqrt(len(values)) if isinstance(control, DragHandle) else len(values)
