"""The values that a static page could offer for a control, as a list of ever finer *levels*.

Every level holds the control's *required* values: those of the presets, and any that the lesson mentions.
"""

import itertools
from collections.abc import Collection, Iterator, Sequence
from typing import TypeAlias

import numpy as np

from ..model.controls import Choice, Control, SelectionSlider, Slider, Stepper, Toggle
from ..model.handles import DraggablePoint, RowPicker, without_rounding_error
from ..model.painter import Painter
from ..model.state import ControlValue, State

Level: TypeAlias = list[ControlValue]

_MAX_VALUES = 2000  # of one control; no budget reaches further
_MAX_SLOW_VALUES = 6  # of a slider that is not live, each of which may take a second
_ROUND_DIGITS = 1, 2, 2.5, 5  # the leading digits of a step that reads well
_ROW_GRID_SIZES = 2, 3, 5, 8, 12, 18, 30  # cells a side, from each of which one row of a table is picked


def counts_steps(control: Control) -> bool:
    """Return whether a control counts the steps of a proof or of an algorithm."""
    return isinstance(control, Stepper) or (isinstance(control, Slider) and control.play)


def needs_all_values(control: Control) -> bool:
    """Return whether a page offers a control with all its values or not at all."""
    return isinstance(control, Choice | Toggle) or counts_steps(control)


def is_tolerance(name: str) -> bool:
    """Return whether a control is a tolerance. By convention those are named eps, eps1 and so on."""
    return name.startswith("eps")


def count_live_values(control: Control) -> int:
    """Return the number of values that the control has in the notebook."""
    match control:
        case Slider():
            return round((control.high - control.low) / control.step) + 1
        case DraggablePoint():
            return int(np.prod(np.round(np.ptp(control.box, axis=1) / control.step) + 1))
        case SelectionSlider():
            return len(control.options)
        case RowPicker():
            return control.count
    return len(control.options) if isinstance(control, Choice) else 2


def refinement_levels(
    control: Control, required: Collection[ControlValue], painter: Painter, state: State
) -> list[Level]:
    """Return a control's levels, from the coarsest. The painter must show `state`, in the wide layout."""
    if isinstance(control, Choice):
        return [list(control.options)]
    candidates = _candidate_levels(control, required, painter, state)
    levels = sorted((sorted({*map(control.validate, level), *required}) for level in candidates), key=len)
    if control.live:
        return levels
    return levels[:1] + [level for level in levels[1:] if len(level) <= _MAX_SLOW_VALUES]


def _candidate_levels(
    control: Control, required: Collection[ControlValue], painter: Painter, state: State
) -> Iterator[Level]:
    """Yield levels in any order, and without the required values."""
    match control:
        case Toggle():
            yield [False, True]
        case SelectionSlider() if is_tolerance(control.name) and control.options[0] == 0:
            yield from _levels_around(getattr(state, control.name), control.options)
        case SelectionSlider():
            # A longer search than any that the lesson speaks of would only make the recording slow.
            options = [option for option in control.options if control.live or option <= max(required)]
            yield from (options[::stride] for stride in range(len(options), 0, -1))
        case Slider():
            yield from _slider_levels(control)
        case DraggablePoint():
            yield from _point_levels(control, painter)
        case RowPicker():
            yield from _row_levels(control, painter, state)


def _levels_around(value: float, options: Sequence[float]) -> Iterator[Level]:
    """Yield 0 and ever wider ranges around a tolerance. Far from it, either little or all would be kept."""
    centre = int(np.searchsorted(options, value))
    for radius in range(len(options)):
        for stride in 2, 1:
            indices = range(centre - stride * radius, centre + stride * radius + 1, stride)
            yield [0, *(options[i] for i in indices if 0 <= i < len(options))]


def _slider_levels(slider: Slider) -> Iterator[Level]:
    """Yield a slider's ends, with the multiples of ever larger steps between them."""
    grid = slider.low + slider.step * np.arange(count_live_values(slider))
    for stride in [1] if counts_steps(slider) else _strides(slider.step, len(grid)):
        is_multiple = np.round(grid / slider.step) % stride == 0
        yield [slider.low, *grid[is_multiple].round(10), slider.high]


def _point_levels(point: DraggablePoint, painter: Painter) -> Iterator[Level]:
    """Yield lattices over the part of a point's box that is in view, with nearly square cells on screen.

    They pass through the origin, which keeps the axes of symmetry.
    """
    view = np.sort(painter.zooms[point.panel].full_limits)[: point.ndim]
    low, high = np.transpose(point.box)
    box = np.clip(view, low[:, None], high[:, None])
    steps = np.broadcast_to(point.step, point.ndim)
    step_pixels = steps * painter.axes[point.panel].bbox.size[: point.ndim] / np.ptp(view, axis=1)
    n_steps = np.ptp(box, axis=1) / steps
    candidates = [np.array(_strides(step, count)) for step, count in zip(steps, n_steps, strict=True)]
    for spacing in step_pixels[0] * candidates[0]:
        # Each axis takes the stride whose length on the screen is nearest to this spacing.
        strides = [
            choices[np.abs(np.log(choices * pixels / spacing)).argmin()]
            for choices, pixels in zip(candidates, step_pixels, strict=True)
        ]
        if np.prod(n_steps / strides + 1) <= _MAX_VALUES:
            coordinates = [_multiples(step, *ends) for step, ends in zip(steps * strides, box, strict=True)]
            yield list(itertools.product(*coordinates))


def _row_levels(row: RowPicker, painter: Painter, state: State) -> Iterator[Level]:
    """Yield the first row in each cell of ever finer grids over the panel, and at last all rows."""
    fractions = painter.zooms[row.panel].to_fractions(row.coordinates(state))
    drawn = np.flatnonzero(np.isfinite(fractions).all(axis=1))
    for size in _ROW_GRID_SIZES:
        cells = np.floor(fractions[drawn].clip(0, 1) * size)
        _, firsts = np.unique(cells, axis=0, return_index=True)
        yield drawn[firsts].tolist()
    if len(drawn) <= _MAX_VALUES:
        yield drawn.tolist()


def _strides(step: float, count: float) -> list[int]:
    """Return the multiples of a step to try on a grid of `count` steps: round ones, or else powers of two."""
    exponents = np.arange(np.floor(np.log10(step)), np.log10(step * max(count, 1)) + 1)
    ratios = np.outer(10.0**exponents, _ROUND_DIGITS).ravel() / step
    strides = {round(ratio) for ratio in ratios if ratio > 1 and np.isclose(ratio, round(ratio))}
    if not any(stride <= _ROUND_DIGITS[-1] for stride in strides):
        strides = {2**exponent for exponent in range(int(count).bit_length() + 1)}
    return sorted({1, *strides})


def _multiples(step: float, low: float, high: float) -> list[float]:
    factors = np.arange(np.floor(low / step), np.ceil(high / step) + 1)
    multiples = [without_rounding_error(factor * step) + 0.0 for factor in factors]  # 0.0, and never −0.0
    return [value for value in multiples if low <= value <= high]
