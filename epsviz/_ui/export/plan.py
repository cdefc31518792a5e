"""Choose the states of a page.

All combinations of all controls would be millions. So a page offers a few *moves*, each a set of controls
with every combination of their values, while the others stand still. A preset that no move reaches gets
a smaller grid of its own. Grids start coarse, and are refined for as long as their allowance lasts.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..model.controls import Control, Handle, Point, Row
from ..model.export_hints import ControlGroup
from .levels import is_steps, is_whole

Values = dict[str, Any]
Grid = dict[str, list[Any]]
"""For each control, its values. One that stands still has one."""

_ENOUGH = {1: 5, 2: 24}  # values that make a control worth offering, by its dimensions
_ENOUGH_ROWS = 50  # more, since a click that picks a far-off row misleads
_POINT_WEIGHT = 3  # times as many values to a side as a slider has, since dragging shows coarseness more
_NEW_SET = 2  # frames' worth of work to find the set for another pair of tolerances
_ASIDE = 0.3  # the allowance of a preset's own grid, as a share of a move's


class Allowance(NamedTuple):
    """What some grids may cost."""

    states: float
    size: float
    """In bytes."""

    def share(self, part: float) -> "Allowance":
        """Give a part of it."""
        return Allowance(self.states * part, self.size * part)


class _Start(NamedTuple):
    """A move to be made from a state, and its part of the allowance."""

    move: int
    at: Values
    part: float


class Planner:
    """Plans from each control's levels, and from its `weights`: the bytes that one more value of it adds."""

    def __init__(
        self,
        controls: Mapping[str, Control],
        levels: Mapping[str, list[list[Any]]],
        weights: Mapping[str, float],
    ) -> None:
        self._controls, self._levels, self._weights = controls, levels, weights

    def control_groups(self, allowance: Allowance) -> list[ControlGroup]:
        """Group the controls: all together if that fits, or else the sliders, and each point by itself."""
        # Other seeds show nothing new, and the presets have those that matter.
        names = [name for name in self._controls if name != "seed" and len(self._levels[name][-1]) > 1]
        if self._could_offer(names, allowance):
            return [ControlGroup(names)]
        steps = [name for name in names if is_steps(self._controls[name])]
        switches = [name for name in names if is_whole(self._controls[name]) and name not in steps]
        points = [name for name in names if isinstance(self._controls[name], Handle)]
        sliders = [name for name in names if name not in (*steps, *switches, *points)]
        each = allowance.share(1 / max(len(points) + bool(sliders), 1))

        groups = [[*steps, name] for name in points] + self._packed(sliders, steps, each)
        groups.sort(key=lambda group: isinstance(self._controls[group[-1]], Row))  # a table opens on its ε
        for group in groups:
            for name in switches:
                if self._could_offer([*group, name], each):
                    group.append(name)
        left = [name for name in switches if not any(name in group for group in groups)]
        return [ControlGroup(group) for group in groups + self._packed(left, steps, each) or [steps]]

    def grids(
        self, moves: Sequence[ControlGroup], base: Values, musts: Sequence[Values], allowance: Allowance
    ) -> list[tuple[int, Grid]]:
        """Give a grid for each move, and then smaller ones, each with the number of its move.

        Every move can be made from the first of the `musts`, and some move from each of the others.
        What is left of the allowance opens further moves from those.
        """
        starts = _needed_starts(moves, base, musts)
        grids: dict[int, Grid] = {}
        parts = sum(start.part for start in starts)
        # The smallest go first, so that what they cannot use passes to the others.
        for i in sorted(range(len(starts)), key=lambda i: count(self._finest(moves[starts[i].move]))):
            grids[i] = self._refined(
                self._coarsest(moves[starts[i].move]), allowance.share(starts[i].part / parts)
            )
            allowance = self._after(grids[i], allowance)
            parts -= starts[i].part

        for state, (number, move) in itertools.product(musts, enumerate(moves)):
            is_open = any(start.move == number and _reaches(move, start.at, state) for start in starts)
            grid = {name: self._enough(name) for name in move.names}
            if not (is_open or move.at) and self._fits(grid, allowance):
                grids[len(starts)] = grid
                starts.append(_Start(number, state, _ASIDE))
                allowance = self._after(grid, allowance)
        return [
            (start.move, {name: grids[i].get(name, [start.at[name]]) for name in self._controls})
            for i, start in enumerate(starts)
        ]

    def _packed(self, names: Sequence[str], common: list[str], each: Allowance) -> list[list[str]]:
        """Fill one group after another with as many controls as fit."""
        groups: list[list[str]] = []
        for name in names:
            if groups and self._could_offer([*groups[-1], name], each):
                groups[-1].append(name)
            else:
                groups.append([*common, name])
        return groups

    def _could_offer(self, names: Sequence[str], allowance: Allowance) -> bool:
        grid = {name: self._enough(name) for name in names}
        return count(grid) <= allowance.states and self._size(grid) <= allowance.size

    def _enough(self, name: str) -> list[Any]:
        control, levels = self._controls[name], self._levels[name]
        least = _ENOUGH[_dimensions(control)] * (_POINT_WEIGHT if _is_on_a_line(control) else 1)
        least = _ENOUGH_ROWS if isinstance(control, Row) else least
        return next((level for level in levels if len(level) >= least), levels[-1])

    def _finest(self, move: ControlGroup) -> Grid:
        return {name: self._levels[name][-1] for name in move.names}

    def _coarsest(self, move: ControlGroup) -> Grid:
        """A handle needs more than a handful of places to feel dragged. In a proof, the steps come first."""
        is_proof = any(is_steps(self._controls[name]) for name in move.names)
        dragged = [name for name in move.names if isinstance(self._controls[name], Handle) and not is_proof]
        return {name: self._enough(name) if name in dragged else self._levels[name][0] for name in move.names}

    def _refined(self, coarsest: Grid, allowance: Allowance) -> Grid:
        """Take the coarsest control one level finer, again and again."""
        grid, unfinished = dict(coarsest), list(coarsest)
        while unfinished:
            name = min(unfinished, key=lambda name: _fineness(self._controls[name], grid[name]))
            finer = next((level for level in self._levels[name] if len(level) > len(grid[name])), None)
            if finer and (len(grid[name]) == 1 or self._fits(grid | {name: finer}, allowance)):
                grid[name] = finer
            else:
                unfinished.remove(name)
        return grid

    def _fits(self, grid: Grid, allowance: Allowance) -> bool:
        return self._work(grid) <= allowance.states and self._size(grid) <= allowance.size

    def _after(self, grid: Grid, allowance: Allowance) -> Allowance:
        return Allowance(allowance.states - self._work(grid), allowance.size - self._size(grid))

    def _work(self, grid: Grid) -> float:
        tolerances = {name: values for name, values in grid.items() if name.startswith("eps")}
        return count(grid) + _NEW_SET * count(tolerances) * (len(tolerances) > 1)

    def _size(self, grid: Grid) -> float:
        """Estimate the bytes. A light control, such as a probe, leaves alone what a heavy one has drawn."""
        size, combinations = 0.0, 1
        for name in sorted(grid, key=self._weights.__getitem__, reverse=True):
            combinations *= len(grid[name])
            size += combinations * self._weights[name]
        return size


def count(grid: Grid) -> int:
    """Count a grid's states."""
    return math.prod(map(len, grid.values()))


def states(grid: Grid, slowest_first: Sequence[str]) -> list[Values]:
    """List a grid's states, so that the first of these controls changes least often."""
    combinations = itertools.product(*(grid[name] for name in slowest_first))
    return [dict(zip(slowest_first, values, strict=True)) for values in combinations]


def _needed_starts(moves: Sequence[ControlGroup], base: Values, musts: Sequence[Values]) -> list[_Start]:
    starts = [_Start(number, base | dict(move.at), 1) for number, move in enumerate(moves)]
    for number, move in enumerate(moves):
        if not move.at and not _reaches(move, base, musts[0]):
            starts.append(_Start(number, musts[0], _ASIDE))
    for state in musts:
        if not any(_reaches(moves[start.move], start.at, state) for start in starts):
            starts.append(_Start(0, state, _ASIDE))
    return starts


def _reaches(move: ControlGroup, at: Values, state: Values) -> bool:
    """Every level holds the special values, so only the controls that stand still need to agree."""
    return all(name in move.names or value == at[name] for name, value in state.items())


def _dimensions(control: Control) -> int:
    return len(control.box) if isinstance(control, Point) else 2 if isinstance(control, Row) else 1


def _is_on_a_line(control: Control) -> bool:
    return isinstance(control, Point) and len(control.box) == 1


def _fineness(control: Control, values: Sequence[Any]) -> float:
    to_a_side = len(values) ** (1 / _dimensions(control))
    return to_a_side / _POINT_WEIGHT if _is_on_a_line(control) else to_a_side
