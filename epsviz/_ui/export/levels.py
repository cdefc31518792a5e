"""The values that a page may offer for a control, as a list of ever finer levels."""

import itertools
from collections.abc import Collection, Iterator, Sequence
from typing import Any

import numpy as np

from ..model.controls import Choice, Control, Point, Row, SelectionSlider, Slider, State, Stepper, Toggle
from ..model.painter import Painter

_MOST = 2000  # values of one control. No budget reaches further.
_MOST_SEARCHES = 6  # values of a slider that starts a new search, which takes up to a second
_ROUND = 1, 2, 2.5, 5  # the leading digits of a step that reads well
_ROW_LATTICES = 2, 3, 5, 8, 12, 18, 30  # cells a side, from each of which one row is picked


def is_whole(control: Control) -> bool:
    """Tell whether a control is offered with all its values or not at all."""
    return isinstance(control, Choice | Toggle) or is_steps(control)


def is_steps(control: Control) -> bool:
    """Tell whether a control counts the steps of a proof or of an algorithm."""
    return isinstance(control, Stepper) or getattr(control, "play", False)


def levels(control: Control, special: Collection[Any], painter: Painter, state: State) -> list[list[Any]]:
    """Give the levels, each of which holds the special values. The painter shows the view that matters."""
    found: list[list[Any]] = []
    for plain in _plain_levels(control, special, painter, state):
        values = {*map(control.check, plain), *special}
        found.append(list(control.options) if isinstance(control, Choice) else sorted(values))
    found.sort(key=len)
    if not getattr(control, "live", True):
        return found[:1] + [level for level in found[1:] if len(level) <= _MOST_SEARCHES]
    return found


def full_count(control: Control) -> int:
    """Count the values that the live control has."""
    if isinstance(control, Slider):
        return round((control.high - control.low) / control.step) + 1
    if isinstance(control, Point):
        return int(np.prod(np.round(np.ptp(control.box, axis=1) / control.step) + 1))
    if isinstance(control, SelectionSlider):
        return len(control.rungs)
    if isinstance(control, Row):
        return control.count
    return len(control.options) if isinstance(control, Choice) else 2


def _plain_levels(
    control: Control, special: Collection[Any], painter: Painter, state: State
) -> Iterator[Sequence[Any]]:
    if isinstance(control, Choice):
        yield control.options
    elif isinstance(control, Toggle):
        yield False, True
    elif isinstance(control, SelectionSlider) and control.name.startswith("eps") and control.rungs[0] == 0:
        yield from _tolerance_levels(control.rungs, getattr(state, control.name))
    elif isinstance(control, SelectionSlider):
        # A longer search than any that the lesson speaks of would only make the recording slow.
        rungs = [rung for rung in control.rungs if control.live or rung <= max(special)]
        yield from (rungs[::stride] for stride in range(len(rungs), 0, -1))
    elif isinstance(control, Slider):
        yield from _slider_levels(control)
    elif isinstance(control, Point):
        yield from _point_levels(control, painter)
    elif isinstance(control, Row):
        yield from _row_levels(control, painter, state)


def _tolerance_levels(rungs: Sequence[float], value: float) -> Iterator[Sequence[float]]:
    """Widen around the present value. The far ends of a ladder keep nothing but the front, or everything."""
    here = int(np.searchsorted(rungs, value))
    for reach in range(len(rungs)):
        for stride in 2, 1:
            places = range(here - stride * reach, here + stride * reach + 1, stride)
            yield [0, *(rungs[place] for place in places if 0 <= place < len(rungs))]


def _slider_levels(slider: Slider) -> Iterator[Sequence[Any]]:
    grid = slider.low + slider.step * np.arange(full_count(slider))
    for stride in [1] if is_steps(slider) else _strides(slider.step, len(grid)):
        is_multiple = np.round(grid / slider.step) % stride == 0
        yield [slider.low, *grid[is_multiple].round(10), slider.high]


def _point_levels(point: Point, painter: Painter) -> Iterator[Sequence[Any]]:
    """Lay lattices through the origin, which keeps the axes of symmetry, over the part that is in view."""
    view = np.sort(painter.zooms[point.panel].limits)[: len(point.box)]
    box = np.clip(view, *np.transpose(point.box)[:, :, None])
    steps = np.broadcast_to(point.step, len(box))
    pixels = steps * painter.axes[point.panel].bbox.size[: len(box)] / np.ptp(view, axis=1)  # of one step
    sides = np.ptp(box, axis=1) / steps
    choices = [np.array(_strides(step, side)) for step, side in zip(steps, sides, strict=True)]
    for gap in pixels[0] * choices[0]:
        # Each axis takes the stride that comes nearest to this gap on the screen.
        strides = [
            some[np.abs(np.log(some * one / gap)).argmin()] for some, one in zip(choices, pixels, strict=True)
        ]
        if np.prod(sides / strides + 1) <= _MOST:
            lines = [_multiples(step, *ends) for step, ends in zip(steps * strides, box, strict=True)]
            yield list(itertools.product(*lines))


def _row_levels(row: Row, painter: Painter, state: State) -> Iterator[Sequence[Any]]:
    shares = painter.zooms[row.panel].shares(row.places(state))
    present = np.flatnonzero(np.isfinite(shares).all(axis=1))
    for side in _ROW_LATTICES:
        cells = np.floor(shares[present].clip(0, 1) * side)
        _, firsts = np.unique(cells, axis=0, return_index=True)
        yield present[firsts].tolist()
    if len(present) <= _MOST:
        yield present.tolist()


def _strides(step: float, count: float) -> list[int]:
    """List the whole multiples of a step that are worth trying: round ones, or else powers of two."""
    powers = np.arange(np.floor(np.log10(step)), np.log10(step * max(count, 1)) + 1)
    ratios = np.outer(10.0**powers, _ROUND).ravel() / step
    strides = {round(ratio) for ratio in ratios if ratio > 1 and np.isclose(ratio, round(ratio))}
    if not any(stride < _ROUND[-1] + 1 for stride in strides):
        strides = {2**power for power in range(int(count).bit_length() + 1)}
    return sorted({1, *strides})


def _multiples(step: float, low: float, high: float) -> list[float]:
    counts = np.arange(np.floor(low / step), np.ceil(high / step) + 1)
    typed = [float(f"{count * step:.12g}") + 0.0 for count in counts]
    return [value for value in typed if low <= value <= high]
