"""The failed checks of a computed set, the points at which it is checked, and the warning to the user."""

import contextlib
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..._utils import validation
from ..._utils.aliases import FloatArray
from .grid_map import GridMap

# The number of test points of each kind: together, a sixteenth of the first grid in two variables.
_N_UNIFORM, _N_NEAR_ANCHORS, _N_NEAR_ZERO = 2048, 1024, 1024
_ANCHOR_DECADES = -6, -1  # log₁₀ of the distance from an anchor, in unit coordinates: from the finest cell up
_ZERO_DECADES = -13, 0  # log₁₀ of the distance from 0 or a bound, relative to the box: all that floats allow
_SEED = 2007  # any seed will do. A fixed one makes every result repeatable.
_collector: ContextVar[list[str] | None] = ContextVar("collector", default=None)


class UnsureWarning(UserWarning):
    """A set or a barcode has failed a check, and refining has not helped. It may be wrong."""


class Severity(IntEnum):
    """How serious a failed check is, which decides what must be computed again."""

    HINT = 0
    """A feature may be too fine for the grid. The set is accepted if a finer grid gives the same one."""
    WRONG_CONTOUR = 1
    """The set contradicts the verdict on a point. Its contour must be traced with more cells."""
    WRONG_DISCRETIZATION = 2
    """The grid has missed a part of the front or of Q. The problem must be discretized again."""


class Diagnostic(NamedTuple):
    """A check of a set, with the points at which it has failed, one a row."""

    severity: Severity
    reason: str
    points: FloatArray

    def __str__(self) -> str:
        others = f" and {len(self.points) - 1} more" if len(self.points) > 1 else ""
        return f"{self.reason} near x = {format_vector(self.points[0])}{others}"


def failed_checks(severity: Severity, failures: dict[str, FloatArray]) -> list[Diagnostic]:
    """Return a diagnostic for each reason in `failures` that applies to at least one point."""
    return [Diagnostic(severity, reason, points) for reason, points in failures.items() if len(points)]


def format_vector(numbers: FloatArray) -> str:
    """Format a point or an ε for a message: one number bare, and several as a tuple."""
    text = ", ".join(f"{x + 0.0:.4g}" for x in numbers)  # adding 0 turns −0 into 0
    return text if len(numbers) == 1 else f"({text})"


def warn_unsure(subject: str, diagnostics: list[Diagnostic], finer: int | None) -> None:
    """Issue an `UnsureWarning` that names the most severe diagnostic and says what to try.

    `finer` is the resolution to recommend, if there is one.
    """
    worst = max(diagnostics, key=lambda diagnostic: diagnostic.severity)
    trouble = f"{subject} may be wrong: {worst}, and refining has not settled it."
    advice = "Narrow the bounds, or try another ε."
    if (messages := _collector.get()) is not None:
        messages.append(f"{trouble} {advice}")
        return
    if finer:
        advice = f"Narrow the bounds to the part that you need, try another ε, or pass resolution={finer}."
    validation.warn(f"{trouble} {advice}", UnsureWarning)


@contextlib.contextmanager
def collect_warnings() -> Iterator[list[str]]:
    """Collect the messages of a block's `UnsureWarning`s in a list, instead of issuing them.

    Unlike `warnings.catch_warnings`, this affects no other thread.
    """
    messages: list[str] = []
    token = _collector.set(messages)
    try:
        yield messages
    finally:
        _collector.reset(token)


def draw_test_points(grid_maps: Sequence[GridMap], anchors: FloatArray) -> FloatArray:
    """Draw random points of the box, one a row, at which to check a set independently of its grid.

    Half are distributed as the grid's cells are. The others lie at log-uniform distances from the `anchors`,
    which are good points, and from 0 and the bounds, where formulas tend to have their small features.
    """
    rng, n_var = np.random.default_rng(_SEED), len(grid_maps)

    def offsets(count: int, decades: tuple[int, int]) -> FloatArray:
        return rng.uniform(-1, 1, (count, n_var)) * 10 ** rng.uniform(*decades, (count, 1))

    chosen = anchors[rng.integers(len(anchors), size=_N_NEAR_ANCHORS)]
    centres = np.column_stack([axis.to_unit(x) for axis, x in zip(grid_maps, chosen.T, strict=True)])
    U = np.vstack([rng.random((_N_UNIFORM, n_var)), centres + offsets(_N_NEAR_ANCHORS, _ANCHOR_DECADES)])
    mapped = np.column_stack([axis.to_box(t) for axis, t in zip(grid_maps, U.T, strict=True)])

    low, high = np.array([(axis.low, axis.high) for axis in grid_maps]).T
    zero = np.clip(0, low, high)
    origins = np.array([zero, zero, low, high])[rng.integers(4, size=_N_NEAR_ZERO)]
    X = np.vstack([mapped, origins + (high - low) * offsets(_N_NEAR_ZERO, _ZERO_DECADES)])
    return X.compress(((low <= X) & (X <= high)).all(axis=1), axis=0)
