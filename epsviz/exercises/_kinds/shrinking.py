"""Propose simpler versions of a case on which a learner's function fails, as Hypothesis does in shrinking.

The caller moves greedily to the first candidate that has a lower `complexity` and still fails.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from .._strategies import SCALES, Argument, Case


def complexity(case: Case) -> tuple[int, float]:
    """Return a sort key for how hard a case is to read: its count of numbers, then their digits and size."""
    numbers = np.concatenate([np.ravel(argument) for argument in case]).astype(float)
    characters = sum(len(f"{number:.15g}") for number in numbers)
    magnitude = np.mean(np.abs(numbers) / (1 + np.abs(numbers)))  # below 1, so it only breaks ties
    return len(numbers), characters + float(magnitude)


def shrink_candidates(case: Case, axes: Sequence[str]) -> Iterator[Case]:
    """Yield cases with a row or an objective fewer, then rescaled ones, then ones with a simpler argument.

    `axes` has a letter for each axis of each argument. Axes with the same letter are shortened together.
    """
    lengths: dict[str, int] = {}
    for argument, letters in zip(case, axes, strict=True):
        lengths.update(zip(letters, np.shape(argument), strict=False))
    for axis, length in lengths.items():
        for index in range(length):
            yield tuple(
                np.delete(argument, index, letters.index(axis)) if axis in letters else argument
                for argument, letters in zip(case, axes, strict=True)
            )
    for scale in SCALES:
        if scale != 1:
            yield tuple(argument if isinstance(argument, int) else argument / scale for argument in case)
    for position, argument in enumerate(case):
        for simpler in _simpler_arguments(argument):
            yield (*case[:position], simpler, *case[position + 1 :])


def _simpler_arguments(argument: Argument) -> Iterator[Argument]:
    """Yield an array shifted towards the origin, and then copies with one number moved towards zero."""
    if isinstance(argument, np.ndarray) and argument.size:
        yield argument - argument.min(axis=0)
        yield argument - np.trunc(argument.min(axis=0))
    for index, number in np.ndenumerate(argument):
        for simpler in 0, 1, np.trunc(number / 2), np.trunc(number), number - np.sign(number):
            changed = np.array(argument)
            changed[index] = simpler + 0.0  # adding zero turns −0 into 0
            yield changed if isinstance(argument, np.ndarray) else type(argument)(changed)
