"""Choose the states of a page.

All combinations of all controls would be millions. So a page offers a few *moves*, each a set of controls
with every combination of their values, while the others stand still. A preset that no move reaches gets
a smaller grid of its own. Grids start coarse, and are refined for as long as their allowance lasts.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from .._frame.controls import Control, Handle, Point, Row
from .._frame.tour import Move
from .levels import is_steps, is_whole

Values = dict[str, Any]
Grid = dict[str, list[Any]]
"""For each control, its values. One that stands still has one."""

_ENOUGH = {1: 5, 2: 24}  # values that make a control worth offering, by its dimensions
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


class Planner:
    """Plans from each control's levels, and from its `weights`: the bytes that one more value of it adds."""

    def __init__(
        self,
        controls: Mapping[str, Control],
        levels: Mapping[str, list[list[Any]]],
        weights: Mapping[str, float],
    ) -> None:
        self._controls, self._levels, self._weights = controls, levels, weights

    def moves(self, allowance: Allowance) -> list[Move]:
        """Group the controls: all together if that fits, or else the sliders, and each point by itself."""
        # Other seeds show nothing new, and the presets have those that matter.
        names = [name for name in self._controls if name != "seed" and len(self._levels[name][-1]) > 1]
        if self._could_offer(names, allowance):
            return [Move(names)]
        steps = [name for name in names if is_steps(self._controls[name])]
        switches = [name for name in names if is_whole(self._controls[name]) and name not in steps]
        points = [name for name in names if isinstance(self._controls[name], Handle)]
        sliders = [name for name in names if name not in (*steps, *switches, *points)]
        each = allowance.share(1 / max(len(points) + bool(sliders), 1))

        groups = [[*steps, name] for name in points] + self._packed(sliders, steps, each)
        for group in groups:
            for name in switches:
                if self._could_offer([*group, name], each):
                    group.append(name)
        left = [name for name in switches if not any(name in group for group in groups)]
        return [Move(group) for group in groups + self._packed(left, steps, each) or [steps]]

    def grids(
        self, moves: Sequence[Move], base: Values, musts: Sequence[Values], allowance: Allowance
    ) -> list[tuple[int, Grid]]:
        """Give a grid for each move, and then smaller ones, each with the number of its move.

        Every move can be made from the first of the `musts`, and some move from each of the others.
        """
        wanted = [(number, base | dict(move.at), 1.0) for number, move in enumerate(moves)]
        for number, move in enumerate(moves):
            if not move.at and not _reaches(move.names, base, musts[0]):
                wanted.append((number, musts[0], _ASIDE))
        for state in musts:
            if not any(_reaches(moves[number].names, at, state) for number, at, _ in wanted):
                wanted.append((0, state, _ASIDE))

        # The smallest go first, so that what they cannot use passes to the others.
        by_size = sorted(
            range(len(wanted)), key=lambda i: count(self._at_level(moves[wanted[i][0]].names, -1))
        )
        grids, parts = {}, sum(part for *_, part in wanted)
        for i in by_size:
            number, at, part = wanted[i]
            coarsest = self._at_level(moves[number].names, 0)
            if i < len(moves) and not any(is_steps(self._controls[name]) for name in coarsest):
                # A point that jumps among a handful of places does not feel dragged.
                coarsest |= {
                    name: self._enough(name) for name in coarsest if isinstance(self._controls[name], Point)
                }
            free = self._refined(coarsest, allowance.share(part / parts))
            grids[i] = number, {name: free.get(name, [at[name]]) for name in self._controls}
            allowance = Allowance(allowance.states - self._work(free), allowance.size - self._size(free))
            parts -= part
        return [grids[i] for i in range(len(wanted))]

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
        return next((level for level in levels if len(level) >= least), levels[-1])

    def _at_level(self, names: Sequence[str], level: int) -> Grid:
        return {name: self._levels[name][level] for name in names}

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


def _reaches(names: Sequence[str], at: Values, state: Values) -> bool:
    """Every level holds the special values, so only the controls that stand still need to agree."""
    return all(name in names or value == at[name] for name, value in state.items())


def _dimensions(control: Control) -> int:
    return len(control.box) if isinstance(control, Point) else 2 if isinstance(control, Row) else 1


def _is_on_a_line(control: Control) -> bool:
    return isinstance(control, Point) and len(control.box) == 1


def _fineness(control: Control, values: Sequence[Any]) -> float:
    to_a_side = len(values) ** (1 / _dimensions(control))
    return to_a_side / _POINT_WEIGHT if _is_on_a_line(control) else to_a_side
