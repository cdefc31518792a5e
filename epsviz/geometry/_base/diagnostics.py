"""What speaks against a computed set, and the warning that passes it on."""

import contextlib
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..._utils import validation as _checks
from ..._utils.aliases import FloatArray
from .grid_map import Ruler

# Probes of each kind: together, a sixteenth of a plane's first grid.
_EVEN, _NEAR_ANCHORS, _NEAR_ZERO = 2048, 1024, 1024
_ANCHOR_DECADES = -6, -1  # distances from an anchor, in shares of a ruler: from the finest cell to a tenth
_ZERO_DECADES = -13, 0  # distances from 0 or a bound, in shares of the box: nearly all that floats allow
_SEED = 2007  # any seed will do. A fixed one makes every answer repeatable.
_listener: ContextVar[list[str] | None] = ContextVar("listener", default=None)


class UnsureWarning(UserWarning):
    """A set or a barcode has failed a check, and refining has not helped. It may be wrong."""


class Weight(IntEnum):
    """How much a doubt counts, and what can lift it."""

    HINT = 0
    """Something may be too fine to see. It is enough that a finer look gives the same."""
    WRONG_OUTLINE = 1
    """The shape contradicts a verdict. It must be traced again."""
    WRONG_SURVEY = 2
    """The survey has missed a better point or a part of Q. It must be made again."""


class Doubt(NamedTuple):
    """A reason to doubt a set, with the points at which it arose, one a row."""

    weight: Weight
    reason: str
    places: FloatArray

    def __str__(self) -> str:
        others = f" and {len(self.places) - 1} more" * (len(self.places) > 1)
        return f"{self.reason} near x = {written(self.places[0])}{others}"


def written(numbers: FloatArray) -> str:
    """Write a number, or a tuple of them."""
    text = ", ".join(f"{x + 0.0:.4g}" for x in numbers)
    return text if len(numbers) == 1 else f"({text})"


def warn(subject: str, doubts: list[Doubt], resolution: int) -> None:
    """Tell the caller of the library of the weightiest doubt, and what to try."""
    doubt = max(doubts, key=lambda doubt: doubt.weight)
    trouble = f"{subject} may be wrong: {doubt}, and refining has not settled it."
    if (heard := _listener.get()) is not None:
        heard.append(f"{trouble} Narrow the bounds, or try another ε.")
        return
    finer = 2 * resolution
    advice = f"Narrow the bounds to the part that you need, try another ε, or pass resolution={finer}."
    _checks.warn(f"{trouble} {advice}", UnsureWarning)


@contextlib.contextmanager
def collected() -> Iterator[list[str]]:
    """Gather the warnings of a block in a list. Unlike a warnings filter, this concerns no other thread."""
    heard: list[str] = []
    token = _listener.set(heard)
    try:
        yield heard
    finally:
        _listener.reset(token)


def arisen(*doubts: Doubt) -> list[Doubt]:
    """Keep the doubts that have a place."""
    return [doubt for doubt in doubts if len(doubt.places)]


def probes(rulers: Sequence[Ruler], anchors: FloatArray) -> FloatArray:
    """Draw points of the box that have had no part in a survey.

    Some are spread as its cells are. The others lie at all distances from the `anchors`, which are good
    points, and from 0 and the bounds, where formulas tend to have their small features.
    """
    rng, n = np.random.default_rng(_SEED), len(rulers)

    def offsets(count: int, decades: tuple[int, int]) -> FloatArray:
        return rng.uniform(-1, 1, (count, n)) * 10 ** rng.uniform(*decades, (count, 1))

    chosen = anchors[rng.integers(len(anchors), size=_NEAR_ANCHORS)]
    near = np.column_stack([ruler.share(x) for ruler, x in zip(rulers, chosen.T, strict=True)])
    shares = np.vstack([rng.random((_EVEN, n)), near + offsets(_NEAR_ANCHORS, _ANCHOR_DECADES)])
    on_rulers = np.column_stack([ruler.place(t) for ruler, t in zip(rulers, shares.T, strict=True)])

    low, high = np.array([(ruler.low, ruler.high) for ruler in rulers]).T
    origins = np.array([np.clip(0, low, high)] * 2 + [low, high])[rng.integers(4, size=_NEAR_ZERO)]
    X = np.vstack([on_rulers, origins + (high - low) * offsets(_NEAR_ZERO, _ZERO_DECADES)])
    return X[((low <= X) & (X <= high)).all(axis=1)]
