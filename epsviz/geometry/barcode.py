"""How the components of P_{Q,ε} appear and merge as ε grows."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._utils import progress as _progress
from .._utils.aliases import FloatArray
from .._utils.validation import as_eps
from ..problem import Problem
from ._adaptive.cache import TOLERANCE, Records, records
from ._adaptive.refinement import Answer, Survey
from ._adaptive.refinement_windows import extents
from ._base.diagnostics import Doubt, Weight, warn
from .verdicts import INSIDE

# The levels at which a barcode is compared with the set.
_MOST_LEVELS = 8
_USUAL_LEVELS = np.array([0.03, 0.2])  # of the objectives' scale: tolerances that people choose
_LEAST_LEVEL = 1e-3  # of that scale: below it, the gaps in a sampled front begin to show
_CLEARANCE = 0.005  # of t, from the nearest end of a bar: those are known to about that much


class Bar(NamedTuple):
    """A component that appears at t = birth and joins an older one at t = death, which may be ∞."""

    birth: float
    death: float
    place: FloatArray
    """The point at which it appears."""


@dataclass(frozen=True, repr=False)
class Barcode:
    """The components of P_{Q,ε} for ε = t·direction and all t ≥ 0, oldest and longest first."""

    direction: FloatArray
    bars: tuple[Bar, ...]

    def count(self, t: float) -> int:
        """Count the components at t. Exactly at a birth or a death, ask `approximate_set`."""
        return sum(bar.birth <= t < bar.death for bar in self.bars)

    def __repr__(self) -> str:
        return "<Barcode " + " ".join(f"[{bar.birth:.4g}, {bar.death:.4g})" for bar in self.bars) + ">"


def barcode(
    problem: Problem, direction: ArrayLike = 1, *, resolution: int | None = None, tolerance: float = TOLERANCE
) -> Barcode:
    """Find the values of t at which components of P_{Q,ε} are born and merge, for ε = t·direction.

    A point x needs the tolerance g(x) = max over Pareto points p of minᵢ (fᵢ(x) − fᵢ(p)) / directionᵢ.
    The set lies between {g < t} and {g ≤ t}, so components are born in the pits of g and merge at its
    passes. The bars are compared with the set itself at some levels, and an `UnsureWarning` tells of a clash.

    >>> from epsviz.problems import quartic
    >>> barcode(quartic())
    <Barcode [0, inf) [27, 32)>
    """
    if not as_eps(direction, name="direction").all():
        raise ValueError(f"direction is {direction!r}; give values > 0")
    known, zero = records(problem, 0, resolution, tolerance)
    direction = as_eps(direction, len(zero), "direction", problem.objective_names)
    with _progress.shown("Finding the barcode"):
        survey = known.answer(zero).survey
        code = _read_off(survey, direction)
        clash = _first_clash(code, known)
        if clash and clash.survey is not survey:  # the set has needed a closer look, which the bars can share
            code = _read_off(clash.survey, direction)
            clash = _first_clash(code, known)
    if clash:
        warn("the barcode", clash.doubts, clash.survey.resolution)
    return code


def _read_off(survey: Survey, direction: FloatArray) -> Barcode:
    bars = [Bar(float(birth), float(death), place) for birth, death, place in survey.bars(direction)]
    return Barcode(direction, tuple(sorted(bars, key=lambda bar: (bar.birth, -bar.death))))


def _first_clash(code: Barcode, known: Records) -> Answer | None:
    """Count the set's components at some levels. Give the first answer that is unsure or says otherwise."""
    for t in _levels(code, (known.first.scale / code.direction).min()):
        answer = known.answer(t * code.direction)
        shape = answer.survey.select(t * code.direction, INSIDE, effort=answer.effort)
        if answer.doubts:
            return answer
        if len(shape.components) != code.count(t):
            reason = (
                f"at t = {t:.4g} it has {code.count(t)} bars for the set's {len(shape.components)} pieces"
            )
            return answer._replace(
                doubts=[Doubt(Weight.WRONG_SURVEY, reason, extents(shape).mean(axis=2)[:1])]
            )
    return None


def _levels(code: Barcode, unit: float) -> FloatArray:
    """Choose values of t between the ends of the bars, and some more in case a bar is missing altogether."""
    ends = np.unique([0, *(t for bar in code.bars for t in bar[:2] if t < np.inf)])
    levels = np.r_[(ends[1:] + ends[:-1]) / 2, unit * _USUAL_LEVELS]
    room = np.abs(levels[:, None] - ends).min(axis=1) / levels
    safe = np.sort(levels[(room > _CLEARANCE) & (levels > _LEAST_LEVEL * unit)])
    if len(safe) <= _MOST_LEVELS:
        return safe
    return safe[np.linspace(0, len(safe) - 1, _MOST_LEVELS).round().astype(int)]
