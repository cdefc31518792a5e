"""How the components of P_{Q,ε} appear and merge as ε grows."""

from dataclasses import dataclass
from typing import NamedTuple

from numpy.typing import ArrayLike

from .._checks import Floats, as_eps
from ..problem import Problem
from ._surveys import TOLERANCE, survey


class Bar(NamedTuple):
    """A component that appears at t = birth and joins an older one at t = death, which may be ∞."""

    birth: float
    death: float
    place: Floats
    """The point at which it appears."""


@dataclass(frozen=True, repr=False)
class Barcode:
    """The components of P_{Q,ε} for ε = t·direction and all t ≥ 0, oldest and longest first."""

    direction: Floats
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
    passes.

    >>> from epsviz.problems import quartic
    >>> barcode(quartic())
    <Barcode [0, inf) [27, 32)>
    """
    if not as_eps(direction, name="direction").all():
        raise ValueError(f"direction is {direction!r}; give values > 0")
    surveyed, zero = survey(problem, 0, resolution, tolerance)
    direction = as_eps(direction, len(zero), "direction")
    bars = [Bar(float(birth), float(death), place) for birth, death, place in surveyed.bars(direction)]
    return Barcode(direction, tuple(sorted(bars, key=lambda bar: (bar.birth, -bar.death))))
